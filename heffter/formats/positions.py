"""Keeping track of lines while a reader works through one long text."""

import re
from bisect import bisect_left
from typing import Self


class LineCounter:
    def __init__(self, text: str) -> None:
        self._newlines = [match.start() for match in re.finditer("\n", text)]

    def at(self, offset: int) -> int:
        return bisect_left(self._newlines, offset) + 1


class Line(int):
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


def blanked(text: str) -> str:
    """Spaces in place of the text, so that everything after it keeps its line and offset."""
    return "\n".join(" " * len(line) for line in text.split("\n"))
