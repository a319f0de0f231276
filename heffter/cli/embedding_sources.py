"""Building an array of a given size that can be embedded."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.progress import report
from currentgraphs.arrays.existence import Request
from currentgraphs.catalogue.plans import plan
from currentgraphs.constructions.dealing.entry import DEAL
from currentgraphs.embedding.biembedding import require_one_face_parity
from currentgraphs.embedding.knights_tour import NotInNaturalOrder

from ..array import to_graph
from .sources import Vetting, subject_from
from .terminal import complain

_MOST_DEALS = 20


def embedded_size(
    words: Sequence[str], vet: Vetting, natural: bool = False, **source: Any
) -> tuple[cg.CurrentGraph, cg.Embedding]:
    """An array of this size and its embedding. If the array is disconnected, another is dealt."""
    sizes: list[Request] = []

    def vet_parity(size: Request) -> None:
        vet(size)
        require_one_face_parity(size.arcs, size.m + size.n)
        sizes.append(size)

    for seed in range(source["seed"], source["seed"] + _MOST_DEALS + 1):
        options: dict[str, Any] = source | {"seed": seed}
        graph = to_graph(subject_from(words, vet_parity, **options))
        report(f"Embedding {sizes[0]}")
        try:
            return graph, cg.embed(graph, natural=natural)
        except NotInNaturalOrder as error:
            # Exit 1 would speak of the size, and this is about one array.
            advice = "" if source["globally_simple"] else f", as with {option('globally_simple')}"
            raise cg.NoConstruction(f"{error} Another {sizes[0]} may do{advice}.") from None
        except cg.Impossible:
            # Parity allows one face, so the array is disconnected.
            fault = f"This {sizes[0]} is disconnected, so it has no compatible orderings."
        if plan(replace(sizes[0], seed=seed + 1), source["method"]).method != DEAL.method:
            raise cg.NoConstruction(
                f"{fault} Another may have some, but none can be dealt for this request."
            )
        if seed < source["seed"] + _MOST_DEALS:
            complain(f"{fault} Dealing another, as {option('seed', seed + 1)} does.")
    raise cg.NoConstruction(
        f"Each {sizes[0]} that was dealt is disconnected. A connected one may still exist."
    )
