"""Lines, routes, their stops and their riders' walks."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from gisroute.base.arrays import FloatArray
from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import Canvas, Colour, faded
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import line_colour
from gisroute.drawing.viewport import Viewport
from gisroute.geo.frame import Frame
from gisroute.geo.places import Kerb, Path
from gisroute.model.lines import Line, Route
from gisroute.model.scenario import Scenario
from gisroute.planning.streets.legs import route_points

BADGE_ASIDE_PX = 13
ARROW_EVERY_PX = 110


@by_identity(8_000)
def route_xy(route: Route, frame: Frame) -> FloatArray:
    """Return a route's points in the frame's metres."""
    return frame.to_xy(route_points(route))


def path_lines(frame: Frame, paths: Iterable[Path]) -> Polylines:
    """Return paths as polylines in the frame's metres."""
    places = Polylines.of([path.points for path in paths])
    return Polylines(frame.to_xy(places.points), places.offsets)


def draw_lines(canvas: Canvas, lines: Iterable[Line], *, opacity: float = 1.0) -> None:
    """Draw both routes of each line, in the line's own colour."""
    by_colour: dict[str, list[FloatArray]] = defaultdict(list)
    for line in lines:
        by_colour[line_colour(line.colour)] += [route_xy(route, canvas.viewport.frame) for _, route in line.routes()]
    width = min(max(5.0 / canvas.viewport.metres_per_px**0.3, 1.6), 4.0)
    for colour, parts in by_colour.items():
        canvas.stroke(Polylines.of(parts), faded(colour, opacity), width)


def draw_route(canvas: Canvas, route: Route, colour: str, *, width: float = 6, aside_px: float = 0) -> None:
    """Draw a route with arrows. `aside_px` moves it to the kerb's side, so that the trip back shows beside it."""
    scale = canvas.viewport.metres_per_px
    drive = lane_of(route, canvas.viewport, aside_px)
    canvas.stroke(drive, canvas.style.halo, width + 2.5)
    canvas.stroke(drive, colour, width)
    middles, directions, _ = drive.spaced(ARROW_EVERY_PX * scale, 20 * scale)
    canvas.darts(middles, directions, colour, width + 8)


def lane_of(route: Route, viewport: Viewport, aside_px: float) -> Polylines:
    """Return a route moved to its lane; it is smoothed first, or bends smaller than the move would become loops."""
    scale = viewport.metres_per_px
    drive = Polylines.of([route_xy(route, viewport.frame)]).simplified(scale)
    return drive.shifted_right((-aside_px if viewport.keeps_left else aside_px) * scale)


def badge_px(viewport: Viewport, kerb: Kerb) -> tuple[float, float]:
    """Return the pixel of a stop's number, which stands on the kerb's side of the street."""
    x, y = viewport.px_of(kerb)
    heading = math.radians(kerb.heading + 180 * viewport.keeps_left)
    return x + BADGE_ASIDE_PX * math.cos(heading), y + BADGE_ASIDE_PX * math.sin(heading)


def reserve_stop_numbers(canvas: Canvas, scenario: Scenario, route: Route) -> None:
    """Keep names that are drawn next away from where the numbers will be."""
    for call in route.calls:
        canvas.claim(*badge_px(canvas.viewport, scenario.stops[call.stop].kerb), 18, 18, force=True)


def draw_stop_numbers(canvas: Canvas, scenario: Scenario, route: Route, colour: str, *, hollow: bool = False) -> None:
    """Number a route's calls from 1, the workplace's included."""
    kerbs = [scenario.stops[call.stop].kerb for call in route.calls]
    canvas.rings(canvas.viewport.frame.to_xy(kerbs), canvas.style.halo, colour, 8)
    for number, kerb in reversed(list(enumerate(kerbs, 1))):
        canvas.badge(*badge_px(canvas.viewport, kerb), str(number), colour, hollow=hollow)


def draw_walks(canvas: Canvas, walks: Sequence[Path], colour: Colour, width: float = 2.2) -> None:
    """Draw walks as dotted lines."""
    canvas.stroke(path_lines(canvas.viewport.frame, walks), colour, width, dotted=True)
