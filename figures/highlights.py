"""Turning the `highlight` option into sets of arcs and vertices."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.limits import is_index
from currentgraphs._support.vectors import Ints
from currentgraphs._support.wording import quoted
from currentgraphs.arrays.bipartite import as_grid
from currentgraphs.arrays.properties import primary_arcs
from currentgraphs.graph import shape_of
from currentgraphs.graph.arcs import Flags
from currentgraphs.graph.labels import default_labels

from .scene import PENS

_CURRENTS = re.compile(r"([0-9]{1,19})(?:\s*\.\.\s*([0-9]{1,19}))?")
_FORMS = "transversal, a vertex such as {}, or absolute currents such as 5,7..9"


class Emphasis(NamedTuple):
    """For each set in turn, which arcs and which vertices are in it."""

    arcs: Sequence[Flags] = ()
    vertices: Sequence[Flags] = ()

    def among(self, arcs: Ints) -> Ints:
        """The indices into `arcs` of those that are highlighted."""
        return np.flatnonzero(np.any([members[arcs] for members in self.arcs], axis=0))


NO_EMPHASIS = Emphasis()


def highlights_from(value: Any) -> list[list[Any]]:
    """The option as a list of sets. A list of only numbers, cells or edges is one set."""
    if value is None:
        return []
    items = _members(value)
    is_one_set = items and all(is_index(x) or _is_pair(x) for x in items)
    if is_one_set or isinstance(value, str | range | np.ndarray | set | frozenset):
        return [items]
    if len(items) > len(PENS):
        raise cg.BadArgument(
            f"A picture can highlight up to {len(PENS)} sets, not {len(items)}. "
            "One set can hold several things, as in r1,r2,7..9."
        )
    return list(map(_members, items))


def _members(value: Any) -> list[Any]:
    is_span = isinstance(value, range) and value.step == 1 and value
    if isinstance(value, str) or is_index(value) or _is_pair(value) or is_span:
        return [value]
    if not isinstance(value, Iterable) or isinstance(value, bytes | Mapping):
        raise _unknown(value)
    return list(value)


def _is_pair(value: Any) -> bool:
    """Whether this is a cell or an edge. networkx may add a key and a direction to an edge."""
    if not isinstance(value, tuple) or len(value) < 2:
        return False
    if all(isinstance(x, str) for x in value[:2]):
        return len(value) <= 4 and all(
            is_index(x) or x in ("forward", "reverse") for x in value[2:]
        )
    return len(value) == 2 and all(map(is_index, value))


def _unknown(value: Any) -> cg.BadArgument:
    return cg.BadArgument(
        f"Cannot highlight {quoted(repr(value))[1:-1]}. "
        f"Give {_FORMS.format('r3 or vertex:5')}, or cells or edges as pairs."
    )


def _absent(what: str, advice: str = "") -> cg.BadArgument:
    return cg.BadArgument(f"There is no {what} to highlight. {advice}".rstrip())


class GraphParts:
    """The arcs and vertices of a graph, by the names that an author gives them."""

    advice = ""

    def __init__(self, graph: cg.CurrentGraph) -> None:
        self.graph = graph

    @cached_property
    def currents(self) -> Ints:
        return np.abs(self.graph.current)

    @cached_property
    def _array(self) -> cg.CurrentGraph:
        try:
            return as_grid(self.graph)
        except cg.NotAnArray as error:
            raise cg.BadArgument(f"Only an array has cells to highlight. {error}") from None

    def transversal(self) -> Ints:
        if (arcs := primary_arcs(self._array)) is None:
            raise _absent(
                "primary transversal",
                "That needs a square of side n with one of ±1, ..., ±n in each row and column.",
            )
        return arcs

    def vertices_called(self, name: str) -> list[int]:
        """The vertices with this name, or else this vortex letter, or else this place, as r3."""
        graph, by_place = self.graph, default_labels(self.graph)
        return (
            [v for v, label in enumerate(graph.labels()) if label == name]
            or self._vortices_called(name)
            or [v for v, x in enumerate(by_place) if name == (x if graph.shape else f"v{x}")]
        )

    def _vortices_called(self, letter: str) -> list[int]:
        letters = (text.split(" ") + text.split(",") for text in self.graph.vortices or ())
        return [v for v, own in enumerate(letters) if letter and letter in own]

    def arcs_labelled(self, word: str) -> list[int]:
        """The arcs labelled with this formula. Only a general ladder has any."""
        return []

    def cell(self, row: int, column: int) -> Ints:
        array, (m, n) = self._array, shape_of(self._array)
        if 0 <= row < m and 0 <= column < n:
            in_row = self._leaving[row]
            arcs: Ints = in_row[array.head[in_row] == m + column]
            if len(arcs):
                return arcs
        raise _absent(f"filled cell ({row}, {column})", "Rows and columns count from 0.")

    @cached_property
    def _leaving(self) -> list[Ints]:
        """The arcs of each row."""
        array = self._array
        return np.split(np.argsort(array.tail), array.degrees[: shape_of(array)[0]].cumsum())

    def edge(self, first: str, second: str, key: object = None, *_: object) -> Ints:
        """The arcs between two vertices, or the one of them that has this key in networkx."""
        tails, heads, _currents = self.graph.positive_arcs()
        u, v = self._vertices(first), self._vertices(second)
        along, back = (np.isin(tails, a) & np.isin(heads, b) for a, b in ((u, v), (v, u)))
        arcs = np.flatnonzero(along | back)
        if isinstance(key, int | np.integer):
            arcs = np.flatnonzero(along if along.any() else back)[key : key + 1]
        if not len(arcs):
            raise _absent(f"such edge between {quoted(first)} and {quoted(second)}", self.advice)
        return arcs

    def _vertices(self, name: str) -> list[int]:
        if not (vertices := self.vertices_called(name)):
            forms = _FORMS.format(quoted(f"vertex:{self.graph.label(0)}"))
            raise _absent(f"vertex {quoted(name)}", self.advice or f"Give {forms}.")
        return vertices

    def _carrying(self, low: int, high: int) -> Ints:
        if low < 0 or high < low:
            span = low if low == high else f"{low}..{high}"
            raise cg.BadArgument(f"Cannot highlight {span}. Give absolute currents, lowest first.")
        arcs = np.flatnonzero((low <= self.currents) & (self.currents <= high))
        present = np.unique(self.currents[arcs])
        if len(present) <= high - low:
            run = int(np.count_nonzero(present - np.arange(len(present)) == low))
            raise _absent(f"current {low + run}", self.advice)
        return arcs

    def _word(self, word: str) -> tuple[Iterable[int], list[int]]:
        if word == "transversal":
            return self.transversal(), []
        if span := _CURRENTS.fullmatch(word):
            return self._carrying(int(span[1]), int(span[2] or span[1])), []
        if arcs := self.arcs_labelled(word):
            return arcs, []
        return [], self._vertices(word.removeprefix("vertex:"))

    def _named(self, item: Any) -> list[tuple[Any, list[int]]]:
        """The arcs and the vertices that one member of a set names."""
        if isinstance(item, str):
            # A vertex's own name may hold a comma.
            is_name = "," in item and self.vertices_called(item.removeprefix("vertex:"))
            return [self._word(x.strip()) for x in ([item] if is_name else item.split(","))]
        if is_index(item):
            return [(self._carrying(int(item), int(item)), [])]
        if isinstance(item, range) and item.step == 1:
            return [(self._carrying(item.start, item.stop - 1), [])]
        if not _is_pair(pair := tuple(item) if isinstance(item, list | np.ndarray) else item):
            raise _unknown(item)
        is_edge = isinstance(pair[0], str)
        return [(self.edge(*pair) if is_edge else self.cell(*map(int, pair)), [])]

    def members(self, highlight: Iterable[Any]) -> tuple[Flags, Flags]:
        """Which arcs and which vertices are in a set. A vertex's arcs are in its set."""
        graph = self.graph
        arcs, vertices = (np.zeros(x, dtype=bool) for x in (graph.arc_count, graph.vertex_count))
        for item in highlight:
            for some_arcs, some_vertices in self._named(item):
                arcs[some_arcs], vertices[some_vertices] = True, True
        return arcs | vertices[graph.tail] | vertices[graph.head], vertices


