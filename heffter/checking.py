"""Judging an array or a graph: what it is, or what is wrong with it."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np

import currentgraphs as cg
from currentgraphs._support.wording import counted, symbol
from currentgraphs.arrays.bipartite import as_array
from currentgraphs.arrays.faults import (
    MOST_OF_A_KIND,
    count_message,
    first_cells,
    violation_message,
)
from currentgraphs.arrays.properties import always_simple
from currentgraphs.conversion.group_inference import (
    intended_arcs,
    suited_subgroup,
    with_likely_group,
)
from currentgraphs.conversion.objects import GraphLike, is_graph
from currentgraphs.conversion.suited_variants import (
    is_surely_meant,
    suited_options,
    suited_variants,
    suits_phrase,
)
from currentgraphs.errors import Contradiction
from currentgraphs.graph import (
    cells,
    changed,
    parallel_ends,
    shape_of,
    vertex_sums,
    without_rotation,
)
from currentgraphs.graph.rotation_data import has_rotation_or_vortex
from currentgraphs.graph.variants import asked_variant, refuse_with_signed_magic, variant_symbol
from currentgraphs.io.files import FilePath, blaming
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.kirchhoff import lawbreakers, order_of
from currentgraphs.validity import must_be_heffter, refuse_unrotated_vortices

from .array import HeffterArray, Subject, as_subject, to_graph, view
from .formats.inputs import FoundSurface, place_name
from .formats.reading import find, pick
from .repairs import arc_repairs, array_repairs
from .requirements import Requirements
from .verdict import Fault, Verdict, line_fault

_ROWS_SHOWN, _COLUMNS_SHOWN = 3, 16


def check(
    subject: GraphLike,
    *,
    relative: int | None = None,
    globally_simple: bool = False,
    shiftable: bool = False,
    triangulation: bool = False,
    integer: bool = False,
    fold: int | None = None,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> Verdict:
    """Judge an array as a Heffter array, or a graph as a current graph.

    An array is valid if its rows have equally many filled cells, and so have its columns; if each
    sums to zero; and if it holds x or -x once for each x in 1..ms. A graph is valid if it obeys
    Kirchhoff's law and carries each such current once. It is judged as an array too, if it is one.

    The logs of a graph with a rotation must agree. An excess is then no fault, unless the graph
    has rows and columns and no vortex.

    Parameters
    ----------
    subject : HeffterArray, list of lists, CurrentGraph or networkx graph
        What to judge.
    relative : int, optional
        J: the entries and their negatives must be Z_(2ms+J) less its subgroup of order J. By
        default it is the subject's own J, which is 1 for a list of rows.
    globally_simple : bool, default False
        Require that each row and column have distinct partial sums mod v, as it stands.
    shiftable : bool, default False
        Require as many positive as negative entries in each row and column.
    triangulation : bool, default False
        Require a rotation whose derived faces are all triangles.
    integer : bool, default False
        Require that the sums be zero in Z, and not only mod v.
    fold, non_zero_sum, signed_magic : optional
        Judge it as this :class:`currentgraphs.Variant`. By default, as the one that it carries.
        A variant is never inferred, but the verdict names any under which it would be valid.

    Returns
    -------
    Verdict
        What ``heffter check`` prints. It is true if the subject is valid.

    See Also
    --------
    check_file : Judge what a file holds.
    currentgraphs.check : Test only Kirchhoff's law and the currents.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Section 1 and Lemma 3.1.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> print(check(cg.build(13, 3)))
    Valid: integer H(13;3), strippable, cyclically tridiagonal
    >>> bool(check(cg.build(6, 3, modular=True), integer=True))
    False
    """
    required = Requirements(globally_simple, shiftable, triangulation, integer)
    variant = asked_variant(fold, non_zero_sum, signed_magic)
    return judge(lambda: as_subject(subject, variant, relative or 1), required, relative)


def check_file(
    path: FilePath,
    *,
    current: str | None = None,
    relative: int | None = None,
    globally_simple: bool = False,
    shiftable: bool = False,
    triangulation: bool = False,
    integer: bool = False,
    group: int | None = None,
    infer_twists: bool = False,
    table: int | None = None,
    at: Mapping[str, int] | None = None,
    fold: int | None = None,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> list[Verdict]:
    """Judge each numeric table in a file, or its graph, as :func:`check` does.

    Parameters
    ----------
    path : str or path
        A file of any format that :func:`read_graph` takes.
    current : str, optional
        The edge attribute that holds the currents.
    relative, globally_simple, shiftable, triangulation, integer, fold, non_zero_sum, signed_magic
        As for :func:`check`.
    group : int, optional
        Read the file as logs over the cyclic group of this order.
    infer_twists : bool, default False
        Star the currents of logs or of a rotation table, where that gives a triangulation.
    table : int, optional
        Judge only this one of the tables, counting from 1.
    at : dict, optional
        For a family, a value for each parameter, such as ``{"m": 3}``.

    Returns
    -------
    list of Verdict
        One for each table or graph, in the order of the file.

    Raises
    ------
    BadFile
        If the file cannot be read.

    Examples
    --------
    >>> import heffter, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     heffter.write(heffter.build(4, 3), path := pathlib.Path(folder, "h.csv"))
    ...     print(*heffter.check_file(path))
    Valid: integer H(4;3), strippable, cyclically tridiagonal
    """
    options = ReadOptions(current, relative, group=group, infer_twists=infer_twists, at=at)
    found = find(path, replace(options, variant=asked_variant(fold, non_zero_sum, signed_magic)))
    required = Requirements(globally_simple, shiftable, triangulation, integer)
    with blaming(place_name(path)):
        chosen = found if table is None else [pick(found, table)]
        return [judge_found(item, required) for item in chosen]


def is_valid(subject: Subject) -> bool:
    """What `check` decides, without the cost of describing the array or mending it."""
    graph = to_graph(subject)
    if has_rotation_or_vortex(graph):
        return check(graph).valid
    is_even = is_graph(subject) or next(_uneven_lines(graph), None) is None
    return is_even and cg.Report(graph, intended_arcs(graph)).ok


def judge(
    load: Callable[[], Subject], required: Requirements, relative: int | None = None
) -> Verdict:
    """The verdict on what `load` returns. Logs that contradict each other are judged invalid."""
    try:
        subject = load()
        graph = to_graph(subject)
        refuse_with_signed_magic(graph.variant, globally_simple=required.globally_simple)
        is_over_z = graph.modulus is None and graph.rotation is None
        if required.modular and is_over_z and not graph.variant.signed_magic:
            graph = changed(graph, modulus=order_of(graph, intended_arcs(graph)))
            subject = graph if is_graph(subject) else view(graph)
        if graph.rotation is None:
            verdict, found = _heffter_verdict(subject, relative), None
        else:
            verdict, found = _rotation_verdict(graph, relative)
    except Contradiction as error:
        return _contradiction_verdict(error)
    if not verdict.valid or required == Requirements():
        return verdict
    if verdict.is_array:
        graph = changed(as_array(graph), relative=verdict.relative)
    verdict = _with_faults(verdict, required.unmet(graph, verdict, found))
    if verdict.valid and required.shiftable and "shiftable" not in verdict.description:
        # The word follows the name of the array or graph, as it does for an integer array.
        description = re.sub(
            r"(?=[,;.] (?!relative)|$)", ", shiftable", verdict.description, count=1
        )
        return replace(verdict, description=description)
    return verdict


def judge_found(item: Found[Subject], required: Requirements) -> Verdict:
    """The verdict on what a file holds. A family's surface is judged with its trade and claim."""
    if not isinstance(item, FoundSurface):
        return judge(item.load, required)
    faults, found = item.judged()
    if faults or found is None:
        shown = tuple(Fault(x.kind, str(x), 0) for x in faults)
        return _no_array("an instance that is not what its family claims", shown, len(shown))
    verdict = _no_array(_derivation_text(found), (), 0, found.modulus)
    return _with_faults(verdict, required.unmet(found.graph, verdict, found))


