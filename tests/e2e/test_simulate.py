"""`qualify simulate`. Expected figures come from the design's own simulations, or from theory."""
import json
import math
import os
import pty
import re
import subprocess

import jsonschema
import pytest
import yaml

from harness import PROGRAM, ROOT, SPECS, qualify, write

STUDIES = SPECS / "studies"
SCHEMA = json.loads((SPECS / "study.schema.json").read_text())
MANUAL = (ROOT / "docs" / "planning.md").read_text()
SMALLEST = {"truth": {"mean": 100, "sd": 8}, "protocol": {"type": "locati", "specimens": 7}, "runs": 20}
BORDERLINE = {**SMALLEST, "truth": {"risk": 1e-6, "cv": 0.08}, "target": {"fn": 100, "risk": 1e-6}, "estimators": []}


def example(name, **changes):
    return {**yaml.safe_load((STUDIES / f"{name}.yaml").read_text()), **changes}


@pytest.fixture
def simulate(tmp_path):
    return lambda study, *arguments, **options: qualify(
        "simulate", write(tmp_path / "study.yaml", json.dumps(study)), *arguments, **options)


@pytest.fixture
def cells(simulate):
    return lambda study: json.loads(simulate(study, "--json").stdout)["cells"]


def error(share, runs):
    return math.sqrt(share * (1 - share) / runs)


def test_mean_cycles_of_the_five_protocols(cells):
    found = [cell["mean_cycles"] for cell in cells(example("cycles", runs=5000, estimators=[]))]
    assert found == pytest.approx([5.5e6, 8.1e6, 6.25e6, 6.9e6, 1.63e6], rel=0.02)


def test_pass_rates_of_the_three_bases(cells):
    for cell, expected in zip(cells(example("pass-rates", runs=2000)), [0.58, 0.11, 0.10, 0.29, 0.04, 0.03], strict=True):
        assert cell["verdicts"]["qualified"] == pytest.approx(expected, abs=3 * error(expected, 2000)), cell["factors"]
        assert sum(cell["verdicts"].values()) == pytest.approx(1)
        assert cell["verdict_errors"]["qualified"] == pytest.approx(error(cell["verdicts"]["qualified"], 2000))


def test_a_borderline_part_passes_a_locati_plus_one_time_in_ten(cells):
    [cell] = cells({**BORDERLINE, "protocol": {"type": "locati-plus", "specimens": 7}, "runs": 4000,
                    "estimators": ["equivalent-strength"]})
    assert cell["truth"]["failure_probability"] == pytest.approx(1e-6)
    assert cell["verdicts"]["qualified"] == pytest.approx(0.10, abs=3 * error(0.1, 4000))
    for name in ("mean", "sd", "reliability_index"):
        parameter = cell["estimators"]["equivalent-strength"]["parameters"][name]
        assert [parameter["lower_holds"], parameter["upper_holds"]] == pytest.approx([0.9, 0.9], abs=3 * error(0.1, 4000))


def test_and_a_staircase_no_more_often(cells):
    [cell] = cells({**BORDERLINE, "protocol": {"type": "staircase", "specimens": 7}, "runs": 600})
    assert 0.04 < cell["verdicts"]["qualified"] < 0.10 + 2 * error(0.1, 600)


def test_an_inconclusive_campaign_goes_on_to_its_next_look(cells):
    [cell] = cells({**BORDERLINE, "protocol": {"type": "locati-plus", "specimens": [[7, 14]]}, "runs": 1000})
    # Each look is at 95 %, so one campaign in ten ends at the first.
    assert cell["mean_specimens"] == pytest.approx(14 - 7 * 0.1, abs=7 * 3 * error(0.1, 1000))
    assert 0.05 < cell["verdicts"]["qualified"] < 0.10 + 2 * error(0.1, 1000)


def test_priors_decide_when_the_study_says_so(cells):
    study = {**BORDERLINE, "runs": 20, "priors": {"mean": {"mean": 160, "sd": 0.5}, "cv": [0.02, 0.021], "weighting": False},
             "decision": {"estimator": ["default", "bayes"]}, "estimators": ["bayes"]}
    usual, by_priors = cells(study)
    assert (usual["analysis"]["estimator"], by_priors["analysis"]["estimator"]) == (None, "bayes")
    assert usual["verdicts"]["qualified"] < 0.4 and by_priors["verdicts"]["qualified"] > 0.9


def test_the_optimised_step_down_plan_estimates_better(cells):
    study = example("step-down", runs=400)
    study["protocol"]["specimens"] = [7, 200]
    published_7, published, optimised_7, optimised = (
        cell["estimators"]["life-lognormal"]["parameters"]["location"] for cell in cells(study))
    assert optimised_7["rmse"] < 0.75 * published_7["rmse"]
    assert [published["sd"] ** 2 * 200 / 7, optimised["sd"] ** 2 * 200 / 7] == pytest.approx(
        [2.36, 1.22], rel=3 * math.sqrt(2 / 400))


