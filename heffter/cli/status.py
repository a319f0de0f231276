"""The line that shows, in a terminal, what a long command is doing and for how long.

It shows the latest `report`. A thread keeps its clock going through work that reports nothing.
"""

import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar

from currentgraphs._support.progress import listening, report
from currentgraphs._support.wording import LOGGER, printable

# Seconds before the line first shows, and between its changes.
_PATIENCE = 0.5
_TICK = 0.25


class _StatusLine:
    def __init__(self) -> None:
        self.news = "Working"
        self.start = time.monotonic()
        self.due = self.start + _PATIENCE
        self.time_limit: float | None = None
        self.is_shown = self.watches_notes = False
        self.lock = threading.RLock()
        self.clock_stopped = threading.Event()
        self.cleanup = ExitStack()

    def hear(self, news: str) -> None:
        with self.lock:
            self.news = news or self.news
            if (now := time.monotonic()) < self.due or not _is_in_foreground():
                return
            self._watch_notes()
            limit = f" of {self.time_limit:g}" if self.time_limit else ""
            self.due, self.is_shown = now + _TICK, True
            _rewrite_line(self.news, f" ({now - self.start:.0f} s{limit}). Ctrl-C stops.")

    def keep_time(self) -> None:
        while not self.clock_stopped.wait(_TICK):
            self.hear("")

    def erase(self) -> None:
        with self.lock:
            self.due = time.monotonic() + _PATIENCE
            if self.is_shown:
                self.is_shown = False
                _rewrite_line()

    def _watch_notes(self) -> None:
        """Erase the line before each note. This is set up late, as logging is slow to import."""
        if self.watches_notes:
            return
        import logging

        def make_way(_: logging.LogRecord) -> bool:
            self.erase()
            return True

        self.watches_notes = True
        logging.getLogger(LOGGER).addFilter(make_way)
        self.cleanup.callback(logging.getLogger(LOGGER).removeFilter, make_way)


_LINE: ContextVar[_StatusLine | None] = ContextVar("status line", default=None)


def _is_in_foreground() -> bool:
    with suppress(OSError, AttributeError):  # no controlling terminal, or Windows
        return os.tcgetpgrp(sys.stderr.fileno()) == os.getpgrp()
    return True


def _rewrite_line(news: str = "", clock: str = "") -> None:
    """Replace the status line, cutting the news to fit: a wrapped line could not be erased."""
    width = 80
    with suppress(OSError):
        width = os.get_terminal_size(sys.stderr.fileno()).columns or width
    text = printable(news)[: max(width - 1 - len(clock), 0)] + clock
    with suppress(OSError):
        print(f"\r\x1b[K{text[: width - 1]}", end="", file=sys.stderr, flush=True)


@contextmanager
def status_line(has_clock: bool) -> Iterator[None]:
    """Show the line while a command runs. With no clock, it changes only at a `report`."""
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield
        return
    line = _StatusLine()
    with line.cleanup, listening(line.hear):
        line.cleanup.callback(_LINE.reset, _LINE.set(line))
        line.cleanup.callback(line.erase)
        if has_clock:
            clock = threading.Thread(target=line.keep_time, daemon=True)
            clock.start()
            line.cleanup.callback(clock.join)
            line.cleanup.callback(line.clock_stopped.set)
        yield


@contextmanager
def status_hidden() -> Iterator[None]:
    """Keep the line away while something else is written to the terminal."""
    if (line := _LINE.get()) is None:
        yield
        return
    with line.lock:
        line.erase()
        yield
        line.erase()


def stop_clock() -> None:
    """Stop the clock, as for a pager. The line is then redrawn only at a `report`."""
    if line := _LINE.get():
        line.clock_stopped.set()
        line.erase()


@contextmanager
def showing_time_limit(time_limit: float) -> Iterator[None]:
    """Show how much of a search's time has gone."""
    if (line := _LINE.get()) is None:
        yield
        return
    start, line.start, line.time_limit = line.start, time.monotonic(), time_limit
    try:
        report("Searching")
        yield
    finally:
        line.start, line.time_limit = start, None


def with_progress(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    """Pass the chunks on, and report how much has been written."""
    size = 0
    for chunk in chunks:
        yield chunk
        size += len(chunk)
        report(f"Writing {name}: {size / 1e6:,.0f} MB")
