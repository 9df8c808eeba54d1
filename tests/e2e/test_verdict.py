"""The decision rule. With F_n = 10 the service load has mean 6.19195 and sd 0.928793."""
import math
from statistics import NormalDist

import pytest

from campaigns import analysed, broken_at, campaign_file, codes, sample
from harness import SPECS, analyse, qualify

SERVICE_MEAN = 10 / 1.615
SERVICE_SD = 0.15 * SERVICE_MEAN
REQUIRED_INDEX = 4.753424308822899
SEVEN = {"n": 7, "mean": 13.2, "sd": 0.8}


def probability(mean, sd):
    return NormalDist().cdf((SERVICE_MEAN - mean) / math.hypot(sd, SERVICE_SD))


def criteria(results):
    return results["decision"]["criteria"]


@pytest.mark.parametrize("phase, verdict", enumerate(["inconclusive", "not-qualified", "inconclusive", "qualified"], 1))
def test_the_wishbone_phases(phase, verdict):
    assert analyse(SPECS / f"wishbone-phase-{phase}.yaml")["verdict"] == verdict


@pytest.mark.parametrize(
    "results, protocol, model, estimator",
    [
        (sample("locati"), "locati", {}, "equivalent-strength"),
        (sample("locati"), "locati", {"slope": [6, 10]}, "equivalent-strength"),
        (sample("locati"), "locati", {"slope": "fit"}, "strength-mle"),
        (sample("locati"), "locati", {"distribution": "weibull"}, "strength-mle"),
        (sample("locati"), "locati", {"scatter": "constant-sd"}, "strength-mle"),
        (sample("locati"), "locati", {"cv": 0.05}, "strength-mle"),
        (sample("staircase"), "staircase", {}, "strength-mle"),
        ([{"load": 14, "outcome": "runout"}, {"load": 15, "outcome": "failure"}], "staircase", {}, "probit"),
        (SEVEN, "locati", {}, "equivalent-strength"),
    ],
)
def test_the_deciding_estimator_follows_from_the_campaign(tmp_path, results, protocol, model, estimator):
    assert analysed(tmp_path, results, protocol, model=model)["decision"]["estimator"] == estimator


def test_an_override_is_a_finding(tmp_path):
    results = analysed(tmp_path, sample("locati-plus"), decision={"estimator": "robust"})
    assert results["decision"]["estimator"] == "robust"
    assert "estimator-overridden" in codes(results["findings"])


def test_the_three_bases(tmp_path):
    raised_sd = 0.8 * math.sqrt(6 / 2.2041306565)
    on = {basis: analysed(tmp_path, SEVEN, decision={"basis": basis}) for basis in ("estimates", "raised-sd", "bounds")}

    assert criteria(on["estimates"])["failure_probability"]["compared"] == pytest.approx(probability(13.2, 0.8))
    assert criteria(on["raised-sd"])["failure_probability"]["compared"] == pytest.approx(probability(13.2, raised_sd))
    assert [results["verdict"] for results in on.values()] == ["qualified", "not-qualified", "inconclusive"]


def test_derived_limits_just_meet_the_risk(tmp_path):
    found = criteria(analysed(tmp_path, SEVEN))
    mean_limit, sd_limit = found["mean"]["limit"], found["sd"]["limit"]
    assert probability(mean_limit, mean_limit * 0.8 / 13.2) == pytest.approx(1e-6)
    assert sd_limit == pytest.approx(math.sqrt(((13.2 - SERVICE_MEAN) / REQUIRED_INDEX) ** 2 - SERVICE_SD**2))
    assert not found["mean"]["binding"] and not found["sd"]["binding"]


def test_a_limit_that_no_value_can_meet_is_null_and_failed(tmp_path):
    found = criteria(analysed(tmp_path, {"n": 7, "mean": 9, "cv": 0.25}))
    for name in ("mean", "sd"):
        assert (found[name]["limit"], found[name]["status"]) == (None, "failed")


