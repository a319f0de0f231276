"""What a table holds: logs, a rotation table, a list of edges, an array, or none of these.

Every container gives `CellTable`s of text cells, and this module decides for them all.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import groupby

import currentgraphs as cg
from currentgraphs._support.wording import note, quietly
from currentgraphs.conversion.grids import as_columns
from currentgraphs.conversion.header import parse_group
from currentgraphs.graph.variants import ORDINARY, VARIANT_NAME, chosen_variant, parse_variant
from currentgraphs.io.cells import Row, is_empty, is_word, require_rectangle, value_or_none
from currentgraphs.io.edge_lists import edges_or_none
from currentgraphs.io.found import Found, ReadOptions, StatedConditions, array_graph
from currentgraphs.io.logs.face_rows import or_faces
from currentgraphs.io.logs.lines import Rows, names_a_group, rows_of_cells, rows_of_text
from currentgraphs.io.logs.reader import embedding_in, may_list_vertices
from currentgraphs.io.logs.twist_lists import (
    listed_twists,
    refuse_listed_twists,
    with_no_twists_dropped,
)
from currentgraphs.io.positions import LineCounter

from ..array import HeffterArray, Subject, view
from .foreign import refuse_other_entries, refuse_other_grids, refuse_vertex_lists
from .tables.fill import values
from .tables.margins import body_of, resembles_array
from .tables.selection import selected
from .tables.table import CellTable, filled_cells

_STATED_GROUP = re.compile(
    r"Heffter array over (Z(?:_[0-9]+)?)(?:, relative to a subgroup of order ([1-9][0-9]{0,17}))?"
    rf"(?:; variant: ({VARIANT_NAME}))?$",
    re.MULTILINE,
)
_CELLS_TRIED = 200
_TABLE_MARKUP = re.compile(
    r"\\begin\{(?:tabular|array)\}\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:begin|end)\{(?:tabular|array|.?matrix)\}"
    r"|\\(?:hline|toprule|midrule|bottomrule)\b"
)


class Source:
    """The text that some tables were cut from, which is empty for a workbook."""

    def __init__(self, text: str = "", line_at: Callable[[int], int] | None = None) -> None:
        self.text = text
        self.line_at = line_at or LineCounter(text).at

    @cached_property
    def comments(self) -> list[re.Match[str]]:
        """Each of our own comments on an array's group."""
        return list(_STATED_GROUP.finditer(self.text))

    def comments_of(self, tables: list[CellTable]) -> Iterator[re.Match[str] | None]:
        """The comment on each table. One belongs to the first table that ends after it."""
        lines, used = [self.line_at(match.start()) for match in self.comments], 0
        for table in tables:
            before_its_end = bisect_right(lines, table.rows[-1].line) if table.rows else used
            yield self.comments[used] if used < before_its_end else None
            used = before_its_end

    @cached_property
    def groups(self) -> Rows:
        """Each line that names a group."""
        with quietly():
            return [
                (self.line_at(match.start()), row)
                for match in re.finditer(r"(?m)^.{0,200}[Zℤ].{0,200}", self.text)
                for _, row in rows_of_text(match[0])
                if names_a_group(row)
            ]


def embeddings_in(
    tables: list[CellTable], options: ReadOptions, source: Source
) -> dict[int, Found[cg.CurrentGraph]]:
    """The tables that are logs, rotation tables or faces, by their places in the list."""
    found = {}
    comments = list(source.comments_of(tables))
    for place, table in enumerate(tables if options.holds in (None, "rotation") else ()):
        if table.fault or not table.rows or _stated(comments[place]).variant:
            continue
        title = [x for x in source.groups if x[0] <= table.rows[-1].line][-1:]
        start = [" ".join(row.cells[:_CELLS_TRIED]) for row in table.rows[:_CELLS_TRIED]]
        has_group = options.group or title or any(map(names_a_group, start))
        if any("Heffter array over" in row for _, row in title):
            continue
        if has_group or may_list_vertices(start):
            rows = rows_of_cells(table.rows, table.has_keys)
            if embedding := or_faces(
                embedding_in(rows, options, title), partial(list, rows), options
            ):
                found[place] = Found(table.line, embedding.load)
    if not found:
        return found
    text = source.text or "\n".join(",".join(row.cells) for x in tables for row in x.rows)
    return {place: with_no_twists_dropped(x, text) for place, x in found.items()}


