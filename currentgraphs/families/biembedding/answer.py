"""Proving Theorem 1.1 for a family of arrays, and the answer."""

from dataclasses import dataclass, field
from typing import Any

from ..._support.advice import operation, option
from ..._support.wording import listed
from ...embedding.biembedding import require_one_face_parity
from ...embedding.darts import Orderings, require_embeddable
from ...errors import BadArgument, FailedCheck, Impossible, Invalid, NoConstruction
from ...symbolic.domains import charts_of
from ...symbolic.kernel import Split, Unproved
from ...symbolic.markup import WRITERS
from ...symbolic.notation import assignment, formula, signed_formula
from ..deciding.certificates import data_of
from ..family import Family, instance, least_values
from ..proofs import Proof, document_parts, prove, require_writable_proofs
from .exposition import EmbeddingWriter, LineFormulas, embedding_program
from .guessing import OrderingSearch
from .orderings import OrderingsData, verify_orderings

MOST_ENTRIES_IN_A_LINE = 30


@dataclass(frozen=True)
class EmbeddingProof:
    """What :func:`prove_embedding` proved. Its formulas are text, in the family's parameter.

    Attributes
    ----------
    statement : str
        The theorem in words.
    graph : str
        The graph that is embedded. K_(q x r) has q parts of size r.
    genus : str
        The genus of the surface.
    faces : dict
        For each size of face, the number of them.
    confirmed : bool
        Whether the identities prove the arrays too, so that ``to_text("python")`` gives a program.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> family = cg.Family.parse('''H(n; 3), relative n, n >= 3, n = 1 mod 2
    ...     diag(1, 1, -(7n-9)/2, 1, 7, n)
    ...     diag(1, 2, (7n-3)/2, 2, -7, (n+1)/2)
    ...     diag(2, 3, -5, 2, -7, (n-1)/2)
    ...     diag(2, 1, (7n-13)/2, 2, -7, (n+1)/2)
    ...     diag(3, 2, -10, 2, -7, (n-1)/2)''')
    >>> proof = cg.prove_embedding(family)
    >>> proof.genus, proof.faces
    ('(7n^2-7n+2)/2', {3: '14n^2'})
    >>> cg.embed(family.at(n=5), proof.orderings_at(n=5)).genus
    71
    """

    statement: str
    graph: str = field(repr=False)
    genus: str = field(repr=False)
    faces: dict[int, str] = field(repr=False)
    confirmed: bool = field(repr=False)
    _family: Family = field(repr=False)
    _arrays: Proof = field(repr=False, compare=False)
    _writer: EmbeddingWriter = field(repr=False, compare=False)

    def __reduce__(self) -> tuple[object, ...]:
        # The proof is made again on loading, so that no pickle depends on the form of its data.
        return prove_embedding, (self._family,)

    def orderings_at(self, /, **values: int) -> Orderings:
        """Return the proved orderings at one value, in the form that :func:`embed` takes."""
        chosen = instance(self._family, values)
        require_embeddable(chosen.arc_count)
        return self._writer.orderings_at(chosen.values)

    def to_dict(self) -> dict[str, Any]:
        """What `heffter embed FAMILY --json` prints."""
        names = "confirmed", "statement", "graph", "genus", "faces"
        return {
            "proved": True,
            **{name: getattr(self, name) for name in names},
            "index": self._writer.index,
            "orderings": list(map(self._record, self._writer.orderings)),
        }

    def _record(self, data: OrderingsData) -> dict[str, Any]:
        letters = [self._writer.name], [self._writer.index]

        def record(lines: LineFormulas) -> dict[str, Any]:
            return {
                "line": formula(lines.number, *letters),
                "entries": [signed_formula(x, *letters) for x in lines.entries],
                "count": formula(lines.turns, *letters),
            }

        rows, columns = (list(map(record, side)) for side in self._writer.lines(data))
        return {"first": data.first, "period": data.period, "rows": rows, "columns": columns}

    def to_text(self, format: str = "markdown") -> str:
        """The proof as a document in "markdown" or "latex", or as a program in "python"."""
        require_writable_proofs([self._arrays], format)
        if format == "python":
            return embedding_program(self._writer.data, self._writer.orderings)
        return WRITERS[format]([*document_parts([self._arrays]), *self._writer.written_proof()])

    def __str__(self) -> str:
        lines = [f"Proved. {self.statement}"]
        name, orderings = self._writer.name, self._writer.orderings
        if (period := max(x.period for x in orderings)) > 1:
            lines.append(f"The orderings depend on {name} mod {period}.")
        if singles := [x.first for x in orderings if not x.period]:
            lines.append(f"There are separate orderings for {name} = {listed(singles)}.")
        return "\n".join([*lines, "This is a computer proof, and it has not been refereed."])

    def _repr_markdown_(self) -> str:
        return f"**Theorem.** {self._writer.statement(tex=True)} This is a computer proof."


