"""The compile cache: outside the install, safe to fill from several processes, and never stale."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import kernels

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


def start(install):
    environment = os.environ | {
        "ALUSWEEP_CACHE": str(install.parent / "cache"),
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", SCRIPT], cwd=install, env=environment, text=True, **pipes)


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
