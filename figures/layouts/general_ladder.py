"""The ladder for every large value of a family's parameters, with dots in each regular stretch."""

from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_uppercase

import currentgraphs as cg
from currentgraphs._support.advice import operation
from currentgraphs._support.limits import require_arcs
from currentgraphs._support.wording import note
from currentgraphs.symbolic.notation import assignment, letter

from ..formulas import Formula, with_words
from ..highlights import emphases
from ..options import FigureOptions
from ..scene import Label, Scene, extent
from .captions import with_captions
from .general_notes import RAIL_REVERSES, RUNGS_REVERSE, GeneralNotes, caption
from .ladder import (
    JOIN_GAP,
    STUB,
    Ending,
    Place,
    least_compact_pitch,
    least_pitch,
    strip_room,
    strips_scene,
)
from .ladder_patterns import ladder_patterns
from .stretches import BOTTOM_RAIL, RUNG, TOP_RAIL

_DOTS = Formula("⋯", r"\cdots")
_GAP = 2 * JOIN_GAP + extent(_DOTS, "join").real + STUB
_MOST_STRETCHING = 1.25
# The compact form is used only if it saves the picture this many strips.
_LEAST_SAVING = 2
# To save a strip at a given width, the compact form's 9 pt may shrink to 8 pt.
_LEAST_SCALE = 8 / 9
_LADDER_GAP = 14.0
_MOST_ARCS_SHOWN = 3000
Strips = list[list[int]]


def general_ladder_scene(family: cg.Family, options: FigureOptions) -> Scene:
    """A ladder for each case that has formulas, or for each residue class, one below another."""
    width, per_strip = options.points_wide, options.rungs_per_strip
    ladders = list(_ladders(family, options))
    ladders[0].title = options.title
    if options.highlight:
        found = emphases([notes.parts() for notes in ladders], options.highlight)
        for notes, emphasis in zip(ladders, found, strict=True):
            notes.emphasis = emphasis
    # One form serves them all, so that the ladders of a picture look alike.
    usual, fewer = (
        sum(len(_strips(notes, width, per_strip, compact)) for notes in ladders)
        for compact in (False, True)
    )
    compact = usual - fewer >= _LEAST_SAVING
    scene = Scene()
    for notes in ladders:
        part = with_captions(_ladder(notes, width, per_strip, compact), notes)
        if scene.strokes:
            part = part.moved(1j * (scene.bounds[1] - _LADDER_GAP - part.bounds[3]))
        scene += part
    return scene


def _ladders(family: cg.Family, options: FigureOptions) -> Iterator[GeneralNotes]:
    arcs, numbers = 0, count(1)
    for case, patterns in ladder_patterns(family):
        arcs += 3 * sum(len(pattern.table) for pattern in patterns)
        require_arcs("Even with dots, this family's ladder", arcs, _MOST_ARCS_SHOWN, "")
        falsity = []
        if (counterexample := cg.prove(case).counterexample) and options.faults:
            values = (f"{letter(name, True)}={value}" for name, value in counterexample.items())
            falsity = [with_words("false at ", ",".join(values))]
        for pattern in patterns:
            remarks = [*caption(case.claim, pattern), *falsity]
            yield GeneralNotes(case, pattern, next(numbers), remarks, options)
    # The whole claim may also fail in a grid, or at values that no case covers.
    if family.cases != (family,):
        counterexample = cg.prove(family).counterexample
    if counterexample:
        where = assignment(counterexample)
        note(f"The family's claim is false at {where}. {operation('prove')} says why.")


def _ladder(
    notes: GeneralNotes, width: float | None, per_strip: int | None, compact: bool
) -> Scene:
    gaps, strips = notes.pattern.outline.gaps, _strips(notes, width, per_strip, compact)
    pitch, room = _least_pitch(notes, compact), _room(notes, width)
    fitting = min((room - _GAP * len(set(x) & set(gaps))) / len(x) for x in strips)
    pitch = max(pitch, min(fitting, _MOST_STRETCHING * pitch))
    scene = strips_scene(notes, notes.rails, list(_places(strips, gaps, pitch)), pitch, compact)
    scene.texts += _reversal_marks(notes, scene, pitch)
    return scene


