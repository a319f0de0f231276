import pickle
import random
import re

import pytest

import currentgraphs as cg
from currentgraphs.catalogue.complete_graphs import table_for
from currentgraphs.families.family import least_values, shipped_text
from currentgraphs.surfaces.judging import judged, letter_vertices
from tests import naive_gluer
from tests.support import DATA

SURFACES = DATA / "surfaces"
OPPOSITE = str.maketrans("+-", "-+")
K7 = "K(7)\nvertex (1, 2, -3)\nvertex (-1, -2, 3)\n"


def judge(text, **values):
    return judged(cg.Family(text).surface, values)


@pytest.mark.parametrize(
    ("name", "s", "kind", "words"),
    [
        ("misprint", 1, "kirchhoff", r"2, 5 and -6 sum to 1, .* \[line 7\]"),
        ("orientable-after-all", 1, "surface", "is orientable"),
        ("one-handle-too-many", 1, "genus", "which is 20: .* genus 21"),
        ("every-other", 2, "short log", "closes early, after 15 of its 30"),
        ("fails-late", 19, "split vortex", r"y splits into 47 .* \[line 20\]"),
        ("traps/letters-not-joined", 1, "graph", "K_22 - K_3"),
    ],
)
def test_each_fault_is_named(name, s, kind, words):
    fault = judge((SURFACES / f"{name}.family").read_text(), s=s).faults[0]
    assert fault.kind == kind and re.search(words, str(fault))


@pytest.mark.parametrize(
    ("text", "kind", "lines"),
    [
        (K7 + "vertex (1, 1, -2)", "repeat", (2, 3, 4)),
        (K7 + "vertex (i, i, -2i) for i = 1..999999999999999", "repeat", (4,)),
        (K7 + "vertex (i, 0, 6) for i = 1..2", "kirchhoff", (4,)),
        (K7 + "vertex (2)", "kirchhoff", (4,)),
        ("K(7)\nvertex (1, 2, -3)", "missing", (2,)),
        (K7.replace("K(7)", "K(7), index 2"), "group", (1,)),
        (K7.replace("K(7)", "K(0)"), "group", (1,)),
        (K7.replace("K(7)", "K(7) - K(2)"), "graph", (1,)),
        (K7 + "remove (0, 1, 3)", "trade", (4,)),
        (K7 + "remove (0, 1, 2)\nadd (0, 1, 2)", "trade", (4,)),
        (K7 + "remove (0, 1, 3)\nremove (3, 1, 0)", "trade", (5,)),
        ("K(3)\nadd (0, 1, 2)\nadd (0, 1, 1, 2)", "trade", (3,)),
        ("K(4)\nadd (0, 1, 2)\nadd (0, 1, 2)", "graph", (1,)),
        ("K(6)\n" + 2 * "add (0, 1, 2)\nadd (3, 4, 5)\n", "graph", ()),
    ],
)
def test_the_lines_to_blame(text, kind, lines):
    fault = judge(text).faults[0]
    assert (fault.kind, fault.lines) == (kind, lines)


@pytest.mark.parametrize("path", sorted(SURFACES.glob("traps/*")), ids=lambda x: x.stem)
def test_no_trap_is_valid(path, command):
    least = re.search(r"s >= (\d+)", path.read_text())
    at = ["--at", f"s={least[1]}"] if least else []
    wanted = 2 if path.stem == "pinched-letter" else 1
    assert naive_gluer.verdict(path.read_text(), least and int(least[1]))
    assert [command(verb, path, *at).status for verb in ("check", "derive")] == [wanted] * 2


def test_a_trade_may_complete_a_current_graph():
    half = "".join(f"add ({x}, {x - 1}, {x - 3})\n" for x in range(7))
    faults, found = judge(text := "K(7)\nvertex (1, 2, -3)\n" + half)
    assert cg.Family(text).at() == found.graph
    assert not faults and (found.name, found.genus) == ("K_7", 1)


