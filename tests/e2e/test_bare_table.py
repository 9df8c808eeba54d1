"""A table without a campaign: inspect, build, analyse and init --from. And the words that lead to a campaign's."""
import json
import re

import openpyxl
import pytest

from harness import SAMPLES, SPECS, analyse, qualify, refusal, write

STAIRS = [(300, 2000000, "i.O."), (320, 210000, "Bruch"), (300, 450000, "Bruch"), (280, 2000000, "i.O."),
          (300, 2000000, "i.O."), (320, 2000000, "i.O."), (340, 160000, "Bruch")]


def laboratory_workbook(path):
    """Simulated. The header takes three rows, with merged cells and the run-out limit among the units."""
    book = openpyxl.Workbook()
    for row in [["Probe", "Sa", "N", "Weg", None, "Ergebnis"], [None, None, None, "oben", "unten"],
                ["Nr.", "[MPa]", 2000000, "[mm]", "[mm]"],
                *([f"P{i}", load, life, 0.7, 0.2, outcome] for i, (load, life, outcome) in enumerate(STAIRS, 1))]:
        book.active.append(row)
    for cells in ("A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:F3"):
        book.active.merge_cells(cells)
    path.parent.mkdir(parents=True, exist_ok=True)
    book.save(path)
    return path


def squeezed(text):
    return re.sub(r" +", " ", text)


@pytest.mark.parametrize("sample, protocol", [
    ("staircase", "staircase"), ("locati", "locati"), ("locati-plus", "locati-plus"), ("staircase-locati", "staircase-locati"),
    ("constant-amplitude", "constant-amplitude"), ("twenty-one-parts", "life-test"), ("heat-and-vibration", "accelerated-life"),
])
def test_a_sample_is_recognised(sample, protocol):
    shown = squeezed(qualify("inspect", SAMPLES / f"{sample}.csv").stdout)
    assert f"Protocol {protocol}:" in shown
    assert shown.split("Columns")[1] == squeezed(qualify("inspect", SPECS / f"{sample}.yaml").stdout).split("Columns")[1]


@pytest.mark.parametrize("table, protocol, failures", [
    ("load,outcome\n13,F\n12,S\n", "staircase", 1),
    ("load,cycles\n300,90000\n260,400000\n220,1e7\n220,1e7\n", "constant-amplitude", 2),
    ("load,cycles,outcome\n300,9e4,F\n280,2e5,F\n260,4e5,F\n240,9e5,F\n220,5e6,S\n250,7e5,F\n", "constant-amplitude", 5),
    ("Voltage [V];Hours\n300;90\n260;410\n220;1010\n", "accelerated-life", 3),
    ("load,cycles,outcome\n12,900,F\n12,700,F\n", "life-test", 2),
    ("Part,load,cycles,outcome\nA,15,500,S\n,12,403,F\nB,15,500,S\n,12,90,F\n", "step-stress", 2),
])
def test_what_tells_the_protocol(table, protocol, failures, tmp_path):
    shown = squeezed(qualify("inspect", write(tmp_path / "tests.txt", table)).stdout)
    assert f"Protocol {protocol}:" in shown and f", {failures} failed" in shown


def test_a_campaign_may_still_be_a_text_file(tmp_path):
    path = write(tmp_path / "arm.txt", "component: {name: Arm}\nprotocol: {type: locati}\nresults: {n: 7, mean: 15, sd: 1}\n")
    assert analyse(path)["component"]["name"] == "Arm"


def test_the_dossier_of_a_workbook_verifies_and_recomputes(tmp_path):
    laboratory_workbook(tmp_path / "lab" / 'rig "2": tests.xlsx')
    qualify("keygen", "--name", "Test engineer", "-o", "keys", cwd=tmp_path)
    printed = qualify("build", 'lab/rig "2": tests.xlsx', "--key", "keys/signer.key", "--cert", "keys/signer.crt", cwd=tmp_path).stdout
    assert "recognised from the table: staircase" in " ".join(printed.split())
    dossier = tmp_path / "out" / 'rig "2": tests'
    results = json.loads((dossier / "results.json").read_text(encoding="utf-8"))
    assert (results["verdict"], results["target"]["cycles"], results["units"]["load"]) == (None, 2e6, "MPa")
    qualify("verify", dossier, "--trust", tmp_path / "keys" / "ca.crt", "--recompute")


def test_inspect_shows_the_reading(tmp_path):
    shown = squeezed(qualify("inspect", laboratory_workbook(tmp_path / "tests.xlsx")).stdout)
    for line in ["2 Sa [MPa] load MPa 300", "4 Weg oben [mm] not read mm 0.7", "i.O. runout 4", "5 P2 320 × 210000 failure",
                 "7 tested, 3 failed, 4 ran out", "range The cells to read"]:
        assert line in shown


def test_inspect_takes_the_keys_of_a_campaign_or_as_options(tmp_path):
    write(tmp_path / "tests.csv", "Rig 2\nR;load;N;Oil\n-1;13;250;a\n0;12;900;b\n-1;11;>950;c\n")
    path = write(tmp_path / "arm.yaml", "component: {name: Arm}\nprotocol: {type: constant-amplitude}\n"
                 "results: {file: tests.csv, where: {R: -1}, ignore: Oil}\n")
    shown = squeezed(qualify("inspect", path).stdout)
    assert all(line in shown for line in ["1 R chooses rows", "4 Oil ignored", "1 title Rig 2", "4 filtered 0", "2 tested"])
    assert "1 tested" in qualify("inspect", tmp_path / "tests.csv", "--range", "B2:C3").stdout
    assert "A4:F20" in qualify("inspect", tmp_path / "tests.csv", "--range", "B2-C3", status=2).stderr


