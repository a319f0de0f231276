"""Current graphs: build them, check them, save them, and derive designs from them.

>>> import currentgraphs as cg
>>> cg.check(cg.build(13, 3)).ok
True
"""

from typing import TYPE_CHECKING

from . import constructions
from ._support.lazy import lazy_exports
from .catalogue import Plan, build, build_rectangular, explain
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
from .kirchhoff import Report, Violation, check

if TYPE_CHECKING:
    from .embedding import (
        CycleSystems,
        Embedding,
        OrderingReport,
        check_orderings,
        cycle_systems,
        embed,
    )
    from .io.graphml.reader import read_graphml
    from .io.graphml.writer import write_graphml
    from .io.networkx_graphs import from_networkx
    from .solver import solve, solve_rectangular
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            ".embedding": [
                "CycleSystems",
                "Embedding",
                "OrderingReport",
                "check_orderings",
                "cycle_systems",
                "embed",
            ],
            ".io.graphml.reader": ["read_graphml"],
            ".io.graphml.writer": ["write_graphml"],
            ".io.networkx_graphs": ["from_networkx"],
            ".solver": ["solve", "solve_rectangular"],
        },
    )

__all__ = [
    "BadArgument",
    "BadFile",
    "CurrentGraph",
    "CurrentGraphsError",
    "CycleSystems",
    "Embedding",
    "Impossible",
    "Invalid",
    "MissingDependency",
    "NoConstruction",
    "NotAnArray",
    "OrderingReport",
    "OutOfTime",
    "Plan",
    "Report",
    "TooLarge",
    "Violation",
    "build",
    "build_rectangular",
    "check",
    "check_orderings",
    "constructions",
    "cycle_systems",
    "embed",
    "explain",
    "from_networkx",
    "read_graphml",
    "solve",
    "solve_rectangular",
    "write_graphml",
]


def __dir__() -> list[str]:
    return __all__
