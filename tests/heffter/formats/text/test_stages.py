"""Each kind of printout, at several sizes, for valid arrays and for ones with a wrong sign."""

import textwrap

import pytest

import currentgraphs as cg
import heffter


def aligned(rows, empty="", before="", after=""):
    return [before + "".join(f"{x or empty:>5}" for x in row) + after for row in rows]


def slabs(rows, empty, labels, header, gap="\n"):
    text = []
    for first in range(0, len(rows[0]), 3):
        part = aligned([row[first : first + 3] for row in rows], empty)
        columns = range(first + 1, first + len(part[0]) // 5 + 1)
        top = [header(columns)] if header else []
        text.append("\n".join(top + [labels.format(i + 1) + line for i, line in enumerate(part)]))
    return f"\n{gap}".join(text) + "\n"


def numbers(columns):
    return "   " + "".join(f"{c:>5}" for c in columns)


def caption(columns):
    return f" Columns {columns[0]} through {columns[-1]}:\n"


def totals(rows):
    rows = [[*row, str(sum(filter(None, row)))] for row in rows]
    return [*rows, [str(sum(int(x or 0) for x in line)) for line in zip(*rows, strict=True)]]


FORMS = {
    "brackets with blanks": lambda rows: "\n".join(aligned(rows, "", "[", "]")),
    "nested brackets with blanks": lambda rows: "[" + "\n ".join(aligned(rows, "", "[", "]")) + "]",
    "round brackets": lambda rows: "\n".join(aligned(rows, ".", "(", " )")),
    "tall brackets and a name": lambda rows: "\n".join(aligned(rows, "", "    ⎜", "⎟")).replace(
        "\n    ", "\nA = ", 1
    ),
    "a blank line between rows": lambda rows: "\n\n".join(aligned(rows)),
    "a heading that names the type": lambda rows: (
        "5×5 Matrix{Int64}:\n" + "\n".join(aligned(rows, "0"))
    ),
    "wrapped rows": lambda rows: "\n".join(
        textwrap.fill(x, 14, break_on_hyphens=False) for x in aligned(rows, "0", "[", "]")
    ),
    "labelled slabs": lambda rows: slabs(rows, "", "{:<3}", numbers, gap=""),
    "slabs with row labels alone": lambda rows: slabs(rows, "", "[{:02},]", None),
    "captioned slabs with blanks": lambda rows: slabs(rows, "", "", caption),
    "bare slabs": lambda rows: slabs(rows, ".", "", None),
    "bare slabs with blanks": lambda rows: slabs(rows, "", "", None),
    "single spaces": lambda rows: "\n".join(
        " ".join(str(x or "") for x in row).rstrip() for row in rows
    ),
    "a title as long as a row": lambda rows: (
        " ".join(["Table", *"23456789"[: len(rows[0]) - 1]]) + "\n" + "\n".join(aligned(rows, "."))
    ),
    "a header with no corner": lambda rows: (
        " ".join("ABCDEFGH"[: len(rows[0])]) + "\n" + "\n".join(aligned(rows, "0", "r"))
    ),
    "totals with no name": lambda rows: "\n".join(
        ",".join(str(x or "") for x in row) for row in totals(rows)
    ),
    "a page number": lambda rows: "\n".join(aligned(rows)) + "\n\n      17\n",
    "a page break": lambda rows: "\n".join(
        [*aligned(rows[:2]), "", "  - 3 -", "\f", *aligned(rows[2:])]
    ),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("size", [(5, 3), (8, 4), (4, 8, 6, 3), (7, 5)])
def test_each_kind_of_printout(form, size):
    rows = heffter.build(*size).to_list()
    assert heffter.parse(FORMS[form](rows)).to_list() == rows
    rows[1] = [x and (-x if x == max(filter(None, rows[1])) else x) for x in rows[1]]
    assert heffter.parse(FORMS[form](rows)).to_list() == rows


def test_full_slabs_of_one_width_are_told_from_a_tall_array_by_their_sums(caplog):
    rows = heffter.build(4, 6, 6, 4).to_list()
    assert heffter.parse(FORMS["bare slabs"](rows)).to_list() == rows and "2 slabs" in caplog.text


def test_where_the_fill_does_not_decide_the_text_is_refused():
    rows = [[10 * r + c for c in range(11, 17)] for r in range(4)]
    with pytest.raises(cg.BadFile, match="can be cut as 8 x 3 or as 4 x 6"):
        heffter.parse(FORMS["bare slabs"](rows))


def test_labelled_arrays_one_below_another_are_not_slabs(saved):
    text = "".join(
        slabs(heffter.build(4, 3, 3, 4).to_list(), "", "{:<3}", numbers) + "\n" for _ in "12"
    )
    assert [verdict.valid for verdict in heffter.check_file(saved(text))] == [True, True]


@pytest.mark.parametrize("size", [(4, 3), (4, 4), (5, 3)])
def test_a_page_number_between_the_rows_is_no_slab(size):
    rows = heffter.build(*size).to_list()
    text = "\n".join([*aligned(rows[:2], "."), "", "    7", "", *aligned(rows[2:], ".")])
    assert heffter.parse(text).to_list() == rows


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("-1 -8 9\n-3 7 -4\n-2 12 -10\n6 5 -11", (4, 3)),
        (" 1  2  -3\n 4  5  -9\n 6  7 -13\n 8 10 -18", (4, 3)),
        ("--  --  --\n-6  -9  -4\n-2  -3   5\n 8  -7  -1\n--  --  --", (3, 3)),
        ("[[1]]\n", (1, 1)),
    ],
)
def test_narrow_tables(text, shape):
    assert heffter.parse(text).shape == shape
