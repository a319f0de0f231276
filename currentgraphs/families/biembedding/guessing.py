"""Guessing orderings and logs for a family of arrays, from pairs of large instances.

A guess proves nothing. Each is given to the check in `orderings.py`, and kept only if it passes.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from random import Random

import numpy as np

from ..._support.progress import report
from ..._support.vectors import Ints
from ...embedding.biembedding import embed
from ...embedding.darts import Darts, Orderings, valid_darts
from ...embedding.knights_tour import directed, first_rows_reversed
from ...embedding.simple_orders import reorder
from ...errors import Impossible, NoConstruction
from ...graph import shape_of
from ...graph.arcs import Flags
from ...kirchhoff import least_residues
from ...surfaces.checking.log_identities import StretchData, TupleRun, slope
from ...surfaces.log_guessing import falling, guessed_log, in_parameter, stretch_data, through
from ...symbolic.kernel import Poly, Split, Unproved
from ...symbolic.programs import as_data
from ..deciding.certificates import data_of
from ..family import Family
from .orderings import LinesData, OrderingsData, check_log, orderings_for, trace_orderings

MOST_CLASSES, MOST_SINGLE_VALUES, MOST_GUESSED_CELLS = 24, 40, 100_000
_LINES_OF_A_GUESS = 500
_PERMUTATIONS_TRIED, _MOST_FACES, _RANDOM_CHOICES = 30, 40, 150
# A line is guessed as one number, whose digits are its own number and its entries.
_BASE = 1 << 64


class OrderingSearch:
    """A search for orderings of a proved family with one parameter and constant s and t."""

    def __init__(self, family: Family) -> None:
        self._family, self._data = family, data_of(family.outline)
        (self._bound,), self._size = (
            family.outline.heading.bounds,
            family.outline.heading.size or (),
        )
        self._least = self._bound.least_at({})

    def orderings(self) -> list[OrderingsData]:
        """Return checked orderings: first for single small values, and then for residue classes."""
        classes = self._classes()
        values = filter(self._bound.has_residue, range(self._least, max(x.first for x in classes)))
        left = [x for x in values if not orderings_for(classes, x)]
        if len(left) > MOST_SINGLE_VALUES:
            raise NoConstruction(f"more than {MOST_SINGLE_VALUES} values need their own orderings")
        return [*map(self._single, left), *sorted(classes, key=lambda x: x.first)]

    def _classes(self) -> list[OrderingsData]:
        bound, lines = self._bound, self._size[0] + self._size[1]
        if (growth := lines.slopes.get((bound.name,), 0)) <= 0:
            raise NoConstruction(f"the array does not grow with {bound.name}")
        reasons, step = [], bound.modulus
        for multiple in range(1, max(MOST_CLASSES // len(bound.residues), 1) + 1):
            period = multiple * step
            start = self._least + _LINES_OF_A_GUESS * lines.denominator // growth + 8 * period
            values = (x for y in range(start, start + period, step) for x in bound.firsts_from(y))
            try:
                return [self._lowered(self._guess(x, period)) for x in values]
            except Split:
                reasons.append(f"no pattern was found within {MOST_CLASSES} classes of values")
            except Unproved as failure:
                reasons.append(str(failure))
        raise NoConstruction(max(reasons, key=reasons.count))

    def _darts(self, value: int) -> Darts:
        values = {self._bound.name: value}
        if (self._size[0] * self._size[2]).at(values) > MOST_GUESSED_CELLS:
            raise NoConstruction(f"a guess needs arrays of over {MOST_GUESSED_CELLS:,} cells")
        return valid_darts(self._family.at(**values))

    def _guess(self, value: int, period: int) -> OrderingsData:
        """Return checked orderings from this value on. Raises Split or Unproved."""
        report()
        arrays = [self._darts(x) for x in (value, value + period)]
        orderings = _compatible_orderings(arrays)
        logs = [embed(x.graph, y).rotation for x, y in zip(arrays, orderings, strict=True)]
        values = self._bound.name, value, period
        log = tuple(stretch_data(run, *values) for run in _guessed(*logs))
        rows, columns = _lines(arrays, orderings, *values)
        guess = OrderingsData(value, period, rows, columns, 0, log)
        check_log(self._data, guess)
        return guess

    def _lowered(self, guess: OrderingsData) -> OrderingsData:
        """Extend the orderings to smaller values, by the same log and then by tracing."""
        period = guess.period
        lowest = self._least + (guess.first - self._least) % period
        for drop in falling((guess.first - lowest) // period):
            with suppress(Split, Unproved):
                check_log(self._data, low := guess._replace(first=guess.first - drop * period))
                guess = low
                break
        with suppress(Unproved):
            while guess.first > lowest:
                trace_orderings(self._data, guess, guess.first - period)
                guess = guess._replace(first=guess.first - period, traced=guess.traced + 1)
        return guess

    def _single(self, value: int) -> OrderingsData:
        darts = self._darts(value)
        try:
            orderings = embed(darts.graph).orderings
        except (Impossible, NoConstruction) as error:
            error.locate(f"At {self._bound.name} = {value}")
            raise
        rows, columns = _lines([darts, darts], [orderings, orderings], self._bound.name, value, 0)
        return OrderingsData(value, 0, rows, columns)


def _compatible_orderings(arrays: Sequence[Darts]) -> list[Orderings]:
    """Return orderings of each array, by the first choice of directions that suits them both."""
    simple = _simple_rotations(arrays)
    for choices in _choices(arrays, simple):
        rotations = list(map(directed, arrays, simple, choices))
        if all(x.system(y).faces().number == 1 for x, y in zip(arrays, rotations, strict=True)):
            return list(map(Darts.orderings, arrays, rotations))
    raise Unproved("no reversal of a few lines that was tried is compatible")


def _simple_rotations(arrays: Sequence[Darts]) -> list[Ints]:
    """Return a simple rotation of each array, reordering only the lines that are not simple.

    Every such line is reordered from the same seed. A seed that leaves many faces is skipped, as a
    few reversals cannot merge them.
    """
    for seed in range(_PERMUTATIONS_TRIED):
        report()
        rotations = [darts.natural() for darts in arrays]
        for darts, rotation in zip(arrays, rotations, strict=True):
            for vertex in darts.not_simple(rotation):
                reorder(darts, rotation, vertex, Random(seed))
            if darts.system(rotation).faces().number > _MOST_FACES:
                break
        else:
            return rotations
    raise NoConstruction("the simple orders that were tried have too many faces")


def _choices(arrays: Sequence[Darts], rotations: Sequence[Ints]) -> Iterator[Sequence[Flags]]:
    """Return lines to reverse in both arrays: the first rows, and then lines where runs start."""
    shapes = [shape_of(x.graph) for x in arrays]
    yield from zip(*map(first_rows_reversed, shapes), strict=True)
    orderings, random = list(map(Darts.orderings, arrays, rotations)), Random(0)
    starts = [
        [side * m + number.constant + slope(number) * t - 1 for t, (m, _) in enumerate(shapes)]
        for side in (0, 1)
        for (number, *_), _, _ in _line_runs(arrays, orderings, side)
    ]
    for attempt in range(_RANDOM_CHOICES):
        chosen = zip(*random.sample(starts, min(1 + attempt // 10, len(starts))), strict=True)
        yield [np.isin(np.arange(sum(x)), y) for x, y in zip(shapes, chosen, strict=True)]


def _guessed(first: Sequence[int], second: Sequence[int]) -> list[TupleRun]:
    if (runs := guessed_log(first, second)) is None:
        raise Split("t", 2)
    return runs


def _lines(
    arrays: Sequence[Darts], orderings: Sequence[Orderings], name: str, start: int, period: int
) -> Iterator[tuple[LinesData, ...]]:
    """Return the orderings of the rows, and then of the columns, as data."""

    def data(first: Sequence[Poly], steps: Sequence[int], turns: Poly) -> LinesData:
        forms = (in_parameter(x, name, start, period) for x in (*first, turns))
        number, *entries, count = map(as_data, forms)
        return LinesData(number, steps[0], StretchData(tuple(entries), tuple(steps[1:]), count))

    return (tuple(data(*run) for run in _line_runs(arrays, orderings, side)) for side in (0, 1))


def _line_runs(
    arrays: Sequence[Darts], orderings: Sequence[Orderings], side: int
) -> Iterator[tuple[list[Poly], list[int], Poly]]:
    """Return runs of rows or of columns. A turn is a line's number, and then its ordering."""
    packed = []
    for darts, lines in zip(arrays, orderings, strict=True):
        m = shape_of(darts.graph)[0]
        own = least_residues(np.array(lines[m:] if side else lines[:m]), darts.modulus).tolist()
        packed.append([_packed([number, *x]) for number, x in enumerate(own, 1)])
    width = len(own[0]) + 1
    for run in _guessed(*packed):
        for x, step in zip(run.first, run.steps, strict=True):
            assert isinstance(x, Poly)  # no letter was given
            digits = zip(_digits(x.constant, width), _digits(slope(x), width), strict=True)
            yield [through(a, a + b) for a, b in digits], _digits(step, width), run.turns


def _packed(digits: Sequence[int]) -> int:
    return sum(x * _BASE**j for j, x in enumerate(digits))


def _digits(packed: int, width: int) -> list[int]:
    """Return the signed digits of a packed line, in base `_BASE`."""
    shifted = packed + _packed([_BASE // 2] * width)
    return [shifted // _BASE**j % _BASE - _BASE // 2 for j in range(width)]
