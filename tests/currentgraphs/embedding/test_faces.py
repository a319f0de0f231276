"""Faces to a surface and back, and the tracer beneath both."""

import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import currentgraphs as cg
from currentgraphs.embedding.description import surface_lines
from currentgraphs.embedding.tracing import trace
from tests import naive_surfaces

TETRAHEDRON = [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]]
LOGS = {
    "torus": ([1, 3, 2, 6, 4, 5], 7),
    "three vortices": ([1, "x", 6, 2, "y", 5, 4, "z", 3], 7),
    "cascade": ([1, "x", 8, "3*", 7, "y", 2, "5*", "6*", "4*"], 9),
    "long faces": ([1, 2, 3, 6, 4, 5], 7),
}


def unordered(faces):
    """Each face from any start, and either way round."""
    return Counter(
        min(tuple(x[i:] + x[:i]) for x in (face, face[::-1]) for i in range(len(face)))
        for face in faces
    )


def sides(faces):
    return [(face[i - 1], x) for face in faces for i, x in enumerate(face)]


@st.composite
def embedded_graphs(draw):
    """The neighbours and the twisted edges of a connected simple graph."""
    n, chance = draw(st.integers(2, 8)), draw(st.randoms(use_true_random=False))
    edges = {(chance.randrange(x), x) for x in range(1, n)}
    edges |= draw(st.sets(st.sampled_from(list(combinations(range(n), 2)))))
    around = {x: [sum(edge) - x for edge in sorted(edges) if x in edge] for x in range(n)}
    for line in around.values():
        chance.shuffle(line)
    return around, set(map(frozenset, draw(st.sets(st.sampled_from(sorted(edges))))))


@settings(max_examples=150)
@given(embedded_graphs(), st.randoms(use_true_random=False))
def test_any_embedded_graph_comes_back_from_its_faces(graph, chance):
    faces = [[x for x, _ in face] for face in naive_surfaces.faces_of(*graph)]
    faces = [face[:: chance.choice([1, -1])] for face in chance.sample(faces, len(faces))]
    found = cg.derive(cg.from_faces(faces))
    assert found.orientable == naive_surfaces.is_orientable(*graph)
    assert (found.vertices, found.faces) == (len(graph[0]), Counter(map(len, faces)))
    assert unordered(found.face_lists()) == unordered(faces)
    if found.orientable:
        assert set(Counter(sides(found.face_lists())).values()) == {1}


@pytest.mark.parametrize("name", LOGS)
def test_the_faces_of_logs_make_the_round_trip(name):
    first = cg.derive(cg.from_logs(*LOGS[name]))
    faces = first.face_lists()
    assert Counter(map(len, faces)) == first.faces
    assert set(Counter(map(frozenset, sides(faces))).values()) == {2}
    again = cg.derive(cg.from_faces(faces))
    assert (again.name, again.genus, again.orientable) == (
        first.name,
        first.genus,
        first.orientable,
    )
    assert unordered(again.face_lists()) == unordered(faces)


@pytest.mark.parametrize("log", [[1, 3, 2, 6, 4, 5], [1, "3*", 2, 6, "4*", 5]])
def test_the_symmetry_is_found_whichever_way_the_faces_run(log):
    faces = cg.derive(cg.from_logs(log, 7)).face_lists()
    mixed = [face[:: 1 if i % 3 else -1] for i, face in enumerate(faces)]
    assert cg.derive(cg.from_faces(mixed)).index == 1


def test_an_embedding_lists_the_faces_of_its_rotations():
    surface = cg.embed(cg.build(7, 5))
    traced = naive_surfaces.faces_of(dict(surface.neighbour_lists()))
    assert unordered(surface.face_lists()) == unordered([[x for x, _ in face] for face in traced])


@pytest.mark.parametrize(
    "faces",
    [
        np.array(TETRAHEDRON) + 1,
        map(set, TETRAHEDRON),
        [[*f, f[0]] for f in TETRAHEDRON],
        [[["New York", "b*", "", "7"][x] for x in face] for face in TETRAHEDRON],
        [[[5, -2, 10**30, "top one"][x] for x in face] for face in TETRAHEDRON],
    ],
)
def test_vertices_and_faces_may_be_given_in_many_ways(faces):
    found = cg.derive(cg.from_faces(faces))
    assert (found.name, found.genus) == ("K_4", 0)


@pytest.mark.parametrize(
    ("faces", "kind", "message"),
    [
        (TETRAHEDRON[1:], cg.Invalid, "the edge from 0 to 1 occurs only once, in face 2"),
        ([*TETRAHEDRON, [2, 1, 0]], cg.Invalid, "0 to 1 occurs 3 times, in faces 1, 3 and 5"),
        (["abc", "acb"], cg.BadArgument, "A face must be a list"),
        ([[*x] for x in ("abc", "acb", "ade", "aed")], cg.Invalid, "vertex a is 2 cycles"),
        ([[*x] for x in ("abc", "acb", "def", "dfe")], cg.BadArgument, "d is not reached from a"),
        (TETRAHEDRON * 2, cg.BadArgument, "occurs 4 times"),
        ([[0, 1, 1], [0, 1, 1]], cg.BadArgument, "no surface with a simple graph"),
        ([[0], [0]], cg.BadArgument, "vertex 0 follows itself"),
        ([{0, 1, 2, 3}, {0, 1, 2, 3}], cg.BadArgument, "gives no order"),
        ([[0, 1, 2.5]], cg.BadArgument, "not 2.5"),
        ([], cg.BadArgument, "not be empty"),
        (None, cg.BadArgument, "list of lists"),
    ],
)
def test_what_is_no_closed_surface_is_named(faces, kind, message):
    with pytest.raises(kind, match=message):
        cg.from_faces(faces)


def test_faces_are_refused_for_a_multigraph_and_past_the_limit():
    found = cg.derive(cg.from_logs([1, "x", 2, "x", 3, "x", 4, "x"], 5))
    assert not found.is_simple
    with pytest.raises(cg.BadArgument, match="parallel edges"):
        found.face_lists()
    with pytest.raises(cg.TooLarge, match="5,000,000 edges"):
        cg.embed(cg.build(529, 3)).face_lists()


@given(embedded_graphs())
def test_least_genus_is_said_just_where_eulers_bound_is_met(graph):
    found = cg.derive(cg.from_faces([[x for x, _ in f] for f in naive_surfaces.faces_of(*graph)]))
    bound = -((3 * found.vertices - 6 - found.edges) // (6 if found.orientable else 3))
    assert any("least" in x for x in surface_lines(found)) == (found.genus in (bound, 0))


@pytest.mark.parametrize("longest", [1, 3, 50, 20_000])
@pytest.mark.parametrize("is_shuffled", [False, True])
def test_a_large_permutation_is_traced_from_the_least_element_of_each_cycle(longest, is_shuffled):
    chance, elements, cycles = random.Random(longest), list(range(20_000)), []
    if is_shuffled:
        chance.shuffle(elements)
    while elements:
        size = chance.randint(1, longest)
        cycles.append(elements[-size:][:: chance.choice([1, -1])])
        del elements[-size:]
    successors = np.array([y for _, y in sorted(sides(cycles))])
    first = [17_000, 5, successors[5], 17_000]
    rank = {x: first.index(x) - 4 if x in first else x for x in range(20_000)}.get
    turned = [x[(i := x.index(min(x, key=rank))) :] + x[:i] for x in cycles]
    found = trace(successors, first)
    assert [found.cycle(i).tolist() for i in range(found.number)] == sorted(
        turned, key=lambda x: rank(x[0])
    )
