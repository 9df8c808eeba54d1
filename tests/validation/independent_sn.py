"""Works out reference values for the S-N curves with R and SciPy, and prints them as sn.yaml.

It shares no code and no shortcut with qualify: each model is its probability of failing in the
parameters of its formula, a density is that probability's numerical derivative, a failure
probability is integrated over the load, and a bound is a root of nested Nelder-Mead searches.
"""
import csv
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import numpy as np
import yaml
from scipy import integrate, optimize, special, stats

Array = Any
Row = dict[str, Any]
Case = dict[str, Any]
Values = dict[str, tuple[float, float]]

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
SCIPY = "SciPy, by tests/validation/independent_sn.py"
SURVREG = "R's survival::survreg, by tests/validation/independent_sn.py"
TARGET_CYCLES = 1e6
CONFIDENCE = 0.9
TENSILE_STRENGTH = 700
SERVICE = stats.norm(250 / 1.615, 0.15 * 250 / 1.615)


@dataclass
class Model:
    name: str
    start: dict[str, float]
    failed: Callable[..., Array]  # by these cycles, under this load
    locations: int  # the parameters that take a degree of freedom


def lognormal(cycles: Array, log_median: Array, scale: float) -> Array:
    return np.nan_to_num(special.ndtr((np.log(cycles) - log_median) / scale))


def stromeyer(cycles: Array, load: Array, log_a: float, slope: float, limit: Array, scale: float) -> Array:
    return lognormal(cycles, log_a - slope * np.log(load - limit), scale)


def basquin(cycles: Array, load: Array, log_a: float, slope: float, scale: float) -> Array:
    return stromeyer(cycles, load, log_a, slope, 0, scale)


def stussi(cycles: Array, load: Array, log_a: float, slope: float, limit: float, scale: float) -> Array:
    return lognormal(cycles, log_a - slope * np.log((load - limit) / (TENSILE_STRENGTH - load)), scale)


def bastenaire(cycles: Array, load: Array, decay: float, offset: float, log_c: float, limit: float, scale: float) -> Array:
    life = np.exp(log_c - decay * (load - limit)) / (load - limit) - offset
    return np.where(load > limit, lognormal(cycles, np.log(np.maximum(life, 0)), scale), 0)


def castillo_canteli(cycles: Array, load: Array, least: float, limit: float, *weibull: float) -> Array:
    threshold, scale, shape = weibull
    product = (np.log(cycles) - least) * np.maximum(np.log(load / limit), 0)
    return -np.expm1(-((np.maximum(product - threshold, 0) / scale) ** shape))


def random_limit(cycles: Array, load: Array, log_a: float, slope: float, scale: float, *limit: float) -> Array:
    """Over the life's normal score: a part has failed if its limit is under what that life needs."""
    scores = np.linspace(-8, 8, 321)[:, None]
    needed = load - np.exp((log_a + scale * scores - np.log(cycles)) / slope)
    below = special.ndtr((np.log(np.maximum(needed, 1e-9)) - limit[0]) / limit[1])
    return 0.05 * np.sum(np.exp(-(scores**2) / 2) / np.sqrt(2 * np.pi) * below, axis=0)


def weibull_stromeyer(cycles: Array, load: Array, log_a: float, slope: float, limit: float, scale: float) -> Array:
    return np.nan_to_num(-np.expm1(-((cycles / np.exp(log_a) * (load - limit) ** slope) ** (1 / scale))))


def knee(cycles: Array, load: Array, log_a: float, slope: float, scale: float, *limit: float) -> Array:
    return special.ndtr(np.log(load / limit[0]) / limit[1]) * basquin(cycles, load, log_a, slope, scale)


def read_rows(name: str) -> list[Row]:
    with open(SAMPLES / f"{name}.csv", encoding="utf-8") as table:
        return [
            {"load": float(row["load"]), "cycles": float(row["cycles"]), "outcome": row["outcome"]}
            for row in csv.DictReader(table)
        ]


def log_likelihood(model: Model, rows: list[Row], point: Array) -> float:
    load, cycles, outcome = (np.array([row[key] for row in rows]) for key in ("load", "cycles", "outcome"))
    before, after = (model.failed(cycles * factor, load, *point) for factor in (1 - 1e-4, 1 + 1e-4))
    terms = np.where(outcome == "failure", (after - before) / (2e-4 * cycles), 1 - (before + after) / 2)
    return float(np.nan_to_num(np.sum(np.log(terms)), nan=-1e9, neginf=-1e9))


def maximise(function: Callable[[Array], float], start: Array) -> tuple[Array, float]:
    for _ in range(2):
        options = {"xatol": 1e-6, "fatol": 1e-9, "maxfev": 3000, "adaptive": True}
        found = optimize.minimize(lambda x: -function(x), start, method="Nelder-Mead", options=options)
        start = found.x
    return found.x, float(-found.fun)


