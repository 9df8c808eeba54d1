"""How much a dossier says at each level of report.detail, and what its first page holds."""
import json
import re
import subprocess

import pytest
from campaigns import example
from harness import qualify, write
from layouts import EXAMPLES, dossier

SUCCESS_RUN = {"component": {"name": "Hinge"}, "protocol": {"type": "life-test"},
               "target": {"reliability": "90 %", "confidence": "90 %", "cycles": 200000},
               "results": [{"cycles": 200000, "outcome": "runout"}] * 22}


def pages_of(folder):
    text = subprocess.run(["pdftotext", "-layout", folder / "dossier.pdf", "-"], capture_output=True, text=True).stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def build(folder, campaign, **report):
    run = qualify("build", write(folder / "a.yaml", json.dumps(campaign | {"report": report})), "-o", folder)
    assert run.stderr == ""
    return pages_of(folder / "a")


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_has_at_most_eight_pages(name):
    pages = pages_of(dossier(name))
    assert len(pages) <= (8 if "cases" not in example(name) else 8 * len(example(name)["cases"]))
    for word in ("billion", "binding", "reference posterior", "planned look", "Indicative", "fixed in advance"):
        assert word not in " ".join(pages)


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_longest_example_and_a_success_run_keep_to_their_pages(tmp_path, language):
    assert len(build(tmp_path, example("control-arm"), language=language)) <= 8
    assert len(build(tmp_path, SUCCESS_RUN, language=language)) <= 5


@pytest.mark.parametrize("name", ["control-arm", "steel-bending", "heat-and-vibration", "wishbone-phase-2"])
def test_a_summary_has_two_pages(tmp_path, name):
    assert len(build(tmp_path, example(name), detail="summary", language="fr")) == 2


def test_the_annex_adds_the_other_workings(tmp_path):
    text = " ".join(build(tmp_path, example("control-arm"), detail="full"))
    body, annex = text.rsplit("Annex: further workings", 1)
    assert "(deciding)" in body and "Provenance" in body
    for heading in ("Robust (cross-check)", "Each specimen left out", "Agreement with the tests", "How the results were read"):
        assert heading in annex and heading not in " ".join(pages_of(dossier("control-arm")))


@pytest.mark.parametrize(("name", "shown"), [
    ("staircase", ["7 tested, 4 broke", "Specimen, in the order tested", "Mean fatigue limit"]),
    ("constant-amplitude", ["16 tested, 13 broke", "Design curve", "Slope of the S-N line"]),
    # The exercise's published characteristic life is 1486.78.
    ("heat-and-vibration", ["7 tested, 6 broke", "Weibull shape β", "Characteristic life η", "1,490", "B10 life"]),
    ("zero-failures", ["6 tested, none broke"]),
    ("control-arm", ["it is these two priors together that conflict with the tests"]),
])
def test_page_one_shows_this_jobs_chart_and_figures(name, shown):
    first = pages_of(dossier(name))[0]
    assert [words for words in shown if words not in first] == []


def test_the_slopes_prior_alone_is_in_no_conflict(tmp_path):
    campaign = example("control-arm")
    del campaign["priors"]["cv"]
    assert "compatibility" not in build(tmp_path, campaign)[0]


def test_no_risk_is_quoted_far_below_its_limit(tmp_path):
    run = qualify("build", write(tmp_path / "a.yaml", json.dumps(example("control-arm"))), "-o", tmp_path)
    for text in (run.stdout, (tmp_path / "a/summary.md").read_text("utf-8"), pages_of(tmp_path / "a")[0]):
        assert "10⁻⁶" in text and not re.search("10⁻(⁸|⁹|¹|²)|billion", text)


def test_an_evaluation_is_titled_as_one(tmp_path):
    campaign = example("staircase")
    del campaign["target"]
    pages = build(tmp_path, campaign)
    assert "Evaluation of tests" in pages[0] and "97.7%" in pages[0]
    assert not re.search("Qualifi|Inconclusive|Limit |[Ff]ailure probability|allowed risk", " ".join(pages))


@pytest.mark.parametrize(("report", "file", "text"), [
    ({"template": "house"}, "house/estimators/robust.md", "Our own words."),
    ({"sections": ["own.md"]}, "own.md", "Our own words, on [](#table-slopes)."),
])
def test_the_annex_is_added_for_an_edited_part_of_it_or_a_link_to_it(tmp_path, report, file, text):
    write(tmp_path / file, text)
    whole = " ".join(build(tmp_path, example("control-arm"), **report))
    assert "Our own words" in whole and "Annex: further workings" in whole


def test_an_edited_part_of_the_body_adds_no_annex(tmp_path):
    write(tmp_path / "house/next.md", "Our own words.")
    write(tmp_path / "house/life/target.md", "Not for this campaign.")
    assert len(build(tmp_path, example("control-arm"), template="house")) <= 8


def test_markers_that_coincide_show_their_count(tmp_path):
    broken = [{"load": load, "cycles": cycles, "outcome": "failure"}
              for load, cycles in [(200, 1e5), (200, 1.6e5), (160, 4e5), (160, 7e5), (130, 1.9e6)]]
    whole = [{"load": 100, "cycles": 1e7, "outcome": "runout", "count": count} for count in (1, 1, 5)]
    first = build(tmp_path, {"component": {"name": "Coupon"}, "protocol": {"type": "constant-amplitude"},
                             "results": broken + whole})[0]
    assert re.findall(r"(?<!\d)×(\d+)", first) == ["7"]
