"""qualify diff."""
import json
import math
import re
import subprocess

import arm
import pytest
from arm import diff, flowed
from harness import SPECS, analyse, qualify, write
from signing_tools import keygen

PHASES = [SPECS / f"wishbone-phase-{number}.yaml" for number in (1, 2, 3, 4)]
EXAMPLES = [path for path in sorted(SPECS.glob("*.yaml")) if "\nresults:" in path.read_text()]


@pytest.fixture
def pair(tmp_path):
    """The usual campaign, and one that differs as asked."""

    def make(rows=arm.ROWS, **changes):
        return arm.campaign(tmp_path / "old.yaml"), arm.campaign(tmp_path / "new.yaml", rows, **changes)

    return make


def codes(comparison):
    return [alert["code"] for alert in comparison["alerts"]]


def names(comparison, kind):
    return [specimen["name"] for specimen in comparison["specimens"][kind]]


def page_one(pdf):
    return flowed(subprocess.run(["pdftotext", "-l", "1", pdf, "-"], capture_output=True, text=True, check=True).stdout)


def test_wishbone_phase_2_to_4_becomes_qualified():
    assert "not-qualified → qualified" in qualify("diff", PHASES[1], PHASES[3], "--gate").stdout
    comparison = diff(PHASES[1], PHASES[3])
    assert (comparison["verdict"]["old"], comparison["verdict"]["new"]) == ("not-qualified", "qualified")
    assert comparison["regression"] is False and comparison["alerts"] == []
    assert comparison["criteria"]["mean"]["old"]["lower"] == pytest.approx(1.1668415)
    # From scipy.stats.
    assert comparison["tests"]["mean"]["p_value"] == pytest.approx(0.0930959714)
    assert comparison["tests"]["sd"]["p_value"] == pytest.approx(0.0476821158)


def test_the_reverse_fails_the_gate():
    assert "REGRESSION" in qualify("diff", PHASES[3], PHASES[1]).stdout
    qualify("diff", PHASES[3], PHASES[1], "--gate", status=1)


def test_every_form_of_a_dossier_shows_no_change_against_itself(tmp_path):
    campaign = arm.campaign(tmp_path / "arm.yaml")
    qualify("build", campaign, "-o", tmp_path)
    folder = tmp_path / "arm"
    (tmp_path / "powershell.json").write_text((folder / "results.json").read_text(), encoding="utf-16")
    for form in (folder, folder / "results.json", folder / "dossier.pdf", campaign, tmp_path / "powershell.json"):
        assert "No change" in qualify("diff", folder, form, "--strict").stdout
    piped = qualify("diff", folder, "/dev/stdin", "--json", input=(folder / "results.json").read_text())
    comparison = json.loads(piped.stdout)
    assert not comparison["changed"] and comparison["settings"] == [] and comparison["specimens"]["unchanged"] == 7
    assert comparison["reliability_index"]["shares"] == {"results": 0, "model": 0, "target": 0}


