"""The stages by which plain text becomes tables, in their order."""

import re
from itertools import groupby

from currentgraphs._support.wording import listed, note
from currentgraphs.io.cells import Row
from currentgraphs.io.edge_lists import edges_or_none, text_lists_edges

from ..tables.fill import come_again
from ..tables.headings import is_heading
from ..tables.islands import islands
from ..tables.table import CellTable, NumberedLines
from .aligned import aligned_rows, cuts_of_slabs
from .blanks import by_words
from .delimited import CELL_BREAKS, delimited_rows, markdown_tables, separator_of
from .frames import is_rule, unframed
from .nested import nested_tables
from .wrapping import rejoined, slab_readings

_COMMENT = re.compile(r"\s*(#+(\s|$)|%|//|<!--|>>>?\s*$)")
_PAGE_NUMBER = re.compile(r"\s*(?:- *)?(?:[Pp]age )?[1-9][0-9]{0,3}(?: (?:of|/) [0-9]+| *-)?\s*")
_BARE_GRID = re.compile(r"(?:-?[0-9]+(?:[,\t]-?[0-9]+)*+\n)++\n?")


def text_tables(text: str) -> list[CellTable]:
    text = unframed(rejoined(text))
    if tables := nested_tables(text):
        return tables
    lines = list(enumerate(text.split("\n"), 1))
    return markdown_tables(lines) or _line_tables(lines)


def _line_tables(lines: NumberedLines) -> list[CellTable]:
    """The tables in lines with no brackets."""
    # A ruled line is dropped. A comment may stand between two tables, so it leaves a blank line.
    lines = [(n, "" if _COMMENT.match(x) else x) for n, x in lines if not is_rule(x)]
    separator = separator_of(_content(lines))
    if separator and all(separator in x or _is_not_a_row(x) for _, x in _content(lines)):
        return _tables(lines)
    # Edges are known before any layout is guessed, as that would depend on their order.
    is_one_list = not separator and text_lists_edges([line for _, line in lines])
    parts = [lines] if is_one_list else _separate_arrays(lines)
    words = [] if separator else [by_words(_content(part)) for part in parts]
    if words and (is_one_list or all(map(edges_or_none, words))):
        return list(map(CellTable, words))
    readings = () if separator else slab_readings(lines)
    if cuts := [cut for slabs in readings for cut in cuts_of_slabs(slabs)]:
        return [CellTable(aligned_rows(_content(lines), cuts))]
    return [table for part in parts for table in _tables(part)]


def _is_not_a_row(line: str) -> bool:
    return is_heading(CELL_BREAKS.split(line)) or bool(_PAGE_NUMBER.fullmatch(line))


def _content(lines: NumberedLines) -> NumberedLines:
    return [(number, line) for number, line in lines if line.strip()]


def _tables(lines: NumberedLines) -> list[CellTable]:
    """One aligned table, or the islands of separated values, which may come from a spreadsheet."""
    lines = _without_page_numbers(lines)
    content = _content(lines)
    if not (separator := separator_of(content)):
        return [CellTable(aligned_rows(content, []))]
    blanks = [Row(number, []) for number, line in lines if not line.strip()]
    rows = sorted([*delimited_rows(content, separator), *blanks], key=lambda row: row.line)
    return islands(rows, zeros_are_sums=not _could_be_ours(lines))


def _could_be_ours(lines: NumberedLines) -> bool:
    """Our CSV and TSV write an empty row or column as zeros, and have only the grid."""
    return bool(_BARE_GRID.fullmatch("".join(f"{line}\n" for _, line in lines)))


def _without_page_numbers(lines: NumberedLines) -> NumberedLines:
    """A number with a blank line on each side, beside a table of several columns."""
    blank = [True, *(not line.strip() for _, line in lines), True]
    pages = [
        number
        for i, (number, line) in enumerate(lines)
        if blank[i] and blank[i + 2] and _PAGE_NUMBER.fullmatch(line)
    ]
    if not pages or sum(len(CELL_BREAKS.split(line.strip())) >= 3 for _, line in lines) < 3:
        return lines
    note(f"Skipped the page number on line {listed(pages)}.")
    skipped = set(pages)
    return [line for line in lines if line[0] not in skipped]


def _separate_arrays(lines: NumberedLines) -> list[NumberedLines]:
    """A blank line starts a new array if a title follows, or if the same values come again."""
    blocks = [list(group) for _, group in groupby(lines, lambda x: not x[1].strip(" \t,;"))]
    if sum(len(block) >= 3 for block in blocks) < 2:
        return [lines]
    arrays: list[NumberedLines] = [[]]
    pending: NumberedLines = []
    used: set[str] = set()
    for block in blocks:
        values = {x for _, line in block for x in re.findall(r"(?<![\w.])[1-9][0-9]*", line)}
        pending += block
        if len(block) >= 3 and len(values) >= 6:
            if used and (come_again(values, used) or _has_new_title(pending, arrays[-1])):
                arrays.append([])
                used = set()
            arrays[-1] += pending
            pending, used = [], used | values
    arrays[-1] += pending
    return arrays


def _has_new_title(block: NumberedLines, before: NumberedLines) -> bool:
    """Whether a block starts with a new heading. A table that continues repeats its old one."""
    top = next(
        line for _, line in block if line.strip(" \t,;") and not _PAGE_NUMBER.fullmatch(line)
    )
    return is_heading(CELL_BREAKS.split(top)) and all(line != top for _, line in before)
