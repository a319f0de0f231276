"""From a list of faces to the rotation table of the surface that they make.

The faces are a rotation system of the dual graph, with a dart for each side of a face. Its own
faces run round the vertices, and are the lines of the table.
"""

from collections.abc import Iterable, Mapping, Set
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from .._support.limits import is_index
from .._support.vectors import Ints, places_of
from .._support.wording import counted, listed, printable
from ..errors import BadArgument, Contradiction
from ..graph import CurrentGraph
from ..graph.arcs import Flags
from .face_lists import require_listable
from .log_entries import MOST_FAULTS
from .rotation_system import RotationSystem
from .rotation_tables import CodedTable, Vertex, from_rotation_table, in_table_order
from .tracing import Cycles, spanning_tree

_NO_SURFACE = "The faces", "make no closed surface"


class FaceList(NamedTuple):
    """Faces whose vertices are given as indices into `names`."""

    names: list[Vertex]
    faces: Cycles


def from_faces(faces: Iterable[Iterable[int | str]]) -> CurrentGraph:
    """Return the rotated current graph whose derived embedding has these faces.

    The faces must make one closed surface, with a simple graph on it. Each edge occurs exactly
    twice, perhaps on one face. :func:`derive` then names the surface.

    Parameters
    ----------
    faces : iterable of sequence of int or str
        The vertices round each face, which may have any length and run either way round.
        Vertices are numbered again from 0: the integers in order, and then the strings.

    Returns
    -------
    CurrentGraph
        Its group is Z_n for n vertices, unless the last ones are taken as vortices.

    Raises
    ------
    Invalid
        If the faces make no closed surface. The message names the first edges or vertices at fault.
    BadArgument
        If the graph is disconnected, or seems to have a loop or parallel edges.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> sphere = cg.derive(cg.from_faces([[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]]))
    >>> sphere.name, sphere.genus, sphere.face_lists()
    ('K_4', 0, [[0, 1, 2], [0, 3, 1], [0, 2, 3], [1, 3, 2]])
    """
    return Gluing(of_objects(faces)).graph()


def of_objects(faces: Any) -> FaceList:
    if not _is_list(faces) or not (faces := list(faces)):
        raise BadArgument("The faces must be a list of lists of vertices, and not be empty.")
    return numbered([_vertices(face) for face in faces])


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _vertices(face: Any) -> list[Vertex]:
    if not _is_list(face) or not (vertices := list(face)):
        raise BadArgument(f"A face must be a list of vertices, not {face!r:.60}.")
    if isinstance(face, Set) and len(vertices) > 3:
        raise BadArgument(f"The set {face!r:.60} gives no order to its vertices. Use a list.")
    return [x if type(x) is int else _vertex(x) for x in vertices]


def _vertex(item: Any) -> Vertex:
    if not (is_index(item) or isinstance(item, str)):
        raise BadArgument(f"A vertex must be an integer or a string, not {item!r:.60}.")
    return str(item) if isinstance(item, str) else int(item)


def numbered(faces: list[list[Vertex]]) -> FaceList:
    """Return the faces with their vertices numbered. If all end as they start, drop the repeat."""
    if all(len(face) > 1 and face[0] == face[-1] for face in faces):
        faces = [face[:-1] for face in faces]
    names = in_table_order(dict.fromkeys(chain.from_iterable(faces)))
    place = {name: i for i, name in enumerate(names)}
    corners = np.fromiter(map(place.__getitem__, chain.from_iterable(faces)), dtype=np.int64)
    return FaceList(names, Cycles(corners, np.cumsum([0, *map(len, faces)])))


def of_integers(corners: Ints, bounds: Ints) -> FaceList | None:
    """Return what `numbered` would, but by NumPy.

    The answer is None if the numbers are sparse, or the first face repeats its first vertex last.
    """
    if corners.max() > len(corners) or corners[0] == corners[bounds[1] - 1]:
        return None
    is_used = np.bincount(corners) > 0
    places = is_used.cumsum() - 1
    return FaceList([*np.flatnonzero(is_used).tolist()], Cycles(places[corners], bounds))


