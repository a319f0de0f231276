"""Current graphs: build them, check them, save them, and derive designs from them.

>>> import currentgraphs as cg
>>> cg.check(cg.build(13, 3)).ok
True
"""

from typing import TYPE_CHECKING

from . import constructions
from ._support.lazy import lazy_exports
from .catalogue.plans import Plan, build, build_rectangular, explain
from .conversion.checking import check
from .errors import (
    BadArgument,
    BadFile,
    CurrentGraphsError,
    Impossible,
    Invalid,
    MissingDependency,
    NoConstruction,
    NotAnArray,
    OutOfTime,
    TooLarge,
)
from .graph import CurrentGraph
from .graph.variants import Variant
from .kirchhoff import Report, Violation

if TYPE_CHECKING:
    from .catalogue.complete_graphs import embed_complete
    from .conversion.networkx_graphs import from_networkx
    from .embedding.biembedding import Embedding, OrderingReport, check_orderings, embed
    from .embedding.cycles import CycleSystems, cycle_systems
    from .embedding.derived import Derivation, derive
    from .embedding.gluing import from_faces
    from .embedding.logs import from_logs
    from .families.biembedding.answer import EmbeddingProof, prove_embedding
    from .families.family import Family
    from .families.proofs import Proof, prove
    from .finder.finding import find
    from .io.graphml.reader import read_graphml
    from .io.graphml.writer import write_graphml
    from .solver.completion import solve
    from .solver.counting import count, solve_all
    from .solver.sizes import solve_rectangular
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            ".catalogue.complete_graphs": ["embed_complete"],
            ".embedding.cycles": ["CycleSystems", "cycle_systems"],
            ".embedding.derived": ["Derivation", "derive"],
            ".embedding.gluing": ["from_faces"],
            ".embedding.logs": ["from_logs"],
            ".embedding.biembedding": ["Embedding", "OrderingReport", "check_orderings", "embed"],
            ".families.biembedding.answer": ["EmbeddingProof", "prove_embedding"],
            ".families.family": ["Family"],
            ".families.proofs": ["Proof", "prove"],
            ".finder.finding": ["find"],
            ".io.graphml.reader": ["read_graphml"],
            ".io.graphml.writer": ["write_graphml"],
            ".conversion.networkx_graphs": ["from_networkx"],
            ".solver.completion": ["solve"],
            ".solver.counting": ["count", "solve_all"],
            ".solver.sizes": ["solve_rectangular"],
        },
    )

__all__ = [
    "BadArgument",
    "BadFile",
    "CurrentGraph",
    "CurrentGraphsError",
    "CycleSystems",
    "Derivation",
    "Embedding",
    "EmbeddingProof",
    "Family",
    "Impossible",
    "Invalid",
    "MissingDependency",
    "NoConstruction",
    "NotAnArray",
    "OrderingReport",
    "OutOfTime",
    "Plan",
    "Proof",
    "Report",
    "TooLarge",
    "Variant",
    "Violation",
    "build",
    "build_rectangular",
    "check",
    "check_orderings",
    "constructions",
    "count",
    "cycle_systems",
    "derive",
    "embed",
    "embed_complete",
    "explain",
    "find",
    "from_faces",
    "from_logs",
    "from_networkx",
    "prove",
    "prove_embedding",
    "read_graphml",
    "solve",
    "solve_all",
    "solve_rectangular",
    "write_graphml",
]


def __dir__() -> list[str]:
    return __all__
