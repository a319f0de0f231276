"""GraphML. docs/formats.md describes what is written and what is accepted."""

from .reader import read_graphml
from .writer import write_graphml

__all__ = ["read_graphml", "write_graphml"]
