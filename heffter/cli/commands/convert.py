"""`heffter convert`: an array or a graph in another format."""

from typing import Any

import click

from ... import checking
from ...formats.writing import ARRAY
from .. import arguments
from ..outputs import deliver, targets
from ..sources import read
from ..terminal import complain


@click.command()
@click.argument("source", type=arguments.FILE, metavar="IN")
@click.argument("target", type=arguments.FILE, metavar="[OUT]", required=False)
@arguments.outputs(ARRAY)
@arguments.file_options
@arguments.variant
def convert(
    source: str,
    target: str | None,
    outputs: tuple[str, ...],
    format: str | None,
    table: int | None,
    **reading: Any,
) -> None:
    """Write an array or graph in another format.

    Name each output with -o, or one as OUT. - is standard input or output. A faulty array is
    converted as it is, with a warning. IN is replaced only if nothing in it is lost.

    \b
    Examples:
      heffter convert drawing.graphml -o drawing.csv -o drawing.tex
      heffter convert draft.tex --table 2 -o array.sage
      heffter convert array.csv - --format latex
      heffter convert K10-K3.txt k10.graphml
    """
    paths = outputs if target is None else (target, *outputs)
    if not paths:
        raise click.UsageError("Give -o FILE, or -o - for standard output.")
    places = targets(paths, format)
    subject = read(source, table, **reading)
    deliver(subject, places)
    if not checking.is_valid(subject):
        complain("Converted as it is, though it is not valid: `heffter check` says why.")
