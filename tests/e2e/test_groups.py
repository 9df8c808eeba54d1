"""Groups as a user meets them. Their reference values are in tests/validation/groups.yaml."""
import pytest

from campaigns import analysed, campaign_file
from harness import qualify

LIVES = [(300, 52000), (300, 81000), (260, 210000), (260, 150000), (220, 640000), (220, 930000)]
STAIRCASE = "xooxxoxxooxo"
LIFE = {"protocol": "life-test", "target": {"fn": None, "cycles": 1e4, "risk": 0.1}}


def curve(group, factor=1):
    return [{"group": group, "load": load * factor, "cycles": cycles, "outcome": "failure"} for load, cycles in LIVES]


def staircase(group, load):
    rows = []
    for outcome in STAIRCASE:
        rows.append({"group": group, "load": load, "outcome": "failure" if outcome == "x" else "runout"})
        load *= 1 / 1.05 if outcome == "x" else 1.05
    return rows


def lives(group, factor=1):
    return [{"group": group, "cycles": cycles * factor, "outcome": "failure"} for _, cycles in LIVES]


def test_groups_come_in_order_of_appearance_with_their_factor(tmp_path):
    results = analysed(tmp_path, curve("Z") + curve("A", 1.2), protocol="constant-amplitude")
    first, second = results["groups"]
    slope = first["estimators"]["sn-basquin"]["parameters"]["slope"]["estimate"]
    assert (first["name"], second["name"], first["load_factor"]["estimate"]) == ("Z", "A", 1)
    assert [second["load_factor"]["estimate"], second["life_factor"]["estimate"]] == pytest.approx([1.2, 1.2**slope], rel=1e-5)
    assert results["group_comparison"]["common_slope"]["p_value"] > 0.99
    assert results["group_comparison"]["common_position"]["p_value"] < 1e-4


def test_staircases_are_compared_on_their_outcomes(tmp_path):
    results = analysed(tmp_path, staircase("A", 100) + staircase("B", 130), protocol="staircase")
    assert results["group_comparison"]["evidence"] == "outcomes"
    assert results["groups"][1]["load_factor"]["estimate"] == pytest.approx(1.3, rel=1e-5)


def test_a_group_without_a_failure_is_listed_but_not_compared(tmp_path):
    survivors = [{"group": "new", "cycles": 1e6, "outcome": "runout"}]
    results = analysed(tmp_path, survivors + lives("A") + lives("B", 3), **LIFE)
    assert [group["life_factor"]["estimate"] for group in results["groups"]] == [None, 1, pytest.approx(3, rel=1e-5)]
    assert results["group_comparison"]["reference"] == 1


def test_groups_that_each_ran_at_their_own_load_cannot_be_compared(tmp_path):
    results = analysed(tmp_path, [{**row, "group": f"at {row['load']}"} for row in curve("")], protocol="constant-amplitude")
    assert results["group_comparison"]["common_position"]["p_value"] is None
    assert {group["life_factor"]["estimate"] for group in results["groups"]} == {None}


def test_one_group_is_no_comparison(tmp_path):
    results = analysed(tmp_path, curve("A"), protocol="constant-amplitude")
    assert (results["groups"], results["group_comparison"]) == ([], None)


@pytest.mark.parametrize(
    ("rows", "sections"),
    [
        (curve("<A>") + curve("B", 1.2), {"protocol": "constant-amplitude"}),
        (staircase("<A>", 100) + staircase("B", 130), {"protocol": "staircase", "report": {"language": "fr"}}),
        (lives("<A>") + lives("B", 3), LIFE),
    ],
    ids=["curves", "staircases", "lives"],
)
def test_the_dossier_has_one_table_and_one_chart(tmp_path, rows, sections):
    qualify("build", campaign_file(tmp_path, rows, **sections), "-o", tmp_path / "out")
    page = (tmp_path / "out" / "campaign" / "dossier.html").read_text("utf-8")
    assert page.count('id="table-groups"') == page.count('id="figure-groups"') == 1
    assert "&lt;A&gt;" in page and "<A>" not in page
