"""Finding a simple rotation with one face.

Where three faces meet at a vertex, exchanging two neighbouring stretches of its order merges
them. Each round makes all the merges it can, then reorders one vertex of each face that is left
over, so that different faces meet in the next round.
"""

from random import Random

import numpy as np

from ..columns import Ints
from ..errors import NoConstruction
from .rotations import Darts
from .simple_orders import is_simple, reorder, simple_rotation

_ROUNDS = 300
_TRIES_AT_A_VERTEX = 6


def one_face_rotation(darts: Darts, random: Random) -> Ints:
    rotation = simple_rotation(darts, random)
    for _ in range(_ROUNDS):
        face_of, count = darts.faces(rotation)
        face_of = _merge_faces(darts, rotation, face_of, count, random)
        sizes = np.bincount(face_of)
        if sizes.max() == len(face_of):
            return rotation
        by_face, ends = np.argsort(face_of, kind="stable"), sizes.cumsum()
        sizes[sizes.argmax()] = 0
        for face in np.flatnonzero(sizes).tolist():
            dart = by_face[ends[face] - 1 - random.randrange(sizes[face])]
            reorder(darts, rotation, int(darts.vertex[dart]), random)
    raise NoConstruction(
        f"No compatible simple orderings were found in {_ROUNDS} rounds. Some may still exist."
    )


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
            if is_simple(darts.step[exchanged].tolist(), darts.modulus):
                around[:] = exchanged
                merged.union(*chosen)
                remaining -= 2
            else:
                failures += 1
        if remaining == 1:
            return np.zeros_like(face_of)
    roots: Ints = np.array([merged[face] for face in range(count)])[face_of]
    return roots
