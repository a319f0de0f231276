"""Text set out with spaces: the ways to cut it into cells, and the choice between them.

A printout passes through three stages:

1. `frames.py` removes brackets on each line, tall Unicode brackets, rules and subdivisions, and a
   wrapper or heading that names the type.
2. `wrapping.py` joins slabs of columns, known by their labels, their captions or their height, and
   lines that were chopped at the margin.
3. `blanks.py` finds the blank cells: marked, shown by alignment alone, or between single spaces.

Where the text can be cut in more than one way, a note says which was taken: one whose blanks fall
evenly, else one whose sums balance, else one that the layout shows, else one with an even fill. Two
even cuts that nothing tells apart are refused.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from currentgraphs import BadFile
from currentgraphs._support.wording import note
from currentgraphs.io.cells import Row, is_empty, is_word, value_or_none

from ..tables.fill import (
    balanced_shares,
    is_evenly_filled,
    is_evenly_sparse,
    is_nearly_heffter,
    repeats_sizes,
    values,
)
from ..tables.headings import split_headings
from ..tables.margins import tried_body
from ..tables.table import NumberedLines
from .blanks import by_position, by_single_spaces, by_words, edges_line_up
from .wrapping import Slabs

_LOOSE_MINUS = re.compile(r"(?<!\S)- (?=[0-9])")
# Cut at every space, aligned text has a cell for nearly each character.
_MOST_SPACES = 1 << 22
_BY_POSITION = "Empty cells are placed by the alignment of the columns."


@dataclass(frozen=True)
class Cut:
    """One way to cut the text into cells. It is `evident` if the layout alone supports it."""

    rows: list[Row]
    remark: str = ""
    evident: bool = False


def aligned_rows(lines: NumberedLines, slab_cuts: list[Cut], bare: bool = False) -> list[Row]:
    """The best cut of lines that are not blank. Titles are kept, for `body_of` to take off."""
    lines = [(number, line.expandtabs()) for number, line in lines]
    if _minus_stands_apart(lines):
        note("A dash and a space before a number are taken as its minus sign.")
        lines = [(number, _LOOSE_MINUS.sub(" -", line)) for number, line in lines]
    words = by_words(lines)
    above, body, below = ([], words, []) if bare else split_headings(words)
    # A lone 0 marks no empty cell: it may be the entry of a signed magic array.
    inside = [x for row in body[1:] for x in row.cells[1:]]
    marked = any(map(is_empty, inside)) or sum(value_or_none(x) == 0 for x in inside) > 1
    if not slab_cuts and (not body or (marked and len({len(row.cells) for row in body}) == 1)):
        return words
    inner = lines[len(above) : len(lines) - len(below)]
    cuts = [Cut(words)]
    # An empty cell needs a gap. Without one, columns that seem to line up do so by chance.
    is_ragged = len({len(row.cells) for row in body}) > 1
    has_gap = any("  " in f" {line.rstrip()}" for _, line in inner)
    placed = by_position(inner) if has_gap or is_ragged else []
    if placed and placed != body:
        cuts.append(Cut([*above, *placed, *below], _BY_POSITION, edges_line_up(inner)))
    if not marked and sum(len(line) for _, line in inner) < _MOST_SPACES:
        spaced = [*above, *by_single_spaces(inner), *below]
        cuts.append(Cut(spaced, "Each single space is taken to end a cell."))
    # Blanks do not fall evenly by chance, whereas the sums of a variant may balance by chance.
    others = [] if slab_cuts or placed == body else cuts[1:]
    even = [cut for cut in others if is_evenly_sparse(tried_body(cut.rows, bare), least=1)]
    chosen = even[0] if even else _best(cuts + slab_cuts, bare)
    if chosen is None:
        # No cut looks like an array. Ragged rows will be reported as such.
        chosen = cuts[1] if placed and placed != body and not marked else cuts[0]
    elif chosen is cuts[0] and not marked and placed != body:
        _require_no_lost_blanks(tried_body(chosen.rows, bare), cuts[1] if placed else None, bare)
    if chosen.remark:
        note(chosen.remark)
    return chosen.rows


def cuts_of_slabs(reading: Slabs) -> Iterator[Cut]:
    """The slabs side by side, unless their entries show them to be separate arrays."""
    slabs = [[(number, line.expandtabs()) for number, line in slab] for slab in reading.slabs]
    for cut in (by_words, by_position) if slabs else ():
        rows = _joined(slabs, cut, reading.labelled)
        if rows and not repeats_sizes(rows) and (reading.certain or _is_likely(tried_body(rows))):
            evident = reading.certain and (cut is by_words or all(map(edges_line_up, slabs)))
            yield Cut(rows, f"The {len(slabs)} slabs of columns are joined side by side.", evident)


def _is_likely(body: list[Row]) -> bool:
    return bool(body) and (is_evenly_filled(body) or is_nearly_heffter(body))


def _joined(
    slabs: list[NumberedLines], cut: Callable[[NumberedLines], list[Row]], labelled: bool
) -> list[Row]:
    parts = list(map(cut, slabs))
    if any(len({len(row.cells) for row in part}) != 1 for part in parts):
        return []
    rows = []
    for pieces in zip(*parts, strict=True):
        # A label in words stays, as it may say that its row holds totals.
        label = pieces[0].cells[: labelled and is_word(pieces[0].cells[0])]
        rows.append(
            Row(pieces[0].line, label + [x for row in pieces for x in row.cells[labelled:]])
        )
    return rows


def _best(cuts: list[Cut], bare: bool) -> Cut | None:
    """The likeliest cut. Sums that balance count most, then the layout, then an even fill."""
    scored, fitting = [], []
    for cut in cuts:
        if body := tried_body(cut.rows, bare):
            balanced, even = is_nearly_heffter(body), is_evenly_filled(body)
            if balanced and even:
                fitting.append(((min(balanced_shares(body)), cut.evident), cut))
            scored.append(((balanced, cut.evident, even), values(body), cut))
    if fitting:
        # Where entries repeat, some or all of the columns of a wrong cut may balance by chance.
        return max(fitting, key=lambda item: item[0])[1]
    top = max((score for score, _, _ in scored), default=(False,) * 3)
    best = [(grid, cut) for score, grid, cut in scored if score == top]
    if not any(top):
        return None
    if top[2] and (rival := next((grid for grid, _ in best if grid != best[0][0]), None)):
        shapes = " or as ".join(f"{len(grid)} x {len(grid[0])}" for grid in (best[0][0], rival))
        raise BadFile(
            f"line {cuts[0].rows[0].line}: the text can be cut as {shapes}, each evenly filled. "
            "Put each row on one line, and mark each empty cell with a dot, or use commas."
        )
    return best[0][1]


def _require_no_lost_blanks(body: list[Row], placed: Cut | None, bare: bool) -> None:
    """Refuse a sparse array whose blanks were squeezed out, as it would be read as a full one."""
    across, down = balanced_shares(body)
    if across >= 0.5 and down > 0:
        return
    rival = tried_body(placed.rows, bare) if placed else []
    if (rival and values(rival) != values(body)) or (
        not rival and across > 0.5 and len(body) > len(body[0].cells)
    ):
        raise BadFile(
            f"line {body[0].line}: the columns do not line up, so the empty cells cannot be "
            "placed. Mark each with a dot, or use commas."
        )


def _minus_stands_apart(lines: NumberedLines) -> bool:
    """Whether "- 3" means -3, as it does if no entry would otherwise be negative."""
    if not any(_LOOSE_MINUS.search(line) for _, line in lines):
        return False
    above, body, _ = split_headings(by_words(lines))
    text = "\n".join(line for _, line in lines[len(above) : len(above) + len(body)])
    if not _LOOSE_MINUS.search(text) or re.search("-[0-9]|- +-|- *$", text, re.MULTILINE):
        return False
    return len({len(row.cells) for row in body}) > 1 or not is_nearly_heffter(body)
