"""The file that is read, where - is standard input."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, BinaryIO

from currentgraphs import BadFile
from currentgraphs.conversion.numerals import plain
from currentgraphs.io.decoding import bytes_of, decode
from currentgraphs.io.files import FilePath, blaming, reading
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.io.ledger import record

from ..array import Subject

if TYPE_CHECKING:
    from currentgraphs.surfaces.judging import Judgement

Finds = Sequence[Found[Subject]]
HEAD = 1 << 16


@dataclass(frozen=True)
class FoundSurface(Found[Subject]):
    """One instance of a family of current graphs. `load` leaves out its trade and its claim."""

    judged: "Callable[[], Judgement]" = field(kw_only=True)


class InputFile:
    """A file as its readers see it. Only its `head` is read until one of them asks for more.

    `folder` is where a document's other files are, if it may have any.
    """

    def __init__(
        self, stream: BinaryIO, options: ReadOptions, suffix: str = "", folder: str | None = None
    ) -> None:
        self.stream, self.options, self.suffix, self.folder = stream, options, suffix, folder
        self.head = stream.read(HEAD)
        self._data: bytes | None = None

    def data(self, limit: int | None = None) -> bytes:
        """All the bytes. The first reader to ask sets their limit."""
        if self._data is None:
            self._data = bytes_of(self.stream, self.head, limit)
        return self._data

    @cached_property
    def source(self) -> str:
        return decode(self.data())

    @cached_property
    def text(self) -> str:
        """The source, with its dashes, digits and spaces in ASCII."""
        text = plain(self.source)
        if not text or text.isspace():
            raise BadFile("the file is empty.")
        return text


def place_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def opened(path: FilePath) -> Iterator[BinaryIO]:
    if path == "-":
        with blaming(place_name(path)):
            record(sys.stdin.buffer)
            yield sys.stdin.buffer
    else:
        with reading(path) as stream:
            yield stream
