"""A verdict on an array or a graph, as data and as text."""

from dataclasses import asdict, dataclass
from typing import Any

import currentgraphs as cg
from currentgraphs._support.wording import code_block
from currentgraphs.graph import shape_of
from currentgraphs.graph.variants import ORDINARY, Variant


@dataclass(frozen=True)
class Fault:
    """One thing that :func:`check` found wrong. Rows, columns and cells count from 1.

    Attributes
    ----------
    kind : str
        A kind of :class:`currentgraphs.Violation`; or "count" for a line with the wrong number of
        filled cells, "log" for logs that contradict each other, or "requirement" for a property
        that was asked for.
    message : str
        The fault in words.
    value : int
        The number at fault, such as a sum, an absolute value or a count. It is 0 if there is none.
    row, column : int or None
        The line at fault, in an array.
    vertex : str or None
        The name of the vertex at fault, in a graph that is no array.
    cells : tuple of (int, int)
        The first cells that hold a value which is repeated or not allowed.

    Examples
    --------
    >>> import heffter
    >>> rows = [[4, 8, 0, -12], [-9, 3, 6, 0], [0, -11, -1, 10], [5, 0, -7, 2]]
    >>> fault = heffter.check(rows).violations[0]
    >>> fault.kind, fault.row, fault.value
    ('sum', 3, -2)
    """

    kind: str
    message: str
    value: int
    row: int | None = None
    column: int | None = None
    vertex: str | None = None
    cells: tuple[tuple[int, int], ...] = ()


def line_fault(graph: cg.CurrentGraph, vertex: int, kind: str, message: str, value: int) -> Fault:
    """A fault of one row or column."""
    m = shape_of(graph)[0]
    row, column = (vertex + 1, None) if vertex < m else (None, vertex - m + 1)
    return Fault(kind, message, value, row, column)


@dataclass(frozen=True)
class Verdict:
    """What :func:`check` found. It is true if the array or graph is valid, and prints as text.

    Attributes
    ----------
    valid : bool
        Whether there is no fault, and every requirement is met.
    integer : bool
        Whether the Heffter conditions hold with sums in Z.
    modulus : int
        The order v of the group, even for an integer array. It is 0 for contradictory logs.
    relative : int
        J, the order of the subgroup that the entries avoid.
    description : str
        The name of what was judged, with its properties.
    is_array : bool
        Whether it was judged as an array.
    m, n : int or None
        The numbers of rows and columns, or None for a graph that is no array.
    s, t : int or None
        The numbers of filled cells in each row and in each column. None also where they differ.
    violations : tuple of Fault
        The first ten faults of each kind.
    violation_count : int
        The number of all the faults.
    repairs : tuple of str
        Up to three changes, each of which would mend it: to one cell or arc, or a swap.
    globally_simple : bool
        Whether it is a Heffter array whose rows and columns are simple as they stand.
    first_rows : tuple of str
        Where most lines of an array fail, its first rows as they were read.
    variant : currentgraphs.Variant
        The conditions by which it was judged.
    suits : tuple of str
        For an invalid array, the options for each other variant under which it is valid.
    is_another_variant : bool
        Whether it was judged as ordinary, and suits a variant with zero sums. Its faults are then
        not printed.

    Examples
    --------
    >>> import heffter
    >>> verdict = heffter.check([[4, 8, 0, -12], [-9, 3, 6, 0], [0, -11, -1, 10], [5, 0, -7, 2]])
    >>> print(verdict)
    Invalid: a 4 x 4 array with 12 filled cells
      row 3 sums to -2
      column 3 sums to -2
    One change mends it: changing the sign of the -1 at row 3, column 3.
    """

    valid: bool
    integer: bool
    modulus: int
    relative: int
    description: str
    is_array: bool
    m: int | None
    n: int | None
    s: int | None
    t: int | None
    violations: tuple[Fault, ...]
    violation_count: int
    repairs: tuple[str, ...]
    globally_simple: bool = False
    first_rows: tuple[str, ...] = ()
    variant: Variant = ORDINARY
    suits: tuple[str, ...] = ()
    is_another_variant: bool = False

    def to_dict(self) -> dict[str, Any]:
        """The verdict as data: what ``heffter check --json`` prints."""
        faults = [
            {name: x for name, x in asdict(fault).items() if x not in (None, ())}
            for fault in self.violations
        ]
        data = asdict(self) | {"suits": list(self.suits)}
        # The verdict on an ordinary array says nothing of variants.
        unused = [x for x in ("variant", "suits", "is_another_variant") if not getattr(self, x)]
        return {name: x for name, x in data.items() if name not in unused} | {
            "violations": faults,
            "repairs": list(self.repairs),
            "first_rows": list(self.first_rows),
        }

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        lines = [headline_of(self)]
        if self.is_another_variant:
            return lines[0]
        lines += [f"  {fault.message}" for fault in self.violations]
        if hidden := self.violation_count - len(self.violations):
            lines.append(f"  and {hidden:,} more")
        lines += [f"One change mends it: {repair}." for repair in self.repairs[:1]]
        lines += [f"So does {repair}." for repair in self.repairs[1:]]
        if self.first_rows:
            lines.append("Most lines fail, so see that the array was read rightly. It starts:")
        return "\n".join([*lines, *(f"  {row}" for row in self.first_rows)])

    def _repr_markdown_(self) -> str:
        return code_block(str(self).splitlines())


def headline_of(verdict: Verdict) -> str:
    return f"{'Valid' if verdict.valid else 'Invalid'}: {verdict.description}"
