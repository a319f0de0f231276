"""The tables of a LaTeX document or fragment."""

import re
from dataclasses import dataclass

from currentgraphs import BadFile

from .positions import LineCounter, blanked
from .table import Row, Table, padded

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTIONAL = r"(?:\s*\[[^\]]*\])?"
_ENVIRONMENT = re.compile(
    r"\\(begin|end)\s*\{((?:tabular[xy]?|longtable|tblr|array|(?:[pbBvV]?(?:small|Nice)?[mM]atrix)"
    r"|NiceTabular|NiceArray)\*?)\}"
)
_HIDDEN = re.compile(
    r"\\[\\%]|%[^\n]*|\\begin\{(comment|verbatim)\}.*?\\end\{\1\}|\\iffalse\b.*?\\(?:fi|else)\b",
    re.DOTALL,
)
_DIVIDER = re.compile(
    r"(\\\\\*?(?:\s*\[[-0-9. ]+[a-z]{2}\])?|\\tabularnewline\b|\\cr\b)|\\[&{}]|[&{}]"
)
# Commands that print nothing of a cell's value, with their arguments.
_INVISIBLE = re.compile(
    r"\\(?:hline|hdashline|Hline|centering|endhead|endfirsthead|endfoot|endlastfoot|strut)\b"
    rf"|\\(?:toprule|midrule|bottomrule|addlinespace)\b{_OPTIONAL}"
    rf"|\\cmidrule{_OPTIONAL}(?:\([a-z]*\))?{_BRACED}"
    r"|\\(?:c(?:dash)?line|hhline|noalign|(?:cell|row|text|arrayrule)?color|colorbox|[hv]?phantom"
    rf"|[hv]space\*?|caption|label){_OPTIONAL}\s*{_BRACED}"
    rf"|\\rule{_OPTIONAL}{_BRACED}{_BRACED}"
)
# Commands that only dress a value. \overline is not one: some authors mean a minus by it.
_DRESS = re.compile(
    r"\\(?:(?:text|math)(?:bf|it|rm|sf|tt|normal)|text|bf|it|rm|sf|tt|em|emph|bfseries|itshape"
    r"|llap|boldsymbol|boldmath|bm|pmb|underline|boxed|fbox|mbox|ensuremath|num|displaystyle"
    r"|scriptstyle|tiny|scriptsize|footnotesize|small|normalsize|large|Large|q?quad)(?![a-zA-Z])"
    r"|\\[,;:! ()]|[$~]"
)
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
    rf"\s*\\multicolumn\s*\{{\s*([0-9]{{1,4}})\s*\}}\s*{_BRACED}(.*)", re.DOTALL
)


@dataclass
class _Open:
    name: str
    begin: int
    body: int
    has_inner: bool = False


def looks_like_latex(text: str) -> bool:
    return "\\begin" in text or bool(re.search(r"&.*\\\\", text))


def latex_tables(text: str) -> list[Table]:
    """Every innermost table. A table that holds other tables is layout."""
    text = _HIDDEN.sub(lambda m: m[0] if m[0] in ("\\\\", "\\%") else blanked(m[0]), text)
    lines = LineCounter(text)
    tables: list[Table] = []
    stack: list[_Open] = []
    for match in _ENVIRONMENT.finditer(text):
        if match[1] == "begin":
            if stack:
                stack[-1].has_inner = True
            stack.append(_Open(match[2], match.start(), _after_arguments(text, match)))
        elif not stack or stack[-1].name != match[2]:
            raise BadFile(f"line {lines.at(match.start())}: {match[0]} has no matching \\begin.")
        elif not (opened := stack.pop()).has_inner:
            tables.append(_table(text, opened.body, match.start(), lines))
            before = text[max(opened.begin - 30, 0) : opened.begin]
            in_maths = "atrix" in opened.name or opened.name == "array"
            if in_maths and (_FACTOR.search(before) or _POWER.match(text, match.end())):
                tables[-1].fault = _UNEVALUATED
    if stack:
        line, name = lines.at(stack[-1].begin), stack[-1].name
        raise BadFile(f"line {line}: \\begin{{{name}}} is never ended.")
    if "\\begin" not in text and "&" in text:
        tables.append(_table(text, 0, len(text), lines))
    return [table for table in tables if table.rows]


def _after_arguments(text: str, begin: re.Match[str]) -> int:
    name = begin[2]
    if "atrix" in name:
        pattern = _OPTIONAL if name.endswith("*") or "Nice" in name else ""
    else:
        width = rf"\s*{_BRACED}" if name in ("tabular*", "tabularx", "tabulary") else ""
        pattern = rf"{width}{_OPTIONAL}\s*{_BRACED}"
    arguments = re.compile(pattern).match(text, begin.end())
    return arguments.end() if arguments else begin.end()


def _table(text: str, start: int, end: int, lines: LineCounter) -> Table:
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
                    rows.append(Row(lines.at(first_amp), cells))
                cells, first_amp = [], None
    return Table(padded(rows))


def _cells(source: str) -> list[str]:
    """One cell, or the several that a \\multicolumn spans."""
    source = _INVISIBLE.sub("", source)
    spanned = _MULTICOLUMN.fullmatch(source)
    value = _DRESS.sub(" ", spanned[2] if spanned else source)
    for pattern, replacement in _SYMBOLS.items():
        value = re.sub(pattern, replacement, value)
    if "\\" not in value:
        value = re.sub("[{}]", " ", value)
    value = " ".join(value.split())
    span = int(spanned[1]) if spanned else 1
    if span > 1 and value:
        value = f"multicolumn {value}"  # a caption, or an error if it stands among entries
    return [value] + [""] * (span - 1)
