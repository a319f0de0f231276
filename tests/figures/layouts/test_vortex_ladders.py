"""Current graphs with vortices as flat ladders. The logs are read back from each picture."""

import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest

import currentgraphs as cg
import figures
from currentgraphs.families.family import least_values, shipped
from currentgraphs.surfaces.instances import SurfaceInstance
from figures.drawing import Picture
from figures.options import FigureOptions
from figures.styles import choose_style
from tests.figures.drawn import Drawn, scene_of
from tests.figures.ladder_reader import Reader, from_one, touching
from tests.figures.layouts.test_ladder_and_ring import assert_tidy
from tests.support import DATA

NAMES = [f"{kind}orientable-{residue}" for kind in ("", "non-") for residue in range(12)]
COVERS = {"orientable-0", "orientable-2", "orientable-4", "orientable-11", "non-orientable-8"}


def family(name):
    return shipped(f"map-colour/{name}")


def picture(subject, **options):
    return scene_of(subject, "ladder", FigureOptions(**options))


@cache
def pages(name, **options):
    """For every s. Other tests prove these families, so that is not repeated."""
    with patch("currentgraphs.prove", return_value=SimpleNamespace(counterexample=None)):
        return Picture(family(name), "ladder", FigureOptions(**options)).pages


def captions(scene):
    return [getattr(x.text, "tex", x.text) for x in scene.texts if x.style == "caption"]


def gives_the_logs(scene, of, s):
    instance = SurfaceInstance(of.surface, {"s": s})
    reader = Reader(scene, instance.modulus, instance.index, s)
    reader.continue_through_dots()
    either_way = not of.surface.heading.orientable
    read, true = ([from_one(x, either_way) for x in y.logs()] for y in (reader, instance))
    return read == true


@pytest.mark.parametrize("name", NAMES)
def test_a_reader_gets_the_logs_of_one_graph(name):
    s = least_values(family(name))["s"] + 2
    graph = family(name).at(s=s)
    scene = picture(graph)
    assert choose_style(graph, None, FigureOptions()) == "ladder"
    assert gives_the_logs(scene, family(name), s)
    assert touching(scene) == []
    assert ("The ladder, on every circuit" in captions(scene)) == (name in COVERS)


@pytest.mark.parametrize("name", NAMES)
def test_a_reader_gets_the_logs_of_every_graph_from_a_page(name):
    for page in pages(name):
        left, bottom, right, top = page.bounds
        assert right - left <= 6.5 * 72 and top - bottom <= 9 * 72 and touching(page) == []
        assert [x.text for x in page.texts].count("⋯") == 2
        least = int(re.search(r"shown\\ for\\ }s\\geq([0-9]+)", "".join(captions(page)))[1])
        # At that value the dots stand for no rung, or one, so the picture can be read as it is.
        assert gives_the_logs(page, family(name), least)


@pytest.mark.parametrize("name", ["orientable-10", "orientable-5", "orientable-11"])
def test_the_dots_can_be_continued(name):
    assert gives_the_logs(pages(name)[0], family(name), 41)


def test_the_reader_rejects_a_wrong_picture():
    def is_rejected(name, s, **changes):
        scene = picture(family(name).at(s=s))
        wrong = replace(scene, **{x: list(map(f, getattr(scene, x))) for x, f in changes.items()})
        try:
            return not gives_the_logs(wrong, family(name), s)
        except (AssertionError, ValueError):
            return True

    def turned(marker):
        is_chosen = marker.key in ("1", "2", "3") and marker.fill != "plain"
        other = "clockwise" if marker.fill == "anticlockwise" else "anticlockwise"
        return replace(marker, fill=other) if is_chosen else marker

    def shifted(label):
        return replace(label, text="[0]") if label.text == "[1]" else label

    assert not is_rejected("orientable-10", 3)
    assert is_rejected("orientable-10", 3, markers=turned)
    assert is_rejected("non-orientable-4", 3, strokes=lambda x: replace(x, cross=None))
    assert is_rejected("orientable-2", 5, texts=shifted)
    scene = picture(family("orientable-10").at(s=3))
    assert touching(scene + scene.moved(5 + 5j))


