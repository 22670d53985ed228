"""Water, parks and railways, drawn under the streets."""

from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray
from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.geo.frame import Frame
from gisroute.geo.streets import LandKind, Streets

SMALLEST_AREA_PX = 4  # across
STREAMS_WITHIN_M_PER_PX = 14
RAILWAYS_WITHIN_M_PER_PX = 30
FENCES_WITHIN_M_PER_PX = 1.5


class _Land(NamedTuple):
    shapes: NDArray[Any]
    kinds: NDArray[Any]
    bounds: FloatArray


def draw_land(canvas: Canvas, streets: Streets) -> None:
    """Draw the landforms that are in view and large enough to see."""
    if not streets.landforms:
        return
    viewport, style, scale = canvas.viewport, canvas.style, canvas.viewport.metres_per_px
    shapes, kinds, bounds = _land(streets, viewport.frame)
    (west, north), (east, south) = viewport.xy_at(-8, -8), viewport.xy_at(viewport.width + 8, viewport.height + 8)
    dimensions = shapely.get_dimensions(shapes)
    seen = viewport.meets(bounds[:, :2], bounds[:, 2:])
    seen &= (dimensions == 1) | ((bounds[:, 2:] - bounds[:, :2]).max(axis=1) > SMALLEST_AREA_PX * scale)

    def shown(kind: LandKind, dimension: int) -> Polylines:
        simple = shapely.simplify(shapes[seen & (kinds == kind) & (dimensions == dimension)], 0.5 * scale)
        parts = shapely.get_parts(shapely.clip_by_rect(simple, west, south, east, north))
        lines = shapely.get_rings(shapely.orient_polygons(parts)) if dimension == 2 else parts
        points, owner = shapely.get_coordinates(lines, return_index=True)
        return Polylines(points, np.r_[np.flatnonzero(np.diff(owner, prepend=-1)), len(points)])

    canvas.fill(shown(LandKind.PARK, 2), style.park)
    canvas.fill(shown(LandKind.WATER, 2), style.water)
    canvas.stroke(shown(LandKind.WATER, 1), style.water, min(max(12 / scale**0.72, 2.0), 14))
    if scale <= STREAMS_WITHIN_M_PER_PX:
        canvas.stroke(shown(LandKind.STREAM, 1), style.water, min(max(4 / scale**0.72, 1.2), 5))
    if scale <= RAILWAYS_WITHIN_M_PER_PX:
        canvas.stroke(shown(LandKind.RAILWAY, 1), style.railway, min(max(1.8 / scale**0.5, 0.6), 2))
    if scale <= FENCES_WITHIN_M_PER_PX:
        canvas.stroke(shown(LandKind.FENCE, 1), style.railway, 0.6)


@by_identity(2, lambda streets, frame: (streets.landforms, streets.frame, frame))
def _land(streets: Streets, frame: Frame) -> _Land:
    shapes = streets.landform_shapes
    if streets.frame.centre != frame.centre:
        shapes = shapely.transform(shapes, lambda xy: frame.to_xy(streets.frame.to_lonlat(xy)))
    return _Land(shapes, np.array([each.kind.value for each in streets.landforms]), shapely.bounds(shapes))
