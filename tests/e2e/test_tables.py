"""Result tables as laboratories save them, and the examples of their manual."""
import csv
import datetime
import io
import json
import os
import re
import zipfile

import openpyxl
import pytest

from harness import ROOT, SAMPLES, SPECS, analyse, qualify, write

TARGET = "component: {name: Simulated part}\ntarget: {fn: 10, risk: 1e-6, cycles: 1e6}\n"
MANUAL = (ROOT / "docs" / "result-tables.md").read_text(encoding="utf-8")
FRENCH = {"specimen": "N° pièce", "load": "Effort", "cycles": "Nb cycles", "outcome": "Résultat",
          "failure": "rompue", "runout": "non rompue"}
GERMAN = {"specimen": "Probe", "load": "Last", "cycles": "Lastspielzahl", "outcome": "Befund",
          "failure": "Bruch", "runout": "Durchläufer"}


def campaign(folder, results="table.csv", protocol="{type: constant-amplitude}", more=""):
    return write(folder / "campaign.yaml", f"{TARGET}protocol: {protocol}\nresults: {results}\n{more}")


def listing(results):
    return [
        f"{specimen['name']}: "
        + "".join(f"{step['load']} × {step['cycles']}, " for step in specimen["steps"])
        + specimen["outcome"]
        for specimen in results["specimens"]
    ]


def localised(rows, words, thousands):
    def cell(column, text):
        if column == 2 and text.isdigit():
            return f"{int(text):,}".replace(",", thousands)
        return words.get(text, text.replace(".", ","))

    return [[cell(column, text) for column, text in enumerate(row)] for row in rows]


