"""Works out the comparison of groups with NumPy and SciPy, and prints it as groups.yaml.

Complete lognormal lives take the textbook analysis of covariance, by least squares. Weibull lives with
run-outs take one Nelder-Mead search over all parameters.
"""
import sys
from typing import Any

import numpy as np
import yaml
from scipy import optimize, stats

Array = Any
Case = dict[str, Any]

SOURCE = "NumPy and SciPy on simulated results, by tests/validation/independent_groups.py"
NAMES = ["as welded", "ground", "peened"]
GROUPS = np.repeat([0, 1, 2], 6)
LOADS = np.array([300, 300, 250, 250, 200, 200, 320, 320, 270, 270, 230, 230, 340, 300, 300, 260, 260, 220])
MEMBERS = np.eye(3)[GROUPS]


def case(title: str, campaign: Case, values: dict[str, float], margin: float) -> Case:
    rounded = {path: [float(f"{value:.8g}"), margin] for path, value in values.items()}
    return {"title": title, "source": SOURCE, "campaign": {"component": {"name": "Part"}, **campaign}, "values": rounded}


def regress(columns: Array, lives: Array) -> tuple[Array, float, int]:
    """The coefficients, the sum of squares and its degrees of freedom."""
    coefficients, squares, rank, _ = np.linalg.lstsq(columns, lives, rcond=None)
    return coefficients, float(squares[0]), len(lives) - int(rank)


def f_test(narrow: tuple[Array, float, int], wide: tuple[Array, float, int]) -> float:
    degrees = narrow[2] - wide[2]
    return float(stats.f.sf((narrow[1] - wide[1]) / degrees / (wide[1] / wide[2]), degrees, wide[2]))


def covariance_case(generator: np.random.Generator) -> Case:
    cycles = np.round(np.exp(12 + np.array([0, 0.2, 0.5])[GROUPS] - 4 * np.log(LOADS / 300) + generator.normal(0, 0.25, 18)))
    x, y = np.log(LOADS), np.log(cycles)
    columns = np.column_stack([MEMBERS, -x])
    same, parallel = regress(np.column_stack([np.ones(18), -x]), y), regress(columns, y)
    apart = regress(np.hstack([MEMBERS, -MEMBERS * x[:, None]]), y)
    contrast = np.array([-1, 0, 1, 0])
    error = np.sqrt(parallel[1] / parallel[2] * contrast @ np.linalg.inv(columns.T @ columns) @ contrast)
    shift, slope = contrast @ parallel[0], parallel[0][3]
    rows = [{"group": NAMES[g], "load": int(s), "cycles": int(n)} for g, s, n in zip(GROUPS, LOADS, cycles)]
    values = {
        "groups.1.estimators.sn-basquin.parameters.slope.estimate": apart[0][4],
        "group_comparison.slope": slope,
        "group_comparison.common_slope.p_value": f_test(parallel, apart),
        "group_comparison.common_position.p_value": f_test(same, parallel),
        "groups.2.life_factor.estimate": np.exp(shift),
        "groups.2.life_factor.lower": np.exp(shift - stats.t.ppf(0.9, parallel[2]) * error),
        "groups.2.load_factor.estimate": np.exp(shift / slope),
    }
    campaign = {"protocol": {"type": "constant-amplitude"}, "target": {"fn": 100, "risk": 1e-4}, "results": rows}
    return case("Groups of S-N results: analysis of covariance", campaign, values, 1e-5)


def weibull_case(generator: np.random.Generator) -> Case:
    cycles = np.minimum(np.round(np.array([1000, 1300, 1800])[GROUPS] * generator.weibull(2.5, 18)), 1600)
    failed = cycles < 1600

    def best(places: Array, shapes: Array) -> Any:
        """Each part takes the characteristic life and the shape with these indices."""

        def loss(point: Array) -> float:
            life = stats.weibull_min(np.exp(point[3:])[shapes], scale=np.exp(point[:3])[places])
            return -float(np.sum(np.where(failed, life.logpdf(cycles), life.logsf(cycles))))

        options = {"xatol": 1e-8, "fatol": 1e-12, "maxfev": 20000, "adaptive": True}
        return optimize.minimize(loss, [7, 7, 7, 1, 1, 1], method="Nelder-Mead", options=options)

    same, parallel, apart = best(0 * GROUPS, 0 * GROUPS), best(GROUPS, 0 * GROUPS), best(GROUPS, GROUPS)
    rows = [{"group": NAMES[g], "cycles": int(n), "outcome": "failure" if n < 1600 else "runout"} for g, n in zip(GROUPS, cycles)]
    values = {
        "groups.0.estimators.life-weibull.parameters.shape.estimate": np.exp(apart.x[3]),
        "group_comparison.common_position.statistic": 2 * (same.fun - parallel.fun),
        "group_comparison.common_scatter.statistic": 2 * (parallel.fun - apart.fun),
        "groups.2.life_factor.estimate": np.exp(parallel.x[2] - parallel.x[0]),
    }
    campaign = {"protocol": {"type": "life-test"}, "model": {"distribution": "weibull"},
                "target": {"cycles": 100, "risk": 0.1}, "results": rows}
    return case("Groups of Weibull lives with run-outs", campaign, values, 1e-5)


def main() -> None:
    generator = np.random.default_rng(1)
    print("# Written by independent_groups.py.")
    cases = [covariance_case(generator), weibull_case(generator)]
    yaml.safe_dump(cases, sys.stdout, sort_keys=False, default_flow_style=None, width=110)


if __name__ == "__main__":
    main()
