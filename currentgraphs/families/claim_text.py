"""The claim of a family, in words."""

from collections import defaultdict

from .._support.wording import adjectives, listed
from ..surfaces.outline import SurfaceOutline
from ..symbolic.domains import charts_of, holds_on
from ..symbolic.notation import bound_text, formula
from ..symbolic.polynomials import number, total_of
from .outline import Block, Outline


def statement_of(outline: Outline | SurfaceOutline, *, tex: bool = False) -> str:
    """The claim in words, such as "an integer H(4m+1;3) for every m ≥ 1"."""
    if isinstance(outline, SurfaceOutline):
        return outline.heading.in_words(tex=tex)
    claim, names = outline.heading, outline.heading.parameters

    def maths(text: str) -> str:
        return f"${text}$" if tex else text

    kind = adjectives(shiftable=claim.shiftable, globally_simple=claim.globally_simple)
    kind += "modular" if claim.modular else "integer"
    if claim.size:
        m, n, s, t = (formula(x, names, tex=tex) for x in claim.size)
        name = maths(f"H({n};{s})" if (m, s) == (n, t) else f"H({m},{n};{s},{t})")
    elif outline.cases[0].line:
        name = "set of zero-sum blocks"
    else:
        counts, times = _block_counts(outline, tex), r" \times " if tex else " x "
        shapes = [f"{maths(x)} of {maths(f'{t}{times}{w}')}" for (t, w), x in counts.items()]
        name = f"set of zero-sum blocks ({listed(shapes, len(shapes))})"
    if claim.relative != number(1):
        order = maths(formula(claim.relative, names, tex=tex))
        name += f" relative to a subgroup of order {order}"
    values = listed([bound_text(x, names, tex=tex) for x in claim.bounds])
    return f"{'an' if kind == 'integer' else 'a'} {kind} {name}" + (
        values and f" for every {values}"
    )


def _block_counts(outline: Outline, tex: bool) -> dict[tuple[int, int], str]:
    """The number of blocks of each shape. A length that can be negative is put in max(0, ...)."""
    names, charts = outline.heading.parameters, charts_of(outline.heading.bounds)
    lengths = defaultdict(list)
    for block in (x for x in outline.cases[0].statements if isinstance(x, Block)):
        length = block.ranges[0].length if block.ranges else number(1)
        lengths[len(block.rows), len(block.rows[0])].append(length)
    counts, maximum = {}, r"\max" if tex else "max"
    for shape, forms in lengths.items():
        sure = [x for x in forms if holds_on(charts, x)]
        clipped = [f"{maximum}(0, {formula(x, names, tex=tex)})" for x in forms if x not in sure]
        total = formula(total_of(sure), names, tex=tex)
        counts[shape] = "+".join([total, *clipped]).removeprefix("0+")
    return counts
