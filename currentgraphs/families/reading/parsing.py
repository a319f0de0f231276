"""Reading a family file. docs/families.md gives the format."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..._support.wording import quoted
from ...errors import BadFile, TooLarge
from ...symbolic.bounds import Case, Range
from ...symbolic.domains import Chart, charts_of, taken_by, with_aliases
from ...symbolic.expressions import NAME, Unreadable
from ...symbolic.polynomials import Polynomial, number, variable
from ..outline import Block, Formula, Heading, Outline, Statement
from .claims import CLAIM_START, SURFACE_CLAIM, read_case, read_claim
from .scopes import Scope, limited

MAX_FAMILY_BYTES = 4 << 20
MAX_LINE_LENGTH = 10_000
MAX_STATEMENTS = 20_000
MAX_CASES = 100

_SIGNS = {"≥": ">=", "⩾": ">=", "≧": ">=", "≤": "<=", "⩽": "<=", "≦": "<=", "≡": "=", "…": "..."}
_SIGNS |= {"⋯": "...", "→": "->", "⟶": "->", "∈": " in "} | dict.fromkeys("×·⋅∗", "*")
_SIGNS |= {"²": "^2", "³": "^3", "⁴": "^4"}
_TEX_SIGNS = dict.fromkeys(["ge", "geq", "geqslant"], ">=") | {"equiv": "=", "in": " in "}
_TEX_SIGNS |= dict.fromkeys(["le", "leq", "leqslant"], "<=") | {"cdot": "*", "to": "->"}
_TEX_SIGNS |= dict.fromkeys(["dots", "ldots", "cdots"], "...")
_STATEMENTS = (
    "A[row, column] = entry, r[row] -> c[column] = current, diag(r, c, s, d, e, length), or "
    "'block at (row, column)' and its rows"
)
_FORMULA_START = r"A ?[\[(][^=]*[\])] ?=|[rc] ?\[|diag ?\("
_CASE = r"case(?::?$| [A-Za-z0-9].*(?:[=<>]| odd| even))"
_GRID_ROW = r"[-+0-9., ]+$"
# A line that starts as a range does, and so belongs to the line before it.
_CONTINUATION = rf"([Ff]or |and )|{NAME} ?(?:=| in ).*\.\.|[^ =\[]+ ?<=? ?{NAME} ?<"
SURFACE_KEYWORD = r"(?i:(?:vertex|vortex|remove|add)\b)"


class SourceLine(NamedTuple):
    number: int
    text: str

    @property
    def words(self) -> str:
        """The text without a final comma, semicolon or full stop, as a paper may print one."""
        text = self.text
        return text[:-1].rstrip() if text[-1] in ",;." and text[-2:] != ".." else text


def parse_claim(text: str) -> Heading:
    """The first line of a family file, on its own. Raises BadFile or TooLarge."""
    lines = list(source_lines(text))
    if len(lines) != 1:
        raise BadFile("a claim is one line, such as 'H(n; 3), n >= 4, n = 0, 1 mod 4'.")
    try:
        return read_claim(lines[0].words)[0]
    except Unreadable as cause:
        raise BadFile(f"{cause}.") from None


def first_claim(text: str) -> Heading:
    """The claim of a file that is known to be readable. The statements are not read."""
    return read_claim(next(source_lines(text)).words)[0]


class Reading:
    """A parsed family file: its `outline`, and in `charts` the values that each case takes."""

    def __init__(self, text: str) -> None:
        require_family_size(text)
        lines = list(source_lines(text))
        if not lines:
            raise BadFile("there is no claim, such as 'H(4m+1; 3), m >= 1'.")
        with at_line(lines[0].number):
            heading, defined = read_claim(lines[0].words)
        if not lines[1:]:
            raise BadFile("no statement follows the claim.")
        if sum(_cells_on(line) for line in lines[1:]) > MAX_STATEMENTS:
            raise TooLarge(f"the limit for a family is {MAX_STATEMENTS:,} statements or entries.")
        self.charts: list[list[Chart]] = []
        # By the line of each case: the lines of each statement, and what reads them.
        self.passages: dict[int, list[tuple[list[SourceLine], StatementReader]]] = {}
        cases: list[Case] = []
        everywhere = charts_of(heading.bounds)
        for head, body in _cases(lines[1:]):
            with at_line(head.number):
                case = (
                    read_case(head.words, heading.parameters, defined, head.number)
                    if head.number
                    else Case()
                )
                self.charts.append(taken_by(case, cases, everywhere))
                if not (body and self.charts[-1]):
                    lack = "is never the first that fits" if body else "has no statement"
                    raise Unreadable(f"this case {lack}")
            names = (*heading.parameters, *(name for name, _ in case.aliases))
            scope = Scope(names, defined, [with_aliases(chart, case) for chart in self.charts[-1]])
            reader, passages = StatementReader(scope, heading.size), list(_passages(body))
            self.passages[case.line] = [(passage, reader) for passage in passages]
            cases.append(case._replace(statements=tuple(y for x in passages for y in reader(x))))
        self.outline = Outline(heading, tuple(cases))


def require_family_size(text: str) -> None:
    if len(text) > MAX_FAMILY_BYTES:
        raise TooLarge(f"the limit for a family is {MAX_FAMILY_BYTES >> 20} MiB.")


def claims_surfaces(text: str) -> bool:
    """Whether the first line starts with a complete graph, as in a family of current graphs."""
    require_family_size(text)
    first = next(source_lines(text), None)
    return bool(first and re.match(SURFACE_CLAIM, first.text))


def looks_like_family(text: str) -> bool:
    """Whether the text has a claim, and then a statement. A title alone may look like a claim."""
    start = "\n".join(filter(None, map(_without_comment, text[: 1 << 16].splitlines()[:500])))
    statement = rf"(?:{_FORMULA_START}|(?:block|case)\b)"
    first, _, rest = start.partition("\n")
    if re.match(SURFACE_KEYWORD, rest):
        return bool(re.match(SURFACE_CLAIM, in_ascii(first)))
    return bool(re.match(CLAIM_START, first) and re.match(statement, rest.partition("\n")[0]))


def in_ascii(text: str) -> str:
    """Return the text with ASCII for TeX and Unicode signs, and for styled letters such as ℓ."""
    if "\\" in text:
        text = re.sub(r"\\([a-z]+)", lambda found: _TEX_SIGNS.get(found[1], found[0]), text)
    if text.isascii():
        return text
    # `build` reads its tables at start-up, and they need none of this.
    from unicodedata import decomposition, normalize

    from ...conversion.numerals import plain

    # A raised letter is an exponent, and must not become a factor.
    styled = (x for x in set(text) if decomposition(x).startswith(("<font>", "<wide>")))
    letters = {x: normalize("NFKC", x) for x in styled if x.isalpha()}
    return plain(text).translate(str.maketrans(letters | _SIGNS))


def _without_comment(line: str) -> str:
    return " ".join(line.partition("#")[0].split())


def source_lines(text: str) -> Iterator[SourceLine]:
    """Each line that is not blank, in ASCII and with single spaces. Wrapped ranges are joined."""
    number, joined = 0, ""
    for count, line in enumerate(text.splitlines(), 1):
        if not (line := _without_comment(in_ascii(line.partition("#")[0]))):
            continue
        wrapped = joined and len(line) <= MAX_LINE_LENGTH and re.match(_CONTINUATION, line)
        if joined.endswith(" for") or (wrapped and wrapped[1]):
            joined += f" {line}"
        elif wrapped:
            joined = f"{joined.removesuffix(',')}, {line}"
        else:
            yield from [SourceLine(number, joined)] if joined else ()
            number, joined = count, line
        if len(joined) > MAX_LINE_LENGTH:
            raise TooLarge(f"line {number}: the limit is {MAX_LINE_LENGTH:,} characters.")
    yield from [SourceLine(number, joined)] if joined else ()


def with_line(text: str, number: int, new: str) -> str:
    """Return the file with one of its `source_lines` replaced. The lines keep their numbers."""
    lines = dict(source_lines(text)) | {number: new}
    return "\n".join(lines.get(x + 1, "") for x in range(max(lines)))


def _cells_on(line: SourceLine) -> int:
    if _is_row(line):
        return sum(x != "." for x in _fields(line.words))
    return max(line.text.count("A[") + line.text.count("A("), line.words.count(";") + 1)


@contextmanager
def at_line(line: int) -> Iterator[None]:
    try:
        yield
    except Unreadable as cause:
        raise BadFile(f"line {line}: {cause}.") from None
    except TooLarge as error:
        error.locate(f"line {line}")
        raise


def _cases(lines: list[SourceLine]) -> list[tuple[SourceLine, list[SourceLine]]]:
    heads = [i for i, line in enumerate(lines) if re.match(_CASE, line.text)]
    if not heads:
        return [(SourceLine(0, "case"), lines)]
    if heads[0]:
        raise BadFile(f"line {lines[0].number}: with cases, each statement must be in a case.")
    if len(heads) > MAX_CASES:
        raise TooLarge(f"there are {len(heads):,} cases, and the limit is {MAX_CASES}.")
    ends = [*heads[1:], len(lines)]
    return [(lines[a], lines[a + 1 : b]) for a, b in zip(heads, ends, strict=True)]


def _is_row(line: SourceLine) -> bool:
    return "=" not in line.text and not re.match(rf"block\b|{_CASE}|diag ?\(", line.text)


def _passages(lines: list[SourceLine]) -> Iterator[list[SourceLine]]:
    """The lines of each statement: a block or a grid has several."""
    passage: list[SourceLine] = []
    for line in lines:
        has_rows = passage and re.match(rf"block\b|{_GRID_ROW}", passage[0].text)
        if passage and not (has_rows and _is_row(line)):
            yield passage
            passage = []
        passage.append(line)
    yield passage


def _fields(row: str) -> list[str]:
    """Return a row's entries, split at commas, or at spaces if it has no comma or lone sign."""
    if "," in row or re.search(r"[-+*/^(] | [*/^)]", row):
        return [x.strip() for x in row.split(",")]
    return row.split()