def test_the_moments_of_a_small_sample_are_those_of_theory(cells):
    [cell] = cells({**SMALLEST, "runs": 20000, "estimators": "equivalent-strength"})
    parameters = cell["estimators"]["equivalent-strength"]["parameters"]
    c4 = math.sqrt(2 / 6) * math.gamma(3.5) / math.gamma(3)
    spread = 8 / math.sqrt(7)
    assert parameters["sd"]["bias"] == pytest.approx(8 * (c4 - 1), abs=0.05)
    assert parameters["mean"]["rmse"] == pytest.approx(spread, rel=0.015)
    assert parameters["mean"]["quartiles"] == pytest.approx([100 - 0.6745 * spread, 100, 100 + 0.6745 * spread], abs=0.09)
    assert cell["verdicts"] is None


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "weibull"])
def test_a_large_sample_finds_each_truth(cells, distribution):
    study = {"truth": {"mean": 2e8, "cv": 0.08, "slope": 5}, "model": {"distribution": distribution}, "runs": 16,
             "protocol": {"type": ["staircase", "locati", "step-stress", "constant-amplitude"], "specimens": 500,
                          "steps": [{"load": 2.6e8, "cycles": 2.5e5}, {"load": 1.6e8}]},
             "estimators": ["free-slope"]}
    for cell in cells(study):
        found = cell["estimators"]["free-slope"]["parameters"]
        for name, truth in {"mean": 2e8, "sd": 1.6e7, "slope": 5}.items():
            assert found[name]["mean"] == pytest.approx(truth, abs=4 * found[name]["mean_error"])
            assert found[name]["mean_error"] < 0.1 * truth


def test_a_large_sample_finds_a_life_law(cells):
    study = example("accelerated-life", runs=4, target={"fn": 2, "conditions": {"temperature": 25}})
    study["protocol"]["specimens"] = 3000
    found = cells(study)[0]["estimators"]["life-weibull"]["parameters"]
    expected = {"median_life": 1250, "shape": 2, "slope": 1.4, "activation_energy": 0.33}
    assert {name: found[name]["truth"] for name in expected} == pytest.approx(expected)
    assert {name: found[name]["mean"] for name in expected} == pytest.approx(expected, rel=0.05)


def test_a_success_run_passes_as_the_binomial_says(cells):
    study = {"truth": {"risk": 0.1, "shape": 2}, "protocol": {"type": "life-test", "specimens": 22, "runout": 1000},
             "target": {"cycles": 1000, "risk": 0.1}, "decision": {"estimator": "success-run"}, "runs": 5000}
    assert cells(study)[0]["verdicts"]["qualified"] == pytest.approx(0.9**22, abs=3 * error(0.1, 5000))


def test_failed_fits_are_counted(cells):
    [cell] = cells({**SMALLEST, "protocol": {"type": "staircase", "specimens": 7}, "runs": 200,
                    "estimators": ["probit", "life-exponential"]})
    probit, inapplicable = cell["estimators"].values()
    assert 0 < probit["failed_fits"] == sum(probit["reasons"].values()) == 200 - probit["parameters"]["mean"]["count"]
    assert (inapplicable["applies"], inapplicable["failed_fits"]) == (False, 200)


def test_the_numbers_depend_on_the_seed_alone(simulate, cells):
    study = {**BORDERLINE, "protocol": {"type": ["staircase", "locati"], "specimens": 7}, "estimators": ["robust"]}
    assert len({simulate(study, "--json", "--jobs", jobs).stdout for jobs in (1, 2, 7)}) == 1
    alone = cells({**study, "protocol": {"type": "locati", "specimens": 7}})[0]
    assert alone["estimators"] == cells(study)[1]["estimators"] != cells({**study, "seed": 2})[1]["estimators"]


def test_every_combination_is_a_cell(cells):
    found = cells({"truth": {"mean": 100, "sd": 8, "slope": [3, 15]}, "runs": 1,
                   "protocol": {"type": "locati", "specimens": 3, "step": ["default", 4]},
                   "scenarios": {"a": None, "b": {"truth": {"slope": 5}, "protocol": {"start": 60}}}})
    assert [tuple(cell["factors"].values()) for cell in found] == [
        ("a", 3, None), ("a", 3, 4), ("a", 15, None), ("a", 15, 4), ("b", None), ("b", 4)]
    assert [cell["protocol"]["start"] for cell in found] == [84, 92, 84, 92, 60, 60]


def test_a_profile_leaves_the_other_protocols_alone(cells):
    protocol = {"type": ["locati", "constant-amplitude"], "specimens": 7}
    with_profile = cells({**SMALLEST, "protocol": {**protocol, "steps": [{"load": 130}]}})
    assert with_profile == cells({**SMALLEST, "protocol": protocol})


