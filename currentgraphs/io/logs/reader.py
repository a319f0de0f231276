"""Deciding whether some rows are logs or a rotation table, and making their graph."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from ..._support.advice import option
from ..._support.wording import listed, note, quietly
from ...embedding.circuits import Log
from ...embedding.log_entries import LogEntries
from ...embedding.logs import from_logs
from ...embedding.rotation_tables import unstarred
from ...errors import BadArgument, BadFile, CurrentGraphsError
from ...graph import CurrentGraph
from ..edge_lists import looks_like_edges, text_lists_edges
from ..found import Found, ReadOptions
from .lines import LogLine, LogText, Rows, rows_of_text
from .rotation_tables import TableLines, table_graph, table_in

_FIRST_LOG = re.compile(r" *(?:\([0-9.]+\) +)?(?:[Ll]og )?\[ *0 *\][.:= ][ .&]*[-(\w\\]")
_TWIST_WORDS = re.compile(r"(?i)twist|non-?orientable|cascade|broken arc|crosscap")
# In a rotation table, -1 may pad a short line.
_NEGATIVE = re.compile(r"(?<![\w-])- *(?!1(?![0-9]))[0-9]")
_COLUMN = re.compile(r"(?:\s*+[-+.0-9e]++(?<=[0-9]) *+(?:\n|$)){50,}+\s*")
_LONE_NUMBER = re.compile(r" *(?:- *)?[0-9]{1,5}(?: *-)? *")
_EQUATION = r"\((?:[A-Z]\.)?[0-9]{1,3}(?:\.[0-9]{1,3})*[a-z']?\)"
_EQUATION_NUMBER = re.compile(rf"^ *{_EQUATION}(?= *\[0\])|(?<![^ &]){_EQUATION}[ .]*$")
# It follows two currents, so that it is not a whole log in brackets.
_CITATION = re.compile(r"(\w\*?[ ,&]+-?\w+[*).,]*) +\[[^\[\]]{1,40}\][ .]*$")
_HEAD = 1 << 16
_MOST_LONE_TRIED = 2

# One way to read some rows, and the lines at which it leaves a number out.
_Reading = tuple[LogText, list[int]]


def may_list_vertices(rows: Sequence[str]) -> bool:
    """Whether the first rows might list vertices. This quickly rules out arrays and columns.

    An array is known by its negative numbers, which do not recur.
    """
    text = "\n".join(rows)
    if _COLUMN.fullmatch(text):
        return False
    numbers = re.findall("-[1-9][0-9]*", text)
    return not _NEGATIVE.search(text) or 2 * len(set(numbers)) <= len(numbers)


def embedding_in_text(
    text: str, options: ReadOptions, folder: str | None, is_certain: bool = False
) -> Found[CurrentGraph] | None:
    """Logs or a rotation table with a line of text for each circuit or vertex.

    An array may name its group too; but it has no label [0], and never both a and -a.
    """
    head = text[:_HEAD]
    is_document = "\\begin{document}" in head
    if not is_certain:
        if "Heffter array over" in head:
            return None
        with quietly():
            rows = rows_of_text(head)
            printed = LogText(rows)
            lines = [row for _, _, part in printed.parts for row in part]
            has_first_log = any(_FIRST_LOG.match(row) for _, row in rows)
            is_one_log = len(lines) == len(printed.groups) == 1 and not re.search(r"[\[{;]", head)
            is_certain = (has_first_log or is_one_log) and not is_document
            may_be_logs = has_first_log or options.group or (printed.groups and not is_document)
            may_be_table = any(re.search(r"\w\W+\w", x) for x in lines) or any(
                label is not None for label, _, _ in printed.parts
            )
            may_be_table &= may_list_vertices(lines)
            if not (is_certain or may_be_logs or may_be_table):
                return None
    with quietly():
        found = embedding_in(rows_of_text(text, folder), options, is_certain=is_certain)
    if found is None or not re.search(r"[#%\\]", text):
        return found
    rows_of_text(text, folder)  # for its notes on the files that it inputs
    return Found(found.line, found.load)


def embedding_in(
    rows: Rows, options: ReadOptions, titles: Rows = (), is_certain: bool = False
) -> Found[CurrentGraph] | None:
    """The graph of the rows of any container, if they are logs or a rotation table.

    `titles` name a group outside the container. With `is_certain`, rows that are neither are read
    as faulty logs.
    """
    texts = [row[:1000] for _, row in rows]
    if not is_certain and (looks_like_edges(" ".join(texts[:5])) or text_lists_edges(texts)):
        return None
    readings = [(LogText(kept, titles), skipped) for kept, skipped in _without_page_numbers(rows)]
    if not is_certain:
        readings = [x for x in readings if _is_embedding(x[0], options)]
    if not readings:
        return None
    printed, skipped = readings[0]
    line = printed.parts[0][1] if printed.parts else 1

    def is_alone(_: CurrentGraph) -> bool:
        # The graph keeps the vertices of a table only if they are 0, 1, 2, ...
        vertices = dict(_table(printed, options) or ()).keys()
        holds_more = len(readings) > 1 or printed.has_words or skipped or titles
        return not holds_more and vertices == set(range(len(vertices)))

    return Found(line, partial(_likeliest_graph, readings, options), is_alone)


def _without_page_numbers(rows: Rows) -> list[tuple[Rows, list[int]]]:
    """Return the ways to read the rows without stray numbers, each with the lines that it cuts.

    In order, they drop the numbers that are set apart, nothing, every lone number, and all but one
    of those, as a log may wrap onto it. A number is set apart if it follows a blank line, or is in
    brackets at the margin.
    """
    apart, lone = [], []
    for (number, row), (_, above) in zip(rows, [(0, ""), *rows], strict=False):
        is_lone = _LONE_NUMBER.fullmatch(row)
        bare = _EQUATION_NUMBER.sub("", row) if ")" in row else row
        if bare.rstrip(" .").endswith("]"):
            bare = bare[:-100] + _CITATION.sub(r"\1", bare[-100:])
        apart.append((number, "" if is_lone and not above.strip() else bare))
        lone.append((number, "" if is_lone else bare))
    places = [i for i, (new, old) in enumerate(zip(lone, rows, strict=True)) if new != old]
    but_one = [[*lone[:i], rows[i], *lone[i + 1 :]] for i in places[-_MOST_LONE_TRIED:]]
    return [
        (kept, [new[0] for new, old in zip(kept, rows, strict=True) if new != old])
        for kept in dict.fromkeys(map(tuple, (apart, rows, lone, *but_one)))
    ]


def _likeliest_graph(readings: Sequence[_Reading], options: ReadOptions) -> CurrentGraph:
    """Return the graph of the first reading that has one, or else raise the first's error."""
    graphs: list[tuple[_Reading, CurrentGraph]] = []
    for reading in readings if len(readings) > 1 else ():
        # Once a reading fits, its only rival is the one that skips nothing.
        with quietly(), suppress(CurrentGraphsError):
            if not (graphs and reading[1]):
                graphs.append((reading, _graph(reading[0], options)))
    printed, skipped = graphs[0][0] if graphs else readings[0]
    if skipped and any(not lines and graph != graphs[0][1] for (_, lines), graph in graphs):
        raise BadFile(
            f"line {skipped[0]}: the number that stands apart may be a current, or may number a "
            "page or an equation. Remove it, or write it as the other currents are."
        )
    if skipped:
        note(
            f"Skipped the page, equation, citation or other lone number on line {listed(skipped)}."
        )
    return _graph(printed, options)


