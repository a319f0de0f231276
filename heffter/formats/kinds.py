"""What a file may hold, in the order in which the kinds are tried.

A reader takes the `InputFile`. It returns what it finds, or None to pass the file on, or refuses
the file. Its module is imported when its turn comes, so a plain grid pays for no reader of text.
"""

from collections.abc import Iterator
from pkgutil import resolve_name

from .inputs import Finds, InputFile
from .second_look import with_second_look

# Each reader, with what it finds, or None if that may be anything. Where `ReadOptions.holds`
# states what the file holds, the readers of other things are passed over.
KINDS = {
    "byte_files:named_family": None,
    "byte_files:workbook": None,
    "numpy_files:found_in_npy": None,
    "byte_files:planar_code": None,
    "byte_files:gexf_or_graphml": None,
    "face_files:plain_faces": "faces",
    "face_files:named_faces": "faces",
    "byte_files:plain_array": "array",
    "text_files:gml_or_dot": None,
    "text_files:unnamed_family": None,
    "text_files:dict_of_neighbours": "rotation",
    "text_files:json_arrays": "array",
    "foreign:refuse_meshes": None,
    "text_files:refuse_too_many_cells": None,
    "text_files:logs_or_rotation_table": "rotation",
    "text_files:expected_logs": "rotation",
    "text_files:lines_of_edges": None,
    "text_files:any_tables": None,
}


def found_in(file: InputFile) -> Finds:
    """The arrays or graphs that the first fitting reader finds. The last takes any text."""
    return with_second_look(_first_found, file)


def _first_found(file: InputFile) -> Finds:
    stated = file.options.holds
    names = (name for name, holds in KINDS.items() if not stated or holds in (None, stated))
    finds: Iterator[Finds | None] = (resolve_name(f"{__package__}.{x}")(file) for x in names)
    return next(found for found in finds if found is not None)
