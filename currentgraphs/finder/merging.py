"""Shortening a table, by merging cells and runs that continue each other down a diagonal."""

from collections.abc import Callable, Iterator
from itertools import permutations

from ..symbolic.forms import Form, Progression
from .tables import Diagonal, FoundTable

# Gives a longer run, and the diagonals that it replaces.
_Merges = Iterator[tuple[Diagonal, tuple[Diagonal, ...]]]


def merged(table: FoundTable) -> FoundTable:
    """Return the table in fewer statements, shifted cyclically so that a run starts in line 1."""
    diagonals = []
    rules: list[Callable[[list[Diagonal], Form], _Merges]] = [_interleaved, _end_to_end, _triples]
    for offset in sorted({x.offset for x in table.diagonals}):
        own = [x for x in table.diagonals if x.offset == offset]
        while found := next((x for rule in rules for x in rule(own, table.side)), None):
            own = [found[0], *(x for x in own if x not in found[1])]
        diagonals += own
    # A run that grew backwards past row 1 starts at a constant that is not positive.
    shift = 1 - min(
        x.rows.first.constant + min(x.offset, 0)
        for x in diagonals
        if x.rows.first.is_constant and not x.length.is_constant
    )
    turned = [x._replace(rows=Progression(x.rows.first + shift, x.rows.step)) for x in diagonals]
    return FoundTable(table.side, turned)


def _interleaved(diagonals: list[Diagonal], side: Form) -> _Merges:
    runs = [x for x in diagonals if not x.is_single and x.rows.step % 2 == x.entries.step % 2 == 0]
    for a, b in permutations(runs, 2):
        rows, entries = (Progression(x.first, x.step // 2) for x in (a.rows, a.entries))
        if (
            b.rows == Progression(rows.term(1), a.rows.step)
            and b.entries == Progression(entries.term(1), a.entries.step)
            and b.length in (a.length, a.length - 1)
        ):
            yield Diagonal(a.length + b.length, rows, a.offset, entries), (a, b)


def _end_to_end(diagonals: list[Diagonal], side: Form) -> _Merges:
    for run in (x for x in diagonals if not x.is_single):
        steps = run.rows.step, run.entries.step
        for other in diagonals:
            if other is run or not (
                other.is_single or (other.rows.step, other.entries.step) == steps
            ):
                continue
            zero = run.length * 0
            for place, start in (run.length, zero), (-other.length, -other.length):
                gap = run.rows.term(place) - other.rows.first
                if run.entries.term(place) == other.entries.first and gap in (zero, side, -side):
                    rows, entries = (
                        Progression(x.term(start), x.step) for x in (run.rows, run.entries)
                    )
                    length = run.length + other.length
                    yield Diagonal(length, rows, run.offset, entries), (run, other)


def _triples(diagonals: list[Diagonal], side: Form) -> _Merges:
    """Yield runs made from three single cells in progression, as two often are by chance."""
    singles = {(x.rows.first, x.entries.first): x for x in diagonals if x.is_single}
    for (row, entry), (next_row, next_entry) in permutations(singles, 2):
        down, rise = next_row - row, next_entry - entry
        if down.is_constant and rise.is_constant and down.constant > 0:
            cells = [(row + down * i, entry + rise * i) for i in range(3)]
            if cells[2] in singles:
                rows, entries = Progression(row, down.constant), Progression(entry, rise.constant)
                run = Diagonal(row.number(3), rows, singles[row, entry].offset, entries)
                yield run, tuple(singles[cell] for cell in cells)