def _derivation_text(found: cg.Derivation) -> str:
    from currentgraphs.embedding.derived import trade_of
    from currentgraphs.embedding.description import headline

    graph = f"current graph of index {found.index} over Z_{found.modulus}"
    return f"{graph}{' with a trade' if trade_of(found) else ''}, by which {headline(found)}"


def _contradiction_verdict(error: Contradiction) -> Verdict:
    faults = tuple(Fault("log", message, 0) for message in error.faults[:MOST_OF_A_KIND])
    subject = error.subject.removeprefix("The ")
    return _no_array(f"{subject} that {error.predicate}", faults, len(error.faults))


def _with_faults(verdict: Verdict, faults: Iterator[Fault]) -> Verdict:
    """A valid verdict, made invalid by any requirements that are not met."""
    shown = tuple(islice(faults, MOST_OF_A_KIND))
    count = len(shown) + sum(1 for _ in faults)
    return replace(verdict, valid=not shown, violations=shown, violation_count=count)


def _heffter_verdict(subject: Subject, relative: int | None) -> Verdict:
    graph = to_graph(subject)
    refuse_unrotated_vortices(graph)
    if relative not in (None, graph.relative):
        # The modulus that the graph has was chosen for another subgroup.
        graph = with_likely_group(changed(graph, relative=relative, modulus=None))
    if not is_graph(subject):
        return _array_verdict(graph)
    try:
        return _array_verdict(as_array(graph))
    except cg.NotAnArray as error:
        return _graph_verdict(graph, error.reason)


