"""Currents by search: on a given skeleton, keeping those that are given."""

from collections.abc import Iterator
from dataclasses import replace
from importlib.util import find_spec
from typing import Any, cast

import numpy as np

from .._support.advice import operation
from .._support.limits import (
    DEFAULT_TIME_LIMIT,
    MAX_EXHAUSTED_ARCS,
    MAX_SOLVED_ARCS,
    require_arcs,
    whole,
)
from .._support.progress import time_limited
from .._support.randomness import RandomGenerator
from .._support.vectors import Ints
from ..arrays.bipartite import line_degrees
from ..arrays.existence import request_of
from ..arrays.properties import signs_balance
from ..conversion.objects import GraphLike, as_graph, is_graph
from ..errors import BadArgument, FailedCheck, Impossible, NotAnArray, OutOfTime
from ..graph import CurrentGraph, changed, shape_of, vertex_sums
from ..kirchhoff import group_order, subgroup_misfit
from ..validity import require_heffter_kind
from .backtracking import backtracking
from .beam import beam_search
from .blanks import Blanks, blanks_of
from .conditions import Conditions, Infeasible, checked, modular_advice
from .obstacles import skeleton_obstacles
from .sizes import solve_rectangular
from .skeleton_model import cp_sat_search
from .turns import first_answer, if_cp_sat

MAX_COMPLETED_ARCS = 20_000


