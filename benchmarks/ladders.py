"""The time to draw each family of the Map Colour Theorem: python benchmarks/ladders.py

Each is drawn to PDF by a new process, for one s and for every s. Times are CPU times, and the
baseline is the import of pyplot just before.
"""

import os
import sys
import tempfile

from measuring import Row, Work, python

from currentgraphs.families.family import TABLES

NAMES = [f"{kind}orientable-{residue}" for kind in ("", "non-") for residue in range(12)]


def cpu_seconds(work: Work) -> float:
    before = os.times()
    work()
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])


def slowest(work: str, output: str, *words: str) -> Row:
    ratios = {}
    for name in NAMES:
        family = os.path.join(TABLES, "map-colour", f"{name}.family")
        baseline = cpu_seconds(python("-c", "import matplotlib.pyplot"))
        ours = cpu_seconds(python("-m", "heffter", "draw", family, *words, "-o", output))
        ratios[name] = ours / baseline
    worst, median = max(ratios, key=ratios.__getitem__), sorted(ratios.values())[len(NAMES) // 2]
    return Row(
        work, ratios[worst], "× the time", f"{worst}; the median is {median:.2g}×", at_most=5
    )


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        output = os.path.join(folder, "ladder.pdf")
        rows = [
            slowest("The slowest of the 24 ladders at s = 8", output, "--at", "s=8"),
            slowest("The slowest of the 24 ladders for every s", output),
        ]
    print(*rows, sep="\n")
    return not all(row.met for row in rows)


if __name__ == "__main__":
    sys.exit(main())
