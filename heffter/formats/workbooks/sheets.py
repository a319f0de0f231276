"""From a workbook to the tables on its sheets."""

import io
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from currentgraphs import BadFile, CurrentGraphsError, MissingDependency, TooLarge
from currentgraphs._support.wording import listed, note, quoted
from currentgraphs.conversion.grids import MAX_DENSE_CELLS
from currentgraphs.conversion.numerals import numeral, plain
from currentgraphs.io.cells import Row
from currentgraphs.io.decoding import MAX_TEXT_BYTES
from currentgraphs.io.files import require_size
from currentgraphs.io.positions import SheetLine, column_letters

from ..tables.islands import islands
from ..tables.table import CellTable
from .signatures import OLD_OFFICE

if TYPE_CHECKING:
    from .survey import SheetSurvey

# More rows than any sheet has, so that the lines of two sheets never meet.
_SHEET_STRIDE = 1 << 32


def workbook_tables(data: bytes) -> list[CellTable]:
    """Return the tables on every sheet. A formula gives the value that was saved with it."""
    try:
        sheets = list(_sheets(data))
    except ImportError as error:
        raise MissingDependency(
            f"workbooks need python-calamine and olefile, and one did not load ({error}). "
            "Run `pip install python-calamine olefile`, or save the sheet as CSV."
        ) from None
    except (CurrentGraphsError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in the library is not an Exception
        raise BadFile(
            f"this is not a workbook that can be read ({quoted(str(error), 100)}). "
            "Save the sheet as CSV."
        ) from None
    return [x for sheet in sheets for x in ([sheet] if sheet.fault else islands(sheet.rows))]


def _surveys(data: bytes) -> tuple[list["SheetSurvey"], bool]:
    """The survey of each sheet, and whether the library loads all the sheets at once."""
    from zipfile import ZipFile

    if data.startswith(OLD_OFFICE):
        from .xls import xls_surveys

        return xls_surveys(data), True
    from .ods import ods_surveys
    from .xlsx import xlsx_surveys

    with ZipFile(io.BytesIO(data)) as archive:
        require_size(sum(member.file_size for member in archive.infolist()), MAX_TEXT_BYTES)
        names = archive.namelist()
        if "xl/workbook.bin" in names:
            return [], False
        is_ods = "content.xml" in names or "mimetype" in names
        return (ods_surveys if is_ods else xlsx_surveys)(archive), is_ods


def _sheets(data: bytes) -> Iterator[CellTable]:
    from python_calamine import CalamineWorkbook

    from .survey import SheetSurvey

    surveys, loads_all = _surveys(data)
    excesses = [x.excess() for x in surveys if x.rows]
    area = sum(x.area() for x in surveys if loads_all or not x.excess())
    if area > MAX_DENSE_CELLS or (excesses and all(excesses)):
        together = f"the sheets together are past the limit of {MAX_DENSE_CELLS:,} cells"
        raise TooLarge(f"{next(filter(None, excesses), together)}.")
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for index, survey in enumerate(surveys or map(SheetSurvey, workbook.sheet_names)):
        start = index * _SHEET_STRIDE
        if (fault := survey.excess()) and min(len(survey.rows), len(survey.columns)) < 3:
            note(f"Passed over {survey.title}, whose few cells lie far apart.")
        elif fault:
            yield CellTable([Row(SheetLine(start + 1, 1, survey.title), [])], fault=fault)
        else:
            _note_hidden(survey)
            yield CellTable(_rows(workbook.get_sheet_by_index(index), survey, start))


def _rows(sheet: Any, survey: "SheetSurvey", start: int) -> list[Row]:
    """The rows that are not blank, and the first of each run of blank ones."""
    top, left = sheet.start or (0, 0)
    first = min([left, *survey.columns])
    columns = range(first, max([left + sheet.width - 1, *survey.columns]) + 1)
    width = len(columns)
    grid = {}
    for row, values in enumerate(sheet.to_python(), top):
        if any(texts := list(map(_text, values))):
            grid[row] = ([""] * (left - first) + texts + [""] * width)[:width]
    for (row, column), fault in survey.faults.items():
        grid.setdefault(row, [""] * width)[column - first] = fault
    return [
        Row(SheetLine(start + row + 1, row + 1, survey.title), grid.get(row, [""] * width), columns)
        for row in sorted({*grid, *(row + 1 for row in grid)})
    ]


@lru_cache(maxsize=1 << 10, typed=True)
def _text(value: object) -> str:
    if isinstance(value, float):
        return numeral(str(value))
    return " ".join(plain(str(value)).split()).strip("'\"")


def _note_hidden(survey: "SheetSurvey") -> None:
    rows = [f"row {row + 1}" for row in sorted(survey.rows & survey.hidden_rows)]
    columns = [x for x in sorted(survey.columns) if any(x in run for run in survey.hidden_columns)]
    if hidden := rows + [f"column {column_letters(column)}" for column in columns]:
        note(f"Hidden on {survey.title}, and read all the same: {listed(hidden)}.")
