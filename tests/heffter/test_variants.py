import json
import pickle

import numpy as np
import pytest

import currentgraphs as cg
import figures
import heffter
from heffter import HeffterArray
from tests import naive_variants as naive
from tests.support import DATA, csv_rows, edited

SAMPLES, RECORDED = DATA / "variants", DATA / "version4"
MAGIC, NON_ZERO = {"signed_magic": True}, {"non_zero_sum": True}
KINDS = {
    "fold-2": ({"fold": 2}, "--fold 2", "integer 2-fold H(5;3) over Z_16"),
    "fold-4": ({"fold": 4}, "--fold 4", "integer 4-fold H(4;3) over Z_7"),
    "fold-2-modular": ({"fold": 2}, "--fold 2", "modular 2-fold H(4;3) mod 13"),
    "signed-magic-odd": (MAGIC, "--signed-magic", "signed magic array SMA(3;3)"),
    "signed-magic-even": (MAGIC, "--signed-magic", "signed magic array SMA(3,4;4,3)"),
    "non-zero-sum": (NON_ZERO, "--non-zero-sum", "non-zero-sum H(3;3) mod 19"),
}


def rows(name):
    return csv_rows(SAMPLES / f"{name}.csv")


def as_csv(grid):
    return "".join(",".join(str(x or "") for x in row) + "\n" for row in grid)


@pytest.mark.parametrize("name", KINDS)
def test_a_sample_is_valid_as_its_variant(command, name):
    kind, flags, description = KINDS[name]
    result = command("check", SAMPLES / f"{name}.csv", *flags.split())
    assert result.status == 0 and result.out.startswith(f"Valid: {description}")
    assert heffter.check(rows(name), **kind) and cg.check(rows(name), **kind)
    assert heffter.check(HeffterArray(rows(name)), **kind)
    assert heffter.check_file(SAMPLES / f"{name}.csv", **kind)[0].variant == cg.Variant(**kind)
    assert heffter.read_array(SAMPLES / f"{name}.csv", **kind).to_list() == rows(name)


@pytest.mark.parametrize("name", [x for x in KINDS if x != "fold-4"])
def test_no_variant_is_inferred_but_each_is_named(command, name):
    result = command("check", SAMPLES / f"{name}.csv")
    assert result.status == 1 and KINDS[name][1] in result.out
    assert (len(result.out.splitlines()) > 1) == (name == "non-zero-sum")
    assert ("--fold 2" in result.out) == (name not in ("signed-magic-odd", "non-zero-sum"))
    record = json.loads(command("check", SAMPLES / f"{name}.csv", "--json").out)
    assert record["violations"] and KINDS[name][1] in record["suits"]
    assert KINDS[name][1] in command("convert", SAMPLES / f"{name}.csv", "-").err


def test_a_hint_names_the_subgroup_too(command, saved):
    result = command("check", saved("1,1,-2\n1,4,4\n-2,4,-2\n"))
    assert result.status == 1 and "suit --fold 3 --relative 3" in result.out


def test_rows_that_pass_for_something_else(command, saved):
    result = command("check", SAMPLES / "fold-4.csv")
    assert result.status == 0 and "K_3" in result.out and "suit --fold 4" in result.err
    result = command("check", saved("0,1,2,-3\n-1,0,3,-2\n-2,-3,0,-2\n3,2,2,0\n"))
    assert result.status == 2 and "matrix" in result.err
    result = command("check", saved("0,1,2,-3\n1,0,-3,2\n2,-3,0,1\n-3,2,1,0\n"))
    assert "suit --fold 4" in result.out + result.err
    residues = saved(as_csv([[x and x % 13 for x in row] for row in rows("fold-2-modular")]))
    for path, extra in (residues, []), (SAMPLES / "fold-2-modular.csv", ["--group", 13]):
        result = command("check", path, *extra)
        assert result.status == 1 and "suit --fold 2" in result.out and "log" not in result.err
        assert command("check", path, "--fold", 2, *extra).status == 0
    assert command("check", residues, "--fold", 2, "--group", 14).status == 1


def test_a_line_of_entries_is_not_taken_for_labels_or_totals():
    for text in "1 2 3\n4 5 6\n7 8 9\n", "1 2 3\n4 -9 -5\n7 -8 6\n":
        assert heffter.parse(text, **NON_ZERO).shape == (3, 3)
    assert heffter.check(heffter.parse("1 2\n3 4\n", **NON_ZERO))


