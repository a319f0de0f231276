"""The files that the examples in the help and the docs read, and `heffter examples` writes.

A family is taken from the shipped tables. Every other file is in this folder.
"""

import os
import shlex

import currentgraphs as cg

EXAMPLES = {
    "array.csv": "an integer H(5;3)",
    "faulty.csv": "an H(5;3) with one wrong entry",
    "drawing.graphml": "the graph of an H(5;3), with its currents as weights",
    "mine.txt": "orderings for `heffter embed 5 3`",
    "partial.csv": "an H(4;3) with cells to fill",
    "draft.tex": "a LaTeX document with two arrays",
    "K10-K3.txt": "the log of a current graph with three vortices",
    "K11-K2.txt": "the log of a cascade",
    "mobius.family": "Youngs' currents on the Mobius ladder, an H(4m+1;3)",
    "cylinder.family": "Youngs' currents on the cylindrical ladder, an H(4m;3)",
    "orientable-10.family": "current graphs with three vortices and a trade, for K_(12s+10)",
    "orientable-11.family": "current graphs of index 3 with a trade, for K_(12s+11)",
}


def example_bytes(name: str) -> bytes:
    from currentgraphs.families.family import TABLES

    folder = TABLES if name.endswith(".family") else os.path.dirname(__file__)
    if name.startswith("orientable"):
        folder = os.path.join(folder, "map-colour")
    with open(os.path.join(folder, name), "rb") as stream:
        return stream.read()


def example_hint(error: cg.CurrentGraphsError) -> str:
    """A sentence to follow the error, if it came from reading an example that is not there."""
    origin = error.__context__
    if not isinstance(origin, FileNotFoundError) or not isinstance(origin.filename, str):
        return ""
    folder, name = os.path.split(origin.filename)
    if name not in EXAMPLES:
        return ""
    call = shlex.join(["heffter", "examples", folder]) if folder else "heffter examples"
    return f" `{call}` writes an example with this name."
