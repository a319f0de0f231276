"""The conditions that a graph carries: its multiset of currents, and the law at a vertex."""

import re
from dataclasses import dataclass, fields

from .._support.advice import option
from .._support.limits import MAX_CURRENT, MAX_DIGITS, whole
from .._support.wording import adjectives, quoted
from ..errors import BadArgument, BadFile

# What `str` gives for a variant, which is also how files record it.
VARIANT_NAME = r"(?:[1-9][0-9]{0,17}-fold(?: non-zero-sum)?|non-zero-sum|signed magic)"


@dataclass(frozen=True, kw_only=True)
class Variant:
    """The conditions that a graph of E arcs must meet. The ordinary ``Variant()`` tests false.

    Parameters
    ----------
    fold : int, default 1
        λ. The currents and their negatives cover λ times each element of Z_v outside the subgroup
        of order J, where v = 2E/λ + J.
    non_zero_sum : bool, default False
        No row or column may sum to 0 in Z_v.
    signed_magic : bool, default False
        The entries are ±1..±E/2, or for odd E are 0, ±1..±(E-1)/2, each once. The sums are 0 in Z.
        It combines with neither of the others.

    References
    ----------
    Costa and Pasotti, arXiv:2010.10948. Costa, Della Fiore and Pasotti, arXiv:2109.09365. Khodkar,
    Schulz and Wagner, arXiv:1701.01649.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.build(5, 3, fold=2).variant == Variant(fold=2)
    True
    >>> print(Variant(fold=3, non_zero_sum=True))
    3-fold non-zero-sum
    """

    fold: int = 1
    non_zero_sum: bool = False
    signed_magic: bool = False

    def __post_init__(self) -> None:
        vars(self).update(
            fold=whole("fold", self.fold),
            non_zero_sum=bool(self.non_zero_sum),
            signed_magic=bool(self.signed_magic),
        )
        if self.fold > MAX_CURRENT:
            raise BadArgument(f"fold may have at most {MAX_DIGITS} digits.")
        refuse_with_signed_magic(self, fold=self.fold > 1, non_zero_sum=self.non_zero_sum)

    def __bool__(self) -> bool:
        return self.fold > 1 or self.non_zero_sum or self.signed_magic

    def __str__(self) -> str:
        fold = f"{self.fold}-fold " if self.fold > 1 else ""
        law = "non-zero-sum" if self.non_zero_sum else adjectives(signed_magic=self.signed_magic)
        return (fold + law).strip() or "ordinary"


def refuse_with_signed_magic(variant: Variant, **given: object) -> None:
    """Raise BadArgument if the variant is signed magic, and one of these options is given."""
    for name, is_given in given.items():
        if is_given and variant.signed_magic:
            raise BadArgument(f"A signed magic array does not take {option(name, None)}.")


ORDINARY = Variant()


def asked_variant(fold: int | None, non_zero_sum: bool, signed_magic: bool) -> Variant | None:
    """The variant that a caller's three options name, or None if none of them is given."""
    if fold is None and not non_zero_sum and not signed_magic:
        return None
    fold = 1 if fold is None else fold
    return Variant(fold=fold, non_zero_sum=non_zero_sum, signed_magic=signed_magic)


def chosen_variant(asked: Variant | None, recorded: Variant) -> Variant:
    """Return the variant to check: the one asked for, merged with the recorded one if they mix."""
    if asked is None:
        return recorded
    if not asked or asked.signed_magic:
        return asked
    fold = asked.fold if asked.fold > 1 else recorded.fold
    return Variant(fold=fold, non_zero_sum=asked.non_zero_sum or recorded.non_zero_sum)


def parse_variant(name: str) -> Variant:
    """The variant that a file names."""
    if not re.fullmatch(VARIANT_NAME, name):
        raise BadFile(
            "the variant must be one such as 2-fold, non-zero-sum, 2-fold non-zero-sum or "
            f"signed magic, not {quoted(name)}."
        )
    return Variant(
        fold=int(name.partition("-")[0]) if "fold" in name else 1,
        non_zero_sum=name.endswith("non-zero-sum"),
        signed_magic=name == "signed magic",
    )


def variant_options(variant: Variant, relative: int = 1) -> str:
    """The options that ask for this variant and subgroup, as the caller would spell them."""
    given = {f.name: x for f in fields(variant) if (x := getattr(variant, f.name)) != f.default}
    given |= {"relative": relative} if relative > 1 else {}
    return " ".join(option(*item) for item in given.items())


def variant_symbol(variant: Variant, symbol: str) -> str:
    """The name of an array, from the symbol H(...) of its size."""
    if variant.signed_magic:
        return f"signed magic array SMA{symbol[1:]}"
    return f"{variant} {symbol}" if variant else symbol
