"""The lists within a JSON object or a Python dict, as tables: those with one parent form one."""

import re

from currentgraphs import BadFile
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.numerals import NOTHING
from currentgraphs.io.cells import Row
from currentgraphs.io.positions import LineCounter

from .tables.table import CellTable

DICT_START = re.compile(r"""\s*(?:\w+ *= *|\[\s*)?\{\s*(?:"[^"]*"|'[^']*'|-?\w+)\s*:""")
_TOKEN = re.compile(
    r"""(?:("[^"\n]*"|'[^'\n]*'|-?\b\w++)\s*:\s*)?[\[(]([^\[\](){}]*+)[\])]|"[^"\n]*"|[\[\](){}]"""
)


def keyed_tables(text: str) -> list[CellTable]:
    """A list's key, if it has one, is the first cell of its row."""
    lines, tables, stack = LineCounter(text), [], [CellTable([])]
    for token in _TOKEN.finditer(text):
        if token[2] is not None:
            key, line = [token[1]] if token[1] else [], lines.at(token.start())
            # A list of numbers stays in one cell, which saves a string for each.
            items = token[2].split(",") if re.search("[^-0-9.,\\s]", token[2]) else [token[2]]
            cells = [x.strip().strip("\"'") for x in key + items]
            if key and all(x.strip() and x.strip().lower() in NOTHING for x in items):
                raise BadFile(f"line {line}: {quoted(cells[1])} is not a neighbour.")
            stack[-1].rows.append(Row(line, cells))
            stack[-1].has_keys = bool(key)
        elif token[0] in "[({":
            stack.append(CellTable([]))
        elif token[0] in "])}" and len(stack) > 1:
            tables.append(stack.pop())
    if len(stack) > 1 and stack[-1].has_keys:
        raise BadFile(
            f"line {lines.at(len(text.rstrip()))}: expected a vertex and the list of its "
            "neighbours, or a last }, not the end."
        )
    return [table for table in tables if table.rows]
