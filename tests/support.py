"""Samples and small helpers that the tests share."""

import os
import sys
from pathlib import Path

import pytest

import currentgraphs as cg
import heffter
from tests import naive, reach

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"


def csv_rows(path):
    lines = Path(path).read_text().splitlines()
    return [[int(x) if x else None for x in line.split(",")] for line in lines]


CLEAN = csv_rows(DATA / "same" / "clean.csv")


def rows_of(graph):
    return heffter.from_graph(graph).to_list()


def graph_of(rows, **options):
    return heffter.to_graph(heffter.HeffterArray(rows, **options))


def arcs_of(graph):
    return list(zip(graph.tail.tolist(), graph.head.tolist(), graph.current.tolist(), strict=True))


def graph_from(arcs, **options):
    return cg.CurrentGraph(*zip(*arcs, strict=True), **options)


def edited(rows, changes):
    return [[changes.get((r, c), x) for c, x in enumerate(row)] for r, row in enumerate(rows)]


HEFFTER = [sys.executable, "-m", "heffter"]
SAME, OTHER = DATA / "same", DATA / "other"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def builds_rightly(size, **options):
    """Whether the array that is built passes the naive checker, as an integer one if it can be."""
    array = heffter.from_graph(cg.build_rectangular(*size, modular=True, **options))
    relative = options.get("relative", 1)
    return naive.judge_cells(
        array.to_cells().tolist(),
        size,
        integer=reach.sum_of_sizes(size[0] * size[2], relative) % 2 == 0,
        relative=relative,
        globally_simple=options.get("globally_simple", False),
    )
