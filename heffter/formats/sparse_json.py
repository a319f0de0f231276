"""Reading our JSON format, which lists the filled cells."""

import json
from functools import partial
from typing import Any

import numpy as np

from currentgraphs import BadFile, CurrentGraph
from currentgraphs._support.limits import MAX_CURRENT, MAX_DIGITS
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.grids import as_columns
from currentgraphs.conversion.header import note_unread, parse_group, require_version
from currentgraphs.graph.variants import ORDINARY, chosen_variant, parse_variant
from currentgraphs.io.cells import value_or_none
from currentgraphs.io.found import Found, ReadOptions, StatedConditions, array_graph
from currentgraphs.io.positions import PartLine

from ..array import HeffterArray, view
from .array_writers import JSON_FORMAT, JSON_VERSION
from .plain_numbers import JSON_HEAD, json_cells

# Room for the largest array that is built.
MAX_JSON_BYTES = 4 << 30
_KEYS = {"format", "format_version", "m", "n", "s", "t", "group", "relative", "cells"}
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


def found_in_json(text: str, options: ReadOptions) -> list[Found[HeffterArray]]:
    """One array, or a list of them."""
    data = parse_json(text)
    if isinstance(data, list):
        items = enumerate(data, 1)
        return [Found(PartLine(i, 1, f"item {i}"), partial(_array, x, options)) for i, x in items]
    return [Found(1, partial(_array, data, options), lambda _: not _unread(data))]


def our_json(data: bytes, options: ReadOptions) -> CurrentGraph | None:
    """The quick way, for a file that is laid out just as we write it and has no fault."""
    if not (head := JSON_HEAD.match(data)) or not (cells := json_cells(data, head.end())):
        return None
    try:
        fields = parse_json(head[1].decode() + "]}")
        m, n = _shape(fields, len(cells.entries))
    except BadFile:
        return None
    rows, columns, entries = cells
    inside = min(rows.min(), columns.min()) >= 0 and rows.max() < m and columns.max() < n
    is_plain = inside and not _unread(fields) and (np.diff(rows * n + columns) > 0).all()
    if is_plain and (entries.all() or _may_hold_zero(fields, options)):
        return array_graph((m, n), cells, options, _stated(fields))
    return None


def _shape(data: Any, cell_count: int) -> tuple[int, int]:
    if not isinstance(data, dict) or data.get("format") != JSON_FORMAT:
        raise BadFile(f'a JSON file must be a list of rows, or have "format": "{JSON_FORMAT}".')
    require_version(data.get("format_version"), JSON_VERSION)
    m, n, _ = (_positive({"relative": 1} | data, name) for name in ("m", "n", "relative"))
    if cell_count == 0:
        raise BadFile('"cells" must be a list of [row, column, entry], with at least one.')
    if max(m, n) > cell_count + _MOST_EMPTY_LINES:
        raise BadFile(f"an array of {m} x {n} is far too large for the cells that are listed.")
    return m, n


def _has_variant(data: dict[str, Any]) -> bool:
    return "variant" in data and data["format_version"] > 1


def _unread(data: dict[str, Any]) -> list[str]:
    return [x for x in data if x not in _KEYS and not (x == "variant" and _has_variant(data))]


def _stated(data: dict[str, Any]) -> StatedConditions:
    modulus = parse_group(str(data.get("group", "Z")))
    variant = parse_variant(str(data["variant"])) if _has_variant(data) else ORDINARY
    return StatedConditions("group" in data, modulus, data.get("relative", 1), variant)


def _may_hold_zero(data: dict[str, Any], options: ReadOptions) -> bool:
    return chosen_variant(options.variant, _stated(data).variant).signed_magic


def _array(data: Any, options: ReadOptions) -> HeffterArray:
    cells = data["cells"] if isinstance(data, dict) and isinstance(data.get("cells"), list) else []
    m, n = _shape(data, len(cells))
    note_unread("key", _unread(data))
    seen = set()
    for number, cell in enumerate(cells, 1):
        unknown = options.partial and isinstance(cell, list) and cell[2:] == ["?"]
        if unknown:
            cell[2] = 0
        if not (isinstance(cell, list) and len(cell) == 3 and all(map(is_whole, cell))):
            fault = f"is not three integers of at most {MAX_DIGITS} digits"
        elif not (0 <= cell[0] < m and 0 <= cell[1] < n):
            fault = f"lies outside the {m} x {n} array, whose indices start at 0"
        elif cell[0] * n + cell[1] in seen:
            fault = "fills a cell for the second time"
        elif cell[2] == 0 and not (unknown or _may_hold_zero(data, options)):
            fault = "has the entry 0; leave out an empty cell"
        else:
            seen.add(cell[0] * n + cell[1])
            continue
        raise BadFile(f'item {number} of "cells", {quoted(json.dumps(cell))}, {fault}.')
    return view(array_graph((m, n), as_columns(cells), options, _stated(data)))


def _positive(data: dict[str, Any], name: str) -> int:
    value = data.get(name)
    if not is_whole(value) or data[name] < 1:
        raise BadFile(f'"{name}" must be a positive integer, not {quoted(json.dumps(value))}.')
    return int(data[name])
