"""Any graph, from the positions of its vertices: route the arcs, and find room for each label.

A small picture grows until no label touches another label, an arrowhead or a foreign arc. In a
larger one, labels go where they touch least.
"""

from collections import Counter
from dataclasses import replace
from math import pi

import numpy as np

from currentgraphs._support.progress import report

from ..scene import ARROW_LENGTH, Box, Label, Scene, Stroke, arrowhead, depth, extent, unit
from .annotations import Annotations
from .broken_arcs import broken_at
from .circuit_lines import DrawnDarts, circuit_trails
from .graphviz_positions import Points
from .room import Room, length_of, points_along
from .rotation_marks import dart_strokes, graph_fills

# The least distance between vertices, in points. It grows until every label has room.
_SPACINGS: tuple[int, ...] = 54, 62, 72, 84
# Up to this many arcs, the wider spacings are tried too, until no label touches anything.
_MOST_ARCS_KEPT_CLEAR = 60
_WIDER_SPACINGS = 96, 112, 130, 155, 190, 240
# Circuits need more room, and still more to turn between two parallel arcs.
_CIRCUIT_SPACING, _PARALLEL_LENGTH = 72, 125
_CLEARANCE = 10.0
_CLUSTER_PADDING = 8.0
_BOWS = 0, 12, -12, 22, -22, 34, -34, 48, -48
_PLACES = sorted(np.linspace(0.1, 0.9, 49).tolist(), key=lambda t: abs(t - 0.5))
_CROSS_PLACES = 0.5, 0.55, 0.45, 0.6, 0.4, 0.65, 0.35, 0.7, 0.3
# A name stands further from its vertex only where no nearer place is as free.
_NAME_OFFSETS = 0, 4, 8


def graph_scene(notes: Annotations, positions: Points, circuits: bool) -> tuple[Scene, Annotations]:
    """The scene, and the notes with the way that each vertex turns in it."""
    attempts = []
    is_small = notes.graph.arc_count <= _MOST_ARCS_KEPT_CLEAR
    spacings = _SPACINGS + _WIDER_SPACINGS if is_small else _SPACINGS
    if circuits:
        least = min(_least_spacing_for_circuits(notes, positions), spacings[-1])
        spacings = tuple(spacing for spacing in spacings if spacing >= least)
    for spacing in spacings:
        clashes, scene, drawn = _attempt(notes, positions * spacing, circuits)
        touch = is_small and _labels_touch(scene)
        if clashes == 0 and not touch:
            return scene, drawn
        # A wider picture prints smaller, so its spacing counts against it.
        attempts.append((touch, clashes + spacing / 5, scene, drawn))
        if spacing >= _SPACINGS[-1] and not all(touch for touch, *_ in attempts):
            break
    return min(attempts, key=lambda attempt: attempt[:2])[2:]


def _least_spacing_for_circuits(notes: Annotations, positions: Points) -> float:
    bundles = Counter(frozenset(notes.ends(arc)) for arc in range(notes.graph.arc_count))
    parallel = (pair for pair, count in bundles.items() if count > 1 and len(pair) == 2)
    lengths = [float(abs(positions[u] - positions[v])) for u, v in parallel]
    return max([_CIRCUIT_SPACING, *(_PARALLEL_LENGTH / max(x, 1) for x in lengths)])


def _labels_touch(scene: Scene) -> bool:
    """Whether a label touches another, an arrowhead, a vertex or an arc that is not its own."""
    room = Room(scene.strokes, [])
    room.take(*(box for stroke in scene.strokes for box in _mark_boxes(stroke)))
    room.take(*(_square(marker.at, marker.radius) for marker in scene.markers))
    for arc, label in enumerate(scene.labels):
        if room.lines_met([label.box], arc, 1)[0] or room.boxes_met([label.box], 0.3)[0]:
            return True
        room.take(label.box)
    return False


def _mark_boxes(stroke: Stroke) -> list[Box]:
    """The boxes round a stroke's arrowheads and its cross."""
    marks = stroke.arrowheads + list(map(list, stroke.cross_lines))
    return list(map(_box_of, marks))


