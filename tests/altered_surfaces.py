"""Families of surfaces with one slip each, and data of check.py with one edit each."""

import re
from functools import cache
from pathlib import Path

import currentgraphs as cg
from currentgraphs.families.family import shipped_text
from currentgraphs.families.proofs import surface_decisions
from currentgraphs.surfaces.checking.theorems import main, theorem_of
from tests.naive_gluer import verdict

EXAMPLES = Path(__file__).parent / "data" / "surfaces"


def text_of(name):
    """A shipped table, or an example of the tests, with no comments."""
    path = EXAMPLES / f"{name}.family"
    text = path.read_text() if path.exists() else shipped_text(f"map-colour/{name}")
    return "".join(f"{x}\n" for x in text.splitlines() if x and not x.startswith("#"))


@cache
def proof_of(text):
    return cg.prove(cg.Family(text))


def data_for(name):
    (decision,) = surface_decisions([proof_of(text_of(name))])
    return decision.data


def altered(text, random):
    """The family with one line changed, dropped, doubled or added, or with another claim."""
    claim, *lines = text.splitlines()
    j = random.randrange(len(lines))
    kind = random.choice(["order", "reverse", "pair", "number", "range", "trade", "line", "claim"])
    if kind == "trade":
        j = random.choice([j for j, x in enumerate(lines) if x[0] in "ar"] or [j])
    if kind == "range":
        j = random.choice([j for j, x in enumerate(lines) if ".." in x] or [j])
    head, items, tail = re.fullmatch(r"(.*?\()(.*)(\).*)", lines[j]).groups()
    items, change = items.split(", "), random.choice([-2, -1, 1, 2, 12, 1000])
    numbers = [k for k, x in enumerate(items) if not x.isalpha() or x == "s"]
    if kind in ("order", "trade"):
        random.shuffle(items)
    elif kind == "reverse":
        negated = [
            ("+" + x).translate({43: 45, 45: 43}).replace("-+", "").lstrip("+") for x in items
        ]
        items = (negated if head[0] == "v" else items)[::-1]
    elif kind in ("pair", "number"):
        for k, sign in zip(
            random.sample(numbers, len(numbers)), (1, -1)[: 1 + (kind == "pair")], strict=False
        ):
            items[k] += f"{sign * change:+}"
    elif kind == "range" and ".." in tail:
        tail = random.choice([f"{tail}{change:+}", tail.replace("..", f"{change:+}..")])
    lines[j] = head + ", ".join(items) + tail
    if kind == "line":
        late = f"vertex (1, 1, -2) for i = {random.choice([4, 9, 30])}..s" if ">=" in claim else ""
        lines[j : j + 1] = random.choice([[], [lines[j]] * 2, [lines[j], late]])
    elif kind == "claim":
        twisted = ", non-orientable"
        claim = random.choice(
            [
                claim.replace(twisted, "") if twisted in claim else claim + twisted,
                re.sub(r">= (\d+)", lambda x: f">= {max(int(x[1]) - 1, 0)}", claim),
                claim.replace(")", f") - K({text.count('vortex')})", 1).replace(" - K(3) -", " -"),
            ]
        )
    return "\n".join([claim, *filter(None, lines), ""])


def disagreement(text, further=3):
    """Why the answer of `prove` contradicts the naive gluer, or None if it does not."""
    try:
        proof = cg.prove(cg.Family(text))
    except cg.BadFile:
        return None
    least = re.search(r"s >= (\d+)", text)
    values = range(int(least[1]), int(least[1]) + further) if least else [None]
    if proof.counterexample is not None:
        failure = proof.counterexample.get("s")
        if (failure or 0) < 12 and verdict(text, failure) is None:
            return f"it holds at {failure}"
        values = [s for s in values if least and s < failure]
    wrong = [s for s in values if verdict(text, s)]
    return f"it fails at {wrong}" if wrong else None


def edited(data, random):
    """The data with one value changed, or one item of a list dropped, doubled or moved."""
    if hasattr(data, "_fields"):
        name = random.choice([x for x in data._fields if getattr(data, x) != ()])
        return data._replace(**{name: edited(getattr(data, name), random)})
    if isinstance(data, tuple | list) and data:
        items, j = list(data), random.randrange(len(data))
        if random.random() < 0.75:
            items[j] = edited(items[j], random)
        else:
            items[j : j + 1] = random.choice([[], [items[j]] * 2])
            items = random.choice([items, items, list(data)[::-1]])
        return tuple(items)
    if isinstance(data, bool):
        return random.choice([not data, not data, "yes", None])
    if isinstance(data, int):
        return random.choice([data + 1, data - 1, data - 2, -data, 0, 2 * data, data + 0.5, None])
    if isinstance(data, str):
        more = ["+1", "-1", "+s", "*s", "+12*s+7", "+1000"]
        return random.choice([*(data + x for x in more), "x", "y", "s", "0", "", f"({data})/2", 1])
    return random.choice([0, 1, 3, -1, "1"])


def is_accepted(data):
    """Whether check.py would prove these data, under the theorem that it prints from them."""
    try:
        theorem = theorem_of(data)
    except (TypeError, ValueError):
        theorem = ""
    return main(theorem, data) == 0


def naive_fault(data, further=3):
    """A value at which the printed theorem is false for the faces of the data, or None."""
    pattern = r"The faces give (an? \S+) .* of K\((.*?)\)( - K\(\d+\))?[^,]*"
    pattern += r"(?:, for all (\w+) >= (-?\d+))?"
    kind, n, less, name, least = re.match(pattern, theorem_of(data)).groups()
    congruence = re.search(r"= ([\d or]+) \(mod (\d+)\)", theorem_of(data))
    residues, modulus = (
        (congruence[1].split(" or "), int(congruence[2])) if congruence else ("0", 1)
    )
    letters = [x.letter for x in data.vortices]

    def line(word, circuit, items, names):
        values = [x if x in letters else str(round(eval(x, {}, names))) for x in items]
        return f"{word} {'' if circuit is None else f'[{circuit}] '}({', '.join(values)})"

    for s in range(int(least), int(least) + further * modulus) if name else [0]:
        names = {name: s}
        lines = [f"K({round(eval(n, {}, names))}){less or ''}, index {data.index_k}, {kind[2:]}"]
        for currents, circuit, loop in data.vertices:
            index, first, last, step = loop or ("_", "0", "0", 1)
            first, last = (round(eval(x, {}, names)) for x in (first, last))
            for i in range(first, last + (1 if step > 0 else -1), step):
                lines.append(line("vertex", circuit, currents, names | {index: i}))
        lines += [line(f"vortex {x.letter}", x.circuit, x.currents, names) for x in data.vortices]
        lines += [line("remove", None, x, names) for x in data.removed]
        lines += [line("add", None, x, names) for x in data.added]
        if str(s % modulus) in residues and (fault := verdict("\n".join(lines))):
            return s, fault
    return None
