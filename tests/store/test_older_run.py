"""What is worked anew for a run of other code says how it compares with the stored rows."""

import pytest

import sweep
from sweep.cli import main
from tests.running.studies import run

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error::sweep.InputWarning")]
MEMBER = {"h": 200, "b": 100, "t": 6, "alloy": "6082-T6", "L": [1000, 2000]}


def older(folder, monkeypatch, b_now):
    """A run of flanges 100 wide, whose study now gives what flanges `b_now` wide do."""
    run(sweep.Study("i", MEMBER, columns=["A", "N_b_Rd"]), folder)
    manifest = folder / "manifest.json"
    manifest.write_text(manifest.read_text().replace('"b": 100', f'"b": {b_now}'))
    monkeypatch.setattr("sweep.store.manifest.DIGEST", "updated")


def test_a_sheet_and_a_check_name_what_now_differs(tmp_path, monkeypatch, capsys):
    older(tmp_path, monkeypatch, b_now=90)
    with pytest.warns(sweep.InputWarning, match="row 1 now differs"):
        assert "A was 2328 mm2 and is 2208 mm2" in sweep.sheet(tmp_path, row=1)
    with pytest.raises(SystemExit):
        main(["check", str(tmp_path), "--row", "1"])
    assert "row 1 now differs" in capsys.readouterr().err


def test_a_sheet_says_that_nothing_differs(tmp_path, monkeypatch):
    older(tmp_path, monkeypatch, b_now=100)
    assert "agrees with the stored row" in sweep.sheet(tmp_path, row=1)


def test_a_table_of_a_result_that_was_not_stored_draws_a_warning(tmp_path, monkeypatch):
    older(tmp_path, monkeypatch, b_now=100)
    with pytest.warns(sweep.InputWarning, match=r"other code.*worked anew"):
        sweep.table(tmp_path, "N_c_Rd")
