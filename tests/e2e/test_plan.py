"""`qualify plan`. A plan's promise is checked by running it through `analyse` or `simulate`."""
import json
import math
import re

import jsonschema
import pytest
import yaml

from harness import ROOT, SAMPLES, SPECS, analyse, qualify, write

PLANS = SPECS / "plans"
SCHEMA = json.loads((SPECS / "campaign.schema.json").read_text())
GOALS = {form["properties"]["goal"]["enum"][0]: form for form in SCHEMA["properties"]["plan"]["oneOf"]}
MANUAL = (ROOT / "docs" / "planning.md").read_text()
LIFE_TEST = {"component": {"name": "Seal"}, "protocol": {"type": "life-test"}, "target": {"cycles": 1000, "risk": 0.1},
             "plan": {"goal": "demonstration", "failures": 3}}
HEAT_PRIORS = {"location": [6.5, 8], "shape": [1.5, 2.5], "slope": [1, 2], "activation_energy": [0.2, 0.5]}


def example(name, plan=None, **changes):
    campaign = {**yaml.safe_load((PLANS / f"{name}.yaml").read_text()), **changes}
    if isinstance(campaign.get("results"), str):
        campaign["results"] = str(PLANS / campaign["results"])
    return {**campaign, "plan": {**campaign["plan"], **(plan or {})}}


@pytest.fixture
def saved(tmp_path):
    return lambda campaign: write(tmp_path / "campaign.yaml", json.dumps(campaign))


@pytest.fixture
def plan(saved):
    """The JSON, once the same plan has been put into words in both languages."""
    def run(campaign):
        for language in ("en", "fr"):
            words = qualify("plan", saved({**campaign, "report": {"language": language}}))
            assert words.stderr == "" and not re.search(r"\bnan\b|\{\{", words.stdout)
        return json.loads(qualify("plan", saved(campaign), "--json").stdout)
    return run


@pytest.mark.parametrize("protocol, results, load", [
    ({"type": "staircase", "start": 12, "step": 1}, [], 12),
    ({"type": "staircase", "step": 1}, [{"load": 12, "cycles": 4e5, "outcome": "failure"}], 11),
    ({"type": "staircase-locati", "step": 1}, [{"specimen": 1, "load": 12, "cycles": 1e6, "outcome": "runout"}], 13),
    ({"type": "locati", "step": 1}, [{"specimen": 1, "load": 12, "cycles": 5e5, "outcome": "failure"}], 12 * 0.5**0.125 - 2),
    ({"type": "locati-plus", "step": 1, "specimens": 7}, {"n": 3, "mean": 15, "sd": 1}, 14),
    ({"type": "step-stress", "steps": [{"load": 13, "cycles": 1e5}, {"load": 11}]}, [], 13),
    ({"type": "locati"}, [], None),
    ({"type": "constant-amplitude"}, [], None),
])
def test_the_next_level_follows_the_rule(plan, protocol, results, load):
    assert plan({"protocol": protocol, "results": results})["next"]["load"] == pytest.approx(load)


def test_a_step_down_plan_halves_the_published_variance(plan):
    found = plan(example("step-down"))
    published = found["plans"]["stated"]["cases"]["supposed"]
    assert (published["variance"], published["expected_cycles"]) == pytest.approx((2.36, 1.64e6), rel=0.003)
    assert found["variance"] <= 1.24 and found["expected_cycles"] <= 1.64e6 and min(found["expected_failures"]) >= 1
    first, second = found["steps"]
    assert first["load"] == 130 and 103 <= second["load"] <= 125 and "cycles" not in second


def test_other_step_down_figures_of_the_design(plan):
    campaign = example("step-down", {"min_failures": 2})
    campaign["protocol"]["steps"] = [{"load": 130, "cycles": 148000}, {"load": 103}]
    found = plan(campaign)
    stated = found["plans"]["stated"]["cases"]["supposed"]
    assert (stated["variance"], stated["expected_cycles"]) == pytest.approx((1.24, 1.62e6), rel=0.004)
    assert found["variance"] == pytest.approx(1.45, abs=0.03) and min(found["expected_failures"]) >= 2


