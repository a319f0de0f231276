"""A complete graph, such as K19, as the subject of `embed`, `draw` or `explain`."""

import json
import os
import re
from collections.abc import Sequence
from math import comb
from typing import TYPE_CHECKING, Any

import click

import currentgraphs as cg
from currentgraphs._support.progress import report
from currentgraphs._support.wording import note

from .sources import refuse_unused
from .terminal import say

if TYPE_CHECKING:
    from currentgraphs.catalogue.complete_graphs import CompletePlan

    from .outputs import Target

_MOST_DIGITS = 1000
non_orientable = click.option(
    "--non-orientable", is_flag=True, help="For K_n: use crosscaps, and not handles."
)


def complete_order(words: Sequence[str], non_orientable: bool, **unused: Any) -> int | None:
    """Return n if the words are such as K19, K_19 or K(19) and name no file, or else None.

    With a complete graph, none of the `unused` options may be set.
    """
    found = re.fullmatch(r"[Kk]_?(?:([0-9]+)|\( ?([0-9]+) ?\)|\{([0-9]+)\})", " ".join(words))
    if found is None or os.path.isfile(found[0]):
        refuse_unused({"non_orientable": non_orientable}, "a complete graph, such as K19")
        return None
    refuse_unused(unused, f"an array or a FILE, not {found[0][:20]}")
    if len(digits := found[1] or found[2] or found[3]) > _MOST_DIGITS:
        raise cg.TooLarge(f"n has {len(digits):,} digits, and the limit is {_MOST_DIGITS:,}.")
    if int(digits) == 0:
        raise click.UsageError("A complete graph needs a vertex, and K_0 has none.")
    return int(digits)


def explain_complete(n: int, orientable: bool, as_json: bool) -> int:
    """Print what the tables say of K_n. Nothing is traced."""
    from currentgraphs.catalogue.complete_graphs import complete_plan

    if not _said_if_planar(n, orientable, as_json):
        plan = complete_plan(n, orientable)
        record = {"status": "constructible"} | _record(plan)
        say(json.dumps(record) if as_json else "\n".join([*plan.lines(), plan.theorem]))
    return 0


def embed_complete(n: int, orientable: bool, as_json: bool, places: "Sequence[Target]") -> int:
    """Trace K_n, write its files, and print what it is."""
    from currentgraphs.catalogue.complete_graphs import complete_plan
    from currentgraphs.surfaces.judging import letter_vertices

    from .surface_outputs import deliver_surface, require_deliverable

    if not places and _said_if_planar(n, orientable, as_json):
        return 0
    plan = complete_plan(n, orientable)
    require_deliverable(n, comb(n, 2), places)
    report(f"Embedding K_{n}")
    found = cg.embed_complete(n, orientable)
    if deliver_surface(found, lambda: found.graph, places):
        vertex_of = letter_vertices(found) if plan.outline.letters else {}
        record = _record(plan) | {"vortex_vertices": vertex_of}
        say(json.dumps(record) if as_json else "\n".join(plan.lines()))
    return 0


def complete_current_graph(n: int, orientable: bool) -> cg.CurrentGraph:
    """Return the current graph that gives K_n. Raises NoConstruction if the tables have none."""
    from currentgraphs.catalogue.complete_graphs import complete_plan, planar_answer
    from currentgraphs.embedding.trades import TRADE_LEFT_OUT
    from figures.styles import MAX_ARCS

    if answer := planar_answer(n, orientable):
        raise cg.NoConstruction(f"{answer} There is no current graph to draw.")
    outline = complete_plan(n, orientable).outline
    if outline.is_face_list:
        raise cg.NoConstruction(
            f"K_{n} is a stored list of faces, with no current graph to draw. "
            f"`heffter embed K{n}{'' if orientable else ' --non-orientable'} --format faces` "
            "lists them."
        )
    if (n - len(outline.letters)) // 2 > (most := max(MAX_ARCS.values())):
        raise cg.TooLarge(f"The current graph has more than {most:,} arcs, the limit of any style.")
    graph = cg.embed_complete(n, orientable).graph
    if outline.has_trade:
        note(TRADE_LEFT_OUT)
    return graph


def _said_if_planar(n: int, orientable: bool, as_json: bool) -> bool:
    from currentgraphs.catalogue.complete_graphs import planar_answer

    if answer := planar_answer(n, orientable):
        record = {"name": f"K_{n}", "vertices": n, "edges": comb(n, 2), "genus": 0}
        say(json.dumps(record | {"orientable": True, "planar": True}) if as_json else answer)
    return answer is not None


def _record(plan: "CompletePlan") -> dict[str, Any]:
    """Return the answer for --json, from the plan. `embed` checks that its surface agrees."""
    outline, surface = plan.outline, plan.surface
    has_graph = not outline.is_face_list
    return {
        "name": f"K_{plan.n}",
        "vertices": plan.n,
        "edges": comb(plan.n, 2),
        "faces": plan.faces,
        "genus": surface.genus,
        "orientable": surface.orientable,
        "euler_characteristic": surface.euler_characteristic,
        "is_triangulation": set(plan.faces) == {3},
        "table": plan.table.rpartition("/")[2],
        "at": plan.values,
        "modulus": plan.n - len(outline.letters) if has_graph else None,
        "index": outline.heading.circuit_count if has_graph else None,
        "vortices": outline.letters,
        "traded_genus": plan.traded_genus if outline.has_trade else 0,
    }
