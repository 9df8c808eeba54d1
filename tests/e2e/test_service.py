"""Service loads from customers' loads and signals, and calculation evidence."""
import hashlib
import json
import math
import random
import re
import shutil
import statistics

import pytest
import yaml
from arm import diff
from harness import ROOT, SAMPLES, analyse, qualify, refusal, write
from signing_tools import keygen

SUMMARY = {"n": 7, "mean": 15, "sd": 0.8}
LOADS = [5.1, 6.4, 5.8, 7.2]
TENSORS = "point,sxx,syy,szz,sxy,syz,sxz\n"
TORSION = TENSORS + "A,0,0,0,100,0,0\nA,0,0,0,-100,0,0\n"
LIFE = {"protocol": {"type": "accelerated-life"}, "results": str(SAMPLES / "constant-amplitude.csv")}
TWO_SIGNALS = {"histories": [{"file": "a.csv", "repeats": 1e5}, {"file": "b.csv", "repeats": 1e5}]}


def campaign(folder, service, files=None, target=None, **sections):
    for name, text in (files or {}).items():
        write(folder / name, text)
    document = {"component": {"name": "Arm"}, "protocol": {"type": "locati"}, "results": SUMMARY,
                "target": {"risk": 1e-6, "cycles": 1e6, "service": service, **(target or {})},
                "report": {"date": "2026-03-12"}, **sections}
    return write(folder / "arm.yaml", json.dumps(document, indent=1))


def calculated(folder, table, **keys):
    calculation = {"points": "s.csv", "dang_van": {"alpha": 0.3, "beta": 200}, **keys}
    return campaign(folder, {"mean": 6, "sd": 1}, {"s.csv": table}, calculation=calculation)


def findings(results):
    return {finding["code"] for finding in results["findings"]}


def loads_of(results):
    return [customer["equivalent_load"] for customer in results["service"]["customers"]]


def noise(seed, sd, count=2000):
    source = random.Random(seed)
    return [round(source.gauss(1, sd), 4) for _ in range(count)]


def column(values, header="load"):
    return "\n".join([header, *map(str, values)]) + "\n"


SIGNALS = {"a.csv": column(noise(1, 1.5)), "b.csv": column(noise(2, 1.7))}


def four_point_load(signal, slope, repeats, tensile_strength=math.inf):
    """Another algorithm than the program's, and cycle by cycle."""
    distinct = [now for before, now in zip([None, *signal], signal) if now != before]
    turns = [b for a, b, c in zip(distinct, distinct[1:], distinct[2:]) if (b - a) * (c - b) < 0]
    cycles, stack = [], []
    for turn in [distinct[0], *turns, distinct[-1]]:
        stack.append(turn)
        while len(stack) > 3 and abs(stack[-2] - stack[-3]) <= min(abs(stack[-1] - stack[-2]),
                                                                   abs(stack[-3] - stack[-4])):
            cycles.append((1, stack.pop(-2), stack.pop(-2)))
    cycles += [(0.5, a, b) for a, b in zip(stack, stack[1:])]
    damage = sum(n * (abs(a - b) / 2 / (1 - (max(a + b, 0) / 2 / tensile_strength) ** 2)) ** slope
                 for n, a, b in cycles)
    return (repeats * damage / 1e6) ** (1 / slope)


@pytest.mark.parametrize("slope", [1, 3.7, 8, 100])
def test_a_long_signal_agrees_with_a_count_cycle_by_cycle(tmp_path, slope):
    signal = noise(3, 2, 60000)
    path = campaign(tmp_path, TWO_SIGNALS, {**SIGNALS, "a.csv": column(signal)}, model={"slope": slope},
                    component={"name": "Arm", "tensile_strength": 20})
    results = analyse(path)
    assert loads_of(results)[0] == pytest.approx(four_point_load(signal, slope, 1e5, 20), rel=5e-8)
    assert results["service"]["signals"][0]["points"] == len(signal)


@pytest.mark.parametrize("protocol", ["constant-amplitude", "accelerated-life"])
def test_signals_count_at_the_fitted_slope(tmp_path, protocol):
    results = analyse(campaign(tmp_path, {**TWO_SIGNALS, "exact": True}, SIGNALS, **{**LIFE, "protocol": {"type": protocol}}))
    slope = results["decision"]["slope"]
    assert slope != 8 and results["service"]["slope"] == pytest.approx(slope, rel=1e-6)
    assert loads_of(results)[1] == pytest.approx(four_point_load(noise(2, 1.7), slope, 1e5), rel=1e-6)
    assert results["model"]["stresses"][0]["use"] == results["service"]["fn"]

    moments = {key: results["service"][key] for key in ("mean", "sd")}
    given = analyse(campaign(tmp_path, moments, **{**LIFE, "protocol": {"type": protocol}}))
    assert results["service"]["fn"] == pytest.approx(given["service"]["fn"])
    for name, criterion in given["decision"]["criteria"].items():
        assert results["decision"]["criteria"][name]["upper"] == pytest.approx(criterion["upper"], rel=1e-3)