@pytest.mark.parametrize("campaign", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_is_rebuilt_exactly_from_its_results(campaign, tmp_path):
    results = analyse(campaign)
    stated = write(tmp_path / "stated.json", json.dumps(results))
    comparison = diff(stated, stated)
    assert comparison["verdict"]["with_new_results"] == results["verdict"] and not comparison["changed"]
    index = comparison["reliability_index"]
    assert index["rerun"] == pytest.approx({"old": index["old"], "new": index["new"]})


def index_by_hand(strengths, fn):
    mean = sum(strengths) / len(strengths)
    variance = sum((strength - mean) ** 2 for strength in strengths) / (len(strengths) - 1)
    service = fn / (1 + 4.1 * 0.15)
    return (mean - service) / math.sqrt(variance + (0.15 * service) ** 2)


def test_the_shares_match_a_hand_calculation_and_add_up(pair):
    def index(factor, slope, fn):
        return index_by_hand([load * (cycles / 1e6) ** (1 / slope) for _, load, cycles, _ in arm.scaled(factor)], fn)

    comparison = diff(*pair(arm.scaled(1.1), model={"slope": 6}, target={"fn": 11}, component={"phase": "B"}))
    found = comparison["reliability_index"]
    assert found["change"] == pytest.approx(index(1.1, 6, 11) - index(1, 8, 10))
    assert sum(found["shares"].values()) == pytest.approx(found["change"], abs=1e-9)
    turns = {(8, 10): 1 / 3, (6, 10): 1 / 6, (8, 11): 1 / 6, (6, 11): 1 / 3}
    by_results = sum(weight * (index(1.1, *rest) - index(1, *rest)) for rest, weight in turns.items())
    assert found["shares"]["results"] == pytest.approx(by_results)
    assert found["shares"]["model"] < 0 and found["shares"]["target"] < 0


@pytest.mark.parametrize(
    "changes, key",
    [
        ({"target": {"fn": 9.99999}}, "target.fn"),
        ({"target": {"risk": 1e-5}}, "target.risk"),
        ({"target": {"cycles": 5e5}}, "target.cycles"),
        ({"target": {"confidence": 0.8}}, "target.confidence"),
        ({"target": {"service": {"fn_sigmas": 5}}}, "target.service.fn_sigmas"),
        ({"target": {"service": {"mean": 5, "sd": 0.5}}}, "target.service"),
        ({"decision": {"basis": "estimates"}}, "decision.basis"),
    ],
)
def test_a_loosened_target_is_called_out_and_its_reverse_is_not(changes, key, pair):
    old, new = pair(**changes)
    assert qualify("diff", old, new, "--strict", status=1).stdout.split("\n\n")[1].startswith(f"  TARGET LOOSENED: {key} ")
    assert not diff(new, old)["loosened"]


@pytest.mark.parametrize("changes", [{"target": {"max_cv": 0.1}}, {"target": {"min_mean": 13}}, {"protocol": {"specimens": 9}}])
def test_a_dropped_requirement_is_a_loosening(changes, pair):
    without, with_it = pair(**changes)
    assert diff(with_it, without)["loosened"] and not diff(without, with_it)["loosened"]


def test_a_verdict_bought_with_the_target_says_so(pair):
    easy, hard = pair(target={"fn": 15})
    comparison = diff(hard, easy)
    assert codes(comparison) == ["target-loosened", "verdict-owed-to-target"]
    assert comparison["verdict"]["with_new_results_and_model"] == "not-qualified"
    index = comparison["reliability_index"]
    assert index["shares"] == {"results": 0, "model": 0, "target": pytest.approx(index["change"])}


def test_an_altered_result_is_named_with_both_values(pair):
    rows = [*arm.ROWS[:4], ["E", 17, 356_031, "failure"], ["F", 17, 448_765, "excluded"], ["H", 17, 390_001, "failure"]]
    old, new = pair(rows)
    comparison = diff(old, new)
    assert [names(comparison, kind) for kind in ("altered", "removed", "added")] == [["E", "F"], ["G"], ["H"]]
    text = flowed(qualify("diff", old, new, "--strict", status=1).stdout)
    assert "specimen E differs: duration 256,031 cycles → 356,031 cycles" in text
    assert "specimen F differs: outcome failure → excluded" in text and "Specimen G is gone" in text


def test_a_row_taken_from_a_numbered_table_is_not_a_run_of_alterations(tmp_path):
    def numbered(name, rows):
        return arm.campaign(tmp_path / name, [[number, *row[1:]] for number, row in enumerate(rows, 1)])

    comparison = diff(numbered("old.yaml", arm.ROWS), numbered("new.yaml", arm.ROWS[:1] + arm.ROWS[2:]))
    assert names(comparison, "removed") == ["2"] and names(comparison, "altered") == []


def test_an_altered_summary_is_called_out(tmp_path):
    old, new = (arm.campaign(tmp_path / f"{sd}.yaml", results={"n": 7, "mean": 15, "sd": sd}) for sd in (0.9, 0.6))
    assert codes(diff(old, new)) == ["summary-altered"]


def test_a_significant_loss_is_a_regression_though_the_verdict_holds(pair):
    comparison = diff(*pair(arm.scaled(0.92), component={"phase": "Cheaper steel"}))
    assert comparison["verdict"]["change"] == "same" and comparison["regression"]
    assert codes(comparison) == ["significant-loss"] and not comparison["specimens"]["same_series"]


def test_added_specimens_are_tested_against_the_earlier_ones(pair):
    added = [[f"{name}2", load, cycles // 3, outcome] for name, load, cycles, outcome in arm.ROWS[:3]]
    tests = diff(*pair(arm.ROWS + added))["tests"]
    assert tests["tested"] == "added" and tests["sd"]["degrees"] == 2 and tests["loss"]


def test_another_model_or_target_is_no_change_in_the_parts(pair):
    comparison = diff(*pair(model={"slope": 6}, target={"cycles": 2e6}, priors={"cv": [0.02, 0.06]}))
    assert comparison["tests"]["tested"] == "nothing"
    assert {setting["key"] for setting in comparison["settings"]} >= {"model.slope", "target.cycles", "priors.cv.low"}


@pytest.mark.parametrize("unit, factor", [("N", 1000), ("MPa", 31.7)])
def test_loads_in_other_units_are_multiples_of_fn(unit, factor, pair):
    comparison = diff(*pair(arm.scaled(factor), units={"load": unit}, target={"fn": 10 * factor}))
    mean = comparison["criteria"]["mean"]
    assert comparison["units"]["load_is_relative"] and not comparison["changed"]
    assert mean["old"]["estimate"] == pytest.approx(mean["new"]["estimate"]) == pytest.approx(1.5, abs=0.01)


@pytest.mark.parametrize("units, factor", [
    ({"load": "N"}, 1000), ({"load": "KN"}, 1), ({"load": "kilonewtons"}, 1), ({"load": "daN"}, 100), ({"load": None}, 1),
    ({"load": "lbs"}, 224.809), ({"load": "kgf"}, 101.972), ({"load": "kN", "measure": "range"}, 2)], ids=str)
def test_a_change_of_unit_does_not_hide_a_lower_fn(units, factor, pair):
    assert codes(diff(*pair(arm.scaled(factor), units=units, target={"fn": 9 * factor})))[0] == "target-loosened"


def test_units_that_do_not_convert_are_said_to_hide_the_target(pair):
    assert codes(diff(*pair(arm.scaled(30), units={"load": "MPa"}, target={"fn": 300}))) == ["units-differ"]


def counted(path, rows, **sections):
    campaign = {"component": {"name": "Pump", "phase": path.stem}, "protocol": {"type": "life-test"},
                "target": {"cycles": 1000, "risk": 0.1}, "results": rows, **sections}
    return write(path, json.dumps(campaign))


@pytest.mark.parametrize("unit, cycles, alerts", [("days", 40, ["target-loosened"]), ("Stunden", 1000, []),
                                                  ("min", 60000, [])])
def test_a_change_of_unit_does_not_hide_a_shorter_life(unit, cycles, alerts, tmp_path):
    old = counted(tmp_path / "old.yaml", [], units={"life": "h"})
    new = counted(tmp_path / "new.yaml", [], units={"life": unit}, target={"cycles": cycles, "risk": 0.1})
    assert codes(diff(old, new)) == alerts


SURVIVORS = [{"cycles": 3000, "outcome": "runout", "count": 30}]
EIGHT_FAILURES = [{**SURVIVORS[0], "count": 22}, *({"cycles": 1100 + 250 * i, "outcome": "failure"} for i in range(8))]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_from_no_failure_to_many_is_a_regression(language, tmp_path):
    """scipy.stats.fisher_exact([[0, 30], [8, 22]]) gives 0.0045750."""
    old, new = counted(tmp_path / "old.yaml", SURVIVORS), counted(tmp_path / "new.yaml", EIGHT_FAILURES)
    worse, better = diff(old, new), diff(new, old)
    assert worse["tests"]["failures"]["p_value"] == pytest.approx(0.0045750, rel=1e-4)
    assert better["tests"]["failures"]["p_value"] == pytest.approx(0.0045750, rel=1e-4)
    assert worse["tests"]["loss"] and not better["tests"]["loss"]
    assert "log-rank" in qualify("diff", old, new, "--gate", "--language", language, status=1).stdout


def test_failures_past_the_end_of_the_earlier_test_are_no_loss(tmp_path):
    old = counted(tmp_path / "old.yaml", [{**SURVIVORS[0], "cycles": 1000}])
    tests = diff(old, counted(tmp_path / "new.yaml", EIGHT_FAILURES))["tests"]
    assert tests["failures"]["p_value"] == 1 and not tests["loss"]


@pytest.mark.parametrize("load, is_loss", [(14, True), (15, True), (16, False)])
def test_parts_that_break_are_a_loss_only_at_a_load_that_the_others_bore(load, is_loss, tmp_path):
    strength = {"protocol": {"type": "staircase"}, "target": {"fn": 10, "risk": 1e-6}}
    old = counted(tmp_path / "old.yaml", [{"load": 15, "outcome": "runout"}] * 6, **strength)
    new = counted(tmp_path / "new.yaml", [{"load": load, "outcome": "failure"}] * 6, **strength)
    assert diff(old, new)["tests"]["loss"] == is_loss


def life_test(path, phase, lives):
    rows = [{"cycles": life, "outcome": "runout" if life == 1500 else "failure"} for life in lives]
    campaign = {
        "component": {"name": "Pump", "phase": phase},
        "protocol": {"type": "life-test"},
        "model": {"distribution": "weibull"},
        "target": {"cycles": 20, "risk": 0.01},
        "results": rows,
    }
    return write(path, json.dumps(campaign))


def test_life_campaigns_match_survreg(tmp_path):
    """Simulated lives. R's survreg(Surv(life, failed) ~ phase + strata(phase), dist = "weibull") gives
    the estimates and the ratio for the scale; R's optim gives the ratio for the mean life."""
    old = life_test(tmp_path / "old.yaml", "A", [410, 650, 820, 1100, 1300, 1500, 1500, 930])
    new = life_test(tmp_path / "new.yaml", "B", [120, 260, 340, 700, 1500, 90, 480, 210])
    comparison = json.loads(qualify("diff", old, new, "--json", "-o", tmp_path / "out").stdout)
    tests, correction = comparison["tests"], (13 - 4 + 1) / 13
    assert (tests["mean"]["old"], tests["mean"]["new"]) == pytest.approx((1112.80448, 526.53762), rel=1e-5)
    assert tests["mean"]["statistic"] == pytest.approx(correction * 2.1223423, rel=1e-4)
    assert tests["sd"]["statistic"] == pytest.approx(correction * 3.0311491, rel=1e-4)
    assert comparison["reliability_index"]["shares"]["results"] == pytest.approx(comparison["reliability_index"]["change"])
    assert (tmp_path / "out/charts/diff-lives.svg").exists()
    assert "measure different things" in flowed(qualify("diff", old, PHASES[0]).stdout)


def test_a_stress_that_was_idle_returns_with_a_milder_use(tmp_path):
    def at(name, fn, temperature):
        rows = [{"load": 10, "temperature": 60, "cycles": life, "outcome": "failure"} for life in (410, 650, 820, 1100)]
        target = {"fn": fn, "cycles": 100, "risk": 0.01, "conditions": {"temperature": temperature}}
        campaign = {**arm.SETTINGS, "protocol": {"type": "life-test"}, "target": target, "results": rows}
        return write(tmp_path / name, json.dumps(campaign))

    tested = at("tested.yaml", 10, 60)
    comparison = diff(tested, at("lighter.yaml", 9, 60))
    # Life is longer by (10/9)^8, which moves a lognormal index by its logarithm over the scale.
    gain = 8 * math.log(10 / 9) / comparison["criteria"]["sd"]["new"]["estimate"]
    assert comparison["reliability_index"]["shares"] == {"results": 0, "model": 0, "target": pytest.approx(gain)}
    cooler = at("cooler.yaml", 10, 40)
    assert diff(tested, cooler)["loosened"] and not diff(cooler, tested)["loosened"]


def test_a_trend_is_a_signed_document_that_recomputes(tmp_path):
    run = qualify("diff", *PHASES, "-o", tmp_path / "trend", "--gate", *keygen(tmp_path / "keys"))
    assert "Phase 3 to Phase 4" in run.stdout
    comparison = json.loads((tmp_path / "trend/diff.json").read_text())
    assert [step["verdict"]["change"] for step in comparison["steps"]] == ["worse", "better", "better"]
    assert "Trend over the phases" in page_one(tmp_path / "trend/diff.pdf")
    for name in ("trend", "trend/diff.pdf"):
        qualify("verify", tmp_path / name, "--trust", tmp_path / "keys/ca.crt", "--recompute")
    qualify("verify", tmp_path / "trend/diff.html", "--trust", tmp_path / "keys/ca.crt")


def test_a_trend_regresses_if_its_last_step_does():
    qualify("diff", PHASES[1], PHASES[3], PHASES[2], "--gate", status=1)


@pytest.mark.parametrize("language, warning", [("en", "The target was loosened"), ("fr", "L’objectif a été assoupli")])
def test_the_document_warns_first_in_either_language(language, warning, pair, tmp_path):
    rows = [["<b>|*{{x}}", 17, 402_113, "failure"], ["B", 17, 296_540, "runout"], *arm.ROWS[3:], ["H", 17, 390_001, "failure"]]
    old, new = pair(rows, target={"risk": 1e-4}, model={"slope": 7})
    qualify("diff", old, new, "-o", tmp_path, "--language", language)
    text = page_one(tmp_path / "diff/diff.pdf")
    assert text.index(warning) < re.search("Criterion|Critère", text).start()
    assert "&lt;b&gt;|*{{x}}" in (tmp_path / "diff/diff.html").read_text()
    assert [name for name, content in arm.contents(tmp_path / "diff").items() if tmp_path.name.encode() in content] == []


def test_dossiers_without_results_compare_too(pair, tmp_path):
    full, empty = pair([])
    assert "one dossier has no estimate" in flowed(qualify("diff", empty, full, "--strict", "-o", tmp_path / "out").stdout)
    qualify("diff", empty, empty, "--strict", "-o", tmp_path / "out")


def test_a_comparison_never_replaces_a_dossier(tmp_path):
    qualify("build", PHASES[0], "-o", tmp_path)
    folder = tmp_path / PHASES[0].stem
    before = arm.contents(folder)
    assert "is not a comparison" in qualify("diff", *PHASES[:2], "-o", folder, "--force", status=2).stderr
    assert arm.contents(folder) == before


@pytest.mark.parametrize(
    "path, value, advice",
    [
        (["format"], 2, "install a later qualify"),
        (["verdict"], "fine", "not the results.json of a campaign"),
        (["target", "risk"], 7, "'target.risk'"),
        (["specimens", 0, "steps"], [], "'steps'"),
        (["model", "stresses"], [], "'model.stresses'"),
    ],
)
def test_mangled_results_are_refused(path, value, advice, tmp_path):
    campaign = arm.campaign(tmp_path / "arm.yaml")
    results = owner = analyse(campaign)
    for key in path[:-1]:
        owner = owner[key]
    owner[path[-1]] = value
    mangled = write(tmp_path / "mangled.json", json.dumps(results))
    assert advice in qualify("diff", campaign, mangled, status=2).stderr


def test_figures_that_do_not_follow_from_the_results_are_unexplained(tmp_path):
    campaign = arm.campaign(tmp_path / "arm.yaml")
    results = analyse(campaign)
    results["decision"]["fit"]["reliability_index"]["estimate"] += 1
    shares = diff(campaign, write(tmp_path / "edited.json", json.dumps(results)))["reliability_index"]["shares"]
    assert shares == {"results": 0, "model": 0, "target": 0, "unexplained": pytest.approx(1)}


@pytest.mark.parametrize("example", sorted(SPECS.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_is_read_back_whole(example, tmp_path):
    results = write(tmp_path / "results.json", qualify("analyse", example).stdout)
    comparison = diff(results, results)
    index, verdict = comparison["reliability_index"], comparison["verdict"]
    assert not comparison["changed"] and verdict["with_new_results"] == verdict["new"]
    assert index["rerun"]["new"] == (index["new"] and pytest.approx(index["new"], abs=1e-4))


@pytest.mark.parametrize("language", ["en", "fr"])
def test_evaluations_compare_and_a_dropped_requirement_is_loosened(language, pair, tmp_path):
    judged, evaluated = pair(target={"fn": None, "risk": None})
    assert codes(diff(evaluated, evaluated)) == [] and codes(diff(evaluated, judged)) == []
    comparison = diff(judged, evaluated)
    assert comparison["loosened"] and not comparison["regression"] and comparison["verdict"]["new"] is None
    weaker = arm.campaign(tmp_path / "weaker.yaml", arm.scaled(0.8), component={"phase": "2"}, target={"fn": None, "risk": None})
    qualify("diff", judged, evaluated, weaker, "-o", tmp_path / "out", "--language", language, "--gate", status=1)


def test_to_drop_a_distribution_loosens_and_to_reword_a_requirement_does_not(tmp_path):
    both = counted(tmp_path / "both.yaml", EIGHT_FAILURES, model={"distribution": ["weibull", "lognormal"]})
    one = counted(tmp_path / "one.yaml", EIGHT_FAILURES, model={"distribution": "weibull"})
    reworded = counted(tmp_path / "b10.yaml", EIGHT_FAILURES, target={"b10": 1000})
    assert diff(both, one)["loosened"] and not diff(one, both)["loosened"] and not diff(both, reworded)["loosened"]
