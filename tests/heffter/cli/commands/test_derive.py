import ast
import json
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import heffter
from tests import naive
from tests.support import DATA

LOGS = DATA / "logs"
K17 = (LOGS / "K17-K2.txt").read_text()
LINES = [line[5:] for line in K17.splitlines()[1:]]


def surface_of(command, *words):
    record = json.loads(command("derive", *words, "--json").out)
    return [record[name] for name in ("index", "vertices", "edges", "faces", "genus")]


def planar_code(data):
    header, _, body = data.partition(b"<<")
    count, *numbers = (
        np.frombuffer(body[1:], "<u2") if b" le" in header else np.frombuffer(body, "u1")
    ).tolist()
    lists = [[]]
    for number in numbers:
        lists[-1].append(number - 1) if number else lists.append([])
    assert header.startswith(b">>planar_code") and lists.pop() == [] and len(lists) == count
    return dict(enumerate(lists))


FORMS = {
    "no labels": "Z_15\n" + "\n".join(LINES),
    "commas": "Group: Z15\n"
    + "".join(f"{i}: ({x.replace(' ', ', ')})\n" for i, x in enumerate(LINES)),
    "signs": K17.replace("14", "−1").replace("13", "-2"),
    "wrapped and out of order": "ℤ₁₅\n"
    + "".join(f"[{i}] {LINES[i]}\n".replace(" 7 ", "\n   7 ") for i in (2, 0, 1)),
    "latex": "$\\mathbb{Z}_{15}$\n\\[\\begin{array}{r*{16}{c}}\n"
    + "".join(
        f"{{[{i}].}} & {x.replace(' ', ' & ').replace('a', 'y_{0}')} \\\\\n"
        for i, x in enumerate(LINES)
    )
    + "\\end{array}\\]",
    "a title and a comment": "Case 5 of the theorem\n# from our notes\n" + K17,
}


@pytest.mark.parametrize("form", FORMS)
def test_logs_as_papers_print_them(command, saved, form):
    path = saved(FORMS[form])
    assert surface_of(command, path) == [3, 17, 135, {"3": 90}, 15]
    assert "K_17 - K_2 triangulates" in command("check", path).out


def test_the_group_as_a_flag(command, saved):
    path = saved("1 3 2 6 4 5")
    assert surface_of(command, path, "--group", 7) == [1, 7, 21, {"3": 14}, 1]
    assert command("check", path, "--group", "Z_7").status == 0
    assert "--group V" in command("derive", path).err
    assert command("derive", LOGS / "K7.txt", "--group", 9).status == 2


@pytest.mark.parametrize(
    "text",
    [
        "Z_25\n{text}",
        "Over Z_25\n{text}\n{text}",
        "An array over Z_25\n{braces}",
        "The first is over $\\mathbb{{Z}}_{{25}}$.\n{latex}{latex}\\[ (0,4,12), (0,-4,-12) \\]",
    ],
)
def test_an_array_under_the_name_of_its_group_is_still_an_array(command, saved, text):
    array = heffter.build(4, 3)
    braces = str(array.to_numpy().tolist()).translate(str.maketrans("[]", "{}"))
    result = command(
        "check", saved(text.format(text=array.to_text(), latex=array.to_latex(), braces=braces))
    )
    assert result.status == 0 and "integer H(4;3)" in result.out


def test_a_caption_is_no_vortex_and_a_vortex_is_no_caption(command, saved):
    assert surface_of(command, saved("Z_7\n[0]. 1 3 2 6 4 5\nK_7"))[1] == 7
    assert surface_of(command, saved("Z_7\n[0]. 1 x 6 2 y\n 5 4 inf 3"))[1] == 10
    assert command("solve", LOGS / "K10-K3.txt").status == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Z_2 x Z_6\n[0]. 1 5", "not cyclic"),
        ("$\\mathbb{Z}_2 \\times \\mathbb{Z}_6$\n[0]. 1 5", "not cyclic"),
        ("Z_2^3\n[0]. 1 5", "not cyclic"),
        ("[0]. (0,1) (1,1) (1,0)", "not cyclic"),
        ("Z_7\n[0]. 1 3 2l 6 4 5", "line 2: '2l'"),
        ("Z_8\n[0]. 1 7\n[2]. 1 7", "must be labelled"),
    ],
)
def test_what_is_not_handled_is_named(command, saved, text, cause):
    for name in "derive", "check":
        result = command(name, saved(text))
        assert result.status == 2 and cause in result.err


def test_a_twisted_arc_in_graphml(command, saved):
    command("convert", LOGS / "K7.txt", "a.graphml")
    text = Path("a.graphml").read_text().replace('<edge id="e1"', '<edge twisted="true" id="e1"')
    result = command("derive", saved(text))
    assert result.status == 2 and "twisted arcs" in result.err


def test_a_contradiction_exits_1(command):
    path = LOGS / "K7-repeat.txt"
    for words in ["derive"], ["check"], ["derive", "--json"], ["check", "--json"]:
        result = command(*words, path)
        assert result.status == 1 and "4 appears twice" in result.out + result.err


def test_the_longer_faces_are_traced_to_their_vertices(command):
    text = command("derive", LOGS / "K7-two-swapped.txt").out
    assert "Vertex 2 (entered by 5 and 3): degree 2, excess 1 of order 7; 1 face of size 14" in text
    assert "not a triangulation" in text and "least genus" not in text


def test_a_graphml_file_of_format_version_2_opens(command):
    assert command("convert", DATA / "version2" / "split-vortices.graphml", "-").out == (
        "Z_10\n[0]. 1 5 6 x 4 9 7 y 3 2 z 8\n"
    )


def test_the_rotation_system_in_each_form(command):
    assert command("derive", LOGS / "K10-K3.txt", "-o", "a.txt", "-o", "a.pc").status == 0
    rotations = ast.literal_eval(Path("a.txt").read_text())
    assert Counter(map(len, naive.trace_faces(rotations))) == {3: 28}
    assert planar_code(Path("a.pc").read_bytes()) == rotations
    command("embed", 45, 3, "-o", "b.json", "-o", "b", "--format", "planar_code")
    rotations = {int(x): around for x, around in json.loads(Path("b.json").read_text()).items()}
    assert len(rotations) == 271 and planar_code(Path("b").read_bytes()) == rotations


def test_embed_saves_its_rotation_in_both_forms(command):
    found = json.loads(command("embed", 7, 5, "--json", "-o", "a.logs", "-o", "a.graphml").out)
    for name in "a.logs", "a.graphml":
        assert surface_of(command, name) == [1, 71, 2485, found["faces"], found["genus"]]
    assert (
        command("convert", "a.graphml", "-", "--format", "logs").out == Path("a.logs").read_text()
    )
    grid = command("convert", "a.graphml", "-", "--format", "csv")
    assert grid.out == command("build", 7, 5, "--format", "csv").out and "rotation" in grid.err
    assert command("check", "a.graphml").out.startswith("Valid: integer H(7;5)")


def test_many_contradictions_are_cut_to_a_few_lines(command):
    Path("wrong.logs").write_text("Z_9\n[0]. 1 2 3 4 5 6 7 8\n[1]. 1 2 3 4 5 6 7 8\n[2]. 3 6\n")
    faults = json.loads(command("derive", "wrong.logs", "--json").out)["faults"]
    heading, *lines = command("derive", "wrong.logs").err.splitlines()
    assert heading.endswith("The logs contradict each other:") and len(faults) > 4
    assert lines == [f"  {x}" for x in [*faults[:3], "and more"]]
