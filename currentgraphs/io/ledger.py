"""The files that a command has read, so that it can refuse to write over them."""

import os
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from typing import BinaryIO


@dataclass
class Input:
    """A record that a file was read. It may be overwritten only if both its tests are set and pass.

    `is_alone` says whether the file holds one array or graph and nothing else. `is_kept_by` says
    whether some new bytes, under the output's name, would read back as all of that.
    """

    status: os.stat_result
    is_alone: Callable[[], bool] = lambda: False
    is_kept_by: Callable[[bytes, str], bool] = lambda data, name: False


_INPUTS: ContextVar[list[Input] | None] = ContextVar("inputs", default=None)


@contextmanager
def recording_inputs() -> Iterator[None]:
    token = _INPUTS.set([])
    try:
        yield
    finally:
        _INPUTS.reset(token)


def record(stream: BinaryIO) -> None:
    with suppress(OSError, ValueError):
        status = os.fstat(stream.fileno())
        if stat.S_ISREG(status.st_mode) and (inputs := _INPUTS.get()) is not None:
            inputs.append(Input(status))


def inputs_at(path: str | os.PathLike[str] | int) -> list[Input]:
    """Each reading of the regular file that this path, link or descriptor leads to."""
    with suppress(OSError, ValueError):
        return [x for x in _INPUTS.get() or () if os.path.samestat(x.status, os.stat(path))]
    return []
