"""The ladder for every large value of a family's parameters, with dots in each regular stretch."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING

import currentgraphs as cg
from currentgraphs._support.limits import require_arcs

from ..highlights import emphases
from ..options import FigureOptions
from ..scene import Scene
from .general_notes import GeneralNotes, caption, falsity, note_if_false
from .ladder import strips_scene
from .ladder_patterns import ladder_patterns, needs_values
from .pages import pages_of
from .strips import COMPACT, FlatLadder, Strips

if TYPE_CHECKING:
    from .vortex_ladders.general import SurfaceNotes

_MOST_STRETCHING = 1.25
# The compact form is used only if it saves the picture this many strips.
_LEAST_SAVING = 2
# To save a strip at a given width, the compact form's 9 pt may shrink to 8 pt.
_LEAST_SCALE = 8 / 9
_MOST_ARCS_SHOWN = 3000


def general_ladder_pages(family: cg.Family, options: FigureOptions) -> list[Scene]:
    """A ladder for each case or residue class, one below another, on as many pages as they need."""
    all_notes: list[GeneralNotes] | list[SurfaceNotes]
    if family.surface:
        from .vortex_ladders.general import surface_ladders

        all_notes = list(surface_ladders(family, options))
    elif options.circuits:
        raise needs_values(family, "its arrays have no rotation, and so no circuits")
    else:
        all_notes = list(_array_ladders(family, options))
    all_notes[0].title = options.title
    if options.highlight:
        found = emphases([notes.parts() for notes in all_notes], options.highlight)
        for notes, emphasis in zip(all_notes, found, strict=True):
            notes.emphasis = emphasis
    # The ladders of a picture are all compact or all usual, so that they look alike.
    usual, compact = (
        [(ladder, _strips(ladder, options)) for ladder in (x.ladder(form) for x in all_notes)]
        for form in (False, True)
    )
    saving = sum(len(x[1]) for x in usual) - sum(len(x[1]) for x in compact)
    drawings = []
    for ladder, strips in compact if saving >= _LEAST_SAVING else usual:
        most = _MOST_STRETCHING * ladder.even_pitch
        drawings.append(strips_scene(ladder, strips, options.points_wide, most))
    return pages_of(drawings, options.points_wide)


def _array_ladders(family: cg.Family, options: FigureOptions) -> Iterator[GeneralNotes]:
    arcs, numbers = 0, count(1)
    for case, patterns in ladder_patterns(family):
        arcs += 3 * sum(len(pattern.table) for pattern in patterns)
        require_arcs("Even with dots, this family's ladder", arcs, _MOST_ARCS_SHOWN, "")
        counterexample = cg.prove(case).counterexample
        for pattern in patterns:
            remarks = [*caption(case.claim, pattern), *falsity(counterexample, options)]
            yield GeneralNotes(case, pattern, next(numbers), remarks, options)
    # The whole claim may also fail in a grid, or at values that no case covers.
    note_if_false(counterexample if family.cases == (family,) else cg.prove(family).counterexample)


def _strips(ladder: FlatLadder, options: FigureOptions) -> Strips:
    width = options.points_wide
    widths = [width, width / _LEAST_SCALE] if ladder.lengths is COMPACT and width else [width]
    return min((ladder.strips(x, options.rungs_per_strip) for x in widths), key=len)
