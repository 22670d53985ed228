"""Writes a search's result, and searches again briefly where its estimate of time has failed someone."""

from dataclasses import replace

from gisroute.base.progress import Progress
from gisroute.model.scenario import Cause, Reason
from gisroute.optim.cmtpp.problem import CmtppProblem, LinePlan
from gisroute.optim.cmtpp.search import solve
from gisroute.optim.control import Budget
from gisroute.planning.draft import Draft
from gisroute.planning.findings.finding import SLACK_S
from gisroute.planning.optimise.lines.decoding import write_tours
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.lines.reasons import reasons_of
from gisroute.planning.optimise.roads import longest_ride_s
from gisroute.planning.service.held_times import holds_times

SHARE = 0.03  # of a request's budget, for each further search
MOST_TIGHTENINGS = 6
CAUTION = 0.995  # each tightening goes so much further than the worst line asks for


def write_result(
    draft: Draft, shift_problem: ShiftProblem, tours: list[LinePlan], budget: Budget, progress: Progress
) -> list[str]:
    """Put a search's tours into a draft, with a reason for everyone who is left out. Returns the lines' ids.

    Where buses are too few for the ride limit, all may take the quickest roads. Where a ride takes longer than the
    search reckoned, as when traffic is slower than its mean, the line is shortened until the timetable holds.
    """
    problem, budget = shift_problem.problem, budget.share(SHARE)
    assert problem
    if problem.left_out(tours).size and Reason(Cause.RIDE) in reasons_of(shift_problem, tours).values():
        tours = _on_quick_roads(shift_problem, problem, tours, budget, progress)
    lines, vouchers, reasons = dict(draft.lines), dict(draft.vouchers), reasons_of(shift_problem, tours)
    keys = write_tours(draft, shift_problem, tours)
    scenario = shift_problem.project.scenario
    # No shorter line mends a wait for a published time.
    for _ in range(MOST_TIGHTENINGS if scenario.rules.traffic.periods or not holds_times(scenario) else 0):
        allowed_s = [max(tour.constraints.ride_limit_s, problem.ride_limit_s) for tour in tours]
        lateness = [_lateness(draft, shift_problem, key, tour) for key, tour in zip(keys, tours, strict=True)]
        if not any(lateness):
            break
        tight_s = min(limit_s / late for limit_s, late in zip(allowed_s, lateness, strict=True) if late) * CAUTION
        problem = replace(problem, ride_limit_s=min(problem.ride_limit_s, tight_s))
        start = [
            replace(tour, constraints=tour.constraints._replace(ride_limit_s=0.0 if late else limit_s))
            for tour, limit_s, late in zip(tours, allowed_s, lateness, strict=True)
        ]
        tours = _searched(problem, start, budget, progress)
        draft.lines, draft.vouchers = dict(lines), dict(vouchers)
        keys = write_tours(draft, shift_problem, tours)
        now = reasons_of(shift_problem, tours)
        reasons = {key: reasons.get(key, Reason(Cause.RIDE)) for key in now}
    draft.reasons |= reasons
    return keys


def _on_quick_roads(
    shift_problem: ShiftProblem, problem: CmtppProblem, tours: list[LinePlan], budget: Budget, progress: Progress
) -> list[LinePlan]:
    """Search with every drive on the quickest roads, and keep the result if it seats more riders."""
    hurried = shift_problem.travel.hurried
    before, hurried[:] = hurried.copy(), True
    quick = _searched(problem, tours, budget, progress)
    if len(problem.left_out(quick)) < len(problem.left_out(tours)):
        return quick
    hurried[:] = before
    return tours


def _searched(problem: CmtppProblem, start: list[LinePlan], budget: Budget, progress: Progress) -> list[LinePlan]:
    """After a cancel the start is only mended, which takes a moment."""
    return solve(problem, budget.share(0) if progress.cancelled else budget, start).tours


def _lateness(draft: Draft, shift_problem: ShiftProblem, key: str, tour: LinePlan) -> float:
    """Give a line's longest ride as a multiple of the limit, or 0 if it is within that or a lock forces it."""
    assert shift_problem.problem
    line, limit_s = draft.lines.get(key), shift_problem.problem.ride_limit_s
    breaks_a_limit = tour.cost > shift_problem.problem.left_out_cost.max()  # which the search could not help
    if line is None or breaks_a_limit or tour.constraints.ride_limit_s > limit_s:
        return 0.0
    ride_s = max((longest_ride_s(draft, line, way) for way, _ in line.routes()), default=0.0)
    return ride_s / limit_s if ride_s > limit_s + SLACK_S else 0.0
