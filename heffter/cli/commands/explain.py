"""`heffter explain`: whether an array exists, and by which results."""

import json
from typing import Any

import click

from currentgraphs.catalogue.plans import plan

from .. import arguments, complete_graphs
from ..terminal import say

_STATUSES = {"constructible": 0, "impossible": 1, "unknown": 3}


@click.command()
@click.argument("size", nargs=-1, metavar=f"{arguments.SIZE} | Kn")
@arguments.construction
@arguments.relative
@arguments.variant
@complete_graphs.non_orientable
@arguments.as_json
def explain(
    size: tuple[str, ...], method: str | None, non_orientable: bool, as_json: bool, **options: Any
) -> int:
    """Say whether an array exists, and by which results; or how `embed` makes K_n.

    Nothing is built or searched for, so any size will do. Exit 0 means that `build` has a method;
    the text says whether existence is a theorem, and whose, or unknown. Result numbers refer to
    Archdeacon, Dinitz, Donovan and Yazici, "Square integer Heffter arrays with empty cells".

    \b
    Examples:
      heffter explain 24 9
      heffter explain 1000000000003 5
      heffter explain 303 505 5 3 --json
      heffter explain K19
    """
    if n := complete_graphs.complete_order(size, non_orientable, method=method, **options):
        return complete_graphs.explain_complete(n, not non_orientable, as_json)
    answer = plan(arguments.request_from(size, **options), method)
    say(json.dumps(vars(answer)) if as_json else answer)
    return _STATUSES[answer.status]