def _is_embedding(printed: LogText, options: ReadOptions) -> bool:
    with suppress(BadFile):
        if _table(printed, options):
            return True
        if v := printed.order(options.group):
            return bool(_logs_of_first_rows(printed, v)) or _reversed(_logs(printed, v), v) > 1 / 2
    return False


def _graph(printed: LogText, options: ReadOptions) -> CurrentGraph:
    if not printed.parts:
        raise BadFile("no log was found.")
    if printed.prose:
        note(f"Skipped the text on line {listed([number for number, _ in printed.prose])}.")
    told = [number for number, line in printed.prose + printed.groups if _TWIST_WORDS.search(line)]
    has_stars = any("*" in row for _, _, rows in printed.parts for row in rows)
    if told and not (options.infer_twists or has_stars):
        note(f"Line {told[0]} speaks of twists, but nothing is starred, so no edge is twisted.")
    stated = printed.order(options.group, with_titles=False)
    if table := _table(printed, options):
        # A table needs no group, so one in a title is used only if it fits.
        with suppress(BadFile):
            if (titled := printed.order(options.group)) != stated:
                return table_graph(table, titled, options)
        return table_graph(table, stated, options)
    if (v := printed.order(options.group)) is None:
        raise BadFile(
            f"logs need their group: add a line such as Z_7, or give {option('group', 'V')}."
        )
    if logs := _logs_of_first_rows(printed, v):
        note(
            f"Read as the first {len(logs)} lines of a rotation table, since a log never "
            "holds 0. The additive rule gives the rest."
        )
    elif len(logs := _logs(printed, v)) < len(printed.lines):
        note(f"The {len(printed.lines)} lines are read as one log that wraps.")
    try:
        return from_logs(logs, v, infer_twists=options.infer_twists)
    except BadArgument as error:
        raise BadFile(str(error)) from None


