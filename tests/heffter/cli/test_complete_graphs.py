import json
from pathlib import Path

import pytest

import heffter
from tests import naive_gluer
from tests.support import DATA


@pytest.mark.parametrize("word", ["K23", "K_23", "K(23)"])
def test_embed_says_how_it_was_made(word, command):
    result = command("embed", word)
    assert result.status == 0
    for words in "genus 32", "2 of size 4", "least genus", "index 3 over Z_18", "2 handles":
        assert words in result.out


@pytest.mark.parametrize(
    ("words", "formats"),
    [
        (["K23"], "faces table json pc"),
        (["K8"], "faces table json"),
        (["K17", "--non-orientable"], "faces table"),
    ],
)
def test_files_make_the_round_trip(words, formats, command):
    paths = [f"k.{suffix}" for suffix in formats.split()]
    made = json.loads(command("embed", *words, "--json", *(f"-o{x}" for x in paths)).out)
    faces = json.loads(Path("k.faces").read_text())
    assert naive_gluer.is_least_complete(faces, made["vertices"], made["orientable"])
    for path in paths:
        again = json.loads(command("derive", path, "--format", "faces", "-o", "-").out)
        assert sorted(map(naive_gluer.standard, again)) == sorted(map(naive_gluer.standard, faces))


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("embed K7 --non-orientable", 0, "Franklin"),
        ("embed K8", 0, "stored list of faces"),
        ("embed K2", 0, "planar"),
        ("explain K4 --non-orientable", 0, "no crosscap"),
        ("explain K1000000000007", 0, "genus 83333333333916666666668"),
        ("embed K22 -o k.graphml", 0, "trade is left out"),
        ("draw K22 -o k.tikz", 0, "trade is left out"),
        ("draw K8 -o k.tikz", 3, "no current graph"),
        ("draw K2999999 -o k.tikz", 2, "3,000 arcs"),
        ("embed K0", 2, "needs a vertex"),
        ("embed K2 -o k.faces", 2, "planar"),
        ("embed K3000001", 2, "3,000,000"),
        ("embed K2999999 -o k.table", 2, "10,001"),
        ("embed K4000 -o k.faces", 2, "5,000,000"),
        ("embed K19 --seed 1", 2, "--seed goes with"),
        ("embed 5 3 --non-orientable", 2, "goes with a complete graph"),
        ("derive orientable-11.family --at s=4", 0, "K_59 embeds"),
        ("check orientable-11.family --at s=4", 0, "with a trade, by which K_59"),
        ("check orientable-11.family --at s=4 --triangulation", 1, "2 of size 4"),
        ("convert orientable-10.family --at s=1 -o k.logs", 0, "trade is left out"),
        ("draw orientable-10.family --at s=1 -o k.tikz", 0, "trade is left out"),
        ("derive orientable-10.family", 2, "--at s=1"),
        ("derive orientable-11.family --at s=2", 2, "at least 3"),
        ("build orientable-10.family --at s=1", 2, "family of arrays"),
    ],
)
def test_answers(line, status, words, command):
    command("examples")
    result = command(*line.split())
    assert result.status == status and words in result.out + result.err


def test_a_file_of_that_name_wins(command):
    heffter.write(heffter.build(5, 3), "K19", format="csv")
    assert command("embed", "K19").out.startswith("K_31 embeds")


def test_a_single_size_needs_no_suffix_and_no_value(command):
    Path("k7.txt").write_text("K(7)\nvertex (1, 2, -3)\nvertex (-1, -2, 3)\n")
    assert "K_7 triangulates" in command("check", "k7.txt").out
    (verdict,) = heffter.check_file(DATA / "surfaces" / "traps" / "single-no-kirchhoff.family")
    assert not verdict and verdict.violations[0].kind == "kirchhoff"
