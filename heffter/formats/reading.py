"""Reading a file of any kind: tell its format, and find the arrays or the graph in it."""

import codecs
import io
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import BinaryIO

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.limits import whole
from currentgraphs._support.wording import listed, quietly
from currentgraphs.conversion.grids import graph_of_cells
from currentgraphs.conversion.group_inference import with_inferred_subgroup
from currentgraphs.io.decoding import bytes_of, decode, is_binary, wide_encoding
from currentgraphs.io.files import FilePath, blaming, require_path
from currentgraphs.io.found import Found, ReadOptions, found_graph
from currentgraphs.io.ledger import inputs_at
from currentgraphs.io.suffixes import SUFFIXES

from ..array import HeffterArray, Subject, from_graph, to_graph, view
from .foreign import refuse_foreign_bytes
from .inputs import opened, place_name
from .numpy_files import NPY_MAGIC, found_in_npy
from .plain_numbers import JSON_HEAD, grid_cells
from .sparse_json import MAX_JSON_BYTES, our_json
from .workbooks.signatures import is_workbook

_HEAD = 1 << 16
_XML_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:\w+:)?(\w+)", re.DOTALL)


def find(path: FilePath, options: ReadOptions) -> Sequence[Found[Subject]]:
    require_path(path)
    folder = None if path == "-" else os.path.dirname(path) or "."
    with opened(path) as stream:
        return _find(stream, os.path.splitext(path)[1].lower(), folder, options)


def _find(
    stream: BinaryIO, suffix: str, folder: str | None, options: ReadOptions
) -> Sequence[Found[Subject]]:
    """A reader is imported on first use, so that a plain grid pays for none of them."""
    head = stream.read(_HEAD)
    if suffix == ".family" or options.at:
        from currentgraphs.families.reading.parsing import MAX_FAMILY_BYTES

        from .families import found_family

        return [found_family(decode(bytes_of(stream, head, MAX_FAMILY_BYTES)), options)]
    if is_workbook(head):
        from .contents import Source, found_in_tables
        from .workbooks.sheets import workbook_tables

        return found_in_tables(workbook_tables(bytes_of(stream, head)), options, Source())
    if head.startswith(NPY_MAGIC):
        return found_in_npy(bytes_of(stream, head), options)
    is_named_planar = suffix[1:] in SUFFIXES["planar_code"] and b"\0" in head
    if not is_named_planar:
        refuse_foreign_bytes(head)
    if head.startswith(b">>planar_code") or is_named_planar or is_binary(head):
        from currentgraphs.io.logs.planar_code import found_in_planar_code

        return found_in_planar_code(bytes_of(stream, head), options, is_named_planar)
    start = head.decode(wide_encoding(head) or "utf-8", errors="replace").lstrip()
    root = match[1].lower() if (match := _XML_ROOT.match(start)) else None
    if root == "gexf" or (suffix == ".gexf" and root is None and start.startswith("<")):
        from currentgraphs.io.gexf import parse_gexf

        data = bytes_of(stream, head)
        # An editor that saves in another encoding leaves the declaration as it was.
        source = decode(data) if wide_encoding(head) else data
        return [found_graph(parse_gexf(source, options.partial), options)]
    is_xml = start.startswith(("<?xml", "<!DOCTYPE")) and root != "html"
    if suffix == ".graphml" or root == "graphml" or is_xml:
        from currentgraphs.io.graphml.reader import parse_graphml

        return [found_graph(parse_graphml(stream, head), options)]
    data = bytes_of(stream, head, MAX_JSON_BYTES if JSON_HEAD.match(head) else None)
    may_be_plain = suffix not in (".tex", ".logs") and not options.group
    if may_be_plain and (graph := _plain_array(data, options)):
        return [Found(1, partial(view, graph), is_alone=lambda _: True)]
    from .text_files import found_in_text

    return found_in_text(decode(data), suffix, folder, options)


def _plain_array(data: bytes, options: ReadOptions) -> cg.CurrentGraph | None:
    data = data.removeprefix(codecs.BOM_UTF8)
    if data.startswith(b"{"):
        return our_json(data, options)
    if (found := grid_cells(data)) is None:
        return None
    return graph_of_cells(*found, relative=options.relative or 1, modulus=None)


def pick(found: Sequence[Found[Subject]], table: int | None) -> Found[Subject]:
    if table is None and len(found) > 1:
        raise cg.BadFile(
            f"there are {len(found)} numeric tables, at lines {listed([f.line for f in found])}. "
            f"Choose one with {option('table', 'N')}."
        )
    if table is not None and whole("table", table) > len(found):
        raise cg.BadFile(f"there is no table {table}: the file has {len(found)}.")
    return found[(table or 1) - 1]


