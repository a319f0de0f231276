"""The check of families of surfaces as a program, with their data laid out to be read."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from textwrap import wrap

from ...surfaces.checking import current_graphs, links, log_identities, theorems
from ...surfaces.checking.current_graphs import ClassData, SurfaceData
from ...surfaces.checking.log_identities import StretchData
from ...symbolic.programs import program

_MODULES = log_identities, current_graphs, links, theorems
_CLAIM_FIELDS = "n", "missing", "orientable", "index_k", "parameter"


def surface_program(families: Sequence[SurfaceData]) -> str:
    """Return the program that proves each family. Every string is written by `repr`."""
    lines = (
        bracketed_lines(f"({theorems.theorem_of(x)!r},", _family_lines(x), "),") for x in families
    )
    return program(_MODULES, (line for part in lines for line in part))


def map_colour_program(families: Sequence[SurfaceData]) -> str:
    """Return the program that proves these families, and that they leave out no n."""
    lines = (line for x in families for line in _family_lines(x))
    return program(_MODULES, bracketed_lines("(MAP_COLOUR, MapColourData([", lines, "])),"))


def bracketed_lines(opening: str, lines: Iterable[str], closing: str) -> list[str]:
    return [opening, *(f"    {line}" for line in lines), closing]


def _filled(items: Iterable[object]) -> list[str]:
    """Return the items with commas, several on a line."""
    text = " ".join(f"{x!r},".replace(", ", ",") for x in items)
    return wrap(text, 76, break_long_words=False, break_on_hyphens=False)


def _family_lines(family: SurfaceData) -> list[str]:
    lines = [f"{name}={getattr(family, name)!r}," for name in _CLAIM_FIELDS]
    for name, items in ("vertices", family.vertices), ("vortices", family.vortices):
        calls = (f"{type(x).__name__}{tuple(x)!r}," for x in items)
        lines += bracketed_lines(f"{name}=[", calls, "],") if items else ()
    for name, faces in ("removed", family.removed), ("added", family.added):
        lines += bracketed_lines(f"{name}=[", _filled(faces), "],") if faces else ()
    if family.classes:
        classes = (line for x in family.classes for line in _class_lines(x))
        lines += [f"period={family.period},", *bracketed_lines("classes=[", classes, "],")]
    return bracketed_lines("SurfaceData(", lines, "),")


def _class_lines(guess: ClassData) -> Iterator[str]:
    yield f"ClassData(first={guess.first}, logs=["
    for circuit, log in enumerate(guess.logs):
        lines = log_lines(log)
        yield from (f"    {x}" for x in bracketed_lines(f"[  # circuit {circuit}", lines, "],"))
    yield from (
        bracketed_lines("], places=[", _filled(guess.places), "]),") if guess.places else ["]),"]
    )


def log_lines(log: Sequence[str | StretchData]) -> Iterator[str]:
    for is_single, group in groupby(log, lambda x: isinstance(x, str)):
        items = list(group)
        yield from _filled(items) if is_single else (y for x in items for y in _stretch_lines(x))


def _stretch_lines(stretch: Sequence[object]) -> list[str]:
    line = f"StretchData{tuple(stretch)!r},"
    return [line] if len(line) < 76 else bracketed_lines("StretchData(", _filled(stretch), "),")
