"""The embedding of K_v that a current graph with one face gives (Theorem 1.1)."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from random import Random

import numpy as np

from .._support.advice import operation, option
from .._support.vectors import Ints
from .._support.wording import listed, note
from ..arrays.bipartite import skeleton
from ..conversion.objects import GraphLike, as_graph
from ..errors import BadArgument, FailedCheck, Impossible, Invalid
from ..graph import CurrentGraph, changed
from .darts import Darts, Orderings, valid_darts
from .derived import Derivation, derive
from .development import NeighbourLists, require_writable
from .face_lists import face_lists, require_listable
from .knights_tour import directions_of, natural_rotation
from .one_face import one_face_rotation


@dataclass(frozen=True)
class OrderingReport:
    """What :func:`check_orderings` found. It is true if the orderings are simple and compatible.

    Attributes
    ----------
    not_simple : tuple of str
        The names of the vertices whose partial sums repeat.
    face_count : int
        The number of faces of the current graph, with the orderings as its rotation.
    simple : bool
        Whether no partial sums repeat.
    compatible : bool
        Whether there is one face.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> graph = cg.build(4, 3)
    >>> report = cg.check_orderings(graph, cg.cycle_systems(graph).orderings)
    >>> report.simple, report.compatible
    (True, False)
    """

    not_simple: tuple[str, ...]
    face_count: int

    @property
    def simple(self) -> bool:
        return not self.not_simple

    @property
    def compatible(self) -> bool:
        return self.face_count == 1

    def __bool__(self) -> bool:
        return self.simple and self.compatible

    def __str__(self) -> str:
        simple = "simple" if self.simple else f"not simple at {listed(self.not_simple)}"
        faces = "" if self.compatible else f": they give {self.face_count} faces, not one"
        return (
            f"The orderings are {simple}, and {'' if self.compatible else 'not '}compatible{faces}."
        )


@dataclass(frozen=True)
class Embedding:
    """K_v on an orientable surface, as :func:`embed` gives it.

    Attributes
    ----------
    modulus : int
        v, the number of vertices.
    genus : int
        The genus of the surface.
    faces : dict
        For each size of face, the number of them.
    rotation : list of int
        The neighbours of vertex 0 in cyclic order. Add x for those of vertex x.
    orderings : list of list of int
        For an array, the entries of each row and then of each column. For any other graph, the
        currents that leave each vertex.
    directions : list of int or None
        With ``natural=True``, 1 or -1 for each row and then each column. It is 1 for a row that
        runs from left to right, and for a column that runs from top to bottom.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> surface = cg.embed(cg.build(5, 3))
    >>> surface.genus, surface.faces, surface.rotation[:5]
    (63, {3: 310}, [1, 23, 29, 16, 27])
    """

    modulus: int
    genus: int
    faces: dict[int, int]
    rotation: list[int] = field(repr=False)
    orderings: Orderings = field(repr=False)
    directions: list[int] | None = field(default=None, repr=False, compare=False)

    def neighbour_lists(self) -> NeighbourLists:
        """Each vertex with its neighbours in order. A dict of these suits Sage's set_embedding."""
        require_writable(self.modulus)
        around = np.array(self.rotation)
        return ((x, ((around + x) % self.modulus).tolist()) for x in range(self.modulus))

    def face_lists(self) -> list[list[int]]:
        """The vertices round each face. The faces all run the same way round."""
        require_listable(self.modulus * len(self.rotation) // 2)
        return face_lists((x, around, []) for x, around in self.neighbour_lists())


def check_orderings(graph: GraphLike, orderings: Sequence[Sequence[int]]) -> OrderingReport:
    """Test whether orderings of the rows and columns are simple and compatible.

    An ordering is *simple* if its partial sums are distinct mod v. The orderings are *compatible*
    if "next in the row, then next in the column" runs through all the entries in one cycle.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        A valid current graph.
    orderings : sequence of sequence of int
        In the form that :class:`Embedding` has them.

    Returns
    -------
    OrderingReport

    See Also
    --------
    embed : Find such orderings.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Theorem 1.1.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> graph = cg.build(5, 3)
    >>> print(cg.check_orderings(graph, cg.embed(graph).orderings))
    The orderings are simple, and compatible.
    """
    darts = valid_darts(as_graph(graph))
    return _judge(darts, darts.rotation_of(orderings))


def _judge(darts: Darts, rotation: Ints) -> OrderingReport:
    names = tuple(map(darts.graph.label, darts.not_simple(rotation)))
    isolated = int(np.count_nonzero(darts.graph.degrees == 0))
    return OrderingReport(names, darts.system(rotation).faces().number + isolated)


def embed(
    graph: GraphLike, orderings: Sequence[Sequence[int]] | None = None, *, natural: bool = False
) -> Embedding:
    """Embed K_v in an orientable surface, by simple and compatible orderings of a current graph.

    For an array, each edge lies on one face from a row and one from a column. A relative array
    gives a complete multipartite graph in place of K_v. For a family, see :func:`prove_embedding`.

    The search starts from the natural order, and reorders the lines that are not simple. It then
    merges faces three at a time, keeping each line simple. If that stalls, it starts again from
    orders that repeat along the graph. Its random choices have a fixed seed, and the result is
    checked.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        A valid current graph. A rotation that it carries is used if it is simple and has one face.
    orderings : sequence of sequence of int, optional
        Orderings to use, in the form that :class:`Embedding` has them.
    natural : bool, default False
        Keep each line of an array in its own order or the reverse, and look only for directions.
        This is the Crazy Knight's Tour Problem.

    Returns
    -------
    Embedding

    Raises
    ------
    Impossible
        If the graph is disconnected, or arcs - vertices is even. With `natural`, also if a line's
        own order is not simple, or if every choice of directions was tried.
    NoConstruction
        If the search finds no orderings.
    Invalid
        If the graph is not valid, or the given orderings are not simple and compatible.

    See Also
    --------
    check_orderings, cycle_systems, derive, embed_complete

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Theorem 1.1.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.embed(cg.build(5, 3))
    Embedding(modulus=31, genus=63, faces={3: 310})
    >>> cg.embed(cg.build(5, 3), natural=True).directions
    [-1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
    """
    graph = as_graph(graph)
    darts = valid_darts(graph)
    if natural:
        if orderings is not None or graph.shape is None:
            raise BadArgument(
                f"{option('natural')} needs rows and columns, and no given orderings."
            )
        if graph.rotation is not None:
            note("The natural orders replace the rotation that the graph carries.")
        _require_one_face_possible(graph)
        rotation = natural_rotation(darts, Random(0))
    elif orderings is not None:
        if graph.rotation is not None:
            note("The orderings that are given replace the rotation that the graph carries.")
        rotation = darts.rotation_of(orderings)
    elif (carried := _carried_rotation(darts)) is not None:
        rotation = carried
    else:
        _require_one_face_possible(graph)
        rotation = one_face_rotation(darts, Random(0))
    if not (report := _judge(darts, rotation)):
        raise (FailedCheck if orderings is None else Invalid)(str(report))
    found = derive(changed(graph, rotation=rotation, vortices=None))
    embedding = _embedding(found, darts.orderings(rotation))
    return replace(embedding, directions=directions_of(darts, rotation)) if natural else embedding


def _carried_rotation(darts: Darts) -> Ints | None:
    """The graph's own rotation, if it is simple and has one face."""
    if (rotation := darts.graph.rotation) is None:
        return None
    if report := _judge(darts, rotation):
        note("The graph carries a rotation that is simple and has one face, so that is used.")
        return rotation
    note(
        f"The rotation that the graph carries is set aside. {report} For its own surface, use "
        f"{operation('derive')}."
    )
    return None


def _embedding(found: Derivation, orderings: Orderings) -> Embedding:
    # The paper lists the currents that enter each vertex, and a log those that leave it.
    around = -np.array(found.logs[0]) % found.modulus
    rotation = np.roll(around, -around.argmin()).tolist()
    return Embedding(found.modulus, found.genus, found.faces, rotation, orderings)


def _require_one_face_possible(graph: CurrentGraph) -> None:
    import networkx as nx

    components = nx.number_connected_components(skeleton(graph))
    reasons = [f"the graph is disconnected, in {components} pieces"] if components > 1 else []
    _rule_out(reasons + _parity_obstacles(graph.arc_count, graph.vertex_count))


def require_one_face_parity(arcs: int, vertices: int) -> None:
    _rule_out(_parity_obstacles(arcs, vertices))


def _parity_obstacles(arcs: int, vertices: int) -> list[str]:
    reason = f"by parity, one face needs arcs - vertices to be odd, and it is {arcs} - {vertices}"
    return [reason] if (arcs - vertices) % 2 == 0 else []


def _rule_out(reasons: list[str]) -> None:
    if reasons:
        raise Impossible(f"No compatible orderings exist: {'; and '.join(reasons)}.")
