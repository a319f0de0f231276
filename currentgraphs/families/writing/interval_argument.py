"""The argument on intervals, written out: each kind of row and column, and the support."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..._support.wording import listed
from ...symbolic.bounds import Bound
from ...symbolic.forms import Form, Progression
from ...symbolic.markup import DocumentPart, Paragraph, PrintedTable, Subheading, reference
from ...symbolic.notation import bound_text, bracketed, in_parameters, letter
from ...symbolic.polynomials import Polynomial, number, variable
from ..prover.argument import Argument, Formulas, SummedLines, argue, laid_out
from ..prover.quadratics import quotient, sum_of_products
from ..prover.regions import Budget, Region
from ..prover.support import SUBGROUP, representatives
from ..prover.survey import Survey
from ..statements import COLUMN, ENTRY, ROW, Blocks, Cells, Claim, Run
from .typesetting import Letters, Typesetter, series

_LINES = "row", "column"
# A page cannot break within a row of a table, so a longer sum or list takes several rows.
_MOST_TERMS = 12


def argument_on_intervals(
    survey: Survey[Argument], letters: Letters, formulas: str, label: str
) -> Iterator[DocumentPart]:
    """Return the argument of a survey that found no failure and no gap.

    `formulas` is the label of the table of formulas. Those of the tables here start with `label`.
    """
    family = survey.family
    regions = [region for region, _ in survey.arguments]
    has_cases = len(regions) + bool(survey.checked) > 1
    if regions:
        cases = " The cases below cover every value." if has_cases else ""
        yield Paragraph("", f"Formulas are cited by their numbers in {reference(formulas)}.{cases}")
    for count, region in enumerate(regions, 1):
        if has_cases:
            yield Subheading(f"The case {_conditions(family.claim, region)}")
        yield from _argument_in(family, region, letters, f"{label}-{count}")
    if survey.checked:
        if has_cases:
            yield Subheading("The remaining values")
        points = (survey.instance(point).values.values() for point in sorted(survey.checked))
        yield Paragraph("", _checked(family.parameters, points))


def _conditions(claim: Claim, region: Region) -> str:
    conditions = []
    for x, least in zip(region.case.narrowed(claim.parameters), region.least, strict=True):
        top = None if region.top is None and x.modulus else x.value(region.top or 0)
        bound = Bound(x.name, number(x.value(least)), x.modulus, (x.least % (x.modulus or 1),))
        conditions.append(bound_text(bound, (), top, tex=True))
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


class _FormTypesetter(Typesetter):
    """Writes the linear forms of one region, and the progressions that are made of them."""

    def __init__(self, claim: Claim, letters: Letters, region: Region) -> None:
        self._parameters = parameters = region.case.narrowed(claim.parameters)
        firsts = list(zip(parameters, region.least, strict=True))
        charts = [{x.name: variable(x.name) * x.modulus + x.value(t) for x, t in firsts}]
        if region.top is not None:
            # A linear form takes its least and greatest values at the two ends.
            charts = [{x.name: number(x.value(t)) for x, t in firsts}]
            charts.append({x.name: number(x.value(region.top)) for x in parameters})
        super().__init__([x.name for x in parameters], letters, charts)
        self.value, self.index = region.value, letter(letters.dummy, True)

    def polynomial(self, form: Form) -> Polynomial:
        return in_parameters(form, self._parameters)

    def form(self, form: Form) -> str:
        return self.formula(self.polynomial(form))

    def term(self, terms: Progression, low: int) -> str:
        """Return the general term, with the index counting from `low`."""
        along = (variable(self.letters.dummy) - low) * terms.step
        return self.formula(self.polynomial(terms.first) + along, [self.letters.dummy])

    def sum(self, terms: Iterable[Progression], low: int) -> str:
        """Return a sum of general terms, each with its sign outside its bracket."""
        signed = (("-", x.negated()) if self.value(x.first) < 0 else ("+", x) for x in terms)
        return "".join(sign + bracketed(self.term(x, low)) for sign, x in signed).removeprefix("+")

    def natural_start(self, places: Progression) -> int:
        """Return a first value of the index for which a row is called 2i or 2i+1, not 2i+6."""
        first = self.polynomial(places.first)
        return first.constant // (first.denominator * (places.step or 1))

    def ranging(self, terms: Progression, length: Form, low: int) -> str:
        """Return the general term of a progression and its index's range, or its only term."""
        if length.equals(1):
            return f"${self.form(terms.first)}$"
        values = rf"{low} \le {self.index} \le {self.form(length + (low - 1))}"
        return self.marked(f"${self.term(terms, low)}$ for ${values}$", self.polynomial(length))

    def progression(self, run: Run, part: int) -> str:
        """Return the first and last terms of a part of a run, or its only term."""
        first = self.form(run.parts[part].first)
        if run.length.equals(1):
            return f"${first}$"
        text = rf"${first}, \dots, {self.form(run.last(part))}$"
        return self.marked(text, self.polynomial(run.length))

    def multiple_of_modulus(self, multiple: Form) -> str:
        factor, v = self.form(multiple), self.letters.modulus
        return {"0": "0", "1": v, "-1": f"-{v}"}.get(
            factor, factor + v if multiple.is_constant else f"({factor}){v}"
        )


class _Numbered(NamedTuple):
    """A family whose statements carry their numbers in the proof, in place of file lines."""

    claim: Claim
    statements: Sequence[Cells | Blocks]


