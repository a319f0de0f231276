"""What a picture says about a graph: names, currents, faults, the rotation and the legend."""

import re
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import ClassVar

import currentgraphs as cg
from currentgraphs.conversion.group_inference import intended_arcs
from currentgraphs.embedding.circuits import NO_LETTER
from currentgraphs.graph.labels import default_label
from currentgraphs.graph.rotation_data import dead_ends, has_rotation_or_vortex, starred_dead_ends
from currentgraphs.kirchhoff import excesses, order_of
from currentgraphs.validity import must_be_heffter

from ..formulas import MathText, indexed, vortex_label
from ..highlights import NO_EMPHASIS, Emphasis
from ..scene import (
    FAULT_RADIUS,
    Fill,
    Label,
    LabelStyle,
    Marker,
    Sets,
    Shape,
    Stroke,
    Trail,
    beside,
    extent,
    marker_radius,
)

Text = tuple[str, LabelStyle]
LegendEntry = tuple[Marker | Label | Stroke | Trail | None, str]
NAMES: tuple[LabelStyle, ...] = "name", "indexed name"
# The styles in which a vertex shows a wrong sum, or an excess.
SUMS: tuple[LabelStyle, ...] = "sum", "legend"
# The most faults that are marked. Only a grid is large enough to have more.
_MOST_MARKED = 5000
_BAD_CURRENTS = {"repeated": "repeated", "foreign": "not allowed"}


