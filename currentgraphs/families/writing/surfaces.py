"""The written proof of a family of surfaces, and of the Map Colour Theorem from its families."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from math import comb, gcd

from ..._support.wording import counted, listed
from ...surfaces.checking.current_graphs import ClassData
from ...surfaces.checking.theorems import values_to_trace
from ...surfaces.outline import SurfaceOutline, TradedFace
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


def written_surface_proof(decision: SurfaceDecision, defined: set[str]) -> Iterator[DocumentPart]:
    """Return a proved family's theorem and proof. `defined` has the terms that need no definition.

    The terms that this proof defines are added to it.
    """
    writer = _SurfaceWriter(decision)
    return theorem_with_proof(
        f"The faces below give {decision.outline.heading.in_words(tex=True)}.",
        writer.setting(defined),
        lambda _: writer.argument(),
    )


class _SurfaceWriter:
    def __init__(self, decision: SurfaceDecision) -> None:
        self.decision, self.outline = decision, decision.outline
        self.claim = self.outline.heading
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

    def setting(self, defined: set[str]) -> Iterator[DocumentPart]:
        if self.outline.is_face_list:
            yield Paragraph("Faces", f"{self._faces(self.outline.added, numbered=True)}.")
        else:
            yield from self._current_graph()
        for paragraph in self._definitions():
            if paragraph.lead not in defined:
                defined.add(paragraph.lead)
                yield paragraph

    def _current_graph(self) -> Iterator[DocumentPart]:
        outline = self.outline
        group = rf"$\mathbb{{Z}}_{{{self.v}}}$"
        letters = [f"${letter(x, True)}$" for x in outline.letters]
        yield Paragraph(
            "The current graph",
            f"Let ${self.v} = {self.tex.formula(outline.modulus)}$. The vertices of the surface "
            f"are {listed([*letters, f'the elements of {group}'], len(letters) + 1)}. "
            f"{reference('graph')} has a current graph of index ${self.k}$.",
        )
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
            removed, added = self._faces(outline.removed), self._faces(outline.added, numbered=True)
            yield Paragraph("The trade", f"Remove {removed}. Add {added}.")

    def _circuit(self, circuit: int | None) -> str:
        return "" if self.k == 1 else "each" if circuit is None else f"${circuit}$"

    def _faces(self, faces: Sequence[TradedFace], numbered: bool = False) -> str:
        texts = [
            f"$F_{{{j}}} =$ " * numbered + self._tuple(x.corners) for j, x in enumerate(faces, 1)
        ]
        return listed(texts, len(texts))

    def _definitions(self) -> Iterator[Paragraph]:
        """Return a paragraph for each term that this proof uses."""
        outline = self.outline
        x, a, b, d, p, q = self._fresh("xgX", "aA", "bB", "dD", "pP", "qQ")
        y, c, k = self._fresh("yLY", "cC", "kK")
        yield Paragraph(
            "Links",
            rf"A face $({x}, {p}, \dots, {q})$ has the corner $({p}, {q})$ at ${x}$. Faces make a "
            "closed surface if the corners at each vertex join into one cycle, its link. That "
            f"face runs with the link at ${x}$ if ${q}$ comes next after ${p}$. The surface is "
            "orientable if and only if faces and links can be directed so that each face runs "
            "with the links at all its corners.",
        )
        if outline.is_face_list:
            return
        yield Paragraph(
            "Triangles and logs",
            f"A vertex $({a}, {b}, {d})$ gives the face $({x}, {x}+{a}, {x}+{a}+{b})$ for each "
            f"element ${x}$. The log of ${x}$ is its link, with ${x}$ subtracted from each "
            f"element. So the vertex gives the logs the corners $({a}, -{d})$, $({b}, -{a})$ and "
            f"$({d}, -{b})$. Elements that agree modulo the index have the same log.",
        )
        if self._has_ends:
            yield Paragraph(
                "Ends",
                f"A vertex $({a})$ is an end. It gives the faces $({x}, {x}+{a}, {x}+2{a})$, each "
                f"once, and so the corner $({a}, -{a})$.",
            )
        if outline.vortices:
            yield Paragraph(
                "Letters",
                f"For a vortex ${y}$, walk from each element by its currents in turn. A step by "
                f"${a}$ from ${p}$ to ${q}$ gives the face $({p}, {q}, {y})$, and so the corner "
                f"$({a}, {y})$ in the log of ${p}$ and $({y}, -{a})$ in that of ${q}$. The sum of "
                "the currents is the excess.",
            )
        if self.k > 1:
            yield Paragraph(
                "Circuits",
                rf"At index ${k}$, circuit ${c}$ is the elements ${x} \equiv {c} \pmod{{{k}}}$. "
                "A row of the current graph that names a circuit starts only from its elements. "
                f"So the three corners of a vertex $({a}, {b}, {d})$ of circuit ${c}$ lie in the "
                f"logs of circuits ${c}$, ${c}+{a}$ and ${c}+{a}+{b}$.",
            )
        if self.decision.data.classes:
            yield Paragraph("Tables of logs", HOW_TO_READ)
        if outline.has_trade:
            yield Paragraph(
                "Tables of links",
                "A trade changes only the links of the vertices that it names. In their table, a "
                "comma is a corner that is removed or added. An arrow is a part of the old link "
                "that is kept, with its old direction. Round an element, places count along its "
                "log from $0$. Round a letter, they count the steps of its walk from the least "
                "element at which the walk may start.",
            )

    @property
    def _has_ends(self) -> bool:
        return any(len(x.currents) == 1 for x in self.outline.vertices)

    def argument(self) -> Iterator[DocumentPart]:
        outline, data = self.outline, self.decision.data
        if not outline.is_face_list:
            ends = ", and so is three times the current of each end" * self._has_ends
            yield Paragraph(
                "Kirchhoff's law",
                f"The sum of the currents at each vertex of degree three is a multiple of "
                f"${self.v}${ends}.",
            )
        if outline.vortices:
            yield Paragraph("Vortices", " ".join(self._vortex_sentences()))
        names = self.claim.parameters
        yield from self._classes()
        room, unwritten = _MOST_ENTRIES_SHOWN, []
        for s in sorted(values_to_trace(data)):
            room -= self.claim.vertex_count.at(self.decision.values(s)) * self.k
            if room < 0 or s in self.decision.unchecked:
                unwritten.append(f"${s}$")
                continue
            yield from (Subheading(f"The value ${letter(x, True)} = {s}$") for x in names)
            yield from LinkWriter(data, s).parts(f"value{s}")
        if unwritten:
            which = "".join(
                f" for ${letter(x, True)} =$ {listed(unwritten, len(unwritten))}" for x in names
            )
            yield Paragraph("", f"The surface{which} was traced by computer, and is as claimed.")
        yield Subheading("Euler's count")
        yield Paragraph("", self._euler_count())

    def _classes(self) -> Iterator[DocumentPart]:
        """Return the argument for the classes. Those that would read the same are given once."""
        data, alike = self.decision.data, defaultdict(list)
        for guess in data.classes:
            alike[repr([*LinkWriter(data, guess).parts("")])].append(guess)
        for guesses in alike.values():
            values = listed(self._values_of(guesses), len(guesses), "and also")
            yield Subheading(f"The values {values}")
            yield from LinkWriter(data, guesses[0]).parts(f"class{guesses[0].first}")

    def _values_of(self, guesses: Sequence[ClassData]) -> list[str]:
        """Return texts such as "s ≥ 6" that together describe exactly these classes."""
        period, firsts = self.decision.data.period, sorted(x.first for x in guesses)
        if firsts[-1] - firsts[0] >= period:
            return [text for x in guesses for text in self._values_of([x])]
        residues, names = {x % period for x in firsts}, self.claim.parameters
        modulus = next(m for m in count(1) if {(x + m) % period for x in residues} == residues)
        reduced = tuple(sorted({x % modulus for x in residues}))
        return [bound_text(Bound(names[0], number(firsts[0]), modulus, reduced), names, tex=True)]

    def _vortex_sentences(self) -> Iterator[str]:
        yield (
            "The logs below have each letter once, so its faces meet every element twice. Each "
            "walk ends where another starts, one excess further on. So the walks join into one "
            "cycle, and the vortex gives one vertex, if the greatest common divisor of its excess "
            f"and ${self.v}$ is the distance between their starts."
        )
        alike = defaultdict(list)
        for x in self.outline.vortices:
            spacing = 1 if x.circuit is None else self.k
            alike[total_of(x.currents), spacing].append(f"${letter(x.letter, True)}$")
        for (excess, spacing), letters in alike.items():
            subject = ("each of " if letters[1:] else "") + listed(letters, len(letters))
            yield self._vortex_sentence(subject, excess, spacing)

    def _vortex_sentence(self, subject: str, excess: Polynomial, spacing: int) -> str:
        v, write = self.outline.modulus, self.tex.formula
        start = f"The excess of {subject} is ${write(excess)}$"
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
        if not b and abs(constant) == spacing:
            return f"{start}, which divides ${self.v}$, so the divisor is ${spacing}$."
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
        if genus == number(1):
            return f"{text} No non-orientable surface has fewer."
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
