"""The derived embedding of a current graph, in time near linear in the number of arcs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import combinations, starmap
from math import comb
from typing import Any, Protocol, runtime_checkable

import numpy as np

from .._support.limits import require_named_values
from .._support.vectors import Ints
from .._support.wording import listed, note
from ..conversion.objects import GraphLike, as_graph
from ..errors import BadArgument
from ..graph import CurrentGraph, changed
from ..kirchhoff import excesses
from .circuits import NO_LETTER, Circuits, Log
from .darts import Darts, Orderings
from .development import Development, NeighbourLists, SignedRotations, require_writable
from .face_lists import face_lists, require_listable
from .face_orbits import face_orbits, folded_vertices, vortex_orbits, vortex_vertices
from .naming import graph_name
from .rotation_system import Surface
from .trades import Trade, TradedSurface, VertexNames, complete_name


@dataclass(frozen=True)
class Excess:
    """A vortex, or another vertex whose net inflow, its excess, is not 0.

    It gives `face_count` faces of `face_size`. A vortex, which has a `letter`, gets a new vertex
    in each. A starred dead end turns each face back, so it counts as an excess of v/2.
    """

    vertex: int
    letter: str | None
    degree: int
    excess: int
    order: int
    face_count: int

    @property
    def face_size(self) -> int:
        return self.degree * self.order


@dataclass(frozen=True)
class Derivation:
    """A derived embedding, as :func:`derive` gives it. The counts include the vortices' vertices.

    For a family, the counts, rotations and faces include its trade. `graph` and `logs` do not.

    Attributes
    ----------
    index : int
        The number of circuits of the current graph.
    vertices, edges : int
        The size of the derived graph.
    faces : dict
        For each size of face, the number of them.
    genus : int
        The genus, or the number of crosscaps if the surface is not orientable.
    orientable : bool
        Whether the surface is orientable.
    euler_characteristic : int
        Vertices - edges + faces.
    name : str or None
        The name of the derived graph, if it is K_n, K_n - K_r or complete multipartite.
    modulus : int
        v, the order of the group.
    components : int
        The full embedding has a vertex for each circuit and group element, and this many
        isomorphic components. The other attributes describe one. Under the additive rule there are
        as many as circuits, if the logs generate Z_v.
    is_simple : bool
        Whether the derived graph has no loops or parallel edges.
    is_triangulation : bool
        Whether every face is a triangle.
    longer_faces : list of int
        The vertices of the current graph whose faces are not triangles.
    graph : CurrentGraph
        The current graph, with its rotation.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> found = cg.derive(cg.from_logs([1, "x", 6, 2, "y", 5, 4, "z", 3], 7))
    >>> found.name, found.genus, found.is_triangulation
    ('K_10 - K_3', 3, True)
    >>> dict(found.neighbour_lists())[0]
    [1, 7, 6, 2, 8, 5, 4, 9, 3]
    """

    index: int
    vertices: int
    edges: int
    faces: dict[int, int]
    genus: int
    name: str | None
    modulus: int = field(repr=False)
    components: int = field(repr=False)
    is_simple: bool = field(repr=False)
    longer_faces: list[int] = field(repr=False)
    graph: CurrentGraph = field(repr=False)
    _circuits: Circuits = field(repr=False, compare=False)
    orientable: bool = field(default=True, repr=False)
    _trade: Trade | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        names = [f.name for f in fields(self) if f.repr]
        if not self.orientable:
            names.append("orientable")
        return f"Derivation({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def __getstate__(self) -> dict[str, Any]:
        """Return a state that names no internal class. Loading traces the circuits again."""
        state = {name: x for name, x in vars(self).items() if name != "_circuits"}
        return state | {"_trade": self._trade and tuple(self._trade)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        trade = Trade(*state["_trade"]) if state.get("_trade") else None
        vars(self).update(state, _circuits=Circuits(state["graph"]), _trade=trade)

    @property
    def euler_characteristic(self) -> int:
        return self.vertices - self.edges + sum(self.faces.values())

    @property
    def is_triangulation(self) -> bool:
        return set(self.faces) == {3}

    @cached_property
    def logs(self) -> list[Log]:
        """The log of each circuit, starting at its least current."""
        return list(map(self._circuits.log, range(self.index)))

    @cached_property
    def excesses(self) -> list[Excess]:
        """A record for each vortex, and each other vertex whose net inflow is not 0.

        It has the `vertex`, its `letter` and `degree`, the `excess` and its `order`, and the
        `face_count` and `face_size` that it gives.
        """
        graph, (excess, order) = self.graph, _excesses(self._circuits)
        is_folded = folded_vertices(graph)
        marked = ((excess != 0) | vortex_vertices(self._circuits)) & ~is_folded
        marked[self._circuits.dead_ends] = False
        letters = graph.vortices or [""] * graph.vertex_count
        columns = (
            x[marked].tolist() for x in (np.arange(len(marked)), graph.degrees, excess, order)
        )
        found = [
            Excess(x, letters[x] or None, degree, e, r, self._circuits.order // r)
            for x, degree, e, r in zip(*columns, strict=True)
        ]
        found += [
            Excess(
                x.vertex,
                letters[x.vertex] if x.is_lettered else None,
                len(x.darts),
                x.period,
                x.order,
                x.count,
            )
            for x in face_orbits(self._circuits, is_folded)
        ]
        return sorted(found, key=lambda x: x.vertex)

    def neighbour_lists(self) -> NeighbourLists:
        """Each vertex with its neighbours in order: Z_v first, and then the vortices' vertices.

        The surface must be orientable. Where the logs have stars, some lists are reversed.
        """
        if not self.orientable:
            raise BadArgument(
                "The surface is not orientable, so lists of neighbours alone cannot hold it. "
                "Use signed_rotations()."
            )
        return ((x, around) for x, around, _ in self.signed_rotations())

    def signed_rotations(self) -> SignedRotations:
        """On any surface: each vertex, its neighbours in order, and those on twisted edges."""
        require_writable(self.vertices)
        if self._trade is None:
            return Development(self._circuits).signed_rotations()
        return TradedSurface(self._circuits, self._trade).signed_rotations()

    def face_lists(self) -> list[list[int]]:
        """Return the vertices round each face, numbered as in the rotations.

        The graph must be simple. On an orientable surface, the faces all run the same way round.
        """
        require_listable(self.edges, self.is_simple)
        return face_lists(self.signed_rotations())


@runtime_checkable
class Ordered(Protocol):
    """Whatever has orderings, as an `Embedding` does."""

    @property
    def orderings(self) -> Orderings: ...


@runtime_checkable
class SurfaceSource(Protocol):
    """An object that has a surface for each value of its parameters, such as a `Family`."""

    def __derivation__(self, values: Mapping[str, int]) -> Derivation: ...


def with_rotation(graph: CurrentGraph, rotation: Ordered | Sequence[Sequence[int]]) -> CurrentGraph:
    orderings = rotation.orderings if isinstance(rotation, Ordered) else rotation
    return changed(graph, rotation=Darts(graph).rotation_of(orderings))


def derive(
    graph: GraphLike | SurfaceSource,
    rotation: Ordered | Sequence[Sequence[int]] | None = None,
    *,
    at: Mapping[str, int] | None = None,
) -> Derivation:
    """Give the derived embedding of a current graph with a rotation.

    The neighbours of a derived vertex g are the log of its circuit, with g added. A vertex of
    degree d whose net inflow has order r gives v/r faces of size dr. Each face of a vortex gets a
    new vertex.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        A graph over Z, with E arcs, is taken over Z_(2E+J). A family of current graphs gives its
        surface with its trade, and a note if that is not what it claims.
    rotation : Embedding or sequence of sequence of int, optional
        An embedding, or orderings in the form that it has them. By default, the graph's own.
    at : mapping, optional
        For a family, the value of its parameter, such as ``{"s": 4}``.

    Returns
    -------
    Derivation

    Raises
    ------
    Invalid
        If a log repeats a current, or a family gives no surface.

    See Also
    --------
    from_logs, from_faces
    embed : Find a rotation for a Heffter array.

    References
    ----------
    Ringel, *Map Color Theorem*. Gross and Tucker, *Topological Graph Theory*, chapter 4.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.derive(cg.from_logs([[1, 3, 2, 6, 4, 5]], 7))
    Derivation(index=1, vertices=7, edges=21, faces={3: 14}, genus=1, name='K_7')
    """
    if isinstance(graph, SurfaceSource):
        require_named_values(at)
        if rotation is not None:
            raise BadArgument("A family takes no rotation.")
        return graph.__derivation__(at or {})
    if at is not None:
        raise BadArgument("at= is for a family.")
    graph = as_graph(graph)
    if rotation is not None:
        graph = with_rotation(graph, rotation)
    circuits = Circuits(graph)
    circuits.require_agreement()
    each, hubs = circuits.order, vortex_orbits(circuits)
    faces, longer_faces = _plain_faces(circuits)
    # A vortex of degree d brings d new edges and triangles for each derived vertex of a circuit.
    spokes = each * sum(len(hub.darts) for hub in hubs)
    faces += Counter({3: spokes})
    _note_shared_letters(graph)
    new = sum(hub.count for hub in hubs)
    vertices = circuits.index * each + new
    edges = each * int(np.count_nonzero(circuits.is_logged)) // 2 + spokes
    is_simple = all(hub.is_simple for hub in hubs)
    surface = Surface(vertices - edges + faces.total(), circuits.is_orientable)
    return Derivation(
        index=circuits.index,
        vertices=vertices,
        edges=edges,
        faces=dict(sorted(faces.items())),
        genus=surface.genus,
        name=graph_name(circuits, new, {hub.reach for hub in hubs}) if is_simple else None,
        modulus=circuits.modulus,
        components=circuits.spacing,
        is_simple=is_simple,
        longer_faces=longer_faces,
        graph=graph,
        _circuits=circuits,
        orientable=surface.orientable,
    )


def trade_of(found: Derivation) -> Trade | None:
    return found._trade


def with_trade(found: Derivation, trade: Trade, name_of: VertexNames) -> Derivation:
    """Return the derivation after a trade, or raise BadTrade. It must be a triangulation."""
    traded = TradedSurface(found._circuits, trade, name_of)
    faces = Counter(found.faces) + Counter(map(len, trade.added))
    faces -= Counter(map(len, trade.removed))
    n, edges = found.vertices, sum(size * count for size, count in faces.items()) // 2
    name, apart, hubs = None, comb(n, 2) - edges, range(found.modulus, n)
    if apart == 0:
        name = complete_name(n)
    elif apart == comb(len(hubs), 2) and not any(starmap(traded.joins, combinations(hubs, 2))):
        name = complete_name(n, len(hubs))
    return replace(
        found,
        edges=edges,
        faces=dict(sorted(faces.items())),
        genus=Surface(n - edges + faces.total(), traded.orientable).genus,
        name=name,
        orientable=traded.orientable,
        _trade=trade,
    )


def _plain_faces(circuits: Circuits) -> tuple[Counter[int], list[int]]:
    """Count by size the faces from non-vortex vertices, and list those that give no triangles."""
    degrees, order = circuits.graph.degrees, _excesses(circuits)[1]
    is_folded = folded_vertices(circuits.graph)
    is_plain = ~vortex_vertices(circuits) & ~is_folded & (degrees > 0)
    is_plain[circuits.dead_ends] = False
    # Most vertices are of this one kind, which needs no loop to count.
    is_cubic = is_plain & (degrees == 3) & (order == 1)
    is_other = is_plain & ~is_cubic
    kinds = Counter(zip(degrees[is_other].tolist(), order[is_other].tolist(), strict=True))
    kinds += Counter({(3, 1): int(np.count_nonzero(is_cubic))})
    is_longer = is_plain & (degrees * order != 3)
    for orbit in face_orbits(circuits, is_folded):
        if not orbit.is_lettered:
            kinds[len(orbit.darts), orbit.order] += 1
            is_longer[orbit.vertex] = True
    faces: Counter[int] = Counter()
    for (degree, r), count in kinds.items():
        faces[degree * r] += count * circuits.order // r
    return faces, np.flatnonzero(is_longer).tolist()


def _excesses(circuits: Circuits) -> tuple[Ints, Ints]:
    """The net current into each vertex, and its order in the group."""
    excess = excesses(circuits.graph)
    return excess, circuits.modulus // np.gcd(excess, circuits.modulus)


def _note_shared_letters(graph: CurrentGraph) -> None:
    uses = Counter(
        letter for text in filter(None, graph.vortices or ()) for letter in set(text.split())
    )
    if shared := [x for x, count in uses.items() if count > 1 and x != NO_LETTER]:
        note(f"More than one vortex is marked {listed(shared)}. Each gets its own new vertices.")
