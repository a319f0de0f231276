"""The labels and the caption of a general ladder, as formulas in the family's parameters."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import currentgraphs as cg
from currentgraphs._support.advice import operation
from currentgraphs._support.wording import note
from currentgraphs.arrays.properties import primary_arcs
from currentgraphs.families.statements import Claim
from currentgraphs.symbolic.forms import Form, Parameter
from currentgraphs.symbolic.notation import assignment, letter, written

from ..formulas import MathText, indexed, with_words
from ..highlights import ShownParts
from ..options import FigureOptions
from ..scene import Marker, Sets
from .annotations import Annotations, Text
from .ladder_patterns import Pattern
from .rails import closed_rails
from .stretches import (
    BOTTOM,
    BOTTOM_RAIL,
    BOTTOM_SUM,
    RUNG,
    TOP,
    TOP_RAIL,
    TOP_SUM,
    Reversal,
    ShownRungs,
)
from .strip_painter import RAIL_REVERSES, RUNGS_REVERSE
from .strips import COMPACT, PLAIN, FlatLadder


class GeneralNotes(Annotations):
    """Labels for the shorter ladder made of the rungs shown. Vertex 2i is the top of rung i.

    The ladder's `number` in its picture keeps the names of its TikZ coordinates apart.
    """

    legend_style = "caption"

    def __init__(
        self,
        family: cg.Family,
        pattern: Pattern[ShownRungs],
        number: int,
        remarks: list[str],
        options: FigureOptions,
    ) -> None:
        self.pattern, self.number, table = pattern, number, pattern.table
        self.family, self._remarks = family, remarks
        top, bottom = tuple(range(0, 2 * len(table), 2)), tuple(range(1, 2 * len(table), 2))
        twisted, pairs = pattern.outline.twisted, list(zip(top, bottom, strict=True))
        ends, self.currents = [], []
        for forms, pair, after in zip(
            table, pairs, [*pairs[1:], (1, 0) if twisted else (0, 1)], strict=True
        ):
            ends += [pair, *zip(pair, after, strict=True)]
            self.currents += [forms[RUNG], forms[TOP_RAIL], forms[BOTTOM_RAIL]]
        self.rails = closed_rails([x for pair in ends for x in pair], top, bottom, twisted)
        tails, heads = zip(*ends, strict=True)
        graph = cg.CurrentGraph(tails, heads, list(map(_sign, self.currents)))
        super().__init__(graph, options.vertex_labels, marks_faults=options.faults)
        # That graph holds only signs, so ignore its faults and use the family's own sums.
        self.line_sums = [forms[column] for forms in table for column in (TOP_SUM, BOTTOM_SUM)]
        steps = [
            (x.least - y.least) // y.modulus
            for x, y in zip(pattern.parameters, family.claim.parameters, strict=True)
        ]
        order = _group_order(family.claim).at(steps)
        sums = (x.constant % order if family.claim.modular else x.constant for x in self.line_sums)
        self.sums = {vertex: x for vertex, x in enumerate(sums) if x}
        self.faults, self.bad_arcs = [], set()
        # One arc of this graph spans each row of dots, but the stub after them is another arc.
        cut = [3 * gap + rail for gap in pattern.outline.gaps for rail in (1, 2)]
        self._past_dots = {arc: number for number, arc in enumerate(cut, len(ends))}

    def ladder(self, is_compact: bool = False) -> FlatLadder:
        lengths, pattern = COMPACT if is_compact else PLAIN, self.pattern
        return FlatLadder(
            self, self.rails, lengths, gaps=pattern.outline.gaps, reversals=pattern.reversals
        )

    def parts(self) -> ShownParts:
        """The arcs and vertices that can be highlighted. The dots count as a nameless vertex."""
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
        return unsigned(self.currents[arc], self.pattern.parameters), "current"

    def name(self, vertex: int) -> str:
        form = self.pattern.table[vertex // 2][BOTTOM if vertex % 2 else TOP]
        return indexed(
            "r" if self._is_row(vertex) else "c", linear_tex(form, self.pattern.parameters)
        )

    def vertex_texts(self, vertex: int) -> list[Text]:
        texts: list[Text] = [(self.name(vertex), "indexed name")] if self.vertex_labels else []
        if vertex in self.sums:
            total = linear_tex(self.line_sums[vertex], self.pattern.parameters)
            texts.append((MathText(rf"\Sigma={total}"), self.sum_style))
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


def caption(claim: Claim, pattern: Pattern[ShownRungs]) -> Iterator[str]:
    """The caption's words: the array, the values that this ladder is for, and a key to marks."""
    assert claim.size
    n = claim.size[0]
    yield MathText(f"H({linear_tex(n, claim.parameters)};3)")
    for claimed, shown in zip(claim.parameters, pattern.parameters, strict=True):
        yield from class_of(claimed, shown)
    if bounds := _bounds_of_rungs_shown(claim, pattern):
        yield with_words("rungs as shown for ", ",".join(bounds))
    if not claim.relative.equals(1):
        order = linear_tex(claim.relative, claim.parameters)
        yield with_words("relative to the subgroup of order ", order)
    if claim.modular:
        yield with_words("sums mod ", linear_tex(_group_order(claim), claim.parameters))
    yield from reversal_keys(pattern.reversals)


