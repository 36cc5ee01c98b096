import numpy as np
import pytest
from numpy.testing import assert_allclose

import sweep
from sweep.engine.branching import Refused, Split
from sweep.sections.drawn import drawn_geometry
from sweep.sections.section import Section
from sweep.status import Status
from tests.sections.drawn.drawings import arc, box, line, section

SQUARE = [(0, 0), (100, 0), (100, 100), (0, 100)]


def size(walls):
    geometry = drawn_geometry(section(walls), {})
    return len(geometry.nodes), len(geometry.walls)


def refusal(drawing):
    with pytest.raises(Refused) as caught:
        drawn_geometry(drawing if isinstance(drawing, Section) else section(drawing), {})
    return caught.value


@pytest.mark.parametrize("gap", [0, 1e-12, 0.004])
def test_coincident_nodes_close_a_cell(gap):
    assert size(line([*SQUARE, (gap, gap)], 2)) == (4, 4)


def test_a_slit_leaves_the_cell_open():
    assert size(line([(50.1, 0), *SQUARE[1:], (0, 0), (50, 0)], 2)) == (6, 5)


def test_a_node_on_a_wall_is_a_junction_with_the_thickness_there():
    geometry = drawn_geometry(section([((0, 0), (100, 0), 10, 5), ((20, 0.001), (20, 50), 3, 3)]), {})
    assert [(wall.t0, wall.t1) for wall in geometry.walls] == [(10, 9), (9, 5), (3, 3)]
    assert geometry.nodes[geometry.walls[2].start] == (20, 0)


def test_walls_may_cross_where_a_third_wall_ends():
    assert size(
        line([(-50, 0), (50, 0)], 2) + line([(0, -50), (0, 50)], 2) + line([(0, 0), (40, 40)], 2)
    ) == (6, 5)


def test_walls_of_no_length_and_unused_nodes_are_dropped():
    drawing = Section(
        nodes=[[0, 0], [9, 9], [50, 0], [50, 0], [50, 30]], walls=[[0, 2, 2], [2, 3, 2], [3, 4, 2]]
    )
    assert drawn_geometry(drawing, {}).nodes == [(0, 0), (50, 0), (50, 30)]


def test_a_split_taper_is_one_wall_but_a_step_is_two():
    split = [((50, 0), (20, 0), 7.5, 9), ((0, 0), (20, 0), 10, 9), ((50, 0), (100, 0), 7.5, 5)]
    geometry = drawn_geometry(section(split), {})
    (wall,) = geometry.walls
    assert {(geometry.nodes[node].y, wall.t_at(node)) for node in wall[:2]} == {(0, 10), (100, 5)}
    assert size(line([(0, 0), (50, 0)], 4) + line([(50, 0), (100, 0)], 3)) == (3, 2)


@pytest.mark.slow
def test_a_finely_drawn_arc_keeps_its_nodes():
    assert size(line(arc((0, 0), 100, 0, 360, 1000), 5)) == (1000, 1000)


@pytest.mark.parametrize(
    "walls",
    [
        box() + line([(100, 0), (100, 0.3)], 2),
        line([(50, 0), *arc((0, 1.5), 1.5, -90, -180, 30), (-1.5, 50)], 2),
        line([(0, 0), (50, 0), (50, 2), (30, 2)], 2),
    ],
    ids=["stub", "tight bend", "closed hem"],
)
def test_walls_that_touch_at_their_own_joint_are_accepted(walls):
    assert size(walls)[1] >= len(walls)


@pytest.mark.parametrize(
    ("walls", "status", "named"),
    [
        (box() + line([(0, 50), (50, 50)], 2), Status.NOT_CONNECTED, "joins walls[4] to"),
        (box() + line([(100, -100), (100, 20)], 2), Status.WALLS_CROSS, "walls[1] and walls[4]"),
        (box() + line([(200, 0), (0, 0)], 2), Status.WALLS_OVERLAP, "walls[1] and walls[4]"),
        (
            line([(0, 0), (50, 0)], 2) + line([(45, 0), (99, 0)], 2),
            Status.WALLS_OVERLAP,
            "walls[0] and walls[1]",
        ),
        (line([(0, 0), (50, 0), (50, 1), (40, 1)], 2), Status.WALLS_OVERLAP, "walls[0] and walls[2]"),
        (box() + line([(100, -100), (100, -1)], 2), Status.NEAR_MISS, "node 9 and walls[1]"),
        (line([*SQUARE, (-0.2, 0.2)], 2), Status.NEAR_MISS, "node 7 and walls[0]"),
        (box() + line([(0, -100), (100, -0.1), (200, -100)], 2), Status.NEAR_MISS, "node 9 and walls[1]"),
        (line([(5, 5), (5, 5)], 2), Status.NO_WALLS, "no wall"),
        (line(SQUARE[:2], 2) * 400, Status.WALLS_OVERLAP, "too many"),
    ],
)
def test_a_faulty_drawing_is_refused_by_the_users_numbers(walls, status, named):
    error = refusal(walls)
    assert error.status == status
    assert named in str(error)


