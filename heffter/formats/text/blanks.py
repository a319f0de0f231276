"""Blank cells: three ways to cut lines that only spaces divide."""

import re
from bisect import bisect_right

from currentgraphs.conversion.grids import require_dense
from currentgraphs.io.cells import Row

from ..tables.table import NumberedLines, padded

# For each line, where each of its words starts and ends.
_Spans = list[list[tuple[int, int]]]


def by_words(lines: NumberedLines) -> list[Row]:
    return [Row(number, [x.strip("\"'") for x in line.split()]) for number, line in lines]


def by_single_spaces(lines: NumberedLines) -> list[Row]:
    """Each space is a separator, so two together hold an empty cell."""
    rows = [Row(number, [x.strip("\"'") for x in line.split(" ")]) for number, line in lines]
    return padded(rows)


def by_position(lines: NumberedLines) -> list[Row]:
    """Cut where every line has a space. If two words fall into one cell, return no rows."""
    spans = _spans(lines)
    starts = _column_starts(spans)
    require_dense((len(lines), len(starts)))
    placed = []
    for row, row_spans in zip(by_words(lines), spans, strict=True):
        cells = [""] * len(starts)
        for cell, (start, _) in zip(row.cells, row_spans, strict=True):
            column = bisect_right(starts, start) - 1
            if cells[column]:
                return []
            cells[column] = cell
        placed.append(Row(row.line, cells))
    return placed


def edges_line_up(lines: NumberedLines) -> bool:
    """Whether every column is flush left, or every column flush right."""
    spans = _spans(lines)
    columns = len(_column_starts(spans))
    return any(len({span[side] for row in spans for span in row}) == columns for side in (0, 1))


def _spans(lines: NumberedLines) -> _Spans:
    return [[match.span() for match in re.finditer(r"\S+", line)] for _, line in lines]


def _column_starts(spans: _Spans) -> list[int]:
    starts, reach = [], -1
    for start, end in sorted({span for row in spans for span in row}):
        if start >= reach:
            starts.append(start)
        reach = max(reach, end)
    return starts
