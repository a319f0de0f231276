"""`heffter solve`: an array, or the rest of one, by search."""

from typing import Any

import click

import currentgraphs as cg
from currentgraphs.bipartite import line_degrees
from currentgraphs.solver.search import DEFAULT_TIME_LIMIT

from ... import checking
from ...array import HeffterArray, Subject, graph_of
from ...formats.reading import Options, read_subject
from .. import arguments
from ..outputs import deliver, targets
from ..sources import is_size, refuse_unused
from ..terminal import complain, say, ticking


@click.command()
@click.argument("words", nargs=-1, metavar=arguments.SIZE_OR_FILE)
@arguments.modular
@arguments.shiftable
@arguments.seed
@click.option(
    "--time-limit",
    type=float,
    default=DEFAULT_TIME_LIMIT,
    show_default=True,
    metavar="S",
    help="Seconds.",
)
@arguments.format_name
@arguments.outputs
@arguments.file_options
def solve(
    words: tuple[str, ...],
    format: str | None,
    outputs: tuple[str, ...],
    table: int | None,
    current: str | None,
    relative: int | None,
    **settings: Any,
) -> None:
    """Search for an array, or complete your own array or graph.

    In FILE, ? marks a cell to fill; in GraphML, an edge with no current is one to fill. Given
    values are kept. The answer is found (exit 0), proved impossible (1) or out of time (3).
    Searching needs OR-Tools: pip install ortools.

    \b
    Examples:
      heffter solve 6 8 4 3
      heffter solve 4 4 3 3 --relative 3 -o relative.json
      heffter solve partial.csv --time-limit 10 -o complete.csv
    """
    places = targets(outputs, format)
    if is_size(words):
        refuse_unused({"table": table, "current": current}, "a FILE")
        r = arguments.request_from(words)
        with ticking(settings["time_limit"]):
            graph = cg.solve_rectangular(r.m, r.n, r.s, r.t, relative=relative or 1, **settings)
    else:
        subject = read_subject(words[0], table, Options(current, relative, partial=True))
        _require_even_lines(subject)
        with ticking(settings["time_limit"]):
            graph = cg.solve(graph_of(subject), **settings)
    verdict = checking.check(graph)
    complain(f"Found: {verdict.description}.")
    if not (verdict.is_array or outputs or format):
        _show(graph, as_array=False)
        return
    try:
        deliver(graph, places)
    except cg.CurrentGraphsError as error:
        _show(graph, verdict.is_array)  # the search may have been long
        raise cg.BadArgument(f"{error} The answer is printed instead.") from None


def _show(graph: cg.CurrentGraph, as_array: bool) -> None:
    if as_array:
        deliver(graph, [("-", "text")])
        return
    tail, head, currents = (column.tolist() for column in graph.positive_arcs())
    for u, v, x in zip(tail, head, currents, strict=True):
        say(f"{graph.label(u)} -> {graph.label(v)}: {x}")


def _require_even_lines(subject: Subject) -> None:
    if isinstance(subject, HeffterArray):
        try:
            line_degrees(graph_of(subject))
        except cg.NotAnArray as error:
            raise cg.Impossible(
                f"No Heffter array has these filled cells: {error.reason}."
            ) from None
