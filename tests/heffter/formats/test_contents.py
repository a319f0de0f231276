"""One embedding, written in each container, derives the same surface."""

import csv
import io
import json
from collections import Counter

import networkx as nx
import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import currentgraphs as cg
import heffter
from tests.support import CLEAN, DATA, edited

VERDICTS = DATA / "verdicts"
WORDS = ["alice", "Bob", "carol", "K", "Z", "v10", "1st", "the", "north_pole"]
NAMINGS = {
    "from 0": lambda x: x,
    "from 1": lambda x: x + 1,
    "in tens": lambda x: 10 * x + 10,
    "letters": "abcdefghi".__getitem__,
    "numbers and letters": lambda x: x if x < 2 else "abcdefghi"[x],
    "words": WORDS.__getitem__,
    "words for nothing": ["ann", "nil", "Na", "none", "bo", "cy", "di", "ed", "null"].__getitem__,
    "signed": lambda x: x - 3,
}


def lines(rows, separator, before="", after=""):
    return "".join(f"{before}{separator.join(map(str, row))}{after}\n" for row in rows)


def labelled(table):
    return [[x, *around] for x, around in table.items()]


def padded(rows, filler):
    return [row + [filler] * (max(map(len, rows)) - len(row)) for row in rows]


def quoted_csv(table):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([["vertex", "around"], *labelled(table)])
    return text.getvalue()


def workbook(table):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["A rotation system"], *labelled(table)]:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


def npy(table):
    data = io.BytesIO()
    np.save(data, np.array(padded(list(table.values()), min(table) - 1)))
    return data.getvalue()


def planar_code(table):
    first = min(table)
    return bytes([len(table), *(y - first + 1 for x in table.values() for y in [*x, first - 1])])


def in_one_cell(table):
    return [[x, " ".join(map(str, around))] for x, around in table.items()]


CONTAINERS = {
    "text": lambda t: lines(in_one_cell(t), ": "),
    "a page": lambda t: f"Symmetry group Z_2 x Z_2\n{lines(in_one_cell(t), '. ')}\n12\n",
    "bare labels": lambda t: lines(labelled(t), " "),
    "csv": lambda t: lines(padded(labelled(t), ""), ","),
    "quoted csv": quoted_csv,
    "markdown": lambda t: "| v | rotation |\n|--|--|\n" + lines(in_one_cell(t), " | ", "| ", " |"),
    "latex": lambda t: (
        "\\begin{tabular}{r|l}\n" + lines(labelled(t), " & ", "", r" \\") + "\\end{tabular}"
    ),
    "dict": repr,
    "json": lambda t: json.dumps({"genus": 0, "rotation": t}, indent=1),
    "workbook": workbook,
}
# These leave the vertex to the place of its row.
NUMBERED_CONTAINERS = {
    "list": lambda t: repr(list(t.values())),
    "gap": lambda t: "rot := [\n" + ",\n".join(map(str, t.values())) + " ];",
    "json list": lambda t: json.dumps({"rotation_system": list(t.values())}),
    "rows": lambda t: f"{len(t)} {sum(map(len, t.values())) // 2}\n" + lines(t.values(), " "),
    "pandas": lambda t: lines(
        padded(
            [["", *range(max(map(len, t.values())))], *labelled(dict(enumerate(t.values())))], ""
        ),
        ",",
    ),
    "npy": npy,
    "planar_code": planar_code,
}


@st.composite
def rotation_systems(draw):
    n = draw(st.integers(4, 9))
    graph = nx.cycle_graph(n)
    graph.add_edges_from(draw(st.sets(st.sampled_from(list(nx.non_edges(graph))))))
    return {x: draw(st.permutations(sorted(graph[x]))) for x in range(n)}


def face_sizes(table):
    darts, sizes = {(x, y) for x in table for y in table[x]}, Counter()
    while darts:
        (x, y), size = min(darts), 0
        while (x, y) in darts:
            darts.remove((x, y))
            x, y, size = y, table[y][table[y].index(x) - 1], size + 1
        sizes[size] += 1
    return sizes


