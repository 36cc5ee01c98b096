import json
import shutil

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep import InputError, InputWarning, Study
from tests.cli.calling import exit_code
from tests.compute.questions import run

MEMBER = {"alloy": "6082-T6", "L": 2000}
STOCK = """\
name,shape,h,b,d,t,tw,tf,r,price
R1,RHS,100,50,,3,,,,12.5
T1,tube,-,-,60,4,,,,9
I1,i,120,60,,,4,6,5,20
R2,rhs,80,40,,,2,4,0,11
"""
SIZES = {
    "R1": ("rhs", {"h": 100, "b": 50, "t": 3}),
    "T1": ("tube", {"d": 60, "t": 4}),
    "I1": ("i", {"h": 120, "b": 60, "tw": 4, "tf": 6, "r": 5}),
    "R2": ("rhs", {"h": 80, "b": 40, "tw": 2, "tf": 4}),
}
FORCES = "Bar;Load case;Length [m];N [kN]\n1;ULS 1;2,5;30\n1;ULS 2;2,5;-50\n2;ULS 1;1,5;45\n"
STUDY = """\
worst_of = ["combination"]
where = ["U <= 1"]
[catalogue]
file = "stock.csv"
[cases]
file = "forces.csv"
rename = { "Load case" = "combination", "Length" = "L", "N [kN]" = "N_Ed", Bar = "member" }
[parameters]
alloy = "6082-T6"
[derived]
cost = { value = "price * L / 1000", unit = "EUR", title = "Cost of the bar" }
"""


def resistance(shape, sizes, **inputs):
    return sweep.evaluate(shape, columns=["N_b_Rd"], **sizes, **MEMBER | inputs)["N_b_Rd"].item()


def inputs(catalogue, **tables):
    study = Study(**{"parameters": MEMBER} | tables, catalogue=catalogue)
    return [study.member_of_row(row) for row in range(study.size)]


def test_each_row_has_its_own_shape_and_the_dimensions_that_it_takes(tmp_path):
    (tmp_path / "stock.csv").write_text(STOCK)
    found = run(Study(parameters=MEMBER, catalogue=tmp_path / "stock.csv"), tmp_path).to_pandas()
    assert found["shape"].tolist() == ["rhs", "tube", "i", "rhs"]
    assert found["N_b_Rd"].tolist() == [resistance(*SIZES[name]) for name in found["name"]]
    assert found["h"].isna().tolist() == [False, True, False, False]


@pytest.mark.slow
def test_a_stored_run_needs_no_source_file(tmp_path):
    source = tmp_path / "source"
    source.mkdir()
    for name, text in (("stock.csv", STOCK), ("forces.csv", FORCES), ("study.toml", STUDY)):
        (source / name).write_text(text)
    study = Study.from_file(source / "study.toml")
    sweep.run(study, tmp_path / "run")
    shutil.rmtree(source)
    results = sweep.load(tmp_path / "run")
    assert results.study == study
    assert results.study.declared == study.declared
    found = results.to_pandas(where='name == "R1"')
    assert found[["member", "L", "N_Ed", "cost"]].to_numpy().tolist() == [
        ["1", 2500, 3e4, 31.25],
        ["2", 1500, 4.5e4, 18.75],
    ]
    assert sweep.table(results, "U", columns="member").shape[1] == 2
    assert sweep.table(results, "Iy", columns="member").shape[1] == 2  # which was not stored
    assert sweep.chart(results, "section", at={"name": "T1", "member": "2"}).axes
    assert sweep.chart(results, "pareto", x="mass", y="load_factor", at={"member": "1"}).axes
    assert "tube" in sweep.sheet(results, row=5).lower()
    assert "tube" in sweep.sheet(results, name="T1", member="2").lower()
    assert exit_code("export", tmp_path / "run", tmp_path / "all.csv") == 0
    assert pd.read_csv(tmp_path / "all.csv")["d [mm]"].isna().any()


@pytest.mark.parametrize(
    ("row", "sizes"),
    [
        ({"shape": "rhs", "size": "100x50x3"}, {"h": 100, "b": 50, "t": 3}),
        ({"shape": "rhs", "name": "SHS 50 × 2,5"}, {"h": 50, "b": 50, "t": 2.5}),
        ({"shape": "RHS 100X50X3"}, {"h": 100, "b": 50, "t": 3}),
        ({"shape": "i", "size": "200x100x6x9"}, {"h": 200, "b": 100, "tw": 6, "tf": 9}),
        ({"shape": "tube", "size [in]": "2x0.125"}, {"d": 50.8, "t": 3.175}),
        ({"shape": "lipped_channel", "size": "15x6x2x0.3 cm"}, {"h": 150, "b": 60, "c": 20, "t": 3}),
        ({"shape": "angle", "name": "L60x40x5", "h": 70, "b": 30, "t": 4}, {"h": 70, "b": 30, "t": 4}),
    ],
)
def test_the_dimensions_may_stand_in_one_cell(row, sizes):
    assert inputs([row]) == [sizes | MEMBER]


