"""How the cost of `qualify analyse` grows with the results table, up to the largest allowed."""
import json
import random
from collections.abc import Iterator
from itertools import pairwise

from harness import SIGNED, Bench, Cost, Figure, plain, under

SIZES = (2_000, 20_000, 200_000)
CAMPAIGN = {
    "component": {"name": "Simulated coupons"},
    "protocol": {"type": "constant-amplitude"},
    "target": {"fn": 8, "cycles": 1e6, "risk": 1e-6},
    "results": "rows.csv",
}


def simulated_rows(count: int) -> str:
    """One specimen a row: lognormal strength and a slope of 8, at five loads."""
    chance = random.Random(1)
    runout = 2_000_000
    lines = ["specimen,load,cycles,outcome"]
    for number in range(count):
        load = 14 + number % 5
        life = round(1e6 * (15 * chance.lognormvariate(0, 0.06) / load) ** 8)
        lines.append(f"S{number},{load},{min(life, runout)},{'failure' if life < runout else 'runout'}")
    return "\n".join(lines)


def rows(bench: Bench) -> Iterator[Figure]:
    campaign = bench.write("rows.yaml", json.dumps(CAMPAIGN))
    costs: dict[int, Cost] = {}
    for size in SIZES:
        bench.write("rows.csv", simulated_rows(size))
        costs[size] = bench.repeat(1 if size == SIZES[-1] else 3, "analyse", campaign)

    for few, many in pairwise(SIZES):
        step = f"From {few:,} to {many:,} rows"
        yield under(f"{step}: time", costs[many].seconds / costs[few].seconds, 12, "×")
        yield under(f"{step}: memory", costs[many].megabytes / costs[few].megabytes, 12, "×")
    build = bench.qualify("build", campaign, *SIGNED)
    yield plain(f"Signed `build` of {SIZES[-1]:,} rows: time", build.seconds, "s")
    yield under(f"Signed `build` of {SIZES[-1]:,} rows: memory", build.megabytes, 300, "MB")
