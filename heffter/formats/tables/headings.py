"""Telling titles, captions and rows of labels from the rows of an array."""

import re
from collections.abc import Sequence

from currentgraphs.io.cells import Row, is_entry, is_word

from .fill import counts_up, has_every_size
from .totals import TOTAL


def prose(cells: Sequence[str]) -> int:
    """How many cells hold a real word, and not a label or a typing error."""
    return sum(is_word(cell) and bool(re.search(r"[^\W\d_]{3}|H\(", cell)) for cell in cells)


def is_heading(cells: Sequence[str]) -> bool:
    """Whether a row is a title, a caption, some parameters or a row of labels in words."""
    if not (words := sum(map(is_word, filter(None, cells)))):
        return False
    entries = sum(map(is_entry, cells))
    return entries == 0 or (words >= entries and (prose(cells) > 0 or _are_parameters(cells)))


def numbers_columns(cells: Sequence[str]) -> bool:
    """Whether a row counts up, but for blanks and words such as "sum"."""
    return counts_up([cell for cell in cells if cell and not is_word(cell)])


def _are_parameters(cells: Sequence[str]) -> bool:
    return bool(
        re.fullmatch("(?:[hjkmnstvJ] ?[=:]? [0-9]+ )+", " ".join(filter(None, cells)) + " ")
    )


def split_headings(rows: Sequence[Row]) -> tuple[list[Row], list[Row], list[Row]]:
    """The headings above the body, the body, and the headings below it."""
    model, middle = (
        next((row.cells for row in part if not is_heading(row.cells)), [""])
        for part in (rows, rows[len(rows) // 2 :])
    )

    def is_outside(cells: list[str], rest: slice) -> bool:
        # A row that is laid out like the body, numbers and all, may be one with typing errors.
        entries = sum(map(is_entry, cells))
        like_body = len(cells) == len(model) and entries >= (1 if is_word(model[0]) else 2)
        if is_heading(cells) and (not like_body or prose(cells) > 1):
            return True
        is_page_number = len(cells) == 1 < len(model) and cells[0].isdecimal()
        has_words = prose(cells) > prose(middle) or is_heading(cells)
        if not (has_words or is_page_number) or TOTAL.fullmatch(cells[0]):
            return False
        return has_every_size([row for row in rows[rest] if not is_heading(row.cells)])

    start, end = 0, len(rows)
    while start < end and is_outside(rows[start].cells, slice(start + 1, end)):
        start += 1
    while start < end and is_outside(rows[end - 1].cells, slice(start, end - 1)):
        end -= 1
    return list(rows[:start]), list(rows[start:end]), list(rows[end:])
