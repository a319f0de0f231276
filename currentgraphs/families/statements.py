"""A linear family as forms: a claim about some parameters, and statements that fill cells.

Every form is in the variables of the parameters, so its coefficients are integers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..symbolic.forms import Form, Parameter, Progression

ROW, COLUMN, ENTRY = range(3)


class Run(NamedTuple):
    """`length` cells whose ROW, COLUMN and ENTRY are each a progression, from a `line` of a file.

    The prover also uses runs with other parts, and gives their cells a `weight` to add up.
    """

    length: Form
    parts: tuple[Progression, ...]
    line: int
    weight: int = 0

    def last(self, part: int) -> Form:
        return self.parts[part].term(self.length - 1)

    def sliced(self, start: Form | int, length: Form, stride: int = 1) -> Run:
        parts = tuple([Progression(x.term(start), x.step * stride) for x in self.parts])
        return Run(length, parts, self.line, self.weight)

    def ascending(self, part: int) -> Run:
        return self if self.parts[part].step >= 0 else self.sliced(self.length - 1, self.length, -1)

    def with_part(self, part: int, first: Form, step: int) -> Run:
        parts = (*self.parts[:part], Progression(first, step), *self.parts[part + 1 :])
        return Run(self.length, parts, self.line, self.weight)

    def only(self, part: int) -> Run:
        return Run(self.length, (self.parts[part],), self.line, self.weight)


class Claim(NamedTuple):
    """`size` is (m, n, s, t), or None if the claim is about blocks."""

    parameters: tuple[Parameter, ...]
    size: tuple[Form, Form, Form, Form] | None
    relative: Form
    modular: bool
    shiftable: bool
    globally_simple: bool


class Loop(NamedTuple):
    """The index of a statement, as its author wrote it."""

    name: str
    values: Progression


class Repeat(NamedTuple):
    """A second loop: `times` copies of a run, each moved by `steps` in row, column and entry."""

    times: int
    steps: tuple[int, ...]


class Cells(NamedTuple):
    """A statement that fills a run of cells. Only one with no parameter has a `repeat`."""

    run: Run
    loop: Loop | None
    repeat: Repeat | None = None


class Blocks(NamedTuple):
    """A statement that gives `length` full arrays. `row_lines` has the file line of each row."""

    length: Form
    rows: tuple[tuple[Progression, ...], ...]
    loop: Loop | None
    line: int
    row_lines: tuple[int, ...]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])


def runs_of(
    statements: Iterable[Cells | Blocks], zero: Form, is_filled: Callable[[Form], bool]
) -> tuple[list[Run], tuple[Form, Form]]:
    """The runs that are not empty, and the height and width of the blocks set down a diagonal."""
    runs, top, left = [], zero, zero
    for statement in statements:
        if isinstance(statement, Cells):
            if is_filled(statement.run.length):
                runs.append(statement.run)
        elif is_filled(length := statement.length):
            height, width = statement.shape
            for r, (row, line) in enumerate(zip(statement.rows, statement.row_lines, strict=True)):
                rows = Progression(top + r + 1, height)
                runs += [
                    Run(length, (rows, Progression(left + c + 1, width), entries), line)
                    for c, entries in enumerate(row)
                ]
            top, left = top + length * height, left + length * width
    return runs, (top, left)
