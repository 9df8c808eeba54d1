"""The tables beside the results: their keys, their headers, and what inspect shows of them. All are made up."""
import re

import pytest

from harness import analyse, qualify, refusal, write
from test_service import campaign, findings

TENSORS = "point;sxx;syy;szz;sxy;syz;sxz"
# The header, two rows, and what inspect makes of those.
KINDS = {
    "histories": ("time;load", "0;-1,5", "1;4", ["Line load", "6 -1.5", "8 4", "load 2 -1.5 4 0.5"]),
    "spectra": ("range;count", "20;5", "8,5;60", ["Line range count", "6 20 5", "8 8.5 60", "range -10 10 65"]),
    "loads": ("customer;load", "Łódź;5,5", "Van;6", ["Line customer load", "6 Łódź 5.5", "8 Van 6"]),
    "points": (TENSORS, "A;1,5;0;0;0;0;0", "a;-9;0;0;0;0;0", ["Line point sxx syy", "6 A 1.5 0", "8 a -9 0"]),
}


def naming(folder, kind, table, **keys):
    entry = {"file": "t.csv", **keys}
    if kind == "points":
        calculation = {"points": entry, "dang_van": {"alpha": 0.3, "beta": 200}}
        return campaign(folder, {"mean": 5, "sd": 1}, {"t.csv": table}, calculation=calculation)
    service = {kind: entry} if kind == "loads" else {"exact": True, kind: [{**entry, "repeats": 100}]}
    return campaign(folder, service, {"t.csv": table}, component={"name": "Arm", "tensile_strength": 900})


def shown(*arguments, **options):
    return re.sub(r" +", " ", qualify("inspect", *arguments, **options).stdout)


@pytest.mark.parametrize("kind", KINDS)
def test_the_keys_serve_every_kind_and_inspect_shows_it(kind, tmp_path):
    header, first, second, understood = KINDS[kind]
    rows = ["Simulated", "7;7;7", "", f"x;Road;Count;{header}", f"x;B;1;{first}", f"x;B;9;{first}", f"x;A;3;{first}",
            f"x;B;5000;{second}", "x;B;1;end"]
    path = naming(tmp_path, kind, "", range="B4:J8", first_row=6, where={"Road": "b"}, ignore=2, decimal="comma",
                  encoding="Windows-1250")
    (tmp_path / "t.csv").write_bytes("\n".join(rows).encode("cp1250"))
    text = shown(path)
    for line in ["Encoding Windows-1250", "1 Road chooses rows", "2 Count ignored", "7 filtered A", "9 outside B",
                 f"{kind}' that would change this", *understood]:
        assert line in text


@pytest.mark.parametrize("kind", KINDS)
def test_inspect_shows_such_a_table_alone(kind, tmp_path):
    table = write(tmp_path / "t.csv", "\n".join(KINDS[kind][:3]))
    assert "--as" in shown(table, status=2)
    assert KINDS[kind][3][0] in shown(table, "--as", kind)


def test_inspect_shows_a_table_as_far_as_it_is_read(tmp_path):
    assert "2 Ciclos not read" in shown(naming(tmp_path, "spectra", "Range,Ciclos\n5,10\n"), status=2)


@pytest.mark.parametrize("kind, table, code, remedy", [
    ("spectra", "Range,Cycles/km\n20,5\n", "data-header-not-understood", None),
    ("spectra", "Range,Half cycles\n20,5\n", "data-header-not-understood", None),
    ("spectra", "Cycles in thousands\nRange,Count\n20,5\n", "data-header-not-understood", None),
    ("loads", "Load [kN rms]\n5\n6\n", "data-header-not-understood", None),
    ("spectra", "Range,Offset,Count\n20,3,5\n", "data-column-not-read", {"columns": {"mean": "Offset"}}),
    ("loads", "Load,Cuota\n5,0.6\n6,0.4\n", "data-column-not-read", {"weights": "Cuota"}),
    ("loads", "Load,Cuota\n5,0.6\n6,0.4\n", "data-column-not-read", {"ignore": "Cuota"}),
    ("loads", 'Load,Note\n5,"wet\n7,dry"\n6,dry\n', "row-within-quotes", None),
])
def test_what_is_not_understood_is_reported(kind, table, code, remedy, tmp_path):
    assert code in findings(analyse(naming(tmp_path, kind, table)))
    assert remedy is None or code not in findings(analyse(naming(tmp_path, kind, table, **remedy)))


def test_customers_named_in_two_cases_are_a_question(tmp_path):
    table = "Customer,Load\nTaxi,7\nVan,5\nTAXI,6\n"
    assert "loads.ignore" in refusal(naming(tmp_path, "loads", table))
    for remedy, count in (({"ignore": "Customer"}, 3), ({"range": "1:3"}, 2)):
        assert len(analyse(naming(tmp_path, "loads", table, **remedy))["service"]["customers"]) == count


def test_a_solver_s_own_columns_can_be_named(tmp_path):
    """Alternating shear of 100 against a limit of 200."""
    table = "Nodo,Cortante\nA,100\nA,-100\n"
    assert "calculation.points.columns.sxx" in refusal(naming(tmp_path, "points", table))
    columns = {"point": "Nodo", "sxy": 2, **dict.fromkeys(["sxx", "syy", "szz", "syz", "sxz"], "none")}
    results = analyse(naming(tmp_path, "points", table, columns=columns))
    assert results["calculation"]["danger_coefficient"] == pytest.approx(-0.5)


def test_commas_below_a_comment_are_never_guessed(tmp_path):
    table = "# left wheel, dry road\n0,1\n1,5\n2,4\n"
    assert "histories.decimal" in refusal(naming(tmp_path, "histories", table))
    results = analyse(naming(tmp_path, "histories", table, decimal=".", column=2))
    assert results["service"]["signals"][0]["highest"] == 5
