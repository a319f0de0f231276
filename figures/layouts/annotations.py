"""What a picture says about a graph: names, currents, faults, the rotation and the legend."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import currentgraphs as cg
from currentgraphs.graph import default_label
from currentgraphs.io.group_inference import intended_arcs
from currentgraphs.kirchhoff import group_order

from ..scene import (
    FAULT_RADIUS,
    MARKER_RADIUS,
    Fill,
    Label,
    LabelStyle,
    Marker,
    Shape,
    beside,
    extent,
)

Text = tuple[str, LabelStyle]
Entry = tuple[Marker | Label | None, str]
# More than any ladder or graph within its limit can have.
_MOST_MARKED = 5000


def one_line(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


@dataclass
class Annotations:
    graph: cg.CurrentGraph
    vertex_labels: bool = True
    title: str | None = None
    fills: Mapping[int, Fill] = field(default_factory=dict)

    def __post_init__(self) -> None:
        report = cg.Report(self.graph, intended_arcs(self.graph))
        self.faults = list(report.first(_MOST_MARKED))
        self.sums = {v.vertex: v.value for v in self.faults if v.vertex is not None}
        self.bad_arcs = {arc for violation in self.faults for arc in violation.arcs}

    def ends(self, arc: int) -> tuple[int, int]:
        """The tail and head of an arc, the way that its current is positive."""
        tail, head = int(self.graph.tail[arc]), int(self.graph.head[arc])
        return (head, tail) if self.graph.current[arc] < 0 else (tail, head)

    def current_text(self, arc: int) -> Text:
        return str(
            abs(self.graph.current[arc])
        ), "bad current" if arc in self.bad_arcs else "current"

    def vertex_texts(self, vertex: int) -> list[Text]:
        texts: list[Text] = []
        if self.vertex_labels:
            texts.append((one_line(self.graph.label(vertex)), "name"))
        if vertex in self.sums:
            texts.append((f"Σ = {self.sums[vertex]}".replace("-", "−"), "sum"))
        return texts

    def radius(self, vertex: int) -> float:
        return FAULT_RADIUS if vertex in self.sums else MARKER_RADIUS

    def marker(self, vertex: int, at: complex) -> Marker:
        shape: Shape = "vertex"
        if self.graph.shape is not None:
            shape = "row" if vertex < self.graph.shape[0] else "column"
        return Marker(
            at,
            shape,
            self.fills.get(vertex, "plain"),
            vertex in self.sums,
            default_label(self.graph, vertex),
        )

    def vertex_labels_at(
        self, vertex: int, at: complex, direction: complex, further: float = 0
    ) -> list[Label]:
        """The name, and above or below it the sum if that is wrong."""
        labels: list[Label] = []
        for text, style in self.vertex_texts(vertex):
            label = beside(text, style, at, direction, self.radius(vertex) + 2.5 + further)
            if labels:
                level = labels[0].at.imag + (9.5 if direction.imag >= 0 else -9.5)
                label = Label(text, complex(label.at.real, level), style)
            labels.append(label)
        return labels

    def widest_current(self) -> float:
        return max(extent(*self.current_text(arc)).real for arc in range(self.graph.arc_count))

    def widest_vertex_text(self, styles: tuple[LabelStyle, ...] = ("name", "sum")) -> float:
        texts = (text for v in range(self.graph.vertex_count) for text in self.vertex_texts(v))
        return max((extent(*text).real for text in texts if text[1] in styles), default=0)

    def remarks(self) -> list[str]:
        graph, remarks = self.graph, []
        if graph.modulus:
            remarks.append(f"sums mod {graph.modulus}")
        if graph.relative > 1:
            order = group_order(graph.arc_count, graph.relative)
            remarks.append(f"no multiples of {order // graph.relative}")
        if missing := [v.value for v in self.faults if v.kind == "missing"]:
            remarks.append(
                f"missing: {', '.join(map(str, missing[:5]))}{', …' * (len(missing) > 5)}"
            )
        return remarks

    def legend(self) -> list[Entry]:
        entries: list[Entry] = []
        if self.fills:
            entries.append((Marker(0, "vertex", "clockwise"), "clockwise"))
            entries.append((Marker(0, "vertex", "anticlockwise"), "anticlockwise"))
        if self.sums:
            entries.append((Marker(0, "vertex", faulty=True), "breaks Kirchhoff’s law"))
        kinds = {violation.kind for violation in self.faults}
        words = ["repeated"] * ("repeated" in kinds) + ["not allowed"] * ("foreign" in kinds)
        if words:
            entries.append((Label("x", 0, "bad current"), " or ".join(words)))
        return entries + [(None, remark) for remark in self.remarks()]
