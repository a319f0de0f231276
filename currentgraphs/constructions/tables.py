"""The evaluator of the searched band tables. docs/constructions.md gives their format."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from .._support.vectors import Ints

Table = dict[str, Any]


@cache
def load_tables() -> list[Table]:
    tables: list[Table] = json.loads(Path(__file__).with_name("band_tables.json").read_bytes())
    return tables


def repeats(table: Table, n: int) -> int | None:
    """The L at which the table has n rows, if there is one."""
    count, remainder = divmod(n - table["first_n"], table["step"])
    return int(count) if count >= 0 and remainder == 0 else None


def evaluate(table: Table, count: int) -> Ints:
    """The n × k entries at L = `count`, row by row."""
    parts = []
    for zone in table["zones"]:
        seam, bulk = np.reshape(zone["seam"], (-1, 2)), np.reshape(zone["bulk"], (-1, 3))
        repeated = np.arange(count)[:, None] * bulk[:, 2]
        repeated += bulk[:, 0] * count + bulk[:, 1]
        parts += [seam[:, 0] * count + seam[:, 1], repeated.ravel()]
    return np.concatenate(parts).reshape(-1, table["k"])
