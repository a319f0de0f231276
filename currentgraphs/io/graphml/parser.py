"""A streaming GraphML parser. Unlike networkx, it applies defaults, and keeps lines and arrows."""

import codecs
from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from typing import NoReturn
from xml.parsers import expat

import numpy as np

from ..._support.limits import MAX_ARCS
from ..._support.wording import note, quoted
from ...conversion.interpreter import Attributed
from ...conversion.places import DRAWN_AT, drawn_at
from ...conversion.records import DIRECTED
from ...conversion.rotation_attributes import Columns
from ...errors import BadFile, TooLarge

MAX_DEPTH = 64
_YED_LABEL = "yEd label"
_STANDARD_ATTRIBUTES = "id", "source", "target", "directed", "sourceport", "targetport"
_LABELS = "NodeLabel", "EdgeLabel", "Label.Text"


@dataclass
class _Key:
    id: str
    domain: str
    name: str
    default: str | None = None


class _Domain:
    """The values found on nodes, on edges or on the graph, by key id."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.count = 0
        self.columns: dict[str, list[str | None]] = {}

    def column(self, key: str) -> list[str | None]:
        column = self.columns.setdefault(key, [])
        column.extend([None] * (self.count - len(column)))
        return column

    def named(self, keys: list[_Key]) -> Columns:
        # Some versions of Cytoscape repeat key ids, and declare edge keys for nodes.
        declared = {key.id: key for key in keys if key.id in self.columns}
        declared |= {key.id: key for key in keys if key.domain in (self.name, "all")}
        declared |= {key.id: key for key in keys if key.domain == self.name}
        # networkx declares one attribute under several keys, if its values differ in type.
        by_name: dict[str, list[_Key]] = {}
        for key in [
            *declared.values(),
            *(_Key(i, "", i.removeprefix("@")) for i in self.columns if i not in declared),
        ]:
            if key.id in self.columns or key.default is not None:
                by_name.setdefault(key.name, []).append(key)
        result: Columns = {}
        for name, (first, *others) in by_name.items():
            merged = self.column(first.id)
            for key in others:
                pairs = list(zip(merged, self.column(key.id), strict=True))
                if any(None not in pair and pair[0] != pair[1] for pair in pairs):
                    result[f"{name} ({key.id})"] = [x or key.default or "" for _, x in pairs]
                else:
                    merged = [a if b is None else b for a, b in pairs]
            default = next((key.default for key in (first, *others) if key.default), "")
            result[name] = [default if x is None else x for x in merged]
        return result


class Parser:
    def __init__(self) -> None:
        self.keys: list[_Key] = []
        self.nodes, self.edges, self.graph = _Domain("node"), _Domain("edge"), _Domain("graph")
        self.positions: dict[str, int] = {}
        self.ends = array("q")
        self.unresolved: list[tuple[int, str]] = []
        self.directed = bytearray()
        self.reversed: list[int] = []
        self.lines = array("q")
        self.edge_defaults: list[bool] = []
        # Each open node, edge or graph, with its position; data belongs to the last.
        # Data on the root element counts as the graph's.
        self.owners: list[tuple[_Domain, int]] = [(self.graph, 0)]
        self.graph.count, self.has_graph = 1, False
        # The owner of what is not read, such as the data of ports, and the keys of that data.
        self.nobody = _Domain("other"), 0
        self.unread: dict[str, None] = {}
        self.depth = 0
        self.key: str | None = None
        self.text: list[str] = []
        self.skipped_lines = 0
        # The first element inside the open <data>, and whether a label was found in it.
        self.inner: str | None = None
        self.labelled = False
        self.holds_more = False

    def parse(self, chunks: Iterable[bytes]) -> Attributed:
        chunks = iter(chunks)
        if not (first := next(chunks, b"")):
            raise BadFile("the file is empty.")
        try:
            for chunk in chain([self._begin(first)], chunks):
                self.expat.Parse(chunk, False)
                if self.edges.count > MAX_ARCS:
                    raise TooLarge(f"the graph has more than the limit of {MAX_ARCS:,} arcs.")
            self.expat.Parse(b"", True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if cause.startswith(("no element found", "unclosed", "partial")):
                cause = "the file ends too soon"
            self._fail(f"the XML is broken: {cause}")
        except (ValueError, LookupError) as error:
            self._fail(f"the file's encoding cannot be read ({error}); save it as UTF-8")
        return self._result()

    def _begin(self, chunk: bytes) -> bytes:
        # An editor that saves in another encoding leaves the declaration as it was.
        encoding: str | None
        if chunk.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in chunk[:2]:
            encoding = "UTF-16"
        else:
            encoding = "UTF-8" if chunk.startswith(codecs.BOM_UTF8) else None
            chunk = chunk.removeprefix(codecs.BOM_UTF8)
            self.skipped_lines = chunk[: len(chunk) - len(chunk.lstrip())].count(b"\n")
            chunk = chunk.lstrip()
        self.expat = expat.ParserCreate(encoding)
        self.expat.buffer_text = True
        self.expat.StartElementHandler = self._start_root
        self.expat.EndElementHandler = self._end
        self.expat.CharacterDataHandler = self.text.append
        self.expat.CommentHandler = self.expat.ProcessingInstructionHandler = self._comment
        self.expat.EntityDeclHandler = self.expat.SkippedEntityHandler = self._refuse_entity
        return chunk

    def _fail(self, cause: str) -> NoReturn:
        line = self.expat.CurrentLineNumber + self.skipped_lines
        raise BadFile(f"line {line}: {cause}.") from None

    def _comment(self, *_: str) -> None:
        self.holds_more = True

    def _refuse_entity(self, *_: object) -> None:
        self._fail("XML entities are refused")

    def _start_root(self, tag: str, _: dict[str, str]) -> None:
        if tag.rpartition(":")[2] != "graphml":
            self._fail(f"the XML is not GraphML: it starts with {quoted(tag)}")
        self.expat.StartElementHandler = self._start
        self.depth = 1

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            self._fail(f"the XML is nested more than {MAX_DEPTH} deep")
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        try:
            if tag == "data":
                self.key, self.inner, self.labelled = attributes["key"], None, False
                self.text.clear()
            elif tag == "edge":
                self._start_edge(attributes)
            elif tag == "node":
                self._start_node(attributes["id"])
                self._store_attributes(attributes, 1)
            else:
                self._start_other(tag, attributes)
        except KeyError as missing:
            self._fail(f"a <{tag}> element has no {missing.args[0]}")

    def _start_node(self, identifier: str) -> None:
        nodes = self.nodes
        if self.positions.setdefault(identifier, nodes.count) != nodes.count:
            self._fail(f"two nodes have the id {quoted(identifier)}")
        self.owners.append((nodes, nodes.count))
        nodes.count += 1

    def _start_edge(self, attributes: dict[str, str]) -> None:
        if not self.edge_defaults:
            self._fail("an edge stands outside any graph")
        for identifier in attributes["source"], attributes["target"]:
            position = self.positions.get(identifier, -1)
            if position < 0:
                self.unresolved.append((len(self.ends), identifier))
            self.ends.append(position)
        stated = attributes.get("directed")
        self.directed.append(self.edge_defaults[-1] if stated is None else self._direction(stated))
        self.lines.append(self.expat.CurrentLineNumber + self.skipped_lines)
        if (own := attributes.get("id")) and own != f"e{self.edges.count}":
            self.holds_more = True
            if not own[1:].isdecimal() and not own.isdecimal():  # a serial number says nothing
                self.unread["edge id"] = None
        self.owners.append((self.edges, self.edges.count))
        self.edges.count += 1
        self._store_attributes(attributes, 2 + ("id" in attributes))

    def _store_attributes(self, attributes: dict[str, str], standard: int) -> None:
        """A value may be written on the element itself, as in <edge label="3">."""
        for name, value in attributes.items() if len(attributes) > standard else ():
            if name not in _STANDARD_ATTRIBUTES and not name.startswith(("parse.", "xmlns")):
                self._store(f"@{name}", value)

    def _direction(self, word: str) -> bool:
        if word.strip().lower() not in DIRECTED:
            self._fail(f"{quoted(word)} says neither directed nor undirected")
        return DIRECTED[word.strip().lower()]

    def _start_other(self, tag: str, attributes: dict[str, str]) -> None:
        self.inner = self.inner or tag
        self.holds_more |= tag not in ("key", "default", "graph")
        if tag == "key":
            name = attributes.get("attr.name", attributes["id"])
            domain = attributes.get("for", "all").replace("graphml", "graph")
            self.keys.append(_Key(attributes["id"], domain, name))
        elif tag == "graph":
            self.holds_more |= bool(self.edge_defaults)
            self._start_graph(attributes.get("edgedefault"))
        elif tag == "hyperedge":
            self._fail("a current graph cannot have a hyperedge")
        elif tag == "Arrows" and self.owners[-1][0] is self.edges:
            self._follow_arrows(attributes)
        elif tag == "Geometry" and self.owners[-1][0] is self.nodes:
            self._store_geometry(attributes)
        elif tag == "port":
            self.owners.append(self.nobody)  # its data are not the node's
        elif tag == "Label" and "Text" in attributes:
            self._store_label(attributes["Text"])
        elif tag == "default" or tag in _LABELS:
            self.text.clear()

    def _start_graph(self, edge_default: str | None) -> None:
        outermost = not self.edge_defaults
        if outermost and self.has_graph:
            self._fail("the file holds more than one graph")
        if edge_default is not None:
            self.edge_defaults.append(self._direction(edge_default))
        elif outermost:
            note("The graph has no edgedefault, so its edges are taken to be directed.")
            self.edge_defaults.append(True)
        else:
            self.edge_defaults.append(self.edge_defaults[-1])
        self.has_graph = True
        self.owners.append((self.graph, 0) if outermost else self.nobody)

    def _store_geometry(self, box: dict[str, str]) -> None:
        """Store yEd's position for a node. A group has two, and the first is kept."""
        if self.nodes.column(key := f"@{DRAWN_AT}")[self.owners[-1][1]] is None:
            self._store(key, drawn_at(box.get("x", ""), box.get("y", "")))

    def _follow_arrows(self, arrows: dict[str, str]) -> None:
        """In yEd the direction is the arrowhead that is drawn, whichever end is the source."""
        at_source, at_target = (arrows.get(end, "none") != "none" for end in ("source", "target"))
        if at_source and at_target:
            self._fail("an edge has an arrowhead at both ends")
        edge = self.owners[-1][1]
        self.directed[edge] = at_source or at_target
        if at_source:
            self.reversed.append(edge)

    def _end(self, tag: str) -> None:
        self.depth -= 1
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "data":
            self._end_data()
        elif tag in ("edge", "node", "port"):
            self.owners.pop()
        elif tag == "graph":
            self.owners.pop()
            self.edge_defaults.pop()
        elif tag == "default" and self.keys:
            self.keys[-1].default = "".join(self.text)
        elif tag in _LABELS and (label := "".join(self.text).strip()):
            self._store_label(label)

    def _end_data(self) -> None:
        """Data that holds elements is a drawing, unless its key says that it holds the current."""
        key, self.key = self.key, None
        if key is None:
            return
        if self.inner is None:
            self._store(key, "".join(self.text))
        elif self.owners[-1][0] is self.edges and not self.labelled:
            text = "".join(self.text).strip()
            if text or any(
                k.id == key and k.name.lower() in ("current", "weight") for k in self.keys
            ):
                self._store(key, text or f"<{self.inner}>")

    def _store(self, key: str, value: str) -> None:
        domain, position = self.owners[-1]
        column = domain.columns.get(key)
        if column is not None and len(column) == position:
            column.append(value)
        elif domain.count:
            column = domain.column(key)
            if column[position] not in (None, value):
                self._fail(f"one {domain.name} has two values for the key {quoted(key)}")
            column[position] = value
        else:
            self.unread[key] = None

    def _store_label(self, label: str) -> None:
        (domain, position), self.labelled = self.owners[-1], True
        for key in _YED_LABEL, f"{_YED_LABEL} 2", f"{_YED_LABEL} 3":
            if domain.count and domain.column(key)[position] is None:
                self._store(key, label)
                return

    def _result(self) -> Attributed:
        if not self.has_graph:
            raise BadFile("the file holds no graph.")
        for end, identifier in self.unresolved:
            if identifier not in self.positions:
                raise BadFile(
                    f"line {self.lines[end // 2]}: an edge ends at {quoted(identifier)}, "
                    "and no node has that id."
                )
            self.ends[end] = self.positions[identifier]
        ends = np.array(self.ends, dtype=np.int64).reshape(-1, 2)
        ends[self.reversed] = ends[self.reversed, ::-1]
        names = {key.id: key.name for key in self.keys}
        return Attributed(
            ids=list(self.positions),
            source=ends[:, 0],
            target=ends[:, 1],
            directed=np.array(self.directed, dtype=bool),
            node_data=self.nodes.named(self.keys),
            edge_data=self.edges.named(self.keys),
            graph_data={name: x for name, (x,) in self.graph.named(self.keys).items() if x},
            lines=self.lines,
            holds_more=self.holds_more,
            unread=[names.get(key, key) for key in self.unread],
        )
