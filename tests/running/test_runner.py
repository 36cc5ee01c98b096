import hashlib
import itertools
import json
from pathlib import Path

import fsspec
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import sweep
from sweep.running import dry_run, estimate
from sweep.store.folder import Folder
from tests.running.studies import (
    CHART,
    LIGHTEST,
    PARAMETERS,
    ROWS,
    contents,
    parts,
    python,
    read_plainly,
    run,
    study,
    study_file,
)


def test_the_table_has_every_combination_in_row_order(whole):
    axes = [PARAMETERS["h"], PARAMETERS["tf"], PARAMETERS["alloy"], range(1000, 8001, 1000)]
    assert whole["row"].tolist() == list(range(ROWS))
    assert list(whole[["h", "tf", "alloy", "L"]].itertuples(index=False, name=None)) == list(
        itertools.product(*axes)
    )
    sound = whole[whole.status == "ok"]
    area = 2 * 100 * sound.tf + (sound.h - 2 * sound.tf) * 6
    np.testing.assert_allclose(sound.mass, area * 2700e-6, rtol=1e-12)


def test_impossible_rows_have_a_reason_and_null_results(whole):
    impossible = whole[(whole.h == 80) & (whole.tf == 45)]
    assert set(impossible.status) == {"flanges overlap"}
    assert impossible[["mass", "class_N", "N_b_Rd", "mode"]].isna().all(axis=None)


@pytest.mark.parametrize(("workers", "part_rows", "chunk_rows"), [(1, 16, None), (3, 50, 7), (2, 5, 2)])
@pytest.mark.slow
def test_workers_parts_and_chunks_change_nothing(tmp_path, whole, workers, part_rows, chunk_rows):
    results = run(study(), tmp_path, workers=workers, part_rows=part_rows, chunk_rows=chunk_rows)
    assert len(parts(tmp_path)) > 1
    assert_frame_equal(results.to_pandas(), whole, rtol=1e-12)
    assert_frame_equal(read_plainly(tmp_path), whole, rtol=1e-12)
    assert results.tally.reasons == whole.status[whole.status != "ok"].astype(str).value_counts().to_dict()


def test_a_run_in_which_nothing_passes_is_an_empty_table_with_its_columns(tmp_path, whole):
    results = run(study(where=["mass < 0.01"]), tmp_path)
    assert (results.finished, len(results), results.tally.rows) == (True, 0, ROWS)
    for frame in (results.to_pandas(), read_plainly(tmp_path), results.to_dask().compute()):
        assert frame.empty
        assert list(map(str, frame.dtypes)) == list(map(str, whole.dtypes))


def test_a_study_that_sweeps_nothing_has_one_row(tmp_path):
    frame = run(sweep.Study("tube", {"d": 100, "t": 5}, columns=["A"]), tmp_path).to_pandas()
    assert frame.A.tolist() == pytest.approx([np.pi * (50**2 - 45**2)], rel=1e-3)


def test_the_manifest_records_the_study_its_hash_the_version_and_each_part(tmp_path):
    file = study_file(tmp_path)
    run(file, tmp_path / "out")
    manifest = json.loads((tmp_path / "out/manifest.json").read_text())
    assert (manifest["format"], manifest["version"], manifest["finished"]) == (1, sweep.__version__, True)
    assert manifest["input_hashes"] == {"columns.toml": hashlib.sha256(Path(file).read_bytes()).hexdigest()}
    assert sweep.Study.from_dict(manifest["study"]) == sweep.Study.from_file(file)
    assert [(part["file"], part["bytes"]) for part in manifest["parts"]] == [
        (f"results/{path.name}", path.stat().st_size) for path in parts(tmp_path / "out")
    ]
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"manifest.json", "results"}


def test_results_hold_only_the_merged_selection(tmp_path, whole):
    results = run(study(**LIGHTEST), tmp_path)
    passing = whole[whole.N_b_Rd >= 60e3]
    expected = passing.sort_values(["mass", "row"]).groupby("L").head(1).sort_values("row", ignore_index=True)
    assert [path.name for path in (tmp_path / "results").iterdir()] == ["selection.parquet"]
    assert_frame_equal(results.to_pandas(), expected, rtol=1e-12)
    assert_frame_equal(read_plainly(tmp_path), expected, rtol=1e-12)
    assert results.tally.passed == len(passing)
    empty = [{"L": length} for length in sorted(set(whole.L) - set(passing.L))]
    assert empty and sweep.load(tmp_path).empty_groups == empty


def test_without_a_folder_a_run_goes_under_out(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(study_file(tmp_path), None).folder == tmp_path / "out/columns"


@pytest.mark.parametrize(
    ("what", "options", "cause"),
    [
        (study(), {"workers": 0}, "workers"),
        (study(), {"workers": 1.5}, "workers"),
        (study(), {"scheduler": "thread"}, "did you mean 'threads'"),
        (study(), {"client": "tcp://127.0.0.1:1"}, "Client"),
        (study(), {"part_rows": -1}, "part_rows"),
        (study(charts=[CHART | {"kind": "pie"}]), {}, "pie"),
        (sweep.Study("i", {"h": 100}), {}, "tw|tf|b"),
    ],
)
def test_a_mistake_stops_the_run_before_anything_is_written(tmp_path, what, options, cause):
    with pytest.raises(sweep.InputError, match=cause):
        run(what, tmp_path / "a/b", **options)
    assert not contents(tmp_path)


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "a").write_text("mine")
    for out in ("a", "a/b"):
        with pytest.raises(sweep.InputError, match="is a file"):
            run(study(), tmp_path / out)


