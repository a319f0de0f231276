import hashlib
import json
import pickle

import pytest

import currentgraphs as cg
from currentgraphs.catalogue import complete_graphs
from currentgraphs.errors import FailedCheck
from tests import naive_gluer
from tests.support import DATA

SIZES = [(n, True) for n in range(3, 61)] + [(n, False) for n in range(5, 61)]


@pytest.mark.parametrize(("n", "orientable"), SIZES)
def test_the_naive_gluer_accepts_every_size(n, orientable):
    found = cg.embed_complete(n, orientable=orientable)
    assert naive_gluer.is_least_complete(found.face_lists(), n, orientable)
    assert (found.name, found.orientable) == (f"K_{n}", orientable)
    assert found.genus == naive_gluer.least_genus(n, orientable)


def test_the_naive_gluer_rejects():
    faces = cg.embed_complete(7).face_lists()
    assert naive_gluer.is_least_complete(faces, 7, True)
    assert not naive_gluer.is_least_complete(faces, 7, False)
    assert not naive_gluer.is_least_complete(faces, 8, True)
    assert not naive_gluer.is_least_complete(faces[1:], 7, True)
    # K_4 on the torus.
    assert not naive_gluer.is_least_complete([(0, 1, 2, 3), (0, 2, 1, 0, 3, 1, 2, 3)], 4, True)
    for shift, fault in (6, "link"), (7, "pieces"):
        with pytest.raises(naive_gluer.Fault, match=fault):
            naive_gluer.glue(faces + [[x + shift for x in face] for face in faces])


def fingerprint(n, orientable):
    found = cg.embed_complete(n, orientable)
    text = json.dumps([found.face_lists(), list(found.signed_rotations()), found.logs])
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@pytest.mark.parametrize("kind", ["orientable", "non-orientable"])
def test_the_embeddings_never_change(kind):
    """People cite these. The sizes use every table, and each family at least twice."""
    pinned = json.loads((DATA / "surfaces" / "fingerprints.json").read_text())[kind]
    assert {n: fingerprint(int(n), kind == "orientable") for n in pinned} == pinned


@pytest.mark.parametrize(("n", "orientable"), [(8, True), (23, True), (29, False)])
def test_a_pickle_keeps_the_trade(n, orientable):
    found = cg.embed_complete(n, orientable)
    again = pickle.loads(pickle.dumps(found))
    assert (again, again.face_lists()) == (found, found.face_lists())


def test_the_graph_and_the_logs_leave_out_the_trade():
    found = cg.embed_complete(22)
    base = cg.derive(found.graph)
    assert (base.name, base.genus, base.logs) == ("K_22 - K_3", found.genus - 1, found.logs)


def test_a_large_size_is_not_written_out():
    found = cg.embed_complete(20_003)
    assert (found.genus, found.faces[4]) == (naive_gluer.least_genus(20_003, True), 2)
    with pytest.raises(cg.TooLarge):
        found.signed_rotations()


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((2,), cg.BadArgument, "planar"),
        ((4, False), cg.BadArgument, "no crosscap"),
        ((0,), cg.BadArgument, "at least 1"),
        ((7.0,), cg.BadArgument, "whole number"),
        ((7, "no"), cg.BadArgument, "True or False"),
        ((10**30,), cg.TooLarge, "3,000,000"),
    ],
)
def test_refusals(arguments, error, words):
    with pytest.raises(error, match=words):
        cg.embed_complete(*arguments)


@pytest.mark.parametrize("name", ["misprint", "one-handle-too-many"])
def test_a_wrong_table_is_never_returned(name, monkeypatch):
    wrong = cg.Family.read(DATA / "surfaces" / f"{name}.family")
    monkeypatch.setattr(complete_graphs, "shipped", lambda _: wrong)
    with pytest.raises(FailedCheck):
        cg.embed_complete(19)
