"""The work on one part, which is the same on a thread and on a distant worker."""

import pickle
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from sweep.compute.plan import Plan
from sweep.compute.selection import Selector
from sweep.engine.chunk import Chunk, Tally
from sweep.errors import RunError
from sweep.store.batches import Decoder, row_groups
from sweep.store.folder import Folder
from sweep.store.lock import check_claim
from sweep.store.manifest import SELECTION, Manifest, StoredPart
from sweep.store.parquet import footer_crc, read_batches, write_batches
from sweep.store.schema import table_schema


def _never() -> bool:
    return False


def stored_chunks(
    plan: Plan, part: int, tally: Tally, stopped: Callable[[], bool] = _never
) -> Iterator[Chunk]:
    """What is stored of a part: its rows or, with [select], those that may yet be selected."""
    selector = Selector(plan) if plan.study.select else None

    def interrupt() -> None:
        if stopped():
            raise RunError("the run was stopped")

    for chunk in plan.chunks(part, tally, interrupt):
        interrupt()
        if selector is None:
            yield chunk
        else:
            selector.add(chunk)
    if selector is not None:
        yield selector.result()


class Job:
    """Writes the files of a table into a folder that is claimed with `token`."""

    def __init__(self, plan: Plan, folder: Folder, manifest: Manifest, token: str) -> None:
        self.plan, self.folder, self.token = plan, folder, token
        self._layout, self._stamp = manifest.layout, manifest.stamp
        self._schema = table_schema(plan.columns, plan.study)

    def write_part(self, part: int, stopped: Callable[[], bool] = _never) -> StoredPart:
        if (self.plan.parts, self.plan.nesting) != (self._layout.parts, self._layout.nesting):
            raise RunError(
                "its copy of alusweep divides the study in another way; install the same one everywhere"
            )
        tally = Tally()
        return self.write(self._layout.file(part), stored_chunks(self.plan, part, tally, stopped), tally)

    def write_selection(self, survivors: Mapping[str, StoredPart], tally: Tally) -> StoredPart:
        selector, decoder = Selector(self.plan), Decoder(self.plan.columns)
        for name in sorted(name for name, part in survivors.items() if part.rows):
            for batch in read_batches(self.folder, name):
                selector.add(decoder.chunk(batch))
        return self.write(SELECTION, [selector.result()], tally)

    def write(self, name: str, chunks: Iterable[Chunk], tally: Tally) -> StoredPart:
        """`tally` is read only when the chunks have ended."""
        batches = row_groups(chunks, self.plan.columns, self._schema)

        def stamp() -> dict[str, Any]:
            return self._stamp | {"file": name, "tally": vars(tally)}

        with self.folder.writing(name, before_rename=self.check_claim) as stream:
            rows = write_batches(stream, self._schema, batches, stamp)
            size = stream.tell()
        return StoredPart(name, rows, size, tally, footer_crc(self.folder, name, size))

    def check_claim(self) -> None:
        check_claim(self.folder, self.token)


@lru_cache(maxsize=1)
def unpack(packed: bytes) -> Job:
    """A worker rebuilds the plan once, not for each part."""
    job: Job = pickle.loads(packed)
    return job
