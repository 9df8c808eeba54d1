"""Writes what follows from the table of campaign keys, which list_keys gives on standard input.

That is specs/campaign.schema.json, the plain keys in specs/results.schema.json, and each table of the
manual that stands under `<!-- make keys: SECTION ... -->`. The tables of docs/results.md then follow from
that schema. With --check it only tells what is out of date.
"""
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fields import Json, fields_page

ROOT = Path(__file__).resolve().parents[2]
ONE, LIST, INTERVAL, NAMED, ROWS = (1 << bit for bit in range(5))  # KeyForm
STORED_TYPES = {"text": {"$ref": "#/$defs/text"}, "number": {"$ref": "#/$defs/number"},
                "count": {"$ref": "#/$defs/number"}, "flag": {"type": "boolean"}, "word": {"type": "string"}}


def reference(name: str) -> Json:
    return {"$ref": f"#/definitions/{name}"}


def number(kind: str, limits: Json) -> Json:
    """Limits bind only numbers and the pattern only texts, such as 1 000 000, 0,9 or 90 %."""
    return {"type": [kind, "string", "null"], "pattern": "^[-+]?[.,]?[0-9]",
            **{name: limit for name, limit in limits.items() if limit is not None}}


DEFINITIONS = {
    "text": {"type": ["string", "number", "boolean", "null"]},
    "number": number("number", {}),
    "count": number("integer", {"minimum": 1}),
    "interval": {"type": "array", "items": reference("number"), "minItems": 2, "maxItems": 2},
    "rows": {"type": "array", "items": {"type": "object", "additionalProperties": reference("text")}},
}


def meaning(key: Json) -> str:
    text = f"{key['audience']} only. {key['meaning']}" if key["audience"] else str(key["meaning"])
    words = [f"`{word}`" for word in key["words"]]
    if key["type"] == "word" and len(words) > 1 and words[0] not in text:
        text += f": {', '.join(words[:-1])} or {words[-1]}"
    return text


def default(key: Json) -> str:
    if key["otherwise"] or not key["usual"]:
        return key["otherwise"] or ""
    return str(key["usual"]) if key["type"] in ("number", "count") else f"`{key['usual']}`"


def one_of(choices: list[Json], keyword: str = "anyOf") -> Json:
    return choices[0] if len(choices) == 1 else {keyword: choices}


def numbered(keys: Json) -> Json:
    patterns = {f"^[{key['name'][0]}{key['name'][0].upper()}][0-9]+(\\.[0-9]+)?$": key_schema(key)
                for key in keys["keys"] if key["is_numbered"]}
    return {"patternProperties": patterns} if patterns else {}


def map_schema(keys: Json) -> Json:
    required = [key["name"] for key in keys["keys"] if key["otherwise"] == "required"]
    return {"type": "object" if required else ["object", "null"], "additionalProperties": False,
            **({"required": required} if required else {}),
            "properties": {key["name"]: key_schema(key) for key in keys["keys"]}, **numbered(keys)}


def value_schema(key: Json) -> Json:
    if key["type"] == "map":
        return one_of([map_schema(keys) for keys in key["maps"]], "oneOf")
    if key["type"] in ("number", "count"):
        return number("number" if key["type"] == "number" else "integer", key["range"])
    others: Json = {"text": reference("text"), "flag": {"type": "boolean"}, "word": {"enum": key["words"]}}
    return dict(others[key["type"]])


def key_schema(key: Json) -> Json:
    value = value_schema(key)
    named = one_of([value, reference("interval")] if key["forms"] & INTERVAL else [value])
    forms = {ONE: value, LIST: {"type": "array", "items": value}, INTERVAL: reference("interval"),
             NAMED: {"type": ["object", "null"], "additionalProperties": named}, ROWS: reference("rows")}
    if key["forms"] & NAMED and key["forms"] & LIST:  # the lists are under the names
        forms[NAMED]["additionalProperties"] = one_of([value, forms.pop(LIST)])
    choices = [schema for form, schema in forms.items() if key["forms"] & form]
    if key["type"] != "map":
        choices += [map_schema(keys) for keys in key["maps"]]
    if key["type"] != "word" and key["words"]:
        choices.append({"enum": key["words"]})
    text = meaning(key) + (f". Default: {default(key)}." if default(key) not in ("", "required") else ".")
    return {"description": re.sub(r"\[([^]]*)\]\([^)]*\)|[`*]", r"\1", text), **one_of(choices)}


