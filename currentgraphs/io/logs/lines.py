"""Sorting rows of text into the lines of logs or of a rotation table, groups and prose."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from ..._support.wording import listed, quoted
from ...conversion.header import NOT_CYCLIC, is_not_cyclic
from ...conversion.numerals import numeral, parse_whole
from ...embedding.circuits import Log
from ...embedding.rotation_tables import Vertex
from ...errors import BadFile
from ..cells import Row, is_empty, is_entry, uncommented
from ..latex.source import Document
from .latex import LETTER_MACRO, printed_rows

# Rows of text, each with its line.
Rows = Sequence[tuple[int, str]]

# These words may follow a log on its line. They are never the names of vortices.
_NO_WORD = r"(?!(?:and|or|for|if|mod|with)\b)"
LETTER = re.compile(rf"{_NO_WORD}(?:[^\W\d_]|∞|{LETTER_MACRO})(?:_[0-9]{{1,9}}|_?\w{{1,3}})?'*")
GROUP = re.compile(r"(?<![A-Za-z])[Zℤ] ?(?:_ ?|/)?([0-9]{1,18})(?:Z\b)?(?![\w])")
NUMBER_LABEL = re.compile(
    r" *(?i:(?:log|row|circuit|vertex) )?(?:\[ *([0-9]{1,9}) *\] *[.:=]?"
    r"|\(?([0-9]{1,9})\)[.:]?(?=[\s&]|$)|(-?[0-9]{1,9})(?:\.(?=[\s&]|$)| *(?::|\||->|→)))"
)
_NAME = r"(?![-+]?[0-9.]+(?!\w))[^\s&,;:.|()\[\]*=]{1,60}"
_NAME_LABEL = re.compile(rf" *(?:\[ *({_NAME}) *\] *[.:]?|({_NAME}) *(?:[.:|=]|->|→))")
_WORDS = r"\b[^\W\d]\w*+(?: [^\W\d]\w++)++"
_SPACED_NAME = re.compile(rf' *"?({_WORDS})"? *[:,;&\t]')
_WORD = re.compile(r"[^\s&,;:.|()\[\]*]+")
_NUMBER = re.compile(r"-?[0-9]+(?:[eE][-+]?[0-9]+)?")
# The end of a log may wrap onto a line of its own. A caption such as K_7 starts with a capital.
_LETTERS_ALONE = re.compile(
    r"[\s&,]*+(?:(?:[a-zα-ω∞]|\\(?!Z)[a-zA-Z]++)(?:_\w++)?+'*+(?:[\s&,.]++|$))++"
)
_PROSE = re.compile(r"(?<![\\\w])[^\W\d_]{3}")
_STAR = re.compile(r"(?:\)(?:\^ *)?| +(?:\^ *)?|\^ *)\*")
_BETWEEN_SETS = re.compile(r"\}[ ,]*\{(?=\w+[ ,])")
_PLAIN = str.maketrans('₀₁₂₃₄₅₆₇₈₉∗⋆$~\t"', "0123456789**    ", "{}")
# The kind of a row shows in this many of its first characters.
_START = 2000


class LogLine(NamedTuple):
    label: Vertex | None
    line: int
    items: Log


def rows_of_text(text: str, folder: str | None = None) -> Rows:
    """Each row without its markup and comment."""
    rows: Iterable[tuple[int, str]] = enumerate(text.split("\n"), 1)
    if "\\" in text:
        rows = printed_rows(Document(text, folder))
    return _plain_rows([(n, uncommented(x)) for n, x in rows])


def rows_of_cells(rows: Sequence[Row], labelled: bool = False) -> Rows:
    """Join each row's cells into a line of text. With `labelled`, the first cell is a label."""
    # Among names, a word such as "nil" that heads a row is a vertex, and no empty cell.
    heads = {x for row in rows for x in row.cells[:1]}
    names = set(filter(str.isalpha, heads)) if not any(map(is_entry, heads)) else set()
    texts = (
        (row.line, " , ".join(numeral(x) for x in row.cells if x in names or not is_empty(x)))
        for row in rows
    )
    return _plain_rows([(n, x.replace(",", ":", 1) if labelled else x) for n, x in texts])


def _plain_rows(rows: Rows) -> Rows:
    """Return the rows in plain signs, with a vertex name such as "New York" made one word."""
    firsts = {x[1] for _, row in rows if (x := _SPACED_NAME.match(row))}
    text = "\n".join(row[:_START] for _, row in rows) if firsts else ""
    counts = Counter(re.findall(_WORDS, text))
    if names := {x: x.replace(" ", "_") for x in firsts if counts[x] > 1}:
        rows = [(n, re.sub(_WORDS, lambda x: names.get(x[0], x[0]), row)) for n, row in rows]
    return [(n, _BETWEEN_SETS.sub(" ; ", row).translate(_PLAIN)) for n, row in rows]


