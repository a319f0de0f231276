"""If a file holds more than what was read, that is used, named, or refused."""

import json

import networkx as nx
import numpy as np
import pytest

import currentgraphs as cg
import heffter
from tests.heffter.formats.test_contents import CONTAINERS, NUMBERED_CONTAINERS
from tests.support import DATA

BESIDE = DATA / "beside"
K4 = {0: [1, 3, 2], 1: [0, 2, 3], 2: [0, 3, 1], 3: [0, 1, 2]}


@pytest.fixture
def ours(command):
    return command("build", 4, 3, "--format", "graphml").out


def test_a_users_attributes_are_named_in_one_note(command, caplog):
    graph = cg.build(4, 3).to_networkx()
    graph.graph["author"] = "A"
    graph.nodes["r1"]["colour"] = "red"
    graph.edges["r1", "c1"]["remark"] = "odd"
    said = "Left out the attributes 'author', 'colour' and 'remark'."
    cg.write_graphml(graph, "a.graphml")
    assert caplog.messages == [said]
    nx.write_graphml(graph, "b.graphml")
    assert command("convert", "b.graphml", "c.graphml").err == f"{said}\n"
    assert command("convert", "b.graphml", "b.graphml").status == 2


@pytest.mark.parametrize("format", ["graphml", "dot", "json"])
def test_nothing_is_left_out_of_our_own_files(command, format):
    command("build", 12, 5, "--method", "expansion", "-o", f"a.{format}")
    assert "Left out" not in command("check", f"a.{format}").err


@pytest.mark.parametrize(
    ("old", "new"), [('id="e3"', 'id="rung"'), ('id="e3"', 'id="e33"'), ('"r1"', '"first"')]
)
def test_ids_are_not_lost_in_place(command, saved, ours, old, new):
    path = saved(text := ours.replace(old, new), "a.graphml")
    result = command("convert", path, path)
    assert result.status == 2 and path.read_text() == text
    assert ("'edge id'" in result.err) == ("rung" in new)


def test_data_on_the_root_element_is_the_graphs(command, saved, ours):
    text = ours.replace('<data key="group">Z</data>\n', "")
    text = text.replace("<graph ", '<data key="group">Z_25</data><data key="by">A</data><graph ')
    assert heffter.read_graph(saved(text)).modulus == 25
    assert "attribute 'by'" in command("check", saved(text)).err
    with pytest.raises(cg.BadFile, match="two values for the key 'group'"):
        heffter.parse(ours.replace("<graph ", '<data key="group">Z_25</data><graph '))


def test_the_data_of_a_port_is_named(command, saved, ours):
    port = '<port name="n"><data key="side">north</data></port></node>'
    assert "'side'" in command("check", saved(ours.replace("</node>", port, 1))).err


def test_other_keys_of_json_are_named(command, saved):
    array = json.loads(heffter.build(4, 3).to_text("json")) | {"modulus": 25}
    assert "Left out the key 'modulus'." in command("check", saved(json.dumps(array))).err
    table = {"by": "A", "surface": {"rotation": K4, "marks": [1, 2]}, "twisted_edges": []}
    result = command("check", saved(json.dumps(table)))
    assert result.status == 0 and "the keys 'by', 'marks' and 'twisted_edges'." in result.err


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("twisted_edges", [[2, 3]]),
        ("signs", [1, 1, 1, 1, 1, -1]),
        ("signature", {"2,3": -1}),
        ("orientable", False),
        ("edgeSigns", "+++++-"),
    ],
)
def test_twists_under_a_key_are_refused(command, saved, key, value):
    for table in K4, list(K4.values()):
        result = command("derive", saved(json.dumps({"rotations": table, key: value})))
        assert result.status == 2 and f"'{key}' is not read" in result.err


@pytest.mark.parametrize(
    "line",
    [
        "twisted = [(2, 3)]",
        "twisted = [[2, 3], [0, 1]]",
        "# twists: 2-3",
        "twisted: 01",
        "signs = [1, 1, -1, 1, 1, 1]",
        "# signature: + + - + + +",
        "signature = {(2, 3): -1}",
        "Twisted edges:\n2 3",
    ],
)
@pytest.mark.parametrize("container", ["text", "csv", "markdown", "dict", "list", "gap"])
def test_twists_on_a_line_are_refused(command, saved, container, line):
    table = (CONTAINERS | NUMBERED_CONTAINERS)[container](K4)
    for text in f"{table}\n{line}\n", f"{line}\n\n{table}":
        result = command("check", saved(text))
        assert result.status == 2 and "' is not read" in result.out + result.err, text


