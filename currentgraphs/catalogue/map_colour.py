"""The proof of the upper bounds of the Map Colour Theorem, from the tables of `embed_complete`."""

from pathlib import Path

from .._support.progress import report
from ..families.family import TABLES, shipped
from ..families.proofs import prove, surface_decisions
from ..surfaces.checking.theorems import require_every_n
from ..symbolic.kernel import Unproved
from .proof import CatalogueProof, Result, result_of

_STATEMENT = (
    "K_n embeds in an orientable surface of genus ⌈(n-3)(n-4)/12⌉ for every n ≥ 3, and in a "
    "non-orientable surface of genus ⌈(n-3)(n-4)/6⌉ for every n ≥ 5, but of genus 3 for n = 7"
)
_CLOSING = (
    "No smaller genus will do, by Euler's formula and, for non-orientable K_7, by Franklin's "
    "theorem, which is cited and not proved.",
    "This is a computer proof of a known theorem, Ringel and Youngs' Map Colour Theorem. The proof "
    "has not been refereed.",
)


def prove_map_colour() -> CatalogueProof:
    paths = Path(TABLES, "map-colour").rglob("*.family")
    names = [path.relative_to(TABLES).with_suffix("").as_posix() for path in paths]
    # The families come before the single sizes, and each kind in the order of its numbers.
    names.sort(key=lambda name: ("small" in name, "non-" in name, len(name), name))
    results = []
    for number, name in enumerate(names, 1):
        report(f"Proving {name}, {number} of {len(names)}")
        results.append(result_of(name.removeprefix("map-colour/"), prove(shipped(name))))
    coverage = Result("every n", "the families and the single sizes leave out no n", True)
    try:
        proved = surface_decisions([x.proof for x in results if x.proof])
        require_every_n([x.data for x in proved])
    except Unproved as failure:
        coverage = coverage._replace(proved=None, fault=str(failure))
    return CatalogueProof((*results, coverage), _STATEMENT, _CLOSING)
