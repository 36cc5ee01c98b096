"""What the screen clears, the strips would not have changed."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep.checks.finite_strips.screen import may_distort
from sweep.sections.shapes import SHAPES
from tests.checks.finite_strips.midlines import random_sections
from tests.sections.drawn.drawings import section as drawing
from tests.sections.drawn.random_drawings import KINDS

pytestmark = pytest.mark.filterwarnings("ignore::sweep.InputWarning")  # the ranges are odd on purpose

COLUMNS = ["Ncr_y", "Ncr_z", "Ncr_TF", "Mcr", "N_b_Rd", "M_b_Rd", "M_b_z_Rd", "N_c_Rd", "My_Rd", "Mz_Rd"]
_WEB = [["0", "0"], ["0", "h"]]
DRAWINGS = {
    "i": (
        [*_WEB, ["-b/2", "0"], ["b/2", "0"], ["-b_bottom/2", "h"], ["b_bottom/2", "h"]],
        [[0, 1, "tw"], [0, 2, "tf"], [0, 3, "tf"], [1, 4, "tf_bottom"], [1, 5, "tf_bottom"]],
    ),
    "channel": ([*_WEB, ["b", "0"], ["b_bottom", "h"]], [[0, 1, "tw"], [0, 2, "tf"], [1, 3, "tf_bottom"]]),
    "zed": ([*_WEB, ["b", "0"], ["-b_bottom", "h"]], [[0, 1, "tw"], [0, 2, "tf"], [1, 3, "tf_bottom"]]),
    "box": ([*_WEB, ["b", "h"], ["b", "0"]], [[0, 1, "tw"], [1, 2, "tf"], [2, 3, "tw"], [3, 0, "tf"]]),
    "star": (
        [*_WEB, ["b", "-b"], ["-b_bottom", "-h/3"]],
        [[0, 1, "tw"], [0, 2, "tf"], [0, 3, "tf_bottom", "tw"]],
    ),
}


def wide_ranges(count, seed=0):
    """Webs of h/tw from 4 to 250, flanges from a twelfth to three times as wide; any length and modulus."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high), count))

    h, is_unequal = between(30, 400), random.random(count) < 0.6
    b, tw = h * between(0.08, 3), h / between(4, 250)
    tf = tw * between(0.3, 6)
    bottom = {
        "b_bottom": b * between(0.2, 5) ** is_unequal,
        "tf_bottom": tf * between(0.4, 2.5) ** is_unequal,
    }
    member = {
        "L": h * between(2, 100),
        "E": between(60e3, 80e3),
    }
    member |= {name: random.choice([-1e6, 1e6], count) for name in ("My_Ed", "Mz_Ed")}
    return {"h": h, "b": b, "tw": tw, "tf": tf, "t": tw, "r": 0, "b_top": b, "tf_top": tf} | bottom | member


def both_ways(section, names, count=1500):
    inputs = {
        name: value
        for name, value in wide_ranges(count).items()
        if name in (*names, "L", "E", "My_Ed", "Mz_Ed")
    }
    for option in ("auto", "always"):
        yield sweep.evaluate(section, **inputs, alloy="6082-T6", options={"strips": option}, columns=COLUMNS)


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["i", "mono_i", "channel", "zed", "tee", "cruciform", "angle", "rhs"])
def test_the_screen_changes_no_result_of_a_shape(shape):
    screened, always = both_ways(shape, SHAPES[shape].dimensions)
    assert (always["status"] == "ok").mean() > 0.6
    pd.testing.assert_frame_equal(screened, always, rtol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("name", DRAWINGS)
def test_the_screen_changes_no_result_of_a_drawing(name):
    section = sweep.Section(nodes=DRAWINGS[name][0], walls=DRAWINGS[name][1])
    screened, always = both_ways(section, section.names)
    assert (always["status"] == "ok").mean() > 0.6
    pd.testing.assert_frame_equal(screened, always, rtol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_the_screen_changes_no_result_of_a_random_drawing(kind):
    moments = {"My_Ed": [1e6, -1e6], "Mz_Ed": [1e6, -1e6], "L": np.geomspace(200, 8000, 8)[:, None]}
    for walls, _ in random_sections(kind, 20):
        screened, always = (
            sweep.evaluate(
                drawing(walls), **moments, alloy="6082-T6", options={"strips": option}, columns=COLUMNS
            )
            for option in ("auto", "always")
        )
        pd.testing.assert_frame_equal(screened, always, rtol=1e-9)


def test_ordinary_sections_are_cleared_and_slender_ones_are_not():
    h, b, tf = np.meshgrid(np.arange(80, 301, 10.0), np.arange(50, 201, 10.0), np.arange(4, 15.0))
    assert not (may_distort(SHAPES["i"].build(h, b, 0.6 * tf, tf, np.float64(0)), 70e3) & (b <= h)).any()
    h, b, tw, tf = np.array([[100, 100, 2, 2], [120, 60, 3, 3], [200, 100, 5, 5], [280, 70, 1.5, 6]]).T
    assert may_distort(SHAPES["rhs"].build(h, b, tw, tf, np.float64(0)), 70e3).tolist() == [0, 0, 0, 1]


@pytest.mark.slow
def test_ordinary_sections_never_load_the_kernels():
    script = """
import sys, sweep
member = dict(alloy="6082-T6", L=3000, N_Ed=1e4, My_Ed=1e6)
sweep.evaluate("i", h=200, b=100, tw=6, tf=9, **member)
sweep.evaluate("rhs", h=120, b=60, t=4, **member)
sweep.evaluate("channel", h=100, b=50, t=4, **member)
sweep.evaluate("tube", d=100, t=3, **member)
assert not [name for name in sys.modules if name.startswith("kernels.mechanics.strips")]
"""
    subprocess.run([sys.executable, "-c", script], check=True)
