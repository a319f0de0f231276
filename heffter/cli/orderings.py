"""The commands that order the rows and columns: cycles and embed."""

import json
import os
from typing import Any

import click

import currentgraphs as cg
from currentgraphs.embedding.rotations import Orderings
from currentgraphs.files import write_file
from currentgraphs.messages import listed
from currentgraphs.sides import as_array

from ..array import graph_of
from ..writing import PICTURE_FORMATS, format_of
from . import arguments
from .ordering_files import orderings_record, read_orderings, rotation_system_chunks
from .outputs import wants_summary
from .sources import subject_from
from .terminal import emit, say, with_progress

_MOST_ARCS_SHOWN = 2000


def _host(graph: cg.CurrentGraph, modulus: int) -> str:
    """A relative array decomposes a complete multipartite graph."""
    return (
        f"K_{modulus}"
        if graph.relative == 1
        else f"K_({modulus // graph.relative} x {graph.relative})"
    )


def _require_fit_target(path: str, inputs: list[str]) -> None:
    name = format_of(path, fallback="text")
    if name in PICTURE_FORMATS:
        raise click.UsageError("For a picture, use `heffter draw --rotation`.")
    if name not in ("text", "json", "list"):
        raise click.UsageError(
            f"A rotation system is a dict, not {name}: use .txt, .sage or .json."
        )
    if os.path.realpath(path) in map(os.path.realpath, set(inputs) - {"-"}):
        raise click.UsageError(f"The rotation system would overwrite the input, {path}.")


def _say_lists(graph: cg.CurrentGraph, heading: str, lists: Orderings, first: int = 0) -> None:
    if graph.arc_count > _MOST_ARCS_SHOWN and wants_summary((), None):
        say(f"{heading} too many to show. Redirect the output to a file, or add --json.")
        return
    lines = (f"  {graph.label(v)}: ({', '.join(map(str, x))})" for v, x in enumerate(lists, first))
    say("\n".join([heading, *lines]))


@click.command()
@click.argument("words", nargs=-1, metavar=arguments.SIZE_OR_FILE)
@arguments.as_json
@arguments.construction
@arguments.file_options
def cycles(words: tuple[str, ...], as_json: bool, **source: Any) -> None:
    """Print the base cycles of an array's two cyclic cycle systems.

    The translates mod v = 2ms+1 of the row cycles partition the edges of K_v, and so do those
    of the column cycles.

    \b
    Examples:
      heffter cycles 7 4
      heffter cycles array.csv --json
    """
    graph = as_array(graph_of(subject_from(words, **source)))
    systems = cg.cycle_systems(graph)
    if as_json:
        say(json.dumps(vars(systems) | {"orderings": orderings_record(graph, systems.orderings)}))
        return
    rows, columns, v = systems.row_cycles, systems.column_cycles, systems.modulus
    say(f"Two cyclic cycle systems of {_host(graph, v)}. Develop each base cycle mod {v}.")
    if systems.natural_is_simple:
        say("The natural order of every row and column is simple.")
    else:
        say("The natural order is not simple, so some rows or columns are reordered.")
    _say_lists(graph, f"Base {len(rows[0])}-cycles from the rows:", rows)
    _say_lists(graph, f"Base {len(columns[0])}-cycles from the columns:", columns, len(rows))


@click.command()
@click.argument("words", nargs=-1, metavar=arguments.SIZE_OR_FILE)
@arguments.as_json
@click.option(
    "--orderings",
    metavar="FILE",
    help="Judge and use your own: a line for each row and then each column, or the JSON of --json.",
)
@click.option(
    "-o",
    "--rotation-system",
    metavar="FILE",
    help="Write the neighbours of every vertex of K_v, as a dict for Sage's set_embedding.",
)
@arguments.construction
@arguments.file_options
def embed(
    words: tuple[str, ...],
    as_json: bool,
    orderings: str | None,
    rotation_system: str | None,
    **source: Any,
) -> int:
    """Embed K_v in a surface, by compatible simple orderings.

    Any current graph will do, not only an array. `heffter draw --rotation` shows the rotation.

    \b
    Examples:
      heffter embed 5 3
      heffter embed 7 5 --json --rotation-system k71.txt
      heffter embed array.csv --orderings mine.txt
    """
    if rotation_system:
        _require_fit_target(rotation_system, [*words, orderings or ""])
    graph = graph_of(subject_from(words, **source))
    given = read_orderings(orderings) if orderings else None
    if given is not None and not (report := cg.check_orderings(graph, given)):
        record = {"simple": report.simple, "compatible": report.compatible} | vars(report)
        say(json.dumps(record) if as_json else report)
        return 1
    embedding = cg.embed(graph, given)
    if rotation_system:
        content = rotation_system_chunks(embedding, rotation_system.lower().endswith(".json"))
        if rotation_system == "-":
            emit(content)
            return 0
        write_file(rotation_system, with_progress(content, rotation_system))
    if as_json:
        record = {"simple": True, "compatible": True} | vars(embedding)
        say(json.dumps(record | {"orderings": orderings_record(graph, embedding.orderings)}))
        return 0
    faces = listed([f"{count} of size {size}" for size, count in embedding.faces.items()], 20)
    host = _host(graph, embedding.modulus)
    say(f"{host} embeds in the orientable surface of genus {embedding.genus}.")
    say(f"Faces: {faces}.")
    _say_lists(graph, "The orderings are simple and compatible:", embedding.orderings)
    if graph.arc_count <= _MOST_ARCS_SHOWN:
        say(f"Rotation at vertex 0: {' '.join(map(str, embedding.rotation))}")
    return 0
