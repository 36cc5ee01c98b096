"""docs/shapes.md says what the engine does, and its pictures measure the engine's outlines."""

import re

import numpy as np
import pytest
from matplotlib.path import Path

import sweep
from docs.tooling.pages import ROOT
from docs.tooling.shape_dimensions import Length, Radius, dimensions_of, sizes_of
from docs.tooling.shape_pictures import arc_middle, outline_of, picture
from sweep.reading.expressions import Expression
from sweep.report.section_drawing.outline import area
from sweep.sections.shapes import SHAPES

PAGE = (ROOT / "docs" / "shapes.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## `(\w+)`\n(.*?)(?=^## |\Z)", PAGE, re.M | re.S))


def test_every_shape_has_its_section_and_picture():
    assert list(SECTIONS) == list(SHAPES)
    assert all(f"images/shapes/{shape}.png" in text for shape, text in SECTIONS.items())


def documented_status(shape, sizes):
    rules = re.findall(r"^\| `(.*)` \| (.*) \|$", SECTIONS[shape], re.M)
    holds = [Expression(condition, "shapes.md").evaluate(sizes).astype(bool) for condition, _ in rules]
    return np.select(holds, [status for _, status in rules], "ok")


@pytest.mark.parametrize("shape", SHAPES)
def test_the_listed_conditions_give_the_status_of_every_row(shape):
    # Small whole numbers, so that many rows lie exactly on a limit.
    random = np.random.default_rng(1)
    sizes = {
        name: random.integers(name not in "rc", 17 if name[0] in "hbd" else 7, 4000).astype(float)
        for name in SHAPES[shape].dimensions
    }
    expected = documented_status(shape, sizes)
    if shape == "lipped_channel":
        plain = sizes | {"tw": sizes["t"], "tf": sizes["t"], "r": np.zeros(4000)}
        has_no_lip = (sizes["c"] == 0) | (sizes["c"] == sizes["t"])
        expected = np.where(has_no_lip, documented_status("channel", plain), expected)
    assert list(sweep.evaluate(shape, columns=["A"], **sizes)["status"]) == list(expected)
    assert len(set(expected)) == SECTIONS[shape].count("\n| `") + 1 + (shape == "lipped_channel")


def lies_on_a_face(point, polygons):
    turn = np.linspace(0.1, 0.1 + 2 * np.pi, 16, endpoint=False)
    around = np.asarray(point) + 0.05 * np.column_stack([np.cos(turn), np.sin(turn)])
    in_metal = sum(np.sign(area(each)) * Path(each).contains_points(around) for each in polygons) > 0
    return in_metal.any() and not in_metal.all()


@pytest.mark.parametrize("shape", SHAPES)
def test_each_dimension_of_a_picture_touches_the_outline_and_has_its_size(shape):
    sizes, dimensions, polygons = sizes_of(shape), dimensions_of(shape), outline_of(shape)
    assert {each.name for each in dimensions} == set(sizes) == set(SHAPES[shape].dimensions)
    for each in dimensions:
        if isinstance(each, Radius):
            assert lies_on_a_face(arc_middle(each, sizes["r"]), polygons)
            continue
        run = np.subtract(each.end, each.start)
        measured = run * (np.array(each.shift) == 0) if isinstance(each, Length) else run
        assert np.linalg.norm(measured) == pytest.approx(sizes[each.name])
        assert lies_on_a_face(each.start, polygons)
        assert lies_on_a_face(each.end, polygons)
    corners = np.vstack(polygons)
    assert corners.min(axis=0) == pytest.approx(-corners.max(axis=0)), "the origin is the centre of the box"


def test_a_picture_is_drawn_as_png():
    assert picture("rhs").startswith(b"\x89PNG")
