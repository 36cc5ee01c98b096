"""Reading DXF files, and the faults that real ones have."""

import math
import re

import ezdxf
import pytest
import shapely

from sweep import InputError, InputWarning, Section
from sweep.sections.dxf import curves
from tests.sections.outlines.shapes import WAYS, as_lines_and_arcs, as_polylines, loops_of, write

pytestmark = pytest.mark.filterwarnings("error::sweep.InputWarning")

BOX = loops_of("rhs", h=100, b=60, tw=3, tf=3, r=8)
BOX_AREA = 100 * 60 - 94 * 54 - (4 - math.pi) * (8**2 - 5**2)
OUTER = [(-30, -50), (30, -50), (30, 50), (-30, 50)]
INNER = [(-27, -47), (27, -47), (27, 47), (-27, 47)]
SHARP_AREA = 100 * 60 - 94 * 54


@pytest.fixture
def file(tmp_path):
    return tmp_path / "die.dxf"


def area(file, **choices):
    return Section.from_dxf(file, **choices).outline.polygon.area


def drawn(file, *lines, also=None, **settings):
    """A file of polylines, which are closed only if they end where they start."""

    def draw(space):
        for line in lines:
            space.add_lwpolyline(line)
        if also:
            also(space)

    return write(file, [], also=draw, **settings)


def closed(points):
    return [*points, points[0]]


def scaled(loops, factor):
    return [[(y * factor, z * factor, bulge) for y, z, bulge in loop] for loop in loops]


@pytest.mark.parametrize("way", WAYS)
def test_each_way_of_drawing_gives_the_same_outline_in_the_file_s_coordinates(file, way):
    loops = [BOX[0], [(y + 1, z, bulge) for y, z, bulge in BOX[1]]]
    write(file, loops, way, turn=90, mirror=True, move=(5e5, -2e4))
    polygon = Section.from_dxf(file).outline.polygon
    assert polygon.area == pytest.approx(BOX_AREA, rel=3e-4)
    assert polygon.bounds == pytest.approx((5e5 - 50, -2e4 - 30, 5e5 + 50, -2e4 + 30), abs=0.01)
    assert polygon.interiors[0].centroid.coords[0] == pytest.approx((5e5, -2e4 - 1), abs=0.01)


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
@pytest.mark.parametrize("fmt", ["asc", "bin"])
def test_any_version_as_text_or_binary(file, version, fmt):
    write(file, BOX, as_lines_and_arcs, version=version, fmt=fmt)
    assert area(file, units="mm") == pytest.approx(BOX_AREA, rel=3e-4)


def test_circles_and_whole_ellipses(file):
    drawn(file, also=lambda space: (space.add_ellipse((0, 0), (50, 0), 0.6), space.add_circle((5, 0), 27)))
    assert area(file) == pytest.approx(math.pi * (50 * 30 - 27**2), rel=5e-4)


@pytest.mark.parametrize(
    "change",
    [lambda b: b"\xef\xbb\xbf" + b, lambda b: b.replace(b"\n", b"\r\n"), lambda b: b.replace(b"\n", b"  \n")],
)
def test_a_file_that_an_editor_has_saved(file, change):
    file.write_bytes(change(write(file, BOX).read_bytes().replace(b"\r\n", b"\n")))
    assert area(file) == pytest.approx(BOX_AREA, rel=3e-4)


def test_notes_dimensions_and_a_border_are_left_out(file):
    def clutter(space):
        space.add_text("6063-T6")
        space.add_linear_dim((0, 70), (-30, 50), (30, 50)).render()
        space.add_linear_dim((50, 0), (30, -50), (30, 50), angle=90).render().dimension.explode()
        space.add_line((0, -70), (0, 70))
        space.add_line((22, 50), (60, 90))  # from a vertex
        space.add_line((-30, 0), (-27, 3))  # of an exploded hatch
        space.add_circle((0, 0), 58.3, dxfattribs={"linetype": "CENTER"})
        space.add_circle((40, 60), 1.5)  # a zero
        space.add_lwpolyline([(-150, -100), (150, -100), (150, 110), (-150, 110)], close=True)
        space.doc.layers.add("old").freeze()
        space.add_circle((200, 0), 30, dxfattribs={"layer": "old"})

    assert area(write(file, BOX, as_lines_and_arcs, also=clutter)) == pytest.approx(BOX_AREA, rel=3e-4)


def test_lines_that_partly_cover_each_other(file):
    drawn(file, [(10, -50), *OUTER[1:], OUTER[0], (20, -50)], closed(INNER))
    assert area(file) == pytest.approx(SHARP_AREA)


def test_a_hole_that_is_reached_by_a_cut_of_no_width(file):
    assert area(drawn(file, [*closed(OUTER), *closed(INNER), OUTER[0]])) == pytest.approx(SHARP_AREA)


@pytest.mark.parametrize("end", [(-27, -46.9), (-27, -47.1)], ids=["short", "past"])
def test_a_small_gap_is_closed_with_a_warning(file, end):
    with pytest.warns(InputWarning, match=r"closed a gap of 0.1 mm at \(-27, -4[67]"):
        assert area(drawn(file, closed(OUTER), [*INNER, end])) == pytest.approx(SHARP_AREA)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([closed(OUTER), [*INNER, (-27, -44)]], r"inside the profile is open between .*\(-27, -44\)"),
        ([closed(OUTER), INNER[:3]], "inside the profile is open"),
        ([[*OUTER, (-30, -44)], closed(INNER)], r"round the profile is open between .*\(-30, -44\)"),
        ([OUTER[:3], [(28, 50), OUTER[3], (-30, -48)], closed(INNER)], "round the profile is open"),
        ([[*OUTER, (-30, -44)]], r"no closed loop.*\(-30, -44\)"),
    ],
)
def test_a_loop_that_stays_open_is_refused_with_its_place(file, lines, message):
    with pytest.raises(InputError, match=message):
        area(drawn(file, *lines))


