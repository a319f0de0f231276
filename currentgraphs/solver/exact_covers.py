"""Every partition of some entries into zero-sum lines, as exact covers found many at a time.

A set of entries is a bitset of 64 bits. The absolute values take two bits each, the largest first:
the even bit for the positive entry and the odd bit for the negative one.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.progress import report
from .._support.vectors import Ints, batches, ranking
from .conditions import Conditions

MAX_ENTRIES = 32
Bitsets = NDArray[np.uint64]
_EVEN_BITS, _ONE = np.uint64(0x5555555555555555), np.uint64(1)
_PAIRS_AT_ONCE = 1 << 20
# A key packs a sum, a number of entries and, where it matters, how many are positive.
_SUM, _ENTRY = 1 << 12, 1 << 6


class LineChoices(NamedTuple):
    """Possible lines: the entries that each contains, and those that it excludes from others."""

    contains: Bitsets
    excludes: Bitsets


class Encoding:
    """Sets of entries as bitsets."""

    def __init__(self, support: list[int]) -> None:
        self.entries = [x for value in sorted(support, reverse=True) for x in (value, -value)]
        self.bit = {x: 1 << place for place, x in enumerate(self.entries)}
        self.everything = (1 << len(self.entries)) - 1

    def encoded(self, entries: list[int]) -> int:
        return sum(self.bit[x] for x in entries)

    def decoded(self, bitset: int) -> list[int]:
        return [x for x, bit in self.bit.items() if bitset & bit]


def both_signs(bitsets: Bitsets) -> Bitsets:
    even = (bitsets | bitsets >> _ONE) & _EVEN_BITS
    both: Bitsets = even | even << _ONE
    return both


def largest_is_positive(bitsets: Bitsets) -> NDArray[np.bool_]:
    """Whether the entry of largest absolute value is positive."""
    return (_lowest_bit(bitsets) & _EVEN_BITS).astype(bool)


def zero_sum_lines(
    encoding: Encoding, crossing: list[list[int]], length: int, conditions: Conditions
) -> LineChoices:
    """The lines that meet each crossing line at most once. A crossing line may be negated whole."""
    half = len(crossing) // 2
    (left, a), (right, b) = (
        _part_lines(
            encoding, part, length, length - len(crossing) + len(part), conditions.shiftable
        )
        for part in (crossing[:half], crossing[half:])
    )
    b = length * _ENTRY + (length // 2 if conditions.shiftable else 0) - b
    if conditions.modulus:
        a, b = a % (conditions.modulus * _SUM), b % (conditions.modulus * _SUM)
    i, j = _matches(a, b)
    return LineChoices(left.contains[i] | right.contains[j], left.excludes[i] | right.excludes[j])


def _part_lines(
    encoding: Encoding, crossing: list[list[int]], most: int, least: int, shiftable: bool
) -> tuple[LineChoices, Ints]:
    contains, excludes = np.zeros((2, 1), dtype=np.uint64)
    keys = np.zeros(1, dtype=np.int64)
    for line in crossing:
        opposite = [-x for x in line]
        choices = [(x, opposite) for x in line] + [(x, line) for x in opposite]
        bits = np.array([encoding.bit[x] for x, _ in choices], dtype=np.uint64)
        excluded = np.array([encoding.encoded([x, *rest]) for x, rest in choices], dtype=np.uint64)
        steps = np.array([x * _SUM + _ENTRY + (shiftable and x > 0) for x, _ in choices])
        short = keys % _SUM // _ENTRY < most
        contains = np.append(contains, contains[short, None] | bits)
        excludes = np.append(excludes, excludes[short, None] | excluded)
        keys = np.append(keys, keys[short, None] + steps)
    enough = keys % _SUM // _ENTRY >= least
    return LineChoices(contains[enough], excludes[enough]), keys[enough]


def _matches(a: Ints, b: Ints) -> tuple[Ints, Ints]:
    """Every i and j with a[i] == b[j]."""
    order = ranking(b)
    i, j = _matches_in_sorted(a, b[order])
    return i, order[j]


def _matches_in_sorted(a: Ints | Bitsets, b: Ints | Bitsets) -> tuple[Ints, Ints]:
    first = np.searchsorted(b, a, side="left")
    counts = np.searchsorted(b, a, side="right") - first
    i = np.arange(len(a)).repeat(counts)
    return i, np.arange(len(i)) + (first - counts.cumsum() + counts)[i]


class Covers:
    """The choices of `count` lines that cover the support, and of which none excludes another."""

    def __init__(self, lines: LineChoices, count: int, encoding: Encoding) -> None:
        self._order = np.argsort(lines.contains, kind="stable")
        self._contains, self._excludes = lines.contains[self._order], lines.excludes[self._order]
        largest = _lowest_bit(both_signs(self._contains))
        self._with_largest = {int(x): np.flatnonzero(largest == x) for x in np.unique(largest)}
        self._count = count
        self._everything = np.uint64(encoding.everything)

    def batches(self, excluded: int) -> Iterator[Ints]:
        """Each cover is a row of the numbers of its lines."""
        start = np.array([excluded], dtype=np.uint64), np.zeros((1, 0), dtype=np.int64)
        return (self._order[chosen] for chosen in self._extended(*start))

    def _extended(self, excluded: Bitsets, chosen: Ints) -> Iterator[Ints]:
        report()
        if chosen.shape[1] == self._count - 1:
            i, j = _matches_in_sorted(~excluded & self._everything, self._contains)
            yield np.column_stack([chosen[i], j])
            return
        # The next line has the largest absolute value left, so no cover is met twice.
        largest = _lowest_bit(~(excluded & excluded >> _ONE) & _EVEN_BITS)
        found, waiting = [], 0
        for bit in np.unique(largest).tolist():
            states, lines = np.flatnonzero(largest == np.uint64(bit)), self._with_largest.get(bit)
            if lines is None:
                continue
            contains = self._contains[lines]
            for part in batches(len(states), max(_PAIRS_AT_ONCE // len(lines), 1)):
                i, j = np.nonzero(excluded[states[part], None] & contains == 0)
                found.append((states[part][i], lines[j]))
                if (waiting := waiting + len(i) + len(lines) // 64) > _PAIRS_AT_ONCE // 16:
                    yield from self._deeper(excluded, chosen, found)
                    found, waiting = [], 0
        if found:
            yield from self._deeper(excluded, chosen, found)

    def _deeper(
        self, excluded: Bitsets, chosen: Ints, found: list[tuple[Ints, Ints]]
    ) -> Iterator[Ints]:
        i, j = map(np.concatenate, zip(*found, strict=True))
        return self._extended(excluded[i] | self._excludes[j], np.column_stack([chosen[i], j]))


def _lowest_bit(bitsets: Bitsets) -> Bitsets:
    lowest: Bitsets = bitsets & (~bitsets + _ONE)
    return lowest
