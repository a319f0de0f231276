"""`heffter build`: a checked array of a given size."""

from typing import Any

import click

from currentgraphs.arrays.existence import Request
from currentgraphs.graph.variants import variant_options

from ...array import view
from ...formats.writing import ARRAY
from .. import arguments
from ..family_sources import built_from_family
from ..outputs import deliver, require_room, show_or_summarise, targets, wants_summary
from ..sources import built, is_size, refuse_unused
from ..terminal import complain


@click.command()
@click.argument("size", nargs=-1, type=arguments.FILE, metavar=f"{arguments.SIZE} | FILE.family")
@arguments.construction
@arguments.relative
@arguments.variant
@arguments.at
@arguments.outputs(ARRAY)
def build(
    size: tuple[str, ...],
    at: dict[str, int] | None,
    format: str | None,
    outputs: tuple[str, ...],
    **options: Any,
) -> None:
    """Build a checked H(N;K) or H(M,N;S,T).

    H(N;K) is N x N, with K filled cells in each row and column. H(M,N;S,T) is M x N, with S in
    each row and T in each column. A family gives its array --at one value of each parameter.

    \b
    Examples:
      heffter build 13 3 -o ladder.svg -o ladder.graphml -o array.csv
      heffter build 6 3 --modular
      heffter build 8 6 --shiftable --format latex
      heffter build 3 4 4 3
      heffter build 20 11 --relative 11 --globally-simple
      heffter build 5 3 --fold 2 -o ladder.graphml
      heffter build 9 15 5 3 --signed-magic -o magic.tex
      heffter build mobius.family --at m=3 -o h.csv -o h.svg
    """
    places, summarise = targets(outputs or ["-"], format), wants_summary(outputs, format)

    def vet(request: Request) -> None:
        require_room(request, [] if summarise else places)

    if not size or is_size(size):
        refuse_unused({"at": at}, "a family")
        graph = built(size, vet, **options)
    else:
        refuse_unused(options, "a size, not a family")
        graph = built_from_family(size[0], at, vet)
    if summarise:
        show_or_summarise(graph)
    else:
        deliver(view(graph), places)
    if any(name in ("csv", "tsv") for _, name in places):
        if graph.modulus and not graph.variant.non_zero_sum:
            complain(f"The sums are zero mod {graph.modulus}.")
        if flags := variant_options(graph.variant, graph.relative):
            lost = "variant" if graph.variant else "subgroup"
            complain(f"A bare grid names no {lost}: check it with {flags}.")