def _box_of(corners: list[complex]) -> Box:
    xs, ys = [x.real for x in corners], [x.imag for x in corners]
    return min(xs), min(ys), max(xs), max(ys)


def _attempt(
    notes: Annotations, positions: Points, circuits: bool
) -> tuple[int, Scene, Annotations]:
    """A measure of how much collides, the scene, and its notes."""
    routes = enumerate(_routed(notes, positions))
    strokes = [stroke.stressed(notes.arc_emphasis(arc)) for arc, stroke in routes]
    scene = Scene(strokes=_with_crosses(notes, strokes))
    notes = notes.turning(graph_fills(notes.graph, scene.strokes), 0)
    if circuits:
        darts = dict(enumerate(dart_strokes(notes.graph, scene.strokes)))
        scene.trails = circuit_trails(notes, DrawnDarts(darts, {}))
        notes = notes.turning(notes.fills, len(scene.trails))
    room, clashes = Room(scene.strokes, scene.trails), 0
    room.take(*(box for stroke in scene.strokes for box in _mark_boxes(stroke)))
    for vertex, at in enumerate(positions.tolist()):
        scene.markers.append(notes.marker(vertex, at))
        room.take(_square(at, notes.radius(vertex) + 0.5))
    blocks = notes.graph.blocks
    groups = np.zeros(len(positions), dtype=np.int64) if blocks is None else blocks
    reach: dict[int, list[Box]] = {}
    for vertex, at in enumerate(positions.tolist()):
        centre = positions[groups == groups[vertex]].mean()
        # A name stands beside a vertex of a vertical line, so that the names make a line too.
        in_line = np.count_nonzero(abs(positions.real - at.real) < 1e-6) > 2
        outward = np.angle((at - centre).real if in_line else at - centre)
        turns = sorted(np.linspace(-pi, pi, 36, endpoint=False), key=abs)
        options = [
            notes.vertex_labels_at(vertex, at, unit(outward + turn), further)
            for further in _NAME_OFFSETS
            for turn in turns
        ]
        boxes = [_square(at, notes.radius(vertex))]
        if options[0]:
            costs = sum(
                room.clashes([label.box for label in labels])
                for labels in zip(*options, strict=True)
            )
            clashes += int(np.min(costs))
            scene.texts += (best := options[int(np.argmin(costs))])
            boxes += [label.box for label in best]
            room.take(*boxes)
        reach.setdefault(int(groups[vertex]), []).extend(boxes)
    if blocks is not None:
        scene.clusters = [_around(boxes) for boxes in reach.values()]
        for x0, y0, x1, y1 in scene.clusters:
            room.take((x0, y0, x0, y1), (x1, y0, x1, y1), (x0, y0, x1, y0), (x0, y1, x1, y1))
    # Short arcs have the least choice, so they choose first.
    for arc in sorted(range(len(scene.strokes)), key=lambda arc: length_of(scene.strokes[arc])):
        report()
        cost, scene.strokes[arc], boxes = _labelled(notes, arc, scene.strokes[arc], room)
        room.take(*boxes)
        clashes += cost
    return clashes, scene, notes


