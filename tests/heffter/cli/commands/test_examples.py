import os
import re
import shlex
from pathlib import Path

import pytest

from heffter.cli.commands import NAMES
from heffter.cli.example_files import EXAMPLES
from tests import naive
from tests.family_strategies import TABLES
from tests.support import ROOT, csv_rows, posix_only

HINT = "`heffter examples` writes an example with this name."


@pytest.mark.parametrize("name", ["", *NAMES])
def test_the_examples_in_the_help_run_in_an_empty_folder(command, name):
    assert command("examples").status == 0
    examples = re.findall(r"^ {4}heffter (.*)", command(*name.split(), "--help").out, re.MULTILINE)
    assert len(examples) >= 2
    # These two proofs take seconds, and have their own tests.
    for example in (x for x in examples if not re.match("prove --(catalogue|map-colour)", x)):
        assert command(*shlex.split(example)).status == 0, example


def test_the_files_of_the_gallery_are_examples():
    page = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
    used = set(re.findall(r"heffter draw (\S+\.\w+)", page))
    assert used and used <= set(EXAMPLES)


def test_each_file_is_listed_and_is_what_the_list_says(command):
    lines = command("examples", "a/b").out.splitlines()
    assert sorted(Path(x.split()[1]) for x in lines) == sorted(Path("a/b").iterdir())
    os.chdir("a/b")
    assert Path("mobius.family").read_bytes() == (TABLES / "mobius.family").read_bytes()
    assert naive.is_heffter(csv_rows("array.csv"), 3, 3, integer=True)
    assert not naive.is_heffter(csv_rows("faulty.csv"), 3, 3, integer=True)
    drawn = command("convert", "drawing.graphml", "-", "--format", "csv").out
    assert drawn == Path("array.csv").read_text()
    assert command("embed", "array.csv", "--orderings", "mine.txt").status == 0
    assert "H(4m;3)" in command("prove", "cylinder.family").out


@posix_only
def test_nothing_is_replaced(command):
    Path("array.csv").write_text("mine")
    Path("draft.tex").symlink_to("elsewhere")
    result = command("examples")
    assert result.status == 0 and re.findall(r"Kept +(\S+)", result.out) == [
        "array.csv",
        "draft.tex",
    ]
    assert Path("array.csv").read_text() == "mine" and not Path("elsewhere").exists()


@pytest.mark.parametrize("folder", ["file", "file/below", ""])
def test_a_folder_that_cannot_be_made(command, folder):
    Path("file").touch()
    assert command("examples", folder).status == 2 and os.listdir() == ["file"]


@pytest.mark.parametrize(
    "words",
    [
        *(f"{name} array.csv" for name in ("check", "cycles", "embed", "solve")),
        "build mobius.family --at m=1",
        "check other.csv draft.tex",
        "convert draft.tex -o a.csv",
        "derive K10-K3.txt",
        "draw faulty.csv -o a.svg",
        "embed 5 3 --orderings mine.txt",
        "prove mobius.family",
        "prove other.family mobius.family --json",
    ],
)
def test_a_missing_example_gets_the_hint(command, words):
    result = command(*words.split())
    assert result.status == 2 and (result.out + result.err).count(HINT) == 1


def test_the_hint_names_the_folder_and_is_only_for_a_missing_example(command):
    assert "`heffter examples 'a b'`" in command("check", "a b/array.csv").err
    Path("array.csv").write_text("no numbers")
    for words in "check array.csv", "check other.csv", "build 5 3 -o gone/array.csv":
        result = command(*words.split())
        assert result.status == 2 and "heffter examples" not in result.err