class Gluing:
    """The sides of some faces. A side `is_paired` if exactly one other side lies on its edge."""

    def __init__(self, given: FaceList) -> None:
        self._names, self._tail = given.names, given.faces.walk
        require_listable(len(self._tail) // 2)
        places = np.arange(len(self._tail))
        self._sides = Cycles(places, given.faces.bounds)
        self._head = self._tail[self._sides.successors()]
        low, high = np.minimum(self._tail, self._head), np.maximum(self._tail, self._head)
        keys = low * len(self._names) + high
        # One side of each edge stands for it.
        self._edge = places_of(keys, keys)
        self._uses = np.bincount(self._edge)[self._edge]
        self.is_paired: Flags = (self._uses == 2) & (low != high)
        totals = np.zeros_like(places)
        np.add.at(totals, self._edge, places)
        self._mate = totals[self._edge] - places

    @property
    def is_plausible(self) -> bool:
        """Whether these seem meant as faces. The rows of an array never share an edge."""
        face = self._sides.cycle_of()
        joins = self.is_paired & (face != face.take(self._mate, mode="clip"))
        is_whole = self.is_paired.all() and (joins.any() or self._sides.number == 1)
        return bool(is_whole or joins.mean() >= 1 / 2)

    def graph(self, order: int | None = None) -> CurrentGraph:
        """Return the current graph, over a group of this order if that is known."""
        if not self.is_paired.all():
            raise self._edge_error()
        source = f"a list of {counted(self._sides.number, 'face')}"
        return from_rotation_table(CodedTable(self._names, self._table_lines(), source), order)

    def _table_lines(self) -> Cycles:
        runs_along = self._tail == self._tail[self._mate]
        system = RotationSystem(self._sides, self._mate, runs_along if runs_along.any() else None)
        links = system.faces()
        near = np.concatenate([self._tail, self._head])[links.starts]
        self._require_one_link_each(near)
        links = links.reordered(near.argsort())
        far = np.concatenate([self._head, self._tail])[links.walk]
        if not runs_along.any():
            return Cycles(2 * far, links.bounds)
        # An edge is twisted if the links at its two ends come to it from the same face.
        sides = system.split(links.walk)[0]
        return _with_chosen_senses(Cycles(far, links.bounds), np.bincount(sides)[sides] == 2)

    def _require_one_link_each(self, centres: Ints) -> None:
        counts = np.bincount(centres)
        if faults := [
            f"the link of vertex {printable(self._names[x])} is {counts[x]} cycles, and not one"
            for x in np.flatnonzero(counts > 1)[:MOST_FAULTS].tolist()
        ]:
            raise Contradiction(faults, *_NO_SURFACE)

    def _edge_error(self) -> Exception:
        """Return the error for sides that are not paired.

        An edge that occurs an odd number of times is wrong in any graph. An even number may mean
        parallel edges.
        """
        is_faulty = ~self.is_paired & (self._edge == self._sides.walk)
        if odd := np.flatnonzero(is_faulty & (self._uses % 2 == 1))[:MOST_FAULTS].tolist():
            return Contradiction(list(map(self._edge_fault, odd)), *_NO_SURFACE)
        return BadArgument(
            f"This is no surface with a simple graph: {self._edge_fault(int(is_faulty.argmax()))}. "
            "A graph with loops or parallel edges cannot be read from its faces."
        )

    def _edge_fault(self, side: int) -> str:
        ends = sorted([int(self._tail[side]), int(self._head[side])])
        x, y = (printable(self._names[end]) for end in ends)
        sides = np.flatnonzero(self._edge == side)
        faces = np.unique(self._sides.bounds.searchsorted(sides, side="right")).tolist()
        where = f"{'face' if len(faces) == 1 else 'faces'} {listed(faces)}"
        if ends[0] == ends[1]:
            return f"vertex {x} follows itself in {where}"
        times = "only once" if len(sides) == 1 else f"{len(sides)} times"
        return f"the edge from {x} to {y} occurs {times}, in {where}"


def _with_chosen_senses(lines: Cycles, starred: Flags) -> Cycles:
    """Return the coded lines of the table, with some reversed so that no star is left.

    On a non-orientable surface some stars must remain. Each line's direction is then chosen from
    the differences between its neighbours and its vertex, which keeps any symmetry x -> x + k of
    the faces.
    """
    far, degrees = lines.walk, np.diff(lines.bounds)
    darts = Cycles(np.arange(len(far)), lines.bounds)
    near = np.arange(lines.number).repeat(degrees)
    is_reversed = np.zeros(lines.number, dtype=bool)
    for tree in spanning_tree(darts, far):
        is_reversed[far[tree]] = is_reversed[near[tree]] ^ starred[tree]
    if (starred ^ is_reversed[near] ^ is_reversed[far]).any():
        gaps, first = (far - near) % lines.number, lines.bounds[:-1]
        least = np.flatnonzero(gaps == np.minimum.reduceat(gaps, first)[near]) - first
        is_reversed = gaps[first + (least + 1) % degrees] > gaps[first + (least - 1) % degrees]
    codes = 2 * far + (starred ^ is_reversed[near] ^ is_reversed[far])
    return Cycles(codes, lines.bounds).mirrored(is_reversed)
