"""Users' own templates, sections, notes and photographs."""
import json
import re
import struct
import subprocess
import zlib
from html import unescape

import pytest
from harness import ROOT, analyse, qualify, write

CAMPAIGN = """\
component:
  name: Bracket
units: {load: kN}
protocol: {type: locati}
results: {n: 7, mean: 15.2, sd: 0.6}
target: {fn: 10, risk: 1e-6}
report:
  date: 2026-03-01
"""


def png(width=40, height=30):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = zlib.compress((b"\0" + b"\x80" * width) * height)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def campaign_with(folder, report, files=None):
    for name, text in (files or {}).items():
        write(folder / name, text)
    return write(folder / "campaign.yaml", CAMPAIGN + "".join(f"  {line}\n" for line in report))


def build(campaign, status=0):
    return qualify("build", campaign, "-o", campaign.parent / "out", status=status)


def page_text(campaign):
    html = (campaign.parent / "out" / campaign.stem / "dossier.html").read_text("utf-8")
    return " ".join(unescape(re.sub(r"<style.*?</style>|<[^>]*>", "", html, flags=re.S)).split())


def enclosed(campaign):
    return {item["path"] for item in analyse(campaign)["provenance"]["inputs"] if item["role"] != "campaign"}


def test_the_files_of_the_manual_build_and_rebuild(tmp_path):
    manual = (ROOT / "docs" / "templates.md").read_text("utf-8")
    for name, text in re.findall(r"^```\w+ (\S+\.\w+)\n(.*?)^```", manual, re.M | re.S):
        write(tmp_path / name, text)
    (tmp_path / "toe.png").write_bytes(png())
    campaign = tmp_path / "campaign.yaml"
    assert build(campaign).stderr == ""

    text = page_text(campaign)
    for expected in ("quotes a strength of 12 kN", "mean strength of 15.2 kN is therefore",
                     "Specimen 4, after the test", "Production may start", "Approved"):
        assert expected in text
    assert enclosed(campaign) == {"fracture.md", "toe.png", "house-style/next.md",
                                  "house-style/phrases/custom.txt"}

    moved = (tmp_path / "out" / "campaign" / "inputs").rename(tmp_path / "out" / "elsewhere")
    build(moved / "campaign.yaml")
    assert page_text(moved / "campaign.yaml") == text


def test_the_manual_names_every_part():
    manual = (ROOT / "docs" / "templates.md").read_text("utf-8")
    named = set(re.findall(r"`([\w/-]+)`", manual))
    for folder in ("en", "common"):
        for path in (ROOT / "templates" / folder).rglob("*.md"):
            name = str(path.relative_to(ROOT / "templates" / folder).with_suffix(""))
            family = re.split("[/-]", name)[0]
            assert named & {name, family, f"{family}/NAME", f"{family}-NAME"}, name


def test_a_file_replaces_the_whole_dossier(tmp_path):
    campaign = campaign_with(tmp_path, ["template: mine/main.md", "sections: [more.md]"], {
        "mine/main.md": "# Mine\n\n{{> line}}\n\n{{table criteria}}\n{{chart stress-strength}}\n",
        "mine/line.md": "Safety factor {{decision.criteria.mean.estimate / target.fn | fixed 2}}.",
        "more.md": "Left out.",
    })
    assert "leaves out these sections" in build(campaign).stderr
    text = page_text(campaign)
    assert "Safety factor 1.52." in text and "Failure probability" in text and "Provenance" not in text


def test_written_templates_change_nothing_until_edited(tmp_path):
    campaign = campaign_with(tmp_path, ["template: style"])
    qualify("templates", tmp_path / "style")
    assert {path.name for path in (tmp_path / "style").iterdir()} == {"common", "en", "fr"}
    assert len(enclosed(campaign)) == 1
    write(tmp_path / "style" / "en" / "next.md", "## Mine\n")
    assert enclosed(campaign) == {"style/en/next.md"}

    assert "never overwritten" in qualify("templates", tmp_path / "style", status=2).stderr
    assert (tmp_path / "style" / "en" / "next.md").read_text() == "## Mine\n"


def test_a_misspelt_part_or_phrase_is_pointed_out(tmp_path):
    campaign = campaign_with(tmp_path, ["template: style"], {
        "style/en/page_one.md": "Mine", "style/README.md": "Notes",
        "style/phrases/custom.txt": "rig.name: Rig 2\nverdict.qualifed: Approved"})
    warnings = build(campaign).stderr.splitlines()
    assert len(warnings) == 2 and 'did you mean "page-one.md"' in warnings[0]
    assert "custom.txt:2:" in warnings[1] and 'did you mean "verdict.qualified"' in warnings[1]


def test_an_empty_file_drops_a_part_but_not_the_dossier(tmp_path):
    campaign = campaign_with(tmp_path, ["template: style"], {"style/next.md": ""})
    build(campaign)
    assert "What comes next" not in page_text(campaign)
    write(tmp_path / "style" / "dossier.md", "\n")
    assert "empty document" in build(campaign, status=2).stderr


