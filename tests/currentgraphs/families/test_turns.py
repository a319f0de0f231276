"""The proofs for every k are read back, and each formula in them is compared with real arrays."""

import re
from itertools import accumulate, pairwise, product

import pytest

import currentgraphs as cg
from currentgraphs.graph import cells as cells_of_graph
from tests import naive_families as naive
from tests.currentgraphs.families.test_exposition import (
    ARTICLE,
    check_tables,
    compiled,
    needs_tex,
    table_after,
    terms_of,
    unmarked,
    written,
)
from tests.family_strategies import TABLES
from tests.support import DATA

EVERY_K = DATA / "families" / "every-k"
SIMPLE = (TABLES / "globally-simple.family").read_text()
THEOREM_3_6 = (TABLES / "paper" / "theorem-3.6.family").read_text()
SIMPLE_VALUES = [{"p": 0, "a": 3}, {"p": 1, "a": 5}, {"p": 3, "a": 9}, {"p": 2, "a": 12}]
FOUR_DIAGONALS = (EVERY_K / "corollary-2.4.family").read_text()


def value(text, names):
    text = re.sub(r"i_\{\d+\}", "i", unmarked(text))
    return naive.value(re.sub("(?<=[a-z])(?=[a-z])", "*", text), names)


def span(text, names):
    """The integers of an interval [a, b], or the one of a single value."""
    ends = [value(x, names) for x in unmarked(text).strip("[]").split(",")]
    return range(ends[0], ends[-1] + 1)


def points(ranges, at):
    limits = re.findall(r"([^ ,]+) \\le (\w) \\le ([^ ,\\]+)", ranges)
    values = (range(value(low, at), value(high, at) + 1) for low, _, high in limits)
    return [at | {x[1]: y for x, y in zip(limits, own, strict=True)} for own in product(*values)]


def cells_in(table, at, n):
    """Each cell of a table of formulas, from 0, with its entry, its formula and its indices."""
    cells = {}
    for number, formula, ranges in table:
        parts = re.fullmatch(r"\w\[(.*), (.*)\] = (.*)", formula).groups()
        for names in points(ranges, at):
            row, column, entry = (value(x, names) for x in parts)
            cells[(row - 1) % n, (column - 1) % n] = entry, number, names
    return cells


def real_cells(source, text, at, n, aliases=()):
    cells = cells_in(table_after("**Table 1.**", text), at | dict(aliases), n)
    real = zip(*(x.tolist() for x in cells_of_graph(cg.Family(source).at(**at))), strict=True)
    assert {(r, c): x for r, c, x in real} == {place: x[0] for place, x in cells.items()}
    return cells


def by_kind(table):
    kinds = {}
    for name, *row in table:
        kinds.setdefault(name or next(reversed(kinds)), []).append(row)
    return kinds


def lines_of(kind, n):
    return {"any": range(n), "odd": range(0, n, 2), "even": range(1, n, 2)}[kind]


def check_lines(text, cells, at, n):
    for side, caption in enumerate(["The kinds of row", "The kinds of column"]):
        seen = []
        for kind, (*groups, last) in by_kind(table_after(caption, text)).items():
            for line in lines_of(kind, n):
                own = {(x[1], x[2].get("j")): (p, x) for p, x in cells.items() if p[side] == line}
                totals, diagonals = [], []
                for ways, numbers, offsets, equation in groups:
                    terms, total = equation.split(" = ")
                    listed = numbers.split(", "), offsets.split(", "), terms_of(terms)
                    totals.append(0)
                    for j in range(at["p"]) if "j" in offsets else [None]:
                        entries = []
                        for number, offset, term in zip(*listed, strict=True):
                            (r, c), (entry, _, names) = own[number, j]
                            assert value(term, names) == entry and term.startswith("-") == (
                                entry < 0
                            )
                            assert line in [(value(x, names) - 1) % n for x in ways.split(", ")]
                            diagonals.append(value(offset, names))
                            assert (diagonals[-1] - c + r) % n == 0
                            seen.append((r, c))
                            entries.append(entry)
                        assert sum(entries) == value(total, at)
                        totals[-1] += sum(entries)
                assert all(a < b for a, b in pairwise([*diagonals, diagonals[0] + n]))
                count, terms = re.fullmatch("Total of (.*) cells: (.*) = 0", last[-1]).groups()
                assert value(count, at) == len(own)
                assert [value(x, at) for x in terms_of(terms)] == totals
        assert sorted(seen) == sorted(cells)


