"""Measure the product against baselines in the same run, and print Markdown tables.

python benchmarks/run.py [SECTION...]
"""

import json
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from math import gcd
from pathlib import Path

import networkx as nx
import numpy as np
from complete_graphs import complete
from measuring import Row, faster, peak_bytes, python, seconds, slower

import currentgraphs as cg
import heffter

ROOT = Path(__file__).resolve().parent.parent
# A method, a size of about ten million arcs, and one of a tenth of that.
BUILDS = [
    ("ladder", (3333333, 3), (333333, 3)),
    ("ladder", (3201, 3199), (1013, 1011)),
    ("diagonals", (2500000, 4), (250000, 4)),
    ("diagonals", (3200, 3200), (1012, 1012)),
    ("blocks", (1666666, 6), (166666, 6)),
    ("blocks", (3200, 3198), (1012, 1010)),
    ("boosters", (3200, 3197), (1012, 1009)),
    ("expansion", (2000004, 5), (200004, 5)),
    ("expansion", (3204, 3201), (1008, 1005)),
    ("band", (2000003, 5), (200003, 5)),
    ("band", (3201, 3198), (1013, 1010)),
    ("band", (1000000, 2000000, 10, 5), (100000, 200000, 10, 5)),
]
# Open cases of Archdeacon's conjecture.
SETS = [(999999, 1666665, 5, 3), (1000000, 1400000, 7, 5), (3, 3000001, 3000001, 3)]
# About 100,000 entries, from short lines to long.
VARIANT_SIZES = [
    (20016, 33360, 5, 3),
    (24996, 24996, 4, 4),
    (10008, 10008, 10, 10),
    (1008, 1008, 100, 100),
    (312, 312, 312, 312),
    (3, 33332, 33332, 3),
    (3, 33333, 33333, 3),
]
VARIANTS = {
    "2-fold": {"fold": 2},
    "3-fold": {"fold": 3},
    "4-fold": {"fold": 4},
    "Non-zero-sum": {"non_zero_sum": True},
    "Signed magic": {"signed_magic": True},
}
# A size, its target as a multiple of networkx's time, and a size with a tenth of its arcs.
DEALS = [
    ((30000, 40000, 4, 3), 5, (3000, 4000, 4, 3)),
    ((20000, 28000, 7, 5), 3, (2000, 2800, 7, 5)),
    ((3, 100001, 100001, 3), 1, (3, 10001, 10001, 3)),
    ((999, 1000, 1000, 999), 1, (315, 316, 316, 315)),
]
EMBEDDINGS = [((10001, 3), (100001, 3)), ((10003, 5), (100003, 5)), ((203, 101), (643, 319))]


def name(size: tuple[int, ...]) -> str:
    return f"H({size[0]};{size[1]})" if len(size) == 2 else "H({},{};{},{})".format(*size)


def make(size: tuple[int, ...], method: str | None = None) -> cg.CurrentGraph:
    return (cg.build if len(size) == 2 else cg.build_rectangular)(
        *size, modular=True, method=method
    )


def build_check_convert(size: tuple[int, ...], method: str) -> None:
    graph = make(size, method)
    if not cg.check(graph).ok:
        raise SystemExit(f"{name(size)} fails its check")
    heffter.from_graph(graph)


def floor(n: int, k: int) -> None:
    """The least that NumPy must do for nk arcs: make three columns, and sum at each vertex."""
    a = np.arange(n * k)
    r, c = a // k, a % n
    np.bincount(r, a)
    np.bincount(c, a)


def arcs_of(graph: cg.CurrentGraph) -> list[tuple[int, int, int]]:
    return list(zip(graph.tail.tolist(), graph.head.tolist(), graph.current.tolist(), strict=True))


def with_networkx(arcs: list[tuple[int, int, int]]) -> bool:
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(arcs)
    return all(graph.in_degree(v, "weight") == x for v, x in graph.out_degree(weight="weight"))


