"""From logs to the rotated current graph: an arc for each pair of reverse currents."""

from collections.abc import Sequence

import numpy as np

from .._support.limits import whole
from .._support.vectors import Ints
from ..errors import Contradiction
from ..graph import CurrentGraph
from ..graph.arcs import Flags
from .circuits import NO_LETTER
from .darts import require_traceable_group
from .face_orbits import split_at_folds
from .log_entries import MOST_FAULTS, LogEntries
from .rotation_system import RotationSystem
from .tracing import Cycles
from .triangulating import inferred_stars, note_missing_stars


def from_logs(
    logs: Sequence[Sequence[int | str]], modulus: int, *, infer_twists: bool = False
) -> CurrentGraph:
    """Recover a current graph and its rotation from the logs of its circuits.

    A log lists the currents that a circuit meets, negated against an arc. Each pair of reverse
    currents is an arc, and each cycle of corners is a vertex.

    Parameters
    ----------
    logs : sequence of sequence of int or str
        The logs, [0] first, or one log by itself. A string such as ``"3*"`` is a starred current,
        and any other string is a vortex.
    modulus : int
        v for the group Z_v. The number of logs must divide it.
    infer_twists : bool, default False
        Star the currents so that the logs give a triangulation, if that can be done. If the
        rotation at i has j, k, l in turn, then that at k has l, i, j where the edge is plain, and
        j, i, l where it is twisted.

    Returns
    -------
    CurrentGraph

    Raises
    ------
    Invalid
        If the logs contradict each other. The message names the first currents at fault.

    See Also
    --------
    derive : The surface that the logs give.
    from_faces : The graph from a list of faces.

    References
    ----------
    Ringel, *Map Color Theorem*. The stars are from Ellingham, *Construction Techniques for Graph
    Embeddings* (2014).

    Examples
    --------
    >>> graph = from_logs([[1, "x", 6, 2, "y", 5, 4, "z", 3]], 7)
    >>> graph, graph.vortices
    (<CurrentGraph: 4 vertices, 3 arcs, over Z_7>, ('', 'x', 'y', 'z'))
    """
    v = whole("modulus", modulus, 2)
    require_traceable_group(v)
    entries = LogEntries(logs, v)
    if infer_twists:
        entries.starred = inferred_stars(entries)
    else:
        note_missing_stars(entries)
    return dual_graph(entries)


def dual_graph(entries: LogEntries) -> CurrentGraph:
    """Return the current graph dual to the logs: their faces are its vertices."""
    entries.require_paired_stars()
    v, currents, reverse = entries.modulus, entries.currents, entries.reverse
    places, starred = np.arange(len(currents)), entries.starred
    # A dead end is its own reverse. Its star makes no arc broken, and is kept as it is.
    is_dead = reverse == places
    twisted = starred & ~is_dead
    system = RotationSystem(entries.logs, reverse, twisted if twisted.any() else None)
    faces = system.faces(first=[int(currents[entries.logs.cycle(0)].argmin())])
    entry = system.split(faces.walk)[0]
    vortices = None
    if entries.letters:
        vortices = _vortices(entries, faces, system.corners(faces.walk), (starred & is_dead)[entry])

    # Each arc has its tail on the near side of the entry that is at most v/2.
    is_forward = (2 * currents < v) | ((2 * currents == v) & (places <= reverse))
    forward = np.flatnonzero(is_forward)
    arc = np.empty_like(places)
    arc[forward] = arc[reverse[forward]] = np.arange(len(forward))
    darts = 2 * arc[entry] + (system.far_side(faces.walk, is_forward) & ~is_dead[entry])
    loose = 2 * arc[is_dead] + 1
    rotation = np.concatenate([darts, loose])
    ends = np.empty_like(rotation)
    ends[darts] = np.arange(faces.number).repeat(np.diff(faces.bounds))
    ends[loose] = faces.number + np.arange(len(loose))
    # The current out of a dart is that of the log entry by which its face leaves.
    is_negated = np.ones(len(rotation), dtype=bool)
    is_negated[darts] = ~is_forward[entry]
    # The graph's own checks need room.
    del places, system, faces, entry, arc, darts
    return CurrentGraph(
        ends[::2],
        ends[1::2],
        np.where(is_negated[::2], -currents[forward], currents[forward]),
        modulus=v,
        rotation=rotation,
        vortices=[*vortices, *[""] * len(loose)] if vortices else None,
        broken=is_negated[::2] == is_negated[1::2],
        starred=starred[forward] if entries.logs.number > 1 or starred[is_dead].any() else None,
    )


def _vortices(entries: LogEntries, faces: Cycles, corners: Ints, folds: Flags) -> list[str]:
    """The letters of each vertex. `corners` and `folds`, the starred dead ends, follow the walk."""
    letters, vortices, faults = entries.letters, [""] * faces.number, []
    lettered = np.flatnonzero(np.isin(corners, list(letters)))
    for vertex in np.unique(faces.bounds.searchsorted(lettered, side="right") - 1).tolist():
        span = slice(faces.bounds[vertex], faces.bounds[vertex + 1])
        around = corners[span].tolist()
        vortices[vertex] = " ".join(letters.get(x, NO_LETTER) for x in around)
        for orbit in map(np.ndarray.tolist, split_at_folds(corners[span], folds[span])):
            marks = [letters[x] for x in orbit if x in letters]
            faults += [
                f"the vortex {marks[0]} is lettered at only some of its corners: log "
                f"[{entries.log[x]}] passes it just before {entries.currents[x]}, with no letter"
                for x in orbit
                if marks and x not in letters
            ]
    if faults:
        raise Contradiction(faults[:MOST_FAULTS])
    return vortices
