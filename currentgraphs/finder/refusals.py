"""The least size of a claim that is proved impossible, and a claim that avoids all such sizes."""

from dataclasses import replace
from math import lcm

from ..arrays.existence import obstacle
from ..errors import Impossible
from .claims import PARITY_PERIOD, SquareClaim

_MOST_RESIDUES_TRIED = 10_000


class ImpossibleSize(Impossible):
    """No array exists at these `values`. `suggestion` is a claim that parity allows, if any."""

    values: dict[str, int]
    suggestion: str | None


def require_admissible(claim: SquareClaim) -> None:
    """Raise ImpossibleSize for the least impossible size of the claim, if it has one.

    Past the smallest sizes the obstacles are periodic, so the first few sides decide.
    """
    for side in claim.first_sides(2 * PARITY_PERIOD):
        if reason := obstacle(claim.at(side)):
            raise refusal(claim, side, reason)


def refusal(claim: SquareClaim, side: int, reason: str) -> ImpossibleSize:
    value = claim.value_at(side)
    place = f"{claim.parameter} = {value}"
    if value != side:
        place += f", where the side is {side}"
    lines = [f"The claim fails at {place}. {reason}"]
    if allowed := _allowed_claim(claim, side):
        lines.append(f"Parity and counting allow: {allowed}")
    relaxed = replace(claim, request=replace(claim.request, modular=True))
    if obstacle(claim.at(side)) and not any(
        obstacle(relaxed.at(x)) for x in claim.first_sides(2 * PARITY_PERIOD)
    ):
        lines.append("They allow every size of your claim if you add 'modular'.")
    error = ImpossibleSize("\n".join(lines))
    error.values, error.suggestion = {claim.parameter: value}, allowed
    return error


def _allowed_claim(claim: SquareClaim, impossible: int) -> str | None:
    """Return a claim for the admissible sizes: of this one's residues if any, else of others."""
    unit, request = claim.subgroup_period, claim.request
    for step in claim.step, 1:
        modulus = lcm(PARITY_PERIOD * unit, step)
        if modulus > _MOST_RESIDUES_TRIED * unit:
            continue
        own = {first % step for first in claim.firsts}
        # The obstacles that are not periodic lie below this multiple of the modulus.
        far = modulus * (request.s + 2)
        residues = {
            x
            for x in range(0, modulus, unit)
            if x % step in own and not obstacle(claim.at(far + x))
        }
        if residues:
            break
    else:
        return None
    lowest = max(claim.firsts[0], request.s)
    sides = sorted(
        lowest + (x - lowest) % modulus + lap * modulus for x in residues for lap in range(3)
    )
    ruled_out = [x for x in sides if x == impossible or obstacle(claim.at(x))]
    least = next(x for x in sides if x > max(ruled_out, default=0))
    return claim.restated("n", f"n >= {least}", *_congruence(residues, modulus, unit))


def _congruence(residues: set[int], modulus: int, unit: int) -> list[str]:
    """Return the clause "n = ... mod ..." with the least modulus, or none if it allows every n."""
    period = next(
        x
        for x in range(unit, modulus + 1, unit)
        if modulus % x == 0 and {(r + x) % modulus for r in residues} == residues
    )
    shown = ", ".join(str(r) for r in sorted(residues) if r < period)
    return [f"n = {shown} mod {period}"] if period > 1 else []
