"""Turns a problem into the arrays that the kernels read."""

import math
from collections.abc import Sequence
from dataclasses import asdict, replace

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.vrp.layout import STOP, TRAITS, VEHICLE, Instance, Records
from gisroute.optim.vrp.problem import Vehicle, VrpProblem

NEIGHBOURS = 128
SLOWEST_PACE = 1e9


def pack(problem: VrpProblem) -> Instance:
    """Give a problem's arrays, with the traits that tell the kernels which rules to check."""
    stops = stop_table(problem)
    lengths, times = leg_matrices(problem)
    closed = np.isinf(lengths) | np.isinf(times)
    lengths[closed] = 0.0
    traits = np.zeros(1, TRAITS)[0]
    traits["max_duration"] = problem.max_duration
    traits["lateness_load"] = 1 + stops["delivery"].sum() + stops["pickup"].sum()
    traits["chooses_speeds"] = any(vehicle.chooses_speeds for vehicle in problem.vehicles)
    traits["timed"] = (
        problem.windows is not None
        or problem.max_duration < math.inf
        or closed.any()
        or any(vehicle.per_time or vehicle.chooses_speeds for vehicle in problem.vehicles)
    )
    traits["profiled"] = (
        traits["timed"]
        or (stops["delivery"].any() and stops["pickup"].any())
        or any(vehicle.per_load_distance for vehicle in problem.vehicles)
    )
    least_pace = times[~closed].sum() / max(lengths.sum(), 1e-9)
    vehicles = vehicle_table(fleet_of(problem), problem.min_speed, least_pace)
    traits["mixed"] = len(vehicles) > 1
    if closed.any():
        _forbid_legs(closed, lengths, times, stops)
    distances = np.ascontiguousarray(lengths, np.float32)
    distances_to = distances if np.array_equal(distances, distances.T) else distances.T.copy()
    times = times if traits["timed"] else np.zeros((1, 1))
    return Instance(
        distances, distances_to, times, _neighbours(np.minimum(distances, distances_to)), stops, vehicles, traits
    )


def leg_matrices(problem: VrpProblem) -> tuple[FloatArray, FloatArray]:
    """Copy the distances and times, with zeros for the legs that an open route does not drive."""
    lengths = np.array(problem.distances, float, order="C")
    times = np.array(problem.distances if problem.times is None else problem.times, float, order="C")
    for matrix in (lengths, times):
        np.fill_diagonal(matrix, 0)
        if problem.open_start:
            matrix[0] = 0
        if problem.open_end:
            matrix[:, 0] = 0
    return lengths, times


def stop_table(problem: VrpProblem) -> Records:
    """Give a record for each node, with times that count from the depot's opening."""
    stops = np.zeros(len(problem.distances), STOP)
    given = {"delivery": problem.deliveries, "pickup": problem.pickups, "service": problem.service_times}
    for name, values in (given | {"anchored": problem.anchored}).items():
        if values is not None:
            stops[name][1:] = values[1:]
    stops["due"] = math.inf
    if problem.windows is not None:
        windows = np.asarray(problem.windows, float)
        stops["ready"], stops["due"] = np.maximum(windows[:, 0] - windows[0, 0], 0), windows[:, 1] - windows[0, 0]
    stops["key"] = _hash_keys(len(stops), stream=0)
    return stops


def fleet_of(problem: VrpProblem) -> list[Vehicle]:
    """Give the problem's vehicles and, if they can run out, a stand-in that any stop overloads.

    So every stop has a place at all times, and the price of overloading drives the stand-ins out of the plan.
    """
    fleet = list(problem.vehicles)
    if all(vehicle.count is not None for vehicle in fleet):
        dearest = max(fleet, key=lambda vehicle: vehicle.per_distance)
        fixed_cost = max(vehicle.fixed_cost for vehicle in fleet)
        fleet.append(replace(dearest, capacity=-1.0, count=None, fixed_cost=fixed_cost))
    return fleet


def vehicle_table(fleet: Sequence[Vehicle], min_speed: float, least_pace: float) -> Records:
    """Give a record for each vehicle type. `least_pace` is that of a typical leg at its speed limit."""
    table = np.zeros(len(fleet), VEHICLE)
    for row, vehicle in zip(table, fleet, strict=True):
        for name, value in asdict(vehicle).items():
            if name != "count":
                row[name] = value
        row["rate"] = vehicle.per_distance
        if vehicle.chooses_speeds:
            row["cruising_pace"] = _best_pace(vehicle.per_driving_time + vehicle.per_time, vehicle.drag, min_speed)
            row["thrifty_pace"] = _best_pace(vehicle.per_driving_time, vehicle.drag, min_speed)
            pace = max(row["cruising_pace"], least_pace, 1 / SLOWEST_PACE)
            row["rate"] += vehicle.per_driving_time * pace + vehicle.drag / pace**2
            row["rate"] += vehicle.per_time * (pace - least_pace)
    table["key"] = _hash_keys(len(fleet), stream=1)
    return table


def _best_pace(per_time: float, drag: float, min_speed: float) -> float:
    """Minimises per_time * pace + drag / pace²."""
    pace = (2 * drag / per_time) ** (1 / 3) if per_time else SLOWEST_PACE
    return min(pace, 1 / min_speed) if min_speed else pace


def _forbid_legs(closed: np.ndarray, lengths: FloatArray, times: FloatArray, stops: Records) -> None:
    """A leg with no way takes longer than any route may, which keeps infinities out of the kernels' sums."""
    horizon = stops["ready"].max() + stops["service"].sum() + len(stops) * times[~closed].max() + 1
    stops["due"] = np.minimum(stops["due"], horizon)
    lengths[closed], times[closed] = 2 * lengths.max(), 2 * horizon


def _neighbours(apart: FloatArray) -> IntArray:
    np.fill_diagonal(apart, -1)
    apart = apart[:, 1:]
    count = min(NEIGHBOURS, apart.shape[1])
    nearest = np.sort(np.argpartition(apart, count - 1, axis=1)[:, :count], axis=1)
    order = np.argsort(np.take_along_axis(apart, nearest, axis=1), axis=1, kind="stable")
    return np.ascontiguousarray(np.take_along_axis(nearest, order, axis=1) + 1, np.int64)


def _hash_keys(count: int, stream: int) -> IntArray:
    return np.random.default_rng(stream).integers(1, 2**62, count)
