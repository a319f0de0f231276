"""Writing GraphML as a stream, with the same bytes each time."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import chain

import numpy as np

from ..._support.vectors import Ints, batches, largest_absolute_value
from ...conversion.objects import GraphLike, as_graph
from ...errors import BadArgument
from ...graph import CurrentGraph
from ...graph.attributes import arc_attributes, graph_attributes, vertex_attributes
from ...graph.labels import default_labels
from ..files import FilePath, write_file

_BATCH = 1 << 14
_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


def write_graphml(graph: GraphLike, path: FilePath) -> None:
    """Write a graph as GraphML, with each arc pointing the way that its current is positive.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        Valid or not.
    path : str or path
        The file. If the write fails, an old file is left whole.

    See Also
    --------
    read_graphml, heffter.write

    Examples
    --------
    >>> import currentgraphs as cg, networkx as nx, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     cg.write_graphml(cg.build(5, 3), f"{folder}/h.graphml")
    ...     nx.read_graphml(f"{folder}/h.graphml").number_of_edges()
    15
    """
    write_file(path, graphml_chunks(as_graph(graph)))


def graphml_chunks(graph: CurrentGraph) -> Iterator[bytes]:
    facts, numbers, arcs = graph_attributes(graph), vertex_attributes(graph), arc_attributes(graph)
    keys = [("graph", name, "string" if name == "group" else "int") for name in facts]
    keys += [("node", "label", "string")]
    keys += [("node", name, _type(column)) for name, column in numbers.items()]
    keys += [("edge", name, _type(column)) for name, column in arcs.items()]
    if graph.vortices:
        numbers["vortex"] = np.array(list(map(_text, graph.vortices)), dtype=object)
    head = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'<key id="{k}" for="{on}" attr.name="{k}" attr.type="{kind}"/>' for on, k, kind in keys),
        '<graph id="G" edgedefault="directed">',
        *(f'<data key="{name}">{value}</data>' for name, value in facts.items()),
    ]
    yield "".join(f"{line}\n" for line in head).encode()

    # Ids never come from names, which may repeat or hold any character.
    ids = np.array(default_labels(graph), dtype=object)
    labels = ids if graph.names is None else np.array(list(map(_text, graph.names)), dtype=object)
    data = "".join(f'<data key="{name}">%s</data>' for name in ["label", *numbers])
    for part in batches(graph.vertex_count, _BATCH):
        columns = [column[part].tolist() for column in (ids, labels, *numbers.values())]
        yield _fill(f'<node id="%s">{data}</node>\n', columns)

    tail, heads, _ = graph.positive_arcs()
    data = "".join(f'<data key="{name}">%d</data>' for name in arcs)
    for part in batches(graph.arc_count, _BATCH):
        columns = [
            x.tolist()
            for x in (ids[tail[part]], ids[heads[part]], *(x[part] for x in arcs.values()))
        ]
        serials = range(part.start, part.start + len(columns[0]))
        yield _fill(f'<edge id="e%d" source="%s" target="%s">{data}</edge>\n', [serials, *columns])
    yield b"</graph>\n</graphml>\n"


def _type(column: Ints) -> str:
    if column.dtype == object:
        return "string"
    # yEd warns about long, so it is kept for values that need it.
    return "int" if largest_absolute_value(column) < 2**31 else "long"


def _fill(template: str, columns: Sequence[Sequence[object]]) -> bytes:
    values = tuple(chain.from_iterable(zip(*columns, strict=True)))
    return (template * len(columns[0]) % values).encode()


def _text(name: str) -> str:
    if re.search(_NOT_XML, name):
        raise BadArgument(f"The vertex name {name!r} has a character that XML cannot hold.")
    return escape(name, quote=False).replace("\r", "&#13;")
