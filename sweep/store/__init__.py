"""A run on disk: Parquet parts, the manifest that lists them, and reading them back."""

from sweep.store.results import Results, load

__all__ = ["Results", "load"]
