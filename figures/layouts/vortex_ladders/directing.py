"""Reversing vertices of a cascade, so that its few broken arcs lie outside its stretches."""

from collections.abc import Iterator, Sequence

import numpy as np

import currentgraphs as cg
from currentgraphs.embedding.directions import best_reversals

from .chains import Chain, rails_between
from .nodes import Dart, Node


def direct(nodes: list[Node], chains: Sequence[Chain], modulus: int | None) -> None:
    """Reverse nodes so that few arcs are broken, alike in all large instances of a family."""
    if not any(dart.broken for node in nodes for dart in node.darts):
        return
    blocks = [block for chain in chains for block in _unbroken_parts(chain, modulus)]
    blocks += [[x] for x in sorted(set(nodes).difference(*blocks), key=Node.sort_key)]
    block_of = {node: number for number, block in enumerate(blocks) for node in block}
    arcs = sorted(
        (block_of[node], block_of[dart.far], dart.broken)
        for node in nodes
        for dart in node.darts
        if block_of[node] < block_of[dart.far] and not dart.is_dead
    )
    if not arcs:
        return
    tails, heads, broken = zip(*arcs, strict=True)
    between = cg.CurrentGraph(tails, heads, [1] * len(arcs), vertex_count=len(blocks))
    for number in np.flatnonzero(best_reversals(between, np.array(broken))).tolist():
        for node in blocks[number]:
            node.reverse(modulus)


def _unbroken_parts(chain: Chain, modulus: int | None) -> Iterator[list[Node]]:
    """The parts of the chain between broken arcs of its bottom rail.

    Nodes are reversed on the way, so that no rung and no arc of the top rail is broken.
    """

    def mend(dart: Dart) -> None:
        if dart.broken:
            dart.far.reverse(modulus)

    part: list[Node] = []
    for number, rung in enumerate(chain):
        rails = rails_between(chain[number - 1], rung) if number else []
        for dart in *rails[:1], *rung.way_down():
            mend(dart)
        if rails and rails[1].broken:
            yield part
            part = []
        part += rung.nodes
    yield part