def test_a_binding_scatter_limit_fails_a_safe_part(tmp_path):
    results = analysed(tmp_path, {"n": 7, "mean": 40, "sd": 2}, target={"max_cv": 0.03})
    assert criteria(results)["failure_probability"]["status"] == "met"
    assert criteria(results)["sd"]["limit"] == pytest.approx(1.2)
    assert results["verdict"] == "not-qualified"


def test_the_further_specimens_are_the_fewest_that_settle_it(tmp_path):
    further = analysed(tmp_path, SEVEN)["next"]["further_specimens"]
    assert analysed(tmp_path, {**SEVEN, "n": 7 + further})["verdict"] == "qualified"
    assert analysed(tmp_path, {**SEVEN, "n": 6 + further})["verdict"] == "inconclusive"


@pytest.mark.parametrize(
    "planned, size, verdict, interim, confidence",
    [
        (10, 7, "inconclusive", True, 0.9),
        (7, 7, "qualified", False, 0.9),
        ([7, 14], 7, "qualified", False, 0.95),
        ([7, 14], 9, "inconclusive", True, 0.95),
        ([7, 14], 14, "qualified", False, 0.95),
        (7, 9, "qualified", False, 0.9),
    ],
)
def test_planned_looks(tmp_path, planned, size, verdict, interim, confidence):
    results = analysed(tmp_path, {"n": size, "mean": 16, "sd": 0.5}, {"type": "locati", "specimens": planned})
    assert (results["verdict"], results["decision"]["interim"]) == (verdict, interim)
    assert results["decision"]["confidence"] == pytest.approx(confidence)
    assert ("unplanned-look" in codes(results["findings"])) == (planned == 7 and size == 9)


def test_two_looks_widen_the_criteria_but_not_the_estimators(tmp_path):
    results = analysed(tmp_path, SEVEN, {"type": "locati", "specimens": [7, 14]})
    se = 0.8 / math.sqrt(7)
    assert criteria(results)["mean"]["lower"] == pytest.approx(13.2 - 1.943180 * se)
    assert results["estimators"]["equivalent-strength"]["parameters"]["mean"]["lower"] == pytest.approx(13.2 - 1.439756 * se)


def test_a_slope_range_takes_each_criterion_s_worst_case(tmp_path):
    at = {slope: criteria(analysed(tmp_path, sample("locati"), "locati", model={"slope": slope})) for slope in (4, 12)}
    worst = criteria(analysed(tmp_path, sample("locati"), "locati", model={"slope": [4, 12]}))
    assert worst["failure_probability"]["upper"] == max(each["failure_probability"]["upper"] for each in at.values())
    assert worst["sd"]["upper"] == max(each["sd"]["upper"] for each in at.values())


def test_the_range_over_which_the_verdict_holds_is_true(tmp_path):
    results = analysed(tmp_path, sample("locati"), "locati")
    sensitivity = results["slope_sensitivity"]
    assert "slope-sensitive" in codes(results["findings"])
    assert [row["slope"] for row in sensitivity["slopes"]] == list(range(3, 16))
    for slope, holds in [(sensitivity["holds_from"], True), (sensitivity["holds_from"] - 0.1, False)]:
        trend = analysed(tmp_path, sample("locati"), "locati", model={"slope": slope})["decision"]["trend"]
        assert (trend == "qualified") == holds


def test_a_rejected_slope_withholds_a_pass(tmp_path):
    profile = [{"load": 1.65, "cycles": 110000}, {"load": 1.42, "cycles": 490000}, {"load": 1.27}]
    table = str(SPECS.parent / "samples" / "wishbone-step-down.csv")
    results = analysed(tmp_path, table, {"type": "step-stress", "steps": profile}, {"fn": 1}, model={"slope": 8})
    assert (results["decision"]["trend"], results["verdict"]) == ("qualified", "inconclusive")
    assert "assumption-rejected" in codes(results["findings"])


