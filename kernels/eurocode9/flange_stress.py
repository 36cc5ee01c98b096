"""The stresses of a hat whose flanges bend sideways, against the strength (EN 1999-1-1:2007, 6.2.1)."""

import math

from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

STRESS_IN = lanes("sigma_x sigma_x_top sigma_flange_root sigma_flange_tip sigma_web tw tf f_flange")
STRESS_OUT = lanes("edge_ratio corner_ratio lateral_ratio")


@formula
def yield_ratio(along: float, across: float, strength: float) -> float:
    """6.15 as a ratio that passes up to 1, for two normal stresses of opposite sign, given as magnitudes."""
    combined = math.sqrt((along * along + across * across + along * across) / 1.2)
    return max(combined, max(along, across)) / strength


@kernel
def flange_stresses(feed: Feed, inputs: Records, results: Records) -> None:
    """The lateral stress adds to the main one at the root of a flange, and takes from it at the tip."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            strength, root = x.f_flange[i], x.sigma_flange_root[i]
            thinner = max(x.tw[i] / x.tf[i], 1.0)  # the top carries the web's moment round the corner
            out.edge_ratio[i] = max(x.sigma_x[i] + root, x.sigma_flange_tip[i]) / strength
            out.corner_ratio[i] = yield_ratio(x.sigma_x_top[i], x.sigma_web[i] * thinner * thinner, strength)
            out.lateral_ratio[i] = root / strength
        store(feed, start)
