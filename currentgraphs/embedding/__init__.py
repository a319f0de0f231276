"""Cycle systems and surface embeddings of K_v, from orderings of a current graph."""

from .cycles import CycleSystems, cycle_systems
from .surface import Embedding, OrderingReport, check_orderings, embed

__all__ = [
    "CycleSystems",
    "Embedding",
    "OrderingReport",
    "check_orderings",
    "cycle_systems",
    "embed",
]
