"""What is known of an array that meets the necessary conditions, before one is found."""

from math import gcd
from typing import Literal, NamedTuple

from .existence import Request
from .properties import ALWAYS_SIMPLE

Existence = Literal["theorem", "conjectured", "unknown", "impossible"]
_THE_PAPER = "Archdeacon, Dinitz, Donovan and Yazici"


class Knowledge(NamedTuple):
    existence: Existence
    sentence: str


def knowledge(request: Request, result: str | None = None) -> Knowledge:
    """`result` is one of Archdeacon, Dinitz, Donovan and Yazıcı that gives this size."""
    kind = "integer " * request.may_be_integer
    if request.globally_simple:
        kind = f"globally simple {kind}"
    kind = "shiftable " * request.shiftable + kind
    name = f"{'a' if kind[:1] in ('s', 'g') else 'an'} {kind}{request}"
    if not request.may_be_integer:
        name += f"{',' * (request.relative > 1)} with sums mod {request.order}"
    if remark := _beyond_the_theorems(request):
        return Knowledge("unknown", f"Whether {name} exists is unknown here: {remark}.")
    if proof := f"{_THE_PAPER}, {result}" if result else _theorem(request):
        return Knowledge("theorem", f"That {name} exists is a theorem: {proof}.")
    if request.may_be_integer:
        return Knowledge(
            "conjectured",
            f"That {name} exists is only conjectured, by Archdeacon: it is among the cases that "
            "Morini and Pellegrini leave open (arXiv:2510.08302).",
        )
    return Knowledge(
        "unknown",
        f"Whether {name} exists is unknown here: we know of no general result on modular "
        "arrays with empty cells and gcd(s,t) < 3.",
    )


def needs_ordering(request: Request) -> bool:
    """Whether being globally simple asks anything more of the array."""
    return request.globally_simple and max(request.s, request.t) > ALWAYS_SIMPLE


def _beyond_the_theorems(request: Request) -> str | None:
    families = "some families of {} arrays are published (arXiv:{}), but not all sizes"
    if request.relative > 1:
        return families.format("relative", "1906.03932, 1910.09921, 2509.09907")
    if needs_ordering(request):
        return families.format("globally simple", "1709.05812, 2604.20252")
    if request.shiftable and (gcd(request.s, request.t) < 3 or not request.may_be_integer):
        return "the results that we rely on do not cover this shiftable case"
    return None


def _theorem(request: Request) -> str | None:
    s, t = request.s, request.t
    if request.shiftable:
        return f"{_THE_PAPER}, Theorem 2.5" + (
            "" if request.is_square else ", and folding (Morini and Pellegrini, arXiv:2107.08857)"
        )
    if request.is_full:
        return "Archdeacon, Boothby and Dinitz prove it for every full array (arXiv:1509.00430)"
    if request.is_square:
        if request.may_be_integer:
            return "Dinitz and Wanless complete the integer squares (Ars Math. Contemp. 13, 2017)"
        return "Cavenagh, Dinitz, Donovan and Yazici prove it for every square (arXiv:1808.02588)"
    if request.may_be_integer:
        is_open = gcd(s, t) == 1 and any(a in (3, 5) and b % 4 for a, b in ((s, t), (t, s)))
        if not is_open:
            return (
                "it is among the cases of Archdeacon's conjecture that are settled by Morini and "
                "Pellegrini (arXiv:2510.08302) and the work that they complete"
            )
    elif gcd(s, t) >= 3:
        return "a square on diagonals folds into it (Morini and Pellegrini, arXiv:2107.08857)"
    return None
