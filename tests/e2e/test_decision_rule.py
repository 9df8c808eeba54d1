"""No verdict that the tests contradict. All results are made up or simulated."""
import math
from statistics import NormalDist

import pytest
from campaigns import analysed, campaign_file, codes, sample
from harness import qualify


def broken_at(*strengths):
    """Parts of those strengths at a slope of 8, all tested at one load."""
    return [{"load": 30, "cycles": 1e6 * (strength / 30) ** 8, "outcome": "failure"} for strength in strengths]


def strength_test(folder, rows):
    return analysed(folder, rows, "constant-amplitude", model={"slope": 8})


def failures(*lives, **stresses):
    return [{"cycles": life, "outcome": "failure", **stresses} for life in lives]


def runouts(life, count=1, **stresses):
    return [{"cycles": life, "outcome": "runout", "count": count, **stresses}]


def life_test(folder, rows, risk, protocol="life-test", target=None, **sections):
    return analysed(folder, rows, protocol, {"fn": None, "cycles": 1000, "risk": risk, **(target or {})}, **sections)


def scores(count):
    return [NormalDist().inv_cdf((rank + 0.5) / count) for rank in range(count)]


def probability(results):
    return results["decision"]["criteria"]["failure_probability"]


def cause(results):
    return results["decision"]["cause"]["code"]


def finding(results, code):
    return next(remark["values"] for remark in results["findings"] if remark["code"] == code)


SIXTY = failures(*(round(3000 * math.exp(0.12 * z)) for z in scores(60)))


@pytest.mark.parametrize("others", [[], runouts(1, 5000)], ids=["alone", "among rows that say nothing"])
def test_two_early_failures_in_62_refuse_a_risk_of_one_in_a_thousand(tmp_path, others):
    results = life_test(tmp_path, SIXTY + failures(900, 950) + others, 0.001)
    assert (results["verdict"], cause(results)) == ("not-qualified", "counts-exceed-risk")
    # Clopper and Pearson: at this share, two or more in 62 fail with a chance of 0.1.
    share = probability(results)["lower"]
    assert 1 - (1 - share) ** 62 - 62 * share * (1 - share) ** 61 == pytest.approx(0.1)
    early = finding(results, "failed-before-target")
    assert (early["count"], early["specimen"], early["second_specimen"], early["shortest"]) == (2, "61", "62", pytest.approx(900))


def test_grouped_rows_do_not_hide_early_failures(tmp_path):
    rows = [{**row, "count": 40} for row in SIXTY] + [{"cycles_from": 0, "cycles": 950, "outcome": "failure", "count": 9}]
    assert life_test(tmp_path, rows, 0.001)["verdict"] == "not-qualified"


def test_a_part_that_broke_below_the_reference_load_is_named(tmp_path):
    results = strength_test(tmp_path, broken_at(*(20 + 0.3 * z for z in scores(40))) + failures(2e5, load=9))
    assert results["verdict"] != "qualified"
    assert finding(results, "failed-before-target")["specimen"] == "41"


def test_a_stated_shape_is_tested_on_one_failure(tmp_path):
    results = life_test(tmp_path, failures(1100) + runouts(50000, 9), 0.01, model={"shape": 3})
    assert (results["decision"]["trend"], results["verdict"], cause(results)) == ("qualified", "inconclusive", "assumption-rejected")

    def profile(shape):
        return math.log(shape * 1100**shape / (1100**shape + 9 * 50000**shape))

    best = max(profile(0.01 + step / 1e4) for step in range(10000))
    assert results["decision"]["shape_test"]["statistic"] == pytest.approx(2 * (best - profile(3)), rel=1e-5)


def test_a_shape_that_errs_on_the_safe_side_costs_no_pass(tmp_path):
    results = life_test(tmp_path, failures(5000, 5050, 5100, 5150, 5200), 0.1, model={"shape": 2})
    assert "assumption-rejected" in codes(results["findings"])
    assert results["verdict"] == "qualified"


def on_a_line(slope, mean, spread=0.02):
    """Three parts at each of four loads."""
    return [
        {"load": load, "cycles": 1e6 * (mean * (1 + spread * z) / load) ** slope, "outcome": "failure"}
        for load in (mean * 1.2, mean * 1.5, mean * 1.9, mean * 2.4)
        for z in (-1, 0.1, 1)
    ]


@pytest.mark.parametrize(
    "slope, mean, stated, trend, verdict",
    [
        (8, 14, 3, "not-qualified", "inconclusive"),
        (8, 4, 3, "not-qualified", "not-qualified"),
        (7, 35, 9, "qualified", "inconclusive"),
        (7, 90, 9, "qualified", "qualified"),
    ],
)
def test_a_rejected_slope_leaves_only_the_verdict_that_the_fitted_one_confirms(tmp_path, slope, mean, stated, trend, verdict):
    rows = on_a_line(slope, mean)
    target = {"cycles": 1e10} if stated == 9 else {}
    results = analysed(tmp_path, rows, "constant-amplitude", target, model={"slope": stated})
    assert "assumption-rejected" in codes(results["findings"])
    assert (results["decision"]["trend"], results["verdict"]) == (trend, verdict)


