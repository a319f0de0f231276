"""Reading GML. networkx is not used, as it drops an edge's own direction."""

import re
from typing import NoReturn

from ..conversion.interpreter import Attributed
from ..conversion.numerals import numeral
from ..conversion.places import DRAWN_AT, drawn_at
from ..conversion.records import (
    COMMENTS,
    Edge,
    direction,
    drawn_edge,
    from_records,
    without_entities,
)
from ..errors import BadFile
from .positions import LineCounter

GML_START = re.compile(rf'{COMMENTS}(?:\w++\s++(?:"[^"]*"|[0-9.]++){COMMENTS})*+graph{COMMENTS}\[')
# networkx writes a NumPy number with its type.
_TYPED = re.compile(r"NP\.[A-Z]+[0-9]*\((.*)\)")
_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
# A key of GML may have no underscore, so igraph drops them.
_OUR_KEYS = {
    name.replace("_", ""): name
    for name in ("format_version", "source_place", "target_place", "dead_end")
}


class _List:
    """What stands between two brackets: plain values by their keys, and inner lists."""

    def __init__(self, line: int) -> None:
        self.line = line
        self.values: dict[str, str] = {}
        self.lists: dict[str, list[_List]] = {}

    def inner(self, key: str) -> dict[str, str]:
        return self.lists[key][0].values if key in self.lists else {}

    def take(self, key: str) -> str:
        if key not in self.values:
            _fail(self.line, f"a node or an edge has no {key}")
        return numeral(self.values.pop(key))

    def record(self) -> dict[str, str]:
        """yEd may keep a label only with its drawing."""
        drawn = self.inner("LabelGraphics").get("text")
        return ({"label": drawn} if drawn else {}) | self.values

    def place(self) -> dict[str, str]:
        drawn = self.inner("graphics")
        return {DRAWN_AT: drawn_at(drawn["x"], drawn["y"])} if {"x", "y"} <= drawn.keys() else {}


def parse_gml(text: str) -> Attributed:
    graph, *others = _parsed(text).lists.get("graph") or _fail(1, "it holds no graph")
    if others:
        raise BadFile("the file holds more than one graph.")
    default = graph.values.pop("directed", "0")
    vertices = [
        (node.take("id"), node.record() | node.place()) for node in graph.lists.get("node", ())
    ]
    edges = graph.lists.get("edge", [])
    lines = [edge.line for edge in edges]
    return from_records(vertices, [_edge(edge, default) for edge in edges], graph.values, lines)


def _edge(edge: _List, default: str) -> Edge:
    ends = edge.take("source"), edge.take("target")
    directed = direction(edge.values.pop("directed", default))
    drawn = edge.inner("graphics")
    # `arrow` names the ends that have an arrowhead. yEd may give the shape at each end instead.
    arrow = drawn.get("arrow", "").lower()
    at_source = drawn.get("sourceArrow", arrow if arrow in ("first", "both") else "none") != "none"
    at_target = arrow in ("last", "both") if arrow else directed and not at_source
    if "targetArrow" in drawn:
        at_target = drawn["targetArrow"] != "none"
    return drawn_edge(*ends, at_source, at_target, edge.record())


def _parsed(text: str) -> _List:
    stack, lines = [_List(1)], LineCounter(text)
    tokens = ((x.start(), x[0]) for x in _TOKEN.finditer(text) if not x[0].startswith("#"))
    for start, key in tokens:
        if key == "]" and len(stack) > 1:
            stack.pop()
            continue
        _, value = next(tokens, (start, "]"))
        if not key.isidentifier() or value in ("]", '"'):
            _fail(lines.at(start), "a key and its value were expected")
        if value == "[":
            stack[-1].lists.setdefault(key, []).append(inner := _List(lines.at(start)))
            stack.append(inner)
        else:
            key, values = _OUR_KEYS.get(key, key), stack[-1].values
            value = without_entities(
                typed[1] if (typed := _TYPED.fullmatch(value)) else value.strip('"')
            )
            values[key] = value if values.get(key, value) == value else f"{values[key]}; {value}"
    if len(stack) > 1:
        _fail(stack[-1].line, "a bracket is never closed")
    return stack[0]


def _fail(line: int, cause: str) -> NoReturn:
    raise BadFile(f"line {line}: the GML is broken: {cause}.")
