"""The catalogue: which construction answers a request. Building and explaining both read it."""

from dataclasses import dataclass, replace
from typing import Literal

from .._support.advice import call, operation, option
from .._support.limits import MAX_ARCS, MAX_SOLVED_ARCS
from .._support.wording import code_block, note
from ..arrays.existence import Request, needs_ordering, obstacle, rectangle, request_of
from ..constructions.bands import BAND, FOLDED_BAND
from ..constructions.block_expansion import EXPANSION
from ..constructions.block_sets import SETS
from ..constructions.boosting import BOOSTERS
from ..constructions.dealing.entry import DEAL, MAX_DEALT_ARCS, made_simple
from ..constructions.four_diagonals import DIAGONALS
from ..constructions.ladders import LADDER
from ..constructions.printed import SPORADIC
from ..constructions.shipped_families import FAMILY
from ..constructions.two_by_two import BLOCKS
from ..constructions.verified import Construction
from ..errors import BadArgument, Impossible, NoConstruction, OutOfTime
from ..graph import CurrentGraph, changed
from ..graph.variants import Variant
from .literature import Existence, knowledge

# The first entry that applies is used, so the paper's come first.
FORMULAS = DIAGONALS, BLOCKS, LADDER, SPORADIC, EXPANSION, BOOSTERS, BAND, FOLDED_BAND, SETS
CATALOGUE = *FORMULAS, DEAL, FAMILY
METHODS = tuple(dict.fromkeys(entry.method for entry in CATALOGUE))


@dataclass(frozen=True)
class Plan:
    """What :func:`explain` says of a size: whether an array exists, and how it would be built.

    A plan is false only if the array is proved impossible.

    Attributes
    ----------
    status : {"constructible", "impossible", "unknown"}
        Whether :func:`build` has a method, the array cannot exist, or neither.
    summary : str
        The status in words.
    steps : tuple of str
        The chain of results that builds the array.
    method : str or None
        The name of the construction.
    existence : {"theorem", "unknown", "impossible"}
        What is known without building it. A search can be "constructible" and yet "unknown".
    basis : str
        The existence in words, with its source.

    Examples
    --------
    >>> plan = explain(13, 3)
    >>> bool(plan), plan.method, plan.existence
    (True, 'ladder', 'theorem')
    >>> plan.steps
    ("Table 3.2: Youngs' currents on the Möbius ladder, an H(13;3) by Lemma 3.1",)
    """

    status: Literal["constructible", "impossible", "unknown"]
    summary: str
    steps: tuple[str, ...] = ()
    method: str | None = None
    existence: Existence = "unknown"
    basis: str = ""

    def __bool__(self) -> bool:
        return self.status != "impossible"

    def __str__(self) -> str:
        steps = (f"  {number}. {step}" for number, step in enumerate(self.steps, 1))
        return "\n".join([self.summary, *steps, self.basis]).rstrip()

    def _repr_markdown_(self) -> str:
        return code_block(str(self).splitlines())


def entry_for(request: Request, method: str | None = None) -> Construction | None:
    """Return the construction that builds an admissible request, or None.

    People cite the arrays that a search gives, so a shipped family is used only where the search
    gives none.
    """
    if request.variant:
        return DEAL if method in (None, DEAL.method) and DEAL.applies(request) else None
    entry = _formula_or_search(request, method)
    is_searched = entry is None or entry.most_arcs is not None
    if method == FAMILY.method or (method is None and is_searched and not request.seed):
        if not FAMILY.applies(request):
            return entry
        return _or_else(entry, FAMILY) if entry and request.arcs <= MAX_DEALT_ARCS else FAMILY
    return entry


def _formula_or_search(request: Request, method: str | None) -> Construction | None:
    may_deal = method in (None, DEAL.method) and DEAL.applies(request)
    formula = None if may_deal and request.seed else _formula(request, method)
    if formula is None:
        return DEAL if may_deal else None
    # Dealing comes first here: people cite dealt arrays, and they are mostly connected, which
    # the arrays of `sets` are not.
    is_dealt_first = formula.method == SETS.method or request.relative > 1
    if may_deal and is_dealt_first and request.arcs <= MAX_DEALT_ARCS:
        return DEAL if needs_ordering(request) else _or_else(DEAL, formula)
    return made_simple(formula, may_deal) if needs_ordering(request) else formula


def _formula(request: Request, method: str | None) -> Construction | None:
    if not request.is_ordinary:
        return None
    plain = replace(request, relative=1)
    entry = next((x for x in FORMULAS if method in (None, x.method) and x.applies(plain)), None)
    return entry and (entry if request.relative == 1 else _with_subgroup_of_order_2(entry))


def _with_subgroup_of_order_2(formula: Construction) -> Construction:
    return replace(
        formula,
        steps=lambda r: [
            *formula.steps(replace(r, relative=1)),
            f"Read it in Z_{r.order}, whose subgroup of order 2 it avoids",
        ],
        make=lambda r: changed(formula.make(replace(r, relative=1)), relative=2),
    )


