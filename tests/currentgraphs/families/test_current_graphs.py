import pickle

import pytest

import currentgraphs as cg
from currentgraphs.families.family import shipped

BODY = "\nvertex (1, 2, -3)\nvertex (-1, -2, 3)"


@pytest.mark.parametrize(
    "claim",
    ["K(7)", "K_7.", "K7", "K_{7}, orientable", "An orientable K(3+4) of index 1", "K_7 − K_0"],
)
def test_ways_to_write_a_single_size(claim):
    assert cg.derive(cg.Family(claim + BODY)).name == "K_7"


def test_any_names_and_any_notation():
    text = shipped("map-colour/orientable-10").text
    wanted = cg.derive(cg.Family(text), at={"s": 3}).face_lists()
    body = text.partition("\n")[2]
    for claim, old, new, at in [
        ("K_{12m+10} for all m ≥ 1", "s", "m", {"m": 3}),
        ("K(n), n >= 22, n ≡ 10 (mod 12)", "s", "((n-10)/12)", {"n": 46}),
        ("K(12s+10), s > 0  # a comment", " for i = 1..s-1", ", 1 ≤ i < s;", {"s": 3}),
        ("K(12s+10), s >= 1", "for i = 1..s-1", "for i = s-1, s-2, ..., 1", {"s": 3}),
        ("K(12s+10), s >= 1", "i", "j", {"s": 3}),
        ("K(12s+10), s >= 1", " for i = 1..s-1\nvertex (-2i", "; Vertex(−2·i", {"s": 3}),
    ]:
        family = cg.Family(f"{claim}\n{body.replace(old, new)}")
        assert cg.derive(family, at=at).face_lists() == wanted


def test_a_family_of_current_graphs_is_a_value():
    family = shipped("map-colour/non-orientable-5")
    assert pickle.loads(pickle.dumps(family)) == family != shipped("mobius")
    assert family.parameters == ("s",)
    assert family.statement == (
        "a non-orientable embedding of K_(12s+5) of least genus for every s ≥ 1"
    )
    assert "$K_{12s+5}$" in family._repr_markdown_()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("K(7)", "no statement"),
        ("K(7), modular" + BODY, "cannot say 'modular'"),
        ("K(7), orientable, non-orientable" + BODY, "two kinds"),
        ("K(7), index 0" + BODY, "at least 1"),
        ("K(7), index 61" + BODY, "limit is 60"),
        ("K(s+t), s >= 1, t >= 1" + BODY, "one parameter"),
        ("K(s^2), s >= 1" + BODY, "linear"),
        ("K(2s) - K(s), s >= 1" + BODY, "number of letters"),
        ("K(7)\nvertex (1, 2)", r"line 2: .* 'vertex \[c\] \(a, b, d\)'"),
        ("K(7)\nvertex [1] (1, 2, 4)", "from 0 to 0"),
        ("K(7)\nvertex (i, j, 4) for i = 1..2, j = 1..2", "one range"),
        ("K(7)\nvortex x (i) for i = 1..2", "only a vertex"),
        ("K(7)\nvortex (1)", "'vortex x"),
        ("K(7)\nvortex x (1)\nvortex x (2)", "line 3: line 2 has the vortex x"),
        ("K(s), s >= 7\nvortex s (1)", "also the parameter"),
        ("K(7)\nadd (0, 1)", "'add"),
        ("K(7)\nadd (0, 1, x)", "'x' is neither a vortex"),
        ("K(s), s >= 7\nvertex (s/2)", "not exact"),
        ("K(s), s >= 7\ncase s = 7" + BODY, "line 2: .* cannot be read"),
    ],
)
def test_refusals(text, words):
    with pytest.raises((cg.BadFile, cg.TooLarge), match=words):
        cg.Family(text)
