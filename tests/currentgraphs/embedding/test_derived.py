import re
from collections import Counter
from math import inf

import pytest
from hypothesis import given, settings

import currentgraphs as cg
import heffter
from tests import naive, naive_surfaces
from tests.strategies import any_logs
from tests.support import DATA

# Index, vertices, edges, faces, genus and name, each traced face by face.
EXAMPLES = {
    "K7": (1, 7, 21, {3: 14}, 1, "K_7"),
    "K10-K3": (1, 10, 42, {3: 28}, 3, "K_10 - K_3"),
    "split-vortices": (1, 15, 75, {3: 50}, 6, None),
    "K16": (2, 16, 120, {3: 80}, 13, "K_16"),
    "K17-K2": (3, 17, 135, {3: 90}, 15, "K_17 - K_2"),
    "K7-two-swapped": (1, 7, 21, {14: 1, 28: 1}, 7, "K_7"),
}


def example(name):
    group, *lines = (DATA / "logs" / f"{name}.txt").read_text().splitlines()
    logs = [[int(x) if x.isdigit() else x for x in line.split()[1:]] for line in lines]
    return logs, int(group[2:])


def from_least(log):
    start = log.index(min(log, key=lambda x: naive_surfaces.current(x) or inf))
    return log[start:] + log[:start]


def parts_in(name):
    if name is None:
        return None
    if match := re.fullmatch(r"K_(\d+)(?: - K_(\d+))?", name):
        return [1] * (int(match[1]) - int(match[2] or 1)) + [int(match[2] or 1)]
    terms = re.findall(r"(?:(\d+) x )?(\d+)", name)
    return [int(size) for count, size in terms for _ in range(int(count or 1))]


def assert_agrees_with_the_development(logs, v):
    found = cg.derive(cg.from_logs(logs, v))
    expected, edges = naive_surfaces.surface(logs, v)
    assert {name: getattr(found, name) for name in expected} == expected
    assert found.logs == list(map(from_least, logs))
    assert parts_in(found.name) == naive_surfaces.parts(edges)
    assert found.is_simple == (len(set(edges)) == len(edges))
    assert found.components * len(
        naive_surfaces.component(naive_surfaces.develop(logs, v))
    ) == v * len(logs)
    if found.is_simple:
        signed = list(found.signed_rotations())
        rotations = {x: around for x, around, _ in signed}
        halves = Counter(frozenset([x, y]) for x, _, twisted in signed for y in twisted)
        assert set(halves.values()) == (set() if found.orientable else {2})
        assert Counter(map(len, naive_surfaces.faces_of(rotations, halves))) == found.faces
        assert naive_surfaces.is_orientable(rotations, halves) == found.orientable
        if found.orientable:
            assert dict(found.neighbour_lists()) == rotations
        if found.components == len(logs):
            may_reverse = found.orientable and naive_surfaces.twisted_edges(logs, v)
            for x, around in naive_surfaces.develop(found.logs, v).items():
                old = [y for y in rotations[x] if y < v]
                assert old == around or (may_reverse and old == around[::-1])


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example(name):
    found = cg.derive(heffter.read_graph(DATA / "logs" / f"{name}.txt"))
    assert (
        found.index,
        found.vertices,
        found.edges,
        found.faces,
        found.genus,
        found.name,
    ) == EXAMPLES[name]
    assert_agrees_with_the_development(*example(name))


@settings(max_examples=250)
@given(any_logs())
def test_random_logs(logs):
    assert_agrees_with_the_development(*logs)


def test_the_naive_surface_tells_logs_apart():
    assert naive_surfaces.surface(*example("K7"))[0]["genus"] == 1
    assert naive_surfaces.surface(*example("K7-two-swapped"))[0]["genus"] == 7
    assert naive_surfaces.parts([(0, 1), (1, 2), (2, 3)]) is None


@given(any_logs())
def test_logs_survive_graphml_networkx_and_text(tmp_path_factory, logs):
    graph, folder = cg.from_logs(*logs), tmp_path_factory.getbasetemp()
    heffter.write(graph, folder / "a.graphml")
    again = heffter.read_graph(folder / "a.graphml")
    assert again == graph == cg.from_networkx(graph.to_networkx())
    heffter.write(again, folder / "a.txt")
    assert cg.derive(heffter.read_graph(folder / "a.txt")).logs == list(map(from_least, logs[0]))


