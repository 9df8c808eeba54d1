"""The reference values of docs/validation.md."""
import sys

import pytest

from harness import PROGRAM, ROOT

sys.path.insert(0, str(ROOT / "tests" / "validation"))
import validate
import verdict_study


@pytest.mark.parametrize("case", validate.read_cases(), ids=lambda case: case["title"])
def test_values_agree_with_their_reference(case):
    assert [row for row in validate.compare(PROGRAM, case) if not row.agrees] == []


@pytest.mark.parametrize("name", ["locati-plus/model", "anchored/slope-3", "anchored/slope-15", "success-run/short-lived", "life/model"])
def test_the_verdict_keeps_its_error_rates(name):
    row = verdict_study.Simulator(PROGRAM, jobs=2, most_runs=500).row(name)
    assert row.must_hold and not row.fails, row.cells()


def test_the_study_notices_a_rate_that_misses():
    row = verdict_study.Simulator(PROGRAM, jobs=2, most_runs=50).row("locati-plus/slope-3")
    row.must_hold = True
    assert row.fails
