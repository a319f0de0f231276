"""A derivation in words."""

from .._support.advice import option
from .._support.wording import counted, listed, printable
from ..graph import shown_label
from ..graph.rotation_data import outward_currents
from ..kirchhoff import least_residues
from .derived import Derivation, Excess, trade_of
from .face_orbits import folded_vertices
from .rotation_system import Surface

_MOST_LISTED = 20


def headline(found: Derivation) -> str:
    size = f"{counted(found.vertices, 'vertex', 'vertices')} and {counted(found.edges, 'edge')}"
    graph = found.name or f"a {'graph' if found.is_simple else 'multigraph'} with {size}"
    verb = "triangulates" if found.is_triangulation else "embeds in"
    return f"{graph} {verb} {Surface(found.euler_characteristic, found.orientable)}"


def excess_lines(found: Derivation) -> list[str]:
    vortices = [x for x in found.excesses if x.letter]
    others = [x for x in found.excesses if not x.letter]
    is_folded = folded_vertices(found.graph)
    lines = [_excess_line(found, x, is_folded[x.vertex]) for x in vortices + others[:_MOST_LISTED]]
    if len(others) > _MOST_LISTED:
        lines.append(
            f"{len(others) - _MOST_LISTED:,} more vertices have an excess: see {option('json')}."
        )
    return lines


def _excess_line(found: Derivation, x: Excess, is_folded: bool) -> str:
    name = f"Vortex {printable(x.letter)}" if x.letter else f"Vertex {_vertex(found, x.vertex)}"
    gives = (
        f"{counted(x.face_count, 'new vertex', 'new vertices')} of degree {x.face_size}"
        if x.letter
        else f"{counted(x.face_count, 'face')} of size {x.face_size}"
    )
    excess = (
        "turned back by a starred dead end"
        if is_folded
        else f"excess {x.excess} of order {x.order}"
    )
    return f"{name}: degree {x.degree}, {excess}; {gives}."


def _vertex(found: Derivation, vertex: int) -> str:
    """Return a vertex's name. If it has only a number, add the currents that enter it."""
    graph = found.graph
    if graph.shape or graph.names:
        return shown_label(graph, vertex)
    outward = outward_currents(graph)
    entering = [
        *(-outward[1::2][graph.head == vertex]).tolist(),
        *(-outward[::2][graph.tail == vertex]).tolist(),
    ]
    residues = sorted(
        (x % found.modulus for x in entering), key=lambda x: abs(least_residues(x, found.modulus))
    )
    return f"{vertex + 1} (entered by {listed(residues)})"


def faces_text(faces: dict[int, int]) -> str:
    return listed([f"{count} of size {size}" for size, count in faces.items()], _MOST_LISTED)


def least_genus_lines(
    faces: dict[int, int], genus: int, orientable: bool = True, name: str | None = None
) -> list[str]:
    """Return a line saying that the genus is least, if these faces of a simple graph show it.

    One handle fewer would need two more faces, and so six sides beyond the three of each face. One
    crosscap fewer would need three.
    """
    if (name, genus, orientable) == ("K_7", 3, False):
        return [
            "Franklin (1934) showed that K_7 has no embedding in the Klein bottle, so this is its "
            "least non-orientable genus."
        ]
    spare = sum((size - 3) * count for size, count in faces.items())
    if genus > 0 and spare >= (6 if orientable else 3):
        return []
    reason = "It is a triangulation" if set(faces) == {3} else "It meets Euler's bound"
    least = "genus" if orientable else "non-orientable genus"
    return [f"{reason}, so this is the least {least} of the graph."]


def trade_lines(found: Derivation) -> list[str]:
    if (trade := trade_of(found)) is None:
        return []
    removed, added = (counted(len(faces), "face") for faces in trade)
    return [f"A trade then removes {removed}, and adds {added}."]


def surface_lines(found: Derivation) -> list[str]:
    text = headline(found)
    lines = [
        f"{text[0].upper()}{text[1:]}.",
        f"Vertices: {found.vertices}. Edges: {found.edges}. Faces: {faces_text(found.faces)}.",
    ]
    if found.components > found.index:
        lines.append(f"The currents do not reach all of Z_{found.modulus}: this is one component.")
    if not found.is_simple:
        lines.append("A vortex's face passes a vertex more than once, so some edges are repeated.")
    else:
        lines += least_genus_lines(found.faces, found.genus, found.orientable, found.name)
    if found.longer_faces:
        shown = [_vertex(found, vertex) for vertex in found.longer_faces[:8]]
        more = [f"{len(found.longer_faces) - 8:,} more"] if len(found.longer_faces) > 8 else []
        lines.append(
            "It is not a triangulation: the longer faces come from "
            f"{'vertex' if len(shown) == 1 else 'vertices'} {listed(shown + more, 9)}."
        )
    return lines
