"""The surface of one instance, with its trade, and whether it is what the family claims."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from .._support.wording import counted, listed, note, quietly
from ..embedding.derived import Derivation, derive, with_trade
from ..embedding.description import headline
from ..embedding.gluing import from_faces
from ..embedding.rotation_system import Surface
from ..embedding.trades import (
    TRADE_LEFT_OUT,
    BadTrade,
    Trade,
    Walk,
    complete_name,
    new_links,
    require_regluable,
)
from ..errors import BadArgument
from ..graph import CurrentGraph
from .faults import FaultyInstance, SurfaceFault
from .instances import SurfaceInstance
from .outline import SurfaceOutline


class Judgement(NamedTuple):
    """The claim holds if there are no `faults`. With no closed surface, `derivation` is None."""

    faults: list[SurfaceFault]
    derivation: Derivation | None = None

    def surface(self) -> Derivation:
        """Return the surface, claimed or not. Raises FaultyInstance if there is none."""
        if self.derivation is None:
            raise FaultyInstance(self.faults)
        return self.derivation

    def note_if_false(self) -> None:
        if self.faults:
            note(f"The surface is not what its family claims: {self.faults[0]}.")


def least_genus(n: int, orientable: bool) -> int:
    """Return the least number of handles or crosscaps for K_n: Euler's bound, or Franklin's.

    >>> least_genus(7, True), least_genus(7, False), least_genus(8, False)
    (1, 3, 4)
    """
    if orientable:
        return -(-(n - 3) * (n - 4) // 12)
    return 3 if n == 7 else max(-(-(n - 3) * (n - 4) // 6), 1)


def judged(outline: SurfaceOutline, values: Mapping[str, int]) -> Judgement:
    """Return the surface at these values, and its faults, in time linear in n."""
    instance = SurfaceInstance(outline, values)
    try:
        found = _surface(instance)
    except FaultyInstance as error:
        return Judgement(error.found)
    return Judgement(list(_claim_faults(instance, found)), found)


def current_graph(outline: SurfaceOutline, values: Mapping[str, int]) -> CurrentGraph:
    """Return the rotated current graph at these values. A note says if that leaves out a trade."""
    instance = SurfaceInstance(outline, values)
    try:
        graph = instance.graph()
    except FaultyInstance:
        # A list of faces has no logs, nor has a current graph that only its trade completes.
        return _surface(instance).graph
    if outline.has_trade:
        note(TRADE_LEFT_OUT)
    return graph


def letter_vertices(found: Derivation) -> dict[str, int]:
    """Return the number of each letter's vertex. No vortex may split."""
    letters = [x.letter.split()[0] for x in found.excesses if x.letter]
    return {letter: found.modulus + place for place, letter in enumerate(letters)}


def _surface(instance: SurfaceInstance) -> Derivation:
    outline = instance.outline
    instance.require_lawful()
    if outline.is_face_list:
        return _glued(instance)
    try:
        graph = instance.graph()
    except FaultyInstance as error:
        return _mended(instance, error, _names_a_whole_circuit(instance))
    if faults := _split_vortices(instance):
        return _mended(instance, FaultyInstance(faults), _opens_every_cycle(instance))
    found = derive(graph)
    return _traded(instance, found) if outline.has_trade else found


def _mended(instance: SurfaceInstance, error: FaultyInstance, may_mend: bool) -> Derivation:
    """Return the surface if the trade mends a faulty current graph, or else raise the `error`."""
    if may_mend:
        with suppress(FaultyInstance):
            return _glued(instance)
    raise error


def _split_vortices(instance: SurfaceInstance) -> list[SurfaceFault]:
    return [
        SurfaceFault(
            "split vortex",
            f"the vortex {x.letter} splits into {cycles:,} vertices, since its excess, "
            f"{instance.excess(x)}, does not generate {_subgroup(instance, x.circuit)}",
            (x.line,),
        )
        for x in instance.outline.vortices
        if (cycles := instance.cycles_round(x)) > 1
    ]


def _subgroup(instance: SurfaceInstance, circuit: int | None) -> str:
    is_whole = circuit is None or instance.index == 1
    return ("" if is_whole else f"the multiples of {instance.index} in ") + f"Z_{instance.modulus}"


def _trade(instance: SurfaceInstance) -> Trade:
    outline = instance.outline
    return Trade(*(tuple(map(instance.walk_of, x)) for x in (outline.removed, outline.added)))


