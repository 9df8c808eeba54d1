"""usage: recheck.py SCRIPT

Runs one of the independent scripts, and exits 1 unless it gives the cases that its YAML file stores. So a stored
reference cannot have come from anywhere else. Libraries may move a value by a fifth of its margin.
"""
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml


def differences(stored: dict[str, Any], fresh: dict[str, Any]) -> list[str]:
    if {**stored, "values": list(stored["values"])} != {**fresh, "values": list(fresh["values"])}:
        return [f"{stored['title']}: it is not the same case"]
    return [f"{stored['title']}: {path} is stored as {value}, not {fresh['values'][path][0]}"
            for path, (value, margin) in stored["values"].items()
            if margin != fresh["values"][path][1] or not abs(value - fresh["values"][path][0]) <= margin / 5 * (abs(value) or 1)]


def main(script: str) -> int:
    heading = f"# Written by {Path(script).name}.\n"
    texts = (file.read_text(encoding="utf-8") for file in Path(script).parent.glob("*.yaml"))
    stored = yaml.safe_load(next(text for text in texts if text.startswith(heading)))
    fresh = yaml.safe_load(subprocess.run([sys.executable, "-B", script], stdout=subprocess.PIPE, check=True).stdout)
    found = [line for pair in zip(stored, fresh, strict=True) for line in differences(*pair)]
    print("\n".join(found) or f"{script} gives its {len(stored)} stored cases")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
