"""Reading the claim of a family file, and the line that opens a case."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import pairwise
from math import gcd

from ..._support.wording import quoted
from ...errors import TooLarge
from ...symbolic.bounds import Bound, Case, Condition
from ...symbolic.domains import charts_of
from ...symbolic.expressions import NAME, Unreadable, expression, new_names
from ...symbolic.polynomials import Polynomial, number, variable
from ..outline import Heading

MAX_PARAMETERS = 4
_PROPERTIES = "integer", "modular", "shiftable", "globally simple"
_ADJECTIVES = r"(?i:(?:an?|integer|modular|shiftable|globally[ -]simple),? )*"
# How a claim starts. Papers put J, or s for shiftable, in a subscript.
CLAIM_START = rf"({_ADJECTIVES})(?:blocks\b|H(?:_(\w+|\{{[^{{}}]*\}}))? ?\(([^;]*);)"
BRACKETED = r"((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)"
SURFACE_KIND = r"(?:non[- ]?)?orientable"
_COMPLETE = rf"K(?:_? ?\({BRACKETED}|_?\{{([^{{}}]*)\}}|_?([0-9]+)|_({NAME}))"
SURFACE_CLAIM = rf"(?i:(?:an? )?({SURFACE_KIND}),? )?{_COMPLETE}(?: ?- ?{_COMPLETE})?"
_NUMBER = r"[+-]?[0-9]{1,18}"
_CONGRUENCE = rf"({NAME}) ?==? ?({_NUMBER}(?:\|{_NUMBER})*) ?(\()? ?mod ?([0-9]{{1,18}}) ?(?(3)\))"

# What each name that the claim defines stands for, in terms of the parameters.
Definitions = dict[str, Polynomial]


def read_claim(text: str) -> tuple[Heading, Definitions]:
    start = re.match(CLAIM_START, text)
    end = start and re.compile("" if start[3] is None else BRACKETED).match(text, start.end())
    if start is None or end is None:
        raise Unreadable(
            f"{quoted(text)} is no claim. Start with one such as 'H(4m+1; 3), m >= 1', "
            "'H(m, n; s, t), ...', 'blocks, u >= 0' or 'K(12s+7), s >= 1'"
        )
    properties = {x for x in _PROPERTIES if x in start[1].lower().replace("-", " ")}
    orders, others = [], []
    for clause in clauses_of(text[end.end() :]):
        if (word := clause.lower().replace("-", " ")) in _PROPERTIES:
            properties.add(word)
        elif word.startswith("relative"):
            orders.append(clause[len("relative") :])
        else:
            others.append(clause)
    formulas = " ".join(filter(None, [*start.groups()[1:], *end.groups(), *orders]))
    bounds, definitions = read_bounds(others, formulas)
    names = (*(x.name for x in bounds), *definitions)
    if start[2] == "s" and "s" not in names:
        properties.add("shiftable")
    elif start[2]:
        orders.append(start[2].strip("{}"))
    if {"integer", "modular"} <= properties:
        raise Unreadable("the claim says both 'integer' and 'modular'")
    if len({expression(x, names).substituted(definitions) for x in orders}) > 1:
        raise Unreadable("the claim says 'relative' twice")
    charts = charts_of(bounds)

    def whole(text: str) -> Polynomial:
        value = expression(text, names).substituted(definitions)
        if value.denominator > 1 and not all(value.substituted(x).is_whole for x in charts):
            raise inexact(text)
        return value

    size = None
    if start[3] is not None:
        sides, lengths = ([linear(whole(x), x) for x in y.split(",")] for y in (start[3], end[1]))
        if not len(sides) == len(lengths) <= 2:
            raise Unreadable("a size is H(n; k) or H(m, n; s, t)")
        size = sides[0], sides[-1], lengths[0], lengths[-1]
    order = whole(orders[0] if orders else "1")
    return Heading(bounds, size, order, *(x in properties for x in _PROPERTIES[1:])), definitions


def read_case(text: str, parameters: tuple[str, ...], defined: Definitions, line: int) -> Case:
    """The conditions and aliases of a line such as `case n = 4m+1, m >= 1`."""
    conditions: list[Condition] = []
    aliases = dict(defined)

    def value(text: str) -> Polynomial:
        return linear(expression(text, (*parameters, *aliases)), text).substituted(aliases)

    for clause in clauses_of(text.removeprefix("case").removesuffix(":")):
        name, _, right = (x.strip() for x in clause.replace("==", "=").partition("="))
        if congruence := _congruence(clause):
            left, (_, modulus, residues) = value(congruence[0]), congruence
            scaled = tuple(x * left.denominator for x in residues)
            conditions.append(Condition(left.numerator, modulus * left.denominator, scaled))
        elif re.search("[<>]", clause):
            for low, is_strict, high in _comparisons(clause):
                conditions.append(Condition((value(high) - value(low)).numerator - int(is_strict)))
        elif name not in (*parameters, *aliases) or not right:
            raise Unreadable(
                f"a case cannot say {quoted(clause)}. Write 'case n = 4', 'case n = 4m+1, m >= 1' "
                "or 'case n = 0 mod 4', with a parameter of the claim for n"
            )
        elif fresh := new_names(right, (*parameters, *aliases)):
            alias, known = fresh[0], (*parameters, *aliases, fresh[0])
            if not re.fullmatch("[A-Za-z]_?[0-9]*", alias):
                raise Unreadable(f"a case brings in a letter, such as m, and not {quoted(alias)}")
            form = linear(expression(right, known), right).substituted(aliases)
            slope = form.coefficient(alias)
            if slope.constant < 1 or slope.denominator > 1:
                raise Unreadable(f"in {quoted(clause)}, {alias} needs a positive whole coefficient")
            aliases[alias] = found = (value(name) - form).over(slope.constant) + variable(alias)
            if found.denominator > 1:
                conditions.append(Condition(found.numerator, found.denominator, (0,)))
        else:
            conditions.append(Condition((value(name) - value(right)).numerator, 0, (0,)))
    return Case(tuple(conditions), tuple(aliases.items())[len(defined) :], (), line)


def linear(value: Polynomial, text: str) -> Polynomial:
    if value.degree > 1:
        raise Unreadable(
            f"{quoted(text.strip())} has a product or a power. Sizes, bounds, positions and "
            "ranges must be linear"
        )
    return value


def inexact(text: str) -> Unreadable:
    return Unreadable(
        f"the division in {quoted(text.strip())} is not exact for every value of its names"
    )


def clauses_of(text: str) -> list[str]:
    text = re.sub(r"^,? ?for (?:all |every )?", "", text)
    text = re.sub(rf"({NAME}) ?>=? ?{_NUMBER}(?= (?:odd|even)\b)", r"\g<0>, \1", text)
    # The commas of "n = 0, 1 mod 4" do not end a clause.
    text = re.sub(
        rf"= ?{_NUMBER}(?:(?:,? or |, ?){_NUMBER})+(?= ?\(? ?mod)",
        lambda found: re.sub(",? or |, ?", "|", found[0]),
        text,
    )
    clauses = (x.strip() for x in re.split(",| and | with ", text))
    return [
        re.sub(" (?:is )?odd$", " = 1 mod 2", re.sub(" (?:is )?even$", " = 0 mod 2", clause))
        for clause in clauses
        if clause
    ]


def _congruence(clause: str) -> tuple[str, int, tuple[int, ...]] | None:
    """Return a congruence's name, least modulus and residues, or None if the clause is not one."""
    found = re.fullmatch(_CONGRUENCE, clause)
    if found is None or not (modulus := int(found[4])):
        return None
    residues = {int(x) % modulus for x in found[2].split("|")}
    shifts = (x - min(residues) for x in residues)
    periods = [x for x in shifts if {(y + x) % modulus for y in residues} == residues]
    modulus = gcd(modulus, *periods)
    return found[1], modulus, tuple(sorted({x % modulus for x in residues}))


