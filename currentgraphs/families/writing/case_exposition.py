"""The written proof of a family with cases, or of one that the identities prove."""

from collections.abc import Iterator, Sequence
from math import gcd

from ..._support.wording import listed
from ...symbolic.bounds import Case, Condition, Range
from ...symbolic.markup import (
    DocumentPart,
    Paragraph,
    PrintedTable,
    ProofEnd,
    ProofStart,
    Subheading,
    reference,
)
from ...symbolic.notation import bound_text, formula, letter
from ...symbolic.polynomials import Polynomial
from ..claim_text import statement_of
from ..deciding import identities
from ..deciding.decisions import Decision
from ..family import Family, instance_at, least_values
from ..faults import checked
from ..outline import Formula, Statement
from ..prover.argument import Argument
from ..prover.survey import Survey
from .exposition import (
    UNREFEREED,
    argument_of,
    definition,
    example,
    exposition,
    formula_table,
    theorem,
)
from .identity_exposition import identities_of
from .typesetting import Letters, RangeMarks, bracketed, letters_besides, series

_MOST_ENTRIES_OF_AN_EXAMPLE = 1_000_000
_MOST_ROWS_OF_A_GRID = 36


def written_proof(decision: Decision) -> Iterator[DocumentPart]:
    """Each case is argued on intervals if it can be, as a reader can follow that by hand."""
    family, first = decision.family, decision.surveys[0]
    if family.is_linear and first and not first.gap:
        yield from exposition(first)
        return
    heading, cases = family.outline
    aliases = [name for case in cases for name, _ in case.aliases]
    indices = {x.name for case in cases for y in case.statements for x in y.ranges}
    letters = letters_besides([*family.parameters, *aliases], indices)
    has_cases = len(cases) > 1
    source = "in the cases of the proof" if has_cases else f"of {reference('formulas-1')}"
    yield theorem(f"The formulas {source} give {statement_of(family.outline, tex=True)}.")
    size = [formula(x, family.parameters, tex=True) for x in heading.size or ()]
    yield definition(
        letters,
        size,
        formula(heading.relative, family.parameters, tex=True),
        modular=heading.modular,
        shiftable=heading.shiftable,
        globally_simple=heading.globally_simple,
    )
    if not has_cases:
        caption = f"The formulas{_aliases_text(family, cases[0])}."
        yield _formulas(decision, 0, letters, caption)
    # The array of a case with one value is shown in the proof.
    if not any(x and _is_one_small_array(x.family) for x in decision.surveys):
        yield from _example(family, least_values(family), "example", "Example")
    first_fits = " The first case that fits is used, and every value has one."
    yield ProofStart(UNREFEREED + (first_fits if has_cases else ""))
    taken = {*family.parameters, *aliases, *indices, *letters}
    is_explained = False
    for number, case in enumerate(cases):
        label = f"formulas-{number + 1}"
        if has_cases:
            yield Subheading(f"Case {number + 1}: {_case_text(family, case)}")
        if all(x and not x.gap for x in _surveys(decision, number)):
            yield from _by_intervals(decision, number, letters, label)
            continue
        if has_cases:
            yield _formulas(decision, number, letters, f"The formulas of case {number + 1}.")
        record: Sequence[identities.Verified] | str = decision.of_case(number)
        if not isinstance(record, str):
            plain = case._replace(statements=tuple(map(_without_fixed_indices, case.statements)))
            yield from identities_of(
                family.outline, plain, record, taken, letters, label, not is_explained
            )
            is_explained = True
    yield ProofEnd()


def _is_one_small_array(part: Family) -> bool:
    size = part.claim.size
    return not part.parameters and size is not None and size[0].constant <= _MOST_ROWS_OF_A_GRID


def _without_fixed_indices(statement: Statement) -> Statement:
    """An index with one value is replaced by that value."""
    fixed = {x.name: x.first for x in statement.ranges if x.first == x.last}
    ranges = tuple(x for x in statement.ranges if x.name not in fixed)
    if isinstance(statement, Formula):
        row, column, entry = (x.substituted(fixed) for x in statement[:3])
        return Formula(row, column, entry, ranges, statement.line)
    rows = tuple(tuple(x.substituted(fixed) for x in row) for row in statement.rows)
    return statement._replace(rows=rows, ranges=ranges)


def _surveys(decision: Decision, number: int) -> list[Survey[Argument] | None]:
    pairs = zip(decision.family.pieces, decision.surveys, strict=True)
    return [survey for piece, survey in pairs if piece.number == number]


