"""The frame of every written proof: the theorem, its setting, and an argument for each case."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ..._support.wording import listed
from ...symbolic.bounds import Case
from ...symbolic.markup import DocumentPart, ProofEnd, ProofStart, Subheading, Theorem
from ...symbolic.notation import condition_text, formula, letter

_UNREFEREED = "This is a computer proof, by currentgraphs, and it has not been refereed."
_FIRST_FITS = "The first case that fits is used, and every value has one."


def theorem_with_proof(
    statement: str,
    setting: Iterable[DocumentPart],
    argument: Callable[[int], Iterable[DocumentPart]],
    cases: Sequence[Case] = (Case(),),
    parameters: Sequence[str] = (),
) -> Iterator[DocumentPart]:
    """Return a theorem and its proof.

    The `setting`, such as definitions and an example, stands between the two. `argument` takes the
    number of a case, from 0, and gives its proof.
    """
    yield Theorem(upright(statement))
    yield from setting
    yield ProofStart(f"{_UNREFEREED} {_FIRST_FITS}" if cases[1:] else _UNREFEREED)
    for number, case in enumerate(cases):
        if cases[1:]:
            conditions = [condition_text(x, parameters) for x in case.conditions]
            values = listed(conditions, len(conditions)) or "all other values"
            yield Subheading(f"Case {number + 1}: {values}{with_aliases_text(case, parameters)}")
        yield from argument(number)
    yield ProofEnd()


def upright(statement: str) -> str:
    """Return a statement with the H of H(n;k) upright, and so apart from a parameter called H."""
    return statement.replace("$H(", r"$\mathrm{H}(")


def with_aliases_text(case: Case, parameters: Sequence[str]) -> str:
    """Return a clause such as ", with $m = n/4$", or nothing if the case has no alias."""
    aliases = [
        f"${letter(name, True)} = {formula(x, parameters, tex=True)}$" for name, x in case.aliases
    ]
    return f", with {listed(aliases)}" if aliases else ""
