"""Getting the logs back from a flat ladder, as a reader would: from lines, arrows and texts alone.

It shares no code with the layout. A *state* is an end of an arc, with the circuit at the corner
before it, so a vertex that is "on every circuit" has each of its ends in every circuit.
"""

import re
from cmath import phase
from dataclasses import dataclass, field, replace

import numpy as np

DOTS = "⋯"


@dataclass(eq=False)
class Vertex:
    at: complex
    letters: list
    is_dead_end: bool
    is_shared: bool
    ends: list = field(default_factory=list)


@dataclass(eq=False)
class End:
    """`outflow` is None on a stub. `goes_to` is an End, or the letter in which the line stops."""

    vertex: Vertex
    way: complex
    outflow: int | None
    crosses: int
    goes_to: object = None
    stops_at: complex = 0

    def turned(self, steps):
        ends = self.vertex.ends
        return ends[(ends.index(self) + steps) % len(ends)]


def value(text, s):
    return eval(re.sub(r"(?<=[0-9])(?=s)", "*", text).replace("/", "//"), {}, {"s": s})


def distance(label, point):
    x0, y0, x1, y1 = label.box
    x, y = point.real, point.imag
    return abs(complex(max(x0 - x, 0, x - x1), max(y0 - y, 0, y - y1)))


def _is_down(end):
    step = end.goes_to.vertex.at - end.vertex.at
    return abs(step.real) < 0.01 and step.imag < 0


