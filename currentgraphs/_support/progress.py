"""Progress and time limits. Long work calls `report`, and a listener may show it or stop it."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from numbers import Real

from ..errors import BadArgument, OutOfTime
from .advice import option

Listener = Callable[[str], object]
_LISTENERS: ContextVar[tuple[Listener, ...]] = ContextVar("listeners", default=())


def report(news: str = "") -> None:
    """Send `news` to the progress listeners. Empty news leaves their last message showing."""
    for listener in _LISTENERS.get():
        listener(news)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _LISTENERS.set((*_LISTENERS.get(), listener))
    try:
        yield
    finally:
        _LISTENERS.reset(token)


def time_limited_if_given(time_limit: float | None) -> AbstractContextManager[None]:
    """Return a context that limits the time of a proof, or does nothing if the limit is None."""
    return nullcontext() if time_limit is None else time_limited(time_limit, is_search=False)


def time_limited(time_limit: float, is_search: bool = True) -> AbstractContextManager[None]:
    """Make `report` raise OutOfTime once this many seconds have passed."""
    if not isinstance(time_limit, Real) or not time_limit > 0:
        raise BadArgument(
            f"The time limit must be a positive number of seconds, not {time_limit!r}."
        )
    deadline = time.monotonic() + float(time_limit)

    def stop_if_late(_: str) -> None:
        if time.monotonic() >= deadline:
            spent = f"No answer in {float(time_limit):g} s"
            longer = f"Try a longer {option('time_limit', None)}"
            raise OutOfTime(
                f"{spent}, and no proof that there is none. "
                f"{longer} or another {option('seed', None)}."
                if is_search
                else f"{spent}. {longer}."
            )

    return listening(stop_if_late)
