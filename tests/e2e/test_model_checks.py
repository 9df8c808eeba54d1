"""Each check passes results that follow the model, and catches the fault that it is for."""
import math
from statistics import NormalDist, mean, pvariance, stdev

import pytest

from campaigns import analysed, broken_at, campaign_file, codes, sample
from harness import SPECS, analyse, qualify

SCORES = [NormalDist().inv_cdf((i + 0.5) / 12) for i in range(12)]
LOADS = (16, 20, 25)


def level(load, shift=0, scale=0.3, group=None):
    """Twelve lives at evenly spaced quantiles about the line of slope 8 through 15 at 1e6 cycles."""
    lives = [1e6 * (15 / load) ** 8 * math.exp(shift + scale * score) for score in SCORES]
    return [{"load": load, "cycles": life, "outcome": "failure", **({"group": group} if group else {})} for life in lives]


def checked(folder, rows):
    return analysed(folder, rows, "constant-amplitude", model={"distribution": "lognormal"})


def failed(results):
    return {name for name, check in results["checks"].items() if isinstance(check, dict) and check["status"] == "failed"}


def test_results_that_follow_the_model_pass(tmp_path):
    results = checked(tmp_path, [row for load, group in zip(LOADS, "aab") for row in level(load, group=group)])
    checks = results["checks"]
    assert failed(results) == set()
    assert all(checks[name] for name in ("anderson_darling", "weak_tail", "common_scale", "acceleration_law", "pooling"))

    logs = [math.log(row["cycles"]) for row in level(16)]
    assert (checks["levels"][0]["log_mean"], checks["levels"][0]["log_sd"]) == pytest.approx((mean(logs), stdev(logs)))
    for row in checks["ranking"]:
        assert row["aic"] == pytest.approx(2 * row["parameter_count"] - 2 * results["estimators"][row["estimator"]]["log_likelihood"])
    assert [row["aic"] for row in checks["ranking"]] == pytest.approx(sorted(row["aic"] for row in checks["ranking"]))


def test_unequal_scatter(tmp_path):
    scales = (0.9, 0.3, 0.2)
    results = checked(tmp_path, [row for load, scale in zip(LOADS, scales) for row in level(load, scale=scale)])
    variances = [scale**2 for scale in scales]
    by_hand = 36 * math.log(mean(variances)) - 12 * sum(map(math.log, variances))
    assert results["checks"]["common_scale"]["statistic"] == pytest.approx(by_hand, rel=1e-6)
    assert "scale-differs" in codes(results["findings"])


def test_a_bent_line(tmp_path):
    """The loads are evenly spaced in logarithms, so the best line leaves -0.2, 0.4 and -0.2."""
    results = checked(tmp_path, level(16) + level(20, shift=0.6) + level(25))
    within = 0.3**2 * pvariance(SCORES)
    assert results["checks"]["acceleration_law"]["statistic"] == pytest.approx(36 * math.log(1 + 0.08 / within), rel=1e-6)
    assert "law-misses-levels" in codes(results["findings"])


def test_groups_that_differ(tmp_path):
    rows = [row for load in (16, 20) for row in level(load, group="forged") + level(load, shift=-0.6, group="cast")]
    results = checked(tmp_path, rows)
    assert results["checks"]["pooling"]["degrees_of_freedom"] == 2
    assert "groups-differ" in codes(results["findings"])


def test_a_weak_subpopulation(tmp_path):
    rows = [row for load in LOADS for row in level(load, scale=0.1) * 2 + level(load, shift=-2.5, scale=0.1)[5:7]]
    results = checked(tmp_path, rows)
    assert {"anderson_darling", "weak_tail"} <= failed(results)
    assert results["checks"]["weak_tail"]["curves"][0] == pytest.approx({"probability": 0.01, "failures": 6, "expected": 0.78, "p_value": 1.61e-4}, rel=0.01)
    assert results["checks"]["leave_one_out"] == {"status": "skipped", "most_specimens": 50}


def test_leaving_one_out_is_the_campaign_without_it(tmp_path):
    rows = sample("staircase-locati")
    results = analysed(tmp_path, rows, "staircase-locati")
    without = results["checks"]["leave_one_out"]["without"][3]
    shorter = analysed(tmp_path, [row for row in rows if row["specimen"] != "4"], "staircase-locati",
                       decision={"estimator": results["decision"]["estimator"]})
    assert (without["verdict"], without["criteria"]) == (shorter["verdict"], shorter["decision"]["criteria"])
    assert without["verdict"] != results["verdict"]
    assert "rests-on-one-specimen" in codes(results["findings"])


@pytest.mark.parametrize("language, word", [("en", "skipped"), ("fr", "omis")])
def test_the_dossier_says_what_was_skipped(tmp_path, language, word):
    rows = [{**row, "count": 50} for row in broken_at(*(15 + score for score in SCORES))]
    campaign = campaign_file(tmp_path, rows, "constant-amplitude", model={"slope": 8},
                             report={"language": language, "detail": "full"})
    qualify("build", campaign, "-o", tmp_path / "out")
    assert (tmp_path / "out" / "campaign" / "dossier.md").read_text(encoding="utf-8").count(word) >= 2


def test_a_demonstration_of_just_enough_survivors_is_not_said_to_rest_on_one(tmp_path):
    """0.9²² is just under 0.1."""
    rows = [{"cycles": 1000, "outcome": "runout", "count": 22}]
    results = analysed(tmp_path, rows, "life-test", {"fn": None, "cycles": 1000, "risk": 0.1}, decision={"estimator": "success-run"})
    assert (results["verdict"], codes(results["findings"])) == ("qualified", [])


def test_a_pass_that_an_equally_good_model_would_refuse_is_a_finding():
    results = analyse(SPECS / "twenty-one-parts.yaml")
    finding = next(each for each in results["findings"] if each["code"] == "rival-model-misses")
    assert results["verdict"] == "qualified"
    assert results["estimators"][finding["values"]["estimator"]]["failure_probability"]["upper"] > results["target"]["risk"]


def test_a_far_better_model_is_a_finding(tmp_path):
    rows = [row for load in LOADS for row in level(load)]
    assert "model-outranked" in codes(analysed(tmp_path, rows, "constant-amplitude", model={"slope": 3})["findings"])
    assert "model-outranked" not in codes(analyse(SPECS / "locati-plus.yaml")["findings"])
