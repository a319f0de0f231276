"""Reading back what matplotlib was told to draw, in pixels."""

import re
from itertools import pairwise

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg

from figures.drawing import Picture


def scene_of(subject, style, options):
    return Picture(subject, style, options).scene


class Drawn:
    def __init__(self, figure):
        (self.ax,) = figure.axes
        renderer = FigureCanvasAgg(figure).get_renderer()
        self.page = figure.bbox
        self.texts = [(as_read(x), x.get_window_extent(renderer)) for x in self.ax.texts]
        self.vertices = [path.get_extents() for path in self.paths("vertices")]

    def layer(self, gid):
        return next(layer for layer in self.ax.collections if layer.get_gid() == gid)

    def paths(self, gid):
        return [self.ax.transData.transform_path(path) for path in self.layer(gid).get_paths()]

    def lines(self):
        """Points along each line."""
        steps = np.linspace(0, 1, 41)
        return [
            np.concatenate([curve(steps) for curve, _ in path.iter_bezier() if curve.degree])
            @ [1, 1j]
            for path in self.paths("arcs")
        ]

    def overlapping_texts(self):
        x0, y0, x1, y1 = np.array([box.extents for _, box in self.texts]).T
        hits = (x0[:, None] < x1) & (x1[:, None] > x0) & (y0[:, None] < y1) & (y1[:, None] > y0)
        return [(self.texts[i][0], self.texts[j][0]) for i, j in np.argwhere(np.triu(hits, 1))]

    def texts_on_lines(self):
        outlines = [path.vertices @ [1, 1j] for path in self.paths("arrowheads")]
        outlines += [box.corners() @ [1, 1j] for box in self.vertices]
        points = np.concatenate(self.lines() + outlines)
        x, y = points.real, points.imag
        return [
            t for t, b in self.texts if ((b.x0 < x) & (x < b.x1) & (b.y0 < y) & (y < b.y1)).any()
        ]

    def clipped_texts(self):
        return [
            t for t, box in self.texts if not all(self.page.contains(*p) for p in box.get_points())
        ]

    def arcs(self, names):
        """(tail, head, current) for each arrowhead, as a reader would take them off the page."""
        places = np.array([centre(box) for box in self.vertices])
        named = {}
        for text, box in self.texts:
            if text in names:
                named[abs(places - centre(box)).argmin()] = text
        numbers = [(int(text), centre(box)) for text, box in self.texts if text.isdigit()]
        spots, lines = np.array([spot for _, spot in numbers]), np.array(self.lines())
        loose = self._loose_ends(lines, places, named)
        found = []
        for head in self.paths("arrowheads"):
            tip, left, _, right = head.vertices[:4] @ [1, 1j]
            base = (left + right) / 2
            distances = abs(lines - (tip + base) / 2)
            line, at = lines[distances.min(axis=1).argmin()], distances.min(axis=0).argmin()
            forward = ((line[at + 1] - line[at - 1]) / (tip - base)).real > 0
            ends = [loose.get(p) or named[abs(places - p).argmin()] for p in line[[0, -1]]]
            found.append((*ends[:: 1 if forward else -1], numbers[abs(spots - base).argmin()][0]))
        return found

    def _loose_ends(self, lines, places, named):
        """The vertex that each right-hand stub leads to: by its letter, or in the next strip."""
        ends = [p for line in lines for p in line[[0, -1]] if abs(places - p).min() > 1]
        letters = [(text, centre(box)) for text, box in self.texts if text in "AB"]
        if not letters:
            return {}
        leftmost = places.real < places.real.min() + 1
        firsts = sorted(np.flatnonzero(leftmost), key=lambda v: -places[v].imag)
        leads_to = dict(pairwise(firsts[::2])) | dict(pairwise(firsts[1::2]))
        for last in firsts[-2:]:
            level = [x for x in letters if abs(x[1].imag - places[last].imag) < 9]
            letter = max(level, key=lambda x: x[1].real)[0]
            start = min((x for x in letters if x[0] == letter), key=lambda x: x[1].real)[1]
            leads_to[last] = min(firsts, key=lambda v: abs(places[v] - start))
        return {
            p: named[leads_to[min(firsts, key=lambda v: abs(places[v].imag - p.imag))]]
            for p in ends
        }


def as_read(text):
    """A name with a subscript is read as r12."""
    return re.sub(r"^\$([rcv])_\{([0-9]+)\}\$$", r"\1\2", text.get_text())


def centre(box):
    return complex(box.x0 + box.x1, box.y0 + box.y1) / 2
