"""A unit that the user can see in a table is applied, or the table is refused by its name."""

import io
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Alignment

from sweep import InputError, InputWarning
from tests.reading.test_tables import read

pytestmark = pytest.mark.filterwarnings("error::sweep.InputWarning")
_ = None


def book(*rows, merge="", centre="", style=None, title="dies"):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    worksheet = workbook.active
    worksheet.title = title
    for row in rows:
        worksheet.append(row)
    for cells in merge.split():
        worksheet.merge_cells(cells)
    for cell in centre.split():
        worksheet[cell].alignment = Alignment(horizontal="centerContinuous")
    if style:
        worksheet["A2"].number_format = style
    workbook.save(file)
    return file.getvalue()


def edited(data, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


NAMES, IN_CM = ["die", "h", "b", "L", "N_Ed"], ["A", 20, 10, 300, 5000]
EXPECTED = {"die": ["A"], "h": [200], "b": [100], "L": [3000], "N_Ed": [5000]}
LAYOUTS = {
    "headings above": ([_, "Depth [cm]", "Width (cm)", "Length in cm", "Force"], NAMES),
    "units above": ([_, "cm", "[cm]", "(cm)", "N"], NAMES),
    "units above, with a word for them": (["Unit", "cm", "cm", "cm", "-"], NAMES),
    "headings below": (NAMES, ["Die", "Depth [cm]", "Width, cm", "Length / cm", "[N]"]),
    "headings above and units below": (["Die", "Depth", "Width", "Span", "Force"], NAMES, [_, *["cm"] * 3]),
    "units two rows up": ([_, "cm", "cm", "cm"], ["Die", "Depth", "Width", "Span", "Force"], NAMES),
    "a name in the upper row": (["die", _, _, "L [cm]"], [_, "h [cm]", "b [cm]", _, "N_Ed"]),
    "a name in the lower row": (["die", "h [cm]", "b [cm]", "L [cm]", "Loads"], [_, _, _, _, "N_Ed"]),
    "the stored unit in a title": (["All forces in N"], NAMES, [_, *["cm"] * 3]),
    "initials": (["Engineer", "Dan"], ["Checked", "DM"], ["die", *(f"{n} [cm]" for n in "hbL"), "N_Ed"]),
    "a unit of a number in a title": (["Wind (kN)", 3], ["Posts of 3 m in a row"], NAMES, [_, *["cm"] * 3]),
}


@pytest.mark.parametrize("rows", LAYOUTS.values(), ids=LAYOUTS)
def test_a_header_of_several_rows_is_read_from_a_workbook_and_from_text(rows):
    assert read(book(*rows, IN_CM)) == EXPECTED
    assert read("\n".join(";".join(str(cell or "") for cell in row) for row in (*rows, IN_CM))) == EXPECTED


@pytest.mark.parametrize(
    ("rows", "how"),
    [
        ((NAMES, [_, "cm"]), {"merge": "B2:D2"}),
        ((NAMES, [_, "cm"]), {"merge": "B2:D2 A1:A2 E1:E2"}),
        ((NAMES, [_, "cm"]), {"centre": "B2 C2 D2"}),
        (([_, "cm"], NAMES), {"merge": "B1:D1"}),
        ((["Sizes [cm]"], NAMES), {"merge": "A1:E1"}),
        ((["die", "Sizes [cm]", _, _, "N_Ed"], [_, "h", "b", "L"]), {"merge": "A1:A2 B1:D1 E1:E2"}),
        ((["die", "Sizes [cm]", _, "L [cm]", "N_Ed"], [_, "h", "b"]), {"merge": "A1:A2 B1:C1 D1:D2 E1:E2"}),
    ],
)
def test_a_merged_cell_counts_for_all_that_it_covers(rows, how):
    assert read(book(*rows, IN_CM, **how)) == EXPECTED


def test_a_columns_own_unit_wins_over_that_of_its_group():
    data = book(["Sizes [cm]"], ["h", "b", "L [m]"], [20, 10, 3], merge="A1:C1")
    assert read(data) == {"h": [200], "b": [100], "L": [3000]}


def test_a_heading_above_the_first_column_alone_is_read():
    assert read(book(["Length [cm]"], ["L", "N_Ed"], [300, 5000])) == {"L": [3000], "N_Ed": [5000]}


def test_values_may_be_merged_down_and_across():
    data = book(["die", "h", "b"], ["A", 80], [_, 90, 50], merge="A2:A3 B2:C2")
    assert read(data) == {"die": ["A", "A"], "h": [80, 90], "b": [80, 50]}


def test_cells_that_are_merged_only_to_be_larger_add_no_rows_or_columns():
    data = book(["die", _, "h"], ["A", _, 80], [], ["B", _, 90], merge="A1:B1 A2:B3 C2:C3 A4:B4")
    assert read(data) == {"die": ["A", "B"], "h": [80, 90]}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("All dimensions in cm\n\ndie,h\nA,20\n", "line 1: 'All dimensions in cm' names the unit cm.*h"),
        ("Units: kN, m\ndie,N_Ed\nA,20\n", "names the unit kN.*N_Ed"),
        ("Forces kN; lengths m\ndie,L,N_Ed\nA,3,4\n", r"names the unit m.* as in 'L \[m\]'"),
        ("Units;cm\ndie;h;b\nA;20;10\n", "names the unit cm"),
        ("die,h\nA,20\n# sizes in inches\n", "line 3: .* names the unit inches"),
        (",Sizes [cm],\ndie,h,b\nA,20,10\n", "names the unit cm, but column b has none"),
        ("die,L,unit\nA,3,m\n", "column unit: 'm' names the unit m"),
        (",Load (tonnes)\ndie,N_Ed\nA,3\n", "names the unit tonnes"),
        (",Span [ells]\ndie,L\nA,3\n", "names the unit ells"),
        ("h,L\ncm,yd\n20,3\n", "column L: unknown unit 'yd'"),
        ("h [mm],L\ncm,m\n20,3\n", "column h: two units, 'mm' and 'cm'"),
        (book(["Loads [kN]"], ["N_Ed", "My_Ed"], [5, 2], merge="A1:B1"), "kN, but column My_Ed has none"),
        (book(["h"], [20], title="Sizes (cm)"), "the name of the sheet.* names the unit cm"),
        (book(["h"], [20], style='0" ells"'), "row 2, column h: .* an unknown unit, 'ells'"),
        (book(["N_Ed [kN]"], [24800], style="0.0,"), "row 2, column N_Ed: .* in thousands"),
    ],
    ids=range(15),
)
def test_a_unit_that_may_be_meant_for_a_column_is_refused_by_name(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_a_unit_that_may_have_been_merged_before_the_file_became_text_draws_a_warning():
    with pytest.warns(InputWarning, match="column b has none.*read in mm"):
        assert read("h,b\ncm,\n20,100\n") == {"h": [200], "b": [100]}


@pytest.mark.parametrize(
    ("name", "value", "style", "expected"),
    [
        ("L", 300, '0 "cm"_)', 3000),
        ("L", 300, '_(* #,##0.0\\ "cm"_);_(* \\(#,##0.0\\ "cm"\\);_(* "-"??_);_(@_)', 3000),
        ("L", 300, '[Blue]General" [cm]"', 3000),
        ("L", 300, "0\\ \\c\\m", 3000),
        ("L", 300, '"L = "0" cm"', 3000),
        ("L", "300", '@" cm"', 3000),
        ("L", 100, '0\\"', 2540),
        ("L", 1.5, '# ?/16\\"', 38.1),
        ("L", 10, "0\\'", 3048),
        ("L", 3000, '0.00," m"', 3000),
        ("L", 3000, "#,##0.00", 3000),
        ("L", 3000, "0.00E+00", 3000),
        ("L", 3000, '"Ø"0', 3000),
        ("N_Ed", 24800, '0.0," kN"', 24800),
        ("N_Ed", 24.8, "0.0 [$kN-409]", 24800),
        ("N_Ed", 24.8, '"kN "0.0', 24800),
        ("N_Ed", -24.8, '0.0" kN";[Red]\\(0.0\\)', -24800),
        ("N_Ed", 24800, '[>=1000]0.0," kN";0" N"', 24800),
        ("N_Ed", 800, '[>=1000]0.0," kN";0" N"', 800),
        ("My_Ed", 2.5e6, '0.0,," kNm"', 2.5e6),
        ("psi [%]", 0.5, "0%", 0.5),
    ],
)
def test_a_number_is_read_as_its_format_shows_it(name, value, style, expected):
    assert read(book([name], [value], style=style)) == {name.split()[0]: [expected]}


def test_the_format_of_a_label_may_show_anything():
    assert read(book(["stock", "h"], [7, 80], style='0" pcs"')) == {"stock": ["7"], "h": [80]}


@pytest.mark.parametrize("saved", [b"<v />", b"", b"<v>0</v>"])
def test_a_row_of_formulas_that_were_never_calculated_does_not_vanish(saved):
    data = book(["h", "t"], [80, 4], ["=A2+10", "=B2"], [100, 4])
    data = edited(edited(data, b"<v/>", b"<v />"), b"<v></v>", b"<v />")
    with pytest.raises(InputError, match="row 3, column h: its formula has no saved value"):
        read(edited(data, b"<v />", saved))


def test_formulas_that_gave_empty_text_are_a_blank_row():
    data = edited(book(["h"], [80], ['=""']), b'<c r="A3"', b'<c r="A3" t="str"')
    assert read(data) == {"h": [80]}


@pytest.mark.parametrize(
    "first", ["h\n70", "Depth,Width\n70,50", "Die,Depth,Alloy\nA,70,hard", "die,h\nA,70"]
)
def test_a_table_above_the_one_that_is_read_draws_a_warning(first):
    with pytest.warns(InputWarning, match="stands above the header, so nothing down to line 2 is read"):
        assert read(f"{first}\n\nh,b,t\n80,50,4\n") == {"h": [80], "b": [50], "t": [4]}


@pytest.mark.parametrize("second", ["die,h,t\nB,90,4", "die,h [cm]\nB,9", "die,h,t,note\nB,90,4,new"])
def test_a_table_below_is_refused_as_such(second):
    with pytest.raises(InputError, match="line 4: a second header"):
        read(f"die,h,t\nA,80,4\n\n{second}\n")


@pytest.mark.parametrize("remark", ["* to be confirmed", "Heavy series:", "Source: the catalogue", "1) old"])
def test_a_heading_or_footnote_among_the_rows_is_passed_over_with_a_warning(remark):
    for data in (
        f"die,h\nA,80\n{remark}\nB,90\n",
        book(["die", "h"], ["A", 80], [remark], ["B", 90], merge="A3:B3"),
    ):
        with pytest.warns(InputWarning, match="3: .* is taken for a heading or a footnote"):
            assert read(data) == {"die": ["A", "B"], "h": [80, 90]}


def test_a_row_that_could_be_a_heading_or_a_member_is_refused_as_either():
    with pytest.raises(InputError, match=r"line 2, column h: the cell is empty.*only 'Light'.*heading"):
        read("die,h\nLight\nA,80\n")


def test_a_first_row_that_says_no_is_not_taken_for_newtons():
    assert read("die,cross_weld\nA,N\nB,Y\n") == {"die": ["A", "B"], "cross_weld": [False, True]}


@pytest.mark.parametrize(
    ("header", "cell", "inches"),
    [
        ("b [in]", "1 1/2", 1.5),
        ("b [in]", "⅜", 0.375),
        ("b", '1½"', 1.5),
        ("b", "1 ½ in", 1.5),
        ("b", "10'-6\"", 126),
        ("b", "10′ 6 1/2″", 126.5),
        ("b", "10 ft 6 in", 126),
        ("b", "10'", 120),
    ],
)
def test_feet_inches_and_fractions(header, cell, inches):
    assert read(book([header], [cell]))["b"] == [pytest.approx(25.4 * inches)]


@pytest.mark.parametrize("cell", ["1 1/2", "1½ m"])
def test_a_fraction_of_another_unit_is_refused_as_such(cell):
    with pytest.raises(InputError, match="fractions are for inches only"):
        read(f"b\n{cell}\n")


def test_an_opendocument_file_is_refused_as_such():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", "")
    with pytest.raises(InputError, match=r"\(\.ods\) cannot be read; save the table as xlsx"):
        read(file.getvalue())


def test_a_title_that_its_commas_cut_into_cells_is_still_a_title():
    with pytest.raises(InputError, match="names the unit kN, but column N_Ed"):
        read("Sizes in mm, forces in kN\nN_Ed,h,b\n5,200,100\n")