def test_the_slope_sweep_counts_the_signals_again(tmp_path):
    swept = analyse(campaign(tmp_path, TWO_SIGNALS, SIGNALS))["slope_sensitivity"]["slopes"][2]
    stated = analyse(campaign(tmp_path, TWO_SIGNALS, model={"slope": swept["slope"]}))
    assert swept["criteria"]["failure_probability"] == stated["decision"]["criteria"]["failure_probability"]


def stored(folder, name, service=TWO_SIGNALS, files=SIGNALS, **sections):
    return write(folder / f"{name}.json", json.dumps(analyse(campaign(folder, service, files, **sections))))


def effects(comparison):
    return {setting["key"]: setting["effect"] for setting in comparison["settings"]}


@pytest.mark.parametrize("sections", [{}, LIFE])
def test_the_same_signals_at_another_slope_are_the_same_target(tmp_path, sections):
    steep, flat = (stored(tmp_path, slope, model={"slope": slope}, **sections) for slope in (5, 8))
    for comparison in (diff(steep, flat), diff(flat, steep)):
        assert effects(comparison) == {"model.slope": "none"} and not comparison["loosened"]
        index = comparison["reliability_index"]
        assert index["shares"] == {"results": 0, "model": pytest.approx(index["change"], abs=1e-4), "target": 0}


def test_results_that_move_a_fitted_slope_leave_the_target_alone(tmp_path):
    fewer = write(tmp_path / "fewer.csv", "\n".join((SAMPLES / "constant-amplitude.csv").read_text().splitlines()[:-2]))
    comparison = diff(stored(tmp_path, "old", **{**LIFE, "results": str(fewer)}), stored(tmp_path, "new", **LIFE))
    index = comparison["reliability_index"]
    assert effects(comparison) == {}
    assert index["shares"] == {"results": pytest.approx(index["change"], abs=1e-4), "model": 0, "target": 0}


def test_each_mix_has_the_loads_of_its_own_slope_and_cycles(tmp_path):
    def index(slope, cycles):
        path = stored(tmp_path, f"{slope}-{cycles}", model={"slope": slope}, target={"cycles": cycles})
        return json.loads(path.read_text())["decision"]["fit"]["reliability_index"]["estimate"]

    of_model = (index(8, 1e6) - index(5, 1e6) + index(8, 2e6) - index(5, 2e6)) / 2
    comparison = diff(tmp_path / "5-1000000.0.json", tmp_path / "8-2000000.0.json")
    assert effects(comparison) == {"target.cycles": "tightened", "model.slope": "none"}
    assert comparison["reliability_index"]["shares"]["model"] == pytest.approx(of_model)


@pytest.mark.parametrize("milder", [
    {"service": {"histories": [{"file": "a.csv", "repeats": 1e4}, {"file": "b.csv", "repeats": 1e4}]}},
    {"files": {**SIGNALS, "b.csv": column(noise(2, 1.6))}},
    {"component": {"name": "Arm", "tensile_strength": 40}},
])
def test_milder_signals_still_loosen_the_target(tmp_path, milder):
    usual = {"component": {"name": "Arm", "tensile_strength": 20}}
    comparison = diff(stored(tmp_path, "old", **usual), stored(tmp_path, "new", **{**usual, **milder}))
    assert effects(comparison)["target.service.mean"] == "loosened"


def test_signals_of_one_customer_add_up(tmp_path):
    histories = [{"file": "a.csv", "repeats": 0.5, "customer": "Taxi"}, {"file": "b.csv", "repeats": 7},
                 {"file": "b.csv", "repeats": 3, "customer": "Taxi"}]
    results = analyse(campaign(tmp_path, {"histories": histories}, SIGNALS))
    parts = four_point_load(noise(1, 1.5), 8, 0.5), four_point_load(noise(2, 1.7), 8, 3)
    assert [customer["name"] for customer in results["service"]["customers"]] == ["Taxi", "2"]
    assert loads_of(results)[0] == pytest.approx((parts[0] ** 8 + parts[1] ** 8) ** (1 / 8), rel=1e-7)


