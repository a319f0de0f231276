"""Forms that are not read. Each is refused by name, with what to give in its place."""

import re

from currentgraphs import BadFile

_FROM_R = "give what write.csv makes of the matrix"
_FROM_OCTAVE = "give what csvwrite makes of full(A)"
_BINARY = (
    (
        rb"PK\x03\x04",
        "a zip archive, or an .npz file; give one file from it, or save the sheet as CSV",
    ),
    (rb"%PDF", "a PDF; paste the table into a text file"),
    (rb"[XAB]\n(\0\0\0[\2\3]|[23]\n[0-9]{6}\n)|RD[XAB][23]\n", f"R's RDS or RData; {_FROM_R}"),
    (
        rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ",
        f"a compressed file; unpack it first or, if it is R's RDS or RData, {_FROM_R}",
    ),
    (
        rb"MATLAB [0-9.]+ MAT-file|Octave-1-[LB]",
        f"a binary save of MATLAB or Octave; {_FROM_OCTAVE}",
    ),
    (rb"\x80[\2-\5]", "a Python pickle, which is never opened; give .npy or CSV"),
)
_TEXT = (
    (
        r"(?i)<(?:!doctype html|t[rd])\b[^<>]{0,200}>",
        "HTML; paste the table into a text file, or save it as CSV",
    ),
    (r"(?m)^\s*(?:\w+ *<- *)?structure\((?:c|list)\(", f"R's dput; {_FROM_R}"),
    (r"\b(?:matrix|rbind|cbind|data\.frame)\(\s*(?:\w+ *= *)?c\(", f"R source; {_FROM_R}"),
    (r"(?m)^# type: sparse|^Compressed Column Sparse", f"Octave's sparse form; {_FROM_OCTAVE}"),
    (r"(?m)^ *\[[0-9]+,[0-9]+\] = \S", "Octave's cell array; give what cell2mat makes of it"),
    (r"(?m)^# ndims: ", f"Octave's typed save, which lists the entries; {_FROM_OCTAVE}"),
    (
        r"(?m)^%%MatrixMarket|^ *\([0-9]+, *[0-9]+\)\s+-?[0-9.]+\n *\(",
        "a sparse listing; give the full grid",
    ),
)


def refuse_foreign_bytes(head: bytes) -> None:
    for pattern, kind in _BINARY:
        if re.match(pattern, head):
            raise BadFile(f"this form is not read: it is {kind}.")


def refuse_foreign_text(head: str) -> None:
    for pattern, kind in _TEXT:
        if match := re.search(pattern, head):
            line = head.count("\n", 0, match.end()) + 1
            raise BadFile(f"line {line}: this form is not read: it is {kind}.")
