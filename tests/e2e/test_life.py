"""Life campaigns, from the campaign file to the dossier."""
import math

import pytest
from harness import SPECS, analyse, qualify, write

HEAD = "component: {name: Part}\nprotocol: {type: accelerated-life}\n"
TARGET = "target: {cycles: 100, risk: 0.1}\n"
LOADED = "target: {fn: 1, cycles: 100, risk: 0.1}\n"


def rows(*lines):
    return "results:\n" + "".join(f"- {{{line}}}\n" for line in lines)


LEVELS = rows(
    *(f"load: 2, cycles: {life}, outcome: failure" for life in (700, 1000, 1400)),
    *(f"load: 3, cycles: {life}, outcome: failure" for life in (210, 300, 380)),
    "load: 1.5, cycles: 2000, outcome: runout, count: 2",
)
CAMPAIGNS = {
    "no-result": TARGET,
    "one-result": TARGET + rows("cycles: 500, outcome: failure"),
    "no-failure": TARGET + rows("cycles: 500, outcome: runout, count: 3"),
    "success-run": TARGET + "decision: {estimator: success-run}\n" + rows("cycles: 100, outcome: runout, count: 22"),
    "overloaded-run": LOADED
    + "model: {slope: 4}\ndecision: {estimator: success-run}\n"
    + rows("load: 2, cycles: 10, outcome: runout, count: 30"),
    "inspections": TARGET
    + rows(
        "cycles_from: 0, cycles: 200, outcome: failure",
        "cycles_from: 200, cycles: 400, outcome: failure, count: 4",
        "cycles: 300, outcome: runout",
        "cycles_from: 400, cycles: 600, outcome: failure, count: 3",
        "cycles: 600, outcome: runout, count: 2",
    ),
    "one-shot": TARGET
    + rows(
        "cycles_from: 0, cycles: 200, outcome: failure",
        "cycles: 200, outcome: runout, count: 9",
        "cycles_from: 0, cycles: 600, outcome: failure, count: 7",
        "cycles: 600, outcome: runout, count: 3",
    ),
    "threshold": TARGET
    + rows(*(f"cycles: {life}, outcome: failure" for life in (530, 560, 575, 590, 600, 620, 635, 660, 690, 750))),
    "levels": LOADED + LEVELS,
    "rejected-shape": LOADED + "model: {slope: [2, 4], shape: 1}\n" + LEVELS,
    "service": "target: {fn: 1, cycles: 100, risk: 1e-6, min_mean: 2000, max_sd: 0.6, service: {cv: 0.1}}\n" + LEVELS,
    "reversed": LOADED + LEVELS.replace("load: 3", "load: 1.2").replace("load: 1.5", "load: 2.5"),
}


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("name", CAMPAIGNS)
def test_every_kind_of_campaign_gives_a_dossier(tmp_path, name, language):
    campaign = write(tmp_path / "part.yaml", HEAD + f"report: {{language: {language}}}\n" + CAMPAIGNS[name])
    run = qualify("build", campaign, "-o", tmp_path / "out")
    text = (tmp_path / "out" / "part" / "dossier.md").read_text(encoding="utf-8")
    assert "warning" not in run.stderr
    assert not {"nan", "inf", "null"} & set(text.lower().split())


@pytest.mark.parametrize("name", ["no-result", "one-result", "no-failure"])
def test_too_little_is_inconclusive(tmp_path, name):
    results = analyse(write(tmp_path / "part.yaml", HEAD + CAMPAIGNS[name]))
    assert results["verdict"] == "inconclusive"
    assert results["estimators"]["life-lognormal"]["reason_code"] == "too-few-failures"


def test_failures_never_seen_whole_are_bounded_by_profile(tmp_path):
    fit = analyse(write(tmp_path / "part.yaml", HEAD + CAMPAIGNS["one-shot"]))["decision"]["fit"]
    assert fit["bounds_method"] == "profile-likelihood"
    # Two parameters pass through both shares, 10 % at 200 and 70 % at 600.
    assert fit["parameters"]["b10"]["estimate"] == pytest.approx(200)
    assert fit["parameters"]["b10"]["lower"] < 200 < fit["parameters"]["b10"]["upper"]


def test_life_that_grows_with_load_is_a_finding(tmp_path):
    results = analyse(write(tmp_path / "part.yaml", HEAD + CAMPAIGNS["reversed"]))
    assert "acceleration-reversed" in [finding["code"] for finding in results["findings"]]


def test_heat_and_vibration_gives_the_published_fit():
    """Published with 273 K for 0 °C, which moves the energy in its third digit."""
    fit = analyse(SPECS / "heat-and-vibration.yaml")["decision"]["fit"]
    estimates = {name: value["estimate"] for name, value in fit["parameters"].items()}
    assert estimates["shape"] == pytest.approx(2.06116, rel=1e-3)
    assert math.exp(estimates["location"]) == pytest.approx(1486.78, rel=1e-3)
    assert estimates["slope"] == pytest.approx(1.4283, rel=1e-3)
    assert estimates["activation_energy"] == pytest.approx(0.3316, rel=2e-3)
    assert sum(term["log_likelihood"] for term in fit["workings"]["terms"]) == pytest.approx(-27.505, abs=1e-3)


def test_the_demonstration_qualifies():
    assert analyse(SPECS / "zero-failures.yaml")["verdict"] == "qualified"


@pytest.mark.parametrize("distribution", ["lognormal", "weibull"])
def test_a_life_fit_is_the_strength_fit_in_other_words(tmp_path, distribution):
    """At a constant cv, a lognormal or Weibull strength gives a life of the same family."""
    text = (SPECS / "locati.yaml").read_text(encoding="utf-8").replace("../samples", str(SPECS.parent / "samples"))
    fits = analyse(write(tmp_path / "part.yaml", text + f"model: {{distribution: {distribution}}}\n"))["estimators"]
    life, strength = fits[f"life-{distribution}"], fits["strength-mle"]
    assert life["log_likelihood"] == pytest.approx(strength["log_likelihood"])
    assert life["reliability_index"]["estimate"] == pytest.approx(strength["reliability_index"]["estimate"], rel=1e-4)
    for name in ("mean", "sd"):
        assert life["parameters"][name]["estimate"] == pytest.approx(strength["parameters"][name]["estimate"], rel=1e-4)
        assert life["parameters"][name]["lower"] < life["parameters"][name]["estimate"] < life["parameters"][name]["upper"]


def test_profile_bounds_follow_the_limit_of_the_slope():
    """The extremes over a fine grid of the likelihood region, which the lowest slope cuts off."""
    parameters = analyse(SPECS / "wishbone-step-down.yaml")["estimators"]["life-weibull"]["parameters"]
    for name, bounds in {"mean": (1.422, 1.962), "sd": (0.100, 0.756)}.items():
        assert (parameters[name]["lower"], parameters[name]["upper"]) == pytest.approx(bounds, rel=5e-3)
    assert parameters["slope"]["lower"] is None
