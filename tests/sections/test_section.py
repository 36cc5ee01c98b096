import pickle

import numpy as np
import pytest

from sweep import InputError, InputWarning, Section

LINE = [[0, 0], [100, 0]]
TEE = {
    "nodes": [["-b/2", 0], ["b/2", 0], [0, 0], [0, "-h"]],
    "walls": [[0, 2, "t"], [2, 1, "t"], [2, 3, 8, 5]],
    "welds": [{"at": [0, "-e"]}],
}


def numbers(section):
    return [(start, end, *(float(t.evaluate({})) for t in ts)) for start, end, *ts in section.walls]


@pytest.mark.parametrize("typed", ["lipped_channel", "Lipped Channel", " lipped-channel"])
def test_a_shape_is_found_in_any_spelling(typed):
    assert Section(typed).shape == "lipped_channel"


def test_a_section_takes_its_dimensions_and_the_names_that_it_uses():
    assert set(Section("tube").accepts) == {"d", "t"}
    assert set(Section("i", welds={"at": ["e", 0]}).accepts) == {"h", "b", "tw", "tf", "r", "t", "e"}
    assert set(Section(**TEE).accepts) == {"b", "h", "t", "e"}


def test_in_a_path_the_thickness_belongs_to_the_wall_that_ends_there_and_zero_jumps():
    section = Section(path=[[0, 0], [100, 0, "0.4 cm"], [50, 0, 0], [50, 80, 8, 5]])
    assert numbers(section) == [(0, 1, 4, 4), (2, 3, 8, 5)]


def test_numpy_arrays_draw_the_same_section_as_lists():
    walls = [[0, 1, 2.5]]
    assert Section(nodes=np.array(LINE), walls=np.array(walls)) == Section(nodes=LINE, walls=walls)


@pytest.mark.parametrize(
    "given", [TEE, {"shape": "rhs", "welds": [[0, "h/2"]]}, {"path": [[0, 0], [9, 1.125, 2]]}]
)
def test_a_section_survives_plain_data_and_pickling(given):
    section = Section(**given)
    assert {section, Section(**section.to_dict()), pickle.loads(pickle.dumps(section))} == {section}


def test_renaming_reaches_nodes_walls_and_welds():
    assert Section(**TEE).renamed({"b": "B", "t": "T", "e": "z"}).names == {"B", "h", "T", "z"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "give one of"),
        ({"shape": "i", "path": LINE}, "give one of"),
        ({"shape": "chanel"}, "section: unknown shape 'chanel'; did you mean 'channel'"),
        ({"nodes": LINE}, "needs both nodes and walls"),
        ({"nodes": LINE, "walls": []}, "at least one wall"),
        ({"nodes": LINE, "walls": [[1, 2, 3]]}, r"walls\[0\]: no node 2; the nodes are numbered 0 to 1"),
        ({"nodes": LINE, "walls": [[-1, 0, 3]]}, "no node -1"),
        ({"nodes": LINE, "walls": [[0.5, 1, 3]]}, "no node 0.5"),
        ({"nodes": LINE, "walls": [[1, 1, 3]]}, "starts and ends at node 1"),
        ({"nodes": LINE, "walls": [[0, 1]]}, r"expected \[node, node, t\]"),
        ({"nodes": LINE, "walls": [[0, 1, -3]]}, "thickness -3 is negative"),
        ({"nodes": LINE, "walls": [[0, 1, "3 kN"]]}, "wrong kind of unit"),
        ({"nodes": [[0, 0], [1, 2, 3]], "walls": [[0, 1, 3]]}, r"nodes\[1\]: expected \[y, z\]"),
        ({"path": [[0, 0], ["1/0", 0, 3]]}, "not a finite number"),
        ({"path": [[0, 0], ["b > 1", 0, 3]]}, "not the condition"),
        ({"path": [[0, 0], [9, 0, 0]]}, "at least one wall"),
        ({"path": "0 0, 9 0"}, "expected a list"),
        ({"path": [[0, 0, 1]] * 2002}, "too many walls; the limit is 2,000"),
        ({"nodes": LINE, "walls": [[0, 1, 3]] * 2001}, "the limit is 2,000"),
        ({"shape": "i", "welds": [[0, 0]] * 101}, "the limit is 100"),
        ({"shape": "i", "welds": [{"att": [0, 0]}]}, "did you mean 'at'"),
        ({"shape": "i", "welds": [{"at": [0, 0], "b_haz": 20}]}, r"belongs in \[parameters\]"),
    ],
)
def test_a_mistake_names_its_place(given, message):
    with pytest.raises(InputError, match=message):
        Section(**given)


def test_a_drawing_in_metres_draws_a_warning():
    with pytest.warns(InputWarning, match='"0.005 m"'):
        Section(path=[[0, 0], [0.1, 0, 0.005]])


def test_a_path_whose_thicknesses_stand_one_point_early_draws_a_warning():
    with pytest.warns(InputWarning, match="the last stretch has no wall"):
        Section(path=[[0, 0, 5], [100, 0, 5], [100, 50, 0]])


def test_a_weld_keeps_its_kind_only_where_it_is_given():
    section = Section("i", welds=[{"at": [0, "h/2"], "kind": "Fillet"}, {"at": [0, 0]}, [0, 5]])
    assert section.weld_kinds == section.renamed({"h": "d"}).weld_kinds == ("fillet", None, None)
    assert [weld.get("kind", "absent") for weld in section.to_dict()["welds"]] == [
        "fillet",
        "absent",
        "absent",
    ]
    assert Section(**section.to_dict()) == section
    with pytest.raises(InputError, match="butt"):
        Section("i", welds=[{"at": [0, 0], "kind": "spot"}])
