"""Service loads as they come: spectra, weights, RPC III files and repeats; and their sampling error. All are made up."""
import hashlib
import math
import random
import statistics
import struct

import pytest
from harness import SAMPLES, analyse, qualify, refusal
from signing_tools import keygen
from test_service import LOADS, campaign, column, findings, four_point_load, loads_of, noise

SPECTRUM = "stress_range,stress_mean,n_cycles\n36,0,20\n31,0,900\n26,0,30000\n29,0,4000\n22,0,150000\n"


def one(kind, file, **keys):
    return {"exact": True, kind: [{"file": file, "repeats": 100, **keys}]}


@pytest.mark.parametrize("table, keys", [
    (SPECTRUM, {}),
    ("Amplitude [kN];Cumulative cycles;kcycles\n18;20;0,02\n15,5;920;0,9\n14,5;4920;4\n13;34920;30\n11;184920;150\n9;184920;0\n", {}),
    ("h,Swing\n20,36\n900,31\n30000,26\n4000,29\n150000,22\n", {"columns": {"count": "h", "range": 2}}),
    ("Half range,Cycles\n18,20\n15.5,900\n14.5,4000\n13,30000\n11,150000\n", {}),
    (SPECTRUM.replace("stress_range", "Double amplitude"), {}),
    (SPECTRUM.replace("stress_range", "Amplitude [kN p-p]"), {}),
])
def test_a_spectrum(tmp_path, table, keys):
    """By hand: (100 Σ n (range/2)^8 / 1e6)^(1/8)."""
    results = analyse(campaign(tmp_path, one("spectra", "a.csv", **keys), {"a.csv": table}))
    assert loads_of(results) == [pytest.approx(16.935275, rel=1e-6)]


def test_a_spectrum_s_means_are_corrected(tmp_path):
    path = campaign(tmp_path, one("spectra", "a.csv"), {"a.csv": "amplitude,mean,count\n3,5,10000\n"},
                    component={"name": "Arm", "tensile_strength": 10})
    assert loads_of(analyse(path)) == [pytest.approx(3 / (1 - 0.5 ** 2))]


@pytest.mark.parametrize("table, message", [
    ("load,count\n5,10\n", "columns.range or"),
    ("range from,range to,count\n4,5,10\n", "columns.range to one"),
    ("range,cumulative cycles\n5,10\n", "columns.count"),
    ("range,count\n5,-1\n", "below zero"),
    ("range,count\n5,0\n", "no cycle"),
])
def test_a_bad_spectrum_is_refused(tmp_path, table, message):
    assert message in refusal(campaign(tmp_path, one("spectra", "a.csv"), {"a.csv": table}))


@pytest.mark.parametrize("table, keys", [
    (SPECTRUM, {}),
    (SPECTRUM, {"column": "stress_range"}),
    ("Last;Häufigkeit\n18;20\n15;900\n13;5000\n", {}),
    ("load,Wystąpienia\n18,20\n15,900\n13,300000\n", {}),
    ("Carga,Ciclos\n18,20\n15,90\n13,300\n", {"column": "Carga"}),
    ("Amplitude,Ciclos\n15,90\n18,20\n13,300\n", {}),
    ("Range,Per km\n18,0.1\n15,0.2\n13,0.3\n", {}),
])
def test_counted_cycles_are_not_a_signal(tmp_path, table, keys):
    assert "target.service.spectra" in refusal(campaign(tmp_path, one("histories", "a.csv", **keys), {"a.csv": table}))


def test_a_rig_s_counter_or_an_ignored_column_leaves_a_signal_one(tmp_path):
    files = {"a.csv": "cycles,load\n1,1\n1,9\n2,1\n2,9\n3,1\n", "b.csv": "n,load\n900,1\n20,9\n900,1\n30,9\n40,1\n"}
    assert (loads_of(analyse(campaign(tmp_path, one("histories", "a.csv"), files)))
            == loads_of(analyse(campaign(tmp_path, one("histories", "b.csv", ignore=1)))))


