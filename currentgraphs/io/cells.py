"""Rows of text cells, and the kinds of cell: empty, an entry or a word."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from .._support.wording import counted
from ..conversion.grids import UNKNOWN
from ..conversion.numerals import (
    NOTHING,
    looks_numeric,
    parse_digits,
    parse_whole,
    spreadsheet_fault,
)
from ..errors import BadFile
from .positions import SheetLine, column_letters

R_LABEL = re.compile(r"\[(,[0-9]+|[0-9]+,)\]")
_EMPTY = NOTHING | {".", "..", "·", "⋅", "∙", "•", "・", "-", "--", "---", "_", "∅"}
_IN_MACRO = re.compile(r"[-{ ]*(\\[a-zA-Z]+[{ ]*)+[-+ ]*[0-9]+[} ]*")
_DATE = re.compile(
    r"2[0-9]{3}([-/])[0-9]{2}\1[0-9]{2}( .*)?|[0-9]{1,2}([./])[0-9]{1,2}\3[0-9]{2,4}"
)
_NAME_OR_COMMENT = re.compile(r"\b([^\W\d]\w*+(?:\^\w++)?(?:#\w++)++)|[#%].*")
# Most cells of a large grid hold the same mark of an empty cell.
_remembered = lru_cache(maxsize=256)


class Row(NamedTuple):
    """The cells of one line. `columns` has their places on the sheet, from 0, if any were cut."""

    line: int
    cells: list[str]
    columns: Sequence[int] = ()

    def places(self) -> Sequence[int]:
        return self.columns or range(len(self.cells))

    def cell_name(self, column: int) -> str:
        if isinstance(self.line, SheetLine):
            return f"{column_letters(self.places()[column])}{self.line.number} of {self.line.part}"
        return f"line {self.line}, column {column + 1}"


def uncommented(text: str) -> str:
    """The text less its comments. A # inside a name, as in torus_#1, becomes _ instead."""
    if "#" not in text and "%" not in text:
        return text
    return _NAME_OR_COMMENT.sub(lambda match: (match[1] or "").replace("#", "_"), text)


def is_empty(cell: str) -> bool:
    return cell.lower() in _EMPTY


@_remembered
def is_entry(cell: str) -> bool:
    return cell == UNKNOWN or looks_numeric(cell) or bool(spreadsheet_fault(cell))


def is_meant_as_entry(cell: str) -> bool:
    """An entry, or a number inside a LaTeX macro whose effect is unknown."""
    return is_entry(cell) or bool(_IN_MACRO.fullmatch(cell))


@_remembered
def is_word(cell: str) -> bool:
    """Whether a cell is text such as "c1", R's "[,1]" or a date. "-1l" is a mistyped number."""
    if is_empty(cell) or is_meant_as_entry(cell):
        return False
    if re.match(r"[+-]?[0-9]|[+-][^\W\d]\b|=\w", cell):
        return bool(_DATE.fullmatch(cell))
    return any(map(str.isalpha, cell)) or bool(R_LABEL.fullmatch(cell))


@_remembered
def value_or_none(cell: str) -> int | None:
    try:
        return parse_whole(cell)
    except ValueError:
        return None


def values_of(cells: list[str]) -> list[int]:
    """The value of each cell, with 0 for one that is not a whole number."""
    if (rest := parse_digits(cells[1:], blank_is_zero=True)) is not None:
        return [value_or_none(cells[0]) or 0, *rest]  # the first may be a label
    return [(value_or_none(cell) or 0) if cell else 0 for cell in cells]


def require_rectangle(rows: Sequence[Row]) -> None:
    for row in rows:
        if "..." in row.cells:
            raise BadFile(
                f"line {row.line}: '...' shows that the printout leaves out some entries."
            )
    widths = [len(row.cells) for row in rows]
    usual = max(dict.fromkeys(widths), key=widths.count)
    for row in rows:
        if len(row.cells) != usual:
            other = rows[widths.index(usual)].line
            raise BadFile(
                f"line {row.line}: the rows are ragged: this one has "
                f"{counted(len(row.cells), 'cell')}, and the one on line {other} has {usual}."
            )
