"""A family's ladder, read off the page at a large value and continued through its dots."""

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import currentgraphs as cg
import figures
from currentgraphs.families.family import shipped
from figures.options import FigureOptions
from tests.figures.drawn import Drawn, scene_of
from tests.figures.layouts.test_ladder_and_ring import assert_tidy, named_arcs
from tests.support import DATA


def band(claim, *statements):
    """Most of these claims are false, which does not matter to the labels."""
    return cg.Family.parse("\n".join([claim, *statements]))


def diagonals(claim, n, *columns):
    return band(claim, *(f"diag(1, {c}, {k}({n})+1, 1, 1, {n})" for k, c in enumerate(columns)))


FAMILIES = {
    "mobius": (shipped("mobius"), {"m": 1013}),
    "cylinder": (shipped("cylinder"), {"m": 1000}),
    "modular": (shipped("band-3-3"), {"L": 777}),
    "relative": (cg.Family.read(DATA / "families" / "relative-n.family"), {"n": 5003}),
    "long seam": (cg.Family.read(DATA / "figures" / "long-seam.family"), {"L": 600}),
    "off centre": (diagonals("H(2p; 3), p >= 2", "2p", 1, 2, 3), {"p": 2001}),
    "every other": (diagonals("H(2p+1; 3), p >= 3", "2p+1", 1, 3, 5), {"p": 2001}),
    "any parity": (diagonals("H(n; 3), n >= 3", "n", 0, 1, 2), {"n": 1000}),
    "two parameters": (
        diagonals("H(2u+2v; 3), u >= 1, v >= 1", "2u+2v", 0, 1, 2),
        {"u": 9, "v": 999},
    ),
    "late change": (
        band(
            "H(2p; 3), p >= 1",
            "diag(1, 0, 1, 1, 1, 2p)",
            "diag(1, 2, 9p, 1, -1, 2p)",
            "A[i, i] = 5p+i for i = 1..2p-450",
            "A[i, i] = -20p-i for i = 2p-449..2p",
        ),
        {"p": 3001},
    ),
}
# The first of these diagonals passes through 0.
FALLING = "3p, 1, -4", "9p, 1, 1", "20p, 1, 1"


@cache
def page(name):
    return scene_of(FAMILIES[name][0], "ladder", FigureOptions())


def value(tex, values):
    python = re.sub(r"(?<=[0-9])(?=[a-zA-Z])", "*", tex)
    number = eval(python, {}, {name: Fraction(x) for name, x in values.items()})
    assert number == int(number)
    return int(number)


def rungs_on_the_page(scene, values):
    """For each rung: its ends' letters, its five numbers, and what its top rail ends in."""
    texts = [(getattr(label.text, "tex", label.text), label.at) for label in scene.labels]
    heads = [head for stroke in scene.strokes for head in stroke.heads]
    places = sorted((x.at for x in scene.markers if x.key), key=lambda x: (-x.imag, x.real))
    levels = sorted({round(x.imag) for x in places}, reverse=True)

    def nearest(at, pattern):
        fitting = (x for x in texts if re.fullmatch(pattern, x[0]))
        return min(fitting, key=lambda x: abs(x[1] - at))

    def current(start, way):
        """Along the first arrow that lies this way."""
        ahead = [(at, x) for at, x in heads if abs(np.angle((at - start) / way)) < 0.01]
        at, pointing = min(ahead, key=lambda head: abs(head[0] - start))
        label = nearest(at + 15 * (way == -1j), r"[-+/()0-9a-zL]+")[0]
        return round((pointing / way).real) * value(label, values)

    rungs = []
    for upper, lower in zip(levels[::2], levels[1::2], strict=True):
        rails = ([x for x in places if round(x.imag) == level] for level in (upper, lower))
        strip = list(zip(*rails, strict=True))
        for (top, bottom), (after, _) in zip(strip, [*strip[1:], (np.inf, 0)], strict=True):
            names = [nearest(x, r"[rc]_.*")[0] for x in (top, bottom)]
            numbers = [value(name[3:-1], values) for name in names]
            numbers += [current(top, -1j), current(top, 1), current(bottom, 1)]
            level = (x for x in texts if abs(x[1].imag - upper) < 6)
            ending = [text for text, at in level if top.real < at.real < after.real]
            rungs.append((names[0][0] + names[1][0], np.array(numbers), "".join(ending)))
    return rungs


