"""Each key that an error about a table advises settles that error, with the table as it is."""
import re

import pytest
import yaml

from harness import ROOT, analyse, qualify, write

SN, LIFE, STAIRS, LOCATI = "constant-amplitude", "life-test", "staircase", "locati"
PAIR = "13*250 F, 12*900 R"

# The protocol, the table, and each remedy with what it makes of the table.
CASES = {
    "unknown word": (SN, "load;N;Result\n13;250;kaputt\n12;900;S\n", [
        ("results.failure", "kaputt", PAIR),
        ("results.runout", "kaputt", "13*250 R, 12*900 R", {"results.runout": ["kaputt", "S"]}),
        ("results.failed_before", "kaputt", "13*<250 F, 12*900 R")]),
    "codes": (SN, "load;N;Code\n13;250;1\n12;900;0\n", [("results.failure", 1, PAIR), ("results.runout", 0, PAIR)]),
    "two words for one outcome": (SN, "load;N;Etat\n13;250;D\n12;900;S\n", [
        ("results.failure", "D", PAIR), ("results.runout", ["D", "S"], "13*250 R, 12*900 R")]),
    "a lone D": (SN, "load;N;Etat\n13;250;D\n12;900;D\n", [
        ("results.failure", "D", "13*250 F, 12*900 F"), ("results.runout", "D", "13*250 R, 12*900 R")]),
    "no last tick": (STAIRS, "load;Failed\n13;x\n12;\n", [("results.runout", "", "13 F, 12 R")]),
    "no last tick of a run-out": (STAIRS, "load;Run-out\n12;x\n13;\n", [("results.failure", "", "12 R, 13 F")]),
    "empty outcomes": (SN, "load;N;Result\n13;250;F\n12;900;-\n", [
        ("results.runout", "", PAIR), ("results.failure", "", "13*250 F, 12*900 F")]),
    "a limit for a scale": (SN, "load;N;Result\nkN;10^9;\n13;250;F\n12;900;S\n", [("results.cycles_scale", 1, PAIR)]),
    "a marked life": (SN, "load;N\n13;250\n12;900*\n", [("results.runout", "*", PAIR)]),
    "marked lives": (SN, "load;cycles\n13;250+\n12;900 (run-out)\n", [("results.failure", "+", PAIR)]),
    "only a comment": (SN, "# Load and life of each part\n13;250;F\n12;900;S\n", [
        ("results.columns.load", "column 1", PAIR, {"results.columns.cycles": "column 2"})]),
    "no load": (SN, "Kanal;N;Result\n13;250;F\n12;900;S\n", [("results.columns.load", "Kanal", PAIR)]),
    "no cycles": (SN, "load;Z;Result\n13;250;F\n12;900;S\n", [("results.columns.cycles", 2, PAIR)]),
    "side by side": (SN, "load;N;;load;N\n13;250;;20;5\n12;>900\n", [
        ("results.range", "A:B", PAIR), ("results.columns.load", 1, PAIR, {"results.columns.cycles": 2})]),
    "two outcomes": (SN, "load;N;Result;Status\n13;250;F;S\n12;900;S;F\n", [("results.columns.outcome", 3, PAIR)]),
    "a long header": (SN, "load;N;Result\n[kN];900;\n13;250;F\n12;900;S\n", [("results.first_row", 3, PAIR)]),
    "a second block": (SN, "load;N;Result\n13;250;F\n12;900;S\nRig;Oil;Since\nA;7;2020\n", [("results.range", "1:3", PAIR)]),
    "a block above": (SN, "Rig;Hz;Oil\n1;30;a\nload;N;Result\n13;250;F\n12;900;S\n", [("results.range", "3:5", PAIR)]),
    "statistics": (SN, "Part;load;N\nA;13;250\nMean of lot 1;13;250\nB;12;>900\n", [("results.range", ["1:2", "4:4"], PAIR)]),
    "an unlabelled sum": (SN, "load;N\n13;250\n12;900\n\n25;1150\n", [("results.range", "A1:B3", "13*250 F, 12*900 F")]),
    "notes beside": (SN, "load,N,Result\n13,250,F,,see photo\n12,900,S\n", [("results.range", "A:C", PAIR)]),
    "a slip of a header": (SN, "load;N;Result;cuont\n13;250;F;1\n12;900;S;1\n", [
        ("results.ignore", "cuont", PAIR), ("results.columns.count", "cuont", PAIR)]),
    "a start that is none": (SN, "load;N;Result;Start\n13;250;F;-1\n12;900;S;-2\n", [("results.ignore", "Start", PAIR)]),
    "names that repeat": (SN, "Test;load;N;Result\n1;13;250;F\n1;12;900;S\n", [("results.ignore", "Test", PAIR)]),
    "parts tested": (SN, "load;N;Result;Tested\n13;250;F;3\n12;900;S;3\n", [("results.ignore", "Tested", PAIR)]),
    "a number for a note": (SN, "load,N,note\n13,250,401\n12,>90,402\n", [("results.ignore", "note", "13*250 F, 12*90 R")]),
    "names or counts": (SN, "Parts;load;N;Result\n2;13;250;F\n1;12;900;S\n", [
        ("results.columns.specimen", "Parts", PAIR), ("results.columns.count", "Parts", PAIR)]),
    "cycles or counts": (STAIRS, "load;Nombre;Etat\n13;2500;X\n", [
        ("results.columns.cycles", "Nombre", "13*2500 F"), ("results.columns.count", "Nombre", "13 F")]),
    "lost names": (LOCATI, "No;Arm;load;N;Result\n1;A;13;300;S\n2;A;14;120;F\n3;B;13;5;F\n", [
        ("results.columns.specimen", "Arm", "13*300 14*120 F, 13*5 F")]),
    "a counter": (LOCATI, "Part;load;N;Result\nA;13;100;S\nA;14;150;F\n", [
        ("results.cycles", "cumulative", "13*100 14*50 F"), ("results.cycles", "per-step", "13*100 14*150 F")]),
    "a counter that falls": (LOCATI, "Part;load;Cumulative cycles;Result\nA;13;100;S\nA;14;50;F\n", [
        ("results.cycles", "per-step", "13*100 14*50 F")]),
    "first and last level": (LOCATI, "start;load;N\n13;14;50\n", [
        ("protocol.step", 1, "13*100 14*50 F", {"protocol.step_cycles": 100})]),
    "an announced scale": (SN, "Cycles in thousands\nload;N;Result\n13;250;F\n12;900;S\n", [("results.cycles_scale", 1, PAIR)]),
    "an unknown unit": (SN, "load;N [blocks];Result\n13;250;F\n12;900;S\n", [
        ("results.cycles_scale", 1, PAIR), ("units.life", "blocks", PAIR)]),
    "reversals": (SN, "load;Reversals;Result\n13;500;F\n12;1800;S\n", [
        ("results.cycles_scale", 0.5, PAIR), ("units.life", "reversals", "13*500 F, 12*1800 R")]),
    "a mark": (SN, "load;N;Result\n13;1,090;F\n", [("results.decimal", ".", "13*1090 F"), ("results.decimal", ",", "13*1.09 F")]),
    "a common life": (SN, "load;N\n13;250\n12;900\n11;900\n", [("protocol.runout", 900, PAIR + ", 11*900 R")]),
    "an interval": (LIFE, "Seen;Hours;Event\n10;20;Interval\n", [("results.columns.cycles_from", "Seen", "*<20 F")]),
}


