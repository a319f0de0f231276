"""The stretches of ladder in a graph, found from the graph alone."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .nodes import Dart, Node, SortKey


class Rung(NamedTuple):
    """The darts by which a rung leaves its top and its bottom. A `ring` may lie between them."""

    top: Dart
    bottom: Dart

    @property
    def ring(self) -> tuple[Node, ...]:
        """The two vertices that a double arc joins, with the upper first; or none."""
        return () if self.top.mate is self.bottom else (self.top.far, self.bottom.far)

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.top.node, self.bottom.node, *self.ring

    def ring_sides(self) -> list[Dart]:
        """The darts from the upper vertex of a ring to the lower, in the order of its rotation."""
        stem = self.top.mate
        return next(x[1:] for x in stem.node.turns() if x[0] is stem) if self.ring else []

    def way_down(self) -> list[Dart]:
        """The darts of a path from its top to its bottom."""
        return [self.top, self.ring_sides()[0], self.bottom.mate] if self.ring else [self.top]

    def upside_down(self) -> "Rung":
        return Rung(self.bottom, self.top)

    def sort_key(self) -> tuple[int, SortKey, SortKey]:
        return abs(self.top.current), self.top.node.sort_key(), self.bottom.node.sort_key()


# Rungs in order along a ladder, each making a square with the next.
Chain = list[Rung]


def nodes_on(*chains: Iterable[Rung]) -> list[Node]:
    return [node for chain in chains for rung in chain for node in rung.nodes]


def rungs_from(node: Node) -> Iterator[Rung]:
    """Each rung that could have this node as its top."""
    for dart in node.darts if len(node.darts) > 1 and not node.is_junction else ():
        for end in dart.mate, _beyond_ring(dart):
            if end and end.node is not node and not (end.node.is_junction or end.node.is_leaf):
                yield Rung(dart, end)


def _beyond_ring(dart: Dart) -> Dart | None:
    """The dart that enters the same ring from its other side, or None if there is no ring."""
    upper = dart.far
    sides = [x for x in upper.darts if x is not dart.mate]
    if len(sides) != 2 or (lower := sides[0].far) is not sides[1].far or lower is upper:
        return None
    stems = [x for x in lower.darts if x.far is not upper]
    is_ring = len(stems) == 1 and len(lower.darts) == 3
    return stems[0].mate if is_ring and not (upper.is_junction or lower.is_junction) else None


def rails_between(rung: Rung, following: Rung) -> list[Dart]:
    """The darts by which the top and the bottom of a rung reach the next."""
    return [
        next(x for x in here.node.darts if x.far is there.node)
        for here, there in zip(rung, following, strict=True)
    ]


def chains_in(nodes: list[Node]) -> list[Chain]:
    """The longest chains of squares that share no vertex, longest first."""
    rungs = {node: list(rungs_from(node)) for node in nodes}
    found, seen, inside = [], set[frozenset[Dart]](), set[Node]()
    for first in (rung for node in nodes for rung in rungs[node]):
        # No other long chain can cross the inside of one.
        for second in () if first.top.node in inside else _beside(first, rungs):
            if _square(first, second) not in seen:
                chain = _extended(_extended([second, first], rungs)[::-1], rungs)
                seen.update(map(_square, chain, chain[1:] + chain[:1]))
                inside.update(nodes_on(chain[2:-2]))
                found.append(_in_standard_order(chain, rungs))
    chains, used = [], set[Node]()
    for chain in sorted(found, key=lambda x: (-len(x), x[0].sort_key())):
        if used.isdisjoint(mine := nodes_on(chain)):
            chains.append(chain)
            used.update(mine)
    return chains


def _square(rung: Rung, following: Rung) -> frozenset[Dart]:
    return frozenset((*rung, *following))


def _beside(rung: Rung, rungs: dict[Node, list[Rung]]) -> Iterator[Rung]:
    """The rungs that make a square with this one."""
    above, below = ([x.far for x in end.node.darts if x is not end] for end in rung)
    for top in above:
        for other in rungs.get(top, ()):
            if other.bottom.node in below and set(other.nodes).isdisjoint(rung.nodes):
                yield other


def _extended(chain: Chain, rungs: dict[Node, list[Rung]]) -> Chain:
    used = set(nodes_on(chain))
    while rung := next((x for x in _beside(chain[-1], rungs) if used.isdisjoint(x.nodes)), None):
        chain.append(rung)
        used.update(rung.nodes)
    return chain


def _in_standard_order(chain: Chain, rungs: dict[Node, list[Rung]]) -> Chain:
    """The chain, turned to start at its lesser end, or at its least rung if it is a cycle."""
    beyond = set(_beside(chain[-1], rungs))
    if len(chain) > 2 and {chain[0], chain[0].upside_down()} & beyond:
        members = {x for rung in chain for x in (rung, rung.upside_down())}
        first = min(members, key=Rung.sort_key)
        second = min(members.intersection(_beside(first, rungs)), key=Rung.sort_key)
        return _extended([first, second], rungs)
    ways = [chain, chain[::-1]]
    ways += [[rung.upside_down() for rung in way] for way in ways]
    return min(ways, key=lambda way: way[0].sort_key())
