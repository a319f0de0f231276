"""The commands that take a user's file as it is: check, convert and draw."""

import json
from typing import Any

import click

import currentgraphs as cg
from currentgraphs.files import blaming

from .. import checking
from ..array import graph_of
from ..reading import Found, Options, find, pick, place_name, read_subject
from ..writing import PICTURE_FORMATS
from . import arguments
from .ordering_files import read_orderings
from .outputs import deliver, targets
from .terminal import complain, say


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


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@arguments.format_name
@arguments.file_options
def convert(
    source: str,
    target: str,
    format: str | None,
    table: int | None,
    current: str | None,
    relative: int | None,
) -> None:
    """Write an array or graph in another format.

    OUT ends in .csv, .tsv, .txt, .tex, .md, .json, .gap, .sage or .graphml; - is standard input
    or output. A faulty array is converted as it is, with a warning.

    \b
    Examples:
      heffter convert drawing.graphml array.csv
      heffter convert draft.tex array.sage --table 2
      heffter convert array.csv - --format latex
    """
    places = targets([target], format)
    subject = read_subject(source, table, Options(current, relative))
    deliver(subject, places)
    if not checking.check(subject):
        complain("Converted as it is, though it is not valid: `heffter check` says why.")


@click.command()
@click.argument("words", nargs=-1, metavar=arguments.SIZE_OR_FILE)
@click.option(
    "-o",
    "--output",
    "outputs",
    metavar="FILE",
    multiple=True,
    required=True,
    help="A .svg, .pdf or .png; .tikz for ladder and ring; .dot for graph. May be repeated.",
)
@click.option(
    "--style", metavar="STYLE", help="ladder, ring, graph or grid. By default, one that fits."
)
@click.option("--layout", metavar="ENGINE", help="For graph: neato, circo, fdp, dot or twopi.")
@click.option("--width", type=float, metavar="INCHES", help="The printed width.")
@click.option("--rungs-per-strip", type=click.IntRange(min=1), metavar="N", help="For ladder.")
@click.option("--vertex-labels/--no-vertex-labels", default=True, help="Name the vertices.")
@click.option("--title", metavar="TEXT", help="A line above the picture.")
@click.option("--rotation", is_flag=True, help="Show the rotation that `heffter embed` finds.")
@click.option("--orderings", metavar="FILE", help="Show the rotation of these orderings.")
@click.option("--format", type=click.Choice(PICTURE_FORMATS), help="Where a suffix does not say.")
@arguments.construction
@arguments.file_options
def draw(
    words: tuple[str, ...],
    outputs: tuple[str, ...],
    style: str | None,
    layout: str | None,
    width: float | None,
    rungs_per_strip: int | None,
    vertex_labels: bool,
    title: str | None,
    rotation: bool,
    orderings: str | None,
    format: str | None,
    **source: Any,
) -> None:
    """Draw a current graph or an array, marking any faults.

    \b
    Examples:
      heffter draw 13 3 -o ladder.pdf -o ladder.tikz
      heffter draw 5 3 --style ring --rotation -o ring.svg
      heffter draw 28 13 --style grid --width 5 -o grid.png
      heffter draw array.csv -o array.svg
    """
    places = targets(outputs, format, default="svg")
    for path, name in places:
        if name not in PICTURE_FORMATS:
            raise click.UsageError(f"{path} is not a picture; `heffter convert` writes {name}.")
    graph = graph_of(arguments.subject_from(words, **source))
    embedding = None
    if rotation or orderings:
        embedding = cg.embed(graph, read_orderings(orderings) if orderings else None)
    deliver(
        graph,
        places,
        style=style,
        layout=layout,
        width=width,
        rungs_per_strip=rungs_per_strip,
        vertex_labels=vertex_labels,
        title=title,
        embedding=embedding,
    )
