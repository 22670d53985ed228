"""Plans shift-change runs, in which one round trip takes an ending shift home and collects a starting one."""

from collections import defaultdict
from collections.abc import Sequence

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.formatting import clock, duration
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.frozen import require_unpublished
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget, Clock
from gisroute.planning.optimise.fixed_stops.rider_groups import is_held, sole_workplace
from gisroute.planning.optimise.fixed_stops.shift_change_problem import LineRoute, ShiftChangeProblem
from gisroute.planning.optimise.progress import Watch

LONGEST_GAP_S = 4 * 3600


def spare_time_s(project: Project, ending: Shift, starting: Shift) -> float:
    """Give the seconds that a run may take. Raises InfeasibleError for shifts whose hours allow none."""
    rules, gap_s = project.scenario.rules, ending.gap_s(starting)
    leads_s = 60 * (min(rules.lead_min, rules.departure_margin_min) + min(rules.lead_min, rules.arrival_margin_min))
    if ending == starting:
        raise InputError(tr("Choose two different shifts."))
    if not leads_s < gap_s <= LONGEST_GAP_S:
        raise InfeasibleError(
            tr(
                "One shift ends at {end} and the other starts at {start}. For a bus to go out and come back between "
                "them, the start must be from {least} to {most} after the end.",
                end=clock(ending.end_s),
                start=clock(starting.start_s),
                least=duration(leads_s + 60),
                most=duration(LONGEST_GAP_S),
            )
        )
    return gap_s - leads_s


def plan_shift_change(
    project: Project,
    ending: Shift,
    starting: Shift,
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Replace the ending shift's trips home and the starting shift's trips to work. Everyone keeps their stop.

    A route stays as it is if it has a lock, a via point or a contract, serves several workplaces, or has a stop that
    is too far for a round trip.
    """
    require_unpublished(project.scenario)
    spare_s, timer = spare_time_s(project, ending, starting), Clock(budget, progress)
    pools, after = _pools(project, ending, starting), project
    timer.progress.report(tr("Measuring the drives between the stops"))
    reachable = [
        trips for pool in pools if _goes_both_ways(trips := ShiftChangeProblem(project, pool, spare_s).within_reach())
    ]
    if not reachable:
        raise InfeasibleError(
            tr(
                "The shifts leave {spare} for a run. That, or the ride limit, is too short to reach every stop of a "
                "line of each shift and come back. Choose shifts with more time between them.",
                spare=duration(spare_s),
            )
        )
    for trips in reachable:
        timer.progress.report(tr("Searching for shift-change runs"))
        after = ShiftChangeProblem(after, trips, spare_s).planned(
            budget.share(len(trips) / sum(map(len, reachable))), timer, watch
        )
    if _count_runs(after) == _count_runs(project):
        timer.progress.check()
        raise InfeasibleError(
            tr(
                "No run was found that costs less than the separate trips and keeps to the shifts' hours. "
                "Search for longer, or choose shifts with more time between them."
            )
        )
    return Edit(tr("Plan shift-change runs"), project, after)


def _count_runs(project: Project) -> int:
    return sum(line.handover is not None for line in project.scenario.lines.values())


def _pools(project: Project, ending: Shift, starting: Shift) -> list[list[LineRoute]]:
    """For each workplace, the routes that runs may replace."""
    pools = defaultdict(list)
    for shift, direction in ((ending, Direction.OUTBOUND), (starting, Direction.INBOUND)):
        for line in project.scenario.lines.values():
            route = line.route(direction)
            free = route and line.shift_of(direction) == shift and not any(map(is_held, route.calls))
            if free and (workplace := sole_workplace(project, line, [direction])):
                pools[workplace].append((line, direction))
    if found := [pool for pool in pools.values() if _goes_both_ways(pool)]:
        return found
    raise InfeasibleError(
        tr(
            "Runs need trips home of shift {ending} and trips to work of shift {starting}, each for one and the same "
            "workplace and with no lock, via point or contract. Plan those shifts first, or free their lines.",
            ending=ending.label,
            starting=starting.label,
        )
    )


def _goes_both_ways(trips: Sequence[LineRoute]) -> bool:
    return len({direction for _, direction in trips}) == len(Direction)
