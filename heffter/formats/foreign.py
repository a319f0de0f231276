"""Forms that are not read. Each is refused by name, with what to give in its place."""

import re
from collections import Counter
from collections.abc import Sequence

from currentgraphs import BadFile
from currentgraphs.conversion.grids import UNKNOWN
from currentgraphs.conversion.header import NOT_CYCLIC
from currentgraphs.io.cells import Row, value_or_none, values_of

from .inputs import HEAD, InputFile

_FROM_R = "give what write.csv makes of the matrix"
_FROM_OCTAVE = "give what csvwrite makes of full(A)"
_TWO_SIGNS = re.compile(r"(?:^|,)(?:[±∓]|\\pm|\\mp) ?[0-9]+(?:,|$)")
_TUPLE = re.compile(r"\( ?-?[0-9]+(?: ?, ?-?[0-9]+)+ ?\)")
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
    (r"\A[0-9]+ [a-z]+(?:,[a-z]+){2,}(?=\n|$)", "plantri's ASCII form; give its planar_code"),
)
_MESHES = (
    (r"(?ms)(?:^v(?:[ \t]+[-+.0-9][-+.0-9eE]*+){3}.*?){3}", "OBJ"),
    (r"(?m)(?:^f(?: [1-9][0-9/]*+){3,}+\s++){3}", "OBJ"),
    (r"\A(?:\s|#.*\n)*+[CN]?OFF\s+[#0-9]", "OFF"),
    (r"\Aply\nformat ", "PLY"),
    (r"\Asolid\b.*\n\s*facet ", "STL"),
)


def refuse_meshes(file: InputFile) -> None:
    for pattern, name in _MESHES:
        if file.suffix == f".{name.lower()}" or re.search(pattern, file.text[:HEAD]):
            raise BadFile(
                f"this form is not read: it is a mesh in {name}; give just the list of its faces."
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


def refuse_vertex_lists(rows: Sequence[Row]) -> None:
    """Refuse rows that list the same few numbers again and again, as faces or edges do."""
    if len(rows) < 4 or any(cell.startswith("-") for row in rows for cell in row.cells):
        return
    lists = [x for row in rows if len(x := [y for y in values_of(row.cells or [""]) if y]) > 1]
    uses = Counter(y for x in lists for y in x)
    are_sets = 2 * sum(len(set(x)) == len(x) for x in lists) > len(lists)
    are_pairs = all(len(x) == 2 for x in lists)
    if len(lists) >= 4 and are_sets and len(uses) <= (0.75 if are_pairs else 0.4) * uses.total():
        kind = "edges with no currents" if are_pairs else "faces or blocks"
        raise BadFile(
            f"line {rows[0].line}: this seems to be a list of {kind}, and no array: the same "
            f"{len(uses)} positive numbers recur throughout. To give an embedding, list each "
            "vertex's neighbours in order, or faces that have each edge twice."
        )


def refuse_other_entries(rows: Sequence[Row]) -> None:
    """Refuse a weak array, whose entries have two signs, or one over a product of groups."""
    lines = [",".join(row.cells) for row in rows]
    for row, line in zip(rows, lines, strict=True):
        if _TWO_SIGNS.search(line):
            raise BadFile(
                f"line {row.line}: an entry with ± or ∓ makes this a weak Heffter array, and weak "
                "arrays are not handled."
            )
    if 2 * sum(len(_TUPLE.findall(line)) > 1 for line in lines) > len(lines):
        raise BadFile(
            f"line {rows[0].line}: the entries are tuples, as in a product of groups, and "
            f"{NOT_CYCLIC}."
        )


def refuse_other_grids(rows: Sequence[Row]) -> None:
    """Refuse a graph's matrix, or a single row that has every residue and so is a log."""
    first = values_of(rows[0].cells)
    v = len(first) + 1
    if len(rows) == 1 and v > 6 and {x % v for x in first} == set(range(1, v)):
        cause = f"a log, and no array. Add the line Z_{v}"
    elif min(len(rows), len(first)) > 2 and (_has_only_units(rows) or _is_mirrored(rows)):
        cause = (
            "the adjacency matrix of a graph, or another of its matrices, and no array. "
            "Give the graph as a list of edges: tail, head and current"
        )
    else:
        return
    raise BadFile(f"line {rows[0].line}: this seems to be {cause}.")


def _has_only_units(rows: Sequence[Row]) -> bool:
    """Whether the cells are not all alike, and hold just 0, 1 and -1 off the diagonal."""
    sizes = (
        abs(x) for i, row in enumerate(rows) for j, x in enumerate(values_of(row.cells)) if i != j
    )
    if any(size > 1 for size in sizes):
        return False
    cells = {cell for row in rows for cell in row.cells}
    return len(cells) > 1 and UNKNOWN not in cells


def _is_mirrored(rows: Sequence[Row]) -> bool:
    """A square with an empty diagonal, whose entries are mirrored in it but for their signs."""

    def size(i: int, j: int) -> int:
        return abs(value_or_none(rows[i].cells[j]) or 0)

    n = len(rows)
    if n < 4 or len(rows[0].cells) != n or any(size(i, i) for i in range(n)):
        return False
    pairs = ((size(i, j), size(j, i)) for i in range(n) for j in range(i))
    return all(a == b for a, b in pairs) and any(size(0, j) for j in range(n))
