"""A current graph as linked nodes and darts, which the layout changes in place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

import currentgraphs as cg
from currentgraphs.embedding.circuits import Circuits
from currentgraphs.graph.arcs import dart_vertices
from currentgraphs.graph.rotation_data import dead_ends, outward_currents, starred_dead_ends
from currentgraphs.kirchhoff import least_residues

SortKey = tuple[tuple[int, ...], ...]


@dataclass(eq=False)
class Node:
    """A vertex, with its `darts` in the order of its rotation.

    It stands for these `vertices` of the graph. A *shared* node stands for one on each circuit;
    if their letters differ, `letter` lists them with commas. A *junction* stands for no vertex. It
    is drawn as the dots in a rail (`is_gap`), or as a letter that joins several ends.
    """

    vertices: list[int]
    letter: str = ""
    darts: list[Dart] = field(default_factory=list)
    is_shared: bool = False
    is_gap: bool = False

    @property
    def is_junction(self) -> bool:
        return not self.vertices

    @property
    def has_several_letters(self) -> bool:
        return self.is_shared and "," in self.letter

    @property
    def is_leaf(self) -> bool:
        """Whether it hangs from a vertex that has other arcs."""
        if len(self.darts) != 1 or self.is_junction or self.has_several_letters:
            return False
        host = self.darts[0].far
        return len(host.darts) > 1 and not host.is_junction

    def turns(self) -> Iterator[list[Dart]]:
        """Its rotation, once from each of its darts."""
        return (self.darts[i:] + self.darts[:i] for i in range(len(self.darts)))

    def sort_key(self) -> SortKey:
        """A key that orders nodes by their currents, alike in all large instances of a family."""
        return tuple(x.sort_key() for x in self.darts)

    def start_at_least(self) -> None:
        keys = self.sort_key()
        start = min(range(len(keys)), key=lambda i: keys[i:] + keys[:i])
        self.darts = self.darts[start:] + self.darts[:start]

    def reverse(self, modulus: int | None) -> None:
        """Reverse its rotation and currents, and break or mend each arc. The logs stay the same."""
        corners = [(x.circuit, not x.against) for x in self.darts[1:] + self.darts[:1]]
        for dart, corner in zip(self.darts, corners, strict=True):
            dart.circuit, dart.against = corner
            dart.current = least_residue(-dart.current, modulus)
            if not dart.is_dead:
                dart.broken = dart.mate.broken = not dart.broken
        self.darts.reverse()
        self.start_at_least()


@dataclass(eq=False)
class Dart:
    """An arc seen from one end, and the `arcs` of the graph that it stands for.

    `current` flows out of the node. `circuit` passes the corner before the dart, and `against` says
    whether it runs against the rotation there.
    """

    node: Node
    current: int
    arcs: list[int]
    broken: bool = False
    circuit: int = 0
    against: bool = False
    is_dead: bool = False
    is_starred: bool = False
    mate: Dart = field(default=None, repr=False)  # type: ignore[assignment]

    @property
    def far(self) -> Node:
        return self.mate.node

    def sort_key(self) -> tuple[int, ...]:
        return abs(self.current), self.current < 0, self.circuit


def junction(darts: list[Dart]) -> Node:
    """A new junction, at which these darts now end."""
    node = Node([])
    for dart in darts:
        current = dart.current if dart.broken else -dart.current
        dart.mate = Dart(node, current, dart.arcs, dart.broken, mate=dart)
        node.darts.append(dart.mate)
    return node


def least_residue(current: int, modulus: int | None) -> int:
    """The residue nearest to zero, with v/2 in place of -v/2."""
    return -least_residues(-current, modulus) if modulus else current


def circuits_of(graph: cg.CurrentGraph) -> Circuits | None:
    """The circuits, or None if the graph has no rotation or is in pieces."""
    try:
        return Circuits(graph)
    except cg.BadArgument:
        return None


def nodes_of(graph: cg.CurrentGraph, circuits: Circuits | None) -> list[Node]:
    """A node for each vertex. In a cascade, each is reversed if its currents then sort first."""
    nodes = [Node([v], x) for v, x in enumerate(graph.vortices or [""] * graph.vertex_count)]
    owners = dart_vertices(graph.tail, graph.head).tolist()
    darts = [
        Dart(nodes[owners[number]], least_residue(current, graph.modulus), [number // 2])
        for number, current in enumerate(outward_currents(graph).tolist())
    ]
    for number in range(len(darts)) if graph.rotation is None else graph.rotation.tolist():
        darts[number].mate = darts[number ^ 1]
        darts[number].node.darts.append(darts[number])
        darts[number].broken = graph.broken is not None and bool(graph.broken[number // 2])
    starred = set(starred_dead_ends(graph).tolist())
    for vertex in dead_ends(graph).tolist():
        for dart in nodes[vertex].darts[0], nodes[vertex].darts[0].mate:
            dart.is_dead, dart.broken, dart.is_starred = True, False, dart.arcs[0] in starred
    if circuits:
        sides, against = circuits.passes(np.arange(len(darts)))
        corners = zip(circuits.circuit[sides].tolist(), against.tolist(), strict=True)
        for dart, corner in zip(darts, corners, strict=True):
            dart.circuit, dart.against = corner
    for node in nodes:
        node.start_at_least()
        if graph.broken is not None:
            key = _currents(node)
            node.reverse(graph.modulus)
            if key <= _currents(node):
                node.reverse(graph.modulus)
    return nodes


def _currents(node: Node) -> SortKey:
    return tuple(x[:2] for x in node.sort_key())