def test_text_is_cut_rightly_though_its_sums_say_little():
    typed = "7 2 3 -6\n-1 -9 -13 5\n16 -11 4 8\n15 -14 10 -12\n"
    assert heffter.check(heffter.parse(typed, **NON_ZERO))
    for array in heffter.build(6, 3, **MAGIC), heffter.build(7, 5, **MAGIC):
        aligned = "\n".join(array.to_text().replace(".", " ").splitlines()[1:])
        assert heffter.parse(aligned, **MAGIC) == array


@pytest.mark.parametrize(
    ("name", "changes", "fault", "repair"),
    [
        ("fold-2", {(0, 0): -2}, "±3 appears 1 time, and must appear 2 times", "-2 at row 1"),
        ("fold-2", {(3, 4): 7}, "±8 is missing, and must appear 1 time", "column 5 to -8"),
        ("signed-magic-odd", {(1, 1): 5}, "0 is missing", "the 5 at row 2, column 2 to 0"),
        ("signed-magic-odd", {(0, 0): 1}, "1 appears 2 times", "the sign of the 1 at row 1"),
        ("signed-magic-odd", {(0, 1): None}, "4 is missing", "putting 4 in the empty cell"),
        ("signed-magic-even", {(1, 0): 7}, "7 is not one of the entries ±1..±6", "to 6"),
        ("non-zero-sum", {(0, 0): -1}, "row 1 sums to 0, and must not be 0 mod 19", "the sign"),
        ("non-zero-sum", {(2, 2): 8}, "±9 is missing", "changing the"),
        ("non-zero-sum", {(1, 1): None}, "±5 is missing", "putting 5 in the empty cell"),
    ],
)
def test_faults_and_repairs_are_in_the_variants_terms(name, changes, fault, repair):
    verdict = heffter.check(edited(rows(name), changes), **KINDS[name][0])
    assert not verdict and fault in str(verdict) and repair in verdict.repairs[0]