def _rotation_verdict(
    graph: cg.CurrentGraph, relative: int | None
) -> tuple[Verdict, cg.Derivation | None]:
    array = None if graph.shape is None else _heffter_verdict(without_rotation(graph), relative)
    if array is not None and not array.valid and must_be_heffter(graph):
        return array, None
    found = cg.derive(graph)
    description = _derivation_text(found)
    if array is not None and array.is_array:
        if array.valid:
            description = f"{array.description}; with its rotation, a {description}"
            return replace(array, description=description), found
        description += ". As an array it is not a Heffter array"
    return _no_array(description, (), 0, found.modulus), found


def _no_array(description: str, faults: tuple[Fault, ...], count: int, modulus: int = 0) -> Verdict:
    return Verdict(
        valid=not faults,
        integer=False,
        modulus=modulus,
        relative=1,
        description=description,
        is_array=False,
        m=None,
        n=None,
        s=None,
        t=None,
        violations=faults,
        violation_count=count,
        repairs=(),
    )


def _array_verdict(graph: cg.CurrentGraph) -> Verdict:
    array, arc_count = view(graph), intended_arcs(graph)
    order = order_of(graph, arc_count)
    report = cg.Report(graph, arc_count)
    uneven = list(_uneven_lines(graph))
    valid = report.ok and not uneven
    faults = [_count_fault(graph, vertex, usual) for vertex, usual in uneven[:MOST_OF_A_KIND]]
    faults += [_array_fault(graph, violation) for violation in report.first(MOST_OF_A_KIND)]
    has_wrong_sums = any(fault.kind == "sum" for fault in faults)
    repairs = [] if valid else array_repairs(graph)
    if not valid and not repairs and graph.modulus is None and not graph.variant.signed_magic:
        repairs = [f"{x}, mod {order}" for x in array_repairs(changed(graph, modulus=order))]
    others = [] if valid else [x for x in suited_variants(graph) if x.variant != graph.variant]
    if valid:
        description = describe(array)
    else:
        description = (
            f"a {array.m} x {array.n} array with {counted(graph.arc_count, 'filled cell')}"
        )
        suited = None if uneven else suited_subgroup(graph)
        description += _group_phrase(graph, order) + _variant_phrase(graph)
        if suited:
            others.insert(0, changed(graph, relative=suited))
        if others:
            description += f". Its {suits_phrase(others)}"
        others = [x for x in others if x.variant]
    return Verdict(
        valid=valid,
        integer=valid and array.is_integer,
        modulus=order,
        relative=graph.relative,
        description=description,
        is_array=True,
        m=array.m,
        n=array.n,
        s=array.s,
        t=array.t,
        violations=tuple(faults),
        violation_count=report.violation_count + len(uneven),
        repairs=tuple(repairs),
        first_rows=_first_rows(graph, order) if has_wrong_sums and not repairs else (),
        globally_simple=valid and array.is_globally_simple,
        variant=graph.variant,
        suits=tuple(suited_options(others)),
        is_another_variant=not graph.variant and is_surely_meant(others),
    )


def _graph_verdict(graph: cg.CurrentGraph, why_no_array: str) -> Verdict:
    arc_count = intended_arcs(graph)
    report, order = cg.Report(graph, arc_count), order_of(graph, arc_count)
    may_be_integer = report.ok and not graph.variant.non_zero_sum
    integer = may_be_integer and cg.check(changed(graph, modulus=None)).ok
    kind = "integer current graph" if integer else "modular current graph" if report else "a graph"
    size = (
        f"{counted(graph.vertex_count, 'vertex', 'vertices')} and {counted(graph.arc_count, 'arc')}"
    )
    group = _group_phrase(changed(graph, modulus=None) if integer else graph, order)
    faults = [
        Fault(
            v.kind, v.message, v.value, vertex=None if v.vertex is None else graph.label(v.vertex)
        )
        for v in report.first(MOST_OF_A_KIND)
    ]
    repairs = [] if report else arc_repairs(graph)
    if not report and not repairs and graph.shape and parallel_ends(graph) is None:
        repairs = array_repairs(graph)
    description = f"{kind} with {size}{group}{_variant_phrase(graph)}. Not an array: {why_no_array}"
    verdict = _no_array(description, tuple(faults), report.violation_count, order)
    return replace(
        verdict,
        integer=integer,
        relative=graph.relative,
        repairs=tuple(repairs),
        variant=graph.variant,
    )


