"""Each side condition of the check, broken in turn. `benchmarks/guards.py` runs these."""

import pytest

import currentgraphs as cg
from currentgraphs.surfaces.checking.current_graphs import (
    ParameterData,
    Triangles,
    VertexData,
    VortexData,
)
from currentgraphs.surfaces.checking.log_identities import (
    LogPlaces,
    StretchData,
    TupleRun,
    are_equal,
    reduced_runs,
)
from currentgraphs.surfaces.checking.theorems import (
    MAP_COLOUR,
    MapColourData,
    check_class,
    check_instance,
    main,
    require_every_n,
    theorem_of,
    verify,
)
from currentgraphs.surfaces.guessing import data_of
from currentgraphs.symbolic.kernel import ONE, Poly, Split, StepBudget, Unproved
from tests.altered_surfaces import data_for, text_of
from tests.naive_gluer import faces_of

PLAIN, CROSSCAP, HANDLE, LESS = "orientable-7", "non-orientable-5", "orientable-5", "three-vortices"
T = Poly({("t",): 1})


def plain(text):
    return data_of(cg.Family(text).surface)


def changed(name, old, new):
    """A family with other lines, and the logs and places that were guessed before."""
    assert old in text_of(name)
    before = data_for(name)
    after = plain(text_of(name).replace(old, new))
    return after._replace(period=before.period, classes=before.classes)


def fails(reason, check, *arguments):
    with pytest.raises(Unproved, match=reason):
        check(*arguments)


@pytest.mark.parametrize("name", [PLAIN, CROSSCAP, HANDLE, LESS, "small/non-orientable-K7"])
def test_the_data_that_are_broken_below_pass(name, capsys):
    assert main(theorem_of(data_for(name)), data_for(name)) == 0
    assert capsys.readouterr().out.startswith(f"Theorem. {theorem_of(data_for(name))}\nProved.")


FLIP = "vortex x (2s+1)\nremove (x, 0, 2s+1)\n"
K19_HANDLE = text_of("one-handle-too-many").removeprefix(text_of(PLAIN))
IN_CLASS_AND_INSTANCE = [
    (PLAIN, "s >= 1", "index 2, s >= 1", "the index does not divide v"),
    (PLAIN, "2s+2, -4s-2", "2s+2, -4s-1", "Kirchhoff"),
    # The law holds at the first turn only.
    (PLAIN, "(2i, 3s-i+2, -3s-i-2)", "(2i, 3s-i+2, -3s-3)", "Kirchhoff"),
    (PLAIN, "s >= 1", "s >= 1\nvertex (4s+2)", "Kirchhoff"),
    (HANDLE, "s >= 1", "s >= 1\nvertex [0] (4s+1)", "an end of order 3 leaves its circuit"),
    (HANDLE, "x [0] (1, -2, -2)", "x [0] (1, -2, -1)", "the vortex x splits"),
    (PLAIN, "s >= 1", "non-orientable, s >= 1", "no twist is found in the logs"),
    (HANDLE, "s >= 1", "non-orientable, s >= 1", "no twist is found in the logs"),
    (HANDLE, "x, y, 0, 6s+5, y)", "x, y, 6s+5, 0, y)", "cannot be directed to agree"),
    (LESS, " - K(3)", "", "the graph is not the one claimed"),
    (LESS, " - K(3)", " - K(2)", "r is not the number of letters"),
    (HANDLE, "K(12s+5)", "K(12s+5) - K(2)", "the graph is not the one claimed"),
    (LESS, "vortex x (2s+1)\n", FLIP, "an edge does not lie on two sides|no known place"),
    (HANDLE, "remove (x, 0, 1)", "remove (x, 0, 1)\nremove (1, 0, x)", "or is removed twice"),
    (PLAIN, "s >= 1", "s >= 1\nremove (0, 1, 2)\nadd (0, 1, 2)", "a removed face is no face"),
    (HANDLE, "remove (x, 0, 1)", "remove (x, 0, y)", "has no known place"),
    (PLAIN, "s >= 1", "s >= 1\nadd (0, 1, 2)\nadd (2, 1, 0)", "a link closes early"),
    (PLAIN, "-4s-3, -2s)\n", f"-4s-3, -2s)\n{K19_HANDLE}", "Euler's formula allows fewer handles"),
]


