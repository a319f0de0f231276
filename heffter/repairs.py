"""One small change that would mend an array or a graph. Each is checked before it is shown."""

from collections.abc import Iterator
from itertools import islice, permutations, product

import numpy as np

import currentgraphs as cg
from currentgraphs._support.limits import MAX_CURRENT
from currentgraphs._support.vectors import Ints
from currentgraphs.arrays.bipartite import line_degrees
from currentgraphs.arrays.faults import Ends, cell_name
from currentgraphs.conversion.group_inference import intended_arcs
from currentgraphs.graph import changed, shape_of, shown_label, vertex_sums
from currentgraphs.kirchhoff import lawbreakers, least_residues

_MOST_TRIED = 20
_MOST_TOLD = 3

# An edit gives each cell its new entry, or None to empty it.
Edit = dict[Ends, int | None]


def array_repairs(graph: cg.CurrentGraph) -> list[str]:
    """The changes of one cell, and swaps of two, that mend a graph with one arc to a cell."""
    leaks = _leaks(graph)
    candidates = _non_zero_sum_edits if graph.variant.non_zero_sum else _edits
    edits = islice(candidates(graph, leaks), _MOST_TRIED)
    return [_describe(graph, edit) for edit in edits if _mends(graph, edit)][:_MOST_TOLD]


def arc_repairs(graph: cg.CurrentGraph) -> list[str]:
    """The changes to one arc that mend a graph."""
    leaks = _leaks(graph)
    repairs = []
    if len(leaks) == 2 and not graph.variant.non_zero_sum:
        joining = np.isin(graph.tail, list(leaks)) & np.isin(graph.head, list(leaks))
        for arc in np.flatnonzero(joining)[:_MOST_TRIED].tolist():
            tail, head, old = (int(x[arc]) for x in (graph.tail, graph.head, graph.current))
            current = graph.current.copy()
            current[arc] = new = _reduced(graph, old - leaks[tail])
            if cg.check(changed(graph, current=current)):
                if old < 0:
                    tail, head, old, new = head, tail, -old, -new
                ends = f"{shown_label(graph, tail)} to {shown_label(graph, head)}"
                name = f"the arc from {ends} that carries {old}"
                repairs.append(f"reversing {name}" if new == -old else f"giving {new} to {name}")
    return repairs[:_MOST_TOLD]


def _leaks(graph: cg.CurrentGraph) -> dict[int, int]:
    """The sum at each vertex at fault, if there are few enough for one change to mend."""
    sums = vertex_sums(graph)
    faulty = lawbreakers(graph, sums)
    return {int(v): int(sums[v]) for v in faulty} if len(faulty) <= 4 else {}


def _reduced(graph: cg.CurrentGraph, value: int) -> int:
    if graph.modulus:
        return least_residues(value, graph.modulus)
    return value if abs(value) <= MAX_CURRENT else 0


def _line(graph: cg.CurrentGraph, vertex: int) -> Ints:
    """The entries of a row or column, indexed by the vertex that crosses it."""
    entries = np.zeros(graph.vertex_count, dtype=np.int64)
    for near, far in (graph.tail, graph.head), (graph.head, graph.tail):
        entries[far[near == vertex]] = graph.current[near == vertex]
    return entries


def _entry(graph: cg.CurrentGraph, cell: Ends) -> int | None:
    entries = graph.current[(graph.tail == cell[0]) & (graph.head == cell[1])]
    return int(entries[0]) if len(entries) else None


def _swap(graph: cg.CurrentGraph, first: Ends, second: Ends) -> Edit:
    return {first: _entry(graph, second), second: _entry(graph, first)}


def _edits(graph: cg.CurrentGraph, leaks: dict[int, int]) -> Iterator[Edit]:
    m = shape_of(graph)[0]
    rows, columns = [v for v in leaks if v < m], [v for v in leaks if v >= m]
    match rows, columns:
        case [row], [column]:
            new = _reduced(graph, (_entry(graph, (row, column)) or 0) - leaks[row])
            yield {(row, column): new or None}
            if new == 0 and graph.variant.signed_magic:
                yield {(row, column): 0}
        case [upper, lower], [_, _]:
            for left, right in permutations(columns):
                yield _swap(graph, (upper, left), (lower, right))
        case ([first, second], []) | ([], [first, second]):
            # The two cells share a line, whose own sum does not notice the swap.
            excess = _reduced(graph, leaks[first] if rows else -leaks[first])
            gap = _line(graph, first) - _line(graph, second) - excess
            for crossing in np.flatnonzero((gap % graph.modulus if graph.modulus else gap) == 0):
                if (crossing >= m) == bool(rows):
                    ends = ((min(v, int(crossing)), max(v, int(crossing))) for v in leaks)
                    yield _swap(graph, *ends)


def _non_zero_sum_edits(graph: cg.CurrentGraph, leaks: dict[int, int]) -> Iterator[Edit]:
    """Yield edits to try on a non-zero-sum array, guided by its currents and short lines."""

    def cells_of(arcs: Ints) -> list[Ends]:
        return [(int(graph.tail[arc]), int(graph.head[arc])) for arc in arcs[:_MOST_TRIED]]

    faults = list(cg.Report(graph, intended_arcs(graph)).first(2))
    missing: list[int | None]
    missing = [sign * x.value for x in faults if x.kind == "missing" for sign in (1, -1)]
    spare = cells_of(np.array([arc for fault in faults for arc in fault.arcs]))
    if spare:
        yield from ({cell: new} for cell in spare for new in missing or [None])
    elif missing:
        m = shape_of(graph)[0]
        short = int(graph.degrees[:m].argmin()), m + int(graph.degrees[m:].argmin())
        yield from ({short: new} for new in missing)
    elif leaks:
        lines = [(graph.tail == vertex) | (graph.head == vertex) for vertex in leaks]
        for cell in cells_of(np.flatnonzero(np.all(lines, axis=0))):
            yield {cell: -(_entry(graph, cell) or 0)}
        first, last = (cells_of(np.flatnonzero(lines[i])) for i in (0, -1))
        yield from (_swap(graph, a, b) for a, b in product(first, last) if a != b)


def _mends(graph: cg.CurrentGraph, edit: Edit) -> bool:
    keep = np.ones(graph.arc_count, dtype=bool)
    for row, column in edit:
        keep &= (graph.tail != row) | (graph.head != column)
    filled = [(*cell, x) for cell, x in edit.items() if x is not None]
    added = np.array(filled, dtype=np.int64).reshape(-1, 3)
    mended = changed(
        graph,
        tail=np.append(graph.tail[keep], added[:, 0]),
        head=np.append(graph.head[keep], added[:, 1]),
        current=np.append(graph.current[keep], added[:, 2]),
    )
    try:
        return min(line_degrees(mended)) > 0 and cg.check(mended).ok
    except cg.NotAnArray:
        return False


def _describe(graph: cg.CurrentGraph, edit: Edit) -> str:
    # A filled cell comes before an empty one.
    cells = sorted(edit, key=lambda cell: _entry(graph, cell) is None)
    old, new, where = _entry(graph, cells[0]), edit[cells[0]], cell_name(graph, cells[0])
    if len(cells) == 2:
        there = cell_name(graph, cells[1])
        if new is None:
            return f"moving the {old} at {where} to {there}"
        return f"swapping the {old} at {where} with the {new} at {there}"
    if old is None:
        return f"putting {new} in the empty cell at {where}"
    if new is None:
        return f"removing the {old} at {where}"
    if new == -old:
        return f"changing the sign of the {old} at {where}"
    return f"changing the {old} at {where} to {new}"
