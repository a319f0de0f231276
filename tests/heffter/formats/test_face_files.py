"""Lists of faces in each container, and the files that `embed` and `derive` write."""

import io
import json

import networkx as nx
import numpy as np
import pytest

import currentgraphs as cg
import heffter
from tests.currentgraphs.embedding.test_faces import unordered
from tests.support import DATA

FACES = DATA / "faces"
# K_8 on two handles, with two squares.
GIVEN = json.loads((FACES / "longer-faces.genus2.json").read_text())
NAMES = "north", "south", "east", "west", "upper", "lower", "front", "back"


def lines(separator, start="", end="", name=str):
    return "".join(f"{start}{separator.join(map(name, face))}{end}\n" for face in GIVEN)


def padded(filler, first=0):
    return np.array([[x + first for x in face] + [filler] * (4 - len(face)) for face in GIVEN])


def npy(grid):
    np.save(stream := io.BytesIO(), grid)
    return stream.getvalue()


TEXTS = {
    "spaces": lines(" "),
    "from 1": lines("\t", name=lambda x: str(x + 1)),
    "commas": lines(","),
    "title": f"K_8 on two handles\n\n# by hand\n{lines(' ')}",
    "names": lines(" ", name=NAMES.__getitem__),
    "letters": lines(", ", "(", ")", "abcdefgh".__getitem__),
    "names with spaces": lines(",", name=lambda x: f"{NAMES[x]} pole"),
    "labels": "".join(f"{i}: {x}\n" for i, x in enumerate(lines(" ").splitlines())),
    "closed walks": json.dumps([[*face, face[0]] for face in GIVEN]),
    "json": json.dumps(GIVEN, indent=1),
    "json names": json.dumps([[NAMES[x] for x in face] for face in GIVEN]),
    "keyed": json.dumps({"name": "K8", "faces": GIVEN}),
    "dict": str(dict(enumerate(GIVEN))),
    "gap": f"faces := {GIVEN};".replace("[1, 2, 6]", "\n  [1, 2,\n 6]"),
    "mathematica": str(GIVEN).replace("[", "{").replace("]", "}").replace("{2,", "\n{2,"),
    "markdown": "| p | q | r | s |\n|---|:-:|---|---|\n" + lines(" | ", "| ", " |"),
    "tuples on a line": lines(",", "(", ")").replace("\n", " "),
    "sets on two lines": lines(", ", "{", "},").replace("\n", " ", 9),
    "semicolons": lines(",").replace("\n", "; "),
    "commas between faces": lines(" ", name=NAMES.__getitem__).replace("\n", ", "),
    "latex": "\\begin{tabular}{cccc}\n" + lines(" & ", end=r" \\") + "\\end{tabular}\n",
}
GRIDS = {
    "a.npy": npy(padded(-1)),
    "b.npy": npy(padded(np.nan)),
    "a.csv": "\n".join(",".join(map(str, x)) for x in padded(0, 1)),
    "b.csv": ",0,1,2,3\n" + "".join(f"{i},{x}\n" for i, x in enumerate(lines(",").split())),
}


@pytest.mark.parametrize("suffix", ["txt", "faces"])
@pytest.mark.parametrize("name", TEXTS)
def test_faces_are_read_from_each_kind_of_text(name, suffix, saved, command):
    path = saved(TEXTS[name], f"input.{suffix}")
    assert "K_8 embeds in the orientable surface of genus 2" in command("check", path).out
    assert "Euler's bound, so this is the least genus" in command("derive", path).out


@pytest.mark.parametrize("name", GRIDS)
def test_the_padding_and_margins_of_a_grid_are_dropped(name, saved):
    assert heffter.read_graph(saved(GRIDS[name], name)) == cg.from_faces(GIVEN)


@pytest.mark.parametrize(
    ("name", "genus"),
    [("braces.genus1.txt", 1), ("tetrahedron.genus0.txt", 0), ("../verdicts/facets.txt", 1)],
)
def test_each_command_reads_faces(name, genus, command):
    assert command("convert", FACES / name, "x.logs").status == 0
    assert json.loads(command("derive", "x.logs", "--json").out)["genus"] == genus
    assert command("draw", FACES / name, "-o", "x.tikz").status == 0


