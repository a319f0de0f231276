"""Lists and matrices as Python, NumPy, Sage, GAP, MATLAB and Mathematica print them.

Brackets are matched and cells are cut out as text. Nothing is evaluated, and anything round the
brackets that could change their value is refused.
"""

import re
from dataclasses import dataclass, field

from currentgraphs import BadFile
from currentgraphs._support.wording import quoted
from currentgraphs.io.cells import Row, uncommented
from currentgraphs.io.positions import LineCounter, blanked

from ..tables.table import CellTable, padded
from .aligned import aligned_rows

_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_MAX_DEPTH = 8
_COMMENT = re.compile(r"\(\*.{0,2000}?\*\)", re.DOTALL)
_NUMPY_SCALAR = re.compile(
    r"\b(?:np|numpy)\.(?:u?int|float)[0-9]*\(([^()]*)\)|\b(?:np|numpy|math)\.(?=nan)"
)
_START = re.compile(
    r"[\[{(]\s*[\[{(]|(?<!\w)\[\s*(?:[-+]?[0-9.]+|[Nn]a[Nn]|\?)(?:\s*[,;]\s*|\s+)[-+]?[0-9.Nn?]"
)
_WRAPPER = (
    r"(?:\w+\.)*"
    r"(?i:(?:as)?array|(?:new)?matrix|mat|matrixform|tableform|grid|dataframe|display|tensor)"
)
_RING = r"(?:ZZ|QQ|Integers|[0-9]+|(?:GF|Zmod|Integers)\([0-9]*\))"
_BEFORE = re.compile(
    rf"(?:.*(?:=|:|<-|>>>?|gap>|\breturn))?\s*(?:{_WRAPPER}\s*[(\[]\s*(?:{_RING},\s*)*)*"
)
_AFTER = re.compile(r"(?:[\s)\];,]|dtype=[\w.'\"]+|//\s*(?:MatrixForm|TableForm|Grid))*")
_SAGE_SIZE = re.compile(r"[(,] *([0-9]+), *(?:([0-9]+), *)?\Z")
_EDIT = re.compile(r"^(?!In\[|Out\[)\w+[\[(][0-9,\[\] ]+[\])] *[-+*:]?=.*", re.MULTILINE)
_BARE_NUMBERS = re.compile(r"^[^\S\n]*[-+,;.0-9][-+,;.0-9\t ]*$", re.MULTILINE)


@dataclass
class _Brackets:
    start: int
    end: int = 0
    inner: list["_Brackets"] = field(default_factory=list)


def nested_tables(text: str) -> list[CellTable]:
    """The matrices in the text, or none if it is not written with brackets."""
    text = _COMMENT.sub(lambda match: blanked(match[0]), text)
    text = uncommented(text)
    text = _NUMPY_SCALAR.sub(lambda match: match[1] or "", text)
    if not _START.search(text):
        return []
    lines = LineCounter(text)
    groups = _groups(text, lines)
    edges = [0, *(edge for group in groups for edge in (group.start, group.end)), len(text)]
    outside = [text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True)]
    if any(re.search("[0-9].*[0-9]", x) for part in outside for x in _BARE_NUMBERS.findall(part)):
        return []  # the brackets are in a title, above rows of plain numbers
    if edit := _EDIT.search(text, groups[0].end if groups else 0):
        _require_plain(edit[0], _AFTER, lines.at(edit.start()))
    runs: list[list[_Brackets]] = []
    sizes, is_open = [], False
    for group, before, after in zip(groups, outside, outside[1:], strict=False):
        is_row = not group.inner and ";" not in text[group.start : group.end]
        # Sage prints each row in its own brackets, and none round the whole.
        goes_on = is_open and is_row and not before.strip(" ,\n") and before.count("\n") == 1
        if not (is_open := goes_on or bool(_START.match(text, group.start))):
            continue
        _require_plain(before.rpartition("\n")[2], _BEFORE, lines.at(group.start))
        _require_plain(after.partition("\n")[0], _AFTER, lines.at(group.end - 1))
        if not goes_on:
            runs.append([])
            sizes.append(_SAGE_SIZE.search(before[-60:]))
        runs[-1].append(group)
        is_open = is_row
    tables = (_rows(text, run, size, lines) for run, size in zip(runs, sizes, strict=True))
    return [CellTable(rows, bare=True) for rows in tables if rows]