def test_a_step_down_plan_does_not_depend_on_the_unit(plan):
    pascals = example("step-down", {"guess": {"mean": 1e8, "slope": 8, "scale": 0.62}, "top_load": 1.3e8,
                                    "second_load": [1.03e8, 1.25e8]})
    assert plan(pascals)["variance"] == pytest.approx(plan(example("step-down"))["variance"], rel=1e-6)


def test_the_averaged_plan_is_best_over_the_priors_and_the_tuned_one_at_their_middle(plan):
    found = plan(example("step-down-priors", {"budget": None, "min_failures": 0}))
    tuned, averaged = found["plans"]["tuned"]["cases"], found["plans"]["averaged"]["cases"]
    assert found["steps"] == found["plans"]["averaged"]["steps"]
    assert averaged["priors"]["variance"] < tuned["priors"]["variance"]
    assert tuned["supposed"]["variance"] < averaged["supposed"]["variance"]


def test_the_information_so_far_is_that_of_the_dossier(plan, saved):
    campaign = example("heat-and-vibration")
    found = plan(campaign)
    fitted = analyse(saved(campaign))["estimators"]["life-weibull"]["parameters"]
    assert sum(test["count"] for test in found["tests"]) == 4
    for name, errors in found["standard_errors"].items():
        assert errors["after"] < errors["before"] == pytest.approx(fitted[name]["se"], rel=1e-4)


@pytest.mark.parametrize("results, source", [
    ([], "priors"), ([{"load": 15, "temperature": 100, "cycles": 3, "outcome": "failure"}], "both")])
def test_virtual_tests_allow_a_plan_from_the_start(plan, results, source):
    model = {"distribution": "weibull", "stresses": {"load": "power", "temperature": "arrhenius"}}
    found = plan(example("heat-and-vibration", {"batch": 1}, results=results, priors=HEAT_PRIORS, model=model))
    assert (found["supposed"]["source"], found["supposed"]["virtual_results"]) == (source, 4)
    assert 2 <= found["next"]["load"] <= 15 and 25 <= found["next"]["temperature"] <= 100
    assert found["log_determinant"]["after"] > found["log_determinant"]["before"]


def test_too_small_a_first_batch_has_no_standard_errors(plan):
    guess = {"median_life": 1250, "shape": 2, "slope": 1.4, "activation_energy": 0.33}
    found = plan(example("heat-and-vibration", {"batch": 1, "guess": guess}, results=[]))
    assert found["standard_errors"]["slope"] == {"before": None, "after": None}


def test_the_loads_of_a_strength_campaign_can_be_chosen(plan):
    campaign = yaml.safe_load((SPECS / "constant-amplitude.yaml").read_text())
    found = plan({**campaign, "results": str(SAMPLES / "constant-amplitude.csv"), "plan": {"goal": "d-optimal", "batch": 8}})
    loads = [test["conditions"]["load"] for test in found["tests"]]
    assert max(loads) == found["ranges"]["load"]["high"] > min(loads) >= found["ranges"]["load"]["low"]


def test_demonstrations_match_the_textbook_tables(plan):
    tests = plan({**LIFE_TEST, "model": {"distribution": "exponential"}})["tests"]
    assert [test["success_run"]["specimens"] for test in tests] == [22, 38, 52, 65]
    mean_life = -1000 / math.log(0.9)
    assert [test["known_shape"]["total_cycles"] / mean_life for test in tests] == pytest.approx(
        [2.303, 3.890, 5.322, 6.681], rel=1e-3)


