"""Labels on a printed map, where a reader cannot zoom in to part them."""

import math
from collections.abc import Sequence
from itertools import accumulate

import numpy as np
import shapely

from gisroute.drawing.canvas import Canvas, text_width
from gisroute.drawing.routes import route_xy
from gisroute.geo.network import Network
from gisroute.model.lines import Route
from gisroute.planning.streets.directions import drives_between_calls

BADGE_GAP_PX = 19
NAME_PX = 9
NAME_ASIDE_PX = 11
SHORTEST_NAMED_PX = 35


def spread(pixels: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Push badges apart until none hides another."""
    turns = np.arange(len(pixels))
    spots = np.array(pixels) + 0.1 * np.column_stack([np.cos(turns), np.sin(turns)])  # parts those on one spot
    for _ in range(30):
        apart = spots[:, None] - spots
        gaps = np.hypot(*apart.transpose(2, 0, 1)) + BADGE_GAP_PX * np.eye(len(spots))
        overlaps = np.maximum(BADGE_GAP_PX - gaps, 0)
        if overlaps.max() < 0.5:
            break
        spots += 0.4 * (apart * (overlaps / np.maximum(gaps, 1e-6))[..., None]).sum(axis=1)
    return [(x, y) for x, y in spots.tolist()]


def draw_names_along(canvas: Canvas, network: Network, route: Route) -> None:
    """Name the streets that a route follows longest, however small they are, on whichever side has room."""
    viewport = canvas.viewport
    if not route.km:
        return
    drive = shapely.LineString(viewport.to_px(route_xy(route, viewport.frame)))
    for x, y in shapely.get_coordinates(drive.segmentize(6)).tolist():
        canvas.claim(x, y, 0, 0, force=True)
    for name, start_m, end_m in _longest_runs(network, route):
        first, last = (drive.interpolate(metres / viewport.metres_per_px) for metres in (start_m, end_m))
        if first.distance(last) < SHORTEST_NAMED_PX:
            continue
        degrees = (math.degrees(math.atan2(last.y - first.y, last.x - first.x)) + 90) % 180 - 90
        cos, sin, width = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), text_width(name, NAME_PX)
        for aside in (NAME_ASIDE_PX, -NAME_ASIDE_PX, 2 * NAME_ASIDE_PX, -2 * NAME_ASIDE_PX):
            x, y = (first.x + last.x) / 2 + aside * sin, (first.y + last.y) / 2 - aside * cos
            reach_x, reach_y = width * cos / 2 + NAME_PX, width * abs(sin) / 2 + NAME_PX
            inside = reach_x < x < viewport.width - reach_x and reach_y < y < viewport.height - reach_y
            if inside and canvas.claim(x, y, width, 6, degrees):
                canvas.text(x, y, name, canvas.style.ink, NAME_PX, degrees=degrees)
                break


def _longest_runs(network: Network, route: Route) -> list[tuple[str, float, float]]:
    """For each street, from and to how many metres along the route it is followed longest; the longest first."""
    stretches = [stretch for drive in drives_between_calls(route) for stretch in network.stretches(drive)]
    runs: list[tuple[str, float, float]] = []
    for stretch, end_m in zip(stretches, accumulate(stretch.metres for stretch in stretches), strict=True):
        start_m = runs.pop()[1] if runs and runs[-1][0] == stretch.name else end_m - stretch.metres
        runs.append((stretch.name, start_m, end_m))
    longest = {run[0]: run for run in sorted(runs, key=lambda run: run[2] - run[1]) if run[0]}
    return sorted(longest.values(), key=lambda run: run[1] - run[2])
