"""The labels and the caption of a general ladder, as formulas in the family's parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import currentgraphs as cg
from currentgraphs.families.statements import Claim
from currentgraphs.symbolic.forms import Form, Parameter
from currentgraphs.symbolic.notation import letter, written

from ..formulas import Formula, indexed, with_words
from ..scene import Marker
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
        pattern: Pattern,
        number: int,
        remarks: list[str],
        vertex_labels: bool,
    ) -> None:
        self.pattern, self.number, table = pattern, number, pattern.table
        self._remarks = remarks
        top, bottom = tuple(range(0, 2 * len(table), 2)), tuple(range(1, 2 * len(table), 2))
        rails, ends, self.currents = Rails(top, bottom, pattern.outline.twisted, {}), [], []
        for rung, forms in enumerate(table):
            pair = top[rung], bottom[rung]
            ends += [pair, *zip(pair, rails.after(rung), strict=True)]
            self.currents += [forms[RUNG], forms[TOP_RAIL], forms[BOTTOM_RAIL]]
        self.rails = replace(rails, arcs={frozenset(pair): arc for arc, pair in enumerate(ends)})
        tails, heads = zip(*ends, strict=True)
        graph = cg.CurrentGraph(tails, heads, list(map(_sign, self.currents)))
        super().__init__(graph, vertex_labels)
        # That graph holds only signs, so ignore its faults and use the family's own sums.
        self.line_sums = [forms[column] for forms in table for column in (TOP_SUM, BOTTOM_SUM)]
        sums = (
            x.constant % pattern.modulus if pattern.modulus else x.constant for x in self.line_sums
        )
        self.sums = {vertex: x for vertex, x in enumerate(sums) if x}
        self.faults, self.bad_arcs = [], set()

    def _is_row(self, vertex: int) -> bool:
        return self.pattern.outline.has_row_on_top[vertex // 2] == (vertex % 2 == 0)

    def current_text(self, arc: int) -> Text:
        form = self.currents[arc]
        return Formula(_tex(form * _sign(form), self.pattern.parameters)), "current"

    def vertex_texts(self, vertex: int) -> list[Text]:
        texts: list[Text] = []
        parameters = self.pattern.parameters
        if self.vertex_labels:
            number = _tex(
                self.pattern.table[vertex // 2][BOTTOM if vertex % 2 else TOP], parameters
            )
            side = "r" if self._is_row(vertex) else "c"
            texts.append((indexed(side, number), "indexed name"))
        if vertex in self.sums:
            texts.append((Formula(rf"\Sigma={_tex(self.line_sums[vertex], parameters)}"), "sum"))
        return texts

    def marker(self, vertex: int, at: complex) -> Marker:
        key = f"v{self.number}-{vertex + 1}"
        return Marker(
            at, "row" if self._is_row(vertex) else "column", "plain", vertex in self.sums, key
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


def _key(mark: Formula, meaning: str) -> Formula:
    return Formula(f"{mark} {meaning}", mark.tex + with_words(f" {meaning}", "").tex)


def _sign(form: Form) -> int:
    """The sign for large values. If it depends on which parameter is larger, either will do."""
    return -1 if next(filter(None, [*form.slopes, form.constant]), 0) < 0 else 1


def _tex(form: Form, parameters: Sequence[Parameter]) -> str:
    """The form in TeX, with a slash for a fraction, since a stacked one would be too small."""
    return written(form, [x._replace(name=letter(x.name, True)) for x in parameters])
