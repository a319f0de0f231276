"""Reading our JSON format, which lists the filled cells."""

import json
from typing import Any

from currentgraphs import BadFile, CurrentGraph
from currentgraphs._support.limits import MAX_CURRENT, MAX_DIGITS
from currentgraphs._support.wording import quoted
from currentgraphs.io.grids import graph_of_cells
from currentgraphs.io.header import parse_group, require_version

from .array_writers import JSON_FORMAT, JSON_VERSION
from .table import value_or_none

_MOST_EMPTY_LINES = 100_000


def parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, parse_float=_number)
    except json.JSONDecodeError as error:
        raise BadFile(f"line {error.lineno}: the JSON is broken: {error.msg}.") from None
    except RecursionError:
        raise BadFile("the JSON is nested too deep.") from None
    except ValueError:
        raise BadFile(f"a number is too large: the limit is {MAX_DIGITS} digits.") from None


def _number(text: str) -> int | float:
    whole = value_or_none(text)
    return float(text) if whole is None else whole


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise BadFile(f"the JSON gives {quoted(name)} twice.")
        fields[name] = value
    return fields


def is_whole(value: Any) -> bool:
    return type(value) is int and abs(value) <= MAX_CURRENT


def read_sparse_json(text: str, relative: int | None, partial: bool) -> CurrentGraph:
    data = parse_json(text)
    if not isinstance(data, dict) or data.get("format") != JSON_FORMAT:
        raise BadFile(f'a JSON file must be a list of rows, or have "format": "{JSON_FORMAT}".')
    require_version(data.get("format_version"), JSON_VERSION)
    m, n, stated_relative = (
        _positive({"relative": 1} | data, name) for name in ("m", "n", "relative")
    )
    cells = data.get("cells")
    if not isinstance(cells, list) or not cells:
        raise BadFile('"cells" must be a list of [row, column, entry], with at least one.')
    if max(m, n) > len(cells) + _MOST_EMPTY_LINES:
        raise BadFile(f"an array of {m} x {n} is far too large for the cells that are listed.")
    seen = set()
    for number, cell in enumerate(cells, 1):
        unknown = partial and isinstance(cell, list) and cell[2:] == ["?"]
        if unknown:
            cell[2] = 0
        if not (isinstance(cell, list) and len(cell) == 3 and all(map(is_whole, cell))):
            fault = f"is not three integers of at most {MAX_DIGITS} digits"
        elif not (0 <= cell[0] < m and 0 <= cell[1] < n):
            fault = f"lies outside the {m} x {n} array, whose indices start at 0"
        elif cell[0] * n + cell[1] in seen:
            fault = "fills a cell for the second time"
        elif cell[2] == 0 and not unknown:
            fault = "has the entry 0; leave out an empty cell"
        else:
            seen.add(cell[0] * n + cell[1])
            continue
        raise BadFile(f'item {number} of "cells", {quoted(json.dumps(cell))}, {fault}.')
    modulus = parse_group(str(data.get("group", "Z")))
    return graph_of_cells(
        (m, n), cells, relative or stated_relative, modulus, group_is_stated="group" in data
    )


def _positive(data: dict[str, Any], name: str) -> int:
    value = data.get(name)
    if not is_whole(value) or data[name] < 1:
        raise BadFile(f'"{name}" must be a positive integer, not {quoted(json.dumps(value))}.')
    return int(data[name])
