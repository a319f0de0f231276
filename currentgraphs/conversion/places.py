"""Reading where a file's own drawing puts each vertex."""

import re

import numpy as np
from numpy.typing import NDArray

from .rotation_attributes import Columns

# The attribute under which a reader gives the places that a format keeps with its drawing.
DRAWN_AT = "drawn at"
PLACE_ATTRIBUTES = {"pos", "x", "y"}
# No picture has more vertices, so a larger file does not pay for its places.
_MOST_PLACED = 10_000
# The digits in a name, such as NumPy's float64, are no number.
_NUMBER = re.compile(r"(?<![\w.])[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def drawn_at(x: str, y: str) -> str:
    """Return a screen position as "x,y", with y negated so that it runs upwards."""
    return f"{x},{y[1:] if y.startswith('-') else '-' + y}"


def places_in(node_data: Columns) -> NDArray[np.float64] | None:
    """Return every vertex's position, from `pos`, else `x` and `y`, else the drawing; or None."""
    xs, ys = (node_data.get(name, [])[: _MOST_PLACED + 1] for name in "xy")
    pairs = [f"{x},{y}" for x, y in zip(xs, ys, strict=False)]
    for texts in node_data.get("pos", []), pairs, node_data.get(DRAWN_AT, []):
        if 0 < len(texts) <= _MOST_PLACED:
            numbers = [_NUMBER.findall(text)[:2] for text in texts]
            if min(map(len, numbers)) == 2 and np.isfinite(x := np.array(numbers, float)).all():
                return x
    return None
