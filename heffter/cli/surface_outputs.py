"""The files that `embed` and `derive` write: rotation systems, faces, logs and rotated GraphML."""

from collections.abc import Callable, Sequence

import currentgraphs as cg
from currentgraphs._support.wording import note
from currentgraphs.embedding.derived import trade_of
from currentgraphs.embedding.development import require_writable
from currentgraphs.embedding.face_lists import require_listable
from currentgraphs.embedding.trades import TRADE_LEFT_OUT
from currentgraphs.io.logs import rotation_systems

from ..formats.writing import OutputKind, chunks
from . import arguments
from .outputs import Target, has_standard_output, send

_GRAPH_FORMATS = "logs", "graphml"
SURFACE = OutputKind(
    "A rotation system", (*rotation_systems.FORMATS, *_GRAPH_FORMATS), "dict", takes_any_suffix=True
)

options = arguments.outputs(
    SURFACE,
    "--rotation-system",
    details="Write every derived vertex's neighbours: as a dict for Sage's set_embedding, as a "
    ".gap list from 1, as .json, as plantri's planar_code (.pc), or as a .table with stars for "
    "twists. With .faces, list the faces. With .logs or .graphml, save the rotated current graph.",
)


def has_rotation_system(places: Sequence[Target]) -> bool:
    return any(format in rotation_systems.FORMATS for _, format in places)


def require_deliverable(vertices: int, edges: int, places: Sequence[Target]) -> None:
    """Refuse a file that would be past its limit, before any surface is made."""
    if any(format == "faces" for _, format in places):
        require_listable(edges)
    if has_rotation_system(places):
        require_writable(vertices)


def deliver_surface(
    surface: cg.Embedding | cg.Derivation,
    rotated: Callable[[], cg.CurrentGraph],
    places: Sequence[Target],
) -> bool:
    """Write the files, and return whether none of them went to standard output."""
    has_trade = isinstance(surface, cg.Derivation) and trade_of(surface)
    if has_trade and any(format in _GRAPH_FORMATS for _, format in places):
        note(TRADE_LEFT_OUT)
    contents = [
        chunks(rotated(), format)
        if format in _GRAPH_FORMATS
        else rotation_systems.rotation_system_chunks(surface, format)
        for _, format in places
    ]
    send(places, contents)
    return not has_standard_output(places)
