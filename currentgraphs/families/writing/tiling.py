"""How the absolute values of formulas that fill whole diagonals tile the support."""

from typing import NamedTuple

from ...symbolic.bounds import Range
from ...symbolic.kernel import require
from ...symbolic.markup import DocumentPart, Paragraph, reference
from ...symbolic.polynomials import Polynomial, number, variable
from ..outline import Formula
from .turns import Turns


class _Tile(NamedTuple):
    """The absolute values of formula `number`: a progression for each value of an `outer` index."""

    number: int
    first: Polynomial
    step: int
    length: Polynomial
    outer: Range | None


def is_negative(formula: Formula, turns: Turns) -> bool:
    """Return whether the first entry is negative. The tiling shows that the rest have its sign."""
    return turns.sample(formula.entry.substituted({x.name: x.first for x in formula.ranges})) < 0


def _tile(place: int, formula: Formula, turns: Turns) -> _Tile:
    value = -formula.entry if is_negative(formula, turns) else formula.entry
    inner, *outer = sorted(formula.ranges, key=lambda x: value.coefficient(x.name).degree)
    step = value.coefficient(inner.name)
    require(step.constant and step == number(step.constant), "a formula has no constant step")
    first = value.substituted({inner.name: inner.first if step.constant > 0 else inner.last})
    along = outer[0]._replace(line=0) if outer else None
    return _Tile(place, first, abs(step.constant), inner.length, along)


def tiling(turns: Turns, label: str) -> list[DocumentPart]:
    """Return the progressions in order, from 1 up to the number of entries."""
    tiles = [_tile(place, x, turns) for place, x in enumerate(turns.formulas, 1)]
    tex, rows, reached = turns.tex, [], number(1)

    def at_start(tile: _Tile) -> Polynomial:
        return tile.first.substituted({x.name: x.first for x in [tile.outer] if x})

    def taken(first: Polynomial, outer: Range | None) -> _Tile:
        found = [x for x in tiles if x.outer == outer and turns.are_equal(x.first, first)]
        require(found, "the values leave a gap")
        tiles.remove(found[0])
        return found[0]

    def interval(low: Polynomial, stop: Polynomial) -> str:
        return f"$[{text(low)}, {text(stop - 1)}]$"

    def text(value: Polynomial) -> str:
        return tex.formula(value, sorted(value.names - set(tex.names)))

    while tiles:
        heads = [x for x in tiles if turns.are_equal(at_start(x), reached)]
        require(heads, "the values leave a gap")
        low, outer = heads[0].first, heads[0].outer
        # With an outer index, intervals are taken until they meet those of its next value.
        start, goal = low, low.substituted({x.name: variable(x.name) + 1 for x in [outer] if x})
        while start is low or (outer and not turns.are_equal(start, goal)):
            head = taken(start, outer)
            for x in [head, *(taken(start + k, outer) for k in range(1, head.step))]:
                require(x[2:] == head[2:], "the progressions of an interval differ")
                values = rf"${text(x.first)}, \dots, {text(x.first + (x.length - 1) * x.step)}$"
                rows.append([str(x.number), tex.marked(values, x.length), f"${x.step}$"])
            start += head.length * head.step
        if outer or head.step > 1:
            rows.append(["", f"Together these fill {interval(low, start)}.", ""])
        if outer:
            start = start.substituted({outer.name: outer.last})
            rows.append(["", f"For {tex.range(outer)} they fill {interval(reached, start)}.", ""])
        reached = start
    top = turns.side * turns.degree
    require(turns.are_equal(reached - 1, top), "the values end too soon")
    words = (
        f"{reference(label)} lists the absolute values of each formula as a progression. They fit "
        f"end to end, or interleave, from $1$ to ${text(top)}$, which is the number of entries. So "
        "each value occurs once, and each entry has the sign that is written before it."
    )
    table = tex.table(label, "The absolute values.", ["Formula", "Values", "Step"], rows)
    return [Paragraph("Absolute values", words), table]
