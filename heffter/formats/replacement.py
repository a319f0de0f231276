"""Whether a graph that is read back from an output has all that the input had."""

from collections import Counter

import numpy as np

from currentgraphs import CurrentGraph
from currentgraphs.graph import changed, without_rotation
from currentgraphs.graph.rotation_data import has_rotation_or_vortex


def keeps(new: CurrentGraph, old: CurrentGraph) -> bool:
    """Whether `new` keeps all of `old`. It may add names, a group, a rotation or currents."""
    if old.blocks is not None and (
        new.blocks is None or not np.array_equal(new.blocks, old.blocks)
    ):
        return False
    if has_rotation_or_vortex(old):
        return new == old or _have_the_same_logs(new, old)
    if old.names not in (None, new.names) or old.relative not in (1, new.relative):
        return False
    if (old.shape, old.vertex_count) != (new.shape, new.vertex_count):
        return False
    if new.current.all() and not old.current.all():
        return _completes(new, old)
    bare = changed(without_rotation(new), names=old.names, relative=old.relative)
    return old == (bare if old.modulus else changed(bare, modulus=None))


def _have_the_same_logs(new: CurrentGraph, old: CurrentGraph) -> bool:
    """Whether two graphs have the same logs. Their vertices may be numbered differently."""
    from currentgraphs.io.logs.writer import log_chunks

    if old.names or old.shape or old.relative > 1 or old.rotation is None or new.rotation is None:
        return False
    return list(log_chunks(new)) == list(log_chunks(old))


def _completes(new: CurrentGraph, old: CurrentGraph) -> bool:
    """Whether the edges are the same, and each given current is there, mod v if v is given."""

    def darts(graph: CurrentGraph) -> list[tuple[int, int, int]]:
        arcs = zip(graph.tail.tolist(), graph.head.tolist(), graph.current.tolist(), strict=True)
        both = [dart for u, v, x in arcs for dart in ((u, v, x), (v, u, -x))]
        return [(u, v, x % old.modulus if old.modulus else x) for u, v, x in both]

    before, after = darts(old), darts(new)
    same_edges = Counter(x[:2] for x in before) == Counter(x[:2] for x in after)
    return same_edges and Counter(x for x in before if x[2]) <= Counter(after)
