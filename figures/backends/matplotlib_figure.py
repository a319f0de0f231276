"""A matplotlib figure that saves as a journal wants it, with no pyplot state."""

import gzip
import io
import os
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.cbook import file_requires_unicode
from matplotlib.figure import Figure
from matplotlib.patheffects import Normal
from matplotlib.text import Text

from currentgraphs._support.wording import note

from .loading import MATPLOTLIB_LOCK
from .pixels import resolution


class Typeface(NamedTuple):
    """A font that ships with matplotlib. `fallbacks` are for an SVG viewer that lacks it."""

    family: list[str]
    formulas: str
    fallbacks: tuple[str, ...]
    scale: float = 1


TYPEFACES = {
    # STIX has the widths of Times. DejaVu Serif is so wide that numbers would overflow their cells.
    "serif": Typeface(
        ["STIXGeneral", "serif"],
        "stix",
        ("Times New Roman", "Times", "Liberation Serif", "DejaVu Serif Condensed"),
    ),
    # At this scale DejaVu Sans has letters as tall as those of Times, and fits the same places.
    "sans": Typeface(
        ["DejaVu Sans", "sans-serif"], "dejavusans", ("Verdana", "Helvetica", "Arial"), 0.86
    ),
}
_SETTINGS: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "currentgraphs",
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "font.serif": ["Times New Roman", "Times", "Liberation Serif", "DejaVu Serif"],
}
_UNDATED: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None},
    "svgz": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "png": {"Software": None},
}
_NOT_STYLE = "backend", "backend_fallback", "interactive"


@contextmanager
def our_settings() -> Iterator[None]:
    """Use matplotlib's default style in place of the user's. The backend stays."""
    with MATPLOTLIB_LOCK:
        defaults: Any = {k: x for k, x in matplotlib.rcParamsDefault.items() if k not in _NOT_STYLE}
        with matplotlib.rc_context(defaults | _SETTINGS):
            yield


class JournalFigure(Figure):
    """However it is saved, it has text as text, no Type 3 font, and the same bytes each time."""

    def savefig(self, fname: Any, **options: Any) -> None:
        suffix = os.path.splitext(fname)[1][1:] if isinstance(fname, str | os.PathLike) else ""
        format = (options.get("format") or suffix or "png").lower()
        if undated := _UNDATED.get(format):
            options["metadata"] = undated | (options.get("metadata") or {})
        with MATPLOTLIB_LOCK, self._text_suited_to(fname), our_settings():
            if format not in _FINISHES:
                super().savefig(fname, **options)
                return
            buffer, options["format"] = io.BytesIO(), "svg" if format == "svgz" else format
            super().savefig(buffer, **options)
        _write(_FINISHES[format](buffer.getvalue()), fname)

    @contextmanager
    def _text_suited_to(self, target: Any) -> Iterator[None]:
        """Draw text as outlines on a page of a `PdfPages` that would embed Type 3 fonts.

        That file embeds the fonts of all its pages when it closes, under the user's settings.
        Changing those would garble the user's own pages.
        """
        is_page = hasattr(target, "get_pagecount")
        texts = self.findobj(Text) if is_page and matplotlib.rcParams["pdf.fonttype"] != 42 else []
        effects = [text.get_path_effects() for text in texts]
        for text, own in zip(texts, effects, strict=True):
            text.set_path_effects(own or [Normal()])
        try:
            yield
        finally:
            for text, own in zip(texts, effects, strict=True):
                text.set_path_effects(own)

    def _repr_svg_(self) -> str:
        return figure_bytes(self, "svg").decode()


def blank_axes(width: float, height: float) -> Axes:
    """Axes that fill a new figure of this size in points."""
    return JournalFigure(figsize=(width / 72, height / 72)).add_axes((0, 0, 1, 1))


def figure_of(ax: Axes) -> Figure:
    figure = ax.figure
    while not isinstance(figure, Figure):
        figure = figure.figure
    return figure


def fit(ax: Axes, box: tuple[float, float, float, float]) -> float:
    """Show this box, undistorted. Return the scale, in printed points per unit of the box."""
    ax.set(xlim=box[::2], ylim=box[1::2], aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    return float(ax.bbox.width * 72 / ax.figure.dpi / (box[2] - box[0]))


def room_in(ax: Axes) -> complex:
    """The width and height, in points, that these axes may fill."""
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return complex(box.width, box.height) * 72 / float(ax.figure.dpi)


def figure_bytes(figure: Figure, format: str, more_pages: Sequence[Figure] = ()) -> bytes:
    """The bytes of the figure in this format. Only a PDF can take `more_pages`."""
    dpi = resolution(*figure.get_size_inches())
    buffer = io.BytesIO()
    with MATPLOTLIB_LOCK, warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        if more_pages:
            from matplotlib.backends.backend_pdf import PdfPages

            with our_settings(), PdfPages(buffer, metadata=_UNDATED["pdf"]) as book:
                for page in figure, *more_pages:
                    book.savefig(page)
        else:
            figure.savefig(buffer, format=format, dpi=dpi)
    if format != "svg" and any("Glyph" in str(warning.message) for warning in caught):
        note("The font lacks some characters of the labels. An SVG keeps them as text.")
    return buffer.getvalue()


def _with_fallback_fonts(svg: bytes) -> bytes:
    """matplotlib names only its own font for the glyphs of a formula, and few viewers have it."""
    for (own, generic), _, fallbacks, _ in TYPEFACES.values():
        names = ", ".join(f"'{name}'" for name in [own, *fallbacks])
        named = rf"""(<(?:text|tspan) [^>]*)'{own}'[^;"]*"""
        svg = re.sub(named.encode(), rf"\1{names}, {generic}".encode(), svg)
    return svg


def _compressed(svg: bytes) -> bytes:
    return gzip.compress(_with_fallback_fonts(svg), mtime=0)


def _without_date(postscript: bytes) -> bytes:
    return re.sub(rb"(?m)^%%CreationDate: .*\n", b"", postscript, count=1)


# For each format, the edit to matplotlib's output that none of its settings can make.
_FINISHES = {
    "svg": _with_fallback_fonts,
    "svgz": _compressed,
    "eps": _without_date,
    "ps": _without_date,
}


def _write(data: bytes, target: Any) -> None:
    """Write to a path, or to a stream of bytes or of text, as `savefig` does."""
    if isinstance(target, str | os.PathLike):
        Path(target).write_bytes(data)
    else:
        target.write(data.decode() if file_requires_unicode(target) else data)
