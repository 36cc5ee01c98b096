"""manifest.json: the study that a folder holds, and which parts of it are there."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sweep.digest import DIGEST
from sweep.engine.chunk import Tally
from sweep.errors import InputError
from sweep.registry import Column
from sweep.store.folder import Folder
from sweep.version import __version__

FORMAT = 1
PRODUCT = "alusweep"

MANIFEST = "manifest.json"
CASES = "stored-cases.parquet"
RESULTS, SURVIVORS, CHARTS = "results", "survivors", "charts"
SELECTION = f"{RESULTS}/selection.parquet"
NO_ROWS = f"{RESULTS}/no-rows.parquet"  # lets the folder open as a table before it has any other file
REPORT = "report.html"
TABLE_FILE = re.compile(rf"({RESULTS}|{SURVIVORS})/part-[0-9]{{5,}}\.parquet|{SELECTION}|{NO_ROWS}")

_COLUMN_FIELDS = ("name", "unit", "meaning", "symbol", "clause", "stage", "kind", "choices")


class DamagedManifestError(InputError):
    """manifest.json is there, and is not one that can be used."""


class StoredPart(NamedTuple):
    """The record of a finished file of the table."""

    file: str
    rows: int
    size: int  # bytes
    tally: Tally
    footer_crc: int | None = None  # Parquet has checksums for its pages, and none for its footer

    def to_dict(self) -> dict[str, Any]:
        sizes = {"rows": self.rows, "bytes": self.size}
        return {"file": self.file, **sizes, "tally": vars(self.tally), "footer_crc": self.footer_crc}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "StoredPart":
        counts = data["tally"]
        reasons = Counter({reason: int(count) for reason, count in counts["reasons"].items()})
        numbers = {name: int(counts.get(name, 0)) for name in vars(Tally()) if name != "reasons"}
        tally = Tally(**numbers, reasons=reasons)
        return cls(str(data["file"]), int(data["rows"]), int(data["bytes"]), tally, data.get("footer_crc"))


class Layout(NamedTuple):
    """How the space was cut. A resumed run must cut it in the same way."""

    rows: int
    parts: int
    part_rows: int
    nesting: Sequence[int]  # the axes, outermost first
    also: Sequence[str]  # the columns that were added for charts
    selects: bool

    def file(self, part: int) -> str:
        return f"{SURVIVORS if self.selects else RESULTS}/part-{part:05d}.parquet"


@dataclass
class Manifest:
    study: dict[str, Any]
    fingerprint: str
    input_hashes: dict[str, str]
    columns: list[dict[str, Any]]
    layout: Layout
    key: str = ""  # the same for two files only if they belong to one table
    version: str = __version__
    digest: str = DIGEST  # of the code that computed the table; empty in runs of version 0.1.0
    parts: dict[str, StoredPart] = field(default_factory=dict)  # by file
    selection: StoredPart | None = None
    report: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        decisive = [FORMAT, self.version, self.digest, self.fingerprint, self.layout, self.columns]
        self.key = self.key or hashlib.sha256(json.dumps(decisive).encode()).hexdigest()

    @property
    def is_current(self) -> bool:
        """Whether the code that is running computed the table. If not, a result worked anew may differ."""
        return (self.version, self.digest) == (__version__, DIGEST)

    @property
    def files(self) -> dict[str, StoredPart]:
        """The parts and the selection, by name."""
        return self.parts | ({SELECTION: self.selection} if self.selection else {})

    @property
    def finished(self) -> bool:
        return self.selection is not None if self.layout.selects else len(self.parts) == self.layout.parts

    @property
    def table(self) -> list[StoredPart]:
        """The files that hold the rows of the result."""
        if self.layout.selects:
            return [self.selection] if self.selection else []
        return [self.parts[name] for name in sorted(self.parts)]

    @property
    def tally(self) -> Tally:
        return self.selection.tally if self.selection else total(part.tally for part in self.parts.values())

    @property
    def stamp(self) -> dict[str, Any]:
        """What each file of the run says of itself, so that it is known without the manifest."""
        made_by = {"format": FORMAT, "version": self.version, "digest": self.digest}
        return made_by | {"fingerprint": self.fingerprint, "key": self.key}

    def missing(self) -> Sequence[int]:
        """The parts that are still to be computed."""
        numbers = range(0 if self.finished else self.layout.parts)
        return (
            [part for part in numbers if self.layout.file(part) not in self.parts] if self.parts else numbers
        )

    def save(self, folder: Folder, wait: bool = True) -> None:
        data = {
            "product": PRODUCT,
            "format": FORMAT,
            "version": self.version,
            "digest": self.digest,
            "finished": self.finished,
            "study": self.study,
            "fingerprint": self.fingerprint,
            "input_hashes": self.input_hashes,
            "layout": self.layout._asdict(),
            "key": self.key,
            "columns": self.columns,
            "parts": [self.parts[name].to_dict() for name in sorted(self.parts)],
            "selection": self.selection.to_dict() if self.selection else None,
            "report": self.report,
        }
        folder.write(MANIFEST, _one_entry_a_line(data).encode(), wait)


def _one_entry_a_line(data: Mapping[str, Any]) -> str:
    """JSON that is readable, and several times as fast to write as with `indent`."""

    def text(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n  " + ",\n  ".join(map(json.dumps, value)) + "\n ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f' "{key}": {text(value)}' for key, value in data.items()) + "\n}\n"


def total(tallies: Iterable[Tally]) -> Tally:
    whole = Tally()
    for tally in tallies:
        whole.add(tally)
    return whole


def describe_column(column: Column) -> dict[str, Any]:
    """A column as the manifest lists it. The choices of a label, maybe millions, are in the stored cases."""
    described = column._replace(choices=()) if column.stage == "label" else column
    return {name: getattr(described, name) for name in _COLUMN_FIELDS}


def read_column(described: Mapping[str, Any]) -> Column:
    column = Column(**{name: described[name] for name in _COLUMN_FIELDS})
    return column._replace(choices=tuple(column.choices))


def refuse_if_newer(written: Mapping[str, Any], folder: Folder) -> None:
    """Refuses a manifest or a stamp of a format that this version does not know."""
    if isinstance(written.get("format"), int) and written["format"] > FORMAT:
        raise InputError(
            f"{folder} holds a run in format {written['format']}, written by alusweep "
            f"{written.get('version')}; alusweep {__version__} knows formats up to {FORMAT}. "
            "Install a newer one"
        )


def read_manifest(folder: Folder) -> Manifest | None:
    """The manifest of a folder, or None if it has none."""
    content = folder.read(MANIFEST)
    if content is None:
        return None
    try:
        data = json.loads(content)
    except (ValueError, RecursionError):
        raise DamagedManifestError(f"{folder.shown(MANIFEST)} is damaged") from None
    if not isinstance(data, dict) or data.get("product") != PRODUCT:
        raise InputError(f"{folder.shown(MANIFEST)} was not written by alusweep; choose another folder")
    refuse_if_newer(data, folder)
    try:
        return _from_dict(data)
    except (KeyError, TypeError, ValueError, AttributeError):
        raise DamagedManifestError(f"{folder.shown(MANIFEST)} is damaged") from None


def _from_dict(data: Mapping[str, Any]) -> Manifest:
    cut = data["layout"]
    return Manifest(
        study=dict(data["study"]),
        fingerprint=str(data["fingerprint"]),
        input_hashes=dict(data["input_hashes"]),
        columns=[describe_column(read_column(column)) for column in data["columns"]],
        layout=Layout(
            int(cut["rows"]),
            int(cut["parts"]),
            int(cut["part_rows"]),
            tuple(cut["nesting"]),
            tuple(cut["also"]),
            bool(cut["selects"]),
        ),
        key=str(data["key"]),
        version=str(data["version"]),
        digest=str(data.get("digest", "")),
        parts={part.file: part for part in map(StoredPart.from_dict, data["parts"])},
        selection=StoredPart.from_dict(data["selection"]) if data["selection"] else None,
        report=[str(name) for name in data["report"]],
    )