def check_support(text, cells, at):
    in_turn, in_all, reached = {}, [], 0
    for number, values, step in table_after("** The absolute values.", text):
        if number:
            for j in range(at["p"]) if "j" in values else [None]:
                first, last = (value(x, at | {"j": j}) for x in values.split(r", \dots, "))
                own = [abs(x) for x, k, y in cells.values() if (k, y.get("j")) == (number, j)]
                assert sorted(own) == list(range(first, last + 1, int(step)))
                if j is None:
                    assert first == reached + 1
                    reached = last
                else:
                    in_turn.setdefault(j, []).extend(own)
            continue
        interval = re.search(r"\[.*\]", values)[0]
        if values.startswith("Together"):
            assert all(sorted(x) == [*span(interval, at | {"j": j})] for j, x in in_turn.items())
            in_turn, in_all = {}, sorted(x for own in in_turn.values() for x in own)
        else:
            assert in_all == [*span(interval, at)] and span(interval, at).start == reached + 1
            reached += len(in_all)
    assert reached == len(cells)


def check_partial_sums(text, cells, at, n):
    hulls = by_kind(table_after("from the lowest", text))
    for kind, rows in by_kind(table_after("as they are met", text)).items():
        side, residue = kind.split(", ")
        shown, found = {number: rest for number, *rest in rows}, {}
        for line in lines_of(residue, n):
            own = [
                ((c - r + 1) % n, x) for (r, c), x in cells.items() if (r, c)[side != "Row"] == line
            ]
            # Every diagonal of this family is from -1 to n-1, and a line never has both of those.
            own.sort(key=lambda x: x[0] or (0 if x[1][1] in ("3", "7") else n))
            sums = accumulate(x[0] for _, x in own)
            for total, (_, (_, number, names)) in zip(sums, own, strict=True):
                assert value(shown[number][0], names) == total
                found.setdefault(number, {}).setdefault(names.get("j"), []).append(total)
        for number, turns in found.items():
            spans = [span(shown[number][1] or shown[number][0], at | {"j": j}) for j in turns]
            assert [(x[0], x[-1]) for x in spans] == [(min(x), max(x)) for x in turns.values()]
            assert len(set().union(*spans)) == sum(map(len, spans))
        ends = []
        for number, interval in hulls[kind]:
            assert (number in found) == (at["p"] > 0 or "dagger" not in interval)
            if totals := [x for turn in found.get(number, {}).values() for x in turn]:
                ends.append((min(totals), max(totals)))
                assert span(interval, at) == range(min(totals), max(totals) + 1)
        v = value(re.search(r"less than \$v = (.*?)\$", text)[1], at)
        assert v == 2 * len(cells) + 1 and len(ends) == len(found)
        assert all(a[1] < b[0] for a, b in pairwise([*ends, [ends[0][0] + v]]))


def check_simple(text, at):
    cells = real_cells(SIMPLE, text, at, n := 2 * at["a"])
    check_lines(text, cells, at, n)
    check_support(text, cells, at)
    check_partial_sums(text, cells, at, n)


@pytest.mark.parametrize("at", SIMPLE_VALUES)
def test_the_proof_of_global_simplicity_describes_the_arrays(at):
    check_simple(written(SIMPLE), at)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("= -8a$", "= -9a$"),
        ("$2p+2j+3$", "$2p+2j+4$"),
        ("[12a+1, 4pa+12a]", "[12a+1, 4pa+13a]"),
        ("$2p+4a]", "$2p+5a]"),
        ("[2,$ $2p]", "[1,$ $2p]"),
    ],
)
def test_a_wrong_number_in_that_proof_is_noticed(right, wrong):
    with pytest.raises(AssertionError):
        check_simple(written(SIMPLE).replace(right, wrong), SIMPLE_VALUES[1])


@pytest.mark.parametrize("at", [{"p": 1, "n": 4}, {"p": 3, "n": 15}])
def test_diagonals_with_a_step_of_one(at):
    text = written(FOUR_DIAGONALS)
    cells = real_cells(FOUR_DIAGONALS, text, at, at["n"])
    check_lines(text, cells, at, at["n"])
    check_support(text, cells, at)


