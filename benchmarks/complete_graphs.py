"""K_n with the least genus: judged by the naive gluer, and timed beside graph-genus.

python benchmarks/complete_graphs.py [MAX_N]
"""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from measuring import Row, peak_bytes, python, seconds, slower

import currentgraphs as cg

SEARCH_SECONDS = 15
_SEARCH = (
    "from graph_genus import embed\n"
    "embed([[y for y in range({0}) if y != x] for x in range({0})], algorithm={1!r})"
)


def complete() -> Iterator[Row]:
    """The targets, on sizes that need a trade."""
    command, baseline = python("-m", "heffter", "embed", "K1007"), python("-c", "import numpy")
    yield slower("`heffter embed K1007`, against `import numpy`", command, baseline, 3, 15)
    for orientable in True, False:
        title = f"{'Orientable' if orientable else 'Non-orientable'} K_1000007"
        large, small = (partial(cg.embed_complete, n, orientable) for n in (1_000_007, 100_007))
        yield slower(f"{title}, against K_100007", large, small, 15)
        yield Row(f"{title}, memory", peak_bytes(large) / 1_000_007, " bytes a vertex", at_most=500)


def searched(n: int, algorithm: str) -> str:
    """The time that graph-genus takes as a process."""
    words = [sys.executable, "-c", _SEARCH.format(n, algorithm)]
    # It starts a program of its own, so it is stopped as a group.
    with subprocess.Popen(words, start_new_session=True, stderr=subprocess.DEVNULL) as search:
        try:
            taken = seconds(partial(search.wait, SEARCH_SECONDS))
        except subprocess.TimeoutExpired:
            return f"over {SEARCH_SECONDS} s"
        finally:
            if search.poll() is None:
                os.killpg(search.pid, signal.SIGKILL)
    return "failed" if search.returncode else f"{taken:.2g} s"


def main(most: int = 300) -> int:
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    from tests.naive_gluer import is_least_complete

    if find_spec("graph_genus"):
        print(
            "| Graph | `heffter embed` | graph-genus: page | multi_genus |"
            + "\n"
            + "| --- " * 4
            + "|"
        )
        for n in 12, 18, 23:
            ours = seconds(python("-m", "heffter", "embed", f"K{n}"))
            print(
                f"| K_{n} | {ours:.2g} s | {searched(n, 'page')} | {searched(n, 'multi_genus')} |"
            )
    else:
        print("graph-genus is not installed.")
    sizes = [(n, True) for n in range(3, most + 1)] + [(n, False) for n in range(5, most + 1)]
    wrong = [x for x in sizes if not is_least_complete(cg.embed_complete(*x).face_lists(), *x)]
    print(f"The naive gluer accepts {len(sizes) - len(wrong)} of {len(sizes)} embeddings.", *wrong)
    return bool(wrong)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