def _top_level_split(text: str) -> tuple[str, str]:
    """The text before and after its first comma outside brackets."""
    depth = 0
    for found in re.finditer(r"[][(),]", text):
        depth += (found[0] in "([") - (found[0] in ")]")
        if found[0] == "," and depth == 0:
            return text[: found.start()], text[found.end() :].strip()
    return text, ""


class StatementReader:
    """Turns the lines of one statement into formulas, or into a block."""

    def __init__(self, scope: Scope, size: Sequence[Polynomial] | None) -> None:
        self._scope, self._sides, self._are_blocks = scope, (size or ())[:2], size is None
        # Most statements share their ranges with others.
        self._known: dict[str, list[Range]] = {}

    def __call__(self, passage: Sequence[SourceLine]) -> Sequence[Statement]:
        head, *rows = passage
        is_block = re.match(r"block\b", head.text)
        if self._are_blocks and not is_block:
            raise BadFile(
                f"line {head.number}: under the claim 'blocks', a statement is a 'block'."
            )
        if is_block:
            return [self._block(head, rows)] if self._are_blocks else self._placed(head, rows)
        if re.match(_GRID_ROW, head.text):
            return self._grid(passage)
        with at_line(head.number):
            return self._formulas(head)

    def split_ranges(self, text: str, line: int) -> tuple[str, list[Range]]:
        """A statement, and the ranges that follow it after 'for' or a comma."""
        body, *rest = re.split(r",? [Ff]or(?: |$)", text, maxsplit=1)
        if not rest:
            body, ranges = _top_level_split(text)
            if not ranges:
                return text, []
            rest = [ranges]
        if rest[0] not in self._known:
            self._known[rest[0]] = self._scope.read_ranges(rest[0], line)
        return body.rstrip(", "), [x._replace(line=line) for x in self._known[rest[0]]]

    def _formulas(self, line: SourceLine) -> list[Formula]:
        """Return a line's formulas. A range applies to each formula since the last range."""
        formulas: list[Formula] = []
        waiting: list[str] = []
        texts = re.split(rf" ?(?:[;,]| and) ?(?={_FORMULA_START})", line.words)
        for count, text in enumerate(texts, 1):
            body, ranges = self.split_ranges(text, line.number)
            waiting.append(body)
            if ranges or count == len(texts):
                group = [self._formula(x, ranges, line.number) for x in waiting]
                formulas += _with_own_ranges(group)
                waiting = []
        return formulas

    def _formula(self, text: str, ranges: list[Range], line: int) -> Formula:
        scope = self._scope.within(ranges)
        if found := re.fullmatch(r"A ?(?:(\[)|\()([^],]*),([^],]*)(?(1)\]|\)) ?=(.*)", text):
            row, column, entry = scope.form(found[2]), scope.form(found[3]), scope.entry(found[4])
        elif found := re.fullmatch(
            r"([rc]) ?\[([^]]*)\] ?-> ?(?!\1)[rc] ?\[([^]]*)\] ?=(.*)", text
        ):
            row, column, entry = scope.form(found[2]), scope.form(found[3]), scope.entry(found[4])
            if found[1] == "c":
                row, column, entry = column, row, -entry
        elif found := re.fullmatch(r"diag ?\((.*)\)", text):
            return _diagonal(found[1].split(","), scope, line)
        else:
            raise Unreadable(f"{quoted(text)} cannot be read. A statement is {_STATEMENTS}")
        return Formula(row, column, entry, scope.ranges, line)

    def _block(self, head: SourceLine, rows: Sequence[SourceLine]) -> Block:
        with at_line(head.number):
            word, ranges = self.split_ranges(head.words.removesuffix(":"), head.number)
            if word != "block" or not rows or ranges[1:]:
                raise Unreadable(
                    "under the claim 'blocks', write 'block' or 'block for i = 0..u-1', with one "
                    "range at most, and then its rows"
                )
        scope, entries = self._scope.within(ranges), []
        for line, fields in _table([SourceLine(x.number, x.words) for x in rows]):
            with at_line(line):
                entries.append(tuple(map(scope.entry, fields)))
        return Block(tuple(entries), scope.ranges, head.number, tuple(x.number for x in rows))

    def _placed(self, head: SourceLine, rows: Sequence[SourceLine]) -> list[Formula]:
        with at_line(head.number):
            text, ranges = self.split_ranges(head.words.removesuffix(":"), head.number)
            found = re.fullmatch(r"block at ?[\[(]([^,]*),([^,]*?)[\])](?: shifted by (.*))?", text)
            if found is None or not rows:
                raise Unreadable(
                    "a block needs the claim 'blocks', or a place and then its rows, as in "
                    "'block at (2i+1, 2i+1) shifted by 4i for i = 0..a-1'"
                )
            scope = self._scope.within(ranges)
            top, left = scope.form(found[1]), scope.form(found[2])
            shift = scope.entry(found[3]) if found[3] else None
        return self._laid(rows, scope, top, left, shift)

    def _grid(self, rows: Sequence[SourceLine]) -> list[Formula]:
        formulas = self._laid(rows, self._scope, number(1), number(1), None)
        shape = len(rows), len(_fields(rows[0].text))
        for side, length in zip(self._sides, shape, strict=True):
            if any(side.substituted(chart) != number(length) for chart in self._scope.charts):
                raise BadFile(
                    f"line {rows[0].number}: this grid is {shape[0]} x {shape[1]}, which is not "
                    "the size for every value of its case. Write '.' for an empty cell."
                )
        return formulas

    def _laid(
        self,
        rows: Sequence[SourceLine],
        scope: Scope,
        top: Polynomial,
        left: Polynomial,
        shift: Polynomial | None,
    ) -> list[Formula]:
        """A formula for each filled cell of a grid. A shift moves each entry away from zero."""
        formulas = []
        for r, (line, fields) in enumerate(_table(rows)):
            with at_line(line):
                for c, text in ((c, x) for c, x in enumerate(fields) if x not in ("", ".")):
                    entry = scope.entry(text)
                    if shift is not None:
                        entry += shift * scope.sign(entry, text)
                    formulas.append(Formula(top + r, left + c, entry, scope.ranges, line))
        if not formulas:
            raise BadFile(f"line {rows[0].number}: these rows have no entry.")
        return formulas


