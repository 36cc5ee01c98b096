import shutil

import numpy as np
import pandas as pd
import pyarrow.compute as pc
import pytest
from pandas.testing import assert_frame_equal

import sweep
from tests.running.studies import ROWS, parts, read_plainly, run, study


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    # With the lengths first in the study, the engine's parts are no runs of consecutive rows.
    lengths_first = {"L": [1000, 2000, 3000], "alloy": ["6082-T6", "6060-T6"], "h": [100, 150, 200, 250]}
    what = sweep.Study("i", lengths_first | {"b": 100, "t": 6}, derived={"heavy": "mass > 5"})
    return sweep.load(run(what, tmp_path_factory.mktemp("run"), part_rows=6).folder)


def test_to_pandas_is_in_row_order_even_without_that_column(results):
    assert results.to_pandas().row.tolist() == list(range(24))
    assert results.to_pandas(["l"]).to_dict("list") == {"L": [1000] * 8 + [2000] * 8 + [3000] * 8}


@pytest.mark.parametrize(
    ("where", "query"),
    [
        ("L == 2 m", "L == 2000"),
        (["n_b_rd > 100 kN", "alloy == '6082t6'"], "N_b_Rd > 100e3 and alloy == '6082-T6'"),
        ("h > 2 * b", "h > 200"),
        ("heavy", "mass > 5"),
        ("L > 9 m", "L > 9000"),
    ],
)
def test_where_takes_a_studys_conditions(results, where, query):
    expected = read_plainly(results.folder).query(query).reset_index(drop=True)
    assert_frame_equal(results.to_pandas(where=where), expected)
    assert_frame_equal(results.to_pandas("h", where), expected[["h"]])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"columns": ["N_b_Rb"]}, "did you mean 'N_b_Rd'"),
        ({"where": "Iw > 0"}, "Iw"),
        ({"where": "h"}, "condition"),
    ],
)
def test_a_mistaken_column_or_condition_is_refused(results, arguments, cause):
    with pytest.raises(sweep.InputError, match=cause):
        results.to_pandas(**arguments)


def test_batches_hold_only_the_columns_and_rows_asked_for(results):
    chosen = (pc.field("L") == 3000) & pc.field("alloy").isin(["6060-T6"])
    batches = list(results.batches(["row"], chosen))
    assert {tuple(batch.schema.names) for batch in batches} == {("row",)}
    assert sorted(row for batch in batches for row in batch["row"].to_pylist()) == [20, 21, 22, 23]


@pytest.mark.slow
def test_to_dask_has_the_same_table(results):
    frame = results.to_dask()
    assert frame.npartitions == len(parts(results.folder))
    assert_frame_equal(frame.compute().sort_values("row", ignore_index=True), results.to_pandas())
    assert frame.L.sum().compute() == 48_000


def test_a_moved_run_opens_without_its_study_or_case_file(tmp_path):
    (tmp_path / "in").mkdir()
    labels = ["007", "=1+1", *(f"die {k}" for k in range(300))]
    pd.DataFrame({"die": labels, "h [cm]": np.arange(302) + 10}).to_csv(tmp_path / "in/dies.csv", index=False)
    (tmp_path / "in/a.toml").write_text(
        'columns = ["A"]\n[section]\nshape = "i"\n[parameters]\nb = 100\nt = 5\n[cases]\nfile = "dies.csv"'
    )
    original = run(tmp_path / "in/a.toml", tmp_path / "out", part_rows=100).study
    shutil.rmtree(tmp_path / "in")
    results = sweep.load((tmp_path / "out").rename(tmp_path / "moved [1]"))
    assert results.study == original
    assert results.study.inputs_of_row(1)["h"] == 110
    assert results.to_pandas().die.tolist() == read_plainly(results.folder).die.tolist() == labels
    assert results.to_pandas(where="die == '007'").h.tolist() == [100]


def test_a_deleted_part_makes_a_run_unfinished(tmp_path):
    run(study(), tmp_path)
    parts(tmp_path)[0].unlink()
    with pytest.warns(sweep.InputWarning, match="unfinished"):
        results = sweep.load(tmp_path)
    assert not results.finished and "unfinished" in repr(results)
    assert results.tally.rows == len(results.to_pandas()) < ROWS


@pytest.mark.parametrize("chosen", [None, pc.field("L") > 0])
def test_a_number_that_has_changed_on_the_disk_is_never_read(tmp_path, chosen):
    results = run(study({"tf": 9}), tmp_path, part_rows=None)
    number = results.to_pandas().N_b_Rd.to_numpy()[-1].tobytes()
    part = parts(tmp_path)[0]
    assert number in part.read_bytes()
    part.write_bytes(part.read_bytes().replace(number, np.float64(1e6).tobytes()))
    with pytest.raises(sweep.RunError, match=r"part-00000\.parquet cannot be read"):
        list(sweep.load(tmp_path).batches(filter=chosen))


def test_a_folder_that_holds_no_run_is_refused(results, tmp_path):
    causes = {
        tmp_path: "no manifest",
        tmp_path / "a": "no such folder",
        results.folder / "results": "did you mean",
    }
    for folder, cause in causes.items():
        with pytest.raises(sweep.InputError, match=cause):
            sweep.load(folder)
