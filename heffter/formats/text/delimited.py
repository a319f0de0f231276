"""Lines of text: CSV in any usual separator, Markdown tables, and else aligned text."""

import csv
import re
from itertools import groupby

from currentgraphs import BadFile

from ..margins import is_heading
from ..table import R_LABEL, Row, Table
from .aligned import aligned_rows

Lines = list[tuple[int, str]]

# In order of precedence: a comma may also be a decimal point.
_SEPARATORS = "\t;|,"
_COMMENT = re.compile(r"\s*(#+(\s|$)|%|//|<!--|>>>?\s*$)")
_BOX = "".join(map(chr, range(0x2500, 0x2580)))


def line_tables(text: str) -> list[Table]:
    numbered = list(enumerate(text.replace("│", "|").split("\n"), 1))
    if tables := _markdown_tables(numbered):
        return tables
    return list(map(_table, _separate_arrays(numbered)))


def _table(numbered: Lines) -> Table:
    lines = [
        (number, line)
        for number, line in numbered
        if line.strip() and not _COMMENT.match(line) and not _is_rule(line)
    ]
    separator = _separator(lines)
    return Table(aligned_rows(lines) if separator is None else _split(lines, separator))


def _separate_arrays(lines: Lines) -> list[Lines]:
    """A blank line starts a new array if the block after it uses the same values again."""
    blocks = [list(group) for _, group in groupby(lines, lambda x: not x[1].strip(" \t,;"))]
    if sum(len(block) >= 3 for block in blocks) < 2 or any(x.endswith("\\") for _, x in lines):
        return [lines]
    arrays: list[Lines] = [[]]
    pending: Lines = []
    used: set[str] = set()
    for block in blocks:
        values = {x for _, line in block for x in re.findall(r"(?<![\w.])[1-9][0-9]*", line)}
        pending += block
        if len(block) >= 3 and len(values) >= 6:
            if 4 * len(values & used) >= 3 * min(len(values), len(used)) > 0:
                arrays.append([])
                used = set()
            arrays[-1] += pending
            pending, used = [], used | values
    arrays[-1] += pending
    return arrays


def _is_rule(line: str) -> bool:
    return not line.strip(" |:+-=" + _BOX) and bool(re.search(f"[-=]{{3}}|[{_BOX}]", line))


def _separator(lines: Lines) -> str | None:
    """The separator that most of the lines with numbers have, or None for white space."""
    sample = [R_LABEL.sub("", line) for _, line in lines[:200]]
    data = [line for line in sample if not is_heading(re.split(r"""[\s;|,"']+""", line))] or sample
    for separator in _SEPARATORS:
        # A tab that only indents or pads a field of another separator divides nothing.
        if separator == "\t" and all(_tabs_only_pad(line) for line in data):
            continue
        if 2 * sum(separator in line for line in data) > len(data):
            return separator
    return None


def _tabs_only_pad(line: str) -> bool:
    return bool(re.search("[;,|]", line)) and not re.search(r"[^\s;,|] *\t\s*[^\s;,|]", line)


def _split(lines: Lines, separator: str) -> list[Row]:
    if separator == "|" and all(_is_fenced(line) for _, line in lines if "|" in line):
        return [Row(number, _pipe_cells(line)) for number, line in lines]
    reader = csv.reader(
        (f"{line}\n" for _, line in lines), delimiter=separator, skipinitialspace=True
    )
    rows, consumed = [], 0
    try:
        for fields in reader:
            if consumed + 1 < reader.line_num == len(lines):
                raise csv.Error("a quotation mark is never closed")
            rows.append(Row(lines[consumed][0], [field.strip().strip("'") for field in fields]))
            consumed = reader.line_num
    except csv.Error as error:
        raise BadFile(f"line {lines[consumed][0]}: {error}.") from None
    return rows


def _is_fenced(line: str) -> bool:
    return line.strip().startswith("|") and line.strip().endswith("|")


def _pipe_cells(line: str, fenced: bool = True) -> list[str]:
    line = line.strip()
    if fenced:
        line = line.removeprefix("|").removesuffix("|")
    return [_without_markup(cell) for cell in line.split("|")]


def _without_markup(cell: str) -> str:
    cell = cell.replace("\\-", "-").replace("&minus;", "-").replace("&nbsp;", " ")
    cell = cell.replace("$-$", "-").strip()
    while match := re.fullmatch(r"(-?)([*_`$])(.+)\2", cell):
        cell = match[1] + match[3].strip()
    return cell


def _markdown_tables(lines: Lines) -> list[Table]:
    tables = []
    for has_pipe, group in groupby(lines, key=lambda numbered: "|" in numbered[1]):
        block = list(group)
        if has_pipe and len(block) > 1 and _is_markdown_rule(block[1][1]):
            fenced = block.pop(1)[1].strip().startswith("|")
            tables.append(Table([Row(number, _pipe_cells(line, fenced)) for number, line in block]))
    return tables


def _is_markdown_rule(line: str) -> bool:
    return all(re.fullmatch(":?-+:?", cell.strip()) for cell in line.strip().strip("|").split("|"))
