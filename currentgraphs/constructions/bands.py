"""Every square on consecutive diagonals, and the rectangles that fold from them."""

from dataclasses import replace
from math import gcd

from ..arrays.existence import Request, rectangle, square
from ..arrays.operations import fold, on_band
from ..errors import NoConstruction
from ..graph import CurrentGraph
from .four_diagonals import DIAGONALS, widened, widening_steps
from .ladders import LADDER
from .tables import BAND_TABLES, CurrentTable
from .verified import Construction


def _start(request: Request) -> Construction | tuple[CurrentTable, int]:
    """Return the paper's construction of a band if one applies, or else a table and its L."""
    for construction in DIAGONALS, LADDER:
        if construction.applies(request):
            return construction
    n, k = request.n, request.s
    for table in BAND_TABLES:
        count = table.repeats(n)
        if count is None or k < table.k or (k - table.k) % 4:
            continue
        if k == table.k or table.cut or not table.family.claim.modular:
            return table, count
    raise NoConstruction(f"No band table gives {request}.")


def _make_square(request: Request) -> CurrentGraph:
    start = _start(request)
    if isinstance(start, Construction):
        return start.make(request)
    table, count = start
    cut = table.cut[0] * count + table.cut[1] if table.cut else None
    modulus = 2 * request.arcs + 1 if table.family.claim.modular else None
    return widened(on_band(table.rows(request.n), modulus), request.s, cut)


def _square_steps(request: Request) -> list[str]:
    start = _start(request)
    if isinstance(start, Construction):
        return start.steps(request)
    table, count = start
    claim, widening = table.family.claim, widening_steps(table.k, request.s)
    if claim.modular:
        widening = [f"{step}, moving the large entries with the modulus" for step in widening]
    kind = "modular" if claim.modular else "shiftable" if claim.shiftable else "integer"
    return [
        f"Searched table (not in the paper): the {kind} H({request.n};{table.k}) "
        f"for n = {table.first_n} + {table.step}L, at L = {count}",
        *widening,
    ]


def _unfolded(request: Request) -> Request:
    d = gcd(request.s, request.t)
    return replace(request, m=request.arcs // d, n=request.arcs // d, s=d, t=d)


def _signs_suit(request: Request) -> bool:
    # The modular tables are not shiftable; every integer band with k even is.
    return not request.shiftable or request.may_be_integer


BAND = Construction(
    method="band",
    letter="T",
    source="tables found by computer search",
    scope="every square",
    applies=lambda r: r.is_square and _signs_suit(r),
    steps=_square_steps,
    make=_make_square,
    in_the_paper=False,
)

FOLDED_BAND = Construction(
    method="band",
    letter="F",
    source="folding, after Morini and Pellegrini",
    scope="rectangles with gcd(s,t) >= 3",
    applies=lambda r: gcd(r.s, r.t) >= 3 and _signs_suit(r),
    steps=lambda r: [
        *_square_steps(_unfolded(r)),
        f"Fold {_unfolded(r)} (Morini and Pellegrini): "
        f"send cell (r, c) to (r mod {r.m}, c mod {r.n})",
    ],
    make=lambda r: fold(_make_square(_unfolded(r)), r.m, r.n),
    in_the_paper=False,
)


def band(n: int, k: int, *, modular: bool = False) -> CurrentGraph:
    """Build an H(n;k) on k consecutive diagonals.

    It starts from Theorem 2.2 or Youngs' ladders where they apply, and otherwise from a table that
    was found by computer search. It then adds diagonals, four at a time.

    Parameters
    ----------
    n, k : int
        The side, and the number of filled cells in each line, with 3 ≤ k ≤ n.
    modular : bool, default False
        Allow sums that are zero only mod 2nk + 1, where no integer array exists.

    Returns
    -------
    CurrentGraph

    See Also
    --------
    folded_band, add_diagonals

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Theorem 2.2, Lemma 2.3 and Section 3.

    Examples
    --------
    >>> band(19, 5)
    <CurrentGraph: 19 rows, 19 columns, 95 arcs, over Z>
    >>> band(6, 3, modular=True)
    <CurrentGraph: 6 rows, 6 columns, 18 arcs, over Z_37>
    """
    return BAND.build(square(n, k, modular))


def folded_band(m: int, n: int, s: int, t: int, *, modular: bool = False) -> CurrentGraph:
    """Build an H(m,n;s,t) with d = gcd(s,t) ≥ 3, by folding a band H(ms/d; d).

    Cell (r, c) of the band goes to (r mod m, c mod n). This merges vertices, which keeps
    Kirchhoff's law.

    Parameters
    ----------
    m, n : int
        The numbers of rows and columns.
    s, t : int
        The numbers of filled cells in each row and in each column, with ms = nt.
    modular : bool, default False
        Allow sums that are zero only mod 2ms + 1, where no integer array exists.

    Returns
    -------
    CurrentGraph

    References
    ----------
    Morini and Pellegrini, arXiv:2107.08857, for the reduction to a square.

    Examples
    --------
    >>> folded_band(4, 8, 6, 3)
    <CurrentGraph: 4 rows, 8 columns, 24 arcs, over Z>
    """
    return FOLDED_BAND.build(rectangle(m, n, s, t, modular))
