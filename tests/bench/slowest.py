"""The slowest kinds of campaign of up to 50 specimens that a sweep of protocols and estimators found."""
import json
import math
import random
from collections.abc import Iterator

from harness import Bench, Figure, under

CUSTOMERS = {"risk": 1e-4, "cycles": 1e6, "service": {"loads": [50, 55, 47, 60, 52, 58, 49, 54]}}
SCATTERED = {"fn": 2, "cycles": 300, "risk": 0.05, "service": {"cv": 0.15}}
OUTCOMES = {True: "failure", False: "runout"}


def outcomes(chance: random.Random) -> list[str]:
    rows, load = ["load,outcome"], 100
    for _ in range(50):
        has_failed = load > chance.gauss(100, 8)
        rows.append(f"{load},{OUTCOMES[has_failed]}")
        load += -8 if has_failed else 8
    return rows


def lives_with_limit(chance: random.Random) -> list[str]:
    rows = ["load,cycles,outcome"]
    for load in (92, 100, 108, 130, 160) * 10:
        life = 1e6 * (100 / load) ** 6 * chance.lognormvariate(0, 0.3) if load > chance.gauss(100, 8) else math.inf
        rows.append(f"{load},{min(life, 1e7):.0f},{OUTCOMES[life < 1e7]}")
    return rows


def accelerated_lives(chance: random.Random, count: int, stresses: int, modes: int) -> list[str]:
    rows = [",".join(["load", "temperature", "humidity"][:stresses]) + ",cycles,outcome,mode"]
    for i in range(count):
        levels = [(4, 8, 12)[i % 3], (60, 100)[i // 3 % 2], (40, 80)[i // 2 % 2]][:stresses]
        log_life = 9 - 1.5 * math.log(levels[0]) - sum(0.015 * (level - 50) for level in levels[1:])
        life, mode = min((chance.weibullvariate(math.exp(log_life), 2.5), name) for name in ("crack", "wear")[:modes])
        rows.append(f"{','.join(map(str, levels))},{min(life, 1000):.1f},{OUTCOMES[life < 1000]},{mode * (life < 1000)}")
    return rows


def measure(bench: Bench) -> Iterator[Figure]:
    def slow(name: str, protocol: str, rows: list[str], **sections: object) -> Figure:
        table = bench.write("slow.csv", "\n".join(rows))
        campaign = {"component": {"name": "Simulated"}, "protocol": {"type": protocol}, "results": table.name}
        cost = bench.repeat(3, "analyse", bench.write("slow.yaml", json.dumps(campaign | sections)))
        return under(name, cost.seconds, 1, "s")

    yield slow(
        "50 outcomes, three distributions, customers", "staircase", outcomes(random.Random(1)),
        model={"distribution": ["normal", "lognormal", "weibull"]}, target=CUSTOMERS,
    )
    yield slow(
        "50 lives, `bayes`, Weibull, customers", "constant-amplitude", lives_with_limit(random.Random(1)),
        model={"distribution": "weibull"}, target=CUSTOMERS, decision={"estimator": "bayes"},
        priors={"mean": [85, 115], "cv": [0.04, 0.12], "slope": [6, 10]},
    )
    yield slow(
        "50 lives, `sn-random-limit`, customers", "constant-amplitude", lives_with_limit(random.Random(1)),
        target=CUSTOMERS, decision={"estimator": "sn-random-limit"},
    )
    yield slow(
        "50 lives, competing modes, scattered load", "accelerated-life", accelerated_lives(random.Random(1), 50, 1, 2),
        model={"distribution": "weibull", "modes": "competing"}, target=SCATTERED,
    )
    yield slow(
        "8 lives, `bayes-life`, three stresses", "accelerated-life", accelerated_lives(random.Random(1), 8, 3, 1),
        model={"distribution": "lognormal", "stresses": {"load": "power", "temperature": "arrhenius", "humidity": "linear"}},
        target=SCATTERED | {"conditions": {"temperature": 25, "humidity": 30}}, decision={"estimator": "bayes-life"},
        priors={"slope": [1, 2.5], "scale": [0.3, 0.8], "activation_energy": [0.1, 0.5]},
    )
