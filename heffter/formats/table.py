"""A table as a reader finds it: rows of text cells, each with its line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from currentgraphs import BadFile
from currentgraphs._support.wording import counted, quoted
from currentgraphs.io.grids import UNKNOWN, Cell, require_dense
from currentgraphs.io.numerals import NOTHING, looks_numeric, parse_whole

R_LABEL = re.compile(r"\[(,[0-9]+|[0-9]+,)\]")
_EMPTY = NOTHING | {".", "..", "·", "⋅", "∙", "•", "・", "-", "--", "---", "_", "∅"}
_IN_MACRO = re.compile(r"[-{ ]*(\\[a-zA-Z]+[{ ]*)+[-+ ]*[0-9]+[} ]*")
_THOUSAND = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,]000)")


# Lines of text, each with its number.
Lines = list[tuple[int, str]]


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass
class Table:
    """`bare` says that the syntax leaves no room for titles, labels or margins.

    `fault` is a reason to refuse this table, though not the others in its file.
    `may_end_in_totals` says that a last line of zeros is a sum, not empty cells.
    """

    rows: list[Row]
    bare: bool = False
    fault: str | None = None
    may_end_in_totals: bool = False

    @property
    def line(self) -> int:
        return next((row for row in self.rows if any(row.cells)), self.rows[0]).line

    def is_mostly_numeric(self) -> bool:
        """Lenient, so that an array with a typing error is reported and not passed over."""
        inner = [row.cells[not self.bare :] for row in self.rows[not self.bare :]]
        filled = [cell for cells in inner for cell in cells if not is_empty(cell)]
        return bool(filled) and 3 * sum(map(is_meant_as_entry, filled)) >= 2 * len(filled)


def is_empty(cell: str) -> bool:
    return cell.lower() in _EMPTY


def is_entry(cell: str) -> bool:
    return cell == UNKNOWN or looks_numeric(cell)


def is_meant_as_entry(cell: str) -> bool:
    """An entry, or a number inside a LaTeX macro whose effect is unknown."""
    return is_entry(cell) or bool(_IN_MACRO.fullmatch(cell))


def is_word(cell: str) -> bool:
    """Text that is no attempt at a number: "c1" and R's "[,1]" are, "-1l" is not."""
    if is_empty(cell) or is_meant_as_entry(cell) or re.match(r"[+-]?[0-9]|[+-][^\W\d]\b|=\w", cell):
        return False
    return any(map(str.isalpha, cell)) or bool(R_LABEL.fullmatch(cell))


def value_or_none(cell: str) -> int | None:
    try:
        return parse_whole(cell)
    except ValueError:
        return None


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


def padded(rows: Sequence[Row]) -> list[Row]:
    """For a syntax that lets a row stop before its last, empty, cells."""
    width = max((len(row.cells) for row in rows), default=0)
    require_dense((len(rows), width))
    return [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows]


def filled_cells(rows: Sequence[Row], partial: bool) -> list[Cell]:
    """With `partial`, a "?" is a filled cell whose entry is given as 0."""
    filled = []
    for r, row in enumerate(rows):
        for c, cell in enumerate(row.cells):
            if not cell or is_empty(cell):
                continue
            try:
                if cell == UNKNOWN:
                    if not partial:
                        raise ValueError("'?' marks a cell to fill, which is for `heffter solve`")
                    filled.append((r, c, 0))
                elif entry := parse_whole(cell):
                    filled.append((r, c, entry))
            except ValueError as error:
                raise BadFile(f"line {row.line}, column {c + 1}: {error}.") from None
    if not filled:
        raise BadFile(f"line {rows[0].line}: the table has no filled cell.")
    _refuse_thousands(rows, filled)
    return filled


def _refuse_thousands(rows: Sequence[Row], filled: list[Cell]) -> None:
    """1.000 is one if every entry has three decimals; otherwise it may be a thousand."""
    for r, c, entry in filled:
        if abs(entry) < 1000 and (match := _THOUSAND.fullmatch(rows[r].cells[c])):
            if all(rows[i].cells[j].endswith(match[1]) for i, j, x in filled if x):
                return
            raise BadFile(
                f"line {rows[r].line}, column {c + 1}: {quoted(match[0])} may be {entry} or "
                f"{entry}000. Write numbers without thousands separators."
            )


def columns_of(rows: Sequence[Row], start: int, end: int | None = None) -> list[Row]:
    return [Row(row.line, row.cells[start:end]) for row in rows]
