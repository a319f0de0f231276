"""The written proof is read back, and its formulas are evaluated."""

import re
import shutil
import subprocess
from functools import cache

import pytest

import currentgraphs as cg
from currentgraphs.families.proofs import document
from currentgraphs.families.writing.typesetting import Typesetter, letters_besides
from currentgraphs.symbolic.bounds import Range
from currentgraphs.symbolic.expressions import expression
from currentgraphs.symbolic.polynomials import number, variable
from tests import naive_families as naive
from tests.family_strategies import EXAMPLES, TABLES
from tests.support import DATA

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")

DIAGONALS = """H(n;4), n >= 4, modular
A[i,i] = i for i = 1..n
A[i,i+1] = -(n+i) for i = 1..n
A[i+2,i] = -(2n+i) for i = 1..n
A[i+2,i+1] = 3n+i for i = 1..n
"""
UNREDUCED = DIAGONALS.replace("= i for", "= i-(8n+1) for")
SOURCES = EXAMPLES | {"unreduced": UNREDUCED}
CASES = (DATA / "families" / "every-k" / "cases.family").read_text()
FOR_EVERY_K = (TABLES / "paper" / "theorem-4.10.family").read_text()
BLOCKS_IN_CASES = """blocks, y >= 1, v >= 0, shiftable
case v = 0
block for A = 0..y-1
  16A+1, -(16A+2), -(16A+3), 16A+4
  -(16A+5), 16A+6, 16A+7, -(16A+8)
  -(16A+9), 16A+10, 16A+11, -(16A+12)
  16A+13, -(16A+14), -(16A+15), 16A+16
case v >= 1
block for A = 1..y
  A, -(y+A), -(2y+A), 3y+A
  -(4y+A), 5y+A, 6y+A, -(7y+A)
  -(8y+A), 9y+A, 10y+A, -(11y+A)
  12y+A, -(13y+A), -(14y+A), 15y+A
"""
ARTICLE = r"""\documentclass[12pt]{article}
\usepackage{amsmath,amssymb,amsthm,array,booktabs,longtable}
\newtheorem{theorem}{Theorem}
"""


@cache
def proof_of(text):
    return cg.prove(cg.Family.parse(text))


def written(text, format="markdown"):
    return proof_of(text).to_text(format)


def table_after(words, text):
    rows = re.search(r"(?:^\|.*\n)+", text[text.index(words) :], re.MULTILINE)[0]
    rows = re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"((\1)/\2)", rows).replace("$", "")
    return [[x.strip() for x in row.split("|")[1:-1]] for row in rows.splitlines()[2:]]


def unmarked(text):
    return text.partition("\\ (")[0]


def indices(limits, at):
    low, _, high = unmarked(limits or r"0 \le i \le 0").split(r"\le")
    return range(naive.value(low, at), naive.value(high, at) + 1)


def cells_by_formula(source, at):
    claim, statements = naive.statements_of(source)
    return [naive.cells_of(naive.text_of(claim, [x]), at) for x in statements]


def terms_of(total):
    cuts = [
        j
        for j, x in enumerate(total)
        if x in "+-" and j and total[:j].count("(") == total[:j].count(")")
    ]
    return [total[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True)]


@pytest.mark.parametrize(
    "name", ["mobius", "relative-n", "four-diagonals", "globally-simple", "unreduced"]
)
def test_the_tables_describe_the_array_and_cite_its_formulas(name):
    source = SOURCES[name]
    text, at = written(source), naive.allowed(source, 12)[-1]
    formulas = cells_by_formula(source, at)
    cells = sorted((k, *cell) for k, own in enumerate(formulas, 1) for cell in own)
    v = 2 * len(cells) + (at["n"] if name == "relative-n" else 1)
    check_tables(text, cells, at, v)


