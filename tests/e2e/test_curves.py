"""S-N curves as a user meets them. Their reference values are in tests/validation/sn.yaml."""
import math
import random
import statistics

import pytest

from campaigns import analysed, campaign_file, sample
from harness import SPECS, analyse, qualify

CURVES = ["sn-basquin", "sn-stromeyer", "sn-bastenaire", "sn-stussi", "sn-random-limit", "sn-castillo-canteli"]
LOADS = {"mean", "sd", "fatigue_limit"}
DEPEND_ON_THE_UNIT = {"log_a", "log_c", "limit_location"}


def curves(folder, rows, unit=1, tensile_strength=900, **sections):
    component = {"name": "Test part", "tensile_strength": tensile_strength * unit}
    rows = [{**row, "load": row["load"] * unit} for row in rows]
    results = analysed(folder, rows, "constant-amplitude", {"fn": 250 * unit}, component=component, **sections)
    return {name: results["estimators"][name] for name in CURVES}


def reasons(fits):
    return {name: fit.get("reason_code") for name, fit in fits.items()}


def row(load, cycles):
    return {"load": load, "cycles": min(round(cycles), 1e7), "outcome": "failure" if cycles < 1e7 else "runout"}


def spread_about(median, loads, scale=0.3):
    """Three failures a load, placed evenly about the median life."""
    return [row(load, median(load) * math.exp(score * scale)) for load in loads for score in (-1, 0, 1)]


def bent_field():
    generator = random.Random(2)
    rows = []
    for load in [320, 340, 380, 450, 560] * 8:
        excess = load - 290 * math.exp(generator.gauss(0, 0.04))
        rows.append(row(load, 1e9 * excess**-1.7 * math.exp(generator.gauss(0, 0.25)) if excess > 0 else 1e7))
    return rows


def unit_free(fits, unit):
    found = {}
    for name, fit in fits.items():
        found[name, "log_likelihood", "estimate"] = fit["log_likelihood"]
        found[name, "load_rmse", "estimate"] = fit["load_rmse"] / unit
        for parameter, value in {**fit["parameters"], "index": fit["reliability_index"]}.items():
            factor = 1 / unit if parameter in LOADS else unit if parameter == "decay" else 1
            for field in ("estimate", "lower", "upper"):
                if parameter not in DEPEND_ON_THE_UNIT:
                    found[name, parameter, field] = value[field] and value[field] * factor
    found["design", "estimate"] = fits["sn-basquin"]["design_curve"]["load"] / unit
    return found


def test_neither_the_unit_nor_the_order_changes_anything(tmp_path):
    rows = bent_field()
    fits = curves(tmp_path, rows)
    assert set(reasons(fits).values()) == {None}
    plain = unit_free(fits, 1)
    for unit in (3e-6, 3e6):
        for key, value in unit_free(curves(tmp_path, rows[::-1], unit), unit).items():
            assert value == pytest.approx(plain[key], rel=1e-5 if key[-1] == "estimate" else 1e-3), key


def test_a_count_is_that_many_rows(tmp_path):
    rows = sample("steel-bending")[:16]
    for result in rows:
        del result["specimen"]
    counted = curves(tmp_path, [{**result, "count": 2} for result in rows])
    assert counted == curves(tmp_path, rows + rows)


def test_a_curve_that_bends_the_other_way_has_no_fatigue_limit(tmp_path):
    fits = curves(tmp_path, spread_about(lambda load: 5e6 * math.exp(-((load / 300) ** 3)), [300, 350, 400, 450, 500]))
    assert fits["sn-basquin"]["status"] == "ok"
    for name in ("sn-stromeyer", "sn-castillo-canteli"):
        assert (fits[name]["status"], fits[name]["reason_code"]) == ("not-identifiable", "limit-at-zero")
    assert fits["sn-random-limit"]["reason_code"] == "limit-at-zero"


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([row(400, 1e5 + 1e4 * k) for k in range(10)] + [row(300, 1e7)], "too-few-levels"),
        ([row(300 + 10 * k, 1e7) for k in range(12)], "too-few-failures"),
        (spread_about(lambda load: 1e3 * load, [300, 400, 500, 600]), "slope-not-positive"),
        (spread_about(lambda load: 1e6 * (300 / load) ** 4, [300, 350, 400, 450], scale=0), "no-life-scatter"),
        ([{**row(load, 1e6), "cycles_from": 1e5} for load in range(300, 420, 10)], "no-life-scatter"),
    ],
    ids=["one level", "no failure", "rising life", "on the line", "one interval"],
)
def test_results_that_fix_no_curve_say_why(tmp_path, rows, reason):
    assert set(reasons(curves(tmp_path, rows)).values()) == {reason}


