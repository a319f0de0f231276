"""Cells that the workbook library would give as blank: errors, and formulas with no saved value."""

import io
import re
import struct
import zipfile

from currentgraphs import BadFile
from currentgraphs.io.files import require_size

_MOST_UNPACKED_BYTES = 2 << 30
_XLSX_FAULT = re.compile(
    rb"<c\b(?P<place>[^>]*?) t=\"e\"[^>]*>(?:<f\b[^<]*(?:</f>)?)?<v>(?P<error>[^<]*)</v></c>"
    rb"|<c\b(?P<at>(?:(?! t=\"str\")[^>])*)>"
    rb"<f\b[^>]*?(?:/>|>(?P<formula>[^<]*)</f>)(?:<v ?/>|<v></v>)?</c>"
)
_ODS_ERROR = re.compile(rb'office:string-value="" calcext:value-type="error"')
# In an .xls file: a record of a formula whose result is an error, or of a plain error.
_XLS_ERROR = re.compile(
    rb"\x06\0.[\0-\x20](....)..\x02\0[\0\x07\x0f\x17\x1d\x24\x2a]\0\0\0\xff\xff"
    rb"|\x05\x02\x08\0(....)..[\0\x07\x0f\x17\x1d\x24\x2a]\x01",
    re.DOTALL,
)


def with_faults_as_text(data: bytes) -> bytes:
    """The workbook with text in each such cell, so that it is refused where it matters."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        if match := _XLS_ERROR.search(data):
            row, column = struct.unpack("<HH", match[1] or match[2])
            raise BadFile(f"row {row + 1}, column {column + 1} of a sheet holds an error value.")
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        require_size(sum(member.file_size for member in archive.infolist()), _MOST_UNPACKED_BYTES)
        members = {name: archive.read(name) for name in archive.namelist()}
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w") as archive:
        for name, content in members.items():
            if name == "content.xml":
                content = _ODS_ERROR.sub(b'office:string-value="an error value"', content)
            elif "worksheets/" in name and re.search(rb't="e"|<f\b', content):
                content = _XLSX_FAULT.sub(_as_text, content)
            archive.writestr(name, content)
    return mended.getvalue()


def _as_text(cell: re.Match[bytes]) -> bytes:
    if cell["error"] is not None:
        text = b"error " + cell["error"]
    elif re.fullmatch(rb"SUM\([$A-Z0-9:]*\)", cell["formula"] or b""):
        text = b"SUM()"  # a word, so that a margin of totals is passed over as one
    else:
        text = b"=formula with no saved value"
    place = re.search(rb' r="\w+"', cell["place"] or cell["at"] or b"")
    return b'<c%s t="str"><v>%s</v></c>' % (place[0] if place else b"", text)
