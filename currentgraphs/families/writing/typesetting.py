"""The formulas, ranges and tables of a proof as TeX, in the author's own letters."""

from collections.abc import Iterable, Sequence
from itertools import chain, count
from typing import NamedTuple

from ...symbolic.bounds import Condition, Range
from ...symbolic.domains import Chart, is_never_negative
from ...symbolic.markup import PrintedTable
from ...symbolic.notation import condition_text, formula, letter, signed_formula
from ...symbolic.polynomials import Polynomial

_MARKS = r"\dagger", r"\ddagger", r"\ast", r"\star", r"\diamond"


class Letters(NamedTuple):
    """The letters that a written proof brings in. `dummy` names an index, and the rest are TeX."""

    array: str
    dummy: str
    modulus: str
    indeterminate: str


def free_name(choices: str, taken: Iterable[str]) -> str:
    """Return the first of these letters that is not printed like a name in `taken`."""
    printed = {letter(name, True) for name in taken}
    names = chain(choices, (f"{choices[0]}{number}" for number in count(1)))
    return next(name for name in names if letter(name, True) not in printed)


def letters_besides(parameters: Sequence[str], indices: Iterable[str] = ()) -> Letters:
    """Return letters that the author has not used. An index may serve as an index again.

    >>> letters_besides(["A", "i"], ["j", "v"])
    Letters(array='B', dummy='j', modulus='N', indeterminate='y')
    """
    used = [*parameters, *indices]
    array, modulus, y = (letter(free_name(x, used), True) for x in ("ABCD", "vNMVW", "yzwxqt"))
    return Letters(array, free_name("ijklp", parameters), modulus, y)


class Typesetter:
    """Writes polynomials in these `names` as TeX, for the values that the `charts` give them.

    A range that is empty for some of those values gets a mark, which the next `table` explains.
    """

    def __init__(self, names: Sequence[str], letters: Letters, charts: Sequence[Chart]) -> None:
        self.names, self.letters, self.charts = names, letters, charts
        self._marks: dict[str, str] = {}

    def formula(self, value: Polynomial, indices: Sequence[str] = ()) -> str:
        return formula(value, self.names, indices, tex=True)

    def entry(self, value: Polynomial, indices: Sequence[str] = ()) -> str:
        return signed_formula(value, self.names, indices, tex=True)

    def range(self, along: Range) -> str:
        """Return the values of an index, with dollars and with a mark if there may be none."""
        index = letter(along.name, True)
        first, second, last = map(self.formula, (along.first, along.first + along.step, along.last))
        if along.step == 1:
            return self.marked(rf"${first} \le {index} \le {last}$", along.length)
        return self.marked(rf"${index} = {first}, {second}, \dots, {last}$", along.length)

    def marked(self, text: str, length: Polynomial) -> str:
        """Return a text that ends in a formula, with a mark if the length is ever below 1."""
        lengths = [length.substituted(chart) for chart in self.charts]
        if all(is_never_negative(x - 1) for x in lengths):
            return text
        if all(is_never_negative(-x) for x in lengths):
            when = "always empty"
        else:
            equation = (0,) if all(map(is_never_negative, lengths)) else ()
            empty = Condition(length.numerator * (1 if equation else -1), 0, equation)
            when = f"empty when {condition_text(empty, self.names)}"
        repeats, mark = divmod(len(self._marks), len(_MARKS))
        self._marks.setdefault(when, "({})".format(f"{{{_MARKS[mark]}}}" * (repeats + 1)))
        return rf"{text.removesuffix('$')}\ {self._marks[when]}$"

    def table(
        self, label: str, caption: str, headings: Sequence[str], rows: Iterable[Sequence[str]]
    ) -> PrintedTable:
        """Return a table that explains its marks. A column with nothing in it is left out."""
        columns = [x for x in zip(headings, *rows, strict=True) if any(x[1:]) or not x[1:]]
        notes = [f"A range marked ${mark}$ is {when}." for when, mark in self._marks.items()]
        self._marks = {}
        headings, *rows = zip(*columns, strict=True)
        return PrintedTable(label, " ".join([caption, *notes]), headings, rows)


def series(formulas: Iterable[str]) -> str:
    return ", ".join(f"${x}$" for x in formulas)
