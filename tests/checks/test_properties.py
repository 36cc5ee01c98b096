"""What must hold for any member, on seeded random ones."""

import math

import numpy as np
import pytest

import sweep
from sweep.registry import RESULTS
from sweep.sections.shapes import SHAPES
from tests.members import KINDS, one, random_case

pytestmark = pytest.mark.filterwarnings("ignore:the principal axes are turned", "ignore:.*is very small")

MATERIAL = {"fo": 240, "fu": 270, "buckling_class": "A"}
RULES = {"strips": "never"}  # the strips stop their searches at a tolerance
HAZ = {"rho_o_haz": 0.5, "rho_u_haz": 0.65}
RESISTANCES = ["N_t_Rd", "N_c_Rd", "My_Rd", "Mz_Rd", "N_b_y_Rd", "N_b_z_Rd", "N_b_T_Rd", "N_b_Rd", "M_b_Rd"]
POWERS = {
    "": 0,
    "deg": 0,
    "MPa": 0,
    "mm": 1,
    "mm2": 2,
    "kg/m": 2,
    "N": 2,
    "mm3": 3,
    "Nmm": 3,
    "mm4": 4,
    "mm6": 6,
}


def many(shape, count=200, seed=0):
    """Possible dimensions of a built-in shape, from stocky to slender."""
    random = np.random.default_rng(seed)
    h, t = random.uniform(80, 300, count), np.exp(random.uniform(np.log(1.5), np.log(9), count))
    b = h * random.uniform(0.45, 1.3, count)
    thick = {name: t * random.uniform(0.7, 1.4, count) for name in ("t", "tw", "tf", "tf_top", "tf_bottom")}
    sizes = {
        "h": h,
        "d": h,
        "b": b,
        "b_top": b,
        "b_bottom": 0.8 * b,
        "c": 0.25 * h,
        "r": t * random.integers(2, size=count),
    }
    return {name: (sizes | thick)[name] for name in SHAPES[shape].dimensions}


def numbers(frame):
    names = [name for name in frame if name in RESULTS and RESULTS[name].kind != "choice" and name != "row"]
    return {name: frame[name].to_numpy(float, na_value=np.nan) for name in names}


@pytest.mark.parametrize("shape", SHAPES)
def test_results_scale_with_their_dimensions(shape):
    def scaled(k):
        sizes = {name: k * values for name, values in many(shape).items()}
        loads = {"N_Ed": 2e4 * k**2, "My_Ed": 1e6 * k**3, "Mz_Ed": -1e5 * k**3}
        return numbers(
            sweep.evaluate(shape, **sizes, **MATERIAL, **loads, L=2500 * k, psi=0.3, options=RULES)
        )

    small, large = scaled(1), scaled(3)
    for name in small:
        noise = 1e-3 if name == "Iw" else 1e-9  # an angle has no warping constant but rounding
        expected = small[name] * 3 ** POWERS[RESULTS[name].unit]
        np.testing.assert_allclose(large[name], expected, rtol=1e-9, atol=noise, err_msg=name)


@pytest.mark.parametrize("code", ["EN1999-1-1:2007", "ENV1999-1-1"])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_longer_member_is_never_stronger(shape, code):
    lengths = np.geomspace(60, 20_000, 150)
    sizes = {name: values[:, None] for name, values in many(shape, 60).items()}
    alloy = np.resize(["6082-T6", "6063-T5", "5083-O"], (60, 1))
    frame = sweep.evaluate(shape, code=code, **sizes, alloy=alloy, L=lengths, columns=["N_b_Rd", "M_b_Rd"])
    assert (frame.status == "ok").all()
    for name in ("N_b_Rd", "M_b_Rd"):
        values = frame[name].to_numpy().reshape(60, -1)
        assert (values[:, 1:] <= values[:, :-1] * (1 + 1e-12)).all()


