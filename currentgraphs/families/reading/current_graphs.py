"""Reading a family of current graphs. docs/surfaces.md gives the format."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..._support.wording import quoted
from ...errors import BadFile, TooLarge
from ...surfaces.outline import CurrentVertex, SurfaceClaim, SurfaceOutline, TradedFace, Vortex
from ...symbolic.bounds import Range
from ...symbolic.domains import charts_of
from ...symbolic.expressions import NAME, Unreadable, new_names
from .claims import BRACKETED, SURFACE_CLAIM, SURFACE_KIND, clauses_of, read_bounds
from .parsing import (
    MAX_STATEMENTS,
    SURFACE_KEYWORD,
    SourceLine,
    StatementReader,
    at_line,
    source_lines,
)
from .scopes import Scope

MAX_INDEX = 60
_STATEMENT = rf"({SURFACE_KEYWORD}) ?({NAME})? ?(?:\[([^]]*)\])? ?\({BRACKETED}"
_FORMS = {
    "vertex": "'vertex [c] (a, b, d)' or 'vertex [c] (a)'",
    "vortex": "'vortex x [c] (a, ...)'",
    "remove": "'remove (p, q, r)'",
    "add": "'add (p, q, r, ...)'",
}


class _Statement(NamedTuple):
    """A statement whose expressions are still text."""

    keyword: str
    letter: str | None
    circuit: int | None
    items: list[str]
    ranges: tuple[Range, ...]
    line: int


def read_surface_outline(text: str) -> SurfaceOutline:
    """Return what a family of current graphs says. Raises BadFile or TooLarge."""
    lines = list(source_lines(text))
    with at_line(lines[0].number):
        claim, scope = _claim(lines[0])
    if not lines[1:]:
        raise BadFile("no statement follows the claim.")
    if sum(line.text.count(",") + 1 for line in lines[1:]) > 3 * MAX_STATEMENTS:
        raise TooLarge(f"the limit is {3 * MAX_STATEMENTS:,} currents and corners of faces.")
    reader = StatementReader(scope, None)
    statements: list[_Statement] = []
    for line in lines[1:]:
        with at_line(line.number):
            statements += _statements(line, reader, scope.parameters, claim.circuit_count)
    vertices: list[CurrentVertex] = []
    vortices: dict[str, Vortex] = {}
    faces: dict[str, list[TradedFace]] = {"remove": [], "add": []}
    letters = {x.letter for x in statements}
    for keyword, letter, circuit, items, ranges, number in statements:
        with at_line(number):
            if keyword == "vertex":
                currents = tuple(map(scope.within(ranges).form, items))
                vertices.append(CurrentVertex(currents, circuit, ranges, number))
            elif letter is None:
                for x in items:
                    if re.fullmatch(NAME, x) and x not in (*letters, *scope.parameters):
                        raise Unreadable(f"{quoted(x)} is neither a vortex nor the parameter")
                corners = (x if x in letters else scope.form(x) for x in items)
                faces[keyword].append(TradedFace(tuple(corners), number))
            elif letter in scope.parameters:
                raise Unreadable(f"the letter {letter} is also the parameter")
            elif letter in vortices:
                raise Unreadable(
                    f"line {vortices[letter].line} has the vortex {letter} already, and a letter "
                    "has one vortex"
                )
            else:
                vortices[letter] = Vortex(letter, tuple(map(scope.form, items)), circuit, number)
    return SurfaceOutline(
        claim,
        tuple(vertices),
        tuple(vortices.values()),
        tuple(faces["remove"]),
        tuple(faces["add"]),
    )


def _claim(line: SourceLine) -> tuple[SurfaceClaim, Scope]:
    """Return the claim, and the scope of its parameter."""
    found = re.match(SURFACE_CLAIM, line.words)
    if found is None:
        raise Unreadable(f"{quoted(line.words)} is no claim, such as 'K(12s+7), s >= 1'")
    kinds, indices, others = set(), set(), []
    rest = line.words[found.end() :]
    for clause in [*filter(None, [found[1]]), *clauses_of(re.sub(",? for ", ", for ", rest))]:
        if re.fullmatch(SURFACE_KIND, clause.lower()):
            kinds.add(clause.lower() == "orientable")
        elif index := re.fullmatch(r"(?:of |with )?index ?=? ?([0-9]{1,18})", clause.lower()):
            indices.add(int(index[1]))
        elif re.search("[<>=]", clause):
            others.append(re.sub("^for (?:all |every )?", "", clause))
        else:
            raise Unreadable(
                f"the claim cannot say {quoted(clause)}. Its clauses are 'non-orientable', "
                "'index 3', a bound such as 's >= 1' and a congruence such as 's = 0 mod 2'"
            )
    if len(kinds) > 1 or len(indices) > 1:
        raise Unreadable("the claim gives two kinds of surface, or two indices")
    if (circuit_count := max(indices, default=1)) > MAX_INDEX:
        raise TooLarge(f"the index is {circuit_count:,}, and the limit is {MAX_INDEX}.")
    if circuit_count == 0:
        raise Unreadable("the index must be at least 1")
    bounds, definitions = read_bounds(others, " ".join(filter(None, found.groups()[1:])))
    if bounds[1:]:
        raise Unreadable("a family of current graphs has one parameter at most")
    scope = Scope(tuple(x.name for x in bounds), definitions, charts_of(bounds))
    n, *r = (scope.form(x) for x in found.groups()[1:] if x is not None)
    if r and (r[0].degree or r[0].constant < 0):
        raise Unreadable("in K(n) - K(r), r is the number of letters")
    missing = r[0].constant if r else None
    return SurfaceClaim(bounds, n, missing, circuit_count, all(kinds), line.number), scope


def _statements(
    line: SourceLine, reader: StatementReader, parameters: tuple[str, ...], circuit_count: int
) -> Iterator[_Statement]:
    """Return the statements of a line.

    A range applies to each statement since the last range that uses its index.
    """
    waiting: list[_Statement] = []
    texts = re.split(rf" ?(?:[;,]| and) ?(?={SURFACE_KEYWORD})", line.words)
    for count, text in enumerate(texts, 1):
        body, ranges = reader.split_ranges(text, line.number)
        waiting.append(_statement(body, circuit_count, line.number))
        if not ranges and count < len(texts):
            continue
        if ranges[1:]:
            raise Unreadable("a vertex has one range at most")
        users = [x for x in waiting if new_names(" ".join(x.items), parameters)]
        users = [x for x in users if x.keyword == "vertex"] or waiting
        if ranges and any(x.keyword != "vertex" for x in users):
            raise Unreadable("only a vertex has a range. A vortex and a traded face have none")
        yield from (x._replace(ranges=tuple(ranges)) if x in users else x for x in waiting)
        waiting = []


def _statement(text: str, circuit_count: int, line: int) -> _Statement:
    found = re.fullmatch(_STATEMENT, text)
    if found is None:
        raise Unreadable(f"{quoted(text)} cannot be read. Write {', or '.join(_FORMS.values())}")
    keyword, letter, circuit = found[1].lower(), found[2], found[3]
    items = [x.strip() for x in found[4].split(",")]
    is_face = keyword in ("remove", "add")
    if (
        (letter is None) == (keyword == "vortex")
        or (keyword == "vertex" and len(items) not in (1, 3))
        or (is_face and (circuit is not None or len(items) < 3))
    ):
        raise Unreadable(f"{quoted(text)} cannot be read. Write {_FORMS[keyword]}")
    if circuit is not None and circuit.strip() not in map(str, range(circuit_count)):
        raise Unreadable(
            f"the claim has index {circuit_count}, so a circuit is a number from 0 to "
            f"{circuit_count - 1}, and not {quoted(circuit)}"
        )
    return _Statement(keyword, letter, None if circuit is None else int(circuit), items, (), line)
