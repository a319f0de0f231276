"""Lines with a separator between the cells: CSV of any usual kind, and Markdown tables."""

import csv
import re
from itertools import groupby

from currentgraphs import BadFile
from currentgraphs.io.cells import R_LABEL, Row

from ..tables.headings import is_heading
from ..tables.table import CellTable, NumberedLines

# In order of precedence: a comma may also be a decimal point.
_SEPARATORS = "\t;|,"
CELL_BREAKS = re.compile(r"""[\s;|,"']+""")


def separator_of(lines: NumberedLines) -> str | None:
    """The separator that most of the lines with numbers have, or None for white space."""
    sample = [R_LABEL.sub("", line) for _, line in lines[:200]]
    data = [line for line in sample if not is_heading(CELL_BREAKS.split(line))] or sample
    for separator in _SEPARATORS:
        # A tab that only indents or pads a field of another separator divides nothing.
        if separator == "\t" and all(_tabs_only_pad(line) for line in data):
            continue
        if 2 * sum(separator in line for line in data) > len(data):
            return separator
    return None


def _tabs_only_pad(line: str) -> bool:
    return bool(re.search("[;,|]", line)) and not re.search(r"[^\s;,|] *\t\s*[^\s;,|]", line)


def delimited_rows(lines: NumberedLines, separator: str) -> list[Row]:
    if separator == "|" and all(_is_fenced(line) for _, line in lines if "|" in line):
        return [Row(number, _pipe_cells(line)) for number, line in lines]
    # One more line follows the last, which only a quotation that is still open takes in.
    texts = [*(f"{line}\n" for _, line in lines), "\n"]
    reader = csv.reader(texts, delimiter=separator, skipinitialspace=True)
    rows, consumed = [], 0
    try:
        while consumed < len(lines):
            fields = next(reader)
            if reader.line_num > len(lines) > consumed + 1:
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


def markdown_tables(lines: NumberedLines) -> list[CellTable]:
    tables = []
    for has_pipe, group in groupby(lines, key=lambda numbered: "|" in numbered[1]):
        block = list(group)
        if has_pipe and len(block) > 1 and _is_markdown_rule(block[1][1]):
            fenced = block.pop(1)[1].strip().startswith("|")
            tables.append(
                CellTable([Row(number, _pipe_cells(line, fenced)) for number, line in block])
            )
    return tables


def _is_markdown_rule(line: str) -> bool:
    return all(re.fullmatch(":?-+:?", cell.strip()) for cell in line.strip().strip("|").split("|"))
