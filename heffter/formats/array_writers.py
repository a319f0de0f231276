"""Writers of a graph with at most one arc to a cell. Each yields its text piece by piece."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from currentgraphs import CurrentGraph
from currentgraphs._support.vectors import Ints, batches
from currentgraphs._support.wording import group_name
from currentgraphs.conversion.grids import require_dense
from currentgraphs.graph import cells, shape_of

JSON_FORMAT = "heffter-array"
# The newest version, which records a variant. An ordinary array is written in version 1.
JSON_VERSION = 2
_JSON_BATCH = 1 << 14


def line_counts(graph: CurrentGraph) -> tuple[int | None, int | None]:
    """(s, t), with None for rows or columns that differ."""
    sides = np.split(graph.degrees, [shape_of(graph)[0]])
    s, t = (int(side[0]) if side.min() == side.max() else None for side in sides)
    return s, t


def sorted_cells(graph: CurrentGraph) -> Ints:
    rows, columns, entries = cells(graph)
    order = np.argsort(rows * shape_of(graph)[1] + columns, kind="stable")
    return np.stack([rows[order], columns[order], entries[order]], axis=1)


def _rows(graph: CurrentGraph, empty: str, entry: str = "{}") -> Iterator[list[str]]:
    m, n = shape_of(graph)
    require_dense((m, n))
    if not graph.degrees.all():
        empty = empty or "0"  # a reader takes a blank row or column for a margin
    filled = sorted_cells(graph)
    ends = graph.degrees[:m].cumsum().tolist()
    for start, end in zip([0, *ends], ends, strict=False):
        row = [empty] * n
        for _, column, value in filled[start:end].tolist():
            row[column] = entry.format(value)
        yield row


def _group_comment(graph: CurrentGraph, template: str) -> str:
    if graph.modulus is None and graph.relative == 1 and not graph.variant:
        return ""
    relative = f", relative to a subgroup of order {graph.relative}" if graph.relative > 1 else ""
    variant = f"; variant: {graph.variant}" if graph.variant else ""
    return template.format(f"Heffter array over {group_name(graph.modulus)}{relative}{variant}")


def text(graph: CurrentGraph) -> Iterator[str]:
    width = max(len(str(graph.current.min())), len(str(graph.current.max())))
    yield _group_comment(graph, "# {}\n")
    for row in _rows(graph, ".".rjust(width), f"{{:>{width}}}"):
        yield " ".join(row) + "\n"


def separated(separator: str, graph: CurrentGraph) -> Iterator[str]:
    return (separator.join(row) + "\n" for row in _rows(graph, ""))


def latex(graph: CurrentGraph) -> Iterator[str]:
    yield _group_comment(graph, "% {}\n")
    yield f"\\begin{{tabular}}{{|*{{{shape_of(graph)[1]}}}{{r|}}}} \\hline\n"
    for row in _rows(graph, "", "${}$"):
        yield " & ".join(row) + " \\\\ \\hline\n"
    yield "\\end{tabular}\n"


def latex_width(graph: CurrentGraph) -> float:
    """In TeX's points, at 10 pt: a digit is 5 wide, a minus 7.78, and a column adds 12."""
    _, columns, entries = cells(graph)
    digits = np.searchsorted(10 ** np.arange(19), np.abs(entries), side="right")
    widths = np.zeros(shape_of(graph)[1])
    np.maximum.at(widths, columns, 5 * digits + 7.78 * (entries < 0))
    return float((widths + 12).sum())


def markdown(graph: CurrentGraph) -> Iterator[str]:
    n = shape_of(graph)[1]
    yield _group_comment(graph, "{}\n\n")
    yield "| " * n + "|\n" + "|--:" * n + "|\n"
    for row in _rows(graph, ""):
        yield "| " + " | ".join(row) + " |\n"


def nested_list(graph: CurrentGraph) -> Iterator[str]:
    """A list of lists for GAP and Sage, with 0 for an empty cell so that it is a matrix."""
    # The comment stands inside the brackets, where it cannot swallow a semicolon.
    opening = "[" + _group_comment(graph, " # {}\n ")
    for row in _rows(graph, "0"):
        yield f"{opening}[{', '.join(row)}]"
        opening = ",\n "
    yield "]\n"


def sparse_json(graph: CurrentGraph) -> Iterator[str]:
    import json

    (m, n), (s, t) = shape_of(graph), line_counts(graph)
    head = {"format": JSON_FORMAT, "format_version": 1, "m": m, "n": n, "s": s, "t": t}
    head |= {"group": group_name(graph.modulus), "relative": graph.relative}
    if graph.variant:
        head |= {"format_version": JSON_VERSION, "variant": str(graph.variant)}
    opening = json.dumps(head)[:-1] + ',\n "cells": [\n'
    filled = sorted_cells(graph)
    for part in batches(len(filled), _JSON_BATCH):
        batch = filled[part]
        yield opening + ",\n".join(["  [%d, %d, %d]"] * len(batch)) % tuple(batch.ravel().tolist())
        opening = ",\n"
    yield "\n ]}\n"


def html(graph: CurrentGraph) -> Iterator[str]:
    cell = '<td style="border:1px solid #999;text-align:right;padding:2px 6px">'
    yield '<table style="border-collapse:collapse">' + _group_comment(
        graph, "<caption>{}</caption>"
    )
    for row in _rows(graph, ""):
        yield "<tr>" + "".join(f"{cell}{x.replace('-', '−')}</td>" for x in row) + "</tr>"
    yield "</table>"


WRITERS: dict[str, Callable[[CurrentGraph], Iterator[str]]] = {
    "text": text,
    "csv": partial(separated, ","),
    "tsv": partial(separated, "\t"),
    "latex": latex,
    "markdown": markdown,
    "json": sparse_json,
    "list": nested_list,
}
