"""Removing the frames that programs draw round a matrix, or turning them into square brackets."""

import re

from currentgraphs._support.wording import listed, note
from currentgraphs.io.positions import blanked

_LEFT, _RIGHT = "⎡⎢⎣⎛⎜⎝⎧⎨⎩", "⎤⎥⎦⎞⎟⎠⎫⎬⎭"
_BOX = "".join(map(chr, range(0x2500, 0x2580)))
# A name may stand beside the middle row.
_TALL_ROW = re.compile(rf"^((?:[^=\n]{{0,40}}=)? *)[{_LEFT}](.*)[{_RIGHT}]", re.MULTILINE)
_ROUND_ROW = re.compile(r"^( *)\(([-+0-9.? ]+)\)(?= *$)", re.MULTILINE)
_BRACKETED_ROW = re.compile(r"^( *)\[([^\[\],;\n]*)\] *$", re.MULTILINE)
# The heading of one item of a cell array, a list or a stack.
_ITEM = re.compile(
    r"^ *(?:\[[0-9]+,[0-9]+\] =|\[\[[0-9]+\]\]|\w*[({][:0-9,]+[)}] =|, , [0-9]+) *(?=\n\s*\S)",
    re.MULTILINE,
)
_LONE_BRACE = re.compile(r"^ *[{}] *$", re.MULTILINE)
_TYPE_WRAPPER = re.compile(
    r"<[^<>\n]{0,60}matrix over [^<>\n]{1,60}:|(?<=\])>|(?<=\bNew)Matrix\(\w+, *\w+, *[0-9]+,"
)
# A program may return a number with the table, as in (genus, table).
_PAIR = re.compile(r"(?<![\w\])])\( *([0-9]+),(?=\s*\[\s*\[)")


def unframed(text: str) -> str:
    """Return the text without its frames, keeping each entry in its line and column."""
    text, items = _ITEM.subn("Item", text)
    if items:
        text = _LONE_BRACE.sub("", text)
    text = _TYPE_WRAPPER.sub(lambda m: "Matrix(" if "(" in m[0] else blanked(m[0]), text)
    if numbers := _PAIR.findall(text):
        note(f"Skipped the {listed(numbers)} that is paired with the list.")
        text = _PAIR.sub("Matrix(", text)
    text = _TALL_ROW.sub(_in_square_brackets, text)
    if len(_ROUND_ROW.findall(text)) >= 3:
        text = _ROUND_ROW.sub(_in_square_brackets, text)
    return _BRACKETED_ROW.sub(_undivided, text.replace("│", "|"))


def _in_square_brackets(row: re.Match[str]) -> str:
    return f"{blanked(row[1])}[{row[2]}]"


def _undivided(row: re.Match[str]) -> str:
    inside = blanked(row[2]) if is_rule(row[2]) else row[2].replace("|", " ")
    return f"{row[1]}[{inside}]"


def is_rule(line: str) -> bool:
    return not line.strip(" |:+-=" + _BOX) and bool(re.search(f"[-=]{{3}}|-- +--|[{_BOX}]", line))
