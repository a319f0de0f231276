"""The Heffter conditions: Kirchhoff's law at each vertex, and each current used once.

A graph's `Variant` may ask for another multiset of currents, or for another law.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TypeVar

import numpy as np

from ._support.vectors import Ints, cachefuls
from ._support.wording import counted
from .errors import Invalid
from .graph import CurrentGraph, changed, largest_current, shown_label, vertex_sums
from .graph.variants import ORDINARY, Variant

_Values = TypeVar("_Values", int, Ints)
_NO_FAULTS = (np.empty(0, dtype=np.int64),) * 3


@dataclass(frozen=True)
class Violation:
    """One fault that :func:`check` found. It prints as its message.

    Attributes
    ----------
    kind : {"sum", "missing", "repeated", "foreign", "modulus"}
        A vertex breaks Kirchhoff's law; a current is missing, is repeated, or is not allowed; or
        the group is the wrong one. In a λ-fold graph, a current is missing if it has too few arcs,
        and repeated if it has too many.
    message : str
        The fault in words. It counts from 1.
    value : int
        The wrong sum, the absolute value of the current, or the right modulus. In a signed magic
        array, the current keeps its sign.
    vertex : int or None
        The vertex whose sum is wrong.
    arcs : tuple of int
        The arcs that carry a repeated or foreign current.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.check(cg.CurrentGraph([0, 0, 1], [1, 1, 0], [1, 1, 2])).violations[-1]
    Violation(kind='repeated', message='±1 appears 2 times', value=1, vertex=None, arcs=(0, 1))
    """

    kind: str
    message: str
    value: int
    vertex: int | None = None
    arcs: tuple[int, ...] = ()

    def __str__(self) -> str:
        return self.message


class Report:
    """What :func:`check` found. It is true exactly when the graph is valid.

    Attributes
    ----------
    ok : bool
        Whether there is no fault.
    violation_count : int
        The number of faults. It is known without listing them.
    violations : tuple of Violation
        Every fault: vertices first, then currents.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> report = cg.check(cg.CurrentGraph([0, 0, 1], [1, 1, 0], [1, 2, 4], names=["u", "v"]))
    >>> bool(report), report.violation_count
    (False, 4)
    >>> print(report)
    u sums to -1; v sums to 1; ±3 is missing; ±4 is not one of the currents ±1..±3
    """

    def __init__(self, graph: CurrentGraph, arc_count: int) -> None:
        self._modulus = order_of(graph, arc_count)
        if graph.variant.non_zero_sum and graph.modulus is None:
            graph = changed(graph, modulus=self._modulus)
        self._graph = graph
        self._group_fault = subgroup_misfit(arc_count, graph.relative, graph.variant)
        sums = vertex_sums(graph)
        # A sum is non-zero only in some group, so without one it cannot be judged.
        is_judged = not (graph.variant.non_zero_sum and self._group_fault)
        self._unbalanced = lawbreakers(graph, sums) if is_judged else _NO_FAULTS[0]
        self._nonzero_sums = sums[self._unbalanced]
        del sums
        if self._group_fault:
            faults = _NO_FAULTS
        elif graph.variant:
            faults = _multiset_faults(graph, arc_count)
        else:
            faults = _support_faults(graph, self._modulus)
        self._missing, self._repeated, self._foreign = faults
        if graph.modulus not in (None, self._modulus):
            self._group_fault = f"the modulus is {graph.modulus} and must be {self._modulus}"

    @property
    def ok(self) -> bool:
        return self.violation_count == 0

    @property
    def violation_count(self) -> int:
        groups = self._unbalanced, self._missing, self._repeated, self._foreign
        return sum(map(len, groups)) + bool(self._group_fault)

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        return tuple(self.first(None))

    def first(self, most: int | None) -> Iterator[Violation]:
        """At most `most` faults of each kind, without making an object for each of the rest."""
        graph, order = self._graph, self._modulus
        if self._group_fault:
            yield Violation("modulus", self._group_fault, order)
        for vertex, total in islice(zip(self._unbalanced, self._nonzero_sums, strict=True), most):
            # A column is read as the array shows it, so its sum is the current that flows in.
            inward = graph.shape is not None and vertex >= graph.shape[0]
            value = int(-total if inward else total)
            message = f"{shown_label(graph, int(vertex))} {sum_phrase(graph, value)}"
            yield Violation("sum", message, value, vertex=int(vertex))
        for value, arcs in _arcs_carrying(graph, self._missing[:most]):
            yield Violation("missing", self._count_message(value, len(arcs)), value)
        for value, arcs in _arcs_carrying(graph, self._repeated[:most]):
            yield Violation("repeated", self._count_message(value, len(arcs)), value, arcs=arcs)
        for value, arcs in _arcs_carrying(graph, self._foreign[:most]):
            if graph.variant.signed_magic:
                message = f"{value} is not one of the entries ±1..±{order // 2}"
            elif 0 < value <= order // 2:
                message = f"±{value} lies in the subgroup of order {graph.relative}"
            else:
                message = (
                    f"{'±' if value else ''}{value} is not one of the currents ±1..±{order // 2}"
                )
            yield Violation("foreign", message, value, arcs=arcs)

    def _count_message(self, value: int, count: int) -> str:
        variant = self._graph.variant
        name = str(value) if variant.signed_magic else f"±{value}"
        message = f"{name} appears {counted(count, 'time')}" if count else f"{name} is missing"
        if variant.fold == 1:
            return message
        wanted = variant.fold // 2 if 2 * value == self._modulus else variant.fold
        return f"{message}, and must appear {counted(wanted, 'time')}"

    def __setstate__(self, state: dict[str, object]) -> None:
        # A pickle of release 0.2 has other names for two columns.
        renamed = {"_leaks": "_unbalanced", "_leak_sums": "_nonzero_sums"}
        vars(self).update({renamed.get(name, name): x for name, x in state.items()})

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Report: {'ok' if self.ok else counted(self.violation_count, 'violation')}>"

    def __str__(self) -> str:
        shown = [violation.message for violation in self.first(5)]
        hidden = self.violation_count - len(shown)
        if hidden > 0:
            shown.append(f"and {hidden:,} more")
        return "; ".join(shown) or "ok"


def sum_phrase(graph: CurrentGraph, total: int) -> str:
    """The words that follow the name of a vertex whose sum is wrong."""
    if graph.variant.non_zero_sum:
        return f"sums to {total}, and must not be 0 mod {modulus_of(graph)}"
    return f"sums to {total}" + (f", which is not 0 mod {graph.modulus}" if graph.modulus else "")


def lawbreakers(graph: CurrentGraph, sums: Ints) -> Ints:
    """The vertices at which these sums break the graph's law."""
    if graph.variant.non_zero_sum:
        return np.flatnonzero(sums % modulus_of(graph) == 0)
    vertices = np.flatnonzero(sums != 0)
    return vertices[sums[vertices] % graph.modulus != 0] if graph.modulus else vertices


