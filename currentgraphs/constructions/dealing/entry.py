"""Dealing as an entry of the catalogue. The search itself loads on first use."""

from dataclasses import replace

from ...arrays.existence import Request, needs_ordering, rectangle
from ...errors import NoConstruction
from ...graph import CurrentGraph
from ..verified import Construction

MAX_DEALT_ARCS = 2_000_000
ORDERING_STEP = "Permute the rows and the columns until each is simple in its natural order"


def _make(request: Request) -> CurrentGraph:
    from .attempts import dealt

    return dealt(request)


def _steps(request: Request) -> list[str]:
    short, long = ("columns", "rows") if request.m <= request.n else ("rows", "columns")
    values = "entries" if request.variant.signed_magic else "absolute values, with signs,"
    if request.variant.non_zero_sum:
        steps = [
            f"Deal the {request.arcs:,} {values} to a band of cells",
            "Deal again a cell of each line that sums to zero, until none does",
        ]
    else:
        steps = [
            f"Split the {request.arcs:,} {values} into zero-sum {short}",
            f"Deal their entries out to the {long}, and swap entries until each sums to zero",
        ]
    return [*steps, ORDERING_STEP] if needs_ordering(request) else steps


DEAL = Construction(
    method="deal",
    letter="R",
    source="a random search, checked each time",
    scope="every array that need not be shiftable",
    applies=lambda request: not request.shiftable,
    steps=_steps,
    make=_make,
    in_the_paper=False,
    most_arcs=MAX_DEALT_ARCS,
)


def made_simple(formula: Construction, may_deal: bool) -> Construction:
    """Return a construction that makes a formula's array globally simple, or else may deal one."""

    def make(request: Request) -> CurrentGraph:
        from ..._support.randomness import RandomGenerator
        from .simple_ordering import made_globally_simple

        if graph := made_globally_simple(formula.make(request), RandomGenerator(request.seed)):
            return graph
        if may_deal:
            return _make(request)
        raise NoConstruction(
            f"No order was found that makes the {request} of the method {formula.method} "
            "globally simple. That does not mean that no such array exists."
        )

    last = f"{ORDERING_STEP}; if that fails, deal an array afresh" if may_deal else ORDERING_STEP
    return replace(
        formula, make=make, steps=lambda r: [*formula.steps(r), last], most_arcs=MAX_DEALT_ARCS
    )


def deal(
    m: int,
    n: int,
    s: int,
    t: int,
    *,
    modular: bool = False,
    relative: int = 1,
    globally_simple: bool = False,
    seed: int = 0,
) -> CurrentGraph:
    """Find an H(m,n;s,t) by dealing, a random search with a bounded number of steps.

    Take s ≥ t. The absolute values are split, with signs, into n zero-sum columns; where they will
    do, the rows of a band H(n;t) serve. The entries of each column, or of its negative, go to t
    different rows, large entries to the rows with low sums. Two moves then balance a row whose sum,
    its *excess*, is r:

    - A *chain of exchanges* serves short rows. Exchanging an entry a for a - r moves the excess to
      another row. A breadth-first search finds a chain that ends where two excesses merge.
    - A *subset exchange* serves long rows. The entries of two rows are matched in legal exchanges,
      and the subset that best cancels r is found by meeting in the middle.

    The columns are made by the same two moves, with single entries whose signs are free. An attempt
    that stalls starts again with other columns.

    Parameters
    ----------
    m, n : int
        The numbers of rows and columns.
    s, t : int
        The numbers of filled cells in each row and in each column, with ms = nt.
    modular, relative, globally_simple
        As for :func:`currentgraphs.build`.
    seed : int, default 0
        A seed gives the same array on every platform: the search uses only integers, the raw stream
        of PCG64, and sorts whose result is unique.

    Returns
    -------
    CurrentGraph

    Raises
    ------
    NoConstruction
        If the steps run out. Another seed may succeed.

    Examples
    --------
    >>> deal(6, 8, 4, 3)
    <CurrentGraph: 6 rows, 8 columns, 24 arcs, over Z>
    """
    return DEAL.build(
        rectangle(
            m, n, s, t, modular, relative=relative, globally_simple=globally_simple, seed=seed
        )
    )