@pytest.mark.parametrize(("p", "m"), [(1, 2), (2, 3), (3, 7)])
def test_each_turn_of_theorem_3_6_is_the_copy_that_the_proof_describes(p, m):
    text, n = written(THEOREM_3_6), 4 * m + 1
    at = {"p": p, "n": n, "m": m}
    cells = real_cells(THEOREM_3_6, text, {"p": p, "n": n}, n, {"m": m})
    copied = cells_in(table_after("The formulas of the claim", text), at, n)
    numbered = sorted((int(k), *place, x) for place, (x, k, _) in copied.items())
    check_tables(text, numbered, at, 8 * n + 1)

    def said(pattern, j=0):
        found = re.search(pattern.replace("#", r"\$?([^$ ]+)\$?"), text)
        return [value(x, at | {"j": j}) for x in found.groups()]

    def values_and_diagonals(part):
        values, diagonals = (
            sorted(abs(x[0]) for x in part.values()),
            [(c - r + 1) % n - 1 for r, c in part],
        )
        assert values == list(range(values[0], values[-1] + 1))
        return [values[0], values[-1]], [min(diagonals), max(diagonals)]

    for j in range(p):
        turn = {place: x for place, x in cells.items() if x[2].get("j") == j}
        move, shift = said("moved # columns to the right, with # added", j)
        assert {place: x[0] for place, x in turn.items()} == {
            (r, (c + move) % n): x + (shift if x > 0 else -shift)
            for (r, c), (x, *_) in copied.items()
        }
        assert values_and_diagonals(turn) == (
            said(r"turn \$j\$ run from # to #", j),
            said("lies on the diagonals from # to #", j),
        )
        for side, line in product(range(2), range(n)):
            entries = [x[0] for place, x in turn.items() if place[side] == line]
            assert said("each turn adds # entries with sum # to") == [len(entries), sum(entries)]
            signs = [sum(x > 0 for x in entries), sum(x < 0 for x in entries)]
            assert said("has # positive and # negative") == signs
    loop = {place: x for place, x in cells.items() if "j" in x[2]}
    rest = {place: x for place, x in cells.items() if place not in loop}
    assert values_and_diagonals(loop) == (
        said("take the values from # to #"),
        said("loop lie on the diagonals from # to #"),
    )
    assert values_and_diagonals(rest) == (
        said("take those from # to #"),
        said("on those from # to #"),
    )
    assert said("give # more.*That makes # in all") == [len(rest) // n, len(cells) // n]
    assert said("last diagonal is less than #") == [n - 1]


def test_the_rest_of_theorem_3_6_is_the_proof_of_the_moebius_ladder():
    rest = written(THEOREM_3_6).partition("## The formulas outside the loop")[2]
    ladder = written((TABLES / "mobius.family").read_text())
    for caption in "The kinds of row", "The kinds of column", "** The absolute values.":
        assert table_after(caption, rest) == table_after(caption, ladder)
    assert "generating function" not in written(THEOREM_3_6) + written(SIMPLE)


@pytest.mark.parametrize(
    "source",
    [
        (EVERY_K / "relative-k.family").read_text(),
        # The turns take their values from the top down.
        FOUR_DIAGONALS.replace("4jn", "4(p-1-j)n").replace("(4j+", "(4(p-1-j)+"),
    ],
)
def test_a_loop_of_another_form_is_left_to_the_identities(source):
    assert "**Turns.**" not in written(source) and "**The identities.**" in written(source)


@needs_tex
def test_proofs_and_their_copies_compile_in_an_article_of_two_columns(tmp_path):
    texts = [written(x, "latex") for x in (THEOREM_3_6, SIMPLE, THEOREM_3_6)]
    bodies = "".join(re.split(r"\\(?:begin|end)\{document\}", x)[1] for x in texts)
    preamble = ARTICLE.replace("12pt", "twocolumn")
    after = r"\ifdim\columnwidth<\textwidth\else\errmessage{Still in one column}\fi"
    assert (
        compiled(tmp_path, rf"{preamble}\begin{{document}}Text.{bodies}{after}\end{{document}}") > 9
    )
