"""Filling a claimed folder: the table, its manifest, and the report."""

import errno
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from sweep.engine.chunk import Tally
from sweep.errors import RunError
from sweep.files import FileInUseError
from sweep.report.run.files import write_report
from sweep.running.job import Job
from sweep.running.resuming import Start
from sweep.running.scheduling import Compute
from sweep.store import Results
from sweep.store.folder import Folder, UnreachableError
from sweep.store.inventory import Inventory
from sweep.store.manifest import CASES, CHARTS, NO_ROWS, RESULTS, SURVIVORS, StoredPart
from sweep.store.parquet import write_batches

# A part that the manifest has had no time to record is found by its stamp, so saving need not keep up.
_SAVE_SECONDS = 1.0
_WORK_TO_SAVING = 50


class Writer:
    """Fills the folder in three steps: `begin`, `complete` and `report`."""

    def __init__(self, job: Job, start: Start) -> None:
        self._job, self._folder, self._manifest, self._stale = job, job.folder, start.manifest, start.stale
        self._resumes, self._next_save = bool(start.manifest.parts), 0.0

    def _save(self, is_interim: bool = False) -> None:
        """Saves the manifest. A run never waits or stops for an interim one that another program holds."""
        began = time.monotonic()
        self._job.check_claim()
        with suppress(FileInUseError) if is_interim else nullcontext():
            self._manifest.save(self._folder, wait=not is_interim)
        now = time.monotonic()
        self._next_save = now + max(_SAVE_SECONDS, _WORK_TO_SAVING * (now - began))

    def begin(self) -> None:
        """Clears the folder of stale files, and makes it open as a run however this one ends."""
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
        self._save(is_interim=self._resumes)

    def complete(self, compute: Compute, parts: Sequence[int], advance: Callable[[int], None]) -> None:
        manifest = self._manifest

        def record(part: StoredPart) -> None:
            manifest.parts[part.file] = part
            advance(part.tally.rows)
            if time.monotonic() >= self._next_save:
                self._save(is_interim=True)

        try:
            if parts:
                compute(self._job, parts, record)
            if manifest.layout.selects and manifest.selection is None:
                manifest.selection = self._job.write_selection(manifest.parts, manifest.tally)
        except UnreachableError:
            raise  # saving would only wait for the store once more
        except BaseException:
            with suppress(OSError, RunError):
                self._save(is_interim=True)
            raise
        self._save()
        for name in (NO_ROWS, *Inventory(self._folder).temporaries()):  # of workers that were killed
            with suppress(FileInUseError):  # they hold no rows, and the next run removes them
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
            in_use = []
            for name, path in files.items():
                self._folder.make(name.rpartition("/")[0])
                try:
                    self._folder.write(name, path.read_bytes())
                except FileInUseError as error:  # such as charts.pdf in a viewer; write the others
                    in_use.append(error)
            if in_use:
                raise in_use[0]


@contextmanager
def failures_explained(folder: Folder) -> Iterator[None]:
    """Turns a failure of the disk or the store into a `RunError` that says what to do."""
    try:
        yield
    except (FileInUseError, UnreachableError) as error:
        raise RunError(f"{error}. Finished parts are kept: run the study again to resume") from error
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise RunError(
                f"the disk of {folder} is full. The finished parts are kept: make room, and run it again"
            ) from error
        raise RunError(f"cannot write to {folder}: {error}") from error
