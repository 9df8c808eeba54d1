"""Works out reference values of the life estimators with SciPy, and prints them as life.yaml.

It shares no code with qualify: distributions are SciPy's, maxima come from Nelder and Mead's search,
covariances from differences, and bounds from plain grids and profiles.
"""
import csv
import sys
from typing import Any, Callable

import numpy as np
import yaml
from scipy import integrate, optimize, stats

from independent import SAMPLES, Array, Case, grid_quantile, maximise

Values = dict[str, tuple[float, float]]
Rows = list[dict[str, Any]]

SOURCE = "SciPy, by tests/validation/independent_life.py"
LAWS: dict[str, Callable[[Array, Array], Any]] = {
    "lognormal": lambda location, scale: stats.lognorm(scale, scale=np.exp(location)),
    "weibull": lambda location, scale: stats.weibull_min(1 / scale, scale=np.exp(location)),
    "loglogistic": lambda location, scale: stats.fisk(1 / scale, scale=np.exp(location)),
}


def read_rows(name: str) -> Rows:
    with open(SAMPLES / f"{name}.csv", encoding="utf-8") as table:
        return [{key: text if key in ("outcome", "specimen") else float(text) for key, text in row.items()}
                for row in csv.DictReader(table)]


def column(rows: Rows, key: str) -> Array:
    return np.array([row[key] for row in rows])


def log_likelihood(law: Any, rows: Rows) -> Array:
    """The rows run along the last axis of the law's parameters."""
    cycles, failed = column(rows, "cycles"), column(rows, "outcome") == "failure"
    return np.where(failed, law.logpdf(cycles), law.logsf(cycles)).sum(axis=-1)


def covariance(function: Callable[[Array], float], best: Array) -> Array:
    steps = 1e-4 * np.eye(len(best))
    hessian = [[function(best + a + b) - function(best + a - b) - function(best - a + b) + function(best - a - b)
                for a in steps] for b in steps]
    return np.linalg.inv(-np.array(hessian) / 4e-8)


def case(title: str, campaign: str | Case, changes: Case, prefix: str, values: Values) -> Case:
    rows = {prefix + path: [float(f"{value:.8g}"), margin] for path, (value, margin) in values.items()}
    return {"title": title, "source": SOURCE, "campaign": campaign, "changes": changes, "values": rows}


def posterior_bounds(name: str, rows: Rows) -> Array:
    """Lower bounds of the B10 life and of the reliability index at 3 weeks, and the scale's upper one."""
    location, scale = np.meshgrid(np.linspace(1, 7, 601), np.geomspace(0.2, 8, 301), sparse=True)
    log_weights = log_likelihood(LAWS[name](location[..., None], scale[..., None]), rows)
    law = LAWS[name](location, scale)
    return np.array([grid_quantile(law.ppf(0.1), log_weights, 0.1),
                     grid_quantile(stats.norm.isf(law.cdf(3)), log_weights, 0.1),
                     grid_quantile(scale, log_weights, 0.9)])


def one_condition_case(name: str) -> Case:
    rows = read_rows("twenty-one-parts")

    def at(x: Array) -> float:
        return float(log_likelihood(LAWS[name](*x), rows))

    best, highest = maximise(at, [3, 1])
    law, matrix = LAWS[name](*best), covariance(at, best)
    plain = posterior_bounds(name, rows)
    b10, index, _ = np.minimum(plain, posterior_bounds(name, [*rows[:-1], {**rows[-1], "outcome": "failure"}]))
    return case(f"Life with run-outs, and its bounds: {name}", "twenty-one-parts", {}, f"estimators.life-{name}.", {
        "parameters.location.estimate": (best[0], 1e-6),
        "parameters.scale.estimate": (best[1], 1e-6),
        "parameters.mean_life.estimate": (law.mean(), 1e-6),
        "log_likelihood": (highest, 1e-7),
        "hazard": (law.pdf(3) / law.sf(3), 1e-6),
        "mean_residual_life": (integrate.quad(law.sf, 3, np.inf)[0] / law.sf(3), 1e-6),
        "covariance.location.location": (matrix[0, 0], 1e-5),
        "covariance.location.scale": (matrix[0, 1], 1e-5),
        "parameters.scale.upper": (plain[2], 2e-3),
        "parameters.b10.lower": (b10, 2e-3),
        "reliability_index.lower": (index, 2e-3),
    })


def exact_case() -> Case:
    rows = [row for row in read_rows("twenty-one-parts") if row["outcome"] == "failure"]
    logs, root = np.log(column(rows, "cycles")), np.sqrt(len(rows))
    factor = stats.nct.ppf(0.9, len(rows) - 1, root * stats.norm.ppf(0.9)) / root
    return case("Lognormal life without run-outs: the exact tolerance limit", "twenty-one-parts", {"results": rows},
                "estimators.life-lognormal.", {"parameters.b10.lower": (np.exp(logs.mean() - factor * logs.std(ddof=1)), 1e-3)})


def eyring_case() -> Case:
    rows = read_rows("heat-and-vibration")
    kelvin = column(rows, "temperature") + 273.15

    def factors(x: Array) -> Array:
        return (column(rows, "load") / 2) ** x[2] * kelvin / 298.15 * np.exp(x[3] / 8.617333262e-5 * (1 / 298.15 - 1 / kelvin))

    best, highest = maximise(lambda x: float(log_likelihood(LAWS["weibull"](x[0] - np.log(factors(x)), x[1]), rows)), [7, 0.5, 1.5, 0.3])
    return case("Weibull life under the Eyring law", "heat-and-vibration", {"model": {"stresses": {"load": "power", "temperature": "eyring"}}},
                "estimators.life-weibull.", {
                    "parameters.characteristic_life.estimate": (np.exp(best[0]), 1e-5),
                    "parameters.activation_energy.estimate": (best[3], 1e-5),
                    "conditions.6.acceleration_factor": (factors(best).max(), 1e-5),
                    "log_likelihood": (highest, 1e-7),
                })


