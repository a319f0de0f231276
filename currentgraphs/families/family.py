"""A family, as users hold one."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, cached_property
from os.path import dirname, join
from typing import TYPE_CHECKING, BinaryIO

from .._support.limits import whole
from .._support.wording import code_block, listed, quoted
from ..errors import BadArgument, BadFile
from ..graph import CurrentGraph
from ..symbolic.bounds import Bound, Case
from ..symbolic.domains import charts_of
from .instances import Instance
from .linear import Linearisation, NotLinear, Piece, linear_forms, piece_of
from .outline import Outline
from .reading.parsing import MAX_FAMILY_BYTES, Reading, claims_surfaces, in_ascii
from .statements import Blocks, Cells, Claim

if TYPE_CHECKING:
    from ..embedding.derived import Derivation
    from ..io.files import FilePath
    from ..surfaces.outline import SurfaceOutline

TABLES = join(dirname(__file__), "tables")
_MOST_LINES_SHOWN = 40


class Family:
    """A claim, and formulas that give an array or a surface for each value of its parameters.

    The pages on families and on surfaces give the formats. The claim may be false: :func:`prove`
    decides it.

    Parameters
    ----------
    text : str
        A family file. Nothing in it is executed.

    Raises
    ------
    BadFile
        If a line cannot be read. The message names the line.
    TooLarge
        If the family is past a limit.

    Examples
    --------
    >>> family = Family.parse('''H(n; 4), n >= 4
    ...     diag(1, 1, 1, 1, 1, n)
    ...     diag(1, 2, -(n+1), 1, -1, n)
    ...     diag(3, 1, -(2n+1), 1, -1, n)
    ...     diag(3, 2, 3n+1, 1, 1, n)''')
    >>> family
    <Family: an integer H(n;4) for every n ≥ 4>
    >>> family.at(n=5)
    <CurrentGraph: 5 rows, 5 columns, 20 arcs, over Z>
    """

    #: What a family of current graphs says. A family of arrays has an `outline` instead.
    #:
    #: :meta private:
    surface: SurfaceOutline | None = None

    def __init__(self, text: str) -> None:
        if not isinstance(text, str):
            raise BadArgument(f"Expected the text of a family, not {type(text).__name__}.")
        self.text = text
        if claims_surfaces(text):
            from .reading.current_graphs import read_surface_outline

            self.surface = read_surface_outline(text)
        else:
            reading = Reading(text)
            self.outline, self._charts = reading.outline, reading.charts

    @cached_property
    def outline(self) -> Outline:
        """The outline of a family of arrays. A family of surfaces raises BadArgument instead.

        :meta private:
        """
        raise BadArgument(f"This needs a family of arrays, and the claim is {self.statement}.")

    @property
    def bounds(self) -> tuple[Bound, ...]:
        """The values that the claim allows for each parameter.

        :meta private:
        """
        return (self.surface or self.outline).heading.bounds

    @classmethod
    def parse(cls, text: str) -> Family:
        """The family in this `text`. It is the same as ``Family(text)``."""
        return cls(text)

    @classmethod
    def read(cls, path: FilePath) -> Family:
        """The family in the file at `path`, in any usual encoding."""
        from ..io.files import reading

        with reading(path) as stream:
            return family_of(stream)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the claim's parameters, in the order of their bounds."""
        return tuple(bound.name for bound in self.bounds)

    @property
    def statement(self) -> str:
        """The claim in words."""
        from .claim_text import statement_of

        return statement_of(self.surface or self.outline)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The classes and single values into which the cases and residues divide the claim.

        :meta private:
        """
        outline = self.outline
        return tuple(
            piece_of(outline, place, chart)
            for place, charts in enumerate(self._charts)
            for chart in charts
        )

    @cached_property
    def cases(self) -> tuple[Family, ...]:
        """A family for each of the `pieces`; or just this one, if a parameter bounds another.

        :meta private:
        """
        outlines = [piece.outline for piece in self.pieces if piece.outline]
        if self.is_linear or len(outlines) < len(self.pieces):
            return (self,)
        return tuple(part_of(self.text, outline) for outline in outlines)

    @property
    def is_linear(self) -> bool:
        """Whether it has one case, one loop a statement, and no product of names.

        :meta private:
        """
        return self._forms is not None

    @cached_property
    def _forms(self) -> tuple[Claim, tuple[Cells | Blocks, ...]] | None:
        try:
            return linear_forms(self.outline)
        except NotLinear:
            return None

    @property
    def claim(self) -> Claim:
        """The claim of a linear family, as forms.

        :meta private:
        """
        return (self._forms or linear_forms(self.outline))[0]

    @property
    def statements(self) -> tuple[Cells | Blocks, ...]:
        """The statements of a linear family, as forms.

        :meta private:
        """
        return (self._forms or linear_forms(self.outline))[1]

    def at(self, /, **values: int) -> CurrentGraph:
        """The graph at these values of the parameters, unchecked. Blocks go down a diagonal.

        A family of current graphs gives the rotated graph without its trade, which :func:`derive`
        includes. It raises Invalid if the formulas give no logs.
        """
        if self.surface:
            from ..surfaces.judging import current_graph

            return current_graph(self.surface, allowed_values(self, values))
        return instance(self, values).graph()

    def __derivation__(self, values: Mapping[str, int]) -> Derivation:
        from ..surfaces.judging import judged

        if self.surface is None:
            raise BadArgument("A family of arrays has no rotation. Give embed() one of its arrays.")
        judgement = judged(self.surface, allowed_values(self, values))
        surface = judgement.surface()
        judgement.note_if_false()
        return surface

    def to_text(self) -> str:
        """The family file."""
        return self.text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Family) and (self.text, self.surface or self.outline) == (
            other.text,
            other.surface or other.outline,
        )

    def __hash__(self) -> int:
        return hash(self.text)

    def __reduce__(self) -> tuple[object, ...]:
        whole = Family(self.text)
        if self == whole:
            return Family, (self.text,)
        return case_of, (self.text, whole.cases.index(self))

    def __repr__(self) -> str:
        return f"<Family: {self.statement}>"

    def _repr_markdown_(self) -> str:
        from .claim_text import statement_of

        lines = self.text.strip().splitlines()
        if len(lines) > _MOST_LINES_SHOWN:
            lines[_MOST_LINES_SHOWN:] = [f"# and {len(lines) - _MOST_LINES_SHOWN:,} more lines"]
        claim = statement_of(self.surface or self.outline, tex=True)
        return f"A family that claims {claim}.\n\n{code_block(lines)}"


def part_of(text: str, outline: Outline) -> Family:
    """Return one piece of a family as a family of its own, with the file's line numbers."""
    family = Family.__new__(Family)
    vars(family).update(text=text, outline=outline, _charts=[charts_of(outline.heading.bounds)])
    return family


