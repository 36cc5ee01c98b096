"""What a folder really holds, whatever its manifest says."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from itertools import compress
from typing import Any

from sweep.files import TEMPORARY
from sweep.store.folder import Folder
from sweep.store.manifest import (
    CASES,
    CHARTS,
    NO_ROWS,
    REPORT,
    RESULTS,
    SELECTION,
    SURVIVORS,
    TABLE_FILE,
    Manifest,
    StoredPart,
)
from sweep.store.parquet import Footer, is_sound, read_footer

_READERS = 4  # threads
_REPORT_FILE = re.compile(rf"{REPORT}|{CHARTS}/[^/\\]+")


class Inventory:
    """Lists a folder once, and reads the footers of its files as they are needed."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self.sizes = folder.sizes() | folder.sizes(RESULTS) | folder.sizes(SURVIVORS) | folder.sizes(CHARTS)
        # The Parquet files with names that a run uses. Only their stamps tell whether a run wrote them.
        self.named = sorted(name for name in self.sizes if name == CASES or TABLE_FILE.fullmatch(name))
        self._footers: dict[str, Footer] = {}

    def _footer(self, name: str) -> Footer:
        if name not in self._footers:
            try:
                self._footers[name] = read_footer(self.folder, name, self.sizes[name])
            except FileNotFoundError:  # a run has just removed it
                self._footers[name] = Footer(None, 0)
        return self._footers[name]

    def stamp(self, name: str) -> dict[str, Any] | None:
        """What a file says of itself: see `Footer`."""
        return self._footer(name).stamp

    def is_blank(self, name: str) -> bool:
        """Whether a file is empty or all zeros, as a power cut can leave it."""
        size, step = self.sizes[name], 2**20
        pieces = (self.folder.read_range(name, at, min(at + step, size)) for at in range(0, size, step))
        return not any(piece.strip(b"\0") for piece in pieces)

    def with_parts_found(self, manifest: Manifest, saved: Manifest | None, *, verify: bool) -> Manifest:
        """The manifest with each part that is whole, even if the `saved` one had no time to record it.

        With `verify`, every part is read through. Without, a recorded part is judged by its size.
        """
        recorded = saved.files if saved and saved.key == manifest.key else {}
        columns = [column["name"] for column in manifest.columns]
        found = {}
        for name in self.named:
            if name in (CASES, NO_ROWS):
                continue
            part = recorded.get(name) or self._stamped_part(name, manifest.key)
            if part and part.size == self.sizes[name]:
                found[name] = part
        if verify:
            with ThreadPoolExecutor(_READERS) as pool:
                sound = list(pool.map(lambda part: self._is_sound(part, columns), found.values()))
            found = dict(compress(found.items(), sound))
        selection = found.pop(SELECTION, None)
        return replace(manifest, parts=found, selection=selection)

    def _stamped_part(self, name: str, key: str) -> StoredPart | None:
        stamp, crc = self._footer(name)
        if stamp and (stamp.get("key"), stamp.get("file")) == (key, name):
            with suppress(KeyError, TypeError, ValueError):
                return StoredPart.from_dict(stamp | {"bytes": self.sizes[name], "footer_crc": crc})
        return None

    def _is_sound(self, part: StoredPart, columns: list[str]) -> bool:
        has_its_footer = part.footer_crc in (None, self._footer(part.file).crc)
        return has_its_footer and is_sound(self.folder, part, columns)

    def temporaries(self) -> list[str]:
        """What a killed run left half written."""
        return [name for name in self.sizes if TEMPORARY.fullmatch(name.rpartition("/")[2])]

    def report_files(self, manifest: Manifest | None) -> list[str]:
        """Those that the manifest lists, and that are where a report puts its files."""
        listed = manifest.report if manifest else []
        return [name for name in listed if name in self.sizes and _REPORT_FILE.fullmatch(name)]

    def strangers(self) -> list[str]:
        """The user's files that a reader of results/ would take for parts of the table."""
        inside = (name for name in self.sizes if name.startswith(f"{RESULTS}/"))
        visible = (name for name in inside if not name.startswith((f"{RESULTS}/.", f"{RESULTS}/_")))
        return sorted(name for name in visible if not TABLE_FILE.fullmatch(name))
