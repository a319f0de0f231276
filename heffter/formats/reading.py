"""Reading a file of any kind: tell its format, and find the arrays or the graph in it."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial as bound
from typing import BinaryIO

import currentgraphs as cg
from currentgraphs._support.limits import whole
from currentgraphs._support.wording import counted, listed, note
from currentgraphs.io.files import FilePath, blaming, reading, require_size
from currentgraphs.io.graphml.reader import parse_graphml
from currentgraphs.io.grids import graph_of_cells
from currentgraphs.io.header import parse_group
from currentgraphs.io.interpreter import interpret
from currentgraphs.io.numerals import plain

from ..array import HeffterArray, Subject, from_graph, graph_of, view
from .decoding import decode, refuse_binary, wide_encoding
from .latex import latex_tables, looks_like_latex
from .margins import body_of
from .sparse_json import read_sparse_json
from .table import Row, Table, filled_cells, require_rectangle
from .text.delimited import line_tables
from .text.nested import nested_tables

MAX_TEXT_BYTES = 512 << 20
_HEAD = 1 << 16
_STATED_GROUP = re.compile(
    r"Heffter array over (Z(?:_[0-9]+)?)(?:, relative to a subgroup of order ([1-9][0-9]{0,17}))?$",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Options:
    current: str | None = None
    relative: int | None = None
    partial: bool = False

    def __post_init__(self) -> None:
        if self.relative is not None:
            whole("relative", self.relative)


@dataclass(frozen=True)
class Found:
    """An array or graph in a file. It is loaded on demand, so a broken one spoils no other."""

    line: int
    load: Callable[[], Subject]


def place_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def opened(path: FilePath) -> Iterator[BinaryIO]:
    if path == "-":
        with blaming(place_name(path)):
            yield sys.stdin.buffer
    else:
        with reading(path) as stream:
            yield stream


def text_of(stream: BinaryIO, head: bytes = b"") -> str:
    data = head + stream.read(MAX_TEXT_BYTES + 1 - len(head))
    require_size(len(data), MAX_TEXT_BYTES)
    return decode(data)


def find(path: FilePath, options: Options) -> list[Found]:
    with opened(path) as stream:
        head = stream.read(_HEAD)
        refuse_binary(head)
        suffix = os.path.splitext(path)[1].lower()
        start = head[:400].decode(wide_encoding(head) or "utf-8", errors="replace").lstrip()
        if suffix == ".graphml" or re.match(r"<(\?xml|!DOCTYPE|(\w+:)?graphml)", start):
            given = parse_graphml(stream, head)
            graph = interpret(given, options.current, options.relative, options.partial)
            return [Found(1, lambda: graph)]
        return _find_in_text(plain(text_of(stream, head)), suffix, options)


def _find_in_text(text: str, suffix: str, options: Options) -> list[Found]:
    if not text.strip():
        raise cg.BadFile("the file is empty.")
    if re.match(r'\s*\{\s*["}]', text) or re.search(r'"cells"\s*:', text[:_HEAD]):
        return [Found(1, lambda: view(read_sparse_json(text, options.relative, options.partial)))]
    if suffix == ".tex" or looks_like_latex(text):
        tables = latex_tables(text)
    else:
        tables = nested_tables(text) or line_tables(text)
    if len(tables) > 1:
        numeric = [table for table in tables if table.is_mostly_numeric()]
        if numeric and len(numeric) < len(tables):
            skipped = [table.line for table in tables if not table.is_mostly_numeric()]
            note(
                f"Passed over {counted(len(skipped), 'table')} of text, at line {listed(skipped)}."
            )
        tables = numeric
    if not tables or not tables[0].rows:
        raise cg.BadFile("no table of numbers was found.")
    # Our own comment on the group belongs to the first table that ends after it.
    stated = [(text.count("\n", 0, m.start()) + 1, m) for m in _STATED_GROUP.finditer(text)]
    found, previous_end = [], 0
    for table in tables:
        end = table.rows[-1].line
        group = next((match for line, match in stated if previous_end < line <= end), None)
        found.append(Found(table.line, bound(_array, table, group, options)))
        previous_end = end
    return found


def _array(table: Table, stated: re.Match[str] | None, options: Options) -> HeffterArray:
    if table.fault:
        raise cg.BadFile(f"line {table.line}: {table.fault}.")
    rows = table.rows if table.bare else body_of(table.rows)
    require_rectangle(rows)
    _refuse_list_of_cells(rows)
    graph = graph_of_cells(
        (len(rows), len(rows[0].cells)),
        filled_cells(rows, options.partial),
        relative=options.relative or int((stated and stated[2]) or 1),
        modulus=parse_group(stated[1]) if stated else None,
        group_is_stated=stated is not None,
    )
    return view(graph)


def _refuse_list_of_cells(rows: list[Row]) -> None:
    """Three columns, of which two keep repeating the same indices, are not a grid."""
    if len(rows) >= 9 and len(rows[0].cells) == 3:
        indices = [{row.cells[i] for row in rows} for i in (0, 1)]
        if all(2 < len(x) <= 2 * len(rows) // 3 and "".join(x).isalnum() for x in indices):
            raise cg.BadFile(
                f"line {rows[0].line}: this looks like a list of cells or edges. "
                "Give the grid, our JSON or GraphML."
            )


def pick(found: list[Found], table: int | None) -> Found:
    if table is None and len(found) > 1:
        raise cg.BadFile(
            f"there are {len(found)} numeric tables, at lines {listed([f.line for f in found])}. "
            "Choose one with --table N (in Python, table=); `heffter check` lists them."
        )
    if table is not None and whole("table", table) > len(found):
        raise cg.BadFile(f"there is no table {table}: the file has {len(found)}.")
    return found[(table or 1) - 1]


def read_subject(path: FilePath, table: int | None, options: Options) -> Subject:
    found = find(path, options)
    with blaming(place_name(path)):
        return pick(found, table).load()


def read_array(
    path: FilePath,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
) -> HeffterArray:
    """The array in a file of any format that docs/formats.md lists, valid or not.

    `table` picks one of several tables, counting from 1 as `check_file` does. `current` names
    the GraphML attribute with the currents. What is inferred goes to the "currentgraphs" logger.
    """
    subject = read_subject(path, table, Options(current, relative))
    return subject if isinstance(subject, HeffterArray) else from_graph(subject)


def read_graph(
    path: FilePath,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    partial: bool = False,
) -> cg.CurrentGraph:
    """As `read_array`, for the current graph, which need not be an array.

    With `partial`, a "?" or a missing current is read as 0, which `solve` takes as one to find.
    """
    return graph_of(read_subject(path, table, Options(current, relative, partial)))
