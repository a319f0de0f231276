"""The group of a graph: its name in a file, and the best guess where a file names none."""

import re

import numpy as np

from .errors import BadFile
from .graph import CurrentGraph, changed
from .kirchhoff import check, group_order, vertex_sums
from .limits import MAX_DIGITS
from .messages import note, quoted


def parse_group(name: str) -> int | None:
    """The modulus of Z_v, or None for Z."""
    match = re.fullmatch(rf"Z(?:_([1-9][0-9]{{0,{MAX_DIGITS - 1}}}))?", name)
    if match is None or match[1] == "1":
        raise BadFile(f"the group must be Z or Z_v, such as Z_37, not {quoted(name)}.")
    return int(match[1]) if match[1] else None


def require_version(stated: object, newest: int) -> None:
    if not isinstance(stated, int) or isinstance(stated, bool) or stated < 1:
        raise BadFile(f"the format version must be 1 or more, not {quoted(str(stated))}.")
    if stated > newest:
        raise BadFile(
            f"the file has format version {stated}, and this release reads up to {newest}. "
            "Upgrade currentgraphs."
        )


def intended_arcs(graph: CurrentGraph) -> int:
    """The number of arcs, or what it would be if a few odd rows and columns were like the rest."""
    if graph.shape is None:
        return graph.arc_count
    m, n = graph.shape
    s, t = (int(np.bincount(side).argmax()) for side in (graph.degrees[:m], graph.degrees[m:]))
    if m * s != n * t or not 0 < abs(m * s - graph.arc_count) <= 2 < s:
        return graph.arc_count
    # A valid current graph need not be regular.
    modulus = group_order(graph.arc_count, graph.relative)
    return graph.arc_count if check(changed(graph, modulus=modulus)) else m * s


def with_inferred_group(graph: CurrentGraph, arc_count: int) -> CurrentGraph:
    """The graph over Z_v if some sum is zero only mod v, and otherwise as it is."""
    order = group_order(arc_count, graph.relative)
    sums = vertex_sums(graph)
    wraps = (sums != 0) & (sums % order == 0)
    # In a graph that is mostly wrong, a sum that is a multiple of v is chance.
    if wraps.any() and 2 * np.count_nonzero(sums % order) <= len(sums):
        note(f"Some sums are zero only mod {order}, so the group is taken to be Z_{order}.")
        return changed(graph, modulus=order)
    if not sums.any() and graph._largest > order // 2 and check(changed(graph, modulus=order)):
        note(f"The entries are in range only as residues, so the group is taken to be Z_{order}.")
        return changed(graph, modulus=order)
    return graph
