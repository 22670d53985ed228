"""Finds the riders whom only a smaller vehicle can reach, so that their lines are planned on its streets."""

from dataclasses import replace
from operator import le

from gisroute.model.fleet import VehicleType
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.tasks import Task


def small_vehicle_problem(whole: ShiftProblem) -> ShiftProblem | None:
    """Pose those for whom the largest vehicle has no stop, with the largest types that serve most of them.

    Gives None where no smaller vehicle would serve any of them.
    """
    best, most = None, 0
    for types in _smaller_fleets(whole) if whole.offers.reasons else ():
        posed = ShiftProblem(whole.project, _task_for(whole, types), types)
        reached = sum(rider.employee.id in whole.offers.reasons for rider in posed.riders)
        if reached > most:
            best, most = posed, reached
    return best


def _smaller_fleets(whole: ShiftProblem) -> list[list[VehicleType]]:
    """List, from large to small, the sets of types that fit within one type and see other streets than all do."""
    usable = [vehicle for vehicle, free in zip(whole.vehicles, whole.fleet.available, strict=True) if free]
    fleets, seen = [], [[roads.network for roads in whole.roads.values()]]
    for size in sorted({vehicle.size for vehicle in usable}, reverse=True):
        types = [vehicle for vehicle in usable if all(map(le, vehicle.size, size))]
        if (networks := [replace(roads, vehicles=types).network for roads in whole.roads.values()]) not in seen:
            seen.append(networks)
            fleets.append(types)
    return fleets


def _task_for(whole: ShiftProblem, types: list[VehicleType]) -> Task:
    """Take those who are cut off, and each line of these types that one of them rides, with all its riders."""
    task, cut_off, kinds = whole.task, whole.offers.reasons, {vehicle.id for vehicle in types}
    ridden = {rider.line for rider in task.riders if rider.employee.id in cut_off}
    lines = {line.id: line for line in task.lines if line.id in ridden and line.vehicle in kinds}
    riders = [
        rider if rider.line in lines else rider._replace(seats={})
        for rider in task.riders
        if rider.line in lines or rider.employee.id in cut_off
    ]
    return task._replace(lines=list(lines.values()), riders=riders)
