"""The requirement as a customer writes it, and evaluations without one. All results are made up."""
import json

import pytest
import yaml
from campaigns import codes, sample
from harness import SAMPLES, analyse, qualify, refusal, write

LIVES = [{"cycles": life, "outcome": "failure"} for life in (412, 655, 790, 905, 1030, 1140, 1290, 1420, 1600, 1880)]
WELDS = str(SAMPLES / "weld-class.csv")
STAIRCASE = [
    {"load": load, "cycles": 1e7 if mark == "o" else 5e5 + 3e4 * index, "outcome": "runout" if mark == "o" else "failure"}
    for index, (load, mark) in enumerate(zip([500, 520, 500, 520, 540, 520, 500, 480, 500, 520, 540, 520, 500, 480, 500], "oxooxxxoooxxxoo"))
]


def campaign(folder, protocol, results, target=None, **sections):
    protocol = protocol if isinstance(protocol, dict) else {"type": protocol}
    keys = {"component": {"name": "Part"}, "protocol": protocol, "results": results, **sections}
    return write(folder / "part.yaml", yaml.safe_dump({**keys, "target": target} if target else keys))


def upper(results):
    return results["decision"]["criteria"]["failure_probability"]["upper"]


@pytest.mark.parametrize(
    "target", [{"b10": 300}, {"B10": 300}, {"reliability": "90 %", "cycles": 300}, {"survival": 0.9, "cycles": 300}], ids=str
)
def test_each_form_is_a_risk_under_both_distributions(tmp_path, target):
    plain = analyse(campaign(tmp_path, "life-test", LIVES, {"risk": 0.1, "cycles": 300}, model={"distribution": ["weibull", "lognormal"]}))
    results = analyse(campaign(tmp_path, "life-test", LIVES, target))
    assert (results["verdict"], upper(results), results["target"]["risk"]) == ("qualified", upper(plain), 0.1)


@pytest.mark.parametrize("key, risk", [("b1", 0.01), ("b0.1", 0.001), ("b50", 0.5)])
def test_any_b_life(tmp_path, key, risk):
    assert analyse(campaign(tmp_path, "life-test", LIVES, {key: 190}))["target"]["risk"] == pytest.approx(risk)


def test_an_unstated_distribution_does_not_decide(tmp_path):
    assert analyse(campaign(tmp_path, "life-test", LIVES, {"b1": 190}))["verdict"] == "inconclusive"
    assert analyse(campaign(tmp_path, "life-test", LIVES, {"b1": 190}, model={"distribution": "lognormal"}))["verdict"] == "qualified"


def test_the_survival_table_has_the_life_that_just_passes(tmp_path):
    proven = analyse(campaign(tmp_path, "life-test", LIVES))["survival_table"][1]["lower"]
    assert upper(analyse(campaign(tmp_path, "life-test", LIVES, {"b10": proven}))) == pytest.approx(0.1, rel=2e-3)


def test_an_unstated_slope_does_not_decide(tmp_path):
    target = {"load": 12.2, "reliability": "99 %", "cycles": 1e6}
    assert analyse(campaign(tmp_path, "locati", sample("locati"), target, model={"slope": 8}))["verdict"] == "qualified"
    path = campaign(tmp_path, "locati", sample("locati"), target)
    assert "which the campaign does not state" in " ".join(qualify("build", path, "-o", tmp_path, "--gate", status=3).stdout.split())
    assert analyse(campaign(tmp_path, "locati", sample("locati"), {**target, "load": 5}))["verdict"] == "qualified"


@pytest.mark.parametrize("target", [None, {"load": 400, "reliability": "90 %"}])
def test_a_staircase_is_judged_on_its_outcomes_at_its_run_out(tmp_path, target):
    results = analyse(campaign(tmp_path, "staircase", STAIRCASE, target))
    assert (results["decision"]["estimator"], results["target"]["cycles"]) == ("probit", 1e7)
    assert 500 < results["survival_table"][0]["estimate"] < 520


def test_a_success_run_at_a_fixed_load(tmp_path):
    rows = [{"load": 12, "cycles": 2e5, "outcome": "runout", "count": 22}]
    results = analyse(campaign(tmp_path, "constant-amplitude", rows, {"load": 12, "reliability": "90 %"}))
    assert (results["verdict"], upper(results)) == ("qualified", pytest.approx(1 - 0.1 ** (1 / 22)))
    assert [row["lower"] for row in results["survival_table"]] == [12, 12, None, None, None]


