"""Lists of edges, as tail, head and current; and lists of cells, as row, column and entry."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, product, takewhile

from .._support.wording import listed, note
from ..conversion.edge_currents import BadCurrent
from ..conversion.grids import UNKNOWN
from ..conversion.interpreter import Attributed
from ..conversion.numerals import numeral, spreadsheet_fault
from ..conversion.records import Edge, direction, from_records
from ..conversion.rotation_attributes import Columns
from ..errors import BadFile
from ..graph import CurrentGraph
from .cells import Row, is_empty, is_entry, is_word, require_rectangle, value_or_none
from .found import ReadOptions, found_graph
from .positions import SheetLine

_ENDS = (
    (
        "source|src|tail|from|u|start|node ?1|vertex ?1",
        "target|dst|head|to|v|end|node ?2|vertex ?2",
    ),
    ("row|r|i", "column|col|c|j"),
)
_MOST_TITLES = 3
_VERTEX_HEADINGS = "id", "vertex id", "node", "vertex", "name", "label"
_ARROW = re.compile(r"\s*(\S.{0,200}?) -> (\S.{0,200}?)(?:: *| +)(-?[0-9]+|\?)\s*")
_WITH_A_DICT = re.compile(r"\s*([^\s,;={]+)([\s,;])([^\s,;={]+)\2\{(.*)\}\s*")
_DICT_ITEM = re.compile(r"""['"]([^'"]+)['"]: *(?:np\.\w+\()?['"]?([^,()'"]+)""")

_TextRecord = dict[str, str]


@dataclass
class EdgeList:
    """A row for each edge. `ends` and `attributes` say which columns hold what.

    With `are_cells`, the two ends are the row and the column of a cell of an array.
    """

    rows: Sequence[Row]
    attributes: dict[str, int]
    ends: tuple[int, int] = (0, 1)
    are_cells: bool = False
    skipped_lines: Sequence[int] = ()
    vertices: dict[str, _TextRecord] = field(default_factory=dict)

    @cached_property
    def names(self) -> dict[str, str]:
        """The name of each vertex, by its spelling."""
        spellings = dict.fromkeys(row.cells[end] for row in self.rows for end in self.ends)
        return {x: numeral(x) for x in spellings}

    def fault(self) -> str | None:
        """A message about the first end that is blank or a spreadsheet's error, if any is."""
        causes = {x: spreadsheet_fault(x) if x else "the edge lacks an end" for x in self.names}
        for row, end in product(self.rows if any(causes.values()) else (), self.ends):
            if cause := causes[row.cells[end]]:
                return f"{row.cell_name(end)}: {cause}."
        return None

    def graph(self, options: ReadOptions) -> CurrentGraph:
        try:
            return found_graph(self._attributed(), options).load()
        except BadCurrent as error:
            row = self.rows[error.edge]
            if error.attribute is None or not isinstance(row.line, SheetLine):
                raise
            cell = row.cell_name(self.attributes[error.attribute])
            raise BadFile(f"{cell}: {error.reason}") from None

    def _attributed(self) -> Attributed:
        if fault := self.fault():
            raise BadFile(fault)
        tails, heads = ([self.names[row.cells[end]] for row in self.rows] for end in self.ends)
        if self.are_cells:
            note("The rows are read as a list of cells: row, column and entry.")
            first = 0 if "0" in self.names.values() else 1
            tails = [_line_name("r", x, first) for x in tails]
            heads = [_line_name("c", x, first) for x in heads]
        else:
            note("The rows are read as a list of edges: tail, head and current.")
        if self.skipped_lines:
            note(f"Skipped line {listed(self.skipped_lines)}, which names no vertex.")
        data = {name: [row.cells[i] for row in self.rows] for name, i in self.attributes.items()}
        if way := _direction_column(data):
            directions = [_is_directed(row, self.attributes[way]) for row in self.rows]
            del data[way]
        else:
            directions = [True] * len(self.rows)
        edges = [Edge(*edge, {}) for edge in zip(tails, heads, directions, strict=True)]
        vertices = self.vertices or {x: {} for pair in zip(tails, heads, strict=True) for x in pair}
        given = from_records(list(vertices.items()), edges, {}, [row.line for row in self.rows])
        given.edge_data = {k: ["" if is_empty(x) else x for x in xs] for k, xs in data.items()}
        return given


def _direction_column(data: Columns) -> str | None:
    """Gephi gives each edge's direction under "Type", and Cytoscape under "directed"."""
    for name, column in data.items():
        if name.lower() == "directed" or {"directed", "undirected"} & set(map(str.lower, column)):
            return name
    return None


def _is_directed(row: Row, column: int) -> bool:
    try:
        return direction(row.cells[column] or "directed")
    except BadFile as error:
        raise BadFile(f"{row.cell_name(column)}: {error}") from None


def _line_name(side: str, label: str, first: int) -> str:
    if _is_index(label):
        return f"{side}{int(label) + 1 - first}"
    return label if label.startswith(side) else f"{side} {label}"


def _is_index(name: str) -> bool:
    return name.isascii() and name.isdecimal() and len(name) < 10


def looks_like_edges(head: str) -> bool:
    """Whether the text says outright that it lists edges, so that it cannot be logs."""
    return bool(re.search(r"(?i)\b(?:source\W+target|tail\W+head|source_place)\b", head[:1000]))


def edges_in_text(text: str) -> EdgeList | None:
    """Lines such as `u -> v: 3`, which `solve` prints, or networkx's `u v {'current': 3}`."""
    if " -> " not in text and "{" not in text:
        return None
    ends, records = [], []
    for number, line in enumerate(text.split("\n"), 1):
        if match := _ARROW.fullmatch(line):
            ends.append(Row(number, [match[1], match[2]]))
            records.append({"current": match[3]})
        elif match := _WITH_A_DICT.fullmatch(line):
            ends.append(Row(number, [match[1], match[3]]))
            records.append(dict(_DICT_ITEM.findall(match[4])))
        elif line.strip()[:1] not in ("", "#"):
            return None
    names = dict.fromkeys(name for record in records for name in record)
    for row, record in zip(ends, records, strict=True):
        row.cells.extend(record.get(name, "") for name in names)
    return EdgeList(ends, {name: i for i, name in enumerate(names, 2)}) if ends else None


def lists_edges(rows: Sequence[list[str]]) -> bool:
    """Whether these rows look like edges: two names that recur, and a current that seldom does.

    An array's edges pass, as each vertex has three or more. The rows of an array, a rotation table
    or a list of faces do not, as their three columns are alike.
    """
    if len(rows) < 3 or any(len(row) != 3 for row in rows):
        return False
    names = {numeral(name) for name in {name for row in rows for name in row[:2]}}
    if 3 * len(names) > 2 * len(rows) or any(re.fullmatch(r"\W*", name) for name in names):
        return False
    values = {abs(value_or_none(row[2]) or 0) for row in rows}
    blanks = sum(row[2] == UNKNOWN for row in rows)
    return 4 * (sum(0 < x <= 4 * len(rows) for x in values) + blanks) >= 3 * len(rows)


def text_lists_edges(lines: Sequence[str]) -> bool:
    """As `lists_edges`, for lines with any separator, which may stand under a title or a header."""
    rows = [re.split(r"[\s,;|&]+", x, maxsplit=3) for line in lines if (x := line.strip(" \t,;|&"))]
    top = [row for row in rows[:_MOST_TITLES] if not _is_title(Row(0, row))]
    return lists_edges(top + rows[_MOST_TITLES:])


def edges_in_table(rows: Sequence[Row]) -> EdgeList | None:
    """Return a table as edges if its header names their ends, or its first two columns repeat."""
    rows = [row for row in rows if any(row.cells)]
    for start, header in enumerate(rows[:_MOST_TITLES]):
        if found := _by_header(rows[:start], header.cells, rows[start + 1 :]):
            return found
    titles = [row.line for row in takewhile(_is_title, rows[:_MOST_TITLES])]
    edges = EdgeList(rows := rows[len(titles) :], {"current": 2}, skipped_lines=titles)
    if lists_edges([row.cells for row in rows]):
        return replace(
            edges, are_cells=all(map(_is_index, edges.names.values())) and _are_cells(edges)
        )
    # Among words, even a graph with few arcs or repeated currents cannot be a grid.
    is_named = len(rows) > 2 and all(_is_edge(row.cells) for row in rows)
    return edges if is_named and len(edges.names) <= len(rows) else None


def edges_or_none(rows: Sequence[Row]) -> EdgeList | None:
    try:
        return edges_in_table(rows)
    except BadFile:
        return None


def vertices_in_table(rows: Sequence[Row], edges: EdgeList) -> dict[str, _TextRecord] | None:
    """The record of each vertex, from a table with a column that lists every end of an edge."""
    header, *body = [row for row in rows if any(row.cells)]
    headings = [cell.lower() for cell in header.cells]
    if edges.are_cells or any(len(row.cells) != len(headings) for row in body):
        return None
    for key in (headings.index(x) for x in _VERTEX_HEADINGS if x in headings):
        attributes = _attributes(header.cells, [key])
        vertices = {
            numeral(row.cells[key]): {
                name: row.cells[i] for name, i in attributes.items() if row.cells[i]
            }
            for row in body
        }
        if len(vertices) == len(body) and vertices.keys() >= set(edges.names.values()):
            return vertices
    return None


def _is_edge(cells: list[str]) -> bool:
    return len(cells) == 3 and all(map(is_word, cells[:2])) and not is_word(cells[2])


def _is_title(row: Row) -> bool:
    ends_in_entry = len(row.cells) == 3 and is_entry(row.cells[2])
    return any(map(is_word, row.cells)) and not (ends_in_entry or _is_edge(row.cells))


def _has_current(cells: list[str]) -> bool:
    """Whether a row has a "?" or a non-zero number, and so is no header. pandas may head with 0."""
    return any(value_or_none(cell) or cell == UNKNOWN for cell in cells)


def _attributes(header: list[str], keys: list[int]) -> dict[str, int]:
    return {name: i for i, name in enumerate(header) if name and i not in keys}


def _by_header(titles: list[Row], header: list[str], rows: list[Row]) -> EdgeList | None:
    if not rows or len(header) > 20 or _has_current(header):
        return None
    # R and pandas may number the rows, under a blank corner or none.
    header = [""] * (len(rows[0].cells) - len(header)) + header
    for are_cells, patterns in enumerate(_ENDS):
        ends = [[i for i, x in enumerate(header) if re.fullmatch(p, x.lower())] for p in patterns]
        if list(map(len, ends)) != [1, 1] or len(rows[0].cells) != len(header):
            continue
        require_rectangle(rows)
        (tail,), (head,) = ends
        pairs = [(row.cells[tail], row.cells[head]) for row in rows]
        named = {x: count for x, count in Counter(chain(*pairs)).items() if not is_empty(x)}
        are_entries = 4 * len(named) > 3 * sum(named.values()) or any(x[0] == "-" for x in named)
        if are_entries and not any(map(is_word, named)):
            continue  # the columns of a grid may be called u and v, but its entries are distinct
        for row in rows:
            is_heading = row.cells == header or row.cells[tail].lower() in _VERTEX_HEADINGS
            if is_heading and not _has_current(row.cells):
                raise BadFile(f"{row.cell_name(tail)}: a second header stands among the edges.")
        for row in titles:
            if len(row.cells) == len(header) and row.cells[tail] in named:
                raise BadFile(f"{row.cell_name(tail)}: an edge stands above the header.")
        # A total or a caption below the edges has a blank for one end, and no vertex for the other.
        names = set(chain(*filter(all, pairs)))
        while names and not all(pairs[-1]) and names.isdisjoint(pairs[-1]):
            pairs.pop()
        skipped = [row.line for row in titles + rows[len(pairs) :]]
        attributes = _attributes(header, [tail, head])
        return EdgeList(rows[: len(pairs)], attributes, (tail, head), bool(are_cells), skipped)
    return None


def _are_cells(edges: EdgeList) -> bool:
    """Whether three columns of numbers give row, column and entry, and not two ends of an edge."""
    rows = edges.rows
    pairs = [[edges.names[x] for x in row.cells[:2]] for row in rows]
    if {tail for tail, _ in pairs}.isdisjoint(head for _, head in pairs):
        return False  # rows and columns would both count from 0 or 1
    currents = [value_or_none(row.cells[2]) or 0 for row in rows]
    as_edges, as_cells = Counter[str](), Counter[tuple[int, str]]()
    for pair, current in zip(pairs, currents, strict=True):
        for side, way in (0, 1), (1, -1):
            as_edges[pair[side]] += way * current
            as_cells[side, pair[side]] += current
    order = 2 * len(rows) + 1
    edge_faults, cell_faults = (
        sum(x % order != 0 for x in y.values()) for y in (as_edges, as_cells)
    )
    # Cells that balance also balance as edges, with row i and column i as one vertex.
    is_simple = len({frozenset(pair) for pair in pairs if pair[0] != pair[1]}) == len(pairs)
    if 2 * cell_faults < len(as_cells) >= 6:
        return not (is_simple and edge_faults == 0 < cell_faults)
    if min(currents) >= 0 or 2 * edge_faults <= len(as_edges):
        return False
    raise BadFile(
        f"line {rows[0].line}: this looks like a list of cells or edges. Give it the header "
        "row,column,entry or source,target,current."
    )