def profile_root(profile: Callable[[float], float], highest: float, inside: float, outside: float) -> float:
    level = highest - stats.norm.ppf(CONFIDENCE) ** 2 / 2
    return float(optimize.brentq(lambda x: profile(x) - level, inside, outside, rtol=1e-6))


def parameter_bound(model: Model, rows: list[Row], best: Array, name: str, outside: float) -> float:
    index = list(model.start).index(name)

    def profile(value: float) -> float:
        others = np.delete(best, index)
        for held in np.linspace(best[index], value, 3)[1:]:
            others, highest = maximise(lambda x: log_likelihood(model, rows, np.insert(x, index, held)), others)
        return highest

    return profile_root(profile, log_likelihood(model, rows, best), best[index], outside)


def reliability_index(model: Model, point: Array) -> float:
    loads = np.linspace(100, 600, 2001)
    failing = model.failed(TARGET_CYCLES, loads, *point) * SERVICE.pdf(loads)
    return float(stats.norm.isf(integrate.trapezoid(failing, loads)))


def mean_strength(model: Model, point: Array) -> float:
    loads = np.linspace(1, TENSILE_STRENGTH - 1e-6, 7000)
    return 1 + float(integrate.trapezoid(1 - model.failed(TARGET_CYCLES, loads, *point), loads))


def log_scatter(model: Model, rows: list[Row], point: Array) -> float:
    """Of ln life; for Castillo-Canteli's curve, midway between the extreme loads that broke a part."""
    named = dict(zip(model.start, point))
    if "shape" not in named:
        return float(np.log(named["scale"]))
    loads = [row["load"] for row in rows if row["outcome"] == "failure"]
    middle = np.sqrt(min(loads) * max(loads))
    return float(np.log(named["scale"] / named["shape"] / np.log(middle / named["fatigue_limit"])))


def noncentrality(model: Model, rows: list[Row], best: Array) -> float:
    """The index's fall with ln scatter, over its standard error at a known scatter."""
    steps = np.diag(best * 2e-5)

    def bend(one: Array, other: Array) -> float:
        corners = [(a * b, best + a * one + b * other) for a in (-1, 1) for b in (-1, 1)]
        return float(sum(sign * log_likelihood(model, rows, point) for sign, point in corners) / 4)

    def gradient(of: Callable[[Array], float]) -> list[float]:
        return [(of(best + step) - of(best - step)) / 2 for step in steps]

    gradients = np.array([gradient(lambda x: reliability_index(model, x)), gradient(lambda x: log_scatter(model, rows, x))])
    information = -np.array([[bend(one, other) for one in steps] for other in steps])
    (of_index, shared), (_, of_scatter) = gradients @ np.linalg.solve(information, gradients.T)
    return float(max(-shared / of_scatter / np.sqrt(of_index - shared**2 / of_scatter), 0))


def widened_fall(count: int, freedom: int, shift: float) -> float:
    """Of the log-likelihood of a normal sample, from its maximum to the exact tolerance limit."""
    limit = stats.nct.ppf(CONFIDENCE, freedom, shift) * np.sqrt(count / freedom)

    def fall(scale: float) -> float:
        return float(count * (np.log(scale) + (scale**-2 - 1) / 2) + (limit / scale - shift) ** 2 / 2)

    return float(optimize.minimize_scalar(fall, bounds=(0.2, 5), method="bounded", options={"xatol": 1e-9}).fun)


def lowest_index(model: Model, rows: list[Row], best: Array) -> float:
    """The search moves each parameter by x per cent."""
    failures = sum(row["outcome"] == "failure" for row in rows)
    fall = widened_fall(failures, failures - model.locations, noncentrality(model, rows, best))
    level = log_likelihood(model, rows, best) - fall
    inside = {"type": "ineq", "fun": lambda x: log_likelihood(model, rows, best * (1 + x / 100)) - level}
    not_negative = [(-100 if name in ("fatigue_limit", "decay", "life_offset") else None, None) for name in model.start]
    found = optimize.minimize(lambda x: reliability_index(model, best * (1 + x / 100)), 0 * best, method="SLSQP",
                              bounds=not_negative, constraints=inside, options={"eps": 1e-5, "ftol": 1e-10, "maxiter": 500})
    return float(found.fun)


def case(title: str, source: str, name: str, values: Values, rows: list[Row] | None = None) -> Case:
    changes: Case = {"component": {"tensile_strength": TENSILE_STRENGTH}}
    if rows is not None:
        changes["results"] = rows
    rounded = {f"estimators.{name}.{path}": [float(f"{value:.8g}"), margin] for path, (value, margin) in values.items()}
    return {"title": title, "source": source, "campaign": "steel-bending", "changes": changes, "values": rounded}


