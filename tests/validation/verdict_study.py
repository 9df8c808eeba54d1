#!/usr/bin/python3 -B
"""How often the decision rule passes a borderline part, and how often it refuses or passes a good one.

Simulates the rows of verdicts/study.yaml, prints them, and exits 1 if one that must hold misses its limit by more than two simulation
errors. A row is named CAMPAIGN/TRUTH; a campaign's name alone stands for all its rows.
"""
import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from validate import FOLDER, rewrite_between_markers

DESIGN = yaml.safe_load((FOLDER / "verdicts" / "study.yaml").read_text(encoding="utf-8"))
USUAL_RUNS = 2000
MOST_PASSED = 0.12
MOST_REFUSED = 0.05
GOOD_RISK = 0.01  # of the allowed one

Study = dict[str, Any]


@dataclass
class Rate:
    share: float
    runs: int
    at_least: float = 0
    at_most: float = 1

    def misses(self, errors: float) -> bool:
        """Whether it lies beyond a limit by more than so many simulation errors."""
        limit = min(max(self.share, self.at_least), self.at_most)
        return abs(self.share - limit) > errors * math.sqrt(limit * (1 - limit) / self.runs)

    def __str__(self) -> str:
        text = f"{100 * self.share:.0f} %"
        return f"**{text}**" if self.misses(errors=2) else text


@dataclass
class Row:
    name: str
    campaign: str
    truth: str
    must_hold: bool
    rates: tuple[Rate | None, Rate, Rate]  # borderline passed, good refused, good passed

    @property
    def fails(self) -> bool:
        return self.must_hold and any(rate is not None and rate.misses(errors=2) for rate in self.rates)

    def cells(self) -> str:
        rates = " | ".join("" if rate is None else str(rate) for rate in self.rates)
        return f"{self.truth} | {'yes' if self.must_hold else ''} | {rates}"


@dataclass
class Simulator:
    program: str
    jobs: int
    most_runs: int

    def cell(self, study: Study, runs: int) -> dict[str, Any]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "study.yaml")
            path.write_text(json.dumps({**study, "estimators": [], "runs": runs}), encoding="utf-8")
            command = [self.program, "simulate", str(path), "--json", "--jobs", str(self.jobs)]
            run = subprocess.run(command, stdout=subprocess.PIPE, check=True)
        cell: dict[str, Any] = json.loads(run.stdout)["cells"][0]
        return cell

    def runs_of(self, campaign: dict[str, Any]) -> int:
        return min(int(campaign.get("runs", USUAL_RUNS)), self.most_runs)

    def verdicts(self, campaign: dict[str, Any], truth: dict[str, Any], centre: dict[str, float]) -> dict[str, float]:
        """Steps and levels that follow the parts' strength are set once that is known."""
        study = {**campaign["study"], "truth": {**campaign["study"]["truth"], **truth.get("truth", {}), **centre}}
        protocol = study["protocol"] = dict(study["protocol"])
        if "step_in_sds" in truth:
            protocol["step"] = truth["step_in_sds"] * self.cell(study, runs=1)["truth"]["sd"]
        if "levels_in_means" in campaign:
            mean = self.cell(study, runs=1)["truth"]["mean"]
            protocol["levels"] = [{"load": level * mean} for level in campaign["levels_in_means"]]
        verdicts: dict[str, float] = self.cell(study, self.runs_of(campaign))["verdicts"]
        return verdicts

    def row(self, name: str) -> Row:
        campaign_name, truth_name = name.split("/")
        campaign = DESIGN["campaigns"][campaign_name]
        runs = self.runs_of(campaign)
        if truth_name == "power":
            power = campaign["power"]
            good = self.verdicts(campaign, {}, {"mean": power["mean"]})
            title = f"mean of {power['mean'] / campaign['study']['target']['fn']:g} F_n"
            return Row(name, campaign["title"], title, True, (None, Rate(good["not-qualified"], runs, at_most=MOST_REFUSED),
                                                              Rate(good["qualified"], runs, at_least=power["at_least"])))
        truth = DESIGN["truths"][truth_name]
        risk = campaign["study"]["target"]["risk"]
        borderline = self.verdicts(campaign, truth, {"risk": risk})
        good = self.verdicts(campaign, truth, {"risk": GOOD_RISK * risk})
        rates = (Rate(borderline["qualified"], runs, at_most=MOST_PASSED), Rate(good["not-qualified"], runs, at_most=MOST_REFUSED),
                 Rate(good["qualified"], runs))
        return Row(name, campaign["title"], truth["title"], truth_name in campaign["holds"], rates)


def row_names() -> Iterator[str]:
    for name, campaign in DESIGN["campaigns"].items():
        truths = campaign["holds"] + (["power"] if "power" in campaign else []) + campaign.get("limits", [])
        yield from (f"{name}/{truth}" for truth in truths)


def table_of(rows: list[Row]) -> str:
    lines = ["| Campaign | The parts | Checked | Borderline: passed | Good: refused | Good: passed |", "|---|---|---|--:|--:|--:|"]
    for row, above in zip(rows, [None, *rows]):
        lines.append(f"| {'' if above and above.campaign == row.campaign else row.campaign} | {row.cells()} |")
    return "\n" + "\n".join(lines) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("rows", nargs="*", help="default: all")
    parser.add_argument("--page", type=Path, help="rewrite the table in this page")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--runs", type=int, default=USUAL_RUNS, help="at most so many campaigns for each rate")
    options = parser.parse_intermixed_args()
    names = [name for name in row_names() if not options.rows or {name, name.split("/")[0]} & set(options.rows)]
    if not names or (options.page and options.rows):
        parser.error(f"name rows among {', '.join(row_names())}; a page takes them all")

    simulator = Simulator(options.program, options.jobs, options.runs)
    rows = []
    for name in names:
        before = os.times().children_user
        rows.append(simulator.row(name))
        seconds = os.times().children_user - before
        print(f"{name}: {rows[-1].cells()} | {seconds:.1f} s{'  MISSES' if rows[-1].fails else ''}", flush=True)
    if options.page:
        rewrite_between_markers(options.page, "verdicts", table_of(rows))
    return int(any(row.fails for row in rows))


if __name__ == "__main__":
    sys.exit(main())
