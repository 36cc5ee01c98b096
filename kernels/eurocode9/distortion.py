"""Resistances that allow for a cross-section that changes its shape.

EN 1999-1-1:2007 has no clause for these. They are the project's readings, which turn the elastic
loads of the finite strips into resistances and are checked against nonlinear shell models.
"""

import math

from kernels.runtime.compile import formula, kernel
from kernels.runtime.elementary import power
from kernels.runtime.lanes import LANES, Feed, Records, clamp, lanes, load, store

# The slenderness up to which distortion takes nothing from the squash load, from the elastic moment
# and from the plastic one. The last two are in the ratio of the class 3 and class 2 limits, 22 to 16.
SQUASH_LIMIT, ELASTIC_LIMIT, PLASTIC_LIMIT = 0.561, 0.673, 0.49
BENDING_FALL = 1.1  # beyond the elastic limit, the moment falls with this power of the slenderness
# Whether distortion matters to a member is judged at this proof stress, in MPa, whatever the alloy.
REFERENCE_STRESS = 250.0
FLATTENING_LIMIT = 0.25  # the greatest moment of a section that flattens, over its linear critical moment
# Between fixed ends a buckle strains the walls across their width three times as much as a sine of its
# buckling length does. It distorts as a sine that is this much longer.
FIXED_WAVE = 3**0.25

COLUMN_IN, BEAM_IN = lanes("Ncr A fo gamma_M1"), lanes("Mcr Wel Wpl fo gamma_M1")
RESISTANCE_OUT = lanes("resistance slenderness")
MEMBER_IN, MEMBER_OUT = lanes("sigma_strips sigma_rigid"), lanes("retained")


@formula
def distortional_force(Ncr: float, squash: float) -> float:
    """The characteristic resistance to distortional buckling in compression, in the unit of the loads.

    It is the direct strength curve of cold-formed steel, but never above the critical load `Ncr`.
    """
    r = min(Ncr / squash, 1 / SQUASH_LIMIT**2)
    x = power(r, 0.6)
    return squash if r >= 1 / SQUASH_LIMIT**2 else squash * min((1 - 0.25 * x) * x, r)


@formula
def distortional_moment(Mcr: float, elastic: float, plastic: float) -> float:
    """The characteristic resistance to distortional buckling in bending, in the unit of the moments.

    It leaves the `elastic` moment where the direct strength curve does, but falls faster: that curve is up
    to a third above the shell models. It is never above the critical moment `Mcr`. A stockier section
    rises to its `plastic` moment in a straight line, as one of class 3 does.
    """
    slenderness = math.sqrt(elastic / Mcr)
    reserve = min((ELASTIC_LIMIT - slenderness) / (ELASTIC_LIMIT - PLASTIC_LIMIT), 1.0)
    buckled = min(elastic * power(ELASTIC_LIMIT / max(slenderness, ELASTIC_LIMIT), BENDING_FALL), Mcr)
    return elastic + reserve * (plastic - elastic) if reserve > 0 else buckled


@formula
def retained_share(sigma_strips: float, sigma_rigid: float) -> float:
    """The share of a rigid section's critical load that a member keeps when its section distorts.

    It is the ratio of the two critical stresses, in MPa, where the difference matters. It is 1 while
    the member is stocky (λ² ≤ 0.3), and while distortion adds no more than 0.06 + 0.04·λ² to λ², which
    is about 5 % of the resistance. The full ratio holds from twice these limits.
    """
    distorted, rigid = REFERENCE_STRESS / sigma_strips, REFERENCE_STRESS / sigma_rigid
    added = distorted - rigid
    weight = clamp(added / (0.06 + 0.04 * rigid) - 1, 0.0, 1.0) * clamp(distorted / 0.3 - 1, 0.0, 1.0)
    return rigid / (rigid + weight * added) if weight > 0 else 1.0


@kernel
def distortional_column(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            squash = x.A[i] * x.fo[i]
            out.slenderness[i] = math.sqrt(squash / x.Ncr[i])
            out.resistance[i] = distortional_force(x.Ncr[i], squash) / x.gamma_M1[i]
        store(feed, start)


@kernel
def distortional_beam(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            elastic, plastic = x.Wel[i] * x.fo[i], x.Wpl[i] * x.fo[i]
            out.slenderness[i] = math.sqrt(elastic / x.Mcr[i])
            out.resistance[i] = distortional_moment(x.Mcr[i], elastic, plastic) / x.gamma_M1[i]
        store(feed, start)


@kernel
def distorted_member(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            out.retained[i] = retained_share(x.sigma_strips[i], x.sigma_rigid[i])
        store(feed, start)