def _with_own_ranges(group: list[Formula]) -> Iterator[Formula]:
    """Yield each formula without the ranges whose indices only the other formulas use."""
    used = [x.row.names | x.column.names | x.entry.names for x in group]
    for formula, own in zip(group, used, strict=True):
        others = set().union(*used) - own
        kept = (x for x in formula.ranges if x.name not in others or not x.is_written)
        yield formula._replace(ranges=tuple(kept))


def _table(rows: Sequence[SourceLine]) -> Iterator[tuple[int, list[str]]]:
    width = len(_fields(rows[0].text))
    for line, text in rows:
        if len(fields := _fields(text)) != width:
            raise BadFile(
                f"line {line}: this row of the block has {len(fields)} entries, and the first has "
                f"{width}. Put commas between them, and '.' for an empty cell."
            )
        yield line, fields


def _diagonal(arguments: list[str], scope: Scope, line: int) -> Formula:
    if len(arguments) != 6 or scope.ranges:
        raise Unreadable("diag takes six arguments, (r, c, s, d, e, length), and no 'for'")
    row, column, length = (scope.form(arguments[i]) for i in (0, 1, 5))
    first, down, rise = (
        scope.entry(arguments[2]),
        scope.step(arguments[3]),
        scope.entry(arguments[4]),
    )
    limited(0 if rise.degree else rise.constant)
    along = scope.unwritten_range(length, line)
    i = variable(along.name)
    return Formula(row + i * down, column + i * down, first + i * rise, (along,), line)
