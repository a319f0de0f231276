"""Pictures without faults, colour or serifs; the user's own axes; threads and limits."""

import io
import re
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

import currentgraphs as cg
import figures
import heffter
from figures import drawing
from figures.backends import matplotlib_grid
from figures.layouts.graphviz_positions import graphviz_positions
from tests.figures.drawn import Drawn, as_read, centre
from tests.figures.test_highlights import GRAPH, MOBIUS, ROWS, scene
from tests.support import DATA, edited, graph_of

BOOSTER = heffter.read_graph(DATA / "figures" / "booster.csv")
FAULTY = graph_of(edited(ROWS, {(0, 0): 1}))
CASCADE = heffter.read_graph(DATA / "logs" / "K7.txt")


def test_a_booster_has_its_sums_as_plain_numbers():
    page = scene(BOOSTER, "grid", None, faults=False, monochrome=True, vertex_labels=False)
    assert [x.text for x in page.texts] == ["4", "−4", "−4", "4"] * 2 and not page.markers
    assert {x.style for x in page.texts} == {"current"}


@pytest.mark.parametrize("style", ["ladder", "ring", "graph", "grid"])
def test_no_faults_leaves_no_ring_box_or_legend(style):
    def marks(faults):
        page = scene(FAULTY, style, None, faults=faults)
        boxed = [x for x in page.labels if x.style in ("sum", "bad current")]
        words = [x for x in page.texts if re.search("Kirchhoff|repeated|missing", x.text)]
        return list(map(bool, [[x for x in page.markers if x.faulty], boxed, words]))

    assert marks(True) == [True] * 3 and marks(False) == [False] * 3
    texts = [x.text for x in scene(FAULTY, style, None, faults=False).texts]
    assert texts.count("5" if style == "grid" else "Σ = 5") >= 2


def pixels(png):
    return imread(io.BytesIO(png))[..., :3]


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (FAULTY, {"style": "ladder"}),
        (FAULTY, {"style": "grid"}),
        (CASCADE, {"circuits": True}),
        (cg.build(60, 4), {"style": "grid"}),
    ],
)
def test_monochrome_has_no_colour(graph, options):
    def is_grey(monochrome):
        png = figures.render(
            graph, "png", width=1.5, highlight="1", monochrome=monochrome, **options
        )
        return not np.ptp(pixels(png), axis=2).any()

    assert is_grey(True) and not is_grey(False)
    if graph.arc_count < 100:
        tikz = figures.render(graph, "tikz", highlight="1", monochrome=True, **options).decode()
        colours = re.findall(r"red,(\d+);green,(\d+);blue,(\d+)", tikz)
        assert colours and all(len(set(x)) == 1 for x in colours)


def test_a_monochrome_grid_is_black_numbers_on_white():
    drawn = Drawn(figures.grid(GRAPH, monochrome=True, vertex_labels=False))
    assert (drawn.layer("cells").get_facecolor() == 1).all() and not drawn.ax.images
    assert [x.get_color() for x in drawn.ax.texts] == ["black"] * 15


@pytest.mark.parametrize(
    ("subject", "style"), [(FAULTY, "ladder"), (FAULTY, "grid"), (CASCADE, None)]
)
def test_sans_reaches_every_label(subject, style):
    options = {"font": "sans", "title": "A title", "highlight": "1"}
    pdf = figures.render(subject, "pdf", style, **options)
    fonts = re.findall(rb"/BaseFont /(?:\w+\+)?(\w+)", pdf)
    assert set(fonts) == {b"DejaVuSans"}
    tikz = figures.render(subject, "tikz", style, **options).decode()
    assert tikz.count(r"\selectfont") == tikz.count(r"\selectfont\sffamily") > 0
    assert tikz.count("$") == 2 * tikz.count(r"$\mathsf{")
    with pytest.raises(cg.BadArgument, match="serif or sans, not 'comic'"):
        figures.draw(subject, font="comic")


def axes(width, height):
    return Figure(figsize=(width, height)).add_axes((0, 0, 1, 1))


def test_a_ladder_rewraps_to_the_users_axes_and_small_text_gets_its_note(caplog):
    figures.ladder(cg.build(13, 3), ax := axes(3.4, 4))
    sizes = [x.get_fontsize() for x in ax.texts if x.get_text().isdigit()]
    assert min(sizes) == pytest.approx(9, abs=0.1) and not caplog.text
    figures.ladder(cg.build(13, 3), axes(3.4, 0.6))
    assert "small for print" in caplog.text


