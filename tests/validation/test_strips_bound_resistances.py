"""No resistance exceeds an elastic load of the strips, and none jumps as a section changes a little."""

import numpy as np
import pytest

import sweep
from sweep.compute.call import Call
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Tally
from sweep.engine.executor import Executor
from sweep.engine.program import Program
from tests.validation.extrusions import FAMILIES, RESISTANCES, Family, drawing

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::sweep.InputWarning")]

MATERIAL = {"fo": 250, "buckling_class": "A", "gamma_M1": 1}
COUNT = 150
ACCURACY = 1.02  # of the strips' own mesh


def midline_modulus(section, dimensions, sense):
    """Iy over the distance to the most compressed point of the midline."""
    call, fibre = Call(section, None, {"fibres": "midline"}, dimensions), "top_p" if sense > 0 else "bottom_p"
    program = Program(call.offer, call.shape, call.axes, ["Iy_p", fibre])
    order = program.axis_order
    (frame,) = Executor(program).run(call.frame(order, Boxes(call.shape, order, 2**20), 0), Tally())
    return frame.values["Iy_p"] / frame.values[fibre]


def shares_of_elastic_loads(section, dimensions, L):
    """Each resistance over the load that bounds it: the lowest in one half-wave, or the distortional one."""

    def results(*names, **more):
        return sweep.evaluate(section, columns=names, **dimensions, **MATERIAL, L=L, half_wave=L, **more)

    column = results("A", "N_b_Rd", "N_c_Rd", "sigma_cr_N", "Ncr_dist")
    assert column.N_b_Rd.notna().all()
    shares = {
        "column": column.N_b_Rd / (column.sigma_cr_N * column.A),
        "stub": column.N_c_Rd / column.Ncr_dist,
    }
    for sense in (1, -1):
        beam = results("M_b_Rd", "My_Rd", "sigma_cr_y", "Mcr_dist_y", My_Ed=sense * 1e6)
        modulus = midline_modulus(section, dimensions, sense)
        shares[f"beam {sense:+}"] = beam.M_b_Rd / (beam.sigma_cr_y * modulus)
        shares[f"section {sense:+}"] = beam.My_Rd / beam.Mcr_dist_y
    return shares


def usual(family, count, seed):
    """Seeded sections; of a built-in shape, only those of proportions that a midline describes.

    A flange is at least 5 times as wide as the thickest wall, or the solid is stiffer than its midline.
    Walls differ by 3.5 times at most and b/t is below 100, or the longest buckle is still a local one.
    """
    sizes = family.seeded(8 * count, seed)
    keep = np.ones(8 * count, bool)
    if isinstance(family.section, str):
        t, b = (np.array([sizes[name] for name in sizes if name[0] in first]) for first in ("t", "bh"))
        keep = (b.min(0) > 5 * t.max(0)) & (t.max(0) < 3.5 * t.min(0)) & (b.max(0) < 100 * t.min(0))
    return {name: size[keep][:count] for name, size in sizes.items()}


def seeded_members(family):
    """At least five times as long as they are wide, so that one half-wave is not a local buckle."""
    dimensions = usual(family, COUNT, seed=0)
    size = sweep.evaluate(family.section, columns=["d_circle"], **dimensions).d_circle.to_numpy()
    return dimensions, size * np.exp(np.random.default_rng(1).uniform(np.log(5), np.log(40), len(size)))


@pytest.mark.parametrize("name", FAMILIES)
def test_no_resistance_of_a_seeded_section_exceeds_its_member_or_distortional_load(name):
    family = FAMILIES[name]
    shares = shares_of_elastic_loads(family.section, *seeded_members(family))
    assert {kind: share.max() for kind, share in shares.items() if share.max() > ACCURACY} == {}


@pytest.mark.parametrize("name", ["hat", "lipped_channel", "rhs", "tip_cells", "t_slot", "planks"])
def test_nor_does_that_of_the_lightest_section_for_a_load(name):
    """A search finds the sections that a rule flatters."""
    family, lengths = FAMILIES[name], np.array([1800.0, 3600.0])
    candidates = usual(family, 1000, seed=2)
    found = sweep.evaluate(
        family.section, columns=["A", "N_b_Rd", "M_b_Rd"], **candidates, **MATERIAL, L=lengths[:, None]
    )
    winners = set()
    for resistance in ("N_b_Rd", "M_b_Rd"):
        for L, rows in zip(lengths, np.split(found.sort_index().index, 2), strict=True):
            lightest_first = found.loc[rows].sort_values("A")[resistance]
            front = lightest_first.index[lightest_first == lightest_first.cummax()]
            winners |= {(row % 1000, L) for row in front}
    rows, L = map(np.array, zip(*sorted(winners), strict=True))
    shares = shares_of_elastic_loads(family.section, {n: sizes[rows] for n, sizes in candidates.items()}, L)
    assert len(rows) > 20
    assert {kind: share.max() for kind, share in shares.items() if share.max() > ACCURACY} == {}


