"""Which format a file's suffix stands for. Everything that writes a file asks here."""

import os
import re
from collections.abc import Collection

from .._support.wording import listed
from .files import FilePath

# Each format with its suffixes, the usual one first. Formats that share a suffix are never
# offered together: .tex is a table for an array, and a whole document for a picture.
SUFFIXES = {
    "text": ("txt", "text"),
    "csv": ("csv",),
    "tsv": ("tsv",),
    "latex": ("tex", "latex"),
    "markdown": ("md", "markdown"),
    "json": ("json",),
    "list": ("sage", "gap", "g", "list"),
    "graphml": ("graphml",),
    "logs": ("logs",),
    "svg": ("svg",),
    "pdf": ("pdf",),
    "png": ("png",),
    "tikz": ("tikz",),
    "tex": ("tex", "latex"),
    "dot": ("dot", "gv"),
    "dict": ("sage", "list"),
    "gap": ("gap", "g"),
    "planar_code": ("pc", "plc", "planar_code", "planarcode"),
    "table": ("table",),
    "faces": ("faces",),
    "family": ("family",),
    "python": ("py",),
}
# Well-known formats that nothing here writes.
_FOREIGN = re.compile(
    r"[gsd]6|(?:di)?graph6|sparse6|gml|gexf|net|mtx|obj|off|ply|stl|xlsx?|ods|docx?|np[yz]|mat|m|nb"
    r"|r|rds|rdata|sobj|pkl|pickle|html?|xml|ya?ml|toml|jpe?g|gif|tiff?|e?ps|zip|gz|bz2|xz"
)


def is_foreign(path: FilePath) -> bool:
    """Whether the path's suffix stands for a format that is not written here."""
    return bool(_FOREIGN.fullmatch(os.path.splitext(path)[1][1:].lower()))


def format_named(name: str, offered: Collection[str]) -> str | None:
    """The offered format that has this name, or has it as a suffix."""
    name = name.lower()
    return name if name in offered else next((x for x in offered if name in SUFFIXES[x]), None)


def format_of(path: FilePath, offered: Collection[str]) -> str | None:
    """The offered format that the path's suffix stands for."""
    return format_named(os.path.splitext(path)[1][1:], offered)


def usual_suffixes(offered: Collection[str]) -> str:
    """Return the usual suffixes of these formats, such as ".tex or .md", for a message."""
    return listed([f".{SUFFIXES[x][0]}" for x in offered], len(offered), "or")
