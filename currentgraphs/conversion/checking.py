"""The checker as users call it: on a graph or an array in any form."""

from ..graph.variants import asked_variant
from ..kirchhoff import Report
from .objects import GraphLike, as_variant


def check(
    graph: GraphLike,
    *,
    fold: int | None = None,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> Report:
    """Test Kirchhoff's law at each vertex, and that the E currents are ±1..±E, each once.

    Kirchhoff's law says that the currents into a vertex have the same sum as those out of it. Over
    Z_v both tests are made mod v, and v must be 2E + 1. A graph relative to a subgroup of order J
    has v = 2E + J, and its currents avoid the multiples of v/J.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        It need not be bipartite. :func:`heffter.check` also judges the shape of an array.
    fold, non_zero_sum, signed_magic : optional
        Judge it as this :class:`Variant`. By default, as the one that it carries.

    Returns
    -------
    Report

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Section 3.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.check(cg.CurrentGraph([0, 0, 1], [1, 1, 0], [1, 2, 3])).ok
    True
    >>> print(cg.check(cg.CurrentGraph([0, 0, 1], [1, 1, 0], [1, 2, 4], names="uv")))
    u sums to -1; v sums to 1; ±3 is missing; ±4 is not one of the currents ±1..±3
    """
    graph = as_variant(graph, asked_variant(fold, non_zero_sum, signed_magic))
    return Report(graph, graph.arc_count)
