"""The argument that a family is right throughout a region."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from ...symbolic.forms import Form, Progression
from ..statements import COLUMN, ENTRY, ROW, Blocks, Cells, Claim, Run, runs_of
from .coincidences import require_distinct_cells
from .cutting import reduced, signed
from .lines import LineKind, line_kinds
from .quadratics import quotient, sum_of_products
from .regions import Doubt, Region
from .simplicity import require_simple
from .support import representatives, require_support


class Formulas(Protocol):
    """What the prover needs of a family."""

    @property
    def claim(self) -> Claim: ...
    @property
    def statements(self) -> Sequence[Cells | Blocks]: ...


class SummedLines(NamedTuple):
    """A kind of row or column. Its first line sums to `multiple`·v."""

    kind: LineKind
    multiple: Form
    partial_sums: list[list[Run]]


class Argument(NamedTuple):
    """What the argument found in one region, for the written proof."""

    entries: Form
    order: Form
    rows: list[SummedLines]
    columns: list[SummedLines]
    support: list[list[Run]]


class Layout(NamedTuple):
    """The runs of a region, each within the array; their number of cells; and v."""

    runs: list[Run]
    entries: Form
    order: Form


def argue(family: Formulas, region: Region) -> Argument:
    """Narrow the region to where the claim is shown. Raises Doubt or NeedsResidue."""
    claim, of = family.claim, region.case.of
    runs, entries, order = laid_out(family, region)
    degrees = [of(x) for x in claim.size[2:]] if claim.size else []
    weighted = runs
    if claim.shiftable:
        if claim.modular:
            weighted = representatives(region, runs, order, ENTRY)
        weighted = [x for run in weighted for x in signed(region, run)]
    kinds = [list(line_kinds(region, weighted, part)) for part in (ROW, COLUMN)]
    for part in ROW, COLUMN:
        for kind in kinds[part]:
            # There are ms = nt cells in all, so if these counts are right no line is empty.
            if degrees and kind.cells != degrees[part]:
                raise Doubt("a line has the wrong number of cells")
            if not kind.weight.equals(0):
                raise Doubt("a line has more entries of one sign")
    multiples = [[sum_over(region, x, order, claim.modular) for x in side] for side in kinds]
    if degrees:
        require_distinct_cells(region, runs, ROW if degrees[ROW].is_constant else COLUMN)
    support = require_support(region, runs, order, of(claim.relative), claim.modular)
    rows, columns = (
        [
            SummedLines(
                x, q, require_simple(region, x, part, order) if claim.globally_simple else []
            )
            for x, q in zip(kinds[part], multiples[part], strict=True)
        ]
        for part in (ROW, COLUMN)
    )
    return Argument(entries, order, rows, columns, support)


def laid_out(family: Formulas, region: Region) -> Layout:
    claim, of = family.claim, region.case.of
    zero = claim.relative * 0
    runs, _ = runs_of(family.statements, zero, lambda length: region.is_positive(of(length)))
    region.spend(len(runs))
    runs = [
        Run(of(x.length), tuple([Progression(of(first), step) for first, step in x.parts]), x.line)
        for x in runs
    ]
    entries, one = sum((run.length for run in runs), zero), zero + 1
    size = [of(x) for x in claim.size or ()]
    for number in of(claim.relative), *size:
        region.require(number - 1, "a number in the claim is not positive")
    for part, (side, degree) in enumerate(zip(size[:2], size[2:], strict=True)):
        if sum_of_products([(side, degree), (entries, -one)]):
            raise Doubt("the statements fill the wrong number of cells")
        runs = [x for run in runs for x in reduced(region, run, part, one, side)]
    return Layout(runs, entries, entries * 2 + of(claim.relative))


def sum_over(region: Region, kind: LineKind, order: Form, is_modular: bool) -> Form:
    """Show that each line of the kind sums to 0 in the group. Return the first sum divided by v."""
    multiple = quotient(kind.twice_sum, order * 2, region.sample)
    wraps = is_modular and order.is_constant and kind.rise % order.constant == 0
    is_level = kind.rise == 0 or kind.length.equals(1) or wraps
    if multiple is None or not is_level or not (is_modular or multiple.equals(0)):
        raise Doubt("a line does not sum to zero")
    return multiple


# The name that pickles of release 0.3 look for.
Lines = SummedLines
