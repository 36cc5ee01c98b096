"""Mcr against the printed tables and against an eigenvalue solution that uses no C factors."""

from itertools import product
from math import pi, sqrt

import numpy as np
import pytest

import sweep
from sweep.checks.eurocode9.three_factors import moment_by_factors
from sweep.codes.moment_factors import LOAD_CASES
from sweep.registry import COLUMNS
from sweep.status import Status
from tests.reference import lateral_eigenvalue, lateral_tables

E, G = 70e3, 27e3
ENDS_MEANT = {1: [1], 0.7: ["0.7L", "0.7R"], 0.5: [0.5]}


def plate_girder(top, bottom, h=200, tf=8, tw=5):
    """Thin-walled constants for these flange widths, with the top flange compressed."""
    I_top, I_bottom = tf * top**3 / 12, tf * bottom**3 / 12
    Iz = I_top + I_bottom
    centroid = (top * tf * h + h * tw * h / 2) / ((top + bottom) * tf + h * tw)
    up, down = h - centroid, -centroid
    Iy = tf * (top * up**2 + bottom * down**2) + tw * (up**3 - down**3) / 3
    cubic = up * I_top + down * I_bottom + tf * (top * up**3 + bottom * down**3) + tw * (up**4 - down**4) / 4
    zj = 0.0 if top == bottom else h * I_top / Iz - centroid - cubic / (2 * Iy)
    It, Iw = ((top + bottom) * tf**3 + h * tw**3) / 3, I_top * I_bottom / Iz * h**2
    return {"Iz": Iz, "It": It, "Iw": Iw, "zj": zj, "psi_f": (I_top - I_bottom) / Iz}


EQUAL, WIDE_TOP, WIDE_BOTTOM = plate_girder(100, 100), plate_girder(100, 60), plate_girder(60, 100)
TEE, INVERTED_TEE = plate_girder(100, 0), plate_girder(0, 100)


def stage(section=EQUAL, L=3000, load_case="end_moments", kz=1, kw=1, wanted=(), **others):
    number = LOAD_CASES.index(load_case) if isinstance(load_case, str) else load_case
    values = {"E": E, "G": G, "L_LT": L, "load_case": number, "kz_LT": kz, "kw_LT": kw, "psi": 1, "zg": 0}
    values |= {"I_lateral": section["Iz"], **section, **others}
    return moment_by_factors({name: np.atleast_2d(value) for name, value in values.items()}, wanted)


def moment(section=EQUAL, **inputs):
    return stage(section, **inputs)["Mcr"].item()


def by_table(section=EQUAL, L=3000, kz=1, **inputs):
    return min(lateral_tables.critical_moment(L, **section, kz=ends, **inputs) for ends in ENDS_MEANT[kz])


def by_factors(section, *factors, L=3000, **inputs):
    Iz, It, Iw, zj = (section[name] for name in ("Iz", "It", "Iw", "zj"))
    return lateral_tables.three_factor_moment(L, Iz, It, Iw, *factors, zj=zj, **inputs)


def by_eigenvalue(section=EQUAL, L=3000, kz=1, kw=1, **inputs):
    constants = {name: section[name] for name in ("Iz", "It", "Iw", "zj")}
    return min(
        lateral_eigenvalue.critical_moment(L, **constants, kz=lateral, kw=warping, **inputs)
        for lateral, warping in product(ENDS_MEANT[kz], ENDS_MEANT[kw])
    )


def random_beams(seed, count):
    """Inputs that vary in every way from row to row, some of them beyond the tables."""
    random = np.random.default_rng(seed)
    girders = [
        plate_girder(*widths) for widths in random.permuted([(100, 100), (100, 60), (100, 0)] * count, axis=1)
    ]
    section = {name: np.array([girder[name] for girder in girders[:count]]) for name in EQUAL}
    return section, {
        "L": random.uniform(500, 8000, count),
        "load_case": random.integers(3, size=count),
        "psi": random.uniform(-1, 1.5, count).clip(max=1),
        "zg": random.choice([-300, -100, 0, 100, 300], count),
        "kz": random.choice([0.5, 0.6, 0.7, 0.85, 1, 1, 2], count),
        "kw": random.choice([0.5, 0.6, 0.7, 0.85, 1, 1], count),
    }


