"""The vectorised path gives the results, notes and errors of the general one."""

import logging

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import currentgraphs as cg
import heffter
from currentgraphs.io import decoding
from heffter.formats import byte_files, plain_numbers
from tests import strategies


class Notes(logging.Handler):
    def __init__(self):
        super().__init__()
        self.seen = []

    def emit(self, record):
        self.seen.append(record.getMessage())


def outcome(text):
    notes, logger = Notes(), logging.getLogger("currentgraphs")
    logger.addHandler(notes)
    try:
        return heffter.parse(text), notes.seen
    except cg.CurrentGraphsError as error:
        return repr(error), notes.seen
    finally:
        logger.removeHandler(notes)


@st.composite
def plain_texts(draw):
    small = st.lists(st.lists(st.integers(-2, 9), min_size=3, max_size=3), min_size=3, max_size=9)
    rows = draw(
        strategies.heffter_rows() | strategies.any_rows() | small.filter(lambda x: any(x[0]))
    )
    if draw(st.integers(0, 5)) == 0:
        rows = [[i, *row] for i, row in enumerate(rows, 1)]
    if draw(st.integers(0, 5)) == 0:
        rows = [[*row, sum(filter(None, row)) % 10**17] for row in rows]
    text = heffter.HeffterArray(rows).to_text(draw(st.sampled_from(["csv", "tsv", "json"])))
    for _ in range(draw(st.integers(0, 2))):
        start = draw(st.integers(0, len(text)))
        scrap = draw(st.text("0123456789-,\t\n\r []", max_size=2))
        text = text[:start] + scrap + text[start + draw(st.integers(0, 2)) :]
    return text


@settings(max_examples=200)
@given(plain_texts(), st.sampled_from([7, 1 << 18]))
def test_both_paths_agree(text, chunk):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plain_numbers, "_CHUNK", chunk)
        quick = outcome(text)
        patch.setattr(byte_files, "plain_array", lambda *_: None)
        assert quick == outcome(text)


@pytest.mark.parametrize("format", ["csv", "tsv", "json"])
@pytest.mark.parametrize("size", [(40, 40), (41, 7), (3, 400, 400, 3), (400, 3, 3, 400)])
def test_what_we_write_takes_the_quick_path(monkeypatch, tmp_path, format, size):
    monkeypatch.setattr("heffter.formats.text_files.gml_or_dot", None)
    array = heffter.build(*size, modular=True)
    heffter.write(array, tmp_path / "a", format)
    assert heffter.read_array(tmp_path / "a") == array == heffter.parse(array.to_text(format))


def test_our_json_is_not_held_to_the_limit_on_text(monkeypatch, tmp_path):
    monkeypatch.setattr(decoding, "MAX_TEXT_BYTES", 100)
    heffter.write(heffter.build(13, 3), tmp_path / "a.json")
    assert heffter.check(heffter.read_array(tmp_path / "a.json"))


def test_a_long_file_is_refused_before_it_is_read(monkeypatch, saved):
    path = saved("1,2,3\n" * 20_000)
    with open(path, "ab") as stream:
        stream.truncate(decoding.MAX_TEXT_BYTES + 1)
    monkeypatch.setattr(decoding.io, "BytesIO", None)
    with pytest.raises(cg.TooLarge, match="512 MiB"):
        heffter.read_array(path)
