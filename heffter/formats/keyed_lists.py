"""The lists within a JSON object or a Python dict, as tables: those with one parent form one."""

import re
from typing import NamedTuple

from currentgraphs import BadFile
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.numerals import NOTHING
from currentgraphs.io.cells import Row
from currentgraphs.io.positions import LineCounter

from .tables.table import CellTable

# A program may return a number with the dict, as in (genus, table).
DICT_START = re.compile(
    r"\s*(?:\w+ *= *|\[\s*|\( *(?P<paired>[0-9]+),\s*)?"
    r"""\{\s*(?:"[^"]*"|'[^']*'|-?\w+)\s*:"""
)
_TOKEN = re.compile(
    r"""(?:("[^"\n]*"|'[^'\n]*'|-?\b\w++)\s*:\s*)?"""
    r"""(?:[\[(]([^\[\](){}]*+)[\])]|"[^"\n]*"|([\[({])|([\])}])|(?(1)|(?!)))"""
)


class KeyedTables(NamedTuple):
    """The tables, every key of the text, and for each table the keys above it and within it."""

    tables: list[CellTable]
    keys: list[str]
    own_keys: list[set[str]]


def keyed_tables(text: str) -> KeyedTables:
    """Return the tables in a dict's text. A list's key, if any, is the first cell of its row."""
    lines, found, stack, path = LineCounter(text), KeyedTables([], [], []), [CellTable([])], []
    for token in _TOKEN.finditer(text):
        key = [token[1].strip("\"'").strip()] if token[1] else []
        found.keys.extend(key)
        if token[2] is not None:
            line = lines.at(token.start())
            # A list of numbers stays in one cell, which saves a string for each.
            items = token[2].split(",") if re.search("[^-0-9.,\\s]", token[2]) else [token[2]]
            cells = [x.strip().strip("\"'") for x in key + items]
            if key and all(x.strip() and x.strip().lower() in NOTHING for x in items):
                raise BadFile(f"line {line}: {quoted(cells[1])} is not a neighbour.")
            stack[-1].rows.append(Row(line, cells))
            stack[-1].has_keys = bool(key)
        elif token[3]:
            stack.append(CellTable([]))
            path.append("".join(key))
        elif token[4] and path:
            if (table := stack.pop()).rows:
                found.tables.append(table)
                found.own_keys.append({*path, *(x.cells[0] for x in table.rows if table.has_keys)})
            path.pop()
    if len(stack) > 1 and stack[-1].has_keys:
        raise BadFile(
            f"line {lines.at(len(text.rstrip()))}: expected a vertex and the list of its "
            "neighbours, or a last }, not the end."
        )
    return found
