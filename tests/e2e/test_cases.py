"""A component with several load cases: one verdict, one dossier."""
import copy
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import arm
import jsonschema
import pytest
import yaml
from harness import SPECS, analyse, qualify, refusal, write
from signing_tools import keygen
from test_results_schema import faults

EXAMPLE = SPECS / "components/knuckle.yaml"


def case(mean, **sections):
    return {"protocol": {"type": "locati-plus"}, "model": {"slope": 8}, "results": {"n": 7, "mean": mean, "sd": 0.6},
            "target": {"fn": 10, "risk": 1e-6}, **sections}


def counted(failures, parts=1000):
    """So many parts that the failure probability is all but known."""
    return {"protocol": {"type": "life-test"}, "target": {"cycles": 100},
            "results": [{"cycles_from": 0, "cycles": 100, "outcome": "failure", "count": failures},
                        {"cycles": 100, "outcome": "runout", "count": parts - failures}]}


GOOD, DOUBTFUL, BARELY_BAD, BAD = case(15.2), case(12), case(10.92), case(9)
INTERIM = case(15.2, protocol={"type": "locati-plus", "specimens": 9})
EVALUATION = case(15.2, target=None)


def component(path, cases, **sections):
    settings = {"component": {"name": "Arm"}, "units": {"load": "kN"}, "report": {"date": "2026-03-12"},
                "cases": copy.deepcopy(cases), **sections}
    return write(path, yaml.safe_dump(json.loads(json.dumps(settings)), sort_keys=False, allow_unicode=True))


def text_of(pdf, *pages):
    return arm.flowed(subprocess.run(["pdftotext", "-layout", *pages, pdf, "-"], capture_output=True, text=True).stdout)


