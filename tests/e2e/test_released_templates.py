"""A user's edited copy of any template of any release still builds.

A part relies on the phrases and parts that it calls, and on what its callers give it."""
import random
import re
import tarfile

import pytest
import yaml
from harness import ROOT, SPECS, qualify, write

ARCHIVES = sorted((ROOT / "tests/compatibility/templates").glob("*.tar.xz"))
EXAMPLES = ["control-arm", "staircase", "steel-bending", "heat-and-vibration", "zero-failures", "customer-signals",
            "wishbone-step-down", "wishbone-phase-4"]
every_release = pytest.mark.parametrize("archive", ARCHIVES, ids=lambda path: path.name.removesuffix(".tar.xz"))


def files_of(archive):
    with tarfile.open(archive) as files:
        return {member.name.removeprefix("./"): files.extractfile(member).read().decode()
                for member in files if member.isfile()}


def build_with(folder, files, example, language):
    for name, text in files.items():
        write(folder / "house" / name, text + "# Edited\n" if name.endswith(".txt") else "{{! Edited }}\n" + text)
    (folder / "samples").symlink_to(ROOT / "samples")
    campaign = yaml.safe_load((SPECS / f"{example}.yaml").read_text("utf-8"))
    campaign["report"] = {"language": language, "template": "../house", "detail": "full"}
    qualify("build", write(folder / "specs/campaign.yaml", yaml.safe_dump(campaign)), "-o", folder / "out")


def names_in(files):
    phrases = {(name.split("/")[0], key) for name, text in files.items() if name.endswith(".txt")
               for key in re.findall(r"^([\w.-]+):", text, re.MULTILINE)}
    return phrases | {tuple(name.split("/", 1)) for name in files if name.endswith(".md")}


@every_release
def test_none_of_its_parts_or_phrases_is_gone(archive):
    folder = ROOT / "templates"
    current = names_in({str(path.relative_to(folder)): path.read_text("utf-8") for path in folder.glob("*/**/*.*")})
    for language in ("en", "fr"):
        old, new = ({name for home, name in names if home in (language, "common")}
                    for names in (names_in(files_of(archive)), current))
        assert len(old) > 100 and sorted(old - new) == []


@every_release
@pytest.mark.parametrize("example", EXAMPLES)
def test_a_whole_edited_copy_builds(archive, example, tmp_path):
    build_with(tmp_path, files_of(archive), example, ("en", "fr")[EXAMPLES.index(example) % 2])


@every_release
@pytest.mark.parametrize("is_other_half", [False, True])
@pytest.mark.parametrize("example", EXAMPLES)
def test_half_of_its_files_build_among_those_of_today(archive, example, is_other_half, tmp_path):
    """So old parts call new ones, and the reverse."""
    draws = random.Random(example)
    files = {name: text for name, text in files_of(archive).items() if (draws.random() < 0.5) == is_other_half}
    build_with(tmp_path, files, example, ("fr", "en")[EXAMPLES.index(example) % 2])
