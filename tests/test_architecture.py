import ast
import subprocess
import sys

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


def test_imports_run_one_way():
    for package, above in ("currentgraphs", ["figures", "heffter"]), ("figures", ["heffter"]):
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    name = getattr(node, "module", None) or node.names[0].name
                    assert name.split(".")[0] not in above, path
