"""Theorem 1.1 for a family: its statement, its written proof, and the program that checks it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..._support.wording import listed
from ...embedding.darts import Orderings
from ...kirchhoff import least_residues
from ...surfaces.checking import log_identities
from ...surfaces.log_guessing import in_parameter
from ...symbolic.bounds import Bound, Range
from ...symbolic.kernel import Poly
from ...symbolic.markup import DocumentPart, Paragraph, Subheading, reference
from ...symbolic.notation import bound_text, bracketed, formula, letter
from ...symbolic.polynomials import Polynomial, number, variable
from ...symbolic.programs import program
from ..deciding import identities
from ..deciding.certificates import data_of, family_data_lines
from ..deciding.surface_certificates import bracketed_lines, log_lines
from ..family import Family
from ..writing.logs import HOW_TO_READ, log_table
from ..writing.theorems import theorem_with_proof
from ..writing.typesetting import Typesetter, free_name, letters_besides, series
from . import orderings as check
from .orderings import LinesData, OrderingsData, orderings_for, stretch_run


class LineFormulas(NamedTuple):
    """The orderings of `count` lines: line `number` has these `entries`, for each index from 0."""

    number: Polynomial
    entries: list[Polynomial]
    turns: Polynomial


class EmbeddingWriter:
    """Writes the theorem and the proof that a family's checked `orderings` give."""

    def __init__(self, family: Family, orderings: Sequence[OrderingsData]) -> None:
        self.orderings, self.data = orderings, data_of(family.outline)
        self._claim, (self.name,) = family.outline.heading, family.parameters
        self._letters = letters_besides([self.name])
        self.index = self._letters.dummy
        m, n, s, t = self._size = self._claim.size or ()
        self.v = m * s * 2 + self._claim.relative
        self.genus = (self.v * (m * s - m - n - 1)).over(2) + 1
        self.faces = {s.constant: self.v * m}
        self.faces[t.constant] = self.v * n + self.faces.get(t.constant, 0)

    def text(self, value: Polynomial, tex: bool = False) -> str:
        return formula(value, [self.name], tex=tex)

    def graph(self, tex: bool = False) -> str:
        part, at = self._claim.relative, {self.name: self.orderings[0].first}
        # A subgroup that grows has a constant index, since v is linear too.
        parts = number(self.v.at(at) // part.at(at)) if part.degree else self.v.over(part.constant)
        if part == number(1):
            size = self.text(self.v, tex)
        else:
            factors = (bracketed(self.text(x, tex)) for x in (parts, part))
            times = " × " if self.name == "x" else " x "
            size = (r" \times " if tex else times).join(factors)
        return f"$K_{{{size}}}$" if tex else f"K_({size})"

    def statement(self, tex: bool = False) -> str:
        """Return the theorem, to follow that of the arrays."""

        def maths(value: Polynomial) -> str:
            return f"${self.text(value, tex)}$" if tex else self.text(value)

        faces = listed(
            [f"{maths(count)} faces of size {size}" for size, count in self.faces.items()]
        )
        kind = "" if self._claim.relative == number(1) else "the complete multipartite graph "
        least = " No genus is smaller, as they are triangles." if set(self.faces) == {3} else ""
        return (
            f"For every {bound_text(self._claim.bounds[0], [self.name], tex=tex)}, the array has "
            f"simple, compatible orderings, by which {kind}{self.graph(tex)} embeds in the "
            f"orientable surface of genus {maths(self.genus)}, with {faces}. Each edge lies on a "
            f"face from a row and a face from a column.{least}"
        )

    def values_text(self, data: OrderingsData, tex: bool = False) -> str:
        period = data.period or 1
        bound = Bound(self.name, number(data.first), period, (data.first % period,))
        return bound_text(bound, [self.name], None if data.period else data.first, tex=tex)

    def lines(self, data: OrderingsData) -> tuple[list[LineFormulas], list[LineFormulas]]:
        """Return the orderings of the rows and of the columns, as the check reads them."""

        def formulas(lines: LinesData) -> LineFormulas:
            entries, steps, _ = lines.orders
            whole = lines.orders._replace(
                entries=(lines.number, *entries), steps=(lines.step, *steps)
            )
            run = stretch_run(whole, self._names(data.first, data.period))
            *first, count = (
                self._form(x, data.first, data.period) for x in (*run.first, run.turns)
            )
            line, *rest = (
                x + variable(self.index) * y for x, y in zip(first, run.steps, strict=True)
            )
            return LineFormulas(line, rest, count)

        return list(map(formulas, data.rows)), list(map(formulas, data.columns))

    def orderings_at(self, at: dict[str, int]) -> Orderings:
        data, v, orderings = orderings_for(self.orderings, at[self.name]), self.v.at(at), []
        assert data  # the check leaves out no value
        for side, size in zip(self.lines(data), self._size, strict=False):
            count, lines = size.at(at), {}
            for line, entries, turns in side:
                for point in (at | {self.index: i} for i in range(turns.at(at))):
                    ordering = [least_residues(x.at(point), v) for x in entries]
                    lines[(line.at(point) - 1) % count] = ordering
            orderings += [lines[x] for x in range(count)]
        return orderings

    def _names(self, start: int, period: int) -> dict[str, Poly]:
        return {self.name: Poly({(): start, ("t",): period})}

    def _form(self, x: Poly | str, start: int, period: int) -> Polynomial:
        assert isinstance(x, Poly)  # the log of an array has no letter
        return in_parameter(x, self.name, start, period)

    def written_proof(self) -> Iterator[DocumentPart]:
        """Return the theorem and its proof, to follow those of the arrays."""
        return theorem_with_proof(self.statement(tex=True), self._setting(), self._argument)

    def _setting(self) -> Iterator[DocumentPart]:
        v, (q, r) = self._letters.modulus, self._fresh("qp", "rw")
        text = (
            f"The array is that of the previous theorem, and ${v} = {self.text(self.v, True)}$. An "
            "ordering of a row or a column is a cyclic order of its entries. It is simple if its "
            f"partial sums are distinct modulo ${v}$. The orderings are compatible if the step to "
            "the next entry in the row, and from there to the next in the column, runs through all "
            "the entries in one cycle."
        )
        if self._claim.relative != number(1):
            text += rf" The graph $K_{{{q} \times {r}}}$ has ${q}$ parts of size ${r}$."
        yield Paragraph("", text)

    def _fresh(self, *choices: str) -> list[str]:
        return [letter(free_name(x, [self.name, self.index]), True) for x in choices]

    def _argument(self, _: int) -> Iterator[DocumentPart]:
        v, (a, b) = self._letters.modulus, self._fresh("ac", "bd")
        simple = (
            "If two partial sums of a line agreed, they would cut it into two parts with the sum "
            "$0$. No entry is $0$ or the negative of another, so each part would have at least "
            "three entries."
        )
        if max(self.faces) < 6:
            simple += " No line is so long."
        else:
            simple += (
                " In each ordering below, the sum of each such part is linear in the index. The "
                f"computer reduced it modulo ${v}$, and found that it is never $0$."
            )
        yield Paragraph("Simplicity", simple)
        yield Paragraph(
            "Compatibility",
            f"If ${b}$ follows ${a}$ in a row, call $({a}, -{b})$ a corner. If it does so in a "
            f"column, call $(-{a}, {b})$ one. Each entry and each negative of one starts just one "
            "corner, and two corners in turn make one of the steps above. So the orderings are "
            f"compatible if the corners make one cycle modulo ${v}$, the log. For a log that is "
            "given, two identities show this. Its terms are the entries and their negatives, once "
            "each; and its consecutive pairs, with the last and the first, are the corners. Each "
            "side of an identity is a few arithmetic progressions, which the computer compared for "
            f"all values at once as generating functions. {HOW_TO_READ}",
        )
        for place, data in enumerate(self.orderings):
            yield from self._class(data, place)
        yield from self._surface()

    def _class(self, data: OrderingsData, place: int) -> Iterator[DocumentPart]:
        values, name = self.values_text(data, True), letter(self.name, True)
        chart = {self.name: variable(self.name) * data.period + data.first}
        tex, rows = Typesetter([self.name], self._letters, [chart]), []
        for kind, side in zip(("Row", "Column"), self.lines(data), strict=True):
            for line, entries, turns in side:
                along = Range(self.index, number(0), turns - 1, 1, 0)
                rows.append(
                    [
                        f"{kind} ${tex.formula(line, [self.index])}$",
                        series(tex.entry(x, [self.index]) for x in entries),
                        tex.range(along) if self.index in line.names else "",
                    ]
                )
        start = data.first + data.traced * data.period
        traced = range(data.first, start, data.period) if data.period else [data.first]
        text = (
            f"{reference(f'orders-{place}')} has the orderings, modulo ${self._letters.modulus}$."
        )
        if traced:
            shown = ", ".join(map(str, traced))
            text += (
                f" At ${name} = {shown}$ the corners were followed one by one, and make one cycle."
            )
        if data.period:
            text += f" From ${name} = {start}$ on, the log is that of {reference(f'log-{place}')}."
        yield from [Subheading(f"Case {place + 1}: {values}")] if self.orderings[1:] else ()
        yield Paragraph("", text)
        caption = f"The orderings for {values}."
        yield tex.table(f"orders-{place}", caption, ["Line", "Ordering", "Range"], rows)
        if data.period:
            yield log_table(
                f"log-{place}",
                f"The log for {self.values_text(data._replace(first=start), True)}.",
                [stretch_run(x, self._names(start, data.period)) for x in data.log],
                lambda x: tex.formula(self._form(x, start, data.period)),
            )

    def _surface(self) -> Iterator[DocumentPart]:
        v, (m, n, s, _), (x, g) = self._letters.modulus, self._size, self._fresh("xz", "gh")
        entries, lines = (bracketed(self.text(y, True)) for y in (m * s, m + n))
        yield from [Subheading("The surface")] if self.orderings[1:] else ()
        yield Paragraph(
            "Euler's count",
            rf"Give each ${x}$ in $\mathbb{{Z}}_{{{v}}}$ the log plus ${x}$ as its rotation. By "
            "Theorem 1.1 of Archdeacon, Dinitz, Donovan and Yazıcı (Square integer Heffter arrays "
            f"with empty cells, 2015), this embeds {self.graph(True)}, and each row and column "
            f"gives ${v}$ faces, which are cycles as long as it is. There are ${v}$ vertices, "
            rf"${v} \cdot {entries}$ edges and ${v} \cdot {lines}$ faces. So $2 - 2{g} = "
            rf"{v} \cdot (1 - {entries} + {lines})$, and the genus ${g}$ is "
            f"${self.text(self.genus, True)}$.",
        )


def embedding_program(family: identities.FamilyData, orderings: Sequence[OrderingsData]) -> str:
    """Return the program that proves the arrays and their orderings."""
    lines = [f"{line!r}" for line in check.embedding_theorem_of(family).splitlines(keepends=True)]
    lines[-1] += ","
    classes = (line for data in orderings for line in _orderings_lines(data))
    data = bracketed_lines("FamilyData(", family_data_lines(family), "),")
    data += bracketed_lines("[", classes, "],")
    lines += bracketed_lines("EmbeddingData(", data, "),")
    return program([identities, log_identities, check], bracketed_lines("(", lines, "),"))


def _orderings_lines(data: OrderingsData) -> list[str]:
    lines = [f"first={data.first}, period={data.period}, traced={data.traced},"]
    for name, side in ("rows", data.rows), ("columns", data.columns):
        calls = (
            f"LinesData({x!r}, {step}, StretchData{tuple(orders)!r})," for x, step, orders in side
        )
        lines += bracketed_lines(f"{name}=[", calls, "],")
    lines += bracketed_lines("log=[", log_lines(data.log), "],") if data.log else ()
    return bracketed_lines("OrderingsData(", lines, "),")
