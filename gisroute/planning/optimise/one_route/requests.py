"""Plans a single line: the best one for some employees, or a better route for one that exists."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import count

import numpy as np

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction, Employee
from gisroute.optim.cmtpp.problem import LinePlan
from gisroute.optim.control import Budget, Clock
from gisroute.planning.districts import in_force
from gisroute.planning.draft import Draft
from gisroute.planning.labels import line_label, route_label
from gisroute.planning.optimise.lines.decoding import write_tours
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.locks import is_anchor
from gisroute.planning.optimise.one_route.search import LineSearch
from gisroute.planning.optimise.progress import Watch, standing_part
from gisroute.planning.optimise.tasks import Freedom, Rider, Task, tasks_of, timing_of
from gisroute.planning.seating import require_ordinary, unseat
from gisroute.planning.shared_hours import waves, with_timing
from gisroute.planning.unserved import obstacle

ROUND_S = 0.04  # of search for each trip; a round's matrix takes about as long
COUNTED_ROUNDS = 6  # where the budget is in iterations
PATIENCE = 25  # rounds without a gain
LOOK_S = 0.25


def reoptimise_route(
    project: Project,
    line_id: str,
    direction: Direction,
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Find the best stops and order for the riders of one route. The line's other route stands."""
    clock, line = Clock(budget, progress), project.scenario.lines[line_id]
    require_ordinary(line)
    route, other_way = line.route(direction), next(way for way in Direction if way is not direction)
    if route is None or not route.riders:
        raise InputError(tr("{route} has no riders. Move some to it first.", route=route_label(line, direction)))
    if not any(task.lines for task in tasks_of(project, [line_id], (), Freedom.FULL)):
        raise InputError(tr("{line} is locked. Unlock it first.", line=line_label(line)))
    shift_problem = _pose_route(project, line, direction, route)

    def write(tour: LinePlan) -> Draft:
        draft = Draft(project)
        write_tours(draft, shift_problem, [tour])
        timed = with_timing(draft.lines[line_id], *timing_of(line))
        draft.lines[line_id] = timed.with_route(other_way, line.route(other_way))
        draft.reasons |= shift_problem.offers.reasons
        return draft

    start, other_m = shift_problem.start[0], 1000 * (line.km - route.km)
    constraints = start.constraints._replace(
        least_m=start.constraints.least_m - other_m, most_m=start.constraints.most_m - other_m
    )
    search = LineSearch(
        shift_problem, replace(start, constraints=constraints), _needed_candidates(shift_problem, route), budget.seed
    )
    return _run(project, search, write, clock, watch).edit(tr("Re-optimise route"))