def _by_intervals(
    decision: Decision, number: int, letters: Letters, label: str
) -> Iterator[DocumentPart]:
    family = decision.family
    pieces = [x for x in family.pieces if x.number == number]
    for place, (piece, survey) in enumerate(zip(pieces, _surveys(decision, number), strict=True)):
        own = f"{label}-{place}"
        if survey is None:
            continue
        part = survey.family
        values = listed([bound_text(x, (), tex=True) for x in part.outline.heading.bounds])
        if _is_one_small_array(part):
            yield from _example(family, piece.values(()), own, "")
            continue
        if values and pieces[1:]:
            yield Paragraph("", f"Let {values}.")
        yield formula_table(part, letters, own, f"The formulas{values and ' for '}{values}.")
        yield from argument_of(survey, letters, own)


def _example(
    family: Family, values: dict[str, int], label: str, lead: str
) -> Iterator[DocumentPart]:
    instance = instance_at(family.outline, values)
    if instance.arc_count and instance.extent <= _MOST_ENTRIES_OF_AN_EXAMPLE:
        yield from example(checked(instance), values, label, lead)


def _case_text(family: Family, case: Case) -> str:
    names = family.parameters
    conditions = listed([_condition(x, names) for x in case.conditions], 20) or "all other values"
    return conditions + _aliases_text(family, case)


def _aliases_text(family: Family, case: Case) -> str:
    aliases = [
        f"${letter(name, True)} = {formula(x, family.parameters, tex=True)}$"
        for name, x in case.aliases
    ]
    return f", with {listed(aliases)}" if aliases else ""


def _condition(condition: Condition, names: Sequence[str]) -> str:
    """With the terms that are negative, and the constant, on the right."""
    value, modulus, residues = condition
    left = Polynomial({monomial: x for monomial, x in value.slopes.items() if x > 0})
    if modulus:
        classes = ", ".join(map(str, sorted((x - value.constant) % modulus for x in residues)))
        top = formula(value - value.constant, names, tex=True)
        return rf"${top} \equiv {classes} \pmod{{{modulus}}}$"
    sides = formula(left, names, tex=True), formula(left - value, names, tex=True)
    return "${} = {}$".format(*sides) if residues else r"${} \ge {}$".format(*sides)


def _formulas(decision: Decision, number: int, letters: Letters, caption: str) -> PrintedTable:
    family, marks, rows = decision.family, RangeMarks(), []
    case, corners = family.outline.cases[number], _corners(decision, number)
    names = [*family.parameters, *(name for name, _ in case.aliases)]
    for place, statement in enumerate(map(_without_fixed_indices, case.statements), 1):
        indices = [x.name for x in statement.ranges]
        ranges = ", ".join(
            marks.empty_when(_range(x, names), _when_empty(x.length, corners, names))
            for x in statement.ranges
        )
        if isinstance(statement, Formula):
            row, column = (formula(x, names, indices, tex=True) for x in statement[:2])
            entry = _entry(statement.entry, names, indices)
            rows.append([str(place), f"${letters.array}[{row}, {column}] = {entry}$", ranges])
        else:
            rows.append([str(place), "A block with these rows:", ranges])
            for entries in statement.rows:
                rows.append(["", f"({series(_entry(x, names, indices) for x in entries)})", ""])
    headings = ["No.", "Formula", "Range"]
    return PrintedTable(f"formulas-{number + 1}", marks.explained(caption), headings, rows)


def _entry(value: Polynomial, names: Sequence[str], indices: Sequence[str]) -> str:
    """An entry that is negative but for its indices has its sign outside a bracket."""
    rest = [x for monomial, x in value.terms.items() if not set(monomial) & set(indices)]
    if max(rest or value.terms.values(), default=0) < 0:
        return "-" + bracketed(formula(-value, names, indices, tex=True))
    return formula(value, names, indices, tex=True)


def _corners(decision: Decision, number: int) -> list[dict[str, int]]:
    """The least values of each part that the identities divide a case into, with its aliases.

    On each part a length is never negative and never falls, or its range is always empty. So a
    range that is ever empty is empty at a corner.
    """
    record, aliases = decision.of_case(number), decision.family.outline.cases[number].aliases
    parts = [] if isinstance(record, str) else [values for _, _, values, _ in record]
    corners = [{name: x.constant for name, x in values.items()} for values in parts]
    return [values | {name: x.at(values) for name, x in aliases} for values in corners]


def _when_empty(
    length: Polynomial, corners: Sequence[dict[str, int]], names: Sequence[str]
) -> str | None:
    least = min((length.at(values) for values in corners), default=1)
    if least > 0:
        return None
    if not length.degree:
        return "always"
    if least == 0 and length.denominator == 1:
        lowest_terms = length.over(gcd(*length.terms.values()))
        return f"when {_condition(Condition(lowest_terms, 0, (0,)), names)}"
    return rf"when ${formula(length, names, tex=True)} \le 0$"


def _range(along: Range, names: Sequence[str]) -> str:
    index = letter(along.name, True)
    first, second, last = (
        formula(x, names, tex=True) for x in (along.first, along.first + along.step, along.last)
    )
    if along.step == 1:
        return rf"${first} \le {index} \le {last}$"
    return rf"${index} = {first}, {second}, \dots, {last}$"