def test_a_dossier_rebuilds_and_verifies_from_the_counts_alone(tmp_path):
    path = campaign(tmp_path / "work", TWO_SIGNALS, SIGNALS, component={"name": "Arm", "tensile_strength": 20})
    qualify("build", path, "-o", tmp_path, *keygen(tmp_path / "keys"))
    expected = analyse(path)
    shutil.rmtree(tmp_path / "work")

    inputs = tmp_path / "arm" / "inputs"
    assert sorted(file.name for file in inputs.iterdir()) == [
        "a.cycles.json", "b.cycles.json", "campaign.yaml", "inputs.json"]
    assert expected["service"]["signals"][0]["sha256"] == hashlib.sha256(SIGNALS["a.csv"].encode()).hexdigest()
    assert analyse(inputs / "campaign.yaml") == expected
    qualify("verify", tmp_path / "arm", "--trust", tmp_path / "keys/ca.crt", "--recompute")

    enclosed = inputs / "campaign.yaml"
    write(enclosed, enclosed.read_text().replace('"tensile_strength": 20', '"tensile_strength": 30'))
    assert "enclosed only as a cycle count" in refusal(enclosed)


@pytest.mark.parametrize("signal, sections, message", [
    ("load\n0\n# pause\n50\n30\n60\n0\n", {"component": {"name": "Arm", "tensile_strength": 40}},
     r"a.csv:4: error: the cycle from 50 here to 30 on line 5 has a mean load of 40, at or above the tensile"),
    ("load\n1\n2\n", {"units": {"measure": "maximum"}}, "units.measure is maximum"),
    ("load\n1\n1\n", {}, "a.csv: error: the load never changes"),
    ("load\n", {}, "a.csv:1: error: the table has no rows of data"),
    ("load\n1\nNaN\n2\n", {}, "a.csv:3:1: error: .* is not a number"),
    ("load\n1\n9.9e37\n2\n", {}, "a.csv:3:1: error: .* too large"),
    ("t;load\n1;1,090\n2;2,500\n", {}, r"a.csv:2:2: error: .* set target.service.histories.*decimal"),
    ("t,Fx,Fy\n0,1,2\n1,2,1\n", {}, 'not clear which column holds the load, among "t", "Fx", "Fy"'),
    ("amplitude,cycles\n5,100\n3,2000\n", {}, "already counted"),
    ("load [N]\n1\n2\n", {"units": {"load": "kN"}}, "the table is in N, but units.load says kN"),
    ("load x1000\n1\n2\n", {}, "this header scales"),
    (SIGNALS["b.csv"], {}, "every customer the same load"),
    ("load\n1\n2\n", {"model": {"slope": "fit"}, "protocol": {"type": "staircase"},
                      "results": [{"load": 9, "outcome": "failure"}]}, "needs a slope"),
], ids=range(13))
def test_a_bad_signal_is_refused(tmp_path, signal, sections, message):
    assert re.search(message, refusal(campaign(tmp_path, TWO_SIGNALS, {**SIGNALS, "a.csv": signal}, **sections)))


@pytest.mark.parametrize("repeats, message", [(None, "repeats"), (0, "above 0"), (-3, "above 0"),
                                              ("100.000", "100.000"), (1e16, "repeats")])
def test_repeats_is_never_guessed(tmp_path, repeats, message):
    histories = [{"file": "a.csv", "repeats": repeats}, {"file": "b.csv", "repeats": 1}]
    assert message in refusal(campaign(tmp_path, {"histories": histories}, SIGNALS))


@pytest.mark.parametrize("table", [
    column(LOADS), column(LOADS, ""),
    "customer,mileage,Equivalent load [kN]\n" + "".join(f"{i},{i}000,{load}\n" for i, load in enumerate(LOADS, 1)),
    "Mesures\n\nClient;Feq\n" + "".join(f"1.{i};{load}\n".replace(f"{load}", f"{load}".replace(".", ","))
                                        for i, load in enumerate(LOADS)),
], ids=["headed", "bare", "three columns", "French"])
def test_customers_loads_give_the_distribution_and_fn(tmp_path, table):
    results = analyse(campaign(tmp_path, {"loads": "c.csv"}, {"c.csv": table}))
    assert loads_of(results) == LOADS
    assert results["service"]["fn"] == pytest.approx(statistics.mean(LOADS) + 4.1 * statistics.stdev(LOADS))
    assert findings(results) == {"few-customers"}


