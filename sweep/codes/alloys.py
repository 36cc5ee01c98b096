"""Extrusion alloys: Table 3.2b of EN 1999-1-1:2007."""

import csv
from pathlib import Path
from typing import NamedTuple

FORMS = ("EP", "EP/O", "EP/H", "ET", "ER/B", "DT")


class Band(NamedTuple):
    """One row of the table. It holds for t_over < t <= t_upto."""

    alloy: str
    tempers: tuple[str, ...]
    forms: tuple[str, ...]
    t_over: float
    t_upto: float
    fo: float
    fu: float
    fo_haz: float
    fu_haz: float
    buckling_class: str
    sources: int

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"{self.alloy}-{temper}" for temper in self.tempers)

    def covers(self, form: str) -> bool:
        return form in self.forms or form.split("/")[0] in self.forms


def _read_bands() -> tuple[Band, ...]:
    with Path(__file__).with_name("alloys.csv").open(encoding="utf-8") as file:
        return tuple(
            Band(
                alloy=row["alloy"],
                tempers=tuple(row["temper"].split("/")),
                forms=tuple(row["forms"].split(";")),
                t_over=float(row["t_over"]),
                t_upto=float(row["t_upto"]),
                fo=float(row["fo"]),
                fu=float(row["fu"]),
                fo_haz=float(row["fo_haz"]),
                fu_haz=float(row["fu_haz"]),
                buckling_class=row["buckling_class"],
                sources=int(row["sources"]),
            )
            for row in csv.DictReader(file)
        )


BANDS = _read_bands()
ALLOYS = tuple(dict.fromkeys(name for band in BANDS for name in band.names))