def found_in_tables(
    tables: list[CellTable], options: ReadOptions, source: Source
) -> Sequence[Found[Subject]]:
    embeddings = embeddings_in(tables, options, source)
    found: list[Found[Subject]] = list(embeddings.values())
    others = [table for place, table in enumerate(tables) if place not in embeddings]
    if not found and listed_twists(source.text) and not any(map(_is_array_or_edges, tables)):
        refuse_listed_twists(source.text)  # they have kept a rotation table from being known
    if not (chosen := selected(others, is_beside_graphs=bool(found))) and not found:
        raise cg.BadFile("no table of numbers was found.")
    comments = source.comments_of([table for table, _ in chosen])
    for (table, edges), comment in zip(chosen, comments, strict=True):
        load = partial(_array, table, comment, options)
        if edges and not _is_stated_array(table, comment, options):
            found.append(Found(table.line, partial(edges.graph, options)))
        else:
            found.append(Found(table.line, load, partial(_is_all_of, source.text)))
    return sorted(found, key=lambda item: item.line) if embeddings else found


def _is_stated_array(table: CellTable, comment: re.Match[str] | None, options: ReadOptions) -> bool:
    """Whether a stated variant makes these rows an array, though they look like edges."""
    if options.variant is not None and not comment:
        return not any(is_word(cell) for row in table.rows for cell in row.cells)
    return bool(comment and comment[3])


def records_variant(text: str) -> bool:
    return any(comment[3] for comment in _STATED_GROUP.finditer(text))


def _stated(comment: re.Match[str] | None) -> StatedConditions:
    if comment is None:
        return StatedConditions()
    variant = parse_variant(comment[3]) if comment[3] else ORDINARY
    return StatedConditions(True, parse_group(comment[1]), int(comment[2] or 1), variant)


def _is_array_or_edges(table: CellTable) -> bool:
    return bool(edges_or_none(table.rows)) or resembles_array(table.rows)


def _array(table: CellTable, comment: re.Match[str] | None, options: ReadOptions) -> HeffterArray:
    if table.fault:
        raise cg.BadFile(f"line {table.line}: {table.fault}.")
    stated, is_stated = _stated(comment), comment or options.holds == "array"
    if not is_stated:
        refuse_vertex_lists(table.rows)
    refuse_other_entries(table.rows)
    rows = table.rows
    if not table.bare:
        rows = body_of(rows, table.may_end_in_totals, _is_whole_variant(table, stated, options))
    require_rectangle(rows)
    if not is_stated:
        refuse_other_grids(rows)
    graph = _graph(rows, stated, options)
    if not graph.variant:
        _note_array_set(rows, graph)
    return view(graph)


def _graph(rows: list[Row], stated: StatedConditions, options: ReadOptions) -> cg.CurrentGraph:
    is_magic = chosen_variant(options.variant, stated.variant).signed_magic
    is_lone_zero = is_magic and len(rows) == 1 and rows[0].cells == ["0"]
    filled = [(0, 0, 0)] if is_lone_zero else filled_cells(rows, options.partial)
    return array_graph((len(rows), len(rows[0].cells)), as_columns(filled), options, stated)


def _is_whole_variant(table: CellTable, stated: StatedConditions, options: ReadOptions) -> bool:
    """Whether the table is a valid variant with no line taken off as labels or totals."""
    with quietly(), suppress(cg.BadFile):
        if chosen_variant(options.variant, stated.variant):
            return cg.check(_graph(body_of(table.rows, keeps_numbers=True), stated, options)).ok
    return False


def _note_array_set(rows: list[Row], graph: cg.CurrentGraph) -> None:
    """Tables with only blank lines between them are read as one, but may be meant as a set."""
    runs = groupby(enumerate(rows), lambda numbered: numbered[1].line - numbered[0])
    blocks = [[row for _, row in run] for _, run in runs]
    sums = (sum(line) for block in blocks for line in zip(*values(block), strict=True))
    if len(blocks) > 1 and not any(sums) and cg.check(graph):
        note(f"Read as one array. Its {len(blocks)} blocks also form a Heffter array set.")


def _is_all_of(text: str, graph: cg.CurrentGraph) -> bool:
    """Whether the only words and numbers in the text are the entries, and marks of empty cells."""
    words = re.findall(
        r"[^\W_]+(?:\.[0-9]+(?:e[-+][0-9]+)?)?", _TABLE_MARKUP.sub("", _STATED_GROUP.sub("", text))
    )
    numbers = [value_or_none(word) for word in words if not is_empty(word)]
    given = int((graph.current != 0).sum())
    return bool(text) and None not in numbers and sum(map(bool, numbers)) == given
