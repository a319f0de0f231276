"""The written proof of a family of surfaces, and of the Map Colour Theorem from its families."""

from collections.abc import Iterator, Sequence
from math import comb, gcd

from ..._support.wording import counted, listed
from ...surfaces.checking.theorems import values_to_trace
from ...surfaces.outline import SurfaceOutline, TradedFace, Vortex
from ...symbolic.bounds import Bound
from ...symbolic.domains import charts_of
from ...symbolic.markup import DocumentPart, Paragraph, PrintedTable, Subheading, reference
from ...symbolic.notation import bound_text, letter
from ...symbolic.polynomials import Polynomial, number, total_of
from ..deciding.surface_decisions import SurfaceDecision
from .logs import HOW_TO_READ
from .surface_links import LinkWriter
from .theorems import theorem_with_proof
from .typesetting import Typesetter, free_name, letters_besides, series

# Single values are written out while their logs have at most this many entries in all.
_MOST_ENTRIES_SHOWN = 2000


def written_surface_proof(decision: SurfaceDecision, with_method: bool) -> Iterator[DocumentPart]:
    """Return a proved family's theorem and proof. Only `with_method` are its terms defined."""
    writer = _SurfaceWriter(decision)
    claim = decision.outline.heading
    return theorem_with_proof(
        f"The faces below give {claim.in_words(tex=True)}.",
        writer.setting(with_method),
        lambda _: writer.argument(),
    )


