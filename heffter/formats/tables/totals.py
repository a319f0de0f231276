"""Taking a last row or column of totals off a table. Each cut is noted.

It is headed "sum" or "total", or its cells hold the sums of their lines. A last line of zeros
counts as sums on a sheet, or where the empty cells are not zeros. It counts as empty cells in a
file of nothing but numbers with commas or tabs between them, since we write an empty line so.
"""

import re
from collections.abc import Sequence

from currentgraphs._support.wording import note
from currentgraphs.conversion.numerals import is_formula
from currentgraphs.io.cells import Row, is_entry, value_or_none

from .fill import is_nearly_heffter, values
from .table import columns_of

TOTAL = re.compile(r"((row|col|column)[ _]?)?(sums?|totals?|Σ|∑):?", re.IGNORECASE)


def _names_a_total(cells: list[str]) -> bool:
    return bool(TOTAL.fullmatch(next(filter(None, cells), "")))


def without_named_totals(body: list[Row], header: list[str]) -> list[Row]:
    """Cut off a last row headed "sum" or the like, and a last column that is headed or has sums."""
    named = _names_a_total(header[::-1]) or _names_a_total(body[0].cells[::-1])
    if len(body) > 1 and _names_a_total(body[-1].cells):
        note(f"Skipped the totals on line {body[-1].line}.")
        body, named = body[:-1], True
    last = [row.cells[-1] for row in body]
    is_headed = TOTAL.fullmatch(last[0]) or (
        header[:1] == [""] and len(header) == len(body[0].cells) and TOTAL.fullmatch(header[-1])
    )
    if len(body[0].cells) > 1 and (is_headed or (named and _ends_in_sums(values(body)))):
        note("Skipped the column of totals.")
        return columns_of(body, 0, -1)
    return body


def _ends_in_sums(lines: Sequence[Sequence[int]]) -> bool:
    """Whether all lines but one end in zero or in their sum, with or without a label in front."""
    others = sum(line[-1] not in (0, sum(line[:-1]), sum(line[1:-1])) for line in lines)
    return others < min(2, len(lines) / 2)


def without_bare_totals(body: list[Row], zeros_are_sums: bool) -> list[Row]:
    """A last row or column with no name, whose cells hold the sums of the lines that they end."""
    for which in "column", "row":
        if min(len(body), len(body[0].cells)) < 3:
            break
        ends = [row.cells[-1] for row in body] if which == "column" else body[-1].cells
        if not any(ends) or not all(map(is_entry, filter(None, ends))):
            continue
        rest = columns_of(body, 0, -1) if which == "column" else body[:-1]
        lines = values(rest) if which == "column" else list(zip(*values(rest), strict=True))
        if _are_totals(ends, list(map(sum, lines)), rest, zeros_are_sums):
            note(f"The last {which} holds the sums of the lines, and is taken as totals.")
            body = rest
        elif all(value_or_none(end) == 0 for end in ends) and is_nearly_heffter(rest):
            note(f"The last {which} is read as empty cells. If it holds sums, head it 'sum'.")
    return body


def _are_totals(ends: list[str], sums: list[int], rest: list[Row], zeros_are_sums: bool) -> bool:
    if value_or_none(ends[-1]) == 0:
        sums[-1] = 0  # the corner may add up either margin
    stated = [(end, total) for end, total in zip(ends, sums, strict=True) if end]
    # A formula with no value is a total, and not an entry, if its line balances without it.
    if unsaved := [total for end, total in stated if is_formula(end)]:
        order = 2 * sum(x != 0 for line in values(rest) for x in line) + 1
        are_balanced = 2 * sum(total % order == 0 for total in unsaved) > len(unsaved)
        return are_balanced and all(is_formula(x) or value_or_none(x) == y for x, y in stated)
    if any(value_or_none(end) != total for end, total in stated):
        return False
    if not any(total for _, total in stated):
        return zeros_are_sums
    # Beside a column of totals, the last row may hold totals too.
    return is_nearly_heffter(rest) or (len(ends) == len(rest) and is_nearly_heffter(rest[:-1]))
