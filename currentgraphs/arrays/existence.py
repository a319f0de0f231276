"""A request for an H(m,n;s,t), and the conditions without which there is none."""

from dataclasses import dataclass, replace
from typing import Any

from .._support.limits import whole
from .._support.wording import adjectives, counted, symbol
from ..errors import BadArgument
from ..graph.variants import ORDINARY, Variant, refuse_with_signed_magic, variant_symbol
from ..kirchhoff import group_order, subgroup_misfit
from .properties import always_simple


@dataclass(frozen=True)
class Request:
    m: int
    n: int
    s: int
    t: int
    modular: bool = False
    shiftable: bool = False
    relative: int = 1
    globally_simple: bool = False
    seed: int = 0
    variant: Variant = ORDINARY

    @property
    def arcs(self) -> int:
        return self.m * self.s

    @property
    def order(self) -> int:
        """The order v of the group."""
        return group_order(self.arcs, self.relative, self.variant)

    @property
    def is_square(self) -> bool:
        return (self.m, self.s) == (self.n, self.t)

    @property
    def is_full(self) -> bool:
        return (self.s, self.t) == (self.n, self.m)

    @property
    def may_be_integer(self) -> bool:
        if self.variant:
            return not (self.variant.non_zero_sum or _fold_obstacle(self, modular=False))
        return odd_values(self.arcs, self.relative) % 2 == 0

    @property
    def is_ordinary(self) -> bool:
        """Whether the support is 1..ms. That includes J = 2, where only integer sizes exist."""
        return self.relative <= 2 and not self.variant

    @property
    def full_name(self) -> str:
        """The name with its properties, such as "shiftable integer H(8;6)"."""
        kind = adjectives(shiftable=self.shiftable, globally_simple=self.globally_simple)
        is_integer = self.may_be_integer and not self.variant.signed_magic
        return f"{kind}{adjectives(integer=is_integer)}{self}"

    def __str__(self) -> str:
        subgroup = f" relative to a subgroup of order {self.relative}" if self.relative > 1 else ""
        return variant_symbol(self.variant, symbol(self.m, self.n, self.s, self.t)) + subgroup


def square(n: int, k: int, modular: bool = False, **options: Any) -> Request:
    n, k = whole("n", n), whole("k", k)
    return rectangle(n, n, k, k, modular, **options)


def rectangle(
    m: int,
    n: int,
    s: int,
    t: int,
    modular: bool = False,
    *,
    relative: int = 1,
    seed: int = 0,
    variant: Variant = ORDINARY,
    **properties: bool,
) -> Request:
    size = whole("m", m), whole("n", n), whole("s", s), whole("t", t)
    relative, seed = whole("relative", relative), whole("seed", seed, 0)
    flags = {name: bool(flag) for name, flag in properties.items()}
    refuse_with_signed_magic(
        variant, relative=relative > 1, globally_simple=flags.get("globally_simple")
    )
    return Request(*size, bool(modular), relative=relative, seed=seed, variant=variant, **flags)


def request_of(size: tuple[int, ...], **options: Any) -> Request:
    match size:
        case n, k:
            return square(n, k, **options)
        case m, n, s, t:
            return rectangle(m, n, s, t, **options)
    raise BadArgument(f"Give two numbers, N K, or four, M N S T, not {len(size)}.")


def needs_ordering(request: Request) -> bool:
    """Whether global simplicity is asked for, and some line is long enough that it may fail."""
    return request.globally_simple and max(request.s, request.t) > always_simple(request.variant)