def _names_a_whole_circuit(instance: SurfaceInstance) -> bool:
    """Whether the trade names every element of some circuit, as it must to mend a log."""
    v, k = instance.modulus, instance.index
    return v // k in Counter(x % k for x in _trade(instance).named if x < v).values()


def _opens_every_cycle(instance: SurfaceInstance) -> bool:
    """Whether the trade removes a face from each cycle of each split vortex, as it must to mend."""
    removed = _trade(instance).removed
    for letter, vortex in enumerate(instance.outline.vortices, instance.modulus):
        opened = {instance.cycle_at(vortex, min(x)) for x in removed if letter in x}
        if len(opened) < instance.cycles_round(vortex) > 1:
            return False
    return True


def _glued(instance: SurfaceInstance) -> Derivation:
    """Return the surface that all the faces make, when they are listed and glued one by one."""
    trade = _trade(instance)
    if not instance.outline.is_face_list:
        require_regluable(instance.vertex_count)
    kept = Counter(instance.triangles())
    kept.subtract(tuple(sorted(x)) for x in trade.removed)
    if min(kept.values(), default=0) < 0:
        raise FaultyInstance([SurfaceFault("trade", "a face that is removed is no face")])
    faces = (*trade.added, *kept.elements())
    try:
        # This finds the same faults as `from_faces`, and also the lines to blame.
        new_links(defaultdict(list), Trade((), faces), instance.name_of)
        with quietly():
            return derive(from_faces(faces))
    except BadTrade as error:
        raise _trade_fault(instance, error) from None
    except BadArgument:
        raise FaultyInstance([SurfaceFault("graph", "the surface is in pieces")]) from None


def _trade_fault(instance: SurfaceInstance, error: BadTrade) -> FaultyInstance:
    outline = instance.outline
    faces = outline.removed + outline.added
    lines = tuple(sorted({faces[x].line for x in error.faces if x < len(faces)}))
    subject = "the faces make" if outline.is_face_list else "the trade leaves"
    return FaultyInstance([SurfaceFault("trade", f"{subject} no surface: {error}", lines)])


def _traded(instance: SurfaceInstance, found: Derivation) -> Derivation:
    """Return the derivation with the trade in its counts and its rotations."""
    vertex_of = letter_vertices(found)
    letters = {x: letter for letter, x in vertex_of.items()}

    def renumbered(face: Walk) -> Walk:
        return tuple(vertex_of.get(str(instance.name_of(x)), x) for x in face)

    trade = Trade(*(tuple(map(renumbered, faces)) for faces in _trade(instance)))
    try:
        return with_trade(found, trade, lambda x: letters.get(x, x))
    except BadTrade as error:
        raise _trade_fault(instance, error) from None


def _claim_faults(instance: SurfaceInstance, found: Derivation) -> Iterator[SurfaceFault]:
    claim, n = instance.outline.heading, instance.vertex_count
    letters, line = instance.outline.letters, (claim.line,)
    surface = Surface(found.euler_characteristic, found.orientable)
    if claim.missing not in (None, len(letters)):
        message = f"the claim needs {counted(claim.missing, 'letter')}, not {len(letters)}"
        yield SurfaceFault("graph", f"the graph is wrong: {message}", line)
    elif found.name != (wanted := complete_name(n, claim.missing or 0)):
        is_unjoined = claim.missing is None and found.name == complete_name(n, len(letters))
        reason = f", as no edge joins {listed(letters, last='or')} to another letter" * is_unjoined
        message = f"the graph is wrong: {headline(found)}, and it is not {wanted}{reason}"
        yield SurfaceFault("graph", message, line)
    elif found.orientable != claim.orientable:
        kind = "orientable" if found.orientable else "not orientable"
        yield SurfaceFault("surface", f"the surface is {kind}: {headline(found)}", line)
    elif claim.missing is not None and not found.is_triangulation:
        longer = tuple(x.line for x in instance.outline.added if len(x.corners) > 3)
        yield SurfaceFault("genus", f"not every face is a triangle: {headline(found)}", longer)
    elif claim.missing is None and found.genus > (least := least_genus(n, found.orientable)):
        message = f"the genus is not the least, which is {least:,}: K_{n} embeds in {surface}"
        yield SurfaceFault("genus", message, line)
