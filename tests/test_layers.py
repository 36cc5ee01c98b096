"""Imports point one way, and the command starts without the heavy libraries."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

from sweep.registry import COLUMNS, WORKING

ROOT = Path(__file__).parents[1]
LAYERS = [
    ["kernels.runtime", "kernels.__init__"],
    ["kernels.mechanics"],
    ["kernels.eurocode9"],
    ["sweep.errors", "sweep.status", "sweep.options", "sweep.version", "sweep.digest", "sweep.files"],
    ["sweep.codes"],
    ["sweep.registry"],
    ["sweep.reading"],
    ["sweep.engine"],
    ["sweep.sections"],
    ["sweep.study"],
    ["sweep.checks"],
    ["sweep.compute"],
    ["sweep.store"],
    ["sweep.report"],
    ["sweep.verification"],
    ["sweep.running"],
    ["sweep.cli", "sweep.__main__", "sweep.__init__"],
]
SOURCES = [path for package in ("kernels", "sweep") for path in sorted((ROOT / package).rglob("*.py"))]


def layer_of(module):
    (level,) = (
        n for n, names in enumerate(LAYERS) if any(f"{module}.".startswith(f"{name}.") for name in names)
    )
    return level


def own_imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_no_module_imports_a_later_layer():
    upward = [
        (str(path.relative_to(ROOT)), name)
        for path in SOURCES
        for name in own_imports(path)
        if name.startswith(("sweep.", "kernels."))
        and layer_of(name) > layer_of(".".join(path.relative_to(ROOT).with_suffix("").parts))
    ]
    assert upward == []


def test_a_study_is_read_without_the_checks():
    names = [name for path in (ROOT / "sweep" / "study").glob("*.py") for name in own_imports(path)]
    assert [name for name in names if name.startswith("sweep.checks")] == []


def test_the_engine_knows_no_value_of_the_registry():
    texts = {
        node.value
        for path in (ROOT / "sweep" / "engine").glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    assert texts & {*COLUMNS, *WORKING} == {"row", "status"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        ("--help", "numpy numba pandas pyarrow dask matplotlib pydantic scipy"),
        # Typer itself loads pydantic to read any argument.
        (
            "check i h=200 b=100 t=6 alloy=6082-T6 L=3m N_Ed=9kN",
            "pandas pyarrow dask matplotlib jinja2 ezdxf shapely",
        ),
    ],
)
def test_the_command_loads_only_what_it_needs(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "sweep", *arguments.split()]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert loaded.isdisjoint(unwanted.split())
