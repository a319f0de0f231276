"""What goes to standard output and standard error."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import TextIO

from currentgraphs._support.wording import LOGGER, printable

from .status import status_hidden, stop_clock


def secure_streams() -> None:
    """Make a closed or unbuffered stream fail loudly, where it would crash or lose output."""
    # A closed stdin is opened for writing and a closed stdout for reading, so any use fails.
    for number, name, flag in (
        (0, "stdin", os.O_WRONLY),
        (1, "stdout", os.O_RDONLY),
        (2, "stderr", os.O_WRONLY),
    ):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, flag), number)
            setattr(sys, name, os.fdopen(number, "w" if number else "r", closefd=False))
    if isinstance(sys.stdout.buffer, io.RawIOBase):
        # With PYTHONUNBUFFERED, what a short write leaves over would be dropped.
        sys.stdout = os.fdopen(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False)


def discard_unwritten(stream: TextIO) -> None:
    """Python would try the output again on its way out, and change the exit status."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _lines(text: object) -> str:
    return "".join(f"{printable(line)}\n" for line in str(text).split("\n"))


def say(text: object) -> None:
    emit([_lines(text).encode()])


def emit(chunks: Iterable[bytes]) -> None:
    is_shown = sys.stdout.isatty()
    if not (is_shown or sys.stdout.seekable()):
        stop_clock()  # the pipe's reader may write to the terminal
    with status_hidden() if is_shown else nullcontext():
        sys.stdout.buffer.writelines(chunks)
        sys.stdout.buffer.flush()


def complain(text: str) -> None:
    with suppress(OSError), status_hidden():
        print(_lines(text), end="", file=sys.stderr)


@contextmanager
def each_note_once() -> Iterator[None]:
    """Suppress repeated notes, as when each of several outputs would give the same one."""
    import logging

    given: set[str] = set()

    def is_new(record: logging.LogRecord) -> bool:
        if record.getMessage() in given:
            return False
        given.add(record.getMessage())
        return True

    logger = logging.getLogger(LOGGER)
    logger.addFilter(is_new)
    try:
        yield
    finally:
        logger.removeFilter(is_new)
