"""The resolution of a PNG, and the limit on its pixels."""

import currentgraphs as cg
from currentgraphs._support.advice import option

from ..scene import Scene

MOST_PIXELS = 40_000_000
_LONGEST_SIDE = 30_000
_BEST_DPI, _LEAST_DPI = 300, 72


def resolution(width: float, height: float) -> float:
    """The dots per inch for a picture of this size in inches. A large picture gets fewer."""
    within_limit: float = (MOST_PIXELS / (width * height)) ** 0.5
    return min(_BEST_DPI, within_limit, _LONGEST_SIDE / max(width, height))


def require_pixels(scene: Scene, points_wide: float | None) -> None:
    """Refuse a PNG that would pass the limit even at the least resolution."""
    inches = scene.size * scene.scale_at(points_wide) / 72
    width, height = inches.real, inches.imag
    if (pixels := round(width * height * _LEAST_DPI**2)) > MOST_PIXELS:
        raise cg.TooLarge(
            f"A PNG of {width:,.0f} x {height:,.0f} inches has {pixels:,} pixels even at "
            f"{_LEAST_DPI} dpi, and the limit is {MOST_PIXELS:,}. "
            f"Give a smaller {option('width', None)}, or use .svg or .pdf."
        )
