"""The plan of a picture: which vertices are shown, in which panel, and where their arcs go."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import currentgraphs as cg
from currentgraphs.graph.rotation_data import has_rotation_or_vortex
from currentgraphs.kirchhoff import modulus_of

from ..rails import AHEAD, BEHIND, DOWN, NO_VERTEX, UP, Rails
from ..stretches import Reversal
from .abridging import Gap, abridge
from .arranging import Column, arranged
from .chains import Chain, chains_in, nodes_on
from .directing import direct
from .folding import folded
from .nodes import Dart, Node, circuits_of, least_residue, nodes_of
from .ways import Ways, ways_in

# A graph is folded if that leaves under this share of its vertices, or makes a longer ladder.
_FOLDED_SHARE = 0.6
# More vertices than this outside the stretches get a panel of their own.
_LARGEST_REST = 10
# A chain with fewer rungs is arranged with the rest. The longest chain needs fewer than the others.
_LEAST_RUNGS, _LEAST_RUNGS_OF_LONGEST, _LEAST_RUNGS_OF_FOLDED = 6, 3, 2


@dataclass(frozen=True)
class LadderPlan:
    """A graph arranged on rails. Two plans are equal if they differ only in their numbers.

    `graph` is the part that is drawn. Its `junctions` are drawn as letters, and one arc crosses
    each of the `gaps`. `vertices` and `arcs` list what each of its own stands for in the whole.
    """

    rails: Rails
    # The heading of the panel that starts at a column.
    headings: dict[int, str]
    gaps: tuple[int, ...]
    junctions: frozenset[int]
    # The vertices that stand for one on every circuit.
    shared: frozenset[int]
    # The circuit at the corner before each dart, and the vertices that are labelled with one.
    circuits: list[int]
    labelled: list[int]
    # The rotation, the letters, and which arcs are broken or starred.
    marks: tuple[object, ...]
    graph: cg.CurrentGraph = field(compare=False)
    index: int = field(compare=False)
    against: list[bool] = field(compare=False)
    vertices: list[list[int]] = field(compare=False)
    arcs: list[list[int]] = field(compare=False)
    periods_left_out: list[int] = field(compare=False)
    reversals: frozenset[Reversal] = field(compare=False)


@dataclass
class Stretches:
    """A graph's nodes, folded if that is clearer, and the chains among them."""

    nodes: list[Node]
    chains: list[Chain]
    # The number of circuits, and whether the additive rule numbers them.
    index: int
    is_additive: bool

    @property
    def longest(self) -> int:
        return len(self.chains[0]) if self.chains else 0

    @property
    def is_folded(self) -> bool:
        return any(node.is_shared for node in self.nodes)


def stretches_of(graph: cg.CurrentGraph) -> Stretches | None:
    """The stretches of a graph with a rotation or a vortex, or of a ladder with a ring or a leaf.

    Any other graph gives None, as does one with a vertex that has too many arcs to lie on a rail.
    """
    if graph.shape is not None or not graph.degrees.all():
        return None
    circuits = circuits_of(graph)
    index, is_additive = (circuits.index, circuits.is_additive) if circuits else (0, False)
    best = None
    for is_folded in [False, True] if index > 1 and is_additive else [False]:
        # A folded rung stands for 2 * index vertices, so folding could give no longer a ladder.
        if best and 2 * index * best.longest >= graph.vertex_count:
            break
        nodes = nodes_of(graph, circuits)
        nodes = folded(nodes, index) if is_folded else nodes
        if all(len(x.darts) <= 3 or x.is_junction for x in nodes):
            # In a folded graph, only the chains that are on every circuit count.
            chains = chains_in([x for x in nodes if x.is_shared] or nodes)
            found = Stretches(nodes, chains, index, is_additive)
            is_halved = len(nodes) < _FOLDED_SHARE * graph.vertex_count
            best = found if best is None or is_halved or found.longest > best.longest else best
    if best is None or has_rotation_or_vortex(graph):
        return best
    has_ring = any(rung.ring for chain in best.chains for rung in chain)
    return best if has_ring or (best.chains and graph.degrees.min() == 1) else None


def plan_of(graph: cg.CurrentGraph, found: Stretches, is_abridged: bool = False) -> LadderPlan:
    """The plan of a graph. It changes the nodes of `found`, which cannot be used again."""
    nodes = found.nodes
    least = _LEAST_RUNGS_OF_FOLDED if found.is_folded else _LEAST_RUNGS_OF_LONGEST
    chains = [x for i, x in enumerate(found.chains) if len(x) >= (_LEAST_RUNGS if i else least)]
    direct(nodes, chains, graph.modulus)
    gaps: list[Gap] = []
    for number, chain in enumerate(chains) if is_abridged else ():
        chains[number], more = abridge(chain, modulus_of(graph))
        left_out = set(nodes_on(chain)).difference(nodes_on(chains[number]))
        nodes, gaps = [x for x in nodes if x not in left_out], gaps + more
    columns: list[Column] = []
    headings: dict[int, str] = {}
    ways: Ways = {}
    for heading, members, their_chains in _panels(nodes, chains):
        headings[len(columns)] = heading
        columns += (panel := arranged(members, their_chains, not is_abridged))
        ways |= ways_in(panel)
    return _numbered(graph, found, columns, headings, ways, gaps, is_abridged)


