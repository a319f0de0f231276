"""`heffter draw`: a picture of a graph or an array."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import click

import currentgraphs as cg
from currentgraphs.arrays.existence import Request
from currentgraphs.errors import NeedsValues
from figures.drawing import renderings
from figures.options import LAYOUTS, FigureOptions
from figures.scene import FONTS
from figures.styles import STYLES, require_drawable_size

from ...array import to_graph
from ...formats.writing import DRAWN_FORMATS, OutputKind
from .. import arguments, complete_graphs
from ..embedding_sources import embedded_size
from ..ordering_files import read_orderings
from ..outputs import Target, require_room, send, targets
from ..sources import is_size, refuse_unused, subject_from
from ..terminal import each_note_once

_PICTURE = OutputKind("A picture", DRAWN_FORMATS, "svg")
_PICTURE_OPTIONS = [x.name for x in fields(FigureOptions) if x.name != "embedding"]
_NOT_FOR_A_FAMILY = "relative", "group", "current", "infer_twists"


@click.command()
@arguments.size_or_file
@arguments.outputs(
    _PICTURE, details="A .svg, .pdf, .png, .tikz or standalone .tex; .dot for graph.", required=True
)
@click.option(
    "--style",
    metavar="STYLE",
    shell_complete=arguments.completing(STYLES),
    help="ladder, ring, graph or grid. By default, one that fits.",
)
@click.option(
    "--layout",
    metavar="ENGINE",
    shell_complete=arguments.completing(LAYOUTS),
    help="For graph: neato, circo, fdp, dot, twopi, or given for the file's own positions.",
)
@click.option("--width", type=float, metavar="INCHES", help="The printed width.")
@click.option("--rungs-per-strip", type=click.IntRange(min=1), metavar="N", help="For ladder.")
@click.option("--vertex-labels/--no-vertex-labels", default=True, help="Name the vertices.")
@click.option("--title", metavar="TEXT", help="A line above the picture.")
@click.option("--rotation", is_flag=True, help="Show the rotation that `heffter embed` finds.")
@click.option(
    "--orderings", type=arguments.FILE, metavar="FILE", help="Show the rotation of these orderings."
)
@click.option("--circuits", is_flag=True, help="Trace each circuit as a thin line.")
@click.option("--page", type=click.IntRange(min=1), metavar="N", help="One page of a tall family.")
@click.option(
    "--highlight",
    metavar="WHAT",
    multiple=True,
    help="Stress transversal, a vertex such as r3, or currents such as 5,7..9. Up to four times.",
)
@click.option("--faults/--no-faults", default=True, help="Mark what makes the graph invalid.")
@click.option("--monochrome", is_flag=True, help="Use no colour.")
@click.option("--font", type=click.Choice(FONTS), default="serif", help="sans suits slides.")
@complete_graphs.non_orientable
@arguments.construction
@arguments.file_options
@arguments.variant
def draw(
    words: tuple[str, ...],
    outputs: tuple[str, ...],
    style: str | None,
    rotation: bool,
    orderings: str | None,
    non_orientable: bool,
    format: str | None,
    **source: Any,
) -> None:
    """Draw a current graph or an array, marking any faults.

    A family of ladders is drawn for every value, with a ladder for each case. Any other needs --at.

    \b
    Examples:
      heffter draw 13 3 -o ladder.pdf -o ladder.tikz
      heffter draw 13 3 --highlight transversal --font sans -o slide.pdf
      heffter draw 5 3 --style ring --rotation -o ring.svg
      heffter draw 28 13 --style grid --width 5 -o grid.png
      heffter draw array.csv -o array.svg
      heffter draw mobius.family -o general.pdf -o general.tikz
      heffter draw orientable-10.family --at s=5 -o one.pdf
      heffter draw K10-K3.txt --circuits -o k10.tex
      heffter draw K19 -o k19.pdf
    """
    places = targets(outputs, format, _PICTURE)
    picture = {name: source.pop(name) for name in _PICTURE_OPTIONS}
    picture |= {"style": style, "highlight": list(picture["highlight"])}
    layout, circuits = picture["layout"], picture["circuits"]
    if source["variant"] and (rotation or orderings or circuits):
        raise click.UsageError(f"A {source['variant']} array is not embedded, so has no rotation.")

    def vet(size: Request) -> None:
        # Only a ladder shows a rotation at more than the size of the graph style.
        fitting = "ladder" if (size.s, size.t) == (3, 3) and not (layout or circuits) else "graph"
        require_room(size, places, **picture)
        if rotation or orderings:
            require_drawable_size(size, style or fitting, FigureOptions(), "")

    embedding = None
    if n := complete_graphs.complete_order(words, non_orientable, orderings=orderings, **source):
        graph = complete_graphs.complete_current_graph(n, not non_orientable)
    elif (rotation or circuits) and not orderings and is_size(words):
        graph, embedding = embedded_size(words, vet, **source)
    else:
        try:
            graph = to_graph(subject_from(words, vet, names_variants=picture["faults"], **source))
        except NeedsValues as error:
            if rotation or orderings or not isinstance(family := error.family, cg.Family):
                raise
            refuse_unused(
                {name: source[name] for name in _NOT_FOR_A_FAMILY}, "a FILE that is no family"
            )
            _send_pictures(family, places, **picture)
            return
        if orderings or ((rotation or circuits) and graph.rotation is None):
            embedding = cg.embed(graph, read_orderings(orderings) if orderings else None)
    _send_pictures(graph, places, embedding=embedding, **picture)


def _send_pictures(
    subject: cg.CurrentGraph | cg.Family,
    places: Sequence[Target],
    style: str | None,
    **picture: Any,
) -> None:
    """Draw every picture before writing any, so that a refusal touches no file."""
    formats = [format for _, format in places]
    with each_note_once():
        contents = renderings(subject, formats, style, FigureOptions(**picture), explain_grid=True)
    send(places, [[content] for content in contents])