def prove_embedding(family: Family) -> EmbeddingProof:
    """Prove that every array of a family has simple, compatible orderings, and so embeds a graph.

    The orderings are guessed from large arrays, and then checked for every value by identities.
    This is a computer proof. :func:`embed` does the same for one array.

    Parameters
    ----------
    family : Family
        A family of arrays with one parameter, whose rows and columns have constant lengths.

    Returns
    -------
    EmbeddingProof

    Raises
    ------
    Impossible
        If some array has no compatible orderings, as where parity forbids them.
    Invalid
        If the family's own claim is false.
    NoConstruction
        If the family has another shape, or no orderings are found.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Theorem 1.1.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> family = cg.Family.parse('''H(n; 3), relative n, n >= 3, n = 1 mod 2
    ...     diag(1, 1, -(7n-9)/2, 1, 7, n)
    ...     diag(1, 2, (7n-3)/2, 2, -7, (n+1)/2)
    ...     diag(2, 3, -5, 2, -7, (n-1)/2)
    ...     diag(2, 1, (7n-13)/2, 2, -7, (n+1)/2)
    ...     diag(3, 2, -10, 2, -7, (n-1)/2)''')
    >>> cg.prove_embedding(family).graph
    'K_(7 x n)'
    """
    if not isinstance(family, Family):
        raise BadArgument(f"Expected a Family, not {type(family).__name__}.")
    if family.surface:
        raise BadArgument(f"This family is of surfaces already: use {operation('prove')}.")
    _require_parity(family)
    if obstacle := _wrong_shape(family):
        first = least_values(family)
        advice = f"choose it with {option('at', first)}" if first else f"use {operation('embed')}"
        raise NoConstruction(
            f"Theorem 1.1 is proved here for arrays with one parameter and lines of a constant "
            f"length up to {MOST_ENTRIES_IN_A_LINE}, and this family {obstacle}. To embed one "
            f"array, {advice}."
        )
    if not (arrays := prove(family)):
        raise (Invalid if arrays.proved is False else NoConstruction)(str(arrays))
    try:
        orderings = OrderingSearch(family).orderings()
    except NoConstruction as error:
        raise NoConstruction(
            f"No orderings were proved for every {family.parameters[0]}: {str(error).rstrip('.')}. "
            "Some may still exist."
        ) from None
    try:
        verify_orderings(data_of(family.outline), orderings)
    except (Split, Unproved) as failure:
        raise FailedCheck(f"The orderings that were found fail their check: {failure}.") from None
    writer = EmbeddingWriter(family, orderings)
    return EmbeddingProof(
        statement=f"The formulas give {family.statement}. {writer.statement()}",
        graph=writer.graph(),
        genus=writer.text(writer.genus),
        faces={size: writer.text(count) for size, count in writer.faces.items()},
        confirmed=arrays.confirmed,
        _family=family,
        _arrays=arrays,
        _writer=writer,
    )


def _require_parity(family: Family) -> None:
    """Raise Impossible if parity forbids one face for some array of the family.

    With one parameter the count is at most quadratic, so three values of each class decide.
    """
    if (size := family.outline.heading.size) is None:
        return
    tried = [
        {name: x.at(dict.fromkeys(chart, turn)) for name, x in chart.items()}
        for chart in charts_of(family.bounds)
        for turn in range(3)
    ]
    for at in sorted(tried, key=lambda values: list(values.values())):
        m, n, s, t = (x.at(at) for x in size)
        if min(m, n, s, t) < 1 or m * s != n * t:
            return  # No array has this size, and `prove` says so.
        try:
            require_one_face_parity(m * s, m + n)
        except Impossible as error:
            error.locate(f"At {assignment(at)}" if at else "For this array")
            raise


def _wrong_shape(family: Family) -> str | None:
    if (size := family.outline.heading.size) is None:
        return "is of blocks"
    if len(family.parameters) != 1:
        return f"has {len(family.parameters)} parameters"
    if any(x.degree for x in size[2:]):
        return f"has lines that grow with {family.parameters[0]}"
    return (
        "has longer lines" if max(x.constant for x in size[2:]) > MOST_ENTRIES_IN_A_LINE else None
    )
