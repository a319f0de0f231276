"""The links of one class or one instance of a family of surfaces: its logs, a twist, its trade."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Generator, Hashable, Iterable, Iterator, Sequence
from typing import Any

from ..._support.wording import listed
from ...surfaces.checking.current_graphs import ClassData, SurfaceData, Triangles
from ...surfaces.checking.links import (
    LinkEdge,
    Tie,
    corners_at,
    directions,
    kept_link,
    opened_elements,
    places_round,
    sample_corners,
    symmetry_modulus,
)
from ...surfaces.checking.log_identities import Entry
from ...surfaces.checking.theorems import check_class, check_instance, run_of, traced_logs
from ...surfaces.log_guessing import in_parameter
from ...symbolic.kernel import divide
from ...symbolic.markup import DocumentPart, Paragraph, PrintedTable, reference
from ...symbolic.notation import formula, letter
from .logs import log_table
from .typesetting import series

# An edge of a link as it is walked: where it starts, its added face if any, and if it runs forward.
_Step = tuple[Entry, int | None, bool]
_ARROWS = {False: r" $\leftarrow$", True: r" $\rightarrow$"}


class LinkWriter:
    """Writes the argument for a class, or for one value. The check has passed on it."""

    def __init__(self, family: SurfaceData, values: ClassData | int) -> None:
        self.family, self.guess = family, None if isinstance(values, int) else values
        if isinstance(values, int):
            self.start, self.period, self.place = values, 0, check_instance(family, values)
        else:
            self.start, self.period = values.first, family.period
            self.place = check_class(family, values)
        self.base = Triangles(family, self.start, self.period)
        self.name = family.parameter.name if family.parameter else ""
        # In a class, a vertex of the trade is printed as its author wrote it.
        texts = (x for face in (*family.removed, *family.added) for x in face)
        self.written = {self.base.element(x): self.tex(self.base.entry(x)) for x in texts}
        if not self.guess:
            self.written = {x: self.tex(x) for x in self.written}

    def tex(self, x: Entry) -> str:
        if isinstance(x, str):
            return letter(x, True)
        value = in_parameter(x, self.name, self.start, self.period)
        return formula(value, [self.name], tex=True)

    def parts(self, label: str) -> Iterator[DocumentPart]:
        """Return the argument. The labels of its tables start with `label`."""
        if self.place:
            yield from self._logs(label)
        shows_the_kind = self.family.orientable
        if self.family.added:
            shows_the_kind = yield from self._trade(f"{label}-links")
        if not shows_the_kind:
            yield Paragraph("Not orientable", self._twist_in_the_logs())

    def _twist_in_the_logs(self) -> str:
        assert self.place
        k, m = self.base.k, symmetry_modulus(self.base)
        twist = _twist(
            sample_corners(self.base, self.place),
            lambda face: f"({', '.join(map(self.tex, face))})",
            self.tex,
            lambda x: divide(x, m)[1],
        )
        which = "all the elements" if m == 1 else f"elements that agree modulo ${m}$"
        text = (
            f"Adding ${k}$ is a symmetry of the triangles, so adding ${2 * k}$ would keep an "
            f"orientation of them. The links of {which} would then run the same way. But {twist}."
        )
        if opened := len(opened_elements(self.base)):
            text += (
                " So before the trade, some cycle of three elements is one-sided. It has "
                f"${self.tex(divide(self.base.v, k)[0])}$ translates, of which at most "
                f"${3 * opened}$ pass through an element of a removed face. The others are still "
                "one-sided after the trade."
            )
        return text

    def _logs(self, label: str) -> Iterator[DocumentPart]:
        def title(circuit: int) -> str:
            return "The log" + f" of circuit ${circuit}$" * (self.base.k > 1)

        if self.guess is None:
            for circuit, traced in enumerate(traced_logs(self.base)):
                entries = (letter(x, True) if isinstance(x, str) else str(x) for x in traced)
                yield Paragraph(title(circuit), f"{series(entries)}.")
            return
        labels = [f"{label}-log{circuit}" for circuit in range(self.base.k)]
        way = "in their order" if self.family.orientable else "in one order or the other"
        yield Paragraph(
            "Logs",
            f"In {listed([reference(x) for x in labels], len(labels))}, the consecutive pairs are "
            f"the corners{' of the circuit' * (self.base.k > 1)}, each once and {way}. "
            "Each neighbour occurs once.",
        )
        for circuit, log in enumerate(self.guess.logs):
            runs = [run_of(self.base, item) for item in log]
            yield log_table(labels[circuit], f"{title(circuit)}.", runs, self.tex)

    def _trade(self, label: str) -> Generator[DocumentPart, None, bool]:
        """Yield the new links, and return whether they show that the kind of surface is right."""
        removed, added = (
            [[self.base.element(x) for x in face] for face in faces]
            for faces in (self.family.removed, self.family.added)
        )
        lost, gained = corners_at(removed), corners_at(added)
        named = sorted(gained, key=lambda u: (1, 0, u) if isinstance(u, str) else (0, u.sample()))
        kept = {
            u: kept_link(self.base, self.place, u, lost[u]) if self.place else [] for u in named
        }
        walks = {u: _walk(kept[u] + gained[u]) for u in named}
        ties: list[Tie] = [
            ("logs" if face is None else face, (u,), forward)
            for u, walk in walks.items()
            for _, face, forward in walk
            if face is not None or self.family.orientable
        ]
        way, kind = directions(sorted(ties, key=lambda tie: tie[0] != "logs")), ""
        if way is None:
            twist = _twist(ties, lambda j: f"F_{{{j + 1}}}", lambda u: self.written[u[0]])
            kind = f" No directions of these links agree with the faces, since {twist}."
            kind += " So the surface is not orientable."
        elif self.family.orientable:
            walks = {u: _walk(kept[u] + gained[u], way[u,]) for u in named}
            kind = self._orientation([j for j in range(len(added)) if not way[j]])
        yield Paragraph(
            "The trade" if self.place else "The links",
            f"{reference(label)} shows that each link is one cycle, with the neighbours that are "
            f"claimed.{kind}",
        )
        rows = [[f"${self.written[u]}$", self._link(walks[u])] for u in named]
        caption, headings = "The links.", ["Vertex", "Link"]
        if self.place:
            for row, u in zip(rows, named, strict=True):
                row.insert(1, self._old_link(u, lost[u], kept[u]))
            caption = "The links that change. A number in brackets is a place in the old link."
            headings = ["Vertex", "Before", "After"]
        yield PrintedTable(label, caption, headings, rows)
        return bool(kind)

    def _orientation(self, turned: list[int]) -> str:
        """Return the sentences that orient the surface, once these added faces are turned round."""
        names = listed([f"$F_{{{j + 1}}}$" for j in turned], len(turned))
        once = f", once {names} {'are' if turned[1:] else 'is'} turned round," if turned else ""
        face, logs = ("added face", ", as the triangles do") if self.place else ("face", "")
        return (
            f" Each {face}{once} runs with the links at all its corners{logs}. So the surface is "
            "orientable."
        )

    def _old_link(self, u: Entry, lost: list[LinkEdge], kept: list[LinkEdge]) -> str:
        assert self.place
        places, starts = places_round(self.base, self.place, u, lost), {x[0] for x in kept}
        steps = [
            f"${self.written[x]}$ $[{self.tex(place)}]$" + (_ARROWS[True] if x in starts else ",")
            for x, place in places.items()
        ]
        return " ".join([*steps, f"${self.written[next(iter(places))]}$"])

    def _link(self, walk: Sequence[_Step]) -> str:
        steps = [
            f"${self.written[x]}$" + (_ARROWS[forward] if face is None else ",")
            for x, face, forward in walk
        ]
        return " ".join([*steps, f"${self.written[walk[0][0]]}$"])


def _walk(link: Sequence[LinkEdge], is_forward: bool = True) -> list[_Step]:
    """Return the edges of a link that is one cycle, from the first and along or against it."""
    edges, steps = list(link), []
    at = link[0][0] if is_forward else link[0][1]
    while edges:
        edges.remove(edge := next(x for x in edges if at in x[:2]))
        p, q, owner = edge
        steps.append((at, owner if isinstance(owner, int) else None, at == p))
        at = q if at == p else p
    return steps


def _twist(
    corners: Iterable[tuple[Any, Any, bool]],
    face_tex: Callable[[Any], str],
    vertex_tex: Callable[[Any], str],
    link_of: Callable[[Any], Hashable] = lambda vertex: vertex,
) -> str:
    """Return the words for a few corners that no directions of their links can agree with.

    A corner is a face, a vertex, and whether the face runs with its link.
    """

    def contradict(some: list[tuple[str, str, Hashable, bool]]) -> bool:
        return directions((face, link, way) for face, _, link, way in some) is None

    found = {(face_tex(face), vertex_tex(x), link_of(x), way) for face, x, way in corners}
    needed = sorted(found, key=lambda x: (len(x[0]), x[0], x[1], x[3]))
    needed = needed[: bisect_left(range(len(needed)), True, key=lambda j: contradict(needed[:j]))]
    for corner in needed[::-1]:
        if contradict(others := [x for x in needed if x != corner]):
            needed = others
    words = defaultdict(list)
    for face, vertex, _, way in needed:
        words[face].append(f"{'with' if way else 'against'} the link at ${vertex}$")
    return ", while ".join(f"${face}$ runs {listed(x)}" for face, x in words.items())