class LogText:
    """Rows sorted by kind. Each of the `parts` is a label, a line and the rows that follow it."""

    def __init__(self, rows: Rows, titles: Rows = ()) -> None:
        self.groups: list[tuple[int, str]] = list(titles)
        self.prose: list[tuple[int, str]] = []
        self.parts: list[tuple[Vertex | None, int, list[str]]] = []
        self._names = _vertex_names(rows)
        self._open_brackets, self._follows_a_line = 0, False
        for number, row in rows:
            if row.strip(" &,;|"):
                self._add(number, row)

    def _add(self, number: int, row: str) -> None:
        group, _, log = row.partition(":")
        if (
            log.strip()
            and names_a_group(group)
            and group.strip() not in self._names
            and not _is_prose(log)
        ):
            self.groups.append((number, group))
            row = log
        is_in_a_log = bool(self.parts) and self.parts[-1][0] is not None
        label: Vertex | None = None
        if match := NUMBER_LABEL.match(row):
            label = int(match[1] or match[2] or match[3])
        elif (match := _NAME_LABEL.match(row)) and (match[1] or match[2]) in self._names:
            label = match[1] or match[2]
        elif is_in_a_log and self._follows_a_line and _LETTERS_ALONE.fullmatch(row):
            match = None
        elif not self._lists_vertices(row) and (names_a_group(row) or _is_prose(row)):
            (self.groups if names_a_group(row) else self.prose).append((number, row))
            self._follows_a_line = False
            return
        elif match:
            label = match[1] or match[2]
        row = row[match.end() :] if match else row
        if label is None and (is_in_a_log or self._open_brackets > 0):
            self.parts[-1][2].append(row)
        else:
            self.parts.append((label, number, [row]))
        self._open_brackets += sum(map(row.count, "([")) - sum(map(row.count, ")]"))
        self._follows_a_line = True

    def _lists_vertices(self, row: str) -> bool:
        """Whether a row has the name of a vertex, and most of its words are vertices."""
        words = _WORD.findall(row[:_START]) if self._names else []
        named = sum(word in self._names for word in words)
        return named > 0 and 2 * (named + sum(map(str.isdecimal, words))) > len(words)

    @cached_property
    def lines(self) -> list[LogLine]:
        return [
            LogLine(label, line, _items(" ".join(rows), line, self._names))
            for label, line, rows in self.parts
        ]

    @property
    def has_words(self) -> bool:
        return bool(self.prose) or not all(GROUP.fullmatch(x.strip()) for _, x in self.groups)

    def order(self, given: int | None, with_titles: bool = True) -> int | None:
        """Return the group's order, as given or as the text names it. Titles may be ignored."""
        groups = [x for x in self.groups if with_titles or not _PROSE.search(x[1])]
        for number, line in groups:
            if is_not_cyclic(line[:200]):
                raise BadFile(f"line {number}: {quoted(line.strip())}: {NOT_CYCLIC}.")
        for _, number, rows in self.parts:
            if len(re.findall(r"\( *-?[0-9]+ *, *-?[0-9]+ *\)", rows[0][:_START])) > 1:
                raise BadFile(f"line {number}: the currents are pairs, and {NOT_CYCLIC}.")
        orders = {int(x) for _, line in groups for x in GROUP.findall(line)} | {given or 0}
        if len(stated := sorted(orders - {0})) > 1:
            raise BadFile(f"more than one group is named: {listed([f'Z_{x}' for x in stated])}.")
        return stated[0] if stated else None


def _vertex_names(rows: Rows) -> set[str]:
    """Return the words that are vertices: each heads a row, and a neighbour's row lists it."""
    headed: dict[str, set[str]] = {}
    listed_by_numbers: set[str] = set()
    for _, row in rows:
        if re.search(r"[^\W\d]|∞", row) and (words := _WORD.findall(row)):
            is_numbered = _NUMBER.fullmatch(words[0])
            (listed_by_numbers if is_numbered else headed.setdefault(words[0], set())).update(
                words[1:]
            )
    return {
        x
        for x, others in headed.items()
        if x in listed_by_numbers or any(y != x and x in headed.get(y, ()) for y in others)
    }


def _is_prose(line: str) -> bool:
    """A title or a caption: it has no current, or about as many words as numbers."""
    words = len(_PROSE.findall(line := line[:_START]))
    if words == 0 and re.match(r"[\s(]*-?[0-9]", line):
        return False
    numbers = len(re.findall(r"(?<![\w^])[0-9]+(?!\w)", line))
    return numbers <= words + (words > 0) and not (words == 0 and line.strip(" ()[],;") == "")


def names_a_group(line: str) -> bool:
    """Whether a line names a group in a sentence or alone. In a log, Z may be a vortex."""
    if is_not_cyclic(line := line[:200]):
        return True
    return bool(
        GROUP.search(line) and (_PROSE.search(line) or len(re.findall("[0-9]+", line)) == 1)
    )


def _items(text: str, line: int, names: Set[str]) -> Log:
    """The integers, letters and names of a line. A starred one is a string, such as "3*"."""
    if "-" in text or "+" in text:
        text = re.sub(r"(?<=[-+]) +(?=[0-9])", "", text)
    if "^" in text or " *" in text or ")*" in text:
        text = _STAR.sub("*", text)
    return [
        int(word)
        if word.isdigit() and word.isascii() and len(word) < 19
        else _item(word, line, names)
        for word in re.sub(r"[&,;|()\[\]]|\.\s*$", " ", text).split()
    ]


def _item(word: str, line: int, names: Set[str]) -> int | str:
    name = word.removesuffix("*")
    is_number = name.isdigit() and name.isascii() and len(name) < 19
    if is_number or name in names or LETTER.fullmatch(name):
        return word
    try:
        return parse_whole(word) if name == word else f"{parse_whole(name)}*"
    except ValueError:
        if macro := re.search(rf"(?!{LETTER_MACRO})\\[a-zA-Z]+", word):
            raise BadFile(
                f"line {line}: the macro {macro[0][:40]} is not known. Of macros, only a Greek "
                "letter or \\infty may name a vortex."
            ) from None
        raise BadFile(f"line {line}: {quoted(word)} is neither a current nor a letter.") from None
