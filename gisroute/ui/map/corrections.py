"""How street corrections and closed areas show on the map."""

import re
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.streets import segment_lines, street_width_px
from gisroute.geo.corrections import Change
from gisroute.geo.hours import DAY_NAMES
from gisroute.geo.streets import RoadClass
from gisroute.model.project import Project
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.picking import areas_by_key
from gisroute.ui.map.hits import SIGNS_WITHIN_M_PER_PX
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.shapes import points_of
from gisroute.ui.selection import Kind

SIGN_CELL_PX = 14
FAR_DOT_PX = 7
PREFERRED_COLOUR, AVOIDED_COLOUR = "#16a34a", "#b45309"


class Sign(NamedTuple):
    """The name and the icon of one kind of correction."""

    title: str
    icon: str
    pointed: bool = False  # the icon points up, and is turned to the kerb's heading


SIGNS = {
    Change.ONE_WAY: Sign(tr_later("One-way"), "arrow-up-thick", pointed=True),
    Change.TWO_WAY: Sign(tr_later("Two-way"), "swap-vertical-bold", pointed=True),
    Change.CLOSE: Sign(tr_later("Closed to buses"), "minus-circle-outline"),
    Change.PREFER: Sign(tr_later("Preferred street"), "thumb-up"),
    Change.AVOID: Sign(tr_later("Street to avoid"), "thumb-down"),
    Change.LIFT_LIMITS: Sign(tr_later("Limits lifted"), "arrow-expand-vertical"),
    Change.BAN_TURN: Sign(tr_later("Turn banned"), "sign-direction-remove"),
    Change.ALLOW_TURN: Sign(tr_later("Turn allowed"), "arrow-right-top-bold"),
    Change.ALLOW_TURNING_ROUND: Sign(tr_later("Turning round allowed"), "arrow-u-down-left-bold", pointed=True),
    Change.NO_STOPS: Sign(tr_later("No stops"), "map-marker-off"),
    Change.NO_WALKING: Sign(tr_later("No walking along"), "walk"),
    Change.NO_CROSSING: Sign(tr_later("No walking across"), "fence"),
    Change.SPEED: Sign(tr_later("Speed"), "speedometer"),
    Change.LINK: Sign(tr_later("Missing link"), "vector-polyline-plus"),
}
AREA_SIGN = Sign(tr_later("Closed area"), "vector-polygon")


def shown_hours(hours: str) -> str:
    """Write a closed area's hours with the days in the user's language, in a form that can be typed back."""
    days = dict(zip(DAY_NAMES, tr("Mo Tu We Th Fr Sa Su").split(), strict=True))
    return re.sub(r"\b[A-Z][a-z]\b", lambda day: days.get(day[0], day[0]), hours)


def correction_tip(project: Project, key: str) -> list[str]:
    """Return the rows of the tip for a correction or a closed area."""
    if area := areas_by_key(project).get(key):
        return [area.name, tr("Closed to buses"), shown_hours(area.hours)]
    correction = project.corrections[key]
    speed = tr("{speed} km/h", speed=number(correction.speed_kmh)) if correction.speed_kmh else ""
    return [tr(SIGNS[correction.change].title), speed, correction.note]


def paint_corrected_streets(canvas: Canvas, scene: Scene) -> None:
    """Tint the closed areas and the corrected streets. An area that is closed only at some hours has a dotted edge."""
    frame = canvas.viewport.frame
    for area in scene.project.closed_areas.values():
        parts = shapely.orient_polygons(shapely.get_parts(shapely.from_wkt(area.outline)))
        rings = Polylines.of([frame.to_xy(ring.coords) for ring in shapely.get_rings(parts)])
        canvas.fill(rings, faded(canvas.style.correction, 0.1))
        canvas.stroke(rings, faded(canvas.style.correction, 0.7), 2.5 if area.hours else 1.5, dotted=bool(area.hours))
    by_colour: dict[str, list[int]] = {}
    for key, correction in scene.project.corrections.items():
        by_colour.setdefault(_colour(canvas, correction.change), []).extend(
            network_of(scene.project).corrected_segments[key]
        )
    width = street_width_px(RoadClass.PRIMARY, canvas.viewport.metres_per_px)
    width += 6 if canvas.viewport.metres_per_px <= SIGNS_WITHIN_M_PER_PX else 2
    for colour, segments in by_colour.items():
        canvas.stroke(segment_lines(scene.streets, frame, np.array(segments, np.int64)), faded(colour, 0.35), width)


def paint_correction_signs(canvas: Canvas, scene: Scene) -> None:
    """Draw a sign for each correction and closed area in view. From afar, where signs would crowd, each is a dot."""
    points, viewport = points_of(scene.project, Kind.CORRECTIONS), canvas.viewport
    cells = viewport.to_px(points.xy) // SIGN_CELL_PX
    latest = {tuple(cells[at]): at for at in np.flatnonzero(viewport.meets(points.xy, points.xy))}
    for at in latest.values():
        correction, (x, y) = scene.project.corrections.get(points.ids[at]), viewport.to_px(points.xy[at])
        if correction is None:
            draw_sign(canvas, x, y, AREA_SIGN.icon, canvas.style.correction)
        elif viewport.metres_per_px > SIGNS_WITHIN_M_PER_PX:
            canvas.dots(points.xy[at : at + 1], faded(_colour(canvas, correction.change), 0.6), FAR_DOT_PX)
        elif correction.speed_kmh:
            canvas.badge(x, y, number(correction.speed_kmh), canvas.style.correction)
        else:
            sign, colour = SIGNS[correction.change], _colour(canvas, correction.change)
            draw_sign(canvas, x, y, sign.icon, colour, 22, correction.kerb.heading * sign.pointed)


def _colour(canvas: Canvas, change: Change) -> str:
    return {Change.PREFER: PREFERRED_COLOUR, Change.AVOID: AVOIDED_COLOUR}.get(change, canvas.style.correction)
