"""Currents by search: on a given skeleton, or for an H(m,n;s,t) on any."""

from contextlib import suppress
from dataclasses import replace
from itertools import count
from numbers import Real

import numpy as np

from .._support.limits import require_arcs, whole
from ..constructions.verified import verified
from ..errors import BadArgument, Impossible, Invalid
from ..existence import Request, counting_obstacle, obstacle, rectangle
from ..graph import CurrentGraph, changed, require_graph
from ..kirchhoff import (
    allowed_sizes,
    check,
    group_order,
    require_valid,
    subgroup_misfit,
)
from ..properties import signs_balance
from .local_search import tabu_currents
from .obstacles import parity_obstacle, skeleton_obstacles
from .search import Infeasible, Rules, Search
from .skeleton_model import skeleton_model
from .two_stages import Lines, columns_then_rows
from .whole_model import any_skeleton

DEFAULT_TIME_LIMIT = 60.0
MAX_SOLVED_ARCS = 1000
MAX_COMPLETED_ARCS = 20_000
# Past this, a proof over all skeletons is out of reach and its model only takes time.
_MOST_ARCS_PROVED = 100
_TRY_MODULAR = "\nTo allow modular sums, add --modular."
_ATTEMPTS = 12
_INTEGER_ROUNDS = 2


