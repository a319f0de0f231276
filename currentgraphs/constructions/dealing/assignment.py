"""An assignment of entries to lines, with the excess of each line."""

from array import array

import numpy as np
from numpy.typing import NDArray

from ..._support.vectors import Ints
from ...kirchhoff import least_residues
from .cards import Deck


class Assignment:
    """A deal of entries to lines, in which no line has two entries of one crossing line.

    Line i holds `entries[i * length:][:length]`. The tables are `array`s, which are quick one item
    at a time, and which NumPy can view. A negative entry indexes a table from its end. Entries are
    stored as cards. Excesses and the modulus are scaled to match, so a card minus an excess is a
    card.
    """

    def __init__(self, crossing: Ints, positions: Ints, deck: Deck) -> None:
        self.deck, self.spacing, order = deck, deck.spacing, deck.order * deck.spacing
        count, positions = len(positions), positions.ravel()
        self.count, self.crossing_length = count, crossing.shape[1]
        self.length = crossing.size // count
        self.largest = order // 2
        self.modulus = order if deck.modular else None
        self.has_free_signs = deck.may_negate and self.crossing_length == 1
        entries = crossing.ravel()[positions]
        holders = np.empty(crossing.size, dtype=np.intc)
        holders[positions] = np.arange(count).repeat(self.length)
        place, position = np.full((2, 2 * self.largest + 1), -1, dtype=np.intc)
        place[entries] = np.arange(crossing.size, dtype=np.intc)
        position[crossing.ravel()] = position[-crossing.ravel()] = np.arange(crossing.size)
        self.entries = _table(entries)
        # Where an entry is in `entries`; -1 for a number that is no entry.
        self.place = _table(place)
        # Where an entry is in the crossing lines, and so in `holders`.
        self._position, self._holders = _table(position), _table(holders)
        self.lines = np.frombuffer(self.entries, dtype=np.intc).reshape(count, -1)
        self._positions = np.frombuffer(self._position, dtype=np.intc)
        self._by_crossing = np.zeros(len(crossing), dtype=np.int64)
        sums = deck.entries(entries).reshape(count, -1).sum(axis=1) * deck.spacing
        self.excesses: list[int] = (least_residues(sums, order) if deck.modular else sums).tolist()
        # Every unbalanced line. A line that becomes balanced is removed only when next drawn.
        self.pending = [line for line, excess in enumerate(self.excesses) if excess]
        self.is_pending = [bool(excess) for excess in self.excesses]

    def crossing_of(self, entries: NDArray[np.integer]) -> Ints:
        crossing: Ints = self._positions[entries].astype(np.int64) // self.crossing_length
        return crossing

    def held_by(self, line: int, entries: Ints) -> Ints:
        """For each entry, the entry of the same crossing line that `line` holds, or 0 if none."""
        crossing = self.crossing_of(self.lines[line])
        self._by_crossing[crossing] = self.lines[line]
        held = self._by_crossing[self.crossing_of(entries)]
        self._by_crossing[crossing] = 0
        return held

    def reduced(self, value: int) -> int:
        return least_residues(value, self.modulus) if self.modulus else value

    def are_opposite(self, a: int, b: int) -> bool:
        return self.deck.entries(a) == -self.deck.entries(b)

    def may_exchange(self, a: int, b: int) -> bool:
        length, holders = self.crossing_length, self._holders
        p, q = self._position[a], self._position[b]
        i, j = holders[p], holders[q]
        p, q = p - p % length, q - q % length
        return p == q or (i not in holders[q : q + length] and j not in holders[p : p + length])

    def exchange(self, a: int, b: int) -> None:
        here, there = self.place[a], self.place[b]
        i, j = here // self.length, there // self.length
        self.entries[here], self.entries[there] = b, a
        self.place[a], self.place[b] = there, here
        self._holders[self._position[a]], self._holders[self._position[b]] = j, i
        change = b - a if self.spacing == 1 else self._untagged(b) - self._untagged(a)
        self._add(i, change)
        self._add(j, -change)

    def negate_crossing(self, entry: int) -> None:
        """Negate the crossing line that holds this entry."""
        first = self._position[entry] // self.crossing_length * self.crossing_length
        if self.crossing_length == 1:
            members = [entry]
        else:
            lines = self.lines[self._holders[first : first + self.crossing_length]]
            members = lines[self.crossing_of(lines) == first // self.crossing_length].tolist()
        for x in members:
            here = self.place[x]
            self.entries[here], self.place[-x], self.place[x] = -x, here, -1
            self._add(here // self.length, -2 * (x if self.spacing == 1 else self._untagged(x)))

    def _untagged(self, card: int) -> int:
        return self.deck.entries(card) * self.spacing

    def _add(self, line: int, change: int) -> None:
        self.excesses[line] = excess = self.reduced(self.excesses[line] + change)
        if excess and not self.is_pending[line]:
            self.is_pending[line] = True
            self.pending.append(line)


def _table(values: NDArray[np.integer]) -> "array[int]":
    return array("i", values.astype(np.intc).tobytes())
