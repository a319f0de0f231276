"""A document of theorems, paragraphs and tables, written as LaTeX or as Markdown.

In any text, mathematics stands between dollars, and `reference` cites a table. The LaTeX body uses
only the `PACKAGES` and a `theorem` environment, so that it can be pasted into an article.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from hashlib import sha256
from string import ascii_uppercase
from typing import NamedTuple

from .table_layout import latex_array, latex_table

PACKAGES = "amsmath", "amssymb", "amsthm", "array", "booktabs", "longtable"


class Theorem(NamedTuple):
    """A statement. The blocks up to the next theorem belong to it."""

    text: str


class ProofStart(NamedTuple):
    """The start of the proof of the last theorem, with its first sentences."""

    text: str


class ProofEnd(NamedTuple):
    """The last sentence of a proof, which gets the square."""

    text: str = "This completes the proof."


class Subheading(NamedTuple):
    """The title of a part of a proof, such as a case."""

    text: str


class Paragraph(NamedTuple):
    """Text, after a few emphasised words if there is a `lead`."""

    lead: str
    text: str


class PrintedTable(NamedTuple):
    """A numbered table. No other table of its theorem may have its `label`.

    The columns get their widths from their contents. A page may break between rows, not within one.
    """

    label: str
    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


class SmallArray(NamedTuple):
    """An array of at most about 40 rows, with None for an empty cell."""

    rows: Sequence[Sequence[int | None]]


DocumentPart = Theorem | ProofStart | ProofEnd | Subheading | Paragraph | PrintedTable | SmallArray

_REFERENCE = re.compile(r"Table~\\ref\{([^{}]*)\}")
# A line with long formulas may then be set loosely, where it would run into the margin.
_LOOSER = r"\setlength{\emergencystretch}{2em}"
_TO_ONE_COLUMN = r"""% The tables need the full width, so two columns become one for a while.
\def\hefftercolumns{}
\csname if@twocolumn\endcsname\onecolumn\def\hefftercolumns{\twocolumn}\fi"""
_PREAMBLE = rf"""\documentclass{{article}}
\usepackage[margin=2.5cm]{{geometry}}
\usepackage{{{",".join(PACKAGES)}}}
\newtheorem{{theorem}}{{Theorem}}
% Run LaTeX twice. The body can be pasted into any article that has the last two lines.
\begin{{document}}"""


def reference(label: str) -> str:
    """The words that cite a table of the same theorem, such as "Table 2"."""
    return rf"Table~\ref{{{label}}}"


def _by_theorem(blocks: Iterable[DocumentPart]) -> list[list[DocumentPart]]:
    parts: list[list[DocumentPart]] = []
    for block in blocks:
        if isinstance(block, Theorem) or not parts:
            parts.append([])
        parts[-1].append(block)
    return parts


def latex(blocks: Iterable[DocumentPart]) -> str:
    texts = [_PREAMBLE, _TO_ONE_COLUMN]
    for part in _by_theorem(blocks):
        # Labels start with a macro that the theorem sets to its own number, so even two copies of
        # a proof share none. The macro is named by the content, so proofs may be moved apart.
        digest = sha256(repr(part).encode()).digest()[:6]
        name = r"\heffter" + "".join(ascii_uppercase[x % 26] for x in digest)
        cited = rf"Table~\\ref{{tab:\{name}-\1}}"
        texts += [_REFERENCE.sub(cited, _latex_block(block, name)) for block in part]
    return "\n\n".join([*texts, "\\hefftercolumns\n\\end{document}\n"])


def _latex_block(block: DocumentPart, name: str) -> str:
    match block:
        case Theorem(text):
            label = rf"\xdef{name}{{{name[1:]}-\thetheorem}}\label{{thm:{name}}}"
            return f"\\begin{{theorem}}{label}{_LOOSER}\n{text}\n\\end{{theorem}}"
        case ProofStart(text):
            return f"\\begin{{proof}}[Proof of Theorem~\\ref{{thm:{name}}}]{_LOOSER}\n{text}"
        case ProofEnd(text):
            return f"{text}\n\\end{{proof}}"
        case Subheading(text):
            return rf"\medskip\noindent\textbf{{\boldmath {text}.}}\par\nopagebreak"
        case Paragraph(lead, text):
            return rf"\emph{{{lead}.}} {text}" if lead else text
        case PrintedTable(label, caption, headings, rows):
            return latex_table(f"tab:{name}-{label}", caption, headings, rows)
        case SmallArray(rows):
            return latex_array(rows)


def markdown(blocks: Iterable[DocumentPart]) -> str:
    parts, texts, tables = _by_theorem(blocks), [], 0
    for number, part in enumerate(parts, 1):
        labels = [block.label for block in part if isinstance(block, PrintedTable)]
        names = {label: f"Table {tables + i}" for i, label in enumerate(labels, 1)}
        tables += len(labels)
        theorem = f"Theorem {number}" if len(parts) > 1 else "Theorem"
        text = "\n\n".join("\n".join(_markdown_lines(block, theorem)) for block in part)
        for label in set(_REFERENCE.findall(text)):
            text = text.replace(reference(label), names[label])
        texts.append(text)
    return "\n\n".join(texts) + "\n"


def _markdown_lines(block: DocumentPart, theorem: str) -> Iterator[str]:
    match block:
        case Theorem(text):
            yield f"**{theorem}.** {text}"
        case ProofStart(text):
            yield f"**Proof.** {text}"
        case ProofEnd(text):
            yield rf"{text} $\square$"
        case Subheading(text):
            yield f"## {text}"
        case Paragraph(lead, text):
            yield f"**{lead}.** {text}" if lead else text
        case PrintedTable(label, caption, headings, rows):
            yield f"**{reference(label)}.** {caption}\n"
            yield from _markdown_table(headings, "---", rows)
        case SmallArray(rows):
            columns = [str(j + 1) for j in range(len(rows[0]))]
            entries = [["" if x is None else f"${x}$" for x in row] for row in rows]
            yield from _markdown_table(columns, "--:", entries)


def _markdown_table(
    headings: Sequence[str], rule: str, rows: Sequence[Sequence[str]]
) -> Iterator[str]:
    return (f"| {' | '.join(row)} |" for row in [headings, [rule] * len(headings), *rows])


WRITERS: dict[str, Callable[[Iterable[DocumentPart]], str]] = {"latex": latex, "markdown": markdown}
