"""Youngs' ladders (Tables 3.2 and 3.8), widened by Lemma 2.3.

The tables are written as printed, counting from 1. `forward[i]` is the current on (r_i, c_i+1),
`back[i]` on (c_i, r_i+1), and `rung[i]` on (r_i, c_i), so a current on (c_i, r_i) is negated.
"""

import numpy as np

from .._support.vectors import Ints
from ..existence import Request, square
from ..graph import CurrentGraph
from ..operations import on_band
from .four_diagonals import widened, widening_steps
from .verified import Construction


def _mobius(m: int) -> tuple[Ints, Ints, Ints]:
    forward, back, rung = np.zeros((3, 4 * m + 2), dtype=np.int64)
    i = np.arange(1, m + 1)
    forward[2 * i - 1], back[2 * i - 1] = 8 * m + 3 - i, 8 * m + 2 + i
    forward[2 * i], back[2 * i] = 12 * m + 3 - i, 4 * m + 2 + i
    forward[2 * m + 2 * i - 1], back[2 * m + 2 * i - 1] = 9 * m + 2 + i, 7 * m + 3 - i
    forward[2 * m + 2 * i], back[2 * m + 2 * i] = 5 * m + 2 + i, 11 * m + 3 - i
    forward[4 * m + 1], back[4 * m + 1] = 12 * m + 3, 4 * m + 2
    i = np.arange(1, 2 * m + 1)
    rung[i] = -(4 * m + 1 - i)
    i = np.arange(1, 2 * m)
    rung[2 * m + i + 1] = 2 * m - i
    rung[2 * m + 1], rung[4 * m + 1] = -(4 * m + 1), -2 * m
    return forward, back, rung


def _cylindrical(m: int) -> tuple[Ints, Ints, Ints]:
    forward, back, rung = np.zeros((3, 4 * m + 1), dtype=np.int64)
    i = np.arange(1, m + 1)
    forward[2 * i - 1], back[2 * i - 1] = 8 * m + 1 - i, 8 * m + i
    forward[2 * m - 2 + 2 * i], back[2 * m - 2 + 2 * i] = 5 * m + i, 11 * m + 1 - i
    forward[2 * m - 1 + 2 * i], back[2 * m - 1 + 2 * i] = 9 * m + i, 7 * m + 1 - i
    i = np.arange(1, m)
    forward[2 * i], back[2 * i] = 12 * m - i, 4 * m + 1 + i
    forward[4 * m], back[4 * m] = 4 * m + 1, 12 * m
    i = np.arange(1, 2 * m - 1)
    rung[i + 1] = -(4 * m - 1 - i)
    i = np.arange(1, 2 * m)
    rung[2 * m + i] = 2 * m - i
    rung[1], rung[2 * m], rung[4 * m] = 4 * m, 4 * m - 1, 2 * m
    return forward, back, rung


def youngs_ladder(n: int) -> CurrentGraph:
    """The strippable H(n;3), unchecked, for n ≡ 0, 1 (mod 4)."""
    forward, back, rung = (_mobius if n % 2 else _cylindrical)(n // 4)
    return on_band(np.stack([-np.roll(back[1:], 1), rung[1:], forward[1:]], axis=1))


def ladder_step(n: int) -> str:
    table, kind = ("3.2", "Möbius") if n % 2 else ("3.8", "cylindrical")
    return f"Table {table}: Youngs' currents on the {kind} ladder, an H({n};3) by Lemma 3.1"


def _steps(request: Request) -> list[str]:
    theorem = "3.6" if request.n % 2 else "3.13"
    widening = (f"{step} (Theorem {theorem})" for step in widening_steps(3, request.s))
    return [ladder_step(request.n), *widening]


LADDER = Construction(
    method="ladder",
    letter="L",
    source="Tables 3.2 and 3.8, Theorems 3.6 and 3.13",
    scope="squares with k = 3 and n = 0 or 1 mod 4",
    applies=lambda r: r.is_square and r.s % 4 == 3 and r.n % 4 in (0, 1),
    steps=_steps,
    make=lambda r: widened(youngs_ladder(r.n), r.s),
)


def ladder(n: int, k: int = 3) -> CurrentGraph:
    """Theorems 3.6 and 3.13: an H(n;k) for k ≡ 3 and n ≡ 0, 1 (mod 4)."""
    return LADDER.build(square(n, k))
