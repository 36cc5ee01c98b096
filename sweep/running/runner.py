"""`sweep.run`, and its dry run."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from sweep.compute.plan import Plan
from sweep.errors import InputError, InputWarning
from sweep.reading.limits import MAX_ROWS
from sweep.report.run.files import chart_columns
from sweep.report.wording import counted
from sweep.running import estimate
from sweep.running.job import Job
from sweep.running.progress import progress_bar
from sweep.running.resuming import Start, new_manifest, survey
from sweep.running.scheduling import Scheduling, read_count
from sweep.running.summary import Forecast
from sweep.running.threads import usable_cores
from sweep.running.writing import Writer, failures_explained
from sweep.store import Results
from sweep.store.folder import Folder, Location
from sweep.store.lock import claimed
from sweep.study import Study, open_study

StudyGiven = Study | Mapping[str, Any] | str | os.PathLike[str]


def run(
    study: StudyGiven,
    out: Location | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    client: Any = None,
    overwrite: bool = False,
    report: bool = True,
    progress: bool | None = None,
    notify: Callable[[str], None] | None = None,
    storage_options: Mapping[str, Any] | None = None,
    part_rows: int | None = None,
    chunk_rows: int | None = None,
) -> Results:
    """Sweeps a study to Parquet. If `out` already holds some of it, computes only the rest.

    study: a `Study`, its tables as a dict, a study file, or the name of a bundled study.
    out: a folder, or an fsspec URL that `storage_options` open; by default out/NAME.
    workers: threads or processes, by default one a core; on a cluster, the most parts at a time.
    scheduler: "threads" (the default), "processes", or the address of a dask scheduler.
    client: a `dask.distributed.Client`, instead of `scheduler`. It is left open.
    overwrite: start afresh, removing the files of the run in `out` and no others.
    report: draw the study's charts and write report.html.
    progress: show a bar; by default only on a terminal.
    notify: is given remarks for the user, such as how much of the run was there.
    part_rows, chunk_rows: about how many rows go into a file, and are computed at once. They change no
        result. A resumed run keeps its `part_rows`.
    """
    scheduling, tell = Scheduling(scheduler, workers, client), notify or _ignore
    order = _Order(study, out, storage_options, part_rows, chunk_rows)
    folder = order.folder
    with failures_explained(folder), claimed(folder) as token:
        start = order.survey(overwrite)
        estimate.refuse_if_too_large(start, folder)
        _remark_on(start, folder, tell)
        manifest, job = start.manifest, Job(start.plan, folder, start.manifest, token)
        missing, writer = manifest.missing(), Writer(job, start)
        with scheduling.started(job, len(missing), tell) as compute:
            writer.begin()
            with progress_bar(manifest.layout.rows, manifest.tally.rows, progress) as advance:
                writer.complete(compute, missing, advance)
        results = Results(folder, manifest, start.plan.study)
        if report:
            writer.report(results)
    return results


def dry_run(
    study: StudyGiven,
    out: Location | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    overwrite: bool = False,
    storage_options: Mapping[str, Any] | None = None,
    part_rows: int | None = None,
) -> Forecast:
    """What `run` would do, judged from a trial of a few parts on this machine. Nothing is written."""
    scheduling = Scheduling(scheduler, workers, None)
    order, refusal = _Order(study, out, storage_options, part_rows, None), ""
    try:
        start = order.survey(overwrite, verify=False)
    except InputError as error:
        start, refusal = Start(order.plan, new_manifest(order.plan, order.also), {}, []), str(error)
    guess, room = estimate.estimate(start), estimate.room_for(start, order.folder)
    if room is not None and guess.size > room:
        refusal = refusal or estimate.no_room(guess.size, room, order.folder)
    cores = scheduling.workers or 1
    if scheduling.is_local:
        cores = min(scheduling.workers or usable_cores(), usable_cores())
    cores = max(min(cores, len(start.manifest.missing())), 1)
    return Forecast(
        plan=start.plan,
        folder=str(order.folder),
        rows_to_do=estimate.rows_to_do(start),
        tried=guess.tried,
        passed=guess.passed,
        seconds=guess.seconds / cores,
        cores=cores,
        size=guess.size,
        free=room,
        remark=start.remark,
        refusal=refusal,
    )


class _Order:
    """The study and folder that were asked for. Mistakes in them are found before the folder is touched."""

    def __init__(
        self,
        given: StudyGiven,
        out: Location | None,
        storage_options: Mapping[str, Any] | None,
        part_rows: int | None,
        chunk_rows: int | None,
    ) -> None:
        self._study = open_study(given)
        self._chunk_rows = read_count(chunk_rows, "chunk_rows", MAX_ROWS)
        part_rows = read_count(part_rows, "part_rows", MAX_ROWS)
        try:
            self.also = tuple(chart_columns(self._study))
            self.plan = self._plan(self.also, part_rows)
        except InputError as error:
            raise InputError(f"{self._study.file}: {error}") if self._study.file else error from None
        self.folder = Folder(_default_folder(given, self._study) if out is None else out, storage_options)
        self.folder.refuse_if_not_a_folder()

    def _plan(self, also: Sequence[str], part_rows: int | None) -> Plan:
        return Plan(self._study, also=tuple(also), part_rows=part_rows, chunk_rows=self._chunk_rows)

    def survey(self, overwrite: bool, verify: bool = True) -> Start:
        return survey(self.plan, self.also, self.folder, overwrite, self._plan, verify)


def _default_folder(given: StudyGiven, study: Study) -> Path:
    name = f"study-{study.fingerprint[:8]}" if isinstance(given, Study | Mapping) else Path(given).name
    return Path("out", name.removesuffix(".toml") or "study")


def _ignore(_remark: str) -> None:
    pass


def _remark_on(start: Start, folder: Folder, tell: Callable[[str], None]) -> None:
    manifest = start.manifest
    if start.strangers:
        message = f"{folder.shown(start.strangers[0])} is no part of this run"
        warnings.warn(f"{message}, but pandas.read_parquet would take it for one", InputWarning, stacklevel=3)
    if start.remark:
        tell(start.remark)
    elif manifest.finished:
        tell(f"{folder} already holds the whole table")
    elif manifest.parts:
        tell(
            f"resuming: {len(manifest.parts):,} of {counted(manifest.layout.parts, 'part')} found in {folder}"
        )
