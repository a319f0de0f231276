"""The limits on text, made small here. benchmarks/limits.py tries them at their real size."""

import pytest

import currentgraphs as cg
import heffter
from currentgraphs.embedding import darts
from heffter.formats import cell_counts, plain_numbers, text_files


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    for module in cell_counts, plain_numbers:
        monkeypatch.setattr(module, "MAX_DENSE_CELLS", 100 * 100)
    for module in cell_counts, darts:
        monkeypatch.setattr(module, "MAX_EMBEDDED_ARCS", 500)
    monkeypatch.setattr(cell_counts, "_SPARE", 20)
    monkeypatch.setattr(cell_counts, "_LONGEST_COLUMN", 500)


@pytest.mark.parametrize("format", ["text", "csv", "tsv", "latex", "markdown", "list"])
@pytest.mark.parametrize("k", [3, 100])
def test_a_grid_is_read_up_to_the_limit_and_not_parsed_past_it(monkeypatch, format, k):
    array = heffter.build(100, k)
    assert heffter.parse(array.to_text(format)) == array
    monkeypatch.setattr(text_files, "embedding_in_text", None)
    with pytest.raises(cg.TooLarge, match="past the limit of 10,000"):
        heffter.parse(heffter.build(101, k, modular=True).to_text(format))


def test_the_files_that_a_document_inputs_count_too(saved):
    saved(heffter.build(80, 3).to_latex(), "part.tex")
    with pytest.raises(cg.TooLarge):
        heffter.read_array(saved(r"\input{part}\input{part}", "paper.tex"), table=1)


@pytest.mark.parametrize("label", ["[0]. ", ""])
def test_a_log_past_its_limit_is_not_parsed(saved, monkeypatch, label):
    def log(v):
        return saved(f"Z_{v}\n{label}" + " ".join(map(str, range(1, v))))

    assert heffter.read_graph(log(1001)).arc_count == 500
    monkeypatch.setattr(text_files, "embedding_in_text", None)
    with pytest.raises(cg.TooLarge, match="limit is 500"):
        heffter.read_graph(log(1003))


def test_a_rotation_table_that_we_write_is_read_whatever_its_size(command):
    command("embed", 21, 3, "-o", "a.table")
    assert "K_127" in command("check", "a.table").out


def test_a_long_column(command, saved):
    assert "1000 x 1 array" in command("check", saved("5\n" * 1000)).out
    result = command("check", saved("A title\n" + "5.0\n" * 1000))
    assert result.status == 2 and "one column of 1,000 numbers" in result.err


def test_a_column_that_is_one_past_its_limit(command, saved):
    assert "500 x 1 array" in command("check", saved("1.0\n" * 500)).out
    assert "one column of 501 numbers" in command("check", saved("1.0\n" * 501)).err