def campaign(folder, protocol, settings):
    document = {"component": {"name": "Simulated part"}, "protocol": {"type": protocol}, "results": {"file": "table.csv"}}
    for path, value in settings.items():
        *sections, key = path.split(".")
        place = document
        for section in sections:
            place = place.setdefault(section, {})
        place[key] = value
    return write(folder / "campaign.yaml", yaml.safe_dump(document))


def described(specimen):
    before = "<" if specimen["cycles_from"] is not None else ""
    steps = [f"{step['load'] or ''}" + (f"*{before}{step['cycles']}" if step["cycles"] else "") for step in specimen["steps"]]
    return " ".join([*steps, specimen["outcome"][0].upper()])


@pytest.mark.parametrize("name", CASES)
def test_a_remedy_works(name, tmp_path):
    protocol, table, remedies = CASES[name]
    write(tmp_path / "table.csv", table)
    errors = qualify("analyse", campaign(tmp_path, protocol, {}), status=2).stderr
    for key, value, reading, *others in remedies:
        assert key in errors
        results = analyse(campaign(tmp_path, protocol, {key: value, **(others[0] if others else {})}))
        assert ", ".join(map(described, results["specimens"])) == reading, key


def test_another_measure_is_settled_by_stating_it(tmp_path):
    write(tmp_path / "table.csv", "Load p-p;N;Result\n13;250;F\n12;900;S\n")
    errors = qualify("analyse", campaign(tmp_path, SN, {"units.measure": "amplitude"}), status=2).stderr
    assert "set units.measure to range" in errors
    assert analyse(campaign(tmp_path, SN, {"units.measure": "range"}))["tests"]["specimens"] == 2


