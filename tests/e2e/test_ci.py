"""Runs the steps of the CI files in docs/ci.md, in a scratch git repository."""
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import arm
import pytest
import yaml
from harness import PROGRAM, ROOT, SAMPLES, SETTINGS, qualify, write

GITHUB, GITLAB = map(yaml.safe_load, re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.DOTALL))
NO_COMMIT = "0" * 40
PASSWORD = "kept out of the log"


class Repository:
    def __init__(self, folder):
        self.folder = folder / "repository"
        self.summary = folder / "step-summary.md"
        self.base = self.head = NO_COMMIT
        self.branch = "main"
        self.log = ""
        self.variables = {name: value for name, value in os.environ.items() if name not in SETTINGS and "GIT_" not in name}
        self.variables.update(PATH=f"{Path(PROGRAM).parent}:{os.environ['PATH']}", TMPDIR=str(folder))
        self.variables.update(GIT_CONFIG_GLOBAL=os.devnull)
        write(self.folder / ".gitignore", "out/\nprevious.*\n")
        self.shell("git init -q -b main && git remote add origin . && git config user.name 'Test engineer' && git config user.email test@example.org")

    def shell(self, script, **variables):
        run = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, env={**self.variables, **variables}, capture_output=True, text=True
        )
        self.log += run.stdout + run.stderr
        return run

    def commit(self):
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        self.base, self.head = self.head, self.shell("git add -A; git commit -qm Result; git rev-parse HEAD").stdout.strip()
        self.log = ""


def run_github(repository):
    """Whether the build and the comparison passed."""
    job = GITHUB["jobs"]["dossier"]
    variables = {**job["env"], "BRANCH": repository.branch, "TARGET": "main", "BEFORE": repository.base,
                 "GITHUB_STEP_SUMMARY": str(repository.summary)}
    steps = [step for step in job["steps"] if "run" in step and step["name"] != "Install qualify"]
    build, comparison, summary = (repository.shell(step["run"], **variables).returncode == 0 for step in steps)
    assert summary and "Control arm" in repository.summary.read_text()
    return build, comparison


def run_gitlab(repository):
    variables = {"CAMPAIGN": GITLAB["variables"]["CAMPAIGN"], "CI_COMMIT_BEFORE_SHA": repository.base,
                 "CI_COMMIT_BRANCH": repository.branch, "CI_DEFAULT_BRANCH": "main"}
    build, comparison = (
        repository.shell("\n".join(GITLAB[job]["script"]), **variables).returncode for job in ("dossier", "comparison")
    )
    assert list(repository.folder.glob(GITLAB["dossier"]["artifacts"]["reports"]["junit"]))
    return build in (0, GITLAB["dossier"]["allow_failure"]["exit_codes"]), comparison == 0


@pytest.mark.parametrize("run_pipeline", [run_github, run_gitlab])
def test_results_arrive_and_the_pipeline_gates(run_pipeline, tmp_path):
    repository = Repository(tmp_path)

    def push(rows):
        arm.campaign(repository.folder / "arm.yaml", rows, protocol={"specimens": 7})
        repository.commit()
        return run_pipeline(repository)

    assert push(arm.ROWS[:6]) == (True, True) and "no earlier arm.yaml" in repository.log
    assert push(arm.ROWS) == (True, True)
    assert "inconclusive → qualified" in repository.log and "1 added (G)" in repository.log
    assert push(arm.scaled(0.68)) == (False, False) and "RESULT ALTERED" in repository.log


@pytest.mark.parametrize("run_pipeline", [run_github, run_gitlab])
def test_a_branch_s_first_push_is_compared_and_an_unknown_base_fails(run_pipeline, tmp_path):
    repository = Repository(tmp_path)
    arm.campaign(repository.folder / "arm.yaml")
    repository.commit()
    repository.shell("git checkout -qb weaker")
    arm.campaign(repository.folder / "arm.yaml", arm.scaled(0.68))
    repository.commit()
    repository.branch, repository.base = "weaker", NO_COMMIT
    assert run_pipeline(repository) == (False, False) and "RESULT ALTERED" in repository.log

    repository.branch, repository.log = "main", ""
    assert run_pipeline(repository) == (False, False) and "no earlier" not in repository.log


def test_a_campaign_builds_at_every_stage_and_names_the_next_test(tmp_path):
    header, *rows = (SAMPLES / "locati-plus.csv").read_text().splitlines(keepends=True)
    campaigns = []
    for count in range(8):
        protocol = {"type": "locati-plus", "specimens": 7, "start": 13.5, "step": 1, "step_cycles": 300_000}
        campaigns.append(arm.campaign(tmp_path / f"{count}.yaml", protocol=protocol))
        write(tmp_path / f"{count}.csv", header + "".join(row for row in rows if int(row.split(",")[0]) <= count))
    qualify("build", *campaigns, cwd=tmp_path)

    for count in range(7):
        results = json.loads((tmp_path / f"out/{count}/results.json").read_text())
        first_load = next(float(row.split(",")[1]) for row in rows if row.startswith(f"{count + 1},"))
        assert results["verdict"] == "inconclusive" and results["decision"]["interim"]
        assert results["next"]["load"] == pytest.approx(first_load, abs=0.05)  # the sample's levels are rounded
        assert f"Next test: specimen {count + 1}," in (tmp_path / f"out/{count}/summary.md").read_text()
    assert not json.loads((tmp_path / "out/7/results.json").read_text())["decision"]["interim"]


def test_secrets_from_the_environment_sign_and_appear_nowhere(tmp_path):
    qualify("keygen", "--name", "Pipeline", "-o", tmp_path)
    encrypt = ["openssl", "pkey", "-in", tmp_path / "signer.key", "-aes256", "-passout", f"pass:{PASSWORD}"]
    key = subprocess.run(encrypt, capture_output=True, text=True, check=True).stdout
    secrets = {"QUALIFY_KEY": key, "QUALIFY_CERT": (tmp_path / "signer.crt").read_text(), "QUALIFY_KEY_PASSWORD": PASSWORD}
    arm.campaign(tmp_path / "arm.yaml")
    runs = [
        qualify("build", "arm.yaml", cwd=tmp_path, env=secrets),
        qualify("build", "arm.yaml", cwd=tmp_path, env={**secrets, "QUALIFY_KEY_PASSWORD": PASSWORD + "?"}, status=2),
    ]
    qualify("verify", "out/arm", "--trust", "ca.crt", cwd=tmp_path)
    everything = b"".join([*arm.contents(tmp_path / "out").values(), *((run.stdout + run.stderr).encode() for run in runs)])
    assert PASSWORD.encode() not in everything and key.splitlines()[2].encode() not in everything

    withheld = qualify("build", "arm.yaml", "-o", "fork", cwd=tmp_path, env=dict.fromkeys(secrets, ""))
    assert "Unsigned draft" in withheld.stdout
