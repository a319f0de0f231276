"""A second look at a small file that gave no array, in case its rows are a variant of one.

The entries of a variant repeat, so its rows can pass for a rotation table, faces, edges or a
matrix. A reading that is valid stands, with a note. Otherwise the rows are an array, and `check`
names the options that suit it.
"""

import io
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

import currentgraphs as cg
from currentgraphs._support.wording import note, quietly
from currentgraphs.conversion.suited_variants import is_surely_meant, suited_variants, suits_phrase
from currentgraphs.graph import shape_of
from currentgraphs.graph.variants import ORDINARY
from currentgraphs.io.found import Found
from currentgraphs.kirchhoff import order_of

from ..array import HeffterArray, Subject, to_graph
from .inputs import Finds, InputFile

Reader = Callable[[InputFile], Finds]
_MOST_BYTES = 16_000
_MISREADINGS = cg.BadFile, cg.Invalid


def with_second_look(read: Reader, file: InputFile) -> Finds:
    """Return what `read` finds, or the rows as an array if it has misread a variant."""
    given = file.options
    if given.holds or given.expects_logs or given.at or len(file.head) > _MOST_BYTES:
        return read(file)

    @cache
    def arrays() -> Finds:
        options = replace(file.options, variant=ORDINARY)
        with quietly(), suppress(cg.CurrentGraphsError):
            return read(InputFile(io.BytesIO(file.head), options, file.suffix, file.folder))
        return []

    try:
        found = read(file)
    except _MISREADINGS as error:
        array = _instead_of(error, _array_at(arrays(), 0, 1))
        return [Found(1, lambda: array)]
    return [
        replace(item, load=partial(_load, item, arrays, place, len(found)))
        for place, item in enumerate(found)
    ]


def _load(item: Found[Subject], arrays: Callable[[], Finds], place: int, count: int) -> Subject:
    try:
        subject = item.load()
    except _MISREADINGS as error:
        return _instead_of(error, _array_at(arrays(), place, count))
    if isinstance(subject, HeffterArray) or subject.variant:
        return subject
    if subject.rotation is None and _is_valid(subject):
        return subject
    array = _array_at(arrays(), place, count)
    if array is None or not (suited := suited_variants(to_graph(array))):
        return subject
    if any(map(_is_likely, suited)) and not _is_valid(subject):
        return array
    note(f"The rows may also be an array, whose {suits_phrase(suited)}.")
    return subject


def _array_at(found: Finds, place: int, count: int) -> HeffterArray | None:
    with quietly(), suppress(cg.CurrentGraphsError):
        if len(found) == count and isinstance(array := found[place].load(), HeffterArray):
            return array
    return None


def _instead_of(error: cg.CurrentGraphsError, array: HeffterArray | None) -> HeffterArray:
    """The array, if it is a valid variant and is likely to be meant. Otherwise raise the error."""
    if array is not None and (suited := suited_variants(to_graph(array))):
        if any(map(_is_likely, suited)):
            return array
        note(f"The rows may be an array, whose {suits_phrase(suited)}.")
    raise error


def _is_likely(variant: cg.CurrentGraph) -> bool:
    """Whether a valid variant is unlike a graph's matrix, and unlike lists of vertices.

    Such a matrix is mostly ±1. Lists of vertices are positive, with about as many values as lines:
    the rotation table of K_7, for one, is also a valid 14-fold array mod 7.
    """
    if variant.current.min() < 0:
        return 2 * int((abs(variant.current) == 1).sum()) <= variant.arc_count
    return is_surely_meant([variant]) and order_of(variant) > max(shape_of(variant)) + 1


def _is_valid(graph: cg.CurrentGraph) -> bool:
    if graph.rotation is None:
        return cg.check(graph).ok
    with quietly(), suppress(cg.Invalid):
        cg.derive(graph)
        return True
    return False
