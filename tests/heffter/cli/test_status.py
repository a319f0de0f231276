import itertools
import sys
import threading
import time

import pytest

import currentgraphs as cg
from currentgraphs._support.wording import note
from heffter.cli import status

ERASE = "\r\x1b[K"


@pytest.fixture
def terminal(command, monkeypatch):
    """The command with a terminal for standard error, where a second passes at each look."""
    seconds = itertools.count()
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(time, "monotonic", lambda: next(seconds))

    def call(*words):
        monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
        return command(*words)

    return call


def screen(text):
    """What is left to see."""
    return [line.rpartition(ERASE)[2] for line in text.split("\n")]


@pytest.mark.parametrize(
    ("words", "news"),
    [
        ("build 30 40 4 3", "lines to mend ("),
        ("build 13 3 -o b.json", "Writing b.json: 0 MB ("),
        ("embed 5 3", "Embedding H(5;3) ("),
        ("draw 5 3 -o a.tikz", "Laying out the picture ("),
        ("check a.graphml", "Checking a.graphml ("),
        ("solve 4 3 --time-limit 1e5", " s of 100000). Ctrl-C stops."),
    ],
)
def test_a_terminal_is_told_the_work_and_is_left_as_a_file_would_be(command, terminal, words, news):
    command("build", 5, 3, "-o", "a.graphml")
    plain, shown = command(*words.split()), terminal(*words.split())
    assert ERASE not in plain.err and news in shown.err
    assert (shown.status, shown.out, screen(shown.err)) == (0, plain.out, screen(plain.err))


def test_the_clock_runs_through_silent_work_and_makes_way_for_notes(terminal, monkeypatch):
    ticked, hear = threading.Event(), status._StatusLine.hear

    def spy(line, news):
        hear(line, news)
        if not news:
            ticked.set()

    def embed(graph, *_, **__):
        assert ticked.wait(10)
        status._LINE.get().clock_stopped.set()
        note("A note.")
        raise cg.BadArgument("An error.")

    threads = threading.active_count()
    monkeypatch.setattr(status._StatusLine, "hear", spy)
    monkeypatch.setattr(cg, "embed", embed)
    err = terminal("embed", 5, 3).err
    assert err.count("Embedding") >= 2 and screen(err) == ["A note.", "An error.", ""]
    assert threading.active_count() == threads


def test_no_clock_runs_where_the_user_may_be_typing(terminal, monkeypatch):
    clocks = []
    monkeypatch.setattr(status._StatusLine, "keep_time", lambda line: clocks.append(line))
    terminal("check", "-", "--integer", "--modular")
    terminal("embed", "--orderings=-")
    assert clocks == []
    terminal("explain", 5, 3)
    assert len(clocks) == 1


def test_a_long_name_is_cut_so_that_the_line_does_not_wrap(terminal):
    line = terminal("check", "x" * 200).err.split(ERASE)[1]
    assert len(line) == 79 and line.endswith("Ctrl-C stops.")


def test_quick_work_shows_no_line(terminal, monkeypatch):
    monkeypatch.setattr(time, "monotonic", lambda: 0)
    assert terminal("embed", 5, 3).err == ""
