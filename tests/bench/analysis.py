"""`qualify analyse` on campaigns of the usual sizes."""
import json
import random
import statistics
from collections.abc import Iterator
from pathlib import Path

import yaml

from harness import ROOT, SIGNED, SPECS, Bench, Figure, in_turns, under

LAMINATE_PANEL = ROOT.parent / "shared" / "cases" / "sn-laminate-panel.yaml"


def small_examples(bench: Bench) -> Iterator[Path]:
    for path in sorted(SPECS.glob("*.yaml")):
        tests = json.loads(bench.qualify("analyse", path).output)["tests"]
        if tests["specimens"] in (7, 8):
            yield path


def examples(bench: Bench) -> Iterator[Figure]:
    every = sorted(SPECS.glob("*.yaml")) + [SPECS / "components" / "knuckle.yaml"]
    times = {path: bench.repeat(9, "analyse", path).milliseconds for path in every}
    paths = list(small_examples(bench))
    median = statistics.median(times[path] for path in paths)
    yield under(f"`analyse`, median of {len(paths)} small examples", median, 50, "ms")
    longest = max(times, key=times.__getitem__)
    yield under(f"`analyse`, slowest of all ({longest.stem})", times[longest], 100, "ms")

    builds = {path.stem: bench.repeat(3, "build", path, *SIGNED) for path in paths}
    slowest = max(builds, key=lambda name: builds[name].seconds)
    largest = max(builds, key=lambda name: builds[name].megabytes)
    yield under(f"Signed `build`, slowest ({slowest})", builds[slowest].seconds, 0.4, "s")
    yield under(f"Signed `build`, largest ({largest})", builds[largest].megabytes, 40, "MB")


def priors(bench: Bench) -> Iterator[Figure]:
    informed = SPECS / "control-arm.yaml"
    campaign = yaml.safe_load(informed.read_text(encoding="utf-8"))
    del campaign["priors"]
    campaign["results"] = str(SPECS / campaign["results"])
    bare = bench.write("bare.yaml", yaml.safe_dump(campaign))
    with_them, without = in_turns(
        15, lambda: bench.qualify("analyse", informed), lambda: bench.qualify("analyse", bare)
    )
    yield under("Three priors with weighting add", with_them.milliseconds - without.milliseconds, 50, "ms")


def simulated_curve() -> str:
    """25 specimens at each of five loads, each with a fatigue limit of its own."""
    chance = random.Random(1)
    runout = 20_000_000
    rows = ["load,cycles,outcome"]
    for load in (270, 280, 300, 340, 380):
        for _ in range(25):
            excess = max(load - chance.gauss(220, 7), 1)
            life = round(3e15 * excess**-5 * chance.lognormvariate(0, 0.3))
            rows.append(f"{load},{min(life, runout)},{'failure' if life < runout else 'runout'}")
    return "\n".join(rows)


def curves(bench: Bench) -> Iterator[Figure]:
    campaign = {
        "component": {"name": "Simulated coupons", "tensile_strength": 600},
        "protocol": {"type": "constant-amplitude"},
        "target": {"fn": 230, "cycles": 1e6, "risk": 1e-4},
        "results": bench.write("curve.csv", simulated_curve()).name,
    }
    cost = bench.repeat(5, "analyse", bench.write("curve.yaml", json.dumps(campaign)))
    fits = json.loads(cost.output)["estimators"]
    fitted = sum(name.startswith("sn-") and fit["status"] == "ok" for name, fit in fits.items())
    yield under(f"125 simulated specimens, {fitted} S-N curves", cost.seconds, 1, "s")
    if LAMINATE_PANEL.exists():
        yield under("The measured laminate panel", bench.repeat(5, "analyse", LAMINATE_PANEL).seconds, 1, "s")
