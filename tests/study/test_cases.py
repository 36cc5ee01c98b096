import pandas as pd
import pytest

from sweep import InputError, InputWarning, Study

DIES = pd.DataFrame({"die": ["007", "A-2"], "H [cm]": [20, 16.5], "Alloy": ["6082t6", "EN AW-6060 T6"]})
ROWS = [
    {"die": die, "h": h, "alloy": alloy, "L": length}
    for die, h, alloy in (("007", 200, "6082-T6"), ("A-2", 165, "6060-T6"))
    for length in (1000, 2000)
]


def rows(study):
    return [study.inputs_of_row(row) for row in range(study.size)]


@pytest.fixture
def from_csv(tmp_path):
    def build(text, parameters=None, cases=(), **tables):
        (tmp_path / "dies.csv").write_text(text)
        data = {"section": "i", "parameters": parameters, "cases": {"file": "dies.csv", **dict(cases)}}
        return Study.from_dict(data | tables, tmp_path)

    return build


@pytest.mark.parametrize("form", ["csv", "excel", "parquet"])
def test_the_rows_of_a_file_are_crossed_with_the_grid(tmp_path, form):
    path = tmp_path / f"dies.{form.replace('excel', 'xlsx')}"
    getattr(DIES, f"to_{form}")(path)
    assert rows(Study("i", {"L": [1000, 2000]}, cases=path)) == ROWS


@pytest.mark.parametrize(
    "table", [DIES, DIES.set_index("die"), DIES.to_dict("list"), DIES.astype("category")]
)
def test_a_table_in_memory_gives_the_same_rows(table):
    assert rows(Study("i", {"L": [1000, 2000]}, cases=table)) == ROWS


def test_the_file_is_found_beside_the_study_also_by_a_windows_path(tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists" / "dies.csv").write_text("h\n80\n")
    (tmp_path / "a.toml").write_text("section = 'i'\n[cases]\nfile = 'lists\\dies.csv'\n")
    assert rows(Study.from_file(tmp_path / "a.toml")) == [{"h": 80}]


def test_a_column_is_a_label_unless_the_study_computes_with_it(from_csv):
    study = from_csv(
        "h,order,price,stock,maker\n80,0012,1.50,yes,North\n90,13,2,no,South\n",
        derived={"cost": "price * mass"},
        where=["stock", "maker != 'south'"],
    )
    assert rows(study)[0] == {"h": 80, "order": "0012", "price": 1.5, "stock": True, "maker": "North"}


def test_columns_can_be_declared_labels_or_ignored(from_csv):
    settings = {"labels": ["kx"], "ignore": ["mass", "b [cm]"]}
    study = from_csv("h,kx,mass,b [cm]\n80,1.0,3,\n", cases=settings)
    frame = pd.DataFrame({"h": [80], "kx": ["1.0"], "mass": [3], "b [cm]": [5]})
    assert rows(study) == rows(Study("i", cases={"table": frame, **settings})) == [{"h": 80, "kx": "1.0"}]
    assert Study.from_dict(study.to_dict(), cases=study.cases_table()) == study


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("h,H [cm]\n80,8\n", "duplicate column 'H'"),
        ("h,die,die\n80,a,b\n", "duplicate column 'die'"),
        ("h,L\n80,3000\n", "L is given twice: also in dies.csv"),
        ("h,b\n", "no rows below its header"),
        ("die,note\nx,y\n", "no column is an input"),
        ("h,radius\n80,5\n", "unknown input 'radius'; did you mean 'r'"),
        ("h,N [kN]\n80,5\n", "did you mean 'N_Ed'"),
        ("h,aloy\n80,6082-T6\n", "did you mean 'alloy'"),
        ("h,mass\n80,5\n", r"add ignore = \['mass'\]"),
        ("h,ky\n80,1\n90,-1\n", "line 3, column ky: ky must be above 0"),
    ],
)
def test_a_mistake_in_the_cases_is_named(from_csv, text, message):
    with pytest.raises(InputError, match=message):
        from_csv(text, {"L": 3000})


def test_a_missing_file_suggests_its_neighbour(from_csv):
    with pytest.raises(InputError, match=r"no such file; did you mean 'dies\.csv'"):
        from_csv("h\n80\n", cases={"file": "die.csv"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("h,L\n80,3000\n80,3\n", 'line 3, column L: .*"3 m"'),
        ("h,L [m]\n80,3000\n", "line 2, column L: .*very large"),
        ("h,N_Ed\n80,0\n80,120\n", '"120 kN"'),
        ("h,axial [kN]\n80,120\n", "not an input, so it is only carried along"),
    ],
)
def test_a_column_that_is_hardly_meant_so_draws_a_warning(from_csv, text, message):
    with pytest.warns(InputWarning, match=message):
        from_csv(text)


def test_a_stored_study_notices_that_its_file_has_changed(from_csv, tmp_path):
    stored = from_csv("h\n80\n").to_dict()
    (tmp_path / "dies.csv").write_text("h\n90\n")
    with pytest.raises(InputError, match="the file has changed"):
        Study.from_dict(stored, tmp_path)


def test_cases_may_be_a_list_of_rows():
    rows = [{"die": "007", "d": 50}, {"d": "6 cm", "die": "008"}]
    assert Study("tube", {"t": 4}, cases=rows).inputs_of_row(1) == {"die": "008", "d": 60, "t": 4}
    with pytest.raises(InputError, match=r"row 2.*empty"):
        Study("tube", {"t": 4}, cases=[rows[0], {"die": "008"}])


@pytest.mark.parametrize("labels", [{"die": ["a\ud800"]}, {"die\udc00": ["a"]}])
def test_half_of_a_surrogate_pair_is_refused_as_text(labels):
    with pytest.raises(InputError, match="is not valid text"):
        Study("tube", {"t": 4}, cases={"d": [50], **labels})


def test_a_row_of_totals_draws_a_warning(from_csv):
    with pytest.warns(InputWarning, match="line 4.*'Total' looks like a summary row"):
        from_csv("die,h\nA,200\nB,150\nTotal,350\n")
