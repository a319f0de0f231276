"""A proof as a paper would give it: the theorem, its formulas, an example and the argument.

`exposition` puts these together for one family. They can also be had one by one, for a theorem
with several cases. The formulas are numbered by statement, as statements may share a line.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from ..._support.wording import listed
from ...errors import FailedCheck
from ...graph import CurrentGraph, cells, shape_of
from ...symbolic.forms import Progression
from ...symbolic.markup import (
    DocumentPart,
    Paragraph,
    PrintedTable,
    ProofEnd,
    ProofStart,
    SmallArray,
    Subheading,
    Theorem,
    reference,
)
from ...symbolic.notation import condition, letter
from ..claim_text import statement_of
from ..faults import holds
from ..instances import Instance
from ..prover.argument import Argument, Formulas
from ..prover.regions import Region
from ..prover.survey import Survey
from ..statements import ENTRY, Blocks, Cells, Claim
from .argument_tables import argument_in
from .typesetting import EmptyRanges, Letters, Typesetter, bracketed, letters_besides, series

UNREFEREED = "This is a computer proof, by currentgraphs, and it has not been refereed."
_MOST_ROWS_DRAWN, _MOST_CELLS_DRAWN, _MOST_BLOCKS_DRAWN = 36, 1300, 12
_ROWS_LISTED, _MOST_ENTRIES_LISTED = 5, 24
_MOST_ENTRIES_OF_AN_EXAMPLE = 1_000_000


def exposition(survey: Survey[Argument]) -> Iterator[DocumentPart]:
    family, claim = survey.family, survey.family.claim
    letters = letters_besides(family.parameters, (x.loop.name for x in family.statements if x.loop))
    tex = Typesetter(claim.parameters, letters)
    statement = statement_of(family.outline, tex=True)
    yield theorem(f"The formulas of {reference('formulas')} give {statement}.")
    yield definition(
        letters,
        [tex.form(x) for x in claim.size or ()],
        tex.form(claim.relative),
        modular=claim.modular,
        shiftable=claim.shiftable,
        globally_simple=claim.globally_simple,
    )
    yield formula_table(family, letters)
    yield from least_example(family)
    yield ProofStart(UNREFEREED)
    yield from argument_of(survey, letters)
    yield ProofEnd()


def theorem(text: str) -> Theorem:
    """The H of H(n;k) is set upright, which keeps it apart from a parameter called H."""
    return Theorem(text.replace("$H(", r"$\mathrm{H}("))


def definition(
    letters: Letters,
    size: Sequence[str],
    relative: str = "1",
    *,
    modular: bool = False,
    shiftable: bool = False,
    globally_simple: bool = False,
) -> Paragraph:
    """What the array must satisfy.

    `size` is m, n, s and t, or is empty for blocks. These and `relative` are TeX, with no dollars.
    """
    array, v = f"${letters.array}$", f"${letters.modulus}$"
    if size:
        m, n, s, t = size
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


def formula_table(
    family: Formulas, letters: Letters, label: str = "formulas", caption: str = "The formulas."
) -> PrintedTable:
    """The statements, numbered from 1."""
    tex = Typesetter(family.claim.parameters, letters)
    empty = EmptyRanges(tex)
    rows = [
        row
        for number, statement in enumerate(family.statements, 1)
        for row in _formula_rows(number, statement, tex, empty)
    ]
    headings = ["No.", "Formula", "Range"] if family.claim.size else ["No.", "Formula"]
    return PrintedTable(label, empty.explained(caption), headings, rows)


def _formula_rows(
    number: int, statement: Cells | Blocks, tex: Typesetter, empty: EmptyRanges
) -> Iterator[list[str]]:
    length = statement.run.length if isinstance(statement, Cells) else statement.length
    loop, index, low = statement.loop, tex.letters.dummy, length * 0
    if loop and loop.values.step == 1:
        index, low = loop.name, loop.values.first
    has_index = not length.equals(1)

    def term(terms: Progression) -> str:
        return tex.form(terms.term(-low), terms.step, index) if has_index else tex.form(terms.first)

    values = ""
    if has_index:
        first, last = tex.form(low), tex.form(low + length - 1)
        values = empty.marked(rf"${first} \le {letter(index, True)} \le {last}$", length)
    if isinstance(statement, Cells):
        (row, column), entries = map(term, statement.run.parts[:2]), statement.run.parts[ENTRY]
        entry = term(entries)
        if entry.startswith("-"):
            entry = f"-{bracketed(term(entries.negated()))}"
        yield [str(number), f"${tex.letters.array}[{row}, {column}] = {entry}$", values]
        return
    block = r"${} \times {}$ block".format(*statement.shape)
    blocks = f"For {values}, a {block}" if has_index else f"One {block}"
    yield [str(number), f"{blocks} with these rows:"]
    yield from (["", f"({series(map(term, row))})"] for row in statement.rows)


def least_example(family: Formulas, label: str = "example") -> Iterator[DocumentPart]:
    """One of the first arrays of a true family, which is checked here. A huge one is left out."""
    points = sorted(product(range(2), repeat=len(family.claim.parameters)), key=sum)
    instances = (Instance(family.claim, family.statements, point) for point in points)
    instance = next((x for x in instances if x.arc_count), None)
    if instance is None or instance.extent > _MOST_ENTRIES_OF_AN_EXAMPLE:
        return
    if not holds(instance):
        raise FailedCheck(f"A family was proved, but its array at {instance.values} is not valid.")
    shapes = dict.fromkeys(x.shape for x in family.statements if isinstance(x, Blocks))
    blocks = [block for shape in shapes for block in instance.blocks(shape)]
    if 0 < len(blocks) <= _MOST_BLOCKS_DRAWN and max(map(max, shapes)) <= _MOST_ROWS_DRAWN:
        yield Paragraph("Example", f"{_giving(instance.values)} these blocks, checked directly.")
        yield from (SmallArray(block.tolist()) for block in blocks)
    else:
        yield from example(instance.graph(), instance.values, label)


def example(
    graph: CurrentGraph, values: Mapping[str, int], label: str = "example", lead: str = "Example"
) -> Iterator[DocumentPart]:
    """An array that the caller has checked: all of it if it is small, or else its first rows."""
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


def argument_of(
    survey: Survey[Argument], letters: Letters, label: str = "formulas"
) -> Iterator[DocumentPart]:
    """The body of the proof of a survey that found no failure and no gap.

    `label` is that of the table of formulas. The labels of the tables here start with it.
    """
    family = survey.family
    regions = [region for region, _ in survey.arguments]
    has_cases = len(regions) + bool(survey.checked) > 1
    if regions:
        cases = " The cases below cover every value." if has_cases else ""
        yield Paragraph("", f"Formulas are cited by their numbers in {reference(label)}.{cases}")
    for number, region in enumerate(regions, 1):
        if has_cases:
            yield Subheading(f"The case {_conditions(family.claim, region)}")
        yield from argument_in(family, region, letters, f"{label}-{number}")
    if survey.checked:
        if has_cases:
            yield Subheading("The remaining values")
        points = (survey.instance(point).values.values() for point in sorted(survey.checked))
        yield Paragraph("", _checked(family.parameters, points))


def _conditions(claim: Claim, region: Region) -> str:
    conditions = []
    for x, least in zip(region.case.narrowed(claim.parameters), region.least, strict=True):
        top = None if region.top is None else x.value(region.top)
        conditions.append(condition(x._replace(least=x.value(least)), top, tex=True))
    return listed(conditions)


def _checked(names: Sequence[str], points: Iterable[Iterable[int]]) -> str:
    checked = "array was built, and every condition was checked on it directly."
    if not names:
        return f"The {checked}"
    brackets = "{}" if len(names) == 1 else "({})"
    letters = [letter(name, True) for name in names]
    name, *values = (brackets.format(", ".join(map(str, x))) for x in [letters, *points])
    values = [f"${name} = {values[0]}$", *(f"${x}$" for x in values[1:])]
    return f"For {listed(values, len(values))} the {checked}"
