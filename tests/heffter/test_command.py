import ast
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import currentgraphs as cg
from currentgraphs.files import write_file
from tests import naive
from tests.support import CLEAN, DATA, ROOT, csv_rows

HEFFTER = [sys.executable, "-m", "heffter"]
SAME, OTHER = DATA / "same", DATA / "other"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def test_the_main_job(command):
    result = command("build", 13, 3, "-o", "ladder.svg", "-o", "ladder.graphml", "-o", "array.csv")
    assert (result.status, result.out, result.err) == (0, "", "")
    assert Path("array.csv").read_text() == (DATA / "paper" / "H_13_3.csv").read_text()
    assert cg.read_graphml("ladder.graphml") == cg.build(13, 3)
    assert ">39</text>" in Path("ladder.svg").read_text()


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (
            "build 6 3",
            1,
            "nk = 18 is 2 mod 4, and it must be 0 or 3.\nOne exists mod 37: add --modular.",
        ),
        ("build 5 3 --shiftable", 1, "No shiftable"),
        ("build 4 6 3 3", 1, "must agree"),
        ("build 6 8 4 3", 3, "heffter solve 6 8 4 3"),
        ("build 8 4 --method ladder", 3, "The method diagonals does"),
        ("build 1000000000000 4", 2, "limit is 50,000,000"),
        ("build 100000 4 -o a.csv", 2, ".json or .graphml"),
        ("draw 5000 3 --style ring -o a.svg", 2, "--style grid"),
        ("embed 4 3", 1, "parity"),
        ("solve 3 6 6 3", 1, "--modular"),
        ("solve 30 40 4 3 --time-limit 0.001", 3, "no proof"),
        (f"convert {OTHER}/wheel.graphml a.csv", 1, "odd cycle"),
        (f"cycles {OTHER}/one-sign-wrong.csv", 1, "r2 sums to -28"),
    ],
)
def test_each_kind_of_no_has_its_status(command, words, status, message):
    result = command(*words.split())
    assert (result.status, result.out) == (status, "") and message in result.err
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    "words",
    [
        "build",
        "build 13",
        "build 13 x",
        "build 13 3 4",
        "build -13 3",
        "build 0 3",
        "build 13 3 --method magic",
        "build 13 3 --format doc",
        "build 13 3 -o a.csv -o a.doc",
        "build 13 3 -o nowhere/a.csv",
        "build 8 4 -o a.csv -o a.tikz",
        "draw 13 3",
        "draw 13 3 -o a.csv",
        "draw 13 3 -o a.svg --width nan",
        "draw 13 3 -o a.svg --style grid --layout dot",
        "draw 13 3 -o a.svg --table 2",
        "check none.csv",
        "check .",
        "solve 3 4 4 3 --time-limit 0",
        "table 2",
        "biuld",
    ],
)
def test_a_bad_call_gets_one_line_and_writes_nothing(command, words):
    result = command(*words.split())
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert not list(Path().iterdir())


def test_explain_gives_the_chain_and_tells_the_paper_from_the_tables(command):
    assert all(
        x in command("explain", 24, 9).out for x in ("Table 3.8", "Lemma 4.5", "Theorem 4.10")
    )
    assert "not in the paper" in command("explain", 19, 5).out
    assert command("explain", "4" + "0" * 5000, 4).status == 0
    assert [command("explain", *size).status for size in [(6, 3), (6, 8, 4, 3)]] == [1, 3]


def test_the_table_has_a_mark_for_each_pair_and_a_legend(command):
    lines = command("table", 11, "--modular").out.splitlines()
    assert lines[9].split() == ["11", *"tDStt"[:5], "D", "T", "t", "t"]
    assert any("T" in line and "computer search" in line for line in lines)


def test_check_in_json(command):
    result = command("check", OTHER / "one-sign-wrong.csv", "--json")
    verdict = json.loads(result.out)
    assert result.status == 1
    assert [verdict[x] for x in ("valid", "integer", "modulus", *"mnst")] == [
        False,
        False,
        31,
        5,
        5,
        3,
        3,
    ]
    assert verdict["violations"][0] == {
        "kind": "sum",
        "message": "row 2 sums to -28",
        "value": -28,
        "row": 2,
    }


def test_a_broken_table_is_reported_among_the_others(command, saved):
    table = (SAME / "tabular.tex").read_text()
    result = command("check", saved(table.replace("12", "l2") + table, "draft.tex"))
    assert result.status == 2
    assert (
        "Table 1, line 3. Unreadable: line 5" in result.out
        and "Table 2, line 12. Valid" in result.out
    )


def test_what_is_inferred_goes_to_standard_error(command):
    result = command("convert", SAME / "igraph-style.graphml", "-", "--format", "csv")
    assert result.out == (SAME / "clean.csv").read_text() and "'weight'" in result.err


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


