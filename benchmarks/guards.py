"""Delete each guard of the provers in turn, and list those whose loss fails no test.

python benchmarks/guards.py [WORD...]    # only the files whose paths have one of these words

A guard is a `raise`, or a statement that calls a function named `require` or `require_...`. The
work is done in a temporary copy. The exit status is 1 if a guard survives.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from importlib.util import cache_from_source
from pathlib import Path

ROOT = Path(__file__).parent.parent
COPIED = "currentgraphs", "figures", "heffter", "tests"
FAMILIES = ROOT / "currentgraphs" / "families"
KERNEL = ROOT / "currentgraphs" / "symbolic" / "kernel.py"
# Source files, and the test files that must notice the loss of any of their guards.
SUBJECTS: list[tuple[list[Path], list[str]]] = [
    (sorted(FAMILIES.glob("prover/*.py")), ["tests/currentgraphs/families/test_guards.py"]),
    (
        [KERNEL, FAMILIES / "deciding" / "identities.py"],
        ["tests/currentgraphs/families/test_identities.py"],
    ),
    (
        sorted(ROOT.glob("currentgraphs/surfaces/checking/*.py")),
        ["tests/currentgraphs/surfaces/test_check.py"],
    ),
    (
        [FAMILIES / "biembedding" / "orderings.py"],
        ["tests/currentgraphs/families/test_orderings.py"],
    ),
]
# Tests that take this many times as long as usual are taken never to end.
PATIENCE = 5


def is_guard(node: ast.AST) -> bool:
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        name = ast.unparse(node.value.func).rpartition(".")[2]
        return re.fullmatch(r"_?require(_\w+)?", name) is not None
    return isinstance(node, ast.Raise)


def without_each_guard(source: bytes) -> Iterator[tuple[ast.stmt, bytes]]:
    """Each guard, and the source with `pass` in its place."""
    lines = source.splitlines(keepends=True)
    guards = [x for x in ast.walk(ast.parse(source)) if isinstance(x, ast.stmt) and is_guard(x)]
    for guard in sorted(guards, key=lambda x: x.lineno):
        first, last = guard.lineno - 1, guard.end_lineno - 1
        line = lines[first][: guard.col_offset] + b"pass" + lines[last][guard.end_col_offset :]
        yield guard, b"".join([*lines[:first], line, *lines[last + 1 :]])


def outcome(copy: Path, tests: list[str], seconds: float | None) -> str:
    try:
        run = subprocess.run(
            [sys.executable, "-m", "pytest", "-x", "-q", "-n0", "--tb=no", *tests],
            cwd=copy,
            env=os.environ | {"PYTHONPATH": str(copy)},
            capture_output=True,
            text=True,
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        return "hangs"
    if run.returncode not in (0, 1):
        sys.exit(f"pytest could not run the tests:\n{run.stdout}{run.stderr}")
    return "fails" if run.returncode else "passes"


def rewrite(path: Path, source: bytes) -> None:
    path.write_bytes(source)
    # Python would trust the old bytecode if the size and the second were the same.
    Path(cache_from_source(str(path))).unlink(missing_ok=True)


def outcomes(copy: Path, files: list[Path], tests: list[str]) -> Iterator[tuple[str, str]]:
    """What the tests do without each guard, and where that guard is."""
    start = time.monotonic()
    if outcome(copy, tests, None) != "passes":
        sys.exit(f"The tests fail with every guard in place: {' '.join(tests)}")
    seconds = PATIENCE * (time.monotonic() - start)
    for file in files:
        name, source = file.relative_to(ROOT), file.read_bytes()
        for guard, changed in without_each_guard(source):
            rewrite(copy / name, changed)
            yield outcome(copy, tests, seconds), f"{name}:{guard.lineno}: {ast.unparse(guard)[:80]}"
        rewrite(copy / name, source)


def main(words: list[str]) -> int:
    results = []
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        shutil.copy(ROOT / "pyproject.toml", copy)
        for name in COPIED:
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        for files, tests in SUBJECTS:
            names = {file: file.relative_to(ROOT).as_posix() for file in files}
            chosen = [x for x in files if not words or any(word in names[x] for word in words)]
            for result, guard in outcomes(copy, chosen, tests) if chosen else ():
                results.append(result)
                if result != "fails":
                    print(
                        "SURVIVES" if result == "passes" else "Tests hang without",
                        guard,
                        flush=True,
                    )
    if not results:
        sys.exit(f"No file with a guard has {' or '.join(words)} in its path.")
    print(f"{len(results)} guards, of which {results.count('passes')} survive.")
    return int("passes" in results)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
