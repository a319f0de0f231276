"""A trade on a derived triangulation: a few faces are removed, and others added.

Only the links of the vertices that it names change. Each is cut at its named neighbours into
stretches, which are joined again with the corners of the added faces. That is linear work.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._support.vectors import Ints
from .._support.wording import counted
from ..errors import Invalid, TooLarge
from .circuits import Circuits
from .development import Development, SignedRotations
from .naming import multipartite_name

MAX_TRADED_VERTICES = 100
MAX_REGLUED_VERTICES = 500
TRADE_LEFT_OUT = "The trade is left out: this is the current graph alone."
Walk = tuple[int, ...]
VertexNames = Callable[[int], object]


class Trade(NamedTuple):
    """The faces to remove and to add, as closed walks. Messages number the removed ones first."""

    removed: tuple[Walk, ...]
    added: tuple[Walk, ...]

    @property
    def named(self) -> list[int]:
        return sorted({x for face in self.removed + self.added for x in face})


class BadTrade(Invalid):
    """The trade gives no closed surface with a simple graph. `faces` are the faces at fault."""

    def __init__(self, message: str, faces: Iterable[int | None] = ()) -> None:
        super().__init__(message)
        self.faces = sorted({face for face in faces if face is not None})


class _Stretch(NamedTuple):
    """A part of a link, from one named neighbour to the next.

    `sides` tell apart the two faces on the edge to each of the `ends`. `inner` has the places
    between them in the old rotation, and `face` is the added face of which this is a corner.
    """

    ends: tuple[int, int]
    sides: tuple[Hashable, Hashable]
    inner: range = range(0)
    face: int | None = None

    def backwards(self) -> "_Stretch":
        return _Stretch(self.ends[::-1], self.sides[::-1], self.inner[::-1], self.face)


class TradedSurface:
    """The surface after a trade. Before it, every face is a triangle, and the logs are whole.

    Raises BadTrade, whose message gives each vertex by `name_of`.
    """

    def __init__(self, circuits: Circuits, trade: Trade, name_of: VertexNames = str) -> None:
        self._old = Development(circuits)
        named = trade.named
        if len(named) > MAX_TRADED_VERTICES:
            raise TooLarge(
                f"The trade names {len(named):,} vertices, and the limit is {MAX_TRADED_VERTICES}."
            )
        # Some vertex must be left unnamed. On a non-orientable surface, so must a one-sided cycle
        # of three vertices: it has `order` translates, and a vertex lies on three of them at most.
        # If the group is too small for that, every link is made again.
        if circuits.order <= (1 if circuits.is_orientable else 3) * len(named):
            named = list(range(self._old.vertex_count))
            require_regluable(len(named))
        self._is_named = np.isin(np.arange(self._old.vertex_count), named)
        self._links = new_links({x: self._old_stretches(x) for x in named}, trade, name_of)
        self._twists = _twists(self._links)
        self._is_turned, agree = self._senses(name_of)
        self.orientable = agree and (circuits.is_orientable or bool(self._is_named.all()))

    def joins(self, x: int, y: int) -> bool:
        """Whether two vortices' vertices are adjacent."""
        return (x, y) in self._twists

    def _old_stretches(self, x: int) -> list[_Stretch]:
        around = self._old.rotation(x)[0]
        cuts, size = np.flatnonzero(self._is_named[around]).tolist() or [0], len(around)
        stretches = []
        for start, end in zip(cuts, [*cuts[1:], cuts[0] + size], strict=True):
            # Each side of an old edge is named by the third vertex of its triangle.
            p, after, before, q = around.take(
                [start, start + 1, end - 1, end], mode="wrap"
            ).tolist()
            stretches.append(_Stretch((p, q), (after, before), range(start + 1, end)))
        return stretches

    def _senses(self, name_of: VertexNames) -> tuple[dict[int, bool], bool]:
        """Return which new links to reverse, and whether no traded edge is then twisted."""
        rest = -1  # stands for all the vertices that are not named
        twists: defaultdict[int, list[tuple[int, bool]]] = defaultdict(list)
        for x, link in self._links.items():
            for stretch in link:
                twists[x].append((stretch.ends[0], self._twists[x, stretch.ends[0]]))
                if stretch.inner:
                    twists[rest].append((x, stretch.inner.step < 0))
        reached = [rest if rest in twists else 0]
        is_turned, agree = {reached[0]: False}, True
        for x in reached:
            for y, is_twisted in twists[x]:
                if y not in is_turned:
                    is_turned[y] = is_turned[x] ^ is_twisted
                    reached.append(y)
                agree &= is_turned[y] == is_turned[x] ^ is_twisted
        for x in sorted(self._links.keys() - is_turned.keys()):
            raise BadTrade(f"the surface is in pieces, and {name_of(x)} is cut off")
        return is_turned, agree

    def _rotation(self, x: int) -> tuple[list[int], list[int]]:
        """Return the neighbours of a named vertex in order, and those on twisted edges."""
        old, starred = self._old.rotation(x)
        was_twisted, is_turned = np.isin(old, starred), self._is_turned[x]
        neighbours: list[ArrayLike] = []
        twists: list[ArrayLike] = []
        for stretch in self._links[x]:
            y, inner = stretch.ends[0], np.array(stretch.inner, dtype=np.int64) % len(old)
            neighbours += [[y], old[inner]]
            twists += [[self._twists[x, y] ^ self._is_turned[y]]]
            twists += [was_twisted[inner] ^ (stretch.inner.step < 0)]
        way = slice(None, None, -1 if is_turned else 1)
        around: Ints = np.concatenate(neighbours)[way]
        return around.tolist(), around[np.concatenate(twists)[way] ^ is_turned].tolist()

    def signed_rotations(self) -> SignedRotations:
        new = {x: self._rotation(x) for x in self._links}
        twisted_to = {x: set(twisted) for x, (_, twisted) in new.items() if twisted}
        for x in range(self._old.vertex_count):
            if x in new:
                yield x, *new[x]
                continue
            around, twisted = self._old.rotation(x)
            kept = twisted[~self._is_named[twisted]].tolist()
            yield x, around.tolist(), kept + [y for y, ends in twisted_to.items() if x in ends]