def test_twists_on_a_sheet_are_refused(command, saved):
    result = command("check", saved(CONTAINERS["workbook"](K4 | {"": [], "twisted": [2, 3]})))
    assert result.status == 2 and "'twisted' is not read" in result.err


def test_a_remark_on_twists_that_are_starred_is_harmless(command, saved):
    text = "# twisted: 2 3\n0: 1 3 2\n1: 0 2 3\n2: 0 3* 1\n3: 0 1 2*\n"
    assert "1 crosscap" in command("check", saved(text)).out
    plain = "A design with no twists: 1\n" + CONTAINERS["text"](K4)
    assert "genus 0" in command("check", saved(plain)).out


def test_signs_that_are_all_positive_twist_nothing(command, saved):
    beside = json.dumps({"rotations": K4, "signs": [1] * 6})
    for text in beside, "# signature: + + + + + +\n" + CONTAINERS["text"](K4):
        assert "genus 0" in command("check", saved(text)).out


def test_each_array_that_was_saved_in_a_npy_file_is_judged(command, saved):
    verdicts = heffter.check_file(path := DATA / "edges" / "two-saves.npy")
    assert list(map(bool, verdicts)) == [True, False]
    assert "broken" in command("check", saved(path.read_bytes()[:-8])).err


def test_a_npy_file_keeps_to_the_limit_on_cells(monkeypatch, tmp_path):
    monkeypatch.setattr("currentgraphs.conversion.grids.MAX_DENSE_CELLS", 100)
    for shape in (11, 10), (3, 6, 6):
        np.save(tmp_path / "a.npy", np.ones(shape, dtype=int))
        with pytest.raises(cg.TooLarge, match="limit of 100 cells"):
            heffter.check_file(tmp_path / "a.npy")


@pytest.mark.parametrize("name", ["check", "embed", "derive", "cycles"])
def test_vortices_with_no_rotation_are_read_and_the_way_on_is_named(command, name):
    assert heffter.read_graph(BESIDE / "claw.dot").vortices.count("") == 1
    result = command(name, BESIDE / "claw.dot")
    assert result.status == 2 and "source_place" in result.err
    assert "heffter embed" not in result.err and "heffter derive" not in result.err


@pytest.mark.parametrize("mark", ["broken=1", "twisted=true"])
def test_a_twist_with_no_rotation_is_not_dropped(command, saved, mark):
    text = f"digraph {{ u->v [current=1] u->v [current=2] v->u [current=3, {mark}] }}"
    assert command("check", saved(text)).status == 2


@pytest.mark.parametrize(
    ("name", "values"),
    [("starred", [0, 1]), ("broken", ["no", "maybe"]), ("twist", [1, 2]), ("vortex", ["", "x"])],
)
def test_an_own_attribute_with_a_name_of_ours_leaves_the_array_as_it_is(name, values, tmp_path):
    rows, graph = heffter.build(4, 3).to_list(), nx.DiGraph()
    for i, j in reversed(np.argwhere([[bool(x) for x in row] for row in rows])):
        graph.add_edge(f"r{i + 1}", f"c{j + 1}", current=rows[i][j])
    for i, data in enumerate((graph.nodes if name == "vortex" else graph.edges).values()):
        data[name] = values[i % 2]
    nx.write_graphml(graph, tmp_path / "a.graphml")
    assert heffter.read_array(tmp_path / "a.graphml").to_list() == rows


def test_a_mesh_with_no_header_or_no_points_is_named(command, saved):
    off = "4 4 6\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n3 0 2 3\n3 0 3 1\n3 1 3 2\n"
    assert "a mesh in OFF" in command("check", saved(off, "a.off")).err
    assert "a mesh in OBJ" in command("check", saved("f 1 2 3\nf 1 3 4\nf 1 4 2\nf 2 4 3\n")).err


@pytest.mark.parametrize("name", ["check", "derive"])
def test_a_mesh_is_named(command, saved, name):
    off = "OFF\n4 4 6\n1 1 1\n1 -1 -1\n-1 1 -1\n-1 -1 1\n3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n"
    for path, kind in (BESIDE / "mesh.obj", "OBJ"), (saved(off), "OFF"):
        result = command(name, path)
        assert result.status == 2 and f"a mesh in {kind}" in result.err
