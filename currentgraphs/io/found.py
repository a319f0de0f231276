"""The options that every reader takes, and the result that it returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from .._support.advice import option
from .._support.limits import whole
from .._support.wording import note
from ..conversion.interpreter import Attributed, interpretation
from ..errors import BadFile
from ..graph import CurrentGraph, changed
from ..graph.attributes import PLACES

Held = TypeVar("Held", covariant=True)


@dataclass(frozen=True)
class ReadOptions:
    current: str | None = None
    relative: int | None = None
    partial: bool = False
    # The order of the group of the logs. With this or `expects_logs`, text is read as logs.
    group: int | None = None
    expects_logs: bool = False
    infer_twists: bool = False
    # With no `relative`, infer the subgroup from the entries. `check` never does.
    infer_relative: bool = False
    # The values of a family's parameters.
    at: Mapping[str, int] | None = None
    # What the caller says that the file holds, such as "array". No other kind is then guessed.
    holds: str | None = None

    def __post_init__(self) -> None:
        if self.relative is not None:
            whole("relative", self.relative)
        if self.group is not None:
            whole("group", self.group, 2)


@dataclass(frozen=True)
class Found(Generic[Held]):
    """An array or graph in a file. It is loaded on demand, so a broken one spoils no other.

    `is_alone` says whether the file holds nothing else.
    """

    line: int
    load: Callable[[], Held]
    is_alone: Callable[[CurrentGraph], bool] = lambda _: False


def found_graph(given: Attributed, options: ReadOptions) -> Found[CurrentGraph]:
    if options.group:
        given = replace(given, graph_data={"modulus": str(options.group)} | given.graph_data)
    elif PLACES[0] in given.edge_data and not given.graph_data.keys() & {"group", "modulus"}:
        # GEXF and lists of edges cannot record the group, and the surface depends on it.
        lost = "group" if "vortex" in given.node_data else "group and no vortex"
        note(f"The file has a rotation, but names no {lost}. Give {option('group', 'V')}.")
    graph, holds_more = interpretation(given, options.current, options.relative, options.partial)
    if options.infer_twists:
        note("Twists are inferred only for logs and rotation tables.")
    if options.group and graph.modulus not in (None, options.group):
        raise BadFile(f"the file's group is Z_{graph.modulus}, not Z_{options.group}.")
    if options.group:
        graph = changed(graph, modulus=options.group)
    return Found(1, lambda: graph, lambda _: not holds_more)
