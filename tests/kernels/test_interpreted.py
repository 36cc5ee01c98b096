"""The kernels run as plain Python too, and every clause can be called from Python."""

import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from kernels.eurocode9.resistance import chi
from tests.kernels import tour


def test_a_clause_is_a_plain_function():
    assert chi(1.0, 0.2, 0.1) == pytest.approx(1 / (1.09 + (1.09**2 - 1) ** 0.5))


@pytest.mark.slow
def test_without_numba_the_results_are_the_same(tmp_path):
    command = [sys.executable, "-m", "tests.kernels.tour", tmp_path / "results"]
    subprocess.run(
        command, cwd=Path(__file__).parents[2], env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, check=True
    )
    pd.testing.assert_frame_equal(pd.read_pickle(tmp_path / "results"), tour.results(), rtol=1e-6, atol=1e-6)
