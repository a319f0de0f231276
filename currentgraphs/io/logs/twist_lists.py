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
_VALUE = r"""[\[({][\s\[({"']*+[-+\w]|[-+]|[1-9](?!-[a-z])|0[-, ]+[0-9]|true|[a-z][-, ]+[a-z]\b"""
_THEN = r"""["']?(?:[ \t]*+(?:[:=,|&\n]|<-)|[ \t])[\s=,"']*+"""
# A key or a heading, at the start of a line or a field, whose value says that there are twists.
_LISTED_TWISTS = re.compile(
    rf"""(?:^|[{{,;#%|])[ \t"']*+(?:({_KEY}){_THEN}(?:{_VALUE})|(orientable){_THEN}false)""",
    re.IGNORECASE | re.MULTILINE,
)


def lists_twists(text: str) -> bool:
    return bool(_LISTED_TWISTS.search(text))


def refuse_listed_twists(text: str) -> None:
    if listed := _LISTED_TWISTS.search(text):
        raise BadFile(
            f"{quoted(listed[1] or listed[2])} is not read, and may change the surface. Remove it, "
            "and star each twisted edge at both its ends, as in `2: 0 3* 1` and `3: 0 1 2*`."
        )


def with_no_twists_dropped(found: Found[CurrentGraph], text: str) -> Found[CurrentGraph]:
    """The same graph, which is refused if it has no twists although the text lists some."""

    def load() -> CurrentGraph:
        if lists_twists(text) and not is_starred():
            refuse_listed_twists(text)
        return found.load()

    def is_starred() -> bool:
        with quietly(), suppress(CurrentGraphsError):
            return has_twists(found.load())
        return False

    return replace(found, load=load)