@pytest.mark.parametrize("mean, verdict", [(30, "qualified"), (8, "not-qualified")])
def test_a_rejected_slope_does_not_matter_to_parts_that_broke_at_the_target_life(tmp_path, mean, verdict):
    results = strength_test(tmp_path, [{"load": mean * (1 + 0.03 * z), "cycles": 1e6, "outcome": "failure"} for z in scores(12)])
    assert "assumption-rejected" in codes(results["findings"])
    assert results["verdict"] == verdict


def test_a_weak_sub_population_withholds_a_pass(tmp_path):
    results = strength_test(tmp_path, broken_at(*(30 + 0.3 * z for z in scores(27)), 24, 24.3, 24.5))
    assert (results["decision"]["trend"], results["verdict"], cause(results)) == ("qualified", "inconclusive", "model-rejected")


def test_one_very_strong_part_does_not(tmp_path):
    results = strength_test(tmp_path, broken_at(*(30 + 0.3 * z for z in scores(20)), 36))
    assert "distribution-misfits" in codes(results["findings"])
    assert results["verdict"] == "qualified"


@pytest.mark.parametrize("weaker, verdict", [(25, "qualified"), (10.9, "inconclusive")])
def test_groups_that_differ_must_each_pass(tmp_path, weaker, verdict):
    rows = [
        {**row, "group": group}
        for group, mean, sd, count in (("A", weaker + 1.2, 0.1, 30), ("B", weaker, 0.6, 3))
        for row in broken_at(*(mean + sd * z for z in scores(count)))
    ]
    results = strength_test(tmp_path, rows)
    assert "groups-differ" in codes(results["findings"])
    assert (results["decision"]["trend"], results["verdict"]) == ("qualified", verdict)


def test_a_range_of_slopes_refuses_only_what_fails_at_all_of_them(tmp_path):
    rows = sample("locati")
    verdicts = {
        fn: [analysed(tmp_path, rows, "locati", {"fn": fn}, model={"slope": slope})["decision"]["trend"] for slope in (3, 15, [3, 15])]
        for fn in (14, 20)
    }
    assert verdicts[14][0] == "not-qualified" and verdicts[14][1] != "not-qualified"
    assert verdicts[14][2] == "inconclusive"
    assert verdicts[20] == ["not-qualified"] * 3


@pytest.mark.parametrize("second", [300, 301])
def test_failures_at_one_load_cannot_fix_a_slope(tmp_path, second):
    rows = failures(82000, 104000, 131000, load=300) + failures(95000, 118000, 150000, load=second) + runouts(1e6, 2, load=140)
    results = analysed(tmp_path, rows, "constant-amplitude", {"fn": 85, "risk": 1e-4, "cycles": 1e7})
    assert results["verdict"] == "inconclusive"


def test_estimators_that_disagree_grossly_are_a_finding(tmp_path):
    agreeing = life_test(tmp_path, SIXTY, 0.001)
    contradicting = life_test(tmp_path, [{**row, "count": 10} for row in SIXTY] + failures(700, 750, 800, 850, 900, 950), 0.001)
    assert "estimators-disagree" in codes(contradicting["findings"]) and "estimators-disagree" not in codes(agreeing["findings"])


def test_a_target_far_beyond_the_tests_is_a_finding(tmp_path):
    found = {cycles: codes(analysed(tmp_path, on_a_line(8, 30), "constant-amplitude", {"cycles": cycles})["findings"]) for cycles in (3e5, 1e9)}
    assert "target-beyond-tests" in found[1e9] and "target-beyond-tests" not in found[3e5]


@pytest.mark.parametrize(
    "rows",
    [runouts(1000, 22), runouts(1500, 21) + failures(1400), runouts(1000, 22) + runouts(300, 3), runouts(1300, 20) + failures(1010, 1020)],
    ids=["textbook", "a late failure", "some withdrawn", "two late failures"],
)
def test_a_success_run_is_the_usual_decider(tmp_path, rows):
    results = life_test(tmp_path, rows, 0.1)
    assert (results["verdict"], results["decision"]["estimator"], results["decision"]["overridden"]) == ("qualified", "success-run", False)
    assert probability(results)["upper"] == pytest.approx(1 - 0.1 ** (1 / 22))


def test_survivors_of_a_harsher_test_need_no_slope(tmp_path):
    assert life_test(tmp_path, runouts(1000, 22, load=12), 0.1, "accelerated-life", {"fn": 10})["verdict"] == "qualified"
    assert life_test(tmp_path, runouts(1000, 22, load=9), 0.1, "accelerated-life", {"fn": 10})["verdict"] == "inconclusive"


