import sys

import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter
from figures.layouts.array_positions import crossing_count
from figures.layouts.graphviz_positions import ENGINES
from figures.options import FigureOptions
from figures.styles import choose_style
from tests.figures.drawn import Drawn, centre
from tests.figures.layouts.test_ladder_and_ring import named_arcs
from tests.support import DATA, graph_from, rows_of

WHEEL = cg.read_graphml(DATA / "other" / "wheel.graphml")


@pytest.mark.parametrize("size", [(12, 5), (7, 5), (5, 3)])
def test_the_graph_style_reads_as_the_graph(size):
    graph = cg.build(*size)
    drawn = Drawn(figures.graph(graph))
    assert sorted(drawn.arcs(set(graph.labels()))) == named_arcs(graph)
    assert drawn.overlapping_texts() == drawn.clipped_texts() == []


@pytest.mark.parametrize("n", [12, 15, 16])
def test_no_name_touches_a_line_in_a_block_picture(n):
    graph = cg.build(n, 5, method="expansion")
    assert set(Drawn(figures.draw(graph)).texts_on_lines()) & set(graph.labels()) == set()


def test_each_block_is_a_cluster_of_its_own_vertices(tmp_path):
    cg.write_graphml(cg.build(12, 5), tmp_path / "h.graphml")
    graph = cg.read_graphml(tmp_path / "h.graphml")
    drawn = Drawn(figures.draw(graph))
    clusters = [
        {text for text, box in drawn.texts if text[0] in "rc" and path.contains_point(box.p0)}
        for path in drawn.paths("clusters")
    ]
    assert clusters == [{f"{x}{3 * b + i}" for x in "rc" for i in (1, 2, 3)} for b in range(4)]
    assert figures.render(graph, "dot").count(b"subgraph cluster_") == 4


@pytest.mark.parametrize("engine", ENGINES)
def test_every_engine_copes_with_loops_parallel_arcs_and_pieces(engine, capfd):
    graph = graph_from([(0, 0, 1), (0, 1, 2), (1, 0, 3), (2, 3, 4)], names=list("uvwxy"))
    drawn = Drawn(figures.graph(graph, layout=engine))
    assert sorted(drawn.arcs(set("uvwxy"))) == named_arcs(graph) and capfd.readouterr().err == ""


def test_without_pygraphviz_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(cg.MissingDependency, match="pip install"):
        figures.graph(WHEEL)
    assert WHEEL._repr_svg_() is None and b"<svg" in figures.render(cg.build(5, 3), "svg")


def test_the_grid_has_each_entry_in_its_cell():
    graph = cg.build(28, 13)
    drawn = Drawn(figures.grid(graph))
    entries = [(t, centre(box)) for t, box in drawn.texts[-graph.arc_count :]]
    first, last = entries[0][1], min(at.imag for _, at in entries)
    step = (first.imag - last) / 27
    found = [[None] * 28 for _ in range(28)]
    for text, at in entries:
        offset = (at - first) / step
        found[round(-offset.imag)][round(offset.real)] = int(text.replace("−", "-"))
    assert found == rows_of(graph) and drawn.overlapping_texts() == []
    assert drawn.ax.texts[-1].get_size() >= 6


def test_a_constructions_blocks_are_outlined_alike_in_matplotlib_and_tikz():
    graph = cg.build(12, 9, method="boosters")
    drawn = Drawn(figures.grid(graph))
    numbers = [centre(box) for _, box in drawn.texts[-graph.arc_count :]]
    held = [
        sum(path.contains_point((at.real, at.imag)) for at in numbers)
        for path in drawn.paths("blocks-black")
    ]
    assert sorted(held) == [4] * 3 + [16] * 6
    code = figures.render(graph, "tikz")
    assert code.count(b"draw[block black]") == 9 and b"black] (8,4) rectangle (12,8)" in code


@pytest.mark.parametrize("format", ["svg", "tikz"])
def test_small_numbers_get_a_note(format, caplog):
    figures.render(cg.build(12, 9), format, width=3.4)
    assert caplog.text == ""
    figures.render(cg.build(12, 9), format, width=2.1)
    assert "the numbers are 5." in caplog.text


