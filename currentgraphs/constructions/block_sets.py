"""The cases of Archdeacon's conjecture that Morini and Pellegrini leave open, from sets of blocks.

With t = 3 or 5 and gcd(s,t) = 1, the array is c full t × s arrays down the diagonal. Each is some
wide blocks and some narrow ones side by side. docs/proofs.md has the argument.
"""

from __future__ import annotations

from math import gcd
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._support.vectors import Ints
from .._support.wording import counted
from ..arrays.existence import Request, rectangle
from ..graph import CurrentGraph, from_cells
from .verified import Construction

if TYPE_CHECKING:
    from ..families.family import Family

NARROW = 4
# If a family needs more wide blocks, the first array takes this many extra, a multiple of 4.
TRADED = 8
# By t and s mod 4: the width w of a wide block, and the number p of them in each array.
CASES = {
    (3, 1): (5, 1),
    (3, 2): (5, 2),
    (3, 3): (7, 1),
    (5, 1): (9, 1),
    (5, 2): (6, 1),
    (5, 3): (7, 1),
}
# By t and w: the least number of wide blocks in a family, for each residue mod 4 that has one.
LEAST_WIDE = {(3, 5): (8, 9), (3, 7): (4, 3), (5, 6): (4, 2), (5, 7): (8, 9), (5, 9): (4, 3)}


class BlockFamily(NamedTuple):
    """4u + `least_wide` blocks of t × w, and 2v + `least_narrow` of t × 4, for all u, v ≥ 0."""

    t: int
    w: int
    least_wide: int
    least_narrow: int

    @property
    def name(self) -> str:
        return f"{self.t}x{self.w}-{self.least_wide % 4}-{'odd' if self.least_narrow else 'even'}"

    @property
    def family(self) -> Family:
        from ..families.family import shipped

        return shipped(f"conjecture/{self.name}")


class Arrangement(NamedTuple):
    """c arrays of t × s. Each has p wide blocks, and the first has `traded` more."""

    blocks: BlockFamily
    s: int
    c: int
    p: int
    traded: int

    @property
    def wide(self) -> int:
        return self.p * self.c + self.traded

    @property
    def narrow(self) -> int:
        return (self.s * self.c - self.wide * self.blocks.w) // NARROW

    @property
    def fits(self) -> bool:
        return self.s >= (self.p + self.traded) * self.blocks.w


def is_open_case(request: Request) -> bool:
    """Whether an admissible size, or its transpose, is one of the open cases."""
    t, s = sorted((request.s, request.t))
    is_integer = request.may_be_integer and not request.shiftable
    return is_integer and (t, s % 4) in CASES and gcd(s, t) == 1


def arrangement(t: int, s: int, c: int) -> Arrangement:
    """The blocks for an open case with s > t. The caller must check `fits`."""
    w, p = CASES[t, s % 4]
    least = {x % 4: x for x in LEAST_WIDE[t, w]}[p * c % 4]
    blocks = BlockFamily(t, w, least, c * (s - p * w) // NARROW % 2)
    return Arrangement(blocks, s, c, p, TRADED if p * c < least else 0)


def _arrangement_of(request: Request) -> Arrangement:
    t, s = sorted((request.s, request.t))
    return arrangement(t, s, request.arcs // (s * t))


def _blocks(plan: Arrangement) -> tuple[Ints, Ints]:
    """The wide blocks and the narrow ones, each indexed by block, row and column."""
    from ..families.instances import Instance

    blocks, family = plan.blocks, plan.blocks.family
    point = (plan.wide - blocks.least_wide) // 4, (plan.narrow - blocks.least_narrow) // 2
    instance = Instance(family.claim, family.statements, point)
    return instance.blocks((blocks.t, blocks.w)), instance.blocks((blocks.t, NARROW))


def _make(request: Request) -> CurrentGraph:
    plan = _arrangement_of(request)
    t, w, s, c = plan.blocks.t, plan.blocks.w, plan.s, plan.c
    is_transposed = request.s < request.t
    entries = np.empty((c, s, t) if is_transposed else (c, t, s), dtype=np.int64)
    arrays = entries.transpose(0, 2, 1) if is_transposed else entries
    wide, narrow = _blocks(plan)
    for group, count in (arrays[:1], plan.p + plan.traded), (arrays[1:], plan.p):
        wide = _set_side_by_side(wide, group[..., : count * w])
        narrow = _set_side_by_side(narrow, group[..., count * w :])
    del wide, narrow
    height, width = entries.shape[1:]
    columns = np.arange(c * width).reshape(c, 1, width).repeat(height, axis=1)
    return from_cells((request.m, request.n), np.arange(request.m).repeat(width), columns, entries)


def _set_side_by_side(blocks: Ints, room: Ints) -> Ints:
    """Fill the arrays in `room` with blocks side by side, and return the unused blocks."""
    (count, t, columns), width = room.shape, blocks.shape[2]
    each = columns // width
    # Splitting one axis in two gives a view, whatever the strides.
    places = room.reshape(count, t, each, width).transpose(0, 2, 1, 3)
    places[...] = blocks[: count * each].reshape(places.shape)
    return blocks[count * each :]


def _steps(request: Request) -> list[str]:
    plan = _arrangement_of(request)
    t, w = plan.blocks.t, plan.blocks.w
    wide, narrow = counted(plan.wide, "zero-sum block"), f"{plan.narrow:,}"
    steps = [
        f"Searched family {plan.blocks.name} (not in the paper): {wide} of {t} x {w}, "
        f"and {narrow} of {t} x {NARROW}",
        f"Set them side by side, for {counted(plan.c, 'array')} of {t} x {plan.s}",
    ]
    if plan.c > 1:
        steps.append("Put these down the diagonal")
    if request.s < request.t:
        steps.append("Transpose")
    return steps


SETS = Construction(
    method="sets",
    letter="Z",
    source="sets of zero-sum blocks found by computer search",
    scope="all but a few small integer arrays with t = 3 or 5, gcd(s,t) = 1 and s not 0 mod 4, "
    "either way round",
    applies=lambda request: is_open_case(request) and _arrangement_of(request).fits,
    steps=_steps,
    make=_make,
    in_the_paper=False,
)


def sets(m: int, n: int, s: int, t: int) -> CurrentGraph:
    """Build an integer H(m,n;s,t) by setting zero-sum blocks side by side.

    It covers t = 3 or 5 with gcd(s,t) = 1 and s ≢ 0 (mod 4), and the transposes, but for 61 small
    sizes that :func:`deal` gives. The blocks were found by computer search.

    Parameters
    ----------
    m, n : int
        The numbers of rows and columns.
    s, t : int
        The numbers of filled cells in each row and in each column, with ms = nt.

    Returns
    -------
    CurrentGraph

    References
    ----------
    Morini and Pellegrini, arXiv:2510.08302, leave these cases of Archdeacon's conjecture open.

    Examples
    --------
    >>> sets(303, 505, 5, 3)
    <CurrentGraph: 303 rows, 505 columns, 1,515 arcs, over Z>
    """
    return SETS.build(rectangle(m, n, s, t))