@pytest.mark.parametrize("table, message", [
    ("load\n5\n", "fewer than two customers"),
    ("load\n5\n5\n", "the same load of 5"),
    ("load\n5\n-6\n", "c.csv:3:1: error: a customer's equivalent load must be above zero"),
    ("customer,load\nTaxi,NaN\nVan,5\nCar,6\n", "c.csv:2:2: error"),
    ("who,Feq\nTaxi,#DIV/0!\nVan,5\nCar,6\n", "c.csv:2: error"),
    ("load,count\n5,10\n6,0.5\n", "0.5 is not a number of customers"),
    ("load,share\n5,99\n6,1\n", "nearly all the weight"),
    ("load range\n5\n6\n", "gives the range, but units.measure is amplitude"),
    ("load [kN]\n5 kN\n6 N\n", "is not a number of kN"),
])
def test_a_bad_table_of_loads_is_refused(tmp_path, table, message):
    assert message in refusal(campaign(tmp_path, {"loads": "c.csv"}, {"c.csv": table}))


def test_the_loads_must_be_in_the_unit_of_the_results(tmp_path):
    files = {"c.csv": "load [N]\n5\n6\n", "r.csv": "load [kN],cycles\n15,100000\n"}
    path = campaign(tmp_path, {"loads": "c.csv"}, files, results="r.csv", protocol={"type": "constant-amplitude"})
    assert "the table is in N, but another table says kN" in refusal(path)


def test_a_stated_fn_does_not_change_the_risk(tmp_path):
    derived = analyse(campaign(tmp_path, {"loads": LOADS}))
    stated = analyse(campaign(tmp_path, {"loads": LOADS}, target={"fn": 7}))
    assert stated["service"]["fn"] == 7 and stated["decision"]["criteria"] == derived["decision"]["criteria"]
    assert "fn-differs-from-customers" in findings(stated)


def test_doubts_about_the_customers_are_findings(tmp_path):
    many = [5 + i / 40 for i in range(40)]
    assert findings(analyse(campaign(tmp_path, {"loads": many}))) == set()
    assert findings(analyse(campaign(tmp_path, {"loads": [*many, 9]}))) == {"customer-beyond-fit"}
    for row in ("Max,9", "Taxi,", "# Taxi,9"):
        skipped = {"c.csv": f"customer,load\nA,5\n{row}\nB,6\n"}
        assert "data-row-skipped" in findings(analyse(campaign(tmp_path, {"loads": "c.csv"}, skipped)))
    weak = {"name": "Arm", "tensile_strength": 5.5}
    assert "signal-above-tensile-strength" in findings(analyse(campaign(tmp_path, TWO_SIGNALS, SIGNALS, component=weak)))


def test_pairs_that_a_runout_or_an_inspection_leaves_open_count_against_the_part(tmp_path):
    rows = [{"load": 10, "cycles": 1e6, "outcome": "runout", "count": 2},
            {"load": 20, "cycles_from": 2.5e5, "cycles": 1e6, "outcome": "failure"},
            {"load": 8, "cycles": 1e6, "outcome": "failure"}]
    path = campaign(tmp_path, {"loads": [9, 10, 11, 21]}, results=rows, model={"slope": 2.1},
                    protocol={"type": "constant-amplitude"})
    workings = analyse(path)["estimators"]["empirical"]["workings"]
    # Certain: 8 against all four, and 21 against the inspected one, whose strength is from 10.3 to 20.
    assert (workings["pairs"], workings["failing_pairs"], workings["open_pairs"]) == (16, 10, 5)


def test_a_failed_calculation_is_a_finding_and_leaves_the_verdict(tmp_path):
    rows = "B,0,0,0,200,0,0\nA,0,0,0,100,0,0\nB,0,0,0,-200,0,0\nA,0,0,0,-100,0,0\n"
    passed, failed = (analyse(calculated(tmp_path, table)) for table in (TORSION, TENSORS + rows))
    assert (passed["calculation"]["status"], failed["calculation"]["status"]) == ("met", "failed")
    assert [(point["name"], point["danger_coefficient"]) for point in failed["calculation"]["points"]] == [
        ("B", 0), ("A", -0.5)]
    assert findings(failed) - findings(passed) == {"calculation-fails"}
    assert failed["verdict"] == passed["verdict"] == "qualified"


def test_a_comparison_shows_a_calculation_that_now_fails(tmp_path):
    old = calculated(tmp_path / "old", TORSION)
    new = calculated(tmp_path / "new", TORSION.replace("100", "250"))
    assert "fails Dang Van" in qualify("diff", old, new, "-o", tmp_path / "out").stdout


