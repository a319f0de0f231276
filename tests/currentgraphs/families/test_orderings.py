"""The check of Theorem 1.1 for a family: each guard, and edits of its data."""

import random
from functools import cache
from itertools import permutations

import pytest

from currentgraphs.families.biembedding import orderings as check
from currentgraphs.families.biembedding.exposition import EmbeddingWriter
from currentgraphs.families.biembedding.guessing import OrderingSearch
from currentgraphs.families.deciding.certificates import data_of
from currentgraphs.families.deciding.identities import StatementData
from currentgraphs.families.family import shipped
from currentgraphs.symbolic.kernel import Constraint, Unproved
from tests import naive_families, naive_orderings

MOBIUS = shipped("mobius")
FAMILY = data_of(MOBIUS.outline)


@cache
def guess():
    (found,) = OrderingSearch(MOBIUS).orderings()
    return found


@pytest.fixture
def answer(capsys):
    def run(*orderings, family=FAMILY, theorem=None):
        theorem = theorem or check.embedding_theorem_of(family)
        status = check.main(theorem, check.EmbeddingData(family, orderings))
        said = capsys.readouterr().out
        assert status == said.startswith("Not proved")
        return said

    return run


def with_row(place, data=None, **changes):
    rows = list((data or guess()).rows)
    rows[place] = rows[place]._replace(orders=rows[place].orders._replace(**changes))
    return (data or guess())._replace(rows=rows)


def test_the_guess_is_proved(answer):
    assert "\nProved." in answer(guess())
    assert "\nProved." in answer(guess()._replace(period=0), guess()._replace(first=2, traced=3))


def test_the_theorem_is_printed_from_the_data(answer):
    stronger = check.embedding_theorem_of(FAMILY).replace("m >= 1", "m >= 0")
    assert "the data state this instead" in answer(guess(), theorem=stronger)


def test_the_arrays_are_proved_too(answer):
    assert "signs" in answer(guess(), family=FAMILY._replace(clauses=("shiftable",)))


def test_the_data_have_their_types(answer):
    assert "wrong type" in answer(guess()._replace(traced=True))


def test_there_is_one_parameter(answer):
    two = FAMILY._replace(least=(*FAMILY.least, ("p", "0")))
    assert "one parameter" in answer(guess(), family=two, theorem="any")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"first": 2}, "1 has no orderings"),
        ({"period": 0}, "2 has no orderings"),
        ({"period": 2}, "2 has no orderings"),
        ({"first": 0}, "the claim does not allow"),
        ({"traced": -1}, "changes within a class"),
        ({"traced": 0}, "changes within a class"),
        ({"log": ()}, "each neighbour once"),
        ({"rows": ()}, "its line's entries"),
    ],
)
def test_every_value_is_covered(answer, changes, reason):
    assert reason in answer(guess()._replace(**changes))


def test_a_period_is_not_negative(answer):
    assert "negative" in answer(guess(), guess()._replace(first=3, period=-1))


def test_a_condition_that_does_not_repeat_is_refused(answer):
    """The claim starts past the values that the test of cover looks at."""
    late = FAMILY._replace(where=(Constraint("m-50"),))
    assert "no residue of its parameter" in answer(family=late)


def test_an_ordering_has_the_entries_of_its_line(answer):
    first, last = guess().rows[0], guess().rows[-1]
    swapped = first._replace(number=last.number), last._replace(number=first.number)
    assert "its line's entries" in answer(guess()._replace(rows=(*swapped, *guess().rows[1:-1])))
    assert "lacks a step" in answer(with_row(0, steps=(0, 0)))


def test_a_line_is_not_cut_into_two_orderings(answer):
    first, *others = guess().rows
    entries, steps, turns = first.orders
    parts = [
        first._replace(orders=check.StretchData(entries[x], steps[x], turns))
        for x in (slice(1), slice(1, 3))
    ]
    assert "not as long as its line" in answer(guess()._replace(rows=(*parts, *others)))


