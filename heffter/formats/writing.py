"""Writing an array or a graph in the format that a name or a suffix picks."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import currentgraphs as cg
from currentgraphs._support.advice import operation, option
from currentgraphs._support.wording import note
from currentgraphs.conversion.grids import require_dense
from currentgraphs.conversion.objects import GraphLike
from currentgraphs.graph.rotation_data import has_rotation_or_vortex
from currentgraphs.io.files import FilePath, write_file
from currentgraphs.io.suffixes import SUFFIXES, format_named, format_of, is_foreign, usual_suffixes

from ..array import HeffterArray, Subject, as_subject, from_graph, to_graph
from .array_writers import WRITERS, latex_width

_PAGE_INCHES = 345 / 72.27
PICTURE_FORMATS = "svg", "pdf", "png", "tikz", "dot"
# `draw` alone writes a picture as a TeX document. Elsewhere .tex is the "latex" table.
DRAWN_FORMATS = *PICTURE_FORMATS, "tex"
FORMATS = *WRITERS, "graphml", "logs", *PICTURE_FORMATS


class OutputKind(NamedTuple):
    """What a command writes, such as "An array", and the formats that can hold it.

    `default` is the format of standard output. With `takes_any_suffix` it is also that of a file
    whose suffix stands for no other format.
    """

    noun: str
    formats: tuple[str, ...]
    default: str
    takes_any_suffix: bool = False

    def named(self, name: str) -> str:
        if format := format_named(name, self.formats):
            return format
        raise cg.BadArgument(f"The format must be one of {', '.join(self.formats)}, not {name!r}.")

    def format_for(self, path: FilePath) -> str:
        if format := format_of(path, self.formats):
            return format
        other = format_of(path, SUFFIXES)
        if self.takes_any_suffix and other in (None, "text") and not is_foreign(path):
            return self.default
        advice = f" For a picture, use {operation('draw')}." if other in PICTURE_FORMATS else ""
        raise cg.BadArgument(
            f"Cannot tell a format from the name {os.fspath(path)!r}. {self.noun} is written as "
            f"{usual_suffixes(self.formats)}, or as {option('format', None)} says.{advice}"
        )


ARRAY = OutputKind("An array or a graph", FORMATS, "text")


def require_fit(shape: tuple[int, int], format: str) -> None:
    if format in WRITERS and format != "json":
        require_dense(shape)


def chunks(subject: Subject, format: str) -> Iterator[bytes]:
    """Return the file's bytes in chunks. If the format cannot hold the subject, raise at once."""
    graph = to_graph(subject)
    if graph.positions is not None:
        note(
            f"The {format} format leaves out the vertices' positions. To draw them, use "
            f"{operation('draw')} with {option('layout', 'given')}."
        )
    if format == "graphml":
        from currentgraphs.io.graphml.writer import graphml_chunks

        return graphml_chunks(graph)
    if format in DRAWN_FORMATS:
        from figures import render

        return iter([render(graph, format)])
    if format == "logs" or (format == "text" and graph.rotation is not None):
        from currentgraphs.io.logs.writer import log_chunks

        return log_chunks(graph)
    array = subject if isinstance(subject, HeffterArray) else from_graph(graph)
    require_fit(array.shape, format)
    if has_rotation_or_vortex(graph):
        note(f"The {format} format leaves the rotation out. GraphML keeps it.")
    if format == "latex" and (inches := latex_width(to_graph(array)) / 72.27) > _PAGE_INCHES:
        note(
            f"The LaTeX table is about {inches:.1f} in wide, and the text of an article "
            f"{_PAGE_INCHES:.1f} in. To fit it, load graphicx and write "
            r"\resizebox{\linewidth}{!}{\input{FILE}}."
        )
    return map(str.encode, WRITERS[format](to_graph(array)))


def several(graphs: Sequence[cg.CurrentGraph], format: str) -> Iterator[bytes]:
    """Arrays with a blank line between them; in JSON, a list."""
    for number, graph in enumerate(graphs):
        first, between = ("[", ",") if format == "json" else ("", "\n")
        opening = between if number else first
        yield (opening + "".join(WRITERS[format](to_graph(from_graph(graph))))).encode()
    if format == "json":
        yield b"]\n"


def write(subject: GraphLike, path: FilePath, format: str | None = None) -> None:
    """Write an array or a current graph as a table, as GraphML, as logs or as a picture.

    A failed write leaves the old file whole.

    Parameters
    ----------
    subject : HeffterArray, CurrentGraph, grid or networkx graph
        What to write.
    path : str or path-like
        The file. Its suffix picks the format, unless `format` names one.
    format : str, optional
        "text", "csv", "tsv", "latex", "markdown", "list", "json", "graphml", "logs", "svg",
        "pdf", "png", "tikz" or "dot".

    See Also
    --------
    read_array, read_graph
    figures.draw : A picture, with its options.

    Examples
    --------
    >>> import heffter, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "h.csv")
    ...     heffter.write(heffter.build(4, 3), path)
    ...     path.read_text().splitlines()[0]
    '4,8,,-12'
    """
    write_file(
        path, chunks(as_subject(subject), ARRAY.named(format) if format else ARRAY.format_for(path))
    )
