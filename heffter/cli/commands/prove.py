"""`heffter prove`: a family's claim, decided for every value of its parameters."""

import json

import click

import currentgraphs as cg
from currentgraphs._support.progress import report, time_limited_if_given
from currentgraphs._support.wording import printable
from currentgraphs.errors import FailedCheck

from ...formats.inputs import place_name
from .. import arguments
from ..example_files import example_hint
from ..family_sources import family_in
from ..outputs import has_standard_output, require_room_for_json, targets
from ..proof_outputs import PROOF, PROOF_DETAILS, proof_chunks, send_proofs
from ..terminal import complain, say

_STATUSES = {True: 0, False: 1, None: 3}


@click.command()
@click.argument(
    "files", nargs=-1, type=arguments.FILE, metavar="FILE... | --catalogue | --map-colour"
)
@click.option("--catalogue", is_flag=True, help="Prove every table that `build` works from.")
@click.option(
    "--map-colour",
    "--map-color",
    "map_colour",
    is_flag=True,
    help="Prove the upper bounds of the Map Colour Theorem, for every n.",
)
@click.option("--time-limit", type=float, metavar="S", help="Give up on a proof after S seconds.")
@arguments.as_json
@arguments.outputs(PROOF, details=f"Write {PROOF_DETAILS}")
def prove(
    files: tuple[str, ...],
    catalogue: bool,
    map_colour: bool,
    time_limit: float | None,
    as_json: bool,
    outputs: tuple[str, ...],
    format: str | None,
) -> int:
    """Prove a family of arrays or of surfaces, or find its least counterexample.

    FILE has a claim, such as "H(4m+1; 3), m >= 1" or "K(12s+7), s >= 1", and then formulas, such
    as "A[i, i] = 4m+1-i for i = 1..2m". The answer is proved (exit 0), false (1) or undecided (3).
    Several files get an answer each, and the highest of their statuses.

    \b
    Examples:
      heffter prove mobius.family -o proof.tex -o check.py
      heffter prove mobius.family cylinder.family --json
      heffter prove orientable-11.family -o proof.tex
      heffter prove --map-colour -o check.py
      heffter prove --catalogue
    """
    if (given := catalogue + map_colour + bool(files)) != 1:
        only = {0: "", 2: ", not both", 3: ", not all three"}[given]
        choices = "FILE...", "--catalogue", "--map-colour"
        named = [
            x for x, is_on in zip(choices, (files, catalogue, map_colour), strict=True) if is_on
        ]
        raise click.UsageError(f"Give {' or '.join(named or choices)}{only}")
    places = targets(outputs, format, PROOF)
    require_room_for_json(as_json, places, "the proof")
    time_limited_if_given(time_limit)  # which refuses a bad limit before any file is read
    # Files come before standard output, as its reader may close it.
    answers: list[str] = []
    tell = complain if has_standard_output(places) else answers.append if places else say
    status, proofs = 0, []
    if not files:
        from currentgraphs.catalogue.map_colour import prove_map_colour
        from currentgraphs.catalogue.proof import prove_catalogue

        with time_limited_if_given(time_limit):
            result = prove_catalogue() if catalogue else prove_map_colour()
        tell(json.dumps(result.to_dict()) if as_json else str(result))
        status, proofs = _STATUSES[result.proved], result.proofs
    for file in files:
        try:
            family = family_in(file)
            report(f"Proving {place_name(file)}")
            proofs.append(proof := _answer(family, time_limit))
            found, text, record = _STATUSES[proof.proved], str(proof), proof.to_dict()
        except cg.CurrentGraphsError as error:
            if len(files) == 1 or isinstance(error, FailedCheck):
                raise
            found, text = 2, f"Unreadable: {error.cause}{example_hint(error)}"
            record = {"proved": None, "confirmed": False, "statement": None, "counterexample": None}
            record["error"] = error.cause + example_hint(error)
        if len(files) > 1:
            text = f"{printable(place_name(file))}: {text}"
            record = {"file": file, "status": found} | record
        tell(json.dumps(record) if as_json else text)
        status = max(status, found)

    def chunks_of(format: str) -> list[bytes]:
        report("Writing the proof")
        with time_limited_if_given(time_limit):
            return proof_chunks(proofs, format, map_colour)

    try:
        if status == 0:
            send_proofs(places, chunks_of)
    finally:
        for text in answers:
            say(text)
    if status and places:
        complain("No proof is written.")
    return status


def _answer(family: "cg.Family", time_limit: float | None) -> "cg.Proof":
    from currentgraphs.families.proofs import undecided

    try:
        return cg.prove(family, time_limit=time_limit)
    except cg.OutOfTime:
        return undecided(family, f"the time limit of {time_limit:g} s ran out")
