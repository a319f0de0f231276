"""Twists that are listed beside logs or a rotation table. They are read only as stars."""

import re
from contextlib import suppress
from dataclasses import replace

from ..._support.wording import quietly, quoted
from ...errors import BadFile, CurrentGraphsError
from ...graph import CurrentGraph
from ...graph.rotation_data import has_twists
from ..found import Found

_NOUN = r"[ _]?(?:edges?|arcs?|pairs?|list|set)"
_KEY = (
    r"(?:(?!no |without |de|as)[a-z]{1,12}[ _]?)??"
    rf"(?:(?:twist(?:s|ed)?|sign(?:s|atures?)?|broken)(?:{_NOUN})?|(?:signed|negative){_NOUN})"
)
# A list with an item, a sign, a number but for a lone 0, "true", or two letters that are vertices.
_VALUE = r"""[\[({][\s\[({"']*+[-+\w]|[-+]|[1-9](?!-[a-z])|0[-, ]*[0-9]|true|[a-z][-, ]+[a-z]\b"""
_THEN = r"""["']?(?:[ \t]*+(?:[:=,|&\n]|<-)|[ \t])[\s=,"']*+"""
# A key or a heading, at the start of a line or a field, whose value says that there are twists.
_LISTED_TWISTS = re.compile(
    rf"""(?:^|[{{,;#%|])[ \t"']*+(?:({_KEY}){_THEN}(?:{_VALUE})|(orientable){_THEN}false)""",
    re.IGNORECASE | re.MULTILINE,
)
# Signs that are all positive, in brackets or to the end of their line, twist nothing.
_PLUS = r"(?:\+?1\b|\+)"
_POSITIVE_SIGNS = re.compile(
    rf"""(?im)sign(?:s|atures?)?["' :=]++(?:[\[(](?:[\s,]*+{_PLUS})++\s*[\])]"""
    rf"|(?:{_PLUS}[ ,]*+)++$(?!\s*[-+]))"
)


def listed_twists(text: str) -> str | None:
    """The first key or heading under which the text lists twists."""
    for match in _LISTED_TWISTS.finditer(text):
        if not _POSITIVE_SIGNS.match(text, match.start(1 if match[1] else 2)):
            return match[1] or match[2]
    return None


def refuse_listed_twists(text: str) -> None:
    if key := listed_twists(text):
        raise BadFile(
            f"{quoted(key)} is not read, and may change the surface. Remove it, "
            "and star each twisted edge at both its ends, as in `2: 0 3* 1` and `3: 0 1 2*`."
        )


def with_no_twists_dropped(found: Found[CurrentGraph], text: str) -> Found[CurrentGraph]:
    """Return `found`, made to raise on loading if the text lists twists and the graph has none."""

    def load() -> CurrentGraph:
        if listed_twists(text) and not is_starred():
            refuse_listed_twists(text)
        return found.load()

    def is_starred() -> bool:
        with quietly(), suppress(CurrentGraphsError):
            return has_twists(found.load())
        return False

    return replace(found, load=load)
