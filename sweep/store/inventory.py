"""What a folder really holds, whatever its manifest says."""

import re
from dataclasses import replace
from typing import Any

from sweep.store.folder import TEMPORARY, Folder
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
    Part,
)
from sweep.store.parquet import read_stamp

_REPORT_FILE = re.compile(rf"{REPORT}|{CHARTS}/[^/\\]+")


class Inventory:
    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self.sizes = folder.sizes() | folder.sizes(RESULTS) | folder.sizes(SURVIVORS) | folder.sizes(CHARTS)
        # The Parquet files with names that a run uses. Only their stamps tell whether a run wrote them.
        self.named = sorted(name for name in self.sizes if name == CASES or TABLE_FILE.fullmatch(name))
        self._stamps: dict[str, dict[str, Any] | None] = {}

    def stamp(self, name: str) -> dict[str, Any] | None:
        """As `read_stamp`."""
        if name not in self._stamps:
            try:
                self._stamps[name] = read_stamp(self.folder, name)
            except FileNotFoundError:  # a run has just removed it
                self._stamps[name] = None
        return self._stamps[name]

    def with_parts_found(
        self, manifest: Manifest, saved: Manifest | None, *, trust_sizes: bool = False
    ) -> Manifest:
        """The manifest with each part that is whole, even if the `saved` one had no time to record it."""
        recorded = {}
        if saved and saved.key == manifest.key:
            recorded = saved.parts | ({SELECTION: saved.selection} if saved.selection else {})
        found = {}
        for name in self.named:
            if name in (CASES, NO_ROWS):
                continue
            if name in recorded and recorded[name].size != self.sizes[name]:
                continue
            if name in recorded and trust_sizes:
                found[name] = recorded[name]
            elif (stamp := self.stamp(name)) and (stamp.get("key"), stamp.get("file")) == (
                manifest.key,
                name,
            ):
                found[name] = Part.from_dict(stamp | {"bytes": self.sizes[name]})
        selection = found.pop(SELECTION, None)
        return replace(manifest, parts=found, selection=selection)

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