def case_of(text: str, place: int) -> Family:
    """Return one of a family's `cases`. Pickles call this to restore it."""
    return Family(text).cases[place]


def family_of(stream: BinaryIO) -> Family:
    from ..io.decoding import bytes_of, decode

    return Family(decode(bytes_of(stream, limit=MAX_FAMILY_BYTES)))


def instance(family: Family, values: Mapping[str, int]) -> Instance:
    return instance_at(family.outline, allowed_values(family, values))


def allowed_values(family: Family, values: Mapping[str, int]) -> dict[str, int]:
    """Return the values as Python integers. Raises BadArgument unless the claim allows them."""
    values = {in_ascii(name): value for name, value in values.items()}
    if set(values) != set(family.parameters):
        given = listed([quoted(name) for name in values]) or "none"
        wanted = listed(family.parameters) or "no parameter"
        raise BadArgument(f"The family needs a value for {wanted}, and was given {given}.")
    checked: dict[str, int] = {}
    for bound in family.bounds:
        name = bound.name
        checked[name] = value = whole(name, values[name], bound.least_at(checked))
        if not bound.has_residue(value):
            allowed = f"{listed(bound.residues, last='or')} mod {bound.modulus}"
            raise BadArgument(f"{name} must be {allowed}, not {value}.")
    return checked


def instance_at(outline: Outline, values: dict[str, int]) -> Instance:
    """Return the instance at these values. It has no statements if no case covers them."""
    case = outline.case_at(values) or Case()
    forms = Linearisation((), values | {name: x.at(values) for name, x in case.aliases})
    statements = [forms.statement(x) for x in case.statements]
    return Instance(forms.claim(outline.heading), statements, (), values)


def least_values(family: Family) -> dict[str, int]:
    """The first values that the claim allows."""
    starts = ({a: x.constant for a, x in y.items()} for y in charts_of(family.bounds))
    return min(starts, key=lambda values: list(values.values()))


def shipped_text(name: str) -> str:
    """A file of the package, by its path below TABLES, with no suffix."""
    try:
        with open(join(TABLES, f"{name}.family"), encoding="utf-8") as stream:
            return stream.read()
    except OSError as error:
        raise BadFile(f"Cannot read the package's table {name}: {error.strerror}.") from None


@cache
def shipped(name: str) -> Family:
    return Family(shipped_text(name))