def test_the_load_cases_are_numbered_as_in_the_registry():
    assert tuple(COLUMNS["load_case"].choices) == LOAD_CASES


@pytest.mark.parametrize("kz", [1, 0.7, 0.5])
@pytest.mark.parametrize("L", [800, 3000, 20000])
def test_a_symmetric_beam_under_end_moments_has_the_value_of_the_table(kz, L):
    psi = np.linspace(-1, 1, 25)
    expected = [by_table(L=L, kz=kz, psi=ratio) for ratio in psi]
    assert stage(L=L, kz=kz, psi=psi)["Mcr"][0] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("psi_f", [-1, -0.96, -0.9, -0.4, 0.4, 0.9, 0.93, 1])
def test_the_formula_reads_every_cell_of_the_tables(psi_f):
    section = WIDE_TOP | {"zj": 70 * psi_f, "psi_f": psi_f}
    cases = [{"psi": psi} for psi in np.linspace(-1, 1, 17)]
    cases += [{"load_case": load, "kz": kz, "kw": kw, "zg": 60} for load, kz, kw in lateral_tables.TRANSVERSE]
    for case in cases:
        found = stage(section, wanted=["Mcr_formula"], **case)["Mcr_formula"].item()
        assert found == pytest.approx(by_table(section, **case), rel=1e-12), case


def test_the_steps_for_the_sheet_are_those_of_annex_i():
    steps = ["kappa_wt", "zeta_g", "zeta_j", "C1_used", "C2_used", "C3_used"]
    found = stage(WIDE_TOP, L=4000, load_case="uniform", kz=0.5, zg=40, wanted=steps)
    kappa_wt = pi / 4000 * sqrt(E * WIDE_TOP["Iw"] / (G * WIDE_TOP["It"]))
    zeta = pi / 2000 * sqrt(E * WIDE_TOP["Iz"] / (G * WIDE_TOP["It"]))
    expected = [kappa_wt, 40 * zeta, WIDE_TOP["zj"] * zeta, 0.947 + 0.05 * kappa_wt, 0.407, 0.478]
    assert [found[name].item() for name in steps] == pytest.approx(expected, rel=1e-12)
    assert set(found) == {"Mcr", *steps}


@pytest.mark.parametrize("section", [EQUAL, WIDE_TOP, INVERTED_TEE])
@pytest.mark.parametrize("k", [0.3, 0.5, 0.7, 0.85, 1, 2])
def test_a_uniform_moment_with_equal_restraints_is_a_simple_span_of_the_buckling_length(section, k):
    assert moment(section, kz=k, kw=k) == pytest.approx(by_factors(section, 1, 0, 1, L=k * 3000), rel=1e-12)


def test_c1_does_not_rise_with_warping_when_both_restraints_act():
    assert moment(psi=0, kz=0.5, kw=0.5) == pytest.approx(by_factors(EQUAL, 1.753, kz=0.5, kw=0.5), rel=1e-12)


@pytest.mark.parametrize("section", [EQUAL, WIDE_TOP, TEE])
@pytest.mark.parametrize(("kz", "tabulated"), [(0.85, 1), (0.7 + 1e-15, 0.7)])
def test_end_moments_round_kz_up(section, kz, tabulated):
    assert moment(section, psi=-0.25, kz=kz) == pytest.approx(moment(section, psi=-0.25, kz=tabulated))


def test_rounding_kz_up_never_makes_a_falling_moment_worse_than_a_uniform_one():
    assert moment(psi=0.95, kz=0.8) == pytest.approx(by_factors(EQUAL, 1, kz=0.8), rel=1e-12)


def test_transverse_loads_interpolate_in_kz():
    middle = (1.132 + 0.997) / 2, (0.459 + 0.407) / 2
    expected = by_factors(EQUAL, *middle, L=2000, kz=0.75, zg=100)
    assert moment(L=2000, load_case="uniform", kz=0.75, zg=100) == pytest.approx(expected, rel=1e-12)


