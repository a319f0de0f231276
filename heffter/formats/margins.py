"""Taking the titles, blank margins, labels and totals off a table. Each cut is noted."""

import re
from collections.abc import Sequence

from currentgraphs import BadFile
from currentgraphs._support.wording import listed, note
from currentgraphs.io.grids import UNKNOWN

from .fill import counts_up, has_every_size, is_evenly_sparse, is_nearly_heffter, values
from .table import Row, is_empty, is_entry, is_word, require_rectangle, value_or_none

_TOTAL = re.compile(r"((row|col|column)[ _]?)?(sums?|totals?|Σ|∑):?", re.IGNORECASE)


def _prose(cells: Sequence[str]) -> int:
    """How many cells hold a real word, and not a label or a slip of the finger."""
    return sum(is_word(cell) and bool(re.search(r"[^\W\d_]{3}|H\(", cell)) for cell in cells)


def is_heading(cells: Sequence[str]) -> bool:
    """Whether a row is a title, a caption or a row of labels in words."""
    words, entries = sum(map(is_word, cells)), sum(map(is_entry, cells))
    return words > 0 and (entries == 0 or (words >= entries and _prose(cells) > 0))


def split_headings(rows: Sequence[Row]) -> tuple[list[Row], list[Row], list[Row]]:
    """The headings above the body, the body, and the headings below it."""
    model = next((row.cells for row in rows if not is_heading(row.cells)), [""])

    def is_outside(cells: list[str], rest: slice) -> bool:
        # A row that is laid out like the body, numbers and all, may be one with typing errors.
        entries = sum(map(is_entry, cells))
        like_body = len(cells) == len(model) and entries >= (1 if is_word(model[0]) else 2)
        if is_heading(cells) and (not like_body or _prose(cells) > 1):
            return True
        is_page_number = len(cells) == 1 < len(model) and cells[0].isdecimal()
        has_words = _prose(cells) > _prose(rows[len(rows) // 2].cells) or is_heading(cells)
        others = (
            [row for row in rows[rest] if not is_heading(row.cells)]
            if has_words or is_page_number
            else []
        )
        return has_every_size(others) and not _TOTAL.fullmatch(cells[0])

    start, end = 0, len(rows)
    while start < end and is_outside(rows[start].cells, slice(start + 1, end)):
        start += 1
    while start < end and is_outside(rows[end - 1].cells, slice(start, end - 1)):
        end -= 1
    return list(rows[:start]), list(rows[start:end]), list(rows[end:])


def _note_headings(rows: Sequence[Row]) -> None:
    if rows:
        lines = listed([row.line for row in rows])
        note(f"Skipped the title or labels on line{'s' * (len(rows) > 1)} {lines}.")


def body_of(rows: Sequence[Row], may_end_in_totals: bool = False) -> list[Row]:
    """The rows and columns of the array itself."""
    above, body, below = split_headings([row for row in rows if any(row.cells)])
    if not body:
        raise BadFile("no array was found: no line holds numbers.")
    # Each page may repeat the labels of the columns.
    heads = [row.cells for row in above] + [body[0].cells] * counts_up(
        [x for x in body[0].cells if x]
    )
    repeats = (
        [row for row in body[1:-1] if row.cells in heads and (above or len(body) > 6)]
        if heads
        else []
    )
    body = [row for row in body if row not in repeats] if repeats else body
    _note_headings(above + repeats + below)
    gaps = [r.line for r in rows if body[0].line < r.line < body[-1].line and not any(r.cells)]
    if gaps:
        note(f"Skipped the blank row{'s' * (len(gaps) > 1)} on line {listed(gaps)}.")
    if len(body) > 1 and len(body[0].cells) == len(body[1].cells) - 1 and counts_up(body[0].cells):
        # R leaves out the corner above its row labels.
        body[0] = Row(body[0].line, ["", *body[0].cells])
    require_rectangle(body)
    header = above[-1].cells if above else []
    body = _without_blank_edges(_without_named_totals(body, header))
    corner_is_blank = len(header) == len(body[0].cells) - 1 or header[:1] == [""]
    # Where some cells are left blank, a line of zeros is not a line of empty cells.
    may_end_in_totals |= any(not cell for row in body[1:] for cell in row.cells[1:])
    return _without_bare_totals(
        _without_labels(body, bool(header) and corner_is_blank), may_end_in_totals
    )


def _columns(rows: Sequence[Row], start: int, end: int | None = None) -> list[Row]:
    return [Row(row.line, row.cells[start:end]) for row in rows]


def _without_named_totals(body: list[Row], header: list[str]) -> list[Row]:
    """R names both margins, and in slabs only the name of the last row is left."""
    named = any(
        _TOTAL.fullmatch(next(filter(None, row.cells[::-1]), ""))
        for row in [Row(0, header), body[0]]
    )
    if len(body) > 1 and _TOTAL.fullmatch(next(filter(None, body[-1].cells))):
        note(f"Skipped the totals on line {body[-1].line}.")
        body, named = body[:-1], True
    last = [row.cells[-1] for row in body]
    is_headed = _TOTAL.fullmatch(last[0]) or (
        header[:1] == [""] and len(header) == len(body[0].cells) and _TOTAL.fullmatch(header[-1])
    )
    if len(body[0].cells) > 1 and (is_headed or (named and _ends_in_sums(values(body)))):
        note("Skipped the column of totals.")
        return _columns(body, 0, -1)
    if len(body) > 2 and len(body[0].cells) > 1 and all(map(is_word, last)):
        note("Skipped the last column, which holds words.")
        return _columns(body, 0, -1)
    return body


def _ends_in_sums(lines: Sequence[Sequence[int]]) -> bool:
    """Whether most lines end in zero or in their sum, with or without a label at the start."""
    sums = sum(line[-1] in (0, sum(line[:-1]), sum(line[1:-1])) for line in lines)
    entries = sum(line[-1] != 0 and sum(line[:-1]) == -line[-1] for line in lines)
    return sums > len(lines) // 2 and entries < 2


def _without_bare_totals(body: list[Row], zeros_are_sums: bool) -> list[Row]:
    """A last row or column with no name, which holds the sum of each line that it ends."""
    for which in "column", "row":
        if min(len(body), len(body[0].cells)) < 3:
            break
        rest = _columns(body, 0, -1) if which == "column" else body[:-1]
        ends = [row.cells[-1] for row in body] if which == "column" else body[-1].cells
        if not all(map(is_entry, ends[:-1])):
            continue
        lines = values(rest) if which == "column" else list(zip(*values(rest), strict=True))
        sums = list(map(sum, lines))
        *stated, corner = (value_or_none(x or "0") for x in ends)
        agree = stated == sums[:-1] and corner in (0, sums[-1])
        if agree and (is_nearly_heffter(rest) if any(sums) else zeros_are_sums):
            note(f"The last {which} holds the sums of the lines, and is taken as totals.")
            body = rest
    return body


def _without_blank_edges(body: list[Row]) -> list[Row]:
    width = len(body[0].cells)
    used = [c for c in range(width) if any(row.cells[c] for row in body)] or [0]
    if used[-1] - used[0] + 1 == width:
        return body
    note("Skipped the blank columns at the edge.")
    return _columns(body, used[0], used[-1] + 1)


def _without_labels(body: list[Row], corner_is_blank: bool) -> list[Row]:
    if len(body) < 2 or len(body[0].cells) < 2:
        return body
    corner, *top = body[0].cells
    left = [row.cells[0] for row in body[1:]]
    named_rows = all(map(is_word, left))
    has_corner = is_empty(corner) or is_word(corner) or corner == "#"
    inner = _columns(body[1:], 1)
    rows_labelled = has_corner and (named_rows or (counts_up(left) and len(left) > 2))
    if rows_labelled and (counts_up(top) or (is_empty(corner) and is_nearly_heffter(inner))):
        note("The first row and the first column are taken as labels.")
        return inner
    if named_rows and is_word(corner):
        note("The first column is taken as labels.")
        return _columns(body, 1)
    for which, labels, rest, certain in (
        ("column", [corner, *left], _columns(body, 1), corner_is_blank),
        ("row", [corner, *top], body[1:], corner == "0" and UNKNOWN in body[1].cells),
    ):
        if counts_up(labels) and len(labels) > 2:
            # Such a line never sums to zero, so a valid array is never cut.
            if certain or is_nearly_heffter(rest) or is_evenly_sparse(rest):
                note(f"The first {which} counts up, and is taken as labels.")
                return rest
            note(f"The first {which} counts up like labels, but is read as entries.")
    return body
