"""Choosing the reader for a text that is neither XML nor a plain grid."""

import re
from collections.abc import Sequence
from contextlib import suppress

import currentgraphs as cg
from currentgraphs._support.wording import quietly
from currentgraphs.conversion.numerals import plain
from currentgraphs.families.reading.parsing import looks_like_family
from currentgraphs.io.cells import Row
from currentgraphs.io.dot.reader import DOT_START, parse_dot
from currentgraphs.io.edge_lists import edges_in_text, looks_like_edges
from currentgraphs.io.found import Found, ReadOptions, found_graph
from currentgraphs.io.gml import GML_START, parse_gml
from currentgraphs.io.latex.source import Document
from currentgraphs.io.logs.reader import embedding_in_text

from ..array import Subject
from .cell_counts import require_few_cells
from .contents import Source, embeddings_in, found_in_tables
from .families import found_family
from .foreign import refuse_foreign_text, refuse_vertex_lists
from .keyed_lists import DICT_START, keyed_tables
from .latex_tables import latex_tables, looks_like_latex
from .sparse_json import found_in_json
from .table import Table
from .text.tables import text_tables

_HEAD = 1 << 16
_GRAPH_FORMATS = (GML_START, (".gml",), parse_gml), (DOT_START, (".dot", ".gv"), parse_dot)


def found_in_text(
    source: str, suffix: str, folder: str | None, options: ReadOptions
) -> Sequence[Found[Subject]]:
    text = plain(source)
    if not text or text.isspace():
        raise cg.BadFile("the file is empty.")
    head = text[:_HEAD]
    parsers = [parse for start, _, parse in _GRAPH_FORMATS if start.match(head)]
    parsers += [parse for _, suffixes, parse in _GRAPH_FORMATS if suffix in suffixes]
    if parsers and re.search("(?i)graph", text):
        return [found_graph(parsers[0](source), options)]
    if looks_like_family(source):
        return [found_family(source, options)]
    is_ours = re.search(r'"cells"\s*:', head)
    if not is_ours and DICT_START.match(head):
        tables = keyed_tables(text)
        if found := list(embeddings_in(tables, options, Source(text)).values()):
            return found
        for table in tables:
            lists = [(row.line, ",".join(row.cells[table.has_keys :])) for row in table.rows]
            refuse_vertex_lists([Row(line, re.split(r"[\s,]+", x)) for line, x in lists])
        if not re.match(r'\s*(\[\s*)?\{\s*"', head):
            raise cg.BadFile("this dict holds no lists of neighbours that name each other.")
    if is_ours or re.match(r'\s*(\[\s*)?\{\s*["}]', head):
        return found_in_json(text, options)
    wants_logs = bool(options.group or options.expects_logs) and not looks_like_edges(head)
    require_few_cells(text, wants_logs or suffix == ".logs")
    if embedding := embedding_in_text(text, options, folder, is_certain=suffix == ".logs"):
        return [embedding]
    is_latex = suffix == ".tex" or looks_like_latex(text)
    if wants_logs:
        with quietly(), suppress(cg.BadFile):
            tables, whole = _tables(text, is_latex, folder)
            if embeddings_in(tables, options, whole):
                return found_in_tables(tables, options, whole)
        if embedding := embedding_in_text(text, options, folder, is_certain=True):
            return [embedding]
    if not is_latex:
        refuse_foreign_text(head)
        if edges := edges_in_text(text):
            graph = edges.graph(options)
            return [Found(1, lambda: graph)]
    tables, whole = _tables(text, is_latex, folder)
    return found_in_tables(tables, options, whole)


def _tables(text: str, is_latex: bool, folder: str | None) -> tuple[list[Table], Source]:
    if not is_latex:
        return text_tables(text), Source(text)
    document = Document(text, folder)
    if document.inputs:
        require_few_cells(document.text)
    return latex_tables(document), Source(document.text, document.at)