def swept(family, grown, count=200):
    """Four sections, each with one dimension taken through its range, in both senses of bending."""
    inputs = {name: sizes[:, None] for name, sizes in family.seeded(4, seed=3).items()}
    inputs[grown] = np.geomspace(*family.ranges[grown], count)
    signs = np.array([[1, 1], [-1, 1], [1, -1], [-1, -1]]) * 1e6
    return inputs | {
        "L": np.array([[600.0], [1200], [900], [2500]]),
        "My_Ed": signs[:, :1],
        "Mz_Ed": signs[:, 1:],
    }


def steps(section, inputs, strips):
    """The logarithm of each resistance's change from one section to the next."""
    found = sweep.evaluate(section, columns=RESISTANCES, options={"strips": strips}, **inputs, **MATERIAL)
    return np.diff(np.log(found[RESISTANCES].to_numpy().reshape(4, -1, len(RESISTANCES))), axis=1)


@pytest.mark.parametrize(
    ("name", "grown"), [(n, grown) for n, each in FAMILIES.items() for grown in each.grown]
)
def test_no_resistance_jumps_as_a_lip_rib_groove_flange_or_kink_grows(name, grown):
    """Except as the rules alone do: a beam changes curve with its class, and principal axes swap names."""
    section, inputs = FAMILIES[name].section, swept(FAMILIES[name], grown)
    found, of_rules = steps(section, inputs, "auto"), steps(section, inputs, "never")
    assert np.minimum(np.abs(found), np.abs(found - of_rules)).max() < np.log(1.1)


@pytest.mark.parametrize("name", FAMILIES)
def test_a_longer_member_is_no_stronger(name):
    family = FAMILIES[name]
    dimensions = {name: sizes[:, None] for name, sizes in family.seeded(20).items()}
    lengths = np.geomspace(100, 8000, 100)
    found = sweep.evaluate(family.section, columns=["N_b_Rd", "M_b_Rd"], **dimensions, **MATERIAL, L=lengths)
    for result in ("N_b_Rd", "M_b_Rd"):
        values = found[result].to_numpy().reshape(20, -1)
        assert (values / np.minimum.accumulate(values, axis=1)).max() < 1.01


def arc(facets, decimals, turn, closed=False):
    angles = np.linspace(0, turn, facets + 1)
    points = [f"{50 * np.cos(a):.{decimals}f}, {50 * np.sin(a):.{decimals}f}" for a in angles]
    return drawing((1.8, *points[:-1], points[0 if closed else -1]))


@pytest.mark.parametrize(("turn", "closed"), [(2.0, False), (np.pi, False), (5.0, False), (2 * np.pi, True)])
def test_rounding_or_refining_an_arc_moves_no_resistance_by_three_per_cent(turn, closed):
    drawings = [
        arc(facets, decimals, turn, closed) for facets, decimals in ((24, 9), (24, 1), (48, 2), (96, 9))
    ]
    found = np.array(
        [
            sweep.evaluate(each, columns=RESISTANCES, **MATERIAL, L=700)[RESISTANCES].iloc[0]
            for each in drawings
        ]
    )
    np.testing.assert_array_less(found.max(axis=0) / found.min(axis=0), 1.03)


@pytest.mark.parametrize("seed", range(2))
def test_a_short_tee_with_a_bulb_stays_below_the_load_at_which_the_bulb_sways(seed):
    """Three plates have no distortional mode of their own, so the member's load must hold this one."""
    ranges = {"h": (100, 200), "b_top": (8, 30), "b_bottom": (60, 140), "tw": (2.5, 4)}
    sizes = Family("mono_i", ranges | {"tf_top": (6, 10), "tf_bottom": (6, 12)}).seeded(300, seed)
    L = sizes["h"] * np.random.default_rng(seed + 9).uniform(2, 6, 300)
    shares = shares_of_elastic_loads("mono_i", sizes, L)
    assert {kind: share.max() for kind, share in shares.items() if share.max() > ACCURACY} == {}
