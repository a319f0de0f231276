import pytest

from currentgraphs.finder.merging import merged
from currentgraphs.finder.tables import Diagonal, FoundTable, single_cell
from currentgraphs.symbolic.forms import Form, Progression

SIDE, L = Form((8, 4)), Form((0, 1))


def run(row, down, entry, rise):
    return Diagonal(L, Progression(Form(row), down), 0, Progression(Form(entry), rise))


def cell(row, entry, offset=0):
    return single_cell(Form(row), offset, Form(entry))


def cells_of(table, length, turn=0):
    return sorted(
        (
            (x.rows.term(i).at([length]) + turn) % SIDE.at([length]),
            x.offset,
            x.entries.term(i).at([length]),
        )
        for x in table.diagonals
        for i in range(x.length.at([length]))
    )


@pytest.mark.parametrize(
    ("others", "statements", "turn"),
    [
        ([cell((1, 4), (5, 3))], 1, 0),
        ([cell((5, 4), (3, 1))], 1, 4),
        ([run((3, 0), 4, (6, 1), 2)], 1, 0),
        ([cell((2, 4), (9, 7)), cell((3, 4), (7, 7)), cell((4, 4), (5, 7))], 2, 0),
        ([cell((1, 4), (5, 3), offset=1)], 2, 0),
        ([cell((1, 4), (6, 3)), cell((2, 4), (7, 3))], 3, 0),
        ([run((3, 0), 4, (6, 1), -2)], 2, 0),
    ],
    ids=["after", "before", "interleaved", "three", "beside", "two", "opposite"],
)
def test_what_continues_a_run_is_merged_and_the_cells_are_kept(others, statements, turn):
    table = FoundTable(SIDE, [run((1, 0), 4, (5, 1), 2), *others])
    shorter = merged(table)
    assert len(shorter.diagonals) == statements
    assert all(cells_of(shorter, x) == cells_of(table, x, turn) for x in (0, 1, 5))
