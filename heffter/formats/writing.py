"""Writing an array or a graph in the format that a name or a suffix picks."""

import os
from collections.abc import Iterator
from typing import Any

import currentgraphs as cg
from currentgraphs.io.files import FilePath, write_file
from currentgraphs.io.grids import require_dense

from ..array import HeffterArray, Subject, from_graph, graph_of, to_graph
from .array_writers import WRITERS

PICTURE_FORMATS = "svg", "pdf", "png", "tikz", "dot"
FORMATS = *WRITERS, "graphml", *PICTURE_FORMATS
_OTHER_SUFFIXES = {
    "txt": "text",
    "tex": "latex",
    "md": "markdown",
    "g": "list",
    "gap": "list",
    "sage": "list",
    "gv": "dot",
}


def format_of(path: FilePath, format: str | None = None, fallback: str | None = None) -> str:
    """The format that is named, or else the one that the suffix picks, or else the fallback."""
    name = (format or os.path.splitext(path)[1][1:]).lower()
    name = _OTHER_SUFFIXES.get(name, name)
    if name in FORMATS:
        return name
    if fallback:
        return fallback
    if format:
        raise cg.BadArgument(f"The format must be one of {', '.join(FORMATS)}, not {format!r}.")
    raise cg.BadArgument(
        f"Cannot tell a format from the name {os.fspath(path)!r}. End it in .csv, .tsv, .txt, "
        ".tex, .md, .json, .gap, .sage, .graphml, .svg, .pdf, .png, .tikz or .dot, "
        "or give --format."
    )


def require_fit(shape: tuple[int, int], format: str) -> None:
    if format in WRITERS and format != "json":
        require_dense(shape)


def chunks(subject: Subject, format: str, **picture: Any) -> Iterator[bytes]:
    """The bytes of a file. A subject that the format cannot hold is refused before the first."""
    if format == "graphml":
        from currentgraphs.io.graphml.writer import graphml_chunks

        return graphml_chunks(graph_of(subject))
    if format in PICTURE_FORMATS:
        from figures import render

        return iter([render(graph_of(subject), format, **picture)])
    array = subject if isinstance(subject, HeffterArray) else from_graph(graph_of(subject))
    require_fit(array.shape, format)
    return map(str.encode, WRITERS[format](to_graph(array)))


def write(subject: Subject, path: FilePath, format: str | None = None) -> None:
    """Write an array or a graph as a table, as GraphML or as a picture.

    The suffix picks the format unless `format` names one. A failed write leaves the old file whole.
    """
    write_file(path, chunks(subject, format_of(path, format)))