@pytest.mark.parametrize("style", ["ladder", "ring", "graph"])
@pytest.mark.parametrize("size", [None, (2.5, 3)])
def test_positions_are_where_the_vertices_are_drawn(style, size):
    ax = size and axes(*size)
    drawn = Drawn(figures.draw(GRAPH, style, ax=ax))
    if ax:
        ax.set_position((0, 0, 0.5, 1))  # as a later tight_layout might
    places = figures.positions(GRAPH, style, ax=ax)
    shapes = [centre(path.get_extents()) for path in drawn.layer("vertices").get_paths()]
    names = {as_read(x): complex(*x.get_position()) for x in drawn.ax.texts}
    assert set(places) == set(GRAPH.to_networkx())
    for name, place in places.items():
        assert complex(*place) == pytest.approx(min(shapes, key=lambda x: abs(x - names[name])))


def test_a_family_has_positions_only_at_a_value():
    assert len(figures.positions(MOBIUS, at={"m": 2})) == 18
    with pytest.raises(cg.BadArgument, match="at="):
        figures.positions(MOBIUS)


def test_the_general_ladders_rungs_are_distinct_from_the_value_in_its_caption():
    texts = scene(MOBIUS, "ladder", None).texts
    (least,) = (int(x.text[-1]) for x in texts if "as shown" in x.text)
    rows = [x.text.strip("r_{}").replace("m", "*m") for x in texts if re.match("r[_0-9]", x.text)]
    counts = [len({eval(x, {"m": m}) for x in rows}) for m in (least - 1, least, least + 1)]
    assert counts[0] < counts[1] == counts[2] == len(rows)


def test_four_threads_give_the_same_bytes_and_leave_the_settings():
    def rendered(format):
        return figures.render(cg.build(4, 3), format)

    formats = ["pdf", "svg", "pdf", "png"] * 2
    alone = {format: rendered(format) for format in set(formats)}
    before = dict(dict.items(matplotlib.rcParams))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(rendered, formats)) == [alone[x] for x in formats]
    assert dict(dict.items(matplotlib.rcParams)) == before


def test_fdp_gives_one_layout():
    assert len({graphviz_positions(cg.build(13, 3), "fdp").tobytes() for _ in range(4)}) == 1


def test_a_large_circo_circle_keeps_neighbours_near():
    graph = cg.build(44, 3)
    places = graphviz_positions(graph, "circo")
    assert np.ptp(abs(places)) < 1e-6 and abs(places[graph.tail] - places[graph.head]).max() < 5


def test_a_graph_is_laid_out_once_for_all_its_files(command, monkeypatch):
    calls = []
    for name in "graphviz_positions", "graph_scene":
        work = getattr(drawing, name)
        monkeypatch.setattr(drawing, name, lambda *x, f=work: calls.append(f) or f(*x))
    files = ["-o", "a.tikz", "-o", "a.tex", "-o", "a.dot"]
    assert command("draw", 4, 3, "--layout", "circo", *files).status == 0
    assert len(calls) == len(set(calls)) == 2


def test_too_many_pixels_are_refused_before_any_drawing(command, monkeypatch, tmp_path):
    monkeypatch.delattr(drawing.Picture, "figure")
    result = command(
        "draw", 200, 7, "--style", "grid", "--width", 100, "-o", "w.pdf", "-o", "w.png"
    )
    assert result.status == 2 and "limit is 40,000,000" in result.err and "--width" in result.err
    assert not list(tmp_path.iterdir())


def test_repeating_pixels_gives_the_picture_that_matplotlib_would(monkeypatch):
    def picture():
        return pixels(figures.render(cg.build(40, 20), "png", "grid", width=2))

    resampled = picture()
    monkeypatch.setattr(matplotlib_grid, "_MOST_RESAMPLED", 0)
    # They may differ by a pixel at the edge of a cell.
    assert (abs(picture() - resampled).max(axis=2) > 0.02).mean() < 0.05


def test_an_unasked_grid_gets_a_note(command):
    assert "--style graph" in command("draw", 8, 5, "-o", "a.tikz").err
    assert command("draw", 8, 5, "--style", "grid", "-o", "a.tikz").err == ""
    assert command("draw", 4, 3, "-o", "a.tikz").err == ""


def test_a_plain_picture_has_no_note_about_variants(command):
    call = "draw", str(DATA / "figures" / "booster.csv"), "--style", "grid", "-o", "a.tikz"
    assert "--non-zero-sum" in command(*call).err
    assert command(*call, "--no-faults").err == ""
