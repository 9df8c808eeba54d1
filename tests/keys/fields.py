"""Writes the tables of docs/results.md from specs/results.schema.json.

Each stands under `<!-- make keys, from the schema: NAME ... -->`, which names fields or shared shapes.
A field with a description has a row, and the others are listed in that of their parent.
"""
import re
from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]

MARKED_TABLE = re.compile(r"(<!-- make keys, from the schema: (.*?) -->\n)(?:\|.*\n)*")
DETAILED_ELSEWHERE = re.compile(r"See docs/([\w-]+)\.md(#[\w-]+)")


def element(node: Json) -> tuple[str, Json]:
    """What a list or a map by name holds, and how a path into it goes on."""
    if "items" in node:
        return "[]", node["items"]
    if "additionalProperties" in node and "properties" not in node:
        return ".NAME", node["additionalProperties"]
    return "", node


def members(node: Json) -> Json:
    if DETAILED_ELSEWHERE.search(node.get("description", "")):
        return {}
    return dict(element(node)[1].get("properties", {}))


def has_row(node: Json) -> bool:
    return "description" in node or any(map(has_row, members(node).values()))


def shapes_of(schema: Json) -> Json:
    return {name: node for name, node in schema["$defs"].items() if "properties" in element(node)[1]}


def contents(node: Json, shapes: Json) -> str:
    """The shape of a field, the words that it takes, or its members that have no row."""
    step, inner = element(node)
    shape = inner.get("$ref", "").removeprefix("#/$defs/")
    if shape in shapes:
        return {"": "", "[]": "a list of ", ".NAME": "by name, "}[step] + f"*{shape}*"
    words = [f'"{word}"' for word in inner.get("enum", inner.get("examples", [])) if word]
    if words:
        return f"{', '.join(words[:-1])} or {words[-1]}"
    plain = {name: contents(member, shapes) for name, member in members(node).items() if not has_row(member)}
    return ", ".join(f"`{name}` ({text})" if text else f"`{name}`" for name, text in plain.items())


def rows(path: str, node: Json, shapes: Json) -> Iterator[str]:
    description = DETAILED_ELSEWHERE.sub(r"See [\1](\1.md\2)", node.get("description", ""))
    yield f"| `{path}` | {description.removesuffix('.')} | {contents(node, shapes)} |\n".replace("  ", " ")
    for name, member in members(node).items():
        if has_row(member):
            yield from rows(f"{path}{element(node)[0]}.{name}", member, shapes)


def fields_page(schema: Json, text: str) -> str:
    shapes = shapes_of(schema)
    nodes = {**shapes, **schema["properties"]}
    unplaced = set(nodes).difference(*(names.split() for _, names in MARKED_TABLE.findall(text)))
    if unplaced:
        raise SystemExit(f"docs/results.md lacks {', '.join(sorted(unplaced))}; add that to one of its marks")

    def table(mark: re.Match[str]) -> str:
        lines = [row for name in mark[2].split() for row in rows(name, nodes[name], shapes)]
        return f"{mark[1]}| Field | Meaning | Holds |\n|---|---|---|\n" + "".join(lines)

    return MARKED_TABLE.sub(table, text)