class Reader:
    """The ladder of a scene, over Z_v at index k, at this s."""

    def __init__(self, scene, v, k, s):
        self.scene, self.v, self.k, self.s = scene, v, k, s
        markers = [x for x in scene.markers if x.key]
        self.vertices = [self._vertex(x) for x in markers]
        self._read_lines()
        for vertex, marker in zip(self.vertices, markers, strict=True):
            vertex.ends.sort(key=lambda x: phase(x.way), reverse=marker.fill != "anticlockwise")
            assert len(vertex.ends) < 3 or marker.fill != "plain"
        self.seeds = [self._corner(x, markers) for x in self._tags()]

    def _vertex(self, marker):
        headings = [
            x for x in self.scene.texts if re.match("The (ladder|graph|rest|other)", x.text)
        ]
        above = min(
            (x for x in headings if x.at.imag > marker.at.imag),
            key=lambda x: x.at.imag,
            default=None,
        )
        is_shared = bool(above) and "on every circuit" in above.text
        letters = marker.letter.split(",") if marker.letter else []
        return Vertex(marker.at, letters, marker.shape == "dead end", is_shared)

    def _nearest(self, style, point):
        labels = [x for x in self.scene.labels if x.style == style]
        return min(labels, key=lambda x: distance(x, point))

    def _read_lines(self):
        places = np.array([x.at for x in self.vertices])
        for stroke in self.scene.strokes:
            ends = []
            for t, sign in (0, 1), (1, -1):
                gaps = abs(places - stroke.at(t))
                if gaps.min() < 0.01:
                    way, vertex = sign * stroke.direction(t), self.vertices[gaps.argmin()]
                    end = End(vertex, way, self._outflow(stroke, t), stroke.cross is not None)
                    end.stops_at = stroke.at(1 - t)
                    vertex.ends.append(end)
                    ends.append(end)
            if len(ends) == 2:
                ends[0].goes_to, ends[1].goes_to = ends[::-1]
            elif ends:
                mark = self._nearest("join", ends[0].stops_at)
                # The dots stand a little before the stub that follows them.
                assert distance(mark, ends[0].stops_at) < 4
                ends[0].goes_to = (DOTS, mark.at) if mark.text == DOTS else mark.text

    def _outflow(self, stroke, t):
        """By the arrowhead nearest to this end, and the number nearest to the arrowheads."""
        if stroke.style == "stub":
            return None
        arrows = [(x, y) for x, y in ((stroke.arrow, 1), (stroke.back_arrow, -1)) if x is not None]
        if not arrows:
            middle = min(stroke.samples(), key=lambda x: distance(stroke.label, x))
            return value(self._nearest("current", middle).text, self.s)
        label = self._nearest("current", stroke.at(stroke.cross or stroke.arrow))
        _, way = min(arrows, key=lambda x: abs(x[0] - t))
        return (way if t == 0 else -way) * value(label.text, self.s)

    def _tags(self):
        tags = [x for x in self.scene.texts if re.fullmatch(r"\[[0-9,]+\]", x.text)]
        return [x for x in tags if min(distance(x, y.at) for y in self.vertices) < 26]

    def _corner(self, tag, markers):
        """The end that follows the corner in which a label stands, and the label's circuits."""
        marker, vertex = min(
            zip(markers, self.vertices, strict=True),
            key=lambda x: distance(tag, x[1].at) - x[0].radius,
        )
        sense = -1 if marker.fill == "anticlockwise" else 1
        end = min(vertex.ends, key=lambda x: sense * phase((tag.at - vertex.at) / x.way) % 6.2832)
        return end, [int(x) for x in tag.text[1:-1].split(",")]

    def continue_through_dots(self):
        """Add to each label what the last period of two rungs added, until the ladder meets."""
        loose = [x for y in self.vertices for x in y.ends if isinstance(x.goes_to, tuple)]
        if not loose:
            return
        ahead = sorted((x for x in loose if x.way.real > 0), key=lambda x: -x.vertex.at.imag)
        behind = [next(y for y in loose if y.goes_to == x.goes_to and y is not x) for x in ahead]
        for end in behind:
            end.outflow = -sum(x.outflow for x in end.vertex.ends if x is not end)
        rungs = [self._rung_below(ahead[0].vertex)]
        for _ in range(3):
            (back,) = (x for x in rungs[0][0].ends if x.way.real < -0.9)
            rungs.insert(0, self._rung_below(self._others(back)[0][0].vertex))
        while any((x.outflow + y.outflow) % self.v for x, y in zip(ahead, behind, strict=True)):
            assert len(rungs) < self.v, "The stretch never meets the rung after its dots."
            rungs.append(self._next_like(rungs[-4], rungs[-2]))
            for i, vertex in enumerate((rungs[-1][0], rungs[-1][-1])):
                (arriving,) = (x for x in vertex.ends if x.way.real < -0.9)
                arriving.goes_to, arriving.outflow = ahead[i], -ahead[i].outflow
                ahead[i].goes_to = arriving
                (ahead[i],) = (x for x in vertex.ends if x.way.real > 0.9)
        for one, other in zip(ahead, behind, strict=True):
            one.goes_to, other.goes_to = other, one

    def _rung_below(self, top):
        rung = [top]
        while down := [x for x in rung[-1].ends if isinstance(x.goes_to, End) and _is_down(x)]:
            if len(rung) == 4 or (len(rung) == 2 and down[0].way.imag < -0.9):
                break
            rung.append(down[0].goes_to.vertex)
        return rung

    def _next_like(self, earlier, last):
        """The rung a period after `last`, which is a period after `earlier`."""
        new, twins = [replace(x, ends=[]) for x in last], {}
        for before, vertex, twin in zip(earlier, last, new, strict=True):
            for end in vertex.ends:
                twins[end] = replace(end, vertex=twin)
                twin.ends.append(twins[end])
                for same in before.ends:
                    if abs(same.way - end.way) < 0.1 and None not in (same.outflow, end.outflow):
                        twins[end].outflow += end.outflow - same.outflow
        for twin in twins.values():
            twin.goes_to = twins.get(twin.goes_to)
        self.vertices += new
        return new

    def _others(self, end):
        """Where an end may lead, each with whether the way there is broken."""
        if isinstance(end.goes_to, End):
            return [(end.goes_to, bool(end.crosses))]
        alike = [
            x for y in self.vertices for x in y.ends if x.goes_to == end.goes_to and x is not end
        ]
        if len(alike) > 1:
            alike = [x for x in alike if x.vertex.is_shared != end.vertex.is_shared]
        return [(x, x.crosses != end.crosses) for x in alike]

    def _lifted(self):
        """The letter of each state, and the state at the other end of its arc."""
        ends = [x for vertex in self.vertices for x in vertex.ends]
        others = {x: self._others(x) for x in ends}
        for end in ends:
            if end.outflow is None:
                ((other, broken),) = others[end]
                end.outflow = other.outflow * (1 if broken else -1)
        states = {}
        queue = [
            (end, circuit, end.vertex.letters[i : i + 1])
            for end, circuits in self.seeds or [(ends[0], [0])] * (self.k == 1)
            for i, circuit in enumerate(circuits)
        ]
        plain = (x for x in ends if x.vertex.is_shared and len(x.vertex.letters) < 2)
        queue += [(x, circuit, x.vertex.letters) for x in plain for circuit in range(self.k)]
        for end, circuit, letter in queue:
            if (end, circuit) not in states:
                states[end, circuit] = letter
                queue.append((end.turned(1), (circuit + end.outflow) % self.k, letter))
                for other, broken in others[end]:
                    if not (end.vertex.is_shared or other.vertex.is_shared):
                        far = (circuit + end.outflow * (not broken)) % self.k
                        queue.append((other, far, other.vertex.letters))
        assert len(states) == sum(self.k if x.vertex.is_shared else 1 for x in ends)
        mates = {}
        for end, circuit in states:
            ways = [(x, (circuit + end.outflow * (not y)) % self.k, y) for x, y in others[end]]
            ((other, far, broken),) = (x for x in ways if x[:2] in states)
            assert (other.outflow - end.outflow * (1 if broken else -1)) % self.v == 0
            mates[end, circuit] = other, far, broken
        return states, mates

    def logs(self):
        states, mates = self._lifted()
        return [
            self._log(next(x for x in states if x[1] == c), states, mates) for c in range(self.k)
        ]

    def _log(self, start, states, mates):
        (end, circuit), sense, log = start, 1, []
        while True:
            log += [sense * end.outflow % self.v] * (not end.vertex.is_dead_end)
            end, circuit, broken = mates[end, circuit]
            log += states[end, circuit]
            sense *= -1 if broken else 1
            before, end = end, end.turned(sense)
            circuit = (circuit + (before.outflow if sense > 0 else -end.outflow)) % self.k
            if (end, circuit, sense) == (*start, 1):
                return log


