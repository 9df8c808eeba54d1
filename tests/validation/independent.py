"""Works out reference values by brute force with SciPy, and prints them as independent.yaml.

It shares no code and no shortcut with qualify: a failure's density is the numerical derivative of
the probability of failing, maxima come from Nelder and Mead's search, posteriors from plain grids,
and failure probabilities from adaptive quadrature.
"""
import csv
import sys
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Callable

import numpy as np
import yaml
from scipy import integrate, optimize, special, stats

Array = Any
Case = dict[str, Any]

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
SOURCE = "SciPy, by tests/validation/independent.py"
TARGET_CYCLES = 1e6
SERVICE = stats.norm(10 / 1.615, 0.15 * 10 / 1.615)


@dataclass
class Specimen:
    loads: list[float]
    cycles: list[float]
    failed: bool


def read_sample(name: str) -> list[Specimen]:
    specimens: dict[str, Specimen] = {}
    with open(SAMPLES / f"{name}.csv", encoding="utf-8") as table:
        for row in csv.DictReader(table):
            specimen = specimens.setdefault(row["specimen"], Specimen([], [], False))
            specimen.loads.append(float(row["load"]))
            specimen.cycles.append(float(row["cycles"]))
            specimen.failed = row["outcome"] == "failure"
    return list(specimens.values())


@lru_cache(maxsize=None)
def weibull_shape(cv: float) -> float:
    def miss(shape: float) -> float:
        return float(stats.weibull_min(shape).std() / stats.weibull_min(shape).mean() - cv)

    return float(optimize.brentq(miss, 0.3, 2000, xtol=1e-13))


def by_moments(distribution: str, mean: Array, sd: Array) -> Any:
    if distribution == "normal":
        return stats.norm(mean, sd)
    if distribution == "lognormal":
        spread = np.sqrt(np.log1p((sd / mean) ** 2))
        return stats.lognorm(spread, scale=mean * np.exp(-(spread**2) / 2))
    shape = weibull_shape(sd / mean)
    return stats.weibull_min(shape, scale=mean / special.gamma(1 + 1 / shape))


def log_likelihood(sample: list[Specimen], strength: Any, slope: Array, line: Array = None) -> Array:
    """`line` is the mean strength, where the sd is constant along the S-N line."""

    def needed_strength(specimen: Specimen, extra_cycles: float) -> Array:
        last = specimen.loads[-1]
        at_last = sum(n * (load / last) ** slope for load, n in zip(specimen.loads, specimen.cycles))
        factor = ((at_last + extra_cycles) / TARGET_CYCLES) ** (1 / slope)
        return last * factor if line is None else line + last - line / factor

    total = 0.0
    for specimen in sample:
        if specimen.failed:
            rise = (needed_strength(specimen, 5) - needed_strength(specimen, -5)) / 10
            total = total + strength.logpdf(needed_strength(specimen, 0)) + np.log(rise)
        else:
            total = total + strength.logsf(needed_strength(specimen, 0))
    return total


def maximise(function: Callable[[Array], float], start: list[float]) -> tuple[Array, float]:
    options = {"xatol": 1e-8, "fatol": 1e-11, "maxiter": 5000}
    found = optimize.minimize(lambda x: -function(x), start, method="Nelder-Mead", options=options)
    return found.x, -found.fun


def failure_probability(strength: Any, load: Any = SERVICE, events: float = 0) -> float:
    def integrand(value: float) -> float:
        exceedance = -np.expm1(-events * load.sf(value)) if events else load.sf(value)
        return float(strength.pdf(value) * exceedance)

    edges = np.linspace(0, strength.isf(1e-12), 60)
    pieces = (integrate.quad(integrand, a, b, epsabs=0, epsrel=1e-10)[0] for a, b in zip(edges, edges[1:]))
    return float(sum(pieces) + strength.cdf(0))


def grid_quantile(values: Array, log_weights: Array, probability: float) -> float:
    weights = np.exp(log_weights - log_weights.max()).ravel()
    distinct, groups = np.unique(np.broadcast_to(values, log_weights.shape), return_inverse=True)
    masses = np.bincount(groups.ravel(), weights)
    return float(np.interp(probability, (np.cumsum(masses) - masses / 2) / masses.sum(), distinct))


def case(title: str, campaign: str, changes: Case, values: dict[str, tuple[float, float]]) -> Case:
    rows = {path: [float(f"{value:.8g}"), margin] for path, (value, margin) in values.items()}
    return {"title": title, "source": SOURCE, "campaign": campaign, "changes": changes, "values": rows}