def _labelled(
    notes: Annotations, arc: int, stroke: Stroke, room: Room
) -> tuple[int, Stroke, list[Box]]:
    """Place an arc's current. Return the cost, the labelled arc, and the boxes that it takes.

    The current sits in a gap in its arc, so it cannot be taken for another's. The arrow is next.
    """
    text, style = notes.current_text(arc)
    labels = [Label(text, stroke.at(t), style, stroke.emphasis) for t in _PLACES]
    boxes = [label.box for label in labels]
    if stroke.cross:
        costs = 2 * room.clashes(boxes, arc)
        best = int(np.lexsort((room.crowding(boxes, arc, 3), costs))[0])
        return int(costs[best]), replace(stroke, style="inline", label=labels[best]), [boxes[best]]
    arrows, size, scale = [], extent(text, style, bool(stroke.emphasis)), stroke.mark_scale
    for t, label in zip(_PLACES, labels, strict=True):
        speed = max(100 * abs(stroke.at(t + 0.01) - label.at), 1)
        reach = depth(size, stroke.direction(t)) / 2 + ARROW_LENGTH * (1 + scale) / 2
        arrows.append(min(t + reach / speed, 1))
    heads = [_square(stroke.at(t), ARROW_LENGTH / 3) for t in arrows]
    whole_heads = [_box_of(arrowhead(stroke.at(t), scale * stroke.direction(t))) for t in arrows]
    costs = (
        2 * room.clashes(boxes, arc) + room.clashes(heads, arc) + room.boxes_met(whole_heads, 0.3)
    )
    # Of the places that are free, the roomiest is best, and then the most central.
    crowding = sum(room.crowding(boxes + heads, arc, margin) for margin in (3, 6))
    best = int(np.lexsort((np.reshape(crowding, (2, -1)).sum(axis=0), costs))[0])
    # The current on a dead end is its own negative.
    arrow = None if notes.dead_ends.intersection(notes.ends(arc)) else arrows[best]
    stroke = replace(stroke, style="inline", arrow=arrow, label=labels[best])
    return int(costs[best]), stroke, [labels[best].box, whole_heads[best]]


def _with_crosses(notes: Annotations, strokes: list[Stroke]) -> list[Stroke]:
    """Put a cross on each broken arc, at the free place nearest to its middle."""
    if notes.graph.broken is None:
        return strokes
    room, marked = Room(strokes, []), list(strokes)
    for arc in np.flatnonzero(notes.graph.broken).tolist():
        current = int(notes.graph.current[arc])
        options = [broken_at(strokes[arc], t, current) for t in _CROSS_PLACES]
        costs = [room.clashes(_mark_boxes(option), arc, 2).sum() for option in options]
        marked[arc] = options[int(np.argmin(costs))]
        room.take(*_mark_boxes(marked[arc]))
    return marked


def _routed(notes: Annotations, positions: Points) -> list[Stroke]:
    """A stroke for each arc: straight, or bowed to miss a vertex or a parallel arc."""
    ends = list(map(notes.ends, range(notes.graph.arc_count)))
    bundles, seen = Counter(map(frozenset, ends)), Counter[frozenset[int]]()
    strokes = []
    for u, v in ends:
        pair, start, end = frozenset((u, v)), complex(positions[u]), complex(positions[v])
        number = seen[pair]
        seen[pair] += 1
        if u == v:
            outward = (62 + 34 * number) * unit(float(np.angle(start - positions.mean())))
            strokes.append(
                Stroke((start, start + outward * (1 + 0.7j), start + outward * (1 - 0.7j), end))
            )
        elif bundles[pair] > 1:
            bow = (20 if notes.graph.rotation is None else 34) * (number - (bundles[pair] - 1) / 2)
            strokes.append(_bowed(start, end, bow if u < v else -bow))
        else:
            others = np.delete(positions, [u, v])
            options = [_bowed(start, end, bow) for bow in _BOWS]
            gaps = (abs(points_along(s)[:, None] - others).min(initial=np.inf) for s in options)
            clear = (option for option, gap in zip(options, gaps, strict=True) if gap >= _CLEARANCE)
            strokes.append(next(clear, options[0]))
    return strokes


def _bowed(start: complex, end: complex, bow: float) -> Stroke:
    if bow == 0 or start == end:
        return Stroke((start, end))
    third = (end - start) / 3
    aside = 4j / 3 * bow * third / abs(third)
    return Stroke((start, start + third + aside, end - third + aside, end))


def _square(centre: complex, half: float) -> Box:
    return centre.real - half, centre.imag - half, centre.real + half, centre.imag + half


def _around(boxes: list[Box]) -> Box:
    x0, y0, x1, y1 = zip(*boxes, strict=True)
    pad = _CLUSTER_PADDING
    return min(x0) - pad, min(y0) - pad, max(x1) + pad, max(y1) + pad