def curve_values(model: Model, rows: list[Row], bounds: dict[str, float], has_light_tail: bool = True) -> Values:
    """`bounds` gives a value beyond each wanted bound."""
    best, highest = maximise(lambda x: log_likelihood(model, rows, x), list(model.start.values()))
    values = {f"parameters.{name}.estimate": (value, 5e-4) for name, value in zip(model.start, best)}
    values["log_likelihood"] = (highest, 1e-7)
    if has_light_tail:
        values["parameters.mean.estimate"] = (mean_strength(model, best), 1e-5)
    values["reliability_index.estimate"] = (reliability_index(model, best), 1e-4)
    if model.failed is not knee:  # whose widening comes from a bootstrap
        # The numerical information matrix behind the widening leaves the bound uncertain by 4e-4.
        values["reliability_index.lower"] = (lowest_index(model, rows, best), 1e-3)
    for name, outside in bounds.items():
        side = "lower" if outside < values[f"parameters.{name}.estimate"][0] else "upper"
        values[f"parameters.{name}.{side}"] = (parameter_bound(model, rows, best, name, outside), 5e-4)
    return values


def survreg(rows: list[Row]) -> Values:
    def ends(row: Row) -> str:
        if row["outcome"] == "runout":
            return f"{row['cycles']} NA"
        return f"{row.get('cycles_from', row['cycles']) or 'NA'} {row['cycles']}"

    table = "".join(f"{row['load']} {ends(row)} {row.get('count', 1)}\n" for row in rows)
    script = """library(survival); d <- read.table("stdin")
        m <- survreg(Surv(V2, V3, type = "interval2") ~ log(V1), d, weights = V4, dist = "lognormal")
        cat(format(c(coef(m) * c(1, -1), m$scale, sqrt(m$var[2, 2]), m$loglik[2]), digits = 12))"""
    printed = subprocess.run(["Rscript", "-e", script], input=table, text=True, capture_output=True, check=True)
    paths = [f"parameters.{name}" for name in ("log_a.estimate", "slope.estimate", "scale.estimate", "slope.se")]
    return {path: (float(word), 1e-6) for path, word in zip([*paths, "log_likelihood"], printed.stdout.split())}


def inspected(rows: list[Row]) -> list[Row]:
    """As if inspected every 200,000 cycles, with every third row standing for two specimens."""
    changed: list[Row] = [{**row, "count": 1 + (number % 3 == 0)} for number, row in enumerate(rows)]
    for row in changed:
        if row["outcome"] == "failure":
            row["cycles_from"] = row["cycles"] // 2e5 * 2e5
            row["cycles"] = row["cycles_from"] + 2e5
    return changed


def tolerance_limit(failures: list[Row], load: float) -> float:
    x, y = (np.log([row[key] for row in failures]) for key in ("load", "cycles"))
    line, count = stats.linregress(x, y), len(failures)
    residual_sd = np.sqrt(np.sum((y - line.intercept - line.slope * x) ** 2) / (count - 2))
    error = np.sqrt(1 / count + (np.log(load) - x.mean()) ** 2 / (count * x.var()))
    factor = error * stats.nct.ppf(CONFIDENCE, count - 2, stats.norm.ppf(0.95) / error)
    return float(np.exp(line.intercept + line.slope * np.log(load) - factor * residual_sd))


def exact_design_values(failures: list[Row]) -> Values:
    x, y = (np.log([row[key] for row in failures]) for key in ("load", "cycles"))
    (slope, _), squares, *_ = np.polyfit(x, y, 1, full=True)
    load = optimize.brentq(lambda load: tolerance_limit(failures, load) - TARGET_CYCLES, 200, 500)
    return {
        "least_squares.slope": (-slope, 1e-6),
        "least_squares.scale": (np.sqrt(squares[0] / (len(failures) - 2)), 1e-6),
        "design_curve.load": (load, 1e-6),
        "design_curve.points.10.cycles": (tolerance_limit(failures, 1.1 * np.exp(x.max())), 1e-6),
    }


def censored_design_load(model: Model, rows: list[Row], failures: list[Row]) -> float:
    """Where the likelihood has fallen as far as that of the failures has at their tolerance limit."""

    def fall(sample: list[Row], load: float, cycles: float) -> float:
        def through(slope: float, scale: float) -> list[float]:
            return [np.log(cycles) + slope * np.log(load) + stats.norm.ppf(0.95) * scale, slope, scale]

        highest = maximise(lambda x: log_likelihood(model, sample, x), through(15, 2))[1]
        return highest - maximise(lambda x: log_likelihood(model, sample, through(*x)), [15, 2])[1]

    def miss(load: float) -> float:
        return fall(rows, load, TARGET_CYCLES) - fall(failures, load, tolerance_limit(failures, load))

    return float(optimize.brentq(miss, 250, 340, rtol=1e-6))


