"""The current graph: an immutable directed multigraph with a current on each arc."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, fields, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._support.limits import MAX_CURRENT, MAX_DIGITS, require_buildable, whole
from .._support.vectors import Ints, frozen, integer_column, largest_absolute_value, span
from .._support.wording import counted, group_name, printable
from ..errors import BadArgument
from .arcs import (
    Flags,
    arc_flags,
    by_vertex,
    count_vertices,
    first_parallel,
    from_rows,
    reversed_where,
    vertex_places,
    vortex_letters,
)
from .attributes import TWISTS, networkx_graph
from .equality import are_equal, hash_of
from .labels import default_label, default_labels
from .rotation_data import has_rotation_or_vortex, runs_backward
from .variants import ORDINARY, Variant, refuse_with_signed_magic

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True, init=False, eq=False, repr=False)
class CurrentGraph:
    """An immutable directed multigraph with a *current*, from Z or Z_v, on each arc.

    An arc that carries x is the same as its reverse carrying -x. The graph need not be valid:
    :func:`check` decides that. Equal graphs have equal hashes. Each parameter is also an attribute,
    and a column of numbers is held as a read-only NumPy array.

    Parameters
    ----------
    tail, head, current : array_like of int
        Arc i runs from ``tail[i]`` to ``head[i]`` and carries ``current[i]``. Vertices are
        numbered from 0.
    vertex_count : int, optional
        By default, as many as the arcs and the other parameters need.
    modulus : int, optional
        v for the group Z_v. By default the group is Z.
    relative : int, default 1
        J, the order of the subgroup that the currents avoid.
    variant : Variant, optional
        The conditions to meet, if they are not the ordinary ones. It allows no rotation.
    shape : (int, int), optional
        With (m, n), the first m vertices are rows and the next n are columns. Every arc is then
        stored from its row to its column, so its current is an entry of the array.
    names : sequence of str, optional
        A name for each vertex.
    blocks : array_like of int, optional
        The number of a cluster for each vertex. It is a hint for drawing, and equality ignores it.
    positions : array_like of float, optional
        An (x, y) for each vertex, with y upwards. It too is only a hint for drawing.
    rotation : array_like of int, optional
        Every dart, in its order round its vertex. Dart 2i is arc i at its tail, and 2i + 1 is the
        same arc at its head.
    vortices : sequence of str, optional
        A letter for each vertex that is a vortex, and "" for the rest. "x y z" gives a letter to
        each corner, which lies before its dart. A "-" marks a corner of a face with no letter,
        where starred dead ends part the corners of a vertex into several faces.
    broken : array_like of bool, optional
        For a cascade, true for each arc on which a circuit changes its sense. The current of a
        broken arc leaves both its ends.
    starred : array_like of bool, optional
        True for each arc whose currents the logs star. It decides only what the other fields leave
        open: the direction of each circuit, which equality ignores, and the stars on dead ends.

    References
    ----------
    Gross and Tucker, *Topological Graph Theory*, chapter 4. That an array is a bipartite current
    graph is Lemma 3.1 of Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays
    with empty cells", Designs, Codes and Cryptography (2015).

    Examples
    --------
    >>> theta = CurrentGraph([0, 0, 1], [1, 1, 0], [1, 2, 3], names=["u", "v"])
    >>> theta
    <CurrentGraph: 2 vertices, 3 arcs, over Z>
    >>> list(theta.to_networkx().edges(data="current"))
    [('u', 'v', 1), ('u', 'v', 2), ('v', 'u', 3)]
    """

    tail: Ints
    head: Ints
    current: Ints
    _: KW_ONLY
    vertex_count: int
    modulus: int | None
    relative: int
    variant: Variant
    shape: tuple[int, int] | None
    names: tuple[str, ...] | None
    blocks: Ints | None
    positions: NDArray[np.float64] | None = None
    rotation: Ints | None
    vortices: tuple[str, ...] | None
    broken: Flags | None
    starred: Flags | None

    def __init__(
        self,
        tail: ArrayLike,
        head: ArrayLike,
        current: ArrayLike,
        *,
        vertex_count: int | None = None,
        modulus: int | None = None,
        relative: int = 1,
        variant: Variant = ORDINARY,
        shape: tuple[int, int] | None = None,
        names: Sequence[str] | None = None,
        blocks: ArrayLike | None = None,
        positions: ArrayLike | None = None,
        rotation: ArrayLike | None = None,
        vortices: Sequence[str] | None = None,
        broken: ArrayLike | None = None,
        starred: ArrayLike | None = None,
    ) -> None:
        tail, head = integer_column("tail", tail), integer_column("head", head)
        current = integer_column("current", current)
        if not len(tail) == len(head) == len(current):
            lengths = f"{len(tail)}, {len(head)} and {len(current)}"
            raise BadArgument(f"tail, head and current differ in length: {lengths}.")
        modulus = None if modulus is None else whole("modulus", modulus, 2)
        relative = whole("relative", relative)
        if max(modulus or 0, relative) > MAX_CURRENT:
            raise BadArgument(f"The order of a group may have at most {MAX_DIGITS} digits.")
        if shape is not None:
            shape = whole("m", shape[0]), whole("n", shape[1])
        if variant is not ORDINARY:
            _require_fit(variant, shape, rotation is not None or vortices is not None)
            refuse_with_signed_magic(variant, relative=relative > 1)
            if variant.signed_magic and modulus:
                raise BadArgument(f"A signed magic array is over Z, not over Z_{modulus}.")
        blocks = None if blocks is None else integer_column("blocks", blocks)
        positions = None if positions is None else vertex_places(positions)
        sizes = {
            "vertex_count": None
            if vertex_count is None
            else whole("vertex_count", vertex_count, 0),
            "shape": None if shape is None else sum(shape),
            "names": None if names is None else len(names),
            "blocks": None if blocks is None else len(blocks),
            "positions": None if positions is None else len(positions),
            "vortices": None if vortices is None else len(vortices),
        }
        tails, heads = span(tail), span(head)
        count = count_vertices(tails, heads, sizes)
        require_buildable(f"A graph on {count:,} vertices", max(len(tail), count // 2))
        darts = (
            None
            if rotation is None
            else by_vertex(integer_column("rotation", rotation), tail, head)
        )
        twists = {
            x: arc_flags(x, y, len(tail)) for x, y in zip(TWISTS, (broken, starred), strict=True)
        }
        if any(x is not None for x in twists.values()) and (darts is None or shape is not None):
            raise BadArgument("A graph with twists needs a rotation, and has no rows and columns.")
        if shape is not None and not tails[1] < shape[0] <= heads[0]:
            darts = None if darts is None else frozen(darts ^ (tail >= shape[0])[darts // 2])
            tail, head, current = from_rows(tail, head, current, shape[0])
        vars(self).update(
            tail=tail,
            head=head,
            current=current,
            vertex_count=count,
            modulus=modulus,
            relative=relative,
            variant=variant,
            shape=shape,
            names=None if names is None else tuple(map(str, names)),
            blocks=blocks,
            positions=positions,
            rotation=darts,
            **twists,
        )
        vars(self)["vortices"] = (
            None if vortices is None else vortex_letters(vortices, self.degrees)
        )
        if self._largest > MAX_CURRENT:
            raise BadArgument(f"A current may have at most {MAX_DIGITS} digits.")
        if self.names is not None and self.names == tuple(default_labels(self)):
            vars(self)["names"] = None

    @property
    def arc_count(self) -> int:
        """The number of arcs."""
        return len(self.current)

    @cached_property
    def _largest(self) -> int:
        return largest_absolute_value(self.current)

    @cached_property
    def _tail_runs(self) -> Ints | None:
        """Where each run of equal tails starts, or None if the degrees are too low to use runs."""
        if self.arc_count <= 8 * self.vertex_count:
            return None
        return np.concatenate([[0], np.flatnonzero(self.tail[1:] != self.tail[:-1]) + 1])

    @cached_property
    def degrees(self) -> Ints:
        """The number of arc ends at each vertex."""
        degrees = np.zeros(self.vertex_count, dtype=np.int64)
        if (runs := self._tail_runs) is None:
            np.add.at(degrees, self.tail, 1)
        else:
            np.add.at(degrees, self.tail[runs], np.diff(runs, append=self.arc_count))
        np.add.at(degrees, self.head, 1)
        return frozen(degrees)

    @cached_property
    def _parallel_ends(self) -> tuple[int, int] | None:
        return first_parallel(self.tail, self.head, self.degrees)

    def label(self, vertex: int) -> str:
        """The name of a `vertex`; by default r1, r2, ..., c1, ..., or 1, 2, ... with no shape."""
        return default_label(self, vertex) if self.names is None else self.names[vertex]

    def labels(self) -> Sequence[str]:
        """The name of every vertex."""
        return default_labels(self) if self.names is None else self.names

    def positive_arcs(self) -> tuple[Ints, Ints, Ints]:
        """Tails, heads and currents, with each arc turned the way that its current is positive.

        A broken arc is the same either way round, so it is left as it is.
        """
        return reversed_where(runs_backward(self), self.tail, self.head, self.current)

    def to_networkx(self) -> networkx.DiGraph:
        """A DiGraph, or a MultiDiGraph if arcs are parallel, with the attributes of our GraphML."""
        return networkx_graph(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CurrentGraph):
            return NotImplemented
        return are_equal(self, other)

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy goes through the constructor, or its columns would be writable.
        given = {f.name: x for f in fields(self) if (x := getattr(self, f.name)) is not None}
        if not self.variant:
            del given["variant"]
        return partial(CurrentGraph, **given), ()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash_of(self)

    def __repr__(self) -> str:
        vertices = counted(self.vertex_count, "vertex", "vertices")
        if self.shape is not None:
            vertices = f"{counted(self.shape[0], 'row')}, {counted(self.shape[1], 'column')}"
        arcs = counted(self.arc_count, "arc")
        variant = f", {self.variant}" if self.variant else ""
        return f"<CurrentGraph: {vertices}, {arcs}, over {group_name(self.modulus)}{variant}>"

    def _repr_svg_(self) -> str | None:
        # An entry point, because this package must not import `figures`.
        from importlib.metadata import entry_points

        for painter in entry_points(group="currentgraphs", name="picture"):
            picture: str | None = painter.load()(self)
            return picture
        return None


def _require_fit(variant: Variant, shape: tuple[int, int] | None, is_embedded: bool) -> None:
    if not isinstance(variant, Variant):
        raise BadArgument(f"variant must be a Variant, not {variant!r}.")
    if variant and is_embedded:
        raise BadArgument(f"A {variant} graph with a rotation or a vortex is not handled.")
    if variant.signed_magic and shape is None:
        raise BadArgument("A signed magic array needs rows and columns, and the graph has none.")


def changed(graph: CurrentGraph, **options: Any) -> CurrentGraph:
    """A copy with some fields replaced; the other columns are shared."""
    return replace(graph, **options)


def from_cells(
    shape: tuple[int, int], rows: Ints, columns: Ints, entries: Ints, **options: Any
) -> CurrentGraph:
    """The graph with an arc for each cell. It takes over the three arrays, to save copying them."""
    columns += shape[0]
    tail, head, current = (frozen(frozen(x).ravel()) for x in (rows, columns, entries))
    return CurrentGraph(tail, head, current, shape=shape, **options)


def cells(graph: CurrentGraph) -> tuple[Ints, Ints, Ints]:
    """The row, column and entry of each arc of a graph with a shape."""
    return graph.tail, graph.head - shape_of(graph)[0], graph.current


def shown_label(graph: CurrentGraph, vertex: int) -> str:
    """The name of a vertex, escaped for use in a message."""
    return printable(graph.label(vertex))


def largest_current(graph: CurrentGraph) -> int:
    """The largest absolute value of a current."""
    return graph._largest


def parallel_ends(graph: CurrentGraph) -> tuple[int, int] | None:
    """The tail and head of two arcs that share both, if there are such arcs."""
    return graph._parallel_ends


def vertex_sums(graph: CurrentGraph) -> Ints:
    """The net current out of each vertex, in Python integers if int64 could wrap round."""
    current = graph.current
    if graph._largest * graph.arc_count >= 2**62:
        current = current.astype(object)
    sums = np.zeros(graph.vertex_count, dtype=current.dtype)
    if (runs := graph._tail_runs) is None:
        np.add.at(sums, graph.tail, current)
    else:
        np.add.at(sums, graph.tail[runs], np.add.reduceat(current, runs))
    if graph.broken is not None:
        current = np.where(graph.broken, -current, current)
    np.subtract.at(sums, graph.head, current)
    return sums


def without_rotation(graph: CurrentGraph) -> CurrentGraph:
    return changed(graph, rotation=None, vortices=None) if has_rotation_or_vortex(graph) else graph


def shape_of(graph: CurrentGraph) -> tuple[int, int]:
    if graph.shape is None:
        raise BadArgument("The graph has no rows and columns.")
    return graph.shape
