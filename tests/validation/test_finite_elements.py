"""Section constants against stored solid finite elements (sectionproperties). See docs/finite-elements.md."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep.sections.shapes import SHAPES


def stored(key, *files):
    texts = [Path(__file__).with_name(file).read_text(encoding="utf-8") for file in files]
    return [entry for text in texts for entry in json.loads(text)[key]]


BUILT_IN = stored("shapes", "fe_shapes.json", "fe_sections.json")
DRAWN = {entry["name"]: entry for entry in stored("drawn", "fe_drawn.json", "fe_sections.json")}
MODULI = ["A", "Iy", "Iz", "Wel_y", "Wel_z", "Wpl_y", "Wpl_z"]
# Their walls meet in one point, or their cell hardly warps: Iw is under 0.2 % of (Iy + Iz)²/A.
HARDLY_WARPING = ["unequal_angle", "tee", "tapered_tee", "star", "triangle", "trapezium"]


@cache
def compared(shape):
    """The computed and the finite-element constants, a row for each stored section of this shape."""
    entries = [entry for entry in BUILT_IN if entry["shape"] == shape]
    given = [entry["parameters"] for entry in entries]
    dimensions = {name: [row.get(name, row.get("t")) for row in given] for name in SHAPES[shape].dimensions}
    computed = sweep.evaluate(shape, **dimensions)
    assert len(computed) >= 30
    assert (computed.status == "ok").all()
    return computed, pd.DataFrame([entry["results"] for entry in entries])


@cache
def drawn(name):
    entry = DRAWN[name]
    computed = sweep.evaluate(sweep.Section(nodes=entry["nodes"], walls=entry["walls"]))
    return computed.iloc[0], pd.Series(entry["results"])


def polar_radius(solid):
    return np.sqrt((solid.Iy + solid.Iz) / solid.A)


@pytest.mark.parametrize("shape", SHAPES)
def test_area_inertias_and_moduli_of_a_shape_are_within_half_a_percent(shape):
    computed, solid = compared(shape)
    for name in MODULI:
        np.testing.assert_allclose(computed[name], solid[name], rtol=0.005, err_msg=name)


@pytest.mark.parametrize("shape", SHAPES)
def test_centroid_and_product_of_inertia_of_a_shape_are_those_of_its_outline(shape):
    computed, solid = compared(shape)
    radius = polar_radius(solid)
    for name, scale in (("y_gc", radius), ("z_gc", radius), ("Iyz", np.sqrt(solid.Iy * solid.Iz))):
        assert ((computed[name] - solid[name]) / scale).abs().max() < 0.001, name


@pytest.mark.parametrize("shape", SHAPES)
def test_torsion_constant_of_a_shape_is_within_five_percent(shape):
    computed, solid = compared(shape)
    np.testing.assert_allclose(computed.It, solid.It, rtol=0.05)


@pytest.mark.parametrize(
    ("shape", "tolerance"),
    [
        ("i", 0.04),
        ("channel", 0.04),
        ("zed", 0.05),
        ("lipped_channel", 0.05),
        ("hat", 0.05),
        ("mono_i", 0.12),
    ],
)
def test_warping_constant_of_a_flanged_shape_follows_the_solid(shape, tolerance):
    computed, solid = compared(shape)
    np.testing.assert_allclose(computed.Iw, solid.Iw, rtol=tolerance)


@pytest.mark.parametrize("shape", ["tee", "angle", "cruciform"])
def test_radiating_shapes_have_the_little_warping_of_their_thickness(shape):
    computed, solid = compared(shape)
    errors = (computed.Iw / solid.Iw - 1).abs()
    assert errors.median() < 0.1
    assert errors.max() < 0.5


@pytest.mark.parametrize("shape", SHAPES)
def test_shear_centre_of_a_typical_shape_is_near_the_solids(shape):
    computed, solid = (frame.iloc[0] for frame in compared(shape))
    for name in ("y_sc", "z_sc", "zj"):
        assert computed[name] == pytest.approx(solid[name], abs=0.05 * polar_radius(solid)), name


def wild_sections(shape):
    """Possible sections whose dimensions differ by up to 10 000 times, with radii up to all the room."""
    rng = np.random.default_rng(5)
    dimensions = {name: 10 ** rng.uniform(-1, 3, 40_000) for name in SHAPES[shape].dimensions}
    if "r" in dimensions:
        dimensions["r"] *= rng.integers(2, size=40_000)
    possible = (sweep.evaluate(shape, columns=["A"], **dimensions).status == "ok").to_numpy()
    assert possible.sum() > 500
    return {name: values[possible] for name, values in dimensions.items()}


@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
@pytest.mark.parametrize("shape", SHAPES)
def test_torsion_constants_stay_physical_far_outside_the_fitted_range(shape):
    result = sweep.evaluate(shape, columns=["A", "Iy", "Iz", "It", "Iw"], **wild_sections(shape))
    assert (result.It > 0).all()
    assert (result.Iw >= 0).all()
    # No section is stiffer than the ellipse with its inertias (Nicolai); the allowance is the fit's error.
    assert (result.It < 1.1 * 4 * result.Iy * result.Iz / (result.Iy + result.Iz)).all()


@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
@pytest.mark.parametrize("shape", SHAPES)
def test_torsion_constants_scale_with_the_dimensions(shape):
    small = wild_sections(shape)
    large = {name: 4 * values for name, values in small.items()}
    before, after = (sweep.evaluate(shape, columns=["It", "Iw"], **size) for size in (small, large))
    np.testing.assert_allclose(after.It, 4**4 * before.It, rtol=1e-9)
    np.testing.assert_allclose(after.Iw, 4**6 * before.Iw, rtol=1e-9)


def test_a_mono_i_with_equal_flanges_twists_as_the_i():
    web = {"h": [200, 60], "tw": [6, 12], "r": [14, 5], "columns": ["It", "Iw"]}
    plain = sweep.evaluate("i", b=80, tf=9, **web)
    mono = sweep.evaluate("mono_i", b_top=80, b_bottom=80, tf_top=9, tf_bottom=9, **web)
    np.testing.assert_allclose(mono[["It", "Iw"]], plain[["It", "Iw"]], rtol=1e-12)


@pytest.mark.parametrize("name", DRAWN)
def test_constants_of_a_thin_drawing_are_within_two_percent(name):
    computed, solid = drawn(name)
    for column in [*MODULI, "It"]:
        assert computed[column] == pytest.approx(solid[column], rel=0.02), column
    assert computed.Iyz == pytest.approx(solid.Iyz, abs=0.02 * np.sqrt(solid.Iy * solid.Iz))
    for column in ("y_gc", "z_gc"):
        assert computed[column] == pytest.approx(solid[column], abs=0.02 * polar_radius(solid)), column


@pytest.mark.parametrize("name", DRAWN)
def test_shear_centre_and_warping_of_a_thin_drawing_follow_the_solid(name):
    computed, solid = drawn(name)
    for column in ("y_sc", "z_sc", "zj"):
        assert computed[column] == pytest.approx(solid[column], abs=0.02 * polar_radius(solid)), column
    if name in HARDLY_WARPING:
        assert max(computed.Iw, solid.Iw) < 0.002 * solid.A * polar_radius(solid) ** 4
    else:
        assert computed.Iw == pytest.approx(solid.Iw, rel=0.05)
