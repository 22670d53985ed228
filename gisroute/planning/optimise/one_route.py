"""The two requests for a single line: the best one for some employees, and a better route for one that exists."""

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
from gisroute.model.staff import OFFICE_HOURS, Direction, Employee
from gisroute.optim.cmtpp.problem import Tour
from gisroute.optim.control import Budget, Clock
from gisroute.planning.districts import in_force
from gisroute.planning.draft import Draft
from gisroute.planning.labels import line_label, route_label
from gisroute.planning.optimise.locks import is_anchor
from gisroute.planning.optimise.posing import Posed
from gisroute.planning.optimise.purchasing import LineSearch
from gisroute.planning.optimise.tasks import Freedom, Rider, Task, tasks_of
from gisroute.planning.optimise.watching import Watch, standing_part
from gisroute.planning.optimise.writing import write_tours
from gisroute.planning.seating import require_ordinary, unseat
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
    """The best stops and order for the riders of one route. The line's other route stands."""
    clock, line = Clock(budget, progress), project.scenario.lines[line_id]
    require_ordinary(line)
    route, other_way = line.route(direction), next(way for way in Direction if way is not direction)
    if route is None or not route.riders:
        raise InputError(tr("{route} has no riders. Move some to it first.", route=route_label(line, direction)))
    if not any(task.lines for task in tasks_of(project, [line_id], (), Freedom.FULL)):
        raise InputError(tr("{line} is locked. Unlock it first.", line=line_label(line)))
    posed = _pose_route(project, line, direction, route)

    def write(tour: Tour) -> Draft:
        draft = Draft(project)
        write_tours(draft, posed, [tour])
        draft.lines[line_id] = draft.lines[line_id].with_route(other_way, line.route(other_way))
        draft.reasons |= posed.offers.reasons
        return draft

    start, other_m = posed.start[0], 1000 * (line.km - route.km)
    duty = start.duty._replace(least_m=start.duty.least_m - other_m, most_m=start.duty.most_m - other_m)
    search = LineSearch(posed, replace(start, duty=duty), _needed_sites(posed, route), budget.seed)
    return _run(project, search, write, clock, watch).edit(tr("Re-optimise route"))


def route_for(
    project: Project,
    employee_ids: Collection[str],
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """A new line for just these people, who leave their present ones. Those whom no bus can serve get a reason."""
    clock = Clock(budget, progress)
    posed = _pose_group(project, [project.employees[key] for key in dict.fromkeys(employee_ids)])

    def without_them() -> Draft:
        draft = Draft(project)
        unseat(draft, [rider.employee.id for rider in posed.riders])
        draft.reasons |= posed.offers.reasons
        return draft

    def write(tour: Tour) -> Draft:
        write_tours(draft := without_them(), posed, [tour])
        return draft

    nothing = (np.zeros(0, np.int64),) * len(project.scenario.rules.directions)
    start = Tour(_vehicle(posed, without_them().lines.values()), nothing, nothing, nothing[0], nothing[0])
    draft = _run(project, LineSearch(posed, start, set(), budget.seed), write, clock, watch)
    return draft.edit(tr("Make a line for the selected employees"))


def _run(
    project: Project, search: LineSearch, write: Callable[[Tour], Draft], clock: Clock, watch: Watch | None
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


def _pose_route(project: Project, line: Line, direction: Direction, route: Route) -> Posed:
    """As a scenario with this direction alone, in which the line keeps its vehicle however short the fleet is."""
    scenario = project.scenario
    riders = [
        Rider(employee, (direction,), {direction: scenario.seats[key, direction]})
        for key in route.riders
        if project.workplace_of(employee := project.employees[key]) and employee.active
    ]
    rules = replace(scenario.rules, directions=(direction,), min_load=0, spare_seats=0)
    vehicle = replace(project.fleet[line.vehicle], count=None)
    narrowed = replace(project, fleet={vehicle.id: vehicle}).with_scenario(replace(scenario, rules=rules))
    return _posed(narrowed, Task(line.shift, [line], riders, Freedom.FULL))


def _needed_sites(posed: Posed, route: Route) -> set[int]:
    stops = posed.project.scenario.stops
    return {
        posed.sites.of(stops[point.stop] if isinstance(point, Call) else point)
        for at, point in enumerate(route.waypoints)
        if is_anchor(route, at) or (isinstance(point, Call) and point.locked)
    }


def _pose_group(project: Project, employees: list[Employee]) -> Posed:
    scenario, employees = project.scenario, [one for one in employees if not obstacle(project, one)]
    if len(shifts := sorted({one.shift for one in employees})) > 1:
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
    return _posed(project, Task(shifts[0] if shifts else OFFICE_HOURS, [], riders, Freedom.FULL))


def _posed(project: Project, task: Task) -> Posed:
    if not (task.riders and (posed := Posed(project, task)).riders):
        raise InfeasibleError(tr("None of these people can be served within the rules. Check their homes and limits."))
    return posed


def _vehicle(posed: Posed, lines: Collection[Line]) -> int:
    """The cheapest that is free and seats them all."""
    rules = posed.project.scenario.rules
    load = max(Counter(way for rider in posed.riders for way in rider.directions).values())
    taken = Counter(line.vehicle for line in lines if line.shift == posed.task.shift and any(line.routes()))
    free = [one for one in posed.vehicles if one.count is None or taken[one.id] < one.count]
    if not free:
        raise InfeasibleError(tr("Every vehicle is in use in this shift. Add one to the fleet."))
    if (seats := max(one.seats for one in free) - rules.spare_seats) < load:
        raise InfeasibleError(
            tr(
                "{riders} riders do not fit in one bus: the largest that is free has seats for {seats}. Select fewer.",
                riders=load,
                seats=seats,
            )
        )
    return posed.vehicles.index(next(one for one in free if one.seats - rules.spare_seats >= load))
