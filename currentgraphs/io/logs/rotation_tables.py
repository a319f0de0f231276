"""Deciding whether some lines list each vertex's neighbours, and which vertex each is for."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from ..._support.wording import printable
from ...conversion.numerals import NOTHING
from ...embedding.circuits import Log
from ...embedding.rotation_tables import Vertex, from_rotation_table, unstarred
from ...errors import BadArgument, BadFile
from ...graph import CurrentGraph
from ..found import ReadOptions
from .lines import LogLine

TableLines = list[tuple[Vertex, Log]]
# A table may have a typing error. The faces of a tetrahedron, read as a table, have 2/3.
LEAST_AGREEMENT = 0.7
_LINES_TRIED, _NEIGHBOURS_TRIED = 50, 100


def table_in(lines: list[LogLine], order: int | None, is_expected: bool) -> TableLines | None:
    """Return the rotation table in which most neighbours list each other, or None if too few do."""
    is_bare = all(line.label is None for line in lines)
    is_triangle = len(lines) == 3 and all(len(line.items) < 3 for line in lines)
    may_be_array = is_bare and len(lines) < 4 and not _has_repeats(x.items for x in lines)
    if may_be_array and not (is_expected or order or is_triangle):
        return None
    best, least = None, (LEAST_AGREEMENT, True)
    for table in map(_without_padding, _readings(lines)):
        distinct = len(dict(table))
        has_repeats = distinct < len(table) and _has_repeats(x for _, x in table)
        if 4 * distinct < 3 * len(table) or has_repeats:
            continue  # as in a list of edges, or a matrix of zeros and ones
        if (score := (agreement(table, order), distinct == len(table))) > least:
            best, least = table, score
        if least == (1, True):
            break
    return best


def _has_repeats(lines: Iterable[Log]) -> bool:
    return any(len(set(line)) < len(line) for line in lines)


def _readings(lines: list[LogLine]) -> Iterator[TableLines]:
    """Yield each reading of the lines as a table: by label, by first item, or counted from 0 or 1.

    A first line may be a header, which numbers the columns or starts with the number of vertices.
    A first column may number the lines.
    """
    top = lines[0].items if lines[0].label is None else []
    has_header = counts_up(top) or (len(top) <= 3 and top[:1] == [len(lines) - 1])
    for body in (lines, lines[1:]) if has_header else (lines,):
        labelled = [(x.label, x.items) for x in body if x.label is not None]
        if len(labelled) == len(body):
            yield labelled
        elif not labelled and (rows := [x.items for x in body if x.items]):
            is_numbered = counts_up([row[0] for row in rows])
            for start in (0, 1) if is_numbered else (0,):
                yield [(row[start], row[start + 1 :]) for row in rows if row[start:]]
                for first in 0, 1:
                    yield [(x, row[start:]) for x, row in enumerate(rows, first)]


def counts_up(items: Log) -> bool:
    numbers = [x for x in items if isinstance(x, int)]
    return numbers[:2] in ([0, 1], [1, 2]) and all(b == a + 1 for a, b in pairwise(numbers))


def _without_padding(table: TableLines) -> TableLines:
    """Return the table without padding, and without first neighbours repeated at the ends.

    A grid pads a short line with NaN, or with the number before the first vertex.
    """
    vertices = dict(table)
    filler = -1 if 0 in vertices else 0

    def end(line: Log) -> int:
        return next((i for i in range(len(line), 0, -1) if not is_filler(line[i - 1])), 0)

    def is_filler(item: Vertex) -> bool:
        return item not in vertices and (item == filler or str(item).lower() in NOTHING)

    table = [(x, line[: end(line)] if line and is_filler(line[-1]) else line) for x, line in table]
    if all(line[1:] and line[0] == line[-1] for _, line in table):
        return [(x, line[:-1]) for x, line in table]
    return table


def agreement(table: TableLines, order: int | None = None) -> float:
    """In a sample, the share of the neighbours that list their vertex in return.

    A vortex needs no line: it is a letter, or a number past the group. Logs score 0, as they are
    numbered from 0 and never hold 0.
    """
    around = dict(table)
    if 0 in around and not any(0 in line or "0*" in line for line in around.values()):
        return 0
    numbered = sum(isinstance(x, int) for x in around)
    pairs = [
        (x, unstarred(y))
        for x, line in table[:: len(table) // _LINES_TRIED + 1]
        for y in line[:_NEIGHBOURS_TRIED] + [y for y in line[_NEIGHBOURS_TRIED:] if y == x]
    ]
    judged = [(x, y) for x, y in pairs if y in around or (isinstance(y, int) and order != numbered)]
    mutual = sum(
        # A loop is listed twice.
        line.count(x) > 1 if x == y else x in line or f"{x}*" in line
        for x, y in judged
        if (line := around.get(y))
    )
    return mutual / max(len(judged), len(pairs) / 3, 1)


def table_graph(lines: TableLines, order: int | None, options: ReadOptions) -> CurrentGraph:
    table: dict[Vertex, Log] = {}
    for vertex, neighbours in lines:
        if vertex in table:
            raise BadFile(f"the rotation table has two lines for {printable(vertex)}.")
        table[vertex] = neighbours
    try:
        return from_rotation_table(table, order, options.infer_twists)
    except BadArgument as error:
        raise BadFile(str(error)) from None