def test_one_shape_may_be_named_for_all_rows():
    table, sizes = {"size": ["100x50x3"]}, [{"h": 100, "b": 50, "t": 3} | MEMBER]
    assert inputs({"table": table, "shape": "rhs"}) == inputs(table, section="rhs") == sizes
    assert [Study("rhs", MEMBER, cases=table).member_of_row(0)] == sizes
    assert inputs({"size": ["100x50"]}, section="rhs", parameters=MEMBER | {"t": 3}) == sizes


def test_shapes_and_editions_can_be_swept(tmp_path):
    sizes, codes = {"h": 100, "b": 60, "t": 3}, ["EN1999-1-1:2007", "ENV1999-1-1"]
    study = Study({"shape": ["i", "Channel", "rhs"]}, sizes | MEMBER | {"L": [1000, 2000]}, code=codes)
    assert Study.from_dict(json.loads(json.dumps(study.to_dict()))) == study
    results = run(study, tmp_path)
    found = results.to_pandas()
    assert found["code"].tolist() == np.repeat(codes, 6).tolist()
    for row in found.itertuples():
        assert row.N_b_Rd == resistance(row.shape, sizes, L=row.L, code=row.code)
    assert sweep.table(results).index.names[:2] == ["code", "shape"]
    assert "ENV 1999" in sweep.sheet(results, row=11)


@pytest.mark.slow
def test_dies_are_read_from_their_drawings_and_stored(tmp_path):
    import ezdxf

    drawing = ezdxf.new(units=4)
    for corners in ([(0, 0), (40, 0), (40, 80), (0, 80)], [(3, 3), (37, 3), (37, 77), (3, 77)]):
        drawing.modelspace().add_lwpolyline(corners, close=True)
    drawing.saveas(tmp_path / "box.dxf")
    rows = [{"name": "die", "dxf": str(tmp_path / "box.dxf")}, {"name": "bar", "shape": "rhs 80x40x3"}]
    folder = run(Study(parameters=MEMBER, catalogue=rows, columns=["A", "N_b_Rd"]), tmp_path).folder
    (tmp_path / "box.dxf").unlink()
    results = sweep.load(folder)
    die, bar = results.to_pandas(["A", "N_b_Rd"]).to_numpy()
    assert die[0] == pytest.approx(40 * 80 - 34 * 74)
    assert die[1] == pytest.approx(bar[1], rel=0.03)
    assert results.study.at(0).section.outline.name == "box.dxf"


@pytest.mark.parametrize(
    "tables", [{"labels": ["Load case"]}, {"rename": {"load case": "Load case"}, "labels": "Load case"}]
)
def test_load_case_may_be_a_label(tables, tmp_path):
    table = {"Load case": ["dead", "wind"], "N_Ed": [1e4, 2e4]}
    study = Study("tube", {"d": 60, "t": 3} | MEMBER, cases={"table": table} | tables)
    assert sweep.load(run(study, tmp_path).folder).to_pandas()["Load case"].tolist() == ["dead", "wind"]
    worst = Study("tube", {"d": 60, "t": 3} | MEMBER, cases=table, worst_of="Load case")
    assert sweep.load(run(worst, tmp_path).folder).to_pandas()["Load case"].tolist() == ["wind"]


@pytest.mark.parametrize(
    ("rows", "tables", "cause"),
    [
        ([{"name": "a", "h": 100}], {}, "row 1: no shape"),
        ([{"shape": "box", "h": 100}], {}, "unknown shape 'box'; did you mean 'rhs'"),
        (
            [{"shape": "tube 60x3"}, {"shape": "rhs", "h": 100, "t": 3}],
            {},
            "row 2: shape 'rhs' needs b.*hxbxt",
        ),
        ([{"shape": "rhs", "h": 100, "b": 50}], {}, "needs tw"),
        ([{"shape": "tube 60x3", "mass": 1.5}], {}, r"add ignore = \['mass'\] to \[catalogue\]"),
        ([{"shape": "tube 60x3"}], {"section": "rhs"}, "given twice"),
        (
            [{"shape": "tube 60x3", "name": "a"}],
            {"cases": {"name": ["b"], "N_Ed": [1e4]}},
            "name is given twice",
        ),
        ([{"dxf": "absent.dxf"}], {}, "row 1: .*absent.dxf"),
        (
            {"table": {"shape": ["tube 60x3"]}, "rename": {"Type": "name"}},
            {},
            "rename: unknown column 'Type'",
        ),
    ],
)
def test_a_mistake_is_named(rows, tables, cause):
    with pytest.raises(InputError, match=cause):
        inputs(rows, **tables)


def test_a_dimension_that_the_shape_lacks_is_pointed_out():
    with pytest.warns(InputWarning, match="row 1: tube has no h"):
        found = inputs([{"shape": "tube", "d": 60, "t": 3, "h": 90}, {"shape": "rhs 90x40x3"}])
    assert found[0] == {"d": 60, "t": 3} | MEMBER