def test_a_hole_of_loose_lines_is_not_filled_silently(file):
    with pytest.warns(InputWarning, match="lines inside the material"):
        area(drawn(file, closed(OUTER), [(-26, -47), (26, -47)], [(27, -46), (27, 46)]))


def test_an_outside_of_loose_lines_does_not_silently_leave_a_solid_bar(file):
    sides = [(-29, -50), (29, -50)], [(-29, 50), (29, 50)], [(30, -49), (30, 49)], [(-30, -49), (-30, 49)]
    with pytest.warns(InputWarning, match="read as a solid bar"):
        area(drawn(file, closed(INNER), *sides))


def test_a_hairline_slit_is_kept_and_reported(file):
    cells = shapely.box(-27, -47, 27, 47) - shapely.box(-27, 9, 27, 11) | shapely.box(4.9, 0, 5.1, 20)
    with pytest.warns(InputWarning, match=r"hairline slit.* at \(5, 10\)"):
        section = Section.from_dxf(drawn(file, closed(OUTER), cells.exterior.coords))
    assert len(section.outline.rings) == 2


def test_several_profiles_are_listed_and_never_guessed_between(file):
    def others(space):
        space.add_lwpolyline([(30, -40), (40, -40), (40, 0), (30, 0)], close=True)  # touches the box
        space.add_circle((0, 0), 20, dxfattribs={"layer": "Bar"})  # in its cell

    write(file, BOX, also=others)
    with pytest.raises(InputError, match=r"(?s)3 profiles.*'Bar'.*1: 40 x 40.*2: 60 x 100.*3: 10 x 40"):
        area(file)
    assert [area(file, profile=n) for n in (2, 3)] == pytest.approx([BOX_AREA, 400], rel=3e-4)
    assert area(file, layer="bar") == pytest.approx(400 * math.pi, rel=3e-4)
    for choices, message in (
        ({"profile": 4}, "no profile 4"),
        ({"profile": 0}, "from 1"),
        ({"layer": "x"}, "'Bar'"),
    ):
        with pytest.raises(InputError, match=message):
            area(file, **choices)


def test_a_circle_round_a_profile_may_or_may_not_be_material(file):
    write(file, BOX, also=lambda space: space.add_circle((0, 0), 60))
    with pytest.raises(InputError, match="2 profiles"):
        area(file)
    assert area(file, profile=2) == pytest.approx(BOX_AREA, rel=3e-4)


@pytest.mark.parametrize(("code", "factor"), [(1, 25.4), (5, 10), (6, 1000)])
def test_stated_units_are_converted(file, code, factor):
    assert area(write(file, scaled(BOX, 1 / factor), units=code)) == pytest.approx(BOX_AREA, rel=3e-4)


@pytest.mark.parametrize(("code", "message"), [(0, "states no units"), (6, "as m,"), (1, "as in,")])
def test_a_drawing_in_mm_with_other_units_or_none(file, code, message):
    write(file, BOX, units=code)
    with pytest.warns(InputWarning, match=f"{message}.*read as mm"):
        assert area(file) == pytest.approx(BOX_AREA, rel=3e-4)
    assert area(file, units="mm") == pytest.approx(BOX_AREA, rel=3e-4)


@pytest.mark.parametrize("code", [0, 4])
def test_inches_that_are_not_stated_are_refused(file, code):
    write(file, scaled(BOX, 1 / 25.4), units=code)
    with pytest.raises(InputError, match=r"3\.937.*give its units"):
        area(file)
    assert area(file, units="inch") == pytest.approx(BOX_AREA, rel=3e-4)
    with pytest.raises(InputError, match="expected mm"):
        area(file, units="kN")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda _: b"AC1032\0\0\0", "DWG.*save it as DXF"),
        (lambda _: b"", "not a DXF"),
        (lambda content: content[: len(content) // 2], "cut short"),
        (lambda content: re.sub(rb"\n22\.0", b"\nnan", content, count=1), "damaged"),
        (lambda content: re.sub(rb"\n22\.0", b"\n22,5", content, count=1), "damaged"),
    ],
)
def test_a_file_that_is_no_sound_dxf(file, change, message):
    file.write_bytes(change(write(file, BOX).read_bytes()))
    with pytest.raises(InputError, match=message):
        area(file)


@pytest.mark.parametrize(
    ("levels", "copies", "message"),
    [
        (20, 1, "blocks inside one another"),
        (12, 10, "too many entities"),
        (0, 1, "blocks inside one another"),
    ],
    ids=["deep", "many", "within itself"],
)
def test_blocks_past_the_limits_are_refused_before_they_are_placed(file, levels, copies, message):
    document = ezdxf.new(units=4)
    as_polylines(document.blocks.new("0"), BOX)
    for level in range(1, levels + 1):
        block = document.blocks.new(str(level))
        for _ in range(copies):
            block.add_blockref(str(level - 1), (0, 0))
    if not levels:
        document.blocks["0"].add_blockref("0", (0, 0))
    document.modelspace().add_blockref(str(levels), (0, 0))
    document.saveas(file)
    with pytest.raises(InputError, match=message):
        area(file)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_ENTITIES", "MAX_DRAWN_POINTS"])
def test_the_other_limits(file, monkeypatch, limit):
    monkeypatch.setattr(curves, limit, 10)
    with pytest.raises(InputError, match="the limit is 10"):
        area(write(file, BOX, as_lines_and_arcs))
