"""The forms of one argument as TeX, in the author's own parameters."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain, count, product
from math import floor, lcm
from typing import NamedTuple

from ..._support.wording import listed
from ...symbolic.forms import Form, Parameter, Progression
from ...symbolic.notation import letter, polynomial, written
from ..prover.quadratics import Quadratic
from ..prover.regions import Budget, Lattice, Region

_SINGLE_TERM = re.compile(r"[^+-]+|\\frac\{(?:[^{}]|\{[^{}]*\})*\}\{[0-9]+\}")
_MARKS = r"\dagger", r"\ddagger", r"\ast", r"\star", r"\diamond"


class Letters(NamedTuple):
    """The letters that a written proof brings in. `dummy` names an index, and the rest are TeX."""

    array: str
    dummy: str
    modulus: str


def letters_besides(parameters: Iterable[str], indices: Iterable[str] = ()) -> Letters:
    """Letters that the author has not used, except that an index may serve as an index again.

    >>> letters_besides(["A", "i"], ["j", "v"])
    Letters(array='B', dummy='j', modulus='N')
    """

    def free(choices: str, taken: set[str]) -> str:
        names = chain(choices, (f"{choices[0]}{number}" for number in count(1)))
        return next(name for name in names if letter(name, True) not in taken)

    fixed = {letter(name, True) for name in parameters}
    used = fixed | {letter(name, True) for name in indices}
    array, modulus = (letter(free(choices, used), True) for choices in ("ABCD", "vNMVW"))
    return Letters(array, free("ijklp", fixed), modulus)


class Typesetter:
    """Writes forms as TeX, for the values in a region. With no region, that is every value."""

    def __init__(
        self, parameters: Sequence[Parameter], letters: Letters, region: Region | None = None
    ) -> None:
        self.parameters, self.letters = parameters, letters
        everywhere = Lattice((0,) * len(parameters), (1,) * len(parameters))
        self.region = region or Region(everywhere, None, Budget())
        self.value, self.index = self.region.value, letter(letters.dummy, True)

    def form(self, form: Form, step: int = 0, index: str | None = None) -> str:
        return written(form, self.parameters, step, index or self.letters.dummy, tex=True)

    def term(self, terms: Progression, low: int, index: str | None = None) -> str:
        """The general term, with the index counting from `low`."""
        return self.form(terms.term(-low), terms.step, index)

    def signed(self, terms: Progression, low: int) -> str:
        """A term of a sum, with its sign outside its bracket."""
        is_negative = self.value(terms.first) < 0
        text = self.term(terms.negated() if is_negative else terms, low)
        return ("-" if is_negative else "+") + bracketed(text)

    def sum(self, terms: Iterable[Progression], low: int) -> str:
        return "".join(self.signed(x, low) for x in terms).removeprefix("+")

    def natural_start(self, places: Progression) -> int:
        """The first value of the index, chosen so that a row is called 2i or 2i+1, not 2i+6."""
        return floor(self._in_parameters(places.first)[0] / (places.step or 1))

    def range(self, low: int, length: Form) -> str:
        return rf"{low} \le {self.index} \le {self.form(length + (low - 1))}"

    def multiple_of_modulus(self, multiple: Form) -> str:
        if multiple.is_constant:
            return polynomial([(multiple.constant, self.letters.modulus)])
        return f"({self.form(multiple)}){self.letters.modulus}"

    def when_empty(self, length: Form) -> str | None:
        """The values in the region for which a length is not positive, if there are any."""
        least, top = self.region.least, self.region.top
        varying = [j for j, slope in enumerate(length.slopes) if slope]
        at_least, is_rising = length.at(least), min(length.slopes, default=0) >= 0
        if is_rising and at_least > 0:
            return None
        if not is_rising and top is not None and self.value(length) > 0:
            return None
        if not varying or (at_least <= 0 and max(length.slopes) <= 0):
            return "always"
        if is_rising and at_least == 0:
            return "when " + listed([self._bound(j, "=", least[j]) for j in varying])
        if len(varying) > 1:
            return rf"when ${self.form(length)} \le 0$"
        (j,) = varying
        if is_rising:
            return "when " + self._bound(j, r"\le", -length.constant // length.slopes[j])
        first = -(length.constant // length.slopes[j])
        return "when " + self._bound(j, "=" if first == top else r"\ge", first)

    def _bound(self, variable: int, relation: str, value: int) -> str:
        parameter = self.parameters[variable]
        return f"${letter(parameter.name, True)} {relation} {parameter.value(value)}$"

    def half(self, quadratic: Quadratic) -> str:
        """Half of a sum of products."""
        size = len(self.parameters) + 1
        units = [
            self._in_parameters(Form(tuple(int(i == j) for j in range(size)))) for i in range(size)
        ]
        total: dict[tuple[int, int], Fraction] = defaultdict(Fraction)
        for ((i, j), x), a, b in product(quadratic.items(), range(size), range(size)):
            total[min(a, b), max(a, b)] += x * units[i][a] * units[j][b] / 2
        names = ["", *(letter(x.name, True) for x in self.parameters)]
        denominator = lcm(*(x.denominator for x in total.values()))
        text = polynomial(
            [
                (int(x * denominator), f"{names[a]}^2" if a == b > 0 else names[a] + names[b])
                for (a, b), x in sorted(
                    total.items(), key=lambda item: (item[0][0] == 0, item[0][1] == 0)
                )
            ],
            in_order=True,
        )
        return text if denominator == 1 else rf"\frac{{{text}}}{{{denominator}}}"

    def _in_parameters(self, form: Form) -> list[Fraction]:
        pairs = zip(form.slopes, self.parameters, strict=True)
        slopes = [Fraction(x, p.modulus) if p.modulus else Fraction() for x, p in pairs]
        lowest = sum(x * p.least for x, p in zip(slopes, self.parameters, strict=True))
        return [Fraction(form.constant) - lowest, *slopes]


class RangeMarks:
    """Marks the ranges of one table that are empty for some values, and explains the marks."""

    def __init__(self) -> None:
        self._marks: dict[str, str] = {}

    def empty_when(self, text: str, when: str | None) -> str:
        """Mark a text that ends in a formula. `when` is "always", or such as "when $m = 1$"."""
        if when is None:
            return text
        repeats, mark = divmod(len(self._marks), len(_MARKS))
        self._marks.setdefault(when, "({})".format(f"{{{_MARKS[mark]}}}" * (repeats + 1)))
        return rf"{text.removesuffix('$')}\ {self._marks[when]}$"

    def explained(self, caption: str) -> str:
        notes = (
            f"A range marked ${mark}$ is {'always empty' if when == 'always' else f'empty {when}'}."
            for when, mark in self._marks.items()
        )
        return " ".join([caption, *notes])


class EmptyRanges(RangeMarks):
    """The marks of a table whose ranges have linear forms as their lengths."""

    def __init__(self, tex: Typesetter) -> None:
        super().__init__()
        self.tex = tex

    def marked(self, text: str, length: Form) -> str:
        return self.empty_when(text, self.tex.when_empty(length))


def bracketed(text: str) -> str:
    """A formula as a term of a sum."""
    return text if _SINGLE_TERM.fullmatch(text) else f"({text})"


def series(formulas: Iterable[str]) -> str:
    return ", ".join(f"${x}$" for x in formulas)