@pytest.mark.parametrize("risk", [1e-4, 1e-6, 1e-9])
def test_a_tiny_risk_takes_millions(plan, risk):
    tests = plan({**LIFE_TEST, "target": {"cycles": 1000, "risk": risk}})["tests"]
    assert tests[0]["success_run"]["specimens"] == pytest.approx(math.log(0.1) / math.log1p(-risk), abs=3)


@pytest.mark.parametrize("changes", [
    {}, {"model": {"shape": 2, "slope": [4, 6]}},
    {"target": {"fn": 200, "cycles": 2e5, "risk": 0.01, "service": {"cv": 0.1, "fn_sigmas": 2}}},
    {"target": {"fn": 200, "cycles": 2e5, "risk": 0.01, "min_mean": 5e6}}])
def test_a_demonstration_passes_as_planned_and_not_with_less(plan, saved, changes):
    campaign = example("demonstration", **changes)
    risk = 0.01

    def qualifies(estimator, specimens, cycles, failures):
        rows = [{"load": 260, "cycles": cycles, "outcome": "runout", "count": specimens - failures}]
        rows += [{"load": 260, "cycles": 1, "outcome": "failure"}] * failures
        done = {**campaign, "protocol": {"type": "accelerated-life"}, "decision": {"estimator": estimator}, "results": rows}
        results = analyse(saved(done))
        if failures:  # it came before the target life, so the count overrules the fit that the plan inverts
            fit, target = results["estimators"][estimator], campaign["target"]
            mean = fit["parameters"]["mean_life"]["lower"] if "min_mean" in target else math.inf
            return fit["failure_probability"]["upper"] <= risk and mean >= target.get("min_mean", 0)
        return all(criterion["status"] == "met" for criterion in results["decision"]["criteria"].values() if criterion["binding"])

    for test in plan(campaign)["tests"][:1 if "model" in changes else 2]:
        failures, known, run = test["failures"], test["known_shape"], test["success_run"]
        for estimator, row in [("constant-rate", known), ("success-run", run)][:2 if run["specimens"] else 1]:
            assert qualifies(estimator, row["specimens"], row["cycles"], failures)
            assert row["specimens"] == failures + 1 or not qualifies(estimator, row["specimens"] - 1, row["cycles"], failures)
        assert qualifies("constant-rate", 6, known["cycles_per_planned_specimen"], failures)
        assert not qualifies("constant-rate", 6, 0.998 * known["cycles_per_planned_specimen"], failures)


def test_a_sample_size_gives_its_chance_on_other_parts(plan, tmp_path):
    campaign = example("sample-size", {"guess": {"mean": 18, "cv": 0.08}, "runs": 200})
    found = plan(campaign)
    chances = {trial["specimens"]: trial["verdicts"]["qualified"] for trial in found["trials"]}
    assert chances[found["specimens"] - 1] < 0.8 <= chances[found["specimens"]] == found["chance"]

    study = {"truth": campaign["plan"]["guess"], "target": campaign["target"], "estimators": [], "seed": 9,
             "protocol": {**campaign["protocol"], "specimens": found["specimens"]}}
    run = qualify("simulate", write(tmp_path / "study.yaml", json.dumps(study)), "--json")
    assert json.loads(run.stdout)["cells"][0]["verdicts"]["qualified"] == pytest.approx(found["chance"], abs=3 * math.sqrt(0.16 / 200))


def test_no_sample_size_is_promised_where_there_is_none(plan):
    assert plan(example("sample-size", {"guess": {"mean": 12, "cv": 0.08}}))["specimens"] is None
    assert plan(example("sample-size", {"max_specimens": 5, "runs": 100}))["specimens"] is None
    # At a cv of 0.08 the risk needs a mean of 12.748, which is this prior's middle.
    priors = {"mean": {"mean": 12.748, "sd": 1}, "cv": {"mean": 0.08, "sd": 1e-4}}
    found = plan(example("sample-size", {"guess": None}, priors=priors))
    assert (found["specimens"], found["good_share"]) == (None, pytest.approx(0.5, abs=0.01))


