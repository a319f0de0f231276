"""The readers that need no decoded text. Each imports its parser only for a file of its kind."""

import codecs
import re
from functools import partial

from currentgraphs.io.decoding import is_binary, wide_encoding
from currentgraphs.io.found import Found, array_graph, found_graph
from currentgraphs.io.suffixes import SUFFIXES

from ..array import view
from .foreign import refuse_foreign_bytes
from .inputs import Finds, InputFile
from .plain_numbers import JSON_HEAD, grid_cells
from .sparse_json import MAX_JSON_BYTES, our_json
from .workbooks.signatures import is_workbook

_XML_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:\w+:)?(\w+)", re.DOTALL)


def named_family(file: InputFile) -> Finds | None:
    if file.suffix != ".family" and not file.options.at:
        return None
    from .families import found_family

    return found_family(file)


def workbook(file: InputFile) -> Finds | None:
    if not is_workbook(file.head):
        return None
    from .contents import Source, found_in_tables
    from .workbooks.sheets import workbook_tables

    return found_in_tables(workbook_tables(file.data()), file.options, Source())


def planar_code(file: InputFile) -> Finds | None:
    """Read a planar_code file, refuse any other binary file, and return None for text."""
    is_named = file.suffix[1:] in SUFFIXES["planar_code"] and b"\0" in file.head
    if not is_named:
        refuse_foreign_bytes(file.head)
    if not (is_named or file.head.startswith(b">>planar_code") or is_binary(file.head)):
        return None
    from currentgraphs.io.logs.planar_code import found_in_planar_code

    return found_in_planar_code(file.data(), file.options, is_named)


def gexf_or_graphml(file: InputFile) -> Finds | None:
    encoding = wide_encoding(file.head)
    start = file.head.decode(encoding or "utf-8", errors="replace").lstrip()
    root = match[1].lower() if (match := _XML_ROOT.match(start)) else None
    if root == "gexf" or (file.suffix == ".gexf" and root is None and start.startswith("<")):
        from currentgraphs.io.gexf import parse_gexf

        # An editor that saves in another encoding leaves the declaration as it was.
        source = file.source if encoding else file.data()
        return [found_graph(parse_gexf(source, file.options.partial), file.options)]
    is_xml = start.startswith(("<?xml", "<!DOCTYPE")) and root != "html"
    if file.suffix == ".graphml" or root == "graphml" or is_xml:
        from currentgraphs.io.graphml.reader import parse_graphml

        return [found_graph(parse_graphml(file.stream, file.head), file.options)]
    return None


def plain_array(file: InputFile) -> Finds | None:
    """Read a bare grid or our own JSON by the fast path. Return None for anything else."""
    if file.suffix in (".tex", ".logs") or file.options.group:
        return None
    data = file.data(MAX_JSON_BYTES if JSON_HEAD.match(file.head) else None)
    if (data := data.removeprefix(codecs.BOM_UTF8)).startswith(b"{"):
        graph = our_json(data, file.options)
    else:
        cells = grid_cells(data)
        graph = array_graph(*cells, file.options) if cells else None
    return [Found(1, partial(view, graph), is_alone=lambda _: True)] if graph else None
