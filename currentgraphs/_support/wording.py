"""Notes on what was inferred, and small helpers for wording."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

LOGGER = "currentgraphs"
_QUIET = ContextVar("quiet", default=False)
_PLACE = ContextVar("place", default="")


def note(message: str) -> None:
    """Log a note, such as what was inferred. By default it goes to standard error."""
    import logging

    if not _QUIET.get():
        logging.getLogger(LOGGER).warning("%s", printable(_PLACE.get() + message))


@contextmanager
def quietly() -> Iterator[None]:
    """Suppress notes, as when a reading of a file is only being tried."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


@contextmanager
def noting_of(place: str) -> Iterator[None]:
    """Start each note with the file or the table that it is about."""
    token = _PLACE.set(f"{_PLACE.get()}{place}: ")
    try:
        yield
    finally:
        _PLACE.reset(token)


def printable(text: object) -> str:
    """The text on one line, with control and text-direction characters escaped."""
    text = str(text)
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 8, last: str = "and") -> str:
    shown = [printable(item) for item in items[:most]]
    if len(items) > most:
        shown.append(f"{len(items) - most:,} more")
    return f" {last} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def adjectives(**applies: object) -> str:
    """Return the names of the true arguments as words, each followed by a space.

    >>> adjectives(shiftable=False, globally_simple=True, integer=True) + "H(8;6)"
    'globally simple integer H(8;6)'
    """
    return "".join(f"{word.replace('_', ' ')} " for word, holds in applies.items() if holds)


def code_block(lines: Sequence[str]) -> str:
    """Markdown that shows these lines as they are, whatever they hold."""
    return "\n".join(f"    {printable(line.expandtabs())}" for line in lines)


def quoted(text: str, most: int = 40) -> str:
    return repr(text if len(text) <= most else text[:most] + "...")


def symbol(m: int, n: int, s: int, t: int) -> str:
    return f"H({n};{s})" if (m, s) == (n, t) else f"H({m},{n};{s},{t})"


def group_name(modulus: int | None) -> str:
    return f"Z_{modulus}" if modulus else "Z"


def with_file_lines(message: str, lines: Sequence[int]) -> str:
    """Return a fault with the lines to blame, as in "row 1 sums to 2 [lines 4 and 7]"."""
    noun = "line" if len(lines) == 1 else "lines"
    return f"{message} [{noun} {listed(lines)}]" if lines else message
