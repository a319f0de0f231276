"""From a graph with named attributes, as GraphML and networkx hold one, to a current graph."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .._support.vectors import Ints
from .._support.wording import counted, listed, note, quoted
from ..arrays.bipartite import natural_key, two_colouring, with_sides
from ..errors import BadFile, NotAnArray
from ..graph import CurrentGraph, changed
from ..graph.attributes import FORMAT_VERSION, VARIANT_VERSION
from ..graph.labels import default_labels
from ..graph.rotation_data import has_rotation_or_vortex, has_twists
from ..graph.variants import parse_variant
from ..validity import must_be_heffter
from .edge_currents import choose_currents
from .group_inference import intended_arcs, with_inferred_group, with_strays_noted
from .header import is_not_cyclic, note_unread, parse_group, require_version
from .numerals import parse_whole, plain, whole_column
from .places import DRAWN_AT, PLACE_ATTRIBUTES, places_in
from .rotation_attributes import (
    Columns,
    require_dead_ends,
    with_rotation_data,
    without_rotation_data,
)

# The attributes whose values a graph keeps.
_KEPT_OF_GRAPH = {"format_version", "modulus", "relative"}
_KEPT_OF_NODES = {"bipartite", "index", "vortex", "dead_end"}
_NAME_ATTRIBUTES = "yed label", "label", "name", "shared name", "id"
_SIDE_ATTRIBUTES = "bipartite", "type", "side", "part", "partition", "kind", "role"
_SIDES = dict.fromkeys(["0", "0.0", "false", "r", "row", "rows"], 0) | dict.fromkeys(
    ["1", "1.0", "true", "c", "col", "cols", "column", "columns"], 1
)
_LINE_NAME = re.compile(
    r"\W*(?:(r|row)|c|col|column)[\W_]*(?:number\W*)?([0-9]{1,18})\W*", re.IGNORECASE
)


@dataclass
class Attributed:
    """A graph as a file gives it. Every attribute's value is text, and "" means no value.

    `lines` has the line of each edge, if known. `unread` names the attributes that the parser
    skipped. `holds_more` is true if rewriting the file would lose comments, a drawing or the like.
    """

    ids: list[str]
    source: Ints
    target: Ints
    directed: NDArray[np.bool_]
    node_data: Columns
    edge_data: Columns
    graph_data: dict[str, str]
    lines: Sequence[int] = field(default_factory=list)
    holds_more: bool = True
    unread: Sequence[str] = ()


def interpret(
    given: Attributed, current: str | None, relative: int | None = None, partial: bool = False
) -> CurrentGraph:
    """With `partial`, an edge may lack a current, and is given 0."""
    return interpretation(given, current, relative, partial)[0]


def interpretation(
    given: Attributed, current: str | None, relative: int | None = None, partial: bool = False
) -> tuple[CurrentGraph, bool]:
    """Return the graph, and whether its source holds more. Note the attributes left out."""
    ours = "format_version" in given.graph_data
    if ours:
        require_version(_graph_number(given, "format_version"), FORMAT_VERSION)
    if len(given.source) == 0 and not ours:
        raise BadFile("the graph has no edges.")
    node_data = {name.lower(): column for name, column in given.node_data.items()}
    names, named_by = _names(given.ids, node_data, ours)

    def place(edge: int) -> str:
        ends = f"{quoted(names[given.source[edge]])} to {quoted(names[given.target[edge]])}"
        return f"line {given.lines[edge]}, edge {ends}" if given.lines else f"edge {ends}"

    edge_data = without_rotation_data(given.edge_data, place)
    currents, chosen = choose_currents(edge_data, len(given.source), current, partial, place)
    graph = CurrentGraph(
        given.source,
        given.target,
        currents,
        relative=relative or _graph_number(given, "relative") or 1,
        names=names,
    )
    graph = with_rotation_data(graph, node_data, given.edge_data)
    if not ours or "" in node_data.get("index", ()):
        graph, node_data = _without_decorations(graph, node_data, ours)
    if ours:
        graph = changed(graph, blocks=whole_column(node_data.get("block")))
    if (places := places_in(node_data)) is not None:
        graph = changed(graph, positions=places)
    sided_by = None
    is_embedded = graph.vortices and graph.rotation is not None
    if not has_twists(graph) and ("bipartite" in node_data or not (ours or is_embedded)):
        graph, sided_by = _with_rows(graph, node_data)
    is_loose = ~given.directed & (currents != 0)
    loose = np.flatnonzero(is_loose if graph.broken is None else is_loose & ~graph.broken)
    if len(loose):
        if graph.shape is None:
            raise BadFile(
                f"{place(loose[0])}: the edge has no direction, and the graph has no rows and "
                "columns to give it one. Add an arrow."
            )
        note(f"Read {counted(len(loose), 'undirected edge')} as running from row to column.")
        graph = changed(graph, current=np.where(given.directed, graph.current, currents))
    facts = dict(given.graph_data)
    if "variant" in facts and (_graph_number(given, "format_version") or 0) >= VARIANT_VERSION:
        graph = changed(graph, variant=parse_variant(facts.pop("variant").strip()))
    group = _stated_group(given)
    graph = _with_group(graph, given, group, partial or not must_be_heffter(graph))
    if has_rotation_or_vortex(graph):
        require_dead_ends(graph, node_data.get("dead_end", []))
    kept = _KEPT_OF_NODES | {named_by, sided_by, "block" if ours else None, DRAWN_AT}
    kept |= set() if places is None else PLACE_ATTRIBUTES
    left_out = [
        *(x for x in facts if x not in _KEPT_OF_GRAPH and not (x == "group" and group)),
        *(
            x
            for x, texts in given.node_data.items()
            if x.lower() not in kept and any(texts) and texts != names
        ),
        *(x for x, texts in edge_data.items() if x != chosen and any(texts)),
        *given.unread,
    ]
    note_unread("attribute", left_out)
    # Where the ids are not the names, they are kept only if they are those that we would write.
    keeps_ids = names == given.ids or given.ids == default_labels(graph)
    # No format that we write keeps the places.
    holds_more = places is not None or (
        given.holds_more or bool(left_out) or graph.vertex_count < len(names) or not keeps_ids
    )
    return with_strays_noted(graph) if must_be_heffter(graph) else graph, holds_more


def _graph_number(given: Attributed, name: str) -> int | None:
    try:
        return parse_whole(given.graph_data[name].strip()) if name in given.graph_data else None
    except ValueError as error:
        raise BadFile(f"in the graph's attribute {name}, {error}.") from None


def _stated_group(given: Attributed) -> str | None:
    """Return the attribute "group" if its value names a group, and otherwise None."""
    stated = re.sub(r"^[Zℤ]/?([0-9]+)Z?$", r"Z_\1", given.graph_data.get("group", "").strip())
    return stated if stated == "Z" or stated.startswith("Z_") or is_not_cyclic(stated) else None


def _with_group(
    graph: CurrentGraph, given: Attributed, group: str | None, sums_may_fail: bool
) -> CurrentGraph:
    if group:
        return changed(graph, modulus=parse_group(group))
    if modulus := _graph_number(given, "modulus"):
        return changed(graph, modulus=modulus)
    return graph if sums_may_fail else with_inferred_group(graph, intended_arcs(graph))


def _names(ids: list[str], node_data: Columns, ours: bool) -> tuple[list[str], str | None]:
    """The names, and the attribute that they come from."""
    if ours and "label" in node_data:
        # Only a vertex that was added later, and so has no index, falls back on its id.
        described = zip(node_data["label"], node_data.get("index", ids), ids, strict=True)
        return [x if x or index else fallback for x, index, fallback in described], "label"
    for attribute in _NAME_ATTRIBUTES:
        labels = [label.strip() for label in node_data.get(attribute, ())]
        # A label that every vertex shares is a drawing program's default, and names nothing.
        if any(labels) and (len(set(labels)) > 1 or len(ids) == 1):
            return [x or fallback for x, fallback in zip(labels, ids, strict=True)], attribute
    return ids, None


def _without_decorations(
    graph: CurrentGraph, node_data: Columns, ours: bool
) -> tuple[CurrentGraph, Columns]:
    """Drop titles and group boxes: isolated vertices not marked as a row or a column."""
    keep = np.ones(graph.vertex_count, dtype=bool)
    indices = node_data["index"] if ours else [""] * graph.vertex_count
    sides = [node_data[name] for name in _SIDE_ATTRIBUTES if name in node_data]
    for vertex in np.flatnonzero(graph.degrees == 0).tolist():
        keep[vertex] = bool(indices[vertex] or _LINE_NAME.fullmatch(graph.label(vertex))) or any(
            column[vertex].strip().lower() in _SIDES for column in sides
        )
    if keep.all():
        return graph, node_data
    dropped = [quoted(graph.label(vertex)) for vertex in np.flatnonzero(~keep).tolist()]
    note(f"Left out {counted(len(dropped), 'vertex', 'vertices')} with no edge: {listed(dropped)}.")
    kept, position = np.flatnonzero(keep).tolist(), np.cumsum(keep) - 1
    graph = changed(
        graph,
        tail=position[graph.tail],
        head=position[graph.head],
        vertex_count=len(kept),
        names=[graph.label(vertex) for vertex in kept],
        vortices=graph.vortices and [graph.vortices[vertex] for vertex in kept],
    )
    return graph, {name: [column[v] for v in kept] for name, column in node_data.items()}


def _with_rows(graph: CurrentGraph, node_data: Columns) -> tuple[CurrentGraph, str | None]:
    """Split the graph by an attribute, by names or by two-colouring. Return the attribute too."""

    def splits(side: Ints, how: str) -> bool:
        if (side[graph.tail] == side[graph.head]).any():
            note(f"{how} cannot give the rows and columns, as an edge stays within one side.")
            return False
        return bool(side.any() and not side.all())

    for attribute in _SIDE_ATTRIBUTES:
        column = node_data.get(attribute, [])
        sides = {text: _SIDES.get(text.strip().lower()) for text in set(column)}
        if set(sides.values()) == {0, 1}:
            side = np.array([sides[text] for text in column])
            if splits(side, f"The attribute {attribute!r}"):
                if attribute != "bipartite":
                    note(f"Rows and columns come from the attribute {attribute!r}.")
                return with_sides(graph, side, _order(graph, node_data)), attribute
    matches = [_LINE_NAME.fullmatch(graph.label(v)) for v in range(graph.vertex_count)]
    if all(matches):
        side = np.array([match[1] is None for match in matches if match], dtype=np.int64)
        if splits(side, "The names"):
            note("Rows and columns come from the names of the vertices.")
            return with_sides(graph, side, _order(graph, {})), None
    if graph.rotation is not None:
        # A rotated graph may have excesses, so it need not be an array even if it is bipartite.
        return graph, None
    order = _order(graph, node_data)
    try:
        side = two_colouring(graph, order)
    except NotAnArray:
        return graph, None
    first = quoted(graph.label(order[0]))
    note(f"Rows and columns come from a two-colouring, with {first} as a row.")
    return with_sides(graph, side, order), None


def _order(graph: CurrentGraph, node_data: Columns) -> list[int]:
    if index := whole_column(node_data.get("index")):
        return sorted(range(graph.vertex_count), key=index.__getitem__)

    def key(vertex: int) -> list[str | tuple[int, str]]:
        name = plain(graph.label(vertex))
        match = _LINE_NAME.fullmatch(name)
        return natural_key(f"{'r' if match[1] else 's'}{match[2]}" if match else name)

    return sorted(range(graph.vertex_count), key=key)
