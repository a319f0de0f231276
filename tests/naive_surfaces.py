"""Logs developed in full, face by face. This imports nothing from the product."""

from collections import Counter

from tests.naive import trace_faces


def develop(logs, v):
    """The neighbours of each element of Z_v, by the additive rule, without the letters."""
    return {x: [(x + a) % v for a in logs[x % len(logs)] if isinstance(a, int)] for x in range(v)}


def component(neighbours):
    reached = [0]
    for x in reached:
        reached += sorted(set(neighbours[x]) - set(reached))
    return {x: neighbours[x] for x in reached}


def surface(logs, v):
    """The component of 0, with a new vertex in each face that has a lettered corner."""
    neighbours = component(develop(logs, v))
    lettered = {
        (x, (x + log[i - 1]) % v)
        for x in neighbours
        for log in [logs[x % len(logs)]]
        for i, item in enumerate(log)
        if isinstance(item, str)
    }
    faces = Counter()
    edges = [(x, y) for x in neighbours for y in neighbours[x] if x < y]
    vertices = len(neighbours)
    for number, face in enumerate(trace_faces(neighbours)):
        if (face[0], face[-1]) in lettered:
            vertices += 1
            edges += [(x, v + number) for x in face]
            faces[3] += len(face)
        else:
            faces[len(face)] += 1
    genus = (2 - vertices + len(edges) - faces.total()) / 2
    return {"vertices": vertices, "edges": len(edges), "faces": faces, "genus": genus}, edges


def parts(edges):
    """The sizes of the parts, if the graph is simple and complete multipartite."""
    vertices = {x for edge in edges for x in edge}
    joined = {frozenset(edge) for edge in edges}
    classes = {frozenset(y for y in vertices if {x, y} not in joined) for x in vertices}
    is_partition = sum(map(len, classes)) == len(vertices)
    return sorted(map(len, classes)) if is_partition and len(joined) == len(edges) else None