def test_a_table_with_a_question_is_shown_and_gets_a_campaign(tmp_path):
    write(tmp_path / "data" / "tests.csv", "Cycles;Etat\n120;D\n200;S\n150;D\n")
    run = qualify("inspect", "data/tests.csv", cwd=tmp_path, status=2)
    assert "2 Etat outcome" in squeezed(run.stdout) and "results.failure" in run.stderr
    assert "init --from" in qualify("build", "data/tests.csv", cwd=tmp_path, status=2).stderr
    assert not (tmp_path / "out").exists()

    qualify("init", "--from", "data/tests.csv", "new/arm", cwd=tmp_path)
    path = tmp_path / "new" / "arm" / "campaign.yaml"
    text = path.read_text(encoding="utf-8")
    assert 'file: "../../data/tests.csv"\n  # QUESTION: On line 1 of the table, "D" and "S"' in text
    assert analyse(write(path, text.replace("results:\n", "results:\n  failure: D\n")))["tests"]["failures"] == 2


@pytest.mark.parametrize("sample", ["locati", "constant-amplitude", "twenty-one-parts", "heat-and-vibration"])
def test_the_campaign_of_a_table_builds_with_each_target_that_it_offers(sample, tmp_path):
    table = SAMPLES / f"{sample}.csv"
    qualify("init", "--from", table, cwd=tmp_path)
    path = tmp_path / "campaign.yaml"
    text = path.read_text(encoding="utf-8")
    results = analyse(path)
    assert (results["verdict"], results["tests"]["specimens"]) == (None, analyse(SPECS / f"{sample}.yaml")["tests"]["specimens"])
    targets = re.findall(r"^#     (target: .*)$", text, re.M)
    assert len(targets) > 1
    for target in targets:
        assert analyse(write(path, f"{text}{target}\n"))["verdict"] is not None


@pytest.mark.parametrize("life, protocol", [("Cycles", "staircase"), ("Hours", "constant-amplitude")])
def test_a_column_that_may_be_the_load_is_a_question(life, protocol, tmp_path):
    write(tmp_path / "tests.csv", "\n".join([f"Channel 2,{life},Result", *(",".join(map(str, row)) for row in STAIRS)]))
    assert "results.columns.load" in qualify("build", "tests.csv", cwd=tmp_path, status=2).stderr
    qualify("init", "--from", "tests.csv", cwd=tmp_path)
    path = tmp_path / "campaign.yaml"
    text = path.read_text(encoding="utf-8")
    assert "results.columns.load" in refusal(path)
    assert analyse(write(path, text.replace("results:\n", "results:\n  columns: {load: Channel 2}\n")))["protocol"]["type"] == protocol
    assert analyse(write(path, "component: {name: Arm}\nprotocol: {type: life-test}\nresults: tests.csv"))["kind"] == "life"


def test_numbered_rows_and_constants_are_no_loads(tmp_path):
    table = write(tmp_path / "tests.csv", "Row,Hz,Cycles,Result\n1,30,500,F\n2,30,700,F\n3,30,900,S\n")
    assert "life-test" in qualify("inspect", table).stdout


def test_init_from_takes_a_protocol(tmp_path):
    qualify("init", "locati-plus", "--from", SAMPLES / "locati-plus.csv", cwd=tmp_path)
    assert analyse(tmp_path / "campaign.yaml")["protocol"]["type"] == "locati-plus"
    assert "cannot" in qualify("init", "--from", "absent.csv", "new", cwd=tmp_path, status=2).stderr
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize("word, protocol", [
    ("sn", "constant-amplitude"), ("S-N", "constant-amplitude"), ("Wöhler", "constant-amplitude"), ("weibull", "life-test"),
    ("R90C90", "life-test"), ("fatigue-limit", "staircase"), ("ALT", "accelerated-life"),
])
def test_init_knows_the_words_of_the_field(word, protocol, tmp_path):
    assert protocol in qualify("init", word, cwd=tmp_path).stdout
    assert analyse(tmp_path / "campaign.yaml")["protocol"]["type"] == protocol


@pytest.mark.parametrize("settings, advice", [
    ("protocol: {type: wohler}", "constant-amplitude"),
    ("protocol: weibull", "life-test"),
    ("protocol: {type: life-test}\nmodel: {beta: 2}", "'model.shape'"),
    ("protocol: {type: life-test}\ntarget: R95/C50", "{reliability: 95 %, confidence: 50 %}"),
    ("protocol: {type: life-test}\ntarget: {R90C90: 500}", "{reliability: 90 %, confidence: 90 %}"),
    ("protocol: {type: life-test}\ntarget: {cycles: 5, reliability: R99.9}", "{reliability: 99.9 %}"),
])
def test_an_error_translates_them(settings, advice, tmp_path):
    assert advice in refusal(write(tmp_path / "arm.yaml", f"component: {{name: Arm}}\n{settings}\n"))
