"""The data that the check reads: a family's own lines, and a guess of its logs and places.

A guess proves nothing. Each class is given to `check_class`, and only one that passes is kept.
"""

from collections.abc import Sequence
from contextlib import suppress
from math import lcm

from .._support.progress import report
from ..symbolic.kernel import Poly, Split, StepBudget, Unproved
from ..symbolic.polynomials import number
from ..symbolic.programs import as_data
from .checking.current_graphs import (
    ClassData,
    ParameterData,
    SurfaceData,
    Triangles,
    VertexData,
    VortexData,
)
from .checking.links import Tie, cycle_of, directions
from .checking.log_identities import TupleRun, slope
from .checking.theorems import check_class, traced_corners, traced_logs, traced_walk
from .log_guessing import falling, guessed_log, in_parameter, stretch_data, through
from .outline import CurrentVertex, SurfaceOutline, TradedFace, Vortex

# The logs are guessed from instances with at most this many corners in all their circuits.
MOST_CORNERS = 200_000
MOST_CLASSES = 60


class NoGuess(Exception):
    """No logs were found, for this `reason`. The instance at `suspect` may be false."""

    def __init__(self, reason: str, suspect: int | None = None) -> None:
        self.reason, self.suspect = reason, suspect


def data_of(outline: SurfaceOutline) -> SurfaceData:
    """Return the family as the check reads it, with no classes yet."""
    claim, parameter = outline.heading, None
    for bound in claim.bounds:
        parameter = ParameterData(bound.name, bound.least_at({}), bound.modulus, bound.residues)

    def vertex(x: CurrentVertex) -> VertexData:
        loops = [(y.name, as_data(y.first), as_data(y.last), y.step) for y in x.ranges]
        return VertexData(tuple(map(as_data, x.currents)), x.circuit, *loops)

    def face(x: TradedFace) -> tuple[str, ...]:
        return tuple(y if isinstance(y, str) else as_data(y) for y in x.corners)

    return SurfaceData(
        as_data(claim.vertex_count),
        claim.missing,
        claim.orientable,
        claim.circuit_count,
        parameter,
        tuple(map(vertex, outline.vertices)),
        tuple(
            VortexData(x.letter, tuple(map(as_data, x.currents)), x.circuit)
            for x in outline.vortices
        ),
        tuple(map(face, outline.removed)),
        tuple(map(face, outline.added)),
    )


def turned_round(outline: SurfaceOutline, s: int) -> SurfaceOutline:
    """Return the same faces, with the lines that run against an orientation at s reversed."""
    statements: list[CurrentVertex | Vortex] = [*outline.vertices, *outline.vortices]
    try:
        corners = list(traced_corners(Triangles(data_of(outline), s)))
        following = {}
        for circuit in range(outline.heading.circuit_count):
            log = cycle_of([(p, q) for _, c, p, q in corners if c == circuit])
            following[circuit] = dict(zip(log, log[1:] + log[:1], strict=True))
    except Unproved:
        return outline
    ties: list[Tie] = sorted({(j, f"log {c}", following[c][p] == q) for j, c, p, q in corners})
    if (kept := directions(ties)) is None:
        end = next(end for end in range(len(ties)) if directions(ties[: end + 1]) is None)
        line = next(x.line for j, x in enumerate(statements) if j == ties[end][0])
        raise NoGuess(
            f"the faces of line {line} cannot all be directed to agree with the others", s
        )
    is_most_kept = 2 * sum(kept.get(j, True) for j in range(len(statements))) >= len(statements)
    for j, x in enumerate(statements):
        if kept.get(j, is_most_kept) != is_most_kept:
            statements[j] = x._replace(currents=tuple(-y for y in reversed(x.currents)))
    return outline._replace(
        vertices=tuple(x for x in statements if isinstance(x, CurrentVertex)),
        vortices=tuple(x for x in statements if isinstance(x, Vortex)),
    )