def build() -> Iterator[Row]:
    for method, large, small in BUILDS:
        work, tenth = (partial(build_check_convert, size, method) for size in (large, small))
        n, k = large[0], large[len(large) // 2]
        title = f"`{method}` {name(large)}"
        yield slower(f"{title}, against the floor", work, partial(floor, n, k), 3.5)
        yield Row(f"{title}, peak memory", peak_bytes(work) / (n * k), " bytes an arc", at_most=100)
        yield slower(f"{title}, against {name(small)}", work, tenth, 15)
    for method, _, size in BUILDS:
        arcs = arcs_of(make(size, method))
        ours = partial(build_check_convert, size, method)
        yield faster(
            f"`{method}` {name(size)}, against networkx", ours, partial(with_networkx, arcs), 30
        )


def sets() -> Iterator[Row]:
    for size in SETS:
        work, (m, _, s, _) = partial(build_check_convert, size, "sets"), size
        yield slower(f"`sets` {name(size)}, against the floor", work, partial(floor, m, s), 4)
        peak = peak_bytes(work) / (m * s)
        yield Row(f"`sets` {name(size)}, peak memory", peak, " bytes an arc", at_most=100)


def deal() -> Iterator[Row]:
    for size, target, tenth in DEALS:
        work, arcs = partial(make, size), arcs_of(make(size))
        yield slower(f"{name(size)}, against networkx", work, partial(with_networkx, arcs), target)
        del arcs
        yield slower(f"{name(size)}, against {name(tenth)}", work, partial(make, tenth), 20)
        peak = peak_bytes(work) / (size[0] * size[2])
        yield Row(f"{name(size)}, peak memory", peak, " bytes an arc", at_most=300)


def variants() -> Iterator[Row]:
    for size in VARIANT_SIZES:
        ordinary = partial(cg.build, *size, modular=True, method="deal")
        for title, kind in VARIANTS.items():
            if cg.explain(*size, modular=True, **kind).status == "impossible":
                continue
            work = partial(ordinary, **kind)
            yield slower(
                f"{title} {name(size)}, against dealing an ordinary one", work, ordinary, 3
            )
            peak = peak_bytes(work) / (size[0] * size[2])
            yield Row(f"{title} {name(size)}, peak memory", peak, " bytes an arc", at_most=300)


def graphml() -> Iterator[Row]:
    graph = cg.build(100_000, 3)
    with tempfile.TemporaryDirectory() as folder:
        path, other = Path(folder, "ours.graphml"), Path(folder, "theirs.graphml")
        write = partial(nx.write_graphml, graph.to_networkx(), other)
        yield faster("Write 300,000 arcs", partial(cg.write_graphml, graph, path), write, 8, 2)
        del write
        reads = partial(cg.read_graphml, path), partial(nx.read_graphml, path)
        yield faster("Read them", *reads, 3, 2)
        a, b = map(peak_bytes, reads)
        detail = f"{a / 1e6:.0f} MB against {b / 1e6:.0f} MB"
        yield Row("Read them, peak memory", a / b, "× the memory", detail, at_most=1 / 3)


def read() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        full = Path(folder, "full.csv")
        heffter.write(make((1000, 1000)), full)
        loadtxt = partial(np.loadtxt, full, delimiter=",", dtype=np.int64)
        for size, suffix in ((1000, 1000), "csv"), ((1000, 1000), "tsv"), ((2000, 500), "csv"):
            heffter.write(make(size), path := Path(folder, f"array.{suffix}"))
            work, title = partial(heffter.read_array, path), f"{name(size)} as {suffix.upper()}"
            yield slower(f"{title}, against `np.loadtxt`", work, loadtxt, 4, 5)
            yield Row(
                f"{title}, peak memory", peak_bytes(work) / 1e6, " bytes an entry", at_most=80
            )
        heffter.write(make((1000, 1000)), path := Path(folder, "array.json"))
        works = partial(heffter.read_array, path), lambda: json.loads(path.read_bytes())
        yield slower("H(1000;1000) as JSON, against `json.load`", *works, 1)


def derive() -> Iterator[Row]:
    def from_text(path: Path) -> None:
        if not cg.derive(heffter.read_graph(path)).is_triangulation:
            raise SystemExit(f"{path.name} gives no triangulation")

    with tempfile.TemporaryDirectory() as folder:
        paths = Path(folder, "large.logs"), Path(folder, "small.logs")
        for n, path in zip((333_333, 33_333), paths, strict=True):
            graph = make((n, 3))
            heffter.write(cg.derive(graph, cg.embed(graph)).graph, path)
        works = (partial(from_text, path) for path in paths)
        yield slower("Read and derive a log of a million arcs, against a tenth of it", *works, 20)
        log = np.array(paths[0].read_text().split()[2:], dtype=np.int64)
        is_starred = np.random.default_rng(0).random(len(log)) < 0.5
        stars = np.where(is_starred[np.minimum(log, len(log) + 1 - log)], "*", "")
        twisted = Path(folder, "twisted.logs")
        twisted.write_text(f"Z_{len(log) + 1}\n[0]. {' '.join(map('{}{}'.format, log, stars))}\n")
        works = (lambda x=x: cg.derive(heffter.read_graph(x)) for x in (twisted, paths[0]))
        yield slower("The same log with half its arcs starred, against none", *works, 3)


def process() -> Iterator[Row]:
    command = python("-m", "heffter", "build", "13", "3")
    yield slower(
        "`heffter build 13 3`, against `import numpy`", command, python("-c", "import numpy"), 2, 15
    )
    with tempfile.TemporaryDirectory() as folder:
        for suffix in "svg", "pdf", "png":
            yield slower(
                f"`heffter draw 101 3` to {suffix.upper()}, against `import matplotlib.pyplot`",
                python("-m", "heffter", "draw", "101", "3", "-o", f"{folder}/ladder.{suffix}"),
                python("-c", "import matplotlib.pyplot"),
                4,
            )
        circo = "-m", "heffter", "draw", "100", "3", "--layout", "circo", "-o", f"{folder}/a.tikz"
        yield slower(
            "`heffter draw 100 3 --layout circo` to three files, against one",
            python(*circo, "-o", f"{folder}/a.tex", "-o", f"{folder}/a.dot"),
            python(*circo),
            1.3,
        )


def diagonals_family(k: int) -> str:
    """An H(n;k) with a statement for each diagonal, for k a multiple of 4."""
    pattern = (0, 0, "", 0), (0, 1, "-", 1), (2, 0, "-", 2), (2, 1, "", 3)
    return f"H(n; {k}), n >= {k}\n" + "\n".join(
        f"A[i+{row}, i+{copy + column + 2}] = {sign}({copy + multiple}n+i) for i = 1..n"
        for copy in range(0, k, 4)
        for row, column, sign, multiple in pattern
    )


def prove() -> Iterator[Row]:
    def proved(text: str) -> None:
        if not cg.prove(cg.Family.parse(text)):
            raise SystemExit("A true family is not proved")

    def instance(family: cg.Family, values: dict[str, int]) -> None:
        if not cg.check(graph := family.at(**values)).ok:
            raise SystemExit(f"{family} fails its check")
        heffter.from_graph(graph)

    tables, examples = ROOT / "currentgraphs/families/tables", ROOT / "tests/data/families"
    files = [
        tables / "mobius.family",
        tables / "four-diagonals.family",
        *sorted(examples.glob("*.family")),
    ]
    for file in files:
        command = python("-m", "heffter", "prove", str(file), statuses=(0, 1))
        title = f"`heffter prove {file.name}`, against `import numpy`"
        yield slower(title, command, python("-c", "import numpy"), 5, 7)
    for file in *sorted(examples.glob("every-k/*.family")), tables / "globally-simple.family":
        title = f"`heffter prove {file.parent.name}/{file.name}`, against `import numpy`"
        command = python("-m", "heffter", "prove", str(file))
        yield slower(title, command, python("-c", "import numpy"), 10, 7)
    for k in 40, 400:
        works = (partial(proved, diagonals_family(x)) for x in (10 * k, k))
        yield slower(f"H(n;{10 * k}) by {10 * k} statements, against a tenth of them", *works, 20)
    catalogue = python("-m", "heffter", "prove", "--catalogue")
    yield Row("`heffter prove --catalogue`", seconds(catalogue), " s", at_most=30)
    for file, values, n, k in (
        (files[0], {"m": 833333}, 3333333, 3),
        (examples / "globally-simple.family", {"m": 833330}, 1666667, 6),
        (examples / "three-rows.family", {"v": 416664}, 3333333, 3),
        (tables / "globally-simple.family", {"p": 500, "a": 2500}, 5000, 2006),
        (tables / "paper/theorem-3.6.family", {"p": 25, "n": 100001}, 100001, 103),
    ):
        work, title = partial(instance, cg.Family.read(file), values), f"`{file.name}` at {values}"
        yield slower(f"{title}, against the floor", work, partial(floor, n, k), 3.5)
        yield Row(f"{title}, peak memory", peak_bytes(work) / (n * k), " bytes an arc", at_most=100)


def embed() -> Iterator[Row]:
    def order(function: Callable[[cg.CurrentGraph], object], size: tuple[int, ...]) -> None:
        function(make(size))

    for function in cg.cycle_systems, cg.embed:
        for small, large in EMBEDDINGS:
            works = (partial(order, function, size) for size in (large, small))
            yield slower(f"`{function.__name__}`: {name(large)}, against {name(small)}", *works, 20)


def solve() -> Iterator[Row]:
    from plain_model import TIME_LIMIT, solve_plainly

    sizes = [
        (m, n, s, m * s // n)
        for n in range(4, 21)
        for m in range(3, n)
        for s in range(3, min(n, 60 // m) + 1)
        if m * s % n == 0 and m * s // n >= 3 and gcd(s, m * s // n) < 3
    ]
    ours, plain, finished = [], [], []
    for size in sizes:
        modular = size[0] * size[2] % 4 in (1, 2)
        ours.append(seconds(partial(cg.solve_rectangular, *size, modular=modular)))
        plain.append(seconds(lambda size=size: finished.append(solve_plainly(*size))))
    slowest = name(sizes[ours.index(max(ours))])
    yield Row(f"The slowest of the {len(sizes)} rectangles", max(ours), " s", slowest, at_most=60)
    detail = (
        f"{sum(ours):.3g} s against {sum(plain):.3g} s; the plain model was stopped "
        f"at {TIME_LIMIT} s on {finished.count(False)} of them"
    )
    yield Row(
        "All of them, against the plain model",
        sum(plain) / sum(ours),
        "× as fast",
        detail,
        at_least=3,
    )


SECTIONS = {
    section.__name__: section
    for section in (
        build,
        sets,
        deal,
        variants,
        graphml,
        read,
        process,
        prove,
        embed,
        derive,
        complete,
        solve,
    )
}


def main(chosen: list[str]) -> int:
    if unknown := set(chosen) - set(SECTIONS):
        raise SystemExit(f"No section {', '.join(unknown)}. There are: {', '.join(SECTIONS)}.")
    missed = 0
    for section in chosen or SECTIONS:
        print(f"\n{section}\n\n| Work | Measured | Target | Detail |\n| --- | --- | --- | --- |")
        for row in SECTIONS[section]():
            print(row, flush=True)
            missed += not row.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
