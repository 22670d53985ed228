"""Finds the speed between each two stops at which fuel and driver together cost least."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.vrp.problem import Vehicle
from gisroute.optim.vrp.search import cheapest_times
from gisroute.planning.figures.fuel import fuel_model, loaded_legs
from gisroute.planning.times.timetable import TimedCall, timetable, window_s

SLOWEST_ADVISED_M_S = 20 / 3.6


class Advice(NamedTuple):
    """Advice covers the drive from one stop to the next. Its speeds are means over that drive."""

    start: TimedCall
    end: TimedCall
    limit_kmh: float  # what the streets and the hour's traffic allow
    advised_kmh: float
    litres: float  # at the advised speed


def advised_speeds(project: Project, line: Line, direction: Direction) -> list[Advice]:
    """Give a route's cheapest speeds that keep to each stop's window, the ride limit and the shift's start."""
    route, rules = line.route(direction), project.scenario.rules
    timed_calls = timetable(project.scenario, line, direction)
    if route is None or len(timed_calls) < 2:
        return []
    model, legs = fuel_model(project.fleet[line.vehicle]), loaded_legs(project, line, direction)
    drives = [legs[start.position : end.position] for start, end in pairwise(timed_calls)]
    metres, least_s = np.array([np.sum(drive, axis=0)[:2] for drive in drives]).T
    vehicle = model.priced(Vehicle(), per_litre=rules.fuel_price, per_second=rules.driver_cost_per_hour / 3600)
    windows = np.array([(timed.arrival_s, _latest_s(project, timed_calls, timed)) for timed in timed_calls[1:]])
    dwells = np.array([timed.departure_s - timed.arrival_s for timed in timed_calls[1:]])
    advised_s = cheapest_times(
        vehicle, metres, least_s, windows - timed_calls[0].departure_s, dwells, SLOWEST_ADVISED_M_S
    )
    return [
        Advice(*ends, _kmh(length, least), _kmh(length, advised), model.litres(length, advised, drive[0].load_kg))
        for ends, drive, length, least, advised in zip(
            pairwise(timed_calls), drives, metres.tolist(), least_s.tolist(), advised_s.tolist(), strict=True
        )
    ]


def _latest_s(project: Project, timed_calls: list[TimedCall], timed: TimedCall) -> float:
    rules, latest_s = project.scenario.rules, window_s(project.scenario, timed)[1]
    if timed.stop.workplace:
        lead_s = 60 * min(rules.lead_min, rules.arrival_margin_min)
        latest_s = min(latest_s, timed.arrival_s + max(0.0, lead_s - timed.stop.door_walk_s))
    if timed.call.alight and rules.max_ride_min:
        leaving = set(timed.call.alight)
        boarded_s = next(
            (one.arrival_s for one in timed_calls if leaving.intersection(one.call.board)), timed.arrival_s
        )
        latest_s = min(latest_s, boarded_s + 60 * rules.max_ride_min)
    return max(latest_s, timed.arrival_s)


def _kmh(metres: float, seconds: float) -> float:
    return 3.6 * metres / seconds if seconds else 0.0
