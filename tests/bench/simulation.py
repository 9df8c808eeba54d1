"""`qualify simulate` on one core and on two, against R's survreg in a loop."""
import json
import math
import statistics
import sys
from collections.abc import Iterator

from harness import HERE, SPECS, Bench, Cost, Figure, at_least, in_turns, plain

STUDY = SPECS / "studies" / "speed.yaml"
R_RUNS = 2000
VERDICTS = """{truth: {risk: 1e-6, cv: 0.08}, protocol: %s, model: {slope: fit},
target: {fn: 100, risk: 1e-6}, estimators: [], runs: 5000}"""
PROTOCOLS = {
    "a Locati+ of 7": "{type: locati-plus, specimens: 7}",
    "a staircase of 15": "{type: staircase, specimens: 15}",
}


def measure(bench: Bench) -> Iterator[Figure]:
    def simulate(cores: int) -> Cost:
        return bench.qualify("simulate", STUDY, "--json", "--jobs", cores, cores=cores)

    one, two = in_turns(5, lambda: simulate(1), lambda: simulate(2))
    study = json.loads(one.output)
    ours = one.seconds / study["runs"]

    outputs = [bench.run("Rscript", HERE / "simulation.R", R_RUNS, cores=1).output.split() for _ in range(3)]
    theirs = statistics.median(float(output[0]) for output in outputs) / R_RUNS
    mean, sd = map(float, outputs[0][1:])
    slope = study["cells"][0]["estimators"]["life-lognormal"]["parameters"]["slope"]
    if abs(mean - slope["mean"]) > 4 * math.hypot(sd / math.sqrt(R_RUNS), slope["mean_error"]):
        sys.exit("the mean slopes of qualify and survreg differ, so their times cannot be compared")

    yield plain("Simulating and fitting a 50-part staircase", 1e6 * ours, "µs")
    yield at_least("Simulation on one core against `survreg`", theirs / ours, 100, "×")
    for name, protocol in PROTOCOLS.items():
        path = bench.write("verdicts.yaml", VERDICTS % protocol)
        verdicts = bench.qualify("simulate", path, "--json", "--jobs", 1, cores=1)
        yield plain(f"A verdict on {name} with a fitted slope", 1e6 * verdicts.seconds / json.loads(verdicts.output)["runs"], "µs")
    yield at_least("Simulation on two cores against one", one.seconds / two.seconds, 1.8, "×")