@pytest.mark.parametrize("language, cases, target, verdict, cause, weakest", [
    ("en", [GOOD, case(16)], None, "qualified", "all-cases-qualified", "0"),
    ("fr", [GOOD, DOUBTFUL], None, "inconclusive", "case-inconclusive", "1"),
    ("en", [INTERIM, GOOD], None, "inconclusive", "case-inconclusive", "0"),
    ("fr", [DOUBTFUL, BAD, GOOD], None, "not-qualified", "case-not-qualified", "1"),
    ("en", [BARELY_BAD], None, "not-qualified", "case-not-qualified", "0"),
    ("en", [GOOD, BARELY_BAD, GOOD, GOOD], None, "inconclusive", "refusal-may-be-chance", "1"),
    ("fr", [GOOD, EVALUATION], None, "inconclusive", "case-without-requirement", "0"),
    ("en", [EVALUATION], None, None, "case-without-requirement", None),
    ("fr", [counted(20), counted(30)], {"risk": 0.1}, "qualified", "all-cases-qualified", "1"),
    ("en", [counted(40), counted(50)], {"risk": 0.1}, "inconclusive", "overall-risk-undecided", "1"),
    ("fr", [counted(80), counted(70)], {"risk": 0.1}, "not-qualified", "overall-risk-exceeded", "0"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_the_verdict_and_the_gate(language, cases, target, verdict, cause, weakest, tmp_path):
    path = component(tmp_path / "arm.yaml", dict(enumerate(cases)), target=target,
                     report={"language": language, "detail": "summary"})
    gate = {"qualified": 0, "not-qualified": 1, "inconclusive": 3, None: 2}[verdict]
    qualify("build", path, "-o", tmp_path, "--gate", status=gate)
    if verdict is None:
        qualify("build", path, "-o", tmp_path)
    results = json.loads((tmp_path / "arm/results.json").read_text())
    decision = results["decision"]
    assert (results["verdict"], decision["cause"]["code"], decision["weakest"]) == (verdict, cause, weakest)
    assert decision["interim"] == (INTERIM in cases)
    junit = ElementTree.parse(tmp_path / "arm/junit.xml").getroot()
    assert [suite.get("name") for suite in junit] == ["Arm", *(f"Arm: {name}" for name in results["cases"])]
    assert (junit.get("failures") == junit.get("errors") == "0") == (verdict in ("qualified", None))


def test_the_overall_bounds_are_those_of_the_counts(tmp_path):
    """scipy.stats.beta.ppf: (0.9, 21, 980) and (0.9, 31, 970); (0.05, 20, 981) and (0.05, 30, 971)."""
    results = analyse(component(tmp_path / "arm.yaml", {"a": counted(20), "b": counted(30)}, target={"risk": 0.1}))
    risk = results["decision"]["criteria"]["failure_probability"]
    assert risk["estimate"] == pytest.approx(1 - 0.98 * 0.97)
    assert risk["upper"] == pytest.approx(1 - (1 - 0.02694962) * (1 - 0.03815514), rel=1e-5)
    assert risk["lower"] == pytest.approx(1 - (1 - 0.01329301) * (1 - 0.02167478), rel=1e-5)


def test_a_case_gives_the_results_of_its_campaign(tmp_path):
    alone = analyse(arm.campaign(tmp_path / "rig/lateral.yaml"))
    results = analyse(component(tmp_path / "arm.yaml", {"Lateral. A": "rig/lateral.yaml"}))
    within = results["cases"]["Lateral. A"]
    assert [source["path"] for source in within.pop("provenance")["inputs"]] == [
        "arm.yaml", "rig/lateral.yaml", "rig/lateral.csv"]
    del alone["provenance"]
    assert within == alone


def test_what_a_case_inherits(tmp_path):
    cases = {"same": case(15.2, target={"fn": 10}), "own": case(15.2, units={"load": "MPa"}, component={"phase": "B"})}
    results = analyse(component(tmp_path / "arm.yaml", cases, target={"risk": 1e-5, "confidence": 0.8},
                                component={"name": "Arm", "phase": "A", "tensile_strength": 40}))["cases"]
    seen = [(own["component"]["phase"], own["component"]["tensile_strength"], own["units"]["load"], own["target"]["risk"],
             own["target"]["confidence"], own["report"]["date"]) for own in results.values()]
    assert seen == [("A", 40, "kN", 1e-5, 0.8, "2026-03-12"), ("B", None, "MPa", 1e-6, 0.8, "2026-03-12")]


def test_one_signed_dossier_recomputes_wherever_it_is_moved(tmp_path):
    work = tmp_path / "work"
    for name, rows in [("front", arm.ROWS), ("rear", arm.scaled(1.1))]:
        arm.campaign(work / name / "case.yaml", rows, component={"notes": f"Notes of the {name} rig."},
                     report={"sections": ["own.md"]})
        write(work / name / "own.md", f"## Cracks\n\nAt the {name}, of {{{{tests.specimens}}}} parts.\n")
    arm.campaign(work / "earlier.yaml", [[f"E{name}", *rest] for name, *rest in arm.scaled(0.98)])
    cases = {"Avant": "front/case.yaml", "后 <b>|*": "rear/case.yaml", "前": GOOD, "A b": GOOD, "a-b": GOOD,
             "Informed": case(15.2, priors={"from": "earlier.yaml"})}
    qualify("build", component(work / "arm.yaml", cases), "-o", tmp_path, *keygen(tmp_path / "keys"))
    shutil.rmtree(work)
    for part in ("arm", "arm/dossier.pdf"):
        qualify("verify", tmp_path / part, "--trust", tmp_path / "keys/ca.crt", "--recompute")
    first_page, whole = text_of(tmp_path / "arm/dossier.pdf", "-l", "1"), text_of(tmp_path / "arm/dossier.pdf")
    assert [words for words in ("Qualified", "(weakest)", "<b>|*", "on load") if words not in first_page] == []
    assert [words for words in ("Notes of the rear rig.", "At the front, of 7 parts.", "At the rear") if words not in whole] == []
    assert "### Avant:" in (tmp_path / "arm/summary.md").read_text()


def test_the_example_fits_the_schemas():
    schema = json.loads((SPECS / "campaign.schema.json").read_text())
    for path in EXAMPLE.parent.glob("*.yaml"):
        jsonschema.validate(yaml.safe_load(path.read_text()), schema)
    results = analyse(EXAMPLE)
    assert results["verdict"] == "qualified" and [fault for fault in faults(results) if "$.cases." not in fault] == []


def test_a_bad_case_gives_its_own_file_and_line_and_nothing_is_written(tmp_path):
    write(tmp_path / "rig/bad.yaml", "protocol: {type: locati}\n\ntarget: {fn: ten, risk: 1e-6}\n")
    path = write(tmp_path / "arm.yaml", "component: {name: Arm}\ncases:\n  a: rig/bad.yaml\n  b:\n    protocol: {type: wrong}\n")
    errors = qualify("build", path, "-o", tmp_path / "out", status=2).stderr
    assert re.search(r"rig/bad.yaml:3:14: error: 'target.fn'", errors) and re.search(r"arm.yaml:5:22: error: 'protocol.type'", errors)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("cases, sections, message", [
    ({}, {}, "must name from 1 to 100"), (None, {}, "must name from 1 to 100"), (["a.yaml"], {}, "must name from 1 to 100"),
    ({"a": None}, {}, "is not a campaign"), ({"a": "absent.yaml"}, {}, "absent.yaml"),
    ({"a": "arm.yaml"}, {}, "cannot be in a case"), ({"a": GOOD, "A": GOOD}, {}, "name them differently"),
    ({"a": GOOD}, {"model": {"slope": 5}}, "move it into each case"),
    ({"a": GOOD}, {"target": {"cycles": 1e6}}, "move it into each case"),
    ({"a": GOOD, "b": GOOD}, {"units": {"measure": "peak"}}, "'units.measure'"),
    ({"a": GOOD}, {"target": {"b5": 100}}, "unknown key 'b5'"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_component_that_cannot_be_read_says_why_once(cases, sections, message, tmp_path):
    errors = refusal(component(tmp_path / "arm.yaml", cases, **sections))
    assert message in errors and errors.count("error:") == 1


def test_one_table_or_one_prior_cannot_stand_for_a_component(tmp_path):
    path = component(tmp_path / "arm.yaml", {"a": GOOD})
    assert "--results" in qualify("analyse", path, "--results", write(tmp_path / "t.csv", arm.table(arm.ROWS)), status=2).stderr
    assert "names a component" in refusal(arm.campaign(tmp_path / "next.yaml", priors={"from": "arm.yaml"}))
    assert "single campaign" in qualify("diff", path, arm.campaign(tmp_path / "one.yaml"), status=2).stderr


def test_inspect_shows_the_table_of_each_case():
    shown = qualify("inspect", EXAMPLE).stdout
    assert re.findall(r"^Case (\w+)", shown, re.M) == ["Braking", "Cornering", "Potholes"] and "P1" in shown


def test_plan_gives_each_case_its_own(tmp_path):
    plans = json.loads(qualify("plan", EXAMPLE, "--json").stdout)["cases"]
    assert list(plans) == ["Braking", "Cornering", "Potholes"] and plans["Braking"]["goal"] == "next-level"
    assert "Load case “Potholes”" in qualify("plan", EXAMPLE, "-o", tmp_path).stdout
    assert "Cornering" in text_of(tmp_path / "knuckle-plan/plan.pdf")


@pytest.mark.parametrize("cases, target, alerts, gate, strict", [
    ({"a": GOOD, "b": GOOD}, 1e-5, [], 0, 0),
    ({"a": GOOD, "b": GOOD, "c": GOOD}, 1e-6, [], 0, 0),
    ({"a": GOOD}, 1e-5, [("case-dropped", None)], 0, 1),
    ({"a": GOOD, "b": GOOD}, 1e-4, [("target-loosened", None)], 0, 1),
    ({"a": GOOD, "b": GOOD}, None, [("target-loosened", None)], 0, 1),
    ({"a": GOOD, "b": case(15.2, target={"fn": 9, "risk": 1e-6})}, 1e-5, [("target-loosened", "b")], 0, 1),
    ({"a": case(9, component={"phase": "2"}), "b": GOOD}, 1e-5,
     [("verdict-worse", None), ("verdict-worse", "a"), ("significant-loss", "a")], 1, 1),
])
def test_diff_goes_case_by_case(cases, target, alerts, gate, strict, tmp_path):
    old = component(tmp_path / "old.yaml", {"a": GOOD, "b": GOOD}, target={"risk": 1e-5},
                    component={"name": "Arm", "phase": "1"})
    new = component(tmp_path / "new.yaml", cases, target={"risk": target}, component={"name": "Arm", "phase": "1"})
    assert [(alert["code"], alert["case"]) for alert in arm.diff(old, new)["alerts"]] == alerts
    qualify("diff", old, new, "--gate", status=gate)
    qualify("diff", old, new, "--strict", status=strict)


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_trend_of_components_is_a_signed_document_that_recomputes(language, tmp_path):
    phases = [component(tmp_path / f"{phase}.yaml", cases, component={"name": "Arm", "phase": phase}, target={"risk": 1e-5})
              for phase, cases in [("A", {"x": BAD, "gone": GOOD}), ("B", {"x": DOUBTFUL, "y": GOOD}), ("C", {"x": GOOD, "y": case(16)})]]
    qualify("diff", *phases, "-o", tmp_path / "trend", "--language", language, *keygen(tmp_path / "keys"))
    qualify("verify", tmp_path / "trend", "--trust", tmp_path / "keys/ca.crt", "--recompute")
    comparison = json.loads((tmp_path / "trend/diff.json").read_text())
    assert (comparison["dropped"], comparison["added"], comparison["verdict"]["change"]) == (["gone"], ["y"], "better")
    assert [len(own["dossiers"]) for own in comparison["cases"].values()] == [3, 2]
    assert "gone" in text_of(tmp_path / "trend/diff.pdf", "-l", "1")


def test_the_example_of_the_manual_is_qualified(tmp_path):
    example = re.search(r"```yaml\n(.*?)```", (SPECS.parent / "docs/components.md").read_text("utf-8"), re.S)[1]
    assert analyse(write(tmp_path / "arm.yaml", example))["verdict"] == "qualified"
