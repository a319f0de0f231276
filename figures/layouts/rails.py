"""Where a graph's vertices and arcs lie on a ladder, and recognising a closed ladder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations

from currentgraphs import CurrentGraph
from currentgraphs.graph.arcs import dart_vertices

# The ways in which an arc can leave a vertex, in clockwise order.
AHEAD, DOWN, BEHIND, UP = WAYS = 1 + 0j, -1j, -1 + 0j, 1j
NO_VERTEX = -1


@dataclass(frozen=True)
class Rails:
    """Column i has `top[i]` and `bottom[i]`, and a rung between them unless one is NO_VERTEX.

    `darts[v][way]` leaves the vertex v that way, and `ends` has the vertex of each dart. A dart
    that does not reach the neighbour on that side leads to a leaf, or is joined by a letter.
    `rings` has the two vertices in the middle of a column's rung, if a double arc joins them.
    """

    top: tuple[int, ...]
    bottom: tuple[int, ...]
    darts: Mapping[int, Mapping[complex, int]]
    ends: Sequence[int]
    rings: Mapping[int, tuple[int, int]] = field(default_factory=dict)

    def far(self, vertex: int, way: complex) -> int:
        """The vertex that the arc which leaves this way reaches."""
        return self.ends[self.darts[vertex][way] ^ 1]

    @property
    def twisted(self) -> bool:
        """Whether the top rail of a closed ladder goes on into the bottom."""
        return self.far(self.top[-1], AHEAD) != self.top[0]

    def backwards(self) -> "Rails":
        """The same closed ladder, read the other way from its first rung."""
        top, bottom = (self.bottom, self.top) if self.twisted else (self.top, self.bottom)
        rails = self.top[:1] + top[:0:-1], self.bottom[:1] + bottom[:0:-1]
        return closed_rails(self.ends, *rails, self.twisted)


def closed_rails(
    ends: Sequence[int], top: Sequence[int], bottom: Sequence[int], twisted: bool
) -> Rails:
    """The Möbius or cylindrical ladder with these rails. `ends` has the vertex of each dart."""
    dart = {(vertex, ends[number ^ 1]): number for number, vertex in enumerate(ends)}
    darts = {}
    for rail, other, across in (top, bottom, DOWN), (bottom, top, UP):
        joined = other if twisted else rail
        path = [joined[-1], *rail, joined[0]]
        for before, here, after, opposite in zip(path, rail, path[2:], other, strict=False):
            darts[here] = {
                AHEAD: dart[here, after],
                across: dart[here, opposite],
                BEHIND: dart[here, before],
            }
    return Rails(tuple(top), tuple(bottom), darts, ends)


def find_rails(graph: CurrentGraph) -> Rails | None:
    """The rails of a Möbius or cylindrical ladder, whatever its vertices are called."""
    if graph.arc_count == 0 or (graph.degrees != 3).any():
        return None
    ends = dart_vertices(graph.tail, graph.head).tolist()
    arcs = set(map(frozenset, zip(ends[::2], ends[1::2], strict=True)))
    if len(arcs) < graph.arc_count or min(map(len, arcs)) < 2:
        return None
    around: list[set[int]] = [set() for _ in range(graph.vertex_count)]
    for u, v in arcs:
        around[u].add(v)
        around[v].add(u)
    # A rung and the next one fix the rest. The lowest choice gives r1, c2, r3, ... on top.
    for below, ahead in permutations(sorted(around[0]), 2):
        for ahead_below in sorted(around[below] & around[ahead] - {0}):
            top, bottom = [0, ahead], [below, ahead_below]
            if (twisted := _walk(around, top, bottom)) is not None:
                return closed_rails(ends, top, bottom, twisted)
    return None


def _walk(around: list[set[int]], top: list[int], bottom: list[int]) -> bool | None:
    """Extend both rails to their ends. Return whether they then cross, or None for no ladder."""
    while True:
        (upper,) = around[top[-1]] - {top[-2], bottom[-1]}
        (lower,) = around[bottom[-1]] - {bottom[-2], top[-1]}
        if 2 * len(top) >= len(around):
            closes = {upper, lower} == {top[0], bottom[0]} and len({*top, *bottom}) == len(around)
            return upper != top[0] if closes else None
        if lower not in around[upper] or upper == bottom[-1] or lower == top[-1]:
            return None
        top.append(upper)
        bottom.append(lower)