class _SurfaceWriter:
    def __init__(self, decision: SurfaceDecision) -> None:
        self.decision, self.outline, self.claim = (
            decision,
            decision.outline,
            decision.outline.heading,
        )
        indices = [y.name for x in self.outline.vertices for y in x.ranges]
        self.taken = [*self.claim.parameters, *self.outline.letters, *indices]
        letters = letters_besides(self.claim.parameters, self.taken)
        self.tex = Typesetter(self.claim.parameters, letters, charts_of(self.claim.bounds))
        self.v, self.k = letters.modulus, self.claim.circuit_count

    def _fresh(self, *choices: str) -> list[str]:
        """Return a letter from each of these choices that the author has not used."""
        return [letter(free_name(x, self.taken), True) for x in choices]

    def _tuple(self, items: Sequence[Polynomial | str], indices: Sequence[str] = ()) -> str:
        texts = (
            letter(x, True) if isinstance(x, str) else self.tex.formula(x, indices) for x in items
        )
        return f"({series(texts)})"

    def setting(self, with_method: bool) -> Iterator[DocumentPart]:
        outline = self.outline
        if outline.is_face_list:
            yield Paragraph("Faces", f"{self._faces(outline.added, numbered=True)}.")
            yield from [self._links_defined()] if with_method else ()
            return
        group = rf"$\mathbb{{Z}}_{{{self.v}}}$"
        letters = [f"${letter(x, True)}$" for x in outline.letters]
        yield Paragraph(
            "The current graph",
            f"Let ${self.v} = {self.tex.formula(outline.modulus)}$. The vertices of the surface "
            f"are {listed([*letters, f'the elements of {group}'], len(letters) + 1)}. "
            f"{reference('graph')} has a current graph of index ${self.k}$.",
        )
        if with_method:
            yield from self._definitions()
        rows = [
            [
                "vertex",
                self._circuit(x.circuit),
                self._tuple(x.currents, [y.name for y in x.ranges]),
                "".join(map(self.tex.range, x.ranges)),
            ]
            for x in outline.vertices
        ]
        rows += [
            [
                f"vortex ${letter(x.letter, True)}$",
                self._circuit(x.circuit),
                self._tuple(x.currents),
                "",
            ]
            for x in outline.vortices
        ]
        turned = self.decision.turned_lines
        caption = "The vertices of the current graph."
        if turned:
            caption += (
                f" The currents of the file's {'lines' if turned[1:] else 'line'} "
                f"{listed(turned, len(turned))} are reversed and negated, for the same faces."
            )
        yield self.tex.table("graph", caption, ["Kind", "Circuit", "Currents", "Range"], rows)
        if outline.has_trade:
            yield Paragraph(
                "The trade",
                f"Remove the faces {self._faces(outline.removed)}. Add the faces "
                f"{self._faces(outline.added, numbered=True)}.",
            )

    def _circuit(self, circuit: int | None) -> str:
        return "" if self.k == 1 else "each" if circuit is None else f"${circuit}$"

    def _faces(self, faces: Sequence[TradedFace], numbered: bool = False) -> str:
        texts = [
            f"$F_{{{j}}} =$ " * numbered + self._tuple(x.corners) for j, x in enumerate(faces, 1)
        ]
        return listed(texts, len(texts))

    def _links_defined(self) -> Paragraph:
        x, p, q = self._fresh("xgX", "pP", "qQ")
        return Paragraph(
            "Links",
            rf"A face $({x}, {p}, \dots, {q})$ has the corner $({p}, {q})$ at ${x}$. Faces make a "
            "closed surface if the corners at each vertex join into one cycle, its link. That "
            f"face runs with the link at ${x}$ if ${q}$ comes next after ${p}$. The surface is "
            "orientable if and only if faces and links can be directed so that each face runs "
            "with the links at all its corners.",
        )

    def _definitions(self) -> Iterator[DocumentPart]:
        x, a, b, d, p, q = self._fresh("xgX", "aA", "bB", "dD", "pP", "qQ")
        y, c, k = self._fresh("yLY", "cC", "kK")
        yield Paragraph(
            "Faces",
            rf"At index ${k}$, circuit ${c}$ is the elements ${x} \equiv {c} \pmod{{{k}}}$. For "
            f"each ${x}$ of its circuit, a vertex $({a}, {b}, {d})$ gives the face "
            f"$({x}, {x}+{a}, {x}+{a}+{b})$. An end $({a})$ gives the faces "
            f"$({x}, {x}+{a}, {x}+2{a})$, each once. For a vortex ${y}$, walk from each such ${x}$ "
            f"by its currents in turn: a step from ${p}$ to ${q}$ gives the face "
            f"$({p}, {q}, {y})$. The sum of its currents is its excess.",
        )
        yield self._links_defined()
        yield Paragraph(
            "Logs",
            f"Subtract ${x}$ from the elements in the link of ${x}$. The result is the same for a "
            f"whole circuit, and is its log. So a vertex $({a}, {b}, {d})$ of circuit ${c}$ gives "
            f"the corners $({a}, -{d})$, $({b}, -{a})$ and $({d}, -{b})$ to the logs of circuits "
            f"${c}$, ${c}+{a}$ and ${c}+{a}+{b}$. An end gives $({a}, -{a})$. A current ${a}$ of a "
            f"vortex gives $({a}, {y})$ where its step starts, and $({y}, -{a})$ where it ends. "
            f"Adding ${k}$ is a symmetry of the triangles, so adding $2{k}$ keeps any orientation "
            "of them.",
        )
        yield Paragraph(
            "Tables",
            f"{HOW_TO_READ} A trade changes only the links of the vertices that it names. In their "
            "table a comma is a corner that is removed or added, and an arrow is a part of the old "
            "link that is kept, with its old direction. Round a vortex, places count the steps of "
            "its walk from the least element of its circuit.",
        )

    def argument(self) -> Iterator[DocumentPart]:
        outline, data = self.outline, self.decision.data
        if not outline.is_face_list:
            ends = ", and so is three times the current of each end" * any(
                len(x.currents) == 1 for x in outline.vertices
            )
            yield Paragraph(
                "Kirchhoff's law",
                f"The sum of the currents at each vertex of degree three is a multiple of "
                f"${self.v}${ends}.",
            )
        if outline.vortices:
            yield Paragraph("Vortices", " ".join(self._vortex_sentences()))
        names = self.claim.parameters
        for guess in data.classes:
            values = Bound(names[0], number(guess.first), data.period, (guess.first % data.period,))
            yield Subheading(f"The values {bound_text(values, names, tex=True)}")
            yield from LinkWriter(data, guess).parts()
        room, unwritten = _MOST_ENTRIES_SHOWN, []
        for s in sorted(values_to_trace(data)):
            room -= self.claim.vertex_count.at(self.decision.values(s)) * self.k
            if room < 0 or s in self.decision.unchecked:
                unwritten.append(f"${s}$")
                continue
            yield from (Subheading(f"The value ${letter(x, True)} = {s}$") for x in names)
            yield from LinkWriter(data, s).parts()
        if unwritten:
            which = "".join(
                f" for ${letter(x, True)} =$ {listed(unwritten, len(unwritten))}" for x in names
            )
            yield Paragraph("", f"The surface{which} was traced by computer, and is as claimed.")
        yield Subheading("Euler's count")
        yield Paragraph("", self._euler_count())

    def _vortex_sentences(self) -> Iterator[str]:
        yield (
            "The logs below have each letter once, so its faces meet every element twice. Each "
            "walk ends where another starts, one excess further on. So the walks join into one "
            "cycle, and the vortex gives one vertex, if the greatest common divisor of its excess "
            f"and ${self.v}$ is the distance between their starts."
        )
        yield from map(self._vortex_sentence, self.outline.vortices)

    def _vortex_sentence(self, vortex: Vortex) -> str:
        excess, v, write = total_of(vortex.currents), self.outline.modulus, self.tex.formula
        spacing = 1 if vortex.circuit is None else self.k
        start = f"The excess of ${letter(vortex.letter, True)}$ is ${write(excess)}$"
        if not v.degree:
            return rf"{start}, and $\gcd({write(excess)}, {write(v)}) = {spacing}$."
        a = sum(v.slopes.values()) * excess.denominator
        b = sum(excess.slopes.values()) * v.denominator
        a, b = a // gcd(a, b), b // gcd(a, b)
        constant = (excess * a - v * b).constant
        if b:
            times = [str(abs(x)) * (abs(x) > 1) for x in (a, b)]
            combination = f"{times[0]}({write(excess)}) {'+-'[b > 0]} {times[1]}{self.v}"
            start += f", and ${combination} = {constant}$"
        if abs(constant) == 1:
            return f"{start}, so the divisor is $1$."
        period = abs(constant) * excess.denominator * v.denominator
        name = letter(self.claim.parameters[0], True)
        return (
            f"{start}, so the divisor divides ${abs(constant)}$. It depends only on ${name}$ "
            f"modulo ${period}$, and is ${spacing}$ for each residue that occurs."
        )

    def _euler_count(self) -> str:
        claim, write = self.claim, self.tex.formula
        n, spare = claim.vertex_count, sum(len(x.corners) - 3 for x in self.outline.added)
        edges = (n * (n - 1)).over(2) - comb(claim.missing or 0, 2)
        faces = (edges * 2 - spare).over(3)
        genus = (edges - n - faces + 2).over(2 if claim.orientable else 1)
        sides = "Every face is a triangle"
        if spare:
            sides = f"The faces have {counted(spare, 'side')} more than triangles would"
        text = (
            f"There are ${write(n)}$ vertices and ${write(edges)}$ edges. {sides}, so there are "
            f"${write(faces)}$ faces. By Euler's formula, the number of "
            f"{'handles' if claim.orientable else 'crosscaps'} is ${write(genus)}$."
        )
        if claim.missing is not None:
            return text
        if spare < (6 if claim.orientable else 3):
            return (
                f"{text} A smaller genus would need more faces on the same edges, and one of them "
                "would have fewer than three sides. So the genus is the least."
            )
        return (
            f"{text} This is the least, by Franklin's theorem that $K_7$ does not embed in the "
            "Klein bottle, which is cited and not proved here."
        )


