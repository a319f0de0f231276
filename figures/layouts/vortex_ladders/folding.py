"""Folding a graph of index k: a vertex that has a copy on every circuit is kept once.

Such a graph may cover a ladder though it has no long chain of squares. Folding shows the ladder.
"""

from collections import defaultdict
from dataclasses import replace

from .nodes import Dart, Node, junction


def folded(nodes: list[Node], index: int) -> list[Node]:
    """The nodes, with one shared node for each full set of copies. The given nodes are changed."""
    alike = defaultdict(list)
    for node in nodes:
        alike[bool(node.letter), _period(node)].append(node)
    full_sets = [group for group in alike.values() if _is_on_every_circuit(group, index)]
    full_sets = _holding_together(full_sets)
    folded_away = {node for group in full_sets for node in group}
    kept = [node for node in nodes if node not in folded_away]
    copies: dict[Dart, list[Dart]] = {}
    for group in full_sets:
        first = min(group, key=lambda x: x.letter)
        group.sort(key=lambda x: (x.darts[0].circuit - first.darts[0].circuit) % index)
        letters = dict.fromkeys(x.letter for x in group)
        shared = Node([node.vertices[0] for node in group], ",".join(letters), is_shared=True)
        for place in _places(group):
            one, arcs = place[0], [arc for x in place for arc in x.arcs]
            # Copies with different letters are told apart by the circuits at the first copy.
            circuit = one.circuit if len(letters) > 1 else 0
            dart = replace(one, node=shared, arcs=arcs, circuit=circuit)
            shared.darts.append(dart)
            copies[dart] = place
        kept.append(shared)
    return kept + _join(copies)


def _places(group: list[Node]) -> list[list[Dart]]:
    """For each place in the rotation that these copies share, their darts in that place."""
    darts, length = [x for node in group for x in node.darts], len(_period(group[0]))
    return [darts[place::length] for place in range(length)]


def _is_on_every_circuit(group: list[Node], index: int) -> bool:
    """Whether each circuit passes each corner once, and the letters are all equal or all differ."""
    letters = {node.letter for node in group}
    if len(letters) not in (1, index) or {" ", ","}.intersection("".join(letters)):
        return False
    return all(sorted(x.circuit for x in place) == [*range(index)] for place in _places(group))


def _holding_together(groups: list[list[Node]]) -> list[list[Node]]:
    """The groups with most of their arcs to other groups. The rest would fold into loose ends."""
    while True:
        folding = {node for group in groups for node in group}
        kept = [
            group
            for group in groups
            if sum(1 if x.far in folding else -1 for x in group[0].darts if x.far not in group) > 0
        ]
        if len(kept) == len(groups):
            return kept
        groups = kept


def _period(node: Node) -> tuple[tuple[int, bool], ...]:
    """One period of the currents round a node. They repeat at a vortex that is on every circuit."""
    currents = [(x.current, x.is_starred) for x in node.darts]
    length = next(n for n in range(1, len(currents) + 1) if currents[n:] + currents[:n] == currents)
    return tuple(currents[:length])


def _join(copies: dict[Dart, list[Dart]]) -> list[Node]:
    """Give each shared dart a mate. Return the junctions made where its copies' mates differ."""
    shared = {x: dart for dart, place in copies.items() for x in place}
    junctions = []
    for dart, place in copies.items():
        (mate, broken), *others = {(shared.get(x.mate), x.broken) for x in place}
        if mate and mate is not dart and not others:
            dart.mate, dart.broken = mate, broken
            continue
        dart.broken = False
        junctions.append(junction([dart, *(x.mate for x in place if x.mate not in shared)]))
    return junctions
