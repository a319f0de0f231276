import networkx as nx
import pytest

import currentgraphs as cg
import figures
import heffter
from tests.support import DATA, arcs_of, graph_from

THETA = graph_from([(0, 1, 1), (0, 1, 2), (1, 0, 3)], names="uv")
GRAPHS = [
    cg.build(6, 3, modular=True),
    cg.build_rectangular(3, 4, 4, 3),
    cg.build(4, 3, relative=3),
]


def positive(graph):
    return sorted(
        (graph.label(u), graph.label(v), x) for u, v, x in zip(*graph.positive_arcs(), strict=True)
    )


@pytest.mark.parametrize(
    "write", [nx.write_gml, nx.write_gexf, nx.nx_agraph.write_dot, nx.write_edgelist]
)
def test_what_networkx_writes(tmp_path, write):
    for graph in *GRAPHS[:2], THETA:
        write(graph.to_networkx(), str(tmp_path / "graph"))
        found = heffter.read_graph(tmp_path / "graph")
        assert positive(found) == positive(graph) and found.modulus == graph.modulus


@pytest.mark.parametrize("labels", [True, False])
def test_our_own_dot(saved, labels):
    faulty = heffter.to_graph([[1, 2, 3], [4, -5, 6], [7, 8, -9]])
    for graph in *GRAPHS, faulty, cg.build(12, 5):
        dot = figures.render(graph, "dot", vertex_labels=labels, title="A {title}")
        assert heffter.read_graph(saved(dot)) == graph


def test_the_arrowhead_that_is_drawn_gives_the_direction(saved):
    dot = "digraph { u -> v [label=1, penwidth=2]; u -> v [label=2]; u -> v [label=3, dir=back] }"
    edges = [f'edge [ source 0 target 1 label "{x}" ]' for x in (1, 2)]
    edges.append(
        'edge [ source 0 target 1 LabelGraphics [ text "3" ] graphics [ sourceArrow "standard" ] ]'
    )
    nodes = 'node [ id 0 label "u" ] node [ id 1 label "v" ]'
    gml = f'Creator "yFiles"\ngraph [ directed 1 {nodes} {" ".join(edges)} ]'
    for text in dot, gml:
        assert [x for _, _, x in arcs_of(heffter.read_graph(saved(text)))] == [1, 2, -3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph [ node [ id 0 ", "GML is broken"),
        ("digraph { a -> ", "DOT is broken"),
        ("digraph { a -> b [label=1] }\ndigraph { c -> d }", "more than one graph"),
        ("digraph { a -> b [label=1, dir=both] }", "both ends"),
        ("digraph { }", "no edges"),
        ("<gexf><graph>", "GEXF is broken"),
    ],
)
def test_a_broken_file(saved, text, cause):
    with pytest.raises(cg.BadFile, match=cause):
        heffter.read_graph(saved(text))


def test_gexf_that_an_editor_saved_as_utf_16(saved):
    text = (DATA / "more-formats" / "networkx.H5_3.gexf").read_text()
    assert heffter.read_graph(saved(text.encode("utf-16"))) == cg.build(5, 3)
