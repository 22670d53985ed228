"""Strokes polylines straight into pixels.

Qt holds the interpreter lock while it paints, and takes seconds over a city's worth of wide lines. This takes
milliseconds and leaves the window free.
"""

import math
from typing import NamedTuple

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel


class Brush(NamedTuple):
    radius: float
    opacity: float
    rgb: int


@kernel
def stroke_into(pixels: IntArray, covered: IntArray, points: FloatArray, offsets: IntArray, brush: Brush) -> None:
    """A polyline of one point is a dot. `covered` starts as zeros, and keeps overlaps from being painted twice."""
    for line in range(len(offsets) - 1):
        first, last = offsets[line], offsets[line + 1] - 1
        x, y = points[first, 0], points[first, 1]
        for vertex in range(min(first + 1, last), last + 1):
            to_x, to_y = points[vertex, 0], points[vertex, 1]
            if vertex == last or abs(to_x - x) + abs(to_y - y) > 1.5:
                _capsule(pixels, covered, x - 0.5, y - 0.5, to_x - x, to_y - y, brush)
                x, y = to_x, to_y


@inner_kernel
def _capsule(pixels: IntArray, covered: IntArray, x: float, y: float, dx: float, dy: float, brush: Brush) -> None:
    height, width = pixels.shape
    reach = brush.radius + 0.5
    left, right = max(min(x, x + dx) - reach, 0.0), min(max(x, x + dx) + reach, width - 1.0)
    top, bottom = max(min(y, y + dy) - reach, 0.0), min(max(y, y + dy) + reach, height - 1.0)
    if not (left <= right and top <= bottom):
        return
    squared = dx * dx + dy * dy + 1e-9
    inverse = 1 / squared
    slope = dx / dy if abs(dy) > 1e-3 else 0.0
    half_row = reach * math.sqrt(squared) / abs(dy) if abs(dy) > 1e-3 else 1e12
    for row in range(math.ceil(top), int(bottom) + 1):
        middle = x + (row - y) * slope
        for column in range(math.ceil(max(left, middle - half_row)), int(min(right, middle + half_row)) + 1):
            along = min(max(((column - x) * dx + (row - y) * dy) * inverse, 0.0), 1.0)
            off_x, off_y = column - x - along * dx, row - y - along * dy
            cover = int(255 * brush.opacity * min(reach - math.sqrt(off_x * off_x + off_y * off_y), 1.0))
            before = int(covered[row, column])
            if cover > before:
                covered[row, column] = cover
                pixels[row, column] = _mixed(
                    pixels[row, column], brush.rgb, int(256 * (cover - before) / (255 - before))
                )


@inner_kernel
def _mixed(under: int, over: int, share: int) -> int:
    """Two opaque colours, with `share` 256ths of the second; red and blue are mixed in one multiplication."""
    red_blue = ((under & 0xFF00FF) * (256 - share) + (over & 0xFF00FF) * share + 0x800080) >> 8
    green = ((under & 0xFF00) * (256 - share) + (over & 0xFF00) * share + 0x8000) >> 8
    return 0xFF000000 | (red_blue & 0xFF00FF) | (green & 0xFF00)
