"""Draw the gallery and write its page: python docs/make_gallery.py [FOLDER]"""

import shlex
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from heffter.cli.running import run

PICTURES = [
    ("mobius.svg", "Example 3.3: the Möbius ladder of H(13;3)", "13 3"),
    (
        "highlight.svg",
        "Corollary 3.7: the primary transversal of H(13;3), and one row",
        "13 3 --highlight transversal --highlight r3",
    ),
    ("cylinder.svg", "Example 3.9: the cylindrical ladder of H(12;3)", "12 3"),
    ("table-3.2.svg", "Table 3.2: the Möbius ladder for every m", "mobius.family"),
    ("table-3.8.svg", "Table 3.8: the cylindrical ladder for every m", "cylinder.family"),
    ("column.svg", "Table 3.2 in a journal's column", "mobius.family --width 3.4"),
    ("ring.svg", "H(13;3) as a ring", "13 3 --style ring"),
    ("rotation.svg", "H(5;3) with a rotation that has one face", "5 3 --rotation --width 4"),
    ("blocks.svg", "H(12;5) as a block-expanded graph", "12 5"),
    ("circle.svg", "H(7;4) round a circle, in its own order", "7 4"),
    ("sides.svg", "H(4,8;6,3), with rows against columns", "4 8 6 3"),
    ("vortices.svg", "The current graph of K_10 − K_3, and its circuit", "K10-K3.txt --circuits"),
    ("cascade.svg", "A cascade for K_11 − K_2, with one broken arc", "K11-K2.txt"),
    ("youngs.svg", "K_(12s+10) for every s: Youngs' ladder with vortices", "orientable-10.family"),
    ("bose.svg", "K_41: Bose's ladder of index 3, with rings", "K41"),
    ("cover.svg", "K_(12s+11) for every s: a ladder on every circuit", "orientable-11.family"),
    ("small-grid.svg", "H(7;5), whose graph is too crowded, as a grid", "7 5"),
    ("grid.svg", "H(28;13) as a grid, with its 4 × 4 blocks", "28 13"),
    ("large.svg", "H(1000;501) as a grid", "1000 501"),
    ("faulty.svg", "H(5;3) with 12 in place of 14", "faulty.csv --width 4"),
]


def main(folder: Path) -> None:
    page = [
        "# Gallery",
        "Each picture has the command that draws it, and `heffter examples` writes the inputs. "
        "[Figures](figures.md) has the options. The example and table numbers are those of "
        "[the paper](glossary.md).",
    ]
    pictures = (folder / "gallery").resolve()
    pictures.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        run(["examples"])
        for name, caption, arguments in PICTURES:
            command = f"draw {arguments} -o {name}"
            if run(shlex.split(command)):
                raise SystemExit(f"Could not draw {name}.")
            (pictures / name).write_bytes(Path(name).read_bytes())
            page += [f"## {caption}", f"`heffter {command}`", f"![Its picture](gallery/{name})"]
    (folder / "gallery.md").write_text("\n\n".join(page) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
