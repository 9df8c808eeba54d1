"""verify --recompute reruns a dossier from what it encloses."""
import hashlib
import json
import shutil
import subprocess

import arm
import pytest
from harness import qualify
from signing_tools import keygen


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    """A signed dossier, built with --results, that has left its campaign behind."""
    folder = tmp_path_factory.mktemp("archive")
    campaign = arm.campaign(folder / "work/arm.yaml")
    table = arm.campaign(folder / "work/rig/other.yaml", arm.ROWS[:5]).with_suffix(".csv")
    qualify("build", campaign, "--results", table, "-o", folder / "work", *keygen(folder / "keys"))
    (folder / "work/arm").rename(folder / "moved")
    shutil.rmtree(folder / "work")
    return folder


def recompute(archive, dossier, **options):
    return qualify("verify", dossier, "--trust", archive / "keys/ca.crt", "--recompute", **options)


def sign_again(folder, keys):
    """What the holder of the key could do after an edit."""
    files = {name: content for name, content in arm.contents(folder).items() if not name.startswith("SHA256SUMS")}
    lines = [f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files)]
    (folder / "SHA256SUMS").write_text("".join(lines))
    command = "openssl cms -sign -binary -in SHA256SUMS -outform DER -out SHA256SUMS.p7s".split()
    subprocess.run([*command, "-signer", keys / "signer.crt", "-inkey", keys / "signer.key"], cwd=folder, check=True)


@pytest.mark.parametrize("dossier", ["moved", "moved/dossier.pdf"])
def test_a_moved_dossier_recomputes_and_leaves_nothing_behind(archive, dossier, tmp_path):
    recompute(archive, archive / dossier, env={"TMPDIR": str(tmp_path)})
    assert list(tmp_path.iterdir()) == []


def test_a_signed_but_wrong_number_is_found(archive, tmp_path):
    folder = shutil.copytree(archive / "moved", tmp_path / "forged")
    results = json.loads((folder / "results.json").read_text())
    results["decision"]["criteria"]["mean"]["lower"] *= 1.0001
    (folder / "results.json").write_text(json.dumps(results))
    sign_again(folder, archive / "keys")
    run = recompute(archive, folder, status=1)
    assert "decision.criteria.mean.lower" in run.stdout + run.stderr


def as_first_release(archive, folder, change):
    """A dossier of two parts, as 1.0.0 might have stated it."""
    qualify("build", arm.campaign(folder.with_suffix(".yaml"), arm.ROWS[:2]), "-o", folder.parent,
            "--key", archive / "keys/signer.key", "--cert", archive / "keys/signer.crt")
    results = json.loads((folder / "results.json").read_text())
    results["provenance"]["program"]["version"] = "1.0.0"
    change(results)
    (folder / "results.json").write_text(json.dumps(results))
    sign_again(folder, archive / "keys")
    return folder


def test_a_corrected_value_is_shown_and_passes(archive, tmp_path):
    folder = as_first_release(archive, tmp_path / "old", lambda results: results["units"].update(load="KN"))
    assert """units.load is stated as "KN", but recomputes as "kN", by the correction 'unit-case'""" in recompute(
        archive, folder).stdout


def test_a_changed_verdict_fails_though_a_correction_explains_it(archive, tmp_path):
    def passed(results):
        assert results["verdict"] == "inconclusive"
        results["verdict"], results["decision"]["cause"]["code"] = "qualified", "all-met"

    run = recompute(archive, as_first_release(archive, tmp_path / "old", passed), status=1)
    assert "verdict is stated as" in run.stderr and "'withheld-verdicts'" in run.stderr