@pytest.mark.parametrize(("name", "old", "new", "reason"), IN_CLASS_AND_INSTANCE)
def test_a_false_family_fails_in_a_class_and_in_an_instance(name, old, new, reason):
    family = changed(name, old, new)
    if "an end" in reason:
        family = family._replace(period=3, classes=[family.classes[0]._replace(first=3)])
    if "index" in reason:
        family = family._replace(period=2)
    fails(reason, check_class, family, family.classes[0])
    fails(reason, check_instance, family, 3)


@pytest.mark.parametrize(
    ("old", "new", "in_class", "in_instance"),
    [
        ("(1, 5s+3, -5s-4)", "(5s+3, 1, -5s-4)", "pairs of a log are not", "closes early"),
        ("(2s, 2s+2, -4s-2)", "(4s+2, -2s-2, -2s)", "pairs of a log are not", "runs against"),
        ("-2i-1) for i = 1..s-1", "-2i-1) for i = 1..s", "pairs of a log are not", "two sides"),
        ("K(12s+7), s >= 1", "K(12s+7), s >= 1\nvertex (1, 1, -2)", "pairs of", "two sides"),
    ],
)
def test_the_corners_make_the_log(old, new, in_class, in_instance):
    family = changed(PLAIN, old, new)
    fails(in_class, check_class, family, family.classes[0])
    fails(in_instance, check_instance, family, 2)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        # One cycle, but of the torus that is K_7 twice over.
        ("K(14)\nvertex (2, 4, -6)\nvertex (6, -2, -4)", "does not have each neighbour once"),
        ("K(3)\nvertex (1)\nvertex (-1)", "a log of two entries"),
        ("K(4)\nadd (0, 1, 2)\nadd (2, 1, 0)", "do not name every vertex"),
        ("K(4)\nadd (0, 1, 2, 3)\nadd (3, 2, 1, 0)", "the graph is not the one claimed"),
        (text_of("small/orientable-K5").replace("K(5)", "K(5) - K(0)"), "not a triangle"),
        (text_of("small/orientable-K4").replace("K(4)", "K(4), non-orientable"), "can all be"),
        # K_4 in the projective plane, and K_5 in the Klein bottle.
        (
            "K(4), non-orientable\nadd (0, 1, 2, 3)\nadd (0, 1, 3, 2)\nadd (0, 2, 1, 3)",
            "fewer crosscaps",
        ),
        (
            "K(5), non-orientable\nadd (0, 1, 3, 0, 4, 1)\nadd (0, 4, 2)\nadd (0, 2, 1, 4, 3)\n"
            "add (1, 3, 2)\nadd (2, 4, 3)",
            "fewer crosscaps|closes early",
        ),
    ],
)
def test_a_single_size(text, reason):
    fails(reason, verify, plain(text))


def test_a_trade_that_takes_away_the_crosscap_of_the_logs():
    projective = "K(6), non-orientable\nvertex (1, 1, -2)\nvortex x (2)\n"
    verify(plain(projective))
    removed = "".join(f"remove ({p}, {q}, {r})\n" for p, q, r in faces_of(projective)[2])
    torus = text_of("small/orientable-K6").partition("\n")[2].replace("5", "x")
    fails("may undo that of the logs", verify, plain(projective + removed + torus))


def test_a_late_split_and_a_resultant_of_zero():
    late = plain(text_of("fails-late"))
    check_instance(late, 18)
    fails("the vortex y splits", Triangles(late, 6, 1).require_whole_vortices)
    zero = plain(text_of("traps/resultant-zero"))
    fails("in proportion to v", Triangles(zero, 30, 1).require_whole_vortices)


def test_vertices_of_a_trade_that_meet_at_one_value():
    """Two faces are removed and put back. They share a vertex at s = 199, where 5s+4 is 999."""
    again = "remove (0, 1, 5s+4)\nadd (0, 1, 5s+4)\nremove (999, 1000, 5s+1003)\n"
    family = changed(PLAIN, "s >= 1\n", f"s >= 1\n{again}add (999, 1000, 5s+1003)\n")
    check_class(family, family.classes[0]._replace(first=300))
    with pytest.raises(Split):
        check_class(family, family.classes[0]._replace(first=150))


