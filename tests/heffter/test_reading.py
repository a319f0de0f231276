import ast
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import currentgraphs as cg
import heffter
from heffter import reading
from tests import strategies
from tests.support import CLEAN, DATA, edited

FORMATS = ["text", "csv", "tsv", "latex", "markdown", "json", "list"]
GRID = np.array([[x or 0 for x in row] for row in CLEAN])


def lines(separator=",", empty="", entry="{}", start="", end="\n", rows=CLEAN):
    return "".join(
        start.format(r + 1) + separator.join(entry.format(x) if x else empty for x in row) + end
        for r, row in enumerate(rows)
    )


def tabular(body, begin="{tabular}{|*{5}{r|}}", end="{tabular}"):
    return f"\\begin{begin}\n{body}\\end{end}\n"


CSV, BODY = lines(), lines(" & ", end=" \\\\\n")
FORMS = {
    "pipes": lines("|"),
    "quoted": lines(entry='"{}"', empty='""'),
    "padded": lines(" , "),
    "padded with tabs": lines(",\t"),
    "decimal commas": lines(";", entry="{},0"),
    "three decimals": lines(entry="{:.3f}"),
    "plus signs": lines(entry="{:+}"),
    "old Mac line ends": lines(end="\r"),
    "doubled returns": lines(end="\r\r\n"),
    "Excel's sep line": "sep=;\n" + lines(";"),
    "offset in the sheet": ",,,,,,\n" + lines(start=",", end=",\n"),
    "blank rows between": lines(end="\n,,,,\n"),
    "a title with a comma and numbers": "Table 2, from page 7\n" + CSV + "Source: our draft\n",
    "a title with brackets": "After [1, 2]\n" + CSV,
    "pandas without the index": "0,1,2,3,4\n" + CSV,
    "numbered rows only": lines(start="{},"),
    "a worded corner": "row,1,2,3,4,5\n" + lines(start="{},"),
    "totals": ",a,b,c,d,e,sum\n" + lines(start="r{},", end=",0\n") + "Total,0,0,0,0,0,0\n",
    "labels of any kind": ",10,20,30,40,50\n" + lines(start="r{},"),
    "a column of remarks": lines(end=",checked\n"),
    "fenced and coloured": "```csv\n\x1b[1m" + CSV + "\x1b[0m```\n",
    "json with floats": heffter.HeffterArray(CLEAN).to_text("json").replace("],", ".0],"),
    "R write.csv": '"","V1","V2","V3","V4","V5"\n' + lines(empty="NA", start='"{}",'),
    "R write.table": '"V1" "V2" "V3" "V4" "V5"\n' + lines(" ", "NA", start='"{}" '),
    "R print": "     [,1] [,2] [,3] [,4] [,5]\n" + lines(" ", "  NA", "{:4}", "[{},] "),
    "R print in slabs": "[,1] [,2] [,3]\n"
    + lines(" ", "NA", start="[{},] ", rows=[row[:3] for row in CLEAN])
    + "[,4] [,5]\n"
    + lines(" ", "NA", start="[{},] ", rows=[row[3:] for row in CLEAN]),
    "pandas print": "      1     2     3     4     5\n" + lines(" ", "  NaN", "{:5.1f}", "{} "),
    "left-aligned blanks": lines(" ", "    ", "{:<4}"),
    "blanks with labels": "    c1  c2  c3  c4  c5\n" + lines("", "    ", "{:4}", "r{}"),
    "minus signs set apart": lines(" ", ".").replace("-", "− "),
    "sage flat": f"A = matrix(ZZ, 5, 5, {GRID.ravel().tolist()})",
    "sage flat, rows only": f"matrix(5, {GRID.ravel().tolist()})",
    "a blank line inside": CSV.replace("\n,,-9", "\n\n,,-9"),
    "latex with a disabled table": "\\iffalse" + tabular("1&2") + "\\fi\n" + tabular(BODY),
    "dashes": lines(" ", "-"),
    "en dashes in cp1252": CSV.replace("-", "–").encode("cp1252"),
    "en dashes in Mac Roman": CSV.replace("-", "–").encode("mac_roman"),
    "utf-16 with no mark": CSV.encode("utf-16-be"),
    "utf-32": CSV.encode("utf-32"),
    "no-break spaces": lines("\u00a0", "."),
    **{f"minus U+{ord(c):X}": CSV.replace("-", c) for c in "−‐‑‒–—﹣－"},
    "a boxed table": "+----+\n" + lines(" | ", start="| ", end=" |\n+----+\n"),
    "markdown in prose": "Some text.\n\n|a|b|c|d|e|\n|-|-|-|-|-|\n"
    + lines("|", entry="**{}**", start="|", end="|\n"),
    "markdown with no header": lines("|", start="|", end="|\n").replace(
        "\n", "\n|---|---|---|---|---|\n", 1
    ),
    "numpy repr": repr(GRID),
    "numpy print": str(GRID),
    "numpy floats": repr(np.array(CLEAN, dtype=np.float32)),
    "numpy scalars": str([list(row) for row in GRID]),
    "numpy savetxt": lines(" ", "0.0e+00", "{:.18e}"),
    "tuples": str(tuple(map(tuple, CLEAN))),
    "json rows": str(CLEAN).replace("None", "null"),
    "python source": "import numpy as np\nH = np.array([  # ours\n"
    + lines(", ", "0", start="[", end="],\n")
    + "])",
    "sage print": lines(" ", "  0", "{:3}", "[", "]\n"),
    "sage source": f"sage: matrix(ZZ, {GRID.tolist()})",
    "gap holes": "H := [ [ -4, 10,,, -6 ], [ -11, -3, 14 ], [ , -7, -5, 12 ],\n"
    "[ ,, -9, 1, 8 ], [ 15,,, -13, -2 ] ];;",
    "gap display": "[ " + lines(", ", ".", start="[ ", end=" ],\n")[:-2] + " ]",
    "matlab on lines": "H = [ ...\n" + lines(" ", "NaN") + "];",
    "matlab display": "H =\n\n" + lines("   ", "0"),
    "mathematica": "Out[3]= "
    + str(CLEAN).translate(str.maketrans("[]", "{}")).replace("None", "Null"),
    "latex matrix": "$"
    + tabular(lines("&", r"\cdot", end="\\\\\n"), "{pmatrix}", "{pmatrix}")
    + "$",
    "latex array": tabular(BODY, "{array}[t]{@{}r@{\\,}rrrr}", "{array}"),
    "latex dressed": tabular(
        "\\toprule\\rowcolor[gray]{.9}\n"
        + lines(
            "&",
            "~",
            "\\cellcolor{{red!20}}\\textcolor{{blue}}{{$\\mathbf{{{}}}$}}",
            end="\\\\[2pt]\\cline{1-5}% 7 & 8\n",
        )
    ),
    "latex labels": tabular("&1&2&3&4&5\\\\\\hline\n" + lines("&", start="$r_{}$&", end="\\\\\n")),
    "latex short rows": tabular(BODY.replace(" &  &  \\\\", "\\\\")),
    "latex body alone": BODY,
}


