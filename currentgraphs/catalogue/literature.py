"""What is known of an array that meets the necessary conditions, before one is found."""

from math import gcd
from typing import Literal, NamedTuple

from ..arrays.existence import Request, needs_ordering
from ..constructions.block_sets import is_open_case
from ..constructions.shipped_families import member_for

# No size is "conjectured" in this release, but a program may test for it.
Existence = Literal["theorem", "conjectured", "unknown", "impossible"]
_AFTER_AN = "integer", "H", "8", "11-", "18-"
_THE_PAPER = "Archdeacon, Dinitz, Donovan and Yazici"
_FULL = "Archdeacon, Boothby and Dinitz prove it for every full array (arXiv:1509.00430)"
_FOLDING = (
    "a square on consecutive diagonals folds into it (Morini and Pellegrini, arXiv:2107.08857)"
)
# This is a citation, so it names the command even for a caller in Python.
_COMPUTER_PROOF = (
    "a computer proof in this package that has not been refereed, and that "
    "`heffter prove --catalogue` repeats"
)


class Knowledge(NamedTuple):
    existence: Existence
    sentence: str


def knowledge(request: Request, result: str | None = None) -> Knowledge:
    """Whether the array is known to exist, and on whose authority.

    `result` names a result of Archdeacon, Dinitz, Donovan and Yazıcı that gives it, if one does.
    """
    name = f"{'an' if request.full_name.startswith(_AFTER_AN) else 'a'} {request.full_name}"
    if not request.may_be_integer:
        name += f"{',' if request.relative > 1 else ''} with sums mod {request.order}"
    proof = _variant(request) if request.variant else _theorem(request, result) or _shipped(request)
    if proof:
        return Knowledge("theorem", f"That {name} exists is a theorem: {proof}.")
    return Knowledge(
        "unknown", f"Whether {name} exists is unknown here: {_what_is_lacking(request)}."
    )


def _what_is_lacking(request: Request) -> str:
    families = "some families of {} arrays are published (arXiv:{}), but not all sizes"
    if request.variant:
        return "the results that we rely on do not cover this variant"
    if request.shiftable and not needs_ordering(request):
        return "the results that we rely on do not cover this shiftable case"
    if not request.is_ordinary:
        return families.format("relative", "1906.03932, 1909.03064, 1910.09921, 2509.09907")
    if needs_ordering(request):
        return families.format("globally simple", "1709.05812, 2604.20252")
    return "we know of no general result on modular arrays with empty cells and gcd(s,t) < 3"


def _theorem(request: Request, result: str | None) -> str | None:
    if needs_ordering(request):
        return None if request.shiftable else _globally_simple(request)
    if not request.is_ordinary:
        return None if request.shiftable else _relative(request) or _globally_simple(request)
    proof = f"{_THE_PAPER}, {result}" if result else _ordinary(request)
    if proof and request.relative > 1:
        return f"{proof}. With a subgroup of order 2 it is just an ordinary integer array"
    return proof


def _variant(request: Request) -> str | None:
    s, t = request.s, request.t
    if not request.variant.signed_magic or request.shiftable or min(s, t) < 3:
        return None
    if request.is_square or request.is_full:
        return "Khodkar, Schulz and Wagner prove it for squares and full arrays (arXiv:1701.01649)"
    if 3 in (s, t):
        return "it is proved for lines of three cells (arXiv:1912.08536)"
    if gcd(s, t) > 1:
        return "Morini and Pellegrini prove it for gcd(s,t) > 1 (arXiv:2107.08857)"
    return None


def _shipped(request: Request) -> str | None:
    member = member_for(request)
    return member and f"{member.name}.family gives it, by {_COMPUTER_PROOF}"


def _ordinary(request: Request) -> str | None:
    if request.shiftable and not request.may_be_integer:
        return None
    if request.shiftable and request.is_square:
        return f"{_THE_PAPER}, Theorem 2.5"
    if request.is_full:
        return _FULL
    if request.is_square:
        if request.may_be_integer:
            return "Dinitz and Wanless complete the integer squares (Ars Math. Contemp. 13, 2017)"
        return "Cavenagh, Dinitz, Donovan and Yazici prove it for every square (arXiv:1808.02588)"
    if is_open_case(request):
        return (
            "it is among the cases of Archdeacon's conjecture that Morini and Pellegrini leave "
            f"open (arXiv:2510.08302), and is settled by {_COMPUTER_PROOF}"
        )
    if request.may_be_integer and not request.shiftable:
        return (
            "it is among the cases of Archdeacon's conjecture that are settled by Morini and "
            "Pellegrini (arXiv:2510.08302) and the work that they complete"
        )
    if gcd(request.s, request.t) < 3:
        return None
    if gcd(request.s, request.t) % 4 == 0:
        return (
            f"{_FOLDING}, and that square needs no band table: it is Corollary 2.4 of {_THE_PAPER}"
        )
    return f"{_FOLDING}, and that square rests on our own band tables, by {_COMPUTER_PROOF}"


def _globally_simple(request: Request) -> str | None:
    n, k, order = request.n, request.s, request.relative
    if not request.is_square:
        return None
    if order == 1 and k % 4 == 0:
        return (
            "Burrage, Cavenagh, Donovan and Yazici prove it for k = 0 mod 4, in "
            '"Globally simple Heffter arrays H(n;k) when k = 0,3 (mod 4)"'
        )
    if order == 1 and k <= 10 and request.may_be_integer:
        return "Costa, Morini, Pasotti and Pellegrini construct it for k <= 10 (arXiv:1709.05812)"
    if order == 1 and k % 4 == 1 and n % 4 in (0, 3):
        return "Pelttari, Kucukcifci and Yazici construct it for k = 1 mod 4 (arXiv:2604.20252)"
    if (order == k in (3, 5, 7, 9) and n % 4 == 3) or (k == 3 and n % 2 and order in (n, 2 * n)):
        return "Costa, Pasotti and Pellegrini construct it (arXiv:1909.03064)"
    return None


def _relative(request: Request) -> str | None:
    m, n, s, t = request.m, request.n, request.s, request.t
    residues = (0, 3) if s % 2 else (0, 2) if s % 4 else (0, 1, 2, 3)
    if request.is_square and request.relative == s != 5 and n % 4 in residues:
        return "Costa, Morini, Pasotti and Pellegrini prove it for J = k (arXiv:1906.03932)"
    if request.is_square and (s, request.relative) == (3, 6) and n % 4 in (0, 3) and n > 3:
        return "Donovan, Lawson and Lefevre construct it for k = 3 and J = 6 (arXiv:2509.09907)"
    if s % 2 == t % 2 == 0 and (s % 4 == 0 or m % 2 == 0) and (t % 4 == 0 or n % 2 == 0):
        return "Morini and Pellegrini prove it for such even s and t (arXiv:1910.09921)"
    return None
