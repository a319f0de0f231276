"""The argument for one region, written out: each kind of row and column, and the support."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...symbolic.forms import Form, Progression
from ...symbolic.markup import DocumentPart, Paragraph, PrintedTable, reference
from ..prover.argument import Argument, Formulas, SummedLines, argue, laid_out
from ..prover.quadratics import quotient, sum_of_products
from ..prover.regions import Budget, Region
from ..prover.support import SUBGROUP, representatives
from ..statements import COLUMN, ENTRY, ROW, Blocks, Cells, Claim, Run
from .typesetting import EmptyRanges, Letters, Typesetter, series

_LINES = "row", "column"
# A page cannot break within a row of a table, so a longer sum or list takes several rows.
_MOST_TERMS = 12


class _Numbered(NamedTuple):
    """A family in which each statement has its own number in place of its line of the file."""

    claim: Claim
    statements: Sequence[Cells | Blocks]


def _numbered(family: Formulas) -> _Numbered:
    statements = [
        x._replace(run=x.run._replace(line=number))
        if isinstance(x, Cells)
        else x._replace(row_lines=(number,) * len(x.rows))
        for number, x in enumerate(family.statements, 1)
    ]
    return _Numbered(family.claim, statements)


def argument_in(
    family: Formulas, proved: Region, letters: Letters, label: str
) -> Iterator[DocumentPart]:
    """Argue a region again with numbered statements, so that each run can cite its formula."""
    family, claim = _numbered(family), family.claim
    region = Region(proved.case, proved.top, Budget())
    argument = argue(family, region)
    tex = Typesetter(region.case.narrowed(claim.parameters), letters, region)
    rows, columns, support, partial_sums = (
        f"{label}-{name}" for name in ("rows", "columns", "support", "partial-sums")
    )
    v = f"${letters.modulus}$"
    text = f"The formulas give ${tex.form(argument.entries)}$ entries"
    if claim.modular or claim.globally_simple or not claim.relative.equals(1):
        text += f", so ${letters.modulus} = {tex.form(argument.order)}$"
    text += (
        f". Every row is of one of the kinds in {reference(rows)}, and every column of one of "
        f"those in {reference(columns)}. Each kind lists its formulas, its columns or rows, and "
        "its entries in the same order. No row has two entries in one column"
    )
    text += f", and each sum is a multiple of {v}." if claim.modular else ", and each sum is $0$."
    if claim.shiftable:
        text += " The entries are shown as their representatives." if claim.modular else ""
        text += " Each entry has the sign that is written before it, so the signs balance."
    yield Paragraph("Rows and columns", text)
    yield _line_table(argument.rows, ROW, tex, rows)
    yield _line_table(argument.columns, COLUMN, tex, columns)
    if claim.modular:
        yield from _representatives(family, proved, tex, f"{label}-representatives")
    yield Paragraph("Absolute values", _support_text(claim, argument, tex, support))
    yield _support_table(argument, tex, support)
    if claim.globally_simple:
        yield Paragraph("Partial sums", _partial_sums_text(argument, v, partial_sums))
        yield _partial_sums_table(argument, tex, partial_sums)


def _in_order(kinds: list[SummedLines], tex: Typesetter) -> list[SummedLines]:
    return sorted(kinds, key=lambda lines: tex.value(lines.kind.places.first))


def _in_batches(items: Sequence[Run]) -> list[Sequence[Run]]:
    return [items[i : i + _MOST_TERMS] for i in range(0, len(items), _MOST_TERMS)]


def _general(run: Run, part: int) -> Progression:
    return Progression(run.parts[part].first, 0) if run.length.equals(1) else run.parts[part]


def _ranging(terms: Progression, length: Form, low: int, empty: EmptyRanges) -> str:
    """The general term of a progression and the range of its index, or its only term."""
    tex = empty.tex
    if length.equals(1):
        return f"${tex.form(terms.first)}$"
    return empty.marked(f"${tex.term(terms, low)}$ for ${tex.range(low, length)}$", length)


def _line_table(kinds: list[SummedLines], part: int, tex: Typesetter, label: str) -> PrintedTable:
    empty, crossing = EmptyRanges(tex), 1 - part
    rows = [row for lines in _in_order(kinds, tex) for row in _line_rows(lines, crossing, empty)]
    headings = _LINES[part].title(), "Formulas", f"{_LINES[crossing].title()}s", "Entries and sum"
    return PrintedTable(label, empty.explained(f"The kinds of {_LINES[part]}."), headings, rows)


def _line_rows(lines: SummedLines, crossing: int, empty: EmptyRanges) -> list[list[str]]:
    """One row of the table for a short line. A long one gets subtotals, and then its total."""
    kind, tex = lines.kind, empty.tex
    low = tex.natural_start(kind.places)
    name = _ranging(kind.places, kind.length, low, empty)
    total = tex.multiple_of_modulus(lines.multiple)
    if kind.rise and not kind.length.equals(1):
        total = rf"{total}{kind.rise:+}({tex.term(Progression(kind.length * 0, 1), low)})"
    members = sorted(kind.members(), key=lambda x: tex.value(x.parts[crossing].first))
    single = [x for x in members if x.length == kind.length]
    whole = [x for x in members if x.length != kind.length]
    if not whole and len(single) <= _MOST_TERMS:
        return [[name, *_sum_row(single, crossing, low, total, tex)]]
    rows = []
    for batch in _in_batches(single):
        firsts, steps = zip(*(_general(x, ENTRY) for x in batch), strict=True)
        subtotal = tex.term(Progression(sum(firsts[1:], firsts[0]), sum(steps)), low)
        rows.append(_sum_row(batch, crossing, low, subtotal, tex))
    for run in whole:
        twice = sum_of_products([(run.length, run.parts[ENTRY].first + run.last(ENTRY))])
        terms = rf"\sum_{{{tex.index}}} {tex.signed(run.parts[ENTRY], 0).removeprefix('+')}"
        places = _ranging(run.parts[crossing], run.length, 0, empty)
        rows.append([str(run.line), places, f"${terms} = {tex.half(twice)}$"])
    rows.append(["", "", f"These add up to ${total}$."])
    return [[name, *rows[0]], *(["", *row] for row in rows[1:])]


def _sum_row(
    runs: Sequence[Run], crossing: int, low: int, total: str, tex: Typesetter
) -> list[str]:
    """The formulas, the places and the sum of some cells of one line."""
    numbers = [str(run.line) for run in runs]
    places = [_general(run, crossing) for run in runs]
    texts = [tex.term(x, low) for x in places]
    if len(runs) > 3 and all(b == (a.first + 1, a.step) for a, b in pairwise(places)):
        texts[1:-1] = [r"\dots"]
    entries = tex.sum((_general(run, ENTRY) for run in runs), low)
    formulas = ", ".join(numbers if len(set(numbers)) > 1 else numbers[:1])
    return [formulas, series(texts), f"${entries} = {total}$"]


def _progression(run: Run, part: int, tex: Typesetter) -> str:
    first = tex.form(run.parts[part].first)
    if run.length.equals(1):
        return f"${first}$"
    return rf"${first}, \dots, {tex.form(run.last(part))}$"


def _representatives(
    family: Formulas, proved: Region, tex: Typesetter, label: str
) -> Iterator[DocumentPart]:
    region, empty, rows = Region(proved.case, proved.top, Budget()), EmptyRanges(tex), []
    runs, _, order = laid_out(family, region)
    # The first part is reduced, and the second keeps the entry.
    doubled = [x._replace(parts=(x.parts[ENTRY], x.parts[ENTRY])) for x in runs]
    for run in representatives(region, doubled, order):
        change = run.parts[0].first - run.parts[1].first
        multiple = quotient(sum_of_products([(change, order.number(1))]), order, region.sample)
        if multiple is not None and not multiple.equals(0):
            entries = empty.marked(_progression(run, 1, tex), run.length)
            added = f"${tex.multiple_of_modulus(multiple)}$"
            rows.append([str(run.line), entries, added, _progression(run, 0, tex)])
    v = tex.letters.modulus
    between = f"between $-{v}/2$ and ${v}/2$"
    if not rows:
        yield Paragraph("Representatives", f"Every entry lies {between}, so is its own.")
        return
    yield Paragraph(
        "Representatives",
        f"{reference(label)} reduces some entries to their representatives, by adding a multiple "
        f"of ${v}$. Every other entry lies {between}, and is its own representative.",
    )
    headings = "Formula", "Entries", "Add", "Representatives"
    yield PrintedTable(label, empty.explained("The entries that are reduced."), headings, rows)


def _support_text(claim: Claim, argument: Argument, tex: Typesetter, label: str) -> str:
    values = f"The absolute values of the {'representatives' if claim.modular else 'entries'}"
    top = tex.form(argument.entries)
    if not claim.relative.equals(1):
        top = rf"\lfloor {tex.letters.modulus}/2 \rfloor"
        values += ", together with the multiples that they must avoid (the subgroup),"
    text = f"{values} form the progressions of {reference(label)}."
    if any(len(interval) > 1 for interval in argument.support):
        text += (
            " Some share an interval. There the progressions of each residue class fit end to end,"
            " and the classes together fill the interval. The intervals and the other progressions"
        )
    else:
        text += " These"
    return f"{text} fit end to end from $1$ to ${top}$, so each value occurs once."


def _support_table(argument: Argument, tex: Typesetter, label: str) -> PrintedTable:
    rows, empty, filled = [], EmptyRanges(tex), argument.entries * 0
    for interval in argument.support:
        start, filled = filled + 1, sum((run.length for run in interval), filled)
        ends = f"$[{tex.form(start)}, {tex.form(filled)}]$" if len(interval) > 1 else ""
        for i, run in enumerate(interval):
            values = empty.marked(_progression(run, 0, tex), run.length)
            step = "" if run.length.equals(1) else f"${run.parts[0].step}$"
            formula = "subgroup" if run.line == SUBGROUP else str(run.line)
            rows.append(["the same" if i else ends, values, step, formula])
    headings = ["Shared interval", "Values", "Step", "Formula"]
    first = 0 if any(row[0] for row in rows) else 1
    caption = empty.explained("The absolute values.")
    return PrintedTable(label, caption, headings[first:], [row[first:] for row in rows])


def _partial_sums_text(argument: Argument, v: str, label: str) -> str:
    are_alone = {lines.kind.length.equals(1) for lines in argument.rows + argument.columns}
    text = f"{reference(label)} gives the partial sums of each row and column, modulo {v}."
    if True in are_alone:
        text += (
            " Those of a row or column that is listed alone are single values or progressions, "
            f"which are disjoint once they are reduced modulo {v}."
        )
    if False in are_alone:
        text += (
            " Where a row or column has an index, the difference of two of its partial sums is "
            f"linear in that index. Each multiple of {v} lies outside the range of this "
            "difference, or is excluded by a congruence."
        )
    return text


def _partial_sums_table(argument: Argument, tex: Typesetter, label: str) -> PrintedTable:
    rows, empty = [], EmptyRanges(tex)
    for line, kinds in zip(_LINES, (argument.rows, argument.columns), strict=True):
        for kind, _, stretches in _in_order(kinds, tex):
            for sums in stretches:
                if kind.length.equals(1):
                    name = f"${tex.form(kind.places.first)}$"
                    texts = [
                        "; ".join(_ranging(x.parts[0], x.length, 0, empty) for x in batch)
                        for batch in _in_batches(sums)
                    ]
                else:
                    places, length = sums[0].parts[1], sums[0].length
                    low = tex.natural_start(places)
                    name = _ranging(places, length, low, empty)
                    texts = [
                        "; ".join(f"${tex.term(_general(x, 0), low)}$" for x in batch)
                        for batch in _in_batches(sums)
                    ]
                rows += [[f"{line} {name}", texts[0]], *(["", text] for text in texts[1:])]
    caption = empty.explained("The partial sums.")
    return PrintedTable(label, caption, ["Row or column", "Partial sums"], rows)
