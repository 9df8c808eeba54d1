"""The spellings of one unit are one unit, wherever they meet."""
import itertools
import json

import pytest

from arm import diff
from harness import analyse, refusal, write

SPELLINGS = [("MPa", "N/mm2", "N/mm²"), ("Nm", "N·m", "N m")]
PAIRS = [pair for spellings in SPELLINGS for pair in itertools.permutations(spellings, 2)]
LOADS = [14.2, 15.1, 15.9, 14.8, 15.3]


def campaign(folder, name, unit, header_unit=None, fn=10, loads=LOADS, **sections):
    rows = "".join(f"{number},{load},1000000,failure\n" for number, load in enumerate(loads))
    write(folder / f"{name}.csv", f"specimen,load [{header_unit or unit}],cycles,outcome\n{rows}")
    keys = {"component": {"name": "Arm", "phase": name}, "units": {"load": unit}, "results": f"{name}.csv",
            "protocol": {"type": "locati-plus"}, "target": {"fn": fn, "risk": 1e-6}, **sections}
    return write(folder / f"{name}.yaml", json.dumps(keys, ensure_ascii=False))


@pytest.mark.parametrize("stated, other", PAIRS)
def test_a_key_a_header_and_an_earlier_phase_may_spell_the_unit_otherwise(stated, other, tmp_path):
    campaign(tmp_path, "first", other, loads=[load + 0.1 for load in LOADS])
    results = analyse(campaign(tmp_path, "second", stated, other, f"10 {other}", priors={"from": "first.yaml"}))
    assert results["units"]["load"] == stated
    assert results["target"]["fn"] == 10
    assert results["priors"]["parameters"]["mean"]["mean"] == pytest.approx(15.16)


@pytest.mark.parametrize("old, new", [("MPa", "N/mm2"), ("N/mm²", "MPa"), ("Nm", "N·m"), ("N m", "Nm")])
def test_diff_sees_no_change_in_a_spelling(old, new, tmp_path):
    comparison = diff(campaign(tmp_path, "old", old), campaign(tmp_path, "new", new))
    assert not comparison["units"]["load_is_relative"] and not comparison["alerts"]


@pytest.mark.parametrize("stated, other", [("MPa", "N/m2"), ("Nm", "N mm"), ("N m", "kN·m")])
def test_a_near_spelling_of_another_unit_is_refused(stated, other, tmp_path):
    assert "but units.load says" in refusal(campaign(tmp_path, "header", stated, other))
    assert "target.fn" in refusal(campaign(tmp_path, "key", stated, fn=f"10 {other}"))


@pytest.mark.parametrize("unit", ["cycles", "Zyklen", "LW"])
def test_a_point_before_three_zeros_is_a_question_under_any_spelling_of_cycles(unit, tmp_path):
    write(tmp_path / "lives.csv", "life,outcome\n300.000,failure\n410.000,failure\n520.000,failure\n")
    keys = {"component": {"name": "Pump"}, "units": {"life": unit}, "protocol": {"type": "life-test"},
            "results": "lives.csv", "target": {"b10": 100}}
    assert "may be 300 or 300000" in refusal(write(tmp_path / "pump.yaml", json.dumps(keys)))
