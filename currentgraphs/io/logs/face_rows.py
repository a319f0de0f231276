"""Deciding whether some rows are a list of faces, and making their graph."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain

from ..._support.wording import listed, note, quietly
from ...conversion.numerals import NOTHING
from ...embedding.darts import MAX_EMBEDDED_ARCS
from ...embedding.gluing import Gluing, numbered
from ...embedding.rotation_tables import Vertex
from ...errors import BadArgument, BadFile, CurrentGraphsError, Invalid
from ...graph import CurrentGraph
from ..cells import value_or_none
from ..found import Found, ReadOptions
from .lines import NUMBER_LABEL, Rows
from .reader import embedding_in
from .rotation_tables import counts_up

_BREAK = re.compile(r"[&,;|()\[\]]")
_BETWEEN_FACES = re.compile(r"[)\]][ ,;]*[(\[]|;"), _BREAK
_VERTEX = re.compile(r"[\w∞\\]")
# The vertices on each line of the file.
_FaceRows = list[tuple[int, list[Vertex]]]


def or_faces(
    found: Found[CurrentGraph] | None, rows: Callable[[], Rows], options: ReadOptions
) -> Found[CurrentGraph] | None:
    """Return the logs or rotation table that was `found`, falling back on the rows as faces."""
    if found is None:
        return faces_in(rows(), options)

    def load() -> CurrentGraph:
        try:
            return found.load()
        except CurrentGraphsError:
            with suppress(BadFile):
                if faces := faces_in(rows(), options):
                    return faces.load()
            raise

    return Found(found.line, load, found.is_alone)


def faces_in(rows: Rows, options: ReadOptions) -> Found[CurrentGraph] | None:
    """Return the rows as faces, if the file says that they are or most of their edges pair off."""
    rows = [(line, x) for line, row in rows if row.strip(" |:-+=") for x in _side_by_side(row)]
    given = [(line, face) for line, row in rows if (face := _vertices(row))]
    likely = []
    for reading in filter(None, _readings(given, options.holds == "faces")):
        faces = [face for _, face in reading]
        if options.holds == "faces" or _may_be_faces(faces):
            gluing = Gluing(numbered(faces))
            if options.holds == "faces" or gluing.is_plausible:
                likely.append((gluing.is_paired.mean(), gluing, reading))
                if likely[-1][0] == 1:
                    break
    if not likely:
        return None
    _, gluing, reading = max(likely, key=lambda x: x[0])
    kept, vertices = dict(reading), {x for _, face in reading for x in face}
    # The lines of a rotation table can glue into another surface, as an icosahedron's do.
    may_be_table = options.holds != "faces" and len(reading) == len(vertices)
    if may_be_table and _is_valid_table([x for x in rows if x[0] in kept]):
        return None
    skipped = [line for line, _ in given if line not in kept]
    return Found(next(iter(kept)), partial(faces_graph, gluing, options, skipped))


def faces_graph(gluing: Gluing, options: ReadOptions, skipped: list[int]) -> CurrentGraph:
    """Return the faces' graph. A fault is Invalid only in a declared face file, else BadFile."""
    try:
        graph = gluing.graph(options.group)
    except (BadArgument, Invalid) as error:
        if options.holds != "faces":
            raise BadFile(f"this seems to be a list of faces. {error}") from None
        raise BadFile(str(error)) if isinstance(error, BadArgument) else error from None
    if skipped:
        note(f"Skipped the heading or text on line {listed(skipped)}.")
    return graph


def _is_valid_table(rows: Rows) -> bool:
    with quietly(), suppress(CurrentGraphsError):
        if table := embedding_in(rows, ReadOptions()):
            table.load()
            return True
    return False


def _side_by_side(row: str) -> list[str]:
    """The faces on one line: the parts between its marks, if each has three vertices or more."""
    for marks in _BETWEEN_FACES if row.count(" ") + row.count(",") > 3 else ():
        parts = [x for x in marks.split(row) if x.strip(" .")]
        if len(parts) > 1 and all(len(_vertices(x)) > 2 for x in parts):
            return parts
    return [row]


def _vertices(row: str) -> list[Vertex]:
    """Return a row's vertices, without its label. Names that commas divide may hold spaces."""
    row = row[label.end() :] if (label := NUMBER_LABEL.match(row)) else row.rpartition(":")[2]
    cells = [x for cell in _BREAK.split(row) if (x := cell.strip(" '"))]
    words = cells if len(cells) > 2 else " ".join(cells).split()
    return [word if (value := value_or_none(word)) is None else value for word in words]


def _readings(rows: _FaceRows, is_stated: bool) -> Iterator[_FaceRows]:
    """Yield the rows without prose, and then also without a heading, row numbers or padding."""
    uses = Counter(chain.from_iterable(face for _, face in rows))
    lone = {x for x, count in uses.items() if count == 1 and isinstance(x, str)}
    rows = [x for x in rows if 2 * sum(y in lone for y in x[1]) < len(x[1])] or rows
    yield rows
    if is_stated or len(rows) < 4:
        return
    top = rows[0][1]
    has_heading = counts_up(top) or (len(top) <= 3 and len(rows) - 1 in top)
    for body in (rows, rows[1:]) if has_heading else (rows,):
        if counts_up([face[0] for _, face in body]):
            body = [(line, face[1:]) for line, face in body]
        for filler in -1, 0:
            yield [(line, _without_padding(face, filler)) for line, face in body]


def _without_padding(face: list[Vertex], filler: int) -> list[Vertex]:
    while face and (face[-1] == filler or str(face[-1]).lower() in NOTHING):
        face = face[:-1]
    return face


def _may_be_faces(faces: list[list[Vertex]]) -> bool:
    """Whether the rows could be faces: three or more vertices each, with no sign or "?"."""
    are_vertices = all(map(_VERTEX.match, map(str, set(chain.from_iterable(faces)))))
    sizes = list(map(len, faces))
    return min(sizes) > 2 and are_vertices and sum(sizes) <= 2 * MAX_EMBEDDED_ARCS
