"""Reading GEXF. networkx is not used, as it refuses an edge with a direction of its own."""

import re
from typing import NoReturn
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from .._support.wording import counted, note, quoted
from ..conversion.interpreter import Attributed
from ..conversion.places import DRAWN_AT
from ..conversion.records import direction, drawn_edge, from_records
from ..errors import BadFile


class _Builder(TreeBuilder):
    def doctype(self, *_: object) -> NoReturn:
        raise BadFile("XML entities are refused, and so is a DOCTYPE in GEXF.")


def parse_gexf(source: bytes | str, partial: bool = False) -> Attributed:
    """With `partial`, an edge with no weight is one to fill, and does not get the default of 1."""
    # Text has been decoded already, whatever its declaration says.
    data = source if isinstance(source, bytes) else re.sub(r"<\?xml.*?>", "", source, count=1)
    try:
        parser = XMLParser(target=_Builder())
        parser.feed(data.lstrip())
        graphs = parser.close().findall("{*}graph")
        if len(graphs) != 1:
            raise BadFile(f"the file holds {'more than one' if graphs else 'no'} graph.")
        return _attributed(graphs[0], partial)
    except KeyError as missing:
        raise BadFile(f"the GEXF is broken: an element has no {missing.args[0]}.") from None
    except (ParseError, ValueError, LookupError) as error:
        raise BadFile(f"the GEXF is broken: {quoted(str(error), 120)}.") from None


def _attributed(graph: Element, partial: bool) -> Attributed:
    (nodes, node_records), (edges, records) = (_items(graph, kind) for kind in ("node", "edge"))
    unweighted = [record for record in records if "weight" not in record]
    if 0 < len(unweighted) < len(records) and not partial:
        note(f"GEXF gives the weight 1 to {counted(len(unweighted), 'edge')} with none.")
        for record in unweighted:
            record["weight"] = "1"
    arcs = []
    for edge, record in zip(edges, records, strict=True):
        kind = edge.get("type", graph.get("defaultedgetype", "undirected"))
        arrows = (True, True) if kind == "mutual" else (False, direction(kind))
        arcs.append(drawn_edge(edge.attrib["source"], edge.attrib["target"], *arrows, record))
    ids = [node.attrib["id"] for node in nodes]
    return from_records(list(zip(ids, node_records, strict=True)), arcs, {})


def _items(graph: Element, kind: str) -> tuple[list[Element], list[dict[str, str]]]:
    """The nodes or the edges, and the record of each."""
    titles, defaults = {}, {}
    for key in graph.iterfind(f"{{*}}attributes[@class='{kind}']/{{*}}attribute"):
        title = titles[key.attrib["id"]] = key.get("title", key.attrib["id"])
        if (default := key.findtext("{*}default")) is not None:
            defaults[title] = default
    items, records = graph.findall(f".//{{*}}{kind}s/{{*}}{kind}"), []
    for item in items:
        record = defaults | {x: item.attrib[x] for x in ("label", "weight") if x in item.attrib}
        for value in item.iterfind("{*}attvalues/{*}attvalue"):
            name = value.get("for") or value.attrib["id"]
            record[titles.get(name, name)] = value.attrib["value"]
        if kind == "node" and (place := item.find("{*}position")) is not None:
            record[DRAWN_AT] = f"{place.get('x')},{place.get('y')}"
        record.pop("networkx_key", None)
        records.append(record)
    return items, records
