"""Sending a result to standard output and to files.

Every command writes through `send`, which replaces an input only if nothing in it is lost: the
output must read back as the same array or graph, or as its completion.
"""

import os
import sys
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

import click

import currentgraphs as cg
from currentgraphs._support.wording import printable
from currentgraphs.arrays.existence import Request
from currentgraphs.io.files import is_stream, write_file
from currentgraphs.io.ledger import inputs_at
from currentgraphs.io.suffixes import format_of

from ..array import Subject, fits_a_screen, from_graph
from ..formats.array_writers import WRITERS
from ..formats.writing import ARRAY, DRAWN_FORMATS, OutputKind, chunks, require_fit, several
from .status import with_progress
from .terminal import emit, say

Target = tuple[str, str]


def targets(paths: Sequence[str], format: str | None, kind: OutputKind = ARRAY) -> list[Target]:
    """Each path with its format. A format with no path means standard output.

    This refuses a bad name before any work is done.
    """
    named = format and kind.named(format)
    if named and not paths:
        return [("-", named)]
    found = []
    for path in paths:
        if path != "-":
            require_place(path)
        own = format_of(path, kind.formats)
        # With one path, --format can only be meant for it.
        if named and (len(paths) == 1 or own is None):
            found.append((path, named))
        elif own is None and _is_piped(path):
            found.append((path, kind.default))
        else:
            found.append((path, kind.format_for(path)))
    for a, b in combinations(found, 2):
        if _are_one_file(a[0], b[0]):
            raise cg.BadArgument(
                f"{printable(a[0])} and {printable(b[0])} are one file, so one output would "
                "overwrite the other."
            )
    return found


def _are_one_file(a: str, b: str) -> bool:
    """Whether two different names lead to one file, which need not exist yet."""
    if os.path.abspath(a) == os.path.abspath(b) or _is_piped(a) or _is_piped(b):
        return False
    if os.path.exists(a) and os.path.exists(b):
        return os.path.samefile(a, b)
    return os.path.realpath(a) == os.path.realpath(b)


def _is_piped(path: str) -> bool:
    return path == "-" or is_stream(path)


def has_standard_output(places: Sequence[Target]) -> bool:
    return any(path == "-" for path, _ in places)


def require_room_for_json(as_json: bool, places: Sequence[Target], output: str) -> None:
    """Refuse an `output` to standard output if the answer goes there as JSON."""
    if as_json and has_standard_output(places):
        raise click.UsageError(f"With --json, {output} needs -o FILE.")


def require_place(path: str) -> None:
    if os.path.isdir(path) or not os.path.isdir(os.path.dirname(path) or "."):
        cause = "it is a folder" if os.path.isdir(path) else "there is no such folder"
        raise cg.BadFile(f"Cannot write {printable(path)}: {cause}.")


def require_replaceable(places: Sequence[Target]) -> None:
    """Refuse to overwrite an input that holds more than one array or graph. Call this early."""
    for path, _ in places:
        if path != "-" and not all(reading.is_alone() for reading in inputs_at(path)):
            raise cg.BadArgument(
                f"{printable(path)} is the input, and holds more than would be written. "
                "Writing to it would lose the rest, so choose another name."
            )


def _without_loss(place: Target, content: Iterable[bytes]) -> Iterable[bytes]:
    """Return the content, or raise if it would replace an input and lose some of it."""
    path, format = place
    if path == "-" or not (readings := inputs_at(path)):
        return content
    data = b"".join(content)
    if not all(reading.is_kept_by(data, path) for reading in readings):
        raise cg.BadArgument(
            f"{printable(path)} is the input, and as {format} it would not read back as all that "
            "it holds. Choose another name."
        )
    return [data]


def require_room(request: Request, places: Sequence[Target], **picture: Any) -> None:
    """Refuse, before the array is built, a format that could not hold one of this size."""
    for _, format in places:
        if format in DRAWN_FORMATS:
            from figures.options import FigureOptions
            from figures.styles import require_drawable_size

            style = picture.get("style")
            options = FigureOptions(**{name: x for name, x in picture.items() if name != "style"})
            require_drawable_size(request, style, options, format)
        else:
            require_fit((request.m, request.n), format)


def deliver(subject: Subject, places: Sequence[Target]) -> None:
    """Write the subject to each place. If a format cannot hold it, no file is touched."""
    send(places, [chunks(subject, format) for _, format in places])


def deliver_all(graphs: Sequence[cg.CurrentGraph], places: Sequence[Target]) -> None:
    """Write all the graphs to each place, in numbered files if its format holds only one."""
    files: list[tuple[str, str, Sequence[cg.CurrentGraph]]] = []
    for path, format in places:
        if format in WRITERS:
            files.append((path, format, graphs))
        elif _is_piped(path):
            raise cg.BadArgument(f"A {format} file holds one answer. Add -o FILE, to be numbered.")
        else:
            names = _numbered(path, len(graphs))
            files += [(name, format, [graph]) for name, graph in zip(names, graphs, strict=True)]
    # An input goes first, so that if it is refused no other file has been written.
    for path, format, held in sorted(files, key=lambda x: (not inputs_at(x[0]), _is_piped(x[0]))):
        first = chunks(held[0], format)  # raises if the format cannot hold it, and notes only once
        send([(path, format)], [several(held, format) if format in WRITERS else first])


def _numbered(path: str, count: int) -> list[str]:
    stem, suffix = os.path.splitext(path)
    return [f"{stem}-{number:0{len(str(count))}}{suffix}" for number in range(1, count + 1)]


def send(places: Sequence[Target], contents: Sequence[Iterable[bytes]]) -> None:
    """Write each content to its place. If one would lose an input, none is written."""
    require_replaceable(places)
    contents = [_without_loss(*pair) for pair in zip(places, contents, strict=True)]
    for path, format in places:
        if path == "-" and format in ("png", "pdf", "planar_code") and sys.stdout.isatty():
            raise cg.BadArgument(f"A terminal cannot show {format}. Add -o FILE.{format}.")
    # Files go first, as the reader of a pipe may close it and so end the command.
    pairs = sorted(zip(places, contents, strict=True), key=lambda pair: _is_piped(pair[0][0]))
    for (path, _), content in pairs:
        if path != "-":
            write_file(path, with_progress(content, path))
        else:
            emit(content if sys.stdout.isatty() else with_progress(content, "the output"))


def wants_summary(paths: Sequence[str], format: str | None) -> bool:
    """Whether the output goes to a terminal, with no file or format named."""
    return not paths and format is None and sys.stdout.isatty()


def show_or_summarise(graph: cg.CurrentGraph) -> None:
    array = from_graph(graph)
    if fits_a_screen(array):
        say(array)
        return
    from ..checking import describe

    say(
        f"Checked: {describe(array)}.\nAt {array.m:,} x {array.n:,} it is too large to show. "
        "Save it with -o FILE.csv, or, filled cells only,\nwith -o FILE.json or -o FILE.graphml. "
        "For a picture, -o FILE.png."
    )