def test_signals_of_one_file_may_differ_by_their_rows(tmp_path):
    service = {"histories": [{"file": "a.csv", "repeats": 1e6, "where": {"road": road}} for road in "AB"]}
    table = "road,load\nA,-1\nA,1\nA,-1\nB,-2\nB,2\nB,-2\n"
    assert loads_of(analyse(campaign(tmp_path, service, {"a.csv": table}))) == [pytest.approx(1), pytest.approx(2)]


def test_counted_customers_are_so_many_rows(tmp_path):
    counted = analyse(campaign(tmp_path, {"loads": "c.csv"}, {"c.csv": "load,count\n5,3\n6,1\n9,0\n7,2\n"}))
    listed = analyse(campaign(tmp_path, {"loads": [5, 5, 5, 6, 7, 7]}))
    assert counted["decision"]["fit"]["reliability_index"] == pytest.approx(listed["decision"]["fit"]["reliability_index"])


@pytest.mark.parametrize("header, keys", [("Share", {}), ("Fleet", {"weights": "Fleet"})])
def test_shares_weight_the_customers_and_add_none(tmp_path, header, keys):
    """By hand: the shares are 1/2, 1/4 and 1/4, so Σw² = 3/8 and Σ w (C − 5.75)² = 0.6875."""
    table = f"load,{header}\n5,5000\n6,2500\n7,2500\n"
    service = analyse(campaign(tmp_path, {"loads": {"file": "c.csv", **keys}}, {"c.csv": table}))["service"]
    assert [service["mean"], service["sd"] ** 2, service["sample_size"]] == pytest.approx([5.75, 0.6875 / (5 / 8), 8 / 3])


def test_a_vehicle_s_weight_is_no_share(tmp_path):
    table = "load,Weight [kg]\n5,5000\n6,2500\n"
    assert analyse(campaign(tmp_path, {"loads": "c.csv"}, {"c.csv": table}))["service"]["weighting"] == "equal"


