"""Spreadsheet workbooks, through python-calamine. Each sheet is read as a table of text is."""

import io
from typing import Any

from currentgraphs import BadFile, CurrentGraphsError, MissingDependency
from currentgraphs._support.wording import quoted
from currentgraphs.io.grids import require_dense
from currentgraphs.io.numerals import plain

from .positions import Line
from .table import Lines, Table
from .text.tables import line_tables
from .workbook_faults import with_faults_as_text

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(head: bytes) -> bool:
    members = b"xl/", b"[Content_Types].xml", b"opendocument.spreadsheet", b"docProps/", b"_rels/"
    return head.startswith(_OLD_OFFICE) or (
        head.startswith(_ZIP) and any(name in head for name in members)
    )


def workbook_tables(data: bytes) -> list[Table]:
    """A formula gives the value that was saved with it."""
    tables = [table for lines in _sheets(data) for table in line_tables(lines, "\t")]
    for table in tables:
        table.may_end_in_totals = True
    return tables


def _sheets(data: bytes) -> list[Lines]:
    try:
        from python_calamine import CalamineWorkbook
    except ImportError as error:
        raise MissingDependency(
            f"workbooks need python-calamine, which did not load ({error}). "
            "Run `pip install python-calamine`, or save the sheet as CSV."
        ) from None
    sheets: list[Lines] = []
    position = 0
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(with_faults_as_text(data)))
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            if sheet.start is None:
                continue
            require_dense((sheet.height, sheet.width))
            part, lines = f"sheet {quoted(name)}", []
            for number, row in enumerate(sheet.to_python(), sheet.start[0] + 1):
                position += 1
                lines.append((Line(position, number, part), "\t".join(map(_text, row))))
            sheets.append(list(lines))
    except (CurrentGraphsError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in the library is not an Exception
        raise BadFile(
            f"this is not a workbook that can be read ({quoted(str(error), 100)}). "
            "Save the sheet as CSV."
        ) from None
    return sheets


def _text(value: Any) -> str:
    return " ".join(plain(str(value)).replace('"', "'").split())
