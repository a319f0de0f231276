"""The faces of a derived embedding, each as the list of its vertices."""

from itertools import pairwise

import numpy as np

from .._support.memory import collector_paused
from .._support.vectors import places_of
from ..errors import BadArgument, TooLarge
from .darts import MAX_EMBEDDED_ARCS
from .development import SignedRotations
from .rotation_system import RotationSystem
from .tracing import Cycles


def require_listable(edges: int, is_simple: bool = True) -> None:
    if not is_simple:
        raise BadArgument(
            "The graph has parallel edges, so lists of vertices cannot say which faces meet. "
            "Its logs hold the surface."
        )
    if edges > MAX_EMBEDDED_ARCS:
        raise TooLarge(
            f"Faces are listed for up to {MAX_EMBEDDED_ARCS:,} edges, and this graph has {edges:,}."
        )


@collector_paused()
def face_lists(rotations: SignedRotations) -> list[list[int]]:
    """Return the faces of a simple graph, whose rotations come in the order of its vertices."""
    neighbours, stars = [], []
    for _, around, twisted in rotations:
        neighbours.append(np.array(around))
        stars.append(np.isin(neighbours[-1], twisted))
    degrees = list(map(len, neighbours))
    count, far, is_twisted = len(degrees), np.concatenate(neighbours), np.concatenate(stars)
    near = np.arange(count).repeat(degrees)
    system = RotationSystem(
        Cycles(np.arange(len(far)), np.cumsum([0, *degrees])),
        places_of(near * count + far, far * count + near),
        is_twisted if is_twisted.any() else None,
    )
    faces = system.faces()
    # The lists share one object for each vertex.
    corners = np.arange(count).astype(object)[near[system.split(faces.walk)[0]]].tolist()
    return [corners[start:end] for start, end in pairwise(faces.bounds.tolist())]
