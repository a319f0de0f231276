"""`heffter check`: the verdict on some files."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

import click

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.progress import report
from currentgraphs._support.wording import noting_of, printable
from currentgraphs.graph import vertex_sums
from currentgraphs.io.files import blaming
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.io.positions import PartLine

from ...array import HeffterArray, Subject, to_graph
from ...array_sets import array_set_description
from ...checking import judge, judge_found
from ...formats.inputs import place_name
from ...formats.reading import find, pick
from ...requirements import Requirements, no_triangulation, sign_faults
from ...verdict import Verdict, headline_of
from .. import arguments
from ..example_files import example_hint
from ..terminal import say

_MOST_FAULTS_AMONG_TABLES = 5


@dataclass(frozen=True)
class _FileAnswer:
    """The answer for one file: in full, in one line, and as data."""

    status: int
    text: str
    line: str
    record: dict[str, Any]


@click.command()
@click.argument("files", nargs=-1, type=arguments.FILE, required=True, metavar="FILE...")
@arguments.as_json
@click.option("--integer", is_flag=True, help="Require that the sums are zero in the integers.")
@arguments.modular
@click.option(
    "--globally-simple", is_flag=True, help="Require that each line is simple as it stands."
)
@click.option("--shiftable", is_flag=True, help="Require that the signs of each line balance.")
@click.option(
    "--triangulation", is_flag=True, help="Require that every derived face is a triangle."
)
@arguments.file_options
@arguments.variant
def check(
    files: tuple[str, ...],
    as_json: bool,
    integer: bool,
    modular: bool,
    globally_simple: bool,
    shiftable: bool,
    triangulation: bool,
    table: int | None,
    **reading: Any,
) -> int:
    """Say what a file holds, or exactly what is wrong with it.

    FILE is an array as CSV, text, Markdown, LaTeX, JSON, a nested list, a workbook or .npy; a
    graph as GraphML, GML, GEXF, DOT or a list of edges; or logs or a rotation table. - is standard
    input. Each numeric table of a document is judged. Several files get a line each, and the worst
    status.

    \b
    Examples:
      heffter check array.csv
      heffter check draft.tex --table 2 --json
      heffter check K10-K3.txt --triangulation
      heffter check drawing.graphml --current weight
      heffter check array.csv drawing.graphml K10-K3.txt
    """
    if integer and modular:
        raise click.UsageError("Give --integer or --modular, not both.")
    options = ReadOptions(**reading)
    required = Requirements(globally_simple, shiftable, triangulation, integer, modular)
    if len(files) == 1:
        answer = _answer(files[0], table, options, required)
        say(json.dumps(answer.record) if as_json else answer.text)
        return answer.status
    worst = 0
    for file in files:
        try:
            with noting_of(place_name(file)):
                answer = _answer(file, table, options, required)
        except cg.CurrentGraphsError as error:
            is_at_the_file = error.place == printable(place_name(file))
            cause = error.cause if is_at_the_file else str(error)
            answer = _unreadable(cause + example_hint(error))
        worst = max(worst, answer.status)
        record = {"file": file, "status": answer.status} | answer.record
        say(json.dumps(record) if as_json else f"{printable(place_name(file))}: {answer.line}")
    return worst


def _answer(
    file: str, table: int | None, options: ReadOptions, required: Requirements
) -> _FileAnswer:
    report(f"Checking {place_name(file)}")
    found = find(file, options)
    if table is None and len(found) > 1:
        return _of_tables(found, required)
    with blaming(place_name(file)):
        return _of_verdict(judge_found(pick(found, table), required))


def _of_verdict(verdict: Verdict) -> _FileAnswer:
    line = headline_of(verdict)
    if verdict.violations and not verdict.is_another_variant:
        more = verdict.violation_count - 1
        line += f": {verdict.violations[0].message}" + (f", and {more:,} more" if more else "")
    return _FileAnswer(0 if verdict else 1, str(verdict), line, verdict.to_dict())


def _unreadable(cause: str) -> _FileAnswer:
    text = f"Unreadable: {cause}"
    return _FileAnswer(2, text, text, {"valid": False, "error": cause})


def _of_tables(found: Sequence[Found[Subject]], required: Requirements) -> _FileAnswer:
    lines, records, status = [], [], 0
    subjects: list[Subject] = []

    def load(item: Found[Subject]) -> Subject:
        subjects.append(item.load())
        return subjects[-1]

    for number, item in enumerate(found, 1):
        try:
            with noting_of(f"Table {number}"):
                verdict = judge(partial(load, item), required)
            answer = _of_verdict(verdict)
            text = answer.text
            is_long = verdict.violation_count > _MOST_FAULTS_AMONG_TABLES
            if is_long and not (verdict.repairs or verdict.is_another_variant):
                text = f"{headline_of(verdict)}. For its faults, add {option('table', number)}."
        except cg.BadFile as error:
            answer = _unreadable(str(error))
            text = answer.text
        place: dict[str, Any] = {"table": number, "line": item.line}
        if isinstance(item.line, PartLine):
            place |= {"line": item.line.number} | (
                {"part": item.line.part} if item.line.part else {}
            )
        status = max(status, answer.status)
        records.append(place | answer.record)
        lines.append(f"Table {number}, line {item.line}. {text}")
    if (
        len(subjects) == len(found)
        and status < 2
        and (description := array_set_description(subjects))
    ):
        answer = _of_array_set(subjects, description, required)
        return replace(answer, record=answer.record | {"tables": records})
    valid = sum(record["valid"] for record in records)
    summary = f"{valid} of {len(records)} numeric tables are Heffter arrays"
    if not all(isinstance(subject, HeffterArray) for subject in subjects):
        summary = f"{valid} of {len(records)} graphs are valid"
    summary += "." if required == Requirements() else ", with all that is required."
    return _FileAnswer(
        status, "\n".join([*lines, summary]), summary, {"valid": status == 0, "tables": records}
    )


def _of_array_set(arrays: list[Subject], description: str, required: Requirements) -> _FileAnswer:
    if required.globally_simple:
        raise cg.BadArgument(f"{option('globally_simple')} is for one array, not an array set.")
    faults = [no_triangulation(None).message] if required.triangulation else []
    for number, array in enumerate(arrays if required.shiftable else (), 1):
        faults += [
            f"in table {number}, {x.message}" for x in islice(sign_faults(to_graph(array)), 1)
        ]
    for number, array in enumerate(arrays if required.integer else (), 1):
        if vertex_sums(to_graph(array)).any():
            faults.append(f"in table {number}, a sum is not zero in the integers")
    if required.shiftable and not faults:
        description += ". Each is shiftable"
    text = f"Invalid: {description}; but {faults[0]}" if faults else f"Valid: {description}"
    record = {"valid": not faults, "array_set": description} | (
        {"faults": faults} if faults else {}
    )
    return _FileAnswer(int(bool(faults)), text, text, record)
