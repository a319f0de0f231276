"""The labels, the legend and the scene of a plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

import currentgraphs as cg
from currentgraphs.graph.arcs import Flags

from ...formulas import vortex_label
from ...highlights import Emphasis, emphasis_of
from ...options import FigureOptions
from ...scene import Marker, Scene, Trail
from ..annotations import Annotations, LegendEntry
from ..circuit_lines import CornerCircuits
from ..ladder import ladder_scene
from ..rails import BEHIND, WAYS
from ..rotation_marks import ladder_fills
from ..strips import PLAIN, TRACED, FlatLadder
from .plans import LadderPlan, Stretches, plan_of


class PlanNotes(Annotations):
    """Labels for the graph that a plan shows."""

    has_circuit_arrows = True

    def __init__(self, plan: LadderPlan, options: FigureOptions) -> None:
        self.plan, self.is_traced = plan, options.circuits
        super().__init__(plan.graph, options.vertex_labels, marks_faults=options.faults)
        self.circuit_count = plan.index if self.is_traced else 0
        self.excesses = {v: x for v, x in self.excesses.items() if v not in plan.junctions}
        self.dead_ends -= plan.junctions
        # Where the circuits are traced, only a shared vertex needs a label at its corner.
        self.labelled = [v for v in plan.labelled if v in plan.shared or not self.is_traced]
        # With two arcs, a vertex needs a way to turn only to tell its corners apart.
        pairs = (v for v in self.labelled if plan.graph.degrees[v] == 2)
        self.fills = {**ladder_fills(plan.graph, plan.rails), **dict.fromkeys(pairs, "clockwise")}

    def letter(self, vertex: int) -> str:
        if vertex in self.plan.shared and self.graph.vortices:
            return vortex_label(self.graph.vortices[vertex].split(","))
        return super().letter(vertex)

    def marker(self, vertex: int, at: complex) -> Marker:
        """The marker, keyed by the first of the whole graph's vertices that it stands for."""
        return replace(super().marker(vertex, at), key=str(self.plan.vertices[vertex][0] + 1))

    def ladder(self, is_compact: bool = False) -> FlatLadder:
        """The flat ladder. `is_compact` is ignored, as it only moves names of rows and columns."""
        plan = self.plan
        return FlatLadder(
            self,
            plan.rails,
            TRACED if self.is_traced else PLAIN,
            gaps=plan.gaps,
            reversals=plan.reversals,
            headings=plan.headings,
            junctions=plan.junctions,
            corners={v: self._corner_text(v) for v in self.labelled},
            corner_circuits=self._corner_circuits(),
        )

    def _corner_text(self, vertex: int) -> str:
        return f"[{','.join(map(str, self._circuits_at(vertex)))}]"

    def _circuits_at(self, vertex: int) -> list[int]:
        """The circuit at the corner behind the vertex, between the rails, for each copy."""
        darts = self.plan.rails.darts[vertex]
        start = WAYS.index(BEHIND) + (vertex not in self.plan.rails.top)
        clockwise = [darts[way] for way in WAYS[start:] + WAYS[:start] if way in darts]
        first = self.plan.circuits[
            clockwise[-1 if self.fills.get(vertex) == "anticlockwise" else 0]
        ]
        copies = range(self.plan.index if vertex in self.plan.shared else 1)
        return [(first + x) % self.plan.index for x in copies]

    def _corner_circuits(self) -> CornerCircuits:
        """The line at each corner. One for "every circuit" has the next number, and no arrows."""
        plan = self.plan
        return [
            (plan.index, None)
            if vertex in plan.shared
            else (circuit, against if self.has_circuit_arrows else None)
            for vertex, circuit, against in zip(
                plan.rails.ends, plan.circuits, plan.against, strict=True
            )
        ]

    def legend(self) -> list[LegendEntry]:
        """The keys to the marks, and then the remarks."""
        entries = super().legend()
        place = len(entries) - len(self.remarks())
        return [*entries[:place], *self.keys(), *entries[place:]]

    def keys(self) -> Iterator[LegendEntry]:
        if self.is_traced and self.plan.shared:
            yield Trail((), self.plan.index), "every circuit"
        if self.labelled:
            yield None, "[i] a corner on circuit i"
        for vertex in sorted(self.plan.shared.intersection(self.labelled)):
            pairs = zip(self._circuits_at(vertex), self.letter(vertex).split(","), strict=True)
            meaning = ", ".join(f"[{circuit}] at vortex {letter}" for circuit, letter in pairs)
            yield None, f"{self._corner_text(vertex)} is {meaning}"


def vortex_ladder_scene(graph: cg.CurrentGraph, found: Stretches, options: FigureOptions) -> Scene:
    """The picture of one graph, with its captions."""
    notes = PlanNotes(plan := plan_of(graph, found), options)
    notes.title = options.title
    if options.highlight:
        arcs, vertices = emphasis_of(graph, options.highlight)
        notes.emphasis = Emphasis(_if_any(arcs, plan.arcs), _if_any(vertices, plan.vertices))
    return ladder_scene(notes.ladder(), options.points_wide, options.rungs_per_strip)


def _if_any(sets: Sequence[Flags], copies: list[list[int]]) -> list[Flags]:
    """For each set, which of the drawn arcs or vertices have a copy in it."""
    return [np.array([members[x].any() for x in copies]) for members in sets]
