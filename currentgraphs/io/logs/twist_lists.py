"""Twists that are listed beside logs or a rotation table. They are read only as stars."""

import re
from contextlib import suppress
from dataclasses import replace

from ..._support.wording import quietly, quoted
from ...errors import BadFile, CurrentGraphsError
from ...graph import CurrentGraph
from ...graph.rotation_data import has_twists
from ..found import Found

# A key or a heading that speaks of twists, and then a value that is not empty, 0 or false.
_LISTED_TWISTS = re.compile(
    r"""(?:^|[{,;#%|])[ \t"']*+"""
    r"((?:(?!no |without |de|as)[a-z]{1,12}[ _]?)??(?:twist(?:s|ed)?|sign(?:s|ed|atures?)?|broken"
    r"|negative)(?:[ _]?(?:edges?|arcs?|pairs?|list|set))?)"
    r"""["']?(?:[ \t]*+(?:[:=,|&\t\n]|<-)|[ \t])[\s=,"']*+"""
    r"""(?:[\[({][\s\[({"']*+[-+\w]|[-+]|[1-9](?!-[a-z])|0[-, ]+[0-9]|true"""
    r"|[a-z][-, ]+[a-z]\b)",
    re.IGNORECASE | re.MULTILINE,
)


def refuse_listed_twists(text: str) -> None:
    if listed := _LISTED_TWISTS.search(text):
        raise BadFile(
            f"{quoted(listed[1])} is not read, and may change the surface. Remove it, and star "
            "each twisted edge at both its ends, as in `2: 0 3* 1` and `3: 0 1 2*`."
        )


def with_no_twists_dropped(found: Found[CurrentGraph], text: str) -> Found[CurrentGraph]:
    """The same graph, which is refused if it has no twists although the text lists some."""

    def load() -> CurrentGraph:
        if _LISTED_TWISTS.search(text) and not is_starred():
            refuse_listed_twists(text)
        return found.load()

    def is_starred() -> bool:
        with quietly(), suppress(CurrentGraphsError):
            return has_twists(found.load())
        return False

    return replace(found, load=load)