def one_line(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


@dataclass
class Annotations:
    graph: cg.CurrentGraph
    vertex_labels: bool = True
    title: str | None = None
    fills: Mapping[int, Fill] = field(default_factory=dict)
    circuit_count: int = 0
    marks_faults: bool = True
    emphasis: Emphasis = NO_EMPHASIS
    legend_style: ClassVar[LabelStyle] = "legend"

    def __post_init__(self) -> None:
        graph = self.graph
        # Logs give a vertex no name, and a bare number would look like a current.
        self.is_nameless = has_rotation_or_vortex(graph) and not (graph.names or graph.shape)
        self.dead_ends = set(dead_ends(graph).tolist())
        self.starred_dead_ends = set(starred_dead_ends(graph).tolist())
        self.faults: list[cg.Violation] = []
        self.excesses: dict[int, int] = {}
        if must_be_heffter(graph):
            self.faults = list(cg.Report(graph, intended_arcs(graph)).first(_MOST_MARKED))
        else:
            inflows = enumerate(excesses(graph).tolist())
            self.excesses = {
                v: x for v, x in inflows if x and not self.letter(v) and v not in self.dead_ends
            }
        self.sums = {v.vertex: v.value for v in self.faults if v.vertex is not None}
        if not self.marks_faults:
            self.faults = []
        self.bad_arcs = {arc for violation in self.faults for arc in violation.arcs}

    @property
    def sum_style(self) -> LabelStyle:
        return "sum" if self.marks_faults else "legend"

    def is_ringed(self, vertex: int) -> bool:
        return self.marks_faults and vertex in self.sums

    def arc_emphasis(self, arc: int) -> Sets:
        return tuple(k for k, members in enumerate(self.emphasis.arcs, 1) if members[arc])

    def stub_emphasis(self, arc: int) -> Sets:
        """The highlighted sets that hold the short, unlabelled end of this arc."""
        return self.arc_emphasis(arc)

    def vertex_emphasis(self, vertex: int) -> Sets:
        return tuple(k for k, members in enumerate(self.emphasis.vertices, 1) if members[vertex])

    def turning(self, fills: Mapping[int, Fill], circuit_count: int) -> "Annotations":
        """A copy that also says which way each vertex turns. The graph is not checked again."""
        notes = copy(self)
        notes.fills, notes.circuit_count = fills, circuit_count
        return notes

    def ends(self, arc: int) -> tuple[int, int]:
        """The tail and head of an arc, the way that its current is positive."""
        tail, head = int(self.graph.tail[arc]), int(self.graph.head[arc])
        return (head, tail) if self.graph.current[arc] < 0 else (tail, head)

    def is_broken(self, arc: int) -> bool:
        return self.graph.broken is not None and bool(self.graph.broken[arc])

    def current_text(self, arc: int) -> Text:
        text = str(abs(self.graph.current[arc])) + ("*" if arc in self.starred_dead_ends else "")
        return text, "bad current" if arc in self.bad_arcs else "current"

    def letter(self, vertex: int) -> str:
        letters = one_line(self.graph.vortices[vertex]).split(" ") if self.graph.vortices else []
        return vortex_label([x for x in letters if x != NO_LETTER or not self.starred_dead_ends])

    def name(self, vertex: int) -> str:
        """A formula for a name such as r1, c1 or v1, and plain text for any other."""
        name = one_line(self.graph.label(vertex))
        if self.is_nameless:
            return indexed("v", name)
        return indexed(name[0], name[1:]) if re.fullmatch("[rc][0-9]+", name) else name

    def vertex_texts(self, vertex: int) -> list[Text]:
        texts: list[Text] = []
        if self.fills.get(vertex) == "plain" or (self.vertex_labels and not self.is_nameless):
            name = self.name(vertex)
            texts.append((name, "indexed name" if isinstance(name, MathText) else "name"))
        if vertex in self.excesses:
            texts.append((f"excess {self.excesses[vertex]}", "legend"))
        if vertex in self.sums:
            texts.append((f"Σ = {self.sums[vertex]}".replace("-", "−"), self.sum_style))
        return texts

    def radius(self, vertex: int) -> float:
        return FAULT_RADIUS if self.is_ringed(vertex) else marker_radius(self.letter(vertex))

    def marker(self, vertex: int, at: complex) -> Marker:
        shape: Shape = "vertex"
        if self.graph.shape is not None:
            shape = "row" if vertex < self.graph.shape[0] else "column"
        # A vortex of degree 1 or 2 gets a box, as a hollow circle would mean anticlockwise.
        if self.letter(vertex) and vertex not in self.fills:
            shape = "box"
        return Marker(
            at,
            "dead end" if vertex in self.dead_ends else shape,
            self.fills.get(vertex, "plain"),
            self.is_ringed(vertex),
            default_label(self.graph, vertex),
            self.letter(vertex),
            self.vertex_emphasis(vertex),
        )

    def vertex_labels_at(
        self, vertex: int, at: complex, direction: complex, further: float = 0
    ) -> list[Label]:
        """The name, and above or below it the sum if that is wrong."""
        labels: list[Label] = []
        for text, style in self.vertex_texts(vertex):
            sets = self.vertex_emphasis(vertex) if style in NAMES else ()
            label = beside(text, style, at, direction, self.radius(vertex) + 2.5 + further, sets)
            if labels:
                step = (
                    extent(labels[0].text, labels[0].style) + extent(text, style)
                ).imag / 2 + 1.5
                level = labels[0].at.imag + (step if direction.imag >= 0 else -step)
                label = Label(text, complex(label.at.real, level), style)
            labels.append(label)
        return labels

    def remarks(self) -> list[str]:
        graph, remarks = self.graph, []
        if graph.variant:
            remarks.append(str(graph.variant))
        if graph.modulus:
            remarks.append(f"{'currents' if self.is_nameless else 'sums'} mod {graph.modulus}")
        if graph.relative > 1:
            remarks.append(f"no multiples of {order_of(graph) // graph.relative}")
        if missing := [v.value for v in self.faults if v.kind == "missing"]:
            more = ", …" if len(missing) > 5 else ""
            word = "too few" if graph.variant.fold > 1 else "missing"
            remarks.append(f"{word}: {', '.join(map(str, missing[:5]))}{more}".replace("-", "−"))
        return remarks

    def _order_at(self, vertex: int) -> str:
        """The legend's text for a vertex that, as drawn, turns neither clockwise nor back."""
        graph, order = self.graph, []
        for dart in () if graph.rotation is None else graph.rotation.tolist():
            if (graph.head if dart % 2 else graph.tail)[dart // 2] == vertex:
                # As in orderings, a column lists its entries, and any other vertex its outflows.
                enters = dart % 2 and not graph.shape and not self.is_broken(dart // 2)
                order.append(graph.current[dart // 2] * (-1 if enters else 1))
        name, currents = self.name(vertex), f"({', '.join(map(str, order))})"
        text = f"{name}: {currents.replace('-', '−')}"
        if isinstance(name, MathText):
            # In braces, a minus after a comma is set as a sign and not as a subtraction.
            return MathText(text, rf"{name.tex}\mathrm{{:\ }}" + currents.replace("-", "{-}"))
        return text

    def legend(self) -> list[LegendEntry]:
        entries: list[LegendEntry] = []
        if set(self.fills.values()) - {"plain"}:
            entries.append((Marker(0, "vertex", "clockwise"), "clockwise"))
            entries.append((Marker(0, "vertex", "anticlockwise"), "anticlockwise"))
        if self.dead_ends:
            entries.append((Marker(0, "dead end"), "dead end"))
        if self.graph.broken is not None:
            entries.append((Stroke((), cross=0.5), "broken arc"))
        entries += [(Trail((), number), f"[{number}]") for number in range(self.circuit_count)]
        entries += [(None, self._order_at(v)) for v, fill in self.fills.items() if fill == "plain"]
        if self.sums and self.marks_faults:
            law = "sums to zero" if self.graph.variant.non_zero_sum else "breaks Kirchhoff’s law"
            entries.append((Marker(0, "vertex", faulty=True), law))
        kinds = {violation.kind for violation in self.faults}
        names = _BAD_CURRENTS | ({"repeated": "too many"} if self.graph.variant.fold > 1 else {})
        if words := [word for kind, word in names.items() if kind in kinds]:
            entries.append((Label("x", 0, "bad current"), " or ".join(words)))
        return entries + [(None, remark) for remark in self.remarks()]
