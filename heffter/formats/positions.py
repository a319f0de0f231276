"""Keeping track of lines while a reader works through one long text."""

import re
from bisect import bisect_left


class LineCounter:
    def __init__(self, text: str) -> None:
        self._newlines = [match.start() for match in re.finditer("\n", text)]

    def at(self, offset: int) -> int:
        return bisect_left(self._newlines, offset) + 1


def blanked(text: str) -> str:
    """Spaces in place of the text, so that everything after it keeps its line and offset."""
    return re.sub("[^\n]", " ", text)
