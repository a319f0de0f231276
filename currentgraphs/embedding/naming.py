"""The name of a simple derived graph, if it is complete multipartite."""

from collections import Counter

import numpy as np

from .circuits import Circuits

_MOST_PARTS_LISTED = 12


def graph_name(circuits: Circuits, new: int, reaches: set[frozenset[int] | None]) -> str | None:
    """Return the name of the derived graph if it is complete multipartite, and otherwise None.

    The vortices add `new` vertices, and `reaches` has the `FaceOrbit.reach` of each.
    """
    part_of = _parts(circuits)
    if part_of is None or len(reaches) > 1 or None in reaches:
        return None
    sizes = Counter(part_of)
    parts = Counter({size: count * circuits.order // size for size, count in sizes.items()})
    # No two new vertices are joined, so they lie in one part, with all their non-neighbours.
    for reach in filter(None, reaches):
        missed = [c for c in range(circuits.index) if c not in reach]
        old = len(missed) * circuits.order
        touches = np.isin(circuits.circuit, missed).reshape(-1, 2).all(axis=1).any()
        if missed and (touches or part_of[missed[0]] != old):
            return None
        parts[old] -= 1
        parts[old + new] += 1
    return multipartite_name(+parts)


def multipartite_name(parts: Counter[int]) -> str:
    """The name of the complete multipartite graph with `parts[size]` parts of each size."""
    total, large = sum(size * count for size, count in parts.items()), sorted(set(parts) - {1})
    if not large:
        return f"K_{total}"
    if len(large) == 1 == parts[large[0]] and parts[1] > 1:
        return f"K_{total} - K_{large[0]}"
    if parts.total() <= _MOST_PARTS_LISTED:
        return f"K_({','.join(map(str, sorted(parts.elements())))})"
    return f"K_({', '.join(f'{count} x {size}' for size, count in sorted(parts.items()))})"


def _parts(circuits: Circuits) -> list[int] | None:
    """For each circuit, the size of the part of its vertices, if non-adjacency is transitive."""
    each, total = circuits.order, circuits.order * circuits.index
    if np.count_nonzero(circuits.is_logged) == circuits.index * (total - 1):
        return [1] * circuits.index
    logs = [circuits.logged(c) for c in range(circuits.index)]
    # Only one part can have more than half of the vertices. This keeps the time near linear.
    if 2 * max(map(len, logs)) < total:
        return None

    def non_neighbours(c: int) -> np.ndarray:
        """By circuit, and by place in its coset, the non-neighbours of circuit c's first vertex."""
        missed = np.ones((circuits.index, each), dtype=bool)
        reached = (circuits.offset[c] + circuits.current[logs[c]]) % circuits.modulus
        missed[circuits.circuit[logs[c] ^ 1], reached // circuits.spacing] = False
        return missed

    sizes = [0] * circuits.index
    for c in range(circuits.index):
        if sizes[c]:
            continue
        part = non_neighbours(c)
        counts, own = part.sum(axis=1), np.flatnonzero(part[c])
        period = int(own[1]) if len(own) > 1 else each
        if (np.roll(part, period, axis=1) != part).any() or set(counts.tolist()) - {
            0,
            each // period,
        }:
            return None
        for other in np.flatnonzero(counts).tolist():
            if (np.roll(non_neighbours(other), part[other].argmax(), axis=1) != part).any():
                return None
            sizes[other] = int(counts.sum())
    return sizes
