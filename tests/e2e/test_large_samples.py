"""Rounding grows with the sample, and must not reach the estimates."""
import json
import math
import random
import statistics

import pytest

from harness import analyse, qualify, write


def test_standard_errors_are_those_of_least_squares(tmp_path):
    """With every specimen failed, each of these fits is the regression of ln N on ln S."""
    chance = random.Random(1)
    loads = [14 + number % 5 for number in range(60_000)]
    lives = [round(1e6 * (15 * chance.lognormvariate(0, 0.06) / load) ** 8) for load in loads]
    write(tmp_path / "rows.csv", "load,cycles,outcome\n" + "".join(f"{s},{n},failure\n" for s, n in zip(loads, lives)))
    campaign = {
        "component": {"name": "Simulated coupons"},
        "protocol": {"type": "constant-amplitude"},
        "model": {"distribution": "lognormal"},
        "results": "rows.csv",
        "target": {"fn": 8, "risk": 1e-6},
    }
    estimators = analyse(write(tmp_path / "campaign.yaml", json.dumps(campaign)))["estimators"]

    xs, ys = [math.log(load) for load in loads], [math.log(life) for life in lives]
    line = statistics.linear_regression(xs, ys)
    variance = statistics.fmean((y - line.intercept - line.slope * x) ** 2 for x, y in zip(xs, ys))
    standard_error = math.sqrt(variance / (len(xs) * statistics.pvariance(xs)))
    for name in ("strength-mle", "life-lognormal", "sn-basquin"):
        slope = estimators[name]["parameters"]["slope"]
        assert slope["estimate"] == pytest.approx(-line.slope, rel=1e-6), name
        assert slope["se"] == pytest.approx(standard_error, rel=1e-3), name


def test_a_dossier_of_a_very_long_table_holds_every_row(tmp_path):
    chance = random.Random(2)
    lines = [f"S{number},{min(round(chance.weibullvariate(900, 2)) + 1, 1500)},failure" for number in range(10_050)]
    write(tmp_path / "rows.csv", "specimen,cycles,outcome\n" + "\n".join(lines))
    campaign = write(tmp_path / "a.yaml", json.dumps({
        "component": {"name": "Simulated relays"}, "protocol": {"type": "life-test"}, "results": "rows.csv",
        "model": {"distribution": "weibull"}, "target": {"b10": 200}, "report": {"date": "2026-03-12", "detail": "summary"}}))
    qualify("build", campaign, "-o", tmp_path)
    assert (tmp_path / "a/results.json").read_text("utf-8") == qualify("analyse", campaign).stdout
    assert "And 10,026 more" in (tmp_path / "a/dossier.md").read_text("utf-8")
