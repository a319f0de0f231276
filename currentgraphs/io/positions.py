"""Keeping track of lines while a reader works through one long text."""

import re
from bisect import bisect_left
from functools import cached_property, lru_cache, reduce
from typing import Self


class LineCounter:
    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def _newlines(self) -> list[int]:
        return [match.start() for match in re.finditer("\n", self.text)]

    def at(self, offset: int) -> int:
        return bisect_left(self._newlines, offset) + 1


class PartLine(int):
    """A line of a text that was put together from parts. It prints as its place in its own part."""

    number: int
    part: str

    def __new__(cls, position: int, number: int, part: str) -> Self:
        line = super().__new__(cls, position)
        line.number, line.part = number, part
        return line

    def __str__(self) -> str:
        return f"{self.number} of {self.part}" if self.part else str(self.number)

    def __format__(self, _: str) -> str:
        return str(self)


class SheetLine(PartLine):
    """A row of a workbook, whose cells are named as the spreadsheet names them."""


def column_letters(column: int) -> str:
    """A for 0, Z for 25, AA for 26."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@lru_cache(maxsize=1 << 14)
def column_number(letters: str) -> int:
    return reduce(lambda total, x: 26 * total + ord(x) - ord("A") + 1, letters.upper(), 0) - 1


def blanked(text: str) -> str:
    """Spaces in place of the text, so that everything after it keeps its line and offset."""
    return "\n".join(" " * len(line) for line in text.split("\n"))