def _or_else(search: Construction, formula: Construction) -> Construction:
    def make(request: Request) -> CurrentGraph:
        try:
            return search.make(request)
        except OutOfTime:
            raise
        except NoConstruction:
            note(f"The search ran out of steps, so the method {formula.method} is used.")
            return formula.make(request)

    return replace(search, make=make, fallback=formula.method)


def plan(request: Request, method: str | None = None) -> Plan:
    _require_method(method)
    if reason := obstacle(request):
        return Plan("impossible", reason + _modular_hint(request, method), existence="impossible")
    entry = entry_for(request, method)
    known = knowledge(request, entry.source if entry and entry.in_the_paper else None)
    if entry is None:
        return Plan("unknown", _why_no_construction(request, method), (), None, *known)
    if entry.most_arcs and request.arcs > entry.most_arcs:
        limit = f"it needs a search, whose limit is {entry.most_arcs:,} entries"
        summary = f"There is no construction here for {request}: {limit}."
        return Plan("unknown", summary, (), None, *known)
    steps = tuple(entry.steps(request))
    return Plan("constructible", _how(request, entry), steps, entry.method, *known)


def _require_method(method: str | None) -> None:
    if method is not None and method not in METHODS:
        raise BadArgument(f"method must be one of {', '.join(METHODS)}, not {method!r}.")


def _how(request: Request, entry: Construction) -> str:
    if entry.most_arcs:
        sums = "" if request.may_be_integer else f", with sums mod {request.order}"
        failing = ", unless its bounded search runs out"
        if entry.fallback:
            failing = f". If its bounded search runs out, the method {entry.fallback} takes over"
        return (
            f"{operation('build')} will find and check one {request.full_name}{sums}{failing}. "
            f"The method is {entry.method}:"
        )
    if request.may_be_integer:
        exists = f"{'A shiftable' if request.shiftable else 'An'} integer {request} exists."
    else:
        exists = f"{request} exists mod {request.order}, though not in the integers."
    return f"{exists} The method {entry.method} builds it:"


def _builds(request: Request, method: str | None = None) -> Construction | None:
    """Return the construction for the request, or None if there is none within its size limit."""
    entry = entry_for(request, method)
    return entry if entry and request.arcs <= (entry.most_arcs or MAX_ARCS) else None


def _modular_hint(request: Request, method: str | None) -> str:
    relaxed = replace(request, modular=True)
    if obstacle(relaxed):
        return ""
    proved = knowledge(relaxed).existence == "theorem"
    advice = f": add {option('modular')}" if _builds(relaxed, method) else ""
    if proved:
        return f"\nOne exists mod {request.order}{advice}."
    return advice and f"\nOne may exist mod {request.order}{advice}."


def _why_no_construction(request: Request, method: str | None) -> str:
    if method and (other := entry_for(request)):
        scope = " and ".join(entry.scope for entry in CATALOGUE if entry.method == method)
        asked = f"a shiftable {request}" if request.shiftable else str(request)
        has_subgroups = method in (DEAL.method, FAMILY.method)
        relative = "" if request.is_ordinary or has_subgroups else ", with no subgroup"
        limits = ", and no variant" if request.variant else relative
        return f"The method {method} does not give {asked}: it covers {scope}{limits}." + (
            f"\nThe method {other.method} does." if _builds(request) else ""
        )
    sums = "" if request.may_be_integer or request.variant else " with modular sums"
    lines = [
        f"There is no construction here for a shiftable {request}{sums}.",
        "That does not mean that none exists.",
    ]
    if request.arcs <= MAX_SOLVED_ARCS and not (needs_ordering(request) or request.variant):
        size = request.m, request.n, request.s, request.t
        options: dict[str, object] = {"modular": True} if request.modular else {}
        options |= {"relative": request.relative} if request.relative > 1 else {}
        lines.append(f"To search for one: {call('solve', size, options | {'shiftable': True})}")
    return "\n".join(lines)


def chosen_entry(request: Request, method: str | None) -> Construction:
    """Return the construction to use. Raises Impossible, NoConstruction or TooLarge."""
    _require_method(method)
    if obstacle(request):
        raise Impossible(plan(request, method).summary)
    if (entry := entry_for(request, method)) is None:
        raise NoConstruction(_why_no_construction(request, method))
    entry.require_within_limit(request)
    return entry


def build_request(request: Request, method: str | None) -> CurrentGraph:
    entry = chosen_entry(request, method)
    if request.seed and not entry.most_arcs:
        note(f"The seed has no effect: the method {entry.method} is a formula.")
    return entry.build(request)


