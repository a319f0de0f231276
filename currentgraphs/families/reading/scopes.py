"""The names that a statement may use, and the ranges of its indices."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product

from ..._support.wording import quoted
from ...errors import TooLarge
from ...symbolic.bounds import Range
from ...symbolic.domains import Chart, is_never_negative
from ...symbolic.expressions import NAME, Unreadable, expression, refuse_equation_number
from ...symbolic.polynomials import Polynomial, number, variable
from .claims import Definitions, inexact, linear

MAX_LOOPS = 2
MAX_STEP = 10_000
_PARITY = rf"({NAME}) (?:is )?(odd|even)"


class Scope:
    """Reads expressions in the names of one case, whose values the `charts` give.

    A name that the claim defines is replaced by its definition.
    """

    def __init__(
        self,
        names: tuple[str, ...],
        definitions: Definitions,
        charts: Sequence[Chart],
        ranges: tuple[Range, ...] = (),
    ) -> None:
        self.parameters = (*names, *(x for x in definitions if x not in names))
        self._definitions, self.charts, self.ranges = definitions, charts, ranges
        self._names = (*self.parameters, *(x.name for x in ranges if x.is_written))

    def within(self, ranges: Sequence[Range]) -> Scope:
        return Scope(self.parameters, self._definitions, self.charts, tuple(ranges))

    def entry(self, text: str) -> Polynomial:
        """Read an entry. It must be an integer for every value, and linear in the indices."""
        value = expression(text, self._names)
        if self._definitions:
            value = value.substituted(self._definitions)
        indices = self._names[len(self.parameters) :]
        if any(sum(name in indices for name in names) > 1 for names in value.terms):
            raise Unreadable(f"{quoted(text.strip())} has a product of indices")
        if not self._is_whole(value):
            raise inexact(text)
        for x in self.ranges:
            limited(value.terms.get((x.name,), 0) * x.step // value.denominator)
        return value

    def form(self, text: str) -> Polynomial:
        return linear(self.entry(text), text)

    def step(self, text: str) -> int:
        if (form := self.form(text)).degree:
            raise Unreadable(
                f"the step {quoted(text.strip())} must be a number, as otherwise a position has a "
                "product of a parameter and the index"
            )
        return limited(form.constant)

    def sign(self, value: Polynomial, text: str) -> int:
        """The sign that an entry has for every value."""
        ends = product(*([(x.name, x.first), (x.name, x.last)] for x in self.ranges))
        corners = [y for end in ends for y in self._values(value.substituted(dict(end)))]
        for sign in 1, -1:
            if all(is_never_negative(x * sign) and x.constant for x in corners):
                return sign
        raise Unreadable(
            f"{quoted(text.strip())} cannot be shifted away from zero, as it is not plainly "
            "positive or plainly negative for every value"
        )

    def read_ranges(self, text: str, line: int) -> list[Range]:
        """Ranges with commas between them, such as `i = 1, ..., n, i odd, 0 <= j < p`."""
        texts: list[str] = []
        for part in re.split("(?:,? (?:and|for) |,) ?(?:(?:all|each|every) )?", f",{text}")[1:]:
            if not texts or re.match(rf"{NAME} ?=|{NAME} in |.*<|{_PARITY}$", part.strip()):
                texts.append(part.strip())
            else:
                texts[-1] += f", {part}"
        ranges: dict[str, Range] = {}
        for part in texts:
            if (parity := re.fullmatch(_PARITY, part)) and parity[1] in ranges:
                ranges[parity[1]] = self._of_parity(ranges[parity[1]], parity[2])
                continue
            found = self._range(part, line, tuple(ranges))
            ranges[found.name] = found
        if len(ranges) > MAX_LOOPS:
            raise TooLarge(f"there are {len(ranges)} loops, and the limit is {MAX_LOOPS}.")
        return list(ranges.values())

    def _range(self, typed: str, line: int, indices: tuple[str, ...]) -> Range:
        text = typed
        if between := re.fullmatch(rf"([^<]+?) ?<(=?) ?({NAME}) ?<(=?)([^<]+)", text):
            low, high = (
                f"{int(not between[2])}+{between[1]}",
                f"-{int(not between[4])}+{between[5]}",
            )
            text = f"{between[3]} = {low}..{high}"
        text = re.sub(r" in ?\[([^,]*),([^,]*)\]$", r" = \1..\2", text)
        found = re.fullmatch(
            rf"({NAME}) ?(?:=| in ) ?\{{?([^.]*?) ?,? *\.\.\.? ?,?([^.]*?)\}}?", text
        )
        if found is None or "=" in found[3]:
            raise Unreadable(
                f"the range {quoted(typed)} cannot be read. Write 'i = 1..m' or 'i = 1, 3, ..., n'"
            )
        name, starts, ends = found[1], found[2].split(","), found[3].split(",")
        refuse_equation_number(found[3].strip())
        if name in (*self.parameters, *indices):
            kind = "the other index" if name in indices else "a parameter"
            raise Unreadable(f"the index {name} is also {kind}")
        if any(expression(x, self._names + indices).names & set(indices) for x in starts + ends):
            raise Unreadable(f"the range {quoted(typed)} must not depend on the other index")
        first = self.form(starts[0])
        step = self.step(f"({starts[1]}) - ({starts[0]})") if starts[1:] else 1
        last = self.form(ends[-1])
        wanted = [first + i * step for i in range(len(starts))]
        wanted += [last - i * step for i in reversed(range(len(ends)))]
        if step == 0 or [*map(self.form, starts + ends)] != wanted:
            raise Unreadable(f"the range {quoted(typed)} does not go in equal steps")
        result = Range(name, first, last, step, line)
        if not self._is_whole(result.length):
            raise Unreadable(
                f"steps of {step} from {starts[0].strip()} can miss {ends[-1].strip()}"
            )
        if "..." in text and not starts[1:] and self._shrinks(result.length):
            raise Unreadable(
                f"the range {quoted(typed)} may be meant to count down. If so, give its second "
                "value, as in 'i = n, n-1, ..., 1'; if not, write two dots"
            )
        return result

    def _shrinks(self, length: Polynomial) -> bool:
        values = list(self._values(length))
        falls = any(x < 0 for value in values for x in value.slopes.values())
        return falls or all(is_never_negative(-value) for value in values)

    def _of_parity(self, whole: Range, word: str) -> Range:
        """Return the odd or the even values of a range. The parity of its ends must be fixed."""
        ends = []
        for end, inward in (whole.first, whole.step), (whole.last, -whole.step):
            choices = (x for x in (end, end + inward) if abs(inward) == 1)
            fitting = [x for x in choices if self._is_whole((x - int(word == "odd")).over(2))]
            if not fitting:
                raise Unreadable(
                    f"'{whole.name} {word}' needs a range in steps of 1 whose ends each have one "
                    "parity. Add a congruence to the claim, or use cases"
                )
            ends.append(fitting[0])
        return whole._replace(first=ends[0], last=ends[1], step=2 * whole.step)

    def _is_whole(self, value: Polynomial) -> bool:
        if value.denominator == 1:
            return True
        counting = {x.name: x.first + variable(x.name) * x.step for x in self.ranges}
        return all(x.is_whole for x in self._values(value.substituted(counting)))

    def _values(self, value: Polynomial) -> Iterator[Polynomial]:
        return (value.substituted(chart) for chart in self.charts)

    def unwritten_range(self, length: Polynomial, line: int) -> Range:
        """Return a range of this length from 0, whose index has an unused name."""
        letters = (
            letter + "_" * count for count in range(len(self._names) + 1) for letter in "ijkl"
        )
        name = next(x for x in letters if x not in self._names)
        return Range(name, number(0), length - 1, 1, line, is_written=False)


def limited(step: int) -> int:
    if abs(step) > MAX_STEP:
        raise TooLarge(f"there is a step of {step:,}, and the limit is {MAX_STEP:,}.")
    return step
