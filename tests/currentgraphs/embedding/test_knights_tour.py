"""Directions for the natural orders, judged by walking the board."""

import json
from itertools import product

import pytest

import currentgraphs as cg
import heffter
from currentgraphs.embedding import knights_tour
from tests.support import rows_of


def tour_length(rows, directions):
    """Go to the next filled cell of the row, and then of the column, until the tour closes."""
    m, n = len(rows), len(rows[0])
    r, c = start = next((r, c) for r, c in product(range(m), range(n)) if rows[r][c])
    for length in range(1, m * n + 1):
        c = next(x for j in range(1, n + 1) if rows[r][x := (c + j * directions[r]) % n])
        r = next(x for j in range(1, m + 1) if rows[x := (r + j * directions[m + c]) % m][c])
        if (r, c) == start:
            return length


@pytest.mark.parametrize(
    "size",
    [
        (5, 5, 3, 3),
        (7, 7, 5, 5),
        (15, 15, 13, 13),
        (51, 51, 17, 17),
        (15, 20, 4, 3),
        (63, 84, 4, 3),
    ],
)
def test_the_knight_visits_every_filled_cell(size):
    graph = cg.build_rectangular(*size, modular=True, globally_simple=True)
    rows, found = rows_of(graph), cg.embed(graph, natural=True)
    assert tour_length(rows, found.directions) == graph.arc_count
    lines = [[x for x in line if x] for line in (*rows, *zip(*rows, strict=True))]
    assert found.orderings == [x[::sign] for x, sign in zip(lines, found.directions, strict=True)]


def test_the_board_rejects_wrong_directions():
    assert tour_length(rows_of(cg.build(5, 3)), [1] * 10) < 15


def test_the_command_prints_two_lists_and_reads_its_orderings_back(command, saved):
    printed = command("embed", 5, 3, "--natural").out
    assert "rows: [-1, 1, 1, 1, 1]\nDirections of the columns: [1, 1, 1, 1, 1]\n" in printed
    assert command("embed", 5, 3, "--orderings", saved(printed)).status == 0
    record = json.loads(command("embed", 5, 3, "--natural", "--json").out)
    assert record["directions"] == {"rows": [-1, 1, 1, 1, 1], "columns": [1] * 5}
    assert "directions" not in json.loads(command("embed", 5, 3, "--json").out)


def test_an_order_that_is_not_simple_rules_out_the_array_and_not_its_size(command):
    assert not heffter.build(13, 11).is_globally_simple
    command("build", 13, 11, "-o", "h.csv")
    for words, status in (["h.csv"], 1), ([13, 11], 3):
        result = command("embed", *words, "--natural")
        assert result.status == status and "natural order is not simple at" in result.err
    assert "--globally-simple" in result.err


def test_a_search_that_finds_nothing_proves_nothing(command, monkeypatch):
    monkeypatch.setattr(knights_tour, "_MOST_FIRST_ROWS", 0)
    monkeypatch.setattr(knights_tour, "_TRIES_IN_A_ROUND", 0)
    result = command("embed", 13, 3, "--natural")
    assert result.status == 3 and "No compatible directions were found" in result.err


def test_what_natural_does_not_go_with(command, saved):
    assert command("embed", 4, 3, "--natural").status == 1
    assert command("embed", "K7", "--natural").status == 2
    assert command("embed", 5, 3, "--natural", "--orderings", saved("1 2 3")).status == 2
    with pytest.raises(cg.BadArgument, match="rows and columns"):
        cg.embed(cg.CurrentGraph([0, 0, 1], [1, 1, 0], [1, 2, 3]), natural=True)
