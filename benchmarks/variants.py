"""Build the variants that the docs call verified, and judge each by the naive checker.

python benchmarks/variants.py [LARGEST_SIDE]

It lists what is not found. It fails on a wrong array, and on a miss with J = 1 that parity allows.
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent))

import currentgraphs as cg
import heffter
from tests import naive_variants as naive

OUTCOMES = "built", "impossible", "found only mod v", "not found", "wrong"


def outcome(size: tuple[int, ...], kind: dict[str, int]) -> str:
    try:
        array = heffter.build(*size, modular=True, **kind)
    except cg.Impossible:
        return "impossible"
    except cg.NoConstruction:
        return "not found"
    is_modular = array.modulus is not None
    if not naive.is_variant(array.to_list(), size, kind, is_modular):
        return "wrong"
    may_be_integer = not kind.get("non_zero_sum") and cg.explain(*size, **kind)
    return "found only mod v" if is_modular and may_be_integer else "built"


def title(kind: dict[str, int]) -> str:
    if "signed_magic" in kind:
        return "Signed magic"
    return "Non-zero sum" if kind["non_zero_sum"] else f"{kind['fold']}-fold"


def main(most: int) -> int:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    failures = 0
    for size in naive.sizes(most):
        cells = size[0] * size[2]
        for kind in naive.kinds(cells, 4):
            if size[3] < 3 and not kind.get("non_zero_sum"):
                continue
            counts[title(kind)][result := outcome(size, kind)] += 1
            is_due = size[3] >= 3 and kind.get("relative", 1) == 1
            is_due = is_due and (kind.get("non_zero_sum") or naive.parity_allows(cells, kind))
            fails = result == "wrong" or (is_due and result != "built")
            if fails or result not in OUTCOMES[:2]:
                print(f"{size} {kind}: {result}", flush=True)
            failures += fails
    print(f"| Variant | {' | '.join(OUTCOMES)} |\n{'| --- ' * (len(OUTCOMES) + 1)}|")
    for name, count in sorted(counts.items()):
        print(f"| {name} | {' | '.join(f'{count[x]:,}' for x in OUTCOMES)} |")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 30))
