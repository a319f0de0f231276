"""Squares straight from a family file: the globally simple and the relative ones that we ship.

To ship another, put its file below `families/tables/` and its name in `NAMES`. Its claim says
which requests it serves.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ..arrays.existence import Request, needs_ordering
from ..graph import CurrentGraph
from .verified import Construction

if TYPE_CHECKING:
    from ..families.outline import Heading

NAMES = "globally-simple", "relative/k3-J4", "relative/k3-J8", "relative/k3-J12", "relative/k5-J5"


class Member(NamedTuple):
    """One array of a shipped family: the family's name, and the values of its parameters."""

    name: str
    values: dict[str, int]


@cache
def _claim(name: str) -> Heading:
    from ..families.family import shipped_text
    from ..families.reading.parsing import first_claim

    return first_claim(shipped_text(name))


def member_for(request: Request) -> Member | None:
    """Return the first shipped family that gives the request, with its values, or None."""
    for name in NAMES if request.is_square else ():
        claim = _claim(name)
        if (
            (claim.shiftable or not request.shiftable)
            and (claim.globally_simple or not needs_ordering(request))
            and claim.modular != request.may_be_integer
            and (values := _values(claim, request)) is not None
        ):
            return Member(name, values)
    return None


def _values(claim: Heading, request: Request) -> dict[str, int] | None:
    """Return the parameters' values at which the claim has the requested size, or None."""
    wanted = request.m, request.n, request.s, request.t, request.relative
    equations = list(zip((*(claim.size or ()), claim.relative), wanted, strict=True))
    values: dict[str, int] = {}
    for form, number in equations[::-1] + equations:
        if len(unknown := form.names - values.keys()) == 1:
            (name,) = unknown
            rest = form.numerator.at(values | {name: 0})
            values[name] = (number * form.denominator - rest) // form.terms[name,]
    is_allowed = all(
        values[x.name] >= x.least_at(values) and x.has_residue(values[x.name]) for x in claim.bounds
    )
    is_equal = all(form.at(values) == number for form, number in equations)
    return {name: values[name] for name in claim.parameters} if is_allowed and is_equal else None


def _make(request: Request) -> CurrentGraph:
    from ..families.family import shipped

    name, values = member_for(request) or Member("", {})
    return shipped(name).at(**values)


def _steps(request: Request) -> list[str]:
    name, values = member_for(request) or Member("", {})
    at = ", ".join(f"{parameter} = {x}" for parameter, x in values.items())
    return [f"Searched family (not in the paper): {name}.family at {at}"]


FAMILY = Construction(
    method="family",
    letter="Y",
    source="families found by computer search",
    scope="the globally simple and the relative squares that `heffter prove --catalogue` lists",
    applies=lambda request: member_for(request) is not None,
    steps=_steps,
    make=_make,
    in_the_paper=False,
)