def test_the_rotation_is_part_of_the_graph():
    torus, other = cg.from_logs([1, 3, 2, 6, 4, 5], 7), cg.from_logs([1, 5, 4, 6, 2, 3], 7)
    assert torus != other and torus == cg.CurrentGraph(
        torus.tail,
        torus.head,
        torus.current,
        modulus=7,
        rotation=torus.rotation[[1, 2, 0, 3, 4, 5]],
    )
    with pytest.raises(cg.BadArgument, match="each of the darts"):
        cg.CurrentGraph([0], [1], [1], rotation=[0, 0])


def test_each_corner_of_a_vortex_may_have_its_own_letter(tmp_path):
    lettered = [1, "p", 3, "u", 2, "q", 6, "v", 4, "r", 5, "w"]
    heffter.write(cg.from_logs(lettered, 7), tmp_path / "a.graphml")
    assert cg.derive(cg.read_graphml(tmp_path / "a.graphml")).logs == [lettered]


@pytest.mark.parametrize(
    ("logs", "v", "cause"),
    [
        ([[1, 3, 2, 6, 4, 4]], 7, r"in log \[0\], 4 appears twice\s+5 is missing from log \[0\]"),
        ([[1, 2, 4], [2, 4]], 6, r"5 is missing from log \[1\], so the 1 in log \[0\]"),
        ([[1, "x", 3, 2, 6, 4, 5]], 7, r"vortex x is lettered at only some.*log \[0\].*before 6"),
        ([[1, "x", "y", 6]], 7, "two letters"),
        ([[1, 0, 6]], 7, "holds 0"),
    ],
)
def test_logs_that_contradict_each_other(logs, v, cause):
    with pytest.raises(cg.Invalid, match=cause):
        cg.from_logs(logs, v)


@pytest.mark.parametrize(
    ("logs", "v"),
    [([], 7), ("1 6", 7), ([[1, 6], [1, 6]], 7), ([[1, 8]], 7), ([["x"]], 7), ([[1.5]], 7)],
)
def test_logs_that_make_no_sense(logs, v):
    with pytest.raises(cg.BadArgument):
        cg.from_logs(logs, v)


def test_a_graph_whose_log_repeats_a_current_or_that_is_in_pieces():
    with pytest.raises(cg.Invalid, match="1 appears twice"):
        cg.derive(cg.CurrentGraph([0, 0], [1, 2], [1, 1], modulus=5, rotation=range(4)))
    with pytest.raises(cg.BadArgument, match="in pieces"):
        cg.derive(cg.from_logs([[2, 4], [2, 4]], 6))
    with pytest.raises(cg.BadArgument, match="no rotation"):
        cg.derive(cg.build(5, 3))


@pytest.mark.parametrize(
    ("size", "relative", "name"), [((5, 3), 1, "K_31"), ((7, 3), 7, "K_(7,7,7,7,7,7,7)")]
)
def test_derive_and_embed_give_one_surface(size, relative, name):
    array = heffter.build(*size, relative=relative)
    embedding = cg.embed(array)
    found = cg.derive(array, embedding)
    assert (found.genus, found.faces, found.name) == (embedding.genus, embedding.faces, name)
    assert found.logs == [from_least([-x % embedding.modulus for x in embedding.rotation])]


def test_circuits_that_follow_no_additive_rule(tmp_path):
    rows = heffter.build(4, 3).to_list()
    orderings = [[x for x in line if x] for line in [*rows, *zip(*rows, strict=True)]]
    found = cg.derive(rows, orderings)
    assert found.index > 1 and found.vertices == 25 * found.index and found.faces == {3: 200}
    rotations = dict(found.neighbour_lists())
    assert Counter(map(len, naive.trace_faces(rotations))) == found.faces
    assert len(naive_surfaces.component(rotations)) == found.vertices
    with pytest.raises(cg.BadArgument, match="additive rule"):
        heffter.write(found.graph, tmp_path / "a.logs")


def test_the_work_follows_the_arcs_and_not_the_group():
    v = 10**10 + 1
    found = cg.derive(cg.from_logs([1, 3, 2, -1, -3, -2], v))
    assert (found.vertices, found.faces, found.genus) == (v, {3: 2 * v}, 1)
    with pytest.raises(cg.TooLarge):
        found.neighbour_lists()
