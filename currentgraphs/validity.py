"""The three meanings of "valid" for a graph, and which graphs must meet each.

1. Kirchhoff's law: no vertex has an excess. See `kirchhoff.excesses`.
2. The Heffter conditions: Kirchhoff's law, and each current once. See `kirchhoff.Report`.
3. Its logs agree, with no current twice in one log. See `Circuits.require_agreement`.

A graph with a rotation must meet the third. `must_be_heffter` says which must meet the second.
"""

from ._support.advice import operation
from .errors import BadArgument
from .graph import CurrentGraph
from .graph.rotation_data import has_twists
from .kirchhoff import check


def must_be_heffter(graph: CurrentGraph) -> bool:
    """Whether the graph must meet the Heffter conditions to be valid.

    It need not if it has a vortex, or if it has a rotation and no rows and columns.
    """
    return graph.vortices is None and (graph.rotation is None or graph.shape is not None)


def require_ordinary(graph: CurrentGraph) -> None:
    """Raise BadArgument for a variant, so that it is never judged as an ordinary graph."""
    if graph.variant:
        raise BadArgument(
            f"This is for ordinary Heffter arrays and their graphs, not for a {graph.variant} one."
        )


def refuse_unrotated_vortices(graph: CurrentGraph) -> None:
    """Refuse a graph that has vortices and no rotation, as no condition above applies to it."""
    if graph.vortices and graph.rotation is None:
        raise BadArgument(
            "The graph has vortices but no rotation. Give each arc its place round each of its "
            "ends, counting from 0, in the attributes source_place and target_place; or give the "
            "graph as logs, such as `Z_7: 1 x 6 2 y 5 4 z 3`."
        )


def require_heffter_kind(graph: CurrentGraph) -> None:
    """Raise BadArgument for a graph that is valid only as an embedding, not as a Heffter graph.

    That is one with a twist, or one that is exempt from the Heffter conditions and fails them. A
    current of 0 is still to be found, so a graph with one and no vortex passes.
    """
    require_ordinary(graph)
    if has_twists(graph):
        reason = "it has twisted arcs"
    elif (
        must_be_heffter(graph)
        or not (graph.vortices or graph.current.all())
        or (report := check(graph))
    ):
        return
    elif graph.vortices:
        refuse_unrotated_vortices(graph)
        reason = "it has a vortex"
    else:
        fault = next(report.first(1))
        reason = fault.message if fault.vertex is None else f"vertex {fault.message}"
    raise BadArgument(
        "The graph must obey Kirchhoff's law, with each current once and no twist, but "
        f"{reason}. Use {operation('derive')}."
    )
