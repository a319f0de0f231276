"""The best guess at the group of a graph whose source names none."""

import numpy as np

from .._support.advice import option
from .._support.limits import MAX_SOLVED_ARCS
from .._support.vectors import Ints
from .._support.wording import listed, note
from ..graph import CurrentGraph, changed, largest_current, shown_label, vertex_sums
from ..graph.rotation_data import has_rotation_or_vortex
from ..graph.variants import Variant, chosen_variant
from ..kirchhoff import (
    absolute_currents,
    check,
    group_order,
    least_residues,
    order_of,
    subgroup_misfit,
)

_MOST_STRAYS = 10


def intended_arcs(graph: CurrentGraph) -> int:
    """The number of arcs, corrected if one or two cells of an array seem missing or extra."""
    if graph.shape is None:
        return graph.arc_count
    m, n = graph.shape
    s, t = (int(np.bincount(side).argmax()) for side in (graph.degrees[:m], graph.degrees[m:]))
    if m * s != n * t or not 0 < abs(m * s - graph.arc_count) <= 2 < s:
        return graph.arc_count
    # A valid current graph need not be regular.
    modulus = None if graph.variant.signed_magic else order_of(graph)
    return graph.arc_count if check(changed(graph, modulus=modulus)) else m * s


def with_inferred_group(graph: CurrentGraph, arc_count: int) -> CurrentGraph:
    """The graph over Z_v if some sum is zero only mod v, and otherwise as it is."""
    order = order_of(graph, arc_count)
    if graph.variant.signed_magic or subgroup_misfit(arc_count, 1, graph.variant):
        return graph
    if graph.variant.non_zero_sum:
        return changed(graph, modulus=order)
    sums = vertex_sums(graph)
    wraps = (sums != 0) & (sums % order == 0)
    # If most sums are wrong mod v, the few that are multiples of v are so by chance.
    if wraps.any() and 2 * np.count_nonzero(sums % order) <= len(sums):
        note(f"Some sums are zero only mod {order}, so the group is taken to be Z_{order}.")
        return changed(graph, modulus=order)
    if (
        not sums.any()
        and largest_current(graph) > order // 2
        and check(changed(graph, modulus=order))
    ):
        note(f"The entries are in range only as residues, so the group is taken to be Z_{order}.")
        return changed(graph, modulus=order)
    return graph


def with_likely_group(graph: CurrentGraph) -> CurrentGraph:
    """Infer the group of a graph that is over Z only by default."""
    arc_count = intended_arcs(graph)
    if not (graph.variant.signed_magic or graph.variant.non_zero_sum):
        graph = _signed(graph, order_of(graph, arc_count))
    return with_inferred_group(graph, arc_count) if graph.current.all() else graph


def with_variant(graph: CurrentGraph, asked: Variant | None) -> CurrentGraph:
    """The graph as the variant that is asked for. If that is new, its group is inferred again."""
    variant = chosen_variant(asked, graph.variant)
    if variant == graph.variant:
        return graph
    graph = changed(graph, variant=variant, modulus=None)
    return with_likely_group(with_zero_restored(graph))


def with_zero_restored(graph: CurrentGraph) -> CurrentGraph:
    """Put back the entry 0 of a signed magic array, which a grid shows as an empty cell.

    It goes where a row and a column that each lack a cell cross. If several lines lack one, those
    that sum to 0 are taken.
    """
    if not graph.variant.signed_magic or graph.shape is None or not graph.current.all():
        return graph
    m, n = graph.shape
    s, t = round((graph.arc_count + 1) / m), round((graph.arc_count + 1) / n)
    if m * s != n * t or m * s % 2 == 0:
        return graph
    ends: list[int] = []
    for first, degrees in (0, graph.degrees[:m] - s), (m, graph.degrees[m:] - t):
        short = first + np.flatnonzero(degrees < 0)
        ends += (short if len(short) < 2 else short[vertex_sums(graph)[short] == 0]).tolist()
    if len(ends) != 2 or not ends[0] < m <= ends[1]:
        return graph
    if ((graph.tail == ends[0]) & (graph.head == ends[1])).any():
        return graph
    at = np.count_nonzero(graph.tail * (m + n) + graph.head < ends[0] * (m + n) + ends[1])
    return changed(
        graph,
        tail=np.insert(graph.tail, at, ends[0]),
        head=np.insert(graph.head, at, ends[1]),
        current=np.insert(graph.current, at, 0),
    )


