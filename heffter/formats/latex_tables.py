"""The tables of a LaTeX document or fragment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from currentgraphs import BadFile
from currentgraphs._support.wording import listed, note
from currentgraphs.io.cells import Row
from currentgraphs.io.latex.markup import BRACED, OPTIONAL, ROW_END, printed
from currentgraphs.io.latex.source import Document, visible

from .tables.table import CellTable, padded

_ENVIRONMENT = re.compile(
    r"\\(begin|end)\s*\{((?:tabular[xy]?|longtable|tblr|array|(?:[pbBvV]?(?:small|Nice)?[mM]atrix)"
    r"|NiceTabular|NiceArray)\*?)\}"
)
_MATRIX_COMMAND = re.compile(r"\\((?:[kb]?border|p)matrix)\s*(?:\[..\])?\{")
_PAGE_PART = re.compile(r"\\end(firsthead|head|foot|lastfoot)\b")
# What is left of a table that was not read: cells of numbers, or a command that sets one.
_UNREAD = re.compile(
    r"(?:^|[&{])[-+$ \t]*[0-9]+[$ \t]*&(?:[-+$ \t]*&)*[-+$ \t]*[0-9]+[$ \t]*(?:&|\\\\|\\cr|$)"
    r"|\\(?:csv(?:auto|reader)|pgfplotstable(?:read|typeset)|DTLload|ytableaushort|young|(?:sub)?import)",
    re.MULTILINE,
)
_DIVIDER = re.compile(rf"({ROW_END})|\\[&{{}}]|[&{{}}]")
_SYMBOLS = {
    r"\\(?:textminus|textendash|textemdash)(?![a-zA-Z])|--+": "-",
    r"\\(?:Sigma|sum)(?![a-zA-Z])": "Σ",
    r"\\(?:cdot|bullet|textperiodcentered|emptyset|varnothing)(?![a-zA-Z])": ".",
}
_FACTOR = re.compile(
    r"(?:[$=\[]|^|\n) *(?:-|-?[0-9]+) *(?:\\cdot|\\times)? *(?:\\left *[(\[])? *\Z"
)
_POWER = re.compile(r"\s*(?:\\right *[)\]])? *\^")
_UNEVALUATED = "a sign, factor or transpose stands beside the matrix, and nothing is evaluated"
_MULTICOLUMN = re.compile(
    rf"\s*\\multicolumn\s*\{{\s*([0-9]{{1,4}})\s*\}}\s*{BRACED}(.*)", re.DOTALL
)


# Where a table starts and ends in the text.
_Span = tuple[int, int, CellTable]


@dataclass
class _Open:
    name: str
    begin: int
    body: int
    has_inner: bool = False


def looks_like_latex(text: str) -> bool:
    return "\\" in text and bool(
        re.search(r"\\begin|\\input\b|matrix\s*\{|&[^&\n]*\\(?:\\|cr)", text)
    )


def latex_tables(document: Document) -> list[CellTable]:
    """Every innermost table. A table that holds other tables is layout."""
    text = visible(document.text)
    found = sorted([*_environments(text, document), *_commands(text, document)], key=lambda x: x[0])
    if not found and "\\begin" not in text and "&" in text:
        found.append((0, len(text), _table(text, 0, len(text), document)))
    _note_unread(text, found, document)
    return [table for _, _, table in found if table.rows]


def _note_unread(text: str, found: list[_Span], document: Document) -> None:
    edges = [0, *(edge for start, end, _ in found for edge in (start, end)), len(text)]
    gaps = zip(edges[::2], edges[1::2], strict=True)
    left = [
        document.at(x.end() - 1) for start, end in gaps for x in _UNREAD.finditer(text, start, end)
    ]
    firsts = [line for before, line in zip([-2, *left], left, strict=False) if line > before + 1]
    if firsts:
        note(f"What looks like a table on line {listed(firsts, 20)} is in a form that is not read.")


def _commands(text: str, document: Document) -> Iterator[_Span]:
    """Plain TeX's matrices. The border of a bordered one holds labels."""
    end = 0
    while match := _MATRIX_COMMAND.search(text, end):
        depth = 1
        for brace in re.compile(r"\\.|[{}]").finditer(text, match.end()):
            depth += (brace[0] == "{") - (brace[0] == "}")
            if depth == 0:
                break
        else:
            raise BadFile(f"line {document.at(match.start())}: \\{match[1]}{{ is never closed.")
        end = brace.start()
        table = _table(text, match.end(), end, document)
        if "border" in match[1]:
            table = CellTable([Row(row.line, row.cells[1:]) for row in table.rows[1:]], bare=True)
        yield match.start(), end, _unless_modified(table, text, match.start(), brace.end())


