"""Finding a table for each residue class of a claim, and proving the whole."""

from collections import deque
from collections.abc import Iterator
from itertools import islice, takewhile
from math import gcd
from typing import NamedTuple

from .._support.advice import option
from .._support.limits import DEFAULT_TIME_LIMIT, whole
from .._support.progress import report, time_limited
from .._support.randomness import RandomGenerator
from .._support.wording import listed
from ..errors import FailedCheck, Impossible, NoConstruction, OutOfTime, TooLarge
from ..families.family import Family
from ..families.proofs import Proof, prove
from .bands import band_search
from .claims import PARITY_PERIOD, SquareClaim, square_claim
from .grids import grid
from .ladders import ladder_search
from .merging import merged
from .printing import TableCase, case_text, family_text
from .refusals import refusal, require_admissible
from .tables import FoundTable, Trial

MAX_PERIOD, MAX_CELLS_IN_A_PERIOD = 60, 400
# A table is passed over if it fails at more sizes than this that its runs are long enough for.
_MOST_EXCEPTIONS = 3


class SideClass(NamedTuple):
    """The sides that are `residue` mod `modulus`."""

    residue: int
    modulus: int

    def written(self, side: str) -> str:
        return f"{side} ≡ {self.residue} (mod {self.modulus})" if self.modulus > 1 else "the claim"


class Unfinished(OutOfTime):
    """The time ran out with tables for the classes `found`, and none for those `missing`."""

    found: list[SideClass]
    missing: list[SideClass]


def find(claim: str, *, seed: int = 0, time_limit: float = DEFAULT_TIME_LIMIT) -> Family:
    """Search for formulas that give every array of a claim. The family is proved before you get it.

    The family has a case for each residue class of the side, on k consecutive diagonals. Its table
    is some runs of entries and a short *seam* of single cells, and for k = 3 it is a ladder. Each
    size below a table gets a grid.

    Parameters
    ----------
    claim : str
        The first line of a family file. It is a square whose side grows with one parameter, with a
        constant k from 3 to 40, and any of ``relative J`` for a constant J, ``modular``,
        ``shiftable`` and ``globally simple``.
    seed : int, default 0
        A seed fixes the answer.
    time_limit : float, default 60
        In seconds.

    Returns
    -------
    Family
        Its :meth:`~Family.to_text` is the file.

    Raises
    ------
    Impossible
        If a size of the claim cannot exist. The message names the least.
    OutOfTime
        The message names the residue classes that were found.

    See Also
    --------
    prove : Decide a family that is given.

    Examples
    --------
    >>> find("H(n; 3), n >= 5, n = 1 mod 4")
    <Family: an integer H(n;3) for every n ≥ 5 with n ≡ 1 (mod 4)>
    """
    return proved_family(claim, seed, time_limit)[0]


def proved_family(text: str, seed: int, time_limit: float) -> tuple[Family, Proof]:
    claim, seed = square_claim(text), whole("seed", seed, 0)
    with time_limited(time_limit):
        require_admissible(claim)
        # A class has None until its table is found.
        cases: dict[SideClass, TableCase | None] = dict.fromkeys(_classes(claim, _period(claim)))
        try:
            _search(claim, seed, cases)
            family = _assembled(claim, seed, time_limit, cases)
            report("Proving the family")
            proof = prove(family)
        except OutOfTime:
            raise _unfinished(claim, cases, time_limit) from None
    if not proof:
        raise (NoConstruction if proof.proved is None else FailedCheck)(str(proof))
    return family, proof


