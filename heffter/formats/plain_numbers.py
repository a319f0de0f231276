"""Reading plain CSV, TSV, our own JSON and lists of faces at the speed of NumPy.

This changes nothing but the speed. A file with anything unusual in it, a fault included, is left
to the general readers.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from currentgraphs._support.limits import MAX_DIGITS
from currentgraphs._support.vectors import Ints, frozen
from currentgraphs.conversion.grids import MAX_DENSE_CELLS

_CHUNK = 1 << 18
_FEW_ENTRIES = 100_000
_NUMERALS = b"0123456789-"
_JSON_CELL = b"  [, , ],\n"
_JSON_PLACES = np.array([3, 5, 7])
_JSON_END = b"\n ]}\n"
JSON_HEAD = re.compile(rb'(\{"format": "heffter-array"[ -~]{0,400},\n "cells": \[)\n')


class FilledCells(NamedTuple):
    rows: Ints
    columns: Ints
    entries: Ints


def _integers(chunk: bytes) -> tuple[Ints, Ints] | None:
    """The integers in a chunk, and how many other bytes precede each. A separator must end it."""
    codes = np.frombuffer(chunk, dtype=np.uint8)
    digits = codes - np.uint8(ord("0"))
    is_minus = codes == ord("-")
    edges = np.flatnonzero(np.diff((digits < 10) | is_minus, prepend=False))
    starts, ends = edges[::2], edges[1::2]
    negative = is_minus[starts]
    lengths = ends - starts - negative
    if np.count_nonzero(is_minus) != np.count_nonzero(negative) or not lengths.all():
        return None
    longest = int(lengths.max(initial=0))
    if longest > MAX_DIGITS or ((digits[ends - lengths] == 0) & (lengths > 1)).any():
        return None
    values = np.zeros(len(starts), dtype=np.int64)
    for place in range(longest, 0, -1):
        values *= 10
        values += digits.take(ends - place, mode="clip") * (lengths >= place)
    return np.where(negative, -values, values), ends - (ends - starts).cumsum()


def _chunks(data: bytes, start: int, end: int, separators: bytes) -> Iterator[bytes]:
    """Pieces that each end with a separator, but for the last."""
    following = re.compile(b"[%s]" % separators)
    while start < end:
        match = following.search(data, min(start + _CHUNK, end), end)
        stop = match.end() if match else end
        yield data[start:stop]
        start = stop


def grid_cells(data: bytes) -> tuple[tuple[int, int], FilledCells] | None:
    """The shape and the filled cells of a bare grid."""
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n")
    if not data.endswith(b"\n"):
        data += b"\n"
    top = data[: data.index(b"\n")]
    separator = b"\t" if b"\t" in top else b","
    width, fields = top.count(separator) + 1, 0
    if width * data.count(b"\n") > MAX_DENSE_CELLS:
        return None
    places, entries = [], []
    for chunk in _chunks(data, 0, len(data), separator + b"\n"):
        breaks = chunk.translate(None, _NUMERALS)
        expected = bytearray(separator * len(breaks))
        row_ends = slice(width - 1 - fields % width, None, width)
        expected[row_ends] = b"\n" * len(expected[row_ends])
        if breaks != expected or (found := _integers(chunk)) is None:
            return None
        filled = found[0] != 0
        entries.append(found[0][filled])
        places.append(found[1][filled] + fields)
        fields += len(breaks)
    rows, columns = np.divmod(np.concatenate(places), width)
    cells = FilledCells(frozen(rows), frozen(columns), frozen(np.concatenate(entries)))
    shape = fields // width, width
    if width == 1 and top and b"\n\n" not in data and len(cells.entries):
        return shape, cells
    is_unusual = _may_have_margins(shape, cells) or may_be_no_array(shape, cells)
    return None if is_unusual else (shape, cells)


def may_be_no_array(shape: tuple[int, int], cells: FilledCells) -> bool:
    """Whether the rows could list vertices, as many values repeat, or be an adjacency matrix."""
    entries = cells.entries
    has_empty_diagonal = shape[0] == shape[1] and (cells.rows != cells.columns).all()
    # Only a small table is expected to have negative vertices.
    if not has_empty_diagonal and entries.min(initial=0) < -1 and len(entries) > _FEW_ENTRIES:
        return False
    repeats = np.count_nonzero(np.diff(np.sort(np.abs(entries))) == 0)
    return bool(5 * repeats > len(entries))


def _may_have_margins(shape: tuple[int, int], cells: FilledCells) -> bool:
    """Whether a line could be a margin, labels or totals, or the rows a list of edges."""
    if min(shape) < 3:
        return True
    for lines, crossing, count, length in (
        (cells.rows, cells.columns, *shape),
        (cells.columns, cells.rows, *shape[::-1]),
    ):
        if not np.bincount(lines, minlength=count).all():
            return True
        first = np.zeros(length, dtype=np.int64)
        first[crossing[lines == 0]] = cells.entries[lines == 0]
        if (np.diff(first[1:]) == 1).all():
            return True
        # Totals that are all zero leave an empty line. Others show as a line that repeats the sums.
        excess = np.zeros(length, dtype=np.int64)
        np.add.at(excess, crossing, np.where(lines == count - 1, -cells.entries, cells.entries))
        if not excess[crossing[(lines == count - 1) & (crossing < length - 1)]].any():
            return True
    return shape[1] == 3 and not ((cells.entries < 0) & (cells.columns < 2)).any()


def json_cells(data: bytes, start: int) -> FilledCells | None:
    """The cells of JSON that is laid out as we write it, from `start` on."""
    if not data.endswith(_JSON_END):
        return None
    end = len(data) - len(_JSON_END)
    columns, done = np.empty((3, data.count(b"\n", start, end) + 1), dtype=np.int64), 0
    for chunk in _chunks(data, start, end, b"\n"):
        start += len(chunk)
        if start == end:
            chunk += b",\n"
        count = chunk.count(b"\n")
        if chunk.translate(None, _NUMERALS) != _JSON_CELL * count:
            return None
        places = np.arange(count)[:, None] * len(_JSON_CELL) + _JSON_PLACES
        if (found := _integers(chunk)) is None or not np.array_equal(found[1], places.ravel()):
            return None
        columns[:, done : done + count] = found[0].reshape(count, 3).T
        done += count
    return FilledCells(*frozen(columns)) if done == columns.shape[1] else None


def number_lists(data: bytes) -> tuple[Ints, Ints] | None:
    """The numbers in a list of lists of natural numbers, and where each list starts."""
    others = data.translate(None, b"0123456789")
    brackets = others.translate(None, b", \t\r\n")
    if len(brackets) < 4 or brackets != b"[" + b"[]" * (len(brackets) // 2 - 1) + b"]":
        return None
    numbers, places, done = [], [], 0
    for chunk in _chunks(data + b"\n", 0, len(data) + 1, b",\n"):
        if (found := _integers(chunk)) is None:
            return None
        numbers.append(found[0])
        places.append(found[1] + done)
        done += len(chunk.translate(None, _NUMERALS))
    marks, place = np.frombuffer(others, dtype=np.uint8), np.concatenate(places)
    before = np.bincount(place, minlength=len(marks)).cumsum()
    starts, ends = before[marks == ord("[")][1:], before[marks == ord("]")][:-1]
    bounds = np.append(0, ends)
    is_plain = (starts == bounds[:-1]).all() and (starts < ends).all() and ends[-1] == len(place)
    return (np.concatenate(numbers), bounds) if is_plain else None
