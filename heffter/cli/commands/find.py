"""`heffter find`: a proved family, from its claim alone."""

import json
from collections.abc import Sequence
from functools import partial
from typing import Any

import click

import currentgraphs as cg

from ...formats.writing import OutputKind
from .. import arguments
from ..outputs import Target, require_room_for_json, send, targets
from ..proof_outputs import PROOF, PROOF_DETAILS, proof_chunks, send_proofs
from ..status import showing_time_limit
from ..terminal import complain, say

_FAMILY_OR_PROOF = OutputKind("A family or its proof", ("family", *PROOF.formats), "family")
# Every answer in JSON has these keys.
_UNKNOWN: dict[str, Any] = dict.fromkeys(
    [
        "found",
        "statement",
        "family",
        "confirmed",
        "impossible",
        "suggestion",
        "classes_found",
        "classes_missing",
    ]
)


@click.command()
@click.argument("claim")
@arguments.seed
@arguments.time_limit
@arguments.as_json
@arguments.outputs(_FAMILY_OR_PROOF, details=f"Write the family as .family, or {PROOF_DETAILS}")
def find(
    claim: str,
    seed: int,
    time_limit: float,
    as_json: bool,
    outputs: tuple[str, ...],
    format: str | None,
) -> None:
    """Find formulas for every array of a claim, and prove them.

    CLAIM is the first line of a family file, in quotes: a square with a constant k, and any of
    "relative J", "modular", "shiftable" and "globally simple". The answer is found (exit 0),
    impossible for some n (1) or out of time (3). The family is printed unless it is saved.

    \b
    Examples:
      heffter find "H(4m+1; 3), m >= 1"
      heffter find "H(n;5), relative 5, n >= 8, n = 0 mod 4" -o five.family -o proof.tex
      heffter find "H(n;3), relative 6, n >= 3, n = 3 mod 4" --seed 1 --json
    """
    from currentgraphs.finder.finding import Unfinished, proved_family
    from currentgraphs.finder.refusals import ImpossibleSize

    places = targets(outputs, format, _FAMILY_OR_PROOF)
    require_room_for_json(as_json, places, "the family or its proof")

    def answer(**known: object) -> None:
        if as_json:
            say(json.dumps(_UNKNOWN | known))

    try:
        with showing_time_limit(time_limit):
            family, proof = proved_family(claim, seed, time_limit)
    except ImpossibleSize as error:
        answer(found=False, impossible=error.values, suggestion=error.suggestion)
        raise
    except Unfinished as error:
        found, missing = (
            [{"residue": residue, "modulus": modulus} for residue, modulus in classes]
            for classes in (error.found, error.missing)
        )
        answer(classes_found=found, classes_missing=missing)
        raise
    except cg.NoConstruction:
        answer()
        raise
    complain(str(proof))
    text = family.to_text()
    files = [place for place in places if place[0] != "-"]
    printed = [format for path, format in places if path == "-"]
    may_print = not (as_json or printed)
    if may_print and all(format != "family" for _, format in files):
        printed = ["family"]
    try:
        _save_family(text, files, may_print)
        send_proofs([x for x in files if x[1] != "family"], partial(proof_chunks, [proof]))
    finally:
        # Standard output comes after the files, as its reader may close it.
        answer(found=True, statement=proof.statement, family=text, confirmed=proof.confirmed)
        for name in printed:
            send(
                [("-", name)],
                [[text.encode()] if name == "family" else proof_chunks([proof], name)],
            )


def _save_family(text: str, places: Sequence[Target], may_print: bool) -> None:
    """Save the family. If that fails, print it if allowed, so that a long search is not lost."""
    own = [place for place in places if place[1] == "family"]
    try:
        send(own, [[text.encode()]] * len(own))
    except cg.BadFile as error:
        if not may_print:
            raise
        say(text.rstrip())
        raise cg.BadFile(f"{error} The family is printed instead.") from None