def profile_case() -> Case:
    rows = read_rows("constant-amplitude")

    def at(location: float, scale: float, slope: float) -> float:
        return float(log_likelihood(LAWS["lognormal"](location - slope * np.log(column(rows, "load") / 10), scale), rows))

    best, highest = maximise(lambda x: at(*x), [17, 0.4, 8])

    def miss(log_b10: float) -> float:
        held = maximise(lambda x: at(log_b10 + stats.norm.ppf(0.9) * x[0], *x), list(best[1:]))[1]
        return float(2 * (highest - held) - stats.norm.ppf(0.9) ** 2)

    log_b10 = best[0] - stats.norm.ppf(0.9) * best[1]
    bound = np.exp(optimize.brentq(miss, log_b10 - 1.5, log_b10, xtol=1e-6))
    return case("Life on a strength campaign: a profile bound", "constant-amplitude", {}, "estimators.life-lognormal.",
                {"parameters.b10.lower": (bound, 2e-4)})


def simulated(lives: dict[str, Array], stop: float) -> Rows:
    """Each part breaks in the mode that comes first."""
    rows: Rows = []
    for part in zip(*lives.values()):
        life, mode = min(zip(part, lives))
        rows.append({"cycles": round(life), "outcome": "failure", "mode": mode} if life < stop else
                    {"cycles": stop, "outcome": "runout"})
    return rows


def life_test(rows: Rows, **model: str) -> Case:
    return {"component": {"name": "Simulated"}, "protocol": {"type": "life-test"}, "results": rows,
            "model": {"distribution": "weibull", **model}, "target": {"cycles": 300, "risk": 0.2}}


def ranks(count: int) -> Array:
    return (np.arange(count) + 0.5) / count


def populations_case(name: str, rest: Array, start: list[float]) -> Case:
    rows = simulated({"crack": np.concatenate([stats.weibull_min(2, scale=400).ppf(ranks(10)), rest])}, 3000)
    cycles, failed = column(rows, "cycles"), column(rows, "outcome") == "failure"

    def mixed(x: Array, function: str, at: Array) -> Array:
        second = getattr(LAWS["weibull"](*x[3:]), function)(at) if len(x) > 3 else 0
        return x[0] * getattr(LAWS["weibull"](*x[1:3]), function)(at) + (1 - x[0]) * second

    def at(x: Array) -> float:
        return float(np.log(np.where(failed, mixed(x, "pdf", cycles), 1 - mixed(x, "cdf", cycles))).sum())

    best, highest = maximise(at, start)
    return case(f"Two populations, on simulated results: {name}", life_test(rows), {}, f"estimators.life-{name}.", {
        "parameters.share.estimate": (best[0], 1e-5),
        "parameters.shape.estimate": (1 / best[2], 1e-5),
        "log_likelihood": (highest, 1e-7),
        "failure_probability.estimate": (mixed(best, "cdf", 300), 1e-5),
        "parameters.b10.estimate": (optimize.brentq(lambda life: mixed(best, "cdf", life) - 0.1, 1, 3000), 1e-5),
        "covariance.share.share": (covariance(at, best)[0, 0], 1e-4),
    })


def modes_case() -> Case:
    shuffled = ranks(20)[7 * np.arange(20) % 20]
    rows = simulated({"seal": stats.weibull_min(0.8, scale=2500).ppf(ranks(20)),
                      "wear": stats.weibull_min(4, scale=1000).ppf(shuffled)}, 1200)
    laws = {}
    for mode in ("seal", "wear"):
        own = [{**row, "outcome": "failure" if row.get("mode") == mode else "runout"} for row in rows]
        laws[mode] = LAWS["weibull"](*maximise(lambda x: float(log_likelihood(LAWS["weibull"](*x), own)), [7, 0.6])[0])

    def failed(life: float) -> float:
        return float(1 - laws["seal"].sf(life) * laws["wear"].sf(life))

    return case("Competing failure modes, on simulated results", life_test(rows, modes="competing"), {}, "", {
        "modes.seal.estimators.life-weibull.parameters.shape.estimate": (laws["seal"].args[0], 1e-6),
        "modes.wear.estimators.life-weibull.parameters.shape.estimate": (laws["wear"].args[0], 1e-6),
        "decision.criteria.failure_probability.estimate": (failed(300), 1e-6),
        "decision.fit.parameters.b10.estimate": (optimize.brentq(lambda life: failed(life) - 0.1, 1, 1200), 1e-6),
        "modes.seal.without.b10": (laws["wear"].ppf(0.1), 1e-6),
    })


def main() -> None:
    cases = [one_condition_case(name) for name in LAWS]
    cases += [exact_case(), eyring_case(), profile_case(), modes_case(),
              populations_case("limited", np.full(20, np.inf), [0.3, 6, 0.5]),
              populations_case("mixture", stats.weibull_min(5, scale=2500).ppf(ranks(15)), [0.4, 6, 0.5, 7.8, 0.2])]
    print("# Written by independent_life.py.")
    yaml.safe_dump(cases, sys.stdout, sort_keys=False, default_flow_style=None, width=110)


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        main()
