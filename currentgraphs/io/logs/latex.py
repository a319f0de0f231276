"""The rows that LaTeX would print for some logs, as plain text."""

import re
from collections.abc import Iterator

from ..latex.markup import BRACED, OPTIONAL, ROW_END, printed
from ..latex.source import Document, visible
from ..positions import blanked

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|omicron|pi|rho|sigma"
    "|tau|upsilon|phi|chi|psi|omega"
)
# The macros that may name a vortex.
LETTER_MACRO = rf"\\(?:infty|(?:var)?(?:{_GREEK}|{_GREEK.title()}))(?![a-zA-Z])"
_END = "(?![a-zA-Z])"
# What sets out a display or a document, with its arguments.
_LAYOUT = re.compile(
    r"(?s:\A.*?\\begin\{document\}|\\end\{document\}.*)"
    rf"|\\begin\{{(?:tabular[*xy])\}}{BRACED}{OPTIONAL}{BRACED}"
    rf"|\\begin\{{(?:array|tabular|longtable|aligne?d?at\*?)\}}(?:\[[tbc]\])?\s*{BRACED}"
    r"|\\begin\{[\w*]+\}(?:\[[!htbpH]+\])?|\\end\{[\w*]+\}"
    rf"|\\(?:(?:re)?newcommand\*?|def|setlength)\s*(?:{BRACED}|\\[a-zA-Z]+)(?:\[[0-9]\])?\s*{BRACED}"
    rf"|\\multicolumn{BRACED}{BRACED}|\\(?:tag\*?|mspace|cite[pt]?{OPTIONAL}){BRACED}"
    r"|\\(?:(?:array|tab)colsep|m?kern|[hm]skip) *=? *-?[0-9.]+ *[a-z]{2}"
)
# A caption may name the group, so it stays, as a row.
_ROW_END = re.compile(rf"{ROW_END}|\\(?:newline|par|item|caption){_END}")
_SYMBOLS = {
    re.compile(pattern): text
    for pattern, text in {
        rf"\\(?:ast|star|textasteriskcentered){_END}": "*",
        rf"\\(?:textminus|textendash){_END}": "-",
        rf"\\lbrack{_END}": "[",
        rf" *\\rbrack{_END} *": "]",
        rf" *\\colon{_END}": ":",
        rf"\\(?:left|right)\.|\\(?:left|right|[bB]igg?[lr]?){_END}": "",
        r"\\(?:nonumber|notag|relax|noindent|[hv]fill?|(?:new|clear)page|(?:en|thin)space|(?:small|med|big)skip|Bbb"
        rf"|math(?:bb|cal|frak|scr)|text(?:sc|sl|up)){_END}|\\[\[\]>]": " ",
    }.items()
}


def printed_rows(document: Document) -> Iterator[tuple[int, str]]:
    """Each row with its line. Braces stay, and so does any macro that is not known."""
    text = _LAYOUT.sub(lambda match: blanked(match[0]), visible(document.text))
    for line in re.finditer(".+", text):
        # Blanked markup leaves long runs of spaces, which a pattern would scan from each start.
        for row in _ROW_END.split(" ".join(line[0].split())):
            for pattern, replacement in _SYMBOLS.items():
                row = pattern.sub(replacement, row)
            yield document.at(line.start()), printed(row)
