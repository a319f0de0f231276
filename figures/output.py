"""A picture as the bytes of a file."""

import os
from typing import Any

import currentgraphs as cg
from currentgraphs.files import FilePath, write_file

from .annotations import Annotations
from .dot_code import dot_code
from .graphviz_layout import vertex_positions
from .styles import Options, choose_style, figure, scene_of
from .tikz_code import tikz_code

FORMATS = "svg", "pdf", "png", "tikz", "dot"


def render(graph: cg.CurrentGraph, format: str, style: str | None = None, **options: Any) -> bytes:
    """The picture as svg, pdf, png, tikz or dot: the same bytes each time. See `draw`.

    >>> render(cg.build(5, 3), "tikz").count(b"{arrowhead};")
    15
    """
    if format not in FORMATS:
        raise cg.BadArgument(f"A picture is one of {', '.join(FORMATS)}, not {format!r}.")
    chosen = Options(**options)
    style = choose_style(graph, style, chosen, format)
    if format == "tikz":
        return tikz_code(scene_of(graph, style, chosen), chosen.points_wide).encode()
    if format == "dot":
        notes = Annotations(graph, chosen.vertex_labels, chosen.title)
        return dot_code(notes, vertex_positions(graph, chosen.layout)).encode()
    from .canvas import figure_bytes

    return figure_bytes(figure(graph, style, chosen, None), format)


def save(graph: cg.CurrentGraph, path: FilePath, style: str | None = None, **options: Any) -> None:
    """Write the picture in the format that the suffix picks. See `draw` for the options."""
    write_file(path, [render(graph, os.path.splitext(path)[1][1:].lower(), style, **options)])
