"""A parser of DOT. Graphviz's own cannot be limited or stopped, and gives up without an error."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple, NoReturn

from ..._support.wording import quoted
from ...errors import BadFile, TooLarge

MAX_DEPTH = 64
# `{a b} -> {c d}` is four edges, so a short file can ask for millions.
MAX_GROUP_EDGES = 100_000
_TOKEN = re.compile(
    r"(?:\s|/\*.*?\*/|(?://|#)[^\n]*)*+"
    r'(?:"(?P<string>(?:[^"\\]|\\.)*+)"|(?P<word>-?[\w.\x80-\U0010ffff]+)|(?P<mark>->|--|.|\Z))',
    re.DOTALL,
)
_KEYWORDS = "strict", "graph", "digraph", "subgraph", "node", "edge"
_NAME, _END = "a name", ""

Attributes = dict[str, str]


class DotEdge(NamedTuple):
    source: str
    target: str
    attributes: Attributes
    line: int


@dataclass
class _Subgraph:
    """A graph or a subgraph: its nodes, and the defaults that it sets for graph, node and edge."""

    members: dict[str, None] = field(default_factory=dict)
    settings: dict[str, Attributes] = field(default_factory=dict)
    # A name stands for one subgraph only within one parent.
    subgraphs: dict[str, "_Subgraph"] = field(default_factory=dict)


class Dot:
    """A parsed graph, with the defaults applied to each node and edge."""

    def __init__(self, text: str) -> None:
        self.nodes: dict[str, Attributes] = {}
        self.edges: dict[Hashable, DotEdge] = {}
        self._scopes: list[_Subgraph] = []
        self._group_edges = 0
        self._tokens = _tokens(text)
        self._kind, self._text, self._line = next(self._tokens)
        self._is_strict = self._accept("strict")
        self.is_directed = self._accept("digraph")
        if not self.is_directed:
            self._take("graph")
        self.name = self._name() if self._kind == _NAME else ""
        self.attributes = self._body(_Subgraph()).settings.get("graph", {})
        if self._kind in ("strict", "graph", "digraph"):
            raise BadFile(f"line {self._line}: the file holds more than one graph.")
        self._accept(";")
        if self._kind != _END:
            self._fail("the end")

    def _fail(self, wanted: str) -> NoReturn:
        found = "the file ends" if self._kind == _END else f"{quoted(self._text)} stands"
        raise BadFile(f"line {self._line}: the DOT is broken: {found} where {wanted} should be.")

    def _take(self, kind: str) -> str:
        if self._kind != kind:
            self._fail(kind)
        text = self._text
        self._kind, self._text, self._line = next(self._tokens)
        return text

    def _accept(self, kind: str) -> bool:
        if found := self._kind == kind:
            self._take(kind)
        return found

    def _name(self) -> str:
        parts = [self._take(_NAME)]
        while self._accept("+"):
            parts.append(self._take(_NAME))
        return "".join(parts)

    def _body(self, scope: _Subgraph) -> _Subgraph:
        if len(self._scopes) >= MAX_DEPTH:
            raise BadFile(f"line {self._line}: the DOT is nested more than {MAX_DEPTH} deep.")
        self._take("{")
        self._scopes.append(scope)
        while not self._accept("}"):
            if not self._accept(";"):
                self._statement(scope)
        return self._scopes.pop()

    def _statement(self, scope: _Subgraph) -> None:
        if self._kind in ("graph", "node", "edge"):
            scope.settings.setdefault(self._take(self._kind).lower(), {}).update(self._attributes())
            return
        line, first = self._line, self._name() if self._kind == _NAME else None
        if first is not None and self._accept("="):
            scope.settings.setdefault("graph", {})[first] = self._name()
            return
        groups = [self._operand(first)]
        while self._accept("->" if self.is_directed else "--"):
            groups.append(self._operand(self._name() if self._kind == _NAME else None))
        attributes = self._attributes()
        for node in groups[0] if len(groups) == 1 and first is not None else ():
            self.nodes[node] |= attributes
        for sources, targets in pairwise(groups):
            self._join(sources, targets, attributes, line)

    def _operand(self, first: str | None) -> dict[str, None]:
        """The nodes of a subgraph, or of a list that starts with `first`."""
        if first is None:
            if self._kind not in ("subgraph", "{"):
                self._fail("a node")
            if self._accept("subgraph") and self._kind == _NAME:
                siblings = self._scopes[-1].subgraphs
                return self._body(siblings.setdefault(self._name(), _Subgraph())).members
            return self._body(_Subgraph()).members
        nodes = {self._node(first): None}
        while self._accept(","):
            nodes[self._node(self._name())] = None
        return nodes

    def _node(self, name: str) -> str:
        while self._accept(":"):
            self._name()  # a port
        if name not in self.nodes:
            self.nodes[name] = self._defaults("node")
        for scope in self._scopes:
            scope.members[name] = None
        return name

    def _attributes(self) -> Attributes:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                name = self._name()
                self._take("=")
                attributes[name] = self._name()
                if self._kind in (",", ";"):
                    self._take(self._kind)
        return attributes

    def _defaults(self, kind: str) -> Attributes:
        return {k: x for scope in self._scopes for k, x in scope.settings.get(kind, {}).items()}

    def _join(
        self, sources: dict[str, None], targets: dict[str, None], attributes: Attributes, line: int
    ) -> None:
        self._group_edges += max(len(sources) * len(targets) - 1, 0)
        if self._group_edges > MAX_GROUP_EDGES:
            raise TooLarge(
                f"line {line}: joining {len(sources):,} nodes to {len(targets):,} is past the "
                f"limit of {MAX_GROUP_EDGES:,} edges between groups of nodes."
            )
        for pair in product(sources, targets):
            # A strict graph merges all edges between two nodes. Others merge those with one key.
            key = "" if self._is_strict else attributes.get("key", len(self.edges))
            identity = pair if self.is_directed else frozenset(pair), key
            edge = self.edges.setdefault(identity, DotEdge(*pair, self._defaults("edge"), line))
            edge.attributes.update(attributes)


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """The kind, the text and the line of each token. A keyword or a mark is its own kind."""
    position, counted, line = 0, 0, 1
    while match := _TOKEN.match(text, position):
        start, position = match.start(match.lastindex or 0), match.end()
        line, counted = line + text.count("\n", counted, start), start
        if (word := match["word"]) is not None:
            yield word.lower() if word.lower() in _KEYWORDS else _NAME, word, line
        elif (string := match["string"]) is not None:
            yield _NAME, re.sub(r'\\(?:(["\\])|\n)', r"\1", string), line
        elif match["mark"] == "<" and (position := _end_of_html(text, start)):
            yield _NAME, text[start + 1 : position - 1], line
        else:
            yield match["mark"], match["mark"], line


def _end_of_html(text: str, start: int) -> int:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if depth == 0:
            return bracket.end()
    return 0
