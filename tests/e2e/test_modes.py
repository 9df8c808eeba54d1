"""Failure modes, and the lives of several populations. Their numbers are in tests/validation/life.yaml."""
import math

import arm
import pytest
from campaigns import analysed, campaign_file, codes, sample
from harness import qualify
from test_results_schema import faults

TARGET = {"fn": None, "cycles": 100, "risk": 0.3}
COMPETING = {"distribution": "weibull", "modes": "competing"}


def broken(mode, *lives, **stresses):
    return [{"cycles": life, "outcome": "failure", "mode": mode, **stresses} for life in lives]


def whole(count, cycles):
    return [{"cycles": cycles, "outcome": "runout", "count": count}]


SEAL = broken("seal", 3, 20, 70, 210, 480, 890)
WEAR = broken("wear", 700, 820, 880, 930, 990, 1040, 1100, 1190)
TWO_MODES = SEAL + WEAR + whole(16, 1200)


def life(folder, results, model=COMPETING, target=None, protocol="life-test", **sections):
    return analysed(folder, results, protocol, {**TARGET, **(target or {})}, model=model, **sections)


def risk(results):
    return results["decision"]["criteria"]["failure_probability"]


def test_the_product_of_the_modes_decides(tmp_path):
    results = life(tmp_path, TWO_MODES)
    seal, wear = (results["modes"][name]["failure_probability"] for name in ("seal", "wear"))
    assert (results["verdict"], results["decision"]["estimator"]) == ("qualified", "competing-modes")
    assert risk(results)["estimate"] == pytest.approx(1 - (1 - seal["estimate"]) * (1 - wear["estimate"]))
    assert seal["upper"] < risk(results)["upper"] < seal["upper"] + wear["upper"]
    assert results["modes"]["seal"]["without"]["failure_probability"]["upper"] == pytest.approx(wear["upper"])
    assert "independent-modes" in codes(results["assumptions"])
    assert "modes-differ" not in codes(results["findings"])
    assert faults(results) == []


def test_the_bound_on_b10_agrees_with_the_verdicts(tmp_path):
    b10 = life(tmp_path, TWO_MODES)["decision"]["fit"]["parameters"]["b10"]["lower"]
    assert risk(life(tmp_path, TWO_MODES, target={"cycles": b10}))["upper"] == pytest.approx(0.1, rel=1e-3)


def test_pooled_modes_that_differ_are_a_finding(tmp_path):
    assert "modes-differ" in codes(life(tmp_path, TWO_MODES, {"distribution": "weibull"})["findings"])
    alike = broken("left", 700, 880, 990, 1100) + broken("right", 820, 930, 1040, 1190)
    assert "modes-differ" not in codes(life(tmp_path, alike, {"distribution": "weibull"})["findings"])


def test_a_mode_with_one_failure_counts_by_its_survivors(tmp_path):
    results = life(tmp_path, WEAR + broken("seal", 400) + whole(3, 1200), target={"risk": 0.01})
    assert risk(results)["upper"] == pytest.approx(1 - 0.1 ** (1 / 12), rel=1e-3)
    assert results["verdict"] == "inconclusive"
    assert "mode-counted" in codes(results["findings"])


def test_a_mode_that_nothing_bounds_prevents_a_pass(tmp_path):
    rows = (broken("crack", 9000, 11000, 12500, load=2) + broken("crack", 900, 1000, 1300, load=4) +
            broken("leak", 800, load=4))
    results = life(tmp_path, rows, target={"fn": 1}, protocol="accelerated-life")
    assert results["verdict"] == "inconclusive"
    assert "mode-unbounded" in codes(results["findings"])
    assert life(tmp_path, rows[:-1], target={"fn": 1}, protocol="accelerated-life")["verdict"] == "qualified"


def test_failures_without_a_mode_are_one_of_their_own(tmp_path):
    unnamed = [{"cycles": row["cycles"], "outcome": "failure"} for row in SEAL]
    results = life(tmp_path, unnamed + WEAR + whole(16, 1200))
    assert results["modes"][""]["failures"] == 6
    assert risk(results) == risk(life(tmp_path, TWO_MODES))


def test_competing_modes_need_their_column_and_no_common_shape(tmp_path):
    results = life(tmp_path, [{"cycles": row["cycles"], "outcome": "failure"} for row in WEAR], target={"risk": 0.01})
    assert (results["verdict"], results["decision"]["fit"]["reason_code"]) == ("inconclusive", "needs-modes")
    campaign = campaign_file(tmp_path, TWO_MODES, "life-test", TARGET, model={**COMPETING, "shape": 2})
    assert "every competing mode" in qualify("analyse", campaign, status=2).stderr


