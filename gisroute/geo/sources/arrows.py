"""One-way streets from a layer of arrow points with bearings."""

from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.frame import Frame
from gisroute.geo.sources.fields import require_field
from gisroute.geo.sources.layers import Shape, read_layer
from gisroute.geo.sources.options import MapOptions
from gisroute.geo.sources.values import Flow, leading_number

ARROW_REACH_M = 20.0
ALIGNED_DEGREES = 35.0
_BEARING_FIELDS = "bearing azimuth azimute azimut heading rumo angle angulo ang rotation rotacao rotacion direction"


def flows_by_arrows(
    path: Path, options: MapOptions, lines: NDArray[Any], frame: Frame, flows: IntArray, progress: Progress
) -> IntArray:
    """Make one-way the nearest segment that each arrow lies along; arrows both ways make it two-way.

    Bearings run clockwise from north, unless many more fit as CAD angles, anticlockwise from east.
    """
    points, bearings = _read_arrows(path, options, frame, progress)
    arrow, segment = shapely.STRtree(lines).query(points, "dwithin", ARROW_REACH_M)
    order = np.argsort(shapely.distance(points[arrow], lines[segment]), kind="stable")
    arrow, segment = arrow[order], segment[order]
    headings = headings_near(lines[segment], points[arrow])
    compass, cad = (_votes(arrow, segment, angles[arrow] - headings) for angles in (bearings, 90 - bearings))
    voted, forward = cad if len(cad[0]) > 1.25 * len(compass[0]) else compass
    if not len(voted):
        raise InputError(tr("No arrow of {file} lies along a street. Check that it is of the same city.", file=path))
    ahead, back = (np.isin(np.arange(len(lines)), voted[chosen]) for chosen in (forward, ~forward))
    return np.select([ahead & back, ahead, back], [Flow.BOTH, Flow.FORWARD, Flow.BACKWARD], flows)


def headings_near(lines: NDArray[Any], points: NDArray[Any]) -> FloatArray:
    """Return each line's heading where it is nearest to its point, in degrees clockwise from north."""
    along_m = shapely.line_locate_point(lines, points)
    behind, ahead = (
        shapely.get_coordinates(shapely.line_interpolate_point(lines, np.maximum(along_m + step_m, 0)))
        for step_m in (-1, 1)
    )
    return np.degrees(np.arctan2(*(ahead - behind).T)) % 360


def _read_arrows(path: Path, options: MapOptions, frame: Frame, progress: Progress) -> tuple[NDArray[Any], FloatArray]:
    layer = read_layer(path, Shape.POINTS, layer=options.arrows_layer, crs=options.crs, progress=progress)
    named = options.bearing_field
    field = require_field(layer, named, path) if named else layer.field(_BEARING_FIELDS.split())
    if field is None:
        raise InputError(
            tr(
                "{file} has no field that looks like a bearing. Name one of these: {fields}.",
                file=path,
                fields=", ".join(layer.columns),
            )
        )
    bearings = np.array([leading_number(value, np.nan) for value in layer.columns[field]])
    return shapely.points(frame.to_xy(layer.places)), bearings


def _votes(arrow: IntArray, segment: IntArray, off_degrees: FloatArray) -> tuple[IntArray, NDArray[np.bool_]]:
    agreement = np.cos(np.radians(off_degrees))
    aligned = np.flatnonzero(np.abs(agreement) >= np.cos(np.radians(ALIGNED_DEGREES)))
    nearest = aligned[np.unique(arrow[aligned], return_index=True)[1]]
    return segment[nearest], agreement[nearest] > 0
