"""The sizes of a flat ladder, and where it wraps into strips."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from ..formulas import MathText
from ..scene import ARROW_LENGTH, ARROW_WIDTH, MARGIN, MARKER_RADIUS, LabelStyle, extent
from .annotations import NAMES, SUMS, Annotations
from .broken_arcs import least_length, length_for_marks
from .circuit_lines import CornerCircuits
from .rails import AHEAD, BEHIND, DOWN, NO_VERTEX, UP, Rails
from .stretches import Reversal

DEFAULT_WIDTH = 6.5 * 72
DOTS = MathText("⋯", r"\cdots")
JOIN_GAP = 3.0
# The space between two ends of a rail that face each other.
_SPACE = 7.0
_LETTER_RADIUS = 6.5
_BROKEN_RING = 15.0
Strips = list[range]


class Lengths(NamedTuple):
    """In points. A `spoke` leaves a rail outwards, and a `stem` joins a ring to a rail."""

    label_gap: float = ARROW_WIDTH / 2 + 1.5
    stub: float = 14
    rung: float = 34
    spoke: float = 27
    stem: float = 24
    ring_radius: float = 11
    loop: float = 30
    least_pitch: float = 31


PLAIN = Lengths()
# The names stand further out than the currents, so the rungs can be closer.
COMPACT = Lengths(rung=28)
# There is room for a circuit's line on each side of every arc.
TRACED = Lengths(11, 26, 66, 48, 46, 26, 66, 58)


@dataclass(frozen=True)
class FlatLadder:
    """What a flat ladder shows. Rungs are left out after the columns that are its `gaps`."""

    notes: Annotations
    rails: Rails
    lengths: Lengths = PLAIN
    # Whether letters join each strip to the next. Otherwise its rails end in dotted lines.
    is_lettered: bool = True
    gaps: Sequence[int] = ()
    reversals: frozenset[Reversal] = frozenset()
    # The heading of the panel that starts at a column. A closed ladder has no entry here.
    headings: Mapping[int, str] = field(default_factory=dict)
    # Vertices that are not drawn: the arcs that meet at one end in the same letter.
    junctions: frozenset[int] = frozenset()
    # The text in a vertex's corner that lies behind it, between the rails.
    corners: Mapping[int, str] = field(default_factory=dict)
    corner_circuits: CornerCircuits = ()

    def column(self, number: int) -> list[tuple[int, complex]]:
        """The vertices of a column, each with the way that leads out from its rail."""
        ends = (self.rails.top[number], UP), (self.rails.bottom[number], DOWN)
        return [end for end in ends if end[0] != NO_VERTEX]

    @cached_property
    def column_of(self) -> dict[int, int]:
        return {v: x for x in range(len(self.rails.top)) for v, _ in self.column(x)}

    @cached_property
    def next_on_rail(self) -> dict[int, int]:
        """The vertex that follows each on its rail, within a panel."""
        rails = (
            y[x.start : x.stop] for x in self._panels for y in (self.rails.top, self.rails.bottom)
        )
        return dict(pair for rail in rails for pair in pairwise(x for x in rail if x != NO_VERTEX))

    def is_joined(self, vertex: int, following: int) -> bool:
        """Whether an arc of a rail joins these neighbours, even if the strip wraps there."""
        if self.next_on_rail.get(vertex) != following or AHEAD not in self.rails.darts[vertex]:
            return False
        return self.rails.darts[vertex][AHEAD] ^ 1 == self.rails.darts[following].get(BEHIND)

    def leaf(self, vertex: int, way: complex) -> int | None:
        """The vertex that hangs from this one that way, if any does."""
        far = self.rails.far(vertex, way)
        return None if far in self.rails.darts or far in self.junctions else far

    def has_spoke(self, vertex: int, rail: complex) -> bool:
        """Whether an arc that is no loop leaves the vertex outwards."""
        return rail in self.rails.darts[vertex] and self.rails.far(vertex, rail) != vertex

    def tip_radius(self, vertex: int, way: complex) -> float:
        """Half the size of the leaf or the letter at the end of a spoke."""
        leaf = self.leaf(vertex, way)
        return _LETTER_RADIUS if leaf is None else self.notes.radius(leaf)

    def is_broken(self, vertex: int, way: complex) -> bool:
        dart = self.rails.darts[vertex].get(way)
        return dart is not None and self.notes.is_broken(dart // 2)

    def is_stub(self, vertex: int, way: complex) -> bool:
        """Whether the arc that way needs only a short end, as its label is on its other part."""
        if way != BEHIND or vertex in self.corners:
            return False
        return not self.headings or self.is_joined(self.rails.far(vertex, way), vertex)

    @cached_property
    def dots_length(self) -> float:
        return 2 * JOIN_GAP + extent(DOTS, "join").real + self.lengths.stub

    @cached_property
    def letter_length(self) -> float:
        """The space for a joining letter, however many the ladder may need."""
        are_few = 2 * (len(self.rails.top) - len(self.gaps)) <= len(ascii_uppercase)
        widest = "W" if are_few else "W1"
        return JOIN_GAP + extent(widest if self.is_lettered else "A", "join").real

    @cached_property
    def even_pitch(self) -> float:
        """The distance between rungs at which all their labels stay apart."""
        current = max(self.label_widths)
        names, sums = (self.widest_text(self.rails.darts, x) for x in (NAMES, SUMS))
        # Without names, a sum or an excess stands level with the currents.
        level = 0 if self.lengths is COMPACT else max(names or sums, 12) + 5
        return max(self.lengths.least_pitch, current + max(level, 12), max(names, sums) + 6)

    @cached_property
    def least_pitch(self) -> float:
        """The least distance between rungs. With vortices, `span` widens each arc as it needs."""
        if not self.headings:
            return max(self.even_pitch, least_length(self.notes))
        has_texts = any(map(self.notes.vertex_texts, self.rails.darts))
        return self.even_pitch if has_texts else self.lengths.least_pitch

    @cached_property
    def ring_radius(self) -> float:
        uppers = (upper for upper, _ in self.rails.rings.values())
        is_broken = any(self.is_broken(x, way) for x in uppers for way in (AHEAD, BEHIND))
        return max(self.lengths.ring_radius, _BROKEN_RING * is_broken)

    @cached_property
    def label_widths(self) -> list[float]:
        notes, arcs = self.notes, range(self.notes.graph.arc_count)
        return [extent(*notes.current_text(x), bool(notes.arc_emphasis(x))).real for x in arcs]

    def _label_reach(self, vertex: int, way: complex) -> float:
        """How far a label reaches from the side of the arc that leaves this way, if one does."""
        dart = self.rails.darts[vertex].get(way)
        return 0 if dart is None else self.lengths.label_gap + self.label_widths[dart // 2]

    def widest_text(
        self, vertices: Iterable[int], styles: tuple[LabelStyle, ...] = (*NAMES, *SUMS)
    ) -> float:
        texts = (text for vertex in vertices for text in self.notes.vertex_texts(vertex))
        return max((extent(*text).real for text in texts if text[1] in styles), default=0)

    def corner_gap(self, vertex: int) -> float:
        """How far a text in a corner stands from each of the corner's arcs."""
        return self.lengths.label_gap + 0.75 * (self.notes.radius(vertex) - MARKER_RADIUS)

    def _corner_width(self, vertex: int) -> float:
        return extent(self.corners.get(vertex, ""), "legend").real

    def span(self, vertex: int, way: complex, pitch: float) -> float:
        """The length of an arc along a rail: the pitch, or more if its label or marks need it."""
        ends = self.notes.radius(vertex), self.notes.radius(self.rails.far(vertex, way))
        label = max(self.label_widths[self.rails.darts[vertex][way] // 2], 2 * ARROW_LENGTH)
        marks = length_for_marks(max(ends)) if self.is_broken(vertex, way) else 0
        return max(pitch, label + 2 * max(*ends, self.lengths.label_gap + 1) + 2, marks)

    def _reach(self, vertex: int, way: complex, pitch: float) -> float:
        """How far an arc that ends on its rail runs from the vertex, with its letter or leaf."""
        if way not in self.rails.darts[vertex]:
            corner = self.corner_gap(vertex) + (way == BEHIND) * self._corner_width(vertex)
            return max(corner, self.widest_text([vertex]) / 2)
        if self.rails.far(vertex, way) == vertex:
            return self.lengths.loop + self._label_reach(vertex, way) + 2
        if self.is_stub(vertex, way):
            return self.lengths.stub + self.letter_length
        if (leaf := self.leaf(vertex, way)) is None:
            return self.span(vertex, way, pitch) + self.letter_length
        text = self.widest_text([leaf])
        return self.span(vertex, way, pitch) + max(self.notes.radius(leaf), text / 2)

    def _lanes(self, number: int) -> Iterator[tuple[complex, float, float]]:
        """Each lane that a column takes room in, and how far it reaches behind and ahead there.

        The lanes are UP above the top rail, DOWN below the bottom, and 0 between them.
        """
        for vertex, rail in self.column(number):
            if self.has_spoke(vertex, rail):
                tip, leaf = self.tip_radius(vertex, rail), self.leaf(vertex, rail)
                half = tip if leaf is None else max(tip, self.widest_text([leaf]) / 2)
                own = self.widest_text([vertex])
                behind = max(half, own and own + tip + self.corner_gap(vertex))
                yield rail, behind, max(half, self._label_reach(vertex, rail))
            elif own := self.widest_text([vertex]):
                yield rail, own / 2, own / 2
            if vertex in self.corners:
                yield 0, self._corner_width(vertex) + self.corner_gap(vertex), 0
        if len(self.column(number)) == 2:
            yield 0, 0, self._label_reach(self.rails.top[number], DOWN)
        if number in self.rails.rings:
            upper, lower = self.rails.rings[number]
            behind, ahead = (
                self.ring_radius + self._label_reach(upper, x) for x in (BEHIND, AHEAD)
            )
            names = self.widest_text([upper, lower])
            yield 0, max(behind, names + 6), max(ahead, self._label_reach(lower, DOWN))

    def inner_reach(self, number: int, way: complex) -> float:
        """How far a column's labels and its ring reach this way, between the rails."""
        sides = [sides for lane, *sides in self._lanes(number) if not lane]
        return max((ahead if way == AHEAD else behind for behind, ahead in sides), default=0)

    def places(self, strip: range, pitch: float) -> Iterator[tuple[float, float]]:
        """The x of each column of a strip, and the strip's length if it ended there."""
        margin, length = self.lengths.stub + self.letter_length, 0.0
        last: dict[complex, tuple[int, float]] = {}
        clear_from: dict[complex, float] = {}
        for number in strip:
            # The pitch of a closed ladder has room for all its labels.
            lanes = list(self._lanes(number)) if self.headings else []
            x = max([0, *(clear_from.get(lane, -margin) + behind for lane, behind, _ in lanes)])
            for vertex, rail in self.column(number):
                if rail in last:
                    before, start = last[rail]
                    x = max(x, start + self._step(before, vertex, number - 1 in self.gaps, pitch))
                else:
                    x = max(x, self._reach(vertex, BEHIND, pitch) - margin)
            for vertex, rail in self.column(number):
                last[rail] = vertex, x
                length = max(length, x + self._reach(vertex, AHEAD, pitch) - self.letter_length)
            for lane, _, ahead in lanes:
                end = x + ahead + self.lengths.label_gap + 2
                clear_from[lane] = max(end, clear_from.get(lane, end))
                length = max(length, x + ahead - self.letter_length)
            yield x, length

    def _step(self, vertex: int, following: int, has_dots: bool, pitch: float) -> float:
        """The least distance between two neighbours on a rail."""
        if has_dots or self.is_joined(vertex, following):
            return self.span(vertex, AHEAD, pitch) + has_dots * self.dots_length
        ends = self._reach(vertex, AHEAD, pitch) + self._reach(following, BEHIND, pitch)
        return max(ends + _SPACE, pitch)

    def length(self, strip: range, pitch: float) -> float:
        return max(length for _, length in self.places(strip, pitch))

    def room(self, width: float | None) -> float:
        """The greatest length of a strip, leaving space for a joining letter at each end."""
        return (width or DEFAULT_WIDTH) - self.lengths.stub - 2 * (MARGIN + self.letter_length)

    @cached_property
    def _panels(self) -> list[range]:
        return [range(*x) for x in pairwise(sorted({0, *self.headings, len(self.rails.top)}))]

    def strips(self, width: float | None, per_strip: int | None) -> Strips:
        """The columns of each strip. No strip ends at a row of dots."""
        if per_strip:
            return [strip for x in self._panels for strip in self._filled_in_turn(x, per_strip)]
        return [strip for x in self._panels for strip in self._shared_evenly(x, self.room(width))]

    def _filled_in_turn(self, panel: range, per_strip: int) -> Iterator[range]:
        start = panel.start
        while start < panel.stop:
            stop = min(start + per_strip, panel.stop)
            if stop - 1 in self.gaps:
                stop += -1 if stop - 1 > start else 1
            yield range(start, stop)
            start = stop

    @cached_property
    def _arcs_cut(self) -> Counter[int]:
        """How many arcs of the rails are cut if a strip ends with each column."""
        column = self.column_of
        arcs = (pair for pair in self.next_on_rail.items() if self.is_joined(*pair))
        return Counter(x for u, v in arcs for x in range(column[u], column[v]))

    def _shared_evenly(self, panel: range, room: float) -> Strips:
        """The fewest strips that fit. They are of nearly equal length, and cut few arcs."""
        # For the columns before each place: how many strips, their cost, and where the last starts.
        best = {panel.start: (0, 0.0, 0)}
        for start in filter(best.__contains__, panel):
            count, spent, _ = best[start]
            places, is_first = self.places(range(start, panel.stop), self.least_pitch), True
            for stop, (_, length) in enumerate(places, start + 1):
                if stop - 1 in self.gaps:
                    continue
                if length > room and not is_first:
                    break
                cost = spent + length**2 + self._arcs_cut[stop - 1] * round(room / 2) ** 2
                way, is_first = (count + 1, round(cost, 3), start), False
                if stop not in best or way[:2] <= best[stop][:2]:
                    best[stop] = way
        strips, stop = [], panel.stop
        while stop > panel.start:
            strips.append(range(best[stop][2], stop))
            stop = best[stop][2]
        return strips[::-1]

    def pitches(self, strips: Strips, width: float | None, most: float) -> Iterator[float]:
        """For each strip, the pitch up to `most` at which its panel fills the width."""
        least, most = self.least_pitch, max(most, self.least_pitch)
        for panel in self._panels:
            own, share = [x for x in strips if x.start in panel], 1.0
            for strip in own:
                short, long = self.length(strip, least), self.length(strip, most)
                if long > short:
                    share = min(share, (self.room(width) - short) / (long - short))
            yield from [least + max(share, 0) * (most - least)] * len(own)
