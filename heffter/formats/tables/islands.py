"""The islands of cells on a sheet, which blank rows and blank columns divide.

A sheet that is a valid array as it stands is not divided. Otherwise an island is:

- A table, if it lists edges, or has three rows and three columns with two entries each. It
  continues the table before it, unless it has a new title or another width, or uses the same
  values again.
- A piece of the array beside it, if it has a line with two values that the array lacks.
- A piece of a table, if it makes an array with the thin islands next to it, as rows with blank
  lines between them do.
- Otherwise an aside, such as sums, parameters or a remark.

Rows with blank lines among them and a quarter of their values repeated may be several arrays, and
are refused. A title above each tells them apart.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby, pairwise, takewhile

from currentgraphs.conversion.numerals import is_formula
from currentgraphs.io.cells import Row, is_empty, is_word, value_or_none, values_of
from currentgraphs.io.edge_lists import edges_or_none

from .fill import (
    balanced_shares,
    come_again,
    counts_up,
    is_evenly_filled,
    repeats_sizes,
    values,
)
from .headings import is_heading, numbers_columns
from .margins import resembles_array, tried_body
from .table import CellTable, columns_of

_Island = list[Row]
# How islands are put together again: one below another, or side by side.
_Join = Callable[[Sequence[_Island]], _Island]
_SEVERAL = (
    "so many values repeat that these rows may be several arrays. "
    "Give each a title, or remove the blank rows within them"
)


def islands(rows: list[Row], zeros_are_sums: bool = True) -> list[CellTable]:
    """The tables and the asides, in reading order. A row with no cells is a blank line."""
    tables = []
    for band in _sorted(_bands(rows), _stacked):
        strips = _strips(band)
        parts = _sorted(strips, _side_by_side) if len(strips) > 1 else [band]
        if len(parts) > 1:
            tables += [table for part in parts for table in islands(part, zeros_are_sums)]
        else:
            kept = [row for row in parts[0] if row.cells]
            table = CellTable(kept, may_end_in_totals=zeros_are_sums, is_aside=not _is_table(kept))
            if not table.is_aside and _may_be_several(parts[0]):
                table.fault = _SEVERAL
            tables.append(table)
    return [table for table in tables if table.is_filled()]


def _may_be_several(island: _Island) -> bool:
    """Whether blank rows divide an array so full of repeats that it is more likely to be two."""
    is_divided = len(_bands(island)) > 1 and not edges_or_none(island)
    return is_divided and repeats_sizes(tried_body(island))


def _bands(rows: list[Row]) -> list[_Island]:
    """Cut at blank rows. A band keeps the titles above it, and the last keeps any captions."""
    bands: list[_Island] = []
    titles: _Island = []
    for is_filled, group in groupby(rows, lambda row: any(row.cells)):
        block = list(group)
        if is_filled and (len(block) > 2 or not all(is_heading(row.cells) for row in block)):
            bands.append(titles + block)
            titles = []
        else:
            (titles if titles or is_filled or not bands else bands[-1]).extend(block)
    return [*bands[:-1], (bands[-1] if bands else []) + titles]


def _strips(rows: _Island) -> list[_Island]:
    """Cut at blank columns. A column is blank if it has no entry and no label, titles aside."""
    filled = _filled(rows)
    titles = next((i for i, cells in enumerate(filled) if not is_heading(cells)), 0)
    captions = next((i for i, cells in enumerate(filled[::-1]) if not is_heading(cells)), 0)
    labels = titles > 0 and sum(map(bool, filled[titles - 1])) > 1
    body = filled[titles - labels : len(filled) - captions]
    if len(set(map(len, body))) != 1:
        return [rows]
    runs = groupby(enumerate(map(any, zip(*body, strict=True))), lambda column: column[1])
    spans = [[column for column, _ in run] for is_filled, run in runs if is_filled]
    return [columns_of(rows, span[0], span[-1] + 1) for span in spans]


def _stacked(bands: Sequence[_Island]) -> _Island:
    return [row for band in bands for row in band]


def _side_by_side(strips: Sequence[_Island]) -> _Island:
    return [
        Row(
            pieces[0].line,
            [cell for row in pieces for cell in row.cells],
            [place for row in pieces for place in row.places()],
        )
        for pieces in zip(*strips, strict=True)
    ]


class _IslandGroup:
    """The islands that make up one table. `main` is the first that is a table by itself."""

    def __init__(self, place: int, main: _Island, join: _Join) -> None:
        self.main, self.join, self.is_stacked = main, join, join is _stacked
        self.places, self.values = [place], _values(main)
        self.lists_edges = bool(edges_or_none(main))

    @cached_property
    def is_complete(self) -> bool:
        return _is_balanced(self.main)

    def add(self, place: int, island: _Island) -> None:
        self.places.append(place)
        self.values |= _values(island)

    def goes_on_in(self, island: _Island) -> bool:
        if self.lists_edges:
            return self.is_stacked and _are_all_edges([self.main, island])
        if not _is_table(island):
            return self.lacks(island)
        if come_again(_values(island), self.values) or edges_or_none(island):
            return False
        if self.is_complete and _is_balanced(island):
            return _is_balanced(self.join([self.main, island]))  # else they are of an array set
        if self.is_complete and self.is_stacked and _reach(island) > _reach(self.main):
            return False
        return not self.is_stacked or _width(island) == _width(self.main)

    def lacks(self, island: _Island) -> bool:
        """Whether the array is incomplete, and one line of the island has two new values."""
        if self.lists_edges:
            return False
        most = 3 * max(self.values, default=0) + 3
        rows = [row.cells for row in island if row.cells and not is_heading(row.cells)]
        entries = [[_entry(cell) if cell else 0 for cell in cells] for cells in rows]
        for line in entries if self.is_stacked else zip(*entries, strict=False):
            slips = sum(isinstance(x, str) and not is_formula(x) for x in line)
            new = {x for x in line if isinstance(x, int) and 0 < x <= most} - self.values
            if slips + len(new) > 1:
                return not self.is_complete
        return False

    def outlasts_title(self, island: _Island) -> bool:
        """Whether the table continues after a title."""
        is_thin = not _is_table(island) and _width(island) == _width(self.main)
        return self.lists_edges or (is_thin and self.lacks(island))

    def is_labelled_by(self, island: _Island) -> bool:
        labels = [cell for cell in _filled(island)[-1] if cell and not is_word(cell)]
        width = sum(map(any, zip(*_filled(self.main), strict=False)))
        return self.is_stacked and counts_up(labels) and width - 2 <= len(labels) <= width + 2


def _sorted(parts: list[_Island], join: _Join) -> list[_Island]:
    """Return the islands with those of each table joined, or as one if that balances."""
    whole = join(parts)
    if len(parts) == 1 or _is_balanced(whole) or (join is _stacked and _are_all_edges(parts)):
        return [whole]
    parts = _gathered(parts, join)
    groups: list[_IslandGroup] = []
    waiting: list[int] = []
    last: _IslandGroup | None = None
    titles: list[list[str]] = []
    for place, part in enumerate(parts):
        # A table that goes on over a page repeats its header, and a new one has a new title.
        own = _titles(part) if join is _stacked else []
        if own and own[0] not in titles:
            titles = own
            if last and not last.outlasts_title(part):
                last = None
        if last and last.goes_on_in(part):
            last.add(place, part)
        elif _is_table(part):
            groups.append(last := _IslandGroup(place, part, join))
            for earlier in waiting[::-1]:
                if last.lacks(parts[earlier]) or last.is_labelled_by(parts[earlier]):
                    last.add(earlier, parts[earlier])
            waiting = []
        else:
            waiting.append(place)
    if not groups:
        return [whole]
    tables = [sorted(group.places) for group in groups]
    taken = {place for places in tables for place in places}
    joined = {places[0]: [join([parts[place] for place in places])] for places in tables}
    for is_taken, group in groupby(range(len(parts)), taken.__contains__):
        if not is_taken:
            run = list(group)
            joined[run[0]] = _joined_if_array([parts[place] for place in run], join)
    return [island for place in sorted(joined) for island in joined[place]]


def _gathered(parts: list[_Island], join: _Join) -> list[_Island]:
    """Join each run of small islands that forms an array. A new title or width ends a run."""
    gathered = []
    for are_tables, group in groupby(parts, _is_table):
        run = list(group)
        if are_tables:
            gathered += run
            continue
        stretches = [[run[0]]]
        for part in run[1:]:
            if join is _stacked and _starts_anew(part, stretches[-1][0]):
                stretches.append([])
            stretches[-1].append(part)
        gathered += [piece for stretch in stretches for piece in _joined_if_array(stretch, join)]
    return gathered


def _starts_anew(part: _Island, first: _Island) -> bool:
    is_new = any(title not in _titles(first) for title in _titles(part)[:1])
    return is_new or _width(part) != _width(first)


def _joined_if_array(parts: list[_Island], join: _Join) -> list[_Island]:
    return [join(parts)] if len(parts) > 1 and resembles_array(join(parts)) else parts


def _titles(island: _Island) -> list[list[str]]:
    return list(takewhile(_is_title_or_labels, _filled(island)))


def _filled(island: _Island) -> list[list[str]]:
    return [row.cells for row in island if any(row.cells)]


def _is_title_or_labels(cells: list[str]) -> bool:
    return is_heading(cells) or numbers_columns(cells)


def _width(island: _Island) -> int:
    rows = [cells for cells in _filled(island) if not is_heading(cells)] or _filled(island)
    return Counter(map(len, rows)).most_common(1)[0][0]


def _reach(island: _Island) -> int:
    """The last column that is used. On a sheet, every row has the width of the widest."""
    return max(column for cells in _filled(island) for column, cell in enumerate(cells) if cell)


def _entry(cell: str) -> int | str:
    """The absolute value of an entry, the text of a typing error or a "?", and 0 for the rest."""
    if is_empty(cell) or is_word(cell):
        return 0
    return cell if (value := value_or_none(cell)) is None else abs(value)


def _values(island: _Island) -> set[int]:
    """The absolute values, less those of the rows, or the first column, that count like labels."""
    rows = [
        list(filter(None, cells)) for cells in _filled(island) if not _is_title_or_labels(cells)
    ]
    firsts = [x for row in rows if (x := value_or_none(row[0])) is not None]
    are_numbered = len(firsts) > 2 and all(b == a + 1 for a, b in pairwise(firsts))
    return {abs(x) for row in rows for x in values_of(row[are_numbered:]) if x}


def _is_table(island: _Island) -> bool:
    """Whether it lists edges, or three rows and three columns have two entries each."""
    if edges_or_none(island):
        return True
    rows, columns = 0, Counter[int]()
    for row in island:
        used = [column for column, cell in enumerate(row.cells) if cell and _entry(cell)]
        columns.update(used)
        rows += len(used) > 1
        if rows > 2 and sum(count > 1 for count in columns.values()) > 2:
            return True
    return False


def _are_all_edges(bands: Sequence[_Island]) -> bool:
    edges = edges_or_none(_stacked(bands))
    return edges is not None and not edges.fault() and not any(map(resembles_array, bands[1:]))


def _is_balanced(island: _Island) -> bool:
    """Whether it is evenly filled with distinct values, and every line sums to zero."""
    body = tried_body(island)
    if not body or balanced_shares(body) != (1, 1):
        return False
    absolute = [abs(x) for row in values(body) for x in row if x]
    return len(set(absolute)) == len(absolute) and is_evenly_filled(body)
