"""Deciding a family, and the answer."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .._support.wording import code_block, listed, printable
from ..errors import BadArgument, Invalid, NoConstruction
from ..symbolic.notation import assignment
from .claim_text import statement_of
from .deciding.blame import Blame, Repair, blame, empty_lines
from .deciding.certificates import data_of, program_for
from .deciding.decisions import Decision, by_identities
from .family import Family, instance_at
from .faults import FamilyFault, faults_of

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
        What is wrong with that array. Each has a `message`, and the `lines` of the file that fill
        its cells.
    holds_from : dict or None
        With one parameter, the value past the last counterexample, or past the last array that is
        too large to check.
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
    def _decision(self) -> Decision:
        return Decision(self._family)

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
        if self.counterexample is None:
            return Blame([])
        return blame(self._family, self.counterexample, self.faults)

    @property
    def repair(self) -> Repair | None:
        """A change to one constant, sign or end of a range, after which the family is proved.

        It has the `line` of the file, and its `old` and `new` text. The search for it is bounded.
        """
        return self._blame.repair

    @property
    def empty_lines(self) -> list[int]:
        """The lines with a range that is empty for every value. Each is probably a slip."""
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
        statement = statement_of(self._family.outline, tex=True)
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


def document(proofs: Sequence[Proof], format: str) -> str:
    from ..symbolic.markup import WRITERS
    from .writing.arrays import written_proof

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
    if format == "python":
        return program_for([proof._family.outline for proof in proofs])
    return WRITERS[format](block for proof in proofs for block in written_proof(proof._decision))


def _never_has_a_block(family: Family) -> bool:
    if family.outline.heading.size:
        return False
    blocks, empty = (
        (x for case in family.outline.cases for x in case.statements),
        empty_lines(family),
    )
    return all(any(along.line in empty for along in x.ranges) for x in blocks)


def prove(family: Family) -> Proof:
    """Decide a family's claim for every value of its parameters.

    This is a computer proof. Only an array that fails the checker disproves a claim.

    Parameters
    ----------
    family : Family
        The claim and its formulas.

    Returns
    -------
    Proof
        It is true if the claim is proved.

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
    decision = Decision(family)
    failure, reason = decision.failure, decision.gap or None
    if is_vacuous := _never_has_a_block(family):
        reason = _VACUOUS
    holds_from, unsettled = decision.holds_from() if failure else (None, False)
    proof = Proof(
        proved=False if failure is not None else None if reason else True,
        statement=family.statement,
        counterexample=failure,
        faults=() if failure is None else tuple(faults_of(instance_at(family.outline, failure))),
        holds_from=holds_from,
        reason=reason,
        confirmed=decision.is_confirmed and not is_vacuous,
        _family=family,
        _unsettled=unsettled,
    )
    vars(proof)["_decision"] = decision
    return proof
