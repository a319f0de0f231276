"""The graph style at the positions that a file gives."""

import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter

PLACES = {"a": (0, 0), "b": (90, 0), "c": (30.5, 60), "d": (-40, -70)}
ARCS = [("a", "b", 1), ("b", "c", 2), ("c", "a", 3), ("a", "d", 4)]


def drawn_as_given(graph):
    found = figures.positions(graph, layout="given")
    ours = np.array([complex(*found[x]) for x in PLACES])
    theirs = np.array([complex(*x) for x in PLACES.values()])
    scales = (ours - ours[0])[1:] / theirs[1:]
    return np.allclose(scales, abs(scales[0]))


def with_attributes(attributes):
    graph = nx.DiGraph()
    graph.add_nodes_from((name, attributes(*place)) for name, place in PLACES.items())
    graph.add_weighted_edges_from(ARCS)
    return graph


def dot():
    nodes = [f'{name} [pos="{x},{y}!"];' for name, (x, y) in PLACES.items()]
    return "\n".join(["digraph {", *nodes, *(f"{u} -> {v} [label={x}];" for u, v, x in ARCS), "}"])


def yed():
    text = "".join(nx.generate_graphml(with_attributes(lambda x, y: {})))
    for name, (x, y) in PLACES.items():
        shape = f'<data key="g"><y:ShapeNode><y:Geometry x="{x}" y="{-y}"/></y:ShapeNode></data>'
        text = text.replace(f'<node id="{name}" />', f'<node id="{name}">{shape}</node>')
    return text


def written(generate, attributes):
    return lambda: "\n".join(generate(with_attributes(attributes)))


FILES = {
    "a.dot": dot,
    "yed.graphml": yed,
    "a.graphml": written(nx.generate_graphml, lambda x, y: {"x": float(x), "y": float(y)}),
    "a.gml": written(nx.generate_gml, lambda x, y: {"graphics": {"x": x, "y": -y}}),
    "a.gexf": written(
        nx.generate_gexf, lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}}
    ),
}


@pytest.mark.parametrize("name", list(FILES))
def test_a_file_is_drawn_at_its_positions(name, command):
    Path(name).write_text(FILES[name](), encoding="utf-8")
    assert drawn_as_given(graph := heffter.read_graph(name))
    assert command("draw", name, "--layout", "given", "-o", "a.tikz").status == 0
    assert Path("a.tikz").read_bytes() == figures.render(graph, "tikz", layout="given")


def test_convert_says_that_it_drops_positions(command):
    Path("a.dot").write_text(dot(), encoding="utf-8")
    assert "leaves out the vertices' positions" in command("convert", "a.dot", "a.graphml").err
    assert "positions" not in command("convert", "a.graphml", "b.graphml").err


def test_positions_follow_vertices_that_become_rows_and_columns():
    square = nx.DiGraph()
    square.add_nodes_from((x, {"pos": tuple(np.array(y, float))}) for x, y in PLACES.items())
    square.add_weighted_edges_from([("a", "b", 1), ("c", "b", 2), ("c", "d", 3), ("a", "d", 4)])
    graph = cg.from_networkx(square)
    assert graph.names == tuple("acbd") and drawn_as_given(pickle.loads(pickle.dumps(graph)))


@pytest.mark.parametrize(
    ("attributes", "words"),
    [
        (lambda x, y: {"pos": (x, y)} if x else {}, "has no positions"),
        (lambda x, y: {"pos": (x > 0) * (1, 1) or (0, y)}, "b and c are at the same position"),
    ],
)
def test_positions_that_cannot_be_used_are_refused(attributes, words):
    with pytest.raises(cg.BadArgument, match=words):
        figures.render(with_attributes(attributes), "tikz", layout="given")


def test_a_position_is_two_finite_numbers():
    with pytest.raises(cg.BadArgument, match="two finite numbers"):
        cg.CurrentGraph([0], [1], [1], positions=[(0, 0), (1, float("nan"))])
