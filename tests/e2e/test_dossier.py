"""What the dossier says, for every kind of verdict, and whether its arithmetic holds as printed."""
import json
import math
import re
import subprocess
from statistics import NormalDist

import pytest
from campaigns import example
from harness import qualify, write

TARGET = {"fn": 10, "risk": 1e-6}
STRENGTHS = (14.2, 15.9, 15.1, 14.7, 15.6, 15.3, 14.9)


def broken(strengths, slope=8, loads=(15.5, 16.5, 17.5)):
    """Simulated: one specimen of each strength, run to failure at a constant load."""
    rows = [(loads[i % len(loads)], strength) for i, strength in enumerate(strengths)]
    return [{"load": load, "cycles": round(1e6 * (x / load) ** slope), "outcome": "failure"} for load, x in rows]


def trials(text, scale=1):
    """Pass/fail results: "14o 15x" is a run-out at 14 and a failure at 15."""
    return [{"load": float(word[:-1]) * scale, "outcome": "failure" if word[-1] == "x" else "runout"}
            for word in text.split()]


def summary(mean, sd, n=7):
    return {"n": n, "mean": mean, "sd": sd}


def campaign(results, **sections):
    plain = {"component": {"name": "Bracket"}, "units": {"load": "kN"}, "target": TARGET,
             "protocol": {"type": "constant-amplitude"}, "model": {"slope": 8}, "results": results}
    return plain | {name: plain.get(name, {}) | keys for name, keys in sections.items()}


STAIRCASE = {"type": "staircase"}
WANDERING = "15x 14o 15o 16x 15o 16o 17x 16x 15x 14x 13o 14o 15o 16x"
SOUND_PRIORS = {"mean": [13, 15], "cv": [0.03, 0.06]}

# The odds are 1/Φ(−β), with β = (mean − 6.192)/√(sd² + 0.9288²), worked by hand.
CASES = {
    "qualified": (campaign(broken(STRENGTHS)), "Qualified", "90% confidence"),
    "by-estimates": (campaign(summary(13, 1), decision={"basis": "estimates"}),
                     "Qualified", "is 1 in 3.3 million, where 1 in 1 million is allowed"),
    "by-raised-sd": (campaign(summary(15, 0.6), decision={"basis": "raised-sd"}),
                     "Qualified", "scatter raised"),
    "barely-missed": (campaign(summary(12.678, 1), decision={"basis": "estimates"}),
                      "Not qualified", "1 in 990,000, where only 1 in 1 million"),
    "too-risky": (campaign(summary(9, 2.4)), "Not qualified", "Too many parts would fail"),
    "too-weak": (campaign(summary(15, 0.5), target={"min_mean": 16}),
                 "Not qualified", "at best 15.3 kN, where 16.0 kN is required"),
    "too-varied": (campaign(summary(25, 2), target={"max_sd": 1}), "Not qualified", "vary too much"),
    "risk-undecided": (campaign(summary(13.4, 1)), "Inconclusive", "could be as high as"),
    "mean-undecided": (campaign(summary(15, 0.5), target={"min_mean": 14.9}),
                       "Inconclusive", "between 14.7 kN and 15.3 kN"),
    "sd-undecided": (campaign(summary(20, 1), target={"max_cv": 0.06}),
                     "Inconclusive", "not proven to be within 1.20 kN"),
    "first-look": (campaign(summary(13.4, 1), protocol={"specimens": [7, 14]}),
                   "Inconclusive (interim)", "provides for 7 more"),
    "interim": (campaign(broken(STRENGTHS[:5]), protocol={"specimens": 7}),
                "Inconclusive (interim)", "5 of 7 planned"),
    "no-result": (campaign([], priors=SOUND_PRIORS), "Inconclusive", "No specimen has been tested"),
    "one-result": (campaign(broken(STRENGTHS[:1])), "Inconclusive", "At least 2 failures"),
    "two-results": (campaign(broken(STRENGTHS[:2])), "Inconclusive", "With only 2 specimens"),
    "equal-values": (campaign(broken([15] * 4, loads=[16])), "Inconclusive", "scatter cannot be estimated"),
    "all-runouts": (campaign([{"load": 14 + i, "cycles": 1e6, "outcome": "runout"} for i in range(4)],
                             protocol=STAIRCASE), "Inconclusive", "there is none"),
    "no-overlap": (campaign(trials("15x 14o 15x 14o 15x"), protocol=STAIRCASE),
                   "Inconclusive", "No specimen survived a load above"),
    "no-bounds": (campaign(trials("15x 14o 15x 14o 15x"), protocol=STAIRCASE, decision={"estimator": "dixon-mood"}),
                  "Inconclusive", "too little to set bounds"),
    "short-runout": (campaign(trials(WANDERING), protocol=STAIRCASE | {"runout": 5e5}),
                     "Inconclusive", "stopped at 500,000 cycles"),
    "wrong-slope": (campaign(broken([x + 15 for x in STRENGTHS], 3, (40, 42, 44)), target={"fn": 22}),
                    "Inconclusive", "slope of 8 that the tests themselves contradict"),
    "wrong-cv": (campaign(broken(STRENGTHS), model={"cv": 0.015}, target={"fn": 13}),
                 "Inconclusive", "scatter of 1.5% that the tests"),
    "overridden": (campaign(broken(STRENGTHS), decision={"estimator": "robust"}, model={"slope": [6, 10]}),
                   "Qualified", "chose the deciding method (Robust)"),
    "by-priors": (campaign(summary(13.4, 0.8), priors=SOUND_PRIORS, decision={"estimator": "bayes"}),
                  "Qualified", "alone, they would give “inconclusive”"),
    "lognormal": (campaign(broken(STRENGTHS), model={"distribution": "lognormal", "scatter": "constant-sd"}),
                  "Qualified", "90% confidence"),
    "weibull-in-pascals": (campaign(trials(WANDERING, 1e9), protocol=STAIRCASE, units={"load": "Pa"},
                                    model={"distribution": "weibull"}, target={"fn": 1.4e10}),
                           "Not qualified", "Too many parts would fail"),
}


