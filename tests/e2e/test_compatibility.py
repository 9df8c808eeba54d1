"""This version keeps the promises of every release in tests/compatibility/."""
import json
import re
import runpy
import subprocess
import sys

import arm
import pytest
from harness import PROGRAM, ROOT, qualify
from signing_tools import verify

SCRIPT = ROOT / "tests/compatibility/release.py"
release_script = runpy.run_path(str(SCRIPT))
RELEASES = sorted(names.parent for names in SCRIPT.parent.glob("*/names.txt"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

GROWING_LISTS = {"findings", "assumptions", "defaults", "ranking"}


def losses(old, new, path=""):
    """The fields of `old` that `new` lacks."""
    if isinstance(old, dict) and isinstance(new, dict):
        if old.get("status") == "not-applicable" and new.get("status") == "ok":
            return []  # an estimator that now applies needs no reason
        return [loss for key in old for loss in (
            losses(old[key], new[key], f"{path}.{key}") if key in new else [f"{path}.{key}"])]
    if isinstance(old, list) and isinstance(new, list) and path.split(".")[-1] not in GROWING_LISTS:
        return [loss for pair in zip(old, new) for loss in losses(*pair, f"{path}[]")]
    return []


def test_losses_are_told_from_additions():
    assert losses({"a": 1, "rows": [{"b": 1}]}, {"c": 2, "rows": [{"d": 1}]}) == [".a", ".rows[].b"]


def test_the_manual_explains_every_correction():
    source = (ROOT / "generator/recompute/corrections.c").read_text()
    manual = (ROOT / "docs/compatibility.md").read_text("utf-8")
    assert set(re.findall(r'\{"([\w-]+)",\s+"([\d.]+)"', source)) == set(re.findall(r"\| `(.+)` \| ([\d.]+) \|", manual))


def dossiers_of(release):
    return sorted(listing.parent for listing in release.glob("*/SHA256SUMS"))


def test_the_first_release_is_kept_and_none_holds_a_private_key():
    assert "1.0.0" in [release.name for release in RELEASES]
    for release in RELEASES:
        assert [name for name, content in arm.contents(release).items() if b"PRIVATE KEY" in content] == []


def assert_holds(release, dossier):
    """In each of its forms it verifies, with the approvals that it stores, and recomputes."""
    approvals = len(list(dossier.glob("approvals/*")))
    for path in (dossier, dossier / "dossier.pdf"):
        verify(path, release / "ca.crt", "--recompute", *(["--approvals", approvals] if approvals else []))
    assert "Compatibility fixture" in verify(dossier / "dossier.html", release / "ca.crt").stdout


def assert_shows_an_approval_and_time_stamps(release):
    for path in (release / "dossier", release / "dossier/dossier.pdf"):
        shown = verify(path, release / "ca.crt", "--approvals", "1").stdout
        assert "Head of validation" in shown and shown.count("proved by a time-stamp of Fixture clock") == 2


@pytest.mark.parametrize("dossier", [folder for release in RELEASES for folder in dossiers_of(release)],
                         ids=lambda folder: f"{folder.parent.name}-{folder.name}")
def test_every_stored_dossier_verifies_and_recomputes(dossier):
    assert_holds(dossier.parent, dossier)


def test_every_later_release_stores_a_component_an_approval_and_time_stamps():
    for release in RELEASES:
        is_first = release.name == "1.0.0"
        assert [folder.name for folder in dossiers_of(release)] == (["dossier"] if is_first else ["component", "dossier"])
        if not is_first:
            assert_shows_an_approval_and_time_stamps(release)


def test_what_this_version_would_store_holds(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    release_script["write_dossiers"](PROGRAM, tmp_path)
    assert_shows_an_approval_and_time_stamps(tmp_path)
    assert len(json.loads((tmp_path / "component/results.json").read_text(encoding="utf-8"))["cases"]) == 3
    for dossier in dossiers_of(tmp_path):
        assert_holds(tmp_path, dossier)
    assert not any(secret in content for content in arm.contents(tmp_path).values()
                   for secret in (b"PRIVATE KEY", str(ROOT).encode()))


@every_release
def test_its_campaign_builds_to_the_same_results(release, tmp_path):
    qualify("build", release / "dossier/inputs/campaign.yaml", "-o", tmp_path)
    old, new = (json.loads((folder / "results.json").read_text(encoding="utf-8"))
                for folder in (release / "dossier", tmp_path / "campaign"))
    assert losses(old, new) == []
    assert new["verdict"] == old["verdict"]
    for name, criterion in old["decision"]["criteria"].items():  # independently of `verify --recompute`
        assert {key: new["decision"]["criteria"][name][key] for key in criterion} == pytest.approx(
            criterion, rel=1e-2 if name == "failure_probability" else 1e-3, abs=0)


@every_release
@pytest.mark.parametrize("part", ["dossier", "dossier/dossier.pdf"])
def test_its_dossier_compares_with_a_new_analysis(release, part):
    comparison = arm.diff(release / part, release / "dossier/inputs/campaign.yaml")
    assert comparison["verdict"]["change"] == "same"
    assert not any(comparison[flag] for flag in ("regression", "loosened", "altered"))
    assert not any(comparison["causes"].values())


@pytest.fixture(scope="module")
def current_names():
    return release_script["current_names"](PROGRAM)


@every_release
def test_none_of_its_names_is_gone(release, current_names):
    promised = release_script["names_from_text"]((release / "names.txt").read_text(encoding="utf-8"))
    assert {("commands.build", "--gate"), ("campaign.target", "risk"), ("results", "verdict"),
            ("parts", "page-one"), ("charts", "stress-strength")} <= promised
    assert sorted(promised - current_names) == []


def test_a_release_is_never_overwritten(tmp_path):
    script = tmp_path / "tests/compatibility/release.py"
    stored = script.with_name(qualify("--version").stdout.split()[1])
    stored.mkdir(parents=True)
    script.write_bytes(SCRIPT.read_bytes())
    run = subprocess.run([sys.executable, script, PROGRAM], capture_output=True, text=True)
    assert run.returncode == 1 and "never overwritten" in run.stderr
    assert list(stored.iterdir()) == []
