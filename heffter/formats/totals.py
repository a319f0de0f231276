"""Taking a last row or column of totals off a table. Each cut is noted."""

import re
from collections.abc import Sequence

from currentgraphs._support.wording import note

from .fill import is_nearly_heffter, values
from .table import Row, columns_of, is_entry, is_word, value_or_none

TOTAL = re.compile(r"((row|col|column)[ _]?)?(sums?|totals?|Σ|∑):?", re.IGNORECASE)


def _names_a_total(cells: list[str]) -> bool:
    return bool(TOTAL.fullmatch(next(filter(None, cells), "")))


def without_named_totals(body: list[Row], header: list[str]) -> list[Row]:
    """R names both margins, and in slabs only the name of the last row is left."""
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
    if len(body) > 2 and len(body[0].cells) > 1 and all(map(is_word, last)):
        note("Skipped the last column, which holds words.")
        return columns_of(body, 0, -1)
    return body


def _ends_in_sums(lines: Sequence[Sequence[int]]) -> bool:
    """Whether most lines end in zero or in their sum, with or without a label at the start."""
    sums = sum(line[-1] in (0, sum(line[:-1]), sum(line[1:-1])) for line in lines)
    entries = sum(line[-1] != 0 and sum(line[:-1]) == -line[-1] for line in lines)
    return sums > len(lines) // 2 and entries < 2


def without_bare_totals(body: list[Row], zeros_are_sums: bool) -> list[Row]:
    """A last row or column with no name, which holds the sum of each line that it ends."""
    for which in "column", "row":
        if min(len(body), len(body[0].cells)) < 3:
            break
        rest = columns_of(body, 0, -1) if which == "column" else body[:-1]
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