def build(folder, settings, language):
    path = write(folder / "campaign.yaml", json.dumps(settings | {"report": {"language": language, "detail": "full"}}))
    assert qualify("build", path, "-o", folder).stderr == ""
    return read_dossier(folder / "campaign")


def read_dossier(folder):
    return (folder / "dossier.md").read_text("utf-8").replace("\u00a0", " ").replace("\\", "")


def calculate(text):
    """The value of one side of a printed equation, or None if it holds a symbol."""
    raised = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    text = re.sub(r" × 10([⁻⁰¹²³⁴-⁹]+)", lambda power: "e" + power[1].translate(raised), text)
    text = re.sub(r"<sup>(.*?)</sup>", r"**(\1)", text.replace("Φ<sup>−1</sup>", "quantile"))
    text = re.sub(r"(?<=\d) [A-Za-z]+$", "", text.split("&emsp;")[0].strip())
    for sign, plain in (("×", "*"), ("−", "-"), (",", ""), ("√", "sqrt"), ("Φ", "phi"), ("Γ", "gamma")):
        text = text.replace(sign, plain)
    if not re.fullmatch(r"(sqrt|exp|ln|gamma|phi|quantile|\de-?\d|[-+*/(). \d])+", text):
        return None
    return eval(text, {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "gamma": math.gamma,
                       "quantile": NormalDist().inv_cdf, "phi": lambda z: math.erfc(-z / math.sqrt(2)) / 2})


def check_arithmetic(dossier):
    """Works each formula out from its printed numbers; gives how many there were."""
    count = 0
    for line in re.findall(r"^&emsp;(.*)", dossier, re.M):
        values = [value for value in map(calculate, line.split(" = ")) if value is not None]
        if len(values) == 2:
            has_two_digits = "Φ(" in line or line.startswith("*P*")
            assert values[0] == pytest.approx(values[1], rel=0.06 if has_two_digits else 0.006), line
            count += 1
    return count


@pytest.mark.parametrize("name", CASES)
def test_page_one_says_why_and_the_working_holds(tmp_path, name):
    settings, verdict, reason = CASES[name]
    dossier = build(tmp_path, settings, "en")
    headline, _, why = re.findall(r"^>.*", dossier, re.M)[:3]
    assert headline.endswith(f"**{verdict}**") and reason in why
    assert check_arithmetic(dossier) >= (3 if verdict == "Inconclusive" or "interim" in verdict else 7)
    assert not re.search(r"\b(nan|inf|null)\b|[=×/(] —|— [×/)]|\{\{|:::", dossier)