def _panels(
    nodes: list[Node], chains: list[Chain]
) -> Iterator[tuple[str, list[Node], list[Chain]]]:
    """Each panel's heading, its nodes and its chains."""
    drawn = [x for x in nodes if not (x.is_junction or x.is_leaf)]
    main = [x for x in drawn if x.is_shared] or drawn
    on_ladder = nodes_on(*chains)
    rest, differing = list(set(main).difference(on_ladder)), list(set(drawn).difference(main))
    where = ", on every circuit" if main[0].is_shared else ""
    if chains and len(rest) > _LARGEST_REST:
        yield f"The ladder{where}", on_ladder, chains
        yield f"The rest{where}", rest, []
    else:
        yield where and f"The {'ladder' if chains else 'graph'}{where}", main, chains
    if differing:
        yield "The other vertices, labelled by circuit", differing, []


def _numbered(
    whole: cg.CurrentGraph,
    found: Stretches,
    columns: list[Column],
    headings: dict[int, str],
    ways: Ways,
    gaps: list[Gap],
    is_abridged: bool,
) -> LadderPlan:
    """The plan of these columns. If the whole graph is shown, its own numbering is kept."""
    placed = [node for column in columns for node in column.nodes]
    order = [ways[x][way] for x in placed for way in (AHEAD, DOWN, BEHIND, UP) if way in ways[x]]
    darts = list(dict.fromkeys(end for x in order for end in (x, x.mate)))
    nodes = list(dict.fromkeys([*placed, *(x.node for x in darts)]))
    is_whole = not (is_abridged or found.is_folded)
    if is_whole:
        nodes.sort(key=lambda x: x.vertices)
        darts.sort(key=lambda x: x.arcs)
    vertex: dict[Node | None, int] = {None: NO_VERTEX} | {x: i for i, x in enumerate(nodes)}
    dart = {x: i for i, x in enumerate(darts)}
    ends = [vertex[x.node] for x in darts]
    rotation = [x for node in nodes for x in _rotation(node, dart)]
    letters, broken = [x.letter for x in nodes], [x.broken for x in darts[::2]]
    starred = [x.is_starred for x in darts[::2]]
    graph = cg.CurrentGraph(
        ends[::2],
        ends[1::2],
        [_as_given(x, whole) if is_whole else x.current for x in darts[::2]],
        modulus=whole.modulus if is_whole else modulus_of(whole),
        relative=whole.relative,
        names=whole.names if is_whole else None,
        rotation=None if whole.rotation is None else rotation,
        vortices=letters,
        broken=broken,
        starred=starred,
    )
    rails = Rails(
        tuple(vertex[x.top] for x in columns),
        tuple(vertex[x.bottom] for x in columns),
        {vertex[node]: {way: dart[x] for way, x in ways[node].items()} for node in placed},
        ends,
        {
            number: (vertex[x.rung.ring[0]], vertex[x.rung.ring[1]])
            for number, x in enumerate(columns)
            if x.rung and x.rung.ring
        },
    )
    column_of = {x: number for number, column in enumerate(columns) for x in column[:2]}
    gap_at = {column_of[gap.after]: gap for gap in gaps}
    return LadderPlan(
        rails,
        headings,
        tuple(sorted(gap_at)),
        frozenset(vertex[x] for x in nodes if x.is_junction),
        frozenset(vertex[x] for x in nodes if x.is_shared),
        [x.circuit for x in darts],
        [vertex[x] for x in _labelled(found, columns, ways)],
        (rotation, letters, broken, starred),
        graph,
        found.index,
        [x.against for x in darts],
        [x.vertices for x in nodes],
        [x.arcs for x in darts[::2]],
        [gap_at[x].periods for x in sorted(gap_at)],
        frozenset((column, part) for column, gap in gap_at.items() for part in gap.reversing),
    )


def _labelled(found: Stretches, columns: list[Column], ways: Ways) -> list[Node]:
    """The nodes to label with the circuit at a corner. An unfolded graph needs only one."""
    if found.index == 1 or not found.is_additive:
        return []
    # A loop behind a node fills that corner. Its neighbour's label then serves for both.
    free = [
        node
        for column in (*columns[1:], columns[0])
        for node in column[:2]
        if node and not (BEHIND in ways[node] and ways[node][BEHIND].far is node)
    ]
    if found.is_folded:
        return [x for x in free if x.has_several_letters or not x.is_shared]
    return free[:1]


def _as_given(dart: Dart, whole: cg.CurrentGraph) -> int:
    """The dart's current as the graph states it, which need not be the least residue."""
    given = int(whole.current[dart.arcs[0]])
    return given if least_residue(given, whole.modulus) == dart.current else -given


def _rotation(node: Node, number: dict[Dart, int]) -> list[int]:
    if node.is_junction:
        return sorted(number[x] for x in node.darts)
    return min([number[x] for x in darts] for darts in node.turns())
