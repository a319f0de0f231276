"""The files of a derived surface, which may have a trade that its current graph does not hold."""

from collections.abc import Sequence

import currentgraphs as cg
from currentgraphs._support.wording import note
from currentgraphs.embedding.derived import trade_of
from currentgraphs.embedding.development import require_writable
from currentgraphs.embedding.face_lists import require_listable
from currentgraphs.embedding.trades import TRADE_LEFT_OUT

from .outputs import Target
from .surface_outputs import deliver_surface, has_rotation_system


def require_deliverable(vertices: int, edges: int, places: Sequence[Target]) -> None:
    """Refuse a file that would be past its limit, before any surface is made."""
    if any(format == "faces" for _, format in places):
        require_listable(edges)
    if has_rotation_system(places):
        require_writable(vertices)


def deliver_derivation(found: cg.Derivation, places: Sequence[Target]) -> bool:
    """Write the files, and return whether none of them went to standard output."""

    def current_graph() -> cg.CurrentGraph:
        if trade_of(found):
            note(TRADE_LEFT_OUT)
        return found.graph

    return deliver_surface(found, current_graph, places)
