import ast
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import currentgraphs as cg
import heffter
from currentgraphs.io import decoding
from tests import strategies
from tests.heffter.formats.samples import BODY, CSV, FORMS, lines, tabular
from tests.support import CLEAN, DATA, edited

FORMATS = ["text", "csv", "tsv", "latex", "markdown", "json", "list"]


@pytest.mark.parametrize("path", sorted((DATA / "same").iterdir()), ids=lambda path: path.name)
def test_each_sample_converts_to_the_clean_file(path):
    assert heffter.read_array(path).to_csv() == (DATA / "same" / "clean.csv").read_text()


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_array(saved, form):
    assert heffter.read_array(saved(FORMS[form])).to_list() == CLEAN


REFUSED = [
    ("empty", " \n"),
    ("binary", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
    ("save the sheet as CSV", b"PK\x03\x04"),
    ("nested too deep", '{"a":' + "[" * 100_000),
    ("column 1.*red", tabular("\\red{1}&2&3\\\\ \\red{8}&-12&-7\\\\ \\red{-9}&10&4")),
    ("line 2, column 1.*red", tabular("\\red{1}&\\red{2}\\\\ 8&-12")),
    ("transpose", tabular(BODY, "{pmatrix}", "{pmatrix}^{T}")),
    ("sign, factor", "$A = -" + tabular(BODY, "{pmatrix}", "{pmatrix}")),
    ("never ended", tabular(BODY)[:-14]),
    ("line 2, column 2.*overline", tabular(BODY.replace("10", "\\overline{10}"))),
    ("2 numeric tables.*table=N", tabular(BODY) * 2),
    ("format version 3", '{"format": "heffter-array", "format_version": 3}'),
    (
        "second time",
        '{"format":"heffter-array","format_version":1,"m":1,"n":1,"cells":[[0,0,1],[0,0,2]]}',
    ),
]


@pytest.mark.parametrize(("cause", "content"), REFUSED, ids=[cause for cause, _ in REFUSED])
def test_a_broken_or_ambiguous_file_is_refused_with_its_cause(saved, cause, content):
    with pytest.raises(cg.BadFile, match=cause):
        heffter.read_array(saved(content))


def test_a_folder_a_missing_file_and_a_huge_file(saved, tmp_path, monkeypatch):
    for path, cause in (tmp_path, "folder"), (tmp_path / "none.csv", "No such file"):
        with pytest.raises(cg.BadFile, match=cause):
            heffter.read_array(path)
    monkeypatch.setattr(decoding, "MAX_TEXT_BYTES", 1 << 20)
    with pytest.raises(cg.TooLarge, match="1 MiB"):
        heffter.read_array(saved(CSV * 40_000))


def test_a_document_of_several_tables(saved):
    faulty = lines(" & ", end=" \\\\\n", rows=edited(CLEAN, {(0, 0): 4}))
    words = tabular("name & value \\\\ $a$ & $b+1$")
    path = saved(words + tabular(tabular(BODY) + "&" + tabular(faulty)) + "%" + tabular("")[:22])
    assert [verdict.valid for verdict in heffter.check_file(path)] == [True, False]
    assert heffter.read_array(path, table=1).to_list() == CLEAN


def test_a_json_file_of_format_version_1_opens():
    assert heffter.read_graph(DATA / "version1" / "H_6_3.json") == cg.build(6, 3, modular=True)


def test_the_list_is_a_literal():
    array = heffter.from_graph(cg.build(6, 3, modular=True))
    assert ast.literal_eval(array.to_text("list")) == array.to_numpy().tolist()


@pytest.mark.parametrize("format", [*FORMATS, "graphml"])
@given(data=st.data())
def test_any_array_survives_every_writer_and_reader(tmp_path_factory, format, data):
    valid = strategies.heffter_rows()
    array = heffter.HeffterArray(
        data.draw(valid if format == "graphml" else valid | strategies.any_rows())
    )
    path = tmp_path_factory.getbasetemp() / "round"
    heffter.write(array, path, format)
    assert heffter.read_array(path) == array


@pytest.mark.parametrize("format", sorted({*FORMATS, "graphml"} - {"csv", "tsv"}))
def test_files_carry_the_group(tmp_path, format):
    array = heffter.HeffterArray(CLEAN, modulus=33, relative=3)
    heffter.write(array, tmp_path / "array", format)
    assert heffter.read_array(tmp_path / "array") == array


SAMPLES = [x for x in FORMS.values() if isinstance(x, str)]
SAMPLES += [
    (DATA / "same" / "yed-style.graphml").read_text(),
    (DATA / "version1" / "H_6_3.json").read_text(),
]
SCRAPS = st.text("0123456789-.,;|&\\{}[]()<>\"'?\n\t e", max_size=8)


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(SAMPLES))
    start = draw(st.integers(0, len(text)))
    return text[:start] + draw(SCRAPS) + text[start + draw(st.integers(0, 30)) :]


@settings(max_examples=400)
@given(st.binary() | (st.text() | SCRAPS | damaged()).map(str.encode))
def test_any_text_gives_a_verdict_or_our_own_error(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzz"
    path.write_bytes(content)
    with suppress(cg.CurrentGraphsError):
        assert all(
            verdict.valid != bool(verdict.violations) for verdict in heffter.check_file(path)
        )