@settings(max_examples=30)
@given(rotation_systems(), st.sampled_from(list(NAMINGS)))
def test_every_container_gives_the_same_surface(tmp_path_factory, table, naming):
    name, path = NAMINGS[naming], tmp_path_factory.getbasetemp() / "embedding"
    named = {name(x): list(map(name, around)) for x, around in table.items()}
    containers = CONTAINERS | (NUMBERED_CONTAINERS if naming.startswith("from") else {})
    for container, write in containers.items():
        content = write(named)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        found = cg.derive(heffter.read_graph(path))
        assert (found.vertices, found.faces) == (len(table), face_sizes(table)), container


@pytest.mark.parametrize("container", ["csv", "markdown", "workbook", "dict"])
def test_logs_are_read_from_a_container_too(command, saved, container):
    logs = cg.derive(heffter.read_graph(DATA / "logs" / "K17-K2.txt")).logs
    content = CONTAINERS[container](dict(enumerate(logs)))
    assert "K_17 - K_2 triangulates" in command("check", saved(content), "--group", 15).out


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_mistyped_table_is_a_faulty_table_in_every_container(command, saved, container):
    table = {x: [(x + a) % 7 for a in (1, 3, 2, 6, 4, 5)] for x in range(7)}
    table[3][0] = 6
    result = command("check", saved(CONTAINERS[container](table)))
    assert result.status == 1 and "the line of 3 lists 6 twice" in result.out


@pytest.mark.parametrize(
    "path",
    [x for x in sorted(VERDICTS.glob("*.*.*")) if "H4_3" not in x.name],
    ids=lambda x: x.name,
)
def test_samples(command, path):
    answer = path.name.split(".")[1]
    record = json.loads(command("derive", path, "--json").out)
    assert record["genus"] == (1 if answer == "K7" else int(answer[-1]))
    assert answer != "K7" or (record["name"], record["is_triangulation"]) == ("K_7", True)
    assert command("check", path).status == 0


@pytest.mark.parametrize("container", ["csv", "dict", "workbook", "commas"])
def test_a_name_may_have_a_space(command, saved, container):
    a, b, c, d = "New York", "Paris", "San Jose", "Oslo"
    table = {a: [b, c, d], b: [a, d, c], c: [a, b, d], d: [a, c, b]}
    text = lines([[x, ", ".join(around)] for x, around in table.items()], ": ")
    content = text if container == "commas" else CONTAINERS[container](table)
    assert "K_4 triangulates" in command("check", saved(content)).out


def test_a_line_of_letters_is_part_of_its_table(command, saved):
    path = VERDICTS / "letters-line.genus1.txt"
    assert command("check", path, "--triangulation").status == 1
    slip = command("check", saved(path.read_text().replace("f: a b c d e", "f: a b c d")))
    assert slip.status == 1 and "that of f does not list e" in slip.out


@pytest.mark.parametrize(
    "text",
    [
        "Z_7\n(2.1)  [0]. 1 3 2 6 4 5\n",
        "Z_7\n1 3 2 6 4 5   (12)\n",
        "Z_7\n1 3 2\n6 4 5\n",
        "Z_7\n[0]. 1 3 2 6 4\n5\n\n17\n",
        "Z_7\n[0]. 1 3 2\n\n- 4 -\n\n6 4 5\n",
        "Z_7\n[0]. 1 3 2 6 4 5\n2\n",
        "Z_7\n[0]. 1 3 2 6 4 (5)\n",
        "Z_7\n[0]. 1 3 2 6 4\n\n12\n\n5\n",
        "Z_7\n[0]. 1 3 2 6 4 5   (A.1)\n",
        "Z_7\n[0]. 1 3 2 6 4 5   (3')\n",
        "Z_7\n[[1, 3, 2,\n  6, 4, 5]]\n",
    ],
)
def test_a_log_on_a_page(command, saved, text):
    assert command("convert", saved(text), "-").out == "Z_7\n[0]. 1 3 2 6 4 5\n"


