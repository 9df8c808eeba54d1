"""The campaign file, its schema, its manual page and `init`, as a user meets them."""
import copy
import json
import re

import jsonschema
import pytest
import yaml

from harness import ROOT, SPECS, analyse, qualify, write

SCHEMA = json.loads((SPECS / "campaign.schema.json").read_text())
MANUAL = (ROOT / "docs" / "campaign.md").read_text()
PROTOCOLS = SCHEMA["properties"]["protocol"]["properties"]["type"]["enum"]
EXAMPLES = [path for path in sorted(SPECS.glob("*.yaml")) if "truth" not in yaml.safe_load(path.read_text())]
SMALLEST = {"component": {"name": "Arm"}, "protocol": {"type": "locati"}, "target": {"fn": 10, "risk": 1e-6}}


def closed_maps(schema, path=()):
    """Each map of fixed keys in the schema, with the way to it. 0 stands for an item of a list."""
    if "$ref" in schema:
        schema = SCHEMA["definitions"][schema["$ref"].split("/")[-1]]
    if schema.get("additionalProperties") is False:
        yield path, schema
    for key, child in schema.get("properties", {}).items():
        yield from closed_maps(child, (*path, key))
    for choice in schema.get("anyOf", []):
        yield from closed_maps(choice, path)
    if "items" in schema:
        yield from closed_maps(schema["items"], (*path, 0))


def with_value(document, path, value):
    if not path:
        return {**document, **value}
    if path[0] == 0:
        return [with_value({}, path[1:], value)]
    return {**document, path[0]: with_value(document.get(path[0], {}), path[1:], value)}


def errors(tmp_path, campaign):
    return qualify("analyse", write(tmp_path / "campaign.yaml", json.dumps(campaign)), status=2).stderr


@pytest.mark.parametrize("path, schema", list(closed_maps(SCHEMA)), ids=lambda value: str(value)[:40])
def test_the_schema_has_the_keys_that_the_reader_has(tmp_path, path, schema):
    campaign = copy.deepcopy(SMALLEST)
    if path[-1:] in [("location",), ("scale",), ("shape",), ("activation_energy",)]:
        campaign["protocol"]["type"] = "accelerated-life"
        campaign["model"] = {"distribution": "weibull", "stresses": {"temperature": "arrhenius"}}
    required = {key: 1 for key in schema.get("required", []) if path}
    message = errors(tmp_path, with_value(campaign, path, {**required, "zzzzzzzz": 1}))
    listed = re.search(r"unknown key 'zzzzzzzz'.*; use (.*)", message).group(1)
    assert set(re.split(", | or ", listed)) == set(schema["properties"])


def test_the_schema_has_the_words_that_the_reader_has(tmp_path):
    for path, schema in closed_maps(SCHEMA):
        for key, child in schema["properties"].items():
            if "enum" not in child or key in ("decimal", "distribution"):
                continue
            campaign = {**SMALLEST, "protocol": {"type": "life-test"}} if key == "modes" else SMALLEST
            message = errors(tmp_path, with_value(campaign, path, {key: "zzzzzzzz"}))
            listed = re.search(r"cannot be 'zzzzzzzz'; use (.*)", message).group(1)
            assert re.split(", | or ", listed) == child["enum"]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_each_example_fits_the_schema(example):
    jsonschema.validate(json.loads(json.dumps(yaml.safe_load(example.read_text()), default=str)), SCHEMA)


@pytest.mark.parametrize("example", re.findall(r"```yaml\n(.*?)```", MANUAL, re.S), ids=lambda text: text[18:36])
def test_each_example_of_the_manual_runs(tmp_path, example):
    assert analyse(write(tmp_path / "campaign.yaml", example))["verdict"] == "inconclusive"


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_init_writes_a_campaign_that_builds(tmp_path, protocol):
    qualify("init", protocol, "new/part", cwd=tmp_path)
    campaign = tmp_path / "new" / "part" / "campaign.yaml"
    jsonschema.validate(yaml.safe_load(campaign.read_text()), SCHEMA)
    assert qualify("build", campaign, "-o", tmp_path / "out").stderr.count("error") == 0
    results = json.loads((tmp_path / "out" / "campaign" / "results.json").read_text())
    assert (results["protocol"]["type"], results["verdict"]) == (protocol, "inconclusive")


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_comments_that_init_writes_are_true(tmp_path, protocol):
    qualify("init", protocol, cwd=tmp_path)
    campaign, table = tmp_path / "campaign.yaml", tmp_path / "results.csv"
    text = campaign.read_text()
    rows = re.findall(r"^#     (\d,.*)$", text, re.M)
    write(table, table.read_text() + "\n".join(rows))
    write(campaign, re.sub(r"^  # (\w+: )", r"  \1", text, flags=re.M))
    assert len(analyse(campaign)["specimens"]) == len({row[0] for row in rows}) > 0


@pytest.mark.parametrize("name", ["campaign.yaml", "results.csv"])
def test_init_never_overwrites(tmp_path, name):
    write(tmp_path / name, "mine")
    assert "already exists" in qualify("init", "Locati+", tmp_path, status=2).stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "mine")]


def test_init_suggests_a_protocol(tmp_path):
    assert "did you mean 'staircase'?" in qualify("init", "stairs-case", cwd=tmp_path, status=2).stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_typed_campaign_gives_what_a_clean_one_does(tmp_path, encoding):
    clean = """component: {name: Pièce}
protocol: {type: locati-plus}
priors: {cv: [0.04, 0.1]}
results: {n: 7, mean: 15.2, cv: 0.05}
target: {fn: 10.5, risk: 0.000001, cycles: 2000000, confidence: 0.9}
"""
    typed = """component: {name: Pièce}
protocol: {type: Locati+}
priors: {cv: [0,04, 0,10]}
results: {n: 7, mean: 15,2, cv: 5 %}
target: {fn: 10,5, risk: 1 ppm, cycles: 2 000 000, confidence: 0,9}
"""
    (tmp_path / "typed.yaml").write_bytes(typed.replace("\n", "\r\n").encode(encoding))
    expected, actual = analyse(write(tmp_path / "clean.yaml", clean)), analyse(tmp_path / "typed.yaml")
    del expected["provenance"], actual["provenance"]
    assert actual == expected
