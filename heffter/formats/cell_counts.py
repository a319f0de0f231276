"""Counting the cells of a text before it is parsed, which takes about 150 bytes for each."""

import re
from string import ascii_letters

from currentgraphs import BadFile, TooLarge
from currentgraphs.conversion.grids import MAX_DENSE_CELLS
from currentgraphs.embedding.darts import MAX_EMBEDDED_ARCS, require_embeddable
from currentgraphs.io.logs.lines import GROUP, NUMBER_LABEL

_CHUNK, _HEAD = 1 << 22, 1 << 16
# Room for the words of a title and the commands round a table.
_SPARE = 1000
_LONGEST_COLUMN = 100_000
# Each byte becomes a digit, another mark that may fill a cell, a backslash or a space.
_KINDS = dict.fromkeys(b"0123456789-+", "1") | dict.fromkeys(f".?_{ascii_letters}".encode(), "a")
_KIND = "".join(_KINDS.get(x, "\\" if x == ord("\\") else " ") for x in range(256)).encode()


def require_few_cells(text: str, expects_logs: bool = False) -> None:
    """Refuse a text with too many cells or log entries. A labelled rotation table is exempt."""
    lines = text.count("\n", 0, len(text) - 1) + 1
    if len(text) <= 2 * MAX_EMBEDDED_ARCS and lines <= _LONGEST_COLUMN:
        return
    numbers, words = _numbers_and_words(text)
    head = [line.strip() for line in text[:_HEAD].split("\n")]
    labels = [x[1] or x[2] or x[3] for x in map(NUMBER_LABEL.match, head) if x]
    is_labelled = 0 < len(set(labels)) == len(labels)
    if is_labelled:
        labelled = sum(1 for _ in re.finditer(f"\n{NUMBER_LABEL.pattern}", text))
        # In a table, no line is longer than the number of lines.
        if numbers <= (labelled + 1) ** 2 and "-" not in text[:_HEAD]:
            return
        numbers -= labelled
    if (is_labelled and labels[0] == "0") or any(map(GROUP.fullmatch, head)) or expects_logs:
        require_embeddable(numbers // 2)
    elif numbers > _LONGEST_COLUMN and numbers + words < lines + _SPARE and "[" not in text:
        raise BadFile(f"this seems to be one column of {numbers:,} numbers, and no array.")
    pipes = text.count("|")
    cells = max(
        numbers + words - text.count("|--"),
        # Each line has one more cell than separators, unless it is in a list.
        *(text.count(x) + lines - text.count("],\n") for x in ",;\t&"),
        # Markdown has one more pipe than cells in a line, and a header and a rule.
        pipes - lines - 2 * (pipes // lines),
    )
    if cells > MAX_DENSE_CELLS + _SPARE:
        raise TooLarge(
            f"the text has about {cells:,} cells, which is past the limit of {MAX_DENSE_CELLS:,}. "
            "JSON and GraphML list only the filled cells: use .json or .graphml."
        )


def _numbers_and_words(text: str) -> tuple[int, int]:
    numbers, words = int(text[0] in "0123456789-+"), 0  # no space precedes the first
    for start in range(0, len(text), _CHUNK):
        kinds = text[start : start + _CHUNK + 1].encode(errors="replace").translate(_KIND)
        numbers, words = numbers + kinds.count(b" 1"), words + kinds.count(b" a")
    return numbers, words
