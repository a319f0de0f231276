"""`heffter embed`: K_v in a surface."""

import json
import os
from typing import Any

import click

import currentgraphs as cg
from currentgraphs._support.wording import listed
from currentgraphs.embedding.rotations import require_embeddable
from currentgraphs.io.files import write_file

from ...array import graph_of
from ...formats.writing import PICTURE_FORMATS, format_of
from .. import arguments
from ..ordering_files import orderings_record, read_orderings, rotation_system_chunks
from ..ordering_text import MOST_ARCS_SHOWN, host_name, say_lists
from ..sources import subject_from
from ..terminal import emit, say, with_progress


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
    graph = graph_of(subject_from(words, lambda size: require_embeddable(size.arcs), **source))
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
    host = host_name(graph, embedding.modulus)
    say(f"{host} embeds in the orientable surface of genus {embedding.genus}.")
    say(f"Faces: {faces}.")
    say_lists(graph, "The orderings are simple and compatible:", embedding.orderings)
    if graph.arc_count <= MOST_ARCS_SHOWN:
        say(f"Rotation at vertex 0: {' '.join(map(str, embedding.rotation))}")
    return 0
