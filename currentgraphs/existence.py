"""A request for an H(m,n;s,t), and the conditions without which there is none."""

from dataclasses import dataclass

from ._support.limits import whole
from ._support.wording import symbol


@dataclass(frozen=True)
class Request:
    m: int
    n: int
    s: int
    t: int
    modular: bool = False
    shiftable: bool = False

    @property
    def arcs(self) -> int:
        return self.m * self.s

    @property
    def is_square(self) -> bool:
        return (self.m, self.s) == (self.n, self.t)

    @property
    def may_be_integer(self) -> bool:
        return self.arcs % 4 in (0, 3)

    def __str__(self) -> str:
        return symbol(self.m, self.n, self.s, self.t)


def square(n: int, k: int, modular: bool = False, shiftable: bool = False) -> Request:
    n, k = whole("n", n), whole("k", k)
    return Request(n, n, k, k, modular, shiftable)


def rectangle(
    m: int, n: int, s: int, t: int, modular: bool = False, shiftable: bool = False
) -> Request:
    return Request(whole("m", m), whole("n", n), whole("s", s), whole("t", t), modular, shiftable)


def counting_obstacle(request: Request) -> str | None:
    """Why the cells cannot be placed or balanced in any group, if that is so."""
    m, n, s, t = request.m, request.n, request.s, request.t
    if m * s != n * t:
        reason = f"the rows hold ms = {m * s} cells and the columns nt = {n * t}, which must agree"
    elif s > n:
        reason = f"a row of {n} cells cannot have {s} filled"
    elif min(s, t) < 3:
        reason = (
            "a row or column needs at least 3 entries, as one entry would be 0 "
            "and two would be x and -x"
        )
    elif request.shiftable and (s % 2 or t % 2):
        return (
            f"No shiftable {request} exists: {s if s % 2 else t} entries cannot be "
            "half positive and half negative (Lemma 1.3)."
        )
    else:
        return None
    return f"No {request} exists: {reason}."


def obstacle(request: Request) -> str | None:
    """Why no such array exists, if a necessary condition fails (Lemma 1.3)."""
    if reason := counting_obstacle(request):
        return reason
    if request.modular or request.may_be_integer:
        return None
    kind = "shiftable integer" if request.shiftable else "integer"
    product = "nk" if request.is_square else "ms"
    return (
        f"No {kind} {request} exists: {product} = {request.arcs} is {request.arcs % 4} mod 4, "
        f"and it must be {'0' if request.shiftable else '0 or 3'}."
    )
