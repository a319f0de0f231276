"""The proof of every table that the catalogue builds from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from .._support.progress import report
from ..constructions import shipped_families
from ..constructions.block_sets import BlockFamily
from ..constructions.dealing.entry import DEAL
from ..constructions.tables import BAND_TABLES, CYLINDER, FOUR_DIAGONALS, MOBIUS, CurrentTable
from ..errors import BadFile, Invalid, NoConstruction
from ..families.family import shipped
from ..families.proofs import Proof, prove
from ..symbolic.forms import Form
from . import conjecture
from .widening import is_on_its_band, widened_family

_STATEMENT = (
    "every family of arrays that currentgraphs ships, and the cases of Archdeacon's conjecture "
    "that Morini and Pellegrini leave open"
)
# The paper's theorems for every k, each below tables/paper/.
PAPER = (
    "theorem-2.1",
    "corollary-2.4",
    "theorem-3.6",
    "theorem-3.13",
    "theorem-4.10",
    "theorem-4.12",
    "theorem-4.16",
)
_NOT_PROVED = (
    "Theorem 4.3 of the paper, which gives the largest k of Theorem 4.12, is not proved here: each "
    "of its arrays is checked when it is built."
)
_WORDS = {True: "proved", False: "FALSE", None: "UNDECIDED"}


class Result(NamedTuple):
    """A statement and whether it is proved, with its family's `proof` or the `fault` found."""

    name: str
    statement: str
    proved: bool | None
    fault: str = ""
    proof: Proof | None = None


@dataclass(frozen=True)
class CatalogueProof:
    results: tuple[Result, ...]
    statement: str = _STATEMENT
    # What is said after the statement, if it is proved.
    closing: tuple[str, ...] = "These are computer proofs, and have not been refereed.", _NOT_PROVED

    @property
    def proved(self) -> bool | None:
        answers = {result.proved for result in self.results}
        return False if False in answers else None if None in answers else True

    @property
    def proofs(self) -> list[Proof]:
        return [result.proof for result in self.results if result.proof is not None]

    def to_dict(self) -> dict[str, Any]:
        results = [
            (
                x.proof.to_dict()
                if x.proof is not None
                else {"confirmed": False, "counterexample": None}
            )
            | {
                "name": x.name,
                "statement": x.statement,
                "proved": x.proved,
                "fault": x.fault or None,
            }
            for x in self.results
        ]
        first = next((x["counterexample"] for x in results if x["counterexample"]), None)
        is_confirmed = all(x.confirmed for x in self.proofs)
        record = {
            "proved": self.proved,
            "confirmed": is_confirmed,
            "statement": self.statement,
            "counterexample": first,
        }
        return record | {"results": results}

    def __str__(self) -> str:
        width, lines = max(len(result.name) for result in self.results), []
        for name, statement, proved, fault, _ in self.results:
            lines.append(f"{name:{width}}  {_WORDS[proved]}: {statement}")
            lines += [f"  {line}" for line in fault.splitlines()]
        if not self.proved:
            return "\n".join([*lines, f"Not proved: {self.statement}."])
        return "\n".join([*lines, f"Proved: {self.statement}.", *self.closing])


def prove_catalogue() -> CatalogueProof:
    tasks, results = list(_tasks()), []
    for number, (name, task) in enumerate(tasks, 1):
        report(f"Proving {name}, {number} of {len(tasks)}")
        try:
            results.append(task())
        except BadFile as error:
            results.append(Result(name, "its file can be read", False, str(error)))
    return CatalogueProof(tuple(results))


def _tasks() -> Iterator[tuple[str, Callable[[], Result]]]:
    for table in MOBIUS, CYLINDER, FOUR_DIAGONALS, *BAND_TABLES:
        yield table.name, partial(_table_result, table)
    for table in (x for x in BAND_TABLES if x.k > 3):
        yield f"{table.name}, widened", partial(_widened_result, table)
    for name in (*(f"paper/{x}" for x in PAPER), *shipped_families.NAMES):
        yield name, partial(_shipped_result, name)
    for blocks in conjecture.block_families():
        yield blocks.name, partial(_blocks_result, blocks)
    yield "cases", _cases_result
    yield "left over", _left_over_result


def result_of(name: str, proof: Proof) -> Result:
    return Result(name, proof.statement, proof.proved, "" if proof else str(proof), proof)


def _shipped_result(name: str) -> Result:
    return result_of(name, prove(shipped(name)))


def _table_result(table: CurrentTable) -> Result:
    """Prove a table's family, and check that it has the stated sizes and keeps to its band."""
    family = table.family
    result = result_of(table.name, prove(family))
    if not result.proved:
        return result
    n, k = Form((table.first_n, table.step)), Form((table.k, 0))
    if family.claim.size != (n, n, k, k) or not family.claim.relative.equals(1):
        used = f"It is used for H(n;{table.k}) with n = {table.first_n} + {table.step}L."
        return result._replace(proved=False, fault=used)
    if not is_on_its_band(table):
        return result._replace(proved=False, fault="A formula is off its band.")
    return result


def _widened_result(table: CurrentTable) -> Result:
    name = f"{table.name}, widened"
    try:
        return result_of(name, prove(widened_family(table)))
    except Invalid as error:
        return Result(name, "its entries move as `build` moves them", False, str(error))


def _blocks_result(blocks: BlockFamily) -> Result:
    if fault := conjecture.family_fault(blocks):
        return Result(blocks.name, blocks.family.statement, False, fault)
    return result_of(blocks.name, prove(blocks.family))


def _cases_result() -> Result:
    classes = list(conjecture.residue_classes())
    faults = [
        f"For t = {t}, s = {s} and c = {c}, {fault}."
        for t, s, c in classes
        if (fault := conjecture.case_fault(t, s, c))
    ]
    statement = f"each of the {len(classes)} classes of t, s mod 8 and c mod 4 has its family"
    return Result("cases", statement, not faults, "\n".join(faults))


def _left_over_result() -> Result:
    if not _cases_result().proved:
        return Result("left over", "the sizes that the blocks do not fit", None, "See the cases.")
    sizes = list(conjecture.left_over())
    statement = f"the {len(sizes)} sizes that the blocks do not fit are dealt, and pass the checker"
    try:
        for size in sizes:
            DEAL.build(size)
    except NoConstruction as error:
        return Result("left over", statement, None, str(error))
    return Result("left over", statement, True)
