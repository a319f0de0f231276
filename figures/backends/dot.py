"""A graph in Graphviz's DOT language, with the positions of our own picture."""

import numpy as np

from ..layouts.annotations import Annotations, one_line
from ..layouts.graphviz_positions import Points
from ..scene import FAULT_COLOUR

_SPACING = 110
_MARKED = f'color="{FAULT_COLOUR}", fontcolor="{FAULT_COLOUR}", penwidth=2'


def dot_code(notes: Annotations, positions: Points) -> str:
    markers = [notes.marker(v, _SPACING * at) for v, at in enumerate(positions.tolist())]
    caption = [one_line(notes.title)] if notes.title else []
    keys = [marker.key for marker in markers]
    lines = [
        "// `neato -n` keeps these positions; any other engine makes its own.",
        "digraph currents {",
        f"  graph [label={_quoted(caption + notes.remarks())}, splines=true];",
        "  node [fontsize=10, width=0.3, height=0.3, margin=0.02];",
        "  edge [fontsize=10, arrowsize=0.7];",
    ]
    for vertex, marker in enumerate(markers):
        label = _quoted(
            [marker.letter] if marker.letter else [x for x, _ in notes.vertex_texts(vertex)]
        )
        shape = "box" if marker.shape == "column" else "ellipse"
        place = (
            f'pos="{round(marker.at.real)},{round(marker.at.imag)}"'
            + f", {_MARKED}" * marker.faulty
        )
        lines.append(f'  "{marker.key}" [label={label}, shape={shape}, {place}];')
    if (blocks := notes.graph.blocks) is not None:
        for number, block in enumerate(np.unique(blocks), 1):
            members = " ".join(f'"{keys[v]}";' for v in np.flatnonzero(blocks == block))
            lines.append(f'  subgraph cluster_{number} {{ label=""; style=dashed; {members} }}')
    for arc in range(notes.graph.arc_count):
        (u, v), x = notes.ends(arc), notes.current_text(arc)[0]
        marked = f", {_MARKED}" * (arc in notes.bad_arcs)
        lines.append(f'  "{keys[u]}" -> "{keys[v]}" [label="{x}"{marked}];')
    return "\n".join([*lines, "}"]) + "\n"


def _quoted(lines: list[str]) -> str:
    # Graphviz reads backslash escapes and HTML entities even in a quoted label.
    escaped = (x.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for x in lines)
    return '"' + "\\n".join(escaped) + '"'
