"""Arrays up to permuting rows, permuting columns and negation."""

import numpy as np

from .._support.vectors import Ints, ranking
from ..errors import Invalid
from ..graph import CurrentGraph, cells, shape_of
from ..kirchhoff import least_residues
from ..validity import require_ordinary
from .operations import permuted, transposed


def canonical(graph: CurrentGraph, transpose: bool = False) -> CurrentGraph:
    """The canonical form, which equivalent arrays share.

    The entry of least absolute value is positive, and the rows and the columns are in order of
    their least absolute values, which are distinct. Entries mod v become least residues.
    """
    if transpose:
        forms = canonical(graph), canonical(transposed(graph))
        if forms[0].shape == forms[1].shape and len(differ := _differences(*forms)):
            return forms[int(differ[0] > 0)]
        return min(forms, key=shape_of)
    rows, columns, entries = cells(graph)
    if graph.modulus:
        entries = least_residues(entries, graph.modulus)
    rising = ranking(np.abs(entries))
    sizes = np.abs(entries[rising])
    if len(repeats := sizes[1:][sizes[1:] == sizes[:-1]]):
        require_ordinary(graph)  # in a variant, a repeat is no fault
        raise Invalid(
            f"Only arrays with distinct absolute values are compared, and ±{repeats[0]} repeats."
        )
    orders = (
        _by_first_mention(lines[rising], count)
        for lines, count in zip((rows, columns), shape_of(graph), strict=True)
    )
    sign = -1 if entries[rising[0]] < 0 else 1
    plain = CurrentGraph(
        graph.tail,
        graph.head,
        sign * entries,
        shape=graph.shape,
        modulus=graph.modulus,
        relative=graph.relative,
        variant=graph.variant,
    )
    return permuted(plain, *orders)


def are_equivalent(a: CurrentGraph, b: CurrentGraph, transpose: bool) -> bool:
    a, b = canonical(a, transpose), canonical(b, transpose)
    return (a.shape, a.arc_count) == (b.shape, b.arc_count) and not len(_differences(a, b))


def _by_first_mention(lines: Ints, count: int) -> Ints:
    first = np.full(count, len(lines))
    np.minimum.at(first, lines, np.arange(len(lines)))
    return ranking(first)


def _differences(a: CurrentGraph, b: CurrentGraph) -> Ints:
    differences = np.concatenate([x - y for x, y in zip(cells(a), cells(b), strict=True)])
    nonzero: Ints = differences[differences != 0]
    return nonzero