def _comparisons(clause: str) -> Iterator[tuple[str, bool, str]]:
    """Yield (lower side, is strict, upper side) for each comparison in a chain like 3 <= k < n."""
    parts = re.split(" ?([<>]=?) ?", clause)
    if {sign[0] for sign in parts[1::2]} == {">"}:
        parts.reverse()
    elif ">" in clause:
        raise Unreadable(f"the signs of {quoted(clause)} go both ways")
    for (low, high), sign in zip(pairwise(parts[::2]), parts[1::2], strict=True):
        yield low, "=" not in sign, high


def read_bounds(clauses: Sequence[str], uses: str) -> tuple[tuple[Bound, ...], Definitions]:
    """Return the parameters, each after those that bound it, and the names that are defined.

    `uses` has the claim's other formulas. A definition that serves nothing may be a slip.
    """
    classes: dict[str, tuple[int, tuple[int, ...]]] = {}
    lows: dict[str, tuple[str, bool]] = {}
    texts: dict[str, str] = {}
    for clause in clauses:
        refusal = Unreadable(
            f"the claim cannot say {quoted(clause)}. A parameter has one lower bound, as in "
            "'n >= 3' or 'n >= 4p', and at most one congruence, as in 'n = 0, 1 mod 4'. The other "
            "clauses are 'modular', 'shiftable', 'globally simple', 'relative J', and a "
            "definition of a name that the claim uses, as in 'k = 4p'"
        )
        definition = re.fullmatch(rf"({NAME}) ?==? ?([^<>=]+)", clause)
        if (congruence := _congruence(clause)) and congruence[0] not in classes:
            classes[congruence[0]] = congruence[1:]
        elif definition and not congruence and definition[1] not in texts:
            others = (x for x in clauses if x is not clause and not _congruence(x))
            if not any(definition[1] in x for x in (uses, *others)):
                raise refusal
            texts[definition[1]] = definition[2]
        elif not re.search("[<>]", clause):
            raise refusal
        else:
            for low, is_strict, name in _comparisons(clause):
                if name in lows or not re.fullmatch(NAME, name):
                    raise refusal
                lows[name] = low, is_strict
    for name in texts.keys() & {*lows, *classes}:
        raise Unreadable(
            f"{name} is defined as {quoted(texts[name])}, so it takes no bound or congruence of "
            "its own. Give one for each name in its definition"
        )
    for name in classes.keys() - lows.keys():
        raise Unreadable(f"{name} needs a least value, as in '{name} >= 3'")
    if (count := max(len(lows), len(texts))) > MAX_PARAMETERS:
        kind = "parameters" if count == len(lows) else "definitions"
        raise TooLarge(f"there are {count} {kind}, and the limit is {MAX_PARAMETERS}.")
    values = _in_order_of_use(texts | {name: low for name, (low, _) in lows.items()}, texts.keys())
    bounds = []
    for name in (x for x in values if x in lows):
        least = values[name] + number(int(lows[name][1])).over(values[name].denominator)
        bounds.append(_tightened(Bound(name, least, *classes.get(name, (1, (0,))))))
    return tuple(bounds), {name: values[name] for name in texts}


def _in_order_of_use(texts: dict[str, str], defined: Container[str]) -> dict[str, Polynomial]:
    """Return each name's value, with definitions substituted, after the names that it uses."""
    values: dict[str, Polynomial] = {}
    while waiting := [x for x in texts if x not in values]:
        name = next((x for x in waiting if not new_names(texts[x], [*values])), waiting[0])
        value = linear(expression(texts[name], (*values,)), texts[name])
        values[name] = value.substituted({x: values[x] for x in values if x in defined})
    return values


def _tightened(bound: Bound) -> Bound:
    """Return the bound with a constant least value raised to the first allowed residue."""
    if bound.least.degree:
        return bound
    return bound._replace(least=number(bound.firsts_from(bound.least_at({}))[0]))