def test_a_weld_class_has_its_conventions(tmp_path):
    results = analyse(campaign(tmp_path, "constant-amplitude", WELDS, {"fat": 80}))
    target = results["target"]
    assert (target["cycles"], target["risk"], target["confidence"], results["decision"]["slope"]) == (2e6, 0.05, 0.75, 3)
    assert (results["verdict"], results["units"]["measure"]) == ("qualified", "range")
    assert analyse(campaign(tmp_path, "constant-amplitude", WELDS, {"fat": 112}))["verdict"] == "not-qualified"


def test_a_weld_class_is_twice_an_amplitude(tmp_path):
    rows = [{"load": float(row["stress range (MPa)"]) / 2, "cycles": int(row["cycles"]), "outcome": "failure"} for row in table(WELDS)]
    by_range = analyse(campaign(tmp_path, "constant-amplitude", WELDS, {"fat": 90}))
    halved = analyse(campaign(tmp_path, "constant-amplitude", rows, {"fat": 90}, units={"measure": "amplitude"}))
    assert (upper(halved), halved["requirement"]["load"]) == (pytest.approx(upper(by_range)), 90)


def table(path):
    header, *lines = open(path, encoding="utf-8").read().splitlines()
    return [dict(zip(header.split(","), line.split(","))) for line in lines]


@pytest.mark.parametrize(
    "protocol, results, target, message",
    [
        ("life-test", LIVES, {"b10": 300, "risk": 0.1}, "'target.risk' cannot go with 'target.b10'"),
        ("life-test", LIVES, {"b10": 300, "b1": 100}, "a case of its own"),
        ("life-test", LIVES, {"b90": 300}, "up to 50"),
        ("life-test", LIVES, {"reliability": 0.9}, "no single run-out"),
        ("life-test", LIVES, {"reliability": 90, "cycles": 300}, "'target.reliability'"),
        ("life-test", LIVES, {"fat": 80}, "is for a strength campaign"),
        ("constant-amplitude", WELDS, {"load": 80, "cycles": 2e6}, "share of parts that must bear"),
        ("constant-amplitude", WELDS, {"load": 80, "fn": 80, "risk": 0.1, "cycles": 2e6}, "is a fixed load"),
        ("constant-amplitude", WELDS, {"fat": 80, "cycles": 1e7}, "two million"),
        ("constant-amplitude", WELDS, {"reliability": 0.9, "cycles": 2e6}, "'target.load'"),
        ("constant-amplitude", WELDS, {"fn": 80}, "'target.risk'"),
    ],
)
def test_a_requirement_that_is_unclear_is_refused(tmp_path, protocol, results, target, message):
    assert message in refusal(campaign(tmp_path, protocol, results, target))


HEATED = [{"temperature": heat, "cycles": life["cycles"] * 900 / heat**1.5, "outcome": "failure"} for heat in (80, 120) for life in LIVES]


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(
    "protocol, results",
    [
        ("life-test", LIVES),
        ("life-test", [{"cycles": 500, "outcome": "runout", "count": 6}]),
        ("accelerated-life", HEATED),
        ("staircase", STAIRCASE),
        ("locati", sample("locati")),
        ("locati", []),
        ("constant-amplitude", WELDS),
    ],
    ids=["life", "survivors", "accelerated", "staircase", "locati", "no results", "S-N"],
)
def test_an_evaluation_has_no_verdict(tmp_path, protocol, results, language):
    detail = "full" if language == "en" else "standard"
    path = campaign(tmp_path, protocol, results, report={"language": language, "detail": detail})
    assert "has no target" in qualify("build", path, "-o", tmp_path / "out", "--gate", status=2).stderr
    assert not (tmp_path / "out").exists()
    qualify("build", path, "-o", tmp_path / "out")
    found = json.loads((tmp_path / "out" / "part" / "results.json").read_text())
    assert found["verdict"] is None
    assert [row["survival"] for row in found["survival_table"]] == [0.5, 0.9, 0.95, 0.977, 0.99]
    assert not {"failed-before-target", "fn-not-borne", "slope-sensitive"} & set(codes(found["findings"]))
