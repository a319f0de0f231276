"""Choosing which tables of a file to judge. The others are noted."""

from dataclasses import replace
from typing import NamedTuple

from currentgraphs._support.wording import counted, listed, note
from currentgraphs.io.edge_lists import EdgeList, edges_in_table, edges_or_none, vertices_in_table

from .headings import is_heading
from .margins import resembles_array
from .table import CellTable


class Selected(NamedTuple):
    """`edges` is what the table lists, if it is no array."""

    table: CellTable
    edges: EdgeList | None


def selected(tables: list[CellTable], is_beside_graphs: bool = False) -> list[Selected]:
    """Return the arrays and lists of edges, or the asides if the file holds nothing else."""
    tables = [table for table in tables if table.rows]
    if len(tables) == 1 and not is_beside_graphs:
        return [Selected(tables[0], edges_in_table(tables[0].rows))]
    # Among several tables, a broken list of edges must not refuse the others.
    items = [Selected(x, edges_or_none(x.rows)) for x in tables]
    items = _with_vertices(items)
    proper = [i for i, item in enumerate(items) if not item.table.is_aside]
    kept = (
        [i for i in proper if _is_numeric(items[i].table)]
        or [i for i in proper if items[i].edges]
        or [i for i, item in enumerate(items) if not is_beside_graphs and _is_numeric(item.table)]
    )
    if kept or is_beside_graphs:
        passed = sorted(set(range(len(items))).difference(kept))
        _note_choice([items[i].table for i in kept], [items[i].table for i in passed])
    return [items[i] for i in kept]


def _with_vertices(items: list[Selected]) -> list[Selected]:
    """A table that lists the vertices of a list of edges becomes part of that."""
    others = [i for i, item in enumerate(items) if not item.edges and item.table.is_filled()]
    result, used = [], set()
    for table, edges in items:
        for i in others:
            if not edges or edges.vertices:
                break
            if vertices := vertices_in_table(items[i].table.rows, edges):
                note(f"The vertices are read from the table at line {items[i].table.line}.")
                edges = replace(edges, vertices=vertices)
                used.add(i)
        result.append(Selected(table, edges))
    return [item for i, item in enumerate(result) if i not in used]


def _is_numeric(table: CellTable) -> bool:
    """Whether most cells are numbers. Of the headings above them, only the last row counts."""
    if not table.is_filled():
        return bool(table.fault)  # a sheet that was too large to load may hold an array
    rows = [row for row in table.rows if any(row.cells)]
    first = next((i for i, row in enumerate(rows) if not is_heading(row.cells)), None)
    if first is not None and CellTable(rows[max(first - 1, 0) :], table.bare).is_mostly_numeric():
        return True
    return resembles_array(rows)  # labels and remarks may outnumber the entries of a sparse one


def _note_choice(kept: list[CellTable], passed: list[CellTable]) -> None:
    if asides := [table.extent() for table in passed if table.is_aside]:
        note(f"Passed over what lies apart from any array: {listed(asides)}.")
    if lines := [table.line for table in passed if not table.is_aside]:
        note(f"Passed over {counted(len(lines), 'table')} of text, at line {listed(lines)}.")
    share_a_line = len({table.line for table in kept}) < len(kept)
    if share_a_line and all(table.rows[0].columns for table in kept):
        note(f"The tables are {listed([table.extent() for table in kept])}.")