def route_for(
    project: Project,
    employee_ids: Collection[str],
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Make a line for just these people, who leave their present ones. Those whom no bus can serve get a reason."""
    clock = Clock(budget, progress)
    shift_problem = _pose_group(project, [project.employees[key] for key in dict.fromkeys(employee_ids)])

    def without_them() -> Draft:
        draft = Draft(project)
        unseat(draft, [rider.employee.id for rider in shift_problem.riders])
        draft.reasons |= shift_problem.offers.reasons
        return draft

    def write(tour: LinePlan) -> Draft:
        write_tours(draft := without_them(), shift_problem, [tour])
        return draft

    nothing = (np.zeros(0, np.int64),) * len(project.scenario.rules.directions)
    start = LinePlan(_vehicle(shift_problem, without_them().lines.values()), nothing, nothing, nothing[0], nothing[0])
    draft = _run(project, LineSearch(shift_problem, start, set(), budget.seed), write, clock, watch)
    return draft.edit(tr("Make a line for the selected employees"))


def _run(
    project: Project, search: LineSearch, write: Callable[[LinePlan], Draft], clock: Clock, watch: Watch | None
) -> Draft:
    budget, trips, last_gain, shown_s = clock.budget, len(search.tour.calls), 0, -LOOK_S
    least_rounds = 2 if in_force(project) else 1  # the first finds out which districts are to be served
    clock.progress.check()
    for done in count(1):
        seconds = min(ROUND_S * trips, max(0.0, budget.seconds - clock.elapsed))
        if search.search_a_round(replace(budget.share(1 / COUNTED_ROUNDS), seconds=seconds, seed=budget.seed + done)):
            last_gain = done
            if watch and clock.elapsed - shown_s >= LOOK_S:
                shown_s = clock.elapsed
                watch(standing_part(write(search.tour).finished(), ())._replace(seconds=shown_s))
        spent = clock.spent(0) if budget.iterations is None or clock.progress.cancelled else done / COUNTED_ROUNDS
        clock.progress.report(tr("Searching for the best route"), spent)
        if (spent >= 1 and done >= least_rounds) or done - last_gain >= PATIENCE:
            break
    return write(search.tour)


def _pose_route(project: Project, line: Line, direction: Direction, route: Route) -> ShiftProblem:
    """Pose a route in a scenario with its direction alone, where the line keeps its vehicle however short the fleet."""
    scenario = project.scenario
    riders = [
        Rider(employee, (direction,), {direction: scenario.seats[key, direction]})
        for key in route.riders
        if project.workplace_of(employee := project.employees[key]) and employee.active
    ]
    rules = replace(scenario.rules, directions=(direction,), min_load=0, spare_seats=0)
    vehicle = replace(project.fleet[line.vehicle], count=None)
    narrowed = replace(project, fleet={vehicle.id: vehicle}).with_scenario(replace(scenario, rules=rules))
    return _shift_problem(narrowed, Task(line.shift, [line], riders, Freedom.FULL, line.outbound_shift))


def _needed_candidates(shift_problem: ShiftProblem, route: Route) -> set[int]:
    stops = shift_problem.project.scenario.stops
    return {
        shift_problem.candidates.of(stops[point.stop] if isinstance(point, Call) else point)
        for at, point in enumerate(route.waypoints)
        if is_anchor(route, at) or (isinstance(point, Call) and point.locked)
    }


def _pose_group(project: Project, employees: list[Employee]) -> ShiftProblem:
    scenario, employees = project.scenario, [one for one in employees if not obstacle(project, one)]
    shifts = Counter(sorted(one.shift for one in employees) or [OFFICE_HOURS])
    timed = {way: set(waves(project, shifts, way).values()) for way in Direction}
    if any(len(timed[way]) > 1 for way in scenario.rules.directions):
        labels = ", ".join(shift.label for shift in shifts)
        raise InputError(
            tr("A line serves one shift, and these people work {shifts}. Select those of one.", shifts=labels)
        )
    riders = []
    for employee in employees:
        seats = {seat.direction: seat for seat in scenario.seats_of(employee.id)}
        for line in (scenario.lines[seat.line] for seat in seats.values()):
            if line.locked:
                raise InputError(
                    tr(
                        "{who} rides {line}, which is locked. Unlock it first.",
                        who=employee.label,
                        line=line_label(line),
                    )
                )
        riders.append(Rider(employee, project.directions_of(employee), seats))
    if not project.fleet:
        raise InputError(tr("The fleet is empty. Add a vehicle type first."))
    inbound, outbound = (min(timed[way]) for way in Direction)
    return _shift_problem(project, Task(inbound, [], riders, Freedom.FULL, outbound))


def _shift_problem(project: Project, task: Task) -> ShiftProblem:
    if not (task.riders and (shift_problem := ShiftProblem(project, task)).riders):
        raise InfeasibleError(tr("None of these people can be served within the rules. Check their homes and limits."))
    return shift_problem


def _vehicle(shift_problem: ShiftProblem, lines: Collection[Line]) -> int:
    """Give the cheapest vehicle type that is free and seats all the riders."""
    rules = shift_problem.project.scenario.rules
    load = max(Counter(way for rider in shift_problem.riders for way in rider.directions).values())
    taken = Counter(line.vehicle for line in lines if line.shift == shift_problem.task.shift and any(line.routes()))
    free = [one for one in shift_problem.vehicles if one.count is None or taken[one.id] < one.count]
    if not free:
        raise InfeasibleError(tr("Every vehicle is in use in this shift. Add one to the fleet."))
    if (seats := max(rules.usable_seats(one, shift_problem.task.shift) for one in free)) < load:
        raise InfeasibleError(
            tr(
                "{riders} riders do not fit in one bus: the largest that is free has seats for {seats}. Select fewer.",
                riders=load,
                seats=seats,
            )
        )
    return shift_problem.vehicles.index(
        next(one for one in free if rules.usable_seats(one, shift_problem.task.shift) >= load)
    )
