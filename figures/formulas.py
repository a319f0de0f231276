"""Labels that are set as mathematics."""

import re
from typing import Self

_GREEK_NAMES = (
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa "
    "λlambda μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi "
    "ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega"
)
# The signs that may name a vortex, each with its macro.
LETTER_MACROS = {word[0]: f"\\{word[1:]}" for word in [*_GREEK_NAMES.split(), "∞infty"]}
_LETTER = re.compile(
    r"(?P<base>\\[a-zA-Z]+|.)"
    r"(?:_?(?P<number>[0-9]+)|_(?P<bare>[a-zA-Z0-9]+)|_\{(?P<braced>[a-zA-Z0-9]+)\})?"
    r"(?P<primes>'*)"
)


class MathText(str):
    """Text with the TeX that sets it. Only our own code makes the TeX, so it always compiles."""

    tex: str

    def __new__(cls, text: str, tex: str = "") -> Self:
        formula = super().__new__(cls, text)
        formula.tex = tex or text
        return formula


def with_words(words: str, tex: str) -> MathText:
    """Upright words, and then a formula."""
    spaced = words.replace(" ", "\\ ")
    return MathText(words + tex, f"\\mathrm{{{spaced}}}{tex}")


def indexed(letter: str, index: str) -> MathText:
    """A vertex's name with a subscript. As plain text it is r12, or r_{2m+1}."""
    tex = f"{letter}_{{{index}}}"
    return MathText(letter + index if index.isdigit() else tex, tex)


def vortex_label(letters: list[str]) -> str:
    r"""A vortex's letters as a formula, if all are like x, y_1 or \infty; otherwise plain text.

    >>> print(vortex_label(["x_12", "∞", "α2'"]).tex)
    x_{12},\infty,\alpha_{2}'
    """
    text, parts = ",".join(letters), [_letter_tex(letter.strip("$")) for letter in letters]
    return MathText(text, ",".join(parts)) if parts and all(parts) else text


def _letter_tex(letter: str) -> str:
    if not (match := _LETTER.fullmatch(letter)):
        return ""
    base = LETTER_MACROS.get(match["base"], match["base"])
    if not (base in LETTER_MACROS.values() or (base.isascii() and base.isalpha())):
        return ""
    subscript = match["number"] or match["bare"] or match["braced"]
    return base + (f"_{{{subscript}}}" if subscript else "") + match["primes"]
