"""One law: the edges of an array give that array, however they are listed."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import currentgraphs as cg
import heffter
from tests import naive
from tests.support import DATA, arcs_of, graph_from

EDGES = DATA / "edges"
SIZES = [(3, 3, 3, 3), (4, 4, 3, 3), (5, 5, 3, 3), (3, 4, 4, 3), (4, 4, 4, 4), (6, 8, 4, 3)]
HEADINGS = [
    "u",
    "v",
    "c",
    "i",
    "r",
    "j",
    "source",
    "target",
    "row",
    "col",
    "id",
    "name",
    "to",
    "sum",
]
NAMINGS = {
    "rows and columns": lambda x, m: f"r{x + 1}" if x < m else f"c{x - m + 1}",
    "from 0": lambda x, m: str(x),
    "from 1": lambda x, m: str(x + 1),
    "signed": lambda x, m: str(x - 4),
    "letters": lambda x, m: "uvcijrxyzfabde"[x],
    "headings": lambda x, m: HEADINGS[x],
    "numbers and letters": lambda x, m: str(x + 1) if x < m else "abcdefgh"[x - m],
    "long words": lambda x, m: f"vertex_{x}",
    "odd words": lambda x, m: [f"{x}th", f"Z_{x}", f"K#{x}", f"é{x}", f"v.{x}"][x % 5],
}


@cache
def built(size):
    return cg.build_rectangular(*size, modular=True)


def lines_of(rows):
    """What is left of an array once the order of its lines, and their two kinds, are forgotten."""
    across, down = (
        {frozenset(filter(None, x)) for x in y} for y in (rows, zip(*rows, strict=True))
    )
    return across | {frozenset(-x for x in line) for line in down}


@settings(max_examples=200)
@given(
    st.sampled_from(SIZES),
    st.sampled_from(list(NAMINGS)),
    st.sampled_from([" ", "   ", "\t", ",", ", ", ";", "|"]),
    st.sampled_from(["", "# my graph\n", "The edges of my graph\n\n", "source|target|weight\n"]),
    st.sampled_from([0, 0.1, 0.5, 1]),
    st.randoms(use_true_random=True),
)
def test_any_order_names_separator_and_directions(size, naming, separator, top, turned, random):
    graph = built(size)
    names = [NAMINGS[naming](x, size[0]) for x in range(graph.vertex_count)]
    if naming != "rows and columns":
        random.shuffle(names)

    def read(arcs):
        text = "".join(f"{names[u]}|{names[v]}|{x}\n" for u, v, x in arcs)
        return heffter.parse((top + text).replace("|", separator))

    arcs = [(v, u, -x) if random.random() < turned else (u, v, x) for u, v, x in arcs_of(graph)]
    random.shuffle(arcs)
    array = read(arcs)
    assert array == read(arcs_of(graph))
    assert lines_of(array.to_list()) == lines_of(heffter.from_graph(graph).to_list())


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("letters-u-v.txt", "integer H(4;3)"),
        ("like-a-table.txt", "modular H(3;3)"),
        ("shuffled.txt", "integer H(4;3)"),
        ("two-rectangles.graphml", "H(8,12;6,4)"),
    ],
)
def test_samples(command, name, answer):
    result = command("check", EDGES / name)
    assert result.status == 0 and answer in result.out.replace("H(12,8;4,6)", "H(8,12;6,4)")


@pytest.mark.parametrize("name", ["letters-u-v.txt", "like-a-table.txt", "shuffled.txt"])
def test_edges_are_not_taken_for_logs(command, name):
    result = command("derive", EDGES / name)
    assert result.status == 2 and "list of edges" in result.err and "rotation" in result.err


def test_a_group_may_be_given_for_edges_with_no_header():
    assert heffter.read_graph(EDGES / "shuffled.txt", group=25).modulus == 25


def test_each_component_takes_its_sides_from_its_degrees():
    graph = heffter.read_graph(EDGES / "two-rectangles.graphml")
    for shift in range(20):
        moved = [((u + shift) % 20, (v + shift) % 20, x) for u, v, x in arcs_of(graph)]
        array = heffter.from_graph(graph_from(moved))
        size = (8, 12, 6, 4) if array.m == 8 else (12, 8, 4, 6)
        assert naive.judge_cells(array.to_cells().tolist(), size, integer=True)


def test_lines_above_a_header_are_named_or_refused(command, saved):
    first, *rest = (EDGES / "shuffled.txt").read_text().splitlines(keepends=True)
    result = command("check", saved("".join(["Over Z\nfrom to flow\n", first, *rest])))
    assert result.status == 0 and "Skipped line 1" in result.err
    result = command("check", saved("".join([first, "from to flow\n", *rest])))
    assert result.status == 2 and "an edge stands above the header" in result.err


def test_numbered_cells_are_still_cells():
    array = heffter.build(5, 3)
    assert heffter.parse("".join(f"{r} {c} {x}\n" for r, c, x in array.to_cells())) == array


def test_two_lists_are_two_graphs(saved):
    text = (EDGES / "shuffled.txt").read_text()
    assert list(map(bool, heffter.check_file(saved(f"{text}\n{text}")))) == [True, True]
