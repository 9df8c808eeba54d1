"""Parts with a fatigue limit, curves that decide, and the design curve. All results are simulated."""
import math
import statistics

import pytest

from campaigns import analysed, campaign_file, codes
from harness import qualify


def rows(runout, *results):
    return [{"load": load, "cycles": cycles or runout, "outcome": "failure" if cycles else "runout"} for load, cycles in results]


# A limit of mean 300 and sd 15, with a knee at a million cycles.
STAIRCASE = rows(
    1e7, (300, 720809), (285, 871315), (270, 0), (285, 0), (300, 0), (315, 707117), (300, 799179), (285, 0), (300, 0),
    (315, 0), (330, 519904), (315, 406765), (300, 675168), (285, 0), (300, 0),
)
# A limit of mean 300 and sd 12. A straight line puts the strength at a million cycles at 342.
FIELD = rows(
    5e6, (290, 0), (290, 0), (290, 0), (330, 612273), (330, 807740), (330, 573214), (380, 318439), (380, 305382),
    (380, 345915), (440, 136903), (440, 142912), (440, 154630), (500, 79375), (500, 65207), (500, 92726),
)
COMPLETE = FIELD[3:]


def staircase(folder, results=STAIRCASE, cycles=1e7, type="staircase", **sections):
    protocol = {"type": type, "runout": 1e7, "step": 15}
    return analysed(folder, results, protocol=protocol, target={"fn": 240, "cycles": cycles, "risk": 1e-4}, **sections)


def fixed_load(folder, results, load, cycles, **sections):
    target = {"fn": None, "risk": None, "load": load, "cycles": cycles, "reliability": 0.99}
    return analysed(folder, results, protocol="constant-amplitude", target=target, **sections)


def test_the_gap_before_the_run_outs_is_not_taken_for_scatter(tmp_path):
    results = staircase(tmp_path)
    criteria = results["decision"]["criteria"]
    assert (results["decision"]["estimator"], results["verdict"]) == ("probit", "inconclusive")
    assert "line-rejected" in codes(results["findings"])
    assert 292 < criteria["mean"]["estimate"] < 308 and 8 < criteria["sd"]["estimate"] < 35


def test_run_outs_that_go_on_as_a_locati_show_the_limit_too(tmp_path):
    continued = []
    for number, result in enumerate(STAIRCASE):
        continued.append({**result, "specimen": number})
        if result["outcome"] == "runout":
            continued.append({"specimen": number, "load": result["load"] + 15, "cycles": 250000, "outcome": "failure"})
    assert staircase(tmp_path, continued, type="staircase-locati")["decision"]["estimator"] == "probit"


def test_a_named_line_decides_with_a_warning(tmp_path):
    results = staircase(tmp_path, decision={"estimator": "strength-mle"})
    assert results["decision"]["estimator"] == "strength-mle"
    assert {"line-rejected", "estimator-overridden"} <= set(codes(results["findings"]))


def test_a_line_that_cuts_the_knee_passes_nothing(tmp_path):
    results = analysed(tmp_path, FIELD, protocol="constant-amplitude", target={"fn": 353.2, "risk": 0.01})
    assert results["verdict"] == "inconclusive"
    assert results["sn_curve"] == "sn-knee"


def test_page_one_quotes_no_estimate_where_there_is_none(tmp_path):
    qualify("build", campaign_file(tmp_path, FIELD, "constant-amplitude", {"fn": 353.2, "risk": 0.01}), "-o", tmp_path / "out")
    text = " ".join((tmp_path / "out" / "campaign" / "dossier.md").read_text("utf-8").split())
    assert "failing in service could be as high as" in text and "do not overlap" in text


def test_nothing_is_claimed_beyond_the_run_out(tmp_path):
    results = fixed_load(tmp_path, FIELD, 200, 1e8)
    assert (results["verdict"], results["decision"]["cause"]["code"]) == ("inconclusive", "runout-too-short")


@pytest.mark.parametrize(("load", "verdict"), [(350, "qualified"), (420, "not-qualified")])
def test_above_the_knee_its_curve_decides(tmp_path, load, verdict):
    results = fixed_load(tmp_path, FIELD, load, 2e5)
    assert (results["decision"]["estimator"], results["verdict"]) == ("sn-knee", verdict)


def test_bounds_at_different_likelihood_ratios_leave_no_gap(tmp_path):
    results = fixed_load(tmp_path, FIELD[:8] + FIELD[9:11] + FIELD[12:14], 330, 2e5, model={"distribution": "weibull"})
    lowest = [row["lower"] for row in results["survival_table"]]
    design = [row["load"] for row in results["decision"]["fit"]["design_curve"]["table"]]
    assert lowest == sorted(lowest, reverse=True) and design == sorted(design, reverse=True)


def test_a_laboratory_s_figures_follow_from_the_parameters(tmp_path):
    fit = {name: value["estimate"] for name, value in staircase(tmp_path)["estimators"]["sn-knee"]["parameters"].items()}
    width = 2 * statistics.NormalDist().inv_cdf(0.9)
    assert fit["knee_cycles"] == pytest.approx(math.exp(fit["log_a"]) / fit["fatigue_limit"] ** fit["slope"])
    assert [fit["t_n"], fit["t_s"]] == pytest.approx([math.exp(width * fit["scale"]), math.exp(width * fit["limit_scale"])])


@pytest.mark.parametrize(("curve", "results"), [("sn-basquin", COMPLETE), ("sn-stromeyer", COMPLETE), ("sn-knee", FIELD)])
def test_a_deciding_curve_passes_what_lies_below_its_design_curve(tmp_path, curve, results):
    def judged(load):
        return fixed_load(tmp_path, results, load, 2e5, decision={"estimator": curve})

    design = judged(300)["decision"]["fit"]["design_curve"]
    assert design["survival"] == pytest.approx(0.99)
    assert [row["load"] for row in design["table"] if row["cycles"] == 2e5] == pytest.approx([design["load"]], rel=1e-4)
    assert [judged(design["load"] * factor)["verdict"] for factor in (0.995, 1.005)] == ["qualified", "inconclusive"]


def test_a_deciding_curve_honours_a_weibull_distribution(tmp_path):
    def fit(curve):
        sections = {"decision": {"estimator": curve}, "model": {"distribution": "weibull"}}
        return fixed_load(tmp_path, COMPLETE, 300, 2e5, **sections)["decision"]["fit"]

    assert fit("sn-basquin")["distribution"] == "weibull"
    assert fit("sn-bastenaire")["reason_code"] == "needs-lognormal-scatter"


def test_least_squares_is_drawn_through_the_failures_alone(tmp_path):
    line = statistics.linear_regression(*([math.log(row[key]) for row in COMPLETE] for key in ("load", "cycles")))
    for point in fixed_load(tmp_path, FIELD, 300, 2e5)["estimators"]["sn-basquin"]["curves"]:
        assert line.intercept + line.slope * math.log(point["least_squares"]) == pytest.approx(math.log(point["cycles"]))


@pytest.mark.parametrize(("language", "words"), [("en", "Design curve"), ("fr", "Courbe de dimensionnement")])
def test_the_dossier_tabulates_the_design_curve(tmp_path, language, words):
    campaign = campaign_file(tmp_path, FIELD, "constant-amplitude", {"fn": 300, "cycles": 2e5}, report={"language": language})
    qualify("build", campaign, "-o", tmp_path / "out")
    page = (tmp_path / "out" / "campaign" / "dossier.html").read_text("utf-8")
    assert words in page and 'id="table-design-curve"' in page
