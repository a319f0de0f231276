"""`heffter embed FAMILY`: Theorem 1.1 for every value of a family of arrays."""

import json
from collections.abc import Sequence

import currentgraphs as cg
from currentgraphs._support.progress import report
from currentgraphs.errors import FailedCheck

from .outputs import Target, has_standard_output, require_room_for_json
from .proof_outputs import send_proofs
from .terminal import complain, say


def embed_family(family: "cg.Family", as_json: bool, places: Sequence[Target]) -> int:
    """Print the theorem, write its proof, and return the exit status."""
    require_room_for_json(as_json, places, "the proof")
    report("Proving Theorem 1.1")
    try:
        proof = cg.prove_embedding(family)
    except (cg.Impossible, cg.Invalid, cg.NoConstruction) as error:
        if not as_json or isinstance(error, FailedCheck):
            raise
        is_open = isinstance(error, cg.NoConstruction)
        say(json.dumps({"proved": None if is_open else False, "reason": str(error)}))
        return 3 if is_open else 1
    tell = complain if has_standard_output(places) else say
    try:
        send_proofs(places, lambda format: [proof.to_text(format).encode()])
    finally:
        # Files come before standard output, as its reader may close it.
        tell(json.dumps(proof.to_dict()) if as_json else str(proof))
    return 0
