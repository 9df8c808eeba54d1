"""Stores what a release promises, for tests/e2e/test_compatibility.py to hold later versions to.

usage: release.py PROGRAM

It writes a folder beside this file, named after the program's version.
"""
import json
import os
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RELEASES = Path(__file__).resolve().parent
ROOT = RELEASES.parents[1]
SPECS = ROOT / "specs"
CAMPAIGN = SPECS / "control-arm.yaml"
COMPONENT = SPECS / "components/knuckle.yaml"

# Maps whose keys come from the campaign or with a remark, and are not the program's own.
OPEN_MAPS = {"details", "values", "reason_values"}
# Their fields are the same wherever they stand, and are listed once.
SHARED_SHAPES = {"criteria", "fit"}

Name = tuple[str, str]  # a place, as "command.build", and a name in it, as "--gate"


def run(program: str, *arguments: str | Path) -> str:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("QUALIFY_")}
    environment["no_proxy"] = "127.0.0.1"  # where the time-stamping authority answers
    return subprocess.run([program, *arguments], env=environment, stdout=subprocess.PIPE, text=True,
                          check=True).stdout


def command_names(program: str) -> Iterator[Name]:
    for command in re.findall(r"^  (\w+)  ", run(program, "--help"), re.MULTILINE):
        yield "commands", command
        for letter, option in re.findall(r"^  (?:(-\w),|   ) (--[\w-]+)", run(program, "help", command),
                                         re.MULTILINE):
            yield from ((f"commands.{command}", name) for name in (letter, option) if name)


def schema_names(file: str, node: Any, place: str) -> Iterator[Name]:
    """The keys, and the words that they take. Other tests hold the schemas to the program."""
    if not isinstance(node, dict) or node.get("$ref") == "#":  # a case has a campaign's keys
        return
    if "$ref" in node:
        other, pointer = node["$ref"].split("#/")
        target = json.loads((SPECS / (other or file)).read_text())
        for step in pointer.split("/"):
            target = target[step]
        yield from schema_names(other or file, target, place)
    yield from ((place, f"={word}") for word in node.get("enum", []) if isinstance(word, str))
    for key, child in node.get("properties", {}).items():
        yield place, key
        yield from schema_names(file, child, f"{place}.{key}")
    for child in [node.get("items"), node.get("additionalProperties"), *node.get("anyOf", []),
                  *node.get("oneOf", []), *node.get("allOf", [])]:
        yield from schema_names(file, child, place)


def field_names(value: Any, place: str) -> Iterator[Name]:
    if isinstance(value, list):
        for item in value:
            yield from field_names(item, place)
    elif isinstance(value, dict):
        for key, child in value.items():
            yield place, key
            shape = "fit" if place == "results.estimators" else key
            if key not in OPEN_MAPS:
                yield from field_names(child, shape if shape in SHARED_SHAPES else f"{place}.{key}")


def template_names(program: str) -> Iterator[Name]:
    """The parts, and the codes that have words."""
    with tempfile.TemporaryDirectory() as work:
        run(program, "templates", work, "--language", "en")
        for part in Path(work).glob("*/**/*.md"):
            _language, *folders, name = part.relative_to(work).with_suffix("").parts
            yield "/".join(["parts", *folders]), name
        for phrases in Path(work).glob("en/phrases/*.txt"):
            yield from re.findall(r"^(finding|assumption|reason)\.([\w-]+):", phrases.read_text(encoding="utf-8"),
                                  re.MULTILINE)


def chart_names() -> Iterator[Name]:
    for source in (ROOT / "generator/report/charts").rglob("*.c"):
        for table in re.findall(r"^const NamedChart \w+\[\] = \{(.*?)\};", source.read_text(encoding="utf-8"),
                                re.MULTILINE | re.DOTALL):
            yield from (("charts", name) for name in re.findall(r'\{(?:\.name = )?"([\w-]+)"', table))


def current_names(program: str) -> set[Name]:
    names = {*command_names(program), *template_names(program), *chart_names()}
    for kind in ("campaign", "study"):
        file = f"{kind}.schema.json"
        names.update(schema_names(file, json.loads((SPECS / file).read_text()), kind))
    for example in SPECS.glob("*.yaml"):
        names.update(field_names(json.loads(run(program, "analyse", example)), "results"))
    component = json.loads(run(program, "analyse", COMPONENT))
    names.update(field_names({**component, "cases": None}, "component"))  # each case has a campaign's fields
    phases = sorted(SPECS.glob("wishbone-phase-*.yaml"))
    names.update(field_names(json.loads(run(program, "diff", *phases, "--json")), "diff"))
    return names


def names_to_text(names: set[Name]) -> str:
    places: dict[str, list[str]] = {}
    for place, name in sorted(names):
        places.setdefault(place, []).append(name)
    return "".join(f"{place}: {' '.join(members)}\n" for place, members in places.items())


def names_from_text(text: str) -> set[Name]:
    lines = (line.split(": ") for line in text.splitlines())
    return {(place, name) for place, members in lines for name in members.split()}


def write_dossiers(program: str, release: Path) -> None:
    """A campaign's dossier, time-stamped and approved, and a component's, only signed.

    The private keys go with the temporary folder.
    """
    time_authority = runpy.run_path(str(ROOT / "tests/support/time_authority.py"))["TimeAuthority"]
    with tempfile.TemporaryDirectory() as temporary, time_authority(Path(temporary, "clock"), "Fixture clock") as clock:
        work = Path(temporary)

        def identity(name: str) -> list[str | Path]:
            run(program, "keygen", "--name", name, "-o", work / name)
            return ["--key", work / name / "signer.key", "--cert", work / name / "signer.crt"]

        def store(name: str, campaign: Path, *options: str | Path) -> None:
            run(program, "build", campaign.relative_to(ROOT), "-o", work / "out", *options)
            shutil.copytree(work / "out" / campaign.stem, release / name)

        signer, approver = identity("Compatibility fixture"), identity("Fixture approver")
        store("dossier", CAMPAIGN, *signer, "--timestamp", clock.url)
        store("component", COMPONENT, *signer)
        trusted = release / "ca.crt"
        trusted.write_text("".join(path.read_text() for path in [*sorted(work.glob("*/ca.crt")), clock.certificate]))
        run(program, "approve", release / "dossier", *approver, "--trust", trusted, "--role", "Head of validation",
            "--timestamp", clock.url)


def write_release(program: str, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        release = work / "release"
        write_dossiers(program, release)
        (release / "names.txt").write_text(names_to_text(current_names(program)), encoding="utf-8")
        shutil.copytree(release, folder)
        run(program, "templates", work / "templates")
        shutil.make_archive(str(RELEASES / "templates" / folder.name), "xztar", work / "templates")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = os.path.abspath(sys.argv[1])
    folder = RELEASES / run(program, "--version").split()[1]
    if folder.exists():
        sys.exit(f"{folder} is already there, and is never overwritten; raise VERSION in the Makefile")
    os.chdir(ROOT)  # so that the dossier names no path of this machine
    write_release(program, folder)
    print(f"Wrote {folder.relative_to(ROOT)}; commit it.")


if __name__ == "__main__":
    main()
