from copy import deepcopy
from dataclasses import replace

import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter
from figures.drawing import vertex_positions
from figures.layouts.annotations import Annotations
from figures.layouts.captions import with_captions
from figures.layouts.graph import graph_scene
from figures.options import FigureOptions
from tests.figures.drawn import Drawn, scene_of
from tests.support import DATA

NAMES = ["K7", "K10-K3", "split-vortices", "K16", "K17-K2"]


def logs_on_the_page(scene, v):
    """Walk the picture as a reader would, by its arrows, fills, letters and crosses."""
    markers = {marker.at: marker for marker in scene.markers if marker.key}
    darts = {}
    for stroke in scene.strokes:
        darts[stroke.points] = int(stroke.label.text)
        darts[stroke.points[::-1]] = -int(stroke.label.text) % v
    logs, left = [], set(darts)
    while left:
        dart, log = next(x for x in darts if x in left), []
        while dart in left:
            left.remove(dart)
            marker = markers[dart[-1]]
            log += [darts[dart]] * (marker.shape != "dead end") + list(marker.letter)
            around = sorted(
                (x for x in darts if x[0] == dart[-1]), key=lambda x: np.angle(x[1] - x[0])
            )
            turn = -1 if marker.fill == "clockwise" else 1
            dart = around[(around.index(dart[::-1]) + turn) % len(around)]
        logs.append(log[log.index(1) :] + log[: log.index(1)])
    return logs


@pytest.mark.parametrize("name", NAMES)
def test_the_picture_gives_back_the_logs(name):
    graph = heffter.read_graph(DATA / "logs" / f"{name}.txt")
    found = logs_on_the_page(scene_of(graph, "graph", FigureOptions()), graph.modulus)
    assert sorted(found, key=str) == sorted(cg.derive(graph).logs, key=str)


def test_each_circuit_is_one_closed_line_that_passes_each_arc_beside_it():
    graph = heffter.read_graph(DATA / "logs" / "K17-K2.txt")
    scene = scene_of(graph, "graph", FigureOptions(circuits=True))
    trails = [trail for trail in scene.trails if trail.heads]
    assert [len(trail.heads) for trail in trails] == [14, 14, 14]
    arcs = np.concatenate([stroke.samples(60) for stroke in scene.strokes])
    for points in (np.array(trail.points) for trail in trails):
        assert abs(points - np.roll(points, 1)).max() < 6
        assert abs(points[:, None] - arcs).min(axis=1).max() < 14
    texts = [text for text, _ in Drawn(figures.draw(graph, circuits=True)).texts]
    assert {"$a$", "$b$", "[0]", "[2]"} <= set(texts) and not any("Kirchhoff" in x for x in texts)


def test_a_saved_rotation_draws_as_the_embedding_does():
    graph = cg.build(5, 3)
    rotated = cg.derive(graph, embedding := cg.embed(graph)).graph
    assert figures.render(rotated, "tikz") == figures.render(graph, "tikz", embedding=embedding)


def test_a_rotation_that_goes_neither_way_is_spelt_out():
    graph = heffter.read_graph(DATA / "logs" / "K7-two-swapped.txt")
    texts = [text for text, _ in Drawn(figures.draw(graph)).texts]
    order = r"$v_{1}\mathrm{:\ }(1, {-}2, {-}1, 3)$"
    assert {"v1", order, "excess 6", "excess 1"} <= set(texts)


def test_a_layout_leaves_its_arguments_as_they_were():
    graph = heffter.read_graph(DATA / "logs" / "K7.txt")
    notes, positions = Annotations(graph, title="K7"), vertex_positions(graph, None)
    before = deepcopy(vars(notes)), positions.tolist()
    scene, drawn = graph_scene(notes, positions, circuits=True)
    assert (vars(notes), positions.tolist()) == before and len(drawn.fills) == 2
    bare = deepcopy(scene)
    assert with_captions(scene, drawn) != bare == scene


def test_the_line_of_k7_turns_gently_between_its_parallel_arcs():
    scene = scene_of(
        heffter.read_graph(DATA / "logs" / "K7.txt"), "graph", FigureOptions(circuits=True)
    )
    steps = np.diff(scene.trails[0].points)
    radii = abs(steps[1:]) / np.maximum(abs(np.angle(steps[1:] / steps[:-1])), 1e-9)
    assert radii.min() > 4


def test_an_array_has_its_faults_marked_though_it_has_a_rotation():
    graph = cg.build(5, 3)
    rotated = cg.derive(graph, cg.embed(graph)).graph
    wrong = replace(rotated, current=np.where(graph.current == 14, 12, graph.current))
    texts = [label.text for label in scene_of(wrong, "ladder", FigureOptions()).labels]
    assert texts.count("Σ = −2") == 2 and not any("excess" in text for text in texts)


def test_a_disconnected_deal_is_dealt_again_to_show_a_rotation(command):
    result = command("draw", 7, 3, "--modular", "--seed", 670, "--rotation", "-o", "a.tikz")
    assert result.status == 0 and "Dealing another" in result.err


def test_a_valid_log_over_an_even_group_is_drawn_with_no_note(command, saved):
    log = saved("Z_8\n[0]. 1 3 2 7 5 6\n")
    assert command("derive", log).status == 0
    assert vars(command("draw", log, "-o", "a.tikz")) == {"status": 0, "out": "", "err": ""}
