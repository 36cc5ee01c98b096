import numba
import numpy as np
import pytest

from kernels.runtime import elementary


def over(function, *arrays):
    unary = len(arrays) == 1
    loop = numba.njit(
        (lambda x: [function(a) for a in x])
        if unary
        else (lambda x, y: [function(x[i], y[i]) for i in range(len(x))])
    )
    return np.array(loop(*arrays))


RANDOM = np.random.default_rng(0)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "exact", "arguments"),
    [
        (elementary.log, np.log, [np.exp(RANDOM.uniform(-60, 60, 5000))]),
        (elementary.exp, np.exp, [RANDOM.uniform(-600, 600, 5000)]),
        (elementary.sin_pi, lambda x: np.sin(np.pi * np.minimum(x, 1 - x)), [np.linspace(0, 1, 5001)]),
        (
            elementary.power,
            np.power,
            [np.append(RANDOM.uniform(0, 5, 4999), 0), RANDOM.uniform(0.1, 2, 5000)],
        ),
    ],
)
def test_the_vectorisable_functions_match_the_maths_library(function, exact, arguments):
    np.testing.assert_allclose(over(function, *arguments), exact(*arguments), rtol=1e-14)
