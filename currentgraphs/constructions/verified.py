"""A construction, with the checks of its request and of its result."""

from collections.abc import Callable
from dataclasses import dataclass

from .._support.advice import operation
from .._support.limits import require_arcs, require_buildable
from ..arrays.bipartite import as_grid, line_degrees
from ..arrays.existence import Request, obstacle
from ..arrays.properties import is_globally_simple, signs_balance
from ..errors import FailedCheck, Impossible, NoConstruction
from ..graph import CurrentGraph
from ..kirchhoff import check


@dataclass(frozen=True)
class Construction:
    """An entry of the catalogue. `make` may assume that `applies` holds."""

    method: str
    letter: str
    source: str
    scope: str
    applies: Callable[[Request], bool]
    steps: Callable[[Request], list[str]]
    make: Callable[[Request], CurrentGraph]
    in_the_paper: bool = True
    # The most arcs allowed, for a method that searches as it builds.
    most_arcs: int | None = None
    # The method that takes over if that search runs out of steps.
    fallback: str | None = None

    def build(self, request: Request) -> CurrentGraph:
        if reason := obstacle(request):
            raise Impossible(reason)
        if not self.applies(request):
            raise NoConstruction(
                f"The method {self.method} does not give {request}: it covers {self.scope}."
            )
        self.require_within_limit(request)
        return verified(self.make(request), request)

    def require_within_limit(self, request: Request) -> None:
        if self.most_arcs:
            advice = (
                f"That is the limit of dealing, and {operation('explain')} answers at any size."
            )
            require_arcs(str(request), request.arcs, self.most_arcs, advice)
        require_buildable(str(request), request.arcs)


def verified(graph: CurrentGraph, request: Request) -> CurrentGraph:
    """Return the graph only if it is the array that was asked for."""
    report = check(graph)
    if not report.ok:
        fault = str(report)
    elif (graph.shape, line_degrees(as_grid(graph))) != (
        (request.m, request.n),
        (request.s, request.t),
    ):
        fault = "it has the wrong size"
    elif graph.variant != request.variant:
        fault = "it is of the wrong variant"
    elif graph.modulus and not (request.modular or request.variant.non_zero_sum):
        fault = "its sums are modular"
    elif graph.relative != request.relative:
        fault = "it avoids the wrong subgroup"
    elif request.globally_simple and not is_globally_simple(graph):
        fault = "it is not globally simple"
    elif request.shiftable and not signs_balance(graph):
        fault = "it is not shiftable"
    else:
        return graph
    raise FailedCheck(f"The {request} that was made fails its check: {fault}.")