def rpc3(channels, storage="BINARY", floats=False, frames=None, **more):
    """Groups of 8 points, in frames of 4. Integers have a scale of 0.5."""
    header = {"FILE_TYPE": "TIME_HISTORY", "CHANNELS": len(channels), "PTS_PER_GROUP": 8, "PTS_PER_FRAME": 4,
              "FRAMES": frames or len(channels[0]) // 4, "DATA_TYPE": "FLOATING_POINT" if floats else "SHORT_INTEGER"}
    for number in range(1, len(channels) + 1):
        header |= {f"DESC.CHAN_{number}": f"Fz {number}", f"UNITS.CHAN_{number}": "kN", f"SCALE.CHAN_{number}": "5.0E-01"}
    header |= more
    blocks = (len(header) + 3) // 4 + 1
    header = {"FORMAT": storage, "NUM_HEADER_BLOCKS": blocks, "NUM_PARAMS": len(header) + 3, **header}
    records = b"".join(key.encode().ljust(32, b"\0") + str(value).encode().ljust(96, b"\0") for key, value in header.items())
    values = [value if floats else int(2 * value) for start in range(0, len(channels[0]), 8) for channel in channels
              for value in (channel[start:start + 8] + [0] * 8)[:8]]
    order = ">" if "BIG" in storage else "<"
    data = " ".join(map(str, values)).encode() if storage == "ASCII" else struct.pack(
        f"{order}{len(values)}{'f' if floats else 'h'}", *values)
    return records.ljust(512 * blocks, b"\0") + data


WAVE = [random.Random(point).randrange(20, 40) / 2 for point in range(20)]
OTHER = [-300] * 24
RPC3_FILES = {
    **{f"{storage} {floats}": rpc3([OTHER[:20], WAVE, OTHER[:20]], storage, floats) for floats in (False, True)
       for storage in ("BINARY", "BINARY_IEEE_LITTLE_END", "BINARY_IEEE_BIG_END", "ASCII")},
    "half frames added": rpc3([OTHER, [0, 0, *WAVE, 0, 0]], frames=5, HALF_FRAMES=1),
    "half frames counted": rpc3([OTHER, [0, 0, *WAVE, 0, 0]], frames=6, HALF_FRAMES=1),
    "samples": rpc3([OTHER, [*WAVE, 0, 0, 0, 0]], SAMPLES=20),
}


@pytest.mark.parametrize("name", RPC3_FILES)
def test_an_rpc3_channel_without_its_padding(tmp_path, name):
    (tmp_path / "a.rsp").write_bytes(RPC3_FILES[name])
    results = analyse(campaign(tmp_path, one("histories", "a.rsp", column="Fz 2")))
    signal = results["service"]["signals"][0]
    assert (signal["points"], signal["lowest"], signal["highest"]) == (20, min(WAVE), max(WAVE))
    assert signal["sha256"] == hashlib.sha256(RPC3_FILES[name]).hexdigest()
    assert loads_of(results) == [pytest.approx(four_point_load(WAVE, 8, 100))]


@pytest.mark.parametrize("content, message", [
    (rpc3([WAVE, WAVE]), 'several channels: "Fz 1", "Fz 2"'),
    (rpc3([WAVE])[:-20], "data are cut short"),
    (rpc3([WAVE])[:700], "header is cut short"),
    (rpc3([WAVE], FILE_TYPE="MATRIX"), "its FILE_TYPE is MATRIX"),
    (rpc3([WAVE], PTS_PER_GROUP=0), "its PTS_PER_GROUP is 0"),
    (rpc3([WAVE], frames=20000000), "50 million"),
    (rpc3([[math.nan, *WAVE[1:]]], floats=True), "point 1 is not a number"),
    (rpc3([WAVE], **{"UNITS.CHAN_1": "N"}), "is in N"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_rpc3_file_is_refused(tmp_path, content, message):
    (tmp_path / "a.rsp").write_bytes(content)
    assert message in refusal(campaign(tmp_path, one("histories", "a.rsp"), units={"load": "kN"}))


@pytest.mark.parametrize("signal", [[0, 10], [0, 5, -1, 6, -9, 2], [3, -3] * 5, noise(3, 2, 40), noise(4, 2, 41)])
def test_a_closed_residue_is_the_signal_written_out_again_and_again(tmp_path, signal):
    service = {**one("histories", "a.csv", repeats=7), "close_residue": True}
    results = analyse(campaign(tmp_path, service, {"a.csv": column(signal)}))
    assert loads_of(results) == [pytest.approx(four_point_load(signal * 7, 8, 1), rel=1e-7)]
    assert "residue-left-open" not in findings(results)


def test_closing_the_residue_is_offered_where_it_matters(tmp_path):
    files = {"a.csv": column([0, 10]), "b.csv": column([10, 0, 10])}
    offered = analyse(campaign(tmp_path, one("histories", "a.csv"), files))["findings"]
    assert [finding["values"]["rise"] for finding in offered if finding["code"] == "residue-left-open"] == [
        pytest.approx((99.5 / 50) ** (1 / 8) - 1)]
    assert "residue-left-open" not in findings(analyse(campaign(tmp_path, one("histories", "b.csv"))))


def test_the_original_rule_may_need_just_the_load_that_comes_too_often(tmp_path):
    service = {**one("spectra", "a.csv"), "miner": "original", "knee_cycles": 1e6}
    assert loads_of(analyse(campaign(tmp_path, service, {"a.csv": "amplitude,count\n6,1\n5,1e7\n4,1e9\n"}))) == [5]


@pytest.mark.parametrize("service, message", [
    ({**one("spectra", "a.csv"), "miner": "haibach"}, "knee_cycles' is missing"),
    ({"loads": LOADS, "damage_sum": 0.3}, "bears only on"),
    ({"spectra": [{"file": "a.csv", "repeats": 1}]}, "exact: true"),
    ({"spectra": [{"file": "a.csv", "repeats": 1, "weight": 2}, {"file": "a.csv", "repeats": 2}]}, "every customer a weight"),
])
def test_keys_that_do_not_go_together(tmp_path, service, message):
    assert message in refusal(campaign(tmp_path, service, {"a.csv": SPECTRUM}))


def test_spectra_and_rpc3_files_recompute_from_the_dossier(tmp_path):
    (tmp_path / "a.rsp").write_bytes(rpc3([WAVE]))
    service = {"histories": [{"file": "a.rsp", "repeats": 1e5}], "spectra": [{"file": "a.csv", "repeats": 1}],
               "close_residue": True, "miner": "haibach", "knee_cycles": 2e6}
    options = keygen(tmp_path / "keys")
    qualify("build", campaign(tmp_path, service, {"a.csv": SPECTRUM}), "-o", tmp_path / "out", *options)
    qualify("verify", tmp_path / "out/arm", "--trust", tmp_path / "keys/ca.crt", "--recompute")


def pivots(source, mean, sd, size):
    sigma = sd * math.sqrt((size - 1) / source.gammavariate((size - 1) / 2, 2))
    return source.gauss(mean, sigma / math.sqrt(size)), sigma


@pytest.mark.parametrize("parts, sd, customers", [(7, 0.8, 5), (30, 0.2, 10), (5, 1.5, 30)])
def test_the_bounds_are_quantiles_of_both_samples_pivots(tmp_path, parts, sd, customers):
    source = random.Random(parts)
    loads = [round(source.gauss(6, 1), 3) for _ in range(customers)]
    load = (statistics.mean(loads), statistics.stdev(loads), customers)
    draws = [(pivots(source, 15, sd, parts), pivots(source, *load)) for _ in range(100000)]
    deciles = statistics.quantiles([(part[0] - user[0]) / math.hypot(part[1], user[1]) for part, user in draws], n=10)
    index = analyse(campaign(tmp_path, {"loads": loads}, results={"n": parts, "mean": 15, "sd": sd}))["decision"]["fit"]["reliability_index"]
    assert index["lower"] == pytest.approx(deciles[0], abs=0.05)  # the draws err by about 0.015
    assert index["upper"] > deciles[-1] - 0.05


@pytest.mark.parametrize("sections", [
    {"protocol": {"type": "staircase"}, "results": str(SAMPLES / "staircase.csv")},
    {"protocol": {"type": "constant-amplitude"}, "results": str(SAMPLES / "constant-amplitude.csv")},
    {"protocol": {"type": "accelerated-life"}, "results": str(SAMPLES / "constant-amplitude.csv")},
], ids=lambda sections: sections["protocol"]["type"])
def test_every_decider_allows_for_the_customers_unless_they_are_exact(tmp_path, sections):
    def analysed(service):
        return analyse(campaign(tmp_path, {**service, "distribution": "lognormal"}, **sections))

    sampled, exact = analysed({"loads": LOADS}), analysed({"loads": LOADS, "exact": True})
    stated = analysed({"mean": statistics.mean(LOADS), "sd": statistics.stdev(LOADS)})
    assert exact["decision"]["fit"]["reliability_index"] == pytest.approx(stated["decision"]["fit"]["reliability_index"])
    assert "service-sampled" in {assumption["code"] for assumption in sampled["assumptions"]}
    assert "service-exact" in {assumption["code"] for assumption in exact["assumptions"]}
    widened = {name: fit for name, fit in sampled["estimators"].items() if "exact_service" in fit}
    assert sampled["decision"]["estimator"] in widened
    for name, fit in widened.items():
        before = exact["estimators"][name]["reliability_index"]
        assert before["lower"] is None or before["lower"] < 1 or fit["reliability_index"]["lower"] < before["lower"], name


def test_spectra_count_at_the_knee_of_the_deciding_curve(tmp_path):
    service = {**one("spectra", "a.csv"), "miner": "haibach"}
    sections = {"protocol": {"type": "constant-amplitude"}, "results": str(SAMPLES / "constant-amplitude.csv")}
    results = analyse(campaign(tmp_path, service, {"a.csv": SPECTRUM}, decision={"estimator": "sn-knee"}, **sections))
    slope, knee = (results["decision"]["fit"]["parameters"][name]["estimate"] for name in ("slope", "knee_cycles"))
    limit = results["service"]["customers"][0]["fatigue_limit"]
    levels = [(int(row.split(",")[0]) / 2 / limit, int(row.split(",")[2])) for row in SPECTRUM.split()[1:]]
    damage = sum(100 * count * ratio ** (slope if ratio > 1 else 2 * slope - 1) for ratio, count in levels) / knee
    assert damage == pytest.approx(1, rel=1e-4)
