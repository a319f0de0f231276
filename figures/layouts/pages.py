"""Splitting a tall picture of ladders into figures that each fit a page."""

from collections.abc import Iterator, Sequence
from copy import copy

from ..scene import Scene, beside
from .captions import with_captions
from .ladder import LadderDrawing

PAGE_HEIGHT = 9 * 72
_LADDER_GAP = 14.0
# The space that a page keeps for the word "continued".
_CONTINUED = 16.0


def pages_of(ladders: Sequence[LadderDrawing], width: float | None) -> list[Scene]:
    """Pages of the ladders with their captions. A ladder is split only if it fits no page."""
    wholes = [with_captions(x.scene, x.notes) for x in ladders]
    sides = [x.bounds[::2] for x in wholes]
    natural_width = max(right for _, right in sides) - min(left for left, _ in sides)
    room = PAGE_HEIGHT * (natural_width / width if width else 1)
    pages: list[Scene] = []
    for ladder, whole in zip(ladders, wholes, strict=True):
        for part in [whole] if whole.size.imag <= room else _parts(ladder, room):
            if pages and (both := stacked([pages[-1], part])).size.imag <= room:
                pages[-1] = both
            else:
                pages.append(part)
    return pages


def stacked(scenes: Sequence[Scene]) -> Scene:
    """The scenes, one below another."""
    whole = scenes[0]
    for scene in scenes[1:]:
        whole += scene.moved(1j * (whole.bounds[1] - _LADDER_GAP - scene.bounds[3]))
    return whole


def _parts(ladder: LadderDrawing, room: float) -> Iterator[Scene]:
    """The ladder in parts of one or more strips that fit the room, each with the caption."""
    scene, notes, levels = ladder
    captions = with_captions(scene, notes).size.imag - scene.size.imag + _CONTINUED
    top = levels[0]
    for bottom, following in zip(levels[1:], [*levels[2:], None], strict=True):
        if following is None or top - following + captions > room:
            part = _between(scene, bottom, top)
            if top != levels[0]:
                left, _, _, high = part.bounds
                part.texts.append(
                    beside("(continued)", "caption", complex(left + 4, high + 4), 1, 0)
                )
            yield with_captions(part, notes)
            top, notes = bottom, copy(notes)
            notes.title = None


def _between(scene: Scene, bottom: float, top: float) -> Scene:
    def is_inside(at: complex) -> bool:
        return bottom < at.imag <= top

    return Scene(
        [x for x in scene.strokes if is_inside(x.points[0])],
        [x for x in scene.markers if is_inside(x.at)],
        [x for x in scene.texts if is_inside(x.at)],
        trails=[x for x in scene.trails if is_inside(x.points[0])],
    )
