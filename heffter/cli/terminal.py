"""What goes to standard output and standard error, and the signs of life in a terminal."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from currentgraphs._support.progress import Listener, listening

_PATIENCE = 0.5


def say(text: object) -> None:
    emit([f"{text}\n".encode(errors="backslashreplace")])


def emit(chunks: Iterable[bytes]) -> None:
    sys.stdout.buffer.writelines(chunks)
    sys.stdout.buffer.flush()


def complain(text: str) -> None:
    print(text, file=sys.stderr)


def _status(text: str) -> None:
    print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)


@contextmanager
def _status_line() -> Iterator[Listener]:
    """A line of news in a terminal, once the work has taken a while."""
    due, shown = time.monotonic() + _PATIENCE, False

    def show(news: str) -> None:
        nonlocal due, shown
        if time.monotonic() > due and sys.stderr.isatty():
            due, shown = time.monotonic() + _PATIENCE / 2, True
            _status(news)

    try:
        yield show
    finally:
        if shown:
            _status("")


@contextmanager
def showing_progress() -> Iterator[None]:
    with _status_line() as show, listening(lambda news: show(f"{news}. Ctrl-C stops.")):
        yield


def with_progress(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    """Pass the chunks on, and show how much has gone."""
    size = 0
    with _status_line() as show:
        for chunk in chunks:
            yield chunk
            size += len(chunk)
            show(f"Writing {name}: {size / 1e6:,.0f} MB")


@contextmanager
def ticking(time_limit: float) -> Iterator[None]:
    """Count the seconds of a search in a terminal."""
    import threading

    done, start = threading.Event(), time.monotonic()

    def tick() -> None:
        with _status_line() as show:
            while not done.wait(2 * _PATIENCE):
                show(
                    f"Searching: {time.monotonic() - start:.0f} s of {time_limit:g}. Ctrl-C stops."
                )

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