def check(graph: CurrentGraph) -> Report:
    return Report(graph, graph.arc_count)


def require_valid(graph: CurrentGraph) -> None:
    report = check(graph)
    if not report.ok:
        raise Invalid(f"This is not a valid current graph: {report}.")


def excesses(graph: CurrentGraph) -> Ints:
    """The net current into each vertex, in Z_v. Kirchhoff's law holds where it is 0."""
    return (-vertex_sums(graph) % modulus_of(graph)).astype(np.int64)


def modulus_of(graph: CurrentGraph) -> int:
    """Return the graph's modulus, or for a graph over Z the one that its conditions require."""
    return graph.modulus or order_of(graph)


def order_of(graph: CurrentGraph, arc_count: int | None = None) -> int:
    """Return the order of the group that the graph's conditions require, for this many arcs."""
    arcs = graph.arc_count if arc_count is None else arc_count
    return group_order(arcs, graph.relative, graph.variant)


def group_order(arc_count: int, relative: int, variant: Variant = ORDINARY) -> int:
    """Return v = ⌈2E/λ⌉ + J. For signed magic, the least v in which the entries differ."""
    if variant.signed_magic:
        return arc_count | 1
    return -(-2 * arc_count // variant.fold) + relative


def subgroup_misfit(arc_count: int, relative: int, variant: Variant = ORDINARY) -> str | None:
    """Why there is no group Z_v with a subgroup of this order, if there is none."""
    covered, rest = divmod(2 * arc_count, variant.fold)
    if rest:
        return f"λ = {variant.fold} does not divide {2 * arc_count}, twice the number of entries"
    if covered % relative or relative > max(covered, 1):
        return f"Z_{covered + relative} has no proper subgroup of order {relative}"
    return None


def required_currents(arc_count: int, relative: int, variant: Variant) -> Ints:
    """The multiset of currents, in rising order: absolute values, unless it is signed magic."""
    if variant.signed_magic:
        entries = np.arange(-(arc_count // 2), arc_count // 2 + 1)
        return entries if arc_count % 2 else entries[entries != 0]
    support = required_support(group_order(arc_count, relative, variant), relative)
    # If the last value is v/2, which is its own negative, this leaves it half the copies.
    return support if variant.fold == 1 else support.repeat(variant.fold)[:arc_count]


def required_support(order: int, relative: int) -> Ints:
    """The support that is required: the absolute values that the currents must take."""
    return np.flatnonzero(np.arange(order // 2 + 1) % (order // relative))


def least_residues(values: _Values, modulus: int) -> _Values:
    """The representatives nearest to zero."""
    return (values + modulus // 2) % modulus - modulus // 2


def absolute_currents(graph: CurrentGraph) -> Ints:
    """The absolute value of each current, after reduction if the group is finite."""
    if graph.modulus and largest_current(graph) > graph.modulus // 2:
        return np.abs(least_residues(graph.current, graph.modulus))
    return np.abs(graph.current)


def _support_faults(graph: CurrentGraph, order: int) -> tuple[Ints, Ints, Ints]:
    """The absolute values that are missing, those that repeat, and those not allowed."""
    top = order // 2
    wanted = np.ones(top + 1, dtype=bool)
    wanted[:: order // graph.relative] = False
    if graph.modulus in (None, order) and largest_current(graph) <= top:
        seen = np.zeros(top + 1, dtype=bool)
        for piece in cachefuls(graph.current):
            seen[np.abs(piece)] = True
        if graph.arc_count == np.count_nonzero(wanted) and np.array_equal(seen, wanted):
            return _NO_FAULTS
    present, counts = np.unique(absolute_currents(graph), return_counts=True)
    allowed = (present <= top) & wanted[np.minimum(present, top)]
    wanted[present[allowed]] = False
    return np.flatnonzero(wanted), present[counts > 1], present[~allowed]


def _multiset_faults(graph: CurrentGraph, arc_count: int) -> tuple[Ints, Ints, Ints]:
    """The currents that are too few, those that are too many, and those not allowed."""
    required = required_currents(arc_count, graph.relative, graph.variant)
    given = np.sort(counted_currents(graph))
    if np.array_equal(given, required):
        return _NO_FAULTS
    values, wanted = np.unique(required, return_counts=True)
    counts = given.searchsorted(values, "right") - given.searchsorted(values)
    return values[counts < wanted], values[counts > wanted], np.setdiff1d(given, values)


def counted_currents(graph: CurrentGraph) -> Ints:
    """The currents as `required_currents` counts them."""
    return graph.current if graph.variant.signed_magic else absolute_currents(graph)


def _arcs_carrying(graph: CurrentGraph, wanted: Ints) -> Iterator[tuple[int, tuple[int, ...]]]:
    if len(wanted):
        values = counted_currents(graph)
        arcs = np.flatnonzero(np.isin(values, wanted))
        arcs = arcs[np.argsort(values[arcs], kind="stable")]
        groups = np.split(arcs, np.searchsorted(values[arcs], wanted[1:]))
        for value, group in zip(wanted.tolist(), groups, strict=True):
            yield value, tuple(group.tolist())
