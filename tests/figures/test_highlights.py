"""Just the named arcs are stressed, as read from the scene, and every format draws them."""

import re
import shutil
import subprocess

import networkx as nx
import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter
from currentgraphs.families.family import shipped
from figures.drawing import Picture
from figures.options import FigureOptions
from figures.scene import PENS
from tests.figures.drawn import Drawn
from tests.support import DATA, graph_from

ARRAY = heffter.build(5, 3)
GRAPH, ROWS = heffter.to_graph(ARRAY), ARRAY.to_list()
ROW_3 = {abs(x) for x in ROWS[2] if x}
CYCLE = nx.find_cycle(GRAPH.to_networkx())
MOBIUS = shipped("mobius")


def scene(subject, style, highlight, **options):
    return Picture(subject, style, FigureOptions(highlight=highlight, **options)).scene


def stressed_labels(page, number=1):
    arcs = [x for x in page.strokes if x.label]
    assert all(x.label.emphasis == x.emphasis for x in arcs)
    return {str(x.label.text) for x in arcs if number in x.emphasis}


def currents(page, number=1):
    return set(map(int, stressed_labels(page, number)))


@pytest.mark.parametrize(
    ("highlight", "expected"),
    [
        ("transversal", {1, 2, 3, 4, 5}),
        (ARRAY.primary_transversal, {1, 2, 3, 4, 5}),
        (np.array(ARRAY.primary_transversal), {1, 2, 3, 4, 5}),
        ("r3", ROW_3),
        ("vertex:r3", ROW_3),
        ("5, 7..9", {5, 7, 8, 9}),
        ("r3,15", ROW_3 | {15}),
        (5, {5}),
        ([5, 7], {5, 7}),
        ([range(7, 10)], {7, 8, 9}),
        ((0, 1), {abs(ROWS[0][1])}),
        (("c2", "r1"), {abs(ROWS[0][1])}),
        ([CYCLE], {GRAPH.to_networkx().edges[edge]["current"] for edge in CYCLE}),
        (None, set()),
    ],
)
def test_just_the_named_arcs_are_stressed(highlight, expected):
    page = scene(GRAPH, "ladder", highlight)
    assert currents(page) == expected and not currents(page, 2)


@pytest.mark.parametrize("style", ["ladder", "ring", "graph"])
def test_each_set_keeps_its_arcs_even_where_two_meet(style):
    page = scene(GRAPH, style, ["transversal", "r3"])
    assert currents(page, 1) == {1, 2, 3, 4, 5} and currents(page, 2) == ROW_3
    assert [x.key for x in page.markers if x.emphasis] == ["r3"]
    assert [x.text for x in page.texts if x.emphasis] == ["r3"]
    (both,) = (x for x in page.strokes if len(x.emphasis) == 2)
    assert [number for _, number in both.lines] == [1, 2] and len(dict(both.lines)) == 2


