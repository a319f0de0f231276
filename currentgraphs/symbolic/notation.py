"""Formulas and bounds in the author's own parameters, as plain text or as TeX."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from math import gcd

from .bounds import Bound, Condition
from .forms import Form, Parameter
from .polynomials import Polynomial, number, variable

# A coefficient, and what it multiplies: "" for the constant.
Term = tuple[int, str]
_RELATIONS_IN_TEX = str.maketrans({"≥": r"\ge", "≤": r"\le", "≡": r"\equiv"})
_SINGLE_TERM = re.compile(r"[^+-]+|\\frac\{(?:[^{}]|\{[^{}]*\})*\}\{[0-9]+\}")


def formula(
    value: Polynomial, names: Sequence[str], indices: Sequence[str] = (), *, tex: bool = False
) -> str:
    """Return a polynomial as text: the terms in `names`, one for each index, and the constant.

    >>> from .expressions import expression
    >>> formula(expression("(4j+3)(4m+1) - i", ("m", "i", "j")), ["m"], ["i", "j"])
    '12m+4(4m+1)j+3-i'
    """
    along: list[Term] = []
    for index in indices:
        if (slope := value.coefficient(index)).terms:
            value -= slope * variable(index)
            along.append(_times(slope, letter(index, tex), names, tex))
    if value.denominator > 1:
        return _sum([_times(value, "", names, tex), *along])
    terms = [*_terms(Polynomial(value.slopes), names, tex), *along, (value.constant, "")]
    if along and not value.degree:
        terms.sort(key=lambda term: term[0] < 0)  # 3-i reads better than -i+3
    return _sum(terms)


def signed_formula(
    value: Polynomial, names: Sequence[str], indices: Sequence[str] = (), *, tex: bool = False
) -> str:
    """Return an entry as papers print it: a negative one has its sign outside a bracket."""
    rest = [x for monomial, x in value.terms.items() if not set(monomial) & set(indices)]
    if max(rest or value.terms.values(), default=0) < 0:
        return "-" + bracketed(formula(-value, names, indices, tex=tex))
    return formula(value, names, indices, tex=tex)


def bracketed(text: str) -> str:
    """Return a formula in brackets, unless it is a single term."""
    return text if _SINGLE_TERM.fullmatch(text) else f"({text})"


def in_parameters(form: Form, parameters: Sequence[Parameter]) -> Polynomial:
    """Return a form in the parameters' variables as a polynomial in the parameters themselves."""
    varying = ((x, p) for x, p in zip(form.slopes, parameters, strict=True) if x)
    terms = (((variable(p.name) - p.least) * x).over(p.modulus) for x, p in varying)
    return sum(terms, number(form.constant))


def written(form: Form, parameters: Sequence[Parameter]) -> str:
    """Return the `formula` of a form, as plain text.

    >>> written(Form((6, 7)), [Parameter("n", 3, 2)])
    '(7n-9)/2'
    """
    return formula(in_parameters(form, parameters), [x.name for x in parameters])


def _sum(terms: Sequence[Term]) -> str:
    """Return the sum. After a positive term that is no power, the negative ones go last: 8m+3-i."""
    terms = [term for term in terms if term[0]]
    if terms and terms[0][0] > 0 and "^" not in terms[0][1]:
        terms.sort(key=lambda term: term[0] < 0)
    text = "".join(
        "+-"[x < 0] + (name if abs(x) == 1 and name else f"{abs(x)}{name}") for x, name in terms
    )
    return text.removeprefix("+") or "0"


def letter(name: str, tex: bool) -> str:
    """A name as it is printed. In TeX, n1 and n_1 get a subscript, and a word is set in italics."""
    if not tex or len(name) == 1:
        return name
    if name.endswith("'"):
        return "{" + letter(name[:-1], tex) + "'}"
    if name[1:].removeprefix("_").isdigit():
        return f"{name[0]}_{{{name[1:].removeprefix('_')}}}"
    return r"\mathit{" + name.replace("_", r"\_") + "}"


def assignment(values: Mapping[str, int]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def _terms(value: Polynomial, names: Sequence[str], tex: bool) -> list[Term]:
    """The terms of the numerator, from the highest degree down."""
    order = {name: place for place, name in enumerate(names)}
    terms = []
    for monomial in sorted(value.terms, key=lambda x: (-len(x), sorted(map(order.__getitem__, x)))):
        powers = Counter(sorted(monomial, key=order.__getitem__))
        letters = [letter(x, tex) + (f"^{n}" if n > 1 else "") for x, n in powers.items()]
        joint = "" if all(len(x.rstrip("'")) == 1 for x in powers) else r"\," if tex else "*"
        terms.append((value.terms[monomial], joint.join(letters)))
    return terms


def _times(value: Polynomial, name: str, names: Sequence[str], tex: bool) -> Term:
    """A polynomial times a name, as one term."""
    terms = _terms(value, names, tex)
    factor = gcd(*value.terms.values()) if value.denominator == 1 else 1
    factor *= 1 if terms[0][0] > 0 else -1
    text = _sum([(x // factor, letters) for x, letters in terms])
    if value.denominator > 1 and tex:
        return factor, rf"\frac{{{text}}}{{{value.denominator}}}{name}"
    text = f"({text})" if terms[1:] else text
    text = name if text == "1" and name else text + name
    return factor, text if value.denominator == 1 else f"{text}/{value.denominator}"


def bound_text(
    bound: Bound, names: Sequence[str], top: int | None = None, *, tex: bool = False
) -> str:
    """Return a text such as "n ≥ 4p with n ≡ 0, 1 (mod 4)". `top` is the greatest value."""
    name, least = letter(bound.name, tex), formula(bound.least, names, tex=tex)
    residues = ", ".join(map(str, bound.residues))
    if least == str(top):
        parts = [f"{name} = {least}"]
    else:
        parts = [f"{name} ≥ {least}" if top is None else f"{least} ≤ {name} ≤ {top}"]
        modulus = rf"\pmod{{{bound.modulus}}}" if tex else f"(mod {bound.modulus})"
        parts += [f"{name} ≡ {residues} {modulus}"] if bound.modulus > 1 else []
    return " with ".join(f"${x.translate(_RELATIONS_IN_TEX)}$" if tex else x for x in parts)


def condition_text(condition: Condition, names: Sequence[str]) -> str:
    """Return a condition as TeX, in lowest terms and with its constant on the right."""
    value, modulus, residues = condition
    if modulus:
        classes = ", ".join(map(str, sorted((x - value.constant) % modulus for x in residues)))
        top = formula(value - value.constant, names, tex=True)
        return rf"${top} \equiv {classes} \pmod{{{modulus}}}$"
    # An inequality between integers still holds with its constant rounded down.
    factor = gcd(*(value.terms if residues else value.slopes).values()) or 1
    is_upper_bound = max(value.slopes.values(), default=0) < 0
    sign = -1 if is_upper_bound else 1
    value = Polynomial({monomial: x // factor * sign for monomial, x in value.terms.items()})
    left = Polynomial({monomial: x for monomial, x in value.slopes.items() if x > 0})
    relation = "=" if residues else r"\le" if is_upper_bound else r"\ge"
    return f"${formula(left, names, tex=True)} {relation} {formula(left - value, names, tex=True)}$"
