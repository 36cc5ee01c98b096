"""Speed and memory beside peers and baselines. Run `python -m benchmarks`; see docs/performance.md."""
