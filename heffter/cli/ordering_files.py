"""Orderings as files."""

import re
from typing import Any

import currentgraphs as cg
from currentgraphs.conversion.numerals import parse_whole, plain
from currentgraphs.embedding.darts import Orderings
from currentgraphs.io.decoding import text_of

from ..formats.inputs import opened
from ..formats.sparse_json import is_whole, parse_json

ORDERINGS_HEADING = "The orderings are simple and compatible:"


def orderings_record(graph: cg.CurrentGraph, orderings: list[Any]) -> dict[str, list[Any]]:
    """Return one item for each vertex as a dict: by "rows" and "columns", or by "vertices"."""
    if graph.shape is None:
        return {"vertices": orderings}
    return {"rows": orderings[: graph.shape[0]], "columns": orderings[graph.shape[0] :]}


def read_orderings(path: str) -> Orderings:
    """What `embed` prints, its JSON or that of `cycles`, or a line for each row and column."""
    with opened(path) as stream:
        text = plain(text_of(stream))
        if text.lstrip().startswith(("{", "[")):
            return _from_json(parse_json(text))
        orderings = []
        lines = list(enumerate(text.split("\n"), 1))
        if ORDERINGS_HEADING in text:
            lines = [(n, x.rpartition(":")[2]) for n, x in lines if x.rstrip().endswith(")")]
        for number, line in lines:
            words = re.findall(r"[^\s,;()]+", line.partition("#")[0].rpartition(":")[2])
            try:
                orderings += [list(map(parse_whole, words))] if words else []
            except ValueError as error:
                raise cg.BadFile(f"line {number}: {error}.") from None
        return orderings


def _from_json(data: Any) -> Orderings:
    if isinstance(data, dict):
        data = data.get("orderings", data)
    if isinstance(data, dict):
        parts = [data[name] for name in ("rows", "columns", "vertices") if name in data]
        if parts and all(isinstance(part, list) for part in parts):
            data = [ordering for part in parts for ordering in part]
    if not isinstance(data, list) or not all(
        isinstance(ordering, list) and all(map(is_whole, ordering)) for ordering in data
    ):
        raise cg.BadFile('the orderings must be lists of integers, under "rows" and "columns".')
    return data
