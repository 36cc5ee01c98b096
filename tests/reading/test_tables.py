import csv
import io
import random
import zipfile
from contextlib import suppress
from datetime import date
from decimal import Decimal

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sweep import InputError, InputWarning
from sweep.reading.tables.table import read_cells, read_columns, read_labels
from sweep.registry import DIMENSIONS, INPUTS

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)
KNOWN = DIMENSIONS | INPUTS
CLEAN = "die,h,t\n007,1200,6.5\nA 1,80,4\n"
EXPECTED = {"die": ["007", "A 1"], "h": [1200, 80], "t": [6.5, 4]}


def read(data, decimal=None, **how):
    cells = read_cells(data.encode() if isinstance(data, str) else data, KNOWN, "dies", **how)
    names = [header.name for header in cells.headers]
    values = read_columns(cells, {i: KNOWN[name] for i, name in enumerate(names) if name in KNOWN}, decimal)
    columns = [values.get(index) or read_labels(cells, index, name) for index, name in enumerate(names)]
    return {
        column.name: [column.choices[i] for i in array] if column.kind == "choice" else array.tolist()
        for column, array, _ in columns
    }


def workbook(formats=(), **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cell, style in formats:
        sheet[cell].number_format = style
    book.save(file)
    return file.getvalue()


def parquet(columns, schema=None):
    file = io.BytesIO()
    pq.write_table(pa.table(columns, schema=schema), file)
    return file.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_any_encoding_and_line_end_gives_the_clean_table(encoding, line_end):
    text = "die,fo [N/mm²]\n007,260\n".replace("\n", line_end)
    assert read(text.encode(encoding)) == {"die": ["007"], "fo": [260]}


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.rstrip(),
        "die;h;t\n007;1200;6,5\nA 1;80;4\n",
        "die;h;t\n007;1.200;6,5\nA 1;80;4\n",
        "sep=;\ndie;h;t\n007;1 200;6,5\nA 1;80;4\n",
        "die\th\tt\n007\t1200\t6,5\nA 1\t80\t4\n",
        'die,h,t\n007,1200,"6,5"\nA 1,80,4\n',
        'die,h,t\n007,"1,200",6.5\nA 1,80,4\n',
        'die,h,t\n"=""007""",1200,6.5\nA 1,80,4\n',
        "Dies of 2024, revised\n\n,,\n" + CLEAN + "\n,,\n",
        ",die,,h,t,\n,007,,1200,6.5,\n\n,A 1,,80,4,\n",
        ' die , h , t \n "007" , 1200 , 6.5\nA 1\u00a0, 80, 4\n',
        "die,h [cm],t (mm)\n007,120,6.5\nA 1,8,4\n",
        "die,h,t\n,-,-\n007,1200,6.5\nA 1,80,4\n",
        "die,h_cm,t in mm\n007,120,6.5\nA 1,8,4\n",
        "die,h,t\n,[m],mm\n007,1.2,6.5\nA 1,0.08,4\n",
        "die,h [cm],t\n007,1.2 m,6.5mm\nA 1,8,0.4 cm\n",
        ",die,h,t\n0,007,1200,6.5\n1,A 1,80,4\n",
        "die,h,t\n007,1200,6.5\n# withdrawn\nA 1,80,4\n",
    ],
)
def test_an_untidy_table_gives_the_clean_one(text):
    assert read(text) == EXPECTED


def test_labels_that_are_also_names_do_not_make_their_row_the_header():
    assert read("kind,end,h\nL,T,80\n") == {"kind": ["L"], "end": ["T"], "h": [80]}


def test_a_single_column_may_have_decimal_commas():
    assert read("t\n6,5\n4\n") == {"t": [6.5, 4]}


