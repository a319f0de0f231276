"""The state of a deal: which line holds each entry, and what each line sums to."""

from array import array

import numpy as np
from numpy.typing import NDArray

from ..._support.vectors import Ints
from ...kirchhoff import least_residues


class Hands:
    """Line i holds `entries[i * length:][:length]`, and never two entries of one group.

    The tables are `array`s, which are quick one item at a time, and which NumPy can view.
    Those indexed by an entry let a negative one wrap round.
    """

    def __init__(self, groups: Ints, seats: Ints, order: int, modular: bool) -> None:
        count, seats = len(seats), seats.ravel()
        self.count, self.group_size = count, groups.shape[1]
        self.length = groups.size // count
        self.top = order // 2
        self.modulus = order if modular else None
        entries = groups.ravel()[seats]
        holders = np.empty(groups.size, dtype=np.intc)
        holders[seats] = np.arange(count).repeat(self.length)
        place, seat = np.full((2, 2 * self.top + 1), -1, dtype=np.intc)
        place[entries] = np.arange(groups.size, dtype=np.intc)
        seat[groups] = seat[-groups] = np.arange(groups.size, dtype=np.intc).reshape(groups.shape)
        self.entries = _table(entries)
        # Where an entry is in `entries`; -1 for a number that is not dealt.
        self.place = _table(place)
        # Where an entry is in `groups`, and so in `holders`.
        self._seat, self._holders = _table(seat), _table(holders)
        self.lines = np.frombuffer(self.entries, dtype=np.intc).reshape(count, -1)
        self._seats = np.frombuffer(self._seat, dtype=np.intc)
        self._by_group = np.zeros(len(groups), dtype=np.int64)
        totals = entries.reshape(count, -1).sum(axis=1)
        self.totals: list[int] = (least_residues(totals, order) if modular else totals).tolist()
        # Every wrong line, among some that have since been mended.
        self.suspects = [line for line, total in enumerate(self.totals) if total]
        self.is_suspect = [bool(total) for total in self.totals]

    def groups_of(self, entries: NDArray[np.integer]) -> Ints:
        groups: Ints = self._seats[entries].astype(np.int64) // self.group_size
        return groups

    def held_by(self, line: int, entries: Ints) -> Ints:
        """For each entry, the one of its group that this line holds; or 0."""
        groups = self.groups_of(self.lines[line])
        self._by_group[groups] = self.lines[line]
        held = self._by_group[self.groups_of(entries)]
        self._by_group[groups] = 0
        return held

    def reduced(self, value: int) -> int:
        return least_residues(value, self.modulus) if self.modulus else value

    def may_swap(self, a: int, b: int) -> bool:
        size, holders = self.group_size, self._holders
        p, q = self._seat[a], self._seat[b]
        i, j = holders[p], holders[q]
        p, q = p - p % size, q - q % size
        return p == q or (i not in holders[q : q + size] and j not in holders[p : p + size])

    def swap(self, a: int, b: int) -> None:
        here, there = self.place[a], self.place[b]
        i, j = here // self.length, there // self.length
        self.entries[here], self.entries[there] = b, a
        self.place[a], self.place[b] = there, here
        self._holders[self._seat[a]], self._holders[self._seat[b]] = j, i
        self._add(i, b - a)
        self._add(j, a - b)

    def negate_group(self, entry: int) -> None:
        """Negate the group that holds this entry."""
        first = self._seat[entry] // self.group_size * self.group_size
        if self.group_size == 1:
            members = [entry]
        else:
            lines = self.lines[self._holders[first : first + self.group_size]]
            members = lines[self.groups_of(lines) == first // self.group_size].tolist()
        for x in members:
            here = self.place[x]
            self.entries[here], self.place[-x], self.place[x] = -x, here, -1
            self._add(here // self.length, -2 * x)

    def _add(self, line: int, change: int) -> None:
        self.totals[line] = total = self.reduced(self.totals[line] + change)
        if total and not self.is_suspect[line]:
            self.is_suspect[line] = True
            self.suspects.append(line)


def _table(values: NDArray[np.integer]) -> "array[int]":
    return array("i", values.astype(np.intc).tobytes())
