"""Heffter array sets: several arrays that together use each absolute value once."""

from collections.abc import Sequence

import numpy as np

import currentgraphs as cg
from currentgraphs._support.wording import listed
from currentgraphs.graph import changed, shape_of
from currentgraphs.kirchhoff import group_order

from .array import Subject, to_graph


def array_set_description(arrays: Sequence[Subject]) -> str | None:
    """A description of the set, or None unless their disjoint union is a valid current graph."""
    graphs = list(map(to_graph, arrays))
    if any(graph.shape is None or graph.variant for graph in graphs):
        return None
    firsts = np.cumsum([0, *(graph.vertex_count for graph in graphs)])
    union = cg.CurrentGraph(
        np.concatenate([graph.tail + first for graph, first in zip(graphs, firsts, strict=False)]),
        np.concatenate([graph.head + first for graph, first in zip(graphs, firsts, strict=False)]),
        np.concatenate([graph.current for graph in graphs]),
        vertex_count=firsts[-1],
        relative=graphs[0].relative,
    )
    order = group_order(union.arc_count, union.relative)
    if not union.degrees.all() or not cg.check(changed(union, modulus=order)):
        return None
    shapes = listed(["{} x {}".format(*x) for x in dict.fromkeys(map(shape_of, graphs))])
    sums = "in the integers" if cg.check(union) else f"mod {order}"
    if union.relative > 1:
        sums += f", relative to a subgroup of order {union.relative}"
    return (
        f"the {len(graphs)} tables ({shapes}) form a Heffter array set. Every line sums to zero "
        f"{sums}, and together they use each of the {union.arc_count:,} absolute values once"
    )
