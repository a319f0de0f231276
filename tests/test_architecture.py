import ast
import re
import subprocess
import sys
from functools import cache
from importlib.util import resolve_name

import networkx as nx

from tests.support import ROOT, SAME


def test_standard_input_and_a_light_start():
    script = (
        "from heffter.cli.running import run; import sys; run(['check', '-']); print(*sys.modules)"
    )
    out = subprocess.run(
        [sys.executable, "-c", script], input=(SAME / "clean.csv").read_bytes(), capture_output=True
    ).stdout.decode()
    assert out.startswith("Valid: integer H(5;3)")
    assert not {"networkx", "matplotlib", "pygraphviz", "ortools"} & set(out.split())


def test_build_loads_only_modules_that_it_calls():
    script = """
import sys, currentgraphs as cg
before, called = set(sys.modules), set()
sys.setprofile(lambda f, *_: f.f_code.co_flags & 1 and called.add(f.f_globals["__name__"]))
cg.build(13, 3)
sys.setprofile(None)
print(*(x for x in before if ".families" in x or ".symbolic" in x), "|", *called, "|")
print(*(x for x in set(sys.modules) - before if not hasattr(sys.modules[x], "__path__")))
"""
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    on_import, called, loaded = (set(x.split()) for x in out.split("|"))
    assert not on_import and loaded and {x for x in loaded if x in MODULES} <= called


MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("currentgraphs", "figures", "heffter")
    for path in (ROOT / package).rglob("*.py")
}


@cache
def all_imports():
    return list(imports())


def imports():
    """Each module with a module that it imports, anywhere in its text."""
    for name, path in MODULES.items():
        package = name if path.stem == "__init__" else name.rpartition(".")[0]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((name, x.name) for x in node.names if x.name in MODULES)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                for alias in node.names:
                    inner = f"{source}.{alias.name}"
                    if source in MODULES:
                        yield name, inner if inner in MODULES else source


def documented_order():
    """The places in the tree of docs/architecture.md, from the top down."""
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    tree = re.search(r"^```\n(heffter/.*?)^```", page, re.DOTALL | re.MULTILINE)[1]
    order, path = [], []
    for indent, name in re.findall(r"^( *)(\w+)(?:/|\.py)", tree, re.MULTILINE):
        path[len(indent) // 2 :] = [name]
        order.append(".".join(path))
    return order


def against_the_order(pairs, order):
    def place(module):
        return max((x for x in order if f"{module}.".startswith(f"{x}.")), key=len)

    def serves(b, a):
        """The loose modules of these are used both by their folders and by each other."""
        return place(b) in ("heffter", "heffter.formats", "figures") and a.startswith(place(b))

    return [
        (a, b)
        for a, b in pairs
        if order.index(place(b)) < order.index(place(a)) and not serves(b, a)
    ]


def test_each_folder_imports_only_from_those_below_it():
    order = documented_order()
    places = {".".join(x.split(".")[:2]) for x in MODULES if x.startswith("currentgraphs.")}
    rooms = {x for x in MODULES if re.fullmatch(r"currentgraphs\.families\.\w+", x)}
    assert places | {x for x in rooms if MODULES[x].stem == "__init__"} <= set(order)
    assert against_the_order(all_imports(), order) == []


def test_an_import_against_the_order_is_found():
    wrong = [
        ("currentgraphs.graph.graph", "currentgraphs.io.files"),
        ("currentgraphs.io.files", "currentgraphs"),
        ("currentgraphs.errors", "figures"),
        ("figures.scene", "heffter.array"),
        ("figures.layouts.ring", "figures.backends.tikz"),
        ("heffter.formats.reading", "heffter.cli.running"),
        ("currentgraphs.families.reading.parsing", "currentgraphs.families.deciding.blame"),
        ("currentgraphs.families.deciding.blame", "currentgraphs.families.proofs"),
        ("currentgraphs.symbolic.domains", "currentgraphs.families.outline"),
    ]
    assert against_the_order(wrong, documented_order()) == wrong


def test_no_modules_import_each_other_in_a_circle():
    graph = nx.DiGraph(all_imports())
    assert len(graph) > 100 and list(nx.simple_cycles(graph)) == []


def test_no_module_reaches_for_a_private_attribute_of_another():
    for name, path in MODULES.items():
        text = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(text)):
            # A NamedTuple's `_replace` is public, whatever it looks like.
            if isinstance(node, ast.Attribute) and re.match("_(?!replace$)[a-z]", node.attr):
                assert re.search(rf"def {node.attr}\b|self\.{node.attr}\b", text), (name, node.attr)
