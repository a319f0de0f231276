"""From each vertex's neighbours to the current graph of least index.

A table on 0..n - 1 is n logs over Z_n, once each line's own vertex is subtracted. If these repeat
with period k, then the first k are enough.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cache, cached_property
from itertools import chain, count, islice
from math import inf
from typing import NamedTuple

import numpy as np

from .._support.limits import whole
from .._support.vectors import Ints
from .._support.wording import counted, listed, note, printable
from ..errors import BadArgument, Contradiction
from ..graph import CurrentGraph
from .circuits import Log
from .log_entries import MOST_FAULTS, VORTEX_NAME, LogColumns, LogEntries
from .logs import dual_graph
from .rotation_system import RotationSystem
from .tracing import Cycles
from .triangulating import inferred_stars, note_missing_stars

Vertex = int | str
# A neighbour on a twisted edge is a string that ends in a star.
RotationTable = Mapping[Vertex, Log]


def unstarred(item: Vertex) -> Vertex:
    if isinstance(item, int) or not item.endswith("*"):
        return item
    return int(item[:-1]) if item[:-1].removeprefix("-").isdecimal() else item[:-1]


class CodedTable(NamedTuple):
    """A rotation table that is known to be sound, with each vertex as an index into `names`.

    Numbers come before other names. In `lines`, neighbour i is coded as 2i, or as 2i + 1 if it is
    starred. `source` says what the table was made from.
    """

    names: list[Vertex]
    lines: Cycles
    source: str


def from_rotation_table(
    table: RotationTable | CodedTable, order: int | None = None, infer_twists: bool = False
) -> CurrentGraph:
    """Return the current graph of least index whose derived embedding has this rotation table.

    Vertices may have any names. Among numbered ones, a letter is a vortex and needs no line.
    `order` is that of the group, if it is known, and vertices past it are vortices.
    """
    if isinstance(table, CodedTable):
        return _graph(_CodedLines(table), order)
    lines = _CodedLines(_coded(table, order))
    try:
        return _graph(lines, order, infer_twists, may_lack_stars=True)
    except (Contradiction, BadArgument):
        # Look for the fault in the table itself: that is slower, but gives a clearer message.
        _refuse_multigraph(table)
        if faults := list(islice(_faults(table), MOST_FAULTS)):
            raise Contradiction(faults, "The rotations") from None
        raise


def _graph(
    lines: "_CodedLines",
    order: int | None,
    infer_twists: bool = False,
    may_lack_stars: bool = False,
) -> CurrentGraph:
    lines.require_connected()
    if infer_twists:
        lines.infer_twists()
    v, index = lines.least_index(order)
    entries = LogEntries(lines.logs(v, index), whole("modulus", v, 2))
    if may_lack_stars:
        note_missing_stars(entries)
    graph = dual_graph(entries)
    shift = f", with {lines.names[0]} as 0" if lines.names[0] != 0 else ""
    vortices = f" Taken as vortices: {listed(lines.names[v:])}." if v < lines.count else ""
    note(f"Read as {lines.source}. Over Z_{v}{shift}, its least index is {index}.{vortices}")
    return graph


def in_table_order(vertices: Collection[Vertex]) -> list[Vertex]:
    """Return the numbers in rising order, and then the other names in their given order."""
    numbers = sorted(x for x in vertices if isinstance(x, int))
    return [*numbers, *(x for x in vertices if isinstance(x, str))]


def _coded(table: RotationTable, order: int | None) -> CodedTable:
    """Return the table in coded form. Vortices with no line come last among the names."""
    names = in_table_order(table)
    numbers = [x for x in names if isinstance(x, int)]
    items = dict.fromkeys(item for line in table.values() for item in line)
    unlined = list(dict.fromkeys(x for x in map(unstarred, items) if x not in table))
    last = numbers[-1] if numbers and order == len(numbers) else inf
    strays = [x for x in unlined if not numbers or (isinstance(x, int) and x < last)]
    if strays:
        raise BadArgument(
            f"The rotation table has no line for {listed(strays)}. Each vertex needs one, with "
            "no gap."
        )
    place = {name: i for i, name in enumerate(names + unlined)}
    codes = {item: 2 * place[unstarred(item)] + (unstarred(item) != item) for item in items}
    lines = Cycles(
        np.array([codes[x] for name in names for x in table[name]], dtype=np.int64),
        np.cumsum([0, *(len(table[name]) for name in names)]),
    )
    return CodedTable(names + unlined, lines, f"a rotation table of {counted(len(names), 'line')}")


class _CodedLines:
    """A coded table, and the search for its least index."""

    def __init__(self, table: CodedTable) -> None:
        self.count, self.source = table.lines.number, table.source
        self.names, self._unlined = table.names[: self.count], table.names[self.count :]
        self.numbered = sum(isinstance(x, int) for x in self.names) or self.count
        self._codes = table.lines
        # These are views, so a change to a row is a change to the codes.
        self._rows = np.split(table.lines.walk, table.lines.bounds[1:-1])

    def require_connected(self) -> None:
        is_reached = np.arange(self.count) == 0
        reached = [0]
        for x in reached:
            if len(reached) == self.count:
                return
            near = self._rows[x] // 2
            near = near[near < self.count]
            reached += np.unique(near[~is_reached[near]]).tolist()
            is_reached[near] = True
        if len(reached) < self.count:
            raise BadArgument(
                f"The graph is disconnected: {printable(self.names[int(is_reached.argmin())])} is "
                f"not reached from {self.names[0]}. Give each component by itself."
            )

    def infer_twists(self) -> None:
        entries = self._entries()
        stars = np.split(inferred_stars(entries), entries.logs.bounds[1:-1])
        for row, starred in zip(self._rows, stars, strict=True):
            lined = row < 2 * self.count
            row[lined] = row[lined] & ~1 | starred

    def least_index(self, order: int | None) -> tuple[int, int]:
        """The order of the group, and the index over it."""
        if (
            order is not None
            and order not in (self.numbered, self.count)
            and not self._are_independent(order)
        ):
            raise BadArgument(
                f"A rotation table on {self.numbered} numbered vertices is not over Z_{order}."
            )
        entire = self.count, self._period(self.count)
        if (order or self.numbered) < self.count:
            v = order or self.numbered
            return (
                (v, self._period(v))
                if self._are_independent(v) and v >= self._first_vortex()
                else entire
            )
        if order or entire[1] < self.count:
            return entire
        # With no symmetry, try the last vertices as vortices, since our own tables put them last.
        found = []
        for v in range(self.count - 1, 1, -1):
            if not self._are_independent(v):
                break
            found += [(v, index)] if (index := self._period(v)) < v else []
        least = self._first_vortex() if found else 0
        return min((x for x in found if x[0] >= least), key=lambda x: x[1], default=entire)

    def _are_independent(self, v: int) -> bool:
        """Whether there are vertices from v on, and no two of them are joined."""
        return 1 < v < self.count and self._highest[v] < v

    @cached_property
    def _highest(self) -> Ints:
        """The greatest neighbour of any vertex from each one on."""
        tops = [row.max(initial=0) // 2 for row in self._rows]
        return np.maximum.accumulate(tops[::-1])[::-1]

    def _first_vortex(self) -> int:
        """The least vertex such that it and all later ones lie only on triangles."""
        entries = self._entries()
        entries.require_paired_stars()
        system = RotationSystem(entries.logs, entries.reverse, entries.starred)
        faces = system.faces()
        is_lettered = np.isin(system.corners(faces.walk), list(entries.letters))
        is_other = np.logical_or.reduceat(is_lettered, faces.bounds[:-1]) | (
            np.diff(faces.bounds) != 3
        )
        return int(entries.log[system.split(faces.select(is_other).walk)[0]].max(initial=-1)) + 1

    def _period(self, v: int) -> int:
        @cache
        def log(x: int) -> bytes:
            row = self._rows[x]
            differences = np.where(row < 2 * v, (row - 2 * x) % (2 * v), 2 * v)
            return np.roll(differences, -differences.argmin()).tobytes() if len(row) else b""

        divisors = (np.flatnonzero(v % np.arange(1, v + 1) == 0) + 1).tolist()
        return next(k for k in divisors if all(log(x) == log(x - k) for x in range(k, v)))

    def _entries(self) -> LogEntries:
        return LogEntries(self.logs(self.count, self.count), self.count)

    def logs(self, v: int, index: int) -> list[Log] | LogColumns:
        """The first lines as logs over Z_v, in which each later vertex is a letter."""
        letters = _letters((self.names + self._unlined)[v:])
        if not letters and np.diff(bounds := self._codes.bounds[: index + 1]).all():
            codes, vertex = self._codes.walk[: bounds[-1]], np.arange(index).repeat(np.diff(bounds))
            return LogColumns(((codes >> 1) - vertex) % v, codes & 1 == 1, {}, bounds)
        return [
            [
                letters[y - v] if y >= v else f"{(y - x) % v}*" if star else (y - x) % v
                for y, star in zip((row // 2).tolist(), (row % 2).tolist(), strict=True)
            ]
            for x, row in enumerate(self._rows[:index])
        ]


def _letters(vortices: list[Vertex]) -> list[str]:
    """Return a letter for each vortex: its own name if that will serve, or else an unused one."""
    subscripted = (f"x_{i}" for i in count(1))
    plain = "xyz" if len(vortices) <= 3 else ""
    spare = (x for x in chain(plain, subscripted) if x not in vortices)
    return [str(x) if VORTEX_NAME.fullmatch(str(x)) else next(spare) for x in vortices]


def _refuse_multigraph(table: RotationTable) -> None:
    """Raise BadArgument if the table is consistent but has a loop or parallel edges."""
    darts = Counter((x, y) for x, line in table.items() for y in map(unstarred, line) if y in table)
    is_whole = all(n % 2 == 0 if x == y else darts[y, x] == n for (x, y), n in darts.items())
    for (x, y), times in darts.items() if is_whole else ():
        if times > 1:
            edges = f"a loop at {x}" if x == y else f"{times} edges between {x} and {y}"
            raise BadArgument(
                f"This seems to be an embedded multigraph, with {printable(edges)}. Only a simple "
                "graph can be read from its lists of neighbours."
            ) from None


def _faults(table: RotationTable) -> Iterator[str]:
    stars = {x: {unstarred(y): unstarred(y) != y for y in line} for x, line in table.items()}
    for x, line in table.items():
        for y, times in Counter(map(unstarred, line)).items():
            if y == x:
                yield f"{x} is listed as its own neighbour"
            elif y not in table:
                continue
            elif times > 1:
                yield f"the line of {x} lists {y} {'twice' if times == 2 else f'{times} times'}"
            elif x not in stars[y]:
                yield f"the line of {x} lists {y}, but that of {y} does not list {x}"
            elif stars[x][y] and not stars[y][x]:
                yield f"the line of {x} has a star on {y}, but that of {y} has none on {x}"
