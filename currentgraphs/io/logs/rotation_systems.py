"""The neighbours of every derived vertex, in their order, or its faces, as a file."""

import json
from collections.abc import Iterator

import numpy as np

from ..._support.vectors import CACHEFUL, batches
from ..._support.wording import counted, note
from ...embedding.biembedding import Embedding
from ...embedding.derived import Derivation
from ...embedding.development import NeighbourLists, SignedRotations
from ...errors import BadArgument

FORMATS = "dict", "gap", "json", "planar_code", "table", "faces"


def rotation_system_chunks(surface: Embedding | Derivation, format: str) -> Iterator[bytes]:
    """Return the surface as a file's chunks. If the format cannot hold it, raise at once."""
    if format == "faces":
        faces = surface.face_lists()
        if longer := sum(count for size, count in surface.faces.items() if size > 3):
            note(
                f"The list has {counted(longer, 'face')} with more than three sides. Sage and "
                "simpcomp would read such a face as a higher simplex."
            )
        return _faces(faces)
    if isinstance(surface, Derivation) and not surface.orientable:
        if format != "table":
            raise BadArgument(
                f"The {format} format cannot hold twisted edges, and this surface is not "
                "orientable. Use .table, .logs or .graphml."
            )
        return _table(surface.signed_rotations())
    rotations = surface.neighbour_lists()
    count = surface.modulus if isinstance(surface, Embedding) else surface.vertices
    if format == "table":
        return _table((x, around, []) for x, around in rotations)
    if format == "planar_code":
        return _planar_code(rotations, count)
    if format == "gap":
        return _bracketed("[]", (str([y + 1 for y in around]) for _, around in rotations), count)
    quote = '"' if format == "json" else ""
    return _bracketed("{}", (f"{quote}{x}{quote}: {around}" for x, around in rotations), count)


def _bracketed(brackets: str, items: Iterator[str], count: int) -> Iterator[bytes]:
    for x, item in enumerate(items):
        end = brackets[1] if x == count - 1 else ","
        yield f"{' ' if x else brackets[0]}{item}{end}\n".encode()


def _faces(faces: list[list[int]]) -> Iterator[bytes]:
    """JSON, with a face on each line."""
    for part in batches(len(faces), CACHEFUL):
        lines = json.dumps(faces[part])[1:-1].replace("], ", "],\n ")
        yield ((",\n " if part.start else "[") + lines).encode()
    yield b"]\n"


def _table(rotations: SignedRotations) -> Iterator[bytes]:
    """As papers print it, with a star on the neighbour across each twisted edge."""
    for x, around, twisted in rotations:
        stars = dict.fromkeys(twisted, "*")
        yield f"{x}. {' '.join(str(y) + stars.get(y, '') for y in around)}\n".encode()


def _planar_code(rotations: NeighbourLists, count: int) -> Iterator[bytes]:
    """plantri's format: the order, then each vertex's neighbours from 1, each list ended by 0."""
    wide = count > 255
    kind = "<u2" if wide else "u1"
    yield b">>planar_code le<<\0" if wide else b">>planar_code<<"
    yield np.array([count]).astype(kind).tobytes()
    for _, around in rotations:
        yield (np.array([*around, -1]) + 1).astype(kind).tobytes()