def test_a_number_that_may_be_a_dead_end_is_not_guessed_at(command, saved):
    result = command("check", saved("Z_8\n[0]. 1 3 2 7 5 6   (4)\n"))
    assert result.status == 2 and "may be a current" in result.err


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("1 2 4\n2 3 5\n3 4 6\n4 5 7\n5 6 1\n6 7 2\n7 1 3\n", "list of faces or blocks"),
        (lines(nx.petersen_graph().edges, ","), "edges with no currents"),
        (lines(nx.to_numpy_array(nx.petersen_graph(), dtype=int), ","), "adjacency matrix"),
        ("0,1,2,-3\n-1,0,5,-4\n-2,-5,0,6\n3,4,-6,0\n", "adjacency matrix"),
        ((VERDICTS / "double-edge.pc").read_bytes(), "multigraph, with 2 edges between 0 and 1"),
        ("0: 1 0 0 2\n1: 2 0\n2: 0 1\n", "multigraph, with a loop at 0"),
        ("7 bdcgef,cedafg,dfebga,egfcab,fagdbc,gbaecd,acbfde\n", "plantri's ASCII"),
        (lines(nx.cycle_graph(6).edges, " "), "edges with no currents"),
        ("1,1,1,0,0,0\n1,0,0,1,1,0\n0,1,0,1,0,1\n0,0,1,0,1,1\n", "another of its matrices"),
        ("2 -1 0 -1\n-1 2 -1 0\n0 -1 2 -1\n-1 0 -1 2\n", "another of its matrices"),
        ("[[2, 2, 3], [1, 3, 1], [1, 2]]", "multigraph, with 2 edges between 1 and 2"),
        ("1 3 2 -1 -3 -2\n", "a log, and no array. Add the line Z_7"),
    ],
    ids=range(12),
)
def test_data_that_is_no_array_is_named(command, saved, content, kind):
    result = command("check", saved(content))
    assert result.status == 2 and kind in result.out + result.err


@pytest.mark.parametrize(
    "rows",
    [
        [[abs(x or 0) for x in row] for row in CLEAN],
        [[(x or 0) % 31 for x in row] for row in edited(CLEAN, {(0, 0): 1, (1, 1): 2})],
        [[1] * 4] * 4,
        [[1, 2, 3], [2, 3, 1], [3, 1, 2]],
    ],
)
def test_a_mistyped_array_is_still_invalid(command, saved, rows):
    for text in lines(rows, ","), lines(rows, " "), repr(rows):
        result = command("check", saved(text))
        assert result.status == 1 and " array with " in result.out


def test_a_document_may_hold_an_array_and_tables_of_which_one_is_faulty(command, saved):
    table = {x: [(x + a) % 5 for a in (1, 2, 4, 3)] for x in range(5)}
    parts = [CONTAINERS["markdown"](x) for x in (table | {0: [1, 2, 4]}, table)]
    result = command("check", saved("\n".join([*parts, heffter.build(4, 3).to_text("markdown")])))
    assert result.status == 1 and "2 of 3" in result.out


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("0: 1 2\n1: 2 0\n2: 0 1\n", 0),
        ("10: 20 30\n20: 30 10\n30: 10 20\n", 2),
        ("Paris: Rome Oslo\nRome: Oslo Paris\nOslo: Paris Rome\n", 2),
        ("Z_7 by me\n[0]. 1 3 2 6 4 5\n", 2),
    ],
)
def test_names_and_words_are_not_lost_to_logs(command, saved, text, status):
    path = saved(text)
    assert command("convert", path, path).status == status
    assert (path.read_text() == text) == (status == 2)


def test_an_instruction_in_graphml_is_not_lost(command, saved):
    text = command("build", 4, 3, "--format", "graphml").out.replace("<graph ", "<?a b?><graph ")
    path = saved(text, "a.graphml")
    assert command("convert", path, path).status == 2 and path.read_text() == text


@pytest.mark.parametrize("container", CONTAINERS)
def test_each_rotation_may_end_as_it_starts(command, saved, container):
    table = {x: [(x + a) % 7 for a in (1, 3, 2, 6, 4, 5, 1)] for x in range(7)}
    assert "K_7 triangulates" in command("check", saved(CONTAINERS[container](table))).out
