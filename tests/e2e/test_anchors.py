"""The anchored Locati, anchors added to another, the limits of a test's loads, and the choice of a protocol."""
import json
import math
import subprocess

import numpy as np
import pytest
import yaml
from scipy import optimize, stats

from harness import SAMPLES, SPECS, analyse, qualify, refusal, write

ANCHORED = {"type": "locati-anchored", "start": 100, "step": 10, "step_cycles": 300000}
FIRST = [{"specimen": 1, "load": 100, "cycles": 300000, "outcome": "runout"}, {"specimen": 1, "load": 110, "cycles": 300000, "outcome": "failure"}]


def strength(rows, slope):
    return sum(row["cycles"] / 1e6 * row["load"] ** slope for row in rows) ** (1 / slope)


def anchor(number, load, cycles):
    return {"specimen": number, "load": load, "cycles": cycles, "outcome": "failure"}


def example(name, **changes):
    campaign = yaml.safe_load((SPECS / f"{name}.yaml").read_text())
    return {**campaign, "results": str(SPECS / campaign["results"]), **changes}


def codes(remarks):
    return [remark["code"] for remark in remarks]


@pytest.fixture
def saved(tmp_path):
    usual = {"component": {"name": "Arm"}, "protocol": ANCHORED, "target": {"fn": 70, "risk": 1e-6}}
    return lambda **sections: write(tmp_path / "campaign.yaml", json.dumps({**usual, **sections}))


@pytest.fixture
def plan(saved):
    def run(**sections):
        for language in ("en", "fr"):
            assert qualify("plan", saved(**sections, report={"language": language})).stderr == ""
        return json.loads(qualify("plan", saved(**sections), "--json").stdout)
    return run


@pytest.mark.parametrize("sections, load", [
    ({}, strength(FIRST, 8) * 20 ** (1 / 8)),
    ({"protocol": {**ANCHORED, "anchor_cycles": 200000}}, strength(FIRST, 8) * 5 ** (1 / 8)),
    ({"protocol": {**ANCHORED, "anchor_cycles": 1000}}, strength(FIRST, 8) * 1.6),
    ({"protocol": {**ANCHORED, "max_load": 130}}, 130),
    ({"component": {"name": "Arm", "yield_strength": 125}}, 125)])
def test_the_first_anchor(plan, sections, load):
    following = plan(results=FIRST, **sections)["next"]
    assert (following["is_anchor"], following["load"]) == (True, pytest.approx(load))


@pytest.mark.parametrize("true_slope, used", [(5, 5), (12, 12), (2, 3), (25, 15)])
def test_the_rule_takes_its_slope_from_the_results(plan, true_slope, used):
    second = anchor(2, 145, 1e6 * (strength(FIRST, true_slope) / 145) ** true_slope)
    following = plan(results=[*FIRST, second])["next"]
    mean = (strength(FIRST, used) + strength([second], used)) / 2
    assert (following["is_anchor"], following["load"]) == (False, pytest.approx(mean - 10))


def test_an_even_part_that_is_no_anchor_is_a_departure(saved):
    assert codes(analyse(saved(results=[*FIRST, anchor(2, 148, 40000)]))["tests"]["departures"]) == []
    assert codes(analyse(saved(results=[*FIRST, anchor(2, 100, 900000)]))["tests"]["departures"]) == ["anchor-differs"]


def slope_quantile(results, power, probability):
    """Of the slope's posterior under the prior slope^power in ln slope, on a fine grid."""
    parts = [specimen["steps"] for specimen in results["specimens"]]
    slopes = np.geomspace(1, 100, 4001)
    strengths = np.array([strength(steps, slopes) for steps in parts])
    jacobians = np.array([found * (steps[-1]["load"] / found) ** slopes / slopes for steps, found in zip(parts, strengths)])
    density = slopes ** power * jacobians.prod(axis=0) * strengths.std(axis=0) ** (1 - len(parts))
    return np.interp(probability, (np.cumsum(density) - density / 2) / density.sum(), slopes)


@pytest.mark.parametrize("name, protocol, power", [
    ("locati-anchored", "locati-anchored", 1), ("locati-anchored", "locati-plus", 0), ("locati-plus", "locati-anchored", 0)])
def test_the_prior_is_flat_only_where_the_protocol_has_anchors_and_they_were_run(saved, name, protocol, power):
    campaign = example(name, model={"slope": "fit"})
    results = analyse(saved(**{**campaign, "protocol": {**campaign["protocol"], "type": protocol}}))
    slope = results["estimators"]["strength-mle"]["parameters"]["slope"]
    assert [slope["lower"], slope["upper"]] == pytest.approx([slope_quantile(results, power, share) for share in (0.1, 0.9)], rel=3e-3)


def test_two_anchors_are_proposed_and_then_settle_the_verdict(saved, plan, tmp_path):
    campaign = example("locati-plus", model={"slope": [3, 15]}, target={"fn": 11.5, "risk": 1e-6})
    results = analyse(saved(**campaign))
    proposal = results["next"]["anchors"]
    assert results["verdict"] == "inconclusive" and proposal == plan(**campaign)["next"]["anchors"]
    assert 0 < proposal["chance_qualified"] <= proposal["chance_settled"] < 1

    load = round(proposal["load"], 1)
    added = "".join(f"{number},{load},{round(1e6 * (part / load) ** 10)},failure\n" for number, part in ((8, 15.0), (9, 15.5)))
    table = write(tmp_path / "more.csv", (SAMPLES / "locati-plus.csv").read_text() + added)
    del campaign["model"]
    after = analyse(saved(**{**campaign, "results": str(table), "protocol": {**campaign["protocol"], "specimens": 9, "anchors_after": 7}}))
    assert (after["verdict"], after["tests"]["departures"], after["next"]["anchors"]) == ("qualified", [], None)