def complete_name(n: int, missing: int = 0) -> str:
    """Return the name of K_n less the edges between `missing` of its vertices."""
    part = max(missing, 1)
    return multipartite_name(Counter([part]) + Counter({1: n - part}))


def require_regluable(vertices: int) -> None:
    if vertices > MAX_REGLUED_VERTICES:
        raise TooLarge(
            "This trade can be judged only by gluing every face. The limit for that is "
            f"{MAX_REGLUED_VERTICES} vertices, and there are {vertices:,}."
        )


def new_links(
    stretches: Mapping[int, list[_Stretch]], trade: Trade, name_of: VertexNames
) -> dict[int, list[_Stretch]]:
    """Return the link of each named vertex after the trade, from the stretches of its old link."""
    touching = defaultdict(list)
    for number, face in enumerate(trade.removed):
        for _, p, x, q in _corners(face):
            own = [y for y in stretches[x] if not y.inner and {*y.ends} == {p, q}]
            if len(face) != 3 or not own:
                shown = ", ".join(str(name_of(x)) for x in face)
                raise BadTrade(f"there is no face ({shown}) left to remove", [number])
            stretches[x].remove(own[0])
            touching[x, p].append(number)
            touching[x, q].append(number)
    for number, face in enumerate(trade.added, len(trade.removed)):
        for side, p, x, q in _corners(face):
            if x == q:
                raise BadTrade(f"an added face joins {name_of(x)} to itself", [number])
            sides = (number, (side - 1) % len(face)), (number, side)
            stretches[x].append(_Stretch((p, q), sides, face=number))
    return {x: _joined(x, own, touching, name_of) for x, own in stretches.items()}


def _corners(face: Walk) -> Iterator[tuple[int, int, int, int]]:
    """Return each place in a face, with the vertices before it, at it and after it."""
    return ((i, face[i - 1], x, face[(i + 1) % len(face)]) for i, x in enumerate(face))


def _joined(
    x: int,
    stretches: list[_Stretch],
    removals: Mapping[tuple[int, int], list[int]],
    name_of: VertexNames,
) -> list[_Stretch]:
    """Return the stretches round x as one cycle. `removals` has the removed faces on each edge."""
    if not stretches:
        raise BadTrade(f"{name_of(x)} lies on no face")
    leaving = defaultdict(list)
    for stretch in stretches:
        leaving[stretch.ends[0]].append(stretch)
        leaving[stretch.ends[1]].append(stretch.backwards())
    for y, own in leaving.items():
        if len(own) != 2:
            raise BadTrade(
                f"the edge from {name_of(x)} to {name_of(y)} lies on {counted(len(own), 'face')}",
                [*(stretch.face for stretch in own), *removals.get((x, y), ())],
            )
    link = [stretches[0]]
    while (y := link[-1].ends[1]) != link[0].ends[0]:
        first, second = leaving[y]
        link.append(second if first == link[-1].backwards() else first)
    if len(link) < len(stretches):
        message = f"the link of {name_of(x)} is more than one cycle"
        raise BadTrade(message, (stretch.face for stretch in stretches))
    return link


def _twists(links: Mapping[int, list[_Stretch]]) -> dict[tuple[int, int], bool]:
    """Return whether each edge between named vertices is twisted.

    It is plain if the face before it at one end is the face after it at the other.
    """
    after = {(x, y.ends[0]): y.sides[0] for x, link in links.items() for y in link}
    before = {(x, y.ends[1]): y.sides[1] for x, link in links.items() for y in link}
    return {(x, y): side != after[y, x] for (x, y), side in before.items()}