@pytest.mark.parametrize("campaign, message", [
    (example("step-down", {"budget": 1000}), "no step-down plan meets the budget"),
    (example("step-down", {"guess": None}), "add 'plan.guess'"),
    (example("step-down", {"second_load": [103, 140]}), "below the top load"),
    (example("step-down", {"budjet": 1}), "did you mean 'budget'"),
    (example("step-down", protocol={"type": "step-stress", "specimens": 7}), "protocol.runout"),
    (example("heat-and-vibration", {"ranges": {"humidity": [1, 2]}}), "unknown key 'humidity'"),
    (example("demonstration", model={"shape": 2}), "known acceleration"),
    (example("sample-size", target=None), "needs its target"),
    ({**example("sample-size"), "plan": {"goal": "demonstration"}}, "is for a life campaign"),
    ({**LIFE_TEST, "plan": {"goal": "d-optimal"}}, "needs stresses"),
    ({**LIFE_TEST, "plan": "demonstration"}, "must hold keys"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_plan_that_cannot_be_made_says_why(saved, campaign, message):
    run = qualify("plan", saved(campaign), status=2)
    assert run.stdout == "" and re.fullmatch(r"\S+campaign.yaml:\d+:\d+: error: .*\n", run.stderr) and message in run.stderr


@pytest.mark.parametrize("goal", GOALS)
def test_the_schema_and_the_manual_have_the_keys_that_the_reader_has(saved, goal):
    message = qualify("plan", saved({**LIFE_TEST, "plan": {"goal": goal, "zzzzzzzz": 1}}), status=2).stderr
    keys = set(re.split(", | or ", re.search(r"unknown key 'zzzzzzzz'.*; use (.*)", message).group(1)))
    assert keys == set(GOALS[goal]["properties"])
    assert {key for key in keys if f"`plan.{key}`" not in MANUAL} == set()


@pytest.mark.parametrize("path", sorted(PLANS.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_fits_the_schema(path):
    jsonschema.validate(yaml.safe_load(path.read_text()), SCHEMA)


@pytest.mark.parametrize("text", re.findall(r"```yaml\n(.*?)```", MANUAL, re.S), ids=lambda text: text[:30])
def test_each_example_of_the_manual_runs(tmp_path, text):
    command = "simulate" if "truth:" in text else "plan"
    assert qualify(command, write(tmp_path / "example.yaml", text)).stderr == ""


@pytest.mark.parametrize("risk, true_risk, specimens", [(0.1, 0.007, 22), (0.01, 1e-5, 230)])
def test_a_test_that_stops_at_the_target_life_is_sized_as_a_success_run(plan, risk, true_risk, specimens):
    """ln 0.1 / ln(1 − risk) parts. The chance then sinks below 80 % before it rises again."""
    found = plan({"protocol": {"type": "life-test", "runout": 1000}, "target": {"cycles": 1000, "risk": risk},
                  "plan": {"goal": "sample-size", "guess": {"risk": true_risk, "scale": 0.5}, "runs": 300}})
    assert found["specimens"] == specimens


def test_run_outs_alone_size_a_strength_test_of_known_scatter(plan):
    """A borderline part, of mean 127.49, survives 125 with a chance of 0.596, and five do with less than 0.1."""
    found = plan({"protocol": {"type": "constant-amplitude", "runout": 1e6}, "model": {"slope": 8, "cv": 0.08},
                  "target": {"fn": 100, "risk": 1e-6},
                  "plan": {"goal": "sample-size", "guess": {"mean": 200, "cv": 0.08}, "levels": [{"load": 125}], "runs": 100}})
    assert (found["specimens"], found["chance"]) == (5, 1)


@pytest.mark.parametrize("target", [{"reliability": "90 %", "cycles": 1000}, {"b10": 1000}])
def test_a_plan_takes_any_form_of_requirement(plan, target):
    assert plan({**LIFE_TEST, "target": target})["tests"][0]["success_run"]["specimens"] == 22
