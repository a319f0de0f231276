import json

import numpy as np

import heffter
from tests.support import DATA, OTHER, SAME


def test_check_in_json(command):
    result = command("check", OTHER / "one-sign-wrong.csv", "--json")
    verdict = json.loads(result.out)
    assert result.status == 1
    assert [verdict[x] for x in ("valid", "integer", "modulus", *"mnst")] == [
        False,
        False,
        31,
        5,
        5,
        3,
        3,
    ]
    assert verdict["violations"][0] == {
        "kind": "sum",
        "message": "row 2 sums to -28",
        "value": -28,
        "row": 2,
    }


def test_a_broken_table_is_reported_among_the_others(command, saved):
    table = (SAME / "tabular.tex").read_text()
    result = command("check", saved(table.replace("12", "l2") + table, "draft.tex"))
    assert result.status == 2
    assert (
        "Table 1, line 3. Unreadable: line 5" in result.out
        and "Table 2, line 12. Valid" in result.out
    )


def test_what_is_inferred_goes_to_standard_error(command):
    result = command("convert", SAME / "igraph-style.graphml", "-", "--format", "csv")
    assert result.out == (SAME / "clean.csv").read_text() and "'weight'" in result.err


def test_several_files_get_a_line_each_and_the_worst_status(command):
    files = [SAME / "clean.csv", OTHER / "one-sign-wrong.csv", "none.csv", SAME / "pandas.csv"]
    result = command("check", *files)
    words = [line.split(": ")[1] for line in result.out.splitlines()]
    assert (result.status, words) == (2, ["Valid", "Invalid", "Unreadable", "Valid"])
    assert result.err.startswith(f"{files[3]}: The first row")
    records = list(map(json.loads, command("check", *files[:2], "--json").out.splitlines()))
    assert [(x["status"], x["valid"]) for x in records] == [(0, True), (1, False)]


def test_an_entry_out_of_range_is_named(command):
    result = command("check", DATA / "unsafe" / "extra-digit.csv")
    assert (result.status, result.out) == (0, "Valid: modular H(4;4) mod 33\n")
    assert "-110 at r4, c3 counts as -11" in result.err and "in the integers" in result.err


def test_an_array_set(command, saved):
    text = (DATA / "unsafe" / "array-set.tex").read_text()
    result = command("check", saved(text))
    assert result.status == 0 and "form a Heffter array set" in result.out
    assert command("check", saved(text.replace("29 & -30", "30 & -31"))).status == 1
    tables = [heffter.parse(text, table=number).to_csv() for number in (1, 2)]
    assert "array set" in command("check", saved("First\n{}\nSecond\n{}".format(*tables))).out
    assert "array set" in command("check", saved("\n".join(tables))).err


def test_where_most_lines_fail_the_first_rows_are_shown(command, saved):
    assert command("check", saved("5,,7\n1,20,3\n9,9,9\n4,4,4")).out.endswith(
        "It starts:\n   5  .  7\n   1 20  3\n   9  9  9\n"
    )
    assert "It starts" not in command("check", OTHER / "one-sign-wrong.csv").out


def test_a_set_whose_tables_are_each_valid_mod_v(command, saved):
    grid = heffter.build(4, 4).to_numpy()
    text = "".join(heffter.HeffterArray(x).to_latex() for x in (grid, grid + 16 * np.sign(grid)))
    assert "array set" in command("check", saved(text)).out


def test_other_commands_hint_at_the_subgroup_too(command):
    command("build", 4, 3, "--relative", 3, "-o", "a.csv")
    assert all("--relative 3" in command(name, "a.csv").err for name in ("cycles", "solve"))
