"""The array as a grid of coloured cells, in TikZ."""

from collections.abc import Iterator

from currentgraphs.graph import cells, largest_current

from ..layouts.grid import BAR, BLOCK_LINES, STRESSED_FILLS, Grid, outlined_blocks
from ..scene import Look, note_if_small
from .tikz import point, stressed, tikz_code
from .tikz_styles import colour

_SHADE_NAMES = "most negative", "least negative", "least positive", "most positive"


def tikz_grid_code(grid: Grid, look: Look, width: float | None) -> str:
    """The tikzpicture of a grid. It must show its numbers, and so have only one panel."""
    (panel,) = grid.panels
    scale = grid.number_scale(panel)
    styles = [
        *_cell_styles(grid),
        f"entry/.style={{current, scale={scale:.3g}}}",
        "bad cell/.style={fault, line width=1.6pt, preaction={draw=white, line width=3.2pt}}",
    ]
    if blocks := outlined_blocks(grid.notes.graph, panel):
        styles += [f"block {name}/.style={{{name}, line width={x}pt}}" for name, x in BLOCK_LINES]
    note_if_small("numbers", scale * grid.scene.scale_at(width))
    bar = _colour_bar(grid.bar, grid.shades) if grid.shades else ()
    return tikz_code(grid.scene, look, width, styles, [*bar, *_cells(grid, blocks)])


def _cell_styles(grid: Grid) -> Iterator[str]:
    rule, edge = ("black!12", "white") if grid.shades else ("black", "black")
    yield f"rule/.style={{{rule}, line width=0.4pt}}"
    yield f"cell/.style={{draw={edge}, line width=0.4pt}}"
    if grid.shades:
        yield (
            "negative/.style={cell, fill=most negative!#1!least negative, "
            f"text={'white' if grid.has_dark_negatives else 'black'}, "
            # TeX's minus sign has space on its left, which would push the digits to the outline.
            "every node/.style={xshift=-0.3pt}}"
        )
        yield "positive/.style={cell, fill=most positive!#1!least positive, text=black}"
    if grid.scene.frames:
        yield f"highlight cell/.style={{cell, fill={colour(STRESSED_FILLS[not grid.shades])}}}"


def _colour_bar(corner: complex, shades: tuple[str, ...]) -> Iterator[str]:
    yield "% Colours"
    for name, code in zip(_SHADE_NAMES, shades, strict=True):
        yield rf"\colorlet{{{name}}}{colour(code)}"
    half = complex(BAR.real / 2, -BAR.imag)
    for start, (left, right) in (corner, _SHADE_NAMES[:2]), (corner + half.real, _SHADE_NAMES[2:]):
        box = f"{point(start)} rectangle {point(start + half)}"
        yield rf"\shade[left color={left}, right color={right}] {box};"


def _cells(grid: Grid, blocks: list[list[int]]) -> Iterator[str]:
    notes, (panel,) = grid.notes, grid.panels
    (m, n), cell, largest = panel.shape, panel.cell, max(largest_current(notes.graph), 1)
    yield "% Cells. Row i and column j end at (j,i); a shade is a percentage of the largest entry"
    yield rf"\begin{{scope}}[x={cell.real:.4f}bp, y=-{cell.imag:.4f}bp]"
    yield rf"  \foreach \i in {{0,...,{m}}} \draw[rule] (0,\i) -- ({n},\i);"
    yield rf"  \foreach \j in {{0,...,{n}}} \draw[rule] (\j,0) -- (\j,{m});"
    rows, columns, entries = (column.tolist() for column in cells(notes.graph))
    corners = [f"({j + 1},{i + 1}) rectangle" for i, j in zip(rows, columns, strict=True)]
    for arc, (corner, entry) in enumerate(zip(corners, entries, strict=True)):
        shade = f"{'negative' if entry < 0 else 'positive'}={round(100 * abs(entry) / largest)}"
        sets = notes.arc_emphasis(arc)
        fill = "highlight cell" if sets else shade if grid.shades else "cell"
        node = f"node[entry{stressed(sets, 'text')}] {{${entry}$}}"
        yield rf"  \path[{fill}] {corner} {node} +(-1,-1);"
    for name, _ in BLOCK_LINES:
        for left, top, right, bottom in blocks:
            yield rf"  \draw[block {name}] ({left},{top}) rectangle ({right},{bottom});"
    for arc in sorted(notes.bad_arcs):
        yield rf"  \draw[bad cell] {corners[arc]} +(-1,-1);"
    yield r"\end{scope}"
