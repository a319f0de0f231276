"""Reading the lines that our own writer makes, a batch at a time and without a call per element.

This changes nothing but the speed. At the first line that is not exactly of our making, the
general parser takes over for good.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ...conversion.interpreter import Attributed
from .parser import Parser

_HEAD = re.compile(
    rb'<\?xml version="1.0" encoding="UTF-8"\?>\n<graphml xmlns="[\w:/.]+">\n'
    rb'(?:<key id="\w+" for="\w+" attr.name="\w+" attr.type="\w+"/>\n)+'
    rb'<graph id="G" edgedefault="directed">\n(?:<data key="\w+">\w+</data>\n)+'
)
_EDGE = re.compile(
    r'^<edge id="e(\d+)" source="(\w+)" target="(\w+)"><data key="current">(\d+)</data></edge>\n',
    re.MULTILINE | re.ASCII,
)
_LONGEST_LINE = 1000


class ShortcutParser(Parser):
    def parse(self, chunks: Iterable[bytes]) -> Attributed:
        return super().parse(self._past_our_lines(iter(chunks)))

    def _past_our_lines(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Yield the chunks for expat, with a blank in place of each line that `_take` has read."""
        pending = next(chunks, b"")
        if head := _HEAD.match(pending):
            yield head[0]
            keys = [key.id for key in self.keys if key.domain == "node"]
            data = "".join(rf'<data key="{key}">(\w+)</data>' for key in keys)
            node = re.compile(rf'^<node id="(\w+)">{data}</node>\n', re.MULTILINE | re.ASCII)
            line, pending = head[0].count(b"\n") + 1, pending[head.end() :]
            for chunk in chain([b""], chunks) if len(set(keys)) == len(keys) > 0 else ():
                pending += chunk
                end = pending.rfind(b"\n") + 1
                count = self._take(pending[:end].decode("latin-1"), node, keys, line)
                if count is None:
                    break
                yield b"\n" * count
                line, pending = line + count, pending[end:]
                if len(pending) > _LONGEST_LINE:
                    break
        yield from filter(None, chain([pending], chunks))

    def _take(self, text: str, node: re.Pattern[str], keys: list[str], line: int) -> int | None:
        """Read our own node and edge lines, and count them. If one is not ours, return None."""
        split = text.find("<edge ") if "<edge " in text else len(text)
        nodes, edges = node.findall(text, 0, split), _EDGE.findall(text, split)
        if len(nodes) + len(edges) != text.count("\n"):
            return None
        ids = {found[0]: number for number, found in enumerate(nodes, self.nodes.count)}
        known = self.positions
        ends = [known.get(end, ids.get(end, -1)) for edge in edges for end in edge[1:3]]
        if len(ids) < len(nodes) or not known.keys().isdisjoint(ids) or -1 in ends:
            return None
        serials = range(self.edges.count, self.edges.count + len(edges))
        self.holds_more |= [edge[0] for edge in edges] != list(map(str, serials))
        known.update(ids)
        for place, key in enumerate(keys, 1):
            self.nodes.column(key).extend([found[place] for found in nodes])
        self.nodes.count += len(nodes)
        self.edges.column("current").extend([edge[3] for edge in edges])
        self.edges.count += len(edges)
        self.ends.extend(ends)
        self.directed.extend(b"\1" * len(edges))
        self.lines.extend(range(line + len(nodes), line + len(nodes) + len(edges)))
        return len(nodes) + len(edges)