def likelihood_case(distribution: str, scatter: str) -> Case:
    sample = read_sample("constant-amplitude")

    def at(x: Array) -> float:
        line = x[0] if scatter == "constant-sd" else None
        return float(log_likelihood(sample, by_moments(distribution, x[0], x[1]), x[2], line))

    (mean, sd, slope), highest = maximise(at, [15, 0.8, 8])
    fit = "estimators.strength-mle"
    return case(
        f"Strength by likelihood: {distribution}, {scatter}, fitted slope",
        "constant-amplitude",
        {"model": {"distribution": distribution, "scatter": scatter, "slope": "fit"}},
        {
            f"{fit}.parameters.mean.estimate": (mean, 1e-6),
            f"{fit}.parameters.sd.estimate": (sd, 1e-5),
            f"{fit}.parameters.slope.estimate": (slope, 1e-5),
            f"{fit}.log_likelihood": (highest, 1e-7),
            f"{fit}.failure_probability.estimate": (
                failure_probability(by_moments(distribution, mean, sd)), 2e-4),
        },
    )


def bounds_case(title: str, campaign: str, changes: Case, estimator: str, grid: Case) -> Case:
    mean, sd, log_weights = grid["mean"], grid["sd"], grid["log_weights"]
    index = (mean - SERVICE.mean()) / np.hypot(sd, SERVICE.std())
    fit = f"estimators.{estimator}"
    values = {
        f"{fit}.parameters.mean.lower": (grid_quantile(mean, log_weights, 0.1), 3e-4),
        f"{fit}.parameters.sd.upper": (grid_quantile(sd, log_weights, 0.9), 3e-3),
        f"{fit}.reliability_index.lower": (grid_quantile(index, log_weights, 0.1), 2e-3),
    }
    return case(title, campaign, changes, values)


def staircase_bounds() -> Case:
    mean, sd = np.meshgrid(np.linspace(-10, 60, 3001), np.geomspace(0.2, 100, 1201), sparse=True)
    grid = {"mean": mean, "sd": sd}
    grid["log_weights"] = log_likelihood(read_sample("staircase"), stats.norm(mean, sd), 8)
    return bounds_case("Reference posterior with run-outs", "staircase", {}, "strength-mle", grid)


def known_cv_bounds() -> Case:
    mean = np.linspace(10, 22, 20001)
    grid = {"mean": mean, "sd": 0.08 * mean}
    grid["log_weights"] = log_likelihood(read_sample("staircase"), stats.norm(mean, 0.08 * mean), 8)
    changes = {"model": {"cv": 0.08}}
    return bounds_case("Reference posterior with a known cv", "staircase", changes, "strength-mle", grid)


def free_slope_bounds() -> Case:
    edges = np.geomspace(1, 100, 161)
    mean, sd, slope = np.meshgrid(
        np.linspace(5, 22, 681), np.geomspace(0.03, 30, 241), np.sqrt(edges[1:] * edges[:-1]), sparse=True)
    grid = {"mean": mean, "sd": sd}
    grid["log_weights"] = log_likelihood(read_sample("locati-plus"), stats.norm(mean, sd), slope)
    return bounds_case("Reference posterior with a fitted slope", "locati-plus", {}, "free-slope", grid)


def overlap_case(distribution: str, service: Case) -> Case:
    load = by_moments(service["distribution"], service["mean"], service["sd"])
    probability = failure_probability(by_moments(distribution, 1.49, 0.0894), load, service.get("events", 0))
    events = f", the largest of {service['events']} on average" if "events" in service else ""
    return case(
        f"Stress-strength integral: {distribution} strength, {service['distribution']} load{events}",
        "wishbone-phase-4",
        {"model": {"distribution": distribution}, "target": {"service": service}},
        {"decision.criteria.failure_probability.estimate": (probability, 1e-6)},
    )


def main() -> None:
    cases = [
        likelihood_case(distribution, scatter)
        for distribution in ("normal", "lognormal", "weibull")
        for scatter in ("constant-cv", "constant-sd")
    ]
    cases += [staircase_bounds(), known_cv_bounds(), free_slope_bounds()]
    cases += [
        overlap_case("lognormal", {"distribution": "normal", "mean": 0.3, "sd": 0.05}),
        overlap_case("weibull", {"distribution": "weibull", "mean": 0.6, "sd": 0.1}),
        overlap_case("normal", {"distribution": "lognormal", "mean": 0.2, "sd": 0.8}),
        overlap_case("normal", {"distribution": "weibull", "mean": 0.6, "sd": 0.15, "events": 1000}),
    ]
    print("# Written by independent.py.")
    yaml.safe_dump(cases, sys.stdout, sort_keys=False, default_flow_style=None, width=110)


if __name__ == "__main__":
    main()