def test_a_run_that_cannot_fit_is_refused_before_it_starts(tmp_path, monkeypatch):
    monkeypatch.setattr(Folder, "free_bytes", lambda _: 5000)
    with pytest.raises(sweep.RunError, match=r"needs about .* has 5 kB free"):
        run(study(), tmp_path / "a/b")
    assert not contents(tmp_path)
    assert "would be refused" in str(dry_run(study(), tmp_path, part_rows=16))


def test_a_run_that_cannot_fit_does_not_remove_the_one_that_it_would_replace(tmp_path, monkeypatch):
    run(study(), tmp_path, part_rows=None)
    before = contents(tmp_path)
    monkeypatch.setattr(Folder, "free_bytes", lambda _: 5000)
    with pytest.raises(sweep.RunError, match="needs about"):
        run(study({"b": 90}), tmp_path, overwrite=True)
    assert contents(tmp_path) == before


LONG = {"L": {"from": 500, "to": 8000, "count": 20_000}}


def test_a_vast_study_is_refused_without_listing_its_parts(tmp_path):
    vast = study({name: {"from": 100, "to": 200, "count": 10_000} for name in ("h", "b", "L")})
    with pytest.raises(sweep.RunError, match=r"needs about [0-9.]+ TB"):
        run(vast, tmp_path, part_rows=10_000)


@pytest.mark.slow
def test_a_large_space_of_which_little_is_kept_is_not_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(Folder, "free_bytes", lambda _: 1_000_000)
    assert run(study(LONG, where=["L < 510"]), tmp_path, part_rows=50_000).finished


@pytest.mark.slow
def test_a_dry_run_writes_nothing_and_comes_near_the_real_size(tmp_path, monkeypatch):
    monkeypatch.setattr(estimate, "_TRIAL_SECONDS", np.inf)
    large = study(LONG, where=["tf < 20"])
    forecast = dry_run(large, tmp_path / "out", part_rows=10_000)
    assert not contents(tmp_path)
    results = run(large, tmp_path / "out", part_rows=10_000)
    assert forecast.tried < len(parts(results.folder))
    assert forecast.size == pytest.approx(sum(path.stat().st_size for path in parts(results.folder)), rel=0.3)
    assert forecast.passed == pytest.approx(400_000, rel=0.3)


@pytest.mark.slow
def test_a_run_goes_to_an_fsspec_url_with_its_report_and_resumes_there(tmp_path, whole):
    url, memory = f"memory://{tmp_path.name}/out", fsspec.filesystem("memory")
    run(study(), url, report=True)
    assert memory.exists(f"{url}/report.html")
    memory.rm(f"{url}/results/part-00001.parquet")
    remarks = []
    run(study(), url, notify=remarks.append)
    assert "resuming" in remarks[0]
    assert_frame_equal(sweep.load(url).to_pandas(), whole, rtol=1e-12)
    assert len(pd.read_parquet(f"{url}/results")) == ROWS
    memory.rm(url, recursive=True)


def test_an_unknown_kind_of_url_is_named():
    with pytest.raises(sweep.InputError, match="nosuchkind://"):
        run(study(), "nosuchkind://out")


def test_there_is_a_progress_bar_on_a_terminal_and_nowhere_else(tmp_path, capsys, monkeypatch):
    run(study(), tmp_path / "a")
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    run(study(), tmp_path / "b")
    assert "240 of 240 rows" in capsys.readouterr().err


@pytest.mark.slow
def test_a_plain_run_imports_none_of_the_slow_libraries(tmp_path):
    code = """
        import sys, sweep
        from sweep.running.summary import summary
        summary(sweep.run(sys.argv[1], sys.argv[2], part_rows=100))
        print(*{"matplotlib", "pandas", "distributed", "dask.dataframe", "rich"} & set(sys.modules))
    """
    done = python(code, study_file(tmp_path), tmp_path / "out")
    assert (done.returncode, done.stdout.strip()) == (0, ""), done.stderr


@pytest.mark.parametrize("mistake", ['columns = ["N_b_Rd"]', 'chart = [{ x = "d" }]'])
def test_a_mistake_that_only_the_plan_or_a_chart_shows_names_the_file(mistake, tmp_path):
    file = tmp_path / "tubes.toml"
    file.write_text(f'{mistake}\nsection = "tube"\nparameters = {{ d = [50, 60], t = 4 }}')
    with pytest.raises(sweep.InputError, match=r"^\S*tubes\.toml: "):
        sweep.run(file, tmp_path / "out")


@pytest.mark.slow
def test_the_tables_of_a_study_file_serve_as_arguments_and_as_a_study(tmp_path):
    tables = {
        "section": {"shape": "tube"},
        "parameters": {"d": [50, 60], "t": 4},
        "chart": [{"x": "d", "y": "A"}],
    }
    results = sweep.run(tables, tmp_path, report=False)
    assert results.study == sweep.Study(**tables)
    assert results.study == sweep.Study(shape="tube", parameters=tables["parameters"], charts=tables["chart"])
    assert results.to_dask(["D"]).compute().to_dict("list") == {"d": [50, 60]}
