"""A log for every value of a parameter, as a table with dots for its regular stretches."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from ...surfaces.checking.log_identities import Entry, TupleRun
from ...symbolic.kernel import ONE, ZERO
from ...symbolic.markup import PrintedTable
from .typesetting import series

HOW_TO_READ = (
    "Places count from $0$. A row with dots is a stretch of turns, of which the first and the last "
    "are shown. Each turn is the one before plus the steps."
)


def log_table(
    label: str, caption: str, log: Sequence[TupleRun], tex: Callable[[Entry], str]
) -> PrintedTable:
    """Return the table of a log. `tex` sets an entry, a count or a place, with no dollars."""
    return PrintedTable(label, caption, ["Place", "Entries", "Steps", "Turns"], [*_rows(log, tex)])


def _rows(log: Sequence[TupleRun], tex: Callable[[Entry], str]) -> Iterator[list[str]]:
    place = ZERO
    for is_single, group in groupby(log, lambda run: run.turns == ONE):
        if is_single:
            entries = [x for run in group for x in run.first]
            yield [f"${tex(place)}$", series(map(tex, entries)), "", ""]
            place += len(entries)
            continue
        for run in group:
            first, last = (series(map(tex, x)) for x in (run.first, run.turn(run.turns - 1)))
            steps = series(f"{x:+}" for x in run.steps)
            entries_text = rf"({first}), $\dots$, ({last})"
            yield [f"${tex(place)}$", entries_text, steps, f"${tex(run.turns)}$"]
            place += run.turns * len(run.first)
