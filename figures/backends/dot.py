"""A graph in Graphviz's DOT language, with the positions of our own picture.

Labels are for display. The data for reading the graph back is in the same attributes as in GraphML.
"""

import re
from collections.abc import Mapping

import numpy as np

from currentgraphs.graph.attributes import arc_attributes, graph_attributes, vertex_attributes

from ..layouts.annotations import Annotations, one_line
from ..layouts.graphviz_positions import Points
from ..scene import FAULT_COLOUR, PENS, Look, Sets

_SPACING = 110
# The current of a broken arc leaves both its ends.
_BROKEN = "dir=both, arrowhead=inv, arrowtail=inv"


def dot_code(notes: Annotations, positions: Points, look: Look) -> str:
    graph = notes.graph
    markers = [notes.marker(v, _SPACING * at) for v, at in enumerate(positions.tolist())]
    caption = [one_line(notes.title)] if notes.title else []
    keys = [marker.key for marker in markers]
    facts = _attributes(graph_attributes(graph))
    font = ", fontname=Helvetica" if look.font == "sans" else ""
    lines = [
        "// `neato -n` keeps these positions; any other engine makes its own.",
        "digraph currents {",
        f"  graph [label={_quoted(caption + notes.remarks())}, splines=true{font}{facts}];",
        f"  node [fontsize=10, width=0.3, height=0.3, margin=0.02{font}];",
        f"  edge [fontsize=10, arrowsize=0.7{font}];",
    ]
    columns = vertex_attributes(graph)
    for vertex, marker in enumerate(markers):
        texts = [marker.letter] if marker.letter else [x for x, _ in notes.vertex_texts(vertex)]
        data = {name: column[vertex] for name, column in columns.items()}
        if texts != [name := graph.label(vertex)] or not name.isalnum():
            data["vertex_name"] = name
        shape = "box" if marker.shape == "column" else "ellipse"
        looks = f'shape={shape}, pos="{round(marker.at.real)},{round(marker.at.imag)}"'
        looks += _marks(marker.emphasis, marker.faulty, look, is_arc=False)
        lines.append(f'  "{marker.key}" [label={_quoted(texts)}, {looks}{_attributes(data)}];')
    if (blocks := graph.blocks) is not None:
        for number, block in enumerate(np.unique(blocks), 1):
            members = " ".join(f'"{keys[v]}";' for v in np.flatnonzero(blocks == block))
            lines.append(f'  subgraph cluster_{number} {{ label=""; style=dashed; {members} }}')
    tails, heads, _ = graph.positive_arcs()
    columns = arc_attributes(graph)
    for arc, (u, v) in enumerate(zip(tails.tolist(), heads.tolist(), strict=True)):
        data = {name: column[arc] for name, column in columns.items()}
        # The current is stored only as the label, so editing the label changes the current.
        looks = f'label="{data.pop("current")}"'
        looks += _marks(notes.arc_emphasis(arc), arc in notes.bad_arcs, look, is_arc=True)
        if data.get("broken"):
            looks += f", {_BROKEN}"
        lines.append(f'  "{keys[u]}" -> "{keys[v]}" [{looks}{_attributes(data)}];')
    return "\n".join([*lines, "}"]) + "\n"


def _marks(sets: Sets, faulty: bool, look: Look, is_arc: bool) -> str:
    """The DOT attributes that highlight an arc or a vertex, or else mark it as faulty."""
    if not sets and not faulty:
        return ""
    ink = line = look.colour_of(sets, look.ink(FAULT_COLOUR))
    pen = "penwidth=2"
    if sets and is_arc:
        _, _, dashes, core = PENS[sets[-1] - 1]
        line, pen = (f"{ink}:invis:{ink}", "penwidth=1.2") if core else (ink, "penwidth=2.5")
        pen += f", style={'dashed' if dashes[0] > 1 else 'dotted'}" if dashes else ""
    bold = f', fontname="{"Helvetica" if look.font == "sans" else "Times"}-Bold"' if sets else ""
    return f', color="{line}", fontcolor="{ink}", {pen}{bold}'


def _attributes(values: Mapping[str, object]) -> str:
    return "".join(
        f", {name}={_quoted([x]) if isinstance(x, str) else x}" for name, x in values.items()
    )


def _quoted(lines: list[str]) -> str:
    # Graphviz reads backslash escapes and HTML entities even in a quoted label.
    escaped = (x.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for x in lines)
    text = re.sub("[\0-\x1f\x85\u2028\u2029]", lambda x: f"&#{ord(x[0])};", "\\n".join(escaped))
    return f'"{text}"'
