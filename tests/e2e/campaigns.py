"""Small campaigns written from Python values, for the tests of the statistics."""
import copy
import csv

import yaml

from harness import SAMPLES, SPECS, analyse, write

TARGET = {"fn": 10, "risk": 1e-6}


def example(name):
    """A campaign of specs/ that can be changed, and written as JSON anywhere."""
    text = (SPECS / f"{name}.yaml").read_text("utf-8").replace("../samples", str(SAMPLES))
    campaign = yaml.safe_load(text)
    campaign.get("report", {}).pop("date", None)
    return campaign


def sample(name):
    with open(SAMPLES / f"{name}.csv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    return [{**row, "load": float(row["load"]), "cycles": float(row["cycles"])} for row in rows]


def broken_at(*strengths):
    """Each part breaks at exactly the target's cycles, so its load is its strength at any slope."""
    return [{"load": load, "cycles": 1e6, "outcome": "failure"} for load in strengths]


def campaign_file(folder, results, protocol="locati-plus", target=None, **sections):
    campaign = {
        "component": {"name": "Test part"},
        "protocol": protocol if isinstance(protocol, dict) else {"type": protocol},
        "target": {**TARGET, **(target or {})},
        "results": copy.deepcopy(results),
        **sections,
    }
    return write(folder / "campaign.yaml", yaml.safe_dump(campaign))


def analysed(folder, results, *arguments, **sections):
    return analyse(campaign_file(folder, results, *arguments, **sections))


def codes(remarks):
    return [remark["code"] for remark in remarks]