def test_a_comparison_reads_the_modes_back(tmp_path):
    campaign = campaign_file(tmp_path, TWO_MODES, "life-test", TARGET, model=COMPETING)
    comparison = arm.diff(campaign, campaign)
    assert comparison["verdict"]["change"] == "same" and not any(comparison["causes"].values())


def test_a_strength_campaign_fits_each_mode(tmp_path):
    rows = [{**row, "mode": "weld" if row["load"] > 17 else "bolt"} if row["outcome"] == "failure" else row
            for row in sample("constant-amplitude")]
    results = analysed(tmp_path, rows, "constant-amplitude")
    assert {mode["estimator"] for mode in results["modes"].values()} <= {"strength-mle", "success-run"}
    assert sum(mode["failures"] for mode in results["modes"].values()) == results["tests"]["failures"]
    assert faults(results) == []


def test_a_limited_population_may_decide(tmp_path):
    rows = broken("void", 12, 25, 31, 44, 58, 70, 95, 130) + whole(192, 2000)
    results = life(tmp_path, rows, {"distribution": "weibull"}, {"cycles": 1e5, "risk": 0.08},
                   decision={"estimator": "life-limited"})
    assert results["verdict"] == "qualified"
    assert risk(results)["estimate"] == pytest.approx(8 / 200, rel=1e-6)
    assert results["checks"]["ranking"][0]["estimator"] == "life-limited"
    assert "limited-population" in codes(results["assumptions"])


def test_a_loglogistic_life_too_wide_for_a_mean_still_decides(tmp_path):
    results = life(tmp_path, broken("any", 2e3, 3e4, 2e5, 9e5, 4e6, 8e7, 5e8), {"distribution": "loglogistic"})
    parameters = results["decision"]["fit"]["parameters"]
    assert (results["verdict"], results["decision"]["estimator"]) == ("qualified", "life-loglogistic")
    assert parameters["mean_life"]["estimate"] is None
    assert parameters["mean_life"]["lower"] == parameters["median_life"]["lower"]


def test_bayes_life_is_bayes_for_a_lognormal_strength(tmp_path):
    fits = analysed(tmp_path, sample("locati-plus"), model={"distribution": "lognormal"},
                    priors={"mean": [13, 17], "slope": [6, 10]})["estimators"]
    assert fits["bayes-life"]["reliability_index"]["lower"] == pytest.approx(fits["bayes"]["reliability_index"]["lower"], rel=1e-3)
    mean, sd, slope, scale = (fits["bayes-life"]["parameters"][name]["estimate"] for name in ("mean", "sd", "slope", "scale"))
    assert scale == pytest.approx(slope * math.sqrt(math.log1p((sd / mean) ** 2)))


def test_reweighting_leaves_a_specimen_out_as_a_new_fit_would(tmp_path):
    spread = [0.6, 1.3, 0.9, 1.1, 0.8, 1.5]
    rows = [{"load": load, "temperature": heat, "outcome": "failure", "cycles": round(2e5 * factor / load**3 / heat)}
            for load in (2, 3) for heat in (60, 120) for factor in spread]
    sections = {"model": {"distribution": "weibull"}, "protocol": "accelerated-life",
                "target": {"fn": 1, "cycles": 1000, "conditions": {"temperature": 40}}}
    reweighted = life(tmp_path, rows, **sections)["checks"]["leave_one_out"]["without"][0]["criteria"]
    whole_sample, refitted = (risk(life(tmp_path, kept, **sections))["upper"] for kept in (rows, rows[1:]))
    assert abs(reweighted["failure_probability"]["upper"] - refitted) < 0.15 * abs(whole_sample - refitted)


@pytest.mark.parametrize("language, words", [("en", "Failure modes"), ("fr", "Modes de défaillance")])
def test_the_dossier_shows_the_modes_and_the_hazard(tmp_path, language, words):
    rows = [{**row, "mode": "<b>seal|"} for row in SEAL] + WEAR + whole(16, 1200)
    campaign = campaign_file(tmp_path, rows, "life-test", TARGET, model=COMPETING,
                             report={"language": language, "detail": "full"})
    qualify("build", campaign, "-o", tmp_path / "out")
    html = (tmp_path / "out/campaign/dossier.html").read_text("utf-8")
    assert words in html and "&lt;b&gt;seal|" in html and "<b>seal" not in html
    assert "figure-life-modes" in html and "figure-hazard" in html


def test_leaving_a_specimen_out_of_competing_modes_equals_a_new_fit(tmp_path):
    without = life(tmp_path, TWO_MODES)["checks"]["leave_one_out"]["without"][0]["criteria"]["failure_probability"]
    refitted = risk(life(tmp_path, TWO_MODES[1:]))
    assert (without["lower"], without["upper"]) == pytest.approx((refitted["lower"], refitted["upper"]))
