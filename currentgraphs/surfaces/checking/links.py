"""The kind of surface, and the trade. Both depend only on where a few vertices stand in the links.

The *link* of a vertex is the graph on its neighbours whose edges are its corners. Faces make a
closed surface exactly when each link is one cycle. Here that is known of the triangles, which are
the faces before the trade. A trade changes only the links of the vertices that it names.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import combinations
from math import gcd
from typing import TypeVar

from ...symbolic.kernel import ONE, Poly, Unproved, divide, is_nonnegative, require
from .current_graphs import Triangles, corner_of
from .log_identities import Entry, TupleRun, is_surely_nonnegative, reduced

Neighbour = TypeVar("Neighbour", bound=Hashable)
# The place of an entry in the log of a circuit, or of an element round a letter, if it is known.
Place = Callable[[int | str, Entry], Poly | None]
# Two things that can each be reversed, and whether they agree as they stand.
Tie = tuple[Hashable, Hashable, bool]
# A corner or a path of corners, from p to q, and the thing whose direction it follows.
LinkEdge = tuple[Entry, Entry, Hashable]


def cycle_of(edges: Sequence[tuple[Neighbour, Neighbour]]) -> list[Neighbour]:
    """Return the one cycle that these edges make, in the direction of the first."""
    around = defaultdict(list)
    for p, q in edges:
        around[p].append(q)
        around[q].append(p)
    require({len(x) for x in around.values()} == {2}, "an edge does not lie on two sides of faces")
    cycle = list(edges[0])
    while cycle[-1] != cycle[0]:
        p, q = around[cycle[-1]]
        cycle.append(q if p == cycle[-2] else p)
    require(len(cycle) - 1 == len(around), "a link closes early")
    return cycle[:-1]


def directions(ties: Iterable[Tie]) -> dict[Hashable, bool] | None:
    """Return True or False for each thing, to keep or reverse it so that all agree, or None."""
    tied, kept = defaultdict(list), {}
    for a, b, agree in ties:
        tied[a].append((b, agree))
        tied[b].append((a, agree))
    for start in tied:
        if start not in kept:
            kept[start], reached = True, [start]
            for a in reached:
                for b, agree in tied[a]:
                    if b not in kept:
                        kept[b] = kept[a] == agree
                        reached.append(b)
                    elif kept[b] != (kept[a] == agree):
                        return None
    return kept


def symmetry_modulus(base: Triangles) -> int:
    """Return m such that, in an orientation, the direction of x's log depends only on x mod m.

    The symmetry x → x + k keeps the orientation or reverses it, and so x → x + 2k keeps it.
    """
    return gcd(2 * base.k, divide(base.v, 2 * base.k)[1])


def sample_corners(base: Triangles, place: Place) -> Iterator[tuple[tuple[Entry, ...], Poly, bool]]:
    """Return the corners of the first and last few faces of each run.

    Each is a face, one of its elements, and whether the face runs with the log of that element.
    """
    length = base.n - 1
    for _, (first, steps, turns), _ in base.faces(symmetry_modulus(base)):
        existing = [j for j in range(2 * base.k + 1) if is_surely_nonnegative(turns - 1 - j)]
        for turn in {y for j in existing for y in (ONE * j, turns - 1 - j)}:
            face = TupleRun(TupleRun(first, steps).turn(turn), steps)
            for x, *pair in (corner_of(face, side).first for side in range(3)):
                if isinstance(x, Poly):
                    p, q = (place(divide(x, base.k)[1], base.in_group(y)) for y in pair)
                    if p is not None and q is not None:
                        for gap, runs_with in (q - p, True), (p - q, False):
                            if gap in (ONE, ONE - length):
                                yield face.first, x, runs_with


def places_round(
    base: Triangles, place: Place, u: Entry, lost: list[LinkEdge]
) -> dict[Entry, Poly]:
    """Return where the vertices of these corners stand in the link of u, in order for large t."""
    places = {}
    for x in {x for p, q, _ in lost for x in (p, q)}:
        if isinstance(u, str):
            found = place(u, x)
        else:
            found = place(divide(u, base.k)[1], x if isinstance(x, str) else reduced(x - u, base.v))
        if found is None:
            raise Unproved("a vertex of a removed face has no known place in a link")
        places[x] = found
    return dict(sorted(places.items(), key=lambda item: item[1].sample()))


def kept_link(base: Triangles, place: Place, u: Entry, lost: list[LinkEdge]) -> list[LinkEdge]:
    """Return the link of u without its `lost` corners, as paths between their vertices."""
    # An orientation of the triangles directs all the logs at once. A letter's link needs no such
    # tie, as each of its old edges has an element at the other end.
    is_directed = base.family.orientable and isinstance(u, Poly)
    order = list(places := places_round(base, place, u, lost))
    paths, corners = [], {}
    for p, q in zip(order, order[1:] + order[:1], strict=True):
        gap = places[q] - places[p]
        if q == order[0]:
            gap += base.v if isinstance(u, str) else base.n - 1
        require(is_nonnegative(gap - 1), "two vertices of the trade change places in a link")
        paths.append((p, q, "triangles" if is_directed else ("path", u, p)))
        if gap == ONE:
            corners[frozenset((p, q))] = paths[-1]
    for p, q, _ in lost:
        require(frozenset((p, q)) in corners, "a removed face is no face, or is removed twice")
        paths.remove(corners.pop(frozenset((p, q))))
    # A link that loses nothing is still one closed path, and nothing can join it.
    return list(paths) if lost else [("", "", ("path", u))]


def corners_at(faces: Sequence[Sequence[Entry]]) -> dict[Entry, list[LinkEdge]]:
    """Return the corners of these faces at each vertex, with the number of the face."""
    corners: dict[Entry, list[LinkEdge]] = defaultdict(list)
    for number, face in enumerate(faces):
        for j, u in enumerate(face):
            corners[u].append((face[(j + 1) % len(face)], face[j - 1], number))
    return corners


def traded_ties(base: Triangles, place: Place | None) -> Iterator[Tie]:
    """Return the ties between neighbouring edges of each link that the trade changes.

    Each link must be one cycle with the right neighbours. With no `place` there are no triangles,
    and the added faces are the whole surface.
    """
    family = base.family
    removed = [[base.element(x) for x in face] for face in family.removed]
    added = [[base.element(x) for x in face] for face in family.added]
    require(all(len(face) == 3 for face in removed), "a removed face is no triangle")
    require(all(len(face) >= 3 for face in added), "an added face has fewer than three sides")
    lost, gained = corners_at(removed), corners_at(added)
    named = dict.fromkeys([*lost, *gained, *base.letters]).keys()  # a set in a fixed order
    for x, y in combinations([x for x in named if isinstance(x, Poly)], 2):
        gap = reduced(x - y, base.v)
        require(all(map(is_nonnegative, (gap - 1, base.v - 1 - gap))), "two vertices coincide")
    require(place or base.n == ONE * len(named), "the faces do not name every vertex")
    for u in named:
        if place:
            link = kept_link(base, place, u, lost[u]) + gained[u]
            neighbours = {x for p, q, _ in lost[u] for x in (p, q)} or {""}
            if isinstance(u, str) and family.missing is None:
                neighbours |= set(base.letters) - {u}
        else:
            link, neighbours = gained[u], named - {u}
        cycle = cycle_of([(p, q) for p, q, _ in link])
        require(set(cycle) == neighbours, "the graph is not the one claimed")
        # Two edges of a link agree if one arrives where the other leaves.
        ends = defaultdict(list)
        for p, q, owner in link:
            ends[p].append((owner, "leaves"))
            ends[q].append((owner, "arrives"))
        yield from ((a, b, one != other) for (a, one), (b, other) in ends.values())


def opened_elements(base: Triangles) -> set[Entry]:
    """Return the elements that lie on a removed face. Every other element keeps its link."""
    return {base.element(x) for face in base.family.removed for x in face} - set(base.letters)


def require_claim(base: Triangles, place: Place | None) -> None:
    """Require that the graph, the kind of surface and the genus be as claimed.

    If the claim is orientable, each corner of the triangles is known to run with its log.
    """
    family = base.family
    can_agree = directions(list(traded_ties(base, place))) is not None
    if family.orientable:
        require(can_agree, "the added faces cannot be directed to agree with the others")
    elif can_agree:
        if place is None:
            raise Unproved("the faces can all be directed to agree")
        m = symmetry_modulus(base)
        ties = [(face, divide(x, m)[1], way) for face, x, way in sample_corners(base, place)]
        require(directions(ties) is None, "no twist is found in the logs")
        # So some cycle of three elements is one-sided. It has v/k translates, and an element lies
        # on three at most. One that avoids the opened elements is one-sided after the trade too.
        room = base.v - 1 - 3 * base.k * len(opened_elements(base))
        require(is_nonnegative(room), "the trade has no twist, and may undo that of the logs")
    # Euler's formula gives 12·handles = 6·crosscaps = (n − 3)(n − 4) + 2·spare for K_n.
    spare = sum(len(face) - 3 for face in family.added)
    if family.missing is not None:
        require(family.missing == len(base.letters), "r is not the number of letters")
        require(not spare, "a face is not a triangle")
    elif family.orientable:
        require(spare < 6, "Euler's formula allows fewer handles")
    else:
        by_franklin = base.n == ONE * 7 and spare == 3
        require(spare < 3 or by_franklin, "Euler's formula allows fewer crosscaps")