def build(
    n: int,
    k: int,
    *rest: int,
    modular: bool = False,
    shiftable: bool = False,
    method: str | None = None,
    relative: int = 1,
    globally_simple: bool = False,
    seed: int = 0,
    fold: int = 1,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> CurrentGraph:
    """Build the current graph of a Heffter array H(n;k), or with four numbers an H(m,n;s,t).

    An H(m,n;s,t) is an m × n array with s filled cells in each row and t in each column. It holds x
    or -x for each x in 1..ms, and each row and column sums to zero. H(n;k) is H(n,n;k,k). The graph
    has a vertex for each row and column, and an arc for each entry. It is checked before it is
    returned.

    Parameters
    ----------
    n, k : int
        The side of a square, and the number of filled cells in each line.
    *rest : int
        With two more numbers, the four are m, n, s and t.
    modular : bool, default False
        Allow sums that are zero only mod v = 2ms + J, where no integer array exists.
    shiftable : bool, default False
        Ask for as many positive as negative entries in each row and column.
    method : str, optional
        "diagonals", "blocks", "ladder", "sporadic", "expansion", "boosters", "band", "sets", "deal"
        or "family". By default, the one that :func:`explain` names.
    relative : int, default 1
        J: the entries and their negatives are Z_v less its subgroup of order J.
    globally_simple : bool, default False
        Ask that each row and column have distinct partial sums mod v, as it stands.
    seed : int, default 0
        A seed other than 0 deals an array, even where a formula covers the size. It has no effect
        on a shiftable array, or if `method` names a formula.
    fold, non_zero_sum, signed_magic
        Ask for a :class:`Variant`, which is dealt. A signed magic array takes neither `relative`
        nor `globally_simple`.

    Returns
    -------
    CurrentGraph

    Raises
    ------
    Impossible
        If no such array exists.
    NoConstruction
        If one may exist, but no method gives it.
    TooLarge
        Past 50,000,000 entries, or 2,000,000 for a search.

    See Also
    --------
    explain : Whether an array exists, and by which method.
    solve : Search for an array, or complete one.
    heffter.build : The array in place of its graph.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), for the first six methods. Costa, Morini, Pasotti and
    Pellegrini, arXiv:1906.03932 for relative arrays and arXiv:1709.05812 for globally simple ones.

    Examples
    --------
    >>> build(13, 3)
    <CurrentGraph: 13 rows, 13 columns, 39 arcs, over Z>
    >>> build(6, 3, modular=True).modulus
    37
    >>> build(3, 4, 4, 3) == build_rectangular(3, 4, 4, 3)
    True
    """
    asked = {"modular": modular, "shiftable": shiftable, "globally_simple": globally_simple}
    variant = Variant(fold=fold, non_zero_sum=non_zero_sum, signed_magic=signed_magic)
    request = request_of((n, k, *rest), relative=relative, seed=seed, variant=variant, **asked)
    return build_request(request, method)


def build_rectangular(
    m: int,
    n: int,
    s: int,
    t: int,
    *,
    modular: bool = False,
    shiftable: bool = False,
    method: str | None = None,
    relative: int = 1,
    globally_simple: bool = False,
    seed: int = 0,
    fold: int = 1,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> CurrentGraph:
    """Build the checked current graph of a Heffter array H(m,n;s,t).

    Parameters
    ----------
    m, n : int
        The numbers of rows and columns.
    s, t : int
        The numbers of filled cells in each row and in each column, with ms = nt.
    modular, shiftable, method, relative, globally_simple, seed, fold, non_zero_sum, signed_magic
        As for :func:`build`.

    Returns
    -------
    CurrentGraph

    Examples
    --------
    >>> build_rectangular(3, 4, 4, 3).shape
    (3, 4)
    """
    asked = {"shiftable": shiftable, "globally_simple": globally_simple}
    variant = Variant(fold=fold, non_zero_sum=non_zero_sum, signed_magic=signed_magic)
    request = rectangle(m, n, s, t, modular, relative=relative, seed=seed, variant=variant, **asked)
    return build_request(request, method)


def explain(
    *size: int,
    modular: bool = False,
    shiftable: bool = False,
    method: str | None = None,
    relative: int = 1,
    globally_simple: bool = False,
    seed: int = 0,
    fold: int = 1,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> Plan:
    """Say whether an array exists, and what :func:`build` would do. It builds nothing.

    Parameters
    ----------
    *size : int
        n and k, or m, n, s and t. They may be of any size.
    modular, shiftable, method, relative, globally_simple, seed, fold, non_zero_sum, signed_magic
        As for :func:`build`.

    Returns
    -------
    Plan

    Examples
    --------
    >>> explain(12, 5).method, explain(9, 15, 5, 3, modular=True).existence
    ('expansion', 'unknown')
    >>> print(explain(6, 3))
    No integer H(6;3) exists: nk = 18 is 2 mod 4, and it must be 0 or 3.
    One exists mod 37: add modular=True.
    """
    asked = {"modular": modular, "shiftable": shiftable, "globally_simple": globally_simple}
    variant = Variant(fold=fold, non_zero_sum=non_zero_sum, signed_magic=signed_magic)
    return plan(request_of(size, relative=relative, seed=seed, variant=variant, **asked), method)