@pytest.mark.parametrize("settings, specimens", [({"results.where.R": -1}, 6), ({"results.columns.group": "R"}, 12)])
def test_the_remedies_for_a_column_that_varies(settings, specimens, tmp_path):
    rows = [f"{ratio};{load};{life * factor * scatter};F" for ratio, factor in (("-1", 1), ("0,1", 5))
            for load, life in ((300, 50), (260, 160), (220, 600)) for scatter in (100, 130)]
    write(tmp_path / "table.csv", "\n".join(["R;load;N;Result", *rows]))
    for stated, count, is_found in (({}, 12, True), (settings, specimens, False)):
        results = analyse(campaign(tmp_path, SN, stated))
        assert results["tests"]["specimens"] == count
        assert ("column-varies" in [finding["code"] for finding in results["findings"]]) == is_found


def test_each_key_that_the_reader_names_is_tried():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "generator" / "input" / "results").glob("*.c"))
    named = set(re.findall(r"(?<![/_\w])results\.(?!rows\b)([a-z_]+)", "".join(re.findall(r'"(?:[^"\\\n]|\\.)*"', source))))
    tried = {remedy[0].split(".")[1] for _, _, remedies in CASES.values() for remedy in remedies}
    assert {name for name in named if not any(name.startswith(key) for key in tried)} == set()


def test_the_keys_choose_rows_anywhere_in_a_long_signal(tmp_path):
    """Longer than the part in which the header is sought."""
    rows = [f"{run},{sign * load},{i}" for run, load in (("A", 10), ("B", 20)) for i in range(20000) for sign in (1, -1)]
    write(tmp_path / "signal.csv", "\n".join(["run,load,sample", *rows]))
    choices = [({"where": {"run": "A"}}, 40000, 10), ({"where": {"run": "B"}}, 40000, 20), ({"range": "B2:B40011"}, 40010, 20),
               ({"range": "B70002:B70101"}, 100, 20), ({"first_row": 60002}, 20000, 20)]
    histories = [{"file": "signal.csv", "repeats": 10, **keys} for keys, _, _ in choices]
    settings = {"results": {"n": 7, "mean": 30, "sd": 1}, "target": {"risk": 1e-3, "service": {"histories": histories}}}
    signals = analyse(campaign(tmp_path, LOCATI, settings))["service"]["signals"]
    assert [(signal["points"], signal["highest"]) for signal in signals] == [choice[1:] for choice in choices]
    histories[0]["where"] = {"run": "C"}
    assert "signal.csv" in qualify("analyse", campaign(tmp_path, LOCATI, settings), status=2).stderr
