"""Finding a simple rotation with one face.

Where three faces meet at a vertex, exchanging two adjacent segments of its rotation merges
them. Each round makes all the merges it can, then reorders one vertex of each face that is left
over, so that different faces meet in the next round.
"""

from collections.abc import Iterator
from itertools import islice
from random import Random

import numpy as np

from .._support.vectors import Ints
from ..arrays.bipartite import skeleton
from ..errors import NoConstruction
from .darts import Darts
from .simple_orders import is_simple, reorder, simple_rotation

_STARTS = 20
_PATTERNS = 8
_IDLE_ROUNDS = 8
_TRIES_AT_A_VERTEX = 6


def one_face_rotation(darts: Darts, random: Random) -> Ints:
    for start in islice(_starts(darts, random), _STARTS):
        rotation = simple_rotation(darts, start, random)
        if _reaches_one_face(darts, rotation, random):
            return rotation
    raise NoConstruction(
        f"No compatible simple orderings were found from {_STARTS} starts. Some may still exist."
    )


def _starts(darts: Darts, random: Random) -> Iterator[Ints]:
    """The natural order, and then other orders that repeat along the graph.

    In a long thin graph, an order that varies at random leaves faces that lie far apart and never
    meet. One that follows the graph's own shape has faces that run its whole length.
    """
    import networkx as nx

    natural = darts.natural()
    yield natural
    simple = skeleton(darts.graph)
    while True:
        root = random.randrange(len(simple))
        rank = np.argsort([root, *(vertex for _, vertex in nx.bfs_edges(simple, root))])
        for base in darts.natural(rank), natural:
            patterns = (_permuted_uniformly(darts, base, random) for _ in range(_PATTERNS))
            yield min(patterns, key=lambda rotation: _defect_count(darts, rotation))


def _permuted_uniformly(darts: Darts, rotation: Ints, random: Random) -> Ints:
    """One random permutation of positions for all the rows, and one for all the columns."""
    vertex, degrees = darts.vertex[rotation], darts.graph.degrees
    place = np.arange(len(rotation)) - np.repeat(darts.starts[:-1], degrees)
    is_column = vertex >= (darts.graph.shape or (0,))[0]
    keys = np.array([random.random() for _ in range(2 * degrees.max())])
    return rotation[np.lexsort((keys[2 * place + is_column], vertex))]


def _defect_count(darts: Darts, rotation: Ints) -> int:
    """The number of faces, and of vertices whose ordering is not simple."""
    return len(darts.not_simple(rotation)) + darts.system(rotation).faces().number


def _reaches_one_face(darts: Darts, rotation: Ints, random: Random) -> bool:
    """Change the rotation in place, until it has one face or the number of faces stalls."""
    fewest, idle = len(rotation) + 1, 0
    while idle < _IDLE_ROUNDS:
        face_of = _merge_faces(darts, rotation, *_arriving_faces(darts, rotation), random)
        sizes = np.bincount(face_of)
        count = int(np.count_nonzero(sizes))
        if count == 1:
            return True
        fewest, idle = (count, 0) if count < 0.8 * fewest else (fewest, idle + 1)
        by_face, ends = np.argsort(face_of, kind="stable"), sizes.cumsum()
        sizes[sizes.argmax()] = 0
        for face in np.flatnonzero(sizes).tolist():
            dart = by_face[ends[face] - 1 - random.randrange(sizes[face])]
            reorder(darts, rotation, int(darts.vertex[dart]), random)
    return False


def _arriving_faces(darts: Darts, rotation: Ints) -> tuple[Ints, int]:
    """The face that comes in by each dart, numbered in order of these darts, and their number."""
    system = darts.system(rotation)
    faces = system.faces(first=system.reverse)
    return faces.cycle_of()[system.reverse], faces.number


def _merge_faces(darts: Darts, rotation: Ints, face_of: Ints, count: int, random: Random) -> Ints:
    """Change the rotation in place, and return the face of each dart afterwards."""
    from networkx.utils import UnionFind

    merged, remaining = UnionFind(range(count)), count
    pairs = np.sort(darts.vertex * count + face_of)
    meeting = np.bincount(pairs[np.diff(pairs, prepend=-1) > 0] // count)
    for vertex in np.flatnonzero(meeting >= 3).tolist():
        around = rotation[darts.starts[vertex] : darts.starts[vertex + 1]]
        failures = 0
        while remaining > 1 and failures < _TRIES_AT_A_VERTEX:
            faces = [merged[face] for face in face_of[around].tolist()]
            places: dict[int, list[int]] = {}
            for place, face in enumerate(faces):
                places.setdefault(face, []).append(place)
            if len(places) < 3:
                break
            chosen = random.sample(list(places), 3)
            i, j, k = sorted(random.choice(places[face]) + 1 for face in chosen)
            exchanged = np.concatenate([around[:i], around[j:k], around[i:j], around[k:]])
            if is_simple(darts.outward[exchanged].tolist(), darts.modulus):
                around[:] = exchanged
                merged.union(*chosen)
                remaining -= 2
            else:
                failures += 1
        if remaining == 1:
            return np.zeros_like(face_of)
    roots: Ints = np.array([merged[face] for face in range(count)])[face_of]
    return roots