class ShownParts(GraphParts):
    """The arcs and vertices of a general ladder, named by their labels, such as 4m+1."""

    def __init__(
        self,
        graph: cg.CurrentGraph,
        currents: Sequence[str],
        names: Sequence[str],
        transversal: Sequence[int] = (),
    ) -> None:
        super().__init__(graph)
        self._formulas, self._names = list(map(_bare, currents)), list(map(_bare, names))
        self._transversal = transversal
        self.currents = np.array([int(x) if x.isdecimal() else -1 for x in self._formulas])
        self.advice = (
            f"Name what the picture shows, by its label, or choose one graph with "
            f"{option('at', None)}."
        )

    def transversal(self) -> Ints:
        if not self._transversal:
            raise _absent("primary transversal")
        return np.array(self._transversal)

    def vertices_called(self, name: str) -> list[int]:
        named = [v for v, label in enumerate(self._names) if label and label == _bare(name)]
        return named or self._vortices_called(name)

    def arcs_labelled(self, word: str) -> list[int]:
        return [arc for arc, label in enumerate(self._formulas) if label and label == _bare(word)]

    def cell(self, row: int, column: int) -> Ints:
        raise _absent(f"cell ({row}, {column})", self.advice)


def _bare(label: str) -> str:
    """The label without spaces or brackets, so that r_{2m + 1} and r[2m+1] both give r2m+1."""
    return re.sub(r"[\s_{}\[\]]", "", label).replace("−", "-")


def emphases(parts: Sequence[GraphParts], highlights: Sequence[Iterable[Any]]) -> list[Emphasis]:
    """The emphasis of each graph of one picture. Each set must be in at least one of them."""
    found: list[list[tuple[Flags, Flags]]] = [[] for _ in parts]
    for highlight in highlights:
        refusals = []
        for part, sets in zip(parts, found, strict=True):
            try:
                sets.append(part.members(highlight))
            except cg.BadArgument as refusal:
                refusals.append(refusal)
                sets.append(part.members([]))
        if len(refusals) == len(parts):
            raise refusals[0]
    return [Emphasis(*zip(*sets, strict=True)) for sets in found]


def emphasis_of(graph: cg.CurrentGraph, highlights: Sequence[Iterable[Any]]) -> Emphasis:
    """The arcs and vertices of each set. What is not in the graph raises BadArgument."""
    return emphases([GraphParts(graph)], highlights)[0]
