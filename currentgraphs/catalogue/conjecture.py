"""The finite checks that, with the families of blocks, settle the open cases of the conjecture."""

from collections.abc import Iterator
from itertools import count
from math import gcd

from ..arrays.existence import Request
from ..constructions.block_sets import (
    CASES,
    LEAST_WIDE,
    NARROW,
    SETS,
    TRADED,
    BlockFamily,
    arrangement,
    is_open_case,
)
from ..families.statements import Blocks
from ..symbolic.forms import Form

SHORT_LINES = 3, 5
# The family that a size uses depends on s mod 8 and c mod 4.
_PERIOD_OF_S, _PERIOD_OF_C = 8, 4


def residue_classes() -> Iterator[tuple[int, int, int]]:
    """The least open case (t, s, c) in each class of s and c that parity allows."""
    for t in SHORT_LINES:
        for residue in (x for x in range(_PERIOD_OF_S) if x % 4):
            s = next(x for x in count(residue, _PERIOD_OF_S) if x > t and gcd(x, t) == 1)
            yield from ((t, s, c) for c in range(1, _PERIOD_OF_C + 1) if t * s * c % 4 in (0, 3))


def block_families() -> list[BlockFamily]:
    """The families of blocks that the residue classes use."""
    return sorted({arrangement(*x).blocks for x in residue_classes() if not case_fault(*x)})


def case_fault(t: int, s: int, c: int) -> str | None:
    """Why the table of cases fails for this class, or None.

    It is enough to test the least size of the class: adding 8 to s, or 4 to c, adds a multiple of 4
    wide blocks and an even number of narrow ones.
    """
    try:
        plan = arrangement(t, s, c)
    except KeyError:
        return "the table has no entry"
    blocks = plan.blocks
    if s < plan.p * blocks.w or (s - plan.p * blocks.w) % NARROW:
        return "the blocks do not make up the width"
    if plan.wide < blocks.least_wide or (plan.wide - blocks.least_wide) % 4:
        return "no member of the family has that many wide blocks"
    if (plan.narrow - blocks.least_narrow) % 2:
        return "no member of the family has that many narrow blocks"
    return None


def family_fault(blocks: BlockFamily) -> str | None:
    """Why a family does not have the blocks that the construction takes from it, or None."""
    claim, statements = blocks.family.claim, blocks.family.statements
    if claim.size or claim.modular or len(claim.parameters) != 2 or not claim.relative.equals(1):
        return "It is not an integer family of blocks with two parameters."
    wanted = {
        (blocks.t, blocks.w): Form((blocks.least_wide, 4, 0)),
        (blocks.t, NARROW): Form((blocks.least_narrow, 0, 2)),
    }
    found: dict[tuple[int, int], Form] = {}
    for statement in (x for x in statements if isinstance(x, Blocks)):
        if min(statement.length.terms) < 0:
            return f"The range on line {statement.line} can have a negative length."
        found[statement.shape] = statement.length + found.get(statement.shape, 0)
    return (
        None if found == wanted else "It does not have the numbers of blocks that it is used for."
    )


def left_over() -> Iterator[Request]:
    """The open cases that need a trade of blocks, and have no room for it."""
    for (t, residue), (w, p) in CASES.items():
        for c in range(1, max(LEAST_WIDE[t, w])):
            for s in range(residue, (p + TRADED) * w, 4):
                request = Request(t * c, s * c, s, t)
                if s > t and is_open_case(request) and not SETS.applies(request):
                    yield request