def _least_pitch(notes: GeneralNotes, compact: bool) -> float:
    # In either form, a rung's current has to clear the next rung.
    return max(least_compact_pitch(notes), 0 if compact else least_pitch(notes))


def _room(notes: GeneralNotes, width: float | None) -> float:
    most_strips = len(notes.rails.top) - len(notes.pattern.outline.gaps)
    return strip_room(width, "W" if 2 * most_strips <= len(ascii_uppercase) else "W1")


def _strips(
    notes: GeneralNotes, width: float | None, per_strip: int | None, compact: bool
) -> Strips:
    """The rungs of each strip."""
    gaps, rungs = notes.pattern.outline.gaps, range(len(notes.rails.top))
    # The two rungs beside some dots stay in one strip.
    units = [[x, x + 1] if x in gaps else [x] for x in rungs if x - 1 not in gaps]
    if per_strip:
        return _filled_in_turn(units, per_strip)
    pitch = _least_pitch(notes, compact)
    lengths = [len(x) * (pitch + _GAP) - _GAP for x in units]
    widths = [width, width / _LEAST_SCALE] if compact and width else [width]
    return min((_shared_evenly(units, lengths, _room(notes, x)) for x in widths), key=len)


def _places(strips: Strips, gaps: Sequence[int], pitch: float) -> Iterator[Place]:
    # Dots stand for rungs here, so a strip is joined to the next by letters, as the ends are.
    letters = _letters()
    joins: list[Ending] = [(next(letters), next(letters)) for _ in range(len(strips) + 1)]
    for number, strip in enumerate(strips):
        x = 0.0
        for rung in strip:
            before = joins[number] if rung == strip[0] else ("", "") if rung - 1 in gaps else None
            after = (
                joins[number + 1] if rung == strip[-1] else (_DOTS, _DOTS) if rung in gaps else None
            )
            yield Place(number, x, before, after)
            x += pitch + (_GAP if rung in gaps else 0)


def _reversal_marks(notes: GeneralNotes, scene: Scene, pitch: float) -> Iterator[Label]:
    """A mark between the dots where the rungs reverse, and beside them where a rail does."""
    to_dots = pitch + (_GAP - STUB) / 2
    for gap, column in sorted(notes.pattern.reversals):
        top, bottom = (x.at + to_dots for x in scene.markers[2 * gap : 2 * gap + 2])
        at = {RUNG: (top + bottom) / 2, TOP_RAIL: top - 6j, BOTTOM_RAIL: bottom + 6j}[column]
        yield Label(RUNGS_REVERSE if column == RUNG else RAIL_REVERSES, at, "join")


def _filled_in_turn(units: Strips, per_strip: int) -> Strips:
    strips: Strips = []
    for unit in units:
        if not strips or len(strips[-1]) + len(unit) > per_strip:
            strips.append([])
        strips[-1] += unit
    return strips


def _shared_evenly(units: Strips, lengths: Sequence[float], room: float) -> Strips:
    """Use the fewest strips that fit, with lengths as nearly equal as possible."""
    # For each number of units from the start: its strips, their sum of squares, the last's start.
    best = [(0, 0.0, 0)]
    for end in range(1, len(units) + 1):
        ways, length = [], 0.0
        for start in reversed(range(end)):
            length += lengths[start]
            if length > room and start < end - 1:
                break
            ways.append((best[start][0] + 1, round(best[start][1] + length**2, 3), start))
        best.append(min(ways, key=lambda way: way[:2]))
    strips, end = [], len(units)
    while end:
        start = best[end][2]
        strips.append([rung for unit in units[start:end] for rung in unit])
        end = start
    return strips[::-1]


def _letters() -> Iterator[str]:
    """A to Z, then A1 to Z1, and so on."""
    return (x + str(lap or "") for lap in count() for x in ascii_uppercase)