def simulated(model: Model, loads: list[int]) -> list[Row]:
    """Eight specimens a load from the model's starting values, stopped at ten million cycles."""
    generator = np.random.default_rng(1)
    lives = np.geomspace(1e2, 1e7, 5000)
    rows = []
    for load in loads:
        for share in generator.uniform(size=8):
            life = round(float(np.interp(share, model.failed(lives, load, *model.start.values()), lives)))
            rows.append({"load": load, "cycles": life, "outcome": "failure" if life < 1e7 else "runout"})
    return rows


def main() -> None:
    bending = read_rows("steel-bending")
    failures = [row for row in bending if row["outcome"] == "failure"]
    line = Model("sn-basquin", {"log_a": 105, "slope": 15, "scale": 2}, basquin, 2)
    line_values = curve_values(line, bending, {"slope": 7, "scale": 3}, has_light_tail=False)
    line_values["design_curve.load"] = (censored_design_load(line, bending, failures), 1e-4)
    cases = [
        case("Basquin curve with run-outs", SURVREG, line.name, survreg(bending)),
        case("Basquin curve with inspections and counts", SURVREG, line.name, survreg(inspected(bending)), inspected(bending)),
        case("Basquin curve: bounds, and the design curve with run-outs", SCIPY, line.name, line_values),
        case("Design curve by the noncentral t", SCIPY, line.name, exact_design_values(failures), failures),
    ]

    start: dict[str, float] = {"log_a": 20, "slope": 2, "fatigue_limit": 370, "scale": 2}
    bent = Model("sn-stromeyer", start, stromeyer, 3)
    values = curve_values(bent, bending, {"fatigue_limit": 379.95, "slope": 0.5}, has_light_tail=False)
    cases.append(case("Stromeyer curve", SCIPY, bent.name, values))
    bent = Model("sn-stussi", {**start, "log_a": 11}, stussi, 3)
    cases.append(case("Stüssi curve", SCIPY, bent.name, curve_values(bent, bending, {"scale": 1.4})))
    start = {"log_a": 16, "slope": 1, "scale": 0.4, "limit_location": 5.95, "limit_scale": 0.08}
    bent = Model("sn-random-limit", start, random_limit, 4)
    values = curve_values(bent, bending, {"limit_scale": 0.16, "slope": 0.5}, has_light_tail=False)
    cases.append(case("Random fatigue limit", SCIPY, bent.name, values))

    start = {"decay": 0.004, "life_offset": 3e4, "log_c": 17.5, "fatigue_limit": 310, "scale": 0.2}
    bent = Model("sn-bastenaire", start, bastenaire, 4)
    rows = simulated(bent, [320, 350, 420, 520, 600])
    values = curve_values(bent, rows, {"fatigue_limit": 300})
    cases.append(case("Bastenaire curve, on simulated results", SCIPY, bent.name, values, rows))
    start = {"log_least_life": 8, "fatigue_limit": 230, "threshold": 1.6, "scale": 0.7, "shape": 3}
    bent = Model("sn-castillo-canteli", start, castillo_canteli, 4)
    rows = simulated(bent, [310, 330, 370, 450, 600])
    values = curve_values(bent, rows, {"shape": 9})
    cases.append(case("Castillo-Canteli curve, on simulated results", SCIPY, bent.name, values, rows))

    start = {"log_a": 42, "slope": 5, "scale": 0.3, "fatigue_limit": 330, "limit_scale": 0.06}
    bent = Model("sn-knee", start, knee, 2)
    rows = simulated(bent, [310, 330, 350, 420, 520])
    values = curve_values(bent, rows, {"slope": 3})
    cases.append(case("Curve with a knee, on simulated results", SCIPY, bent.name, values, rows))

    bent = Model("sn-stromeyer", {"log_a": 21, "slope": 1.8, "fatigue_limit": 290, "scale": 0.3}, weibull_stromeyer, 3)
    rows = simulated(bent, [305, 340, 420, 600])
    cases.append(case("Stromeyer curve with a Weibull scatter, on simulated results", SCIPY, bent.name, curve_values(bent, rows, {}), rows))
    cases[-1]["changes"]["model"] = {"curve_scatter": "weibull"}

    print("# Written by independent_sn.py.")
    yaml.safe_dump(cases, sys.stdout, sort_keys=False, default_flow_style=None, width=110, allow_unicode=True)


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        main()
