"""Measure writing, reading and judging the faces of K_1007, and print a Markdown table.

python benchmarks/faces.py
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from pathlib import Path

import networkx as nx
from measuring import Row, slower

import currentgraphs as cg
import heffter
from currentgraphs._support.wording import quietly
from currentgraphs.io.logs.rotation_systems import rotation_system_chunks


def faces() -> Iterator[Row]:
    def dump(lists: list[list[int]], path: Path) -> None:
        with path.open("w") as stream:
            json.dump(lists, stream)

    def write(surface: cg.Derivation, path: Path) -> None:
        path.write_bytes(b"".join(rotation_system_chunks(surface, "faces")))

    def judge(path: Path) -> None:
        if cg.derive(heffter.read_graph(path)).name != "K_1007":
            raise SystemExit(f"{path.name} gives no K_1007")

    with tempfile.TemporaryDirectory() as folder, quietly():
        path, edges = Path(folder, "k.faces"), list(combinations(range(1007), 2))
        for orientable in True, False:
            surface = cg.embed_complete(1007, orientable=orientable)
            title = f"the faces of {'' if orientable else 'non-'}orientable K_1007"
            plain = partial(dump, surface.face_lists(), Path(folder, "k.json"))
            ours = partial(write, surface, path)
            yield slower(f"Write {title}, against `json.dump`", ours, plain, 2, 5)
            works = partial(judge, path), partial(nx.Graph, edges)
            yield slower(
                "Read and judge them, against building the graph in networkx", *works, 3, 5
            )


if __name__ == "__main__":
    rows = list(faces())
    print("| Work | Measured | Target | Detail |\n| --- | --- | --- | --- |", *rows, sep="\n")
    sys.exit(not all(row.met for row in rows))
