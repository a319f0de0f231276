"""A band table with 4p more diagonals, as a family for every k: what the method `band` builds."""

from ..constructions.tables import FOUR_DIAGONALS, CurrentTable
from ..errors import Invalid
from ..families.family import Family
from ..families.outline import Formula
from ..symbolic.bounds import Range
from ..symbolic.domains import is_never_negative
from ..symbolic.notation import formula
from ..symbolic.polynomials import Polynomial, number, variable

_L, _P, _J = map(variable, "Lpj")


def formulas_of(table: CurrentTable) -> list[Formula]:
    return [x for x in table.family.outline.cases[0].statements if isinstance(x, Formula)]


def is_on_its_band(table: CurrentTable) -> bool:
    """Whether each formula lies on one of the table's k diagonals, allowing a shift of ±n."""
    n = (table.family.outline.heading.size or (number(0),))[0]
    band = {number(table.first_diagonal + i) + n * t for i in range(table.k) for t in (-1, 0, 1)}
    return all(x.column - x.row in band for x in formulas_of(table))


def widened_family(table: CurrentTable) -> Family:
    """Return the table's family with 4p more diagonals, filled by p copies of Theorem 2.2.

    Entries beyond the cut move away from zero to make room for the new ones.
    """
    n, k = _L * table.step + table.first_n, _P * 4 + table.k
    cut = _L * table.cut[0] + table.cut[1] if table.cut else n * table.k
    lines = []
    for x in formulas_of(table):
        lines.append(_line(x._replace(entry=x.entry + n * _P * (4 * _direction(x, cut)))))
    copies = Range("j", number(0), _P - 1, 1, 0)
    columns = _J * 4 + (table.first_diagonal + table.k - FOUR_DIAGONALS.first_diagonal)
    for x in formulas_of(FOUR_DIAGONALS):
        names = {"n": n, "j": variable("c")}
        row, column, entry = (part.substituted(names) for part in x[:3])
        ranges = [y._replace(name="c", last=y.last.substituted(names)) for y in x.ranges]
        shift = (cut + n * _J * 4) * (1 if entry.at({"L": 0, "c": 2}) > 0 else -1)
        lines.append(_line(Formula(row, column + columns, entry + shift, (*ranges, copies), 0)))
    size = (_written(x) for x in (n, k, (k - table.first_n).over(table.step)))
    claim = "H({}; {}), p >= 0, L >= {}".format(*size)
    heading = table.family.outline.heading
    claim += ", modular" if heading.modular else ", shiftable" if heading.shiftable else ""
    return Family("\n".join([claim, *lines]))


def _direction(x: Formula, cut: Polynomial) -> int:
    """Return 1 if the entries all exceed `cut`, -1 if all are below -cut, or 0 if within ±cut."""
    ends = [x.entry]
    for along in x.ranges:
        # A range that is empty when L = 0 has entries only from L = 1.
        start = {"L": _L + 1} if along.length.constant < 1 else {}
        ends = [x.entry.substituted({along.name: y}).substituted(start) for y in along[1:3]]
        cut = cut.substituted(start)
    for sign in 1, -1:
        if all(is_never_negative(y * sign - cut - 1) for y in ends):
            return sign
    if all(is_never_negative(cut - y) and is_never_negative(cut + y) for y in ends):
        return 0
    raise Invalid(f"The entries of line {x.line} do not keep to one side of the cut.")


def _written(value: Polynomial, indices: list[str] | None = None) -> str:
    return formula(value, ["L", "p"], indices or [])


def _line(x: Formula) -> str:
    row, column, entry = (_written(part, [y.name for y in x.ranges]) for part in x[:3])
    ranges = ", ".join(f"{y.name} = {_written(y.first)}..{_written(y.last)}" for y in x.ranges)
    return f"A[{row}, {column}] = {entry}" + (f" for {ranges}" if ranges else "")