@pytest.mark.parametrize("fn, anchors, cause", [
    (70, (99.9, 100, 100.1), "anchors-scatter-less"), (70, (97, 100, 103), "all-met"), (40, (99.9, 100, 100.1), "all-met")])
def test_a_pass_that_rests_on_the_anchors_small_scatter_is_withheld(saved, fn, anchors, cause):
    rows = []
    for number, part in enumerate((95, anchors[0], 105, anchors[1], 98, anchors[2], 102), start=1):
        if number % 2 == 0:
            rows += [anchor(number, 145, 1e6 * (part / 145) ** 8)]
        else:
            rows += [{"specimen": number, "load": 90, "cycles": 300000, "outcome": "runout"},
                     anchor(number, 100, 1e6 * (part ** 8 - 0.3 * 90 ** 8) / 100 ** 8)]
    assert analyse(saved(results={"rows": rows, "cycles": "per-step"}, target={"fn": fn, "risk": 1e-6}))["decision"]["cause"]["code"] == cause


def test_no_anchors_are_proposed_where_the_slope_does_not_matter(saved):
    assert analyse(saved(**example("locati-plus", target={"fn": 5, "risk": 1e-6})))["next"]["anchors"] is None


def test_a_test_above_the_yield_strength_is_a_finding(saved):
    for limit, is_found in ((109, True), (110, False)):
        findings = analyse(saved(results=FIRST, component={"name": "Arm", "yield_strength": limit}))["findings"]
        assert ("above-yield" in codes(findings)) == is_found


def test_no_plan_goes_above_the_yield_strength(saved, plan):
    common = {"component": {"name": "Arm", "yield_strength": 120}, "protocol": {"type": "step-stress", "specimens": 7, "runout": 600000}}
    guess = {"mean": 100, "cv": 0.08}
    tests = plan(**common, plan={"goal": "d-optimal", "guess": guess, "ranges": {"load": [90, 150]}, "batch": 4})["tests"]
    assert max(test["conditions"]["load"] if "conditions" in test else test["load"] for test in tests) == 120
    step_down = {"goal": "step-down", "guess": guess, "top_load": 130, "second_load": [103, 115]}
    assert "above the yield strength of 120" in qualify("plan", saved(**common, plan=step_down), status=2).stderr


def test_anchors_must_be_short(saved):
    assert "give at most 30000" in refusal(saved(results=FIRST, target={"fn": 70, "risk": 1e-6, "cycles": 60000}))


def test_the_choice_of_a_protocol(plan):
    request = {"goal": "protocol", "guess": {"mean": 120, "cv": 0.04}, "frequency": "10 Hz", "part_cost": 500, "hour_cost": 40, "runs": 100}
    found = plan(protocol={"specimens": 7, "max_load": 160}, plan=request)
    for row in found["protocols"]:
        assert row["hours"] == pytest.approx(row["mean_cycles"] / 36000)
        assert row["cost"] == pytest.approx(7 * 500 + 40 * row["hours"])
    best = found["recommended"]
    assert best["type"] == "locati-anchored" and best["chance"] >= 0.8
    assert [(row["is_anchor"], row["load"] == 160) for row in best["schedule"]] == [(False, False), (True, True)] * 3 + [(False, False)]

    factor = math.sqrt(6 / stats.chi2.ppf(0.1, 6))
    load = 70 / (1 + 4.1 * 0.15)
    mean = optimize.brentq(lambda mean: (mean - load) / math.hypot(factor * 0.04 * mean, 0.15 * load) + stats.norm.ppf(1e-6), 50, 200)
    assert (found["design"]["sd_factor"], found["design"]["mean"]) == pytest.approx((factor, mean))


def test_the_plan_is_written_for_the_laboratory(saved, tmp_path):
    request = {"goal": "protocol", "guess": {"mean": 120, "cv": 0.05}, "runs": 100}
    qualify("plan", saved(protocol={"specimens": 5}, plan=request), "-o", tmp_path / "out")
    text = subprocess.run(["pdftotext", tmp_path / "out" / "campaign-plan" / "plan.pdf", "-"], capture_output=True, text=True).stdout
    assert "Test plan" in text and "Test all 5 parts" in text


def test_no_protocol_is_recommended_for_parts_that_miss_the_risk(plan):
    request = {"goal": "protocol", "guess": {"mean": 80, "cv": 0.08}, "runs": 100}
    assert plan(protocol={"specimens": 3}, plan=request)["recommended"] is None


def test_dang_vans_line_is_lowered_by_its_scatter(saved, tmp_path):
    write(tmp_path / "stresses.csv", "point,sxx,syy,szz,sxy,syz,sxz\na,0,0,0,170,0,0\na,0,0,0,-170,0,0\n")
    calculation = {"points": "stresses.csv", "dang_van": {"alpha": 0.3, "beta": 200, "cv": "8 %"}}
    found = analyse(saved(results=FIRST, calculation=calculation))["calculation"]
    load = 70 / (1 + 4.1 * 0.15)
    mean = optimize.brentq(lambda mean: (mean - load) / math.hypot(0.08 * mean, 0.15 * load) + stats.norm.ppf(1e-6), 50, 200)
    assert found["dang_van"]["design_beta"] == pytest.approx(200 * 70 / mean)
    assert (found["status"], found["danger_coefficient"]) == ("failed", pytest.approx(170 / (200 * 70 / mean) - 1))
    calculation["dang_van"]["cv"] = "25 %"
    assert "no mean strength meets the risk" in refusal(saved(results=FIRST, calculation=calculation))
