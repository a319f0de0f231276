"""The proof for every value of the parameter s, and the Map Colour Theorem.

The values are split into classes s = first + period·t, and each class is proved for all t ≥ 0 from
its logs. Each value that no class holds is traced directly. A sign or a residue that changes
within a class makes the kernel raise `Split`, which here is a failure like any other.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import repeat
from math import lcm
from typing import NamedTuple

from ...symbolic.kernel import (
    ONE,
    Poly,
    Split,
    StepBudget,
    Unproved,
    divide,
    exact_quotient,
    has_type,
    is_nonnegative,
    require,
)
from .current_graphs import ClassData, SurfaceData, Triangles
from .links import Place, cycle_of, require_claim
from .log_identities import (
    Entry,
    LogPlaces,
    StretchData,
    TupleRun,
    linear,
    require_one_cycle,
    slope,
)

Traced = int | str


def traced_corners(base: Triangles) -> Iterator[tuple[int, int, Traced, Traced]]:
    """Return (number of a vertex or vortex, circuit, p, q) for each corner of one instance."""
    v, k = base.v.constant, base.k
    for number, (first, steps, turns) in base.corners():
        columns = [
            [
                x if isinstance(x, str) else (x.constant + j * step) % m
                for j in range(turns.constant)
            ]
            for x, step, m in zip(first, steps, (k, v, v), strict=True)
        ]
        yield from zip(repeat(number), *columns)


def traced_logs(base: Triangles) -> list[list[Traced]]:
    """Return the logs of one instance. For an orientable claim, each corner must run with them."""
    corners: list[list[tuple[Traced, Traced]]] = [[] for _ in range(base.k)]
    for _, circuit, p, q in traced_corners(base):
        corners[circuit].append((p, q))
    logs = [cycle_of(pairs) for pairs in corners]
    for log, pairs in zip(logs, corners, strict=True):
        neighbours = {*range(1, base.v.constant), *base.letters}
        require(set(log) == neighbours, "a log does not have each neighbour once")
        is_directed = len({p for p, _ in pairs}) == len(pairs)
        require(is_directed or not base.family.orientable, "a corner runs against its log")
    return logs


def round_vortex(base: Triangles, letter: str, turn: Poly | int, j: int) -> Poly:
    """Return the element that a vortex's walk reaches after so many turns and j more steps."""
    walk, circuit = base.walks[letter], base.family.vortices[base.letters.index(letter)].circuit
    return walk[-1] * turn + walk[j] + (circuit or 0)


