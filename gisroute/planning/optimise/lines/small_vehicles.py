"""Plans on a smaller vehicle's own streets: for riders whom only it can reach, and for the lines that it runs."""

from collections.abc import Collection
from dataclasses import replace
from operator import le

from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.locks import at_anchor, keeps_stop
from gisroute.planning.optimise.tasks import Freedom, Task, tasks_of


def small_vehicle_problem(whole: ShiftProblem) -> ShiftProblem | None:
    """Pose those for whom the largest vehicle has no stop, with the largest types that serve most of them.

    Gives None where no smaller vehicle would serve any of them.
    """
    held = _held_out_of_reach(whole)
    best, most, cut_off = None, 0, held.union(whole.offers.reasons)
    for types in _smaller_fleets(whole) if cut_off else ():
        task = _task_for(whole.task, cut_off, held, types)
        if not task.riders:
            continue
        posed = ShiftProblem(whole.project, task, types)
        reached = len(cut_off.intersection(one.employee.id for one in posed.riders) - _held_out_of_reach(posed))
        if reached > most:
            best, most = posed, reached
    return best


def types_with_own_streets(whole: ShiftProblem) -> list[VehicleType]:
    """List the vehicle types that may use streets which are closed to the largest."""
    return [
        vehicle
        for vehicle, free in zip(whole.vehicles, whole.fleet.available, strict=True)
        if free
        and any(replace(roads, vehicles=[vehicle]).network is not roads.network for roads in whole.roads.values())
    ]


def own_street_problems(project: Project, line_ids: Collection[str], vehicle: VehicleType) -> list[ShiftProblem]:
    """Pose those of some lines that one type runs, on its own streets, where other stops may suit them better."""
    lines = project.scenario.lines
    own = {key for key in line_ids if key in lines and lines[key].vehicle == vehicle.id}
    return [ShiftProblem(project, task, [vehicle]) for task in tasks_of(project, own, (), Freedom.FULL) if task.riders]


def _held_out_of_reach(posed: ShiftProblem) -> set[str]:
    """Give the riders who must keep a stop where the problem's vehicles cannot stop."""
    project, candidates = posed.project, posed.candidates
    held = [
        (rider.employee.id, present)
        for rider in posed.riders
        for way in rider.seats
        if keeps_stop(project, rider, way, posed.task.freedom) or at_anchor(project, rider, way)
        if (present := posed.offers.present_candidate(rider, way))
    ]
    return {key for key, present in held if not candidates.stoppable[present]}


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


def _task_for(task: Task, cut_off: set[str], held: set[str], types: list[VehicleType]) -> Task:
    """Take those who are cut off, and each line of these types that one of them rides, with all its riders.

    Those who are `held` to their stop never leave their line for this.
    """
    kinds = {vehicle.id for vehicle in types}
    ridden = {rider.line for rider in task.riders if rider.employee.id in cut_off}
    lines = {line.id: line for line in task.lines if line.id in ridden and line.vehicle in kinds}
    riders = [
        rider if rider.line in lines else rider._replace(seats={})
        for rider in task.riders
        if rider.line in lines or rider.employee.id in cut_off - held
    ]
    return task._replace(lines=list(lines.values()), riders=riders)
