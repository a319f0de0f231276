"""K_n in a surface of least genus, for every n: the Map Colour Theorem of Ringel and Youngs.

families/tables/map-colour/ has a family for each kind of surface and each n mod 12. Its small/ has
the sizes that come before those families start.
"""

from collections import Counter
from dataclasses import dataclass
from math import comb
from os.path import exists, join

from .._support.limits import whole
from .._support.wording import counted, listed
from ..embedding.derived import Derivation
from ..embedding.description import faces_text, least_genus_lines
from ..embedding.rotation_system import Surface
from ..errors import BadArgument, FailedCheck
from ..families.family import TABLES, shipped
from ..surfaces.judging import judged, least_genus
from ..surfaces.outline import SurfaceOutline
from ..symbolic.notation import assignment


def embed_complete(n: int, orientable: bool = True) -> Derivation:
    """Return an embedding of the complete graph K_n with the least genus.

    The genus is ⌈(n-3)(n-4)/12⌉. In a non-orientable surface it is ⌈(n-3)(n-4)/6⌉, except that K_7
    needs three crosscaps. The answer is traced before it is returned, in time linear in n, and is
    the same in every release.

    Parameters
    ----------
    n : int
        The number of vertices: at least 3, or 5 in a non-orientable surface.
    orientable : bool, default True
        The kind of surface.

    Returns
    -------
    Derivation
        Its counts, rotations and faces are those of K_n. Its `graph` and `logs` leave out the trade
        that joins the vortices, where there is one.

    Raises
    ------
    TooLarge
        If n is above 3,000,000.

    See Also
    --------
    derive : The surface of any current graph with a rotation.

    References
    ----------
    Ringel and Youngs, "Solution of the Heawood map-coloring problem" (1968). Franklin, "A six color
    problem" (1934).

    Examples
    --------
    >>> import currentgraphs as cg
    >>> surface = cg.embed_complete(23)
    >>> surface.name, surface.genus, len(surface.face_lists())
    ('K_23', 32, 168)
    >>> cg.embed_complete(7, orientable=False).genus
    3
    """
    plan = complete_plan(n, orientable)
    faults, found = judged(plan.outline, plan.values)
    if faults or found is None or (found.vertices, found.faces) != (n, plan.faces):
        reason = listed(faults) or "it has other faces"
        raise FailedCheck(f"The table {plan.table} does not embed K_{n}: {reason}.")
    return found


def planar_answer(n: int, orientable: bool) -> str | None:
    """Return the answer for an n that is too small for the tables, or else None."""
    if n >= (3 if orientable else 5):
        return None
    if orientable:
        return f"K_{n} is planar, so its genus is 0. It has no cycle to bound a face."
    return f"K_{n} is planar, so it needs no crosscap. Non-orientable embeddings start at K_5."


def table_for(n: int, orientable: bool) -> tuple[str, dict[str, int]]:
    """Return the name of the shipped family that gives K_n, and the value of its parameter."""
    kind = "orientable" if orientable else "non-orientable"
    single = f"map-colour/small/{kind}-K{n}" if n < 100 else None
    if single and exists(join(TABLES, f"{single}.family")):
        return single, {}
    # The families are of K_(12s+1) to K_(12s+12).
    return f"map-colour/{kind}-{n % 12}", {"s": (n - 1) // 12}


@dataclass(frozen=True)
class CompletePlan:
    """The table that embeds K_n, and the counts that follow from it without tracing a face."""

    n: int
    table: str
    outline: SurfaceOutline
    values: dict[str, int]

    @property
    def surface(self) -> Surface:
        orientable = self.outline.heading.orientable
        return Surface(2 - least_genus(self.n, orientable) * (2 if orientable else 1), orientable)

    @property
    def faces(self) -> dict[int, int]:
        """The number of faces of each size. Only a trade gives any but triangles."""
        sizes = Counter(len(x.corners) for x in self.outline.added if len(x.corners) > 3)
        total = self.surface.euler_characteristic - self.n + comb(self.n, 2)
        return {3: total - sizes.total()} | dict(sorted(sizes.items()))

    @property
    def traded_genus(self) -> int:
        """The number of handles or crosscaps that the trade adds."""
        added, removed = self.outline.added, self.outline.removed
        edges = (sum(len(x.corners) for x in added) - 3 * len(removed)) // 2
        return (edges - len(added) + len(removed)) // (2 if self.surface.orientable else 1)

    @property
    def theorem(self) -> str:
        bound = "⌈(n-3)(n-4)/12⌉" if self.surface.orientable else "⌈(n-3)(n-4)/6⌉, but 3 for K_7"
        return f"By Ringel and Youngs' Map Colour Theorem, the least for K_n is {bound}."

    def lines(self) -> list[str]:
        """Return sentences on the surface, its faces, why it is least, and how it is made."""
        name, faces, surface = f"K_{self.n}", self.faces, self.surface
        return [
            f"{name} {'triangulates' if set(faces) == {3} else 'embeds in'} {surface}.",
            f"Vertices: {self.n}. Edges: {comb(self.n, 2)}. Faces: {faces_text(faces)}.",
            *least_genus_lines(faces, surface.genus, surface.orientable, name),
            *self._method_lines(),
        ]

    def _method_lines(self) -> list[str]:
        outline = self.outline
        if outline.is_face_list:
            return ["It is a stored list of faces, with no current graph."]
        letters = outline.letters
        vortices = f"{'vortices' if letters[1:] else 'vortex'} {listed(letters)}"
        table = self.table.rpartition("/")[2] + f" at {assignment(self.values)}" * bool(self.values)
        lines = [
            f"It comes from a current graph of index {outline.heading.circuit_count} over "
            f"Z_{self.n - len(letters)}, with {f'the {vortices}' if letters else 'no vortex'} "
            f"(table {table})."
        ]
        if outline.has_trade:
            gain = counted(self.traded_genus, "handle" if self.surface.orientable else "crosscap")
            lines.append(
                f"A trade of {len(outline.removed)} faces for {len(outline.added)} adds {gain}, "
                "and joins the vortices to each other."
            )
        return lines


def complete_plan(n: int, orientable: bool) -> CompletePlan:
    n = whole("n", n)
    if orientable not in (True, False):
        raise BadArgument(f"orientable must be True or False, not {orientable!r}.")
    if answer := planar_answer(n, orientable):
        raise BadArgument(answer)
    table, values = table_for(n, orientable)
    outline = shipped(table).surface
    assert outline is not None
    return CompletePlan(n, table, outline, values)
