"""A family as data for the proof by identities, and that proof as a program of its own."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...symbolic.bounds import Case, Condition, Range
from ...symbolic.kernel import Constraint
from ...symbolic.programs import as_data, program
from ..outline import Block, Outline
from . import identities

_CLAUSES = "shiftable", "globally simple", "modular"
_CLAIM_FIELDS = "size", "relative", "clauses", "least", "where"


def data_of(outline: Outline, where: Sequence[Condition] = ()) -> identities.FamilyData:
    """Return the family as the data that the identities read, for the values that meet `where`."""
    heading = outline.heading
    classes = [Constraint(x.name, x.modulus, x.residues) for x in heading.bounds if x.modulus > 1]
    return identities.FamilyData(
        tuple(map(as_data, heading.size or ())),
        as_data(heading.relative),
        tuple(x for x in _CLAUSES if getattr(heading, x.replace(" ", "_"))),
        tuple((x.name, as_data(x.least)) for x in heading.bounds),
        (*classes, *map(_condition, where)),
        tuple(map(_case, outline.cases)),
    )


def _condition(condition: Condition) -> Constraint:
    return Constraint(as_data(condition.value), *condition[1:])


def _loops(ranges: Sequence[Range]) -> tuple[tuple[str, str, str, int], ...]:
    return tuple((x.name, as_data(x.first), as_data(x.last), x.step) for x in ranges)


def _case(case: Case) -> identities.CaseData:
    statements = []
    for loops, group in groupby(case.statements, lambda x: _loops(x.ranges)):
        formulas = []
        for x in group:
            if isinstance(x, Block):
                places = (
                    (r, c, y) for r, row in enumerate(x.rows, 1) for c, y in enumerate(row, 1)
                )
                cells = tuple((str(r), str(c), as_data(entry)) for r, c, entry in places)
                statements.append(identities.StatementData(loops, cells))
            else:
                formulas.append((as_data(x.row), as_data(x.column), as_data(x.entry)))
        if formulas:
            statements.append(identities.StatementData(loops, tuple(formulas)))
    aliases = tuple((name, as_data(value)) for name, value in case.aliases)
    # Congruences go first, as a bound then takes values off only its own class.
    conditions = sorted(case.conditions, key=lambda x: not x.modulus)
    return identities.CaseData(tuple(map(_condition, conditions)), aliases, tuple(statements))


def program_for(outlines: Sequence[Outline]) -> str:
    """Return the program that proves these families. Every string is written by `repr`."""
    return program([identities], (line for x in outlines for line in _data_lines(data_of(x))))


def _data_lines(data: identities.FamilyData) -> Iterator[str]:
    theorem = "\n ".join(map(repr, identities.theorem_of(data).splitlines(keepends=True)))
    yield from f"({theorem}, FamilyData(".splitlines()
    yield from (f"    {line}" for line in family_data_lines(data))
    yield ")),"


def family_data_lines(data: identities.FamilyData) -> Iterator[str]:
    """Return the arguments that make these data, laid out to be read."""
    yield from (f"{name}={getattr(data, name)!r}," for name in _CLAIM_FIELDS)
    yield "cases=["
    for case in data.cases:
        yield f"    CaseData(where={case.where!r}, let={case.let!r}, statements=["
        for loops, cells in case.statements:
            yield f"        StatementData(loops={list(loops)!r}, cells=["
            yield from (f"            {cell!r}," for cell in cells)
            yield "        ]),"
        yield "    ]),"
    yield "],"
