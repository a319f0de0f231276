"""Parting a tall picture of ladders into figures that each fit a page."""

from collections.abc import Iterator, Sequence
from copy import copy

from ..scene import Label, Scene, beside
from .captions import with_captions
from .ladder import LadderDrawing

PAGE_HEIGHT = 9 * 72
_LADDER_GAP = 14.0
# The space that a page keeps for the word "continued".
_CONTINUED = 16.0


def pages_of(ladders: Sequence[LadderDrawing], width: float | None) -> list[Scene]:
    """The ladders with their captions, in order. Only one too tall for a page is itself parted."""
    wholes = [with_captions(x.scene, x.notes) for x in ladders]
    sides = [x.bounds[::2] for x in wholes]
    natural_width = max(right for _, right in sides) - min(left for left, _ in sides)
    room = PAGE_HEIGHT * (natural_width / width if width else 1)
    pages: list[Scene] = []
    for ladder, whole in zip(ladders, wholes, strict=True):
        for part in [whole] if _height(whole) <= room else _parts(ladder, room):
            if pages and _height(both := stacked([pages[-1], part])) <= room:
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


def _height(scene: Scene) -> float:
    _, bottom, _, top = scene.bounds
    return top - bottom


def _parts(ladder: LadderDrawing, room: float) -> Iterator[Scene]:
    """As many strips as fit at a time, and at least one, each part with the whole caption."""
    scene, notes, levels = ladder
    captions = _height(with_captions(scene, notes)) - _height(scene) + _CONTINUED
    top = levels[0]
    for bottom, following in zip(levels[1:], [*levels[2:], None], strict=True):
        if following is None or top - following + captions > room:
            part = _between(scene, bottom, top)
            if top != levels[0]:
                left, _, _, high = part.bounds
                part.texts.append(_continued(complex(left + 4, high + 4)))
            yield with_captions(part, notes)
            top, notes = bottom, copy(notes)
            notes.title = None


def _continued(at: complex) -> Label:
    return beside("(continued)", "caption", at, 1, 0)


def _between(scene: Scene, bottom: float, top: float) -> Scene:
    def is_inside(at: complex) -> bool:
        return bottom < at.imag <= top

    return Scene(
        [x for x in scene.strokes if is_inside(x.points[0])],
        [x for x in scene.markers if is_inside(x.at)],
        [x for x in scene.texts if is_inside(x.at)],
        trails=[x for x in scene.trails if is_inside(x.points[0])],
    )