def solve(
    graph: CurrentGraph,
    *,
    modular: bool = False,
    shiftable: bool = False,
    seed: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> CurrentGraph:
    """Give a current to each arc that carries 0, keeping the others, so that the graph is valid.

    Sums are taken mod v if `modular` is set or the graph has a modulus. Raises Impossible with a
    proof that this skeleton has no such currents, or OutOfTime. A seed fixes the answer.

    >>> sorted(abs(solve(CurrentGraph([0, 0, 0], [1, 1, 1], [0, 0, 3])).current).tolist())
    [1, 2, 3]
    """
    require_graph(graph)
    _require_settings(seed, time_limit)
    _require_solvable("The part to fill", int(np.count_nonzero(graph.current == 0)))
    require_arcs(
        "The graph", graph.arc_count, MAX_COMPLETED_ARCS, "`heffter check` mends one cell."
    )
    if modular and graph.modulus is None:
        graph = changed(graph, modulus=group_order(graph.arc_count, graph.relative))
    if misfit := subgroup_misfit(graph.arc_count, graph.relative):
        raise Impossible(f"No currents exist: {misfit}.")
    rules = _rules(graph.arc_count, graph.relative, graph.modulus is not None, shiftable)
    is_grid = graph.shape is not None and graph.names is None
    none = f"No {_kind(rules)} " + (
        "entries complete this array" if is_grid else "currents complete this graph"
    )
    if reason := next(skeleton_obstacles(graph, rules), None):
        raise Impossible(f"{none}: {reason}.{_modular_hint(graph, rules)}")
    try:
        found = _currents(Search(int(seed), time_limit), graph, rules)
    except Infeasible:
        raise Impossible(
            f"{none}: an exhaustive search found none.{_modular_hint(graph, rules)}"
        ) from None
    graph = changed(graph, current=np.where(graph.current, graph.current, found).astype(np.int64))
    require_valid(graph)
    if shiftable and not signs_balance(changed(graph, current=found)):
        raise Invalid("The currents that were found are not shiftable.")
    return _over_z_if_integer(graph)


def _modular_hint(graph: CurrentGraph, rules: Rules) -> str:
    order = group_order(graph.arc_count, graph.relative)
    relaxed = changed(graph, modulus=order), replace(rules, modulus=order)
    return "" if rules.modulus or any(skeleton_obstacles(*relaxed)) else _TRY_MODULAR


def _currents(search: Search, graph: CurrentGraph, rules: Rules) -> list[int]:
    """The exact model and the tabu search take turns, each with more effort than before."""
    model, currents = skeleton_model(search, graph, rules)
    turn = 0
    while True:
        if solver := search.run(model, 0.1 * 2**turn, presolve=True):
            return [solver.value(x) for x in currents]
        if not rules.shiftable and (found := tabu_currents(search, graph, rules, 4000 * 2**turn)):
            return found
        turn += 1


def solve_rectangular(
    m: int,
    n: int,
    s: int,
    t: int,
    *,
    modular: bool = False,
    shiftable: bool = False,
    relative: int = 1,
    seed: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> CurrentGraph:
    """Search for an H(m,n;s,t) on any skeleton. Impossible means that no skeleton has one.

    `relative=J` asks for an array over Z_(2ms+J) less its subgroup of order J.

    >>> solve_rectangular(6, 8, 4, 3)
    <CurrentGraph: 6 rows, 8 columns, 24 arcs, over Z>
    """
    request, relative = rectangle(m, n, s, t, modular, shiftable), whole("relative", relative)
    _require_settings(seed, time_limit)
    if reason := (obstacle if relative == 1 else counting_obstacle)(request):
        mendable = not counting_obstacle(request)
        raise Impossible(reason + _TRY_MODULAR * mendable)
    name = str(request) + f" relative to a subgroup of order {relative}" * (relative > 1)
    if misfit := subgroup_misfit(request.arcs, relative):
        raise Impossible(f"No {name} exists: {misfit}.")
    _require_solvable(name, request.arcs)
    rules = _rules(request.arcs, relative, modular, shiftable)
    none = f"No {_kind(rules)} {name} exists"
    if reason := parity_obstacle(rules):
        raise Impossible(f"{none}: {reason}.")
    try:
        rows, columns = _lines(Search(int(seed), time_limit), request, rules)
    except Infeasible:
        raise Impossible(f"{none}: an exhaustive search of every skeleton found none.") from None
    column_of = {entry: c for c, column in enumerate(columns) for entry in column}
    cells = sorted((r, request.m + column_of[x], x) for r, row in enumerate(rows) for x in row)
    graph = CurrentGraph(
        *zip(*cells, strict=True),
        shape=(request.m, request.n),
        modulus=rules.modulus,
        relative=relative,
    )
    return verified(_over_z_if_integer(graph), request)


def _lines(search: Search, request: Request, rules: Rules) -> tuple[Lines, Lines]:
    integer = replace(rules, modulus=None)
    if rules.modulus and not parity_obstacle(integer):
        # An integer array is the better answer, so the first rounds look for nothing else.
        with suppress(Infeasible):
            for turn in range(_INTEGER_ROUNDS):
                if found := _round(search, request, integer, turn):
                    return found
    return next(filter(None, (_round(search, request, rules, turn) for turn in count())))


def _round(search: Search, request: Request, rules: Rules, turn: int) -> tuple[Lines, Lines] | None:
    """Some quick attempts, and then the exact model, which alone can prove that there is none."""
    # The shorter lines are the harder to balance, so they are made first.
    long, short = max(request.s, request.t), min(request.s, request.t)
    effort = 0.25 * 1.5**turn
    attempts = (columns_then_rows(search, rules, long, short, effort) for _ in range(_ATTEMPTS))
    found = next(filter(None, attempts), None)
    if found is None and request.arcs <= _MOST_ARCS_PROVED:
        found = any_skeleton(search, rules, long, short, 4 * effort)
    return found if found is None or long == request.s else (found[1], found[0])


def _rules(arc_count: int, relative: int, modular: bool, shiftable: bool) -> Rules:
    order = group_order(arc_count, relative)
    return Rules(allowed_sizes(order, relative).tolist(), order if modular else None, shiftable)


def _kind(rules: Rules) -> str:
    return "shiftable " * rules.shiftable + ("modular" if rules.modulus else "integer")


def _over_z_if_integer(graph: CurrentGraph) -> CurrentGraph:
    integer = changed(graph, modulus=None)
    return integer if check(integer) else graph


def _require_settings(seed: int, time_limit: float) -> None:
    whole("seed", seed, 0)
    if not isinstance(time_limit, Real) or not time_limit > 0:
        raise BadArgument(
            f"The time limit must be a positive number of seconds, not {time_limit!r}."
        )


def _require_solvable(subject: str, arcs: int) -> None:
    require_arcs(subject, arcs, MAX_SOLVED_ARCS, "`heffter build` makes large arrays by formula.")
