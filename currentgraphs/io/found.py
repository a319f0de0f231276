"""The options that every reader takes, and the result that it returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeVar

from .._support.advice import option
from .._support.limits import require_named_values, whole
from .._support.wording import note
from ..conversion.grids import CellColumns, graph_of_cells
from ..conversion.group_inference import with_variant
from ..conversion.interpreter import Attributed, interpretation
from ..errors import BadFile
from ..graph import CurrentGraph, changed
from ..graph.attributes import PLACES
from ..graph.variants import ORDINARY, Variant, chosen_variant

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
    # The variant that the caller asks for, which says that rows are an array.
    variant: Variant | None = None

    def __post_init__(self) -> None:
        require_named_values(self.at)
        if self.variant is not None:
            vars(self)["holds"] = "array"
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


class StatedConditions(NamedTuple):
    """What a file records beside an array. Its group is Z unless it has a `modulus`."""

    has_group: bool = False
    modulus: int | None = None
    relative: int = 1
    variant: Variant = ORDINARY


_NOTHING_STATED = StatedConditions()


def array_graph(
    shape: tuple[int, int],
    filled: CellColumns,
    options: ReadOptions,
    stated: StatedConditions = _NOTHING_STATED,
) -> CurrentGraph:
    """The graph of an array in a file. The caller's options overrule what the file states."""
    variant = chosen_variant(options.variant, stated.variant)
    if variant != stated.variant:
        stated = StatedConditions(relative=stated.relative)  # its group was for another variant
    modulus = stated.modulus or (options.group if options.holds == "array" else None)
    relative = options.relative or stated.relative
    return graph_of_cells(
        shape, filled, relative, modulus, group_is_stated=stated.has_group, variant=variant
    )


def found_graph(given: Attributed, options: ReadOptions) -> Found[CurrentGraph]:
    if options.group:
        given = replace(given, graph_data={"modulus": str(options.group)} | given.graph_data)
    elif PLACES[0] in given.edge_data and not given.graph_data.keys() & {"group", "modulus"}:
        # GEXF and lists of edges cannot record the group, and the surface depends on it.
        lost = "group" if "vortex" in given.node_data else "group and no vortex"
        note(f"The file has a rotation, but names no {lost}. Give {option('group', 'V')}.")
    graph, holds_more = interpretation(given, options.current, options.relative, options.partial)
    graph = with_variant(graph, options.variant)
    if options.infer_twists:
        note("Twists are inferred only for logs and rotation tables.")
    if options.group and graph.modulus not in (None, options.group):
        raise BadFile(f"the file's group is Z_{graph.modulus}, not Z_{options.group}.")
    if options.group:
        graph = changed(graph, modulus=options.group)
    return Found(1, lambda: graph, lambda _: not holds_more)
