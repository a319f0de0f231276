"""Small habits of people and programs, which must not get a file refused."""

import io
import zipfile

import pytest

import currentgraphs as cg
import heffter
from heffter.formats.text.wrapping import slab_readings
from heffter.formats.workbooks import xlsx
from tests.support import DATA

H43 = "[[4,8,0,-12],\n [-9,3,6,0],\n [0,-11,1,10],\n [5,0,-7,2]]"


def test_a_last_record_may_have_a_quoted_line_break():
    text = (DATA / "edges" / "two-line-caption.csv").read_text()
    assert heffter.parse(text) == heffter.build(4, 3)
    with pytest.raises(cg.BadFile, match="line 6: a quotation mark is never closed"):
        heffter.parse(text.replace('May"', "May"))


@pytest.mark.parametrize("text", [f"H_#1={H43}", f"T^2#T^2={H43} # mine", f"H={H43}#1"])
def test_a_hash_inside_a_name_starts_no_comment(text):
    assert heffter.parse(text) == heffter.build(4, 3)


@pytest.mark.parametrize(
    "text",
    [
        "Z_7: 1 3 2 6 4 5",
        "The log over Z_7: (1, 3, 2, 6, 4, 5)",
        "Z_7: [0]. 1 3 2 6 4 5",
        "Z_7: the torus, with 14 faces\n1 3 2 6 4 5",
        "Z_7\nRow 0: 1 3 2 6 4 5",
        "Z_7\nCircuit 0. 1 3 2 6 4 5#mine",
        "Z_7\n[0]. 1 3 2 6 4 5   [12]",
        "Z_7\n[0]. 1 3 2 6 4 5 [3, p. 25].",
        "Z_7\n1, 3, 2, 6, 4, 5 [Rin74]",
        "Z_7\n[0]. 1 3 2 6 4 5 \\cite[p. 25]{ringel}",
        "Z_7\n[0]. [1, 3, 2, 6, 4, 5]",
    ],
)
def test_ways_to_write_a_log(command, saved, text):
    assert command("convert", saved(text), "-").out == "Z_7\n[0]. 1 3 2 6 4 5\n"


@pytest.mark.parametrize("gap", [" ", "\n "])
def test_the_pair_of_a_genus_and_a_table(command, saved, gap):
    rows = f",{gap}".join(["[1, 3, 2]", "[0, 2, 3]", "[0, 3, 1]", "[0, 1, 2]"])
    result = command("derive", saved(f"(0,{gap}[{rows}])"))
    assert "K_4 triangulates" in result.out and "Skipped the 0" in result.err


def test_the_pair_of_a_genus_and_a_dict(command, saved):
    result = command(
        "derive", saved("(0, {0: [1, 3, 2], 1: [0, 2, 3], 2: [0, 3, 1], 3: [0, 1, 2]})")
    )
    assert "K_4 triangulates" in result.out and "Skipped the 0" in result.err


def test_planar_code_with_only_its_header(command, saved):
    assert "holds no graphs" in command("check", saved(b">>planar_code<<")).err


def test_late_blank_lines_in_a_long_text_give_few_guesses_at_slabs():
    lines = ["1 2 3"] * 12_000 + ["", "4"] * 60
    assert len(list(slab_readings(list(enumerate(lines, 1))))) == 1


@pytest.mark.parametrize("declared", [b"", b'<dimension ref="A1:GJH5001"/>'])
def test_a_long_sheet_past_the_limit_is_not_surveyed(monkeypatch, saved, declared):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("xl/workbook.xml", '<w><sheet name="S" id="a"/></w>')
        archive.writestr("xl/_rels/workbook.xml.rels", '<r><x Id="a" Target="s.xml"/></r>')
        archive.writestr("xl/s.xml", declared or b"<c><v>1</v></c>" * 101)
    monkeypatch.setattr(xlsx, "_QUICKLY_SURVEYED", 0)
    monkeypatch.setattr(xlsx, "MAX_DENSE_CELLS", 25_000_000 if declared else 100)
    with pytest.raises(cg.TooLarge, match="sheet 'S' declares cells past the limit"):
        heffter.read_array(saved(data.getvalue()))