def test_stress_columns_go_by_their_names(tmp_path):
    table = "Node\tS13\tS23\tS12\tS33\tS22\tS11\n\tMPa\tMPa\tMPa\tMPa\tMPa\tMPa\n7\t1\t2\t3\t4\t5\t6,5\n7\t0\t0\t0\t0\t0\t0\n"
    calculation = analyse(calculated(tmp_path, table))["calculation"]
    assert calculation["worst"]["stress"] == {"sxx": 6.5, "syy": 5, "szz": 4, "sxy": 3, "syz": 2, "sxz": 1}
    assert calculation["unit"] == "MPa"


@pytest.mark.parametrize("table, keys, message", [
    (TORSION + "B,1,0,0,0,0,0\n", {}, "s.csv:4: error: point B has only this row"),
    (TORSION + ",1,0,0,0,0,0\n", {}, "s.csv:4:1: error: this row names no point"),
    (TORSION + "A,1,,0,0,0,0\n", {}, 's.csv:4:3: error: "syy" is empty'),
    (TORSION.replace("szz", "other"), {}, "no column is named szz"),
    (TORSION.replace("syy", "s11"), {}, "set calculation.points.columns.sxx"),
    (TORSION.replace("sxx", "sxx [Pa]"), {"unit": "MPa"}, "the table is in Pa, but calculation.unit says MPa"),
    (TENSORS, {}, "the table has no rows of data"),
    (TORSION, {"dang_van": {"alpha": 200, "beta": 0.3}}, "calculation.dang_van.alpha"),
    (TORSION, {"dang_van": None}, "calculation.dang_van"),
], ids=range(9))
def test_a_bad_calculation_is_refused(tmp_path, table, keys, message):
    assert message in refusal(calculated(tmp_path, table, **keys))


FAILED_CALCULATION = {"calculation": {"points": "s.csv", "dang_van": {"alpha": 0.3, "beta": 90}}}
STAIRCASE = {"protocol": {"type": "staircase"}, "results": str(SAMPLES / "staircase.csv")}
DOSSIERS = {
    "weibull": ({"distribution": "weibull", "mean": 6, "sd": 1, "events": 50}, FAILED_CALCULATION),
    "overlap": ({"distribution": "lognormal", "loads": [9, 11, 12, 14.2, 16]}, {**STAIRCASE, "target": {"fn": 10}}),
    "life": (TWO_SIGNALS, {**LIFE, "units": {"measure": "range"}}),
    "knee": ({"spectra": [{"file": "c.csv", "repeats": 2, "weight": 0.4}], "miner": "haibach", "knee_cycles": 2e6,
              "histories": [{"file": "a.csv", "repeats": 1e5, "weight": 0.6}], "close_residue": True}, {}),
    "no-slope": (TWO_SIGNALS, {"protocol": {"type": "constant-amplitude"}, "results": None}),
}


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("name", DOSSIERS)
def test_each_kind_of_service_makes_a_dossier(tmp_path, name, language):
    service, sections = DOSSIERS[name]
    path = campaign(tmp_path, service, {**SIGNALS, "s.csv": TORSION, "c.csv": "range,count\n9,1e6\n"}, report={"language": language, "detail": "full"}, **sections)
    assert qualify("build", path, "-o", tmp_path).stderr == ""
    charts = {re.sub(r"^\d+-", "", chart.stem) for chart in (tmp_path / "arm/charts").iterdir()}
    expected = {"weibull": {"dang-van"}, "overlap": {"customers"}, "life": {"load-spectrum", "customers"},
                "knee": {"load-spectrum", "customers"}, "no-slope": {"load-spectrum"}}
    assert charts & {"dang-van", "customers", "load-spectrum"} == expected[name]


@pytest.mark.parametrize("page", ["service-loads.md", "calculation.md"])
def test_the_manual_s_examples_give_what_they_say(tmp_path, page):
    text = (ROOT / "docs" / page).read_text()
    for name, table in re.findall(r"```csv (\S+)\n(.*?)```", text, re.S):
        write(tmp_path / name, table)
    examples = re.findall(r"```yaml\n([^`]*)```\n(?:```csv[^`]*```\n)*```text\n([^`]*)```", text)
    assert examples
    for source, promised in examples:
        document = {"component": {"name": "Arm"}, "protocol": {"type": "locati"}, "results": SUMMARY,
                    "target": {"fn": 10, "risk": 1e-6}, **yaml.safe_load(source)}
        results = analyse(write(tmp_path / "arm.yaml", json.dumps(document)))
        for path, value in re.findall(r"(\S+) += (\S+)", promised):
            found = results
            for key in path.split("."):
                found = found[int(key) if key.isdigit() else key]
            assert found == pytest.approx(float(value), rel=1e-3)
