"""The pages of rules against the functions that they name, and the data that the kernels are given."""

import ast
import pkgutil
import re
from pathlib import Path

import pytest

from sweep.codes.editions import EDITIONS

ROOT = Path(__file__).parents[1]
PAGE, *OTHERS = (
    (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")
    for name in ("rules", "beams", "critical-moment")
)
NAMED = set(re.findall(r"`([a-z_]+(?:\.[a-zA-Z_]\w*)+)`", "".join([PAGE, *OTHERS]))) - {"kernels.eurocode9"}


def test_every_function_that_is_named_exists():
    for name in NAMED:
        is_in_full = name.startswith(("kernels.", "sweep."))
        assert callable(pkgutil.resolve_name(name if is_in_full else f"kernels.eurocode9.{name}")), name


@pytest.mark.parametrize("module", ["allowances", "beam", "distortion", "local_buckling", "scope", "sums"])
def test_every_formula_of_a_clause_is_named(module):
    source = ast.parse((ROOT / "kernels" / "eurocode9" / f"{module}.py").read_text(encoding="utf-8"))
    formulas = {
        f"{module}.{each.name}"
        for each in source.body
        if isinstance(each, ast.FunctionDef) and "formula" in map(ast.unparse, each.decorator_list)
    }
    assert formulas
    assert {name for name in formulas if "._" not in name} <= NAMED


def test_every_row_of_a_table_of_rules_names_its_function():
    tables = re.findall(r"\| Function \|\n.*\n((?:\|.*\n)+)", "".join([PAGE, *OTHERS]))
    last_cells = {row.split("|")[-2].strip(" `") for table in tables for row in table.splitlines()}
    assert last_cells
    assert last_cells <= NAMED


@pytest.mark.parametrize("code", EDITIONS)
def test_every_row_of_class_limits_is_listed(code):
    for group in EDITIONS[code].groups:
        for internal, outstand in (group.unwelded, group.welded):
            cells = (internal[:3], outstand[:3], internal[3:], outstand[3:])
            assert " | ".join(", ".join(f"{number:g}" for number in cell) for cell in cells) in PAGE
