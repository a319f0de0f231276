"""The written proof of a family of arrays: its definitions, formulas, example and cases.

The formulas are numbered by statement, as statements may share a line of the file.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product

import numpy as np

from ..._support.wording import listed
from ...graph import cells, shape_of
from ...symbolic.domains import variables_of, with_aliases
from ...symbolic.kernel import Unproved
from ...symbolic.markup import (
    DocumentPart,
    Paragraph,
    PrintedTable,
    SmallArray,
    Subheading,
    reference,
)
from ...symbolic.notation import bound_text, letter
from ..claim_text import statement_of
from ..deciding.decisions import Decision
from ..family import Family, instance_at, part_of
from ..faults import checked
from ..instances import Instance
from ..linear import Piece, substituted_statement
from ..outline import Formula, Heading, Outline, Statement
from ..prover.argument import Argument
from ..prover.survey import Survey
from ..statements import Blocks
from .diagonal_argument import argument_on_diagonals
from .identity_argument import identities_of, method_of_identities
from .interval_argument import argument_on_intervals
from .shifted_copies import ShiftedCopies
from .theorems import theorem_with_proof, upright, with_aliases_text
from .turns import Turns
from .typesetting import Letters, Typesetter, free_name, letters_besides, series

_MOST_ROWS_DRAWN, _MOST_CELLS_DRAWN, _MOST_BLOCKS_DRAWN = 36, 1300, 12
_ROWS_LISTED, _MOST_ENTRIES_LISTED = 5, 24
_MOST_ENTRIES_OF_AN_EXAMPLE = 1_000_000


def written_proof(decision: Decision) -> Iterator[DocumentPart]:
    """Return the theorem of a proved family, and its proof."""
    family, writer = decision.family, _ArrayProofWriter(decision)
    cases = family.outline.cases
    source = "in the cases of the proof" if cases[1:] else f"of {reference('formulas-0')}"
    statement = f"The formulas {source} give {statement_of(family.outline, tex=True)}."
    return theorem_with_proof(statement, writer.setting(), writer.case, cases, family.parameters)


class _ArrayProofWriter:
    """Writes the proof of a family of arrays. A lemma is given the outer proof's `letters`."""

    def __init__(self, decision: Decision, letters: Letters | None = None) -> None:
        self._decision, self._family = decision, decision.family
        self._heading, self._cases = decision.family.outline
        aliases = [name for case in self._cases for name, _ in case.aliases]
        self._names = [*self._heading.parameters, *aliases]
        self._indices = [x.name for case in self._cases for y in case.statements for x in y.ranges]
        self._letters = letters or letters_besides(self._names, self._indices)
        self._is_method_explained = False

    def setting(self) -> Iterator[DocumentPart]:
        yield definition(self._heading, self._typesetter(0))
        if not self._cases[1:]:
            aliases = with_aliases_text(self._cases[0], self._heading.parameters)
            yield self._formulas(0, "formulas-0", f"The formulas{aliases}.")
        # The array of a case with one value is shown in the proof.
        if not any(map(_is_one_small_array, self._family.pieces)):
            yield from least_example(self._family)

    def case(self, place: int) -> Iterator[DocumentPart]:
        label, pieces = f"formulas-{place}", (x for x in self._family.pieces if x.number == place)
        if self._cases[1:] and not all(map(_is_one_small_array, pieces)):
            yield self._formulas(place, label, f"The formulas of case {place + 1}.")
        yield from self._argument(place, label, label)

    def _argument(self, place: int, formulas: str, label: str) -> Iterable[DocumentPart]:
        """Return the first argument that applies. The last is the hardest to follow by hand.

        `formulas` is the label of the table of formulas, and the other labels start with `label`.
        """
        pairs = zip(self._family.pieces, self._decision.surveys, strict=True)
        pieces = [(piece, survey) for piece, survey in pairs if piece.number == place]
        surveys = [(piece, survey) for piece, survey in pieces if survey and not survey.gap]
        if len(surveys) == len(pieces):
            return self._by_intervals(surveys, formulas, label)
        with suppress(Unproved):
            turns = Turns(self._heading, self._statements(place), self._typesetter(place))
            with suppress(Unproved):
                return argument_on_diagonals(turns, formulas, label)
            return self._by_copies(turns, ShiftedCopies(turns, self._cases[place]), formulas)
        return self._by_identities(place, formulas, label)

    def _by_intervals(
        self, surveys: Sequence[tuple[Piece, Survey[Argument]]], formulas: str, label: str
    ) -> Iterator[DocumentPart]:
        for count, (piece, survey) in enumerate(surveys):
            own = f"{label}-{count}"
            if _is_one_small_array(piece):
                yield from _example(instance_at(self._family.outline, piece.values(())), own, "")
                continue
            if not self._family.is_linear:
                yield Paragraph("", f"Let {_values_text(piece, survey.family)}.")
            yield from argument_on_intervals(survey, self._letters, formulas, own)

    def _by_copies(self, turns: Turns, copies: ShiftedCopies, label: str) -> Iterator[DocumentPart]:
        array = letter(free_name("BCDE", [*self._names, *self._indices, self._letters.array]), True)
        yield turns.definitions(label)
        yield from copies.paragraphs(array)
        yield Subheading(f"The array ${array}$")
        yield Paragraph(
            "", "It is the first turn without its shift, and is needed only if there is a turn."
        )
        letters = self._letters._replace(array=array)
        yield from self._lemma(copies.copied, letters, f"{label}-copied")
        if copies.rest:
            yield Subheading("The formulas outside the loop")
            # They keep their numbers if they come first, and then need no table of their own.
            in_loop = list(map(turns.is_looped, turns.formulas))
            cited = label if in_loop == sorted(in_loop) else ""
            yield from self._lemma(copies.rest, self._letters, f"{label}-rest", cited)

    def _lemma(
        self, outline: Outline, letters: Letters, label: str, formulas: str = ""
    ) -> Iterator[DocumentPart]:
        """Return the claim and proof of a smaller family, with a table unless one is cited."""
        writer = _ArrayProofWriter(Decision(part_of(self._family.text, outline)), letters)
        source = (
            "The formulas outside the loop" if formulas else f"The formulas of {reference(label)}"
        )
        yield Paragraph("Claim", upright(f"{source} give {statement_of(outline, tex=True)}."))
        if not formulas:
            yield writer._formulas(0, label, "The formulas of the claim.")
        yield from writer._argument(0, formulas or label, label)

    def _by_identities(self, place: int, formulas: str, label: str) -> Iterator[DocumentPart]:
        tex, record = self._typesetter(place), self._decision.of_case(place)
        assert not isinstance(record, str)  # one of the provers has proved each case
        if not self._is_method_explained:
            self._is_method_explained = True
            yield from method_of_identities(self._heading, tex)
        yield from identities_of(self._statements(place), record, tex, formulas, label)

    def _typesetter(self, place: int) -> Typesetter:
        case = self._cases[place]
        charts = [with_aliases(x.chart, case) for x in self._family.pieces if x.number == place]
        names = [*self._heading.parameters, *(name for name, _ in case.aliases)]
        return Typesetter(names, self._letters, charts)

    def _statements(self, place: int) -> list[Statement]:
        """Return the statements of a case. An index with one value is replaced by that value."""
        statements = []
        for statement in self._cases[place].statements:
            fixed = {x.name: x.first for x in statement.ranges if x.first == x.last}
            ranges = tuple(x for x in statement.ranges if x.name not in fixed)
            statements.append(substituted_statement(statement._replace(ranges=ranges), fixed))
        return statements

    def _formulas(self, place: int, label: str, caption: str) -> PrintedTable:
        tex, rows = self._typesetter(place), []
        for count, statement in enumerate(self._statements(place), 1):
            indices = [x.name for x in statement.ranges]
            ranges = ", ".join(map(tex.range, statement.ranges))
            if isinstance(statement, Formula):
                row, column = (tex.formula(x, indices) for x in statement[:2])
                entry = tex.entry(statement.entry, indices)
                rows.append(
                    [str(count), f"${tex.letters.array}[{row}, {column}] = {entry}$", ranges]
                )
            else:
                rows.append([str(count), "A block with these rows:", ranges])
                for entries in statement.rows:
                    rows.append(["", f"({series(tex.entry(x, indices) for x in entries)})", ""])
        return tex.table(label, caption, ["No.", "Formula", "Range"], rows)


