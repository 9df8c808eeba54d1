"""From a file's bytes to its cells: workbooks of each format, and encodings. All results are made up."""
import io
import zipfile
from pathlib import Path

import pytest
from harness import analyse, qualify, write
from workbooks import WRITERS, Down, Formatted, Runs, as_xls, as_xlsx, ods_of, ods_row

HEADER = ["specimen", "load", "cycles", "outcome"]
ROW = ["A", 13, 500, "failure"]
each_format = pytest.mark.parametrize("kind", WRITERS)


def campaign(folder, content, settings=""):
    (folder / "table").write_bytes(content)
    return write(folder / "campaign.yaml", "component: {name: Part}\nprotocol: {type: constant-amplitude}\n"
                                           f"target: {{fn: 10, risk: 1e-3}}\nresults: {{file: table{settings}}}\n")


def specimens(folder, content, settings=""):
    return [(part["name"], part["steps"][0]["load"], part["cycles"], part["outcome"])
            for part in analyse(campaign(folder, content, settings))["specimens"]]


def refusal(folder, content, settings=""):
    return qualify("analyse", campaign(folder, content, settings), status=2).stderr


@each_format
def test_a_cell_means_what_it_shows(kind, tmp_path):
    shown = {
        "power": (Runs("10", "raised", "6"), 1e6),
        "product": (Runs("2,5·10", "raised", "5"), 250000),
        "footnote": (Runs("238216", "raised", "1"), 238216),
        "bracket": (Runs("10", "raised", "2)"), 10),
        "corrected": (Runs("", "struck", "250", " 260"), 260),
        "rounded": (Formatted(123456, "0.0E+00", "1.2E+05"), 123456),
        "thousands": (Formatted(250400, '0," k"', "250 k"), 250400),
        "unit": (Formatted(250, '0" kcycles"', "250 kcycles"), 250000),
        "remark": (Formatted(700, '0" approx."', "700 approx."), 700),
        "Łącznik": (0.25, 0.25),
    }
    rows = [[*HEADER[:2], Runs("cycles", "raised", "a"), HEADER[3]]]
    rows += [[name, 13, cell, Runs("failure", "raised", "3)")] for name, (cell, _) in shown.items()]
    assert specimens(tmp_path, WRITERS[kind]({"Tests": rows})) == [
        (name, 13, cycles, "failure") for name, (_, cycles) in shown.items()]


@each_format
def test_percentages_and_bounds_in_a_format(kind, tmp_path):
    rows = [HEADER[:3], ["A", Formatted(0.655, "0%", "66%"), Formatted(2e6, '">"0', ">2000000")],
            ["B", Formatted(1.1, "0.0%", "110.0%"), 500]]
    assert specimens(tmp_path, WRITERS[kind]({"Tests": rows})) == [("A", 65.5, 2e6, "runout"), ("B", 110, 500, "failure")]


@each_format
def test_workbooks_that_libreoffice_saved(kind, tmp_path):
    """By Calc 7.4. The first has a cover of long texts, a hidden sheet, charts, a merged header of three rows, formulas,
    a comment, dates, raised and struck-out letters, and formats that show a unit or a bound."""
    saved = Path(__file__).parent / "saved"
    assert specimens(tmp_path, (saved / f"laboratory.{kind}").read_bytes()) == [
        ("A1", 300, 52000, "failure"), ("A2", 280, 156000, "failure"), ("A3", 260.5, 238216, "failure"),
        ("A4", 220, 1e7, "runout"), ("Ä5", 230, 2e6, "runout"), ("A6", 210, 5e6, "runout"), ("A7", 240.25, 1234567, "failure")]
    assert refusal(tmp_path, (saved / f"laboratory.{kind}").read_bytes(), ", sheet: 9").endswith('"Cover", "Tests", "Old"\n')
    results = analyse(campaign(tmp_path, (saved / f"percent.{kind}").read_bytes()))
    assert [part["steps"][0]["load"] for part in results["specimens"]] == [65, 85.5, 50, 0.007]
    assert [(word["word"], word["meaning"]) for word in results["table_reading"]["outcomes"]["words"]] == [
        ("TRUE", "failure"), ("FALSE", "runout")]


def test_a_footnote_on_a_number_is_pointed_out(tmp_path):
    table = as_xlsx({"Tests": [HEADER, ["A", 13, Runs("510", "raised", "1"), "F"], ["B", 13, Runs("10", "raised", "6"), "F"]]})
    warnings = qualify("analyse", campaign(tmp_path, table)).stderr
    assert ":2:3: warning: ¹ is taken for the mark of a footnote, and 510 is read" in warnings and ":3:3" not in warnings


@each_format
def test_merged_cells_and_the_choice_of_a_sheet(kind, tmp_path):
    sheets = {"Cover": [["Simulated"]], "Old": [HEADER, ROW], "Tests": [HEADER, ["A", Down(14), 500, "F"], ["B", None, 7, "S"]]}
    table = WRITERS[kind](sheets, hidden=["Old"])
    assert specimens(tmp_path, table) == [("A", 14, 500, "failure"), ("B", 14, 7, "runout")]
    reading = analyse(campaign(tmp_path, table, ", sheet: old"))["table_reading"]
    assert (reading["format"], reading["sheet"]) == (kind, "Old")


