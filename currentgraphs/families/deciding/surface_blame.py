"""Which line of a false family of surfaces is wrong, and one change after which it is proved."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ..._support.progress import report
from ...errors import BadFile, TooLarge
from ...surfaces.judging import judged
from ...surfaces.outline import SurfaceOutline
from ...symbolic.domains import charts_of, holds_on
from ..faults import FamilyFault
from ..reading.current_graphs import read_surface_outline
from ..reading.parsing import source_lines, with_line
from .blame import Blame, Repair
from .edits import adjustments, ranges_start, reversals
from .surface_decisions import SurfaceDecision

# The effort is bounded by the lines read again, the size of the instance, and the proofs tried.
_MOST_READ, _LARGEST_MENDED, _MOST_PROOFS = 6000, 2000, 3


def empty_surface_lines(outline: SurfaceOutline) -> list[int]:
    """Return the lines with a range that is empty for every value."""
    charts = charts_of(outline.heading.bounds)
    return [
        along.line
        for vertex in outline.vertices
        for along in vertex.ranges
        if holds_on(charts, -along.length)
    ]


def surface_blame(
    text: str, outline: SurfaceOutline, values: dict[str, int], faults: Sequence[FamilyFault]
) -> Blame:
    """Return the blame for a family that fails at these values."""
    counts = Counter(line for fault in faults for line in fault.lines)
    most = max(counts.values(), default=0)
    if outline.heading.vertex_count.at(values) <= _LARGEST_MENDED:
        suspects = [line for line, _ in counts.most_common() if line != outline.heading.line]
        loops = [x.line for x in outline.vertices if x.ranges and (suspects or not counts)]
        changes = _changes(dict(source_lines(text)), suspects, loops)
        trials = islice(changes, _MOST_READ // len(text.splitlines()))
        for repair, changed in islice(_mending(text, trials, values), _MOST_PROOFS):
            mended = SurfaceDecision(changed)
            if mended.failure is None and not mended.gap:
                return Blame([repair.line], repair)
    return Blame(sorted(line for line, count in counts.items() if count == most))


def _changes(texts: dict[int, str], suspects: list[int], loops: list[int]) -> Iterator[Repair]:
    """Return changes to the ends of the loops and to the suspects, the smallest first."""
    starts = dict.fromkeys(suspects, 0) | {
        x: ranges_start(texts[x]) for x in loops if x not in suspects
    }
    for size in 1, 2, 3:
        for line, start in starts.items():
            old = texts[line]
            news = [change(x) for change in adjustments(old, start) for x in (size, -size)]
            news += reversals(old, start) if size == 1 else ()
            yield from (Repair(line, old, new) for new in news)


def _mending(
    text: str, repairs: Iterator[Repair], values: dict[str, int]
) -> Iterator[tuple[Repair, SurfaceOutline]]:
    """Return the repairs after which the instance has no fault, each with the changed family."""
    for repair in repairs:
        report()
        with suppress(BadFile, TooLarge):
            changed = read_surface_outline(with_line(text, repair.line, repair.new))
            if not judged(changed, values).faults and not empty_surface_lines(changed):
                yield repair, changed
