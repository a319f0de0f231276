import ast
import json
from pathlib import Path

from tests import naive
from tests.support import CLEAN, OTHER, SAME, csv_rows


def test_cycles_and_embed_in_json(command):
    systems = json.loads(command("cycles", SAME / "clean.csv", "--json").out)
    assert naive.is_cycle_system(systems["row_cycles"], systems["modulus"])
    surface = json.loads(command("embed", OTHER / "theta.graphml", "--json", "-o", "k7.txt").out)
    assert (surface["modulus"], surface["genus"], surface["faces"]) == (7, 1, {"3": 14})
    neighbours = ast.literal_eval(Path("k7.txt").read_text())
    assert neighbours[0] == surface["rotation"] and len(naive.trace_faces(neighbours)) == 14


def test_a_users_orderings(command, saved):
    found = command("embed", 7, 5, "--json").out
    assert command("embed", 7, 5, "--json", "--orderings", saved(found)).out == found
    lines = [*CLEAN, *zip(*CLEAN, strict=True)]
    natural = saved("\n".join(" ".join(str(x) for x in line if x) for line in lines))
    result = command("embed", 5, 3, "--orderings", natural)
    assert result.status == 1 and "simple, and not compatible" in result.out


def test_a_rotation_system_replaces_no_array(command, saved):
    path = saved((SAME / "clean.csv").read_text())
    assert [command("embed", path, "-o", x).status for x in (path, "a.csv", "a.svg")] == [2, 2, 2]
    assert csv_rows(path) == CLEAN


def test_embed_reads_what_it_prints(command, saved):
    printed = command("embed", 7, 5).out
    assert command("embed", 7, 5, "--orderings", saved(printed)).out == printed


def test_modular_with_a_file_says_that_it_has_no_effect(command):
    assert "--modular has no effect" in command("cycles", SAME / "clean.csv", "--modular").err
