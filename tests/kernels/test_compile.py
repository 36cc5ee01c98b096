"""The compile cache: outside the install, safe to fill from several processes, and never stale."""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import kernels
from kernels.runtime.cache import sources

pytestmark = pytest.mark.slow

SCRIPT = """
from kernels.runtime.batch import run_rows
from kernels.eurocode9.resistance import CURVE_IN, CURVE_OUT, buckling_curve
values = {"slenderness": 1.0, "alpha": 0.2, "lambda_0": 0.1}
print(run_rows(buckling_curve, CURVE_IN, CURVE_OUT, values)["chi"])
"""
CHI = 1 / (1.09 + (1.09**2 - 1) ** 0.5)


@pytest.fixture
def install(tmp_path):
    shutil.copytree(
        Path(kernels.__file__).parent, tmp_path / "site" / "kernels", ignore=shutil.ignore_patterns("__*__")
    )
    return tmp_path / "site"


def start(install, script=SCRIPT):
    environment = os.environ | {
        "ALUSWEEP_CACHE": str(install.parent / "cache"),
        "PYTHONDONTWRITEBYTECODE": "1",
        "NUMBA_DISABLE_JIT": "0",
    }
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", script], cwd=install, env=environment, text=True, **pipes)


def test_processes_that_start_cold_together_fill_one_cache_and_leave_the_install_alone(install):
    before = sorted(install.rglob("*"))
    cold = [process.communicate() for process in [start(install) for _ in range(3)]]
    assert [float(printed) for printed, _ in cold] == pytest.approx([CHI] * 3)
    assert any("Compiling the kernels" in message for _, message in cold)
    printed, message = start(install).communicate()
    assert (float(printed), message) == (pytest.approx(CHI), "")
    assert sorted(install.rglob("*")) == before


def test_an_edit_to_a_callee_in_another_file_is_noticed(install):
    start(install).communicate()
    with (install / "kernels" / "runtime" / "lanes.py").open("a") as file:
        file.write("# edited\n")
    assert "Compiling the kernels" in start(install).communicate()[1]


@pytest.mark.parametrize("damage", [lambda content: b"", lambda content: content[:-99] + bytes(99)])
def test_a_damaged_cache_is_filled_again(install, damage):
    start(install).communicate()
    files = [file for file in (install.parent / "cache").rglob("*") if file.is_file()]
    assert files
    for file in files:
        file.write_bytes(damage(file.read_bytes()))
    printed, message = start(install).communicate()
    assert (float(printed), "Compiling" in message) == (pytest.approx(CHI), True)
    assert start(install).communicate()[1] == ""


def test_a_full_disk_costs_only_the_cache(install):
    full = "import pathlib\ndef full(*_): raise OSError(28, 'No space')\npathlib.Path.write_bytes = full\n"
    assert float(start(install, full + SCRIPT).communicate()[0]) == pytest.approx(CHI)
    assert [file for file in (install.parent / "cache").rglob("*") if file.is_file()] == []


def test_the_key_of_the_cache_covers_every_module_that_a_kernel_imports():
    root = Path(kernels.__file__).parent
    for path in root.rglob("*.py"):
        module = ".".join(path.relative_to(root.parent).with_suffix("").parts)
        imported = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0)
                package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                imported |= {package[:-1], *(package + alias.name for alias in node.names)}
        own = {
            name for name in imported if root.parent.joinpath(*name.split(".")).with_suffix(".py").is_file()
        }
        assert own <= sources(module, {}).keys()