def _unless_modified(table: CellTable, text: str, begin: int, end: int) -> CellTable:
    if _FACTOR.search(text[max(begin - 30, 0) : begin]) or _POWER.match(text, end):
        table.fault = _UNEVALUATED
    return table


def _on_one_page(text: str, start: int, end: int, document: Document) -> CellTable:
    """A longtable as it prints with no page break: its first head, its body and its last foot."""
    parts = {}
    for match in _PAGE_PART.finditer(text, start, end):
        parts[match[1]], start = (start, match.start()), match.end()
    spans = parts.get("firsthead") or parts.get("head"), (start, end), parts.get("lastfoot")
    return CellTable(padded([row for x in spans if x for row in _table(text, *x, document).rows]))


def _environments(text: str, document: Document) -> Iterator[_Span]:
    stack: list[_Open] = []
    for match in _ENVIRONMENT.finditer(text):
        if match[1] == "begin":
            if stack:
                stack[-1].has_inner = True
            stack.append(_Open(match[2], match.start(), _after_arguments(text, match)))
        elif not stack or stack[-1].name != match[2]:
            raise BadFile(f"line {document.at(match.start())}: {match[0]} has no matching \\begin.")
        elif not (opened := stack.pop()).has_inner:
            table = _on_one_page(text, opened.body, match.start(), document)
            if "atrix" in opened.name or opened.name == "array":
                table = _unless_modified(table, text, opened.begin, match.end())
            yield opened.begin, match.end(), table
    if stack:
        line, name = document.at(stack[-1].begin), stack[-1].name
        raise BadFile(f"line {line}: \\begin{{{name}}} is never ended.")


def _after_arguments(text: str, begin: re.Match[str]) -> int:
    name = begin[2]
    if "atrix" in name:
        pattern = OPTIONAL if name.endswith("*") or "Nice" in name else ""
    else:
        width = rf"\s*{BRACED}" if name in ("tabular*", "tabularx", "tabulary") else ""
        pattern = rf"{width}{OPTIONAL}\s*{BRACED}"
    arguments = re.compile(pattern).match(text, begin.end())
    return arguments.end() if arguments else begin.end()


def _table(text: str, start: int, end: int, document: Document) -> CellTable:
    rows: list[Row] = []
    cells: list[str] = []
    depth, first_amp = 0, None
    for match in [*_DIVIDER.finditer(text, start, end), None]:
        token = match[0] if match else ""
        depth += (token == "{") - (token == "}")
        ends_row = match is None or (depth == 0 and match[1] is not None)
        if ends_row or (depth == 0 and token == "&"):
            stop = match.start() if match else end
            cells += _cells(text[start:stop])
            first_amp = stop if first_amp is None else first_amp
            start = match.end() if match else end
            if ends_row:
                if any(cells) or len(cells) > 1:
                    rows.append(Row(document.at(first_amp), cells))
                cells, first_amp = [], None
    return CellTable(padded(rows))


def _cells(source: str) -> list[str]:
    """One cell, or the several that a \\multicolumn spans."""
    source = printed(source)
    spanned = _MULTICOLUMN.fullmatch(source)
    value = spanned[2] if spanned else source
    for pattern, replacement in _SYMBOLS.items():
        value = re.sub(pattern, replacement, value)
    if "\\" not in value:
        value = re.sub("[{}]", " ", value)
    value = " ".join(value.split())
    span = int(spanned[1]) if spanned else 1
    if span > 1 and value:
        value = f"multicolumn {value}"  # a caption, or an error if it stands among entries
    return [value] + [""] * (span - 1)
