"""How street corrections show on the map."""

from typing import NamedTuple

import numpy as np

from gisroute.base.formatting import number
from gisroute.base.language import tr_later
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.streets import segment_lines, street_width_px
from gisroute.geo.corrections import Change
from gisroute.geo.streets import RoadClass
from gisroute.planning.streets.networks import network_of
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.shapes import points_of
from gisroute.ui.selection import Kind

SIGN_CELL_PX = 14


class Sign(NamedTuple):
    title: str
    icon: str
    pointed: bool = False  # the icon points up, and is turned to the kerb's heading


SIGNS = {
    Change.ONE_WAY: Sign(tr_later("One-way"), "arrow-up-thick", pointed=True),
    Change.TWO_WAY: Sign(tr_later("Two-way"), "swap-vertical-bold", pointed=True),
    Change.CLOSE: Sign(tr_later("Closed to buses"), "minus-circle-outline"),
    Change.BAN_TURN: Sign(tr_later("Turn banned"), "sign-direction-remove"),
    Change.ALLOW_TURN: Sign(tr_later("Turn allowed"), "arrow-right-top-bold"),
    Change.ALLOW_TURNING_ROUND: Sign(tr_later("Turning round allowed"), "arrow-u-down-left-bold", pointed=True),
    Change.NO_STOPS: Sign(tr_later("No stops"), "map-marker-off"),
    Change.NO_WALKING: Sign(tr_later("No walking along"), "walk"),
    Change.NO_CROSSING: Sign(tr_later("No walking across"), "fence"),
    Change.SPEED: Sign(tr_later("Speed"), "speedometer"),
    Change.LINK: Sign(tr_later("Missing link"), "vector-polyline-plus"),
}


def paint_corrected_streets(canvas: Canvas, scene: Scene) -> None:
    if scene.project.corrections:
        changed = network_of(scene.project).corrected_segments.values()
        segments = np.array([segment for some in changed for segment in some], np.int64)
        width = street_width_px(RoadClass.PRIMARY, canvas.viewport.metres_per_px) + 6
        lines = segment_lines(scene.streets, canvas.viewport.frame, segments)
        canvas.stroke(lines, faded(canvas.style.correction, 0.35), width)


def paint_correction_signs(canvas: Canvas, scene: Scene) -> None:
    points = points_of(scene.project, Kind.CORRECTIONS)
    cells = canvas.viewport.to_px(points.xy) // SIGN_CELL_PX
    # Of those that crowd one spot, only the latest.
    shown = {tuple(cells[at]): at for at in np.flatnonzero(canvas.viewport.meets(points.xy, points.xy))}
    for at in shown.values():
        correction, (x, y) = scene.project.corrections[points.ids[at]], canvas.viewport.to_px(points.xy[at])
        sign = SIGNS[correction.change]
        if correction.speed_kmh:
            canvas.badge(x, y, number(correction.speed_kmh), canvas.style.correction)
        else:
            draw_sign(canvas, x, y, sign.icon, canvas.style.correction, degrees=correction.kerb.heading * sign.pointed)