def test_the_caption_names_the_group_the_surface_and_the_trade():
    words = [x.replace("\\ ", " ") for x in captions(pages("orientable-10")[0])]
    assert words[2:] == [
        r"\mathrm{currents in }Z_{12s+7}",
        r"s\geq1",
        r"\mathrm{rungs as shown for }s\geq4",
        r"\mathrm{a trade follows, giving }K_{12s+10}",
        "orientable surface",
        r"\mathrm{genus }12s^2+13s+4",
    ]
    words = "".join(captions(pages("non-orientable-4")[0])).replace("\\ ", " ")
    assert "no trade" in words and "non-orientable surface" in words and "24s^2+2s" in words


def test_the_key_gives_each_letter_of_a_shared_vortex_its_circuit():
    assert "[1,2,0] is [1] at vortex a, [2] at vortex b, [0] at vortex c" in captions(
        pages("orientable-11")[0]
    )


def test_a_covered_ladder_of_one_square_has_its_panel():
    scene = picture(family("orientable-0").at(s=8))
    assert "The ladder, on every circuit" in captions(scene)
    assert gives_the_logs(scene, family("orientable-0"), 8) and touching(scene) == []


def test_strips_end_where_few_arcs_are_cut():
    for page in pages("non-orientable-8"):
        assert {x.text for x in page.texts if x.style == "join"} == {*"ABCDE⋯"}


def test_the_ring_style_points_to_the_ladder():
    with pytest.raises(cg.BadArgument, match="Try style='ladder'"):
        figures.ring(family("orientable-10"), at={"s": 2})


def test_a_false_family_is_captioned_and_one_with_no_logs_is_refused(caplog):
    late = cg.Family.read(DATA / "surfaces" / "fails-late.family")
    assert any("false" in x and x.endswith("s=19") for x in captions(picture(late)))
    assert "false at s = 19" in caplog.text
    with pytest.raises(cg.BadArgument, match=r"no logs at s = .*at=\{'s': 1\}"):
        picture(cg.Family.read(DATA / "surfaces" / "misprint.family"))


def test_typed_logs_are_laid_out_as_the_family_is():
    """Only the graph is known here, and its vertices are in another order."""
    instance = SurfaceInstance(family("orientable-5").surface, {"s": 2})
    typed = cg.from_logs([log[5:] + log[:5] for log in instance.logs()], instance.modulus)
    scene = picture(typed)
    assert gives_the_logs(scene, family("orientable-5"), 2)
    assert sum(len(x.points) == 4 for x in scene.strokes) == 2 * 4
    assert sum(x.style == "join" for x in scene.texts) == 4


@pytest.mark.parametrize("seed", range(8))
def test_any_cubic_graph_with_leaves_is_drawn_whole_and_clear(seed):
    rng = random.Random(seed)
    ends = [v for v in range(10) for _ in range(3)] + [10, 11]
    rng.shuffle(ends)
    graph = cg.CurrentGraph(
        ends[::2],
        ends[1::2],
        rng.sample(range(1, 200), 16),
        modulus=211,
        rotation=rng.sample(range(32), 32),
        vortices=[""] * 9 + ["x", "y_1", "z"],
        broken=[rng.random() < 0.3 * (seed % 2) for _ in range(16)],
        names=[f"u{v}" for v in range(12)] if seed % 3 == 0 else None,
    )
    scene = picture(graph, width=3.4 if seed % 4 == 0 else None)
    labels = {int(x.label.text) for x in scene.strokes if x.label}
    assert labels == set(graph.current.tolist()) and touching(scene) == []
    assert len(figures.positions(graph, "ladder")) == 12