def _group_order(claim: Claim) -> Form:
    assert claim.size
    return claim.size[0] * 6 + claim.relative


def class_of(claimed: Parameter, shown: Parameter) -> Iterator[str]:
    """The bound and the congruence of the values that one ladder is for."""
    name, example, modulus = letter(shown.name, True), shown.least, shown.modulus
    least = claimed.least + (example - claimed.least) % modulus
    yield MathText(rf"{name}\geq{least}")
    if modulus > 1:
        yield MathText(rf"{name}\equiv{least % modulus}\mathrm{{\ (mod\ {modulus})}}")


def falsity(counterexample: Mapping[str, int] | None, options: FigureOptions) -> Iterator[str]:
    """The words for the caption of a claim that is false."""
    if counterexample and options.faults:
        values = (f"{letter(name, True)}={value}" for name, value in counterexample.items())
        yield with_words("false at ", ",".join(values))


def note_if_false(counterexample: Mapping[str, int] | None) -> None:
    if counterexample:
        where = assignment(counterexample)
        note(f"The family's claim is false at {where}. {operation('prove')} says why.")


def reversal_keys(reversals: frozenset[Reversal]) -> Iterator[str]:
    reversing = {column for _, column in reversals}
    if RUNG in reversing:
        yield _key(RUNGS_REVERSE, "the rungs reverse within the dots")
    if reversing - {RUNG}:
        yield _key(RAIL_REVERSES, "arcs of the rail reverse within the dots")


def _bounds_of_rungs_shown(claim: Claim, pattern: Pattern[ShownRungs]) -> list[str]:
    """The bounds, where stricter than the claim's, from which the vertices shown are distinct."""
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


def _key(mark: MathText, meaning: str) -> MathText:
    return MathText(f"{mark} {meaning}", mark.tex + with_words(f" {meaning}", "").tex)


def unsigned(form: Form, parameters: Sequence[Parameter]) -> MathText:
    """The form or its negative, whichever is positive for large values."""
    return MathText(linear_tex(form * _sign(form), parameters))


def _sign(form: Form) -> int:
    """The sign for large values. If it depends on which parameter is larger, either will do."""
    return -1 if next(filter(None, [*form.slopes, form.constant]), 0) < 0 else 1


def linear_tex(form: Form, parameters: Sequence[Parameter]) -> str:
    """The form in TeX, with a slash for a fraction, since a stacked one would be too small."""
    return written(form, [x._replace(name=letter(x.name, True)) for x in parameters])