def test_a_large_grid_shows_where_the_cells_are():
    graph = cg.build(1000, 501)
    figure = figures.grid(graph)
    filled = (np.array(figure.axes[0].images[1].get_array())[..., :3] < 1).any(axis=2)
    assert filled.shape == (250, 250) and filled[10, 10:135].all() and not filled[10, 137:].any()
    assert Drawn(figure).overlapping_texts() == []


def test_the_colours_keep_their_order_in_greyscale():
    (bar,) = np.array(figures.grid(cg.build(4, 4)).axes[0].images[0].get_array())
    grey = bar[np.linspace(0, len(bar) - 1, 40).astype(int), :3] @ [0.299, 0.587, 0.114]
    assert (np.diff(grey) > 0).all() and grey[20] - grey[19] > 0.15 and grey[-1] < 0.9


@pytest.mark.parametrize(
    ("graph", "style"),
    [
        (cg.build(101, 3), "ladder"),
        (cg.build(12, 5), "graph"),
        (WHEEL, "graph"),
        (cg.build(10, 4), "graph"),
        (cg.build_rectangular(4, 8, 6, 3), "graph"),
        (cg.build(7, 5), "grid"),
        (cg.build(6, 6), "grid"),
        (cg.build(28, 13), "grid"),
        (cg.build(5000, 3), "grid"),
    ],
)
def test_a_fitting_style_is_chosen(graph, style):
    assert choose_style(graph, None, FigureOptions()) == style


def test_a_full_array_has_a_crossing_for_each_two_rows_and_two_columns():
    assert crossing_count(cg.build_rectangular(4, 6, 6, 4)) == 6 * 15


@pytest.mark.parametrize("style", ["ladder", "ring", "graph"])
def test_past_its_limit_a_style_suggests_the_grid(style):
    with pytest.raises(cg.TooLarge, match="style='grid'"):
        figures.draw(cg.build(1001, 3), style)


def touching(drawn):
    """The texts that meet a line other than the one that they interrupt, or an arrowhead."""
    lines = [np.interp(np.linspace(0, 40, 600), range(41), line) for line in drawn.lines()]
    found = []
    tips = np.concatenate([head.vertices[:4] @ [1, 1j] for head in drawn.paths("arrowheads")])
    for number, (text, box) in enumerate(drawn.texts):
        others = np.concatenate([tips, *(x for i, x in enumerate(lines) if i != number)])
        inside = (box.x0 < others.real) & (others.real < box.x1)
        if (inside & (box.y0 < others.imag) & (others.imag < box.y1)).any():
            found.append(text)
    return found


@pytest.mark.parametrize(
    "size",
    [(7, 4), (8, 5), (4, 8, 6, 3), (3, 4, 4, 3), (11, 5), (12, 5), (8, 4, 4, 8), (6, 10, 10, 6)],
)
def test_up_to_60_arcs_no_label_touches_anything(size):
    drawn = Drawn(figures.graph(heffter.build(*size)))
    assert drawn.overlapping_texts() == touching(drawn) == []


def test_a_crowded_picture_is_seen_to_be_so(monkeypatch):
    monkeypatch.setattr("figures.layouts.graph._SPACINGS", (20,))
    monkeypatch.setattr("figures.layouts.graph._WIDER_SPACINGS", ())
    assert touching(Drawn(figures.graph(cg.build(7, 4))))


def test_an_array_is_laid_out_in_its_own_order():
    places = np.array([centre(box) for box in Drawn(figures.graph(cg.build(7, 4))).vertices])
    clockwise = np.argsort((np.pi / 2 + 0.01 - np.angle(places - places.mean())) % (2 * np.pi))
    assert clockwise.tolist() == [vertex for i in range(7) for vertex in (i, 7 + i)]
    drawn = Drawn(figures.graph(heffter.build(4, 8, 6, 3)))
    rows, columns = np.split(np.array([centre(box) for box in drawn.vertices]), [4])
    assert rows.real.max() < columns.real.min() and np.ptp(rows.real) < 1
    assert (np.diff(rows.imag) < 0).all() and (np.diff(columns.imag) < 0).all()
