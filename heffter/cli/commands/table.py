"""`heffter table`: the coverage grid, read from the catalogue."""

from collections import Counter

import click

from currentgraphs.catalogue import CATALOGUE, entry_for
from currentgraphs.constructions.bands import FOLDED_BAND
from currentgraphs.existence import obstacle, square

from .. import arguments
from ..terminal import say

MAX_TABLE = 1000
_IMPOSSIBLE, _UNKNOWN = ".", "?"


def _mark(n: int, k: int, modular: bool, shiftable: bool) -> str:
    request = square(n, k, modular, shiftable)
    if obstacle(request):
        return _IMPOSSIBLE
    entry = entry_for(request)
    if entry is None:
        return _UNKNOWN
    return entry.letter if request.may_be_integer else entry.letter.lower()


def coverage_table(max_n: int, modular: bool, shiftable: bool) -> str:
    width = len(str(max_n))
    rows = {
        n: [_mark(n, k, modular, shiftable) for k in range(3, n + 1)] for n in range(3, max_n + 1)
    }
    lines = [" ".join(["n\\k ", *(f"{k:>{width}}" for k in rows)])]
    lines += [" ".join([f"{n:<4}", *(f"{x:>{width}}" for x in marks)]) for n, marks in rows.items()]
    counts = Counter(mark for marks in rows.values() for mark in marks)

    def legend(mark: str, meaning: str) -> str:
        return f"  {mark} {counts[mark]:>6,}  {meaning}"

    for searched, heading in (
        (False, "From the paper of Archdeacon, Dinitz, Donovan and Yazici:"),
        (True, "Not in the paper:"),
    ):
        lines += ["", heading]
        for entry in CATALOGUE:
            if entry.searched == searched and entry is not FOLDED_BAND:
                lines.append(legend(entry.letter, f"{entry.method}: {entry.source}"))
                if counts[entry.letter.lower()]:
                    lines.append(legend(entry.letter.lower(), "the same, with sums mod 2nk+1"))
    lines.append("")
    if counts[_IMPOSSIBLE]:
        hint = "" if modular or shiftable else "; --modular fills these"
        lines.append(legend(_IMPOSSIBLE, f"impossible (Lemma 1.3){hint}"))
    if counts[_UNKNOWN]:
        lines.append(legend(_UNKNOWN, "no construction here"))
    lines.append(f"Also built: {FOLDED_BAND.scope}, by {FOLDED_BAND.source}.")
    return "\n".join(lines)


@click.command()
@click.argument("max_n", type=click.IntRange(3, MAX_TABLE), default=28, metavar="[MAX_N]")
@arguments.modular
@arguments.shiftable
def table(max_n: int, modular: bool, shiftable: bool) -> None:
    """Print which construction gives each H(n;k).

    \b
    Examples:
      heffter table
      heffter table 40 --modular
    """
    say(coverage_table(max_n, modular, shiftable))
