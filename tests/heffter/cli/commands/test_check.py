import json

from tests.support import OTHER, SAME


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