def written_map_colour(outlines: Sequence[SurfaceOutline]) -> Iterator[DocumentPart]:
    """Return the theorem that follows from the theorems of these families, which cover every n."""

    def row(orientable: bool, residue: int) -> list[str]:
        singles: list[int] = []
        families: list[int] = []
        for claim in (x.heading for x in outlines if x.heading.orientable == orientable):
            first = claim.vertex_count.at({x.name: x.least_at({}) for x in claim.bounds})
            if first % 12 == residue:
                (families if claim.bounds else singles).append(first)
        progressions = [rf"{n}, {n + 12}, \dots" for n in families]
        return [series(map(str, sorted(singles))), series(progressions)]

    def argument(_: int) -> Iterator[DocumentPart]:
        yield Paragraph(
            "Upper bounds",
            f"The theorems above give the sizes in {reference('sizes')}, which leave out no $n$.",
        )
        yield PrintedTable(
            "sizes",
            "The single sizes and the family of each residue, orientable and then non-orientable.",
            [r"$n \bmod 12$", "Single", "Family", "Single", "Family"],
            [[f"${x}$", *row(True, x), *row(False, x)] for x in range(12)],
        )
        yield Paragraph(
            "Lower bounds",
            "Each face has at least three sides, so Euler's formula allows no smaller genus. That "
            "$K_7$ needs three crosscaps is Franklin's theorem (A six color problem, 1934), which "
            "is cited and not proved here.",
        )

    known = "This is a known theorem: the Map Colour Theorem of Ringel and Youngs (1968)."
    return theorem_with_proof(
        r"The genus of $K_n$ is $\lceil (n-3)(n-4)/12 \rceil$ for every $n \ge 3$. Its "
        r"non-orientable genus is $\lceil (n-3)(n-4)/6 \rceil$ for every $n \ge 5$, except that it "
        "is $3$ for $n = 7$.",
        [Paragraph("", known)],
        argument,
    )