def test_far_apart_vertices_of_a_trade_must_still_differ():
    """The two faces share no link, and yet 3s+898 is 0 mod v at s = 99."""
    moved = [f"({x}, {x}+1, {x}+5s+4)" for x in ("0", "3s+898")]
    lines = "".join(f"remove {x}\nadd {x}\n" for x in moved)
    family = changed(PLAIN, "s >= 1\n", f"s >= 1\n{lines}")
    check_class(family, family.classes[0]._replace(first=500))
    with pytest.raises(Split):
        check_class(family, family.classes[0])


def edited(name, **changes):
    return data_for(name)._replace(**changes)


def with_vertex(*fields):
    return edited(PLAIN, vertices=[*data_for(PLAIN).vertices, VertexData(*fields)])


def with_class(name, **changes):
    (guess,) = data_for(name).classes
    return edited(name, classes=[guess._replace(**changes)])


def with_stretch(item, name=PLAIN):
    return with_class(name, logs=[[*data_for(name).classes[0].logs[0], item]])


def with_place(*place):
    return with_class(CROSSCAP, places=[*data_for(CROSSCAP).classes[0].places, place])


def with_values(*fields, **changes):
    return edited(PLAIN, parameter=ParameterData("s", *fields), **changes)


EDITS = {
    "fewer than 3 elements": lambda: with_values(-1),
    "index does not divide": lambda: edited(PLAIN, index_k=-1),
    "a circuit is past the index": lambda: with_vertex(("1", "1", "-2"), 1),
    "the step 0": lambda: with_vertex(("1", "1", "-2"), None, ("i", "1", "s", 0)),
    "neither 1 nor 3": lambda: with_vertex(("1", "1", "1", "1")),
    "is not linear": lambda: with_vertex(("i*i", "-i*i", "0"), None, ("i", "1", "s", 1)),
    "'s' is not a new name": lambda: with_vertex(("s", "s", "-2*s"), None, ("s", "1", "1", 1)),
    "'x' is not a new name": lambda: edited(LESS, vortices=[VortexData("x", ("1",))] * 3),
    "a removed face is no triangle": lambda: edited(HANDLE, removed=[("x", "0", "1", "2")]),
    # Empty faces would take sides off Euler's count.
    "fewer than three sides": lambda: edited(HANDLE, added=[*data_for(HANDLE).added, ()]),
    "one log for each circuit": lambda: with_class(PLAIN, logs=[]),
    "lacks a step or an entry": lambda: with_stretch(StretchData((), (), "1")),
    "a stretch of a log is empty": lambda: with_stretch(StretchData(("1",), (1,), "0")),
    "a letter has a step": lambda: with_stretch(StretchData(("x",), (1,), "1"), LESS),
    "does not have each neighbour once": lambda: with_stretch("0"),
    "not that of an element round a letter": lambda: with_place("w", "0", "0"),
    "1 is not in its place round x": lambda: with_place("x", "1", "2"),
    # 1 is there too, but only after a whole round.
    "change places in a link": lambda: with_place("x", "1", "12*s+4"),
    "no known place": lambda: with_class(CROSSCAP, places=[]),
    "a residue is not reduced": lambda: with_values(1, 2, (1, 2), period=2),
    "no multiple of the modulus": lambda: with_values(1, 2, (0,)),
    "the period is no multiple": lambda: edited(PLAIN, period=0),
    "no class has the residue of 1": lambda: edited(PLAIN, period=2),
    "an edge does not lie on two sides": lambda: with_values(0),
    "a sign or a residue changes": lambda: with_class(PLAIN, first=0),
    "a sign or a residue changes within": lambda: with_vertex(
        ("1", "1", "-2"), None, ("i", "1000", "s", 1)
    ),
    "a wrong type": lambda: edited(PLAIN, vertices=iter(data_for(PLAIN).vertices)),
    "have a wrong type": lambda: edited(PLAIN, orientable="no"),
    "data have a wrong type": lambda: edited(PLAIN, period=1.0),
}