def _numbered(family: Formulas) -> _Numbered:
    statements = [
        x._replace(run=x.run._replace(line=count))
        if isinstance(x, Cells)
        else x._replace(row_lines=(count,) * len(x.rows))
        for count, x in enumerate(family.statements, 1)
    ]
    return _Numbered(family.claim, statements)


def _argument_in(
    family: Formulas, proved: Region, letters: Letters, label: str
) -> Iterator[DocumentPart]:
    """Argue a region again with numbered statements, so that each run can cite its formula."""
    family, claim = _numbered(family), family.claim
    region = Region(proved.case, proved.top, Budget())
    argument = argue(family, region)
    tex = _FormTypesetter(claim, letters, region)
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


def _in_order(kinds: list[SummedLines], tex: _FormTypesetter) -> list[SummedLines]:
    return sorted(kinds, key=lambda lines: tex.value(lines.kind.places.first))


def _in_batches(items: Sequence[Run]) -> list[Sequence[Run]]:
    return [items[i : i + _MOST_TERMS] for i in range(0, len(items), _MOST_TERMS)]


def _general(run: Run, part: int) -> Progression:
    return Progression(run.parts[part].first, 0) if run.length.equals(1) else run.parts[part]


def _line_table(
    kinds: list[SummedLines], part: int, tex: _FormTypesetter, label: str
) -> PrintedTable:
    crossing = 1 - part
    rows = [row for lines in _in_order(kinds, tex) for row in _line_rows(lines, crossing, tex)]
    headings = _LINES[part].title(), "Formulas", f"{_LINES[crossing].title()}s", "Entries and sum"
    return tex.table(label, f"The kinds of {_LINES[part]}.", headings, rows)


def _line_rows(lines: SummedLines, crossing: int, tex: _FormTypesetter) -> list[list[str]]:
    """Return the table rows for a kind of line: one if it is short, else subtotals and a total."""
    kind = lines.kind
    low = tex.natural_start(kind.places)
    name = tex.ranging(kind.places, kind.length, low)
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
        ends = tex.polynomial(run.parts[ENTRY].first + run.last(ENTRY))
        subtotal = tex.formula((tex.polynomial(run.length) * ends).over(2))
        terms = rf"\sum_{{{tex.index}}} {tex.sum([run.parts[ENTRY]], 0)}"
        places = tex.ranging(run.parts[crossing], run.length, 0)
        rows.append([str(run.line), places, f"${terms} = {subtotal}$"])
    rows.append(["", "", f"These add up to ${total}$."])
    return [[name, *rows[0]], *(["", *row] for row in rows[1:])]


def _sum_row(
    runs: Sequence[Run], crossing: int, low: int, total: str, tex: _FormTypesetter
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


def _representatives(
    family: Formulas, proved: Region, tex: _FormTypesetter, label: str
) -> Iterator[DocumentPart]:
    region, rows = Region(proved.case, proved.top, Budget()), []
    runs, _, order = laid_out(family, region)
    # The first part is reduced, and the second keeps the entry.
    doubled = [x._replace(parts=(x.parts[ENTRY], x.parts[ENTRY])) for x in runs]
    for run in representatives(region, doubled, order):
        change = run.parts[0].first - run.parts[1].first
        multiple = quotient(sum_of_products([(change, order.number(1))]), order, region.sample)
        if multiple is not None and not multiple.equals(0):
            added = f"${tex.multiple_of_modulus(multiple)}$"
            rows.append([str(run.line), tex.progression(run, 1), added, tex.progression(run, 0)])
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
    yield tex.table(label, "The entries that are reduced.", headings, rows)


def _support_text(claim: Claim, argument: Argument, tex: _FormTypesetter, label: str) -> str:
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


def _support_table(argument: Argument, tex: _FormTypesetter, label: str) -> PrintedTable:
    rows, filled = [], argument.entries * 0
    for interval in argument.support:
        start, filled = filled + 1, sum((run.length for run in interval), filled)
        ends = f"$[{tex.form(start)}, {tex.form(filled)}]$" if len(interval) > 1 else ""
        for i, run in enumerate(interval):
            step = "" if run.length.equals(1) else f"${run.parts[0].step}$"
            formula = "subgroup" if run.line == SUBGROUP else str(run.line)
            rows.append(["the same" if i else ends, tex.progression(run, 0), step, formula])
    headings = ["Shared interval", "Values", "Step", "Formula"]
    return tex.table(label, "The absolute values.", headings, rows)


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


def _partial_sums_table(argument: Argument, tex: _FormTypesetter, label: str) -> PrintedTable:
    rows = []
    for line, kinds in zip(_LINES, (argument.rows, argument.columns), strict=True):
        for kind, _, stretches in _in_order(kinds, tex):
            for sums in stretches:
                if kind.length.equals(1):
                    name = f"${tex.form(kind.places.first)}$"
                    texts = [
                        "; ".join(tex.ranging(x.parts[0], x.length, 0) for x in batch)
                        for batch in _in_batches(sums)
                    ]
                else:
                    places, length = sums[0].parts[1], sums[0].length
                    low = tex.natural_start(places)
                    name = tex.ranging(places, length, low)
                    texts = [
                        "; ".join(f"${tex.term(_general(x, 0), low)}$" for x in batch)
                        for batch in _in_batches(sums)
                    ]
                rows += [[f"{line} {name}", texts[0]], *(["", text] for text in texts[1:])]
    return tex.table(label, "The partial sums.", ["Row or column", "Partial sums"], rows)