@pytest.mark.parametrize("n", [4, 5])
def test_an_arc_is_stressed_on_both_sides_of_a_wrap(n):
    graph, wrapped = cg.build(n, 3), 0
    for u, v, current in graph.to_networkx().edges(data="current"):
        page = scene(graph, "ladder", current, rungs_per_strip=2)
        names = {x.at: x.key for x in page.markers}
        pieces = [x for x in page.strokes if x.emphasis]
        assert sorted(names[p] for x in pieces for p in x.points if p in names) == sorted([u, v])
        wrapped += len(pieces) - 1
    assert wrapped == 2 * -(-n // 2)


def test_a_grid_frames_just_the_named_cells():
    array = heffter.build(12, 7)
    page = scene(heffter.to_graph(array), "grid", ["1..12", "r3", "c9,20..60"])
    places = figures.positions(array, "grid")

    def framed(number):
        boxes = [x.box for x in page.frames if x.number == number]
        return {
            (i, j)
            for i, j in np.ndindex(12, 12)
            for x0, y0, x1, y1 in boxes
            if x0 < places[f"c{j + 1}"][0] < x1 and y0 < places[f"r{i + 1}"][1] < y1
        }

    filled = {(i, j): abs(x) for i, j, x in array.to_cells().tolist()}
    assert framed(1) == {cell for cell, x in filled.items() if x <= 12}
    assert framed(2) == {(i, j) for i, j in filled if i == 2}
    assert framed(3) == {cell for cell, x in filled.items() if cell[1] == 8 or 20 <= x <= 60}


def test_a_huge_set_in_a_huge_grid_has_few_frames():
    assert 0 < len(scene(cg.build(400, 100), "grid", "1..30000").frames) < 500


def test_a_bare_number_is_a_current_and_a_key_picks_a_parallel_arc():
    graph = graph_from([(0, 1, 1), (0, 1, 2), (1, 2, 3), (2, 0, 4)])
    for highlight, expected in [
        ("3", {3}),
        ("vertex:3", {3, 4}),
        (("1", "2"), {1, 2}),
        ([("1", "2", 1, "forward")], {2}),
    ]:
        assert currents(scene(graph, "graph", highlight)) == expected


def test_a_general_ladder_is_stressed_by_its_labels():
    page = scene(MOBIUS, "ladder", ["transversal", "r_{2m-1}", "8m + 2,1"])
    rungs = [x for x in page.strokes if x.points[0].real == x.points[1].real]
    assert [x for x in page.strokes if 1 in x.emphasis] == rungs
    # The arc that leaves c4 goes into the dots, and is not the one that reaches this row.
    assert stressed_labels(page, 2) == {"7m+3", "2m+2"}
    assert sum(x.style == "stub" and 2 in x.emphasis for x in page.strokes) == 2
    assert stressed_labels(page, 3) == {"8m+2", "1"}
    with pytest.raises(cg.BadArgument, match=r"no current 3 .* at="):
        scene(MOBIUS, "ladder", "1..3")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("5 3 --highlight 16", "no current 16"),
        ("5 3 --highlight 14..999999999999999999", "no current 16"),
        ("5 3 --highlight 9..7", "lowest first"),
        ("5 3 --highlight -4", "absolute currents"),
        ("5 3 --highlight r6", "no vertex 'r6'"),
        ("5 3 --highlight vertex:5", "a vertex such as 'vertex:r1'"),
        ("5 3 --highlight 1,,2", "no vertex ''"),
        ("4 8 6 3 --highlight transversal", "no primary transversal"),
        (f"{DATA / 'other' / 'wheel.graphml'} --highlight transversal", "Only an array"),
        ("5 3" + " --highlight 1" * 5, "up to 4 sets"),
    ],
)
def test_what_is_not_in_the_graph_exits_2(command, tmp_path, words, message):
    result = command("draw", *words.split(), "-o", "a.tikz")
    assert result.status == 2 and message in result.err and not (tmp_path / "a.tikz").exists()


@pytest.mark.parametrize("highlight", [(0, 2), (-1, 0), (0, 9), ("r1", "r2"), [None], 1.5, True])
def test_python_names_nothing_else(highlight):
    with pytest.raises(cg.BadArgument, match="highlight"):
        figures.render(GRAPH, "tikz", highlight=highlight)


FOUR = ["1", "2", "3", "4"]


def test_four_sets_differ_in_stroke_as_well_as_in_colour():
    assert len({x.colour for x in PENS}) == len({(x.dashes, x.core) for x in PENS}) == 4
    svg = figures.render(GRAPH, "svg", highlight=FOUR).decode()
    for pen in PENS:
        ink = pen.colour.lower()
        (line,) = re.findall(rf'style="[^"]*stroke: {ink}[^"]*"', svg)
        assert ("dasharray" in line) == bool(pen.dashes)
        assert svg.count(f"fill: {ink}") == 2  # the arrowhead and the label


def test_dot_keeps_the_graph_and_gives_each_set_its_own_line(saved):
    dot = figures.render(GRAPH, "dot", highlight=FOUR, monochrome=True, font="sans")
    lines = re.findall(r'label="(\d+)", (color=.*), fontname', dot.decode())
    assert sorted(x for x, _ in lines) == FOUR and len({x for _, x in lines}) == 4
    assert heffter.read_graph(saved(dot, "a.dot")) == GRAPH


def test_bold_labels_touch_nothing():
    drawn = Drawn(figures.ladder(cg.build(13, 3), highlight=["1..39", "r3"], font="sans"))
    assert drawn.overlapping_texts() == drawn.texts_on_lines() == drawn.clipped_texts() == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX")
def test_tikz_names_a_style_for_each_set_and_compiles(tmp_path):
    options = {"highlight": ["1", "2", "r3", "c3"], "font": "sans", "title": "$5 ≤ x²"}
    codes = [figures.render(GRAPH, "tikz", x, **options).decode() for x in ("ring", "grid")]
    assert all(f"highlight {k}/.style" in code for code in codes for k in range(1, 5))
    assert "highlight" not in figures.render(GRAPH, "tikz").decode()
    start = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "a.tex").write_text("\n".join([start, *codes, r"\end{document}"]), "utf-8")
    subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, capture_output=True, check=True
    )