def solve(
    graph: GraphLike | int,
    *size: int,
    modular: bool = False,
    shiftable: bool = False,
    relative: int | None = None,
    seed: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> CurrentGraph:
    """Complete a partial array or current graph, keeping the values that it has.

    Kirchhoff's law first settles each blank arc that is a bridge among the blanks. Then three
    searches take turns, each doubling its effort:

    - A beam search is best with many blanks and many solutions. It proves nothing. It fills the
      ears of an ear decomposition from last to first, and keeps the partial flows that seem to
      have most completions. Components of the blanks are filled one after another, and loops take
      the values that are left.
    - Backtracking is best with few blanks. It takes up to 1,000, and can prove impossibility.
    - CP-SAT, if OR-Tools is installed, is best with many blanks and few solutions or none. It too
      takes up to 1,000, and can prove impossibility.

    Effort is never measured by the clock, so the speed of the machine changes only whether the time
    limit is reached.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        Each cell that holds "?", or arc that carries 0, is to be filled.
    *size : int
        With a number in place of `graph`, as in ``solve(4, 3)``, the rest of a size n, k or
        m, n, s, t. The answer is then that of :func:`solve_rectangular`.
    modular : bool, default False
        Take sums mod v. They are taken so anyway if the graph has a modulus.
    shiftable : bool, default False
        Ask for as many positive as negative entries in each line, or as many arcs in as out.
    relative : int, optional
        J, the order of the subgroup that the currents avoid. By default, the graph's own.
    seed : int, default 0
        A seed fixes the answer.
    time_limit : float, default 60
        In seconds.

    Returns
    -------
    CurrentGraph
        Checked.

    Raises
    ------
    Impossible
        If this skeleton, with these values, is proved to have no completion.
    OutOfTime
        If there is neither an answer nor a proof.

    See Also
    --------
    count, solve_all

    Examples
    --------
    >>> import currentgraphs as cg, heffter
    >>> rows = [[4, 8, None, "?"], ["?", "?", 6, None], [None, "?", 1, "?"], [5, None, "?", "?"]]
    >>> heffter.from_graph(cg.solve(rows)).to_list()[1]
    [-9, 3, 6, None]
    """
    seed = whole("seed", seed, 0)
    if size or isinstance(graph, int):
        r = request_of(cast(tuple[int, ...], (graph, *size)), modular=modular)
        options: dict[str, Any] = {"modular": modular, "shiftable": shiftable, "seed": seed}
        options |= {"relative": 1 if relative is None else relative, "time_limit": time_limit}
        return solve_rectangular(r.m, r.n, r.s, r.t, **options)
    with time_limited(time_limit):
        graph, conditions = completion_problem(graph, modular, shiftable, relative, MAX_SOLVED_ARCS)
        try:
            found = first_answer(_searches(blanks_of(graph, conditions), seed))
        except Infeasible as proof:
            raise _impossible(graph, conditions, proof.reason) from None
        except OutOfTime as error:
            if find_spec("ortools") or np.count_nonzero(graph.current == 0) > MAX_EXHAUSTED_ARCS:
                raise
            raise OutOfTime(f"{error} OR-Tools may help too: pip install ortools.") from None
    graph = changed(graph, current=np.where(graph.current, graph.current, found).astype(np.int64))
    if shiftable and not signs_balance(changed(graph, current=found)):
        raise FailedCheck("The currents that were found are not shiftable.")
    return checked(graph)


def _searches(blanks: Blanks, seed: int) -> list[Iterator[Ints | None]]:
    searches = [beam_search(blanks, RandomGenerator(seed))]
    if len(blanks.unused) <= MAX_EXHAUSTED_ARCS:
        graph, conditions = blanks.graph, blanks.conditions
        searches += [
            backtracking(graph, conditions),
            if_cp_sat(cp_sat_search(graph, conditions, seed)),
        ]
    return searches


def completion_problem(
    subject: GraphLike, modular: bool, shiftable: bool, relative: int | None, most_blanks: int
) -> tuple[CurrentGraph, Conditions]:
    """The graph over the requested group, and its conditions. An obstacle raises Impossible."""
    graph = as_graph(subject, partial=True)
    blanks = int(np.count_nonzero(graph.current == 0))
    require_heffter_kind(graph)
    require_arcs("The part to fill", blanks, most_blanks, "Give more of the values.")
    advice = f"{operation('check')} mends one cell."
    require_arcs("The graph", graph.arc_count, MAX_COMPLETED_ARCS, advice)
    if not is_graph(subject):
        _require_marked_blanks(graph)
        try:
            line_degrees(graph)
        except NotAnArray as error:
            raise Impossible(f"No Heffter array has these filled cells: {error.reason}.") from None
    if relative not in (None, graph.relative):
        modular = modular or graph.modulus is not None
        graph = changed(graph, relative=relative, modulus=None)
    if modular and graph.modulus is None:
        graph = changed(graph, modulus=group_order(graph.arc_count, graph.relative))
    if misfit := subgroup_misfit(graph.arc_count, graph.relative):
        raise Impossible(f"No currents exist: {misfit}.")
    conditions = Conditions.of(
        graph.arc_count, graph.relative, graph.modulus is not None, shiftable
    )
    if reason := next(skeleton_obstacles(graph, conditions), None):
        raise _impossible(graph, conditions, reason)
    return graph, conditions


def _require_marked_blanks(grid: CurrentGraph) -> None:
    """Raise BadArgument for a partly filled grid with no "?", which is surely unfinished."""
    m, n = shape_of(grid)
    if not grid.current.all() or grid.arc_count == m * n:
        return
    is_even = all(side.min() == side.max() for side in np.split(grid.degrees, [m]))
    unbalanced = np.count_nonzero(vertex_sums(grid) % group_order(grid.arc_count, grid.relative))
    if not is_even or 2 * unbalanced > m + n:
        raise BadArgument(
            "This grid is partly filled, but no cell is marked to be filled. Put ? in each cell "
            "to fill: a blank one stays empty."
        )


def _impossible(graph: CurrentGraph, conditions: Conditions, reason: str) -> Impossible:
    is_grid = graph.shape is not None and graph.names is None
    what = "entries complete this array" if is_grid else "currents complete this graph"
    return Impossible(f"No {conditions.kind} {what}: {reason}.{_modular_hint(graph, conditions)}")


def _modular_hint(graph: CurrentGraph, conditions: Conditions) -> str:
    order = group_order(graph.arc_count, graph.relative)
    relaxed = changed(graph, modulus=order), replace(conditions, modulus=order)
    return "" if conditions.modulus or any(skeleton_obstacles(*relaxed)) else modular_advice()