@pytest.mark.parametrize("changes, message", [
    ({"results": "a.csv"}, "a study has 'truth' in its place"),
    ({"truth": None}, "describe the parts"),
    ({"truth": {"mean": 100}}, "give the strength's sd"),
    ({"truth": {"mean": 100, "sd": 8, "cv": 0.1}}, "cannot go with 'sd'"),
    ({"truth": {"mean": 100, "sd": 80}}, "above the limit of 0.3"),
    ({"truth": {"mean": 100, "sd": 8, "slpoe": 8}}, "did you mean 'slope'"),
    ({"truth": {"risk": 1e-6, "cv": 0.08}}, "add 'target'"),
    ({**BORDERLINE, "truth": {"risk": 1e-6, "cv": 0.25}}, "no parts of this scatter"),
    ({"protocol": {"type": ["locati", "staircase"]}}, "number of parts"),
    ({"protocol": {"type": "locati", "specimens": 7, "step": 60}}, "first level at -20"),
    ({"protocol": {"type": "locati", "specimens": 100001}}, "limit of 100000"),
    ({"protocol": {"type": "locati", "specimens": 100000}, "runs": 1000000}, "parts in all"),
    ({"protocol": {"type": "locati", "specimens": list(range(1, 41)), "step": list(range(1, 41))}}, "limit of 1000 cells"),
    ({"protocol": {"type": "accelerated-life", "specimens": 7}, "target": {"fn": 2},
      "truth": {"median_life": 10, "scale": 1, "slope": 3}}, "conditions of the tests"),
    ({"estimators": ["probit", "probit"]}, "twice"),
    ({"estimators": ["probit", "robust", "bayes"], "runs": 1000000}, "fits a cell"),
    ({"decision": {"basis": "bounds"}}, "no verdict to act on"),
    ({"scenarios": {"a": {"runs": 3}}}, "unknown key 'runs'"),
])
def test_a_mistake_is_named_once(simulate, changes, message):
    run = simulate({**SMALLEST, **changes}, status=2)
    assert re.fullmatch(r"\S+study.yaml:\d+:\d+: error: .*\n", run.stderr) and message in run.stderr


@pytest.mark.parametrize("path", [(), ("protocol",), ("decision",), ("scenarios", "a")])
def test_the_schema_has_the_keys_that_the_reader_has(simulate, path):
    schema = {(): SCHEMA, ("scenarios", "a"): SCHEMA["properties"]["scenarios"]["additionalProperties"]}.get(path)
    study = inner = json.loads(json.dumps(BORDERLINE))
    for key in path:
        inner = inner.setdefault(key, {})
    inner["zzzzzzzz"] = 1
    listed = re.search(r"unknown key 'zzzzzzzz'.*; use (.*)", simulate(study, status=2).stderr).group(1)
    only_in_studies = {"levels", "record"} if path == ("protocol",) else set()
    assert set(re.split(", | or ", listed)) - {"recognised"} | only_in_studies == set((schema or SCHEMA["definitions"][path[0]])["properties"])


def test_the_schema_and_the_manual_have_every_key_of_a_truth(simulate):
    keys = {"knee", "life_scale", "curvature", "high_load_scatter", "weak_share", "weak_ratio", "customers"}  # which a guess lacks
    for study in (dict(SMALLEST), example("accelerated-life")):
        message = simulate({**study, "truth": {"zzzzzzzz": 1}}, status=2).stderr
        keys |= set(re.split(", | or ", re.search(r"; use (.*)", message).group(1)))
    assert keys == set(SCHEMA["definitions"]["truth"]["properties"])
    assert {key for key in keys if not re.search(f"`{key}[`:]", MANUAL)} == set()


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("path", sorted(STUDIES.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_fits_the_schema_and_makes_its_document(simulate, tmp_path, path, language):
    study = example(path.stem, runs=2, report={"language": language})
    resolver = jsonschema.RefResolver((SPECS / "study.schema.json").as_uri(), SCHEMA)
    jsonschema.validate(study, SCHEMA, resolver=resolver)
    if path.stem == "protocols":
        study["protocol"]["specimens"] = [3, 7]
    run = simulate(study, "-o", tmp_path / "out")
    assert run.stderr == "" and "study.pdf" in run.stdout
    markdown = (tmp_path / "out" / "study" / "study.md").read_text()
    assert (".svg" in markdown) == (study.get("estimators") != [])
    assert not re.search(r"\bnan\b|\{\{", markdown + run.stdout)


def test_progress_shows_on_a_terminal_alone(tmp_path):
    ours, theirs = pty.openpty()
    study = write(tmp_path / "study.yaml", json.dumps(SMALLEST))
    subprocess.run([PROGRAM, "simulate", study, "--jobs", "1"], stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    assert b"20 of 20" in os.read(ours, 4096)
    assert qualify("simulate", study).stderr == ""
