"""A few members that reach every kernel: `python -m tests.kernels.tour FILE` saves their results.

They are few enough for NUMBA_DISABLE_JIT=1, under which a coverage report sees the kernels' lines.
"""

import sys
import warnings

import pandas as pd

import sweep

COLUMN = {"alloy": "6082-T6", "L": 2000, "N_Ed": 2e4}
BENT = COLUMN | {"My_Ed": [1e6, -1e6], "Mz_Ed": 1e5, "psi": [-0.5, 1]}
LOADS = {"alloy": "6063-T6", "L": 3000, "q_Ed": 1, "F_Ed": 1200, "q_ser": 0.7, "w_limit": 15, "zg": 40}
ANGLE = sweep.Section(path=[[0, 0], [50, 0, 4], [50, 80, 4, 3]], welds=[[50, 0]])
FINNED_BOX = sweep.Section(path=[[0, 0], [60, 0, 2], [60, 90, 2], [0, 90, 2], [0, 0, 2], [-30, 0, 2]])
RULES = {"strips": "never", "axes": "drawn"}
CALLS = [
    ("i", RULES, {"h": 200, "b": 100, "tw": 3, "tf": [5, -1], "r": 6} | BENT),
    ("mono_i", RULES, {"h": 150, "b_top": 80, "b_bottom": 40, "t": 5, "x_weld": 500} | BENT),
    ("rhs", RULES, {"h": 150, "b": 60, "t": 2, "r": 5, "support": ["cantilever", "two_span"]} | LOADS),
    ("tube", RULES, {"d": 80, "t": 2, "T_Ed": 1e5, "Vz_Ed": 2e4, "cross_weld": True} | COLUMN),
    ("hat", RULES, {"h": 100, "b": 80, "c": 30, "t": 4} | LOADS),
    (ANGLE, RULES, BENT),
    (FINNED_BOX, RULES, LOADS | {"self_weight": 1.35, "support": "propped", "Vy_Ed": 2e3}),
    ("lipped_channel", {"strips": "auto"}, {"h": 80, "b": 60, "c": 8, "t": 2, "half_wave": 200} | COLUMN),
]


def results():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sweep.InputWarning)
        return pd.concat(
            sweep.evaluate(section, options=options, **given) for section, options, given in CALLS
        )


if __name__ == "__main__":
    results().to_pickle(sys.argv[1])
