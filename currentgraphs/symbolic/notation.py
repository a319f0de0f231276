"""Formulas and bounds in the author's own parameters, as plain text or as TeX."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import gcd, lcm

from .bounds import Bound
from .forms import Form, Parameter
from .polynomials import Polynomial, variable

# A coefficient, and what it multiplies: "" for the constant.
Term = tuple[int, str]


def written(
    form: Form,
    parameters: Sequence[Parameter],
    step: int = 0,
    index: str = "i",
    *,
    tex: bool = False,
) -> str:
    """The form plus step·index, written in the parameters and not in their variables.

    >>> written(Form((6, 7)), [Parameter("n", 3, 2)])
    '(7n-9)/2'
    >>> written(Form((11, 8)), [Parameter("m", 1, 1)], -1)
    '8m+3-i'
    """
    varying = [(x, p) for x, p in zip(form.slopes, parameters, strict=True) if x]
    denominator = lcm(*(p.modulus // gcd(p.modulus, x) for x, p in varying))
    slopes = [(x * denominator // p.modulus, p) for x, p in varying]
    constant = form.constant * denominator - sum(x * p.least for x, p in slopes)
    terms = [(x, letter(p.name, tex)) for x, p in slopes]
    along = [(step, letter(index, tex))]
    if denominator == 1:
        return polynomial([*terms, *along, (constant, "")])
    sign = -1 if terms[0][0] < 0 else 1
    top = polynomial([(sign * x, name) for x, name in [*terms, (constant, "")]])
    if tex:
        fraction = rf"\frac{{{top}}}{{{denominator}}}"
    else:
        fraction = f"({top})/{denominator}" if constant or terms[1:] else f"{top}/{denominator}"
    return polynomial([(sign, fraction), *along])


def polynomial(terms: Sequence[Term], *, in_order: bool = False) -> str:
    """The sum of the terms. If the first is positive, the negative ones go last, as in 8m+3-i."""
    terms = [term for term in terms if term[0]]
    if terms and terms[0][0] > 0 and not in_order:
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


def condition(parameter: Parameter, top: int | None = None, *, tex: bool = False) -> str:
    """The range of a parameter, up to `top`. A modulus of 0 fixes it at its least value."""
    name, least, modulus = letter(parameter.name, tex), parameter.least, parameter.modulus
    at_most, at_least = (r"\le", r"\ge") if tex else ("≤", "≥")
    if modulus == 0 or top == least:
        text = f"{name} = {least}"
    elif top is None:
        text = f"{name} {at_least} {least}"
    else:
        text = f"{least} {at_most} {name} {at_most} {top}"
    if modulus < 2 or top == least:
        return f"${text}$" if tex else text
    if tex:
        return rf"${text}$ with ${name} \equiv {least % modulus} \pmod{{{modulus}}}$"
    return f"{text} with {name} ≡ {least % modulus} (mod {modulus})"


def assignment(values: Mapping[str, int]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def formula(
    value: Polynomial, names: Sequence[str], indices: Sequence[str] = (), *, tex: bool = False
) -> str:
    """A polynomial in these parameters, with the coefficient of each index collected.

    >>> from .expressions import expression
    >>> formula(expression("(4j+3)(4m+1) + i", ("m", "i", "j")), ["m"], ["i", "j"])
    '12m+3+i+4(4m+1)j'
    """
    terms: list[Term] = []
    for index in indices:
        if (slope := value.coefficient(index)).terms:
            value -= slope * variable(index)
            terms.append(_times(slope, letter(index, tex), names, tex))
    if value.denominator > 1:
        return polynomial([_times(value, "", names, tex), *terms], in_order=True)
    own = _terms(value, names, tex)
    if not value.degree or (terms and own[0][0] < 0 < terms[0][0]):
        own, terms = (terms, own) if terms and terms[0][0] > 0 else (own, terms)
    return polynomial([*own, *terms])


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
    text = polynomial([(x // factor, letters) for x, letters in terms])
    if value.denominator > 1 and tex:
        return factor, rf"\frac{{{text}}}{{{value.denominator}}}{name}"
    text = f"({text})" if terms[1:] else text
    text = name if text == "1" and name else text + name
    return factor, text if value.denominator == 1 else f"{text}/{value.denominator}"


def bound_text(bound: Bound, names: Sequence[str], *, tex: bool = False) -> str:
    """Such as "n ≥ 4p with n ≡ 0, 1 (mod 4)"."""
    name, least = letter(bound.name, tex), formula(bound.least, names, tex=tex)
    text = rf"${name} \ge {least}$" if tex else f"{name} ≥ {least}"
    if bound.modulus == 1:
        return text
    residues = ", ".join(map(str, bound.residues))
    if tex:
        return rf"{text} with ${name} \equiv {residues} \pmod{{{bound.modulus}}}$"
    return f"{text} with {name} ≡ {residues} (mod {bound.modulus})"
