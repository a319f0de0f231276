"""`heffter build`: a checked array of a given size."""

import click

from currentgraphs._support.limits import require_buildable
from currentgraphs.catalogue import build_request, plan

from ...formats.writing import require_room
from .. import arguments
from ..outputs import deliver, show_or_summarise, targets, wants_summary
from ..terminal import complain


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
