"""The commands that read the catalogue: build, explain and table."""

import click

from currentgraphs.catalogue import build_request, plan
from currentgraphs.limits import require_buildable

from ..writing import require_room
from . import arguments
from .coverage import MAX_TABLE, coverage_table
from .outputs import deliver, show_or_summarise, targets, wants_summary
from .terminal import complain, say

_STATUSES = {"constructible": 0, "impossible": 1, "unknown": 3}


@click.command()
@click.argument("size", nargs=-1, metavar=arguments.SIZE)
@arguments.construction
@arguments.format_name
@arguments.outputs
def build(
    size: tuple[str, ...],
    modular: bool,
    shiftable: bool,
    method: str | None,
    format: str | None,
    outputs: tuple[str, ...],
) -> None:
    """Build a checked H(N;K) or H(M,N;S,T).

    H(N;K) is N x N, with K filled cells in each row and column. H(M,N;S,T) is M x N, with S in
    each row and T in each column.

    \b
    Examples:
      heffter build 13 3 -o ladder.svg -o ladder.graphml -o array.csv
      heffter build 6 3 --modular
      heffter build 8 6 --shiftable --format latex
      heffter build 6 12 8 4
    """
    request, places = arguments.request_from(size, modular, shiftable), targets(outputs, format)
    summarise = wants_summary(outputs, format)
    if plan(request, method).status == "constructible" and not summarise:
        require_buildable(str(request), request.arcs)
        for _, name in places:
            require_room((request.m, request.n), name)
    graph = build_request(request, method)
    if summarise:
        show_or_summarise(graph)
    else:
        deliver(graph, places)
    if graph.modulus and any(name in ("csv", "tsv") for _, name in places):
        complain(f"The sums are zero mod {graph.modulus}.")


@click.command()
@click.argument("size", nargs=-1, metavar=arguments.SIZE)
@arguments.construction
def explain(size: tuple[str, ...], modular: bool, shiftable: bool, method: str | None) -> int:
    """Say whether an array exists, and by which results.

    Nothing is built, so any size will do. Result numbers refer to Archdeacon, Dinitz, Donovan
    and Yazici, "Square integer Heffter arrays with empty cells".

    \b
    Examples:
      heffter explain 24 9
      heffter explain 1000000000003 5
      heffter explain 6 8 4 3
    """
    answer = plan(arguments.request_from(size, modular, shiftable), method)
    say(answer)
    return _STATUSES[answer.status]


@click.command()
@click.argument("max_n", type=click.IntRange(3, MAX_TABLE), default=28, metavar="[MAX_N]")
@arguments.modular
@arguments.shiftable
def table(max_n: int, modular: bool, shiftable: bool) -> None:
    """Print which construction gives each H(n;k).

    \b
    Examples:
      heffter table
      heffter table 40 --modular
    """
    say(coverage_table(max_n, modular, shiftable))
