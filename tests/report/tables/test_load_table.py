import csv
from decimal import Decimal

import numpy as np
import openpyxl
import pytest

import sweep
from sweep.report.slicing.space import Space
from sweep.report.tables.load_table import load_table
from sweep.report.tables.request import read_table_request
from sweep.report.tables.rounding import Rounding
from sweep.report.tables.text import table_lines
from tests.report.runs import DIES, LENGTHS, frame, stored


@pytest.mark.parametrize(
    ("rounding", "newtons", "up", "kilonewtons"),
    [
        (Rounding(), 123_999.0, False, "123"),
        (Rounding(), 1_239_999.0, False, "1230"),
        (Rounding(), 99_999.99999999999, False, "99.9"),
        (Rounding(), 290.0, False, "0.290"),
        (Rounding(), 0.0, False, "0"),
        (Rounding(), 1000.0000001, True, "1.01"),
        (Rounding(), 1000.0, True, "1.00"),
        (Rounding(up=True), 1001.0, False, "1.01"),
        (Rounding(decimals=2), 290.0, False, "0.29"),
        (Rounding(decimals=0), 12_999.0, False, "12"),
    ],
)
def test_a_figure_is_never_rounded_to_the_unsafe_side(rounding, newtons, up, kilonewtons):
    assert f"{rounding(newtons, 1e3, up):f}" == kilonewtons
    assert isinstance(rounding(newtons, 1e3, up), Decimal)


def test_sections_go_down_and_lengths_across_rounded_down():
    table = sweep.table(stored("channels"), at={"alloy": "6082-T6"}, decimals=1)
    exact = frame("channels", alloy="6082-T6").pivot(index=["h", "b", "t"], columns="L", values="N_b_Rd")
    assert table.index.names == ["h [mm]", "b [mm]", "t [mm]", "mass [kg/m]"]
    assert table.index.droplevel(-1).tolist() == exact.index.tolist()
    assert (table.columns.name, table.columns.tolist()) == ("L [m]", (LENGTHS / 1e3).tolist())
    assert table.to_numpy() == pytest.approx(np.floor(exact.to_numpy() / 100) / 10)
    assert "N_b_Rd [kN]" in table.attrs["title"]
    assert "6082-T6" in table.attrs["title"]


def test_an_interaction_sum_is_rounded_up():
    at = {"My_Ed": "2 kNm", "Mz_Ed": 0}
    table = sweep.table(stored("beam_columns"), "U", rows="N_Ed", beside=[], at=at, decimals=2)
    exact = frame("beam_columns", My_Ed=2e6, Mz_Ed=0).pivot(index="N_Ed", columns="L", values="U")
    assert table.to_numpy() == pytest.approx(np.ceil(exact.to_numpy() * 100) / 100)
    assert table.index.tolist() == [20, 60]


def test_dropped_and_impossible_rows_are_empty_cells():
    table = sweep.table(stored("gaps"), at={"h": 100, "b": 80}, beside=[])
    assert table.loc[5].isna().tolist() == (LENGTHS == 1000).tolist()
    assert table.loc[60].isna().all()


def test_a_selection_tabulates_its_best_with_an_empty_cell_where_nothing_passed():
    table = sweep.table(stored("lightest"), "h")
    best = frame("lightest").sort_values(["L", "mass", "row"]).groupby("L").h.first()
    assert table.iloc[0].tolist() == pytest.approx([*best, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {"rows": ["h", "b"], "at": {"t": 3}},
            "alloy is neither in the table nor fixed by at: alloy takes 6082-T6",
        ),
        ({"rows": ["L"]}, "L cannot go both down and across"),
        ({"columns": "mass"}, "mass is not an input"),
        ({"beside": "Ncr_y"}, "Ncr_y changes with L"),
        ({"round": "nearest"}, "choose from down, up"),
        ({"figures": 0}, "figures is a whole number from 1 to 12"),
        ({"file": "table.txt"}, "must end in .csv or .xlsx"),
    ],
)
def test_a_mistake_is_refused(keys, message):
    with pytest.raises(sweep.InputError, match=message):
        sweep.table(stored("channels"), **keys)


def test_files_hold_the_same_figures_and_labels_stay_text(tmp_path):
    table = sweep.table(stored("dies"), file=tmp_path / "t.xlsx")
    sweep.table(stored("dies"), file=tmp_path / "t.csv")
    *_, header, _, _, formula, _ = openpyxl.load_workbook(tmp_path / "t.xlsx").active.rows
    assert [cell.value for cell in header[:3]] == ["die", "mass [kg/m]", "L = 0.25 m"]
    assert (formula[0].value, formula[0].data_type) == ("=1+1", "s")
    assert [cell.value for cell in formula[2:]] == table.iloc[2].tolist()
    lines = list(csv.reader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [line[0] for line in lines[-4:]] == [die.replace("=", "'=") for die in DIES["die"]]
    assert [float(cell) for cell in lines[-1][2:]] == table.iloc[3].tolist()


def test_a_narrow_terminal_gets_every_column_in_blocks():
    table = load_table(stored("dies"), read_table_request({}, Space(stored("dies").study)))
    lines = list(table_lines(table, 60))
    assert max(map(len, lines)) <= 60
    figures = [word for line in lines if line.startswith("Z-9") for word in line.split()[2:]]
    assert list(map(float, figures)) == sweep.table(stored("dies")).iloc[0].tolist()


def test_by_default_a_selection_shows_which_members_won():
    table = sweep.table(stored("lightest"))
    best = frame("lightest").sort_values(["L", "mass", "row"]).groupby("L").first()
    assert table.index.tolist() == ["h [mm]", "b [mm]", "t [mm]", "mass [kg/m]"]
    assert table.iloc[:3, :3].to_numpy().tolist() == best[["h", "b", "t"]].to_numpy().T.tolist()
    assert table.iloc[:, 3].isna().all()


def test_a_selected_die_is_named_by_its_label(tmp_path):
    inputs = {"alloy": "6082-T6", "L": [500, 1000]}
    dies = {"die": ["007", "008"], "d": [40, 80], "t": 2 * [3]}
    select = {"minimize": "mass", "by": "L"}  # the Euler load of the smaller tube at 1 m is 41 kN
    study = sweep.Study("tube", inputs, cases=dies, where="N_b_Rd >= 45 kN", select=select)
    table = sweep.table(sweep.run(study, tmp_path, report=False))
    assert table.index.tolist() == ["die", "mass [kg/m]"]
    assert table.loc["die"].tolist() == ["007", "008"]


def test_a_result_that_was_not_stored_leaves_the_same_gaps():
    areas, resistances = (sweep.table(stored("gaps"), name) for name in ("A", "N_b_Rd"))
    assert areas.isna().equals(resistances.isna())
    assert areas.iloc[0, 0] == 2 * 60 * 5 + 90 * 5


@pytest.mark.parametrize(
    ("lengths", "shown"), [([1000 / 3, 2000], [0.333333, 2]), ([2000, 2000.001], [2, 2.000001])]
)
def test_lengths_have_six_figures_unless_it_takes_more_to_tell_them_apart(lengths, shown, tmp_path):
    study = sweep.Study("tube", {"d": 50, "t": 3, "alloy": "6082-T6", "L": lengths}, columns=["mass"])
    table = sweep.table(sweep.run(study, tmp_path, report=False))
    assert table.columns.tolist() == shown
    assert table.attrs["title"].startswith("N_b_Rd")
