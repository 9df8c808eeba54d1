"""Evaluations after standards. Their values are in tests/validation/standards.yaml."""
import pytest
from harness import SPECS, analyse, qualify, refusal
from test_requirement import STAIRCASE, WELDS, campaign

ALL = ["iso-12107", "din-50100", "astm-e739", "en-1990", "mean-less-two-sd"]


def staircase(marks, first=0):
    rows, level = [], first
    for mark in marks:
        rows.append({"load": round(100 * 1.08**level, 2), "outcome": "failure" if mark == "x" else "runout"})
        level += -1 if mark == "x" else 1
    return rows


def din_staircase(folder, rows, step="8 %"):
    path = campaign(folder, {"type": "staircase", "step": step}, rows, standards=["din-50100"])
    return analyse(path)["standards"]["din-50100"]["staircase"]


def test_hueck_s_counting(tmp_path):
    """Levels 1 0 1 2 1 0 1 2 3 2 1 0 1 2 1, and a fictitious 2."""
    found = din_staircase(tmp_path, staircase("xooxxoooxxxooxo", 1))
    assert (found["count"], found["level_sum"], found["level_sum_of_squares"]) == (16, 20, 36)
    assert found["median"] == pytest.approx(100 * 1.08**1.25)
    # Opening tests at 5 and 4 are never returned to. Those at 3 and 2 are.
    assert din_staircase(tmp_path, staircase("xxxx" + "xooxxoooxxxooxo", 5))["count"] == 18


def test_a_staircase_that_breaks_the_conditions_gets_the_reason(tmp_path):
    rows = staircase("xooxxoooxxxooxo", 1)
    assert din_staircase(tmp_path, rows[:6] + rows[8:] + rows[6:8])["reason_code"] == "standard-needs-rule"
    assert din_staircase(tmp_path, STAIRCASE, 20)["reason_code"] == "standard-needs-percent-steps"


@pytest.mark.parametrize("fat, verdict, own", [(80, "qualified", "qualified"), (125, "not-qualified", "not-qualified")])
def test_a_standard_s_figure_decides(tmp_path, fat, verdict, own):
    results = analyse(campaign(tmp_path, "constant-amplitude", WELDS, {"fat": fat}, decision={"standard": "en-1990"}))
    assert (results["verdict"], results["decision"]["by_standard"]["own_verdict"]) == (verdict, own)
    assert results["decision"]["by_standard"]["load"] == results["standards"]["en-1990"]["characteristic_load"]


def test_page_one_says_when_the_own_bound_disagrees(tmp_path):
    figure = analyse(SPECS / "weld-class.yaml")["standards"]["en-1990"]["characteristic_load"]
    target = {"fat": figure - 0.1, "confidence": 0.95}
    path = campaign(tmp_path, "constant-amplitude", WELDS, target, decision={"standard": "en-1990"})
    qualify("build", path, "-o", tmp_path / "out", "--gate")
    page = (tmp_path / "out" / "part" / "dossier.md").read_text()
    assert "after EN 1990" in page and "own bound disagrees" in page
    assert 'failures="0" errors="0"' in (tmp_path / "out" / "part" / "junit.xml").read_text()


def test_a_standard_that_gives_no_figure_gives_no_verdict(tmp_path):
    target = {"load": 100, "reliability": 0.5}
    results = analyse(campaign(tmp_path, "staircase", STAIRCASE, target, decision={"standard": "astm-e739"}))
    assert (results["verdict"], results["standards"]["astm-e739"]["reason_code"]) == ("inconclusive", "standard-covers-no-runouts")
    assert "intercept" not in results["standards"]["astm-e739"]


@pytest.mark.parametrize(
    "target, message",
    [({"fn": 80, "risk": 1e-3}, "against one load"), (None, "against one load"), ({"fat": 80, "reliability": 0.999}, "below the 99.9 %")],
)
def test_a_standard_decides_only_what_its_figure_speaks_of(tmp_path, target, message):
    assert message in refusal(campaign(tmp_path, "constant-amplitude", WELDS, target, decision={"standard": "en-1990"}))


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(
    "protocol, results",
    [("constant-amplitude", WELDS), ("staircase", STAIRCASE), ({"type": "staircase", "step": "8 %"}, staircase("xooxxoooxxxooxo", 1))],
    ids=["S-N", "staircase", "percent"],
)
def test_every_standard_has_its_section(tmp_path, protocol, results, language):
    qualify("build", campaign(tmp_path, protocol, results, standards=ALL, report={"language": language}), "-o", tmp_path / "out")
    page = (tmp_path / "out" / "part" / "dossier.md").read_text().replace("\u00a0", " ")
    assert all(name in page for name in ("ISO 12107", "DIN 50100", "ASTM E739", "EN 1990", "BS 7608"))


@pytest.mark.parametrize("decision, is_marked", [
    ({"standard": "en-1990"}, True), ({}, True), ({"estimator": "sn-basquin"}, False)])
def test_the_s_n_chart_marks_a_deciding_load_that_its_curves_do_not_give(tmp_path, decision, is_marked):
    path = campaign(tmp_path, "constant-amplitude", WELDS, {"fat": 80}, decision=decision)
    assert qualify("build", path, "-o", tmp_path / "out").returncode == 0
    text = next((tmp_path / "out").glob("*/dossier.md")).read_text()
    assert ("The verdict rests on the triangle" in text) == is_marked