TWICE_ROUND = "add (0, 1, 2, 0, 1, 2)"


@pytest.mark.parametrize(
    "text",
    [
        "K(3), non-orientable\nvertex (1, 2, -3)\n"
        f"remove (0, 0, 1)\nremove (1, 1, 2)\nremove (0, 2, 2)\n{TWICE_ROUND}",
        *(
            f"K(3), non-orientable\nvertex {zero}\n"
            f"remove (0, 0, 0)\nremove (1, 1, 1)\nremove (2, 2, 2)\n{TWICE_ROUND}"
            for zero in ("(0)", "(0, 0, 0)")
        ),
        "K(3)\nvortex x (0)\nvortex y (0)\nremove (x, 0, 0)\nremove (0, y, 0)\n"
        + 2 * "add (0, x, y)\n",
        "K(3)\nvertex (1, 1, 1) for i = 1..9\n" + 25 * "remove (0, 1, 2)\n",
    ],
)
def test_a_trade_may_remove_faces_that_no_surface_has(text):
    faults, found = judge(text)
    assert not faults and naive_gluer.is_least_complete(found.face_lists(), 3, "non-" not in text)
    assert judge(re.sub("remove.*\n", "", text, count=1)).faults
    assert cg.prove(cg.Family(text)).proved


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("K(1)\nadd (0, 0, 0)", "a face needs three vertices, and n is 1"),
        (
            "K(3)\nvortex x (1)\nvortex y (1)\nvortex z (1)",
            "the group is empty, as n is 3 and there are 3 letters",
        ),
    ],
)
def test_too_few_vertices(text, message):
    assert [x.message for x in judge(text).faults] == [message]


@pytest.mark.parametrize(
    "claim", ["K(7)\nvertex (1, 1, -2)", "K(9), index 3\nvertex [2] (3, 3, 3)"]
)
def test_a_huge_loop_gets_only_faults_that_are_true(claim):
    faults = judge(f"{claim} for i = 1..99999999\nvertex (1, 3, -4)").faults
    assert faults and all(x.message.endswith("appears more than once") for x in faults)


def test_a_derivation_keeps_its_trade_in_a_pickle():
    for found in cg.embed_complete(23), cg.embed_complete(17, orientable=False):
        data = pickle.dumps(found)
        again = pickle.loads(data)
        assert again == found and again.face_lists() == found.face_lists()
        assert naive_gluer.is_least_complete(again.face_lists(), found.vertices, found.orientable)
        assert b"trades" not in data


def test_a_trade_may_mend_a_split_vortex():
    text = "K(9), non-orientable\nvertex (1, 2, 5)\nvertex (1, 3, 4)\nvortex x (2)\n"
    # The link of x is two squares, and a trade must open both.
    trade = "remove (x, 0, 2)\nremove (x, {0}, {1})\nadd (x, 0, 2, x, {0}, {1})"
    assert assert_agrees(text + trade.format(1, 3), None) == "genus"
    assert judge(text + trade.format(4, 6)).faults[0].kind == "split vortex"


def test_a_trade_may_take_away_a_crosscap():
    projective = "K(6)\nvertex (1, 1, -2)\nvortex x (2)\n"
    assert assert_agrees(projective, None) == "surface"
    removed = [f"remove ({p}, {q}, {r})\n" for p, q, r in naive_gluer.faces_of(projective)[2]]
    torus = shipped_text("map-colour/small/orientable-K6").partition("\n")[2].replace("5", "x")
    assert assert_agrees(projective + "".join(removed) + torus, None) == "true"


def test_a_trade_past_the_limit_is_refused():
    text = shipped_text("map-colour/orientable-7") + f"add {tuple(range(101))}"
    with pytest.raises(cg.TooLarge, match="names 101 vertices"):
        judge(text, s=10)