def _rows(
    text: str, run: list[_Brackets], size: re.Match[str] | None, lines: LineCounter
) -> list[Row]:
    if len(run) > 1:
        filled = [x for x in run if text[x.start + 1 : x.end - 1].strip()]
        return _rows_in_brackets(text, filled, lines)
    if run[0].inner:
        return _nested_rows(text, run[0], lines)
    rows = _flat_rows(text, run[0], lines)
    return _reshaped(rows, size) if size and rows else rows


def _require_plain(text: str, allowed: re.Pattern[str], line: int) -> None:
    if len(text) > 500 or not allowed.fullmatch(text):
        raise BadFile(
            f"line {line}: {quoted(text.strip())} might change the list beside it, "
            "and nothing is evaluated. Give the plain list."
        )


def _groups(text: str, lines: LineCounter) -> list[_Brackets]:
    """The outermost lists. A bracket that follows a name is a call, and is looked through."""
    outermost: list[_Brackets] = []
    stack: list[tuple[int, _Brackets | None]] = []
    for match in re.finditer(r"[\[\]{}()]", text):
        at = match.start()
        if match[0] in _CLOSERS:
            if len(stack) == _MAX_DEPTH:
                raise BadFile(f"line {lines.at(at)}: the brackets are nested too deep.")
            group = None if match[0] != "{" and text[at - 1 : at].isalnum() else _Brackets(at)
            if group:
                parents = [parent for _, parent in stack if parent]
                (parents[-1].inner if parents else outermost).append(group)
            stack.append((at, group))
        elif not stack or _CLOSERS[text[stack[-1][0]]] != match[0]:
            raise BadFile(f"line {lines.at(at)}: this {match[0]} closes nothing.")
        elif group := stack.pop()[1]:
            group.end = at + 1
    if stack:
        at = stack[-1][0]
        raise BadFile(f"line {lines.at(at)}: this {text[at]} is never closed.")
    return outermost


def _nested_rows(text: str, group: _Brackets, lines: LineCounter) -> list[Row]:
    position = group.start + 1
    for inner in [*group.inner, _Brackets(group.end - 1)]:
        gap = text[position : inner.start]
        if stray := gap.strip(" \t\n,;\\"):
            line = lines.at(position + gap.index(stray))
            raise BadFile(f"line {line}: {quoted(stray)} stands between the rows.")
        if inner.inner:
            raise BadFile(f"line {lines.at(inner.start)}: a row holds another list.")
        position = inner.end
    rows = _rows_in_brackets(text, group.inner, lines)
    if re.search(r"[,\[]\s*,", text[group.start : group.end]):
        # GAP shows an empty cell as a hole, and drops the holes at the end of a row.
        return padded(rows)
    return rows


def _rows_in_brackets(text: str, groups: list[_Brackets], lines: LineCounter) -> list[Row]:
    """Return the cells of bracketed rows. With no commas, alignment may show the empty ones."""
    sources = [(lines.at(x.start), text[x.start + 1 : x.end - 1]) for x in groups]
    if len(dict(sources)) < len(sources) or any("," in x or "\n" in x for _, x in sources):
        return [Row(line, _cells(source)) for line, source in sources]
    return aligned_rows(sources, [], bare=True)


def _flat_rows(text: str, group: _Brackets, lines: LineCounter) -> list[Row]:
    """MATLAB ends a row at a semicolon or a new line, unless the line ends in three dots."""
    body = re.sub(
        r"\.\.\.[ \t]*\n", lambda m: " " * len(m[0]), text[group.start + 1 : group.end - 1]
    )
    return [
        Row(lines.at(group.start + 1 + match.start()), _cells(match[0]))
        for match in re.finditer(r"[^;\s][^;\n]*", body)
    ]


def _reshaped(rows: list[Row], size: re.Match[str]) -> list[Row]:
    """Sage's matrix(ZZ, m, n, [...]) lists the entries row by row; n may be left out."""
    line, cells = rows[0].line, [cell for row in rows for cell in row.cells]
    count, m = len(cells), int(size[1])
    n = int(size[2] or count // max(m, 1))
    if m * n != count or not count:
        raise BadFile(f"line {line}: {count} entries do not fill the stated {m} x {n} matrix.")
    return [Row(line, cells[start : start + n]) for start in range(0, count, n)]


def _cells(source: str) -> list[str]:
    source = source.replace("\\\n", "").strip()
    cells = source.removesuffix(",").split(",") if "," in source else source.split()
    return [cell.strip().strip("\"'") for cell in cells]
