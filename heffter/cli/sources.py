"""The subject of a command that takes a size, or either a size or a file."""

import os
import re
from collections.abc import Callable, Sequence
from typing import Any

import click

import currentgraphs as cg
from currentgraphs._support.progress import report
from currentgraphs.arrays.existence import Request
from currentgraphs.catalogue.plans import build_request, chosen_entry
from currentgraphs.graph.variants import Variant, variant_options

from ..array import Subject, to_graph
from .arguments import SIZE_OR_FILE, request_from
from .terminal import complain

# A function that raises if the command cannot handle this size. It runs before any building.
Vetting = Callable[[Request], object]
_SIZE = re.compile(r"\d+|\s*H\w*\s*\(.*[;,].*\)(?:\s*|,.*)")


def is_size(words: Sequence[str]) -> bool:
    if not words:
        raise click.UsageError(f"Give {SIZE_OR_FILE}.")
    return len(words) != 1 or (bool(_SIZE.fullmatch(words[0])) and not os.path.exists(words[0]))


def refuse_unused(options: dict[str, Any], suits: str) -> None:
    for name, value in options.items():
        if value:
            flag = variant_options(value) if name == "variant" else f"--{name.replace('_', '-')}"
            raise click.UsageError(f"{flag} goes with {suits}.")


def built(
    words: Sequence[str], vet: Vetting, method: str | None, **options: Any
) -> cg.CurrentGraph:
    request = request_from(words, **options)
    chosen_entry(request, method)
    vet(request)
    report(f"Building {request}")
    return build_request(request, method)


def subject_from(
    words: Sequence[str],
    vet: Vetting,
    modular: bool,
    relative: int | None,
    table: int | None,
    current: str | None,
    group: int | None,
    infer_twists: bool,
    at: dict[str, int] | None,
    variant: Variant | None = None,
    names_variants: bool = True,
    **construction: Any,
) -> Subject:
    """Build what the numbers ask for, or read the file."""
    reading: dict[str, Any] = {"current": current, "group": group}
    reading |= {"infer_twists": infer_twists, "at": at}
    if is_size(words):
        refuse_unused({"table": table, **reading}, "a FILE")
        return built(
            words, vet, modular=modular, relative=relative, variant=variant, **construction
        )
    refuse_unused(construction, "a size, not a FILE")
    if modular:
        complain("--modular has no effect here: the group of a FILE is stated in it, or inferred.")
    return read(words[0], table, names_variants, relative=relative, variant=variant, **reading)


def read(path: str, table: int | None, names_variants: bool = True, **options: Any) -> Subject:
    """Return what the file holds. With `names_variants`, note any variant that would be valid."""
    from currentgraphs.conversion.suited_variants import note_suited_variants
    from currentgraphs.io.found import ReadOptions

    from ..formats.inputs import place_name
    from ..formats.reading import read_subject

    report(f"Reading {place_name(path)}")
    subject = read_subject(path, table, ReadOptions(**options, infer_relative=True))
    if names_variants:
        note_suited_variants(to_graph(subject))
    report(f"Working on {place_name(path)}")
    return subject
