"""`heffter check`: the verdict on a file."""

import json
from typing import Any

import click

import currentgraphs as cg
from currentgraphs.io.files import blaming

from ... import checking
from ...formats.reading import Found, Options, find, pick, place_name
from .. import arguments
from ..terminal import say

_MOST_FAULTS_AMONG_TABLES = 5


@click.command()
@click.argument("file")
@arguments.as_json
@arguments.file_options
def check(
    file: str, as_json: bool, table: int | None, current: str | None, relative: int | None
) -> int:
    """Say what a file holds, or exactly what is wrong with it.

    FILE is an array as CSV, text, Markdown, LaTeX, JSON or a nested list, or a graph as GraphML;
    - is standard input. Each numeric table of a document is judged.

    \b
    Examples:
      heffter check array.csv
      heffter check draft.tex --table 2 --json
      heffter check drawing.graphml --current weight
    """
    found = find(file, Options(current, relative))
    if table is None and len(found) > 1:
        return _check_each(found, as_json)
    with blaming(place_name(file)):
        verdict = checking.check(pick(found, table).load())
    say(json.dumps(verdict.to_dict()) if as_json else verdict)
    return 0 if verdict else 1


def _check_each(found: list[Found], as_json: bool) -> int:
    status, records = 0, []
    for number, item in enumerate(found, 1):
        record: dict[str, Any] = {"table": number, "line": item.line}
        try:
            verdict = checking.check(item.load())
            record |= verdict.to_dict()
            text, status = str(verdict), max(status, 0 if verdict else 1)
            if verdict.violation_count > _MOST_FAULTS_AMONG_TABLES and not verdict.repairs:
                text = f"Invalid: {verdict.description}. For its faults, add --table {number}."
        except cg.BadFile as error:
            record |= {"valid": False, "error": str(error)}
            text, status = f"Unreadable: {error}", 2
        records.append(record)
        if not as_json:
            say(f"Table {number}, line {item.line}. {text}")
    valid = sum(record["valid"] for record in records)
    summary = f"{valid} of {len(records)} numeric tables are Heffter arrays."
    say(json.dumps({"valid": status == 0, "tables": records}) if as_json else summary)
    return status
