"""Exact cover by backtracking on bitsets, where the options may also have to form one cycle."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .._support.progress import report
from .tables import members


class CoverOption(NamedTuple):
    """A choice that uses some `items`. With `ends`, it is also an arc from one node to another."""

    items: Sequence[int]
    ends: tuple[int, ...] = ()


class ExactCover:
    """The sets of options that use each of `item_count` items once.

    Arcs must form one cycle. A node on it uses its `node_items` once, for both of its arcs. The
    cycle grows as disjoint paths, and may close only with the last item. Each step meets the need
    that has the fewest options left. A set of options is a bitset.
    """

    def __init__(
        self,
        options: Sequence[CoverOption],
        item_count: int,
        node_items: Sequence[Sequence[int]] = (),
    ) -> None:
        self._options, self._node_items = options, node_items
        self._leaving, self._entering = [0] * len(node_items), [0] * len(node_items)
        self._using = [0] * item_count
        for number, (items, ends) in enumerate(options):
            for item in items:
                self._using[item] |= 1 << number
            if ends:
                self._leaving[ends[0]] |= 1 << number
                self._entering[ends[1]] |= 1 << number
        touching = [a | b for a, b in zip(self._leaving, self._entering, strict=True)]
        for own, items in zip(touching, node_items, strict=True):
            for item in items:
                self._using[item] |= own
        # For each node, the options that would put one of its items to another use.
        self._rivals = [
            self._users(items) & ~own for own, items in zip(touching, node_items, strict=True)
        ]

    def steps(self) -> Iterator[tuple[int, ...] | None]:
        """Yield a cover, as the numbers of its options, or None for each step that ends none."""
        report()
        return self._steps((), (1 << len(self._options)) - 1, range(len(self._using)), {})

    def _users(self, items: Iterable[int]) -> int:
        users = 0
        for item in items:
            users |= self._using[item]
        return users

    def _steps(
        self, chosen: tuple[int, ...], allowed: int, unused: Iterable[int], paths: dict[int, int]
    ) -> Iterator[tuple[int, ...] | None]:
        """Extend a partial cover. `paths` maps the first node of each path to its last."""
        needs = [self._using[item] & allowed for item in unused]
        needs += [self._entering[first] & allowed for first in paths]
        needs += [self._leaving[last] & allowed for last in paths.values()]
        for number in members(min(needs, key=int.bit_count)):
            items, ends = self._options[number]
            barred, joined, closes = self._users(items), paths, False
            if ends:
                before, after = ends
                items = *items, *self._node_items[before], *self._node_items[after]
                barred |= self._leaving[before] | self._entering[after]
                barred |= self._rivals[before] | self._rivals[after]
                first = next((x for x, last in paths.items() if last == before), before)
                joined, closes = paths | {first: paths.get(after, after)}, first == after
                joined.pop(after, None)
            left = [item for item in unused if item not in items]
            yield None if left or joined else (*chosen, number)
            if (left or joined) and not closes:
                yield from self._steps((*chosen, number), allowed & ~barred, left, joined)
