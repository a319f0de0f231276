"""What a family of current graphs says, in its author's own names. docs/surfaces.md has the format.

Every polynomial is linear in the parameter and the index, and is whole at each allowed value.
"""

from typing import NamedTuple

from ..symbolic.bounds import Bound, Range
from ..symbolic.notation import bound_text, formula
from ..symbolic.polynomials import Polynomial


class SurfaceClaim(NamedTuple):
    """The faces embed K_n with the least genus, or they are a triangular embedding of K_n - K_r.

    n is `vertex_count`, and r is `missing`. There is one bound, or none for a single size.
    """

    bounds: tuple[Bound, ...]
    vertex_count: Polynomial
    missing: int | None
    circuit_count: int
    orientable: bool
    line: int

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(bound.name for bound in self.bounds)

    def in_words(self, *, tex: bool = False) -> str:
        """Return a text such as "an orientable embedding of K_19 of least genus"."""
        n = formula(self.vertex_count, self.parameters, tex=tex)
        sizes = [n] if self.missing is None else [n, str(self.missing)]
        if tex:
            graph = f"${' - '.join(f'K_{{{x}}}' for x in sizes)}$"
        else:
            graph = " - ".join(f"K_{x}" if x.isalnum() else f"K_({x})" for x in sizes)
        kind = "an orientable" if self.orientable else "a non-orientable"
        if self.missing is None:
            text = f"{kind} embedding of {graph} of least genus"
        else:
            text = f"{kind} triangular embedding of {graph}"
        values = [bound_text(x, self.parameters, tex=tex) for x in self.bounds]
        return " for every ".join([text, *values])


class CurrentVertex(NamedTuple):
    """The faces (x, x+a, x+a+b) of the `currents` (a, b, d), or (x, x+a, x+2a) of an end (a).

    x is each element of the `circuit`, or of the group if that is None. There is at most one range.
    """

    currents: tuple[Polynomial, ...]
    circuit: int | None
    ranges: tuple[Range, ...]
    line: int


class Vortex(NamedTuple):
    """From each x of the `circuit`, each step by the `currents` gives a face with the `letter`."""

    letter: str
    currents: tuple[Polynomial, ...]
    circuit: int | None
    line: int


class TradedFace(NamedTuple):
    """A closed walk of elements and letters."""

    corners: tuple[Polynomial | str, ...]
    line: int


class SurfaceOutline(NamedTuple):
    """The claim, the current graph, and the trade. No two vortices have one letter."""

    heading: SurfaceClaim
    vertices: tuple[CurrentVertex, ...]
    vortices: tuple[Vortex, ...]
    removed: tuple[TradedFace, ...]
    added: tuple[TradedFace, ...]

    @property
    def letters(self) -> tuple[str, ...]:
        return tuple(vortex.letter for vortex in self.vortices)

    @property
    def modulus(self) -> Polynomial:
        """v, the order of the group."""
        return self.heading.vertex_count - len(self.vortices)

    @property
    def has_trade(self) -> bool:
        """Whether faces of a current graph's surface are removed, or others added."""
        return bool(self.removed or self.added) and not self.is_face_list

    @property
    def is_face_list(self) -> bool:
        """Whether the file only adds faces, and so has no current graph."""
        return not (self.vertices or self.vortices or self.removed)
