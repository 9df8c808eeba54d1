"""Truths that the model lacks. The rig's parts must break as often as the risk at which they were placed."""
import json
import math

import pytest
from scipy import integrate, stats

from harness import qualify, write

PARTS = 20000
AT_FN = {"protocol": {"type": "constant-amplitude", "specimens": PARTS, "levels": [{"load": 100}], "runout": 1e6},
         "target": {"fn": 100, "risk": 1e-4, "service": {"cv": 0}}, "estimators": [], "runs": 1}


@pytest.fixture
def simulate(tmp_path):
    return lambda study, **options: qualify("simulate", write(tmp_path / "study.yaml", json.dumps(study)), "--json", **options)


@pytest.fixture
def cells(simulate):
    return lambda study: json.loads(simulate(study).stdout)["cells"]


@pytest.mark.parametrize("irregular", [
    {"knee": 2e6}, {"knee": 3e5}, {"knee": 8e5, "life_scale": 0.4, "distribution": "lognormal"},
    {"curvature": -2, "distribution": "weibull"}, {"high_load_scatter": 0.4}, {"weak_share": 0.2, "weak_ratio": 0.8}], ids=str)
def test_parts_break_as_often_as_their_risk(cells, irregular):
    for cell in cells({**AT_FN, "truth": {"risk": [0.1, 0.8], "cv": 0.08, **irregular}}):
        risk = cell["factors"]["truth.risk"]
        assert cell["mean_failures"] / PARTS == pytest.approx(risk, abs=3.5 * math.sqrt(risk * (1 - risk) / PARTS))


def test_weak_lives_break_as_often_as_their_risk(cells):
    cell, = cells({"truth": {"risk": 0.1, "scale": 0.3, "weak_share": 0.15, "weak_ratio": 0.2},
                   "protocol": {"type": "life-test", "specimens": PARTS, "runout": 1000},
                   "target": {"cycles": 1000, "risk": 0.1}, "estimators": [], "runs": 1})
    assert cell["mean_failures"] / PARTS == pytest.approx(0.1, abs=0.007)


def test_a_knee_under_scattered_customers_has_the_risk_that_scipy_finds(cells):
    cell, = cells({"truth": {"risk": 1e-6, "cv": 0.05, "distribution": "lognormal", "knee": 2e6, "life_scale": 0.3},
                   "protocol": {"type": "staircase", "specimens": 3}, "runs": 1, "estimators": [],
                   "target": {"fn": 100, "risk": 1e-6, "service": {"mean": 60, "sd": 9}}})
    limit = cell["truth"]["fatigue_limit"]

    def failing(load):
        above_limit = stats.lognorm.cdf(load, math.sqrt(math.log(1 + 0.05 ** 2)), scale=limit)
        broken = stats.lognorm.cdf(1e6, 0.3, scale=2e6 * (limit / load) ** 8)
        return stats.norm.pdf(load, 60, 9) * above_limit * broken

    assert integrate.quad(failing, 50, 170, epsabs=0)[0] == pytest.approx(1e-6, rel=1e-5)


def test_a_curved_line_gives_the_lives_of_its_formula(cells):
    cell, = cells({**AT_FN, "truth": {"mean": 100, "cv": 1e-6, "curvature": -2},
                   "protocol": {"type": "constant-amplitude", "specimens": 1, "levels": [{"load": 200}]}})
    assert cell["mean_cycles"] == pytest.approx(1e6 * math.exp(-8 * (2 ** -2 - 1) / -2), rel=1e-4)


def test_a_pass_fail_staircase_hides_its_cycles_but_still_costs_them(cells):
    full, outcomes = cells({"truth": {"mean": 100, "sd": 8}, "estimators": ["dixon-mood", "strength-mle"], "runs": 30,
                            "protocol": {"type": "staircase", "specimens": 25, "record": ["cycles", "outcomes"]}})
    assert outcomes["mean_cycles"] == full["mean_cycles"]
    assert outcomes["estimators"]["dixon-mood"] == full["estimators"]["dixon-mood"]
    assert full["estimators"]["strength-mle"]["applies"] and not outcomes["estimators"]["strength-mle"]["applies"]


def test_sampled_customers_add_to_the_error_of_the_index(cells):
    exact, sampled = (cell["estimators"]["strength-mle"]["parameters"]["reliability_index"] for cell in cells({
        "truth": {"mean": 100, "sd": 1, "customers": ["default", 200]}, "protocol": {"type": "locati", "specimens": 50},
        "target": {"risk": 1e-4, "service": {"mean": 60, "sd": 10}}, "runs": 150}))
    assert exact["sd"] < 0.03
    assert sampled["sd"] == pytest.approx(math.sqrt((1 + 4 ** 2 / 2) / 200), rel=0.2)


@pytest.mark.parametrize("changes, message", [
    ({"truth": {"life_scale": 0.3}}, "add 'knee'"),
    ({"truth": {"knee": 1e6, "curvature": 1}}, "cannot go with 'knee'"),
    ({"truth": {"weak_share": 0.1}}, "truth.weak_ratio"),
    ({"truth": {"customers": 30}}, "needs a service load that scatters"),
    ({"truth": {"knee": 1e6}, "protocol": {"type": "constant-amplitude"}}, "never breaks"),
    ({"protocol": {"record": "outcomes"}}, "needs its cycles")])
def test_a_truth_that_cannot_be_simulated_is_an_error(simulate, changes, message):
    study = {"truth": {"mean": 100, "sd": 8, **changes.get("truth", {})},
             "protocol": {"type": "locati", "specimens": 7, **changes.get("protocol", {})}}
    assert message in simulate(study, status=2).stderr


@pytest.mark.parametrize("changes", [{}, {"decision": {"basis": "raised-sd"}}, {"model": {"slope": [5, 10]}},
                                     {"target": {"fn": 100, "risk": 1e-3, "max_cv": 0.12}}], ids=str)
def test_counting_verdicts_alone_changes_none(cells, changes):
    study = {"truth": {"risk": 1e-4, "cv": 0.08}, "protocol": {"type": ["locati-anchored", "staircase"], "specimens": 7},
             "model": {"slope": "fit"}, "target": {"fn": 100, "risk": 1e-3}, "runs": 40, **changes}
    alone, with_estimates = ([cell["verdicts"] for cell in cells({**study, "estimators": names})] for names in ([], ["strength-mle"]))
    assert alone == with_estimates


def test_merged_rows_give_the_fit_of_the_whole_sample(cells):
    """Without a risk only estimates are asked for, and like specimens are then merged."""
    study = {"truth": {"mean": 100, "sd": 8}, "protocol": {"type": "staircase", "specimens": 40}, "model": {"slope": "fit"},
             "estimators": ["life-lognormal", "life-weibull"], "runs": 5}
    (merged,), (whole,) = cells(study), cells({**study, "target": {"fn": 70, "risk": 1e-3}})
    for name in study["estimators"]:
        for parameter in ("slope", "scale", "mean"):
            found = [cell["estimators"][name]["parameters"][parameter]["mean"] for cell in (merged, whole)]
            assert found[0] == pytest.approx(found[1], rel=1e-9)