@pytest.mark.parametrize("name", KINDS)
def test_the_checker_agrees_with_the_naive_one_after_any_slip(name):
    kind, grid = KINDS[name][0], rows(name)
    m, n = len(grid), len(grid[0])
    s = n - grid[0].count(None)
    for cell in np.ndindex(m, n):
        for entry in (-8, -3, -1, 2, 4) if grid[cell[0]][cell[1]] is not None else ():
            slipped = edited(grid, {cell: entry})
            is_valid = naive.is_variant(slipped, (m, n, s, m * s // n), kind, modular=True)
            assert cg.check(slipped, **kind).ok == is_valid, slipped


def test_with_no_group_there_are_no_sums_to_judge():
    verdict = heffter.check(rows("fold-2"), fold=7, **NON_ZERO)
    assert [x.kind for x in verdict.violations] == ["modulus"] and not verdict.first_rows


def test_simplicity_is_that_of_the_variant():
    assert not HeffterArray(rows("signed-magic-even"), fold=2).is_globally_simple
    returns_to_zero = [[1, 2, -3, 4]]
    assert heffter.check(returns_to_zero, **NON_ZERO)
    verdict = heffter.check(returns_to_zero, globally_simple=True, **NON_ZERO)
    assert "row 1 has a partial sum of 0" in str(verdict)
    assert not heffter.check(returns_to_zero, integer=True, **NON_ZERO)


@pytest.mark.parametrize("name", ["fold-2-modular", "signed-magic-odd", "non-zero-sum"])
@pytest.mark.parametrize("suffix", ["graphml", "json", "txt", "tex", "md", "sage", "dot"])
def test_a_file_with_a_variant_always_opens(tmp_path, name, suffix):
    array, path = HeffterArray(rows(name), **KINDS[name][0]), RECORDED / f"{name}.{suffix}"
    assert heffter.read_array(path) == array and heffter.check_file(path)[0]
    heffter.write(array, again := tmp_path / path.name)
    assert heffter.read_array(again) == array


def test_only_a_variant_gets_a_new_format_version():
    for kind, versions in ({}, (1, 1)), ({"fold": 2}, (2, 4)):
        array = heffter.build(5, 3, **kind)
        facts = json.loads(array.to_text("json")), heffter.to_graph(array).to_networkx().graph
        assert tuple(x["format_version"] for x in facts) == versions
        assert all(("variant" in x) == bool(kind) for x in facts)
    with pytest.raises(cg.BadFile, match="not 'weak'"):
        heffter.parse(array.to_text("json").replace("2-fold", "weak"))


@pytest.mark.parametrize("size", [(1, 1), (9, 15, 5, 3)])
def test_the_zero_survives(size):
    array = heffter.build(*size, **MAGIC)
    assert 0 in array and HeffterArray(array.to_numpy(), **MAGIC) == array == array.T.T
    assert heffter.from_graph(heffter.to_graph(array).to_networkx()) == array
    for format in "csv", "tsv", "list", "json", "text":
        assert heffter.parse(array.to_text(format), **MAGIC) == array


def test_a_pickle_keeps_its_variant():
    array, verdict = pickle.loads((RECORDED / "signed-magic-odd.pickle").read_bytes())
    assert array == HeffterArray(rows("signed-magic-odd"), **MAGIC) and verdict.variant


@pytest.mark.parametrize(
    ("size", "kind"), [((4, 2, 2, 4), {"fold": 4}), ((4, 4, 3, 3), {"fold": 4}), ((5, 1), NON_ZERO)]
)
def test_a_recorded_variant_makes_the_rows_an_array(size, kind):
    array = heffter.build(*size, **kind)
    for format in "text", "latex", "markdown", "list":
        assert heffter.parse(array.to_text(format)) == array


def test_options_add_to_the_record_or_replace_it(command):
    command("build", 5, 3, "--fold", 2, "--non-zero-sum", "-o", "h.json")
    assert command("check", "h.json", "--non-zero-sum").status == 0
    assert command("check", "h.json", "--fold", 1).status == 1
    command("build", 4, 3, "--signed-magic", "-o", "h.graphml")
    assert "Valid: integer 2-fold" in command("check", "h.graphml", "--fold", 2).out


@pytest.mark.parametrize("name", KINDS)
def test_a_picture_marks_only_what_breaks_the_variant(name):
    def marks(array):
        return figures.render(array, "dot").count(b"penwidth=2")

    kind = KINDS[name][0]
    assert marks(HeffterArray(rows(name), **kind)) == 0 < marks(HeffterArray(rows(name)))
    assert marks(HeffterArray(edited(rows(name), {(2, 1): 1}), **kind)) > 0


@pytest.mark.parametrize("name", ["solve", "cycles", "embed"])
def test_other_commands_refuse_a_variant_by_name(command, name):
    result = command(name, RECORDED / "non-zero-sum.json")
    assert result.status == 2 and "non-zero-sum" in result.err


@pytest.mark.parametrize(("name", "cause"), [("weak", "weak arrays"), ("Z5xZ5", "not cyclic")])
def test_other_kinds_of_entry_are_refused_by_name(command, name, cause):
    result = command("check", SAMPLES / f"{name}.tex")
    assert result.status == 2 and cause in result.err


def test_the_commands_take_the_options(command):
    assert command("build", 3, 3, "--fold", 3, "--relative", 3, "--modular").status == 0
    assert command("explain", 3, 3, "--fold", 2).status == 1
    assert "check it with --fold 2." in command("build", 5, 3, "--fold", 2, "-o", "h.csv").err
    assert command("convert", "h.csv", "h.tex", "--fold", 2).status == 0
    assert command("check", "h.tex").status == 0
    assert command("draw", "h.csv", "--fold", 2, "-o", "h.tikz").status == 0
    assert command("draw", 5, 4, "--fold", 2, "--rotation", "-o", "h.tikz").status == 2


@pytest.mark.parametrize("suffix", ["txt", "tex", "md", "json"])
def test_a_recorded_variant_is_an_array_where_logs_are_expected(command, suffix):
    assert command("build", 4, 3, "--fold", 4, "-o", f"h.{suffix}").status == 0
    result = command("derive", f"h.{suffix}")
    assert result.status == 2 and "4-fold" in result.err
    assert command("check", f"h.{suffix}", "--group", 7).status == 0


def test_a_valid_variant_is_not_called_invalid_by_a_comparison():
    array = heffter.build(5, 3, fold=2)
    with pytest.raises(cg.BadArgument, match="2-fold"):
        heffter.equivalent(array, array)


def test_a_signed_magic_array_takes_no_group(command):
    result = command("check", SAMPLES / "signed-magic-odd.csv", "--signed-magic", "--group", 9)
    assert result.status == 2 and "is over Z, not over Z_9" in result.err


@pytest.mark.parametrize("width", [0, 2, 4])
def test_blanks_between_spaces_are_kept_where_lines_have_two_cells(width):
    grid = [[1, 0, 5, 0, -6, 0], [0, -2, 0, -4, 6, 0], [-1, 0, 0, 4, 0, -3], [0, 2, -5, 0, 0, 3]]
    text = "\n".join(" ".join(str(x or "").rjust(width) for x in row) for row in grid)
    assert heffter.parse(text, fold=2).to_numpy().tolist() == grid
