"""The zones of butt and fillet welds. The areas are counted from the widths of 6.1.6.3."""

import pytest
from pytest import approx

import sweep
from tests.checks.test_material import softened_area

I_400 = {"h": 400, "b": 250, "tw": 8, "tf": 12}


@pytest.mark.parametrize("y", [0, "tw/2"])
@pytest.mark.parametrize("z", ["h/2 - tf", "h/2 - tf/2", "h/2"])
def test_a_fillet_weld_softens_from_where_the_faces_meet(y, z):
    section = sweep.Section("i", welds=[[y, z], [y, f"-({z})"]])
    assert softened_area(section, **I_400) == approx(2 * ((2 * 30 + 8) * 12 + 30 * 8))


@pytest.mark.parametrize(("kind", "own"), [("butt", {}), ("fillet", {"b_haz": 30}), (None, {"b_haz": 30})])
def test_a_butt_weld_and_the_users_own_width_measure_from_the_point(kind, own):
    weld = {"at": [0, "h/2 - tf/2"]} | ({"kind": kind} if kind else {})
    assert softened_area(sweep.Section("i", welds=[weld]), **I_400, **own) == approx(60 * 12 + 24 * 8)


@pytest.mark.parametrize(
    ("ends", "kind", "length"),
    [
        ([[300, 0], [0, 300]], None, 2 * (30 + 2)),  # a corner has two heat paths
        ([[300, 0], [0, 300]], "butt", 2 * 20),
        ([[300, 0], [0, 300], [-300, 0]], None, 3 * (20 + 2)),
        ([[300, 0], [0, 300], [-300, 0], [0, -300]], None, 4 * (15 + 2)),
        ([[300, 0], [-300, 0]], None, 2 * 20),  # in a flat wall it is a butt weld
        ([[300, 0], [-300, 60]], None, 2 * 20),  # and so it is at a slight kink
        ([[300, 0], [-300, 0]], "fillet", 2 * 30),
    ],
)
def test_the_width_of_a_fillets_zone_follows_its_heat_paths(ends, kind, length):
    weld = {"at": [0, 0]} | ({"kind": kind} if kind else {})
    walls = [[0, number + 1, 4] for number in range(len(ends))]
    assert softened_area(sweep.Section(nodes=[[0, 0], *ends], walls=walls, welds=[weld])) == approx(
        4 * length
    )


def test_a_weld_that_moves_away_from_a_corner_becomes_a_butt_weld_row_by_row():
    section = sweep.Section(path=[[300, 0], [0, 0, 4], [0, 300, 4]], welds=[["y", 0]])
    found = sweep.evaluate(section, y=[2, 100], fo=200, buckling_class="A", gamma_M1=1, rho_o_haz=0.5)
    assert (2 * (found.A - found.N_t_Rd / 200)).tolist() == approx([4 * 64, 4 * 40])
