"""Sections that distort: the rules alone would pass loads above their elastic critical ones."""

import numpy as np
import pytest

import sweep
from tests.validation.extrusions import FAMILIES
from tests.validation.shells.families import BEAMS
from tests.validation.shells.ratios import CASES

pytestmark = pytest.mark.slow

ALLOY = {"alloy": "6082-T6"}
HAT = {"h": 120, "b": 60, "c": 10, "tw": 2, "tf": 3.5, "L": 700}
CHANNEL = {"h": 82, "b": 51, "t": 2, "L": 900}


def one(section, strips="auto", **inputs):
    return sweep.evaluate(section, options={"strips": strips}, **inputs).iloc[0]


def drawn(midline):
    return sweep.Section(nodes=midline["nodes"], walls=midline["walls"])


# The elastic loads are those of cufsm-rs-py in one half-wave of the member's length.
@pytest.mark.parametrize(
    ("section", "inputs", "result", "elastic"),
    [
        ("hat", HAT, "N_b_Rd", 33.9e3),
        ("rhs", {"h": 280, "b": 70, "tw": 1.5, "tf": 6, "L": 3000}, "M_b_Rd", 24.8e6),
        (drawn(BEAMS["beam_finned_box"][0]), {"L": 3000}, "M_b_Rd", 24.5e6),
        (drawn(BEAMS["beam_planks"][0]), {"L": 1000, "My_Ed": -1e6}, "M_b_Rd", 10.1e6),
    ],
)
def test_a_member_that_distorts_is_held_below_its_elastic_load(section, inputs, result, elastic):
    assert one(section, **ALLOY, **inputs)[result] < elastic / 1.1


def test_critical_loads_are_lowered_whatever_the_material():
    box = {"h": 280, "b": 70, "tw": 1.5, "tf": 6, "L": 3000}
    moments = [one("rhs", **box, **material).Mcr for material in ({}, ALLOY, {"alloy": "6060-T5"})]
    assert moments == pytest.approx([24.8e6] * 3, rel=0.06)
    assert one("rhs", "never", **box).Mcr > 3 * 24.8e6


def test_a_moment_gradient_does_little_for_a_flange_that_sways_on_its_webs():
    box = {"h": 280, "b": 70, "tw": 1.5, "tf": 6, "L": 3000}
    gain = {
        each: one("rhs", each, **box, psi=0).Mcr / one("rhs", each, **box).Mcr for each in ("auto", "never")
    }
    assert 1 < gain["auto"] < 1.25 < 1.7 < gain["never"]


def test_a_post_with_slots_is_held_to_its_distortional_resistance_without_a_length():
    post = one(drawn(CASES["slot_post"]), **ALLOY, gamma_M1=1, N_Ed=1e5)
    assert post.N_c_Rd == post.N_d_Rd < CASES["slot_post"]["peak"]
    assert post.U_section == pytest.approx(1e5 / post.N_d_Rd)


def test_the_load_factor_reaches_the_capped_resistances():
    lipped = {"h": 150, "b": 60, "c": 8, "t": 2, "L": 400} | ALLOY
    column, beam = one("lipped_channel", **lipped, N_Ed=1e4), one("lipped_channel", **lipped, My_Ed=1e6)
    assert column.load_factor * 1e4 == pytest.approx(column.N_b_Rd)
    assert beam.load_factor * 1e6 == pytest.approx(beam.M_b_Rd)
    assert column.N_b_Rd <= column.N_d_Rd
    assert beam.M_b_Rd <= beam.My_d_Rd


@pytest.mark.parametrize(
    ("shape", "sizes"),
    [
        ("i", {"h": 200, "b": 100, "tw": 6, "tf": 9, "r": 8}),
        ("i", {"h": 103, "b": 120, "tw": 4, "tf": 3}),
        ("rhs", {"h": 100, "b": 60, "t": 4}),
        ("rhs", {"h": 102, "b": 102, "t": 2}),
        ("tube", {"d": 100, "t": 1.5}),
    ],
)
@pytest.mark.parametrize("strips", ["auto", "always"])
def test_a_plain_section_keeps_its_textbook_resistances_at_every_length(shape, sizes, strips):
    names, inputs = ["N_c_Rd", "N_b_Rd", "My_Rd", "M_b_Rd", "Mz_Rd"], {"L": np.geomspace(100, 9000, 30)}
    found, textbook = (
        sweep.evaluate(shape, columns=names, options={"strips": option}, **sizes, **inputs, **ALLOY)
        for option in (strips, "never")
    )
    assert found.equals(textbook)


def test_only_a_pin_ended_channel_of_class_4_feels_its_centroid_move():
    def kept(**inputs):
        with_strips, alone = (one("channel", each, **ALLOY, **CHANNEL | inputs) for each in ("auto", "never"))
        return with_strips.N_b_z_Rd / alone.N_b_z_Rd

    assert kept() < 0.8
    assert kept(kz=0.5) < 0.8  # that may be a brace
    assert kept(ky=0.5, kz=0.5, kw=0.5) == 1
    assert kept(t=9) == 1


