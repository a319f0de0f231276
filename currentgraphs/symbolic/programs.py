"""A proof as one Python file, which a referee reads from the top and runs."""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from inspect import getsource
from types import ModuleType

from . import kernel
from .polynomials import Polynomial

_OPENING = '''"""A computer proof of the theorems at the end of this file.

It needs only Python 3.11 and its standard library, and is meant to be read from the top. The exit
status is 0 if every theorem is proved, 1 if one is not, and 2 if Python is too old to tell.
"""

from __future__ import annotations

import sys

if sys.version_info < (3, 11):
    print("This proof needs Python 3.11 or later. Nothing was checked.", file=sys.stderr)
    sys.exit(2)
'''


def program(modules: Sequence[ModuleType], theorems: Iterable[str]) -> str:
    """Return the kernel, these modules and the data of the `theorems`, as one file.

    Each module imports only from the standard library, and names from those before it. The last
    has `main`, which takes the items of a theorem and returns the exit status.
    """
    imported: dict[str, set[str]] = defaultdict(set)
    parts = ["\n".join(_part(x, imported)) for x in (kernel, *modules)]
    imports = [f"{x} {', '.join(sorted(imported[x]))}" for x in sorted(imported)]
    data = ["# The theorems, each with its data.", "", "THEOREMS = ["]
    data += [f"    {line}" for line in theorems]
    data += ["]", "", 'if __name__ == "__main__":']
    data.append("    raise SystemExit(max(main(*theorem) for theorem in THEOREMS))\n")
    return "\n".join([_OPENING, *imports, "\n\n\n".join(["", *parts, "\n".join(data)])[2:]])


def _part(module: ModuleType, imported: dict[str, set[str]]) -> Iterator[str]:
    """The lines of a module, with its docstring as a comment. Its imports join `imported`."""
    source = getsource(module)
    tree = ast.parse(source)
    imports = [x for x in tree.body if isinstance(x, ast.Import | ast.ImportFrom)]
    for x in imports:
        if isinstance(x, ast.Import):
            imported["import"].update(alias.name for alias in x.names)
        elif not x.level and x.module != "__future__":
            imported[f"from {x.module} import"].update(alias.name for alias in x.names)
    yield "# " + "=" * 98
    yield from (f"# {line}".rstrip() for line in (ast.get_docstring(tree) or "").splitlines())
    yield from source.splitlines()[imports[-1].end_lineno :]


def as_data(value: Polynomial) -> str:
    """Return a polynomial as the kernel reads it, such as "(7*n-9)/2"."""
    terms = []
    for names, x in sorted(value.terms.items(), key=lambda term: (term[1] < 0, -len(term[0]))):
        factors = names if names and abs(x) == 1 else (str(abs(x)), *names)
        terms.append(("-" if x < 0 else "+") + "*".join(factors))
    text = "".join(terms).removeprefix("+") or "0"
    return text if value.denominator == 1 else f"({text})/{value.denominator}"
