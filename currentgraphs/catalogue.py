"""The catalogue: which construction answers a request. Building and explaining both read it."""

from dataclasses import dataclass, field, replace
from typing import Literal

from .constructions.bands import BAND, FOLDED_BAND
from .constructions.block_expansion import EXPANSION
from .constructions.boosting import BOOSTERS
from .constructions.four_diagonals import DIAGONALS
from .constructions.ladders import LADDER
from .constructions.printed import SPORADIC
from .constructions.two_by_two import BLOCKS
from .constructions.verified import Construction
from .errors import BadArgument, Impossible, NoConstruction
from .existence import Request, obstacle, rectangle, square
from .graph import CurrentGraph

# The first entry that applies is used, so the paper's come first.
CATALOGUE = DIAGONALS, BLOCKS, LADDER, SPORADIC, EXPANSION, BOOSTERS, BAND, FOLDED_BAND
METHODS = tuple(dict.fromkeys(entry.method for entry in CATALOGUE))


@dataclass(frozen=True)
class Plan:
    """Whether an array can be built and, if so, by which chain of results."""

    status: Literal["constructible", "impossible", "unknown"]
    summary: str
    steps: tuple[str, ...] = ()
    _entry: Construction | None = field(default=None, repr=False)

    @property
    def method(self) -> str | None:
        return self._entry.method if self._entry else None

    def __str__(self) -> str:
        steps = (f"  {number}. {step}" for number, step in enumerate(self.steps, 1))
        return "\n".join([self.summary, *steps])


def entry_for(request: Request, method: str | None = None) -> Construction | None:
    """The entry that builds an admissible request."""
    return next((e for e in CATALOGUE if method in (None, e.method) and e.applies(request)), None)


def plan(request: Request, method: str | None = None) -> Plan:
    if method is not None and method not in METHODS:
        raise BadArgument(f"method must be one of {', '.join(METHODS)}, not {method!r}.")
    if reason := obstacle(request):
        return Plan("impossible", reason + _modular_hint(request))
    entry = entry_for(request, method)
    if entry is None:
        return Plan("unknown", _why_no_construction(request, method))
    if request.may_be_integer:
        summary = f"{'A shiftable' if request.shiftable else 'An'} integer {request} exists."
    else:
        summary = f"{request} exists mod {2 * request.arcs + 1}, though not in the integers."
    summary += f" The method {entry.method} builds it:"
    return Plan("constructible", summary, tuple(entry.steps(request)), entry)


def _modular_hint(request: Request) -> str:
    relaxed = replace(request, modular=True)
    if request.shiftable or obstacle(relaxed):
        return ""
    modulus = 2 * request.arcs + 1
    if entry_for(relaxed):
        return f"\nOne exists mod {modulus}: add --modular."
    return f"\nTo search for one mod {modulus}: {_solve_command(relaxed)}"


def _why_no_construction(request: Request, method: str | None) -> str:
    if other := entry_for(request):
        scope = " and ".join(entry.scope for entry in CATALOGUE if entry.method == method)
        return (
            f"The method {method} does not give {request}: it covers {scope}.\n"
            f"The method {other.method} does."
        )
    if entry_for(replace(request, shiftable=False)):
        lines = [f"There is no construction here for a shiftable {request} with modular sums."]
    else:
        lines = [f"There is no construction here for {request}: folding needs gcd(s,t) >= 3."]
    if (request.s, request.t) == (request.n, request.m) and not request.shiftable:
        lines.append("It exists, as Archdeacon, Boothby and Dinitz prove for every full array.")
    else:
        lines.append("That does not mean that none exists.")
    return "\n".join([*lines, f"To search for one: {_solve_command(request)}"])


def _solve_command(r: Request) -> str:
    flags = " --modular" * r.modular + " --shiftable" * r.shiftable
    return f"heffter solve {r.m} {r.n} {r.s} {r.t}{flags}"


def build_request(request: Request, method: str | None) -> CurrentGraph:
    chosen = plan(request, method)
    if chosen._entry is None:
        raise (Impossible if chosen.status == "impossible" else NoConstruction)(chosen.summary)
    return chosen._entry.build(request)


def build(
    n: int, k: int, *, modular: bool = False, shiftable: bool = False, method: str | None = None
) -> CurrentGraph:
    """The checked current graph of an H(n;k).

    `modular` allows sums that are zero only mod 2nk + 1, where no integer array exists.
    Raises Impossible, NoConstruction or TooLarge.

    >>> build(13, 3)
    <CurrentGraph: 13 rows, 13 columns, 39 arcs, over Z>
    >>> build(6, 3, modular=True).modulus
    37
    """
    return build_request(square(n, k, modular, shiftable), method)


def build_rectangular(
    m: int,
    n: int,
    s: int,
    t: int,
    *,
    modular: bool = False,
    shiftable: bool = False,
    method: str | None = None,
) -> CurrentGraph:
    """As `build`, for an m × n array with s filled cells in a row and t in a column.

    >>> build_rectangular(6, 12, 8, 4).shape
    (6, 12)
    """
    return build_request(rectangle(m, n, s, t, modular, shiftable), method)


def explain(
    *size: int, modular: bool = False, shiftable: bool = False, method: str | None = None
) -> Plan:
    """What `build(n, k)` or `build_rectangular(m, n, s, t)` would do, at any size.

    >>> explain(12, 5).method, explain(6, 3).status, explain(6, 8, 4, 3).status
    ('expansion', 'impossible', 'unknown')
    """
    return plan(request_of(size, modular, shiftable), method)


def request_of(size: tuple[int, ...], modular: bool = False, shiftable: bool = False) -> Request:
    match size:
        case n, k:
            return square(n, k, modular, shiftable)
        case m, n, s, t:
            return rectangle(m, n, s, t, modular, shiftable)
    raise BadArgument(f"Give two numbers, N K, or four, M N S T, not {len(size)}.")