@pytest.mark.slow
@pytest.mark.parametrize("code", ["EN1999-1-1:2007", "ENV1999-1-1"])
@pytest.mark.parametrize(
    ("shape", "at"),
    [
        ("i", [0, "h/2 - tf"]),
        ("i", [0, "0.1 * h"]),
        ("mono_i", ["0.2 * b_top", "h/2"]),
        ("channel", ["-b/2", "-h/2"]),
        ("tee", [0, "-h/2"]),
        ("angle", ["-b/2", 0]),
        ("rhs", ["b/2", 0]),
        ("rhs", [0, "-h/2"]),
        ("hat", [0, "h/2"]),
        ("lipped_channel", ["b/2", "h/2 - c/2"]),
        ("tube", ["d/2", 0]),
    ],
)
def test_a_weld_never_strengthens_a_member(shape, at, code):
    inputs = many(shape) | {"alloy": "6082-T6", "code": code, "L": np.geomspace(100, 9000, 200)}
    inputs |= {"My_Ed": np.resize([1e6, -1e6], 200), "columns": RESISTANCES}
    plain = sweep.evaluate(shape, **inputs)
    for welded in (
        sweep.evaluate(sweep.Section(shape, welds=[{"at": at}]), **inputs),
        sweep.evaluate(shape, cross_weld=True, **inputs),
        sweep.evaluate(shape, x_weld=0.2 * inputs["L"], **inputs),
    ):
        assert (welded.status == "ok").all()
        assert (welded[RESISTANCES] <= plain[RESISTANCES] * (1 + 1e-12)).all(axis=None)
        assert (welded.N_t_Rd < plain.N_t_Rd).all()


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_U_grows_with_each_action_and_is_one_at_the_load_factor(kind):
    for seed in range(12):
        case = random_case(kind, seed)
        acting = {name: value for name, value in case.actions.items() if value}
        factor = one(case.section, **case.inputs)["load_factor"]
        if not acting or factor is None:
            continue
        at_limit = one(case.section, **case.inputs | {name: factor * value for name, value in acting.items()})
        assert at_limit["U"] == pytest.approx(1, abs=1e-11)
        for name, value in acting.items():
            U = sweep.evaluate(
                case.section, **case.inputs | {name: value * np.linspace(0, 5, 41) ** 3}
            ).U.to_numpy()
            assert (np.diff(U) >= -1e-12).all()
            assert U[-1] > U[0]


def test_a_weld_beyond_the_reversal_of_the_moment_is_checked_in_the_sense_that_acts_there():
    tee = {"h": 120, "b": 80, "tw": 4, "tf": 8, "alloy": "6082-T6", "L": 500, "x_weld": 500}
    reversing, same_at_weld = one("tee", **tee, My_Ed=2e6, psi=-0.5), one("tee", **tee, My_Ed=-1e6)
    assert reversing["U_section"] == pytest.approx(same_at_weld["U_section"])
    assert reversing["U"] > 1


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["tee", "mono_i", "hat"])
@pytest.mark.parametrize("sense", [1, -1])
def test_a_reversing_moment_never_passes_a_section_that_fails_under_the_smaller_end_moment(shape, sense):
    member = many(shape) | MATERIAL
    alone = sweep.evaluate(shape, **member, My_Ed=-sense * 1e6, columns=["N_c_Rd", "My_Rd"])
    member |= {"N_Ed": 0.45 * alone.N_c_Rd.to_numpy(), "columns": ["U_section"]}
    smaller = -sense * 0.5 * alone.My_Rd.to_numpy()
    far_end = sweep.evaluate(shape, **member, My_Ed=smaller)
    whole = sweep.evaluate(shape, **member, My_Ed=-2 * smaller, psi=-0.5)
    assert (whole.U_section >= np.minimum(far_end.U_section, 1) * (1 - 1e-12)).all()


@pytest.mark.parametrize("code", ["EN1999-1-1:2007", "ENV1999-1-1"])
@pytest.mark.parametrize(("shape", "at"), [("i", [0, "h/2 - tf"]), ("tee", [0, 0]), ("rhs", ["b/2", 0])])
def test_a_longer_welded_column_is_never_stronger(shape, at, code):
    sizes = {name: values[:, None] for name, values in many(shape, 120).items()}
    material = {"alloy": np.resize(["6082-T6", "6063-T5", "5083-O"], (120, 1)), "code": code} | HAZ
    material["cross_weld"] = np.resize([False, True], (120, 1))
    section, lengths = sweep.Section(shape, welds=[at]), np.geomspace(1, 20_000, 300)
    values = sweep.evaluate(section, **sizes, **material, L=lengths, columns="N_b_Rd").N_b_Rd.to_numpy()
    assert (np.diff(np.log(values.reshape(120, -1))) <= 1e-12).all()


def test_a_cross_welded_hollow_beam_fails_beyond_its_own_resistance():
    beam = {"h": 250, "b": 30, "t": 5, "L": 9000, "alloy": "6082-T6", "cross_weld": True}
    found = one("rhs", **beam)
    assert found["chi_LT"] < 0.8
    assert one("rhs", **beam, My_Ed=found["M_b_Rd"])["U"] == pytest.approx(1, rel=1e-12)