def _period(claim: SquareClaim) -> int:
    """Return the least period, in rows, that the subgroup and parity allow for a table."""
    k, period = claim.request.s, claim.subgroup_period
    sides = claim.first_sides(PARITY_PERIOD)

    def keeps_parity(side: int) -> bool:
        later = range(side, side + PARITY_PERIOD * period, period)
        return len({claim.at(n).may_be_integer for n in later}) == 1

    # The middles of the runs add up to (period·k)², which must be even. A ladder needs two zones.
    while period * k % 2 or (k == 3 and period < 4) or not all(map(keeps_parity, sides)):
        period *= 2
    if period > (most := min(MAX_PERIOD, MAX_CELLS_IN_A_PERIOD // k)):
        raise TooLarge(
            f"For this k and J a table must repeat every {period:,} rows, and the limit is {most}."
        )
    return period


def _classes(claim: SquareClaim, period: int) -> list[SideClass]:
    """The classes mod `period` that the claim meets."""
    sides = claim.first_sides(period // gcd(period, claim.step))
    return [SideClass(residue, period) for residue in sorted({side % period for side in sides})]


def _sides_in(claim: SquareClaim, sides: SideClass) -> Iterator[int]:
    return (side for side in claim.sides() if side % sides.modulus == sides.residue)


def _search(claim: SquareClaim, seed: int, cases: dict[SideClass, TableCase | None]) -> None:
    """Fill in `cases`. The classes take turns, so that a hard one does not hold up the rest."""

    def start(sides: SideClass) -> tuple[SideClass, Iterator[FoundTable | None]]:
        search = ladder_search if claim.request.s == 3 else band_search
        trial = Trial(claim.request, sides.modulus, sides.residue)
        return sides, search(trial, RandomGenerator(seed))

    waiting = deque(map(start, cases))
    while waiting:
        report(f"Searching: tables for {len(cases) - len(waiting)} of {len(cases)} classes")
        sides, turns = waiting.popleft()
        try:
            table = next(turns)
        except StopIteration:
            del cases[sides]
            for half in _classes(claim, 2 * sides.modulus):
                if half.residue % sides.modulus == sides.residue:
                    cases[half] = None
                    waiting.append(start(half))
            continue
        cases[sides] = table and _proved_case(claim, sides, merged(table))
        if cases[sides] is None:
            waiting.append((sides, turns))


def _proved_case(claim: SquareClaim, sides: SideClass, table: FoundTable) -> TableCase | None:
    """Return the table with the least side from which it is proved, or None if too many fail."""
    seam, period = table.side.terms

    def has_room(side: int) -> bool:
        return all(x.length.at([(side - seam) // period]) >= 0 for x in table.diagonals)

    candidates = filter(has_room, _sides_in(claim, sides))
    for first in islice(candidates, _MOST_EXCEPTIONS + 1):
        if prove(Family(case_text(claim, case := TableCase(table, first)))):
            return case
    return None


def _assembled(
    claim: SquareClaim, seed: int, time_limit: float, cases: dict[SideClass, TableCase | None]
) -> Family:
    found = {sides: case for sides, case in sorted(cases.items()) if case}
    below = [
        side
        for sides, case in found.items()
        for side in takewhile(case.first.__gt__, _sides_in(claim, sides))
    ]
    grids = {}
    for side in sorted(below):
        try:
            grids[side] = grid(claim.at(side), seed, time_limit)
        except Impossible as proof:
            raise refusal(claim, side, str(proof)) from None
    return Family(family_text(claim, seed, grids, list(found.values())))


def _unfinished(
    claim: SquareClaim, cases: dict[SideClass, TableCase | None], time_limit: float
) -> Unfinished:
    found = sorted(sides for sides, case in cases.items() if case)
    missing = sorted(sides for sides, case in cases.items() if not case)
    side = claim.parameter if claim.growth == 1 and claim.base == 0 else "sides"
    solved = listed([x.written(side) for x in found])
    unsolved = listed([x.written(side) for x in missing], last="or")
    if not missing:
        state = f"Tables were found for {solved}, but not the smallest arrays or the proof."
    elif found:
        state = f"Tables were found for {solved}, and none for {unsolved}."
    else:
        state = f"No table was found for {unsolved}."
    error = Unfinished(
        f"No family in {float(time_limit):g} s, and no proof that there is none. {state} "
        f"Try a longer {option('time_limit', None)} or another {option('seed', None)}."
    )
    error.found, error.missing = found, missing
    return error
