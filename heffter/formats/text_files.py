"""The readers of a text that is neither XML nor a plain grid. kinds.py has their order."""

import re
from contextlib import suppress
from functools import partial

import currentgraphs as cg
from currentgraphs._support.wording import note, quietly
from currentgraphs.conversion.header import note_unread
from currentgraphs.families.reading.parsing import looks_like_family
from currentgraphs.io.cells import Row
from currentgraphs.io.dot.reader import DOT_START, parse_dot
from currentgraphs.io.edge_lists import edges_in_text, looks_like_edges, text_lists_edges
from currentgraphs.io.found import Found, found_graph
from currentgraphs.io.gml import GML_START, parse_gml
from currentgraphs.io.latex.source import Document
from currentgraphs.io.logs.face_rows import or_faces
from currentgraphs.io.logs.lines import rows_of_text
from currentgraphs.io.logs.reader import embedding_in_text, may_list_vertices
from currentgraphs.io.logs.twist_lists import refuse_listed_twists, with_no_twists_dropped

from .cell_counts import require_few_cells
from .contents import Source, embeddings_in, found_in_tables, records_variant
from .families import found_family
from .foreign import refuse_foreign_text, refuse_vertex_lists
from .inputs import HEAD, Finds, InputFile
from .keyed_lists import DICT_START, keyed_tables
from .latex_tables import latex_tables, looks_like_latex
from .sparse_json import found_in_json
from .tables.table import CellTable
from .text.tables import text_tables

_OUR_CELLS = re.compile(r'"cells"\s*:')
_JSON_START = re.compile(r'\s*(\[\s*)?\{\s*["}]')
# A line of such a text need not be one face. Its lists are cut out as tables first.
_LISTS_SIDE_BY_SIDE = re.compile(r"[\]})][ ,]*[\[{(]")
_HAS_TABLES = re.compile(r"[\[{(]\s*[\[{(]|\[[^\[\n]*;|\\")
_GRAPH_FORMATS = (GML_START, (".gml",), parse_gml), (DOT_START, (".dot", ".gv"), parse_dot)


def gml_or_dot(file: InputFile) -> Finds | None:
    parsers = [parse for start, _, parse in _GRAPH_FORMATS if start.match(file.text[:HEAD])]
    parsers += [parse for _, suffixes, parse in _GRAPH_FORMATS if file.suffix in suffixes]
    if parsers and re.search("(?i)graph", file.text):
        return [found_graph(parsers[0](file.source), file.options)]
    return None


def unnamed_family(file: InputFile) -> Finds | None:
    return found_family(file) if looks_like_family(file.source) else None


def dict_of_neighbours(file: InputFile) -> Finds | None:
    head = file.text[:HEAD]
    if _OUR_CELLS.search(head) or not (start := DICT_START.match(head)):
        return None
    if start["paired"]:
        note(f"Skipped the {start['paired']} that is paired with the dict.")
    tables, keys, own_keys = keyed_tables(file.text)
    if found := embeddings_in(tables, file.options, Source(file.text)):
        read = {key for place in found for key in own_keys[place]}
        note_unread("key", [key for key in keys if key not in read])
        return list(found.values())
    for table in tables:
        lists = [(row.line, ",".join(row.cells[table.has_keys :])) for row in table.rows]
        refuse_vertex_lists([Row(line, re.split(r"[\s,]+", x)) for line, x in lists])
    if not _JSON_START.match(head):
        raise cg.BadFile("this dict holds no lists of neighbours that name each other.")
    return None


def json_arrays(file: InputFile) -> Finds | None:
    is_json = _OUR_CELLS.search(file.text, 0, HEAD) or _JSON_START.match(file.text, 0, HEAD)
    return found_in_json(file.text, file.options) if is_json else None


def refuse_too_many_cells(file: InputFile) -> None:
    require_few_cells(file.text, _expects_logs(file) or file.suffix == ".logs")


def logs_or_rotation_table(file: InputFile, is_certain: bool = False) -> Finds | None:
    is_certain |= file.suffix == ".logs"
    embedding = embedding_in_text(file.text, file.options, file.folder, is_certain)
    head = file.text[:HEAD]
    if not is_certain and may_list_vertices([head]):
        has_lists = embedding and _LISTS_SIDE_BY_SIDE.search(head) and not _is_latex(file)
        if has_lists and _has_embedding_in_a_table(file):
            return None
        if embedding or not _HAS_TABLES.search(head):
            embedding = or_faces(embedding, partial(rows_of_text, file.text), file.options)
    return [with_no_twists_dropped(embedding, file.text)] if embedding else None


def expected_logs(file: InputFile) -> Finds | None:
    """The logs in the tables of a document; or else the whole text, read as faulty logs."""
    if not _expects_logs(file):
        return None
    if _has_embedding_in_a_table(file):
        return any_tables(file)
    return logs_or_rotation_table(file, is_certain=True)


def _has_embedding_in_a_table(file: InputFile) -> bool:
    with quietly(), suppress(cg.BadFile):
        tables, whole = _tables(file)
        return bool(embeddings_in(tables, file.options, whole))
    return False


def lines_of_edges(file: InputFile) -> Finds | None:
    if _is_latex(file):
        return None
    refuse_foreign_text(file.text[:HEAD])
    graph = (edges := edges_in_text(file.text)) and edges.graph(file.options)
    return [Found(1, lambda: graph)] if graph else None


def any_tables(file: InputFile) -> Finds:
    try:
        tables, whole = _tables(file)
    except cg.BadFile:
        refuse_listed_twists(file.text)  # the likelier cause, if there are any
        raise
    return found_in_tables(tables, file.options, whole)


def _expects_logs(file: InputFile) -> bool:
    if not (file.options.group or file.options.expects_logs) or looks_like_edges(file.text):
        return False
    if records_variant(file.text):
        return False
    return not (edges_in_text(file.text) or text_lists_edges(file.text.split("\n")))


def _is_latex(file: InputFile) -> bool:
    return file.suffix == ".tex" or looks_like_latex(file.text)


def _tables(file: InputFile) -> tuple[list[CellTable], Source]:
    if not _is_latex(file):
        return text_tables(file.text), Source(file.text)
    document = Document(file.text, file.folder)
    if document.inputs:
        require_few_cells(document.text)
    return latex_tables(document), Source(document.text, document.at)
