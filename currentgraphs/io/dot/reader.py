"""Reading DOT, ours or another program's."""

import re

from ..._support.wording import counted, note
from ...arrays.bipartite import natural_key
from ...conversion.interpreter import Attributed
from ...conversion.places import DRAWN_AT
from ...conversion.records import COMMENTS, Edge, drawn_edge, from_records, without_entities
from .parser import Attributes, Dot, DotEdge

DOT_START = re.compile(
    COMMENTS.join(["", r"(?:strict\b)?", r"(?:di)?graph\b", r'(?:[-\w.]+|"[^"]*")?', r"\{"]),
    re.IGNORECASE,
)
# The attributes that only say how something is drawn.
_LOOKS = re.compile(
    r"pos|\w*lp|penwidth|\w*font\w*|arrow\w*|\w*color\w*|len|minlen|style|dir|label(?:angle|distance)"
    r"|shape|width|height|margin|fixedsize|splines|overlap|rankdir|layout|bb|l(?:width|height)"
)

# `dir` says which ends have an arrow, and `arrowhead` or `arrowtail` may then leave it undrawn.
_ARROWED_ENDS = {"forward": ("head",), "back": ("tail",), "both": ("head", "tail"), "none": ()}
# Graphviz draws nothing for "none", nor for a name that it does not know, such as "None".
_ARROW = re.compile(
    "(?:[olr]*none)*(?:[olre]|half)*+(?:normal|inv|crow|vee|tee|box|diamond|dot|i?curve|pen|mpty)"
)


def parse_dot(text: str) -> Attributed:
    dot = Dot(text)
    vertices = {name: _plain(x) | {DRAWN_AT: x.get("pos", "")} for name, x in dot.nodes.items()}
    edges = [x for x in dot.edges.values() if "invis" not in x.attributes.get("style", "")]
    if len(edges) < len(dot.edges):
        note(f"Left out {counted(len(dot.edges) - len(edges), 'invisible edge')}.")
    facts = _plain(dot.attributes)
    if dot.name == "currents" and "format_version" not in facts:
        facts |= _facts_of_bare_picture(facts.get("label", ""), vertices, len(edges))
    facts.pop("label", None)  # the caption of the picture
    _settle_names(vertices)
    arcs = [_edge(edge, dot.is_directed) for edge in edges]
    ordered = list(vertices.items())
    if "format_version" in facts and all(x.get("index", "").isdecimal() for x in vertices.values()):
        # Graphviz writes the vertices in an order of its own, and log [0] starts at the first.
        ordered.sort(key=lambda vertex: natural_key(vertex[1]["index"]))
    return from_records(ordered, arcs, facts, [edge.line for edge in edges])


def _plain(attributes: Attributes) -> Attributes:
    return {
        name: without_entities(text)
        for name, text in attributes.items()
        if not _LOOKS.fullmatch(name)
    }


def _edge(edge: DotEdge, is_directed: bool) -> Edge:
    record = {name: x for name, x in _plain(edge.attributes).items() if x}
    ends = _ARROWED_ENDS.get(edge.attributes.get("dir", ""), ("head",) if is_directed else ())
    at_tail, at_head = (
        end in ends and bool(_ARROW.match(edge.attributes.get(f"arrow{end}") or "normal"))
        for end in ("tail", "head")
    )
    return drawn_edge(edge.source, edge.target, at_tail, at_head, record)


def _settle_names(vertices: dict[str, Attributes]) -> None:
    """Set each vertex's label to its name. Our pictures keep the name in `vertex_name`."""
    are_lines = all(re.fullmatch("[rc][0-9]{1,9}", vertex) for vertex in vertices)
    are_labelled = any(x.get("label", r"\N") not in ("", r"\N") for x in vertices.values())
    for vertex, record in vertices.items():
        label = record.pop("label", "")
        if "vertex_name" in record:
            record["label"] = record.pop("vertex_name")
        elif are_labelled:
            record["label"] = vertex if label in ("", r"\N") else label
        if are_lines and "bipartite" not in record:
            record |= {"bipartite": vertex[0], "index": vertex[1:]}


def _facts_of_bare_picture(caption: str, vertices: dict[str, Attributes], arcs: int) -> Attributes:
    """Release 0.2 wrote no attributes, so its captions and labels are all that there is to read."""
    facts, relative = {}, 1
    lines = caption.split("\\n")
    for line in lines:
        if match := re.fullmatch("no multiples of ([2-9]|[1-9][0-9]{1,17})", line):
            order, rest = divmod(2 * arcs, int(match[1]) - 1)
            relative = relative if rest else order
    is_nameless = False
    for number, line in enumerate(lines):
        if match := re.fullmatch("(sums|currents) mod ([0-9]{1,18})", line):
            is_nameless = match[1] == "currents" and all(map(str.isdecimal, vertices))
            # The first line may be a title.
            if number or is_nameless or int(match[2]) == 2 * arcs + relative:
                facts["group"] = f"Z_{match[2]}"
    if is_nameless:
        note("The picture is of a graph with a rotation, and does not record it. Give the GraphML.")
    for record in vertices.values():
        label = re.sub(r"(?:^|\\n)(?:Σ =|excess) \S+$", "", record.pop("label", ""))
        if label and not is_nameless:
            record["label"] = label
        elif label and not re.fullmatch("v[0-9]+", label):
            record["vortex"] = label.replace(",", " ")
            facts["format_version"] = "2"
    return facts | {"relative": str(relative)}
