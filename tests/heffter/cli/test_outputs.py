"""Where results go, in which format and in which order."""

import ast
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import posix_only


def test_gap_gets_a_list_from_1(command):
    assert command("embed", 5, 3, "-o", "k.gap", "-o", "k.sage").status == 0
    lists, table = (ast.literal_eval(Path(x).read_text()) for x in ("k.gap", "k.sage"))
    assert lists == [[y + 1 for y in table[x]] for x in range(31)]
    assert "K_31" in command("check", "k.gap").out


@pytest.mark.skipif(not shutil.which("gap"), reason="needs GAP")
def test_gap_reads_the_list(command):
    command("embed", 5, 3, "-o", "k.gap")
    script = 'r := EvalString(StringFile("k.gap"));; '
    script += "Print(ForAll([1..31], x -> Set(r[x]) = Difference([1..31], [x])));"
    answer = subprocess.run(["gap", "-q", "-A"], input=script, capture_output=True, text=True)
    assert answer.stdout.strip() == "true"


@pytest.mark.parametrize("name", ["k.g6", "k.OBJ", "k.xlsx", "k.gml", "k.csv"])
def test_a_suffix_of_another_format_is_refused(command, name):
    result = command("embed", 5, 3, "-o", name)
    assert result.status == 2 and ".gap" in result.err and not os.listdir()
    assert command("embed", 5, 3, "-o", name, "--format", "dict").status == 0


@posix_only
@pytest.mark.parametrize(("link", "old"), [(os.symlink, ""), (os.symlink, "x"), (os.link, "x")])
def test_two_outputs_may_not_be_one_file(command, link, old):
    if old:
        Path("a.csv").write_text(old)
    link("a.csv", "b.json")
    result = command("build", 5, 3, "-o", "a.csv", "-o", "b.json")
    assert result.status == 2 and "are one file" in result.err
    assert Path("a.csv").read_text() == old if old else not Path("a.csv").exists()


@pytest.mark.parametrize(
    "words",
    [
        ["build", 5, 3, "-o", "-", "-o", "x.json"],
        ["embed", 5, 3, "-o", "-", "-o", "x.json"],
        ["solve", 4, 3, "--all", "-o", "-", "-o", "x.json"],
        ["find", "H(4m+1; 3), m >= 1", "-o", "x.tex"],
        ["prove", "mobius.family", "-o", "x.md"],
        ["embed", "mobius.family", "-o", "x.md"],
    ],
    ids=lambda words: words[0],
)
def test_files_are_written_though_the_pipe_is_closed(command, monkeypatch, words):
    def closed(_):
        raise BrokenPipeError

    command("examples")
    for module in "outputs", "terminal":
        monkeypatch.setattr(f"heffter.cli.{module}.emit", closed)
    monkeypatch.setattr("heffter.cli.running.discard_unwritten", lambda _: None)
    assert command(*words).status == 141 and Path(words[-1]).stat().st_size > 0