def continued(rungs):
    """In place of the dots, go on by the shortest period that reaches the rung after them."""
    whole = []
    for (sides, numbers, ending), following in zip(rungs, [*rungs[1:], None], strict=True):
        whole.append((sides, numbers))
        for period in range(2, len(whole) // 2 + 1, 2) if ending == r"\cdots" else ():
            more = whole[-2 * period :]
            while min(more[-1][1][:2]) > 0 and len(more) < 10_000:
                step = more[-period][0], 2 * more[-period][1] - more[-2 * period][1]
                if step[0] == following[0] and (step[1] == following[1]).all():
                    break
                more.append(step)
            else:
                continue
            whole += more[2 * period :]
            break
    return whole


def arcs_on_the_page(scene, values):
    rungs = rungs_on_the_page(scene, values)
    # There may be a ladder for each residue class, and each ends in A or B.
    cuts = [0, *(i + 1 for i, (*_, ending) in enumerate(rungs) if ending in ("A", "B"))]
    residue = sum(values.values()) % (len(cuts) - 1)
    rungs = rungs[cuts[residue] : cuts[residue + 1]]
    whole = continued(rungs)
    ends = [(f"{sides[0]}{x[0]}", f"{sides[1]}{x[1]}") for sides, x in whole]
    ends.append(ends[0] if rungs[-1][2] == "A" else ends[0][::-1])
    arcs = []
    for (_, numbers), here, ahead in zip(whole, ends, ends[1:], strict=False):
        for (u, v), x in zip([here, *zip(here, ahead, strict=True)], numbers[2:], strict=True):
            arcs.append((u, v, x) if x > 0 else (v, u, -x))
    return sorted(arcs)


@pytest.mark.parametrize("name", list(FAMILIES))
def test_the_labels_at_a_large_value_give_that_whole_instance(name):
    family, values = FAMILIES[name]
    assert arcs_on_the_page(page(name), values) == named_arcs(family.at(**values))


def test_the_reading_rejects_another_family():
    misprint = cg.Family.read(DATA / "families" / "misprint.family")
    assert arcs_on_the_page(page("mobius"), {"m": 50}) != named_arcs(misprint.at(m=50))


@pytest.mark.parametrize(
    ("name", "width"), [("relative", None), ("mobius", 3.4), ("long seam", None), ("relative", 3.4)]
)
def test_it_fits_the_page_in_legible_type_and_nothing_touches(name, width):
    drawn = Drawn(figures.ladder(FAMILIES[name][0], width=width))
    assert drawn.ax.figure.get_figwidth() <= (width or 6.5) + 1e-9
    assert min(text.get_size() for text in drawn.ax.texts) >= 8
    assert sum(text.get_parse_math() for text in drawn.ax.texts) > 2 * len(drawn.vertices)
    assert_tidy(drawn)


def test_in_a_column_table_3_2_has_four_strips_and_still_reads_rightly():
    family, values = FAMILIES["mobius"]
    assert figures.ladder(family, width=3.4).get_figheight() <= 4.7
    scene = scene_of(family, "ladder", FigureOptions(width=3.4))
    assert sorted(Counter(x.at.imag for x in scene.markers).values()) == [3] * 4 + [4] * 4
    assert arcs_on_the_page(scene, values) == named_arcs(family.at(**values))


def captions(scene):
    return [label.text for label in scene.labels if label.style == "caption"]


def test_the_caption_gives_the_range_of_each_class():
    assert captions(page("mobius")) == ["H(4m+1;3)", r"m\geq1", r"rungs as shown for m\geq4"]
    assert [x for x in captions(page("any parity")) if x[:5] == r"n\geq"] == [r"n\geq4", r"n\geq3"]


def test_arrows_that_reverse_within_the_dots_are_marked():
    def marks(scene):
        return [x for x in scene.labels if x.text in ("↑↓", "⇌")]

    (mark,), dots = (
        marks(page("relative")),
        [x.at for x in page("relative").labels if x.text == "⋯"],
    )
    assert mark.text == "↑↓" and mark.at == pytest.approx(sum(dots) / 2)
    assert "↑↓ the rungs reverse within the dots" in captions(page("relative"))
    assert marks(page("mobius")) == []
    rails = band("H(2p; 3), p >= 2", *(f"diag(1, {c}, {x}, 2p)" for c, x in enumerate(FALLING)))
    assert [x.text for x in marks(scene_of(rails, "ladder", FigureOptions()))] == ["⇌", "⇌"]


def test_at_its_natural_width_the_type_has_exactly_its_sizes():
    assert {x.get_size() for x in figures.ladder(shipped("mobius")).axes[0].texts} == {9, 10}


def test_table_3_2_shows_its_irregular_rungs_and_joins_its_strips_by_letters():
    texts = [label.text for label in page("mobius").labels]
    assert {"8m+2", "4m+1", "r_{2m+1}", "12m+3", "c_{4m+1}"} <= set(texts)
    assert texts.count("⋯") == 4 and len(page("mobius").markers) == 28
    assert sorted(text for text in texts if text in "ABCDEFGH") == sorted(2 * "ABCDEF")


def labels(family):
    return [label.text for label in scene_of(family, "ladder", FigureOptions()).labels]


def test_a_ladder_that_depends_on_parity_is_drawn_for_each():
    family, texts = FAMILIES["any parity"][0], [x.text for x in page("any parity").labels]
    assert [text[:8] for text in texts if "equiv" in text] == [r"n\equiv0", r"n\equiv1"]
    # A cylinder, and then a Möbius ladder.
    assert "".join(x for x in texts if x in "AB") == "ABAB" + "ABBA"
    names = re.findall(r"\\coordinate (\S+)", figures.render(family, "tikz").decode())
    assert len(names) == len(set(names)) > 20


CASES = cg.Family.read(DATA / "families" / "every-k" / "cases.family")


def test_each_case_with_formulas_has_its_own_ladder_and_caption():
    scene = scene_of(CASES, "ladder", FigureOptions(title="Both"))
    assert [x for x in captions(scene) if "shown" not in x] == [
        "H(4m;3)",
        r"m\geq2",
        "H(4m+1;3)",
        r"m\geq1",
    ]
    assert [x.text for x in scene.labels].count("Both") == 1
    # The reading takes the first ladder at an even value, and the second at an odd one.
    assert arcs_on_the_page(scene, {"m": 200}) == named_arcs(CASES.at(n=800))
    assert arcs_on_the_page(scene, {"m": 201}) == named_arcs(CASES.at(n=805))
    assert_tidy(Drawn(figures.draw(CASES)))


def test_only_a_false_case_is_captioned_as_false(caplog):
    texts = captions(scene_of(cg.Family(CASES.text.rstrip() + "+1"), "ladder", FigureOptions()))
    assert [x for x in texts if "false" in x] == texts[-1:] and "false at n = 5" in caplog.text


def test_a_false_grid_is_noted(caplog):
    texts = labels(cg.Family(CASES.text.replace("-12", "12")))
    assert not any("false" in x for x in texts) and "false at n = 4" in caplog.text


def test_a_case_that_is_no_ladder_is_named():
    crooked = cg.Family(CASES.text.replace("c[4m+1] -> r[4m+1]", "c[4m+1] -> r[2m]"))
    with pytest.raises(cg.BadArgument, match=r"every n: in the case of .*4m\+1.*at=\{'n': 4\}"):
        figures.ladder(crooked)


def test_a_false_family_is_marked(caplog):
    texts = labels(cg.Family.read(DATA / "families" / "misprint.family"))
    assert {r"\Sigma=-m+1", "false at m=2"} <= set(texts) and "false at m = 2" in caplog.text
    assert not any("Sigma" in text or "false" in text for text in labels(shipped("band-3-6")))


@pytest.mark.parametrize("constant", [40_000, 10**17])
def test_the_limit_is_named_before_any_instance_is_built(constant, monkeypatch):
    monkeypatch.delattr("currentgraphs.families.instances.Instance.graph")
    family = band(
        f"H(n; 3), n >= {constant + 1}, n odd",
        f"diag(1, 1, 1, 1, 1, {constant})",
        f"diag({constant + 1}, {constant + 1}, 1, 1, 1, n-{constant})",
        "diag(1, 2, n, 1, 1, n)",
        "diag(2, 1, 2n, 1, 1, n)",
    )
    with pytest.raises(cg.BadArgument, match=r"limit of 3,000,000 arcs.*at="):
        figures.ladder(family)


def test_two_outputs_share_one_note(command):
    result = command("draw", DATA / "families" / "misprint.family", "-o", "a.tikz", "-o", "a.tex")
    assert result.err.count("false at m = 2") == 1


def test_the_command_draws_a_family_with_or_without_a_value(command):
    Path("a.family").write_text(shipped("mobius").text, encoding="utf-8")
    assert command("draw", "a.family", "-o", "all.tikz").status == 0
    assert Path("all.tikz").read_bytes() == figures.render(shipped("mobius"), "tikz")
    one = command("draw", "a.family", "--at", "m=3", "--format", "tikz", "-o", "-").out.encode()
    assert one == figures.render(cg.build(13, 3), "tikz")
    assert one == figures.render(shipped("mobius"), "tikz", at={"m": 3})


@pytest.mark.parametrize(
    ("family", "words"),
    [
        (shipped("four-diagonals"), "-o a.pdf"),
        (diagonals("H(n; 3), n >= 9", "n", 1, 2, 4), "-o a.pdf"),
        # These are ladders only when 7 does not divide n.
        (diagonals("H(n; 3), n >= 15", "n", 1, 8, 15), "-o a.pdf"),
        (diagonals("H(n; 3), n >= 90000000", "n", 1, 2, 3), "-o a.pdf"),
        (cg.Family.read(DATA / "families" / "every-k" / "theorem-3.6.family"), "-o a.pdf"),
        (band("H(n; 3), n >= 3", "A[i, i+j] = jn+i for i = 1..n, j = 0..2"), "-o a.pdf"),
        (cg.Family(CASES.text.partition("case n = 4m")[0]), "-o a.pdf"),
        (CASES, "-o a.pdf --style ring"),
        (shipped("mobius"), "-o a.pdf --style ring"),
        (shipped("mobius"), "-o a.pdf --rotation"),
        (shipped("mobius"), "-o a.tikz -o a.dot"),
    ],
)
def test_anything_else_needs_a_value(command, family, words):
    Path("a.family").write_text(family.text, encoding="utf-8")
    result = command("draw", "a.family", *words.split())
    assert result.status == 2 and "--at " in result.err and len(list(Path().iterdir())) == 1
