"""The dossiers whose PDF and HTML are inspected: the examples, and simulated awkward campaigns."""
import csv
import functools
import json
import random
import struct
import tempfile
import zlib
from pathlib import Path

import yaml

from harness import SPECS, qualify, write

MARKUP = "<b>|*{{x}}*_~a~ `it's` [a](b) &amp;"
CHINESE = "前下摆臂"
LONG_NAME = ("Front lower suspension wishbone with a forged ball-joint housing " * 4)[:200].strip()
LONG_WORD = "W" * 200
DATE = {"SOURCE_DATE_EPOCH": "1773273600"}
FOLDER = tempfile.TemporaryDirectory()

AWKWARD = {
    "long-name": {"name": LONG_NAME, "specimen": LONG_NAME[:60], "report": {"paper": "letter"}},
    "long-word": {"name": LONG_WORD, "specimen": LONG_WORD[:60]},
    "many": {"count": 300, "report": {"detail": "full"}},
    "tiny-loads": {"scale": 1e-3, "report": {"language": "fr", "paper": "letter"}},
    "huge-loads": {"scale": 1e9},
    "accents": {"name": f"Bielle Ærø Łódź {CHINESE}", "specimen": "試件 é",
                "report": {"language": "fr", "detail": "full"}},
    "markup": {"name": MARKUP, "specimen": MARKUP, "report": {"logo": "photo.png", "sections": ["own.md"]}},
}
EXAMPLES = sorted(path.stem for path in SPECS.glob("*.yaml") if "results" in yaml.safe_load(path.read_text("utf-8")))
NAMES = EXAMPLES + list(AWKWARD)

OWN_SECTION = """## Fracture surfaces

<script>alert(1)</script> <img src="https://example.org/a.png"> [Rig](https://example.org/it's)

![A grey test card](photo.png)
"""


def grey_png(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    rows = chunk(b"IDAT", zlib.compress((b"\0" + b"\x80" * width) * height))
    return b"\x89PNG\r\n\x1a\n" + header + rows + chunk(b"IEND", b"")


def locati_rows(count, scale, specimen):
    """Miner's rule with slope 8 on steps of 300,000 cycles, for strengths of 1.5 ± 0.08 × scale."""
    generator = random.Random(1)
    for number in range(1, count + 1):
        strength, load, damage = generator.gauss(1.5, 0.08), 1.3, 0.0
        while damage < 1:
            life = 1e6 * (strength / load) ** 8
            cycles = min(300_000, round((1 - damage) * life) + 1)
            damage += cycles / life
            yield f"{specimen} {number}", f"{load * scale:.6g}", cycles, "failure" if damage >= 1 else "runout"
            load += 0.1


def write_awkward(folder, name="Control arm", specimen="S", count=7, scale=10, report=None):
    write(folder / "own.md", OWN_SECTION)
    (folder / "photo.png").write_bytes(grey_png(1200, 500))
    with open(folder / "results.csv", "w", newline="", encoding="utf-8") as table:
        csv.writer(table).writerows([("specimen", "load", "cycles", "outcome"), *locati_rows(count, scale, specimen)])
    campaign = {
        "component": {"name": name, "reference": name, "phase": "Simulated", "details": {name: name}},
        "units": {"load": "N"},
        "protocol": {"type": "locati"},
        "results": "results.csv",
        "target": {"fn": scale, "risk": 1e-6, "design_cv": 0.08, "max_cv": 0.12},
        "report": {"number": name[:40], "authors": [name], **(report or {})},
    }
    return write(folder / f"{folder.name}.yaml", json.dumps(campaign, ensure_ascii=False))


def campaign_file(name):
    if name in AWKWARD:
        return write_awkward(Path(FOLDER.name) / "campaigns" / name, **AWKWARD[name])
    return SPECS / f"{name}.yaml"


@functools.cache
def dossier(name):
    """The folder of that campaign's unsigned dossier, built once."""
    run = qualify("build", campaign_file(name), "-o", FOLDER.name, env=DATE)
    assert "no installed font" not in run.stderr
    return Path(FOLDER.name) / name