def odd_values(arcs: int, relative: int, variant: Variant = ORDINARY) -> int:
    """How many entries are odd: λ for each odd number up to v/2 that is no multiple of v/J."""
    order = group_order(arcs, relative, variant)
    step = order // relative
    distinct = (order // 2 + 1) // 2 - step % 2 * ((order // 2 // step + 1) // 2)
    has_odd_half = order % 4 == 2 and relative % 2
    return variant.fold * distinct - (variant.fold // 2 if has_odd_half else 0)


def parity_obstacle(arcs: int, relative: int, modular: bool, shiftable: bool) -> str | None:
    """Return why parity rules out a bipartite current graph with this many arcs, or None.

    This is Lemma 1.3, which holds mod v too if v is even. With J = 2ms the values are 2k - 1 for k
    = 1..ms. In a row whose signs balance, the terms -1 cancel, so the signed k sum to 0 mod 2ms.
    The lemma then applies to the k.
    """
    if shiftable and relative == 2 * arcs and arcs % 4 == 2:
        return (
            "the values are 2k - 1, and as its signs balance each row needs an even number of odd "
            f"k; but {arcs // 2} of k = 1..{arcs} are odd (parity)"
        )
    odd = odd_values(arcs, relative)
    if odd % 2 == 0 or (modular and group_order(arcs, relative) % 2):
        return None
    return (
        f"each row needs an even number of odd entries, and {odd} of the "
        f"{arcs} values are odd (parity)"
    )


def obstacle(request: Request) -> str | None:
    """Why no such array exists, if a necessary condition fails."""
    of_its_kind = _variant_obstacle if request.variant else _ordinary_obstacle
    if reason := _counting_obstacle(request) or of_its_kind(request):
        return f"No {request} exists: {reason}."
    s, t = request.s, request.t
    is_lone_zero = request.variant.signed_magic and request.arcs == 1
    if request.shiftable and (s % 2 or t % 2) and not is_lone_zero:
        return (
            f"No shiftable {request} exists: {s if s % 2 else t} entries cannot be "
            "half positive and half negative (Lemma 1.3)."
        )
    if request.variant:
        reason = None if request.modular else _fold_obstacle(request, modular=False)
        return reason and f"No integer {request} exists: {reason}."
    reason = parity_obstacle(request.arcs, request.relative, request.modular, request.shiftable)
    if not reason:
        return None
    if request.relative == 1:
        reason = (
            f"{'nk' if request.is_square else 'ms'} = {request.arcs} is {request.arcs % 4} mod 4, "
            f"and it must be {'0' if request.shiftable else '0 or 3'}"
        )
    kind = adjectives(shiftable=request.shiftable, integer=request.order % 2)
    return f"No {kind}{request} exists: {reason}."


def _counting_obstacle(request: Request) -> str | None:
    m, n, s, t = request.m, request.n, request.s, request.t
    if m * s != n * t:
        return f"the rows hold ms = {m * s} cells and the columns nt = {n * t}, which must agree"
    if s > n:
        return f"a row of {counted(n, 'cell')} cannot have {s} filled"
    return None


def _variant_obstacle(request: Request) -> str | None:
    """Why a variant exists neither in the integers nor mod v."""
    variant, order = request.variant, request.order
    short, long = sorted((request.s, request.t))
    if misfit := subgroup_misfit(request.arcs, request.relative, variant):
        return misfit
    if request.globally_simple and long + variant.non_zero_sum > order:
        sums = "distinct, non-zero" if variant.non_zero_sum else "distinct"
        return f"a line of {long} entries cannot have {sums} partial sums mod {order}"
    if variant.non_zero_sum:
        if order == 2 and short * long % 2 == 0:
            return "every entry is 1 mod 2, so a line of even length sums to 0"
        return None
    if short == 1 and not (variant.signed_magic and request.arcs == 1):
        return "the entry of each line of one cell would be 0"
    if short == 2 and variant.fold % 2 and not variant.signed_magic:
        return "a line of two cells holds x and -x, so λ must be even"
    has_half = order % 2 == 0 and request.relative % 2
    if short == long == 2 and variant.fold < (8 if has_half else 4):
        return "lines of two cells form cycles of four or more entries ±x, and some x has fewer"
    if variant.signed_magic and request.arcs % 2 == 0:
        return _fold_obstacle(replace(request, variant=Variant(fold=2)), modular=False)
    return _fold_obstacle(request, modular=True)


def _fold_obstacle(request: Request, modular: bool) -> str | None:
    """Why the currents of a λ-fold array cannot make lines that sum to 0 in Z, or mod v."""
    variant, arcs, order = request.variant, request.arcs, request.order
    if variant.non_zero_sum or variant.signed_magic:
        return None
    if not modular or order % 2 == 0:
        odd = odd_values(arcs, request.relative, variant)
        if odd % 2:
            return (
                f"each row needs an even number of odd entries, and {odd} of the {arcs} entries "
                "are odd (parity)"
            )
        if 2 in (request.m, request.n) and request.is_full and odd % 4:
            return (
                f"two lines are negatives of each other, so each has {odd // 2} odd entries, and "
                "it needs an even number (parity)"
            )
        if (lines := max(request.s % 2 * request.m, request.t % 2 * request.n)) > arcs - odd:
            return (
                f"each of {lines} lines of odd length needs an even entry, and {arcs - odd} of "
                f"the {arcs} entries are even (parity)"
            )
    if order == 3 * request.relative and 3 in (request.s, request.t):
        # The sum of 1, -2, 4, -5, ..., which has J terms.
        total = request.relative if request.relative % 2 else -request.relative // 2
        if not modular or variant.fold * total % order:
            return (
                "three entries that sum to 0 agree mod 3, so after negating some triples every "
                f"entry would be 1 mod 3, and their sum would be {variant.fold * total}"
                + (f", which is not 0 mod {order}" if modular else "")
            )
    return None


def _ordinary_obstacle(request: Request) -> str | None:
    arcs, relative, lengths = request.arcs, request.relative, (request.s, request.t)
    if min(lengths) < 3:
        return (
            "a row or column needs at least 3 entries, as one entry would be 0 "
            "and two would be x and -x"
        )
    if misfit := subgroup_misfit(arcs, relative):
        return f"{misfit}, as J must divide 2ms = {2 * arcs}"
    if relative == 2 * arcs and (odd := [length for length in lengths if length % 2]):
        return f"every entry is odd, so {odd[0]} of them cannot sum to 0, even mod {request.order}"
    if relative == arcs and 3 in lengths:
        return (
            "three entries that sum to 0 agree mod 3, so after negating some triples the entries "
            f"would be all the elements of Z_{request.order} that are 1 mod 3, whose sum is not 0"
        )
    if (request.m, request.n, *lengths, relative) == (4, 4, 3, 3, 8):
        # The tests repeat this search, by backtracking and by CP-SAT.
        return "an exhaustive search of every skeleton finds none"
    return None