@pytest.mark.parametrize("reason", EDITS)
def test_edited_data_are_refused(reason, capsys):
    data = EDITS[reason]()
    assert main(theorem_of(data), data) == 1
    out = capsys.readouterr().out
    assert out.startswith("Not proved: ") and reason in out


def test_a_class_has_logs_of_three_entries():
    family = plain("K(3)\nvertex (1)\nvertex (-1)")
    fails(
        "a log of two entries", check_class, family, with_class(PLAIN, logs=[["1", "2"]]).classes[0]
    )


def test_the_theorem_is_the_one_that_the_data_state(capsys):
    assert main(theorem_of(data_for(PLAIN)).replace(">= 1", ">= 0"), data_for(PLAIN)) == 1
    assert main(MAP_COLOUR, data_for(PLAIN)) == 1
    assert "Proved" not in capsys.readouterr().out


def claims():
    """Claims that cover every n: a family of each residue, from 12 on, and the sizes below."""
    blank = plain("K(3)\nadd (0, 1, 2)")
    for orientable, first in (True, 3), (False, 5):
        kind = blank._replace(orientable=orientable)
        yield from (kind._replace(n=str(n)) for n in range(first, 12))
        for r in range(12):
            yield kind._replace(n=f"12*s+{r}", parameter=ParameterData("s", 1))


def test_each_claim_is_needed_to_cover_every_n():
    whole = list(claims())
    require_every_n(whole)
    for j, claim in enumerate(whole):
        first = eval(claim.n, {"s": 1})
        others = whole[:j] + whole[j + 1 :]
        weaker = [claim._replace(missing=0), claim._replace(orientable=not claim.orientable)]
        if claim.parameter:
            weaker += [claim._replace(parameter=ParameterData("s", 2))]
            fails("nothing gives", require_every_n, [*others, claim._replace(n=str(first))])
            odd = claim._replace(parameter=ParameterData("s", 1, 2, (1,)))
            fails("nothing gives", require_every_n, [*others, odd])
        for rest in [others, *([*others, x] for x in weaker)]:
            fails(rf"embedding of K\({first}\)", require_every_n, rest)


def test_the_map_colour_theorem_needs_proofs_and_every_n(capsys):
    assert main(MAP_COLOUR, MapColourData(list(claims()))) == 1
    assert main(MAP_COLOUR, MapColourData([data_for(PLAIN)])) == 1
    assert "nothing gives the orientable embedding of K(3)" in capsys.readouterr().out


def test_pairs_are_not_confused_by_their_packing():
    def pair(p, q):
        return [TupleRun(tuple(x if isinstance(x, str) else ONE * x for x in (p, q)), (0, 0))]

    assert are_equal(pair(1, "x"), pair(1, "x"), StepBudget())
    for left, right in [
        ((1, 0), (0, 1)),
        ((2, 0), (1, 1)),
        (("x", 1), ("y", 1)),
        (("B", 0), (-1, 1)),
    ]:
        assert not are_equal(pair(*left), pair(*right), StepBudget())


def test_a_run_is_cut_where_it_wraps():
    v = T * 4 + 9
    runs = reduced_runs(TupleRun((-T * 2 - 3,), (2,), T * 2 + 4), v, StepBudget())
    assert list(runs) == [TupleRun((T * 2 + 6,), (2,), T + 2), TupleRun((ONE,), (2,), T + 2)]
    # This one wraps after t - 5 turns, which is no number of turns while t is small.
    with pytest.raises(Split):
        next(reduced_runs(TupleRun((-T + 5,), (1,), T + 9), v, StepBudget()))


def test_a_place_is_found_only_if_it_holds_for_every_t():
    places = LogPlaces([TupleRun(("x",), (0,)), TupleRun((ONE, T * 9), (2, -1), T + 3)])
    assert (places.of("x"), places.of(T * 2 + 5)) == (ONE * 0, T * 2 + 5)
    assert [places.of(x) for x in ("y", ONE * 2, ONE * 7, T * 2 + 7, T + 1, -ONE)] == [None] * 6
