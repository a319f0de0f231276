"""The survey of an .xls file: BIFF records ([MS-XLS]) in a compound file."""

import io
from collections.abc import Iterator
from struct import unpack_from

import olefile

from currentgraphs import BadFile
from currentgraphs.conversion.numerals import ERROR, UNCOMPUTED

from .survey import PASSWORD, SheetSurvey

_BOF, _EOF, _FILE_PASS, _BOUND_SHEET = 0x0809, 0x000A, 0x002F, 0x0085
_ROW, _COL_INFO, _FORMULA, _BOOL_ERR, _MUL_RK = 0x0208, 0x007D, 0x0006, 0x0205, 0x00BD
# Number, RK, LabelSst, Label and RString.
_PLAIN_CELLS = 0x0203, 0x027E, 0x00FD, 0x0204, 0x00D6
_BIFF8 = b"\x00\x06"
# The first byte of a formula's result, if that is not a number.
_ERROR_RESULT, _BLANK_RESULT = 2, 3
# Where a formula's tokens start; the token for ""; and the one that refers to a shared formula.
_TOKENS, _EMPTY_TEXT, _SHARED = 22, b"\x17\0", 1

_BiffRecord = tuple[int, bytes]


def xls_surveys(data: bytes) -> list[SheetSurvey]:
    with olefile.OleFileIO(io.BytesIO(data)) as container:
        if container.exists("EncryptedPackage"):
            raise BadFile(PASSWORD)
        stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    sheets = []
    for kind, body in _records(stream, 0):
        if kind == _FILE_PASS:
            raise BadFile(PASSWORD)
        if kind == _BOUND_SHEET:
            records = list(_records(stream, unpack_from("<I", body)[0]))
            sheets.append((_sheet_name(body, stream[4:6] == _BIFF8), records))
    formulas = [body for _, records in sheets for kind, body in records if kind == _FORMULA]
    # A library that cannot compute saves a blank for every formula, even one that is never blank.
    is_stale = all(_result(x) == _BLANK_RESULT for x in formulas) and not all(
        _EMPTY_TEXT in x[_TOKENS:] or x[_TOKENS] == _SHARED for x in formulas
    )
    return [_survey(name, records, is_stale) for name, records in sheets]


def _result(formula: bytes) -> int | None:
    return formula[6] if formula[12:14] == b"\xff\xff" else None


def _records(stream: bytes, start: int) -> Iterator[_BiffRecord]:
    """The records after the BOF at `start`, up to the end of that part or a chart within it."""
    position = start + 4 + unpack_from("<H", stream, start + 2)[0]
    while position + 4 <= len(stream):
        kind, length = unpack_from("<HH", stream, position)
        if kind in (_BOF, _EOF):
            return
        position += 4 + length
        yield kind, stream[position - length : position]


def _sheet_name(body: bytes, is_biff8: bool) -> str:
    is_wide = is_biff8 and body[7] & 1
    return body[7 + is_biff8 :].decode("utf-16-le" if is_wide else "latin-1", errors="replace")


def _survey(name: str, records: list[_BiffRecord], is_stale: bool) -> SheetSurvey:
    survey = SheetSurvey(name)
    for kind, body in records:
        if kind == _ROW and body[12] & 0x20:
            survey.hidden_rows.add(unpack_from("<H", body)[0])
        elif kind == _COL_INFO and body[8] & 1:
            first, last = unpack_from("<HH", body)
            survey.hidden_columns.append(range(first, last + 1))
        elif kind in (_FORMULA, _BOOL_ERR, _MUL_RK, *_PLAIN_CELLS):
            row, column = unpack_from("<HH", body)
            for offset in range(len(body) // 6 - 1 if kind == _MUL_RK else 1):
                survey.add(row, column + offset, _fault(kind, body, is_stale))
    return survey


def _fault(kind: int, body: bytes, is_stale: bool) -> str | None:
    if kind == _FORMULA:
        return UNCOMPUTED if is_stale else ERROR if _result(body) == _ERROR_RESULT else None
    return ERROR if kind == _BOOL_ERR and body[7] else None