def _first_rows(graph: cg.CurrentGraph, order: int) -> tuple[str, ...]:
    """The top left corner, if most rows or most columns fail, as they do after a misreading."""
    (m, n), sums = shape_of(graph), vertex_sums(graph)
    fails = lawbreakers(graph, sums) if graph.variant else np.flatnonzero(sums % order)
    if 2 * np.count_nonzero(fails < m) <= m and 2 * np.count_nonzero(fails >= m) <= n:
        return ()
    rows, columns, entries = cells(graph)
    corner = np.zeros((min(m, _ROWS_SHOWN), min(n, _COLUMNS_SHOWN)), dtype=np.int64)
    shown = (rows < _ROWS_SHOWN) & (columns < _COLUMNS_SHOWN)
    corner[rows[shown], columns[shown]] = entries[shown]
    width = max(len(str(x)) for x in corner.ravel())
    more = " ..." if n > _COLUMNS_SHOWN else ""
    return tuple(" ".join(f"{x or '.':>{width}}" for x in row) + more for row in corner.tolist())


def describe(array: HeffterArray) -> str:
    """The name and the properties of a valid array."""
    graph = to_graph(array)
    order, variant = order_of(graph), graph.variant
    name = symbol(array.m, array.n, graph.arc_count // array.m, graph.arc_count // array.n)
    name = variant_symbol(variant, name)
    if variant.signed_magic:
        parts = [name]
    elif variant.non_zero_sum:
        parts = [name + _group_phrase(changed(graph, modulus=order), order)]
    elif array.is_integer:
        group = _group_phrase(changed(graph, modulus=None), order)
        parts = [f"integer {name}{group or (f' over Z_{order}' if variant else '')}"]
        if array.is_shiftable:
            parts.append("shiftable")
        if array.is_strippable:
            parts.append("strippable")
    else:
        parts = [f"modular {name}{_group_phrase(graph, order)}"]
    if array.is_cyclically_tridiagonal:
        parts.append("cyclically tridiagonal")
    elif array.s != array.n and array.is_on_consecutive_diagonals:
        parts.append(f"on {array.s} consecutive diagonals")
    if graph.arc_count > always_simple(variant) * min(array.shape) and not variant.signed_magic:
        parts.append("globally simple" if array.is_globally_simple else "not globally simple")
    return ", ".join(parts)


def _group_phrase(graph: cg.CurrentGraph, order: int) -> str:
    phrase = f" mod {graph.modulus}" if graph.modulus else ""
    if graph.relative > 1:
        phrase += f", relative to the subgroup of order {graph.relative} in Z_{order}"
    return phrase


def _variant_phrase(graph: cg.CurrentGraph) -> str:
    return f", taken as {graph.variant}" if graph.variant else ""


def _uneven_lines(graph: cg.CurrentGraph) -> Iterator[tuple[int, int]]:
    """Each row or column with an unusual number of filled cells, and the usual number."""
    m = shape_of(graph)[0]
    for first, degrees in (0, graph.degrees[:m]), (m, graph.degrees[m:]):
        usual = int(np.bincount(degrees)[1:].argmax()) + 1
        yield from ((first + i, usual) for i in np.flatnonzero(degrees != usual).tolist())


def _count_fault(graph: cg.CurrentGraph, vertex: int, usual: int) -> Fault:
    message = count_message(graph, vertex, usual)
    return line_fault(graph, vertex, "count", message, int(graph.degrees[vertex]))


def _array_fault(graph: cg.CurrentGraph, violation: cg.Violation) -> Fault:
    kind, message = violation.kind, violation_message(graph, violation)
    if violation.vertex is not None:
        return line_fault(graph, violation.vertex, kind, message, violation.value)
    m = shape_of(graph)[0]
    cells = tuple((row + 1, column - m + 1) for row, column in first_cells(graph, violation))
    return Fault(kind, message, violation.value, cells=cells)
