"""The table of what a file may hold."""

import pytest

import heffter
from currentgraphs.io.found import ReadOptions
from heffter.formats.reading import read_subject


@pytest.mark.parametrize("row", ["{},{},{}\n", "{} {} {}\n", "[{}, {}, {}]\n"])
def test_a_stated_kind_is_not_guessed(saved, row):
    rows = [[2, 3, 4], [1, 4, 3], [1, 2, 4], [1, 3, 2]]
    path = saved("".join(row.format(*x) for x in rows))
    assert read_subject(path, None, ReadOptions()).rotation is not None
    assert read_subject(path, None, ReadOptions(holds="array")) == heffter.HeffterArray(rows)