def test_orderings_that_are_not_compatible_fail_both_ways(answer):
    natural = with_row(0, entries=guess().rows[0].orders.entries[::-1])
    assert "not compatible" in answer(natural)
    assert "not the corners" in answer(
        guess()._replace(period=0), natural._replace(first=2, traced=0)
    )


def test_a_formula_needs_a_constant_step():
    growing = StatementData((("i", "1", "m", 1),), (("i", "i", "m*i"),))
    family = FAMILY._replace(cases=(FAMILY.cases[0]._replace(statements=(growing,)),))
    with pytest.raises(Unproved, match="no constant step"):
        check.check_log(family, guess()._replace(rows=()))


@pytest.mark.parametrize(
    ("entries", "steps", "turns", "is_simple"),
    [
        (("1", "2", "3", "4", "5", "-15"), (0,) * 6, "1", True),
        (("1", "2", "-3", "4", "5", "-9"), (0,) * 6, "1", False),
        (("4", "1", "24*m", "6", "5", "-9"), (0,) * 6, "1", False),
        (("1", "2", "-3-m", "-4", "-5", "m+9"), (0, 0, 1, 0, 0, -1), "m", True),
        (("1", "2", "-3-m", "-4", "-5", "m+9"), (0, 0, 1, 0, 0, -1), "2*m", False),
        (("1", "2", "24*m-3", "4", "5", "-2"), (0, 0, 1, 0, 0, -1), "m", False),
    ],
)
def test_partial_sums_are_compared_mod_v_in_every_turn(entries, steps, turns, is_simple):
    array = check.OrderedArray(FAMILY, guess(), 20, 1)
    run = check.stretch_run(check.StretchData(entries, steps, turns), array.names)
    if is_simple:
        assert array.require_simple(run) is None
    else:
        with pytest.raises(Unproved, match="not simple"):
            array.require_simple(run)


def test_the_orderings_of_an_array_are_tested_for_simplicity():
    family = shipped("band-7-7")
    cells = naive_families.cells_of(family.text, {"L": 0})
    sides = []
    for side in 0, 1:
        lines = [[x[2] for x in sorted(cells) if x[side] == j] for j in range(7)]
        orders = [check.StretchData(tuple(map(str, x)), (0,) * 7, "1") for x in lines]
        sides.append([check.LinesData(str(j), 0, x) for j, x in enumerate(orders, 1)])
    data = check.OrderingsData(0, 0, *sides)
    # Put three entries with the sum 0 mod 99 side by side.
    lines = [(j, x.orders.entries) for j, x in enumerate(data.rows)]
    place, entries = next(
        (j, order)
        for j, line in lines
        for order in permutations(line)
        if sum(map(int, order[:3])) % 99 == 0
    )
    with pytest.raises(Unproved, match="not simple"):
        check.OrderedArray(data_of(family.outline), with_row(place, data, entries=entries), 0, 0)


def edited(value, chance):
    """The data with one small change, somewhere within."""
    if isinstance(value, int):
        return value + chance.choice([-1, 1])
    if isinstance(value, str):
        return value + chance.choice(["+1", "-1", "+m", "+24*m+7", "+4*m+1", "+m*m"])
    items = list(value)
    j = chance.randrange(len(items))
    if hasattr(value, "_fields") or chance.random() < 2 / 3:
        items[j] = edited(items[j], chance)
        return value._make(items) if hasattr(value, "_fields") else tuple(items)
    return tuple(chance.choice([items[::-1], items[j:] + items[:j], items[1:], [*items, items[j]]]))


def test_whatever_is_proved_from_edited_data_is_true():
    chance, accepted = random.Random(0), 0
    for _ in range(60):
        data = edited(guess(), chance)
        try:
            check.verify_orderings(FAMILY, [data])
        except (Unproved, check.Split):
            continue
        accepted += 1
        writer = EmbeddingWriter(MOBIUS, [data])
        for m in 1, 2, 3:
            naive_orderings.surface(
                MOBIUS.text, {"m": m}, writer.orderings_at({"m": m}), 24 * m + 7
            )
    assert 3 <= accepted <= 40
