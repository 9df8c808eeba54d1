"""usage: bench.py PROGRAM [BENCHMARK...]

Prints each figure with its target; docs/performance.md gives the methods. A missed target is no
error. Without names, all are run and the table in that page is rewritten.
"""
import os
import platform
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import analysis
import dossier
import scaling
import signals
import simulation
import slowest
from harness import PROCESSORS, ROOT, Bench, Figure

PAGE = ROOT / "docs" / "performance.md"
BEGIN, END = "<!-- make bench: begin -->\n", "<!-- make bench: end -->\n"
BENCHMARKS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "dossier": dossier.against_markdown,
    "batch": dossier.batch,
    "examples": analysis.examples,
    "priors": analysis.priors,
    "curves": analysis.curves,
    "slowest": slowest.measure,
    "rows": scaling.rows,
    "signals": signals.measure,
    "simulation": simulation.measure,
}


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    return (
        f"{model[1] if model else platform.machine()}, {len(PROCESSORS)} cores, {system}; "
        f"load average {os.getloadavg()[0]:.1f} at the start."
    )


def table(figures: list[Figure]) -> str:
    verdicts = {True: "yes", False: "**no**", None: ""}
    rows = [("Figure", "Measured", "Target", "Met")]
    rows += [(figure.name, figure.value, figure.target, verdicts[figure.is_met]) for figure in figures]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in rows]
    lines.insert(1, "|" + "|".join("-" * (width + 2) for width in widths) + "|")
    return "\n".join(lines)


def rewrite_page(report: str) -> None:
    before, rest = PAGE.read_text(encoding="utf-8").split(BEGIN)
    PAGE.write_text(before + BEGIN + report + END + rest.split(END)[1], encoding="utf-8")


def main(program: str, *names: str) -> None:
    if not set(names) <= set(BENCHMARKS):
        sys.exit(f"the benchmarks are {', '.join(BENCHMARKS)}")
    machine = hardware()
    figures: list[Figure] = []
    for name in names or BENCHMARKS:
        print(f"measure {name}", file=sys.stderr)
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(Path(program).resolve(), Path(folder))
            bench.qualify("keygen", "--name", "Benchmark", "-o", "keys")
            figures += BENCHMARKS[name](bench)

    report = f"{table(figures)}\n\n{machine}\n"
    print(f"\n{report}", end="")
    if not names:
        rewrite_page(report)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
