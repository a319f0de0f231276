"""The files that hold a proof: a document, or a program that checks it."""

from collections.abc import Sequence

import currentgraphs as cg

from ..formats.writing import OutputKind

PROOF = OutputKind("A proof", ("latex", "markdown", "python"), "markdown")
PROOF_DETAILS = "the proof as .tex or .md, or as a .py that checks it with no install."


def proof_chunks(
    proofs: Sequence["cg.Proof"], format: str, is_map_colour: bool = False
) -> list[bytes]:
    from currentgraphs.families.proofs import document

    return [document(proofs, format, is_map_colour).encode()]
