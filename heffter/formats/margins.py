"""Taking the titles, blank margins, labels and totals off a table. Each cut is noted."""

import re
from collections.abc import Sequence

from currentgraphs import BadFile
from currentgraphs._support.wording import listed, note

from .table import UNKNOWN, Row, is_empty, is_entry, is_word, require_rectangle, value_or_none

_TOTAL = re.compile(r"((row|col|column)[ _]?)?(sums?|totals?|Σ|∑):?", re.IGNORECASE)


def is_heading(cells: Sequence[str]) -> bool:
    """Whether a row is a title, a caption or a row of labels in words."""
    words = [cell for cell in cells if is_word(cell)]
    entries = sum(map(is_entry, cells))
    prose = any(re.search(r"[^\W\d_]{3}|H\(", word) for word in words)
    return bool(words) and (entries == 0 or (prose and len(words) >= entries))


def split_headings(rows: Sequence[Row]) -> tuple[list[Row], list[Row], list[Row]]:
    """The headings above the body, the body, and the headings below it."""
    model = next((row.cells for row in rows if not is_heading(row.cells)), [""])

    def is_outside(row: Row) -> bool:
        # A row that is laid out like the body, numbers and all, is a body row with typing errors.
        entries = sum(map(is_entry, row.cells))
        like_body = len(row.cells) == len(model) and entries >= (1 if is_word(model[0]) else 2)
        return is_heading(row.cells) and not like_body

    start, end = 0, len(rows)
    while start < end and is_outside(rows[start]):
        start += 1
    while start < end and is_outside(rows[end - 1]):
        end -= 1
    return list(rows[:start]), list(rows[start:end]), list(rows[end:])


def note_headings(rows: Sequence[Row]) -> None:
    if rows:
        lines = listed([row.line for row in rows])
        note(f"Skipped the title or labels on line{'s' * (len(rows) > 1)} {lines}.")


def body_of(rows: Sequence[Row]) -> list[Row]:
    """The rows and columns of the array itself."""
    above, body, below = split_headings([row for row in rows if any(row.cells)])
    if not body:
        raise BadFile("no array was found: no line holds numbers.")
    note_headings(above + below)
    gaps = [r.line for r in rows if body[0].line < r.line < body[-1].line and not any(r.cells)]
    if gaps:
        note(f"Skipped the blank row{'s' * (len(gaps) > 1)} on line {listed(gaps)}.")
    if len(body) > 1 and len(body[0].cells) == len(body[1].cells) - 1 and _counts(body[0].cells):
        # R leaves out the corner above its row labels.
        body[0] = Row(body[0].line, ["", *body[0].cells])
    require_rectangle(body)
    header = above[-1].cells if above else []
    body = _without_totals(body, header)
    corner_is_blank = len(header) == len(body[0].cells) - 1 or header[:1] == [""]
    return _without_labels(_without_blank_edges(body), bool(header) and corner_is_blank)


def _columns(rows: Sequence[Row], start: int, end: int | None = None) -> list[Row]:
    return [Row(row.line, row.cells[start:end]) for row in rows]


def _without_totals(body: list[Row], header: list[str]) -> list[Row]:
    if len(body) > 1 and _TOTAL.fullmatch(body[-1].cells[0]):
        note(f"Skipped the totals on line {body[-1].line}.")
        body = body[:-1]
    last = (header if len(header) == len(body[0].cells) else body[0].cells)[-1]
    if _TOTAL.fullmatch(last) and len(body[0].cells) > 1:
        note("Skipped the column of totals.")
        body = _columns(body, 0, -1)
    elif len(body) > 2 and len(body[0].cells) > 1 and all(is_word(row.cells[-1]) for row in body):
        note("Skipped the last column, which holds words.")
        body = _columns(body, 0, -1)
    return body


def _without_blank_edges(body: list[Row]) -> list[Row]:
    width = len(body[0].cells)
    used = [c for c in range(width) if any(row.cells[c] for row in body)] or [0]
    if used[-1] - used[0] + 1 == width:
        return body
    note("Skipped the blank columns at the edge.")
    return _columns(body, used[0], used[-1] + 1)


def _counts(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    first = value_or_none(cells[0]) if len(cells) > 1 else None
    return first in (0, 1) and all(value_or_none(x) == i for i, x in enumerate(cells, first or 0))


def _without_labels(body: list[Row], corner_is_blank: bool) -> list[Row]:
    if len(body) < 2 or len(body[0].cells) < 2:
        return body
    corner, *top = body[0].cells
    left = [row.cells[0] for row in body[1:]]
    named_rows = all(map(is_word, left))
    has_corner = is_empty(corner) or is_word(corner) or corner == "#"
    inner = _columns(body[1:], 1)
    rows_labelled = has_corner and (named_rows or (_counts(left) and len(left) > 2))
    if rows_labelled and (_counts(top) or (is_empty(corner) and is_nearly_heffter(inner))):
        note("The first row and the first column are taken as labels.")
        return inner
    if named_rows and is_word(corner):
        note("The first column is taken as labels.")
        return _columns(body, 1)
    for which, labels, rest, certain in (
        ("column", [corner, *left], _columns(body, 1), corner_is_blank),
        ("row", [corner, *top], body[1:], corner == "0" and UNKNOWN in body[1].cells),
    ):
        if _counts(labels) and len(labels) > 2:
            # Such a line never sums to zero, so a valid array is never cut.
            if certain or is_nearly_heffter(rest) or _is_evenly_sparse(rest):
                note(f"The first {which} counts up, and is taken as labels.")
                return rest
            note(f"The first {which} counts up like labels, but is read as entries.")
    return body


def balanced_shares(rows: Sequence[Row]) -> tuple[float, float]:
    """The shares of the rows and of the columns whose sum is zero mod 2E + 1."""
    grid = [[value_or_none(cell) or 0 for cell in row.cells] for row in rows]
    order = 2 * sum(x != 0 for row in grid for x in row) + 1
    across, down = (
        sum(any(line) and sum(line) % order == 0 for line in lines) / len(lines)
        for lines in (grid, list(zip(*grid, strict=True)))
    )
    return across, down


def is_nearly_heffter(rows: Sequence[Row]) -> bool:
    return min(balanced_shares(rows)) >= 0.5


def _is_evenly_sparse(rows: Sequence[Row]) -> bool:
    """Whether the rows have empty cells, and one count of at least 3 filled, as do the columns."""
    filled = [[is_entry(x) and value_or_none(x) != 0 for x in row.cells] for row in rows]
    across, down = set(map(sum, filled)), set(map(sum, zip(*filled, strict=True)))
    return len(across) == len(down) == 1 and min(*across, *down) >= 3 and not all(filled[0])
