"""The survey of an .xlsx file (ECMA-376, SpreadsheetML)."""

import posixpath
import re
from typing import IO
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from currentgraphs import TooLarge
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.grids import MAX_DENSE_CELLS
from currentgraphs.conversion.numerals import ERROR, UNCOMPUTED
from currentgraphs.io.positions import column_number

from .survey import SheetSurvey, attributes, elements

_TRUE = "1", "true"
# A shorter workbook is surveyed whatever it declares, as formatting alone can widen the range.
_QUICKLY_SURVEYED = 1 << 24
_CHUNK = 1 << 20
_DIMENSION = re.compile(rb'dimension ref="([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})"')


def xlsx_surveys(archive: ZipFile) -> list[SheetSurvey]:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def part(name: str) -> IO[bytes]:
        return archive.open(members[posixpath.normpath(posixpath.join("/xl", name))[1:].lower()])

    targets = {
        x.get("Id"): x.get("Target", "") for _, x in elements(part("_rels/workbook.xml.rels"))
    }
    book = [(tag, attributes(x)) for tag, x in elements(part("workbook.xml"))]
    # A library that cannot compute saves 0 for each formula, and asks for all to be computed.
    is_stale = any(x.get("fullCalcOnLoad") in _TRUE for _, x in book)
    sheets = [x for tag, x in book if tag == "sheet"]
    if sum(member.file_size for member in archive.infolist()) > _QUICKLY_SURVEYED:
        for sheet in sheets:
            _require_few_cells(sheet["name"], part(targets[sheet["id"]]))
    return [_survey(x["name"], part(targets[x["id"]]), is_stale) for x in sheets]


def _require_few_cells(name: str, stream: IO[bytes]) -> None:
    """Refuse a long sheet by the range that it declares, or by a count of its cells' tags."""
    chunk, declared, tags = stream.read(_CHUNK), 0, 0
    if corner := _DIMENSION.search(chunk):
        left, top, right, bottom = (x.decode() for x in corner.groups())
        declared = (column_number(right) - column_number(left) + 1) * (int(bottom) - int(top) + 1)
    while chunk and max(declared, tags) <= MAX_DENSE_CELLS:
        tags += sum(map(chunk.count, (b"<c ", b"<c>", b"<c/")))
        chunk = stream.read(_CHUNK)
    if max(declared, tags) > MAX_DENSE_CELLS:
        raise TooLarge(
            f"sheet {quoted(name)} declares cells past the limit of {MAX_DENSE_CELLS:,}."
        )


def _survey(name: str, stream: IO[bytes], is_stale: bool) -> SheetSurvey:
    survey, row = SheetSurvey(name), -1
    for tag, element in elements(stream):
        if tag == "col" and element.get("hidden") in _TRUE:
            first, last = (int(element.attrib[end]) for end in ("min", "max"))
            survey.hidden_columns.append(range(first - 1, last))
        elif tag == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            if element.get("hidden") in _TRUE:
                survey.hidden_rows.add(row)
            for cell in element.findall("c"):
                letters = (place := cell.get("r", "")).rstrip("0123456789")
                column = column_number(letters) if letters else column + 1
                if len(cell):
                    at = int(place[len(letters) :]) - 1 if place else row
                    survey.add(at, column, _fault(cell, is_stale))
            element.clear()
    return survey


def _fault(cell: Element, is_stale: bool) -> str | None:
    if cell.get("t") == "e":
        return ERROR
    if cell.find("f") is None or cell.find("is") is not None:
        return None
    value = cell.findtext("v", "").strip()
    is_missing = not value and cell.get("t") not in ("str", "inlineStr")
    return UNCOMPUTED if is_missing or (is_stale and value == "0") else None
