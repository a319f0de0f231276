"""A matplotlib figure that saves as a journal wants it, with no pyplot state."""

import io
import warnings
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from currentgraphs._support.wording import note

# STIX ships with matplotlib and has the widths of Times, which an SVG viewer falls back on.
FONT = ["STIXGeneral", "serif"]
_SETTINGS: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "currentgraphs",
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "font.serif": ["Times New Roman", "Times", "Liberation Serif", "DejaVu Serif"],
}
_UNDATED: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "png": {"Software": None},
}
_DPI = 300
_MOST_PIXELS = 40e6


class JournalFigure(Figure):
    """Text stays text in an SVG, and a PDF has no Type 3 font, however the figure is saved."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with matplotlib.rc_context(_SETTINGS):
            super().savefig(*args, **kwargs)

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
    """Show this box, undistorted. Return the printed points to one of its units."""
    ax.set(xlim=box[::2], ylim=box[1::2], aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    return float(ax.bbox.width * 72 / ax.figure.dpi / (box[2] - box[0]))


def figure_bytes(figure: Figure, format: str) -> bytes:
    area = figure.get_figwidth() * figure.get_figheight()
    longest = max(figure.get_size_inches())
    dpi = min(_DPI, (_MOST_PIXELS / area) ** 0.5, 30_000 / longest)
    buffer = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        figure.savefig(buffer, format=format, dpi=dpi, metadata=_UNDATED[format])
    if format != "svg" and any("Glyph" in str(warning.message) for warning in caught):
        note("The font lacks some characters of the labels. An SVG keeps them as text.")
    return buffer.getvalue()