def test_a_code_page_is_guessed_with_a_warning_or_set():
    with pytest.warns(InputWarning, match="line 2: not UTF-8, so read as cp1252"):
        assert read("die,h\nTräger,80\n".encode("cp1252"))["die"] == ["Träger"]
    assert read("die,h\nŁódź,80\n".encode("cp1250"), encoding="cp1250")["die"] == ["Łódź"]


def test_a_stray_windows_byte_does_not_spoil_the_rest_of_a_utf8_file():
    with pytest.warns(InputWarning, match="UTF-8 mixed with cp1252"):
        assert read("die,h\nÄÖÜß,80\n".encode() + b"\xe9,90\n")["die"] == ["ÄÖÜß", "é"]


def test_labels_that_look_the_same_are_the_same():
    labels = ["Träger 1", "Tra\u0308ger\u00a01"]
    for data in (
        "die,h\n{},80\n{},90".format(*labels),
        workbook(dies=[["die", "h"], *([x, 8] for x in labels)]),
    ):
        assert read(data)["die"] == ["Träger 1"] * 2


def test_a_space_in_a_header_may_stand_for_an_underscore():
    assert read("N Ed [kN],b top\n5,80\n") == {"N_Ed": [5000], "b_top": [80]}


def test_the_decimal_setting_decides_a_number_that_reads_two_ways():
    assert read("h;b\n1,200;1.200\n", decimal=",") == {"h": [1.2], "b": [1200]}
    assert read("h;b\n1,200;1.200\n", decimal=".") == {"h": [1200], "b": [1.2]}


@pytest.mark.parametrize("above", ["alloy,6082-T6", "die,h\nA,80"])
def test_inputs_above_the_header_are_not_dropped_in_silence(above):
    with pytest.warns(InputWarning, match="line 1: .* stands above the header"):
        assert read(f"{above}\n{CLEAN}") == EXPECTED


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ('h,t\n80,4\n"1,200",4\n', "line 3, column h: '1,200' could be 1200 or 1.2.*set decimal"),
        ("h;t\n1.200;4\n", "line 2, column h: '1.200' could be"),
        ("h;t;b\n1,200;4,5;3.5\n", "could be"),
        ("title\n\nh,t\n80,\n", "line 4, column t: the cell is empty"),
        ("h,t\n80,4\n90\n", "line 3, column t: the cell is empty"),
        ("die,h,t\nA,80,4\nTotal,80,\n", "line 3, column t: the cell is empty. The row looks like a summary"),
        ("h,t\n80,6,5\n", "line 2: more cells than the header"),
        ("h,t,note\n80,4,\n80,6,5,\n", "line 3: more cells than the header"),
        ("h,t,\n80,6,5\n", "'5' has no header"),
        ("h,t\n80,n/a\n", "line 2, column t: 'n/a' is not a number"),
        ("h,t\n80,4 kN\n", "line 2, column t: wrong kind of unit"),
        ("h [kN],t\n80,4\n", "column h: wrong kind of unit"),
        ("h [yd],t\n80,4\n", "column h: unknown unit 'yd'"),
        ("h,alloy\n80,6082-T6\n80,6082\n", "line 3, column alloy: '6082' needs a temper"),
        ('h,die\n80,"A\n90,B\n', "line 2: a quote is not closed"),
        ("\n \n", "the table is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 99)), "not a text file"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as xlsx"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
        (b"PAR1\0 cut short", "not a readable Parquet"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_place_and_cause(data, message):
    with pytest.raises(InputError, match=f"^dies.*{message}"):
        read(data)


def test_a_workbook_may_have_titles_and_numbers_stored_as_text():
    rows = [
        ["Our dies"],
        [],
        [None, "die", "h [cm]", "t"],
        [None, "007", "120", "6,5"],
        [None, "A 1", 8, 4.0],
    ]
    assert read(workbook(notes=[["About"]], dies=rows)) == EXPECTED


def test_a_workbook_is_read_as_it_is_shown():
    data = workbook([("A2", "000"), ("B2", '0.0" m"')], dies=[["die", "h", "t", "b"], [7, 1.2, 1.125, "6,5"]])
    assert read(data) == {"die": ["007"], "h": [1200], "t": [1.125], "b": [6.5]}


def test_a_workbook_with_two_tables_needs_the_sheet():
    data = workbook(old=[["h"], [80]], new=[["h"], [90]])
    assert read(data, sheet="NEW") == {"h": [90]}
    with pytest.raises(InputError, match="could be in 'old' or 'new'; set sheet"):
        read(data)


@pytest.mark.parametrize("cell", [date(2024, 5, 6), True, "#DIV/0!", "=A2/2"])
def test_a_cell_that_holds_no_number_is_refused(cell):
    with pytest.raises(InputError, match="row 2, column t"):
        read(workbook(dies=[["h", "t"], [80, cell]]))


def test_parquet_columns_of_any_numeric_type_give_the_typed_decimals():
    schema = pa.schema(
        [pa.field("h", pa.int16(), metadata={"unit": "cm"}), ("t", pa.float32()), ("b", pa.decimal128(6, 3))]
    )
    data = parquet({"h": [8], "t": [6.3], "b": [Decimal("1.200")]}, schema)
    assert read(data) == {"h": [80], "t": [6.3], "b": [1.2]}


@pytest.mark.parametrize("values", [[1.0, None], [1.0, np.nan], [1.0, np.inf], [1, None]])
def test_a_null_in_parquet_is_refused(values):
    with pytest.raises(InputError, match="row 2, column h"):
        read(parquet({"h": values}))


def packed_zeros():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(10_000_000))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "what"),
    [
        (lambda: "h\n" + "1\n" * 5_000_001, "rows"),
        (lambda: "h,t" + ",x" * 1000, "columns"),
        (lambda: "h\n" + "1" * 1_000_001, "too long"),
        (lambda: parquet({"h": np.zeros(5_000_001, np.int8)}), "rows"),
        (lambda: parquet({"die": pa.DictionaryArray.from_arrays([0] * 3000, ["x" * 100_000])}), "unpacked"),
        (packed_zeros, "unpacked"),
    ],
)
def test_a_table_past_a_limit_is_refused(make, what):
    with pytest.raises(InputError, match=f"{what}.*the limit is"):
        read(make())


