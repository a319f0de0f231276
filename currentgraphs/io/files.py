"""Opening a file to read, and writing one so that a failure leaves the old file whole."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ..errors import BadArgument, BadFile, CurrentGraphsError, TooLarge

FilePath = str | os.PathLike[str]


def require_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike):
        raise BadArgument(f"Expected the path of a file, not {type(path).__name__}.")


@contextmanager
def reading(path: FilePath) -> Iterator[BinaryIO]:
    """Open a file, and put its name in front of any complaint about it."""
    require_path(path)
    if os.path.isdir(path):
        raise BadFile(f"{path}: this is a folder, not a file.")
    try:
        with open(path, "rb") as stream, blaming(os.fspath(path)):
            yield stream
    except OSError as error:
        raise BadFile(f"Cannot read {path}: {error.strerror}.") from None


@contextmanager
def blaming(place: str) -> Iterator[None]:
    try:
        yield
    except CurrentGraphsError as error:
        raise type(error)(f"{place}: {error}") from None


def require_size(size: int, limit: int) -> None:
    if size > limit:
        raise TooLarge(f"the file is larger than the limit of {limit >> 20:,} MiB for its format.")


def write_file(path: FilePath, chunks: Iterable[bytes]) -> None:
    """Write beside the target and rename, so that the target is never seen half written."""
    require_path(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe cannot be replaced.
            with open(path, "wb") as stream:
                stream.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise BadFile(f"Cannot write {path}: {error.strerror}.") from None


def _replace(target: str, chunks: Iterable[bytes]) -> None:
    draft = os.path.join(os.path.dirname(target), f".{os.urandom(6).hex()}.part")
    try:
        with open(draft, "xb") as stream:
            if os.path.exists(target):
                open(target, "ab").close()  # a rename would get round a read-only target
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            stream.writelines(chunks)
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)
