"""The identities that prove a case, as a paper would give them."""

from collections.abc import Iterator, Sequence

from ..._support.wording import listed
from ...symbolic.bounds import Range
from ...symbolic.kernel import Poly
from ...symbolic.markup import DocumentPart, Paragraph, PrintedTable, reference
from ...symbolic.notation import bracketed, formula, letter
from ...symbolic.polynomials import Polynomial
from ..deciding.identities import Verified
from ..outline import Formula, Heading, Statement
from .typesetting import Typesetter

CYCLIC_READING = (
    "Two partial sums of a row or column agree exactly when the entries between them sum to $0$. "
    "The whole sums to $0$, so then the other entries, which go round the end, do too. Hence the "
    "partial sums are distinct exactly when no proper arc of the cycle of entries sums to $0$, "
    "and that does not depend on where the reading starts or on its direction."
)


def identities_of(
    statements: Sequence[Statement],
    record: Sequence[Verified],
    tex: Typesetter,
    formulas: str,
    label: str,
) -> Iterator[DocumentPart]:
    """Return the generating functions and what was verified. `formulas` labels their table."""
    names, y = tex.names, tex.letters.indeterminate
    yield Paragraph(
        "The identities",
        f"{reference(label + '-series')} has the generating function of the entries of each "
        f"formula of {reference(formulas)}. {reference(label + '-identities')} lists what was "
        "verified. There a primed letter runs over $0, 1, 2, \\dots$, and the values that are "
        "listed for one condition together cover the case.",
    )
    rows = [
        [str(number), ", ".join(_series(x, statement.ranges, names, y) for x in entries)]
        for number, statement in enumerate(statements, 1)
        for entries in ([[statement.entry]] if isinstance(statement, Formula) else statement.rows)
    ]
    caption = (
        f"The sum of the powers of ${y}$ whose exponents are the entries of a formula. A factor is "
        "read as $0$ where its range is empty, and as the length of the range where its "
        "denominator is $0$."
    )
    yield PrintedTable(f"{label}-series", caption, ["No.", "Generating function"], rows)
    yield PrintedTable(
        f"{label}-identities",
        "The conditions that were verified, and the denominator that was cleared in each identity.",
        ["Condition", "Values", "Denominator"],
        list(_verified_rows(record, y)),
    )


def method_of_identities(heading: Heading, tex: Typesetter) -> Iterator[DocumentPart]:
    y, v = tex.letters.indeterminate, f"${tex.letters.modulus}$"
    yield Paragraph(
        "Method",
        "Each parameter is written as a linear form in primed letters, which run over the "
        "non-negative integers. A polynomial in them with no negative coefficient is never "
        "negative. So each range is shown to have a length of at least $0$, or to be empty, and "
        "the coefficient of each index to be always $0$ or never $0$. Each formula is then "
        f"summed over its ranges as a geometric series in ${y}$. The exponents are polynomials, "
        "and terms that cancel as written cancel for every value.",
    )
    reduced = f", once each entry is reduced modulo {v}" if heading.modular else ""
    yield Paragraph(
        "Support",
        f"Add the generating functions of all the entries{reduced}, and add the same with "
        f"${y}^{{-1}}$ for ${y}$. With the denominators cleared, the result is the generating "
        "function of the absolute values that are asked for, together with their negatives. So "
        "each of them occurs once.",
    )
    modulo = f", modulo {v} for the sums" if heading.modular else ""
    if not heading.size:
        zero = f"a multiple of {v}" if heading.modular else "$0$"
        signs = ", and has as many positive as negative entries" if heading.shiftable else ""
        sums = f"Each row and column of each block sums to {zero} as a polynomial{signs}."
        yield Paragraph("Rows and columns", sums)
        return
    m, n = map(tex.formula, heading.size[:2])
    sign = "the sign of its representative" if heading.modular else "its sign"
    signs = f", and {sign} for the signs" if heading.shiftable else ""
    columns = "The columns are treated in the same way"
    yield Paragraph(
        "Rows and columns",
        f"Give each cell a weight: $1$ for the counts, its entry for the sums{signs}. Sum the "
        f"weights, each times ${y}$ to the power of its row, and subtract the same sum for the "
        f"totals that are asked for. The result must be a multiple of ${y}^{{{m}}}-1$. With the "
        "denominator cleared, the numerator is such a multiple as written, and the denominator "
        f"divides the quotient, as its moments in each class of exponents vanish{modulo}. "
        + (f"{columns}." if m == n else f"{columns}, with ${y}^{{{n}}}-1$."),
    )
    yield Paragraph(
        "Cells",
        "If two formulas filled one cell, or one filled it twice, two linear equations would have "
        "an integer solution within the ranges. Euclid's algorithm and Fourier-Motzkin "
        "elimination show that they have none.",
    )
    if heading.globally_simple:
        yield Paragraph(
            "Partial sums",
            f"Work modulo {v}. {CYCLIC_READING} "
            "With at most five entries, such an arc or the rest would have one "
            "or two entries, whose absolute values differ. Otherwise each formula fills whole "
            "diagonals, so a row or column meets the formulas in a fixed cyclic order. A turn is "
            "one value of an index that moves formulas to further diagonals. Each partial sum "
            "lies in an interval whose ends are linear in the number of turns taken. "
            "The intervals of one formula move by more than their width, those of "
            f"different formulas lie apart, and all lie within a length of {v}. "
            f"So the partial sums differ modulo {v}.",
        )


def _power(y: str, exponent: Polynomial, names: Sequence[str]) -> str:
    text = formula(exponent, names, tex=True)
    return {"0": "1", "1": y}.get(text, f"{y}^{{{text}}}")


def _series(entry: Polynomial, ranges: Sequence[Range], names: Sequence[str], y: str) -> str:
    factors = []
    for along in ranges:
        if (step := entry.coefficient(along.name) * along.step).terms:
            top, bottom = _power(y, step * along.length, names), _power(y, step, names)
            factors.append(f"(1-{top})/(1-{bottom})")
        else:
            factors.append(bracketed(formula(along.length, names, tex=True)))
    first = _power(y, entry.substituted({x.name: x.first for x in ranges}), names)
    return "$" + r" \cdot ".join([first, *factors]) + "$"


def _verified_rows(record: Sequence[Verified], y: str) -> Iterator[list[str]]:
    for condition in dict.fromkeys(x[1] for x in record):
        rows = (x for x in record if x[1] == condition)
        for place, (_, _, values, denominator) in enumerate(rows):
            names = [f"{name}'" for name in values]
            assigned = [
                f"${letter(name, True)} = {formula(_primed(x), names, tex=True)}$"
                for name, x in values.items()
            ]
            factors = [
                f"(1-{_power(y, _primed(step), names)})" + (f"^{power}" if power > 1 else "")
                for step, power in (denominator or {}).items()
            ]
            name = "" if place else condition.capitalize()
            yield [name, listed(assigned), f"${''.join(factors)}$" if factors else ""]


def _primed(value: Poly) -> Polynomial:
    return Polynomial({tuple(f"{x}'" for x in names): c for names, c in value.terms.items()})