def test_a_swept_thickness_below_zero_is_refused_by_its_wall():
    drawing = section(line(SQUARE[:2], 2) + line(SQUARE[1:3], "t - 3"))
    with pytest.raises(Refused, match=r"zero or negative: the thickness of walls\[1\]"):
        drawn_geometry(drawing, {"t": np.array([1.0, 3.0])})


def test_a_path_is_refused_by_its_own_entries():
    crossed = Section(path=[[0, 0], [50, 50, 2], [50, 0, 2], [0, 50, 2]])
    with pytest.raises(sweep.InputError, match=r"walls cross: path\[1\] and path\[3\]"):
        sweep.evaluate(crossed)


def test_a_change_of_topology_in_a_late_row_is_noticed():
    drawing = Section(path=[[0, 0], [100, 0, 2], [100, 100, 2], [0, 100, 2], [0, "gap", 2]])
    gap = np.full((3, 100), 20.0)
    gap[2, 77] = 0
    with pytest.raises(Split) as caught:
        drawn_geometry(drawing, {"gap": gap})
    assert np.argwhere(caught.value.key != caught.value.key[0, 0]).tolist() == [[2, 77]]


def test_each_row_of_a_degenerating_drawing_gets_its_own_answer():
    drawing = Section(path=[[0, 0], [100, 0, "t"], [100, 100, "t"], [0, 100, "t"], [0, "gap", "t"]])
    gaps, t = [20, 0, 0.5, -20, 100, np.inf, 20], [2, 2, 2, 2, 2, 2, 0]
    frame = sweep.evaluate(drawing, gap=gaps, t=t, columns=["It"])
    refused = [Status.NEAR_MISS, Status.NOT_FINITE, Status.BAD_DIMENSION]
    assert list(frame.status[[2, 5, 6]]) == [status.value for status in refused]
    own, bredt = 2**3 / 3, 100**3 * 2
    assert_allclose(
        frame.It, [380 * own, 400 * own + bredt, np.nan, 420 * own + bredt, 300 * own, np.nan, np.nan]
    )


def test_junctions_may_pass_each_other_along_a_wall():
    nodes = [[0, 0], [100, 0], [50, 0], [50, 40], ["y", 0], ["y", -40]]
    drawing = Section(nodes=nodes, walls=[[0, 1, 2], [2, 3, 2], [4, 5, 2]])
    y = np.array([20, 80, 50, 0, 30])
    frame = sweep.evaluate(drawing, y=y, columns=["A", "y_gc"])
    assert_allclose(frame.A, 360)
    assert_allclose(frame.y_gc, (140 * 50 + 40 * y) / 180)


@pytest.mark.parametrize("facets", [5, 7, 16, 32, 33, 120])
def test_a_screw_port_that_touches_a_wall_is_joined_to_it_at_one_node(facets):
    port = line(arc((100, -3), 3, -45, 225, facets), 2)
    geometry = drawn_geometry(section(box() + port), {})
    nodes = geometry.nodes
    (joint,) = [n for n in range(len(nodes)) if sum(n in wall[:2] for wall in geometry.walls) > 2]
    assert nodes[joint] == pytest.approx((100, 0), abs=1e-9)
    length = sum(nodes[wall.start].minus(nodes[wall.end]).norm() for wall in geometry.walls)
    assert length - 600 == pytest.approx(facets * 6 * np.sin(0.75 * np.pi / facets), rel=0.03)


def test_a_short_wall_that_lies_loose_in_another_is_still_refused():
    with pytest.raises(Refused, match="lie on each other"):
        drawn_geometry(section(box() + line([(100, 0), (104, 0)], 8)), {})
