"""Text set out with spaces, where a blank cell shows only in the alignment."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby

from currentgraphs import BadFile
from currentgraphs._support.wording import note
from currentgraphs.io.grids import require_dense

from ..margins import balanced_shares, is_nearly_heffter, note_headings, split_headings
from ..table import Row, is_empty, is_word, require_rectangle, value_or_none

Span = tuple[int, int]

_LOOSE_MINUS = re.compile(r"(?<!\S)- (?=[0-9])")
# MATLAB and R print a wide matrix in slabs of columns, each under a line like this.
_SLAB = re.compile(r"\s*(Columns? [0-9]+( (through|and) [0-9]+)?:?|(\[,[0-9]+\]\s*)+)\s*")


def aligned_rows(lines: Sequence[tuple[int, str]]) -> list[Row]:
    texts = {number: line.expandtabs() for number, line in lines}
    if _minus_stands_apart(texts):
        note("A dash and a space before a number are taken as its minus sign.")
        texts = {number: _LOOSE_MINUS.sub(" -", line) for number, line in texts.items()}
    split = _words(texts)
    above, body, below = split_headings(split)
    if not body:
        return split
    note_headings(above + below)
    slabs = [
        list(group)
        for is_header, group in groupby(body, lambda row: bool(_SLAB.fullmatch(texts[row.line])))
        if not is_header
    ]
    if len(slabs) > 1:
        return _joined(slabs)
    if any(
        is_empty(cell) or value_or_none(cell) == 0 for row in body[1:] for cell in row.cells[1:]
    ):
        return body  # empty cells are marked, so the spaces carry no meaning
    return _with_blanks(
        body, [[m.span() for m in re.finditer(r"\S+", texts[r.line])] for r in body]
    )


def _words(texts: dict[int, str]) -> list[Row]:
    return [Row(number, [x.strip("\"'") for x in line.split()]) for number, line in texts.items()]


def _minus_stands_apart(texts: dict[int, str]) -> bool:
    """A lone dash is an empty cell, unless the array would then have no sign and no balance."""
    body = split_headings(_words(texts))[1]
    text = "\n".join(texts[row.line] for row in body)
    if not _LOOSE_MINUS.search(text) or re.search("-[0-9]|- +-|- *$", text, re.MULTILINE):
        return False
    return len({len(row.cells) for row in body}) > 1 or not is_nearly_heffter(body)


def _joined(slabs: list[list[Row]]) -> list[Row]:
    rows = slabs[0]
    for slab in slabs[1:]:
        if len(slab) != len(rows):
            raise BadFile(
                f"line {slab[0].line}: these columns have {len(slab)} rows, not {len(rows)}."
            )
        require_rectangle(slab)
        for row, more in zip(rows, slab, strict=True):
            row.cells.extend(more.cells[is_word(more.cells[0]) :])
    return rows


def _with_blanks(body: list[Row], spans: list[list[Span]]) -> list[Row]:
    """Choose between reading by position and reading word by word, or refuse to."""
    placed = _by_position(body, spans)
    if len({len(row.cells) for row in body}) > 1:
        return placed or body  # without alignment, the rows will be reported as ragged
    if (placed and len(placed[0].cells) == len(body[0].cells)) or is_nearly_heffter(body):
        return body
    if placed and (_edges_line_up(spans, len(placed[0].cells)) or is_nearly_heffter(placed)):
        return placed
    across, down = balanced_shares(body)
    if placed or (across > 0.5 > down and len(body) > len(body[0].cells)):
        raise BadFile(
            f"line {body[0].line}: the columns do not line up, so the empty cells cannot be "
            "placed. Mark each with a dot, or use commas."
        )
    return body


def _by_position(body: list[Row], spans: list[list[Span]]) -> list[Row] | None:
    """The cells by the channels of space that run down the text, if no two then share a cell."""
    starts, reach = [], -1
    for start, end in sorted({span for row in spans for span in row}):
        if start >= reach:
            starts.append(start)
        reach = max(reach, end)
    require_dense((len(body), len(starts)))
    placed = []
    for row, row_spans in zip(body, spans, strict=True):
        cells = [""] * len(starts)
        for cell, (start, _) in zip(row.cells, row_spans, strict=True):
            column = bisect_right(starts, start) - 1
            if cells[column]:
                return None
            cells[column] = cell
        placed.append(Row(row.line, cells))
    return placed


def _edges_line_up(spans: list[list[Span]], columns: int) -> bool:
    return any(len({span[side] for row in spans for span in row}) == columns for side in (0, 1))
