import re

import igraph
import networkx as nx
import pytest
from hypothesis import given

import currentgraphs as cg
from tests import strategies
from tests.support import CLEAN, DATA, rows_of

YED = (DATA / "same" / "yed-style.graphml").read_text()
IGRAPH = (DATA / "same" / "igraph-style.graphml").read_text()
UNDIRECTED = (DATA / "same" / "networkx-undirected.graphml").read_text()
WHEEL = (DATA / "other" / "wheel.graphml").read_text()


def with_edge_data(text, key, declaration, value):
    """Give each edge one more attribute; `value` may use the weight, as \\2."""
    text = text.replace("<graph ", f'<key id="{key}" for="edge" {declaration}/>\n<graph ')
    return re.sub(
        r'(<data key="e_weight">(\d+)</data>)', rf'\1<data key="{key}">{value}</data>', text
    )


@given(strategies.built_graphs | strategies.any_graphs())
def test_round_trip_with_the_same_bytes(tmp_path_factory, graph):
    path = tmp_path_factory.getbasetemp() / "round.graphml"
    cg.write_graphml(graph, path)
    first, again = path.read_bytes(), cg.read_graphml(path)
    cg.write_graphml(again, path)
    assert again == graph and path.read_bytes() == first


def test_networkx_and_igraph_read_the_right_values_and_their_files_read_back(tmp_path):
    path, graph = str(tmp_path / "h.graphml"), cg.build(5, 3)
    cg.write_graphml(graph, path)
    expected = {
        (f"r{r + 1}", f"c{c + 1}")[:: 1 if x > 0 else -1]: abs(x)
        for r, row in enumerate(CLEAN)
        for c, x in enumerate(row)
        if x
    }
    by_nx, by_igraph = nx.read_graphml(path), igraph.Graph.Read_GraphML(path)
    assert nx.get_edge_attributes(by_nx, "current") == expected
    assert by_nx.nodes["c3"] == {"label": "c3", "bipartite": 1, "index": 2}
    assert (by_nx.graph["group"], by_nx.graph["format_version"]) == ("Z", 1)
    labels = by_igraph.vs["label"]
    assert {(labels[e.source], labels[e.target]): e["current"] for e in by_igraph.es} == expected
    assert len(set(nx.get_edge_attributes(by_nx, "id").values())) == 15
    nx.write_graphml(by_nx, path)
    assert cg.read_graphml(path) == graph
    by_igraph.write_graphml(path)
    assert cg.read_graphml(path) == graph


def test_a_file_of_format_version_1_opens():
    graph = cg.read_graphml(DATA / "version1" / "H_6_3.graphml")
    assert graph == cg.build(6, 3, modular=True)


HABITS = {
    "gephi": re.sub(
        r'"e_weight">\d+',
        '"e_weight">1.0',
        with_edge_data(IGRAPH, "edgelabel", 'attr.name="Edge Label"', r"\2"),
    ),
    "the same currents twice": with_edge_data(IGRAPH, "l", 'attr.name="label"', r"\2.0"),
    "a colour": with_edge_data(IGRAPH, "r", 'attr.name="r"', r"1\2"),
    "cytoscape: no namespace, edge key for nodes": re.sub(r' xmlns="[^"]*"', "", IGRAPH).replace(
        'for="edge"', 'for="node"'
    ),
    "cytoscape: one key id twice": IGRAPH.replace("e_weight", "v_name"),
    "a default": IGRAPH.replace('"double"/>', '"double"><default>4</default></key>').replace(
        '<data key="e_weight">4</data>', ""
    ),
    "one undirected edge": IGRAPH.replace(
        'source="n5" target="n0"><data key="e_weight">4',
        'source="n5" target="n0" directed="false"><data key="e_weight">-4',
    ),
    "directed edges in an undirected graph": IGRAPH.replace('"directed"', '"undirected"').replace(
        "<edge ", '<edge directed="true" '
    ),
    "undirected, column first": re.sub(
        r'source="(r\d)" target="(c\d)"', r'source="\2" target="\1"', UNDIRECTED
    ),
    "a negative current": IGRAPH.replace(
        'source="n5" target="n0"><data key="e_weight">4',
        'source="n0" target="n5"><data key="e_weight">−4',
    ),
    "names in natural order": re.sub(r">([rc])5<", r">\g<1>10<", IGRAPH),
    "two-colouring": IGRAPH.replace(">r", ">a").replace(">c", ">b"),
    "a title and a group in yEd": YED.replace(
        '<node id="n0">',
        '<node id="title"/><node id="g"><graph edgedefault="directed"><node id="n0">',
    ).replace('<node id="n2">', '</graph></node><node id="n2">'),
    "labels with markup": YED.replace("EdgeLabel>4", "EdgeLabel>$4$").replace(
        ">10", ">&lt;html>&lt;b>10&lt;/b>"
    ),
    "names as tuples": re.sub(r">([rc])(\d)<", r">('\1', \2)<", IGRAPH),
    "a prefix": re.sub(r"<(/?)(?=graph|key|node|edge|data)", r"<\1g:", IGRAPH),
    "leading blank lines": "\n\n" + IGRAPH,
    "utf-16 under a utf-8 declaration": IGRAPH.encode("utf-16"),
}