def read_subject(path: FilePath, table: int | None, options: ReadOptions) -> Subject:
    """The array or graph in a file. The ledger is told what would have to replace the file."""
    found = find(path, options)
    with blaming(place_name(path)):
        item = pick(found, table)
        subject = _loaded(item, options)

    def is_kept_by(data: bytes, output: str) -> bool:
        from .replacement import keeps

        suffix = os.path.splitext(output if path == "-" else path)[1].lower()
        again = replace(options, current=None)
        with quietly(), suppress(cg.CurrentGraphsError):
            first, *_ = _find(io.BytesIO(data), suffix, None, again)
            return keeps(to_graph(_loaded(first, again)), to_graph(subject))
        return False

    for reading in inputs_at(0 if path == "-" else path)[-1:] if len(found) == 1 else ():
        reading.is_alone = lambda: item.is_alone(to_graph(subject))
        reading.is_kept_by = is_kept_by
    return subject


def _loaded(item: Found[Subject], options: ReadOptions) -> Subject:
    subject = item.load()
    if options.infer_relative and options.relative is None:
        graph = with_inferred_subgroup(to_graph(subject))
        subject = view(graph) if isinstance(subject, HeffterArray) else graph
    return subject


def _as_array(subject: Subject) -> HeffterArray:
    return subject if isinstance(subject, HeffterArray) else from_graph(subject)


def read_array(
    path: FilePath,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    at: Mapping[str, int] | None = None,
) -> HeffterArray:
    """Read the array in a file, whether or not it is a Heffter array.

    The file may be a grid of text, a workbook, LaTeX, JSON, a family or a bipartite current graph.
    What is inferred, such as the group, is noted on the "currentgraphs" logger.

    Parameters
    ----------
    path : str or path-like
        The file, or "-" for standard input.
    table : int, optional
        Which of several tables to read, counting from 1 as :func:`check_file` does.
    current : str, optional
        The attribute of a graph's edges that holds the currents.
    relative : int, optional
        The order of the subgroup that the entries avoid. By default what the file says, or 1.
    at : dict, optional
        For a family, a value for each parameter, such as ``{"m": 3}``.

    Returns
    -------
    HeffterArray

    Raises
    ------
    BadFile
        If the file is unreadable or ambiguous.
    NotAnArray
        If it holds a graph that is no array.

    Examples
    --------
    >>> import heffter, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     heffter.write(heffter.build(4, 3), f"{folder}/h.csv")
    ...     heffter.read_array(f"{folder}/h.csv")
    <HeffterArray: H(4;3), 12 filled cells, over Z>
    """
    return _as_array(read_subject(path, table, ReadOptions(current, relative, at=at)))


def parse(
    text: str,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    at: Mapping[str, int] | None = None,
) -> HeffterArray:
    """Read the array in a string, as :func:`read_array` reads that in a file.

    Parameters
    ----------
    text : str
        What a file would hold.
    table, current, relative, at : optional
        As for :func:`read_array`.

    Returns
    -------
    HeffterArray

    Examples
    --------
    >>> import heffter
    >>> heffter.parse("[[4, 8, 0, -12], [-9, 3, 6, 0], [0, -11, 1, 10], [5, 0, -7, 2]]")
    <HeffterArray: H(4;3), 12 filled cells, over Z>
    """
    if not isinstance(text, str):
        raise cg.BadArgument(f"Expected a string, not {type(text).__name__}.")
    # The mark overrules an encoding that XML may declare.
    data = text.removeprefix("\ufeff").encode("utf-8-sig", errors="replace")
    found = _find(io.BytesIO(data), "", None, ReadOptions(current, relative, at=at))
    return _as_array(pick(found, table).load())


def read_graph(
    path: FilePath,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    partial: bool = False,
    group: int | None = None,
    infer_twists: bool = False,
    at: Mapping[str, int] | None = None,
) -> cg.CurrentGraph:
    """Read the current graph in a file. It need not be valid, nor the graph of an array.

    Logs and rotation tables are read, as is every file that :func:`read_array` takes.

    Parameters
    ----------
    path, table, current, relative, at
        As for :func:`read_array`.
    partial : bool, default False
        Read a "?" or a missing current as 0, which :func:`currentgraphs.solve` fills.
    group : int, optional
        The order of the cyclic group, for a file that does not name it.
    infer_twists : bool, default False
        Star the currents of logs or of a rotation table, where that gives a triangulation.

    Returns
    -------
    CurrentGraph

    Examples
    --------
    >>> import heffter, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "k7.logs")
    ...     _ = path.write_text("[0]. 1 3 2 6 4 5")
    ...     heffter.read_graph(path, group=7).vertex_count
    2
    """
    options = ReadOptions(current, relative, partial, group, infer_twists=infer_twists, at=at)
    return to_graph(read_subject(path, table, options))