@pytest.mark.parametrize("results", [{"n": 7, "mean": 16, "cv": 0.075}, broken_at(14, 15, 15.5, 16, 16.5, 17, 18)])
def test_a_rejected_cv_withholds_a_pass(tmp_path, results):
    found = analysed(tmp_path, results, "constant-amplitude", model={"cv": 0.02, "slope": 8}, decision={"estimator": "strength-mle"})
    assert (found["decision"]["trend"], found["verdict"]) == ("qualified", "inconclusive")
    assert "cv" in [finding["values"].get("assumption") for finding in found["findings"]]


def test_pass_fail_results_short_of_the_target_s_cycles_cannot_decide(tmp_path):
    levels = [(40, 1, 9), (41, 5, 5), (42, 9, 1)]
    rows = [
        {"load": load, "outcome": outcome, "count": count}
        for load, failures, runouts in levels
        for outcome, count in (("failure", failures), ("runout", runouts))
    ]
    assert analysed(tmp_path, rows, {"type": "staircase", "runout": 1e6})["verdict"] == "qualified"
    short = analysed(tmp_path, rows, {"type": "staircase", "runout": 1e5})
    assert (short["verdict"], short["decision"]["cause"]["code"]) == ("inconclusive", "runout-too-short")


NO_OVERLAP = [{"load": load, "outcome": "failure" if load == 31 else "runout"} for load in (30, 31) * 4]
TOO_LITTLE = {
    "none": ([], "locati", "no-results", "too-few-failures"),
    "one": (broken_at(30), "staircase", "no-estimate", "too-few-failures"),
    "two": (broken_at(30, 30.01), "staircase", "too-few-specimens", None),
    "all run-outs": ([{"load": load, "cycles": 1e6, "outcome": "runout"} for load in (30, 31, 32)], "staircase", "no-estimate", "too-few-failures"),
    "equal": (broken_at(30, 30, 30, 30), "staircase", "no-estimate", "no-scatter"),
    "equal beside a run-out": (broken_at(30, 30, 30) + [{"load": 29, "cycles": 1e6, "outcome": "runout"}], "staircase", "no-estimate", "no-scatter"),
    "no overlap": (NO_OVERLAP[:3], "staircase", "criterion-undecided", "no-overlap"),
}


@pytest.mark.parametrize("name", TOO_LITTLE)
def test_too_little_evidence_gives_an_inconclusive_dossier_that_says_why(tmp_path, name):
    rows, protocol, cause, reason = TOO_LITTLE[name]
    results = analysed(tmp_path, rows, protocol)
    assert (results["verdict"], results["decision"]["cause"]["code"]) == ("inconclusive", cause)
    assert results["decision"]["fit"].get("reason_code") == reason
    assert (criteria(results)["failure_probability"]["estimate"] is None) == (reason is not None)

    qualify("build", campaign_file(tmp_path, rows, protocol), "-o", tmp_path / "out", "--gate", status=3)
    words = (tmp_path / "out" / "campaign" / "dossier.md").read_text(encoding="utf-8").lower().split()
    assert not {"nan", "-nan", "inf", "null"} & set(words)


def test_outcomes_without_overlap_have_no_estimate_but_can_prove_a_strong_part(tmp_path):
    """A part at the risk with that mean scatters so widely that these eight outcomes have a chance near 1 in 256."""
    results = analysed(tmp_path, NO_OVERLAP, "staircase")
    assert (results["verdict"], results["decision"]["fit"]["reason_code"]) == ("qualified", "no-overlap")


def test_results_exactly_on_a_line_of_another_slope_reject_the_stated_one(tmp_path):
    """The free fit then has no scatter and so no maximum, yet it is far likelier."""
    rows = [{"load": load, "cycles": 1e6 * (30 / load) ** 3, "outcome": "failure"} for load in (29, 30, 31, 32, 33)]
    results = analysed(tmp_path, rows, "constant-amplitude", model={"slope": 8})
    assert (results["decision"]["trend"], results["verdict"]) == ("qualified", "inconclusive")
    assert results["decision"]["slope_test"]["fitted"] == pytest.approx(3, rel=0.01)