@pytest.mark.parametrize("load, verdict", [(20, "qualified"), (9, "inconclusive")])
def test_run_outs_alone_qualify_a_strength_of_known_scatter(tmp_path, load, verdict):
    path = campaign_file(tmp_path, runouts(2e6, 10, load=load), "constant-amplitude", model={"slope": 8, "cv": 0.08})
    assert f": {verdict}" in qualify("build", path, "-o", tmp_path / "out").stdout


@pytest.mark.parametrize("life", [1, 1000, 2101, 3500])
@pytest.mark.parametrize("model", [{"distribution": "weibull"}, {"shape": 2.4}])
def test_an_added_survivor_does_not_undo_a_pass(tmp_path, life, model):
    five = failures(2100, 2900, 3400, 4100, 5000)
    assert life_test(tmp_path, five, 0.1, model=model)["verdict"] == "qualified"
    assert life_test(tmp_path, five + runouts(life), 0.1, model=model)["verdict"] == "qualified"


def test_a_row_without_information_defeats_no_guard(tmp_path):
    for empty in (runouts(1), [{"cycles_from": 0, "cycles": 1e6, "outcome": "failure"}]):
        assert life_test(tmp_path, failures(1500, 1510) + empty, 0.01)["verdict"] == "inconclusive"
    assert cause(strength_test(tmp_path, broken_at(30, 30.01) + runouts(1e6, load=2))) == "too-few-specimens"
    planned = analysed(tmp_path, broken_at(29, 30, 31) + runouts(1, load=10), {"type": "step-stress", "specimens": 4}, model={"slope": 8})
    assert cause(planned) == "interim"


@pytest.mark.parametrize("load, verdict", [(1, "inconclusive"), (14, "qualified")])
def test_priors_alone_qualify_nothing(tmp_path, load, verdict):
    results = analysed(
        tmp_path, runouts(1e6, 3, load=load), "step-stress",
        model={"slope": 8}, priors={"mean": [14, 16], "cv": [0.04, 0.06]}, decision={"estimator": "bayes"},
    )  # fmt: skip
    assert results["verdict"] == verdict


TEN = failures(2170, 3450, 4160, 4760, 5420, 6000, 6790, 7470, 8420, 9890)


def test_a_verdict_must_hold_under_every_listed_distribution(tmp_path):
    under = [life_test(tmp_path, TEN, 0.01, model={"distribution": names}) for names in ("lognormal", "weibull", ["lognormal", "weibull"])]
    assert [results["verdict"] for results in under] == ["qualified", "inconclusive", "inconclusive"]
    assert probability(under[2])["upper"] == probability(under[1])["upper"]


@pytest.mark.parametrize(
    "arguments, sections, key, words",
    [
        ((TEN, "life-test", {"fn": None, "cycles": 1000, "risk": 0.01}), {"distribution": "lognormal"}, "distribution", "default lognormal life"),
        ((sample("locati"), "locati"), {"slope": 8}, "slope", "default S-N slope of 8"),
    ],
)
def test_a_pass_that_rests_on_a_default_says_so_and_fails_a_strict_gate(tmp_path, arguments, sections, key, words):
    gate = ("-o", tmp_path / "out", "--gate")
    path = campaign_file(tmp_path, *arguments)
    terminal = qualify("build", path, *gate).stdout
    folder = tmp_path / "out" / "campaign"
    for text in (terminal, (folder / "summary.md").read_text(), (folder / "dossier.md").read_text()):
        assert words in " ".join(text.replace("\\", "").split())
    assert codes(analysed(tmp_path, *arguments)["decision"]["defaults"]) == [f"default-{key}"]
    qualify("build", path, *gate, "--strict", status=3)
    qualify("build", campaign_file(tmp_path, *arguments, model=sections), *gate, "--strict")


@pytest.mark.parametrize("mean, warns", [(11.2, True), (12, False)])
def test_a_reference_load_that_a_twentieth_would_not_bear_is_a_finding(tmp_path, mean, warns):
    results = analysed(tmp_path, {"n": 12, "mean": mean, "sd": 1}, target={"risk": 0.023})
    assert ("fn-not-borne" in codes(results["findings"])) == warns
    if warns:
        assert finding(results, "fn-not-borne")["share"] == pytest.approx(NormalDist(mean, 1).cdf(10))


def test_the_margin_is_the_factor_on_the_load_that_just_meets_the_risk(tmp_path):
    summary = {"n": 7, "mean": 15.2, "sd": 0.6}
    margin = analysed(tmp_path, summary)["decision"]["margin"]
    assert probability(analysed(tmp_path, summary, target={"fn": 10 * margin}))["upper"] == pytest.approx(1e-6, rel=2e-3)