def laid_out(value: Any, indent: str = "") -> str:
    """JSON with a line for each key."""
    line = json.dumps(value, ensure_ascii=False)
    if isinstance(value, list) and '"description"' in line:
        return "[" + ", ".join(laid_out(item, indent) for item in value) + "]"
    if isinstance(value, dict) and (value is DEFINITIONS or '"description"' in json.dumps([*value.values()])):
        members = (f'{indent}  {json.dumps(name)}: {laid_out(member, indent + "  ")}' for name, member in value.items())
        return "{\n" + ",\n".join(members) + f"\n{indent}}}"
    return line


def campaign_schema(table: Json) -> str:
    schema = map_schema(table)
    schema["properties"]["cases"]["additionalProperties"] = {"anyOf": [{"type": "string"}, {"$ref": "#"}]}
    return laid_out({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "qualify campaign",
        "description": "A fatigue test campaign. The program also checks the rules between keys, and takes words "
                       "in any case. `make keys` writes this file.",
        "if": {"required": ["cases"]},
        "else": {"required": schema.pop("required")},
        **schema,
        "definitions": DEFINITIONS,
    }) + "\n"


def maps_in(keys: Json) -> Iterator[Json]:
    yield keys
    for key in keys["keys"]:
        for inner in key["maps"]:
            yield from maps_in(inner)


def results_schema(table: Json, text: str) -> str:
    """Adds the plain keys that it lacks; the rest of that schema is written by hand."""
    described = json.loads(text)["properties"]
    for keys in (keys for keys in maps_in(table) if keys["stored_as"]):
        start = text.index(f'\n    "{keys["stored_as"]}": {{\n')
        place = text.index("\n", text.index('"properties": {', start)) + 1
        lines = [f'        "{key["name"]}": {json.dumps(STORED_TYPES[key["type"]])},\n' for key in keys["keys"]
                 if key["is_plain"] and key["name"] not in described[keys["stored_as"]]["properties"]]
        text = text[:place] + "".join(lines) + text[place:]
    return text


def manual_page(table: Json, text: str) -> str:
    def key_table(mark: re.Match[str]) -> str:
        paths = mark[2].split()
        rows = [f"| `{path}.{key['name']}` | {meaning(key)} | {default(key)} |\n".replace("|  |", "| |")
                for path in paths for keys in maps_in(table) if keys["path"] == path
                for key in keys["keys"] if f"{path}.{key['name']}" not in paths]
        return f"{mark[1]}| Key | Meaning | Default |\n|---|---|---|\n" + "".join(rows)

    return re.sub(r"(<!-- make keys: (.*?) -->\n)(?:\|.*\n)*", key_table, text)


def main() -> int:
    table = json.load(sys.stdin)
    results = ROOT / "specs/results.schema.json"
    wanted = {ROOT / "specs/campaign.schema.json": campaign_schema(table),
              results: results_schema(table, results.read_text("utf-8")),
              **{page: manual_page(table, page.read_text("utf-8")) for page in ROOT.glob("docs/*.md")}}
    fields = ROOT / "docs/results.md"
    wanted[fields] = fields_page(json.loads(wanted[results]), wanted[fields])
    stale = [path for path, text in wanted.items() if path.read_text("utf-8") != text]
    for path in stale:
        if "--check" in sys.argv:
            print(f"{path.relative_to(ROOT)} is out of date; run `make keys`", file=sys.stderr)
        else:
            path.write_text(wanted[path], "utf-8")
    return int("--check" in sys.argv and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
