"""make install and uninstall, the manual page, completion and the Debian package's description."""
import os
import re
import shutil
import stat
import subprocess

import arm
import pytest
from harness import PROGRAM, ROOT, SETTINGS, qualify, write
from signing_tools import run

COMMANDS = re.findall(r"^  (\w+)  ", qualify("--help").stdout, re.MULTILINE)
PROTOCOLS = ["staircase", "locati", "locati-plus", "locati-anchored", "staircase-locati", "step-stress", "constant-amplitude",
             "life-test", "accelerated-life"]
PREFIX = "opt/test lab"


def make(target, staging):
    """With the program under test, and the strict umask that some administrators have."""
    subprocess.run(
        ["make", "-C", ROOT, target, f"DESTDIR={staging}", f"PREFIX=/{PREFIX}", f"PROGRAM={PROGRAM}",
         f"--old-file={PROGRAM}"],
        env={**os.environ, "MAKEFLAGS": ""}, umask=0o077, check=True,
    )
    return staging / PREFIX


def options_of(command):
    return re.findall(r"^ {2,6}(?:-\w, )?(--[\w-]+)", qualify(command, "--help").stdout, re.MULTILINE)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    return make("install", tmp_path_factory.mktemp("staging"))


def test_everyone_may_read_what_is_installed(installed):
    modes = {stat.S_IMODE(path.stat().st_mode) for path in installed.rglob("*")}
    assert modes == {0o644, 0o755}


def test_uninstall_removes_all_of_ours_and_nothing_else(tmp_path):
    make("install", tmp_path)
    prefix = make("install", tmp_path)
    theirs = write(prefix / "share/qualify/specs/ours.yaml", "A user's own file")
    make("uninstall", tmp_path)
    assert [path for path in tmp_path.rglob("*") if path.is_symlink() or path.is_file()] == [theirs]
    theirs.unlink()
    make("uninstall", tmp_path)
    assert list(tmp_path.rglob("*qualify*")) == []


def test_the_installed_program_signs_and_verifies_in_an_unrelated_folder(installed, tmp_path, monkeypatch):
    for name in SETTINGS:
        monkeypatch.delenv(name, raising=False)
    program = installed / "bin/qualify"
    example = installed / "share/qualify/specs/control-arm.yaml"
    run(program, "keygen", "--name", "Test laboratory", "-o", "keys", cwd=tmp_path)
    run(program, "build", example, "--key", "keys/signer.key", "--cert", "keys/signer.crt", cwd=tmp_path)
    assert "Test laboratory" in run(program, "verify", "out/control-arm", "--trust", "keys/ca.crt", "--recompute",
                                    cwd=tmp_path)


def test_the_installed_manual_keeps_its_links_to_pages_and_examples(installed):
    manual = installed / "share/doc/qualify"
    links = [(page.parent.relative_to(manual), target)
             for page in [manual / "README.md", *manual.glob("docs/*.md")]
             for target in re.findall(r"\]\(([\w./-]+)", page.read_text())
             if not re.match(r"(\.\./)?(estimators|generator|renderers|templates|tests|\.ci)/", target)]
    assert len(links) > 50
    assert [link for link in links if ROOT.joinpath(*link).exists() and not manual.joinpath(*link).exists()] == []


def test_the_manual_page_renders_cleanly_with_every_command_and_option(installed):
    page = subprocess.run(["groff", "-man", "-ww", "-Tutf8", "-P-cbou", installed / "share/man/man1/qualify.1"],
                          capture_output=True, encoding="utf-8", check=True)
    assert page.stderr == ""
    text = arm.flowed(page.stdout)
    for command in COMMANDS:
        usage, *paragraphs = qualify(command, "--help").stdout.split("\n\nOptions:")[0].split("\n\n")
        section = text[text.index(usage.removeprefix("Usage: ") + " " + arm.flowed(paragraphs[0])[:20]):]
        assert [option for option in options_of(command) if option not in section + "--help"] == []
    assert "qualify keygen --name 'Fatigue laboratory' -o keys" in text
    variables = re.findall(r"`([A-Z]+_[A-Z_]+)`", (ROOT / "docs/commands.md").read_text())
    assert variables and [name for name in variables if name not in text] == []


@pytest.fixture
def type_in(installed, tmp_path):
    """Types a line into Bash, and gives the words that the program would have received."""
    shutil.copy(installed / "share/bash-completion/completions/qualify", tmp_path / ".completion")
    write(tmp_path / "rear arm.yaml", "")
    write(tmp_path / "keys.txt", "")
    (tmp_path / "keys-2026").mkdir()

    def words(line):
        keys = f"source .completion; qualify() {{ printf '%s\\n' \"$@\"; }}\nqualify {line}\n"
        shell = subprocess.run(["bash", "--norc", "-i"], input=keys, capture_output=True, text=True, cwd=tmp_path,
                               env={"PATH": os.environ["PATH"], "TERM": "dumb", "INPUTRC": os.devnull,
                                    "HISTFILE": os.devnull}, start_new_session=True, timeout=60)
        assert "_qualify" not in shell.stderr and "operands" not in shell.stderr
        return shell.stdout.splitlines()

    return words


EVERY_COMPLETION = "\033*"


def test_completion_offers_every_command_option_and_protocol(type_in):
    assert set(type_in(EVERY_COMPLETION)) == set(COMMANDS)
    assert set(type_in(f"help {EVERY_COMPLETION}")[1:]) == set(COMMANDS)
    assert set(type_in(f"init {EVERY_COMPLETION}")[1:]) == set(PROTOCOLS)
    for command in COMMANDS:
        assert set(type_in(f"{command} --{EVERY_COMPLETION}")[1:]) == set(options_of(command))


@pytest.mark.parametrize(
    "line, last",
    [
        ("--v\t", "--version"),
        ("analyze --r\t", "--results"),
        ("build re\t", "rear arm.yaml"),
        ("diff a b c re\t", "rear arm.yaml"),
        ("analyse a re\t", "re"),
        ("analyse --results a re\t", "rear arm.yaml"),
        ("analyse --results=a re\t", "rear arm.yaml"),
        ("build a --gate --key re\t", "rear arm.yaml"),
        ("build a -o k\t", "keys-2026/"),
        ("build a --output=k\t", "--output=keys-2026/"),
        ("build a --output=\t", "--output=keys-2026/"),
        ("build a --jobs re\t", "re"),
        ("build -- --ga\t", "--ga"),
        ("init locati k\t", "keys-2026/"),
        ("keygen --name re\t", "re"),
        ("nonsense re\t", "re"),
    ],
)
def test_completion_knows_what_each_place_takes(type_in, line, last):
    assert type_in(line)[-1] == last


def test_completion_for_another_shell_is_refused():
    assert "name bash" in qualify("completion", "fish", status=2).stderr


def packages(group):
    lines = (ROOT / ".ci/packages.txt").read_text().splitlines()
    return {name for line in lines if line.startswith(f"{group} ") for name in line.split()[1:]}


def test_the_package_agrees_with_the_version_and_the_list_of_packages():
    version = qualify("--version").stdout.split()[1]
    assert (ROOT / "debian/changelog").read_text().startswith(f"qualify ({version})")
    source, binary = (set(re.findall(r"^ ([\w.+-]+),$", paragraph, re.MULTILINE))
                      for paragraph in (ROOT / "debian/control").read_text().split("\n\n"))
    assert source == packages("build") - {"gcc", "libc6-dev", "make"}
    assert binary == packages("fonts")