def from_one(log, either_way):
    """A log from its entry 1, and in a cascade the lesser way round."""
    ways = [log, log[::-1]] if either_way else [log]
    return min([*map(str, x[x.index(1) :] + x[: x.index(1)])] for x in ways)


def touching(scene):
    """The labels that touch another label, a line, an arrowhead or a vertex, and crossing arcs."""
    labels = scene.labels
    x0, y0, x1, y1 = np.array([x.box for x in labels]).T[:, :, None]
    meets = (x0 < x1.T) & (x1 > x0.T) & (y0 < y1.T) & (y1 > y0.T)
    found = [(labels[i].text, labels[j].text) for i, j in np.argwhere(np.triu(meets, 1))]
    lines = [np.array(x.samples(int(abs(np.diff(x.points)).sum() / 2) + 1)) for x in scene.strokes]
    marks = [y for x in scene.strokes for z in (*x.arrowheads, *x.cross_lines) for y in z]
    circle = np.exp(1j * np.arange(0, 6.2, 0.3))
    marks += [y for x in scene.markers for y in x.at + x.radius * circle]
    points = np.concatenate([*lines, marks, *(x.points for x in scene.trails)])
    x, y = points.real, points.imag
    inside = ((x0 < x) & (x < x1) & (y0 < y) & (y < y1)).any(axis=1)
    found += [labels[i].text for i in np.flatnonzero(inside)]
    # Away from the vertices, no two lines come near each other.
    centres = np.array([x.at for x in scene.markers])
    points, owners = np.concatenate(lines), np.repeat(range(len(lines)), list(map(len, lines)))
    away = abs(points[:, None] - centres).min(axis=1) > 5
    cells = {}
    for point, owner in zip(np.round(points[away] / 3), owners[away], strict=True):
        if cells.setdefault(point, owner) != owner:
            found.append(f"two lines at {3 * point}")
    return found