def _table(printed: LogText, options: ReadOptions) -> TableLines | None:
    v = None
    with suppress(BadFile):
        v = printed.order(options.group)
    if len(printed.parts) < 2 or (v and _logs_of_first_rows(printed, v)):
        return None
    return table_in(printed.lines, v, options.expects_logs)


def _labelled(lines: list[LogLine]) -> list[LogLine]:
    """Return the lines with any first items 0, 1, 2, ... as labels, since no log holds 0."""
    if all(x.label is None and x.items[:1] == [i] for i, x in enumerate(lines)):
        return [LogLine(i, x.line, x.items[1:]) for i, x in enumerate(lines)]
    return lines


def _logs_of_first_rows(printed: LogText, v: int) -> list[Log] | None:
    """The logs, if the lines are the neighbours of 0..k - 1 in an embedding of index k < v."""
    index = len(printed.parts)
    if not 1 < index < v or v % index:
        return None
    lines = _labelled(printed.lines)
    numbers = {y for line in lines for y in map(unstarred, line.items) if isinstance(y, int)}
    is_whole_table = numbers <= set(range(index))
    if [x.label for x in lines] != list(range(index)) or 0 not in numbers or is_whole_table:
        return None

    def difference(item: int | str, vertex: int) -> int | str:
        if not isinstance(neighbour := unstarred(item), int) or abs(neighbour) >= v:
            return item
        current = (neighbour - vertex) % v
        return current if neighbour == item else f"{current}*"

    logs = [[difference(y, x) for y in line.items] for x, line in enumerate(lines)]
    with suppress(CurrentGraphsError):
        LogEntries(logs, v)
        return logs
    return None


def _logs(printed: LogText, v: int) -> list[Log]:
    """Return the logs in order. Unlabelled lines are joined if they fit better as one log."""
    lines = _labelled(printed.lines)
    labels = [line.label for line in lines]
    if set(labels) == {None} or (len(lines) == 1 and isinstance(labels[0], str)):
        logs = [line.items for line in lines]
        whole = [[item for log in logs for item in log]]
        is_wrapped = len(logs) > 1 and _reversed(whole, v) > max(_reversed(logs, v), 1 / 2)
        return whole if is_wrapped else logs
    if set(labels) != set(range(len(labels))):
        shown = listed(["no label" if x is None else f"[{x}]" for x in labels])
        raise BadFile(f"the logs must be labelled [0] to [{len(labels) - 1}], not {shown}.")
    return [line.items for line in sorted(lines)]


def _reversed(logs: list[Log], v: int) -> float:
    """The share of the currents that have their reverses. A repeated one counts once."""
    if not logs or v % len(logs):
        return 0
    held = [{a % v for a in map(unstarred, log) if isinstance(a, int)} - {0} for log in logs]
    count = sum(isinstance(a, int) for log in logs for a in map(unstarred, log))
    paired = sum(v - a in held[(i + a) % len(logs)] for i, log in enumerate(held) for a in log)
    return paired / max(count, 1)