def _is_one_small_array(piece: Piece) -> bool:
    size = piece.outline and not variables_of(piece.chart) and piece.outline.heading.size
    return bool(size and size[0].constant <= _MOST_ROWS_DRAWN)


def _values_text(piece: Piece, part: Family) -> str:
    """Return the values that the piece fixes, and then the bounds of those that vary."""
    fixed = [f"${letter(a, True)} = {x.constant}$" for a, x in piece.chart.items() if not x.degree]
    return listed([*fixed, *(bound_text(x, (), tex=True) for x in part.outline.heading.bounds)])


def definition(heading: Heading, tex: Typesetter) -> Paragraph:
    """Return what the array must satisfy."""
    _, size, order, modular, shiftable, globally_simple = heading
    letters, relative = tex.letters, tex.formula(order)
    array, v = f"${letters.array}$", f"${letters.modulus}$"
    if size:
        m, n, s, t = map(tex.formula, size)
        columns = "column" if s == t else f"${t}$ in each column"
        text = [
            f"Here {array} is an array with ${m}$ rows and ${n}$ columns, whose indices start at "
            "$1$ and wrap round. A formula with an empty range fills nothing."
        ]
        counts = [
            f"No cell is filled twice, and there are ${s}$ filled cells in each row and {columns}."
        ]
    else:
        text = [
            "Here the blocks are set down the diagonal of an array, in the order given. A formula "
            "with an empty range gives no block."
        ]
        counts = []
    if modular or globally_simple or relative != "1":
        text.append(f"Let {v} be twice the number of entries, plus ${relative}$.")
    text += ["The theorem says the following.", *counts]
    if modular:
        text.append(
            f"Each row and column sums to $0$ modulo {v}. The representative of an entry is the "
            f"integer of least absolute value that is congruent to it modulo {v}."
        )
    else:
        text.append("Each row and column sums to $0$.")
    values = f"The absolute values of the {'representatives' if modular else 'entries'} are"
    if relative == "1":
        text.append(f"{values} the integers from $1$ to the number of entries, once each.")
    else:
        divisor = relative if len(relative) == 1 or relative.isdigit() else f"({relative})"
        text.append(
            f"{values} the integers from $1$ to ${letters.modulus}/2$ that are not multiples of "
            f"${letters.modulus}/{divisor}$, once each."
        )
    if shiftable:
        signs = ", where an entry has the sign of its representative" if modular else ""
        text.append(f"Each row and column has as many positive as negative entries{signs}.")
    if globally_simple:
        text.append(
            "The partial sums of each row, from the left, and of each column, from the top, are "
            f"distinct modulo {v}."
        )
    return Paragraph("", " ".join(text))


