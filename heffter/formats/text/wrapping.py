"""Wrapping: a table too wide for the page, printed as slabs of columns one below another."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from currentgraphs.io.cells import is_word

from ..tables.fill import counts_up
from ..tables.table import NumberedLines

_CAPTION = re.compile(r"\s*Columns? [0-9]+( (through|and|to) [0-9]+)?:?\s*")
_CARRIED_ON = re.compile(r"((?:^.* ([>↪])\n){2,})\n((?:^\2 .*\n?){2,})", re.MULTILINE)
_MOST_TITLE_LINES = 6
_MOST_HEIGHTS_TRIED = 60
_MOST_LINES_GUESSED = 10_000


def rejoined(text: str) -> str:
    """Lines that were chopped at the margin, with a mark on each side of the cut, made whole."""

    def join(match: re.Match[str]) -> str:
        starts, ends = match[1].splitlines(), match[3].splitlines()
        if len(starts) != len(ends):
            return match[0]
        whole = "".join(f"{a[:-2]}{b[2:]}\n" for a, b in zip(starts, ends, strict=True))
        return "\n" * (len(ends) + 1) + whole

    while re.search("^[>↪] ", text, re.MULTILINE) and text != (text := _CARRIED_ON.sub(join, text)):
        pass
    return text


@dataclass(frozen=True)
class Slabs:
    """Slabs with a line for each row. They are `certain` if labels or captions show them."""

    slabs: list[NumberedLines]
    certain: bool
    labelled: bool = False


def slab_readings(lines: NumberedLines) -> Iterator[Slabs]:
    """Each way in which the lines might be slabs."""
    lines = [(number, re.sub(r"\s\\\s*$", "", line)) for number, line in lines]
    if slabs := _by_labels([line for line in lines if line[1].strip()]):
        yield Slabs(slabs, certain=True, labelled=True)
    elif slabs := _by_captions(lines):
        yield Slabs(slabs, certain=True)
    else:
        # Any late blank line may end the first of two slabs, and each guess costs a whole reading.
        guesses = islice(_by_blank_lines(lines), 1 + _MOST_LINES_GUESSED // len(lines))
        yield from (Slabs(slabs, certain=False) for slabs in guesses)


def _by_labels(lines: NumberedLines) -> list[NumberedLines]:
    """The labels of the rows start again in each slab, under other labels of columns."""
    firsts = [line.split(maxsplit=1)[0].strip("\"'") for _, line in lines]
    for start in range(min(len(lines), _MOST_TITLE_LINES)):
        if firsts[start] not in firsts[start + 3 :]:
            continue
        stride = firsts.index(firsts[start], start + 3) - start
        pairs = zip(firsts[start : start + stride], firsts[start + stride :], strict=False)
        height = next((i for i, (a, b) in enumerate(pairs) if a != b), stride)
        # A header that each slab repeats is not a row.
        labels = firsts[start : start + min(height, len(lines) - start - stride)]
        are_labels = counts_up(labels) or (
            all(map(is_word, labels)) and len(set(labels)) == len(labels)
        )
        if len(labels) < 3 or stride - len(labels) > 2 or not are_labels:
            continue
        tops = [
            x for x in range(start, len(lines), stride) if firsts[x : x + len(labels)] == labels
        ]
        slabs = [lines[top : top + len(labels)] for top in tops]
        rest = lines[tops[-1] + len(labels) :]
        if tops != list(range(start, tops[-1] + 1, stride)) or len(rest) > 2:
            continue
        if stride == len(labels) or _are_column_labels(
            [lines[top - 1][1] for top in tops if top], slabs[1]
        ):
            return slabs
    return []


def _are_column_labels(headers: list[str], slab: NumberedLines) -> bool:
    """Whether the headers label different columns. Separate tables would repeat theirs."""
    words = [header.split() for header in headers]
    if any(a == b for a, b in pairwise(words)):
        return False
    is_title = re.search("[a-z]{3}", headers[-1]) and len(words[-1]) < len(slab[0][1].split()) - 1
    return not is_title or bool(_CAPTION.fullmatch(headers[-1]))


def _by_captions(lines: NumberedLines) -> list[NumberedLines]:
    """Each slab stands under a caption that numbers its columns, or under their names."""
    tops = [i for i, (_, line) in enumerate(lines) if _CAPTION.fullmatch(line)]
    if not tops:
        tops = [i for i, (_, line) in enumerate(lines) if _is_row_of_names(line)]
        names = [name for top in tops for name in lines[top][1].split()]
        if len(set(names)) < len(names) or len(names) <= len(tops):
            return []
    return _side_by_side([lines[a + 1 : b] for a, b in pairwise([*tops, len(lines)])])


def _is_row_of_names(line: str) -> bool:
    names = line.split()
    return bool(names) and all(is_word(x) and re.search("[0-9]|^[A-Z]{1,2}$", x) for x in names)


def _by_blank_lines(lines: NumberedLines) -> Iterator[list[NumberedLines]]:
    """Slabs of one height, with a blank line after each. A row may be blank within a slab."""
    blank = [not line.strip() for _, line in lines]
    if all(blank):
        return
    first, end = blank.index(False), len(blank) - blank[::-1].index(False)
    titles = [
        i + 1
        for i in range(min(end, _MOST_TITLE_LINES))
        if re.search("[A-Za-z] *[=:]|[a-z]{4}", lines[i][1])
    ]
    for start in dict.fromkeys([*titles[-1:], 0, first]):
        strides = [i + 1 - start for i in range(start + 3, end) if blank[i]]
        for stride in strides[:_MOST_HEIGHTS_TRIED]:
            if all(blank[start + stride - 1 : end : stride]):
                yield _side_by_side(
                    [lines[i : min(i + stride, end)] for i in range(start, end, stride)]
                )


def _side_by_side(slabs: list[NumberedLines]) -> list[NumberedLines]:
    """The slabs at one height, less the rows that are blank in them all."""
    if len(slabs) < 2 or not all(slabs):
        return []
    height = max(map(len, slabs))
    slabs = [slab + [(slab[-1][0], "")] * (height - len(slab)) for slab in slabs]
    rows = [i for i in range(height) if any(slab[i][1].strip() for slab in slabs)]
    return [[slab[i] for i in rows] for slab in slabs]
