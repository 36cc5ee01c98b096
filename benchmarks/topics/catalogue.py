"""The lightest stock section for each member under all its combinations, against as many plain rows.

The catalogue mixes four shapes. The plain study crosses as many I-sections with the same forces, and stores
each row's U. The second finding stores the governing row of every section and member, and so skips nothing.
A small catalogue must first give the selection of a brute force in pandas.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import sweep
from benchmarks import studies
from benchmarks.findings import Finding, at_most, check_agreement, duration
from benchmarks.timing import race

_COMBINATIONS = 10
_TABLES: dict[str, Any] = {"parameters": {"alloy": "6082-T6"}, "columns": ["mass", "U", "load_factor"]}
_LIGHTEST: dict[str, Any] = {"where": "U <= 1", "select": {"minimize": "mass", "by": "member"}}


def _stock(count: int) -> pd.DataFrame:
    h = np.linspace(50, 200, count).round(1)
    shapes = np.resize(["rhs", "i", "channel", "tube"], count)
    table = pd.DataFrame(
        {"name": [f"S{n}" for n in range(count)], "shape": shapes, "t": (2 + h / 40).round(1)}
    )
    is_round = shapes == "tube"
    sizes = {"h": h, "b": (0.6 * h).round(1)}
    return table.assign(
        d=np.where(is_round, h, np.nan), **{n: np.where(is_round, np.nan, v) for n, v in sizes.items()}
    )


def _forces(count: int) -> pd.DataFrame:
    random, (member, case) = np.random.default_rng(0), np.divmod(np.arange(count), _COMBINATIONS)
    lengths = random.uniform(1000, 4000, member[-1] + 1).round()
    actions = {"N_Ed": random.uniform(-1e5, 1e5, count), "My_Ed": random.uniform(-2e6, 2e6, count)}
    return pd.DataFrame({"member": member, "combination": case, "L": lengths[member], **actions})


def _brute_force(rows: pd.DataFrame) -> pd.DataFrame:
    passing = rows[(rows["U"] <= 1).groupby([rows["name"], rows["member"]], observed=True).transform("all")]
    governing = passing.sort_values(["load_factor", "row"]).drop_duplicates(["name", "member"])
    return governing.sort_values(["mass", "row"]).drop_duplicates("member").sort_values("row")


def measure(quick: bool) -> Iterator[Finding]:
    sections, rows = (20, 1000) if quick else (200, 100_000)
    with studies.scratch() as folder:
        small = _TABLES | {"catalogue": _stock(20), "cases": _forces(500)}
        selected = studies.run(sweep.Study(**small, worst_of="combination", **_LIGHTEST), folder)
        everything = studies.table(studies.run(sweep.Study(**small), folder))
        check_agreement(studies.table(selected), _brute_force(everything), {"row": 0, "U": 1e-12})

        tables = _TABLES | {"cases": _forces(rows)}
        sizes = {"h": {"from": 50, "to": 200, "count": sections}, "b": "0.6 * h", "t": "2 + h / 40"}
        plain = sweep.Study("i", **tables | {"parameters": tables["parameters"] | sizes})
        tables |= {"catalogue": _stock(sections), "worst_of": "combination"}
        sides = (plain, sweep.Study(**tables, **_LIGHTEST), sweep.Study(**tables))
        against, *times = race(*(partial(studies.run, each, folder) for each in sides), quick=quick, rounds=1)
        for work, time in zip(
            ("the lightest section for each member", "every governing row"), times, strict=True
        ):
            yield Finding(
                f"{work}, of {sections} sections by {rows:,} rows of forces",
                "as many plain rows",
                time.wall / against.wall,
                "x the time",
                at_most(2),
                f"{duration(time.wall)} against {duration(against.wall)};"
                f" {time.cpu / against.cpu:.2f}x by processor time",
            )
