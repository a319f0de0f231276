"""The two cyclic cycle systems of a Heffter array (Proposition 1.2)."""

from dataclasses import dataclass, field
from random import Random

from ..arrays.bipartite import as_array
from ..conversion.objects import GraphLike, as_graph
from ..errors import FailedCheck
from ..graph import shape_of
from .darts import Orderings, valid_darts
from .simple_orders import simple_rotation


@dataclass(frozen=True)
class CycleSystems:
    """The two cyclic cycle systems of K_v that :func:`cycle_systems` finds.

    Attributes
    ----------
    modulus : int
        v. The translates mod v of either list of cycles partition the edges of K_v, or for a
        relative array those of a complete multipartite graph.
    natural_is_simple : bool
        Whether every line was simple as it stood, so that none was reordered.
    row_cycles, column_cycles : list of list of int
        The base cycles: the partial sums of each row, and of each column.
    orderings : list of list of int
        The entries of each row in order, and then those of each column.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> systems = cg.cycle_systems(cg.build(5, 3))
    >>> systems.modulus, systems.orderings[0], systems.row_cycles[0]
    (31, [-4, 10, -6], [0, 27, 6])
    """

    modulus: int
    natural_is_simple: bool
    row_cycles: list[list[int]] = field(repr=False)
    column_cycles: list[list[int]] = field(repr=False)
    orderings: Orderings = field(repr=False)


def cycle_systems(graph: GraphLike) -> CycleSystems:
    """Find the two cyclic cycle systems of K_v that a Heffter array gives.

    Each row and column is ordered so that its partial sums are distinct mod v. They are then the
    vertices of a base cycle.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        A valid Heffter array.

    Returns
    -------
    CycleSystems

    See Also
    --------
    embed : Both systems as the faces of one surface.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Proposition 1.2.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.cycle_systems(cg.build(5, 3)).row_cycles[0]
    [0, 27, 6]
    """
    darts = valid_darts(as_array(as_graph(graph)))
    natural = darts.natural()
    rotation = simple_rotation(darts, natural, Random(0))
    if darts.not_simple(rotation):
        raise FailedCheck("The orderings that were found fail their check.")
    cycles, m = darts.by_vertex(darts.partial_sums(rotation)), shape_of(darts.graph)[0]
    return CycleSystems(
        modulus=darts.modulus,
        natural_is_simple=bool((rotation == natural).all()),
        row_cycles=cycles[:m],
        column_cycles=cycles[m:],
        orderings=darts.orderings(rotation),
    )
