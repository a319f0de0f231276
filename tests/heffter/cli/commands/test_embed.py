import ast
import json
from pathlib import Path

import currentgraphs as cg
from heffter.cli import embedding_sources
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


def test_a_disconnected_array_is_no_verdict_on_its_size(command, monkeypatch):
    size = 7, 3, "--modular", "--seed"
    result = command("embed", *size, 670)
    assert result.status == 0 and "--seed 671" in result.err
    assert result.out == command("embed", *size, 671).out
    command("build", *size, 670, "-o", "a.csv")
    assert command("embed", "a.csv").status == 1
    monkeypatch.setattr(embedding_sources, "_MOST_DEALS", 0)
    assert command("embed", *size, 670).status == 3


def test_a_disconnected_formula_is_dealt_again_unless_it_was_asked_for(command, monkeypatch):
    formula, embed = cg.build(5, 3), cg.embed

    def refusing(graph, natural):
        if graph == formula:
            raise cg.Impossible("disconnected")
        return embed(graph, natural=natural)

    monkeypatch.setattr(cg, "embed", refusing)
    assert command("embed", 5, 3).out == command("embed", 5, 3, "--seed", 1).out != ""
    assert command("embed", 5, 3, "--method", "ladder").status == 3


def test_parity_is_a_verdict_on_the_size(command):
    result = command("embed", 4, 3)
    assert result.status == 1 and "by parity" in result.err


def test_a_rotation_that_the_input_carries_is_used_or_named(command):
    graph = cg.build(5, 3)
    mirrored = [line[::-1] for line in cg.embed(graph).orderings]
    cg.write_graphml(cg.derive(graph, mirrored).graph, "good.graphml")
    result = command("embed", "good.graphml", "--json")
    assert json.loads(result.out)["orderings"]["rows"] == mirrored[:5] and "is used" in result.err
    natural = [[x for x in line if x] for line in [*CLEAN, *zip(*CLEAN, strict=True)]]
    cg.write_graphml(cg.derive(graph, natural).graph, "bad.graphml")
    result = command("embed", "bad.graphml")
    assert result.out == command("embed", 5, 3).out and "is set aside" in result.err
