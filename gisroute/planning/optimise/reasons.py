"""Why a search left someone without a seat."""

from gisroute.model.scenario import Cause, Reason
from gisroute.optim.cmtpp.parts import vehicles_used
from gisroute.optim.cmtpp.problem import Tour
from gisroute.optim.cmtpp.state import NONE
from gisroute.planning.optimise.posing import Posed
from gisroute.planning.optimise.tasks import Rider


def reasons_of(posed: Posed, tours: list[Tour]) -> dict[str, Reason]:
    """By employee, for all of a task's riders who are on none of the tours."""
    left_out = [posed.riders[at] for at in posed.problem.left_out(tours)] if posed.problem else []
    causes = _Causes(posed, tours)
    return posed.offers.reasons | {rider.employee.id: Reason(causes.of(rider)) for rider in left_out}


class _Causes:
    """A bus of their own could serve each of these riders, so the cause is in the fleet or in what binds the lines."""

    def __init__(self, posed: Posed, tours: list[Tour]) -> None:
        self._posed, project, fleet = posed, posed.project, posed.fleet
        rules = project.scenario.rules
        self._spare_vehicle = bool((fleet.available > vehicles_used(fleet, tours)).any())
        self._roomy = [tour for tour in tours if tour.vehicle != NONE and len(tour.riders) < fleet.seats[tour.vehicle]]
        self._all_too_small = all(one.seats - rules.spare_seats < rules.min_load for one in posed.vehicles)
        self._locked_room = any(
            line.locked and len(line.riders) < project.fleet[line.vehicle].seats - rules.spare_seats
            for line in project.scenario.lines.values()
            if line.shift == posed.task.shift
        )

    def of(self, rider: Rider) -> Cause:
        rules = self._posed.project.scenario.rules
        if rules.min_load > 1 and (self._spare_vehicle or self._all_too_small):
            return Cause.MIN_LOAD
        if self._spare_vehicle:
            return Cause.NOT_PLANNED  # the search was stopped before their turn
        if any(tour.duty.least_m for tour in self._roomy):
            return Cause.CONTRACT
        if self._roomy:
            gates = set(self._posed.offers.at_work(rider).sites.tolist())
            calls_there = any(gates.intersection(calls.tolist()) for tour in self._roomy for calls in tour.calls)
            return Cause.RIDE if calls_there and rules.max_ride_min else Cause.MARGIN
        return Cause.LOCKS if self._locked_room else Cause.SEATS
