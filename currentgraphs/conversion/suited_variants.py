"""Finding the variants under which an array is valid. They are suggested, and never assumed."""

from collections.abc import Iterator
from math import isqrt

import numpy as np

from .._support.vectors import Ints
from .._support.wording import listed, note
from ..arrays.bipartite import line_degrees
from ..errors import NotAnArray
from ..graph import CurrentGraph, changed, largest_current, without_rotation
from ..graph.variants import ORDINARY, Variant, variant_options
from ..kirchhoff import check, group_order
from .group_inference import with_zero_restored


def suited_variants(graph: CurrentGraph) -> list[CurrentGraph]:
    """Return the array as each variant under which it is valid, each with its least subgroup."""
    if graph.shape is None or graph.arc_count == 0:
        return []
    plain = changed(without_rotation(graph), variant=ORDINARY, relative=1, modulus=None)
    magic = with_zero_restored(changed(plain, variant=Variant(signed_magic=True)))
    is_in_range = largest_current(magic) == magic.arc_count // 2
    suited = {magic.variant: magic} if is_in_range and _is_valid_array(magic) else {}
    for fold, relative in _folds_and_subgroups(plain):
        for variant in Variant(fold=fold), Variant(fold=fold, non_zero_sum=True):
            if variant and variant not in suited:
                order = group_order(graph.arc_count, relative, variant)
                other = changed(plain, variant=variant, relative=relative, modulus=order)
                if _is_valid_array(other):
                    suited[variant] = other
    return list(suited.values())


def suited_options(suited: list[CurrentGraph]) -> list[str]:
    """Return the options that ask for the variant of each graph."""
    return [variant_options(graph.variant, graph.relative) for graph in suited]


def suits_phrase(suited: list[CurrentGraph]) -> str:
    return f"entries and sums suit {listed(suited_options(suited), last='or')}"


def note_suited_variants(graph: CurrentGraph) -> None:
    """Name the variants that a complete but invalid ordinary array suits."""
    is_complete = not graph.variant and graph.rotation is None and graph.current.all()
    if is_complete and not check(graph) and (suited := suited_variants(graph)):
        note(f"No variant is assumed, though the {suits_phrase(suited)}.")


def is_surely_meant(suited: list[CurrentGraph]) -> bool:
    """Whether some suited variant has zero sums. Non-zero sums often hold by chance.

    A pattern of ones does not count, as every regular one suits some group of order 2 or 3.
    """
    return any(not graph.variant.non_zero_sum and (graph.current != 1).any() for graph in suited)


def _is_valid_array(graph: CurrentGraph) -> bool:
    try:
        return min(line_degrees(graph)) > 0 and check(graph).ok
    except NotAnArray:
        return False


def _folds_and_subgroups(graph: CurrentGraph) -> Iterator[tuple[int, int]]:
    """Yield each (λ, J) that fits the entries, read as least residues or as 1..v-1."""
    values, counts = np.unique(np.abs(graph.current), return_counts=True)
    largest, most = int(values[-1]), int(counts.max())
    least = largest + 1 if graph.current.min() > 0 else 2 * largest
    divisors = _divisors(2 * graph.arc_count)
    for fold in divisors[(divisors >= most) & (divisors <= 2 * most)].tolist():
        covered = 2 * graph.arc_count // fold
        for relative in divisors[covered % divisors == 0].tolist():
            order = covered + relative
            if least <= order <= 2 * largest + 2 and order // relative not in values:
                yield fold, relative


def _divisors(number: int) -> Ints:
    small = np.arange(1, isqrt(number) + 1)
    small = small[number % small == 0]
    return np.union1d(small, number // small)
