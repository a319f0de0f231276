"""What a file states about itself, such as its group, and what it holds that is not read."""

import re
from collections.abc import Iterable

from .._support.limits import MAX_DIGITS
from .._support.wording import listed, note, quoted
from ..errors import BadFile

NOT_CYCLIC = "groups that are not cyclic are not handled; write a cyclic one as Z_v"
_NOT_CYCLIC = re.compile(
    r"[Zℤ]\W{0,3}_?\W?[0-9]+\W{0,3}"
    r"(?:\^ ?[2-9]|[²³⁴]|(?:[x×⊕+*]|times|oplus)\W{0,3}(?:mathbb\W)?[Zℤ])"
    r"|\bGF ?\([0-9]|^\W*(?:[Gg]roup\W*)?(?:[DSQF]_[0-9]+|A_[4-9])\W*$"
)


def is_not_cyclic(name: str) -> bool:
    """Whether this names a product, a field or a well-known group that is not abelian."""
    return bool(_NOT_CYCLIC.search(name))


def parse_group(name: str) -> int | None:
    """The modulus of Z_v, or None for Z."""
    if is_not_cyclic(name):
        raise BadFile(f"{quoted(name)}: {NOT_CYCLIC}.")
    match = re.fullmatch(rf"Z(?:_([1-9][0-9]{{0,{MAX_DIGITS - 1}}}))?", name)
    if match is None or match[1] == "1":
        raise BadFile(f"the group must be Z or Z_v, such as Z_37, not {quoted(name)}.")
    return int(match[1]) if match[1] else None


def require_version(stated: object, newest: int) -> None:
    if not isinstance(stated, int) or isinstance(stated, bool) or stated < 1:
        raise BadFile(f"the format version must be 1 or more, not {quoted(str(stated))}.")
    if stated > newest:
        raise BadFile(
            f"the file has format version {stated}, and this release reads up to {newest}. "
            "Upgrade currentgraphs."
        )


def note_unread(noun: str, names: Iterable[str]) -> None:
    if shown := [quoted(name) for name in dict.fromkeys(names)]:
        note(f"Left out the {noun}{'s' * (len(shown) > 1)} {listed(shown, 20)}.")
