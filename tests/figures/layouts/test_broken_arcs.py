"""A cascade's picture, walked as a reader would: by its fills, crosses and arrowheads."""

import random
from cmath import phase
from dataclasses import replace
from itertools import product

import networkx as nx
import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter
from figures.options import FigureOptions
from tests.figures.drawn import Drawn, scene_of
from tests.support import DATA


def cascade(name):
    return heffter.read_graph(DATA / "twisted" / f"{name}.txt")


def ladder_cascade(seed):
    """A cylindrical ladder with random rotations and broken arcs, and one circuit."""
    dice = random.Random(seed)
    tail, head = zip(*nx.circular_ladder_graph(4).edges, strict=True)
    while True:
        rotation, broken = dice.sample(range(24), 24), dice.choices([False, True], k=12)
        graph = cg.CurrentGraph(
            tail, head, range(1, 13), modulus=25, rotation=rotation, broken=broken
        )
        if cg.derive(graph).index == 1:
            return graph


def spot(point):
    return round(point.real, 3), round(point.imag, 3)


def log_on_the_page(scene, v):
    markers = {spot(marker.at): marker for marker in scene.markers if marker.key}
    leaving = {}
    for stroke in (x for x in scene.strokes if x.label):
        for points in stroke.points, stroke.points[::-1]:
            # The nearest arrowhead says whether the current leaves this end.
            along = replace(stroke, points=points).samples(200)
            met = [(np.argmin(abs(np.array(along) - at)), way) for at, way in stroke.heads]
            place, way = min(met, key=lambda head: head[0], default=(0, None))
            sign = 1 if way is None else np.sign(((along[place + 1] - along[place]) / way).real)
            leaving[points] = int(sign) * int(stroke.label.text), bool(stroke.cross_lines)
    walk, state = [], (next(iter(leaving)), 1)
    while state not in walk:
        walk.append(state)
        dart, sense = state
        sense *= -1 if leaving[dart][1] else 1
        here = (x for x in leaving if spot(x[0]) == spot(dart[-1]))
        around = sorted(here, key=lambda x: phase(x[1] - x[0]))
        turn = sense * (-1 if markers[spot(dart[-1])].fill == "clockwise" else 1)
        state = around[(around.index(dart[::-1]) + turn) % len(around)], sense
    log = []
    for dart, sense in walk:
        star, end = "*" * ([x for x, _ in walk].count(dart) - 1), markers[spot(dart[-1])]
        log += [f"{sense * leaving[dart][0] % v}{star}"] * (end.shape != "dead end")
        log += list(end.letter)
    return log


def is_same_cycle(one, other):
    return any(one == x[i:] + x[:i] for x in (other, other[::-1]) for i in range(len(x)))


@pytest.mark.parametrize(
    ("graph", "style"),
    [
        *((cascade(name), "graph") for name in ["K13", "K11-K2", "K16"]),
        *((ladder_cascade(seed), "ring") for seed in range(4)),
    ],
)
def test_the_picture_gives_back_the_starred_log(graph, style):
    scene = scene_of(graph, style, FigureOptions())
    log = list(map(str, cg.derive(graph).logs[0]))
    assert is_same_cycle(log_on_the_page(scene, graph.modulus), log)
    scene.strokes = [replace(stroke, cross=None) for stroke in scene.strokes]
    assert not is_same_cycle(log_on_the_page(scene, graph.modulus), log)


@pytest.mark.parametrize("graph", [cascade("K16"), ladder_cascade(0), ladder_cascade(1)])
def test_as_few_arcs_as_can_be_have_a_cross_between_two_arrowheads(graph):
    choices = map(np.array, product([False, True], repeat=graph.vertex_count))
    least = min((graph.broken ^ x[graph.tail] ^ x[graph.head]).sum() for x in choices)
    drawn = Drawn(figures.draw(graph))
    # The legend has a cross too.
    assert len(drawn.paths("crosses")) == 2 * (least + 1) and "broken arc" in dict(drawn.texts)
    dead_ends = graph.modulus % 2 == 0
    # An arc that a letter joins may have its current, and an arrowhead, on both its parts.
    parts = sum(text.isdigit() for text, _ in drawn.texts)
    assert len(drawn.paths("arrowheads")) == parts + least - dead_ends
    assert drawn.overlapping_texts() == []
    code = figures.render(graph, "tikz").decode()
    assert code.count("{arrowhead} pic[along") == code.count("rotate=180] {arrowhead}") == least


def test_a_circuit_stays_one_line_over_broken_arcs():
    scene = scene_of(cascade("K16"), "graph", FigureOptions(circuits=True))
    points = np.array(scene.trails[0].points)
    assert len(scene.trails[0].heads) == 16 and abs(points - np.roll(points, 1)).max() < 6


def test_a_starred_dead_end_shows_its_star():
    graph = cg.from_logs([[1, 3, "2*"]], 4)
    assert "2*" in [label.text for label in scene_of(graph, "graph", FigureOptions()).labels]
