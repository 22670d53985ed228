"""Gives a route's line as every export draws it."""

import numpy as np

from gisroute.model.lines import Route
from gisroute.model.scenario import Scenario
from gisroute.planning.streets.legs import route_points

DECIMALS = 7  # about a centimetre


def exported_points(scenario: Scenario, route: Route) -> list[list[float]]:
    """Give a route as two or more pairs of longitude and latitude, with no needless repeats."""
    points = route_points(route) if route.legs else np.array([scenario.stops[route.calls[0].stop].kerb.point])
    points = points.round(DECIMALS)
    distinct: list[list[float]] = points[np.r_[True, np.diff(points, axis=0).any(axis=1)]].tolist()
    return distinct if len(distinct) > 1 else 2 * distinct
