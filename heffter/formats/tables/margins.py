"""Taking the titles, blank margins, labels and totals off a table. Each cut is noted.

Titles include captions, dates, parameters such as "n 5", page numbers, and the repeated heads and
feet of a long table. Words to the right of every entry go too.

A first row or column that counts up from 0 or 1 is never part of a Heffter array. It is taken as
labels if the corner is blank or what remains is nearly a Heffter array, and otherwise as entries.
"""

from collections.abc import Sequence
from itertools import pairwise

from currentgraphs import BadFile
from currentgraphs._support.wording import listed, note, quietly
from currentgraphs.conversion.grids import UNKNOWN
from currentgraphs.io.cells import Row, is_empty, is_word, require_rectangle

from .fill import counts_up, has_every_size, is_evenly_sparse, is_nearly_heffter
from .headings import is_heading, numbers_columns, prose, split_headings
from .table import CellTable, columns_of
from .totals import without_bare_totals, without_named_totals


def body_of(
    rows: Sequence[Row], may_end_in_totals: bool = False, keeps_numbers: bool = False
) -> list[Row]:
    """Return the array without titles, labels or totals. `keeps_numbers` keeps numeric margins."""
    above, body, below = split_headings(_without_remarks([row for row in rows if any(row.cells)]))
    if not body:
        raise BadFile(
            "no array was found: no line holds numbers, and the lines do not name each other "
            "as those of a rotation table do."
        )
    repeats = _repeated_heads(above, body)
    body = [row for row in body if row not in repeats]
    if skipped := [row.line for row in above + repeats + below]:
        noun = "lines" if len(skipped) > 1 else "line"
        note(f"Skipped the title or labels on {noun} {listed(skipped)}.")
    gaps = [r.line for r in rows if body[0].line < r.line < body[-1].line and not any(r.cells)]
    if gaps:
        note(f"Skipped the blank {'rows' if len(gaps) > 1 else 'row'} on line {listed(gaps)}.")
    if any(b - a > 1 for a, b in pairwise(body[0].columns)):
        note("Skipped the blank columns within the array.")
    if len(body) > 1 and len(body[0].cells) == len(body[1].cells) - 1 and counts_up(body[0].cells):
        # R leaves out the corner above its row labels.
        body[0] = Row(body[0].line, ["", *body[0].cells])
    require_rectangle(body)
    header = above[-1].cells if above else []
    body = _without_blank_edges(without_named_totals(body, header))
    if keeps_numbers:
        return body
    corner_is_blank = len(header) == len(body[0].cells) - 1 or header[:1] == [""]
    # Where empty cells are blank or have a mark, a line of zeros is not a line of empty cells.
    may_end_in_totals |= any(is_empty(cell) for row in body[1:] for cell in row.cells[1:])
    return without_bare_totals(
        _without_labels(body, bool(header) and corner_is_blank), may_end_in_totals
    )


def tried_body(rows: Sequence[Row], bare: bool = False) -> list[Row]:
    """What would be read as the array; no rows if they would be refused."""
    try:
        with quietly():
            body = list(rows) if bare else body_of(rows)
        require_rectangle(body)
    except BadFile:
        return []
    return body if body[0].cells else []


def resembles_array(rows: Sequence[Row]) -> bool:
    """Whether the sums or the values of what would be read are nearly a Heffter array's."""
    body = tried_body(rows)
    if (
        len(body) < 3
        or len(body[0].cells) < 3
        or not CellTable(body, bare=True).is_mostly_numeric()
    ):
        return False
    return is_nearly_heffter(body) or has_every_size(body)


def _without_remarks(rows: list[Row]) -> list[Row]:
    """Cut off words to the right of every entry, if they are prose or fill whole columns."""

    def width(cells: list[str]) -> int:
        return next((c for c in range(len(cells), 0, -1) if is_value(cells[c - 1])), 0)

    def is_value(cell: str) -> bool:
        return bool(cell) and not is_word(cell)

    ends_in_word = (row.cells for row in rows if is_word(next(filter(None, row.cells[::-1]))))
    if all(map(is_heading, ends_in_word)):
        return rows
    lines = [row.cells for row in rows if width(row.cells) > 1 and not is_heading(row.cells)]
    end = max(map(width, lines), default=0)
    remarks = [cells[end:] for cells in lines]
    are_columns = len(set(map(len, lines))) == 1 and any(map(any, remarks))
    if len(lines) < 2 or not (are_columns or any(map(prose, remarks))):
        return rows
    note("Skipped the words to the right of the array.")
    return [row for row in columns_of(rows, 0, end) if any(row.cells)]


def _repeated_heads(above: list[Row], body: list[Row]) -> list[Row]:
    """Each page may repeat the labels of the columns."""
    heads = [row.cells for row in above]
    if len(body) > 4 and numbers_columns(body[0].cells):
        heads.append(body[0].cells)
    return [row for row in body[1:-1] if row.cells in heads]


def _without_blank_edges(body: list[Row]) -> list[Row]:
    width = len(body[0].cells)
    used = [c for c in range(width) if any(row.cells[c] for row in body)] or [0]
    if used[-1] - used[0] + 1 == width:
        return body
    note("Skipped the blank columns at the edge.")
    return columns_of(body, used[0], used[-1] + 1)


def _without_labels(body: list[Row], corner_is_blank: bool) -> list[Row]:
    if len(body) < 2 or len(body[0].cells) < 2:
        return body
    corner, *top = body[0].cells
    left = [row.cells[0] for row in body[1:]]
    named_rows = all(map(is_word, left))
    has_corner = is_empty(corner) or is_word(corner) or corner == "#"
    inner = columns_of(body[1:], 1)
    rows_labelled = has_corner and (named_rows or (counts_up(left) and len(left) > 2))
    if rows_labelled and (counts_up(top) or (is_empty(corner) and is_nearly_heffter(inner))):
        note("The first row and the first column are taken as labels.")
        return inner
    if named_rows and is_word(corner):
        note("The first column is taken as labels.")
        return columns_of(body, 1)
    for which, labels, rest, certain in (
        ("column", [corner, *left], columns_of(body, 1), corner_is_blank),
        ("row", [corner, *top], body[1:], corner == "0" and UNKNOWN in body[1].cells),
    ):
        if counts_up(labels) and len(labels) > 2:
            # Such a line never sums to zero, so a valid array is never cut.
            if certain or is_nearly_heffter(rest) or is_evenly_sparse(rest):
                note(f"The first {which} counts up, and is taken as labels.")
                return rest
            note(f"The first {which} counts up like labels, but is read as entries.")
    return body
