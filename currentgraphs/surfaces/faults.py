"""What can be wrong with one instance of a family of current graphs."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from .._support.wording import with_file_lines
from ..errors import Contradiction

FaultKind = Literal[
    "group",
    "kirchhoff",
    "repeat",
    "missing",
    "short log",
    "split vortex",
    "trade",
    "graph",
    "surface",
    "genus",
]


class SurfaceFault(NamedTuple):
    """One fault of an instance, and the `lines` of the file to blame."""

    kind: FaultKind
    message: str
    lines: tuple[int, ...] = ()

    def __str__(self) -> str:
        return with_file_lines(self.message, self.lines)


class FaultyInstance(Contradiction):
    """An instance is not as claimed. `found` has the faults, and `faults` their text."""

    def __init__(self, found: Sequence[SurfaceFault]) -> None:
        super().__init__(list(map(str, found)), "The formulas", "do not give what they claim")
        self.found = list(found)

    def __reduce__(self) -> tuple[object, ...]:
        return FaultyInstance, (self.found,)
