"""The options of a picture, and the styles that each suits."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields
from difflib import get_close_matches
from numbers import Real
from typing import Any, NamedTuple

import currentgraphs as cg
from currentgraphs._support.limits import whole
from currentgraphs._support.wording import listed, quoted

from .highlights import highlights_from
from .layouts.given_positions import GIVEN
from .layouts.graphviz_positions import ENGINES
from .scene import FONTS, Look

WIDTHS = 1, 100
LAYOUTS = *ENGINES, GIVEN


class UnknownOption(cg.BadArgument, TypeError):
    """A keyword that a function does not take. It is a TypeError, as for any Python function."""


class Need(NamedTuple):
    """An option or a format that works only with some styles.

    If `picks_style` is set and the user names no style, the first of `styles` is used.
    """

    subject: str
    styles: tuple[str, ...]
    picks_style: bool = True


@dataclass(frozen=True)
class FigureOptions:
    """The keywords of `draw`. `width` is in inches."""

    width: float | None = None
    rungs_per_strip: int | None = None
    vertex_labels: bool = True
    title: str | None = None
    layout: str | None = None
    embedding: cg.Embedding | None = None
    circuits: bool = False
    # It is given in any form that `draw` takes, and stored as a list of sets.
    highlight: Any = None
    faults: bool = True
    monochrome: bool = False
    font: str = "serif"
    page: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "highlight", highlights_from(self.highlight))
        if self.font not in FONTS:
            raise cg.BadArgument(f"font must be {' or '.join(FONTS)}, not {self.font!r}.")
        least, most = WIDTHS
        if self.width is not None and not (
            isinstance(self.width, Real) and least <= self.width <= most
        ):
            raise cg.BadArgument(
                f"width must be from {least} to {most} inches, not {self.width!r}."
            )
        if self.layout not in (None, *LAYOUTS):
            raise cg.BadArgument(
                f"layout must be one of {', '.join(LAYOUTS)}, not {self.layout!r}."
            )
        for name in "rungs_per_strip", "page":
            if (value := getattr(self, name)) is not None:
                whole(name, value)

    @property
    def points_wide(self) -> float | None:
        return None if self.width is None else 72 * self.width

    @property
    def look(self) -> Look:
        return Look(bool(self.monochrome), self.font)

    def needs(self) -> list[Need]:
        """What the options that are set require of the style."""
        needs = [
            (self.rungs_per_strip, Need("Rungs per strip", ("ladder",))),
            (self.layout, Need("A layout engine", ("graph",))),
            (self.circuits, Need("Tracing circuits", ("graph", "ladder"))),
            (self.embedding, Need("A rotation", ("ladder", "ring", "graph"), picks_style=False)),
        ]
        return [need for value, need in needs if value]


def options_from(keywords: Mapping[str, Any], *others: str) -> FigureOptions:
    """The options of a public function. `others` are the keywords that it takes by name."""
    known = [field.name for field in fields(FigureOptions)]
    for name in keywords:
        if name not in known:
            allowed = sorted([*known, *others])
            guess = "".join(f" Did you mean {x!r}?" for x in get_close_matches(name, allowed, 1))
            raise UnknownOption(
                f"There is no option {quoted(name)} here.{guess} "
                f"The options are {listed(allowed, len(allowed))}."
            )
    return FigureOptions(**keywords)
