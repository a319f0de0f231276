"""`heffter derive`: the surface of any rotated current graph."""

import json
from dataclasses import asdict
from typing import Any

import click

import currentgraphs as cg
from currentgraphs._support.wording import counted
from currentgraphs.embedding.description import excess_lines, surface_lines, trade_lines
from currentgraphs.errors import Contradiction
from currentgraphs.io.found import ReadOptions
from currentgraphs.io.logs.writer import log_line

from ...formats.reading import read_surface
from .. import arguments, surface_outputs
from ..ordering_text import MOST_ARCS_SHOWN
from ..outputs import targets, wants_summary
from ..terminal import complain, say


@click.command()
@click.argument("file", type=arguments.FILE)
@arguments.as_json
@arguments.file_options
@surface_outputs.options
def derive(
    file: str,
    as_json: bool,
    table: int | None,
    outputs: tuple[str, ...],
    format: str | None,
    **reading: Any,
) -> int:
    """Derive the surface of a current graph, with vortices and twists, and of any index.

    FILE holds logs, a line for each circuit with letters for vortices and stars for twists; or a
    rotation table, a line for each vertex; or a list of faces; or GraphML with a rotation; or a
    family of current graphs, whose trade is included and whose claim is checked.

    \b
    Examples:
      heffter derive K10-K3.txt
      heffter derive K10-K3.txt --json --rotation-system k10.pc
      heffter derive K10-K3.txt -o k10.faces
      heffter derive orientable-11.family --at s=4 -o k59.json
    """
    places = targets(outputs, format, surface_outputs.SURFACE)
    try:
        found, faults = read_surface(file, table, ReadOptions(**reading, expects_logs=True))
    except Contradiction as error:
        if not as_json:
            raise
        say(json.dumps({"valid": False, "faults": error.faults}))
        return 1
    if surface_outputs.deliver_surface(found, lambda: found.graph, places):
        verdict = {"valid": False, "faults": faults} if faults else {}
        say(json.dumps(_record(found) | verdict) if as_json else "\n".join(_lines(found)))
    for fault in faults:
        complain(f"The surface is not what its family claims: {fault}.")
    return 1 if faults else 0


def _record(found: cg.Derivation) -> dict[str, Any]:
    names = "index vertices edges faces genus name modulus components is_simple is_triangulation"
    names += " orientable euler_characteristic"
    label = found.graph.label
    return {
        "valid": True,
        **{name: getattr(found, name) for name in names.split()},
        "logs": found.logs,
        "excesses": [
            asdict(x) | {"vertex": label(x.vertex), "face_size": x.face_size}
            for x in found.excesses
        ],
        "longer_faces": list(map(label, found.longer_faces)),
    }


def _lines(found: cg.Derivation) -> list[str]:
    arcs = found.graph.arc_count
    lines = [
        f"A current graph of index {found.index} over Z_{found.modulus}, "
        f"with {counted(arcs, 'arc')}."
    ]
    if arcs > MOST_ARCS_SHOWN and wants_summary((), None):
        lines.append("The logs are too long to show. Redirect the output to a file, or add --json.")
    else:
        lines += [f"  {log_line(number, log)}" for number, log in enumerate(found.logs)]
    return lines + excess_lines(found) + trade_lines(found) + surface_lines(found)
