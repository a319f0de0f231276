"""LaTeX tables and arrays that fit the text of a plain article.

TeX does not choose the widths of columns that wrap, so they are estimated here. The unit is an em
of the small type that the tables are set in.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

# The text of the article class is 35.6 ems wide at 12 pt, and 37.3 at 10 pt.
_TEXT_WIDTH = 35
# Between two columns: the usual gap, and that of a table that wraps.
_USUAL_GAP, _COLUMN_GAP = 1.3, 0.9
# A formula or a bracket up to this wide is not broken. Each pair has the limit for the last column,
# which holds the sums, and then that for the others. The first pair that fits is used.
_UNBROKEN_WIDTHS = (13, 13), (13, 10), (13, 8), (13, 6), (10, 6), (6, 6), (0, 0)

_FORMULA = re.compile(r"\$([^$]*)\$")
_BRACKET = re.compile(r"\([^()]*\)|\[[^][]*\]")
_FRACTION = re.compile(r"\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{(?:[^{}]|\{[^{}]*\})*\}")
_SYMBOL = re.compile(r"\\ref\{[^{}]*\}|\\[a-zA-Z]+|\\?.")
_OPERATORS = "+", "-", "=", "<", ">", r"\le", r"\ge", r"\equiv", r"\times", r"\cdot", r"\dots"
_WIDTHS = {
    **dict.fromkeys(["$", "{", "}", "^", "_", r"\mathit", r"\mathrm"], 0.0),
    **dict.fromkeys(" ~ijlft()[].,", 0.4),
    **dict.fromkeys("0123456789", 0.5),
    **dict.fromkeys("abcdeghknopqrsuvxyz", 0.56),
    **dict.fromkeys("mwMW", 1.0),
    **dict.fromkeys([*_OPERATORS, r"\sum"], 1.3),
    r"\ ": 0.4,
    r"\pmod": 3.7,
    r"\max": 2.1,
}
_OTHER_WIDTH = 0.8


def latex_table(
    label: str, caption: str, headings: Sequence[str], rows: Sequence[Sequence[str]]
) -> str:
    columns = list(zip(headings, *rows, strict=True))
    room = _TEXT_WIDTH - _COLUMN_GAP * (len(columns) - 1)
    if sum(max(map(_width, x)) + _USUAL_GAP for x in columns) <= _TEXT_WIDTH + _USUAL_GAP:
        types, settings = ["l"] * len(columns), r"\setlength{\tabcolsep}{6pt}"
        lines = [" & ".join(row) + r" \\" for row in rows]
    else:
        unbroken, widths = _wrapped_widths(columns, room)
        gaps = rf"{2 - 2 / len(columns):.3f}\tabcolsep"
        types = [
            rf">{{\raggedright\arraybackslash}}p{{\dimexpr{share:.3f}\linewidth-{gaps}\relax}}"
            for width in widths
            # Rounded down, so that the shares come to less than 1.
            for share in [(width + (_TEXT_WIDTH - room) / len(columns)) / _TEXT_WIDTH - 0.001]
        ]
        lines = [
            " & ".join(map(_with_breaks, row, unbroken)) + r" \\ \addlinespace[3pt]" for row in rows
        ]
        settings = r"\setlength{\tabcolsep}{4pt}\relpenalty=9999 \binoppenalty=100"
    head = rf"\toprule {' & '.join(headings)} \\ \midrule"
    return "\n".join(
        [
            r"\begingroup\small\renewcommand{\arraystretch}{1.2}" + settings,
            rf"\begin{{longtable}}{{@{{}}{''.join(types)}@{{}}}}",
            rf"\caption[]{{{caption}}}\label{{{label}}} \\",
            rf"{head} \endfirsthead",
            rf"{head} \endhead",
            r"\bottomrule \endfoot",
            *lines,
            r"\end{longtable}",
            r"\endgroup",
        ]
    )


def latex_array(rows: Sequence[Sequence[int | None]]) -> str:
    """A ruled grid. One that is too wide is cut into equal bands of columns."""
    entries = [["" if x is None else str(x) for x in row] for row in rows]
    digits = max(len(x.lstrip("-")) for row in entries for x in row)
    # A cell has a minus sign, its digits, and a margin on each side.
    count, most = len(rows[0]), int(_TEXT_WIDTH / (0.8 + 0.5 * digits + 0.5))
    bands = -(-count // most)
    lines = [r"\begingroup\small\setlength{\arraycolsep}{2pt}"]
    for band in range(bands):
        start, stop = band * count // bands, (band + 1) * count // bands
        grid = [
            rf"\begin{{array}}{{|*{{{stop - start}}}{{r|}}}} \hline",
            *(" & ".join(row[start:stop]) + r" \\ \hline" for row in entries),
            r"\end{array}",
        ]
        if bands > 1:
            title = rf"\text{{Columns {start + 1} to {stop}}} \\"
            grid = [r"\begin{gathered}", title, *grid, r"\end{gathered}"]
        lines += [r"\nopagebreak\medskip\centerline{$", *grid, r"$}\medskip"]
    return "\n".join([*lines, r"\endgroup"])


@lru_cache(maxsize=4096)
def _width(text: str) -> float:
    """An estimate that errs on the wide side."""
    text = _FORMULA.sub(lambda found: re.sub(r"(?<!\\) ", "{}", found[0]), text)
    fractions = sum(0.8 * _width(x) + 0.3 for x in _FRACTION.findall(text))
    symbols = _SYMBOL.findall(_FRACTION.sub("", text))
    return fractions + sum(_WIDTHS.get(x, _OTHER_WIDTH) for x in symbols)


def _wrapped_widths(columns: Sequence[Sequence[str]], room: float) -> tuple[list[int], list[float]]:
    """For each column, the widest formula to keep unbroken; and the width of each."""
    for last, others in _UNBROKEN_WIDTHS:
        unbroken = [others] * (len(columns) - 1) + [last]
        widths = [
            max((_width(x) for cell in set(column) for x in _pieces(cell, limit)), default=0)
            for column, limit in zip(columns, unbroken, strict=True)
        ]
        if sum(widths) <= room:
            break
    else:
        return unbroken, [x * room / sum(widths) for x in widths]
    # The spare room goes, a little at a time, to the column that takes the most lines.
    totals = [sum(map(_width, column)) for column in columns]
    greatest = [max(map(_width, column)) for column in columns]
    step = (room - sum(widths)) / 100
    for _ in range(100):
        wrapping = [j for j, width in enumerate(widths) if width < greatest[j]]
        widths[max(wrapping, key=lambda j: totals[j] / widths[j], default=0)] += step
    return unbroken, widths


def _with_breaks(text: str, unbroken: float) -> str:
    """Return the text with each short formula or bracket in braces, so TeX keeps it whole."""

    def bracket(found: re.Match[str]) -> str:
        # The place of a cell, as in A[i, j], holds two formulas.
        limit = 1.5 * unbroken if found.string[found.start() - 1].isupper() else unbroken
        return f"{{{found[0]}}}" if _width(f"${found[0]}$") <= limit else found[0]

    def formula(found: re.Match[str]) -> str:
        if _width(found[0]) <= unbroken:
            return f"${{{found[1]}}}$" if any(x in found[1] for x in _OPERATORS) else found[0]
        if unbroken and r" \le " in found[1]:
            # A range is broken only after one of its signs.
            return "$" + r" \le ".join(f"{{{x}}}" for x in found[1].split(r" \le ")) + "$"
        return _BRACKET.sub(bracket, found[0]).replace(r"\dots,", r"\dots,\allowbreak")

    return _FORMULA.sub(formula, text)


def _pieces(cell: str, unbroken: float) -> Iterator[str]:
    """The parts of a cell that TeX will not break, once it has been through `_with_breaks`."""
    piece, depth, in_formula = "", 0, False
    for symbol in _SYMBOL.findall(_with_breaks(cell, unbroken)):
        depth += (symbol == "{") - (symbol == "}")
        in_formula ^= symbol == "$"
        if symbol not in (" ", r"\allowbreak"):
            piece += f"{symbol}{{}}" if symbol in _WIDTHS and len(symbol) > 1 else symbol
        breaks = ("+", "-", "=", r"\le", r"\ge", r"\allowbreak") if in_formula else (" ",)
        # A sign at the start of a formula is no place for a break.
        if depth == 0 and symbol in breaks and not piece.endswith("$-"):
            yield piece
            piece = ""
    yield piece
