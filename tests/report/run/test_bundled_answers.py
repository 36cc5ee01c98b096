"""The bundled studies that ask a question, each run by name from an empty folder."""

from pathlib import Path

import pandas as pd
import pytest

import sweep
from docs.tooling import truss
from sweep.study import bundled_folder
from tests.cli.calling import outcome

pytestmark = pytest.mark.slow


@pytest.fixture
def ran(tmp_path, monkeypatch, capsys):
    def run(name):
        monkeypatch.chdir(tmp_path)
        code, out, err = outcome(capsys, "run", name, "--workers", "1")
        assert (code, err) == (0, "")
        page = Path("out", name, "report.html").read_text(encoding="utf-8")
        assert (page.count('<table class="load">'), page.count("<img"), page.count("Not ")) == (1, 2, 0)
        return sweep.load(Path("out", name)), out

    return run


def test_the_mullion_sags_to_its_limit_in_suction(ran):
    results, out = ran("mullion-spans")
    rows = results.to_pandas().query("support == 'simple'")
    stiffness = 70e3 * sweep.evaluate(results.study.section, columns=["Iy"])["Iy"].item()
    sag = 5 * 1.4 * rows["wind"] * rows["spacing"] * rows["L"] ** 4 / (384 * stiffness)
    limit = pd.concat([rows["L"] / 200, 5 + rows["L"] / 300], axis=1).min(axis=1)
    assert (sag / limit).between(0.996, 1).all()
    assert "d  deflection" in out


def test_each_truss_member_gets_the_lightest_section_that_passes_every_combination(ran):
    chosen = ran("truss-members")[0].to_pandas().set_index("member")["section"]
    forces, passing = pd.read_csv(bundled_folder() / "truss-forces.csv"), []
    loads = {
        "L": forces["Length [m]"] * 1e3,
        "N_Ed": -forces["N [kN]"] * 1e3,
        "My_Ed": forces["My [kNm]"] * 1e6,
    }
    for name, shape in pd.read_csv(bundled_folder() / "truss-stock.csv").to_numpy():
        sizes = dict(zip("dt" if shape == "tube" else "hbt", map(float, name[4:].split("x")), strict=True))
        rows = sweep.evaluate(
            shape, **sizes, **loads, alloy="6082-T6", load_case="uniform", columns=["mass", "U"]
        )
        worst = rows.groupby(forces["Member"])[["mass", "U"]].max()
        passing.append(worst[worst["U"] <= 1].assign(section=name))
    lightest = pd.concat(passing).sort_values("mass").groupby("Member")["section"].first()
    assert chosen.astype(str).to_dict() == lightest.to_dict()


def test_the_truss_forces_are_those_of_statics(tmp_path):
    truss.write(tmp_path / "forces.csv")
    assert (tmp_path / "forces.csv").read_text() == (bundled_folder() / "truss-forces.csv").read_text()
    forces = pd.read_csv(tmp_path / "forces.csv").set_index(["Member", "Load case"])["N [kN]"]
    assert forces["B2", "snow"] == pytest.approx((1.35 * 0.8 + 1.5 * 3) * 12**2 / 8 / 1.2, abs=0.01)


def test_each_optimal_rail_passes_both_ways_with_little_to_spare(ran):
    results = ran("optimal-rail")[0]
    for row in results.to_pandas()["row"]:
        member = results.study.member_of_row(row) | {"q_ser": [2.4, -1.8], "q_Ed": [3.6, -2.7]}
        assert 0.98 < sweep.evaluate(results.study.section, **member, columns=["U"])["U"].max() <= 1