def test_no_action_gives_no_utilisation():
    found = one("i", h=200, b=100, t=6, L=3000, N_Ed=0, **MATERIAL)
    assert (found["U"], found["load_factor"], found["status"]) == (0, math.inf, "ok")


@pytest.mark.parametrize("shape", ["i", "rhs", "channel", "tube", "cruciform", "zed"])
def test_an_action_beyond_its_own_resistance_never_passes(shape):
    inputs = many(shape) | MATERIAL | {"L": 3000, "psi": np.resize([1, 0.5, 0, -1], 200)}
    found = sweep.evaluate(shape, **inputs)
    assert (sweep.evaluate(shape, **inputs, N_Ed=1.001 * found.N_b_Rd).U > 1).all()
    assert (sweep.evaluate(shape, **inputs, My_Ed=1.001 * found.M_b_Rd).U > 1).all()
    assert (sweep.evaluate(shape, **inputs, N_Ed=-1.001 * found.N_t_Rd).U > 1).all()


def test_mirroring_the_section_and_the_moment_changes_nothing():
    up = many("mono_i")
    down = up | {
        "b_top": up["b_bottom"],
        "b_bottom": up["b_top"],
        "tf_top": up["tf_bottom"],
        "tf_bottom": up["tf_top"],
    }
    member = (
        MATERIAL | HAZ | {"L": 1500, "psi": np.resize([1, 0.4, -0.6], 200), "N_Ed": np.resize([0, -1e4], 200)}
    )
    columns = [*RESISTANCES, "Mcr", "class_y", "U_section", "U_y", "U", "load_factor"]
    for moment in (2e6, -2e6):
        first, second = (
            numbers(
                sweep.evaluate(
                    sweep.Section("mono_i", welds=[[0, f"{side} * 0.3 * h"]]),
                    **sizes,
                    **member,
                    My_Ed=side * moment,
                    columns=columns,
                )
            )
            for side, sizes in ((1, up), (-1, down))
        )
        for name in columns:
            np.testing.assert_allclose(first[name], second[name], rtol=1e-9, err_msg=name)


def test_mirroring_across_an_axis_without_a_moment_changes_nothing():
    def channel(side):
        path = [[side * 60, 80], [0, 80, 4], [0, -80, 6], [side * 60, -80, 4]]
        return one(sweep.Section(path=path), **MATERIAL, L=900, N_Ed=4e4, My_Ed=5e6)

    assert channel(1)["alpha_z"] != pytest.approx(channel(-1)["alpha_z"], rel=0.01)
    assert channel(1)["U"] == pytest.approx(channel(-1)["U"], rel=1e-9)


def test_turning_a_beam_on_its_side_does_not_escape_lateral_buckling():
    nodes = [[-40, 100], [0, 100], [40, 100], [-40, -100], [0, -100], [40, -100]]
    walls = [[0, 2, 8], [3, 5, 8], [1, 4, 6]]
    member = MATERIAL | {"L": 3000, "N_Ed": 1e4}
    upright = one(sweep.Section(nodes=nodes, walls=walls), **member, My_Ed=4e6)
    lying = one(sweep.Section(nodes=[node[::-1] for node in nodes], walls=walls), **member, Mz_Ed=4e6)
    assert upright["chi_LT"] < 0.5
    assert lying["U_LT"] == pytest.approx(upright["U_LT"], rel=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_a_row_does_not_depend_on_its_neighbours(shape):
    count = 150
    random = np.random.default_rng(1)
    inputs = many(shape, count) | {
        "alloy": random.choice(["6082-T6", "6060-T5", "5083-H14"], count),
        "L": random.uniform(300, 6000, count),
        "psi": random.choice([1, 0.3, -0.7], count),
        "cross_weld": random.random(count) < 0.3,
        "N_Ed": random.choice([0, 2e4, -2e4], count),
        "My_Ed": random.choice([0, 1e6, -1e6], count),
        "Mz_Ed": random.choice([0, 1e5], count),
    }
    inputs[next(iter(inputs))][::7] = 4  # impossible, or nearly
    together = sweep.evaluate(shape, **inputs)
    expected = numbers(together)
    for row in range(0, count, 11):
        alone = sweep.evaluate(shape, **{name: values[row : row + 1] for name, values in inputs.items()})
        assert alone.status[0] == together.status[row]
        for name, values in numbers(alone).items():
            noise = 1e-6 if name == "Iw" else 0
            np.testing.assert_allclose(values[0], expected[name][row], rtol=1e-12, atol=noise, err_msg=name)
