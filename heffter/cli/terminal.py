"""What goes to standard output and standard error, and the signs of life in a terminal."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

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


def with_progress(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    """Pass the chunks on; if that takes a while, show in a terminal how much has gone."""
    if not sys.stderr.isatty():
        yield from chunks
        return
    due, size = time.monotonic() + _PATIENCE, 0
    try:
        for chunk in chunks:
            yield chunk
            size += len(chunk)
            if time.monotonic() > due:
                due = time.monotonic() + _PATIENCE / 2
                _status(f"Writing {name}: {size / 1e6:,.0f} MB")
    finally:
        _status("")


@contextmanager
def ticking(time_limit: float) -> Iterator[None]:
    """Count the seconds of a search in a terminal."""
    import threading

    done, start = threading.Event(), time.monotonic()

    def tick() -> None:
        shown = False
        while not done.wait(2 * _PATIENCE) and sys.stderr.isatty():
            shown = True
            _status(f"Searching: {time.monotonic() - start:.0f} s of {time_limit:g}. Ctrl-C stops.")
        if shown:
            _status("")

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