def large_value(outline: SurfaceOutline) -> int:
    """Return a value of the parameter at which the family's constants are small beside v.

    The constants are measured where v is 0, so a shift of the parameter or of an index, or a
    multiple of v, changes nothing.
    """
    (name,), v = outline.heading.parameters, outline.modulus
    if (growth := v.slopes.get((name,), 0)) <= 0:
        raise NoGuess(f"the number of vertices does not grow with {name}")
    origin = number(-v.constant).over(growth)
    numbers = [x for y in outline.vortices for x in y.currents]
    for vertex in outline.vertices:
        first = {x.name: x.first for x in vertex.ranges}
        numbers += [x.substituted(first) for x in vertex.currents]
        numbers += [x.last - x.first for x in vertex.ranges]
    faces = outline.removed + outline.added
    numbers += [x for face in faces for x in face.corners if not isinstance(x, str)]
    size = 150 + 20 * max((abs(x.substituted({name: origin}).at({})) for x in numbers), default=0)
    if size * outline.heading.circuit_count > MOST_CORNERS:
        raise NoGuess("its constants are too large for the logs to be guessed")
    return outline.heading.bounds[0].firsts_from(origin.at({}) + size * v.denominator // growth)[0]


def with_classes(
    family: SurfaceData, parameter: ParameterData, large: int, new_budget: type[StepBudget]
) -> SurfaceData:
    """Return the family with a period, and a proved class for each residue. Raises NoGuess."""
    reason = f"the logs do not repeat within {MOST_CLASSES} classes of {parameter.name}"
    for period in _periods(family, parameter):
        trial, start = family._replace(period=period), large + 4 * period
        values = range(start, start + period)
        try:
            allowed = (s for s in values if s % parameter.modulus in parameter.residues)
            classes = [_proved_class(trial, parameter, s, new_budget) for s in allowed]
        except Split:
            continue
        except Unproved as failure:
            reason = str(failure)
            continue
        return trial._replace(classes=tuple(sorted(classes, key=lambda x: x.first)))
    raise NoGuess(reason)


def _periods(family: SurfaceData, parameter: ParameterData) -> list[int]:
    """Return the periods to try, the likeliest first."""
    steps = (x.loop[3] for x in family.vertices if x.loop)
    likely = 24 * family.index_k * lcm(*steps) * parameter.modulus
    most = MOST_CLASSES * parameter.modulus // len(parameter.residues)
    periods = range(parameter.modulus, max(most, parameter.modulus) + 1, parameter.modulus)
    return sorted(periods, key=lambda period: likely % period > 0)


def _proved_class(
    family: SurfaceData, parameter: ParameterData, s: int, new_budget: type[StepBudget]
) -> ClassData:
    """Return the proved class of s. Its first value is the lowest of a few that are tried."""
    report()
    period, (logs, places) = family.period, _guess(family, s)
    form = parameter.name, s, period
    guess = ClassData(
        s,
        tuple(tuple(stretch_data(run, *form) for run in log) for log in logs),
        tuple((letter, x, as_data(in_parameter(j, *form))) for letter, x, j in places),
    )
    # How many periods below s the class can start, as far as the bound and the counts show.
    counts = [run.turns for log in logs for run in log if slope(run.turns)]
    lowest = min([(s - parameter.least) // period, *((x.constant - 1) // slope(x) for x in counts)])
    for attempt, lowered in enumerate(falling(lowest)):
        with suppress(Split, Unproved):
            check_class(family, low := guess._replace(first=s - lowered * period), new_budget)
            return low
        if not attempt:
            # If the guess fails even at s, this raises, and saves trying the other first values.
            check_class(family, guess, new_budget)
    return guess


def _guess(family: SurfaceData, s: int) -> tuple[list[list[TupleRun]], list[tuple[str, str, Poly]]]:
    """Return the logs, and the places round the vortices, with t = 0 at s."""
    traced, walks = [], []
    named = sorted({(u, x) for face in family.removed for u in face for x in face})
    for value in s, s + family.period:
        try:
            base = Triangles(family, value)
            base.require_whole_vortices()
            traced.append([_from_1(log) for log in traced_logs(base)])
        except Unproved as failure:
            raise NoGuess(str(failure), value) from None
        links = {letter: traced_walk(base, letter) for letter in base.letters}
        elements = ((u, x, base.element(x)) for u, x in named if u in links)
        walks.append(
            {(u, x): links[u].index(y.constant) for u, x, y in elements if isinstance(y, Poly)}
        )
    logs = [guessed_log(*pair) for pair in zip(*traced, strict=True)]
    if None in logs:
        raise Split("t", 2)  # the logs have different shapes, so a longer period is needed
    places = [(*key, through(j, walks[1][key])) for key, j in walks[0].items()]
    return [log for log in logs if log], places


def _from_1(log: Sequence[int | str]) -> list[int | str]:
    start = log.index(1)
    return [*log[start:], *log[:start]]
