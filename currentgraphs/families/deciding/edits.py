"""The small changes that an author might make to a line of a family file."""

import re
from collections.abc import Callable, Iterator

# A number, and the 1 before a name, each as its sign, a space after that, and its digits.
_NUMBER = re.compile(r"([+-]?)((?<=[+-]) |)(?<![\w^/])([0-9]+)")
_BARE_NAME = re.compile(r"([+-]?)((?<=[+-]) |)(?<![\w)])()(?=[A-Za-z]\b(?![(\[]| ?=))")
_FIELD_END = re.compile(r"(?<=[\w)])(?= ?(?:[],;<}]|\.\.|$)| [Ff]or |\)(?: ?=| shifted| for|$))")
_RANGE = re.compile(r"(?<==)( ?)([^.=,]+)\.\.([^.,]+)")


def ranges_start(text: str) -> int:
    """Where the ranges of a line start, if 'for' shows that."""
    found = re.search(" [Ff]or ", text)
    return found.end() if found else 0


def adjustments(text: str, start: int = 0) -> Iterator[Callable[[int], str]]:
    """Yield a function for each number from `start` on, which returns the line with it increased.

    A missing constant term counts as 0, and a missing coefficient as 1.
    """

    def number(found: re.Match[str]) -> Callable[[int], str]:
        before, after = text[: found.start()], text[found.end() :]
        sign, gap, digits = found.groups()
        is_coefficient = bool(re.match(r"[A-Za-z(]", after))

        def changed(amount: int) -> str:
            value = int(sign + (digits or "1")) + amount
            if value == 0 and sign and not is_coefficient and re.search(r"[\w)] ?$", before):
                return before.rstrip() + after
            size = "" if abs(value) == 1 and is_coefficient else str(abs(value))
            return before + ("-" if value < 0 else "+" if sign else "") + gap + size + after

        return changed

    def constant(end: int) -> Callable[[int], str]:
        return lambda amount: f"{text[:end]}{amount:+}{text[end:]}"

    yield from map(number, _NUMBER.finditer(text, start))
    for found in _FIELD_END.finditer(text, start):
        if not re.search(r"(?:^|[^\w)])[0-9]+$", text[: found.start()]):
            yield constant(found.start())
    yield from map(number, _BARE_NAME.finditer(text, start))


def reversals(text: str, start: int = 0) -> Iterator[str]:
    """The line with one sign changed, one entry negated, or the ends of one range exchanged."""
    for found in re.compile(r"-(?!>)|\+").finditer(text, start):
        before, after = text[: found.start()], text[found.end() :]
        is_between = re.search(r"[\w)] ?$", before)
        yield before + ("-" if found[0] == "+" else "+" if is_between else "") + after
    entries = r"(?<=[])] =) ?([^;,=]*?)(?=[;,]| [Ff]or |$)" if "=" in text else r"([^,]+)"
    for found in re.compile(entries).finditer(text, start):
        if not (entry := found[1].strip()).startswith("-"):
            negated = f"-{entry}" if entry.isalnum() else f"-({entry})"
            yield text[: found.start(1)] + found[1].replace(entry, negated) + text[found.end(1) :]
    for found in _RANGE.finditer(text, start):
        yield text[: found.start()] + found.expand(r"\1\3..\2") + text[found.end() :]
