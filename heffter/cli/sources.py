"""The subject of a command that takes either a size or a file."""

import os
from collections.abc import Sequence
from typing import Any

import click

from currentgraphs.catalogue import build_request

from ..array import Subject
from ..formats.reading import Options, read_subject
from .arguments import SIZE_OR_FILE, request_from


def is_size(words: Sequence[str]) -> bool:
    if not words:
        raise click.UsageError(f"Give {SIZE_OR_FILE}.")
    return len(words) != 1 or (words[0].isdecimal() and not os.path.exists(words[0]))


def refuse_unused(options: dict[str, Any], suits: str) -> None:
    for name, value in options.items():
        if value:
            raise click.UsageError(f"--{name} goes with {suits}.")


def subject_from(
    words: Sequence[str],
    modular: bool,
    shiftable: bool,
    method: str | None,
    table: int | None,
    current: str | None,
    relative: int | None,
) -> Subject:
    """Build what the numbers ask for, or read the file."""
    if is_size(words):
        refuse_unused({"table": table, "current": current, "relative": relative}, "a FILE")
        return build_request(request_from(words, modular, shiftable), method)
    refuse_unused({"shiftable": shiftable, "method": method}, "a size, not a FILE")
    return read_subject(words[0], table, Options(current, relative))
