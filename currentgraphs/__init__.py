"""Current graphs: build them, check them, save them, and derive designs from them.

>>> import currentgraphs as cg
>>> cg.check(cg.build(13, 3)).ok
True
"""

from . import constructions
from .catalogue import Plan, build, build_rectangular, explain
from .embedding import (
    CycleSystems,
    Embedding,
    OrderingReport,
    check_orderings,
    cycle_systems,
    embed,
)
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
from .graphml import read_graphml, write_graphml
from .interchange import from_networkx
from .kirchhoff import Report, Violation, check
from .solver import solve, solve_rectangular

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
