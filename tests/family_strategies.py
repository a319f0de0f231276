"""Families that are true, written in other ways, and families with something changed."""

import re
from functools import cache

from hypothesis import strategies as st

import currentgraphs as cg
from tests import naive_families as naive
from tests.naive_families import Statement
from tests.support import DATA, ROOT

TABLES = ROOT / "currentgraphs" / "families" / "tables"
EXAMPLES = {
    path.stem: path.read_text(encoding="utf-8")
    for path in sorted([*TABLES.glob("*.family"), *(DATA / "families").glob("*.family")])
    if path != TABLES / "globally-simple.family"
}
SMALL = "mobius", "cylinder", "four-diagonals", "relative-n", "band-3-3", "band-3-6"
TRUE = *SMALL, "band-5-5", "globally-simple", "three-rows", "simple-rows"


@cache
def proof_of(text):
    """Shared between tests, so not for one that patches the prover."""
    return cg.prove(cg.Family.parse(text))


def modulus_of(claim):
    """v, for a square claim."""
    n, k = re.match(r"H\((.*);(.*?)\)", claim).groups()
    relative = found[1] if (found := re.search("relative ([^,]*)", claim)) else "1"
    return f"2*({n})*({k})+{relative}"


@st.composite
def rewritten(draw, claim, x):
    """The same cells by other statements."""
    way, a = draw(st.integers(0, 5)), draw(st.integers(1, 3))
    if way == 0:
        return [x.with_index(f"{x.low}+{x.high}-i", x.low, x.high)]
    if way == 1:
        return [x.with_index(f"i-{a}", f"{x.low}+{a}", f"{x.high}+{a}")]
    name, least = next(iter(naive.allowed(claim, 1)[0].items()))
    lengths = [naive.value(f"{x.high}-({x.low})+1", at) for at in naive.allowed(claim, 2)]
    if way == 2 and lengths[0] > 0:
        middle = f"{x.low}+{min(a, lengths[0])}"
        return [x._replace(high=f"{middle}-1"), x._replace(low=middle)]
    if way == 3 and (lengths[1] - lengths[0]) % 2 == 0 and "/" not in x.high and lengths[0] >= 0:
        halves = (
            f"({x.high}-({x.low})+{1 + odd * (1 - 2 * j)})/2-1"
            for j in (0, 1)
            for odd in [lengths[0] % 2]
        )
        return [x.with_index(f"{x.low}+2*i+{j}", "0", high) for j, high in enumerate(halves)]
    if way == 4 and "modular" in claim:
        return [x._replace(entry=f"{x.entry}+({a - 2})*({modulus_of(claim)})")]
    m = re.match(r"H\(([^,;]*)", claim)[1]
    return [
        x._replace(row=f"{x.row}+({a - 2})*({m})"),
        Statement("1", "1", "1", name, str(least - 1)),
    ]


@st.composite
def true_families(draw, names=TRUE):
    claim, statements = naive.statements_of(EXAMPLES[draw(st.sampled_from(names))])
    for _ in range(draw(st.integers(0, 4))):
        place = draw(st.integers(0, len(statements) - 1))
        statements[place : place + 1] = draw(rewritten(claim, statements[place]))
    # Each of these keeps a line's cells in their cyclic order, or reverses it.
    down, across = draw(st.integers(-6, 6)), draw(st.integers(-6, 6))
    a, b, c = (draw(st.sampled_from(["", "-"])) for _ in range(3))
    statements = [
        x._replace(
            row=f"{a}({x.row})+({down})",
            column=f"{b}({x.column})+({across})",
            entry=f"{c}({x.entry})",
        )
        for x in statements
    ]
    if draw(st.booleans()):
        claim = re.sub(r"H\(([^,;]*), ([^,;]*); ([^,;]*), ([^,;]*)\)", r"H(\2, \1; \4, \3)", claim)
        statements = [x._replace(row=x.column, column=x.row) for x in statements]
    return naive.text_of(claim, draw(st.permutations(statements)))


@st.composite
def altered_families(draw, names=TRUE):
    """Most are false, some only for a few values, and some are still true."""
    claim, statements = naive.statements_of(draw(true_families(names)))
    name, least = next(iter(naive.allowed(claim, 1)[0].items()))
    places = st.integers(0, len(statements) - 1)
    way, place, a = draw(st.integers(0, 6)), draw(places), draw(st.integers(-3, 9))
    x = statements[place]
    if way == 0:
        claim += draw(st.sampled_from([", shiftable", ", globally simple", ", modular"]))
    elif way == 1:
        claim = re.sub(r">= \d+", f">= {least - draw(st.integers(1, 4))}", claim)
    elif way == 2:
        part = draw(st.sampled_from(Statement._fields))
        changes = [str(a), f"{name}-({least + a})", f"{a}*({name}-({least}))"]
        change = draw(st.sampled_from(changes + [f"i-({x.low})"] * (part in Statement._fields[:3])))
        statements[place] = x._replace(**{part: f"{getattr(x, part)}+({change})"})
    elif way == 3:
        y = statements[other := draw(places)]
        statements[place], statements[other] = x._replace(entry=y.entry), y._replace(entry=x.entry)
    elif way == 4:
        # An extra statement that is empty at first, or from some value on.
        ends = draw(st.permutations([name, str(least + a)]))
        statements.append(x._replace(low=ends[0], high=ends[1]))
    elif way == 5:
        part = draw(st.sampled_from(["row", "column"]))
        statements = [y._replace(**{part: f"{a}*({getattr(y, part)})"}) for y in statements]
    else:
        claim = claim.replace(", modular", "").replace("relative n", f"relative {max(a, 1)}")
    return naive.text_of(claim, statements)


@st.composite
def paired_diagonals(draw):
    """Pairs of diagonals whose sums and support are right, wherever they lie.

    So only a cell that is filled twice, the signs or the partial sums can make the claim false.
    """
    pairs, statements = draw(st.sampled_from([2, 4])), []
    for base in range(0, 2 * pairs, 4):
        column, apart = draw(st.integers(0, 12)), draw(st.integers(1, 5))
        for plus, minus in (base, base + 1), (base + 3, base + 2):
            start = draw(st.sampled_from(["{}", "{}", "(n+1)/2+{}"])).format(
                draw(st.integers(0, 12))
            )
            row = f"{start}+({draw(st.sampled_from([1, 1, 1, -1, 2]))})*i"
            # The columns of one pair cancel those of the other, which has its signs the other way.
            first, second = (column, column + apart) if plus < minus else (column + apart, column)
            statements.append(Statement(row, f"{first}+i", f"{plus}n+i", "1", "n"))
            statements.append(Statement(row, f"{second}+i", f"-({minus}n+i)", "1", "n"))
    extra = draw(st.sampled_from(["", ", shiftable", ", globally simple"]))
    return naive.text_of(
        f"H(n; {2 * pairs}), n >= {draw(st.integers(3, 25))}, n = 1 mod 2{extra}", statements
    )
