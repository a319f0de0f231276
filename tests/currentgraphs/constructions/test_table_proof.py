"""A symbolic proof that each band table is right for every L, and can be widened as it says.

A form (a, b, g) stands for a·L + b + g·i.
"""

import copy
from collections import Counter
from math import lcm
from typing import NamedTuple

import pytest

from currentgraphs.constructions.tables import evaluate, load_tables

TABLES = load_tables()
IDS = [f"k{table['k']}-n{table['first_n']}-{table['kind']}" for table in TABLES]


class Refuted(Exception):
    pass


class Entry(NamedTuple):
    form: tuple
    sign: int
    past_cut: bool


def require(claim, what):
    if not claim:
        raise Refuted(what)


def never_negative(a, b, g=None):
    """For a seam, over L >= 0. For a bulk, put L = i + j + 1 with i, j >= 0."""
    return min(a, b) >= 0 if g is None else min(a + g, a, a + b) >= 0


def classify(numbers, cut):
    """The sign of an entry, and its side of the cut, must not depend on L or i."""
    sign = 1 if never_negative(*numbers) else -1
    a, b, *g = (sign * x for x in numbers)
    require(never_negative(a, b - 1, *g), "sign")
    past = cut is not None and never_negative(a - cut[0], b - cut[1] - 1, *g)
    require(cut is None or past or never_negative(cut[0] - a, cut[1] - b, *(-x for x in g)), "cut")
    return Entry((*numbers, 0)[:3], sign, past)


def bulk_at(bulk, of_l, constant, of_i):
    """The bulk rows with i replaced by of_l·L + constant + of_i·i."""
    return [
        [Entry((a + g * of_l, b + g * constant, g * of_i), *rest) for (a, b, g), *rest in row]
        for row in bulk
    ]


def columns_within(rows, k):
    return [[rows[r + k - 1 - j][j] for j in range(k)] for r in range(len(rows) - k + 1)]


def prove_line(line, table, at=None):
    """The sum is c·v, identically or at one L; widening then adds 2c for each new cell."""
    k = table["k"]
    a, b, g = (sum(entry.form[i] for entry in line) for i in range(3))
    v = (2 * k * table["step"], 2 * k * table["first_n"] + 1)
    if at is not None:
        (a, b), v = (0, a * at + b), (0, v[0] * at + v[1])
    c = b // v[1] if table["kind"] == "modular" else 0
    require((a, b, g) == (c * v[0], c * v[1], 0), "sum")
    require(not table["cut"] or sum(e.sign for e in line if e.past_cut) == 2 * c, "widening")
    require(table["kind"] != "shiftable" or sum(e.sign for e in line) == 0, "shiftable")


def prove_sums(zones, table):
    k = table["k"]
    # With at least k repeats, no column meets two seams: it is at a seam or inside one bulk.
    for (_, before), (seam, bulk) in zip(zones[-1:] + zones[:-1], zones, strict=True):
        junction = [row for back in range(-k, 0) for row in bulk_at(before, 1, back, 0)]
        junction += seam + [row for i in range(k) for row in bulk_at(bulk, 0, i, 0)]
        inside = [row for ahead in range(k) for row in bulk_at(bulk, 0, ahead, 1)]
        for line in seam + bulk + columns_within(junction, k) + columns_within(inside, k):
            prove_line(line, table)
    for repeats in range(k):
        rows = rows_at(zones, repeats)
        for line in columns_within(rows + rows[: k - 1], k):
            prove_line(line, table, at=repeats)


def rows_at(zones, repeats):
    return [
        row
        for seam, bulk in zones
        for row in seam + [row for i in range(repeats) for row in bulk_at(bulk, 0, i, 0)]
    ]


def prove_support(zones, table):
    """The sum of x^|entry| is x + ... + x^nk.

    With y = x^L, a run of step g is x^start·(1 - y^g)/(1 - x^g). Cleared of denominators, the
    claim is an identity of polynomials in x and y, whose terms are kept as (of y, of x).
    """
    runs = [[e.sign * x for x in e.form] for _, bulk in zones for row in bulk for e in row]
    require(all(g for _, _, g in runs), "a run stands still")
    period, terms = lcm(*(g for _, _, g in runs)), Counter()
    for a, b, _ in ([e.sign * x for x in e.form] for seam, _ in zones for row in seam for e in row):
        terms.update({(a, b): 1, (a, b + period): -1})
    for a, b, g in runs:
        if g < 0:
            a, b, g = a + g, b - g, -g
        for shift in range(0, period, g):
            terms.update({(a, b + shift): 1, (a + g, b + shift): -1})
    k = table["k"]
    for shift in range(1, period + 1):
        terms.update({(0, shift): -1, (k * table["step"], k * table["first_n"] + shift): 1})
    require(not any(terms.values()), "support")


def classified(table):
    return [
        [
            [[classify(x, table["cut"]) for x in row] for row in zone[part]]
            for part in ("seam", "bulk")
        ]
        for zone in table["zones"]
    ]


def prove(table):
    zones, k, cut = classified(table), table["k"], table["cut"]
    require(all(len(row) == k for seam, bulk in zones for row in seam + bulk), "width")
    require(sum(len(seam) for seam, _ in zones) == table["first_n"] >= k, "first_n")
    require(sum(len(bulk) for _, bulk in zones) == table["step"], "step")
    require(
        not cut or never_negative(k * table["step"] - cut[0], k * table["first_n"] - cut[1]), "cut"
    )
    prove_support(zones, table)
    prove_sums(zones, table)
    return True


def number_slots(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, int):
            yield data, key
        elif isinstance(value, list | dict):
            yield from number_slots(value)


@pytest.mark.parametrize("table", TABLES, ids=IDS)
def test_the_table_is_right_for_every_l(table):
    assert prove(table)


@pytest.mark.parametrize("table", TABLES, ids=IDS)
def test_the_proof_fails_when_any_one_number_is_changed(table):
    table = copy.deepcopy(table)
    for holder, key in list(number_slots(table)):
        right = holder[key]
        for wrong in {right - 1, right + 1, -right} - {right}:
            holder[key] = wrong
            with pytest.raises(Refuted):
                prove(table)
        holder[key] = right


@pytest.mark.parametrize("table", TABLES, ids=IDS)
def test_the_evaluator_reads_a_table_as_the_proof_does(table):
    for repeats in 0, 1, 9:
        rows = rows_at(classified(table), repeats)
        expected = [[e.form[0] * repeats + e.form[1] for e in row] for row in rows]
        assert evaluate(table, repeats).tolist() == expected
