"""Which line of a false family is wrong, and one change to it after which the family is proved.

In a valid array, the number of cells and the sums of the row numbers, column numbers, entries and
squared entries are known. Each line's share of these totals has a closed form, so most changes are
rejected without building an array. The totals also say how far a number must change.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._support.progress import report
from ...errors import CurrentGraphsError, TooLarge
from ...symbolic.bounds import Case
from ...symbolic.domains import holds_on, variables_of, with_aliases
from ..family import Family, instance_at
from ..faults import FamilyFault, holds
from ..instances import Instance, Totals
from ..linear import Linearisation
from ..outline import Statement
from ..reading.parsing import Reading, SourceLine, with_line
from ..statements import Blocks, Cells
from .counterexamples import Search
from .decisions import Decision
from .edits import adjustments, ranges_start, reversals

# The effort is bounded by the formulas read again, the entries checked, and the proofs tried.
_MOST_READ, _MOST_ENTRIES, _MOST_PROOFS = 4000, 3_000_000, 3
_ENTRIES_AN_ARRAY, _EFFORT_OF_A_TRIAL = 10_000, 60_000
_AMOUNTS = [sign * x for x in range(1, 40) for sign in (1, -1)]
_MOST_AMOUNTS = 6


class Repair(NamedTuple):
    """A change that makes a family provable: `new` in place of `old`, on this `line`."""

    line: int
    old: str
    new: str


class Blame(NamedTuple):
    """The `lines` likeliest to be wrong. With `is_by_faults`, they just fill the faulty cells."""

    lines: list[int]
    repair: Repair | None = None
    is_by_faults: bool = False


class _Change(NamedTuple):
    """A change to one line of a statement. `place` is the index of its passage in the case."""

    place: int
    old: SourceLine
    new: str
    statements: Sequence[Statement]


def empty_lines(family: Family) -> list[int]:
    """The lines with a range that is empty for every value of its case."""
    lines = set()
    for number, case in enumerate(family.outline.cases):
        charts = [with_aliases(x.chart, case) for x in family.pieces if x.number == number]
        for along in {x for statement in case.statements for x in statement.ranges}:
            if holds_on(charts, -along.length):
                lines.add(along.line)
    return sorted(lines)


def blame(family: Family, values: dict[str, int], faults: Sequence[FamilyFault]) -> Blame:
    """Return the lines likeliest to make the family fail at these values, and any repair."""
    case = family.outline.case_at(values)
    if case is None or instance_at(family.outline, values).misfit():
        return Blame([])
    counts = Counter(line for fault in faults for line in fault.lines)
    reading, most = Reading(family.text), max(counts.values(), default=0)
    # One of a family's `cases` shares its text with the others, so its lines cannot be changed.
    if reading.outline == family.outline:
        with suppress(TooLarge):
            mender = _Mender(family, reading, case, _telling_values(family, case, values))
            if found := _blame_by_changes(mender, counts):
                return found
    return Blame(sorted(x for x, count in counts.items() if count == most), is_by_faults=True)


def _blame_by_changes(mender: "_Mender", counts: Counter[int]) -> Blame | None:
    suspects = []
    for change in islice(mender.promising_changes(counts), _MOST_PROOFS):
        if not empty_lines(changed := mender.family_after(change)):
            decision = Decision(changed)
            if decision.failure is None and not decision.gap:
                return Blame([change.old.number], Repair(*change.old, change.new))
            suspects.append(change.old.number)
    if suspects or mender.is_miscounted:
        return Blame(list(dict.fromkeys(suspects)) or mender.lines_with_wrong_ranges())
    return None


def _telling_values(family: Family, case: Case, least: dict[str, int]) -> dict[str, int]:
    """Return a nearby larger counterexample, or else `least`, where ranges may be too short."""
    pieces = [x for x in family.pieces if family.outline.cases[x.number] is case]
    for piece in pieces[-1:]:
        later = piece.values([3] * len(variables_of(piece.chart)))
        array = instance_at(family.outline, later)
        if (
            array.extent <= _ENTRIES_AN_ARRAY
            and not array.misfit()
            and Search(family.outline, []).fails(later)
        ):
            return later
    return least


class _Mender:
    """Tries changes to the case that fails, at the values where it fails."""

    def __init__(
        self, family: Family, reading: Reading, case: Case, values: dict[str, int]
    ) -> None:
        self._family, self._values = family, values
        self._forms = Linearisation((), values | {a: x.at(values) for a, x in case.aliases})
        self._claim = self._forms.claim(family.outline.heading)
        self._passages = reading.passages[case.line]
        self._parts = [[*map(self._forms.statement, read(x))] for x, read in self._passages]
        self._array = instance_at(family.outline, values)
        self._totals = self._array.totals()
        self.is_miscounted = self._array.arc_count != self._array.claimed_arcs
        self._reads, self._entries = _MOST_READ, _MOST_ENTRIES

    def promising_changes(self, counts: Counter[int]) -> Iterator[_Change]:
        """Changes that mend this array and the next few. Lines in many faults are tried first."""

        def faults_in(place: int) -> int:
            return max(counts[line.number] for line in self._passages[place][0])

        for place in sorted(
            range(len(self._passages)), key=faults_in, reverse=not self.is_miscounted
        ):
            head, *rows = self._passages[place][0]
            for line in head, *sorted(rows, key=lambda x: -counts[x.number]):
                report()
                for change in self._changes_with_right_totals(place, line):
                    if (array := self._array_after(change)) and holds(array):
                        family = self.family_after(change)
                        search = Search(family.outline, family.pieces, _EFFORT_OF_A_TRIAL)
                        self._entries -= _EFFORT_OF_A_TRIAL
                        if search.first_failure() is None:
                            yield change
                if min(self._reads, self._entries) < 0:
                    return

    def lines_with_wrong_ranges(self) -> list[int]:
        """Return the lines where moving the end of a range by 1 improves the counts of cells."""
        self._reads, self._entries = _MOST_READ, _MOST_ENTRIES
        if self._array.extent > _MOST_ENTRIES:
            return []
        lines, before = [], _miscount(self._array)
        for place, (passage, _) in enumerate(self._passages):
            adjusting = adjustments(passage[0].text, ranges_start(passage[0].text))
            changes = (self._change(place, passage[0], f(x)) for f in adjusting for x in (1, -1))
            arrays = (self._array_after(x) for x in changes if x)
            if any(
                x and x.arc_count != self._array.arc_count and _miscount(x) < before for x in arrays
            ):
                lines.append(passage[0].number)
        return lines

    def family_after(self, change: _Change) -> Family:
        return Family(with_line(self._family.text, change.old.number, change.new))

    def _changes_with_right_totals(self, place: int, line: SourceLine) -> Iterator[_Change]:
        start = ranges_start(line.text) if self.is_miscounted else 0
        others = self._totals - self._array_of(self._parts[place]).totals()

        def totals(change: _Change) -> Totals:
            own = self._array_of([*map(self._forms.statement, change.statements)]).totals()
            return np.array(others + own)

        def texts() -> Iterator[str]:
            yield from reversals(line.text, start)
            for adjusted in adjustments(line.text, start):
                # In a fraction, only some amounts leave the value whole.
                for unit in range(1, 5 if "/" in line.text else 2):
                    if probe := self._change(place, line, adjusted(unit)):
                        amounts = self._amounts(totals(probe) - self._totals)
                        yield from (adjusted(unit * x) for x in amounts)
                        break

        for text in texts():
            if (change := self._change(place, line, text)) and self._are_right(totals(change)):
                yield change

    def _amounts(self, unit: Totals) -> list[int]:
        """Return amounts to try adding to a number, where each 1 adds `unit` to the totals."""
        count, _, _, entries, _ = self._totals
        if unit[0] or self.is_miscounted:
            wanted = self._array.claimed_arcs - count
            return (
                [wanted // unit[0]]
                if unit[0] and wanted
                else []
                if self._array.degrees
                else [1, -1]
            )
        amounts = [-entries // unit[3], *_AMOUNTS] if unit[3] else _AMOUNTS
        fitting = (
            x for x in dict.fromkeys(amounts) if x and self._are_right(self._totals + unit * x, 4)
        )
        return list(islice(fitting, _MOST_AMOUNTS))

    def _are_right(self, totals: Totals, how_many: int = 5) -> bool:
        """Whether the first `how_many` totals are those of a valid array of the claimed kind."""
        count, rows, columns, entries, squares = totals
        array, v = self._array, 2 * count + self._array.relative
        if array.degrees:
            wanted = zip((rows, columns), array.shape, array.degrees, strict=True)
            if any(count != n * k or (x - k * n * (n + 1) // 2) % n for x, n, k in wanted):
                return False
        if array.claim.modular or how_many < 5:
            return not (entries % v if array.claim.modular else entries)
        hole = v // array.relative
        return not entries and squares == _squares(v // 2) - hole**2 * _squares(array.relative // 2)

    def _change(self, place: int, old: SourceLine, new: str) -> _Change | None:
        passage, read = self._passages[place]
        self._reads -= sum(line.text.count(",") + 1 for line in passage) if passage[1:] else 1
        if self._reads < 0:
            return None
        try:
            statements = read([x._replace(text=new) if x is old else x for x in passage])
        except CurrentGraphsError:
            return None
        return _Change(place, old, new, statements)

    def _array_of(self, statements: Sequence[Cells | Blocks]) -> Instance:
        return Instance(self._claim, statements, (), self._values)

    def _array_after(self, change: _Change) -> Instance | None:
        """Return the array after this change, or None once the effort is spent."""
        parts = [*self._parts]
        parts[change.place] = [*map(self._forms.statement, change.statements)]
        array = self._array_of([x for part in parts for x in part])
        self._entries -= array.extent + _ENTRIES_AN_ARRAY
        return array if self._entries >= 0 else None


def _squares(top: int) -> int:
    return top * (top + 1) * (2 * top + 1) // 6


def _miscount(array: Instance) -> int:
    """Return the total error in the lines' numbers of cells, plus 2 for each cell filled twice."""
    graph, wanted = array.graph(), np.repeat(array.degrees, array.shape)
    distinct = len(np.unique(graph.tail * graph.vertex_count + graph.head))
    return int(np.abs(graph.degrees - wanted).sum()) + 2 * (graph.arc_count - distinct)