def traced_walk(base: Triangles, letter: str) -> list[int]:
    """Return the link of a letter in one instance."""
    v, walk = base.v.constant, base.walks[letter]
    starts = [round_vortex(base, letter, 0, j).constant for j in range(len(walk) - 1)]
    return [(x + turn * walk[-1].constant) % v for turn in range(v // len(starts)) for x in starts]


def check_instance(family: SurfaceData, s: int) -> Place | None:
    """Prove the claim at one value by tracing, and return the places in its logs, if it has any."""
    base = Triangles(family, s)
    if not (family.vertices or family.vortices or family.removed):
        require_claim(base, None)
        return None
    require(base.n.constant > 3, "a log of two entries has no direction")
    base.require_whole_vortices()
    links: dict[int | str, Sequence[Traced]] = dict(enumerate(traced_logs(base)))
    links |= {letter: traced_walk(base, letter) for letter in base.letters}
    places = {name: {x: j for j, x in enumerate(link)} for name, link in links.items()}

    def place(link: int | str, x: Entry) -> Poly | None:
        j = places[link].get(x if isinstance(x, str) else x.constant)
        return None if j is None else ONE * j

    require_claim(base, place)
    return place


def run_of(base: Triangles, item: str | StretchData) -> TupleRun:
    if isinstance(item, str):
        return TupleRun((base.entry(item),), (0,))
    entries = tuple(map(base.entry, item.entries))
    return TupleRun(entries, tuple(item.steps), linear(item.turns, base.names))


def check_class(
    family: SurfaceData, guess: ClassData, new_budget: type[StepBudget] = StepBudget
) -> Place:
    """Prove the claim for s = first + period·t, for every t ≥ 0, and return the places."""
    base = Triangles(family, guess.first, family.period)
    k, v = base.k, base.v
    require(is_nonnegative(base.n - 4), "a log of two entries has no direction")
    base.require_whole_vortices()
    corners: list[list[TupleRun]] = [[] for _ in range(k)]
    for _, run in base.corners():
        # Every k-th turn of a run is on the same circuit.
        stride = k if run.steps[0] % k else 1
        for j in range(stride):
            x, *pair = run.turn(j)
            steps = tuple(step * stride for step in run.steps[1:])
            turns = divide(run.turns + (stride - 1 - j), stride)[0]
            if isinstance(x, Poly):
                corners[divide(x, k)[1]].append(TupleRun(tuple(pair), steps, turns))
    logs = [[run_of(base, item) for item in log] for log in guess.logs]
    require(len(logs) == k, "there is not one log for each circuit")
    neighbours = [TupleRun((ONE,), (1,), v - 1), *(TupleRun((x,), (0,)) for x in base.letters)]
    for log, pairs in zip(logs, corners, strict=False):
        require_one_cycle(log, pairs, neighbours, v, family.orientable, new_budget)
    in_logs = [LogPlaces(log) for log in logs]
    round_letters: dict[tuple[str, Entry], Poly] = {}
    for letter, element, text in guess.places:
        x, steps_taken = base.element(element), linear(text, base.names)
        if letter not in base.letters or isinstance(x, str):
            raise Unproved("a place is not that of an element round a letter")
        reached = round_vortex(base, letter, *divide(steps_taken, len(base.walks[letter]) - 1))
        exact_quotient(reached - x, v, f"{element} is not in its place round {letter}")
        round_letters[letter, x] = steps_taken

    def place(link: int | str, x: Entry) -> Poly | None:
        return round_letters.get((link, x)) if isinstance(link, str) else in_logs[link].of(x)

    require_claim(base, place)
    return place


def values_to_trace(family: SurfaceData) -> Iterator[int]:
    """Return the values of the claim that no class holds. A single size has the one value 0."""
    if not family.parameter:
        yield 0
        return
    (_, least, modulus, residues), period = family.parameter, family.period
    require(residues and all(0 <= x < modulus for x in residues), "a residue is not reduced")
    require(period > 0 and period % modulus == 0, "the period is no multiple of the modulus")
    firsts = {guess.first % period: guess.first for guess in family.classes}
    for start in range(least, least + period):
        if start % modulus in residues:
            require(start % period in firsts, f"no class has the residue of {start}")
            yield from range(start, firsts.get(start % period, start), period)


def verify(family: SurfaceData) -> None:
    """Prove a family for every value. Raises Unproved or Split."""
    for s in list(values_to_trace(family)):
        check_instance(family, s)
    for guess in family.classes:
        check_class(family, guess)


class MapColourData(NamedTuple):
    """Families and single sizes that together embed every complete graph."""

    families: Sequence[SurfaceData]


MAP_COLOUR = (
    "K(n) embeds in an orientable surface of genus ceil((n-3)(n-4)/12) for every n >= 3, and in a "
    "non-orientable surface of genus ceil((n-3)(n-4)/6) for every n >= 5, but of genus 3 for "
    "n = 7. No smaller genus will do, by Euler's formula and, for non-orientable K(7), by "
    "Franklin's theorem, which is cited and not proved here."
)


def require_every_n(families: Sequence[SurfaceData]) -> None:
    """Require that the claims leave out no complete graph, for either kind of surface."""
    for orientable, smallest in (True, 3), (False, 5):
        sizes = []
        for family in families:
            name, least, modulus, _ = family.parameter or ("", 0, 1, ())
            if family.orientable == orientable and family.missing is None and modulus == 1:
                sizes.append(linear(family.n, {name: Poly({(): least, ("t",): 1})} if name else {}))
        # Past every first size, what is covered repeats with this period.
        period = lcm(*(slope(n) for n in sizes if slope(n)))
        end = max([smallest, *(n.constant for n in sizes)]) + 1 + period
        covered = {x for n in sizes for x in range(n.constant, end, slope(n) or end)}
        for n in range(smallest, end):
            kind = "orientable" if orientable else "non-orientable"
            require(n in covered, f"nothing gives the {kind} embedding of K({n})")


def theorem_of(data: SurfaceData | MapColourData) -> str:
    """Return the claim, as the data state it."""
    if isinstance(data, MapColourData):
        return MAP_COLOUR
    kind = "an orientable" if data.orientable else "a non-orientable"
    text = f"The faces give {kind} embedding of K({data.n}) of least genus"
    if data.missing is not None:
        text = f"The faces give {kind} triangular embedding of K({data.n}) - K({data.missing})"
    if data.parameter:
        name, least, modulus, residues = data.parameter
        text += f", for all {name} >= {least}"
        if modulus != 1:
            text += f" with {name} = {' or '.join(map(str, residues))} (mod {modulus})"
    return f"{text}."


def main(theorem: str, data: SurfaceData | MapColourData) -> int:
    """Check a theorem, and return the exit status."""
    try:
        require(has_type(data, SurfaceData | MapColourData), "the data have a wrong type")
        require(theorem_of(data) == theorem, f"the data state this instead: {theorem_of(data)}")
        if isinstance(data, MapColourData):
            for family in data.families:
                verify(family)
                print(f"Lemma. {theorem_of(family)}")
            require_every_n(data.families)
        else:
            verify(data)
    except (Unproved, Split) as failure:
        reason = "a sign or a residue changes within a class" if type(failure) is Split else failure
        print(f"Not proved: {reason}")
        return 1
    print(f"Theorem. {theorem_of(data)}\nProved. This is a computer proof, and is not refereed.")
    if isinstance(data, MapColourData):
        print("The theorem is known: it is Ringel and Youngs' Map Colour Theorem.")
    return 0
