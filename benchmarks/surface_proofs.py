"""Time `prove` on the tables of the Map Colour Theorem, as whole processes.

python benchmarks/surface_proofs.py            # the speed targets
python benchmarks/surface_proofs.py --alter N  # N slips and N edits of each table's data

The slips and the edits are judged by the naive gluer. The exit status is 1 if a target is missed,
or if an answer is wrong.
"""

import io
import sys
from collections import Counter
from contextlib import redirect_stdout
from pathlib import Path
from random import Random

from measuring import python, slower

ROOT = Path(__file__).parent.parent
TABLES = ROOT / "currentgraphs" / "families" / "tables" / "map-colour"


def timed() -> int:
    numpy = python("-c", "import numpy")
    rows = [
        slower(f"prove {path.stem}", python("-m", "heffter", "prove", str(path)), numpy, 10)
        for path in sorted(TABLES.glob("*.family"))
    ]
    whole = python("-m", "heffter", "prove", "--map-colour")
    rows.append(slower("prove --map-colour", whole, numpy, 100))
    print(
        "| Work | Against `import numpy` | Target | |\n| --- | --- | --- | --- |", *rows, sep="\n"
    )
    return int(not all(row.met for row in rows))


def with_alterations(count: int) -> int:
    sys.path.insert(0, str(ROOT))
    from tests import altered_surfaces as slips

    tally: Counter[str] = Counter()
    for path in sorted(TABLES.rglob("*.family")):
        name = path.relative_to(TABLES).with_suffix("").as_posix()
        random = Random(name)
        for _ in range(count):
            text = slips.altered(slips.text_of(name), random)
            data = slips.edited(slips.data_for(name), random)
            with redirect_stdout(io.StringIO()):
                is_accepted = slips.is_accepted(data)
            tally.update({"slips and edits, each": 1, "edits accepted": is_accepted})
            for fault, subject in (
                (slips.disagreement(text), text),
                (is_accepted and slips.naive_fault(data), data),
            ):
                if fault:
                    tally["wrong"] += 1
                    print(f"WRONG, {fault}:\n{subject}", flush=True)
    print(dict(tally))
    return int(tally["wrong"] > 0)


if __name__ == "__main__":
    sys.exit(with_alterations(int(sys.argv[2])) if sys.argv[1:2] == ["--alter"] else timed())
