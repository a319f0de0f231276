"""A family file as a source of one array, or of one current graph."""

from functools import partial

import currentgraphs as cg
from currentgraphs._support.advice import operation, option
from currentgraphs._support.wording import listed, note
from currentgraphs.errors import NeedsValues
from currentgraphs.families.family import Family, allowed_values, instance, least_values
from currentgraphs.families.faults import faults_of
from currentgraphs.families.reading.parsing import MAX_FAMILY_BYTES
from currentgraphs.graph import parallel_ends
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.surfaces.outline import SurfaceOutline

from ..array import Subject, view
from .inputs import Finds, FoundSurface, InputFile


def found_family(file: InputFile) -> Finds:
    file.data(MAX_FAMILY_BYTES)
    family = Family.parse(file.source)
    if file.options.variant is not None:
        raise cg.BadArgument(
            f"A family cannot be taken as {file.options.variant}: its claim says it all."
        )
    require_values(family, file.options)
    if outline := family.surface:
        from currentgraphs.surfaces.judging import judged

        values = allowed_values(family, file.options.at or {})
        graph = partial(_current_graph, outline, values)
        return [FoundSurface(1, graph, judged=partial(judged, outline, values))]
    return [Found(1, lambda: _subject(family, file.options))]


def require_values(family: Family, options: ReadOptions) -> None:
    if family.parameters and not options.at:
        least, one = least_values(family), "instance" if family.surface else "array"
        raise NeedsValues(
            f"This is a family: {family.statement}. Choose one {one} with {option('at', least)}, "
            f"or decide the claim for every {listed(family.parameters)} with {operation('prove')}.",
            family,
        )
    for name in "relative", "group", "current":
        if getattr(options, name):
            raise cg.BadArgument(f"A family needs no {option(name, None)}: its claim says it all.")


def _current_graph(outline: SurfaceOutline, values: dict[str, int]) -> Subject:
    """The family's current graph, with a note if its surface is not the claimed one."""
    from currentgraphs.surfaces.judging import current_graph, judged

    graph = current_graph(outline, values)
    judged(outline, values).note_if_false()
    return graph


def _subject(family: Family, options: ReadOptions) -> Subject:
    """The family's array, even if it is faulty. A family of blocks gives a graph."""
    chosen = instance(family, options.at or {})
    graph = chosen.graph()
    fault = next(faults_of(chosen, graph), None)
    if parallel_ends(graph):
        doubled = next(x for x in faults_of(chosen, graph) if x.lines)
        raise cg.Invalid(f"The formulas give no array here: {doubled}.")
    if fault:
        note(f"The array is not what its family claims: {fault}.")
    return view(graph) if chosen.degrees and graph.arc_count else graph
