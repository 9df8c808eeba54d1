"""Works out the bounds of a pass/fail staircase exactly, and prints them as probit.yaml.

qualify samples a thousand staircases and replaces each hypothesis by its tangent. Here every possible
staircase is listed with its probability, and likelihoods are maximised on plain grids.
"""
import sys
from collections import Counter
from typing import Any, Callable

import numpy as np
import yaml
from scipy import optimize, special

Array = Any
Hypothesis = Callable[[float], tuple[Array, Array]]

# A made-up staircase, and the service load of specs/staircase.yaml.
LOADS = [15, 14, 15, 16, 15, 16, 15, 14, 15, 16, 17, 16, 15, 16, 15, 14, 15, 14]
FAILED = [later < load for load, later in zip(LOADS, LOADS[1:] + [15])]
SERVICE_MEAN, SERVICE_SD = 10 / 1.615, 0.15 * 10 / 1.615
LEVELS = LOADS[0] + np.arange(-len(LOADS), len(LOADS) + 1.0)
SDS = np.geomspace(0.02, 15.5, 600)


def with_part(table: tuple[int, ...], level: int, broke: bool) -> tuple[int, ...]:
    """A table counts the run-outs at each level, then the failures."""
    cell = level + broke * len(LEVELS)
    return table[:cell] + (table[cell] + 1,) + table[cell + 1:]


def every_staircase() -> tuple[Array, Array]:
    """The distinct tables, and how many sequences of outcomes give each."""
    states = Counter({((0,) * 2 * len(LEVELS), len(LOADS)): 1})
    for _ in LOADS:
        following: Counter[tuple[tuple[int, ...], int]] = Counter()
        for (table, level), ways in states.items():
            following[with_part(table, level, True), level - 1] += ways
            following[with_part(table, level, False), level + 1] += ways
        states = following
    return np.array([table for table, _ in states], dtype=float), np.array(list(states.values()))


def log_chances(means: Array, sds: Array) -> Array:
    scores = (LEVELS[:, None] - means) / sds
    return special.log_ndtr(np.vstack([-scores, scores]))


TABLES, WAYS = every_staircase()
OBSERVED = np.zeros(2 * len(LEVELS))
np.add.at(OBSERVED, [load - int(LEVELS[0]) + broke * len(LEVELS) for load, broke in zip(LOADS, FAILED)], 1)
REAL = int(np.flatnonzero((TABLES == OBSERVED).all(axis=1))[0])


def free_maxima() -> tuple[Array, Array, Array]:
    highest, means, sds = np.full(len(TABLES), -np.inf), np.zeros(len(TABLES)), np.zeros(len(TABLES))
    for sd in SDS[::10]:
        grid = np.unique(np.append(15 + max(sd, 1) * np.linspace(-5, 5, 201), LEVELS[12:25, None] + sd * np.linspace(-2, 2, 41)))
        heights = TABLES @ log_chances(grid, sd)
        better = heights.max(axis=1) > highest
        highest[better], sds[better] = heights.max(axis=1)[better], sd
        means[better] = grid[heights.argmax(axis=1)][better]
    return highest, means, sds


HIGHEST, FITTED_MEANS, FITTED_SDS = free_maxima()


def bound(hypothesis: Hypothesis, fitted: Array, near: float, far: float) -> float:
    """Where the chance of a signed likelihood root as large as the real one falls to 10 %."""

    def miss(value: float) -> float:
        heights = TABLES @ log_chances(*hypothesis(value))
        roots = np.sign((fitted - value) * (near - far)) * np.sqrt(np.maximum(HIGHEST - heights.max(axis=1), 0))
        chances = WAYS * np.exp(heights[:, heights[REAL].argmax()])
        return float(chances[roots >= roots[REAL]].sum() - 0.1)

    return float(optimize.brentq(miss, near, far, xtol=1e-3))


def main() -> None:
    indices = (FITTED_MEANS - SERVICE_MEAN) / np.hypot(FITTED_SDS, SERVICE_SD)
    mean = bound(lambda value: (value, SDS), FITTED_MEANS, 15, 13)
    index = bound(lambda value: (SERVICE_MEAN + value * np.hypot(SDS, SERVICE_SD), SDS), indices, 6, 0.8)
    rows = [{"load": load, "outcome": "failure" if broke else "runout"} for load, broke in zip(LOADS, FAILED)]
    case = {
        "title": "Pass/fail bounds",
        "source": "every possible staircase, by tests/validation/independent_probit.py. "
        "The margins are those of a bootstrap of 1,000",
        "campaign": "staircase",
        "changes": {"results": rows},
        "values": {
            "estimators.probit.parameters.mean.lower": [round(mean, 3), 0.005],
            "estimators.probit.reliability_index.lower": [round(index, 3), 0.06],
        },
    }
    print("# Written by independent_probit.py.")
    yaml.safe_dump([case], sys.stdout, sort_keys=False, default_flow_style=None, width=110)


if __name__ == "__main__":
    main()