def assert_agrees(text, s):
    """The verdict is the naive gluer's, and so are the surface and the faces, if there are any."""
    faults, found = judge(text, **({} if s is None else {"s": s}))
    assert bool(faults) == bool(naive_gluer.verdict(text, s)), text
    if found is None:
        return "no surface"
    _, letters, faces = naive_gluer.faces_of(text, s)
    glued = naive_gluer.glue(faces)
    assert (found.genus, found.orientable, found.edges) == (*glued[:1:-1], len(glued.edges)), text
    again = naive_gluer.glue(listed := found.face_lists())
    assert (again.genus, again.orientable) == (found.genus, found.orientable), text
    if (vertex_of := letter_vertices(found)).keys() == set(letters):
        numbered = ([vertex_of.get(x, x) for x in face] for face in faces)
        assert sorted(map(naive_gluer.standard, listed)) == sorted(
            map(naive_gluer.standard, numbered)
        )
    return faults[0].kind if faults else "true"


def altered(text, s, choices):
    """The family with one line reversed, changed or dropped, or with a handle or a crosscap."""
    claim, *lines = text.splitlines()
    place, way = choices.randrange(len(lines)), choices.randrange(6)
    head, items, tail = re.fullmatch(r"(.*?)\((.*?)\)(.*)", lines[place]).groups()
    items = items.split(", ")
    if way == 0:
        items.reverse()
    elif way == 1 and head.startswith("vertex"):
        items = [f"0{x if x[0] == '-' else '+' + x}".translate(OPPOSITE) for x in items[::-1]]
    elif way == 2 and not items[0].isalpha():
        items[0] += choices.choice(["+1", "-1", "+3"])
    lines[place] = f"{head}({', '.join(items)}){tail}"
    if way == 3 and not head.startswith("vortex"):
        del lines[place]
    elif way > 3 and "vertex" in text:
        lines += random_trade(text, s, choices)
    return "\n".join([claim, *lines])


def random_trade(text, s, choices):
    """Some triangles at one vertex, made into one face in any order and any directions."""
    faces = [x for x in naive_gluer.faces_of(text, s)[2] if len(x) == 3]
    centre = choices.choice(choices.choice(faces))
    around = [[x for x in face if x != centre] for face in faces if centre in face]
    rims = [choices.sample(x, 2) for x in choices.sample(around, choices.randint(1, 3))]
    walk = ", ".join(f"{centre}, {p}, {q}" for p, q in rims)
    return [*(f"remove ({centre}, {p}, {q})" for p, q in rims), f"add ({walk})"]


def test_altered_families_agree_with_the_naive_gluer():
    choices, outcomes = random.Random(0), set()
    for _ in range(120):
        name, values = table_for(choices.randint(7, 30), choices.random() < 0.5)
        text = altered(shipped_text(name), values.get("s"), choices)
        outcomes.add(assert_agrees(text, values.get("s")))
    assert outcomes >= {"true", "no surface", "surface", "genus"}


def test_derive_gives_a_surface_that_is_not_the_claimed_one_with_a_note(caplog):
    family = cg.Family.read(SURFACES / "one-handle-too-many.family")
    assert cg.derive(family, at=least_values(family)).genus == 21
    assert "not what its family claims" in caplog.text
    with pytest.raises(cg.Invalid, match="Kirchhoff"):
        cg.derive(cg.Family.read(SURFACES / "misprint.family"), at={"s": 1})


def test_at_gives_the_current_graph_alone(caplog):
    family = cg.Family(shipped_text("map-colour/orientable-10"))
    assert cg.derive(family.at(s=2)).name == "K_34 - K_3"
    assert "trade is left out" in caplog.text
    assert cg.derive(family, at={"s": 2}).name == "K_34"
    for call in (
        lambda: cg.derive(family),
        lambda: cg.derive(family, at={"s": 0}),
        lambda: cg.derive(family, at=2),
        lambda: cg.derive(family.at(s=1), at={"s": 1}),
    ):
        with pytest.raises(cg.BadArgument):
            call()
