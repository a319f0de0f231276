"""What a table holds: logs, a rotation table, a list of edges, an array, or none of these.

Every container gives `CellTable`s of text cells, and this module decides for them all.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import groupby

import currentgraphs as cg
from currentgraphs._support.wording import note, quietly
from currentgraphs.conversion.grids import as_columns, graph_of_cells
from currentgraphs.conversion.header import parse_group
from currentgraphs.io.cells import Row, is_empty, require_rectangle, value_or_none
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.io.logs.face_rows import or_faces
from currentgraphs.io.logs.lines import Rows, names_a_group, rows_of_cells, rows_of_text
from currentgraphs.io.logs.reader import embedding_in, may_list_vertices
from currentgraphs.io.logs.twist_lists import refuse_listed_twists, with_no_twists_dropped
from currentgraphs.io.positions import LineCounter

from ..array import HeffterArray, Subject, view
from .foreign import refuse_other_grids, refuse_vertex_lists
from .tables.fill import values
from .tables.margins import body_of
from .tables.selection import selected
from .tables.table import CellTable, filled_cells

_STATED_GROUP = re.compile(
    r"Heffter array over (Z(?:_[0-9]+)?)(?:, relative to a subgroup of order ([1-9][0-9]{0,17}))?$",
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
    for place, table in enumerate(tables if options.holds in (None, "rotation") else ()):
        if table.fault or not table.rows:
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
    if not (chosen := selected(others, is_beside_graphs=bool(found))) and not found:
        raise cg.BadFile("no table of numbers was found.")
    # Our own comment on the group belongs to the first table that ends after it.
    stated = list(_STATED_GROUP.finditer(source.text))
    lines = [source.line_at(match.start()) for match in stated]
    used = 0
    for table, edges in chosen:
        before_its_end = bisect_right(lines, table.rows[-1].line)
        if not edges and min(len(table.rows), len(table.rows[0].cells)) < 3 and table.bare:
            refuse_listed_twists(source.text)  # a list of pairs or of signs is no faulty array
        load = partial(_array, table, stated[used] if used < before_its_end else None, options)
        if edges:
            found.append(Found(table.line, partial(edges.graph, options)))
        else:
            found.append(Found(table.line, load, partial(_is_all_of, source.text)))
        used = before_its_end
    return sorted(found, key=lambda item: item.line) if embeddings else found


def _array(table: CellTable, stated: re.Match[str] | None, options: ReadOptions) -> HeffterArray:
    if table.fault:
        raise cg.BadFile(f"line {table.line}: {table.fault}.")
    is_stated = stated or options.holds == "array"
    if not is_stated:
        refuse_vertex_lists(table.rows)
    rows = table.rows if table.bare else body_of(table.rows, table.may_end_in_totals)
    require_rectangle(rows)
    if not is_stated:
        refuse_other_grids(rows)
    graph = graph_of_cells(
        (len(rows), len(rows[0].cells)),
        as_columns(filled_cells(rows, options.partial)),
        relative=options.relative or int((stated and stated[2]) or 1),
        modulus=parse_group(stated[1]) if stated else None,
        group_is_stated=stated is not None,
    )
    _note_array_set(rows, graph)
    return view(graph)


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
