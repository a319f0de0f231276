"""GML and GEXF through networkx, and DOT through pygraphviz, as attributes to interpret."""

import io
import re
from typing import Any

import numpy as np

from .._support.graphviz import pygraphviz
from .._support.wording import quoted
from ..errors import BadFile
from .interpreter import Attributed
from .networkx_graphs import attributed, text_columns

_COMMENTS = r"(?:\s|#[^\n]*\n|//[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*+"
GML_START = re.compile(rf'{_COMMENTS}(?:\w+\s+(?:"[^"]*"|[0-9.]+)\s+)*graph\s*\[')
_DOT_GRAPH = r'(?:strict\s+)?(?:di)?graph\b\s*(?:\w+|"[^"]*")?\s*\{'
DOT_START = re.compile(_COMMENTS + _DOT_GRAPH, re.IGNORECASE)
# What Graphviz itself uses on an edge, but for labels and `weight`.
_DOT_LOOKS = re.compile(
    r"pos|\w*lp|penwidth|\w*font\w*|arrow\w*|\w*color\w*|len|minlen|style|dir|label(?:angle|distance)"
)


def parse_gml(text: str) -> Attributed:
    import networkx as nx

    # Without this flag, networkx refuses parallel edges.
    if not re.search(r"\bmultigraph\s+[01]", text):
        text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
    graph = _parsed(
        "GML", lambda: nx.parse_gml(text.encode("ascii", "xmlcharrefreplace").decode(), label=None)
    )
    records = [record for _, _, record in graph.edges(data=True)]
    arrows = [_gml_arrows(record.pop("graphics", None), graph.is_directed()) for record in records]
    for record in [*records, *graph.nodes.values()]:
        record.pop("graphics", None)
        if isinstance(label := record.pop("LabelGraphics", None), dict) and "text" in label:
            record.setdefault("label", label["text"])
    return _with_arrows(attributed(graph), arrows)


def _gml_arrows(graphics: Any, directed: bool) -> tuple[bool, bool]:
    """As in yEd's GraphML, the direction is the arrowhead that is drawn."""
    drawn = graphics if isinstance(graphics, dict) else {}
    at_source, at_target = (
        drawn.get(f"{end}Arrow", "none") != "none" for end in ("source", "target")
    )
    return (at_source, at_target) if at_source else (False, at_target or directed)


def parse_gexf(source: bytes | str) -> Attributed:
    import networkx as nx

    data = (
        source if isinstance(source, bytes) else re.sub(r"<\?xml.*?>", "", source, count=1).encode()
    )
    if b"<!ENTITY" in data:
        raise BadFile("XML entities are refused.")
    # Version 1.3, which Gephi writes, adds nothing that we use, and older networkx refuses it.
    data = re.sub(rb"http://(?:www\.)?gexf\.net/1\.3", b"http://www.gexf.net/1.2draft", data)
    graph = _parsed("GEXF", lambda: nx.read_gexf(io.BytesIO(data)))
    for record in [*graph.nodes.values(), *(record for _, _, record in graph.edges(data=True))]:
        for name in "viz", "networkx_key":
            record.pop(name, None)
    return attributed(graph)


def _parsed(format: str, parse: Any) -> Any:
    try:
        return parse()
    except MemoryError:
        raise
    except Exception as error:  # networkx lets errors of many kinds out of a broken file
        raise BadFile(f"the {format} is broken: {quoted(str(error), 120)}.") from None


def parse_dot(text: str) -> Attributed:
    if len(re.findall(rf"(?:^|\}})\s*{_DOT_GRAPH}", text, re.IGNORECASE | re.MULTILINE)) > 1:
        raise BadFile("the file holds more than one graph.")
    library = pygraphviz("Reading DOT")
    graph = _parsed("DOT", lambda: library.AGraph(string=text))
    position = {str(node): i for i, node in enumerate(graph.nodes())}
    edges = graph.edges()
    records = [
        {k: x for k, x in edge.attr.items() if not _DOT_LOOKS.fullmatch(k)} for edge in edges
    ]
    default = "forward" if graph.is_directed() else "none"
    ways = [edge.attr.get("dir") or default for edge in edges]
    given = Attributed(
        ids=list(position),
        source=np.array([position[u] for u, _ in edges], dtype=np.int64),
        target=np.array([position[v] for _, v in edges], dtype=np.int64),
        directed=np.ones(len(edges), dtype=bool),
        node_data={"label": [_dot_name(node) for node in graph.nodes()], **_sides(list(position))},
        edge_data=text_columns(records, {}),
        graph_data=_dot_group(graph.graph_attr.get("label") or "", len(edges)),
    )
    return _with_arrows(given, [(x in ("back", "both"), x in ("forward", "both")) for x in ways])


def _dot_name(node: Any) -> str:
    """Our own picture adds the sum of a faulty vertex to its name."""
    label = re.sub(r"(?:^|\\n)Σ = \S+$", "", node.attr.get("label") or "")
    return str(node) if label in ("", r"\N") else label.replace("\\\\", "\\").replace("&amp;", "&")


def _sides(ids: list[str]) -> dict[str, list[str]]:
    """Our own ids give the rows and columns, whatever the labels are."""
    if not all(re.fullmatch("[rc][0-9]{1,9}", name) for name in ids):
        return {}
    return {"bipartite": [name[0] for name in ids], "index": [name[1:] for name in ids]}


def _dot_group(caption: str, arcs: int) -> dict[str, str]:
    """The group, from the remarks under our own picture."""
    stated = {}
    if match := re.search(r"(?:^|\\n)(?:sums|currents) mod ([0-9]{1,18})(?:$|\\n)", caption):
        stated["group"] = f"Z_{match[1]}"
    match = re.search(r"(?:^|\\n)no multiples of ([2-9]|[1-9][0-9]{1,17})(?:$|\\n)", caption)
    if match and 2 * arcs % (int(match[1]) - 1) == 0:
        stated["relative"] = str(2 * arcs // (int(match[1]) - 1))
    return stated


def _with_arrows(given: Attributed, arrows: list[tuple[bool, bool]]) -> Attributed:
    at_source, at_target = np.array(arrows, dtype=bool).reshape(-1, 2).T
    if (at_source & at_target).any():
        raise BadFile("an edge has an arrowhead at both ends.")
    source, target = given.source, given.target
    given.source, given.target = (
        np.where(at_source, target, source),
        np.where(at_source, source, target),
    )
    given.directed = at_source | at_target
    return given
