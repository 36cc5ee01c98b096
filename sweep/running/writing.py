"""Filling a claimed folder: the table, its manifest, and the report."""

import errno
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from sweep.engine.chunk import Tally
from sweep.errors import RunError
from sweep.report.run.files import write_report
from sweep.running.job import Job
from sweep.running.resuming import Start
from sweep.running.scheduling import Compute
from sweep.store import Results
from sweep.store.folder import Folder
from sweep.store.inventory import Inventory
from sweep.store.manifest import CASES, CHARTS, NO_ROWS, RESULTS, SURVIVORS, Part
from sweep.store.parquet import write_batches

# A part that the manifest has had no time to record is found by its stamp, so saving need not keep up.
_SAVE_SECONDS = 1.0
_WORK_TO_SAVING = 50


class Writer:
    def __init__(self, job: Job, start: Start) -> None:
        self._job, self._folder, self._manifest, self._stale = job, job.folder, start.manifest, start.stale
        self._next_save = 0.0

    def _save(self) -> None:
        began = time.monotonic()
        self._job.check_claim()
        self._manifest.save(self._folder)
        now = time.monotonic()
        self._next_save = now + max(_SAVE_SECONDS, _WORK_TO_SAVING * (now - began))

    def begin(self) -> None:
        """After this the folder opens as a run, however it ends."""
        folder, manifest = self._folder, self._manifest
        for name in self._stale:
            folder.remove(name)
        for subfolder in {name.rpartition("/")[0] for name in self._stale} & {SURVIVORS, CHARTS}:
            folder.remove_if_empty(subfolder)
        for subfolder in (RESULTS, SURVIVORS) if manifest.layout.selects else (RESULTS,):
            folder.make(subfolder)
        if not manifest.table:
            self._job.write(NO_ROWS, [], Tally())
        if (cases := self._job.plan.study.cases_table()) is not None:
            with folder.writing(CASES) as stream:
                write_batches(stream, cases.schema, cases.to_batches(), lambda: manifest.stamp, tuned=False)
        self._save()

    def complete(self, compute: Compute, parts: Sequence[int], advance: Callable[[int], None]) -> None:
        manifest = self._manifest

        def record(part: Part) -> None:
            manifest.parts[part.file] = part
            advance(part.tally.rows)
            if time.monotonic() >= self._next_save:
                self._save()

        try:
            if parts:
                compute(self._job, parts, record)
            if manifest.layout.selects and manifest.selection is None:
                manifest.selection = self._job.write_selection(manifest.parts, manifest.tally)
        except BaseException:
            with suppress(OSError, RunError):
                self._save()
            raise
        self._save()
        for name in (NO_ROWS, *Inventory(self._folder).temporaries()):  # of workers that were killed
            self._folder.remove(name)

    def report(self, results: Results) -> None:
        # Drawn aside, which tells exactly which files are the report's, and serves for a URL too.
        with tempfile.TemporaryDirectory(prefix="sweep-report-") as aside:
            write_report(results, Path(aside))
            paths = sorted(path for path in Path(aside).rglob("*") if path.is_file())
            files = {path.relative_to(aside).as_posix(): path for path in paths}
            for name in set(self._manifest.report) - files.keys():
                self._folder.remove(name)
            self._manifest.report = list(files)
            self._save()
            for name, path in files.items():
                self._folder.make(name.rpartition("/")[0])
                self._folder.write(name, path.read_bytes())


@contextmanager
def failures_explained(folder: Folder) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise RunError(
                f"the disk of {folder} is full. The finished parts are kept: make room, and run it again"
            ) from error
        raise RunError(f"cannot write to {folder}: {error}") from error
