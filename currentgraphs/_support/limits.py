"""Limits on what is built and read, and checks of whole-number arguments."""

import operator
from collections.abc import Mapping
from typing import Any

from ..errors import BadArgument, TooLarge
from .advice import operation

MAX_ARCS = 50_000_000
MAX_SOLVED_ARCS = 10_000
MAX_EXHAUSTED_ARCS = 1000
DEFAULT_TIME_LIMIT = 60.0
MAX_DIGITS = 18
MAX_CURRENT = 10**MAX_DIGITS - 1


def require_arcs(subject: str, arcs: int, limit: int, alternative: str) -> None:
    if arcs > limit:
        message = f"{subject} has {arcs:,} arcs, and the limit is {limit:,}. {alternative}"
        raise TooLarge(message.rstrip())


def require_buildable(subject: str, arcs: int) -> None:
    require_arcs(subject, arcs, MAX_ARCS, f"{operation('explain')} answers at any size.")


def is_index(value: object) -> bool:
    """Whether this is one integer, of Python, NumPy, Sage or the like."""
    return hasattr(value, "__index__") and not (
        isinstance(value, bool) or getattr(value, "ndim", False)
    )


def require_named_values(at: object) -> None:
    """Raise BadArgument unless `at` is None or a mapping keyed by the parameters' names."""
    if at is not None and not (isinstance(at, Mapping) and all(isinstance(x, str) for x in at)):
        raise BadArgument(f"at must name each parameter, as in at={{'m': 3}}, and is {at!r}.")


def whole(name: str, value: Any, least: int = 1) -> int:
    """Return `value` as a Python int, which cannot wrap round as a NumPy one can."""
    if not is_index(value):
        raise BadArgument(f"{name} must be a whole number, not {value!r}.")
    if value < least:
        raise BadArgument(f"{name} must be at least {least}, not {value}.")
    return operator.index(value)