def test_lists_as_catalogues_of_triangulations_print_them():
    assert ["genus 1" in str(x) for x in heffter.check_file(FACES / "two-lists.txt")] == [True] * 2
    assert "1 crosscap" in str(*heffter.check_file(FACES / "sorted.crosscaps1.txt"))


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("one-missing.txt", "edge from 1 to 2 occurs only once"),
        ("pinched.txt", "vertex 1 is 2 cycles"),
    ],
)
def test_a_fault_is_named_and_is_a_no_only_under_the_suffix(name, fault, saved, command):
    guessed = command("check", FACES / name)
    assert guessed.status == 2 and fault in guessed.err
    stated = command("check", saved((FACES / name).read_text(), "x.faces"))
    assert stated.status == 1 and fault in stated.out
    assert stated.out.startswith("Invalid: faces that make no closed surface")


def test_a_rotation_table_keeps_its_meaning_but_for_the_suffix(saved):
    text = json.dumps([[(x + a) % 7 for a in (1, 3, 2, 6, 4, 5)] for x in range(7)])
    assert cg.derive(heffter.read_graph(saved(text, "x.json"))).faces == {3: 14}
    with pytest.raises(cg.Invalid, match="link of vertex 0 is 2 cycles"):
        heffter.read_graph(saved(text, "x.faces"))


@pytest.mark.parametrize("label", ["{}: ", ""])
def test_a_rotation_table_with_a_stray_line_is_not_glued_as_faces(label, saved, command):
    """The icosahedron's lines are also the faces of the great dodecahedron, of genus 4."""
    table = sorted(nx.check_planarity(nx.icosahedral_graph())[1].get_data().items())
    text = "".join(label.format(x) + " ".join(map(str, around)) + "\n" for x, around in table)
    assert "genus 0" in command("derive", saved(text)).out
    result = command("derive", saved(text + "lambda(0,1) = -1\n"))
    assert result.status == 2 and "line " in result.err


def test_lettered_faces_in_latex_that_resemble_a_table(saved, command):
    rows = "".join(f"{a} & {b} & {c} \\\\\n" for a in "ab" for b in "cd" for c in "ef")
    assert (
        "genus 0" in command("derive", saved(f"\\begin{{array}}{{ccc}}\n{rows}\\end{{array}}")).out
    )


def test_an_array_whose_empty_cells_alternate_is_no_list_of_faces(saved):
    rows = [
        [x % 19, 0, y % 19, 0, z % 19, 0] for x, y, z in heffter.build(3, 3, modular=True).to_list()
    ]
    assert heffter.read_array(saved(str(rows))).m == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[]", "not be empty"),
        ("[[0,1,2],[]]", "not []"),
        ("[[0,1,2],5,[0,2,1]]", "not 5"),
        ("# none\n", "no face"),
    ],
)
def test_a_broken_file_of_faces_is_refused(text, cause, saved, command):
    result = command("derive", saved(text, "x.faces"))
    assert result.status == 2 and cause in result.err


def test_faces_tables_and_json_make_the_round_trip(command, tmp_path):
    first = command("embed", 5, 3, "-o", "k.faces", "-o", "k.table", "-o", "k.json")
    assert "least genus" in first.out and not first.err
    text = (tmp_path / "k.faces").read_text()
    assert json.loads(text) == cg.embed(cg.build(5, 3)).face_lists()
    assert text.count("\n") == 310
    for name in "k.faces", "k.table", "k.json":
        assert command("derive", name, "--format", "faces").out == text


def test_a_longer_face_gets_a_note_on_simplices(command):
    result = command("embed", 7, 5, "--format", "faces")
    assert "994 faces with more than three sides" in result.err
    assert len(json.loads(result.out)) == 994


@pytest.mark.parametrize("n", [5, 7, 8, 11, 18, 23])
@pytest.mark.parametrize("kind", [(), ("--non-orientable",)])
def test_a_complete_graph_comes_back_with_its_trade(n, kind, command, tmp_path):
    names = ["k.faces", "k.table", *([] if kind else ["k.json"])]
    assert command("embed", f"K{n}", *kind, *(x for y in names for x in ("-o", y))).status == 0
    written = unordered(json.loads((tmp_path / "k.faces").read_text()))
    for name in names:
        assert unordered(json.loads(command("derive", name, "--format", "faces").out)) == written


def test_a_list_past_the_limit_on_faces_is_not_parsed_as_faces(saved, monkeypatch):
    monkeypatch.setattr("currentgraphs.embedding.darts.MAX_EMBEDDED_ARCS", 5)
    monkeypatch.setattr("heffter.formats.face_files.number_lists", pytest.fail)
    assert not heffter.check_file(saved("[[1,2,3,4],[5,6,7,8],[9,10,11,12]]"))[0].valid
