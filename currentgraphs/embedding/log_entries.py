"""Logs as columns: each current with its star, its letter and its reverse."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from .._support.limits import is_index
from .._support.vectors import Ints, are_distinct, places_of
from ..errors import BadArgument, Contradiction
from ..graph.arcs import Flags
from .circuits import repeat_fault, zero_fault
from .darts import require_embeddable
from .tracing import Cycles

MOST_FAULTS = 10
VORTEX_NAME = re.compile(r"(?![0-9+−-])\S*[^\s*]")
_STARRED = re.compile(r"([-+]?[0-9]{1,18})\^?[*∗]")


class LogColumns(NamedTuple):
    """The residues, their stars, the letter before each that has one, and where each log starts."""

    currents: Ints
    starred: Flags
    letters: dict[int, str]
    bounds: Ints


class LogEntries:
    """Entry p is the residue `currents[p]` in the log numbered `log[p]`.

    For a in log [i], `reverse` has the entry -a of log [i + a]. `letters` has the letter before
    each entry that has one. `logs` has the entries of each log, as a cycle.
    """

    def __init__(self, logs: Any, modulus: int) -> None:
        self.modulus = modulus
        columns = logs if isinstance(logs, LogColumns) else _flattened(logs, modulus)
        self.currents, self.starred, self.letters, bounds = columns
        require_embeddable(len(self.currents) // 2)
        self.logs = Cycles(np.arange(len(self.currents)), bounds)
        index = self.logs.number
        if modulus % index:
            raise BadArgument(
                f"The number of logs, {index}, must divide the order of the group, {modulus}."
            )
        self.log = self.logs.cycle_of()
        self.reverse = _reverses(self.currents, self.log, index, modulus)

    def name(self, entry: int) -> str:
        star = "*" if self.starred[entry] else ""
        return f"{self.currents[entry]}{star} in log [{self.log[entry]}]"

    def require_paired_stars(self) -> None:
        lone = np.flatnonzero(self.starred & ~self.starred[self.reverse])[:MOST_FAULTS].tolist()
        if lone:
            raise Contradiction(
                [
                    f"the {self.name(x)} has a star, and its reverse, the "
                    f"{self.name(self.reverse[x])}, has none"
                    for x in lone
                ]
            )


def _flattened(logs: Any, v: int) -> LogColumns:
    if isinstance(logs, str) or not isinstance(logs, Iterable) or not (logs := list(logs)):
        raise BadArgument("logs must be a list of lists of integers and letters.")
    if any(is_index(x) or (isinstance(x, str) and _STARRED.fullmatch(x)) for x in logs):
        logs = [logs]
    currents: list[int] = []
    stars: list[int] = []
    letters: dict[int, str] = {}
    bounds = [0]
    for number, log in enumerate(logs):
        if isinstance(log, str) or not isinstance(log, Iterable):
            raise BadArgument(f"Log [{number}] must be a list of integers and letters.")
        marks = []
        for item in log:
            if type(item) is int:
                currents.append(item)
            elif isinstance(item, str) and (star := _STARRED.fullmatch(item)):
                stars.append(len(currents))
                currents.append(int(star[1]))
            elif is_index(item):
                currents.append(int(item))
            elif isinstance(item, str) and VORTEX_NAME.fullmatch(item):
                marks.append((len(currents), item))
            else:
                raise BadArgument(
                    f"In log [{number}], {item!r} is neither an integer nor a letter."
                )
        if len(currents) == bounds[-1]:
            raise BadArgument(f"Log [{number}] has no current.")
        for place, letter in marks:
            place = place if place < len(currents) else bounds[-1]
            if place in letters:
                before = currents[place - 1 if place > bounds[-1] else -1]
                raise Contradiction(
                    [
                        f"in log [{number}], the corner after {before} has two letters, "
                        f"{letters[place]} and {letter}"
                    ]
                )
            letters[place] = letter
        if abs(stray := max(currents[bounds[-1] :], key=abs)) >= v:
            raise BadArgument(f"In log [{number}], {stray} is too large for a current of Z_{v}.")
        bounds.append(len(currents))
    starred = np.zeros(len(currents), dtype=bool)
    starred[stars] = True
    return LogColumns(np.array(currents, dtype=np.int64) % v, starred, letters, np.array(bounds))


def _reverses(currents: Ints, log: Ints, index: int, v: int) -> Ints:
    keys, wanted = log * v + currents, (log + currents) % index * v + -currents % v
    reverse = places_of(keys, wanted)
    faults = [zero_fault(x) for x in np.unique(log[currents == 0])[:MOST_FAULTS].tolist()]
    if not are_distinct(keys):
        present, counts = np.unique(keys, return_counts=True)
        for x in np.flatnonzero(counts > 1)[:MOST_FAULTS].tolist():
            faults.append(repeat_fault(*divmod(int(present[x]), v), int(counts[x])))
    for x in np.flatnonzero(keys[reverse] != wanted)[:MOST_FAULTS].tolist():
        other, missing = divmod(int(wanted[x]), v)
        faults.append(
            f"{missing} is missing from log [{other}], so the {currents[x]} in log [{log[x]}] has "
            "no reverse"
        )
    if faults:
        raise Contradiction(list(dict.fromkeys(faults)))
    return reverse
