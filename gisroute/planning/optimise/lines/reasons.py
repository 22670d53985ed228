"""Explains why a search left someone without a seat."""

from gisroute.model.scenario import Cause, Reason
from gisroute.optim.cmtpp.problem import NONE, LinePlan, vehicles_used
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.tasks import Rider


def reasons_of(shift_problem: ShiftProblem, tours: list[LinePlan]) -> dict[str, Reason]:
    """Give the reason, by employee, for each of a task's riders who is on none of the tours."""
    left_out = (
        [shift_problem.riders[at] for at in shift_problem.problem.left_out(tours)] if shift_problem.problem else []
    )
    causes = _Causes(shift_problem, tours)
    return shift_problem.offers.reasons | {rider.employee.id: Reason(causes.of(rider)) for rider in left_out}


class _Causes:
    """A bus of their own could serve each of these riders, so the cause is in the fleet or in what binds the lines."""

    def __init__(self, shift_problem: ShiftProblem, tours: list[LinePlan]) -> None:
        self._shift_problem, project, fleet = shift_problem, shift_problem.project, shift_problem.fleet
        rules = project.scenario.rules
        self._spare_vehicle = bool((fleet.available > vehicles_used(fleet, tours)).any())
        self._roomy = [tour for tour in tours if tour.vehicle != NONE and len(tour.riders) < fleet.seats[tour.vehicle]]
        self._all_too_small = all(
            rules.usable_seats(one, shift_problem.task.shift) < rules.min_load for one in shift_problem.vehicles
        )
        self._locked_room = any(
            line.locked and len(line.riders) < project.seats_on(line)
            for line in project.scenario.lines.values()
            if line.shift == shift_problem.task.shift
        )

    def of(self, rider: Rider) -> Cause:
        rules = self._shift_problem.project.scenario.rules
        if rules.min_load > 1 and (self._spare_vehicle or self._all_too_small):
            return Cause.MIN_LOAD
        if self._spare_vehicle:
            return Cause.NOT_PLANNED  # the search was stopped before their turn
        if any(tour.constraints.least_m for tour in self._roomy):
            return Cause.CONTRACT
        if self._roomy:
            work_stops = set(self._shift_problem.offers.at_work(rider).candidates.tolist())
            calls_there = any(work_stops.intersection(calls.tolist()) for tour in self._roomy for calls in tour.calls)
            return Cause.RIDE if calls_there and rules.max_ride_min else Cause.MARGIN
        return Cause.LOCKS if self._locked_room else Cause.SEATS
