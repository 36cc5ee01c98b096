"""Running a study: its parts are computed on threads or a cluster, stored, and reported."""

from sweep.running.runner import dry_run, run

__all__ = ["dry_run", "run"]
