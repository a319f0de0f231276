"""The catalogue's proof reads the data that `build` does, and fails if that data is changed."""

import re
from itertools import product

import pytest

import currentgraphs as cg
from currentgraphs.catalogue import proof as catalogue_proof
from currentgraphs.catalogue.widening import widened_family
from currentgraphs.constructions import add_diagonals, expand_blocks, fillers, ladder
from currentgraphs.constructions.tables import BAND_TABLES, CYLINDER, FOUR_DIAGONALS, MOBIUS
from currentgraphs.families import family
from currentgraphs.families.deciding import identities
from currentgraphs.families.deciding.certificates import data_of
from currentgraphs.symbolic.kernel import Unproved
from tests import naive_families as naive
from tests.family_strategies import EXAMPLES
from tests.support import arcs_of

TABLES = MOBIUS, CYLINDER, FOUR_DIAGONALS, *BAND_TABLES


def repeats_that_are_used(table):
    """Where k = 7 and n = 0 or 1 mod 4, a ladder is widened instead."""
    return [x for x in range(4) if table.k < 7 or (table.first_n + table.step * x) % 4 > 1]


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_build_gives_the_cells_of_the_file(table):
    text = EXAMPLES[table.name]
    for count in repeats_that_are_used(table):
        n, values = table.first_n + table.step * count, naive.allowed(text, 4)[count]
        graph = cg.build(n, table.k, modular=True, method="band")
        assert sorted((r, c - n, x) for r, c, x in arcs_of(graph)) == sorted(
            naive.cells_of(text, values)
        )


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_a_changed_number_fails_the_proof_and_the_build(table, monkeypatch):
    text = EXAMPLES[table.name]
    number = list(re.finditer(r"\d+(?=[a-zA-Z]?(?:[+-][ij])?\s+for)", text))[-1]
    changed = cg.Family.parse(f"{text[: number.start()]}{int(number[0]) + 1}{text[number.end() :]}")
    monkeypatch.setattr(family, "shipped", lambda _: changed)
    assert catalogue_proof._table_result(table).proved is False
    with pytest.raises(cg.Invalid, match="fails its check"):
        n = table.first_n + table.step * repeats_that_are_used(table)[-1]
        cg.build(n, table.k, modular=True, method="band")


@pytest.mark.parametrize("table", [x for x in TABLES if x.cut], ids=lambda table: table.name)
def test_widening_fails_at_any_other_cut(table):
    a, b = table.cut
    for cut in (a + 1, b), (a - 1, b), (a, b + 1), (a, b - 1):
        with pytest.raises((cg.Invalid, Unproved)):
            identities.verify(data_of(widened_family(table._replace(cut=cut)).outline))
    assert catalogue_proof._widened_result(table._replace(cut=(0, 0))).proved is False


@pytest.mark.parametrize("table", [x for x in BAND_TABLES if x.k > 3], ids=lambda table: table.name)
def test_a_widened_table_is_what_build_gives(table):
    widened = widened_family(table)
    for p, count in product(range(3), repeats_that_are_used(table)):
        n, k = table.first_n + table.step * count, table.k + 4 * p
        assert k > n or widened.at(p=p, L=count) == cg.build(n, k, modular=True, method="band")


@pytest.mark.parametrize(
    ("name", "method", "count"),
    [
        ("theorem-2.1", "blocks", 276),
        ("corollary-2.4", "diagonals", 276),
        ("theorem-3.6", "ladder", 66),
        ("theorem-3.13", "ladder", 78),
        ("theorem-4.10", "expansion", 26),
        ("theorem-4.16", "expansion", 18),
        ("theorem-4.12", "expansion", 28),
    ],
)
def test_a_theorem_of_the_paper_has_the_arrays_that_build_gives(name, method, count):
    """`count` is the number of sizes with n <= 48 that the paper's statement covers."""
    theorem, sizes = family.shipped(f"paper/{name}"), set()
    for pair in product(range(49), repeat=2):
        values = dict(zip(theorem.parameters, pair, strict=True))
        n, _, k, _ = (x.at(values) for x in theorem.outline.heading.size)
        if not k <= n <= 48:
            continue
        try:
            graph = theorem.at(**values)
        except cg.BadArgument:
            continue
        sizes.add((n, k))
        built = cg.build(n, k, method=method)
        if name == "theorem-4.12" and n % 12 == 0:
            built = add_diagonals(expand_blocks(ladder(n // 4), fillers(n // 4, 4)), k - 5)
        assert graph == built
    assert len(sizes) == count


def test_a_table_must_have_the_sizes_and_the_band_that_it_is_used_for():
    for wrong in MOBIUS._replace(first_n=1), MOBIUS._replace(first_diagonal=0):
        assert catalogue_proof._table_result(wrong).proved is False