def test_a_third_language_needs_only_files(tmp_path):
    campaign = campaign_with(tmp_path, ["language: de", "template: german"])
    assert "no folder" in build(campaign, status=2).stderr
    qualify("templates", tmp_path / "german", "--language", "de")
    phrases = tmp_path / "german" / "de" / "phrases"
    for name, old, new in (("format.txt", "decimal-mark: .", "decimal-mark: ,"),
                           ("terms.txt", ": Qualified", ": Qualifiziert")):
        write(phrases / name, (phrases / name).read_text("utf-8").replace(old, new))
    assert build(campaign).stderr == ""
    assert "Qualifiziert" in page_text(campaign) and "15,2" in page_text(campaign)

    (tmp_path / "german" / "de" / "next.md").unlink()
    assert 'parts left in English: 1, first "next"' in build(campaign).stderr


@pytest.mark.parametrize("encoding, line_end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_sections_are_read_as_editors_save_them(tmp_path, encoding, line_end):
    campaign = campaign_with(tmp_path, ["sections: [s.md]"])
    text = "## Été\n\n{{#if verdict}}\nFaciès de {{component.name}}\n{{/if}}\n"
    (tmp_path / "s.md").write_bytes(text.replace("\n", line_end).encode(encoding))
    build(campaign)
    assert "Faciès de Bracket" in page_text(campaign)


def test_a_guessed_encoding_is_told_and_damaged_utf_8_is_refused(tmp_path):
    campaign = campaign_with(tmp_path, ["sections: [s.md]"])
    (tmp_path / "s.md").write_bytes("## Rig\n\nFaciès\n".encode("cp1252"))
    assert "s.md:3:5: warning: the file is not UTF-8" in build(campaign).stderr
    (tmp_path / "s.md").write_bytes("## Été\n\n".encode() + b"20 \xb0C\n")
    run = qualify("build", campaign, "-o", tmp_path / "out", status=2)
    assert "s.md:3: error: this is not valid UTF-8" in run.stderr


@pytest.mark.parametrize("section, message", [
    ("a\n\n{{verdit}}", 's.md:3:1: error: unknown name "verdit"; did you mean "verdict"?'),
    ("\n{{chart stres-strength}}", 's.md:2:1: error: unknown chart "stres-strength"; did you mean'),
    ("{{table critera}}", 's.md:1:1: error: unknown part "tables/critera"; did you mean'),
    ("{{> s}}", 'error: the part "s" includes itself'),
    ("\n\n![a](https://example.org/a.png)", "s.md:3: error: \"https://example.org/a.png\" is an address"),
    ("![a](campaign.yaml)", 's.md:1: error: "campaign.yaml" is not a PNG or JPEG image'),
    ("![a](cut.png)", 's.md:1: error: "cut.png" cannot be shown'),
    ("![a]({{verdict}}.png)", "s.md:1: error: the path of an image cannot hold a tag"),
    ("\n![a](absent.png)", "s.md:2: error:"),
    ("{{#if 1}}\n\n{{/if}}\n::: notte\n:::", "s.md:4: error:"),
    ("x" * (1024 * 1024 + 1), "1 MB"),
], ids=range(11))
def test_a_mistake_gives_file_and_line_and_writes_nothing(tmp_path, section, message):
    campaign = campaign_with(tmp_path, ["sections: [s.md]"], {"s.md": section})
    (tmp_path / "cut.png").write_bytes(png()[:45])
    assert message in build(campaign, status=2).stderr
    assert not (tmp_path / "out" / "campaign").exists()


@pytest.mark.parametrize("report, message", [
    ("sections: [key.pem]", ".md"),
    ("template: key.pem", ".md"),
    ("logo: key.pem", "PNG"),
    ("language: de", 'no templates in the language "de"'),
])
def test_a_wrong_setting_points_into_the_campaign(tmp_path, report, message):
    error = build(campaign_with(tmp_path, [report], {"key.pem": "secret"}), status=2).stderr
    assert "campaign.yaml:9:" in error and message in error


def test_a_photograph_in_a_comment_is_not_enclosed(tmp_path):
    campaign = campaign_with(tmp_path, ["sections: [s.md]"],
                             {"s.md": "{{! ![a](a.png) }}\n<!-- ![a](a.png) -->\n\n![b](my%20b.png)\n"})
    (tmp_path / "a.png").write_bytes(png())
    (tmp_path / "my b.png").write_bytes(png())
    assert enclosed(campaign) == {"s.md", "my b.png"}
    build(campaign)


def test_names_print_as_typed(tmp_path):
    name = "<b>|*{{x}}"
    rows = [{"specimen": f"{name}{i}", "load": 15 + i / 3, "cycles": 9e5, "outcome": "failure", "note": "l'_a_"}
            for i in range(4)]
    campaign = write(tmp_path / "campaign.yaml", json.dumps({
        "component": {"name": name}, "protocol": {"type": "constant-amplitude"}, "model": {"slope": 8},
        "results": rows, "target": {"fn": 10, "risk": 1e-6}}))
    build(campaign)
    pdf = tmp_path / "out" / "campaign" / "dossier.pdf"
    printed = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout
    for text in (page_text(campaign), printed):
        assert f"{name}3" in text and "l'_a_" in text
