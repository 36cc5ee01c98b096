import pytest

import sweep


@pytest.fixture(scope="session", autouse=True)
def _compiled_kernels():
    """The notice of compiling then goes into no test's output, and its time into no test's patience."""
    angle = sweep.Section(path=[[0, 0], [50, 0, 4], [50, 50, 4]])
    sweep.evaluate(angle, alloy="6082-T6", L=1000, psi=0, N_Ed=1e4)
    sweep.evaluate("hat", h=100, b=80, c=30, t=4, L=1000, q_Ed=1)