# The table in docs/critical-moment.md, with the tables' Mcr over the eigenvalue.
UNSAFE = [
    (EQUAL, {"L": 2000, "kz": 0.5, "kw": 0.5}, 1.13),
    (EQUAL, {"L": 1000, "load_case": "point", "zg": -300, "kz": 0.5}, 1.32),
    (WIDE_BOTTOM, {"L": 8000, "psi": -0.5}, 1.07),
    (WIDE_TOP, {"L": 1000, "psi": -0.5, "kz": 0.5}, 1.62),
    (TEE, {"L": 1000, "psi": -0.25}, 7.73),
    (TEE, {"L": 1000, "load_case": "point", "zg": 100}, 1.23),
    (INVERTED_TEE, {"L": 1000, "load_case": "point", "zg": -100}, 2.88),
]


@pytest.mark.parametrize(("section", "case", "excess"), UNSAFE)
def test_where_the_tables_are_unsafe_mcr_is_not(section, case, excess):
    true = by_eigenvalue(section, **case, elements=160)
    assert by_table(section, **case) / true == pytest.approx(excess, rel=0.01)
    assert 0.999 < moment(section, **case) / true < 1.051


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_mcr_is_the_table_where_it_is_safe_and_close_to_the_eigenvalue_elsewhere(seed):
    random = np.random.default_rng(seed)
    limited = 0
    for _ in range(60):
        section = plate_girder(*random.permutation([100, random.choice([100, *random.uniform(25, 80, 2)])]))
        case = {
            "L": 500 * 16 ** random.random(),
            "load_case": str(random.choice(LOAD_CASES)),
            "psi": min(random.uniform(-1, 1.2), 1),
            "zg": random.uniform(-400, 400),
            "kz": random.choice([1, 1, 0.7, 0.5]),
            "kw": random.choice([1, 1, 0.7, 0.5]),
        }
        found = stage(section, wanted=["Mcr_formula"], **case)
        true = by_eigenvalue(section, **case, elements=32)
        allowed = true * (1.03 if section["zj"] else 1.05)
        if found["Mcr"].item() != found["Mcr_formula"].item():
            limited += 1
            assert found["Mcr"].item() == pytest.approx(allowed, rel=0.005), case
        assert found["Mcr"].item() <= min(found["Mcr_formula"].item(), 1.005 * allowed), case
    assert 0 < limited < 60, "the sample must reach both branches"


@pytest.mark.parametrize(
    ("section", "case", "largest_moment_on_the_stem"),
    [
        (TEE, {"psi": -0.25}, 0.25),
        (TEE, {"psi": -0.75, "kz": 0.5, "kw": 0.5}, 0.75),
        (INVERTED_TEE, {"psi": 0}, 1),
        (INVERTED_TEE, {"load_case": "point"}, 1),
    ],
)
def test_a_short_tee_buckles_when_its_compressed_stem_uses_up_the_torsional_stiffness(
    section, case, largest_moment_on_the_stem
):
    limit = G * section["It"] / (2 * abs(section["zj"]) * largest_moment_on_the_stem)
    assert moment(section, L=1000, **case) == pytest.approx(1.03 * limit, rel=0.005)


def test_a_restraint_between_the_rows_is_limited_between_its_neighbours():
    case = {"L": 1000, "load_case": "point", "zg": -600}
    found = stage(kz=np.array([1, 0.999, 0.9, 0.6, 0.501, 0.5]), kw=1, **case)["Mcr"][0]
    assert (np.diff(found) > 0).all()
    assert found[1] == pytest.approx(1.05 * by_eigenvalue(**case), rel=0.005)
    assert found[-2] == pytest.approx(1.05 * by_eigenvalue(kz=0.5, **case), rel=0.005)


def test_mcr_never_rises_with_length_and_has_no_jump():
    section, inputs = random_beams(1, 90)
    inputs["kz"] = inputs["kz"].clip(max=1)
    columns = [{name: value[:, None] for name, value in group.items()} for group in (section, inputs)]
    L = np.geomspace(300, 30000, 1000)
    slope = np.diff(np.log(stage(columns[0], **columns[1] | {"L": L})["Mcr"])) / np.diff(np.log(L))
    assert slope.max() < 1e-9  # a short tee is level
    assert slope.min() > -2.5