def least_example(family: Family) -> Iterator[DocumentPart]:
    """Return one of the first arrays of a true family."""
    starts = (
        (sum(point), piece.values(point))
        for piece in family.pieces
        for point in product(range(2), repeat=len(variables_of(piece.chart)))
    )
    for _, values in sorted(starts, key=lambda start: (start[0], *start[1].values())):
        if (instance := instance_at(family.outline, values)).arc_count:
            yield from _example(instance, "example", "Example")
            return


def _example(instance: Instance, label: str, lead: str) -> Iterator[DocumentPart]:
    """Check an array, and show its blocks, its grid or its first rows. A huge one is left out."""
    if instance.extent > _MOST_ENTRIES_OF_AN_EXAMPLE:
        return
    graph, values = checked(instance), instance.values
    shapes = dict.fromkeys(x.shape for x in instance.statements if isinstance(x, Blocks))
    blocks = [block for shape in shapes for block in instance.blocks(shape)]
    if 0 < len(blocks) <= _MOST_BLOCKS_DRAWN and max(map(max, shapes)) <= _MOST_ROWS_DRAWN:
        yield Paragraph(lead, f"{_giving(values)} these blocks, checked directly.")
        yield from (SmallArray(block.tolist()) for block in blocks)
        return
    (m, n), (rows, columns, entries) = shape_of(graph), cells(graph)
    if m <= _MOST_ROWS_DRAWN and m * n <= _MOST_CELLS_DRAWN:
        grid = np.full((m, n), None)
        grid[rows, columns] = entries
        yield Paragraph(lead, f"{_giving(values)} this array, which was checked directly.")
        yield SmallArray(grid.tolist())
        return
    yield Paragraph(
        lead,
        rf"{_giving(values)} a ${m} \times {n}$ array, which was checked directly. "
        f"{reference(label)} shows how it starts.",
    )
    table = []
    for row in range(min(m, _ROWS_LISTED)):
        arcs = np.flatnonzero(rows == row)
        shown = arcs[np.argsort(columns[arcs])][:_MOST_ENTRIES_LISTED]
        rest = [r"\dots"] if len(shown) < len(arcs) else []
        lists = (series([*map(str, x[shown]), *rest]) for x in (columns + 1, entries))
        table.append([f"${row + 1}$", *lists])
    yield PrintedTable(
        label, "The first rows of the example.", ["Row", "Columns", "Entries"], table
    )


def _giving(values: Mapping[str, int]) -> str:
    given = listed([f"${letter(name, True)} = {x}$" for name, x in values.items()])
    return f"For {given} the formulas give" if values else "The formulas give"
