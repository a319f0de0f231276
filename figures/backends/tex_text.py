"""A label as LaTeX. Plain text prints as typed, with pdflatex and no package."""

import re
import unicodedata

from ..formulas import LETTER_MACROS, MathText

_MATHS = (
    "≤leq ≥geq ≠neq ≡equiv ≈approx ≅cong ∼sim ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∘circ •bullet "
    "∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∅emptyset ∖setminus ⊕oplus ⊗otimes ∑sum ∏prod "
    "→rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ↦mapsto ∀forall ∃exists ∣mid ¬neg ⟨langle "
    "⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ∂partial ℓell √surd µmu"
)
_LETTERS = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi §S …dots –textendash —textemdash"
_SET = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{word[0]: f"$\\{word[1:]}$" for word in _MATHS.split()},
    **{c: f"${macro}$" for c, macro in LETTER_MACROS.items()},
    **{word[0]: f"\\{word[1:]}{{}}" for word in _LETTERS.split()},
    **{c: f"$\\mathbf{{{plain}}}$" for c, plain in zip("ℤℕℚℝℂ", "ZNQRC", strict=True)},
    **{c: f"$^{{{x}}}$" for c, x in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n", strict=True)},
    **{c: f"$_{{{x}}}$" for c, x in zip("₀₁₂₃₄₅₆₇₈₉ₙₖ", "0123456789nk", strict=True)},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\`{}",
    "−": "$-$",
    "′": "$'$",
    "°": r"$^\circ$",
    "‘": "{`}",
    "’": "'",
    "“": "{``}",
    "”": "{''}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
# TeX joins these pairs into one sign, and a run of spaces into one space.
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=['’])(?=['’])|(?<=,)(?=,)|(?<= )(?= )")


def tex_text(text: str) -> str:
    if isinstance(text, MathText):
        return f"${text.tex}$"
    parts = _LIGATURE.split(unicodedata.normalize("NFC", text))
    return "{}".join("".join(_tex(c) or _fallback(c) for c in part) for part in parts)


def in_font(tex: str, font: str) -> str:
    """The LaTeX with its formulas set in this font. The node's style sets its words."""
    if font == "serif":
        return tex
    return re.sub(r"(?<!\\)\$(.*?)\$", r"$\\mathsf{\1}$", tex).replace(r"\mathrm", r"\mathsf")


def cannot_be_set(text: str) -> list[str]:
    return [c for c in dict.fromkeys(unicodedata.normalize("NFC", text)) if not _tex(c)]


def _tex(character: str) -> str | None:
    if character in _SET or character.isascii():
        return _SET.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = r"\i" if letter == "i" else letter
        return f"\\{_ACCENTS[marks[0]]}{{{dotless}}}"
    return None


def _fallback(character: str) -> str:
    """The character itself under XeTeX and LuaTeX, which define Umathchar, and otherwise ?."""
    return rf"{{\ifdefined\Umathchar {character}\else ?\fi}}"
