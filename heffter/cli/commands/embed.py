"""`heffter embed`: K_v in a surface."""

import json
from typing import Any

import click

import currentgraphs as cg
from currentgraphs.arrays.existence import Request
from currentgraphs.embedding.darts import require_embeddable
from currentgraphs.embedding.derived import with_rotation
from currentgraphs.embedding.description import faces_text, least_genus_lines
from currentgraphs.embedding.development import require_writable
from currentgraphs.errors import NeedsValues
from currentgraphs.kirchhoff import group_order

from ...array import to_graph
from .. import arguments, complete_graphs, surface_outputs
from ..embedding_sources import embedded_size
from ..family_embeddings import embed_family
from ..ordering_files import ORDERINGS_HEADING, orderings_record, read_orderings
from ..ordering_text import MOST_ARCS_SHOWN, host_name, say_lists
from ..outputs import targets
from ..proof_outputs import PROOF
from ..sources import is_size, refuse_unused, subject_from
from ..terminal import say


@click.command()
@arguments.size_or_file
@arguments.as_json
@click.option(
    "--orderings",
    type=arguments.FILE,
    metavar="FILE",
    help="Judge and use your own: a line for each row and then each column, or what embed prints.",
)
@click.option(
    "--natural",
    is_flag=True,
    help="Keep each line in its own order or the reverse, and print the directions.",
)
@complete_graphs.non_orientable
@surface_outputs.options
@arguments.construction
@arguments.file_options
def embed(
    words: tuple[str, ...],
    as_json: bool,
    orderings: str | None,
    natural: bool,
    non_orientable: bool,
    outputs: tuple[str, ...],
    format: str | None,
    **source: Any,
) -> int:
    """Embed K_v in a surface, by compatible simple orderings; or any K_n with the least genus.

    Any graph that obeys Kirchhoff's law will do. `heffter draw --rotation` shows the rotation.
    K19, K_19 or K(19) takes its embedding from the tables of the Map Colour Theorem.
    For a family of arrays with no --at, the embedding is proved for every value, and -o writes
    the proof as .tex or .md, or as a .py that checks it.

    \b
    Examples:
      heffter embed K23 -o k23.faces -o k23.table
      heffter embed K1007 --non-orientable
      heffter embed 5 3
      heffter embed array.csv --natural
      heffter embed 7 5 --json --rotation-system k71.txt
      heffter embed 5 3 --orderings mine.txt
      heffter embed 5 3 -o k31.logs -o k31.graphml -o k31.pc
      heffter embed mobius.family -o proof.tex -o check.py
    """
    if natural and orderings:
        raise click.UsageError("Give --natural or --orderings, not both.")
    for_arrays = {"orderings": orderings, "natural": natural} | source
    n, graph = complete_graphs.complete_order(words, non_orientable, **for_arrays), None
    # Which outputs suit a file depends on whether it is a whole family.
    if not (n or is_size(words)):
        try:
            graph = to_graph(subject_from(words, lambda _: None, **source))
        except NeedsValues as error:
            if not isinstance(family := error.family, cg.Family) or family.surface:
                raise
            refuse_unused(for_arrays | {"modular": False}, "one array, not a whole family")
            return embed_family(family, as_json, targets(outputs, format, PROOF))
    places = targets(outputs, format, surface_outputs.SURFACE)
    if n:
        return complete_graphs.embed_complete(n, not non_orientable, as_json, places)

    def vet(size: Request) -> None:
        require_embeddable(size.arcs)
        if surface_outputs.has_rotation_system(places):
            require_writable(size.order)

    if is_size(words) and not orderings:
        graph, embedding = embedded_size(words, vet, natural, **source)
    else:
        graph = to_graph(subject_from(words, vet, **source)) if graph is None else graph
        if surface_outputs.has_rotation_system(places):
            require_writable(group_order(graph.arc_count, graph.relative))
        given = read_orderings(orderings) if orderings else None
        if given is not None and not (report := cg.check_orderings(graph, given)):
            record = {"simple": report.simple, "compatible": report.compatible} | vars(report)
            say(json.dumps(record) if as_json else report)
            return 1
        embedding = cg.embed(graph, given, natural=natural)
    if surface_outputs.deliver_surface(embedding, lambda: with_rotation(graph, embedding), places):
        _say_embedding(graph, embedding, as_json)
    return 0


def _say_embedding(graph: cg.CurrentGraph, embedding: cg.Embedding, as_json: bool) -> None:
    directions = orderings_record(graph, embedding.directions) if embedding.directions else {}
    if as_json:
        record = {"simple": True, "compatible": True} | vars(embedding)
        record |= {
            "orderings": orderings_record(graph, embedding.orderings),
            "directions": directions,
        }
        say(json.dumps({name: x for name, x in record.items() if x != {}}))
        return
    host = host_name(graph, embedding.modulus)
    say(f"{host} embeds in the orientable surface of genus {embedding.genus}.")
    say(f"Faces: {faces_text(embedding.faces)}.")
    for line in least_genus_lines(embedding.faces, embedding.genus):
        say(line)
    for lines, signs in directions.items():
        say(f"Directions of the {lines}: {signs}")
    say_lists(graph, ORDERINGS_HEADING, embedding.orderings)
    if graph.arc_count <= MOST_ARCS_SHOWN:
        say(f"Rotation at vertex 0: {' '.join(map(str, embedding.rotation))}")
