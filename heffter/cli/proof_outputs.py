"""The files that hold a proof: a document, or a program that checks it."""

from collections.abc import Callable, Sequence

import currentgraphs as cg

from ..formats.writing import OutputKind
from .outputs import Target, send

PROOF = OutputKind("A proof", ("latex", "markdown", "python"), "markdown")
PROOF_DETAILS = "the proof as .tex or .md, or as a .py that checks it with no install."


def proof_chunks(
    proofs: Sequence["cg.Proof"], format: str, is_map_colour: bool = False
) -> list[bytes]:
    from currentgraphs.families.proofs import document

    return [document(proofs, format, is_map_colour).encode()]


def send_proofs(places: Sequence[Target], chunks_of: Callable[[str], list[bytes]]) -> None:
    """Write each format that can be made, and then raise the reason if one cannot."""
    contents, refusal = {}, None
    for format in dict.fromkeys(format for _, format in places):
        try:
            contents[format] = chunks_of(format)
        except cg.NoConstruction as error:
            refusal = error
    made = [place for place in places if place[1] in contents]
    send(made, [contents[format] for _, format in made])
    if refusal:
        raise refusal
