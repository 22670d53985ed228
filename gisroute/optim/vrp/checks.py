"""Says why a vehicle routing problem is malformed, or plainly has no solution."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from gisroute.base.arrays import BoolArray
from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr
from gisroute.optim.vrp.layout import TOLERANCE, Records
from gisroute.optim.vrp.packing import leg_matrices, stop_table
from gisroute.optim.vrp.problem import VrpProblem, VrpRoute


def require_valid(problem: VrpProblem, start: Sequence[VrpRoute]) -> None:
    """Raise InputError if an array has the wrong shape or sign, or the start does not fit the problem."""
    nodes = max(1, len(problem.distances))
    shapes = {"distances": (nodes, nodes), "times": (nodes, nodes), "windows": (nodes, 2)}
    for name in (*shapes, "deliveries", "pickups", "service_times", "anchored"):
        if (given := getattr(problem, name)) is None:
            continue
        values, shape = np.asarray(given), shapes.get(name, (nodes,))
        if values.shape != shape:
            raise InputError(
                tr("The {name} must have the shape {shape}, not {found}.", name=name, shape=shape, found=values.shape)
            )
        if not (values >= 0).all() or (name not in shapes and np.isinf(values).any()):
            raise InputError(tr("The {name} must be numbers, zero or more.", name=name))
    if not (problem.max_duration >= 0 and 0 <= problem.min_speed < math.inf):
        raise InputError(tr("The longest duration and the lowest speed must be zero or more."))
    for vehicle in problem.vehicles:
        capacity, count, *prices = astuple(vehicle)
        if not (capacity >= 0 and (count or 0) >= 0 and all(0 <= price < math.inf for price in prices)):
            raise InputError(tr("A vehicle's capacity, count and costs must be zero or more."))
    _require_valid_start(problem, start)


def _require_valid_start(problem: VrpProblem, start: Sequence[VrpRoute]) -> None:
    visits = Counter(stop for route in start for stop in route.stops)
    for stop, count in visits.items():
        if count > 1 or not 0 < stop < len(problem.distances):
            raise InputError(tr("The starting solution repeats stop {stop}, or there is no such stop.", stop=stop))
    for kind, count in Counter(route.vehicle for route in start if route.stops).items():
        available = problem.vehicles[kind].count if 0 <= kind < len(problem.vehicles) else 0
        if available is not None and count > available:
            raise InputError(tr("The starting solution uses more vehicles of type {kind} than there are.", kind=kind))
    if problem.anchored is not None and not all(stop in visits for stop in np.flatnonzero(problem.anchored) if stop):
        raise InputError(tr("Every anchored stop must be in the starting solution."))


def require_solvable(problem: VrpProblem) -> None:
    """Raise InfeasibleError unless a route of its own could serve each stop, and the fleet holds the whole load."""
    stops = stop_table(problem)
    _require_room(problem, stops)
    for broken, message in _time_faults(problem, stops):
        if broken[1:].any():
            raise InfeasibleError(message.format(stop=broken[1:].argmax() + 1))


def unreachable_stops(problem: VrpProblem) -> list[int]:
    """Give the stops that not even a route of their own would serve in time."""
    broken = np.any([broken for broken, _ in _time_faults(problem, stop_table(problem))], axis=0)
    return [stop for stop in np.flatnonzero(broken).tolist() if stop]


def _require_room(problem: VrpProblem, stops: Records) -> None:
    fleet = [vehicle for vehicle in problem.vehicles if vehicle.count != 0]
    if not fleet:
        raise InfeasibleError(tr("There are stops to serve, but no vehicles."))
    loads, largest = np.maximum(stops["delivery"], stops["pickup"]), max(vehicle.capacity for vehicle in fleet)
    if loads.max() > largest + TOLERANCE:
        raise InfeasibleError(
            tr(
                "Stop {stop} has a load of {load:g}, but the largest vehicle holds {room:g}.",
                stop=loads.argmax(),
                load=loads.max(),
                room=largest,
            )
        )
    load = max(stops["delivery"].sum(), stops["pickup"].sum())
    room = sum(vehicle.capacity * (vehicle.count or len(stops)) for vehicle in fleet)
    if load > room + TOLERANCE:
        raise InfeasibleError(
            tr("The load is {load:g} in all, but the vehicles hold only {room:g}. Add vehicles.", load=load, room=room)
        )


def _time_faults(problem: VrpProblem, stops: Records) -> list[tuple[BoolArray, str]]:
    lengths, times = leg_matrices(problem)
    there, back = times[0], times[:, 0]
    served = np.maximum(there, stops["ready"])
    cut_off = np.isinf(lengths[0] + lengths[:, 0] + there + back)
    return [
        (cut_off, tr("There is no way between the depot and stop {stop}.")),
        (stops["ready"] > stops["due"], tr("The time window of stop {stop} closes before it can open.")),
        (
            served > stops["due"] + TOLERANCE,
            tr("Even at the highest speed, no vehicle reaches stop {stop} before its time window closes."),
        ),
        (
            served + stops["service"] + back > stops["due"][0] + TOLERANCE,
            tr("Even at the highest speed, no vehicle can serve stop {stop} and be back before the depot closes."),
        ),
        (
            there + stops["service"] + back > problem.max_duration + TOLERANCE,
            tr("A route to stop {stop} alone takes longer than a route may."),
        ),
    ]
