"""Drawing the strips of a flat ladder: rungs and rings, rails, and what hangs from them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from string import ascii_uppercase

from ..formulas import MathText
from ..scene import ARROW_WIDTH, FONT_SIZES, Label, Scene, Stroke, beside, extent
from .annotations import Annotations
from .broken_arcs import broken_at, length_for_marks
from .circuit_lines import DrawnDarts
from .rails import AHEAD, BEHIND, DOWN, NO_VERTEX, UP
from .stretches import BOTTOM_RAIL, RUNG, TOP_RAIL
from .strips import COMPACT, DOTS, JOIN_GAP, PLAIN, TRACED, FlatLadder

RUNGS_REVERSE = MathText("↑↓", r"\uparrow\downarrow")
RAIL_REVERSES = MathText("⇌", r"\rightleftharpoons")
# How much further out a compact ladder has its names, above and below. Subscripts hang down.
_NAME_LIFTS = 8.5, 5.5
# The space beyond a rail for its currents and names, and for each further line of text.
_CLEARANCE, _LINE = 21.25, 13.0
# An arc is drawn whole as an arch over its rail, or a cap on the two, if its ends are this near.
_WIDEST_ARCH, _WIDEST_CAP = 135.0, 72.0
_USUAL_VORTEX = 6.5
_ARCH_HANDLE, _WIDEST_LOOP_HANDLE = 40.0, 60.0


def arc_stroke(
    notes: Annotations,
    dart: int,
    points: tuple[complex, ...],
    side: complex,
    t: float = 0.5,
    gap: float = PLAIN.label_gap,
    may_cross: bool = True,
) -> Stroke:
    """The arc along `points`, which begin at the dart's vertex, with its label to one side.

    A broken arc in two parts has its cross on only one, so the other gets `may_cross=False`.
    """
    arc, current = dart // 2, int(notes.graph.current[dart // 2])
    stroke = Stroke(points, emphasis=(sets := notes.arc_emphasis(arc)))
    is_crossed = notes.is_broken(arc) and may_cross
    gap += (stroke.mark_scale - 1) * ARROW_WIDTH / 2 + is_crossed
    label = beside(*notes.current_text(arc), stroke.at(t), side, gap, sets)
    if is_crossed:
        return broken_at(replace(stroke, label=label), t, current)
    # The current on a dead end is its own negative.
    if notes.dead_ends and notes.dead_ends.intersection(notes.ends(arc)):
        return replace(stroke, label=label)
    if (current >= 0) == (dart % 2 == 0 or notes.is_broken(arc)):
        return Stroke(points, "arc", t, label, emphasis=sets)
    return Stroke(points[::-1], "arc", 1 - t, label, emphasis=sets)


def _letters() -> Iterator[str]:
    """A to Z, then A1 to Z1, and so on."""
    return (x + str(lap or "") for lap in count() for x in ascii_uppercase)


class StripPainter:
    """Adds the strips of a ladder to a scene, one by one, and letters their loose ends."""

    def __init__(self, ladder: FlatLadder) -> None:
        self.ladder, self.notes, self.rails = ladder, ladder.notes, ladder.rails
        self.scene, self.darts = Scene(), DrawnDarts({}, {})
        self.letters: dict[object, str] = {}
        self.unused_letters = _letters()
        self.lifts = dict.fromkeys((UP, DOWN), ladder.lengths.label_gap - PLAIN.label_gap)
        if ladder.lengths is COMPACT:
            self.lifts = dict(zip((UP, DOWN), _name_lifts(self.notes), strict=True))
        self.has_sums = any(v in self.rails.darts for v in (*self.notes.sums, *self.notes.excesses))
        self.at: dict[int, complex] = {}
        self.pitch = 0.0

    def clearance(self, strip: range, rail: complex) -> float:
        """The space that a strip needs beyond one of its rails."""
        ladder, needs = self.ladder, [_CLEARANCE + _LINE * self.has_sums]
        for vertex in (v for x in strip for v, own in ladder.column(x) if own == rail):
            for way in self.rails.darts[vertex] if ladder.headings else ():
                leaf = ladder.leaf(vertex, way)
                lines = 0 if leaf is None else len(self.notes.vertex_texts(leaf))
                if way == rail and ladder.has_spoke(vertex, rail):
                    tip = 2 * ladder.tip_radius(vertex, rail)
                    needs.append(self._spoke(vertex, rail) + tip + 5 + _LINE * lines)
                else:
                    needs.append(_CLEARANCE + _LINE * lines)
            if ladder.headings and rail in self.rails.darts[vertex]:
                needs.append(_CLEARANCE + _LINE * len(self.notes.vertex_texts(vertex)))
        return max(needs) + self.lifts[rail]

    def _spoke(self, vertex: int, way: complex) -> float:
        covered = max(self.notes.radius(vertex) - _USUAL_VORTEX, 0)
        return self.ladder.lengths.spoke + covered + 10 * self.ladder.is_broken(vertex, way)

    def _upright(self, vertex: int, usual: float) -> float:
        """The length that the rung or stem below a vertex needs."""
        ends = self.notes.radius(vertex), self.notes.radius(self.rails.far(vertex, DOWN))
        if self.ladder.is_broken(vertex, DOWN):
            return max(usual, length_for_marks(max(ends)))
        return max(usual, 2 * max(ends) + 16)

    def add_strip(self, strip: range, level: float, pitch: float) -> float:
        """Draw a strip with its top rail at this level, and return its height."""
        ladder, lengths, rings = self.ladder, self.ladder.lengths, self.rails.rings
        tops = {x: self.rails.top[x] for x in strip if len(ladder.column(x)) == 2}
        plain = (self._upright(v, lengths.rung) for x, v in tops.items() if x not in rings)
        # The label of a corner must be nearer to its own rail than to the other.
        labelled = (v for x in strip for v, _ in ladder.column(x) if v in ladder.corners)
        height = max([lengths.rung, *plain, *(2 * ladder.corner_gap(v) + 24 for v in labelled)])
        label_depth = height / 2
        if stems := [v for x in tops if x in rings for v in (tops[x], rings[x][1])]:
            lines = max(len(self.notes.vertex_texts(v)) for x in tops for v in rings.get(x, ()))
            stem = max(self._upright(v, lengths.stem + _LINE * lines) for v in stems)
            height, label_depth = 2 * (stem + ladder.ring_radius), stem / 2
        xs = dict(zip(strip, (x for x, _ in ladder.places(strip, pitch)), strict=True))
        levels, self.pitch = {UP: level, DOWN: level - height}, pitch
        self.at = {v: complex(xs[x], levels[rail]) for x in strip for v, rail in ladder.column(x)}
        for number in strip:
            if number in tops:
                self._add_rung(number, label_depth)
            for vertex, rail in ladder.column(number):
                self._add_vertex(vertex, rail)
                self._add_rails(number, vertex, rail)
            if number in ladder.gaps:
                self._add_reversals(number)
        return height

    def _add_part(self, dart: int, points: tuple[complex, ...], side: complex, t: float) -> None:
        """Draw an arc, or the part of it that leaves by this dart."""
        may_cross, gap = not self.darts.loose.get(dart ^ 1), self.ladder.lengths.label_gap
        stroke = arc_stroke(self.notes, dart, points, side, t, gap, may_cross)
        self.scene.strokes.append(stroke)
        self.darts.strokes[dart] = Stroke(points, cross=stroke.cross)

    def _add_arc(
        self, dart: int, points: tuple[complex, ...], side: complex, t: float = 0.5
    ) -> None:
        self._add_part(dart, points, side, t)
        cross = self.darts.strokes[dart].cross
        self.darts.strokes[dart ^ 1] = Stroke(points[::-1], cross=cross and 1 - cross)

    def _add_rung(self, number: int, label_depth: float) -> None:
        """Draw a rung or a ring. A plain rung has its label `label_depth` below the top rail."""
        darts, (top, bottom) = self.rails.darts, (self.at[v] for v, _ in self.ladder.column(number))
        down = darts[self.rails.top[number]][DOWN]
        if number not in self.rails.rings:
            if self.notes.is_broken(down // 2):
                label_depth = abs(top - bottom) / 2
            self._add_arc(down, (top, bottom), AHEAD, label_depth / abs(top - bottom))
            return
        upper, lower = self.rails.rings[number]
        radius = self.ladder.ring_radius
        high, low = ((top + bottom) / 2 + way * radius for way in (UP, DOWN))
        self._add_arc(down, (top, high), AHEAD)
        for way in BEHIND, AHEAD:
            # With these handles a Bézier curve is nearly half a circle.
            handle = 4 / 3 * radius * way
            self._add_arc(darts[upper][way], (high, high + handle, low + handle, low), way)
        self._add_arc(darts[lower][DOWN], (low, bottom), AHEAD)
        for vertex, at, way in (upper, high, UP), (lower, low, DOWN):
            self.scene.markers.append(self.notes.marker(vertex, at))
            self._add_in_corner(self.notes.vertex_labels_at(vertex, at, way), vertex, at, way)

    def _add_vertex(self, vertex: int, rail: complex) -> None:
        """Draw a vertex with its texts, and the arc that leaves it outwards."""
        at, darts = self.at[vertex], self.rails.darts[vertex]
        self.scene.markers.append(self.notes.marker(vertex, at))
        if text := self.ladder.corners.get(vertex):
            self._add_in_corner([Label(text, at, "legend")], vertex, at, -rail)
        if self.ladder.has_spoke(vertex, rail):
            # The texts stand behind the spoke, clear of the rail's current and of the spoke's end.
            start = at + _LINE * rail + BEHIND * self.ladder.tip_radius(vertex, rail)
            self._add_in_corner(self.notes.vertex_labels_at(vertex, at, rail), vertex, start, rail)
        else:
            lift = self.lifts[rail] + (rail in darts) * self.ladder.lengths.loop / 3
            self.scene.texts += self.notes.vertex_labels_at(vertex, at, rail, lift)
        if rail not in darts or darts[rail] in self.darts.strokes:
            return
        if curve := self._loop(vertex, rail):
            self._add_arc(darts[rail], curve, AHEAD if curve[1].real > at.real else BEHIND)
        elif curve := self._arch(vertex, rail):
            self._add_arc(darts[rail], curve, rail)
        else:
            # The label must clear the rail's, and the marks of a broken arc need room beyond it.
            length = self._spoke(vertex, rail)
            is_short = self.ladder.lengths is PLAIN and not self.ladder.is_broken(vertex, rail)
            self._add_loose_end(vertex, rail, length, AHEAD, 0.75 if is_short else 0.6)

    def _add_in_corner(self, texts: list[Label], vertex: int, at: complex, way: complex) -> None:
        """Set texts between the arc behind a vertex and the arc that leaves it this way."""
        gap = self.ladder.corner_gap(vertex)
        for line, text in enumerate(texts):
            half = extent(text.text, text.style) / 2
            offset = BEHIND * (gap + half.real) + way * (gap + half.imag + line * _LINE)
            self.scene.texts.append(replace(text, at=at + offset))

    def _loop(self, vertex: int, rail: complex) -> tuple[complex, ...]:
        """The curve of a loop, which leaves outwards and comes back along the rail; or none."""
        if self.rails.far(vertex, rail) != vertex:
            return ()
        darts, at = self.rails.darts[vertex], self.at[vertex]
        way = AHEAD if darts.get(AHEAD) == darts[rail] ^ 1 else BEHIND
        handle = 4 / 3 * self.ladder.lengths.loop
        aside = min(0.9 * handle, _WIDEST_LOOP_HANDLE) * rail
        return at, at + handle * way + aside, at + handle * way - aside, at

    def _arch(self, vertex: int, rail: complex) -> tuple[complex, ...]:
        """The curve of an arc to the next spoke of the rail, if that is near; or none."""
        darts, far, following = self.rails.darts, self.rails.far(vertex, rail), vertex
        while (following := self.ladder.next_on_rail.get(following, NO_VERTEX)) in self.at:
            if rail in darts[following] or self.notes.vertex_texts(following):
                break
        if following != far or far not in self.at or self.notes.vertex_texts(far):
            return ()
        if darts[far].get(rail) != darts[vertex][rail] ^ 1:
            return ()
        start, end, handle = self.at[vertex], self.at[far], _ARCH_HANDLE * rail
        fits = abs(end - start) <= _WIDEST_ARCH and self.ladder.lengths is not TRACED
        return (start, start + handle, end + handle, end) if fits else ()

    def _cap(self, vertex: int, way: complex) -> tuple[complex, ...]:
        """The curve of an arc that joins the two rails at an end of the strip; or none."""
        far, start = self.rails.far(vertex, way), self.at[vertex]
        if (
            far not in self.at
            or self.rails.darts[far].get(way) != self.rails.darts[vertex][way] ^ 1
        ):
            return ()
        end = self.at[far]
        inner, outer = sorted((x * way).real for x in (start, end))
        beyond = [x for x in self.at.values() if (x * way).real > inner and x not in (start, end)]
        if beyond or start.imag == end.imag or outer - inner > _WIDEST_CAP:
            return ()
        # It must pass clear of whatever stands between the rails.
        reaches = (
            self.at[v].real * way.real + self.ladder.inner_reach(self.ladder.column_of[v], way)
            for v in (vertex, far)
        )
        if max(reaches) > outer + self.ladder.lengths.label_gap:
            return ()
        x = (outer + self.ladder.lengths.spoke) * way
        return start, x + 1j * start.imag, x + 1j * end.imag, end

    def _add_rails(self, number: int, vertex: int, rail: complex) -> None:
        """Draw the arcs ahead of a vertex and behind it, unless their other ends have."""
        ladder, darts, here = self.ladder, self.rails.darts[vertex], self.at[vertex]
        for way in AHEAD, BEHIND:
            if way not in darts or darts[way] in self.darts.strokes:
                continue
            far, has_dots = self.rails.far(vertex, way), number - (way == BEHIND) in ladder.gaps
            if way == BEHIND and (has_dots or ladder.is_stub(vertex, way)):
                self._add_stub(vertex, has_dots)
            elif has_dots:
                self._add_loose_end(vertex, way, self._span_to_dots(number), rail, has_dots=True)
            elif far in self.at and self.ladder.is_joined(vertex, far) and way == AHEAD:
                self._add_arc(darts[way], (here, self.at[far]), rail)
            elif curve := self._cap(vertex, way):
                self._add_arc(darts[way], curve, way, _furthest(curve, way))
            else:
                self._add_loose_end(vertex, way, ladder.span(vertex, way, self.pitch), rail)

    def _span_to_dots(self, number: int) -> float:
        start, end = (self.at[self.rails.top[x]] for x in (number, number + 1))
        return abs(end - start) - self.ladder.dots_length

    def _add_stub(self, vertex: int, has_dots: bool) -> None:
        dart, here = self.rails.darts[vertex][BEHIND], self.at[vertex]
        end, sets = here - self.ladder.lengths.stub, self.notes.stub_emphasis(dart // 2)
        self.scene.strokes.append(Stroke((end, here), "stub", emphasis=sets))
        self.darts.strokes[dart], self.darts.loose[dart] = Stroke((here, end)), False
        if not has_dots:
            self._add_join(vertex, BEHIND, end)

    def _add_loose_end(
        self,
        vertex: int,
        way: complex,
        length: float,
        side: complex,
        t: float = 0.5,
        has_dots: bool = False,
    ) -> None:
        """Draw an arc that ends in a leaf, a letter or dots."""
        dart, at = self.rails.darts[vertex][way], self.at[vertex]
        end = at + length * way
        if (leaf := self.ladder.leaf(vertex, way)) is not None:
            # A hanging leaf stands where a letter would.
            further = 0 if way.real else self.notes.radius(leaf) + 1
            end, t = end + further * way, t * length / (length + further)
            self._add_arc(dart, (at, end), side, t)
            self.scene.markers.append(self.notes.marker(leaf, end))
            towards, lift = (side, _LINE) if way.real else (way, 0)
            self.scene.texts += self.notes.vertex_labels_at(
                leaf, end, towards, lift + self.lifts[UP]
            )
            return
        self._add_part(dart, (at, end), side, t)
        is_first = not self.darts.loose.get(dart ^ 1)
        is_junction = self.rails.far(vertex, way) in self.ladder.junctions
        self.darts.loose[dart] = self.notes.is_broken(dart // 2) if is_junction else is_first
        if has_dots:
            self.scene.texts.append(beside(DOTS, "join", end, way, JOIN_GAP))
        else:
            self._add_join(vertex, way, end)

    def _add_join(self, vertex: int, way: complex, end: complex) -> None:
        """End an arc in its letter, or in a dotted line if it only wraps."""
        far = self.rails.far(vertex, way)
        if not self.ladder.is_lettered and self.ladder.is_joined(*(vertex, far)[:: int(way.real)]):
            self.scene.strokes.append(Stroke((end + 2 * way, end + 11 * way), "continuation"))
            return
        key = (far,) if far in self.ladder.junctions else self.rails.darts[vertex][way] // 2
        if key not in self.letters:
            self.letters[key] = next(self.unused_letters)
        self.scene.texts.append(beside(self.letters[key], "join", end, way, JOIN_GAP))

    def _add_reversals(self, number: int) -> None:
        """Mark that arrows reverse within the dots: between the rails, or beside one rail."""
        ladder = self.ladder
        to_dots = self._span_to_dots(number) + (ladder.dots_length - ladder.lengths.stub) / 2
        top, bottom = (self.at[vertex] + to_dots for vertex, _ in ladder.column(number))
        for part, at in (
            (RUNG, (top + bottom) / 2),
            (TOP_RAIL, top - 6j),
            (BOTTOM_RAIL, bottom + 6j),
        ):
            if (number, part) in ladder.reversals:
                mark = RUNGS_REVERSE if part == RUNG else RAIL_REVERSES
                self.scene.texts.append(Label(mark, at, "join"))


def _furthest(curve: tuple[complex, ...], way: complex) -> float:
    """The parameter at which a curve reaches furthest this way."""
    return max((i / 20 for i in range(21)), key=lambda t: (Stroke(curve).at(t) / way).real)


def _name_lifts(notes: Annotations) -> list[float]:
    """How far out the names stand, above and below, to clear the tallest current."""
    tallest = max(extent(*notes.current_text(arc)).imag for arc in range(notes.graph.arc_count))
    return [lift + tallest - FONT_SIZES["current"] for lift in _NAME_LIFTS]
