"""Reading plantri's planar_code, with or without its header."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from ..._support.vectors import Ints
from ...errors import BadFile
from ...graph import CurrentGraph
from ..found import Found, ReadOptions
from .rotation_tables import LEAST_AGREEMENT, TableLines, agreement, table_graph

_HEADER = re.compile(rb">>planar_code(?: ([lb]e))?<<")


def found_in_planar_code(
    data: bytes, options: ReadOptions, is_named: bool
) -> list[Found[CurrentGraph]]:
    """Return each graph in the bytes. If no byte order is named, the one that fits is used.

    With no header, the bytes are planar_code only if the first graph's lists agree.
    """
    header = _HEADER.match(data)
    if header and not data[header.end() :].strip():
        raise BadFile("the planar_code holds no graphs, only its header.")
    orders = {b"le": "<", b"be": ">", None: "><"}[header and header[1]]

    def load(numbers: Ints) -> CurrentGraph:
        return table_graph(_table(numbers), options.group, options)

    for order in orders:
        with suppress(ValueError):
            graphs = _planar_graphs(data, header.end() if header else 0, order)
            first = next(graphs, None)
            if first is not None and (header or agreement(_table(first)) > LEAST_AGREEMENT):
                return [Found(1, partial(load, numbers)) for numbers in [first, *graphs]]
    if header or is_named:
        raise BadFile("the planar_code is cut short or broken.")
    raise BadFile("this is a binary file, not text.")


def _table(numbers: Ints) -> TableLines:
    lists = np.split(numbers.astype(np.int64) - 1, np.flatnonzero(numbers == 0)[:-1] + 1)
    return [(x, around[:-1].tolist()) for x, around in enumerate(lists)]


def _planar_graphs(data: bytes, position: int, order: str) -> Iterator[Ints]:
    """The lists of each graph. A first byte of 0 says that its numbers take two bytes."""
    while position < len(data):
        kind = np.dtype("u1" if data[position] else f"{order}u2")
        position += kind.itemsize - 1
        count = int(np.frombuffer(data, kind, 1, position)[0])
        position += kind.itemsize
        most = min(2 * count * count, (len(data) - position) // kind.itemsize)
        numbers = np.frombuffer(data, kind, most, position)
        ends = np.flatnonzero(numbers == 0)
        if not 0 < count <= len(ends) or numbers[: ends[count - 1] + 1].max() > count:
            raise ValueError
        yield numbers[: ends[count - 1] + 1]
        position += kind.itemsize * (int(ends[count - 1]) + 1)
