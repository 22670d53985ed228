"""Gives the driving times that the search's costs assume, for routes whose speeds it chooses."""

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.optim.vrp.packing import leg_matrices, stop_table, vehicle_table
from gisroute.optim.vrp.problem import Vehicle, VrpProblem, VrpSolution
from gisroute.optim.vrp.speeds import TIMED_LEG, choose_times


def cheapest_times(
    vehicle: Vehicle,
    lengths: FloatArray,
    least_times: FloatArray,
    windows: FloatArray,
    services: FloatArray,
    min_speed: float = 0.0,
) -> FloatArray:
    """Give the time to drive each leg of a route that leaves at time 0. Windows and services are at the legs' ends.

    No leg is driven faster than its least time, so a window that cannot be met is missed.
    """
    legs = np.zeros(len(lengths), TIMED_LEG)
    legs["length"], legs["least_time"], legs["service"] = lengths, least_times, services
    legs["ready"], legs["due"] = np.transpose(windows)
    choose_times(legs, vehicle_table([vehicle], min_speed, 0.0)[0])
    return legs["time"]


def leg_speeds(problem: VrpProblem, solution: VrpSolution) -> list[FloatArray]:
    """Give each route's speed on each leg from the depot back to it. A leg of no length has the lowest speed."""
    (lengths, times), stops, speeds = leg_matrices(problem), stop_table(problem), []
    for route in solution.routes:
        legs = (0, *route.stops), (*route.stops, 0)
        ends = stops[list(legs[1])]
        windows = np.column_stack([ends["ready"], ends["due"]])
        vehicle = problem.vehicles[route.vehicle]
        driven = cheapest_times(vehicle, lengths[legs], times[legs], windows, ends["service"], problem.min_speed)
        speeds.append(np.divide(lengths[legs], driven, out=np.full(len(ends), problem.min_speed), where=driven > 0))
    return speeds
