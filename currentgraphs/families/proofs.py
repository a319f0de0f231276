"""Deciding a family, and the answer."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .._support.progress import time_limited_if_given
from .._support.wording import code_block, listed, printable
from ..errors import BadArgument, Invalid, NoConstruction, OutOfTime
from ..symbolic.notation import assignment
from .claim_text import statement_of
from .deciding.blame import Blame, Repair, blame, empty_lines
from .deciding.certificates import data_of, program_for
from .deciding.decisions import Decision, by_identities
from .family import Family, instance_at
from .faults import FamilyFault, faults_of

if TYPE_CHECKING:
    from ..symbolic.markup import DocumentPart
    from .deciding.surface_decisions import SurfaceDecision

_MOST_LINES_QUOTED = 6
_VACUOUS = "the family never has a block"


@dataclass(frozen=True)
class Proof:
    """What :func:`prove` found. It is true if the claim is proved.

    Attributes
    ----------
    proved : bool or None
        None if the claim is undecided.
    statement : str
        The claim in words.
    counterexample : dict or None
        The least values at which the claim fails, such as ``{"m": 2}``, in the order in which the
        claim bounds its parameters. If there is a `reason` too, a smaller one is not ruled out.
    faults : tuple
        What is wrong with that array or surface. Each has a `message`, and the `lines` of the file
        that take part in it.
    holds_from : dict or None
        With one parameter, the value from which the claim is proved. It follows the last
        counterexample, or the last array that is too large to check.
    reason : str or None
        Why some values are not settled.
    confirmed : bool
        Whether the proof by identities holds. If so, ``to_text("python")`` gives it as a program.

    Examples
    --------
    >>> proof = prove(Family.parse('''H(n; 4), n >= 4
    ...     A[i, i] = i for i = 1..n
    ...     A[i, i+1] = -(n+i) for i = 1..n
    ...     A[i+2, i] = -(2n+i) for i = 1..n
    ...     A[i+2, i+1] = 3n-i for i = 1..n'''))
    >>> proof.proved, proof.counterexample, proof.repair.new
    (False, {'n': 4}, 'A[i+2, i+1] = 3n+i for i = 1..n')
    """

    proved: bool | None
    statement: str
    counterexample: dict[str, int] | None
    faults: tuple[FamilyFault, ...]
    holds_from: dict[str, int] | None
    reason: str | None
    confirmed: bool
    _family: Family = field(repr=False, compare=False)
    # Whether a limit kept `holds_from` from being found.
    _unsettled: bool = field(default=False, repr=False, compare=False)

    @cached_property
    def _decision(self) -> "Decision | SurfaceDecision":
        return _decided(self._family)

    def __getstate__(self) -> dict[str, Any]:
        # The arguments are made again when they are needed, so a pickle names no class of theirs.
        return {name: x for name, x in vars(self).items() if name not in ("_decision", "_blame")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if survey := state.pop("_survey", None):  # from release 0.3
            state["_family"] = survey.family
            state["confirmed"] = not isinstance(by_identities(data_of(survey.family.outline)), str)
        vars(self).update(state)

    def __bool__(self) -> bool:
        return self.proved is True

    @cached_property
    def _blame(self) -> Blame:
        family, values = self._family, self.counterexample
        with suppress(OutOfTime):
            if values is not None and family.surface:
                from .deciding.surface_blame import surface_blame

                return surface_blame(family.text, family.surface, values, self.faults)
            if values is not None:
                return blame(family, values, self.faults)
        return Blame([])

    @property
    def repair(self) -> Repair | None:
        """A change to one constant, sign or end of a range, after which the family is proved.

        It has the `line` of the file, and its `old` and `new` text. The search for it is bounded.
        """
        return self._blame.repair

    @property
    def empty_lines(self) -> list[int]:
        """The lines with a range that is empty for every value. Each is probably a slip."""
        if self._family.surface:
            from .deciding.surface_blame import empty_surface_lines

            return empty_surface_lines(self._family.surface)
        return empty_lines(self._family)

    def to_dict(self) -> dict[str, Any]:
        """What `heffter prove --json` prints."""
        names = "proved", "confirmed", "statement", "counterexample", "holds_from", "reason"
        repair = self.repair and dict(zip(("line", "old", "new"), self.repair, strict=True))
        return {name: getattr(self, name) for name in names} | {
            "faults": [{"message": x.message, "lines": list(x.lines)} for x in self.faults],
            "lines": self._blame.lines,
            "repair": repair,
            "empty_lines": self.empty_lines,
        }

    def to_text(self, format: str = "markdown") -> str:
        """The proof as a document in "markdown" or "latex", or as a program in "python"."""
        return document([self], format)

    def __str__(self) -> str:
        slips = [
            f"The range on line {x} is empty for every value: is it a slip?"
            for x in self.empty_lines
        ]
        if self.proved:
            return "\n".join([f"Proved: {self.statement}.", *slips])
        if self.counterexample is None:
            if self.reason == _VACUOUS:
                return "\n".join([f"Nothing is proved, as {self.reason}.", *slips])
            undecided = (
                f"Undecided: {self.statement}.\nNo counterexample was found, but {self.reason}."
            )
            return "\n".join([undecided, *slips])
        lines = [f"False: these formulas do not give {self.statement}.", *slips]
        if not self._blame.is_by_faults:
            lines += self._blamed_lines()
        if self.counterexample:
            kind = "A counterexample" if self.reason else "The least counterexample"
            lines.append(f"{kind} is {assignment(self.counterexample)}:")
        elif self._family.surface:
            lines.append("What goes wrong:")
        lines += [f"  {fault}" for fault in self.faults]
        if self._blame.is_by_faults:
            lines += self._blamed_lines()
        for name, value in (self.holds_from or {}).items():
            lines.append(f"The claim holds for every {name} ≥ {value} that it allows.")
        if self._unsettled:
            lines.append(
                "A limit was reached before it was settled whether it holds for large values."
            )
        return "\n".join(lines)

    def _repr_markdown_(self) -> str:
        if not self.proved or self.empty_lines:
            return code_block(str(self).splitlines())
        statement = statement_of(self._family.surface or self._family.outline, tex=True)
        return f"**Theorem.** The formulas give {statement}. This is a computer proof."

    def _blamed_lines(self) -> list[str]:
        suspects, repair, is_by_faults = self._blame
        if repair:
            return [
                f"One change to line {repair.line} mends it, and the changed family is proved:",
                f"  from  {printable(repair.old)}",
                f"  to    {printable(repair.new)}",
            ]
        if not suspects:
            return []
        source, is_one = self._family.text.splitlines(), len(suspects) == 1
        if is_by_faults:
            lines = [
                f"{'This line fills' if is_one else 'These lines fill'} cells in the most faults:"
            ]
        else:
            lines = [
                f"{'This line is' if is_one else 'These lines are'} the likeliest to be wrong:"
            ]
        for x in suspects[:_MOST_LINES_QUOTED]:
            lines.append(f"  line {x}: {printable(' '.join(source[x - 1].split()))}")
        hidden = suspects[_MOST_LINES_QUOTED:]
        return [*lines, f"  and {listed(hidden)}"] if hidden else lines


def _decided(family: Family) -> "Decision | SurfaceDecision":
    if family.surface is None:
        return Decision(family)
    from .deciding.surface_decisions import SurfaceDecision

    return SurfaceDecision(family.surface)


def surface_decisions(proofs: Sequence[Proof]) -> list["SurfaceDecision"]:
    """Return the decisions of those proofs that are about surfaces."""
    return [x._decision for x in proofs if not isinstance(x._decision, Decision)]


def document(proofs: Sequence[Proof], format: str, is_map_colour: bool = False) -> str:
    """Return the proofs as one text. If `is_map_colour`, it ends with that theorem."""
    from ..symbolic.markup import WRITERS

    require_writable_proofs(proofs, format)
    if format == "python":
        return _program(proofs, is_map_colour)
    return WRITERS[format](document_parts(proofs, is_map_colour))


def require_writable_proofs(proofs: Sequence[Proof], format: str) -> None:
    from ..symbolic.markup import WRITERS

    if format not in (formats := [*WRITERS, "python"]):
        raise BadArgument(f"A proof is written as {listed(formats, last='or')}, not {format!r}.")
    for proof in proofs:
        if not proof:
            raise (Invalid if proof.proved is False else NoConstruction)(str(proof))
        if format == "python" and not proof.confirmed:
            raise NoConstruction(
                f"There is no program that checks {proof.statement}. It is proved, but "
                f"{proof._decision.whole}. The proof can be written as LaTeX or Markdown."
            )


def _program(proofs: Sequence[Proof], is_map_colour: bool) -> str:
    if not (surfaces := [x.data for x in surface_decisions(proofs)]):
        return program_for([proof._family.outline for proof in proofs])
    from .deciding.surface_certificates import map_colour_program, surface_program

    if len(surfaces) < len(proofs):
        raise NoConstruction("One program checks arrays or surfaces. Write one for each kind.")
    return (map_colour_program if is_map_colour else surface_program)(surfaces)


def document_parts(
    proofs: Sequence[Proof], is_map_colour: bool = False
) -> Iterator["DocumentPart"]:
    from .writing.arrays import written_proof
    from .writing.surfaces import written_map_colour, written_surface_proof

    defined: set[str] = set()
    for decision in (proof._decision for proof in proofs):
        if isinstance(decision, Decision):
            yield from written_proof(decision)
        else:
            yield from written_surface_proof(decision, defined)
    if is_map_colour:
        yield from written_map_colour([x.outline for x in surface_decisions(proofs)])


def _never_has_a_block(family: Family) -> bool:
    if family.surface or family.outline.heading.size:
        return False
    blocks, empty = (
        (x for case in family.outline.cases for x in case.statements),
        empty_lines(family),
    )
    return all(any(along.line in empty for along in x.ranges) for x in blocks)


def prove(family: Family, *, time_limit: float | None = None) -> Proof:
    """Decide a family's claim for every value of its parameters.

    This is a computer proof. Only an array that fails the checker, or a surface that is traced,
    disproves a claim.

    Parameters
    ----------
    family : Family
        The claim and its formulas.
    time_limit : float, optional
        In seconds. By default there is none. If the time runs out after a counterexample is
        found, the answer has that one, which may not be the least.

    Returns
    -------
    Proof
        It is true if the claim is proved.

    Raises
    ------
    OutOfTime
        If the time runs out before the claim is decided.

    See Also
    --------
    find : Search for a family that meets a claim.
    prove_embedding : Prove that a family's arrays give embeddings.

    Examples
    --------
    >>> proof = prove(Family.parse('''H(n; 4), n >= 4
    ...     diag(1, 1, 1, 1, 1, n)
    ...     diag(1, 2, -(n+1), 1, -1, n)
    ...     diag(11, 1, -(2n+1), 1, -1, n)
    ...     diag(11, 2, 3n+1, 1, 1, n)'''))
    >>> proof.proved, proof.counterexample, proof.holds_from
    (False, {'n': 5}, {'n': 12})
    """
    if not isinstance(family, Family):
        raise BadArgument(
            f"Expected a Family, not {type(family).__name__}. Family.read reads a file, and "
            "Family.parse a string."
        )
    with time_limited_if_given(time_limit):
        proof = _proof_of(family)
        if time_limit is not None:
            proof.to_dict()  # which seeks the repair now, within the limit
    return proof


def undecided(family: Family, reason: str) -> Proof:
    """Return the undecided `Proof` of a family on which the work was stopped."""
    return Proof(None, family.statement, None, (), None, reason, False, family)


def _proof_of(family: Family) -> Proof:
    decision = _decided(family)
    failure, reason = decision.failure, decision.gap or None
    if is_vacuous := _never_has_a_block(family):
        reason = _VACUOUS
    try:
        holds_from, unsettled = decision.holds_from() if failure else (None, False)
    except OutOfTime:
        holds_from, unsettled = None, True
    if not isinstance(decision, Decision):
        faults = tuple(FamilyFault(x.message, x.lines) for x in decision.faults)
    else:
        faults = () if failure is None else tuple(faults_of(instance_at(family.outline, failure)))
    proof = Proof(
        proved=False if failure is not None else None if reason else True,
        statement=family.statement,
        counterexample=failure,
        faults=faults,
        holds_from=holds_from,
        reason=reason,
        confirmed=decision.is_confirmed and not is_vacuous,
        _family=family,
        _unsettled=unsettled,
    )
    vars(proof)["_decision"] = decision
    return proof
