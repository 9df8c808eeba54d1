"""Staircases whose levels rise by a percentage. Expected values are worked by hand."""
import json
import math

import pytest

from harness import analyse, qualify, refusal, write

PATH = [1, 2, 3, 2, 1, 2, 3, 4, 3, 2, 3, 2, 1, 0, 1, 2, 3]  # levels; the last part fails


def staircase(folder, levels, protocol=None, path=PATH, **sections):
    rows = [{"load": levels[level], "outcome": "runout" if after > level else "failure"} for level, after in zip(path, path[1:] + [0])]
    return write(folder / "campaign.yaml", json.dumps({
        "component": {"name": "Shaft"}, "protocol": {"type": "staircase", **(protocol or {})}, "results": rows,
        "model": {"distribution": "lognormal"}, "target": {"fn": 0.6 * levels[0], "risk": 1e-3}, **sections}))


@pytest.mark.parametrize("protocol", [{}, {"step": "8 %"}, {"step_ratio": 1.08}])
def test_dixon_mood_works_on_the_logarithm(tmp_path, protocol):
    results = analyse(staircase(tmp_path, [100, 108, 116.6, 126, 136], protocol))
    # Eight failures, 0 to 3 steps above 108, with A = 13 and B = 27.
    median = 108 * 1.08 ** (13 / 8 - 0.5)
    scale = 1.62 * math.log(1.08) * (27 / 8 - (13 / 8) ** 2 + 0.029)
    found = results["estimators"]["dixon-mood"]["parameters"]
    assert found["mean"]["estimate"] == pytest.approx(median * math.exp(scale ** 2 / 2))
    assert found["cv"]["estimate"] == pytest.approx(math.sqrt(math.expm1(scale ** 2)))
    assert (results["protocol"]["step"], results["protocol"]["step_ratio"]) == (None, pytest.approx(1.08))
    assert results["tests"]["departures"] == []
    assert results["next"]["load"] == 116.6


@pytest.mark.parametrize("levels, ratio", [
    ([250, 263, 276, 289, 304], 1.05), ([3.2, 3.59, 4.03, 4.52, 5.07], 1.122), ([100, 108, 116, 124, 132], None),
    ([10, 13.3, 16.7, 20, 23.3], None), ([1000, 1010, 1020, 1030, 1040], None)])
def test_the_spacing_is_recognised_from_rounded_levels(tmp_path, levels, ratio):
    results = analyse(staircase(tmp_path, levels))
    assert results["protocol"]["step_ratio"] == (ratio and pytest.approx(ratio, abs=2e-3))
    assert results["tests"]["departures"] == []


def test_a_skipped_level_is_still_a_departure_and_a_new_level_is_exact(tmp_path):
    levels = [100, 110, 121, 133.1]
    results = analyse(staircase(tmp_path, levels, path=[1, 2, 1, 3, 2, 1, 0]))
    assert [departure["code"] for departure in results["tests"]["departures"]] == ["start-differs"]
    assert results["next"]["load"] == pytest.approx(100 / 1.1)


def test_a_step_is_a_difference_where_loads_are_in_per_cent(tmp_path):
    results = analyse(staircase(tmp_path, [0.2, 0.25, 0.3, 0.35, 0.4], {"step": "0.05 %"}, units={"load": "%"}))
    assert (results["protocol"]["step"], results["protocol"]["step_ratio"]) == (0.05, None)


def test_the_dossier_numbers_the_levels(tmp_path):
    qualify("build", staircase(tmp_path, [100, 108, 116.6, 126, 136], report={"detail": "full"}), "-o", tmp_path / "out")
    assert "| 136 | 1 | 0 | 3 | 1 |" in (tmp_path / "out" / "campaign" / "dossier.md").read_text()


def test_a_step_and_a_ratio_do_not_go_together(tmp_path):
    assert "keep one" in refusal(staircase(tmp_path, [1, 2, 3, 4, 5], {"step": 1, "step_ratio": 1.1}))


def test_a_simulated_staircase_finds_its_lognormal_truth(tmp_path):
    study = {"truth": {"mean": 100, "cv": 0.15, "distribution": "lognormal"}, "model": {"distribution": "lognormal"},
             "protocol": {"type": "staircase", "specimens": 400, "step": "15 %"}, "estimators": ["dixon-mood"], "runs": 100}
    cell, = json.loads(qualify("simulate", write(tmp_path / "study.yaml", json.dumps(study)), "--json").stdout)["cells"]
    found = cell["estimators"]["dixon-mood"]["parameters"]
    assert found["mean"]["mean"] == pytest.approx(100, rel=0.005)
    assert found["cv"]["mean"] == pytest.approx(0.15, rel=0.04)
