"""Repeat the counts in docs/solving.md, and say whether each agrees.

python benchmarks/counts.py
"""

import re
import sys
import time
from pathlib import Path

import currentgraphs as cg

PAGE = Path(__file__).parent.parent / "docs" / "solving.md"
ROW = re.compile(r"^\| H\(([0-9,;]+)\) \| ([0-9,]+|–) \| ([0-9,]+|–) \|$", re.MULTILINE)


def main() -> int:
    wrong = 0
    for name, *stated in ROW.findall(PAGE.read_text(encoding="utf-8")):
        size = [int(x) for x in re.split("[,;]", name)]
        for modular, expected in zip((False, True), stated, strict=True):
            if expected != "–":
                start = time.perf_counter()
                count = f"{cg.count(*size, modular=modular, time_limit=3600):,}"
                kind, seconds = "modular" if modular else "integer", time.perf_counter() - start
                verdict = "" if count == expected else f", NOT {expected}"
                print(f"{kind} H({name}): {count}{verdict}, in {seconds:.0f} s", flush=True)
                wrong += count != expected
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