def test_the_rules_alone_give_no_distortional_resistance():
    found = sweep.evaluate("hat", columns=["N_d_Rd"], options={"strips": "never"}, **HAT, **ALLOY)
    assert found.N_d_Rd.isna().all()
    assert (found.status == "ok").all()


def test_a_row_does_not_depend_on_its_neighbours():
    family, names = FAMILIES["hat"], ["N_b_Rd", "M_b_Rd", "N_d_Rd", "Ncr_TF"]
    sizes, lengths = family.seeded(6), np.array([[500.0], [1500.0]])
    sizes["tf"][2] = 200  # an impossible one among them
    together = sweep.evaluate("hat", columns=names, **sizes, L=lengths, **ALLOY)[names].to_numpy()
    alone = [
        sweep.evaluate("hat", columns=names, **{n: size[k] for n, size in sizes.items()}, L=L, **ALLOY)[names]
        for L in lengths.ravel()
        for k in range(6)
    ]
    np.testing.assert_allclose(together, np.concatenate(alone), rtol=1e-9)


@pytest.mark.parametrize("tw", [1.5, 2, 3])
def test_a_pin_ended_tee_carries_no_more_than_statics_allow_its_buckled_stem(tw):
    """With the load at the gross centroid the stem carries its share by area, less the flange's own help."""
    h, b, tf = 110, 80, 7
    x, stem = (h - tf) / tw, (h - tf) * tw
    rho = 10 / x - 24 / x**2  # Table 6.3, class A
    most = (rho + b * tf**2 / 4 / (stem * h / 2)) * (b * tf + stem) * 250
    material = {"fo": 250, "buckling_class": "A", "gamma_M1": 1}
    assert 0.6 * most < one("tee", h=h, b=b, tw=tw, tf=tf, L=200, **material).N_b_Rd < most


def test_a_column_that_fails_long_before_its_walls_buckle_hardly_feels_the_shift():
    long = ALLOY | CHANNEL | {"t": 3.5, "L": 5000}
    assert 0.98 < one("channel", **long).N_b_Rd / one("channel", "never", **long).N_b_Rd < 1


def test_a_shallow_arc_stays_below_the_moment_at_which_it_flattens():
    """Brazier's limit is 0.325·√(E·I³/f), where f = ∫m²/D is the arc's compliance under its own crushing."""
    R, s, t, E = 200, 70, 1.5, 70_000
    y = np.linspace(-s, s, 2001)
    load, step = t * (np.mean(y**2) - y**2) / (2 * R), y[1] - y[0]
    m = np.cumsum(np.cumsum(load)) * step**2
    inertia, f = np.sum(load**2 / t) * step, np.sum(m**2) * step / (E * t**3 / 12 / (1 - 0.3**2))
    limit = 0.325 * np.sqrt(E * inertia**3 / f)
    found = one(FAMILIES["arc"].section, R=R, s=s, t=t, L=2000, fo=250, buckling_class="A", gamma_M1=1)
    assert 0.65 * limit < found.M_b_Rd < limit


def test_thick_flanges_close_in_on_a_thin_web():
    """Rigid flanges, each turned by m = z·t·b²/2, bend the web uniformly. They can lose 3/4 of their I."""
    h, b, tw, tf, E = 45, 80, 1.5, 8, 70_000
    flanges, m = 2 * b * tf * (h / 2) ** 2, h / 2 * tf * b**2 / 2
    turn = m * h / 2 / (E * tw**3 / 12 / (1 - 0.3**2))
    f, squares, inertia = 2 * m * turn, 2 * tf * b**3 / 3 * turn**2, flanges + tw * h**3 / 12
    limit = E * inertia * np.sqrt(f / (3 * E * squares)) * (1 - 7 / 16 * 0.75 * flanges / inertia)
    sizes = {"h": h + tf, "b": b + tw / 2, "tw": tw, "tf": tf}
    found = one("channel", **sizes, fo=250, buckling_class="A", gamma_M1=1)
    assert found.My_Rd == pytest.approx(limit, rel=0.05)


def test_a_member_just_shorter_than_its_weakest_half_wave_is_held_below_its_elastic_load():
    """A bulb on a thin web sways in half-waves of about 1 m. The loads at 670 mm are cufsm-rs-py's."""
    path = [[-50.7, 0, 0], [50.7, 0, 9.2], [0, 0, 0], [0, 235.6, 1.7], [-6.5, 235.6, 0], [6.5, 235.6, 8.7]]
    found = one(sweep.Section(path=path), **ALLOY, gamma_M1=1, L=670)
    assert found.M_b_Rd < 0.983e6
    assert found.N_b_Rd < 21.8e3


def test_a_short_hat_whose_webs_fold_is_held_below_its_elastic_moment():
    """cufsm-rs-py gives 1.311 kNm at 310 mm, on the way to its minimum at 670 mm."""
    path = [
        [-56.1, 0, 0],
        [-44.3, 0, 4.5],
        [-16.8, 75.5, 1.5],
        [16.8, 75.5, 4.5],
        [44.3, 0, 1.5],
        [56.1, 0, 4.5],
    ]
    assert one(sweep.Section(path=path), **ALLOY, gamma_M1=1, L=310, Mz_Ed=1e5).M_b_z_Rd < 1.311e6
