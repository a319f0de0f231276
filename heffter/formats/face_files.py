"""A .faces file, and the quick way through any JSON list of many faces."""

import json
from contextlib import suppress
from dataclasses import replace
from functools import partial

from currentgraphs import BadArgument, BadFile
from currentgraphs.io.found import Found

from .inputs import Finds, InputFile
from .plain_numbers import number_lists


def plain_faces(file: InputFile) -> Finds | None:
    is_named = file.suffix == ".faces"
    if not is_named and (file.options.group or not file.head.startswith(b"[")):
        return None
    from currentgraphs.embedding.darts import MAX_EMBEDDED_ARCS

    # A list past the limit is left to a later reader, which refuses it without parsing it.
    if file.data().count(b",") >= 2 * MAX_EMBEDDED_ARCS:
        return None
    if (lists := number_lists(file.data())) is None:
        return None
    from currentgraphs.embedding.gluing import Gluing, of_integers
    from currentgraphs.io.logs.face_rows import faces_graph

    faces = of_integers(*lists)
    # A rotation table has a line for each vertex, and perhaps a heading.
    if not faces or not (is_named or faces.faces.number > len(faces.names) + 1):
        return None
    gluing = Gluing(faces)
    if not (is_named or (gluing.is_paired.all() and gluing.is_plausible)):
        return None
    options = replace(file.options, holds="faces") if is_named else file.options
    return [Found(1, partial(faces_graph, gluing, options, []))]


def named_faces(file: InputFile) -> Finds | None:
    """Read a .faces file whose vertices may have names. In JSON, a name is its whole string."""
    if file.suffix != ".faces":
        return None
    from currentgraphs.embedding.gluing import Gluing, of_objects
    from currentgraphs.io.logs.face_rows import faces_graph, faces_in
    from currentgraphs.io.logs.lines import rows_of_cells, rows_of_text

    from .cell_counts import require_few_cells
    from .keyed_lists import DICT_START, keyed_tables
    from .text.nested import nested_tables

    require_few_cells(file.text, expects_logs=True)
    options = replace(file.options, holds="faces")
    with suppress(ValueError, RecursionError):
        if isinstance(data := json.loads(file.source), list):
            try:
                return [Found(1, partial(faces_graph, Gluing(of_objects(data)), options, []))]
            except BadArgument as error:
                raise BadFile(str(error)) from None
    tables = keyed_tables(file.text)[0] if DICT_START.match(file.text) else nested_tables(file.text)
    lists = [rows_of_cells(x.rows, x.has_keys) for x in tables] or [rows_of_text(file.text)]
    if not (found := [x for rows in lists if (x := faces_in(rows, options))]):
        raise BadFile("no face was found.")
    return found
