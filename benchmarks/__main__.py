"""python -m benchmarks [--quick] [TOPIC ...]"""

import argparse
import sys
import time
from importlib import import_module

from benchmarks import page
from benchmarks.findings import Disagreement, Finding, Unavailable
from benchmarks.topics import NAMES


def main(arguments: list[str] | None = None) -> int:
    """Exit 1 if two sides disagree on an answer. A missed target is reported, and is no failure."""
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Time alusweep beside peers and baselines. A full run rewrites docs/performance.md.",
    )
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=f"only these, of: {', '.join(NAMES)}")
    parser.add_argument("--quick", action="store_true", help="tiny sizes: checks the answers, not the speed")
    options = parser.parse_args(arguments)
    if unknown := [name for name in options.topics if name not in NAMES]:
        parser.error(f"no topic {unknown[0]!r}; choose from {', '.join(NAMES)}")

    findings: dict[str, list[Finding]] = {}
    agreed = True
    for name in dict.fromkeys(options.topics or NAMES):
        print(name, flush=True)
        start, findings[name] = time.perf_counter(), []
        try:
            for finding in import_module(f"benchmarks.topics.{name}").measure(options.quick):
                findings[name].append(finding)
                print(f"  {finding.describe(judged=not options.quick)}", flush=True)
        except Unavailable as reason:
            findings[name].append(Finding("not measured", "", None, detail=str(reason)))
            print(f"  skipped: {reason}")
        except Disagreement as fault:
            agreed = False
            print(f"  the answers differ: {fault}", file=sys.stderr)
        print(f"  ({time.perf_counter() - start:.1f} s)", flush=True)

    if options.quick:
        print("Quick mode: at these sizes the times say nothing about speed.")
    elif agreed and not options.topics:
        page.write(findings)
        print(f"Wrote {page.PATH}")
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