def check_tables(text, cells, at, v):
    """`cells` has the formula, the row, the column and the entry of each cell, in order."""
    for caption, order in ("The kinds of row", 1), ("The kinds of column", -1):
        found = []
        for kind, numbers, places, equation in table_after(caption, text):
            line, _, limits = kind.partition(" for ")
            terms, total = equation.split(" = ")
            for i in indices(limits, at):
                names = at | {"i": i, "v": v}
                assert naive.value(terms, names) == naive.value(total, names)
                ends = [naive.value(x, names) for x in places.split(",") if "dots" not in x]
                crossing = range(ends[0], ends[1] + 1) if "dots" in places else ends
                for k, place, entry in zip(
                    numbers.split(","), crossing, terms_of(terms), strict=True
                ):
                    cell = [naive.value(line, names) - 1, place - 1][::order]
                    found.append((int(k), *cell, naive.value(entry, names)))
        assert sorted(found) == cells
    support = []
    for *_, values, step, source in table_after("** The absolute values.", text):
        ends = [naive.value(x, at) for x in unmarked(values).split(r", \dots, ")]
        support += [(x, source) for x in range(ends[0], ends[-1] + 1, int(step or 1))]
    assert sorted(x for x, _ in support) == list(range(1, v // 2 + 1))
    cited = {(min(entry % v, -entry % v), str(k)) for k, _, _, entry in cells}
    assert {x for x in support if x[1] != "subgroup"} == cited


def test_formulas_that_share_a_line_keep_their_own_numbers():
    crowded = DIAGONALS.replace(" for i = 1..n\nA", ", A")
    assert len(crowded.splitlines()) == 2 and written(crowded) == written(DIAGONALS)


def test_a_case_has_one_table_of_formulas_with_the_terms_in_the_order_of_its_file():
    family = cg.find("H(n;5), relative 5, n >= 8, n = 0 mod 4")
    text = cg.prove(family).to_text()
    typed = re.findall(r"^(A\[.*?\]) *= (\S+)", family.to_text(), re.MULTILINE)
    assert len(typed) > 20 and re.findall(r"\$(A\[.*?\]) = (.*?)\$", text) == typed


@pytest.mark.parametrize("name", ["mobius", "relative-n", "three-rows"])
def test_a_range_is_marked_exactly_if_it_starts_empty(name):
    text, first = written(SOURCES[name]), naive.allowed(SOURCES[name], 1)[0]
    ranges = re.findall(r"\$([^$]*\\le i \\le[^$]*)\$", text)
    ranges = [re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"((\1)/\2)", x) for x in ranges]
    marked = [x for x in ranges if "dagger" in x]
    assert marked and marked == [x for x in ranges if not indices(x, first)]
    assert "is empty when ${} = {}$.".format(*first.popitem()) in text


@pytest.mark.parametrize(
    ("last", "note"),
    [
        ("n-6", r"empty when $n \le 6$"),
        ("2n-11", r"empty when $n \le 5$"),
        ("6-n", r"empty when $n \ge 6$"),
        ("11-2n", r"empty when $n \ge 6$"),
        ("2n-8", "empty when $n = 4$"),
        ("4-n", "always empty"),
    ],
)
def test_a_table_says_when_a_range_is_empty(last, note):
    tex = Typesetter(["n"], letters_besides("n"), [{"n": variable("n") + 4}])
    rows = [[tex.range(Range("i", number(1), expression(last, ("n",)), 1, 0))]]
    assert tex.table("", "", ["Range"], rows).caption.endswith(f"is {note}.")


def test_the_example_is_the_first_array():
    grid = table_after("For $m = 1$ the formulas give this array", written(EXAMPLES["mobius"]))
    shown = [(r, c, int(x)) for r, row in enumerate(grid) for c, x in enumerate(row) if x]
    assert shown == sorted(naive.cells_of(EXAMPLES["mobius"], {"m": 1}))


def test_a_large_example_shows_its_first_rows():
    text = written(DIAGONALS.replace("n >= 4", "n >= 100"))
    first = ["1", "1, 2, 99, 100", "1, -101, -299, 399"]
    assert table_after("The first rows of the example", text)[0] == first


def test_a_modular_entry_is_reduced_to_its_representative():
    text = written(UNREDUCED)
    reduced = [["1", r"-8n, \dots, -7n-1", "v", r"1, \dots, n"]]
    assert table_after("The entries that are reduced", text) == reduced
    assert "absolute values of the representatives" in text and "taken modulo" not in text
    assert "Every entry lies between $-v/2$ and $v/2$" in written(DIAGONALS)


@pytest.mark.parametrize(
    ("parameter", "index", "expected"),
    [
        ("E", "i", ["$A[i, i] = i$", "$v = 8E+1$"]),
        ("A", "v", ["$B[v, v] = v$", "$N = 8A+1$"]),
        ("i", "A", ["$B[A, A] = A$", r"$j$ for $3 \le j \le i-1$"]),
        ("H", "i", [r"\mathrm{H}(H;4)"]),
    ],
)
def test_no_letter_has_two_meanings(parameter, index, expected):
    names = {"n": parameter, "i": index}
    text = written(re.sub("(?<![a-z])[ni](?![a-z])", lambda x: names[x[0]], DIAGONALS))
    assert all(x in text for x in expected) and "$E$ entries" not in text


def test_it_names_the_values_that_were_checked_and_sums_a_growing_row():
    assert "For $n = 4$ the array was built" in written(EXAMPLES["four-diagonals"])
    assert r"\sum_{i} -(16v+2i+46) = -17v^2-45v" in written(EXAMPLES["three-rows"])


def test_a_family_for_every_k_has_its_formulas_an_example_and_its_empty_ranges():
    text = written(FOR_EVERY_K)
    assert r"The formulas, with $m = \frac{q}{4}$." in text and "Case 1" not in text
    assert "For $p = 0$ and $q = 4$ the formulas give this array" in text
    marks = dict(re.findall(r"marked \$(\S*)\$ is empty when \$(.*?)\$", text))
    ranges = {x for row in table_after("The formulas, with", text) for x in row[2].split(", ")}
    marked = {(unmarked(x), marks[x.split("\\ ")[1]]) for x in ranges if unmarked(x) != x}
    assert (r"0 \le j \le p-1", "p = 0") in marked and (r"1 \le i \le m-1", "m = 1") in marked
    assert sorted(marks.values()) == ["m = 1", "p = 0"]
    first = {"p": 0, "q": 4, "m": 1}
    assert {x for x, _ in marked} == {unmarked(x) for x in ranges if not indices(x, first)}
    assert r"2m \le t \le 2m" not in text and "(1-y)/(1-y)" not in text


def test_the_generating_function_has_a_letter_of_its_own():
    text = written(re.sub(r"(?<![a-z])p(?![a-z])", "y", FOR_EVERY_K))
    assert "a geometric series in $z$" in text


def test_there_is_no_text_without_a_proof():
    with pytest.raises(cg.Invalid, match="m = 2"):
        written(EXAMPLES["misprint"])
    with pytest.raises(cg.BadArgument, match="latex, markdown or python"):
        written(EXAMPLES["mobius"], "pdf")


def test_markdown_numbers_theorems_and_tables_through_the_document():
    text = document([proof_of(DIAGONALS)] * 2, "markdown")
    assert "**Theorem 2.** The formulas of Table 5 give" in text and "**Table 5.** The form" in text


def compiled(folder, text):
    """The number of pages. Each label must be defined once, and nothing may be in the margin."""
    (folder / "proof.tex").write_text(text)
    run = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "proof.tex"]
    for _ in range(2):
        log = subprocess.run(run, cwd=folder, capture_output=True, text=True, check=True).stdout
    assert not re.search("Overfull|undefined|multiply defined", log)
    return int(re.search(r"\((\d+) page", log)[1])


@needs_tex
def test_the_latex_compiles_unedited(tmp_path):
    assert compiled(tmp_path, written(EXAMPLES["mobius"], "latex")) <= 3


@needs_tex
def test_bodies_compile_together_in_a_plain_article(tmp_path):
    sources = [
        re.sub(r"(?<![a-z])n\b", "n_rows", EXAMPLES["relative-n"]),
        EXAMPLES["simple-rows"],
        UNREDUCED.replace("n >= 4", "n >= 100"),
        (TABLES / "conjecture" / "3x7-3-even.family").read_text(),
        CASES,
        BLOCKS_IN_CASES,
        FOR_EVERY_K,
    ]
    texts = [written(x, "latex") for x in sources]
    texts.append(document([proof_of(EXAMPLES["mobius"])] * 2, "latex"))
    bodies = "".join(re.split(r"\\(?:begin|end)\{document\}", x)[1] for x in texts)
    assert bodies.count(r"\begin{theorem}") == bodies.count(r"\end{proof}") == 9
    assert compiled(tmp_path, rf"{ARTICLE}\begin{{document}}{bodies}\end{{document}}") > 6
