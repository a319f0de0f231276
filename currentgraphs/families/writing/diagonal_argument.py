"""The argument for formulas that each fill whole diagonals: lines, support and partial sums."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...symbolic.bounds import Range
from ...symbolic.domains import holds_on
from ...symbolic.kernel import require
from ...symbolic.markup import DocumentPart, Paragraph, reference
from ...symbolic.notation import bracketed, letter
from ...symbolic.polynomials import Polynomial, number, total_of, variable
from .identity_argument import CYCLIC_READING
from .tiling import is_negative, tiling
from .turns import Extent, Turns, diagonal_of
from .typesetting import free_name, series

_SIDES = "row", "column"
_KINDS = {1: ["any"], 2: ["even", "odd"]}


class _Meeting(NamedTuple):
    """The cell that formula `number` puts in a line. `line` is how the formula writes the line."""

    number: int
    is_looped: bool
    line: Polynomial
    diagonal: Polynomial
    entry: Polynomial
    sign: int


class _PartialSum(NamedTuple):
    """The sum up to the cell of formula `number`, and its interval in one turn and in all."""

    number: int
    value: Polynomial
    in_turn: Extent
    hull: Extent


def argument_on_diagonals(turns: Turns, formulas: str, label: str) -> list[DocumentPart]:
    """Return the whole proof of a case. `formulas` is the label of its table of formulas."""
    tex, (along, period) = turns.tex, _along_diagonals(turns)
    sides = {side: list(_kinds(turns, side, along, period)) for side in _SIDES}
    i, j, n = letter(along.name, True), turns.index, tex.formula(turns.side)
    signs = " Each group has as many positive as negative entries." * turns.heading.shiftable
    text = (
        f"As ${i}$ runs through its range, the row and the column of a formula go once round the "
        f"array in steps of ${period}$. So a formula meets each row of one residue modulo "
        f"${period}$ at one value of ${i}$, in each turn if it is in the loop; and likewise each "
        f"column. {reference(f'{label}-row')} and {reference(f'{label}-column')} list these cells "
        f"in groups. The way in which a formula writes the row or column fixes ${i}$, so where "
        f"these ways differ, ${i}$ gets subscripts. A group with ${j}$ in its diagonals is met "
        f"once in each turn. Its sum depends on neither ${i}$ nor ${j}$, so in the total it is "
        f"multiplied by the number of turns.{signs} The diagonals increase through the turns of a "
        f"group and from group to group, by less than ${n}$ in all, so no cell is filled twice."
    )
    parts: list[DocumentPart] = [turns.definitions(formulas), Paragraph("Rows and columns", text)]
    for side, kinds in sides.items():
        headings = [side.title(), "Written as", "Formulas", "Diagonals", "Entries and sum"]
        rows = [row for kind in kinds for row in _under(kind.name, kind.sums())]
        parts.append(tex.table(f"{label}-{side}", f"The kinds of {side}.", headings, rows))
    parts += tiling(turns, f"{label}-support")
    if turns.heading.globally_simple:
        parts += _partial_sums(turns, [x for kinds in sides.values() for x in kinds], along, label)
    return parts


def _under(name: str, rows: Iterable[list[str]]) -> list[list[str]]:
    return [["" if place else name, *row] for place, row in enumerate(rows)]


def _along_diagonals(turns: Turns) -> tuple[Range, int]:
    """Return the range that takes every formula once round its diagonals, and the step."""
    found = set()
    for x in turns.formulas:
        own = [y for y in x.ranges if y.name != turns.loop.name]
        require(len(own) == 1 == len(x.ranges) - turns.is_looped(x), "a formula is no diagonal")
        found.add((own[0][:4], x.row.coefficient(own[0].name)))
    require(len(found) == 1, "the diagonals have different ranges")
    ((values, step),) = found
    along = Range(*values, line=0)
    require(along.step == 1 and step == number(step.constant), "the step is not plain")
    require(turns.are_equal(along.length * step, turns.side), "a diagonal is not whole")
    return along, step.constant


def _kinds(turns: Turns, side: str, along: Range, period: int) -> Iterator["_ResidueClass"]:
    classes = defaultdict(list)
    for place, x in enumerate(turns.formulas, 1):
        line, sign = getattr(x, side), -1 if is_negative(x, turns) else 1
        is_even = line.denominator == 1 and not any(y % period for y in line.slopes.values())
        require(is_even, "a formula meets lines of several residues")
        meeting = _Meeting(place, turns.is_looped(x), line, diagonal_of(x), x.entry, sign)
        classes[line.constant % period].append(meeting)
    for residue in (*range(1, period), 0):
        name = _KINDS[period][residue] if period in _KINDS else rf"${residue} \bmod {period}$"
        meetings = sorted(classes[residue], key=lambda x: turns.sample(x.diagonal))
        yield _ResidueClass(turns, side, name, meetings, along.name)


class _ResidueClass:
    """The rows or the columns of one residue, and their cells in `groups`, by rising diagonal."""

    def __init__(
        self, turns: Turns, side: str, name: str, meetings: list[_Meeting], index: str
    ) -> None:
        self._turns, self.side, self.name = turns, side, name
        lines = dict.fromkeys((x.line for x in meetings), index)
        for line in lines if len(lines) > 1 else ():
            taken = [*turns.tex.names, turns.loop.name, index, *lines.values()]
            lines[line] = free_name(index[0], [index[0], *taken])
        self.indices = list(lines.values())
        self.groups: list[list[_Meeting]] = []
        for x in meetings:
            own = {index: variable(lines[x.line])}
            x = x._replace(line=x.line.substituted(own), entry=x.entry.substituted(own))
            if not self.groups or not self._continues(self.groups[-1][0], x):
                self.groups.append([])
            self.groups[-1].append(x)
        extents = [
            Extent(first, turns.in_last(x.diagonal) if x is group[-1] else first, x.is_looped)
            for group in self.groups
            for x in group
            for first in [turns.in_first(x.diagonal)]
        ]
        require(all(holds_on(turns.turning, x.high - x.low) for x in extents), "diagonals fall")
        turns.require_increasing(extents, turns.side)

    def _continues(self, first: _Meeting, x: _Meeting) -> bool:
        if not first.is_looped or not x.is_looped:
            return first.is_looped == x.is_looped and first.line == x.line
        gap, step = x.diagonal - first.diagonal, x.diagonal.coefficient(self._turns.loop.name)
        return not gap.degree and gap.constant < step.constant

    def text(self, value: Polynomial) -> str:
        return self._turns.tex.formula(value, [*self.indices, self._turns.loop.name])

    def sums(self) -> Iterator[list[str]]:
        """Return a row for each group with its sum, and a last row with their total."""
        turns, totals, cells = self._turns, [], number(0)
        for group in self.groups:
            total = total_of(x.entry for x in group)
            times = turns.count if group[0].is_looped else number(1)
            is_steady = total.names <= set(turns.tex.names)
            require(is_steady or not group[0].is_looped, "the sum of a turn varies")
            require(not turns.heading.shiftable or not sum(x.sign for x in group), "signs differ")
            totals.append(total * times)
            cells += times * len(group)
            terms = "".join(" +-"[x.sign] + bracketed(self.text(x.entry * x.sign)) for x in group)
            yield [
                series(dict.fromkeys(self.text(x.line) for x in group)),
                ", ".join(str(x.number) for x in group),
                series(self.text(x.diagonal) for x in group),
                f"${terms.removeprefix('+')} = {self.text(total)}$",
            ]
        require(turns.are_equal(total_of(totals), 0), "the groups do not cancel")
        require(turns.are_equal(cells, turns.degree), "a line has the wrong number of cells")
        terms = "+".join(map(self.text, totals)).replace("+-", "-")
        yield ["", "", "", f"Total of ${self.text(cells)}$ cells: ${terms} = 0$"]

    def partial_sums(self, along: Range) -> Iterator[_PartialSum]:
        turns, j, before = self._turns, self._turns.loop.name, number(0)
        for group in self.groups:
            total, is_looped = total_of(x.entry for x in group), group[0].is_looped
            value = before + total * (variable(j) - turns.loop.first) * is_looped
            before += total * (turns.count if is_looped else 1)
            for x in group:
                value += x.entry
                low = high = value
                for i in self.indices:
                    require(not (slope := value.coefficient(i)).degree, "a step varies")
                    ends = (along.first, along.last)[:: 1 if slope.constant > 0 else -1]
                    low, high = low.substituted({i: ends[0]}), high.substituted({i: ends[1]})
                sign = 1 if turns.sample(rise := value.coefficient(j)) > 0 else -1
                is_spread = holds_on(turns.turning, rise * sign - (high - low) - 1)
                require(is_spread or not is_looped, "the partial sums of two turns may meet")
                lowest, highest = (turns.in_first, turns.in_last)[::sign]
                hull = Extent(lowest(low), highest(high), is_looped)
                yield _PartialSum(x.number, value, Extent(low, high, is_looped), hull)

    def row_in_turn(self, x: _PartialSum) -> list[str]:
        varies = x.in_turn.low != x.in_turn.high
        return [str(x.number), f"${self.text(x.value)}$", self._interval(x.in_turn) * varies]

    def row_in_all_turns(self, x: _PartialSum) -> list[str]:
        turns = self._turns.count if x.hull.needs_turns else number(1)
        return [str(x.number), self._turns.tex.marked(self._interval(x.hull), turns)]

    def _interval(self, x: Extent) -> str:
        low, high = self.text(x.low), self.text(x.high)
        # As two formulas, a long interval is broken at its comma.
        return f"${low}$" if low == high else f"$[{low},$ ${high}]$"


def _partial_sums(
    turns: Turns, kinds: list[_ResidueClass], along: Range, label: str
) -> list[DocumentPart]:
    tex, v = turns.tex, turns.side * turns.degree * 2 + 1
    as_met: list[list[str]] = []
    ordered: list[list[str]] = []
    for kind in kinds:
        name, sums = f"{kind.side.title()}, {kind.name}", list(kind.partial_sums(along))
        as_met += _under(name, map(kind.row_in_turn, sums))
        sums.sort(key=lambda x: turns.sample(x.hull.low))
        turns.require_increasing([x.hull for x in sums], v)
        ordered += _under(name, map(kind.row_in_all_turns, sums))
    modulus, i, j = tex.letters.modulus, letter(along.name, True), turns.index
    text = (
        f"Work modulo ${modulus}$. {CYCLIC_READING} So read each row and column in the order of "
        "its diagonals: rows to the right, and columns upwards. "
        f"{reference(f'{label}-sums')} gives the partial sum up to the cell of each "
        f"formula, in turn ${j}$ if the formula is in the loop. Where it depends on ${i}$, the "
        f"ends of the range of ${i}$ give its interval. From one turn to the next a value or an "
        "interval moves by more than its width, so a formula never repeats a partial sum. "
        f"{reference(f'{label}-order')} takes all the turns of a formula together. In each kind "
        "of row or column, every interval there ends before the next starts, and the last ends "
        f"less than ${modulus} = {tex.formula(v)}$ past the start of the first. That still holds "
        f"if empty intervals are struck out. So the partial sums differ modulo ${modulus}$."
    )
    headings, caption = ["Kind", "Formula"], "The partial sums of each formula, from the lowest."
    # The marks belong to the second table, so it is made first.
    second = tex.table(f"{label}-order", caption, [*headings, "Interval"], ordered)
    headings += ["Partial sum", "Interval"]
    first = tex.table(f"{label}-sums", "The partial sums, as they are met.", headings, as_met)
    return [Paragraph("Partial sums", text), first, second]