def as_text(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_workbook(*sheets, prepare=lambda sheet: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets:
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    prepare(sheet)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def typed(rows):
    return [[float(text) if re.fullmatch(r"[\d.]+", text) else text or None for text in row] for row in rows]


def titled(rows):
    return [["Fatigue test", "rig 2"], ["Frequency", "30", "Hz"], [], rows[0], ["", "", "[cycles]", ""],
            *rows[1:3], ["", "", "", ""], *rows[3:], [], ["End of report"]]


def in_thousands(rows):
    return [[*rows[0][:2], "Thousands of Cycles", rows[0][3]]] + [
        [*row[:2], f"{int(row[2]) / 1000:.4f}", row[3]] for row in rows[1:]]


SAVINGS = {
    "excel-utf8": lambda rows: as_text(rows, "utf-8-sig"),
    "quoted": lambda rows: as_text(rows, quoting=csv.QUOTE_ALL, lineterminator="\r"),
    "unicode-text": lambda rows: as_text(rows, "utf-16", delimiter="\t"),
    "utf16-unmarked": lambda rows: as_text(rows, "utf-16-be"),
    "french": lambda rows: as_text(localised(rows, FRENCH, "\u00a0"), "cp1252", delimiter=";"),
    "german": lambda rows: b"sep=;\r\n" + as_text(localised(rows, GERMAN, "."), "cp1252", delimiter=";"),
    "title-and-footer": lambda rows: as_text(titled(rows)),
    "padded-capitals": lambda rows: as_text([[f" {text.upper()}\u200b" for text in row[::-1]] for row in rows]),
    "thousands": lambda rows: as_text(in_thousands(rows)),
    "xlsx": lambda rows: as_workbook(("Tests", typed(rows))),
    "xlsx-text": lambda rows: as_workbook(("Essais", localised(rows, FRENCH, " "))),
    "xlsx-report": lambda rows: as_workbook(
        ("Cover", [["Results"], ["Issue", 2]]), ("Tests", [[None, *row] for row in typed(titled(rows))]), ("Empty", [])),
}


def values(results):
    return {key: value for key, value in results.items() if key not in ("table_reading", "provenance")}


@pytest.mark.parametrize("name", ["locati-plus", "staircase", "staircase-locati", "wishbone-step-down"])
def test_every_saving_gives_the_values_of_the_clean_file(name, tmp_path):
    spec = SPECS / f"{name}.yaml"
    clean = values(analyse(spec))
    rows = list(csv.reader((SAMPLES / f"{name}.csv").read_text(encoding="utf-8").splitlines()))
    for saving, save in SAVINGS.items():
        path = tmp_path / f"{saving}.{'xlsx' if saving.startswith('xlsx') else 'csv'}"
        path.write_bytes(save(rows))
        assert values(analyse(spec, "--results", path)) == clean, saving


EXAMPLES = re.findall(r"```yaml\n([^`]*)```\n(?:```csv\n([^`]*)```\n)?```text\n([^`]*)```", MANUAL)


@pytest.mark.parametrize("settings, table, shown", EXAMPLES, ids=range(len(EXAMPLES)))
def test_example_of_the_manual(settings, table, shown, tmp_path):
    assert len(EXAMPLES) == MANUAL.count("```yaml")
    write(tmp_path / "table.csv", table)
    path = write(tmp_path / "campaign.yaml", TARGET + settings)
    if "error:" in shown:
        assert qualify("analyse", path.name, cwd=tmp_path, status=2).stderr == shown
    else:
        assert listing(analyse(path)) == shown.splitlines()


def manual_table(heading):
    section = MANUAL.split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("| `")]
    return {row[0].strip(" `"): re.findall(r"`([^`]+)`", row[-1]) for row in rows}


def test_outcome_words_of_the_manual(tmp_path):
    words = {word: meaning for meaning, row in manual_table("Outcomes").items() for word in row}
    write(tmp_path / "table.csv", "load,cycles,?\n" + "".join(f"13,1000,{word}\n" for word in words))
    read = analyse(campaign(tmp_path))["table_reading"]["outcomes"]["words"]
    assert {word["word"]: word["meaning"] for word in read} == words


def test_headers_of_the_manual(tmp_path):
    path = campaign(tmp_path)
    for meaning, headers in manual_table("Columns").items():
        others = [name for name in ("load", "cycles") if name != meaning]
        for header in headers:
            write(tmp_path / "table.csv", ";".join([header, *others]))
            assert analyse(path)["table_reading"]["columns"][0]["meaning"] == meaning, header


def test_the_reading_is_recorded(tmp_path):
    (tmp_path / "table.csv").write_bytes(
        "Essai\nEffort (kN);kcycles;État;Banc\n13,5;34,2;rompue;a\n# pause\n12;900;NR;b\n".encode("cp1252"))
    results = analyse(campaign(tmp_path))
    assert results["units"]["load"] == "kN"
    assert results["table_reading"] == {
        "format": "text", "encoding": "Windows-1252", "encoding_is_guessed": True, "separator": "semicolon", "decimal": "comma", "sheet": None,
        "rows": 2,
        "columns": [
            {"number": 1, "header": "Effort (kN)", "meaning": "load", "unit": "kN"},
            {"number": 2, "header": "kcycles", "meaning": "cycles", "unit": None},
            {"number": 3, "header": "État", "meaning": "outcome", "unit": None},
            {"number": 4, "header": "Banc", "meaning": None, "unit": None},
        ],
        "outcomes": {"source": "column", "words": [
            {"word": "rompue", "meaning": "failure", "rows": 1}, {"word": "NR", "meaning": "runout", "rows": 1}]},
        "cycles": {"scale": 1000, "counting": None, "reason": "one-step"},
        "skipped": {"count": 2, "first": [
            {"line": 1, "reason": "title", "text": "Essai"}, {"line": 4, "reason": "comment", "text": "# pause"}]},
    }


@pytest.mark.parametrize("language, sentences", [
    ("en", ["with semicolons between the cells", "“rompue” as a failure (1 row)", "multiplied by 1,000"]),
    ("fr", ["par des points-virgules", "comme une rupture (1", "Cartouche"]),
])
def test_the_dossier_says_how_the_table_was_read(language, sentences, tmp_path):
    write(tmp_path / "table.csv", "Essai\nEffort;kcycles;État\n13,5;34,2;rompue\n12;900;NR\n")
    qualify("build", campaign(tmp_path, more=f"report: {{language: {language}, detail: full}}\n"), "-o", tmp_path / "out")
    page = " ".join(next((tmp_path / "out" / "campaign").glob("*.html")).read_text(encoding="utf-8").split())
    for sentence in sentences:
        assert sentence in page


@pytest.mark.parametrize("header, cells", [("load", 3), ("Load [kN]", 4)])
def test_the_dossier_lists_units_only_if_a_header_has_one(header, cells, tmp_path):
    write(tmp_path / "table.csv", f"{header};cycles;outcome;Rig\n13;34200;F;a\n12;900000;S;b\n")
    qualify("build", campaign(tmp_path, more="report: {detail: full}\n"), "-o", tmp_path / "out")
    page = next((tmp_path / "out" / "campaign").glob("*.html")).read_text(encoding="utf-8")
    row = next(row for row in page.split("<tr") if ">Rig<" in row)
    assert row.split("</tr>")[0].count("<td") == cells


def test_an_outcome_merged_beside_the_steps_is_that_of_the_last(tmp_path):
    rows = [HEADER, ["A", 13, 3000, "Bruch"], [None, 14, 120], ["B", 13, 50, "Bruch"], ["C", 13, 70]]
    (tmp_path / "table.xlsx").write_bytes(as_workbook(
        ("Data", rows), prepare=lambda sheet: [sheet.merge_cells(cells) for cells in ("A2:A3", "D2:D3", "D4:D5")]))
    assert listing(analyse(campaign(tmp_path, "table.xlsx", "{type: locati}"))) == [
        "A: 13 × 3000, 14 × 120, failure", "B: 13 × 50, failure", "C: 13 × 70, failure"]


@pytest.mark.parametrize("units, written, value", [
    ("{life: cycles}", "2 Mio", 2e6), ("{life: cycles}", "300k", 3e5), ("{life: cycles}", "2.10^6", 2e6),
    ("{life: cycles}", "1,5 million cycles", 1.5e6), ("{life: h}", "100 hours", 100),
    ("{life: h}", "100 min", None), ("{life: kcycles}", "100 cycles", None), ("{life: cycles}", "2 h", None),
])
def test_a_life_in_the_campaign_takes_the_units_that_tables_do(units, written, value, tmp_path):
    path = write(tmp_path / "campaign.yaml", "component: {name: Simulated part}\nprotocol: {type: life-test}\n"
                 f"units: {units}\ntarget:\n  risk: 0.1\n  cycles: {written}\n")
    if value is None:
        assert "campaign.yaml:6:11: error" in qualify("analyse", path, status=2).stderr
    else:
        assert analyse(path)["target"]["cycles"] == value


def test_a_pipe_is_read_and_one_without_a_writer_does_not_hang(tmp_path):
    run = qualify("analyse", campaign(tmp_path), "--results", "/dev/stdin", input="load,cycles,outcome\n13,500,F\n")
    assert listing(json.loads(run.stdout)) == ["1: 13 × 500, failure"]
    os.mkfifo(tmp_path / "table.csv")
    assert "the table is empty" in qualify("analyse", campaign(tmp_path), status=2).stderr


HEADER = ["specimen", "load", "cycles", "outcome"]


def edited(workbook, part, edit):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in source.namelist():
            copy.writestr(name, edit(source.read(name)) if name.endswith(part) else source.read(name))
    return packed.getvalue()


def with_cell(xml):
    workbook = as_workbook(("Tests", [HEADER, ["A", 13, 777, "failure"]]))
    return edited(workbook, "sheet1.xml", lambda sheet: re.sub(rb'<c r="C2".*?</c>', lambda _: xml, sheet))


@pytest.mark.parametrize("cell", [
    b'<c r="C2"><f>250*1000</f><v>249999.99999999997</v></c>',
    b'<c r="C2" t="str"><f>A1</f><v>250 000</v></c>',
    b'<c t="inlineStr"><is><r><t>250</t></r><r><t>000</t></r><rPh><t>9</t></rPh></is></c>',
])
def test_workbook_cells(cell, tmp_path):
    (tmp_path / "table.xlsx").write_bytes(with_cell(cell))
    assert listing(analyse(campaign(tmp_path, "table.xlsx"))) == ["A: 13 × 250000, failure"]


def with_shared_text(xml, uses=1):
    """The cycles are the only shared text, as Excel stores texts."""
    sheet = b"<worksheet><row>" + b"".join(b'<c t="str"><v>%s</v></c>' % name.encode() for name in HEADER[1:3])
    sheet += b"</row>" + b'<row><c><v>13</v></c><c t="s"><v>0</v></c></row>' * uses + b"</worksheet>"
    workbook = edited(with_cell(b""), "sheet1.xml", lambda _: sheet)
    link = b'<Relationship Id="texts" Type="/sharedStrings" Target="texts.xml"/></Relationships>'
    packed = io.BytesIO(edited(workbook, "workbook.xml.rels", lambda links: links.replace(b"</Relationships>", link)))
    with zipfile.ZipFile(packed, "a") as archive:
        archive.writestr("xl/texts.xml", b"<sst><si>" + xml + b"</si></sst>")
    return packed.getvalue()


def test_shared_texts(tmp_path):
    (tmp_path / "table.xlsx").write_bytes(with_shared_text(b"<r><t>&gt;250</t></r><r><t>_x00A0_000</t></r>"))
    assert listing(analyse(campaign(tmp_path, "table.xlsx"))) == ["1: 13 × 250000, runout"]


def test_cells_merged_downwards_hold_for_each_row(tmp_path):
    rows = [HEADER, ["A", 13, 500, "F"], ["B", None, 700, "F"]]
    (tmp_path / "table.xlsx").write_bytes(as_workbook(("Tests", rows), prepare=lambda sheet: sheet.merge_cells("B2:B3")))
    assert listing(analyse(campaign(tmp_path, "table.xlsx"))) == ["A: 13 × 500, failure", "B: 13 × 700, failure"]


TWO_TABLES = as_workbook(("Left", [HEADER, ["A", 13, 500, "F"]]), ("Right", [HEADER, ["B", 14, 600, "F"]]))


@pytest.mark.parametrize("sheet", ["Right", "right", 2])
def test_a_sheet_can_be_chosen(sheet, tmp_path):
    (tmp_path / "table.xlsx").write_bytes(TWO_TABLES)
    assert listing(analyse(campaign(tmp_path, f"{{file: table.xlsx, sheet: {sheet}}}"))) == ["B: 14 × 600, failure"]


REFUSALS = {
    "two tables": (lambda: TWO_TABLES, 'set results.sheet to one of "Left", "Right"'),
    "error cell": (lambda: with_cell(b'<c r="C2" t="e"><v>#DIV/0!</v></c>'), ":2:3: error: \"cycles\" holds #DIV/0!"),
    "uncalculated": (lambda: as_workbook(("T", [HEADER, ["A", 13, "=2*3", "F"]])), "never calculated"),
    "date": (lambda: as_workbook(("T", [HEADER, ["A", datetime.date(2026, 5, 13), 5, "F"]])), "date or time 2026-05-13"),
    "merged cycles": (lambda: as_workbook(("T", [HEADER, ["A", 13, 5, "F"], ["B", 13, None, "F"]]),
                                          prepare=lambda sheet: sheet.merge_cells("C2:C3")), ":3:3: error"),
    "cut short": (lambda: TWO_TABLES[:2000], "not a sound xlsx workbook"),
    "old workbook": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged or cut short"),
    "not text": (lambda: bytes(range(256)), "not valid"),
    "document type": (lambda: edited(TWO_TABLES, "sheet1.xml", lambda sheet: b'<!DOCTYPE a [<!ENTITY b "c">]><a/>'),
                      "not a spreadsheet's"),
    "nesting": (lambda: with_cell(b"<a>" * 100000), "not a spreadsheet's"),
    "unpacked size": (lambda: with_cell(b" " * (65 << 20)), "64 MB"),
    "repeated text": (lambda: with_shared_text(b"<t>" + b"x" * 30000 + b"</t>", 5000), "64 MB"),
    "missing text": (lambda: with_cell(b'<c t="s"><v>99</v></c>'), "not there"),
    "far column": (lambda: with_cell(b'<c r="XFD2"><v>1</v></c>'), "200 columns"),
    "columns": (lambda: b"load,cycles" + b",x" * 199, "200 columns"),
    "rows": (lambda: b"load,cycles\n" + b"13,500\n" * 200001, "200,000 rows"),
    "steps": (lambda: b"specimen,load,cycles\n" + b"A,13,500\n" * 10001, "10,000 steps"),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusal(name, tmp_path):
    content, message = REFUSALS[name]
    (tmp_path / "table").write_bytes(content())
    assert message in qualify("analyse", campaign(tmp_path, "table"), status=2).stderr