def _signed(graph: CurrentGraph, order: int) -> CurrentGraph:
    """Entries given as residues 1..v-1 become the signed ones nearest to zero."""
    entries = graph.current
    if len(entries) and entries.min() >= 0 and order // 2 < entries.max() < order:
        sums = _complete_sums(graph)
        if 0 < len(sums) >= 2 * np.count_nonzero(sums % order):
            note(
                f"The entries are residues mod {order}; those past {order // 2} count as negative."
            )
            return changed(graph, current=least_residues(entries, order))
    return graph


def _complete_sums(graph: CurrentGraph) -> Ints:
    """The sums at the vertices that have no current still to find."""
    unknown = graph.current == 0
    return np.delete(vertex_sums(graph), np.concatenate([graph.tail[unknown], graph.head[unknown]]))


def with_strays_noted(graph: CurrentGraph) -> CurrentGraph:
    """Note each entry outside ±v/2, and return the graph. Mod v, such a slip may still sum to 0."""
    if not graph.modulus or largest_current(graph) <= graph.modulus // 2:
        return graph
    if (
        graph.variant.non_zero_sum
        and 0 < graph.current.min() <= graph.current.max() < graph.modulus
    ):
        return graph  # they are residues 1..v-1
    top, least = graph.modulus // 2, least_residues(graph.current, graph.modulus)
    arcs = np.flatnonzero(np.abs(graph.current) > top)
    strays = [
        f"{graph.current[arc]} at {shown_label(graph, graph.tail[arc])}, "
        f"{shown_label(graph, graph.head[arc])} counts as {least[arc]}"
        for arc in arcs[:_MOST_STRAYS].tolist()
    ]
    more = f"; and {len(arcs) - len(strays):,} more" if len(arcs) > len(strays) else ""
    integer = check(changed(graph, current=least, modulus=None))
    message = f"Out of the range ±1..±{top}: mod {graph.modulus}, {'; '.join(strays)}{more}."
    if integer.ok and not graph.variant.non_zero_sum:
        message += " Written so, every sum is zero in the integers."
    note(message)
    return graph


def suited_subgroup(graph: CurrentGraph) -> int | None:
    """The order of a subgroup relative to which the graph is valid, if there is one.

    A grid does not record its subgroup, but its largest entry leaves at most three orders to try.
    """
    arcs, variant = graph.arc_count, graph.variant
    spare = 2 * largest_current(graph) - 2 * arcs // variant.fold
    if graph.relative > 1 or variant.signed_magic or spare > 2 * arcs:
        return None
    for order in range(max(spare, 2), spare + 3):
        if check(changed(graph, relative=order, modulus=group_order(arcs, order, variant))):
            return order
    return None


def with_inferred_subgroup(graph: CurrentGraph) -> CurrentGraph:
    """The graph relative to a subgroup, if its currents need one and fit exactly one."""
    if graph.relative > 1 or has_rotation_or_vortex(graph) or check(graph):
        return graph
    if graph.variant:
        return _relative_to(graph, j) if (j := suited_subgroup(graph)) else graph
    orders = [suited_subgroup(graph)] if graph.current.all() else _subgroups_avoided(graph)
    suited = [j for j in orders if j and graph.modulus in (None, group_order(graph.arc_count, j))]
    if len(suited) == 1 and not _may_be_completed(graph, 1):
        return _relative_to(graph, suited[0])
    if suited:
        choices = listed([option("relative", j) for j in suited])
        note(f"No subgroup is assumed, though the given entries suit {choices}.")
    return graph


def _relative_to(graph: CurrentGraph, relative: int) -> CurrentGraph:
    note(f"The entries suit {option('relative', relative)}, which is assumed.")
    return with_likely_group(changed(graph, relative=relative, modulus=None))


def _subgroups_avoided(graph: CurrentGraph) -> list[int]:
    """The orders of the subgroups relative to which a partial graph has no fault yet."""
    arcs = graph.arc_count
    least = 2 * (largest_current(graph) - arcs)
    orders = range(least, 2 * arcs + 1) if least > 0 and arcs <= MAX_SOLVED_ARCS else ()
    return [j for j in orders if not subgroup_misfit(arcs, j) and _may_be_completed(graph, j)]


def _may_be_completed(graph: CurrentGraph, relative: int) -> bool:
    """Whether the given currents, as residues, are distinct, allowed and balanced."""
    order = group_order(graph.arc_count, relative)
    given = absolute_currents(changed(graph, modulus=order))[graph.current != 0]
    return bool(
        (given % (order // relative)).all()
        and len(np.unique(given)) == len(given)
        and not (_complete_sums(graph) % order).any()
    )
