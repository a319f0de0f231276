"""A general ladder that is too tall for a page goes on as a second figure."""

from pathlib import Path

import pytest

import currentgraphs as cg
import figures
from currentgraphs.families.family import shipped
from figures.drawing import Picture
from figures.options import FigureOptions
from tests.support import DATA

MODULAR = DATA / "figures" / "modular.family"


def pages(family, **options):
    return Picture(family, "ladder", FigureOptions(**options)).pages


def test_four_modular_families_take_two_pages(command):
    result = command("draw", MODULAR, "-o", "all.tikz")
    assert "2 pages of 9 in" in result.err and "--page 2" in result.err
    pictures = Path("all.tikz").read_text().split("\n\n")
    assert [x.count("$H(4m") for x in pictures] == [2, 2]
    for picture in pictures:
        box = picture.partition("useasboundingbox")[2].partition(";")[0]
        low, high = (float(x.partition(")")[0]) for x in box.split(",")[1:])
        assert high - low <= 9 * 72


def test_one_tall_ladder_is_parted_between_strips():
    family, options = shipped("mobius"), {"rungs_per_strip": 1, "title": "Tall"}
    first, second = pages(family, **options)
    assert all(x.bounds[3] - x.bounds[1] <= 9 * 72 for x in (first, second))
    assert len(first.markers) + len(second.markers) == 28
    texts = [[x.text for x in page.texts] for page in (first, second)]
    assert [("Tall" in x, "(continued)" in x, "H(4m+1;3)" in x) for x in texts] == [
        (True, False, True),
        (False, True, True),
    ]
    assert pages(family, page=2, **options) == [second]


def test_a_pdf_has_each_page_and_no_date():
    options = {"rungs_per_strip": 1, "vertex_labels": False}
    pdf = figures.render(shipped("mobius"), "pdf", **options)
    assert b"/Count 2" in pdf and b"CreationDate" not in pdf and b"Type3" not in pdf


def test_a_page_that_is_not_there_is_refused():
    with pytest.raises(cg.BadArgument, match="has 1 page, so there is no page 2"):
        figures.render(cg.build(5, 3), "tikz", page=2)
