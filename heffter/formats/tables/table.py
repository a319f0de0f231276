"""A table as a reader finds it: rows of text cells, each with its line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from currentgraphs import BadFile
from currentgraphs._support.advice import operation
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.grids import UNKNOWN, Cell, require_dense
from currentgraphs.conversion.numerals import parse_digits, parse_whole
from currentgraphs.io.cells import Row, is_empty, is_meant_as_entry
from currentgraphs.io.positions import SheetLine, column_letters

_THOUSAND = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,]000)")


# Lines of text, each with its number.
NumberedLines = list[tuple[int, str]]


@dataclass
class CellTable:
    """Rows of text cells, with what their file's syntax says about them.

    `bare` says that the syntax leaves no room for titles, labels or margins.

    `fault` is a reason to refuse this table, though not the others in its file.
    `may_end_in_totals` says that a last line of zeros is a sum, not empty cells.
    `is_aside` marks cells that are too few to be an array, such as sums or a remark.
    `has_keys` says that the first cell of each row is its key in a dict.
    """

    rows: list[Row]
    bare: bool = False
    fault: str | None = None
    may_end_in_totals: bool = False
    is_aside: bool = False
    has_keys: bool = False

    @property
    def line(self) -> int:
        return next((row for row in self.rows if any(row.cells)), self.rows[0]).line

    def is_filled(self) -> bool:
        return any(any(row.cells) for row in self.rows)

    def extent(self) -> str:
        """The range of its filled cells, as a spreadsheet names it."""
        rows = [row for row in self.rows if any(row.cells)]
        used = [c for row in rows for c, x in zip(row.places(), row.cells, strict=True) if x]
        first, last = (
            f"{column_letters(column)}{getattr(row.line, 'number', row.line)}"
            for row, column in ((rows[0], min(used)), (rows[-1], max(used)))
        )
        sheet = f" of {self.line.part}" if isinstance(self.line, SheetLine) else ""
        return (first if first == last else f"{first}:{last}") + sheet

    def is_mostly_numeric(self) -> bool:
        """Lenient, so that an array with a typing error is reported and not passed over."""
        inner = [row.cells[not self.bare :] for row in self.rows[not self.bare :]]
        filled = [cell for cells in inner for cell in cells if not is_empty(cell)]
        return bool(filled) and 3 * sum(map(is_meant_as_entry, filled)) >= 2 * len(filled)


def padded(rows: Sequence[Row]) -> list[Row]:
    """For a syntax that lets a row stop before its last, empty, cells."""
    width = max((len(row.cells) for row in rows), default=0)
    require_dense((len(rows), width))
    return [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows]


def filled_cells(rows: Sequence[Row], partial: bool) -> list[Cell]:
    """With `partial`, a "?" is a filled cell whose entry is given as 0."""
    filled: list[Cell] = []
    for r, row in enumerate(rows):
        if entries := parse_digits(row.cells, blank_is_zero=True):
            filled += [(r, c, entry) for c, entry in enumerate(entries) if entry]
            continue
        for c, cell in enumerate(row.cells):
            if not cell or is_empty(cell):
                continue
            try:
                if cell == UNKNOWN:
                    if not partial:
                        raise ValueError(
                            f"'?' marks a cell to fill, which is for {operation('solve')}"
                        )
                    filled.append((r, c, 0))
                elif entry := parse_whole(cell):
                    filled.append((r, c, entry))
            except ValueError as error:
                raise BadFile(f"{row.cell_name(c)}: {error}.") from None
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
                f"{rows[r].cell_name(c)}: {quoted(match[0])} may be {entry} or "
                f"{entry}000. Write numbers without thousands separators."
            )


def columns_of(rows: Sequence[Row], start: int, end: int | None = None) -> list[Row]:
    return [Row(row.line, row.cells[start:end], row.places()[start:end]) for row in rows]
