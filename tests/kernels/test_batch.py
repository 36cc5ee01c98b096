"""Broadcasting into the lanes, with the buckling curve as the kernel."""

import numpy as np
import pytest

from kernels.eurocode9.resistance import CURVE_IN, CURVE_OUT, buckling_curve
from kernels.runtime.batch import run_rows
from tests.reference.buckling import reduction


@pytest.mark.parametrize("seed", range(40))
def test_any_broadcast_gives_what_a_plain_loop_gives(seed):
    random = np.random.default_rng(seed)
    shape = random.choice([1, 2, 3, 7, 9, 128, 129, 260], size=random.integers(1, 4))
    shape[0] = min(shape[0], 9) if len(shape) == 3 else shape[0]
    values = {
        name: random.uniform(0.1, high, np.where(random.random(len(shape)) < 0.6, shape, 1)[::-1]).T
        for name, high in (("slenderness", 3), ("alpha", 0.4), ("lambda_0", 0.6))
    }
    expected = np.vectorize(lambda x, *curve: reduction(x, curve))(*values.values())
    found = run_rows(buckling_curve, CURVE_IN, CURVE_OUT, values)["chi"]
    np.testing.assert_allclose(found.reshape(expected.shape), expected, rtol=1e-13)
