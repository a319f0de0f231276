"""Reading a file of any kind: the arrays or the graph in it, and which of them is meant."""

import io
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.limits import whole
from currentgraphs._support.wording import listed, quietly
from currentgraphs.conversion.group_inference import with_inferred_subgroup
from currentgraphs.graph.variants import asked_variant
from currentgraphs.io.files import FilePath, blaming, require_path
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.io.ledger import inputs_at

from ..array import HeffterArray, Subject, from_graph, to_graph, view
from .inputs import Finds, FoundSurface, InputFile, opened, place_name
from .kinds import found_in


def find(path: FilePath, options: ReadOptions) -> Finds:
    require_path(path)
    folder = None if path == "-" else os.path.dirname(path) or "."
    with opened(path) as stream:
        return found_in(InputFile(stream, options, os.path.splitext(path)[1].lower(), folder))


def pick(found: Finds, table: int | None) -> Found[Subject]:
    if table is None and len(found) > 1:
        raise cg.BadFile(
            f"there are {len(found)} numeric tables, at lines {listed([f.line for f in found])}. "
            f"Choose one with {option('table', 'N')}."
        )
    if table is not None and whole("table", table) > len(found):
        raise cg.BadFile(f"there is no table {table}: the file has {len(found)}.")
    return found[(table or 1) - 1]


def read_subject(path: FilePath, table: int | None, options: ReadOptions) -> Subject:
    """Return the array or graph in a file, and record it so that no output can lose it."""
    return _subject_in(find(path, options), path, table, options)


def read_surface(
    path: FilePath, table: int | None, options: ReadOptions
) -> "tuple[cg.Derivation, list[str]]":
    """The surface that a file gives, and how it differs from what the file claims."""
    found = find(path, options)
    with blaming(place_name(path)):
        if isinstance(item := pick(found, table), FoundSurface):
            judgement = item.judged()
            return judgement.surface(), list(map(str, judgement.faults))
    return cg.derive(to_graph(_subject_in(found, path, table, options))), []


def _subject_in(found: Finds, path: FilePath, table: int | None, options: ReadOptions) -> Subject:
    with blaming(place_name(path)):
        item = pick(found, table)
        subject = _loaded(item, options)

    def is_kept_by(data: bytes, output: str) -> bool:
        from .replacement import keeps

        suffix = os.path.splitext(output if path == "-" else path)[1].lower()
        again = replace(options, current=None)
        with quietly(), suppress(cg.CurrentGraphsError):
            first, *_ = found_in(InputFile(io.BytesIO(data), again, suffix))
            return keeps(to_graph(_loaded(first, again)), to_graph(subject))
        return False

    for reading in inputs_at(0 if path == "-" else path)[-1:] if len(found) == 1 else ():
        reading.is_alone = lambda: item.is_alone(to_graph(subject))
        reading.is_kept_by = is_kept_by
    return subject


def _loaded(item: Found[Subject], options: ReadOptions) -> Subject:
    subject = item.load()
    if options.infer_relative and options.relative is None:
        graph = with_inferred_subgroup(to_graph(subject))
        subject = view(graph) if isinstance(subject, HeffterArray) else graph
    return subject


def _as_array(subject: Subject) -> HeffterArray:
    return subject if isinstance(subject, HeffterArray) else from_graph(subject)


def read_array(
    path: FilePath,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    at: Mapping[str, int] | None = None,
    fold: int | None = None,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> HeffterArray:
    """Read the array in a file, whether or not it is a Heffter array.

    The file may be a grid of text, a workbook, LaTeX, JSON, a family or a bipartite current graph.
    What is inferred, such as the group, is noted on the "currentgraphs" logger.

    Parameters
    ----------
    path : str or path-like
        The file, or "-" for standard input.
    table : int, optional
        Which of several tables to read, counting from 1 as :func:`check_file` does.
    current : str, optional
        The attribute of a graph's edges that holds the currents.
    relative : int, optional
        The order of the subgroup that the entries avoid. By default what the file says, or 1.
    at : dict, optional
        For a family, a value for each parameter, such as ``{"m": 3}``.
    fold, non_zero_sum, signed_magic : optional
        Read the rows as this :class:`currentgraphs.Variant`. By default, as the file records.

    Returns
    -------
    HeffterArray

    Raises
    ------
    BadFile
        If the file is unreadable or ambiguous.
    NotAnArray
        If it holds a graph that is no array.

    See Also
    --------
    read_graph, parse, write

    Examples
    --------
    >>> import heffter, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     heffter.write(heffter.build(4, 3), f"{folder}/h.csv")
    ...     heffter.read_array(f"{folder}/h.csv")
    <HeffterArray: H(4;3), 12 filled cells, over Z>
    """
    variant = asked_variant(fold, non_zero_sum, signed_magic)
    options = ReadOptions(current, relative, at=at, variant=variant)
    return _as_array(read_subject(path, table, options))


def parse(
    text: str,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    at: Mapping[str, int] | None = None,
    fold: int | None = None,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> HeffterArray:
    """Read the array in a string, as :func:`read_array` reads that in a file.

    Parameters
    ----------
    text : str
        What a file would hold.
    table, current, relative, at, fold, non_zero_sum, signed_magic : optional
        As for :func:`read_array`.

    Returns
    -------
    HeffterArray

    Examples
    --------
    >>> import heffter
    >>> heffter.parse("[[4, 8, 0, -12], [-9, 3, 6, 0], [0, -11, 1, 10], [5, 0, -7, 2]]")
    <HeffterArray: H(4;3), 12 filled cells, over Z>
    """
    if not isinstance(text, str):
        raise cg.BadArgument(f"Expected a string, not {type(text).__name__}.")
    # The mark overrules an encoding that XML may declare.
    data = text.removeprefix("\ufeff").encode("utf-8-sig", errors="replace")
    variant = asked_variant(fold, non_zero_sum, signed_magic)
    options = ReadOptions(current, relative, at=at, variant=variant)
    found = found_in(InputFile(io.BytesIO(data), options))
    return _as_array(pick(found, table).load())


def read_graph(
    path: FilePath,
    *,
    table: int | None = None,
    current: str | None = None,
    relative: int | None = None,
    partial: bool = False,
    group: int | None = None,
    infer_twists: bool = False,
    at: Mapping[str, int] | None = None,
    fold: int | None = None,
    non_zero_sum: bool = False,
    signed_magic: bool = False,
) -> cg.CurrentGraph:
    """Read the current graph in a file. It need not be valid, nor the graph of an array.

    Logs and rotation tables are read, as is every file that :func:`read_array` takes.

    Parameters
    ----------
    path, table, current, relative, at, fold, non_zero_sum, signed_magic
        As for :func:`read_array`.
    partial : bool, default False
        Read a "?" or a missing current as 0, which :func:`currentgraphs.solve` fills.
    group : int, optional
        The order of the cyclic group, for a file that does not name it.
    infer_twists : bool, default False
        Star the currents of logs or of a rotation table, where that gives a triangulation.

    Returns
    -------
    CurrentGraph

    Examples
    --------
    >>> import heffter, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "k7.logs")
    ...     _ = path.write_text("[0]. 1 3 2 6 4 5")
    ...     heffter.read_graph(path, group=7).vertex_count
    2
    """
    options = ReadOptions(current, relative, partial, group, infer_twists=infer_twists, at=at)
    variant = asked_variant(fold, non_zero_sum, signed_magic)
    return to_graph(read_subject(path, table, replace(options, variant=variant)))