def test_each_curve_needs_its_own_levels_and_inputs(tmp_path):
    rows = spread_about(lambda load: 1e9 / (load - 280) ** 2, [300, 400, 600]) * 2
    found = reasons(curves(tmp_path, rows, tensile_strength=600))
    assert found["sn-stromeyer"] is None
    assert found["sn-bastenaire"] == "too-few-levels"
    assert found["sn-stussi"] == "load-above-tensile-strength"
    assert found["sn-random-limit"] == "limit-does-not-scatter"


def test_a_short_staircase_gets_the_line_alone_and_a_step_test_nothing():
    staircase, locati = (analyse(SPECS / f"{name}.yaml")["estimators"] for name in ("staircase", "locati"))
    assert [name for name in CURVES if staircase[name]["status"] == "ok"] == ["sn-basquin"]
    assert {locati[name]["reason_code"] for name in CURVES} == {"needs-constant-amplitude"}


def test_curves_and_checks_follow_from_the_line_by_hand():
    fit = analyse(SPECS / "steel-bending.yaml")["estimators"]["sn-basquin"]
    log_a, slope, scale = (fit["parameters"][name]["estimate"] for name in ("log_a", "slope", "scale"))
    normal = statistics.NormalDist()

    def load_at(cycles, probability):
        return math.exp((log_a + normal.inv_cdf(probability) * scale - math.log(cycles)) / slope)

    for point in [*fit["curves"], {**fit["strength"], "cycles": 1e6}]:
        expected = [load_at(point["cycles"], probability) for probability in (0.025, 0.5, 0.975)]
        assert [point["low"], point["median"], point["high"]] == pytest.approx(expected)

    rows = sample("steel-bending")
    failures = [result for result in rows if result["outcome"] == "failure"]
    squares = [(result["load"] - load_at(result["cycles"], 0.5)) ** 2 for result in failures]
    assert fit["load_rmse"] == pytest.approx(math.sqrt(statistics.mean(squares)))
    for low in fit["low_failures"]:
        assert low["observed"] == sum(result["load"] < load_at(result["cycles"], low["probability"]) for result in failures)
        assert low["expected"] == pytest.approx(low["probability"] * len(rows))
    scores = {(math.log(result["cycles"]) - log_a + slope * math.log(result["load"])) / scale for result in rows}
    assert sorted(residual["score"] for residual in fit["residuals"]) == pytest.approx(sorted(scores))


@pytest.mark.parametrize(("language", "heading"), [("en", "S-N curves"), ("fr", "Courbes de Wöhler")])
def test_the_dossier_shows_every_curve_and_the_exact_design_curve(tmp_path, language, heading):
    rows = [result for result in bent_field() if result["outcome"] == "failure"]
    component = {"name": "Test part", "tensile_strength": 900}
    campaign = campaign_file(tmp_path, rows, "constant-amplitude", {"fn": 250}, component=component,
                             report={"language": language, "detail": "full"})
    qualify("build", campaign, "-o", tmp_path / "out")
    page = (tmp_path / "out" / "campaign" / "dossier.html").read_text("utf-8")
    assert heading in page
    for name in [*CURVES, "figure-sn-field", "figure-sn-fields", "figure-sn-curves", "figure-sn-residuals"]:
        assert f'id="{name}"' in page
