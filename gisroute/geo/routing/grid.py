"""Finds the arc nearest to a point, in a grid of the straight pieces that segments are made of."""

import math
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.geo.routing.rows import group, spread

CELL_M = 50.0
MAX_CELLS_ACROSS = 1500
HEADING_WEIGHT_M = 3.0  # an arc at right angles to the heading would count as this much farther
LEAST_ALIGNMENT = 0.3  # the cosine of the widest angle between a heading and its arc


class Grid(NamedTuple):
    """The straight pieces of all segments, listed by the square cells that they touch."""

    xy: FloatArray
    segment: IntArray  # of each vertex
    starts: IntArray  # of each cell's pieces
    pieces: IntArray  # each by its first vertex
    west: float
    south: float
    cell_m: float
    columns: int
    rows: int


class Nearest(NamedTuple):
    """What was found for each probe."""

    arc: IntArray  # -1 where none is in reach
    piece: IntArray
    share: FloatArray  # of the piece, from its first vertex
    off_m: FloatArray


def build_grid(xy: FloatArray, segment: IntArray) -> Grid:
    """Index the pieces between consecutive vertices of the same segment."""
    pieces = np.flatnonzero((segment[:-1] == segment[1:]) & (xy[:-1] != xy[1:]).any(axis=1))
    corner = xy.min(axis=0)
    cell_m = max(CELL_M, float(np.ptp(xy, axis=0).max()) / MAX_CELLS_ACROSS)
    cells = ((xy - corner) / cell_m).astype(np.int64)
    columns, rows = (cells.max(axis=0) + 1).tolist()
    low = np.minimum(cells[pieces], cells[pieces + 1])
    width, height = (np.abs(cells[pieces] - cells[pieces + 1]) + 1).T
    owner, nth = spread(width * height)
    cell = (low[owner, 1] + nth // width[owner]) * columns + low[owner, 0] + nth % width[owner]
    starts, order = group(cell, columns * rows)
    return Grid(xy, segment, starts, pieces[owner[order]], float(corner[0]), float(corner[1]), cell_m, columns, rows)


@kernel
def find_nearest(grid: Grid, probes: FloatArray, handicap_m: FloatArray, within_m: float, found: Nearest) -> None:
    """Find each probe's arc. A probe is x, y and a unit heading or zeros; an infinite handicap rules an arc out."""
    for probe in range(len(probes)):
        radius = min(2.0, within_m)
        while not _search_square(grid, probes, probe, handicap_m, radius, within_m, found) and radius < within_m:
            radius = min(4 * radius, within_m)


@inner_kernel
def _search_square(
    grid: Grid, probes: FloatArray, probe: int, handicap_m: FloatArray, radius: float, within_m: float, found: Nearest
) -> bool:
    """Look in the cells within `radius`, and tell whether nothing beyond them can be better."""
    x, y, east, north = probes[probe, 0], probes[probe, 1], probes[probe, 2], probes[probe, 3]
    best = math.inf
    left, right = _cells(x - grid.west, radius, grid.cell_m, grid.columns)
    bottom, top = _cells(y - grid.south, radius, grid.cell_m, grid.rows)
    for row in range(bottom, top):
        for at in range(grid.starts[row * grid.columns + left], grid.starts[row * grid.columns + right]):
            piece = grid.pieces[at]
            px, py = x - grid.xy[piece, 0], y - grid.xy[piece, 1]
            dx, dy = grid.xy[piece + 1, 0] - grid.xy[piece, 0], grid.xy[piece + 1, 1] - grid.xy[piece, 1]
            square = dx * dx + dy * dy
            share = min(max((px * dx + py * dy) / square, 0.0), 1.0)
            off = math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2)
            if off > within_m or off >= best:
                continue
            for backward in range(2):
                arc = 2 * grid.segment[piece] + backward
                alignment = 1.0
                if east != 0 or north != 0:
                    alignment = (1 - 2 * backward) * (dx * east + dy * north) / math.sqrt(square)
                score = off + handicap_m[arc] + HEADING_WEIGHT_M * (1 - alignment)
                if score < best and alignment > LEAST_ALIGNMENT:
                    best = score
                    found.arc[probe], found.piece[probe] = arc, piece
                    found.share[probe], found.off_m[probe] = share, off
    return best <= radius


@inner_kernel
def _cells(metres: float, radius: float, cell_m: float, count: int) -> tuple[int, int]:
    first, past = (metres - radius) / cell_m, (metres + radius) / cell_m + 1
    return int(min(max(first, 0.0), float(count))), int(min(max(past, 0.0), float(count)))