@pytest.mark.parametrize("name", list(CASES)[::2])
def test_french_is_wholly_french(tmp_path, name):
    dossier = build(tmp_path, CASES[name][0], "fr")
    prose = re.sub(r"```.*?```|`.*?`|\]\(.*?\)|<[a-z/].*?>|^\| (Programme|Biblioth).*?$", "", dossier, flags=re.S | re.M)
    prose = re.sub(r"(^#+ +|\[)[\d.]+", "", prose, flags=re.M)
    assert not re.search(r"\b(the|and|of|is|with|bound|strength|specimens?)\b|\d\.\d|'", prose, re.I)


@pytest.mark.parametrize("name", ["locati-plus", "staircase-locati", "wishbone-step-down", "control-arm",
                                  "steel-bending", "twenty-one-parts"])
def test_an_auditor_can_follow_the_examples(tmp_path, name):
    assert check_arithmetic(build(tmp_path, example(name), "en")) >= 10


def life_test(results, **sections):
    return {"component": {"name": "Pump"}, "units": {"life": "hours"}, "protocol": {"type": "life-test"},
            "results": results, "target": {"cycles": 100, "risk": 0.1}} | sections


def tables_of(dossier):
    """Each table as its lead-in line and its rows of cells, the header first."""
    for lead, text in re.findall(r"^(.*)\n\n((?:\|.*\n)+)", dossier, re.M):
        header, _, *rows = [[cell.strip() for cell in line[1:-1].split("|")] for line in text.splitlines()]
        yield lead, [header, *rows]


SURVIVORS = [{"cycles": 150, "outcome": "runout", "count": 10}]
LIVES = [{"cycles": cycles, "outcome": "failure"} for cycles in (420, 510, 640, 700, 880, 1020)]
KINDS = {
    "strength": CASES["qualified"][0],
    "pass-fail": CASES["weibull-in-pascals"][0],
    "priors": CASES["by-priors"][0],
    "life": life_test(LIVES, model={"distribution": "weibull"}, priors={"shape": [2, 4]}),
    "inspections": life_test([row | {"cycles_from": row["cycles"] - 300} for row in LIVES]),
    "no-failure": life_test(SURVIVORS, model={"distribution": "weibull", "shape": 2}),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_table_has_a_caption_and_says_something(tmp_path, kind):
    after_page_one = build(tmp_path, KINDS[kind], "en").split("\n## ", 1)[1]
    headed = [(lead, rows) for lead, rows in tables_of(after_page_one) if any(rows[0])]
    assert len(headed) >= 4
    for lead, (header, *rows) in headed:
        assert re.search(r"Table \d+\.", lead), header
        assert all(set(column) != {"—"} for column in zip(*rows)), header
        if header[-1] == "Why":
            assert len({row[-1] for row in rows}) == len(rows)


def test_a_test_without_failures_claims_no_estimate(tmp_path):
    dossier = build(tmp_path, life_test(SURVIVORS, decision={"estimator": "success-run"}), "en")
    # 1 − 0.1^(1/10) = 0.206
    assert "not yet proof: the chance of failing in service could be as high as 21%" in dossier
    assert "| Failure probability | — | 0 | **0.21** |" in dossier


def test_more_specimens_are_not_offered_as_a_way_to_pass(tmp_path):
    assert "most likely against the part" in build(tmp_path, campaign(summary(12.2, 1)), "en")
    assert "most likely against the part" not in build(tmp_path, campaign(summary(13.4, 1)), "en")


def test_loads_carry_their_unit(tmp_path):
    dossier = build(tmp_path, campaign(summary(15, 0.5), component={"tensile_strength": 60}), "en")
    assert "| 10 kN (amplitude) |" in dossier and "| 60 kN |" in dossier


def test_french_charts_translate_the_unit_of_life(tmp_path):
    assert "hours" not in build(tmp_path, KINDS["life"], "fr")
    pages = subprocess.run(["pdftotext", tmp_path / "campaign/dossier.pdf", "-"], capture_output=True, text=True)
    assert "Durée (heures)" in pages.stdout and "hours" not in pages.stdout


def test_a_demonstration_can_be_followed_from_its_cycles(tmp_path):
    dossier = build(tmp_path, example("zero-failures"), "en")
    # Six parts of 400,000 cycles, each worth (300/200)^5 = 7.59375 in service.
    assert "= 6 × (400,000 × 7.5938)<sup>2</sup> =" in dossier
    assert check_arithmetic(dossier) >= 3