@pytest.mark.parametrize("code", [14, 27, 31, 36, 45, 50, 58, 71, 81, "[$-F800]dddd", "[mm]"])
def test_a_date_is_not_a_number(code, tmp_path):
    table = as_xlsx({"Tests": [HEADER, ["A", Formatted(46155, code, ""), 500, "F"]]})
    assert "date or time 2026-05-13" in refusal(tmp_path, table)


def test_a_chart_is_never_offered_as_a_sheet(tmp_path):
    table = as_xlsx({"Left": [HEADER, ROW], "Right": [HEADER, ROW]}, chart="Plot")
    assert 'to one of "Left", "Right"' in refusal(tmp_path, table)
    assert 'to one of "Left", "Right"' in refusal(tmp_path, table, ", sheet: Plot")


@pytest.mark.parametrize("target, name", [
    ("../xl/./worksheets/sheet1.xml", "xl/worksheets/sheet1.xml"),
    ("/XL/Worksheets/Sheet1.XML", "xl/worksheets/sheet1.xml"),
    ("my%20sheet.xml", "xl/my sheet.xml"),
    ("my%20sheet.xml", "/xl/my%20sheet.xml"),
    ("worksheets/sheet1.xml", "xl\\worksheets\\sheet1.xml"),
])
def test_the_names_of_parts(target, name, tmp_path):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(as_xlsx({"Tests": [HEADER, ROW]}))) as source, zipfile.ZipFile(packed, "w") as copy:
        for part in source.namelist():
            content = source.read(part).replace(b'"worksheets/sheet1.xml', b'"' + target.encode())
            copy.writestr(name if part.endswith("sheet1.xml") else part, content)
    assert specimens(tmp_path, packed.getvalue()) == [tuple(ROW)]


def test_a_long_xls_whose_texts_run_over_several_records(tmp_path):
    rows = [[f"{'Éprouvette Ω' if number % 3 else 'Part'} {number}" * 4, 13.25, number, "failure"] for number in range(1, 900)]
    assert specimens(tmp_path, as_xls({"Tests": [HEADER, *rows]})) == [tuple(row) for row in rows]


def test_an_ods_that_shows_a_plain_number_as_a_percentage(tmp_path):
    table = ods_with(ods_row([Formatted(0.65, "", "65 %"), 500]))
    assert specimens(tmp_path, table)[0][1] == 65


def ods_with(rows):
    return ods_of(f'<table:table table:name="Tests">{ods_row(HEADER[1:3])}{rows}</table:table>')


def test_repeats_and_comments_in_an_ods(tmp_path):
    table = ods_with(
        '<table:table-row table:number-rows-repeated="2">'
        '<table:table-cell table:number-columns-repeated="2" office:value="13"><text:p>13</text:p></table:table-cell>'
        '<table:table-cell table:number-columns-repeated="16382"/></table:table-row>'
        '<table:table-row><table:table-cell><office:annotation><text:p>9</text:p></office:annotation><text:p>14</text:p>'
        "</table:table-cell><table:table-cell><text:p>250<text:s/>000</text:p></table:table-cell></table:table-row>"
        '<table:table-row table:number-rows-repeated="1048572"><table:table-cell/></table:table-row>')
    assert [part[1:3] for part in specimens(tmp_path, table)] == [(13, 13), (13, 13), (14, 250000)]


REFUSALS = {
    "ods repeated": (ods_with('<table:table-row table:number-rows-repeated="4000000000"><table:table-cell office:value="1"/>'
                              "</table:table-row>"), "200,000 rows"),
    "ods error": (ods_with('<table:table-row><table:table-cell office:value="1"/><table:table-cell table:formula="of:=1/0" '
                           'office:value="0"><text:p>#DIV/0!</text:p></table:table-cell></table:table-row>'), "holds #DIV/0!"),
    "xls cut short": (as_xls({"Tests": [HEADER, ROW]})[:3000], "not a sound xls workbook"),
    "Excel 4": (b"\x09\x04\x06\x00\x00\x00\x10\x00\xff", "a workbook of Excel 4"),
    "web page": (b"\xef\xbb\xbf<HTML><table><tr><td>load", "a web page"),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusal(name, tmp_path):
    content, message = REFUSALS[name]
    assert message in refusal(tmp_path, content)


@each_format
def test_a_workbook_in_place_of_a_text_is_called_one(kind, tmp_path):
    (tmp_path / "dossier.yaml").write_bytes(WRITERS[kind]({"Tests": [HEADER, ROW]}))
    assert "workbook" in qualify("analyse", tmp_path / "dossier.yaml", status=2).stderr


@pytest.mark.parametrize("encoding, name", [("Windows-1250", "Łącznik"), ("shift_jis", "試験片"), ("koi8-r", "Образец"),
                                            ("cp437", "Stück"), ("IBM037", "Part")])
def test_any_encoding_can_be_named(encoding, name, tmp_path):
    table = f"specimen;load;cycles\n{name};13;500\n".encode(encoding)
    results = analyse(campaign(tmp_path, table, f", encoding: {encoding}"))
    assert results["specimens"][0]["name"] == name and not results["table_reading"]["encoding_is_guessed"]


def test_a_guessed_encoding_is_said_so(tmp_path):
    path = campaign(tmp_path, "specimen;load;cycles\nŁ;13;500\n".encode("cp1250"))
    assert "which gives '£' here; if that is wrong, set results.encoding" in qualify("analyse", path).stderr
    assert analyse(path)["table_reading"]["encoding_is_guessed"]
    assert "cannot be" in refusal(tmp_path, b"load\n", ", encoding: utf-7//IGNORE")