LABELS = st.text('Ab07é,;\t"= ', min_size=1, max_size=6).map(lambda text: f"x{text}x".replace('" ', '"'))


@seeded
@given(
    st.lists(st.tuples(LABELS, st.integers(1, 10**7), st.integers(1, 999)), min_size=1, max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from(".,"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from([[], [["Dies, all; new"], []]]),
)
@pytest.mark.slow
def test_what_the_csv_module_writes_is_read_back(rows, delimiter, mark, encoding, quoting, titles):
    file = io.StringIO()
    body = [[label, f"{h / 100:.2f}".replace(".", mark), t] for label, h, t in rows]
    csv.writer(file, delimiter=delimiter, quoting=quoting).writerows([*titles, ["die", "h", "t"], *body])
    labels, heights, thicknesses = zip(*rows, strict=True)
    assert read(file.getvalue().encode(encoding)) == {
        "die": list(labels),
        "h": [h / 100 for h in heights],
        "t": list(thicknesses),
    }


@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
@pytest.mark.parametrize(
    "make", [CLEAN.encode, lambda: parquet(EXPECTED), lambda: workbook(dies=[["die", "h"], ["A", 80]])]
)
@pytest.mark.slow
def test_a_damaged_file_gives_a_table_or_an_input_error(make):
    clean, draw = make(), random.Random(7)
    for _ in range(150):
        data = bytearray(clean)
        for _ in range(draw.randint(1, 3)):
            data[draw.randrange(len(data))] = draw.choice([*b',;"\n .-e\0', draw.randrange(256)])
        with suppress(InputError):
            assert len({len(column) for column in read(bytes(data)).values()}) <= 1
