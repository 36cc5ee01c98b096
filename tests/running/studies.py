"""Small studies and shortcuts that the tests of running and storing share."""

import subprocess
import sys
import textwrap
from pathlib import Path

import pandas as pd

import sweep

# 5 × 3 × 2 × 8 rows. With tf = 45, the flanges of the shallowest section overlap.
PARAMETERS = {
    "h": [80, 120, 160, 200, 240],
    "tf": [6, 9, 45],
    "b": 100,
    "tw": 6,
    "alloy": ["6082-T6", "6060-T6"],
    "L": {"from": 1000, "to": 8000, "step": 1000},
}
ROWS = 240
COLUMNS = ["mass", "class_N", "N_b_Rd", "mode"]
LIGHTEST = {"where": ["N_b_Rd >= 60 kN"], "select": {"minimize": "mass", "by": ["L"]}}
CHART = {"kind": "curves", "x": "L", "y": "N_b_Rd", "color": "h", "at": {"tf": 9, "alloy": "6082-T6"}}

TOML = """
title = "Columns"
columns = ["mass", "class_N", "N_b_Rd", "mode"]
{where}
[section]
shape = "i"
[parameters]
h = [80, 120, 160, 200, 240]
tf = [6, 9, 45]
b = 100
tw = 6
alloy = ["6082-T6", "6060-T6"]
L = {{ from = 1000, to = 8000, step = 1000 }}
{more}
"""


def study(changed=(), **tables):
    return sweep.Study("i", PARAMETERS | dict(changed), **({"columns": COLUMNS} | tables))


def study_file(folder, where="", more=""):
    path = Path(folder, "columns.toml")
    path.write_text(TOML.format(where=where, more=more), encoding="utf-8")
    return str(path)


def run(what, out, **options):
    """In many parts, and without the report."""
    return sweep.run(what, out, **({"part_rows": 16, "report": False} | options))


def read_plainly(out):
    """The table as a user without alusweep reads it."""
    return pd.read_parquet(Path(out, "results")).sort_values("row", ignore_index=True)


def parts(out, subfolder="results"):
    return sorted(Path(out, subfolder).glob("part-*.parquet"))


def identities(paths):
    """What changes when a file is written again."""
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in paths}


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def python(code, *arguments):
    command = [sys.executable, "-c", textwrap.dedent(code), *map(str, arguments)]
    root = Path(__file__).parents[2]
    return subprocess.run(command, capture_output=True, text=True, cwd=root, timeout=600, check=False)
