"""The labels and the caption of a general ladder, as formulas in the family's parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import currentgraphs as cg
from currentgraphs.arrays.properties import primary_arcs
from currentgraphs.families.statements import Claim
from currentgraphs.symbolic.forms import Form, Parameter
from currentgraphs.symbolic.notation import letter, written

from ..formulas import Formula, indexed, with_words
from ..highlights import ShownParts
from ..options import FigureOptions
from ..scene import Marker, Sets
from .annotations import Annotations, Text
from .ladder_patterns import Pattern
from .rails import Rails
from .stretches import BOTTOM, BOTTOM_RAIL, BOTTOM_SUM, RUNG, TOP, TOP_RAIL, TOP_SUM

RUNGS_REVERSE = Formula("↑↓", r"\uparrow\downarrow")
RAIL_REVERSES = Formula("⇌", r"\rightleftharpoons")


class GeneralNotes(Annotations):
    """Labels for the shorter ladder made of the rungs shown. Vertex 2i is the top of rung i.

    The ladder's `number` in its picture keeps the names of its TikZ coordinates apart.
    """

    legend_style = "caption"

    def __init__(
        self,
        family: cg.Family,
        pattern: Pattern,
        number: int,
        remarks: list[str],
        options: FigureOptions,
    ) -> None:
        self.pattern, self.number, table = pattern, number, pattern.table
        self.family, self._remarks = family, remarks
        top, bottom = tuple(range(0, 2 * len(table), 2)), tuple(range(1, 2 * len(table), 2))
        rails, ends, self.currents = Rails(top, bottom, pattern.outline.twisted, {}), [], []
        for rung, forms in enumerate(table):
            pair = top[rung], bottom[rung]
            ends += [pair, *zip(pair, rails.after(rung), strict=True)]
            self.currents += [forms[RUNG], forms[TOP_RAIL], forms[BOTTOM_RAIL]]
        self.rails = replace(rails, arcs={frozenset(pair): arc for arc, pair in enumerate(ends)})
        tails, heads = zip(*ends, strict=True)
        graph = cg.CurrentGraph(tails, heads, list(map(_sign, self.currents)))
        super().__init__(graph, options.vertex_labels, marks_faults=options.faults)
        # That graph holds only signs, so ignore its faults and use the family's own sums.
        self.line_sums = [forms[column] for forms in table for column in (TOP_SUM, BOTTOM_SUM)]
        sums = (
            x.constant % pattern.modulus if pattern.modulus else x.constant for x in self.line_sums
        )
        self.sums = {vertex: x for vertex, x in enumerate(sums) if x}
        self.faults, self.bad_arcs = [], set()
        # Here one arc crosses each row of dots. In truth another, which has no label, ends it.
        cut = [3 * gap + rail for gap in pattern.outline.gaps for rail in (1, 2)]
        self._past_dots = {arc: number for number, arc in enumerate(cut, len(ends))}

    def parts(self) -> ShownParts:
        """What can be highlighted. The dots are one more vertex, which has no name."""
        graph, dots = self.graph, self.graph.vertex_count
        tails, heads = graph.tail.tolist() + [dots] * len(self._past_dots), graph.head.tolist()
        for arc in self._past_dots:
            heads.append(heads[arc])
            heads[arc] = dots
        example = self.family.at(**{x.name: x.least for x in self.pattern.parameters})
        transversal = []
        if primary_arcs(example) is not None:
            side = example.vertex_count // 2
            transversal = [arc for arc, x in enumerate(self.currents) if abs(x.constant) <= side]
            met = {ends[arc] for ends in (tails, heads) for arc in transversal}
            transversal += [arc for arc in self._past_dots.values() if heads[arc] not in met]
        return ShownParts(
            cg.CurrentGraph(tails, heads, [1] * len(tails)),
            [self.current_text(arc)[0] for arc in range(graph.arc_count)],
            list(map(self.name, range(dots))),
            transversal,
        )

    def stub_emphasis(self, arc: int) -> Sets:
        return self.arc_emphasis(self._past_dots.get(arc, arc))

    def _is_row(self, vertex: int) -> bool:
        return self.pattern.outline.has_row_on_top[vertex // 2] == (vertex % 2 == 0)

    def current_text(self, arc: int) -> Text:
        form = self.currents[arc]
        return Formula(_tex(form * _sign(form), self.pattern.parameters)), "current"

    def name(self, vertex: int) -> str:
        form = self.pattern.table[vertex // 2][BOTTOM if vertex % 2 else TOP]
        return indexed("r" if self._is_row(vertex) else "c", _tex(form, self.pattern.parameters))

    def vertex_texts(self, vertex: int) -> list[Text]:
        texts: list[Text] = [(self.name(vertex), "indexed name")] if self.vertex_labels else []
        if vertex in self.sums:
            total = _tex(self.line_sums[vertex], self.pattern.parameters)
            texts.append((Formula(rf"\Sigma={total}"), self.sum_style))
        return texts

    def marker(self, vertex: int, at: complex) -> Marker:
        return Marker(
            at,
            "row" if self._is_row(vertex) else "column",
            faulty=self.is_ringed(vertex),
            key=f"v{self.number}-{vertex + 1}",
            emphasis=self.vertex_emphasis(vertex),
        )

    def remarks(self) -> list[str]:
        return self._remarks


def caption(claim: Claim, pattern: Pattern) -> Iterator[str]:
    """The array, the values of the parameters that this ladder is for, and a key to its marks."""
    assert claim.size
    n = claim.size[0]
    yield Formula(f"H({_tex(n, claim.parameters)};3)")
    for claimed, (name, example, modulus) in zip(claim.parameters, pattern.parameters, strict=True):
        least = claimed.least + (example - claimed.least) % modulus
        yield Formula(rf"{letter(name, True)}\geq{least}")
        if modulus > 1:
            congruence = rf"{letter(name, True)}\equiv{least % modulus}"
            yield Formula(rf"{congruence}\mathrm{{\ (mod\ {modulus})}}")
    if bounds := _bounds_of_rungs_shown(claim, pattern):
        yield with_words("rungs as shown for ", ",".join(bounds))
    if not claim.relative.equals(1):
        order = _tex(claim.relative, claim.parameters)
        yield with_words("relative to the subgroup of order ", order)
    if claim.modular:
        yield with_words("sums mod ", _tex(n * 6 + claim.relative, claim.parameters))
    reversing = {column for _, column in pattern.reversals}
    if RUNG in reversing:
        yield _key(RUNGS_REVERSE, "the rungs reverse within the dots")
    if reversing - {RUNG}:
        yield _key(RAIL_REVERSES, "arcs of the rail reverse within the dots")


def _bounds_of_rungs_shown(claim: Claim, pattern: Pattern) -> list[str]:
    """Bounds, beyond the claim's, from which the rows shown stay apart, and so do the columns."""
    spaces = []
    for is_row in True, False:
        rungs = zip(pattern.table, pattern.outline.has_row_on_top, strict=True)
        numbers = [forms[TOP if on_top == is_row else BOTTOM] for forms, on_top in rungs]
        numbers.sort(key=lambda x: x.constant)
        spaces += [numbers[0], *(b - a for a, b in pairwise(numbers))]
    bounds, steps = [], [0] * len(pattern.parameters)
    for i, (name, example, modulus) in enumerate(pattern.parameters):
        # Step down from the large example, as far as the claim and each space allow.
        claimed = (example - claim.parameters[i].least) // modulus
        free = ((x.at(steps) - 1) // x.slopes[i] for x in spaces if x.slopes[i] > 0)
        steps[i] = -min([claimed, *free])
        if steps[i] > -claimed:
            bounds.append(rf"{letter(name, True)}\geq{example + steps[i] * modulus}")
    return bounds


def _key(mark: Formula, meaning: str) -> Formula:
    return Formula(f"{mark} {meaning}", mark.tex + with_words(f" {meaning}", "").tex)


def _sign(form: Form) -> int:
    """The sign for large values. If it depends on which parameter is larger, either will do."""
    return -1 if next(filter(None, [*form.slopes, form.constant]), 0) < 0 else 1


def _tex(form: Form, parameters: Sequence[Parameter]) -> str:
    """The form in TeX, with a slash for a fraction, since a stacked one would be too small."""
    return written(form, [x._replace(name=letter(x.name, True)) for x in parameters])