def test_solve_completes_a_file(command, saved):
    text = (SAME / "clean.csv").read_text()
    partial = saved(text.replace("-11,-3,14", "?,?,?").replace("15", "?"))
    assert command("solve", partial, "-o", "a.csv").status == 0 and csv_rows("a.csv") == CLEAN
    assert command("solve", saved(text.replace("10,,", "?,?,"))).status == 1


def test_solve_fills_a_graph_with_no_currents_or_directions(command, saved):
    text = (OTHER / "wheel.graphml").read_text().replace('"directed"', '"undirected"')
    blank = saved("\n".join(line for line in text.split("\n") if "<data" not in line))
    assert command("solve", blank).out.count(" -> ") == 8
    assert (
        command("solve", blank, "-o", "a.graphml").status
        == command("check", "a.graphml").status
        == 0
    )


def test_standard_input_and_a_light_start():
    script = (
        "from heffter.cli.running import run; import sys; run(['check', '-']); print(*sys.modules)"
    )
    out = subprocess.run(
        [sys.executable, "-c", script], input=(SAME / "clean.csv").read_bytes(), capture_output=True
    ).stdout.decode()
    assert out.startswith("Valid: integer H(5;3)")
    assert not {"networkx", "matplotlib", "pygraphviz", "ortools"} & set(out.split())


def test_imports_run_one_way():
    for package, above in ("currentgraphs", ["figures", "heffter"]), ("figures", ["heffter"]):
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    name = getattr(node, "module", None) or node.names[0].name
                    assert name.split(".")[0] not in above, path


def test_ctrl_c_during_a_write_leaves_the_old_file_whole(saved, tmp_path):
    def interrupted():
        yield b"half"
        raise KeyboardInterrupt

    path = saved("old")
    with pytest.raises(KeyboardInterrupt):
        write_file(path, interrupted())
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@posix_only
def test_a_full_disk_leaves_the_old_file_whole(saved, tmp_path):
    import resource

    path = saved("old", "a.csv")
    result = subprocess.run(
        [*HEFFTER, "build", "200", "4", "-o", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000)),
        capture_output=True,
        text=True,
    )
    assert result.returncode == 2 and result.stderr.startswith("Cannot write")
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@posix_only
def test_a_closed_pipe_prints_nothing():
    with subprocess.Popen(
        [*HEFFTER, "build", "1000", "4"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.stderr.read() == b""


@posix_only
def test_a_terminal_gets_a_summary_of_a_large_array():
    ours, theirs = os.openpty()
    subprocess.run([*HEFFTER, "build", "1000", "4"], stdout=theirs, check=True)
    assert b"too large to show. Save it with -o" in os.read(ours, 1000)
    os.close(ours), os.close(theirs)


@posix_only
def test_a_search_shows_life_and_stops_on_ctrl_c():
    ours, theirs = os.openpty()
    with subprocess.Popen(
        [*HEFFTER, "solve", "60", "100", "5", "3"],
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        seen = b""
        while b"Searching: 2" not in seen and b"Searching: 3" not in seen:
            seen += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    assert b"Traceback" not in os.read(ours, 10_000)
    os.close(ours)


def test_a_long_write_shows_progress_in_a_terminal(command, monkeypatch):
    clock = iter(range(10**6))
    monkeypatch.setattr(time, "monotonic", lambda: next(clock))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Writing a.json" in command("build", 13, 3, "-o", "a.json").err


def test_solve_reads_residues_and_points_to_modular_sums(command, saved):
    residues = saved((SAME / "residues-mod-31.csv").read_text().replace("14", "?"))
    assert command("solve", residues, "-o", "a.csv").status == 0 and csv_rows("a.csv") == CLEAN
    modular = saved(
        command("build", 6, 3, "--modular", "--format", "csv")
        .out.replace("18", "?")
        .replace("-?", "?")
    )
    result = command("solve", modular)
    assert result.status == 1 and "add --modular" in result.err
    assert command("solve", modular, "--modular").status == 0
    assert command("solve", saved("0,1,2,3\n" + "?,?,?,?\n" * 3)).status == 0


def test_an_answer_that_cannot_be_saved_is_printed(command):
    result = command("solve", 3, 4, 4, 3, "-o", "a.tikz")
    rows = [list(map(int, line.split())) for line in result.out.splitlines()]
    assert result.status == 2 and naive.is_heffter(rows, 4, 3, integer=True)


def test_a_rotation_system_replaces_no_array(command, saved):
    path = saved((SAME / "clean.csv").read_text())
    assert [command("embed", path, "-o", x).status for x in (path, "a.csv", "a.svg")] == [2, 2, 2]
    assert csv_rows(path) == CLEAN
