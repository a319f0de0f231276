"""Putting vertices on two rails, so that few arcs are left to be joined by letters.

A beam search adds a vertex, a rung or a whole stretch at a time to the right-hand end. Once, it may
turn the ladder round and go on from the other end. No arcs cross in any such arrangement.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from currentgraphs._support.progress import report

from .chains import Chain, Rung, nodes_on, rungs_from
from .nodes import Node

# A cut arc costs as much as this many columns.
_CUT = 4
# The beam narrows as the pieces grow in number, so that its width times their number is bounded.
_WIDEST_BEAM, _MOST_STATES = 60, 7500
_MOST_FRESH_STARTS = 120
_NOBODY, _TURN = -1, -1


class Column(NamedTuple):
    """A vertex on one rail, or one on each with their rung."""

    top: Node | None
    bottom: Node | None
    rung: Rung | None = None

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.rung.nodes if self.rung else tuple(x for x in self[:2] if x)


class _ColumnRun(NamedTuple):
    """A piece: columns that are placed together. `vertices` and their `arcs` are bit masks."""

    first: tuple[int, int]
    last: tuple[int, int]
    vertices: int
    arcs: int
    arcs_drawn: int


class _RailPlacing(NamedTuple):
    """The pieces placed so far. `start` is the left-hand end, or None once it has been turned."""

    cost: int
    order: tuple[int, ...]
    vertices: int
    end: tuple[int, int]
    start: tuple[int, int] | None
    arcs: int
    arcs_drawn: int
    lengths: tuple[int, int]


def arranged(nodes: list[Node], chains: Sequence[Chain], are_reversible: bool) -> list[Column]:
    """Columns that hold the nodes, apart from their leaves. Each chain is kept whole."""
    nodes = sorted((x for x in nodes if not x.is_leaf), key=Node.sort_key)
    number = {node: i for i, node in enumerate(nodes)}
    options = list(_options(nodes, chains, are_reversible))
    arc_bits: dict[frozenset[object], int] = {}
    arcs_at = {
        node: {
            arc_bits.setdefault(frozenset((x, x.mate)), 1 << len(arc_bits))
            for x in node.darts
            if x.far in number
        }
        for node in nodes
    }

    def piece(columns: list[Column]) -> _ColumnRun:
        members = [node for column in columns for node in column.nodes]
        drawn = sum(4 if x.rung.ring else 1 for x in columns if x.rung) + 2 * len(columns) - 2
        first, last = (
            (number[top] if top else _NOBODY, number[bottom] if bottom else _NOBODY)
            for top, bottom, _ in (columns[0], columns[-1])
        )
        arcs = sum(set().union(*(arcs_at[x] for x in members)))
        return _ColumnRun(first, last, sum(1 << number[x] for x in members), arcs, drawn)

    around = tuple(sum({1 << number[x.far] for x in y.darts if x.far in number}) for y in nodes)
    columns: list[Column] = []
    chained = sum(1 << number[x] for x in nodes_on(*chains))
    order = _best_order(tuple(map(piece, options)), (*around, 0), chained)
    for choice in order:
        columns = columns[::-1] if choice == _TURN else columns + options[choice]
    return columns[::-1] if _TURN in order else columns


def _options(
    nodes: list[Node], chains: Sequence[Chain], are_reversible: bool
) -> Iterator[list[Column]]:
    for chain in chains:
        for way in [chain, chain[::-1]] if are_reversible else [chain]:
            yield list(map(_column, way))
            yield [_column(rung.upside_down()) for rung in way]
    free = set(nodes).difference(nodes_on(*chains))
    for node in filter(free.__contains__, nodes):
        yield from ([_column(x)] for x in rungs_from(node) if free.issuperset(x.nodes))
        yield [Column(node, None)]
        yield [Column(None, node)]


def _column(rung: Rung) -> Column:
    return Column(rung.top.node, rung.bottom.node, rung)


# The instances from which a family's formulas are fitted all have the same pieces.
@lru_cache(maxsize=16)
def _best_order(
    pieces: tuple[_ColumnRun, ...], around: tuple[int, ...], chained: int
) -> tuple[int, ...]:
    """The numbers of the best pieces from left to right, with _TURN where the ladder is turned.

    `around` has a mask of each vertex's neighbours, and ends with an empty one for _NOBODY.
    `chained` is the mask of the vertices in chains. If there are any, the search starts with piece
    0, and places them all before it turns.
    """
    count = len(around) - 1
    reaching: list[dict[int, list[int]]] = [defaultdict(list), defaultdict(list)]
    for choice, piece in enumerate(pieces):
        for rail, vertex in enumerate(piece.first):
            for neighbour in _members(around[vertex]):
                reaching[rail][neighbour].append(choice)
    levels: list[dict[object, _RailPlacing]] = [{} for _ in range(count + 1)]

    def keep(partial: _RailPlacing) -> None:
        level, key = levels[partial.vertices.bit_count()], partial[2:5]
        if key not in level or partial < level[key]:
            level[key] = partial

    empty = _RailPlacing(0, (), 0, (_NOBODY, _NOBODY), None, 0, 0, (0, 0))
    for choice in range(1 if chained else len(pieces)):
        start = pieces[choice].first
        keep(_added(empty._replace(start=start), choice, pieces[choice], around))
    width = min(max(_MOST_STATES // len(pieces), 1), _WIDEST_BEAM)
    for level in levels[:-1]:
        report()
        best = sorted(level.values())[:width]
        best += [
            x._replace(
                order=(*x.order, _TURN), end=x.start, start=None, lengths=2 * (max(x.lengths),)
            )
            for x in best
            if x.start and x.vertices & chained == chained
        ]
        for partial in best:
            choices = {x for rail in (0, 1) for x in reaching[rail][partial.end[rail]]}
            choices = {x for x in choices if not pieces[x].vertices & partial.vertices}
            # Only where neither rail can go on does the ladder start afresh.
            unused = (i for i, x in enumerate(pieces) if not x.vertices & partial.vertices)
            for choice in choices or islice(unused, _MOST_FRESH_STARTS):
                keep(_added(partial, choice, pieces[choice], around))
        level.clear()
    return min(levels[-1].values()).order


def _added(
    partial: _RailPlacing, choice: int, piece: _ColumnRun, around: tuple[int, ...]
) -> _RailPlacing:
    drawn, lengths, end = partial.arcs_drawn + piece.arcs_drawn, [*partial.lengths], [*partial.end]
    for rail, vertex in enumerate(piece.first):
        if vertex != _NOBODY:
            is_joined = around[end[rail]] >> vertex & 1
            drawn += is_joined
            lengths[rail] += 1 if is_joined or end[rail] == _NOBODY else 2
            end[rail] = piece.last[rail]
    if _NOBODY not in piece.first:
        lengths = [max(lengths)] * 2
    vertices, arcs = partial.vertices | piece.vertices, partial.arcs | piece.arcs
    # An undrawn arc at a placed vertex counts as cut, unless a rail could still go on along it.
    hopes = sum(bool(around[x] & ~vertices) for x in (*end, *(partial.start or ())))
    cost = _CUT * (arcs.bit_count() - drawn - hopes) + max(lengths)
    order = (*partial.order, choice)
    ends, rail_lengths = (end[0], end[1]), (lengths[0], lengths[1])
    return _RailPlacing(cost, order, vertices, ends, partial.start, arcs, drawn, rail_lengths)


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