@pytest.mark.parametrize("given", [{}, {"C1": 1.3}, {"C2": 0.4}])
def test_a_row_does_not_depend_on_its_neighbours(given):
    section, inputs = random_beams(2, 150)
    together = stage(section, **inputs, **given)
    for row in range(150):
        own_section, own = (
            {name: value[row] for name, value in group.items()} for group in (section, inputs)
        )
        alone = stage(own_section, **own, **given)
        np.testing.assert_allclose(alone["Mcr"].item(), together["Mcr"][0, row], rtol=1e-12)
        assert alone.get("status", 0) == together["status"][0, row]


def test_impossible_rows_neither_raise_nor_disturb_the_others():
    section, inputs = random_beams(3, 40)
    values = section | inputs
    clean = stage(section, **inputs)["Mcr"][0]
    for name, bad in product(values, [np.nan, np.inf, -np.inf, 0, -7, 1e300]):
        spoiled = values | {name: np.where(np.arange(40) % 2, bad, values[name])}
        found = stage({key: spoiled[key] for key in section}, **{key: spoiled[key] for key in inputs})
        np.testing.assert_allclose(found["Mcr"][0, ::2], clean[::2], rtol=1e-12)


@pytest.mark.parametrize(
    ("section", "inputs", "factors"),
    [
        (TEE, {"psi": -0.25, "kz": 2, "zg": 50, "C1": 2.1, "C2": 0.3, "C3": 0.85}, (2.1, 0.3, 0.85)),
        (EQUAL, {"kz": 2, "psi": 0, "C1": 1.4}, (1.4, 0, 0)),
        (EQUAL, {"load_case": "point", "zg": 100, "C1": 1.5}, (1.5, 0.553, 0)),
        (WIDE_TOP, {"load_case": "uniform", "C1": 1.2}, (1.2, 0, 0.525)),
        (WIDE_TOP, {"C1": 1}, (1, 0, 1)),
        (WIDE_TOP, {"C3": 0.6}, (1, 0, 0.6)),
        (EQUAL, {"zg": 100, "C2": 0.5}, (1, 0.5, 0)),
    ],
)
def test_the_users_factors_win_over_the_tables(section, inputs, factors):
    expected = by_factors(section, *factors, zg=inputs.get("zg", 0), kz=inputs.get("kz", 1))
    assert moment(section, **inputs) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("section", "inputs"),
    [
        (EQUAL, {"psi": 0.5, "kz": 2}),
        (EQUAL, {"load_case": "point", "kz": 0.4}),
        (EQUAL, {"load_case": "uniform", "kw": 0.4}),
        (EQUAL, {"C1": 1.13, "zg": 100}),
        (EQUAL, {"C1": 1.13, "zg": 100, "load_case": "uniform", "kz": 2}),
        (WIDE_TOP, {"C1": 1.13}),
        (WIDE_TOP, {"C1": 1.13, "load_case": "uniform", "kz": 2}),
        (TEE, {"C1": 2.05, "psi": -0.25}),
    ],
)
def test_a_factor_that_nobody_supplies_gives_a_reason_and_no_number(section, inputs):
    found = stage(section, **inputs)
    assert np.isnan(found["Mcr"]).all()
    assert found["status"].dtype == np.uint8
    assert found["status"].item() == Status.NO_C_FACTORS.code


@pytest.mark.parametrize(("My_Ed", "psi"), [(1e6, -0.25), (-1e6, -1)])
def test_a_tee_in_reversed_bending_is_limited_through_the_public_interface(My_Ed, psi):
    tee = {"h": 200, "b": 100, "tw": 5, "tf": 8, "r": 0, "alloy": "6082-T6", "L": 1500}
    row = sweep.evaluate("tee", **tee, My_Ed=My_Ed, psi=psi, columns=["Iz", "It", "Iw", "zj", "Mcr"]).iloc[0]
    section = {"Iz": row.Iz, "It": row.It, "Iw": row.Iw, "zj": np.sign(My_Ed) * row.zj}
    assert 0.9 < row.Mcr / by_eigenvalue(section, L=1500, psi=psi, elements=60) < 1.035