@pytest.mark.parametrize("habit", HABITS)
def test_the_habits_of_other_writers(saved, habit):
    assert HABITS[habit] not in (IGRAPH, YED, UNDIRECTED)
    assert rows_of(cg.read_graphml(saved(HABITS[habit]))) == CLEAN


def test_rival_attributes_need_a_choice(saved):
    path = saved(with_edge_data(IGRAPH, "x", 'attr.name="flow"', r"\g<2>0"))
    with pytest.raises(cg.BadFile, match=r"'weight' and 'flow'.*current=NAME"):
        cg.read_graphml(path)
    assert rows_of(cg.read_graphml(path, current="weight")) == CLEAN
    with pytest.raises(cg.BadFile, match="no edge has the attribute 'amps'"):
        cg.read_graphml(path, current="amps")


def test_given_currents_are_never_dropped_from_a_partial_graph(saved):
    mostly_words = re.sub(r"EdgeLabel>(?!4\b)\d+", "EdgeLabel>x", YED)
    with pytest.raises(cg.BadFile, match="'x' is not an integer"):
        cg.read_graphml(saved(mostly_words), partial=True)
    graph = cg.read_graphml(saved(mostly_words.replace("Label>x", "Label>?")), partial=True)
    assert graph.current.tolist() == [-4] + [0] * 14


def test_what_is_inferred_is_said(saved, caplog):
    cg.read_graphml(saved(UNDIRECTED))
    assert "'weight'" in caplog.text and "from row to column" in caplog.text


BROKEN = {
    "line 17.*fraction": IGRAPH.replace(">10<", ">10.5<"),
    "line 17.*'1O' is not an integer": IGRAPH.replace(">10<", ">1O<"),
    "line 17.*too large": IGRAPH.replace(">10<", f">{2**63}<"),
    "line 17.*no current": IGRAPH.replace('<data key="e_weight">10</data>', ""),
    "line 17.*no node has that id": IGRAPH.replace('"n0" target="n6"', '"n0" target="n66"'),
    "line 7: two nodes": IGRAPH.replace('id="n1"', 'id="n0"'),
    "has no source": IGRAPH.replace('source="n0"', ""),
    "ends too soon": IGRAPH[:900],
    "entities are refused": IGRAPH.replace("<graphml", '<!DOCTYPE g [<!ENTITY a "4">]><graphml'),
    "nested more than 64": IGRAPH.replace("</graph>", "<a>" * 99 + "</a>" * 99 + "</graph>"),
    "both ends": YED.replace('source="none"', 'source="delta"'),
    "no direction": WHEEL.replace('"directed"', '"undirected"'),
    "more than one graph": IGRAPH.replace("</graph>", "</graph><graph/>"),
    "hyperedge": IGRAPH.replace("</graph>", "<hyperedge/></graph>"),
    "not GraphML": "<svg/>",
    "empty": "",
    "format version 5": (DATA / "version1" / "H_6_3.graphml")
    .read_text()
    .replace('"format_version">1', '"format_version">5'),
}


@pytest.mark.parametrize("cause", BROKEN)
def test_a_broken_file_is_refused_with_its_cause(saved, cause):
    with pytest.raises(cg.BadFile, match=cause):
        cg.read_graphml(saved(BROKEN[cause]))


def test_a_failed_write_leaves_the_old_file_whole(saved, tmp_path):
    path = saved("old")
    with pytest.raises(cg.BadArgument, match="XML cannot hold"):
        cg.write_graphml(cg.CurrentGraph([0], [1], [1], names=["a", "\0"]), path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        ('<edge id="e2000"', '<!-- a remark -->\n<edge id="e2000"'),
        ('<node id="c700">', '<node id="r1">'),
        ('<edge id="e2000" source="', '<edge id="e2000" source="x'),
        ('"current">2500<', f'"current">{10**30}<'),
        ('"current">2500<', '"current">x<'),
        ('"label">c700<', '"label">é &amp; è<'),
    ],
)
def test_the_shortcut_for_our_own_files_changes_no_answer(tmp_path, old, new):
    path = tmp_path / "h.graphml"
    cg.write_graphml(cg.build(1000, 3), path)
    text, answers = path.read_text().replace(old, new), []
    for version in text, text.replace('<graph id="G"', '<graph id="general"'):
        path.write_text(version, encoding="utf-8")
        try:
            answers.append(cg.read_graphml(path))
        except cg.BadFile as error:
            answers.append(str(error))
    assert answers[0] == answers[1]
