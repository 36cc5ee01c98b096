"""Small stored runs that the tests of charts, tables and reports share, and ways to read a figure."""

import atexit
import functools
import shutil
import tempfile

import numpy as np

import sweep

LENGTHS = np.arange(250.0, 4001.0, 250.0)
ALLOYS = ["6082-T6", "6060-T5"]  # buckling classes A and B
DIES = {
    "die": ["Z-9", "_A $1 and $2", "=1+1", "<b>007"],
    "h": [100, 120, 140, 160],
    "b": [50, 60, 60, 80],
    "t": [4, 4, 5, 5],
}
SECTION = {"h": 120, "b": 80, "t": 5, "alloy": "6082-T6"}

_STUDIES = {
    "channels": lambda: sweep.Study(
        "channel",
        {"h": [80, 120, 160], "b": [40, 60, 80, 100], "t": [3, 5], "alloy": ALLOYS, "L": LENGTHS},
        title="Channels",
        columns="all",
        derived={"efficiency": "N_b_Rd / mass"},
    ),
    "dies": lambda: sweep.Study(
        "i",
        {"alloy": "6082-T6", "L": LENGTHS},
        cases=DIES,
        title="Dies at $5 & <i>$6_^{",
        columns=["mass", "N_b_Rd"],
    ),
    "gaps": lambda: sweep.Study(
        "i",
        {"h": [100, 200], "b": [60, 80, 100], "t": [5, 60], "alloy": "6082-T6", "L": LENGTHS},
        where=["L != 1000"],
    ),
    "beam_columns": lambda: sweep.Study(
        "i", SECTION | {"L": [1000, 2000, 3000], "N_Ed": [20e3, 60e3], "My_Ed": [2e6, 4e6], "Mz_Ed": [0, 3e5]}
    ),
    "lightest": lambda: sweep.Study(
        "rhs",
        {"h": range(40, 121, 10), "b": range(40, 121, 10), "t": [2, 3, 4], "alloy": "6082-T6"}
        | {"L": [1000, 2000, 3000, 20000]},
        columns=["mass", "N_b_Rd"],
        where=["N_b_Rd >= 100 kN"],
        select={"minimize": "mass", "by": ["L"], "top": 3},
    ),
    "sample": lambda: sweep.Study(
        "tube",
        {"d": {"from": 40, "to": 200}, "t": {"from": 2, "to": 5}, "alloy": "6082-T6", "L": 2000},
        sample={"count": 4096},
        columns=["mass", "N_b_Rd"],
    ),
}


@functools.cache
def _folder():
    folder = tempfile.mkdtemp(prefix="sweep-tests-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


@functools.cache
def stored(name):
    """In several parts, so that whatever reads it has to merge them."""
    return sweep.run(_STUDIES[name](), f"{_folder()}/{name}", report=False, part_rows=500, workers=1)


def frame(name, **at):
    rows = stored(name).to_pandas()
    for column, value in at.items():
        rows = rows[rows[column] == value]
    return rows


def drawn(ax, gid):
    return [artist for artist in ax.get_children() if artist.get_gid() == gid]


def heading(figure):
    return "\n".join(text.get_text() for text in figure.texts)


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts() if text.get_text()]
