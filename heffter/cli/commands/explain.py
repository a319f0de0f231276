"""`heffter explain`: whether an array exists, and by which results."""

import click

from currentgraphs.catalogue import plan

from .. import arguments
from ..terminal import say

_STATUSES = {"constructible": 0, "impossible": 1, "unknown": 3}


@click.command()
@click.argument("size", nargs=-1, metavar=arguments.SIZE)
@arguments.construction
def explain(size: tuple[str, ...], modular: bool, shiftable: bool, method: str | None) -> int:
    """Say whether an array exists, and by which results.

    Nothing is built, so any size will do. Result numbers refer to Archdeacon, Dinitz, Donovan
    and Yazici, "Square integer Heffter arrays with empty cells".

    \b
    Examples:
      heffter explain 24 9
      heffter explain 1000000000003 5
      heffter explain 6 8 4 3
    """
    answer = plan(arguments.request_from(size, modular, shiftable), method)
    say(answer)
    return _STATUSES[answer.status]
