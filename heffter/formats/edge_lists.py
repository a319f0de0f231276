"""Lists of edges, as tail, head and current; and lists of cells, as row, column and entry."""

import re
from collections import Counter

import numpy as np

from currentgraphs import BadFile
from currentgraphs._support.wording import note
from currentgraphs.io.interpreter import Attributed

from .headings import is_heading
from .table import Row, Table, is_empty, is_word, require_rectangle, value_or_none

_ENDS = (
    (
        "source|src|tail|from|u|start|node ?1|vertex ?1",
        "target|dst|head|to|v|end|node ?2|vertex ?2",
    ),
    ("row|r|i", "column|col|c|j"),
)
_ARROW = re.compile(r"\s*(\S.{0,200}?) -> (\S.{0,200}?)(?:: *| +)(-?[0-9]+|\?)\s*")
_WITH_A_DICT = re.compile(r"\s*(\S+) (\S+) \{(.*)\}\s*")
_DICT_ITEM = re.compile(r"""['"]([^'"]+)['"]: *(?:np\.\w+\()?([^,()]+)""")


def edges_in_text(text: str) -> Attributed | None:
    """Lines such as `u -> v: 3`, which `solve` prints, or networkx's `u v {'current': 3}`."""
    if " -> " not in text and " {" not in text:
        return None
    lines = [(n, x) for n, x in enumerate(text.split("\n"), 1) if x.strip()[:1] not in ("", "#")]
    rows, records = [], []
    for number, line in lines:
        if match := _ARROW.fullmatch(line):
            records.append({"current": match[3]})
        elif (match := _WITH_A_DICT.fullmatch(line)) and not re.search("[={]", match[1] + match[2]):
            records.append(dict(_DICT_ITEM.findall(match[3])))
        else:
            return None
        rows.append(Row(number, [match[1], match[2]]))
    names = dict.fromkeys(name for record in records for name in record)
    data = {name: [record.get(name, "") for record in records] for name in names}
    return _graph(rows, data, are_cells=False) if rows else None


def edges_in_table(table: Table) -> Attributed | None:
    """A table whose header names the ends of an edge, or whose first two columns repeat."""
    rows = [row for row in table.rows if any(row.cells)]
    for start, header in enumerate(rows[:3]):
        if found := _by_header(header.cells, rows[start + 1 :]):
            return found
    if rows and is_heading(rows[0].cells) and not _is_edge(rows[0]):
        rows = rows[1:]
    if len(rows) < 3 or any(len(row.cells) != 3 for row in rows):
        return None
    if all(map(_is_edge, rows)) and len({x for row in rows for x in row.cells[:2]}) <= len(rows):
        are_cells: bool | None = False
    elif (are_cells := _numbered_as_cells(rows)) is None:
        return None
    return _graph(rows, {"current": [row.cells[2] for row in rows]}, bool(are_cells))


def _is_edge(row: Row) -> bool:
    return len(row.cells) == 3 and all(map(is_word, row.cells[:2])) and not is_word(row.cells[2])


def _by_header(header: list[str], rows: list[Row]) -> Attributed | None:
    if not rows or len(header) > 20:
        return None
    # R and pandas may number the rows, under a blank corner or none.
    header = [""] * (len(rows[0].cells) - len(header)) + header
    for are_cells, patterns in enumerate(_ENDS):
        ends = [[i for i, x in enumerate(header) if re.fullmatch(p, x.lower())] for p in patterns]
        if list(map(len, ends)) != [1, 1] or len(rows[0].cells) != len(header):
            continue
        require_rectangle(rows)
        (tail,), (head,) = ends
        named = [x for row in rows for x in (row.cells[tail], row.cells[head]) if not is_empty(x)]
        are_entries = 4 * len(set(named)) > 3 * len(named) or any(x[0] == "-" for x in named)
        if are_entries and not any(map(is_word, named)):
            continue  # the columns of a grid may be called u and v, but its entries are distinct
        data = {
            name: [row.cells[i] for row in rows]
            for i, name in enumerate(header)
            if name and i not in (tail, head)
        }
        pairs = [Row(row.line, [row.cells[tail], row.cells[head]]) for row in rows]
        return _graph(pairs, data, bool(are_cells))
    return None


def _numbered_as_cells(rows: list[Row]) -> bool | None:
    """For three columns of numbers: whether they list cells, or edges; None if they are a grid.

    The entries of a grid are distinct, and half of them are negative.
    """
    if not all(x.isdecimal() and len(x) < 10 for row in rows for x in row.cells[:2]):
        return None
    currents = [value_or_none(row.cells[2]) or 0 for row in rows]
    sizes = {abs(x) for x in currents if 0 < abs(x) <= 4 * len(rows)}
    blanks = sum(row.cells[2] == "?" for row in rows)
    degrees = Counter(x for row in rows for x in row.cells[:2])
    if 4 * (len(sizes) + blanks) < 3 * len(rows) or 3 * len(degrees) > 2 * len(rows):
        return None
    as_edges, as_cells = Counter[str](), Counter[tuple[int, str]]()
    for row, current in zip(rows, currents, strict=True):
        for side, way in (0, 1), (1, -1):
            as_edges[row.cells[side]] += way * current
            as_cells[side, row.cells[side]] += current
    order = 2 * len(rows) + 1
    # Cells that balance also balance as edges, with row i and column i as one vertex.
    if 2 * sum(x % order == 0 for x in as_cells.values()) > len(as_cells) >= 6:
        return True
    if min(currents) >= 0 or 2 * sum(x % order == 0 for x in as_edges.values()) >= len(as_edges):
        return False
    raise BadFile(
        f"line {rows[0].line}: this looks like a list of cells or edges. Give it the header "
        "row,column,entry or source,target,current."
    )


def _graph(rows: list[Row], data: dict[str, list[str]], are_cells: bool) -> Attributed:
    for row in rows:
        if not (row.cells[0] and row.cells[1]):
            raise BadFile(f"line {row.line}: the edge lacks an end.")
    ends = [row.cells[:2] for row in rows]
    if are_cells:
        note("The rows are read as a list of cells: row, column and entry.")
        first = 0 if any("0" in pair for pair in ends) else 1
        ends = [
            [_line_name(side, x, first) for side, x in zip("rc", pair, strict=True)]
            for pair in ends
        ]
    else:
        note("The rows are read as a list of edges: tail, head and current.")
    position = {name: i for i, name in enumerate(dict.fromkeys(x for pair in ends for x in pair))}
    source, target = np.array([[position[x] for x in pair] for pair in ends]).T
    return Attributed(
        ids=list(position),
        source=source,
        target=target,
        directed=np.ones(len(rows), dtype=bool),
        node_data={},
        edge_data={
            name: ["" if is_empty(x) and x != "0" else x for x in column]
            for name, column in data.items()
        },
        graph_data={},
        lines=[row.line for row in rows],
    )


def _line_name(side: str, label: str, first: int) -> str:
    if label.isdecimal() and len(label) < 10:
        return f"{side}{int(label) + 1 - first}"
    return label if label.startswith(side) else f"{side} {label}"
