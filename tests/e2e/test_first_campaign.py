"""Follows the README and the test engineer's guide as a newcomer would."""
import re
import shlex

import pytest
import yaml

from arm import flowed
from campaigns import analysed, sample
from harness import ROOT, qualify, write


@pytest.mark.parametrize("page", ["README.md", "docs/recipes.md", "docs/first-campaign.md", "docs/guide-tables.md",
                                  "docs/guide-ci.md"])
def test_each_step_prints_what_the_page_shows(page, tmp_path):
    for name in ("specs", "samples"):
        (tmp_path / name).symlink_to(ROOT / name)
    blocks = re.findall(r"^```(\w+) ?(\S*)\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    commands = 0
    for language, file, text in blocks:
        if file:
            write(tmp_path / file, text)
        elif language == "console":
            for line, shown in re.findall(r"^\$ qualify (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE):
                printed = flowed(qualify(*shlex.split(line), cwd=tmp_path).stdout)
                assert [part for part in shown.split("[...]") if flowed(part) not in printed] == []
                commands += 1
    assert commands > 0


def test_the_priors_of_the_manual_decide(tmp_path):
    example = re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / "priors.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    assert analysed(tmp_path, sample("locati-plus"), **yaml.safe_load(example))["decision"]["uses_priors"]


def test_the_index_lists_every_page():
    index = (ROOT / "README.md").read_text(encoding="utf-8").split("## Manual")[1]
    assert set(re.findall(r"\(docs/(.*?\.md)", index)) == {page.name for page in (ROOT / "docs").glob("*.md")}


def test_every_link_of_the_manual_leads_somewhere():
    broken = []
    for page in [ROOT / "README.md", ROOT / "samples" / "README.md", *(ROOT / "docs").glob("*.md")]:
        prose = re.sub(r"(`+).*?\1", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / path if path else page
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor and target.exists() else []
            anchors = [re.sub(r"[^\w -]", "", heading).strip().lower().replace(" ", "-") for heading in headings]
            if not target.exists() or (anchor and anchor not in anchors):
                broken.append((page.name, path, anchor))
    assert broken == []
