"""What a search asks of the currents."""

from dataclasses import dataclass
from typing import Self

from ..graph import CurrentGraph, changed
from ..kirchhoff import allowed_sizes, check, group_order, least_residues

TRY_MODULAR = "\nTo allow modular sums, add --modular."


@dataclass(frozen=True)
class Rules:
    """What the currents must satisfy. `sizes` are the absolute values to use, each once."""

    sizes: list[int]
    modulus: int | None
    shiftable: bool

    @classmethod
    def of(cls, arc_count: int, relative: int, modular: bool, shiftable: bool) -> Self:
        order = group_order(arc_count, relative)
        return cls(allowed_sizes(order, relative).tolist(), order if modular else None, shiftable)

    @property
    def kind(self) -> str:
        return "shiftable " * self.shiftable + ("modular" if self.modulus else "integer")

    def reduced(self, value: int) -> int:
        return least_residues(value, self.modulus) if self.modulus else value


def over_z_if_integer(graph: CurrentGraph) -> CurrentGraph:
    integer = changed(graph, modulus=None)
    return integer if check(integer) else graph
