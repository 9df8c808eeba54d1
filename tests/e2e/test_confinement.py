"""A campaign from someone else: the files that it may enclose, and the names that it may print."""
import json
import re
import shutil

import pytest
from harness import SAMPLES, qualify, write

PRIVATE = "Not for the supplier"
SUMMARY = {"n": 7, "mean": 15, "sd": 0.8}


def campaign(folder, **sections):
    document = {"component": {"name": "Arm"}, "protocol": {"type": "locati"}, "results": SUMMARY,
                "target": {"fn": 10, "risk": 1e-6}, **sections}
    return write(folder / "arm.yaml", json.dumps(document))


def service(**keys):
    return {"target": {"risk": 1e-6, "service": keys}}


WAYS_OUT = {
    "results": lambda path: {"results": path},
    "section": lambda path: {"report": {"sections": [path]}},
    "logo": lambda path: {"report": {"logo": path}},
    "prior": lambda path: {"priors": {"from": path}},
    "loads": lambda path: service(loads=path),
    "signal": lambda path: service(histories=[{"file": path, "repeats": 1}]),
    "spectrum": lambda path: service(spectra=[{"file": path, "repeats": 1}]),
}


@pytest.mark.parametrize("way", WAYS_OUT)
@pytest.mark.parametrize("path", ["../work-notes/private.md", "link.md", ".git/notes.md", "../work-notes/absent.md"])
def test_a_file_outside_is_refused_by_name_and_never_quoted(way, path, tmp_path):
    private = write(tmp_path / "work-notes/private.md", PRIVATE)
    write(tmp_path / "work/.git/notes.md", PRIVATE)
    (tmp_path / "work/link.md").symlink_to(private)
    campaign(tmp_path / "work", **WAYS_OUT[way](path))
    run = qualify("build", "arm.yaml", "--confine", ".", cwd=tmp_path / "work", status=2)
    assert f"'{path}' leads outside" in run.stderr and PRIVATE not in run.stdout + run.stderr
    assert not (tmp_path / "work/out").exists()


@pytest.mark.parametrize("command", [["analyse", "link.yaml"], ["diff", "dossier", "arm.yaml"], ["analyse", "arm.yaml"]])
def test_it_holds_for_links_among_the_operands_and_for_an_earlier_campaign(command, tmp_path):
    private = write(tmp_path / "private.txt", PRIVATE)
    campaign(tmp_path / "work", priors={"from": "earlier/arm.yaml"})
    campaign(tmp_path / "work/earlier", results="../../private.txt")
    (tmp_path / "work/dossier").mkdir()
    for link in ("link.yaml", "dossier/results.json"):
        (tmp_path / "work" / link).symlink_to(private)
    errors = qualify(*command, "--confine", ".", cwd=tmp_path / "work", status=2).stderr
    assert "leads outside" in errors and PRIVATE not in errors


def test_an_enclosed_file_is_named_unless_it_is_in_the_folder_or_the_repository(tmp_path):
    shutil.copy(SAMPLES / "locati.csv", tmp_path)
    path = campaign(tmp_path / "specs", results="../locati.csv")
    assert str(tmp_path.resolve() / "locati.csv") in qualify("build", path, "-o", tmp_path / "out").stdout
    (tmp_path / ".git").mkdir()
    assert "outside" not in qualify("build", path, "-o", tmp_path / "out", "--confine", tmp_path).stdout


def test_a_name_is_no_ci_command_and_no_link(tmp_path):
    name = "::error::a ##[error]b ##vso[task]c " + "::stop-commands::d " * 4 + "https://example.org www.example.org e@example.org"
    run = qualify("build", campaign(tmp_path, component={"name": name}), "-o", tmp_path)
    assert not re.search(r"^\s*::|##\w*\[", run.stdout, re.M) and "e@example.org" in run.stdout
    for page in ("summary.md", "dossier.md"):
        assert not re.search(r"https://example|www\.example|@example", (tmp_path / "arm" / page).read_text())
