"""A family of current graphs, judged by listing all its faces and gluing them.

It reads only the plain format, and shares no code with the product.
"""

import re
from collections import Counter, defaultdict
from itertools import combinations
from typing import NamedTuple


class Fault(Exception):
    pass


class Glued(NamedTuple):
    vertices: set
    edges: set
    orientable: bool
    genus: int


def glue(faces):
    """The closed surface, with a simple graph on it, that these faces make. Raises Fault."""
    sides, links = defaultdict(list), defaultdict(lambda: defaultdict(list))
    for number, face in enumerate(faces):
        for i, x in enumerate(face):
            before, after = face[i - 1], face[(i + 1) % len(face)]
            sides[frozenset((x, after))].append((number, x))
            links[x][before].append(after)
            links[x][after].append(before)
    if any(len(edge) != 2 or len(own) != 2 for edge, own in sides.items()):
        raise Fault("edge")
    if not all(is_connected(link) for link in links.values()):
        raise Fault("link")
    if not is_connected(links):
        raise Fault("pieces")
    # A face has two directions. Two faces agree if they run along their edge opposite ways.
    agreeing = defaultdict(list)
    for (f, x), (g, y) in sides.values():
        for way in 1, -1:
            other = way if x != y else -way
            agreeing[f, way].append((g, other))
            agreeing[g, other].append((f, way))
    orientable = not is_connected(agreeing)
    deficit = 2 - (len(links) - len(sides) + len(faces))
    return Glued(set(links), set(sides), orientable, deficit // 2 if orientable else deficit)


def is_connected(neighbours):
    waiting = list(neighbours)[:1]
    seen = set(waiting)
    while waiting:
        new = set(neighbours[waiting.pop()]) - seen
        seen |= new
        waiting += new
    return bool(seen) and len(seen) == len(neighbours)


def least_genus(n, orientable):
    if n == 7 and not orientable:
        return 3
    return max(-(-(n - 3) * (n - 4) // (12 if orientable else 6)), 0 if orientable else 1)


def is_least_complete(faces, n, orientable):
    """Whether the faces embed K_n on 0..n-1 in the surface of this kind with the least genus."""
    try:
        found = glue(faces)
    except Fault:
        return False
    edges = set(map(frozenset, combinations(range(n), 2)))
    return found[1:] == (edges, orientable, least_genus(n, orientable))


def standard(face):
    """One form for a face, from any start and either way round."""
    face = [str(x) for x in face]
    return min(tuple(way[i:] + way[:i]) for way in (face, face[::-1]) for i in range(len(face)))


def value(text, names):
    return eval(re.sub(r"(\d)([a-z(])", r"\1*\2", text), {"__builtins__": {}}, names)


def faces_of(text, s=None):
    """n, the letters, and the faces after the trade. Raises Fault."""
    claim, *lines = filter(None, (x.partition("#")[0].strip() for x in text.splitlines()))
    letters = re.findall(r"vortex (\w+)", text)
    n = value(re.match(r"K\((.*?)\)", claim)[1], {"s": s})
    v, k = n - len(letters), int(re.search(r"index (\d+)|$", claim)[1] or 1)
    if v < 2 or v % k or len(set(letters)) < len(letters):
        raise Fault("group")
    faces, removed, added = [], [], []
    for line in lines:
        pattern = r"(\w+) (\w+ )?(?:\[(\d+)\] )?\((.*?)\)(?: for i = (.*)\.\.(.*))?"
        word, letter, circuit, items, first, last = re.fullmatch(pattern, line).groups()
        starts = range(int(circuit), v, k) if circuit else range(v)
        for i in range(value(first or "0", {"s": s}), value(last or "0", {"s": s}) + 1):
            row = [x if x in letters else value(x, {"s": s, "i": i}) % v for x in items.split(", ")]
            if word == "vertex":
                faces += vertex_faces(row, starts, v)
            elif word == "vortex":
                for x in starts:
                    for step in row:
                        faces.append((letter.strip(), x, x := (x + step) % v))
            else:
                (added if word == "add" else removed).append(tuple(row))
    if removed:
        left = Counter(map(frozenset, faces))
        left.subtract(map(frozenset, removed))
        if min(left.values()) < 0 or any(len(face) != 3 for face in removed):
            raise Fault("removed")
        faces = list(map(tuple, left.elements()))
    return n, letters, faces + added


def vertex_faces(currents, starts, v):
    a, b, d = currents if len(currents) == 3 else currents * 3
    if (a + b + d) % v:
        raise Fault("Kirchhoff")
    if 0 in (a, b, d):
        raise Fault("edge")
    faces = [(x, (x + a) % v, (x + a + b) % v) for x in starts]
    return faces if len(currents) == 3 else list({frozenset(x): x for x in faces}.values())


def verdict(text, s=None):
    """None if the claim holds at s, and otherwise a word for why it does not."""
    try:
        n, letters, faces = faces_of(text, s)
        found = glue(faces)
    except Fault as fault:
        return str(fault)
    claim = re.search(r"^K\(.*", text, re.MULTILINE)[0]
    less = re.search(r"- K\((\d+)\)", claim)
    wanted = set(map(frozenset, combinations([*range(n - len(letters)), *letters], 2)))
    if less:
        wanted -= set(map(frozenset, combinations(letters, 2)))
    if found.edges != wanted or (less and int(less[1]) != len(letters)):
        return "graph"
    if found.orientable == ("non-orientable" in claim):
        return "surface"
    if less:
        return None if all(len(face) == 3 for face in faces) else "genus"
    return None if found.genus == least_genus(n, found.orientable) else "genus"
