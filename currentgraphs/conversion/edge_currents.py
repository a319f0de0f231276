"""Finding the edge attribute that holds the currents."""

import re
from collections.abc import Callable

import numpy as np

from .._support.advice import operation, option
from .._support.limits import MAX_SOLVED_ARCS
from .._support.vectors import Ints
from .._support.wording import listed, note
from ..errors import BadFile
from .numerals import NOTHING, looks_numeric, parse_digits, parse_whole, plain, whole_or_text

# Numbers that drawing programs attach to every edge.
_BOOKKEEPING = frozenset(
    ["id", "edge id", "suid", "key", "r", "g", "b", "x", "y", "z", "size", "width", "thickness"]
)
_MEANT = re.compile("label|current|weight|flow|value|entry", re.IGNORECASE)
_MARKUP = re.compile(r"\$|</?(?:html|body|b|i|u|font|center|p)\b[^<>]*>", re.IGNORECASE)


class BadCurrent(BadFile):
    """An edge's current is missing or unreadable. The fields let a sheet name the cell."""

    edge: int
    attribute: str | None
    reason: str


def choose_currents(
    data: dict[str, list[str]],
    count: int,
    chosen: str | None,
    partial: bool,
    place: Callable[[int], str],
) -> tuple[Ints, str | None]:
    """The currents, and the attribute that holds them."""
    if chosen is None:
        chosen = _guess(data, partial)
    elif chosen not in data:
        names = listed([repr(name) for name in data]) or "none"
        raise BadFile(f"no edge has the attribute {chosen!r}. The edges have: {names}.")
    if chosen is None and count and not partial:
        raise BadFile(f"no edge attribute or label holds currents.{_hint(count, 'some')}")
    texts = data[chosen] if chosen else [""] * count
    currents = parse_digits(texts) or []
    try:
        for text in texts[len(currents) :]:
            currents.append(_current(text, partial, count))
    except ValueError as reason:
        error = BadCurrent(f"{place(len(currents))}: {reason}")
        error.edge, error.attribute, error.reason = len(currents), chosen, str(reason)
        raise error from None
    if partial and not any(currents):
        others = any(any(map(_tidy, data[name])) for name in data if name != chosen)
        advice = f" To take them from the edge data, give {_choosing()}." if others else ""
        note(f"No currents are given, so every edge is one to fill.{advice}")
    return np.array(currents, dtype=np.int64), chosen


def _choosing() -> str:
    return option("current", "NAME")


def _hint(count: int, what: str) -> str:
    return f" {operation('solve')} can find {what}." if count <= MAX_SOLVED_ARCS else ""


def _current(text: str, partial: bool, count: int) -> int:
    if text := _tidy(text):
        try:
            return parse_whole(text)
        except ValueError as error:
            raise ValueError(f"{error}.") from None
    if partial:
        return 0
    raise ValueError(f"the edge has no current.{_hint(count, 'one')}")


def _tidy(text: str) -> str:
    text = plain(_MARKUP.sub("", text)).strip()
    return "" if text == "?" or text.lower() in NOTHING else text


def _is_meant(texts: list[str]) -> bool:
    """Whether the texts look like an attempt at currents, though some are not numbers."""
    return any(re.search("[0-9]|^<", text) for text in texts) and not all(
        map(looks_numeric, map(_tidy, texts))
    )


def _guess(data: dict[str, list[str]], partial: bool) -> str | None:
    if list(data) == ["current"]:
        return "current"
    candidates: dict[tuple[int | str, ...], str] = {}
    for name in sorted(data, key=lambda name: name.lower() != "current"):
        texts = [_tidy(text) for text in data[name]]
        filled = [text for text in texts if text]
        # Half the values are enough, so that a column with a typing error is read and reported.
        numeric = filled and 2 * sum(map(looks_numeric, filled)) >= len(filled)
        if name.lower() == "current" or (numeric and name.lower() not in _BOOKKEEPING):
            candidates.setdefault(tuple(map(whole_or_text, texts)), name)
    # An attribute with the same value on every edge is a default weight, not the currents.
    names = [
        name
        for values, name in candidates.items()
        if len(set(values)) > 1 or len(values) < 2 or (name.lower() == "current" and any(values))
    ]
    if not names:
        # Take an attribute with a name like "flow" even if it is unreadable, to report its fault.
        unread = (name for name in data if name not in candidates.values() and _MEANT.search(name))
        names = [name for name in unread if _is_meant(data[name])][:1]
    if not names and not partial:
        names = list(candidates.values())
    if not names:
        return None
    if len(names) > 1 and names[0].lower() != "current":
        raise BadFile(
            f"the currents could be in the edge attributes {listed([repr(n) for n in names])}. "
            f"Choose one with {_choosing()}."
        )
    if len(names) > 1:
        note(f"Currents come from {names[0]!r}, not {names[1]!r}; {_choosing()} chooses.")
    elif names[0] != "current":
        note(f"Currents come from the edge attribute {names[0]!r}.")
    return names[0]