@pytest.mark.parametrize("path", sorted((DATA / "same").iterdir()), ids=lambda path: path.name)
def test_each_sample_converts_to_the_clean_file(path):
    assert heffter.read_array(path).to_csv() == (DATA / "same" / "clean.csv").read_text()


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_array(saved, form):
    assert heffter.read_array(saved(FORMS[form])).to_list() == CLEAN


REFUSED = [
    ("line 2, column 1: '-1l' is not an integer", (DATA / "other" / "typo.csv").read_text()),
    ("line 1, column 2: 'lO'", CSV.replace("10", "lO")),
    ("line 1, column 1: 'inf'", lines(start="r{},").replace("-4", "inf")),
    ("line 5, column 1: 'x'", CSV.replace("15", "x")),
    ("line 1, column 2: '10.5' is a fraction", CSV.replace("10", "10.5")),
    ("'20/2' is not an integer", CSV.replace("10", "20/2")),
    ("'1_0' is not an integer", CSV.replace("10", "1_0")),
    ("may be 1 or 1000", CSV.replace("10", '"1,000"')),
    ("line 1, column 2.*too large", CSV.replace("10", str(2**62))),
    ("too large", CSV.replace("10", "9" * 5000)),
    ("too large", CSV.replace("10", "1e999")),
    ("line 2: the rows are ragged", CSV.replace("14,,", "14,")),
    ("line 3: the rows are ragged", lines(" ", ".").replace("12 .", "12")),
    ("do not line up", "".join(" ".join(str(x) for x in row if x) + "\n" for row in CLEAN)),
    ("never closed", CSV.replace("-3", '"-3')),
    ("heffter solve", CSV.replace("10", "?")),
    ("empty", " \n"),
    ("no line holds numbers", "Dear editor,\nthank you.\n"),
    ("binary", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
    ("save the sheet as CSV", b"PK\x03\x04"),
    ("nothing is evaluated", f"-{CLEAN}"),
    ("nothing is evaluated", f"np.array({GRID.tolist()}).T"),
    ("nothing is evaluated", "[1 2 3; 4 5 6]'"),
    ("'5\\+5' is not an integer", str(CLEAN).replace("10", "5+5")),
    ("stands between the rows", "[[1, 2, 3],\n ...,\n [4, 5, 6]]"),
    ("never closed", str(CLEAN)[:-1]),
    ("nested too deep", "[" * 100_000),
    ("nested too deep", '{"a":' + "[" * 100_000),
    ("line 2.*nothing is evaluated", f"A = {CLEAN}\nA[0][0] = 5"),
    ("column 1.*red", tabular("\\red{1}&2&3\\\\ \\red{8}&-12&-7\\\\ \\red{-9}&10&4")),
    ("line 2, column 1.*red", tabular("\\red{1}&\\red{2}\\\\ 8&-12")),
    ("transpose", tabular(BODY, "{pmatrix}", "{pmatrix}^{T}")),
    ("sign, factor", "$A = -" + tabular(BODY, "{pmatrix}", "{pmatrix}")),
    ("2 numeric tables", "First\n" + CSV + "\nSecond\n\n" + CSV),
    ("list of cells", "".join(f"{r},{c},{x}\n" for (r, c), x in np.ndenumerate(GRID) if x)),
    ("R source", "rbind(c(1, 2), c(3, 4))"),
    ("do not fill", "matrix(ZZ, 2, 2, [1, 2, 3])"),
    ("leaves out some entries", "0  1.0  2.0 ... 3.0\n1  1.0  2.0 ... 3.0\n"),
    ("never ended", tabular(BODY)[:-14]),
    ("line 2, column 2.*overline", tabular(BODY.replace("10", "\\overline{10}"))),
    ("2 numeric tables.*--table", tabular(BODY) * 2),
    ("format version 2", '{"format": "heffter-array", "format_version": 2}'),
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
    monkeypatch.setattr(reading, "MAX_TEXT_BYTES", 1 << 20)
    with pytest.raises(cg.TooLarge, match="1 MiB"):
        heffter.read_array(saved(CSV * 40_000))


def test_entries_that_count_up_are_not_taken_for_labels(saved):
    assert heffter.read_array(saved("1,2,3\n4,5,6\n7,8,9\n")).shape == (3, 3)


def test_labels_are_found_on_a_faulty_array_too(saved):
    rows = edited(CLEAN, {(1, 2): -14})
    assert heffter.read_array(saved("0,1,2,3,4\n" + lines(rows=rows))).to_list() == rows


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