def test_a_vertex_with_four_arcs_is_refused_as_a_ladder():
    star = cg.CurrentGraph([0] * 4, [1, 2, 3, 4], [1, 2, 3, -6], vortices=["", *"abcd"])
    assert choose_style(star, None, FigureOptions()) == "graph"
    with pytest.raises(cg.BadArgument, match="more than three arcs"):
        figures.ladder(star)


@pytest.mark.parametrize(("name", "s"), [("orientable-5", 2), ("non-orientable-10", 2)])
def test_each_circuit_passes_the_arcs_that_its_log_has(name, s):
    graph, instance = family(name).at(s=s), SurfaceInstance(family(name).surface, {"s": s})
    assert choose_style(graph, None, FigureOptions(circuits=True)) == "ladder"
    scene = picture(graph, circuits=True)
    assert touching(scene) == []
    arcs = [x for x in scene.strokes if x.label and len(x.points) == 2]
    for number, log in enumerate(instance.logs()):
        lines = [x for x in scene.trails if x.number == number and len(x.points) > 2]
        points = np.concatenate([x.points for x in lines])
        passed = {int(x.label.text) for x in arcs if abs(points - x.at(0.5)).min() < 7.5}
        logged = {min(x, instance.modulus - x) for x in log if isinstance(x, int)}
        assert passed and passed <= logged
    # Every arc has a line on each side, and each line runs from a letter to a letter.
    lines = [x for x in scene.trails if len(x.points) > 2]
    assert len(lines) == sum(x.style == "join" for x in scene.texts)


def test_a_line_in_a_corner_is_the_circuit_that_the_corner_is_labelled_with():
    graph = family("orientable-2").at(s=6)
    plain, traced = picture(graph, width=30), picture(graph, width=30, circuits=True)
    at = {x.key: x.at for x in traced.markers}
    tags = [x for x in plain.texts if re.fullmatch(r"\[[01]\]", x.text)]
    lines = [x for x in traced.trails if len(x.points) > 2]
    for tag in tags:
        vertex = min(plain.markers, key=lambda x: abs(x.at - tag.at))
        corner = at[vertex.key] + complex(-8, 8 * np.sign((tag.at - vertex.at).imag))
        nearest = min(lines, key=lambda x: abs(np.array(x.points) - corner).min())
        assert f"[{nearest.number}]" == tag.text
    assert len(tags) > 10 and "every circuit" in [x.text for x in traced.texts]


def stressed(scene):
    return {x.label.text for x in scene.strokes if x.label and x.emphasis}


def test_just_the_named_arcs_are_stressed():
    graph = family("orientable-10").at(s=4)
    assert stressed(picture(graph, highlight=["x", "2..3,17"])) == {"9", "2", "3", "17"}
    assert stressed(picture(family("orientable-11").at(s=4), highlight="b")) == {"1", "2", "4"}
    every = picture(family("orientable-10"), highlight=["y", "3s+1,4"])
    assert stressed(every) == {"3s+2", "3s+1", "4"}


def test_in_a_column_it_is_legible_and_nothing_touches():
    drawn = Drawn(figures.draw(family("orientable-10"), width=3.4))
    assert drawn.ax.figure.get_figwidth() == 3.4
    assert min(x.get_size() for x in drawn.ax.texts) >= 8
    assert drawn.overlapping_texts() == drawn.clipped_texts() == []
    assert_tidy(Drawn(figures.draw(family("non-orientable-1"), at={"s": 2}, vertex_labels=False)))


def test_the_command_draws_one_graph_and_every_graph(command):
    Path("a.family").write_text(family("orientable-10").text, encoding="utf-8")
    assert command("draw", "a.family", "--at", "s=5", "-o", "one.tikz", "-o", "a.dot").status == 0
    assert command("draw", "a.family", "--circuits", "-o", "every.tikz").status == 0
    one, every = (Path(x).read_text() for x in ("one.tikz", "every.tikz"))
    assert one.encode() == figures.render(family("orientable-10"), "tikz", "ladder", at={"s": 5})
    assert "$3s+2$" in every and "circuit 0" in every and "-- cycle;\n" not in every
