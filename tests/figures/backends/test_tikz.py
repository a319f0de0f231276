"""TikZ for the graph and grid styles, read back from the code and compiled."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter
from figures.formulas import LETTER_MACROS
from figures.options import FigureOptions
from tests.figures.drawn import scene_of
from tests.figures.layouts.test_ladder_and_ring import named_arcs
from tests.figures.test_formulas import star
from tests.support import CLEAN, DATA, edited, graph_of, rows_of

VORTICES = heffter.read_graph(DATA / "logs" / "split-vortices.txt")


def test_the_graph_style_has_each_arc_from_its_tail_with_its_current():
    graph = cg.build(7, 4)
    code = figures.render(graph, "tikz").decode()
    ends = re.findall(r"\\draw\[inline\] \((\w+)\) .* \((\w+)\) pic", code)
    currents = re.findall(r"\\node\[current, gap\] .* \{(\d+)\};", code)
    arcs = [(u, v, int(x)) for (u, v), x in zip(ends, currents, strict=True)]
    assert sorted(arcs) == named_arcs(graph)


def test_a_circuit_keeps_its_course_with_fewer_points():
    (trail, _) = scene_of(VORTICES, "graph", FigureOptions(circuits=True)).trails
    code = figures.render(VORTICES, "tikz", circuits=True).decode()
    path = re.search(r"\\draw\[circuit 0\](.*?)cycle;", code, re.DOTALL)[1]
    corners = [complex(float(x), float(y)) for x, y in re.findall(r"\((.*?),(.*?)\)", path)]
    line = np.interp(np.arange(0, len(corners) - 1, 0.005), range(len(corners)), corners)
    assert len(corners) < len(trail.points) / 2 and code.count("heading=") == 10
    assert abs(np.array(trail.points)[:-1, None] - line).min(axis=1).max() < 0.3


def test_the_grid_has_each_entry_in_its_cell():
    graph = heffter.to_graph(heffter.build(4, 8, 6, 3))
    code = figures.render(graph, "tikz", "grid").decode()
    found = [[None] * 8 for _ in range(4)]
    for sign, j, i, x in re.findall(r"\\path\[(\w+)=\d+\] \((\d+),(\d+)\).*\$(-?\d+)\$", code):
        found[int(i) - 1][int(j) - 1] = int(x)
        assert sign == ("negative" if int(x) < 0 else "positive")
    assert found == rows_of(graph)


def test_a_grid_has_tikz_only_while_its_numbers_are_shown():
    graph = cg.build(40, 4)
    assert len(figures.grid(graph).axes[0].texts) < graph.arc_count
    with pytest.raises(cg.TooLarge, match=r"numbers are shown.*larger width=.*style='graph'"):
        figures.render(graph, "tikz")
    assert figures.render(graph, "tikz", width=9).count(b"node[entry]") == graph.arc_count
    with pytest.raises(cg.TooLarge, match="limit is 3,000"):
        figures.render(heffter.build(28, 112, 112, 28), "tikz", width=50)


def test_only_a_drawing_in_tex_is_a_document(command):
    figures.save(cg.build(5, 3), "saved.tex")
    assert command("draw", 5, 3, "-o", "drawn.tex", "-o", "drawn.tikz").status == 0
    document = Path("drawn.tex").read_text()
    assert document.startswith("\\documentclass") and Path("drawn.tikz").read_text() in document
    assert command("draw", 5, 3, "--format", "tex", "-o", "-").out == document
    assert Path("saved.tex").read_text() == document
    heffter.write(cg.build(5, 3), "written.tex")
    command("build", 5, 3, "-o", "built.tex")
    command("convert", "built.tex", "converted.tex")
    for name in "written", "built", "converted":
        assert Path(f"{name}.tex").read_text() == heffter.build(5, 3).to_latex()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_a_document_compiles_with_every_kind_of_mark(tmp_path):
    faulty = graph_of(edited(CLEAN, {(1, 2): 12}))
    more = [
        figures.render(cg.Family.read(DATA / "families" / "relative-n.family"), "tikz"),
        figures.render(faulty, "tikz", "grid"),
        figures.render(faulty, "tikz", "graph"),
        figures.render(heffter.read_graph(DATA / "twisted" / "K11-K2.txt"), "tikz"),
        figures.render(cg.CurrentGraph([0], [1], [1], blocks=[0, 1]), "tikz"),
        figures.render(star("x_1'", "\\input", "50%"), "tikz"),
        f"\\tikz\\node{{${''.join(LETTER_MACROS.values())}$}};".encode(),
    ]
    document = figures.render(VORTICES, "tex", circuits=True, width=3)
    end = b"\\end{document}"
    (tmp_path / "a.tex").write_bytes(document.replace(end, b"".join([*more, end])))
    words = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    result = subprocess.run(words, cwd=tmp_path, capture_output=True)
    assert result.returncode == 0 and b"(8 pages" in result.stdout, result.stdout[-1500:]
    assert b"Missing character" not in (tmp_path / "a.log").read_bytes()
