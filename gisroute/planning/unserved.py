"""Tells who has no route, why, and what would mend it."""

import math
from typing import NamedTuple

from gisroute.base.formatting import distance, duration
from gisroute.base.language import tr, tr_later
from gisroute.base.remembering import by_identity
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.towns import last_area
from gisroute.geo.streets import LandKind, Streets
from gisroute.model.project import Project
from gisroute.model.scenario import Cause, Reason
from gisroute.model.staff import Direction, Employee, Placement
from gisroute.planning.streets.reuse import all_but_traffic_rules
from gisroute.planning.walkers import may_walk

# For each cause: its short name, the reason and the remedy.
WORDING: dict[Cause, tuple[str, str, str]] = {
    Cause.NOT_PLANNED: (
        tr_later("not planned yet"),
        tr_later("Not planned yet."),
        tr_later("Plan everyone without a route, or move them to a line."),
    ),
    Cause.INACTIVE: (tr_later("inactive"), tr_later("Not active."), tr_later("Activate them to plan their trips.")),
    Cause.BAD_ROW: (
        tr_later("unreadable row"),
        tr_later("Their row in the staff list has a problem."),
        tr_later("Correct their record, or the list."),
    ),
    Cause.ADDRESS_IN_DOUBT: (
        tr_later("address in doubt"),
        tr_later("The address is in doubt."),
        tr_later("Choose among the suggestions in the address review."),
    ),
    Cause.ADDRESS_NOT_FOUND: (
        tr_later("address not found"),
        tr_later("The address was not found on the map."),
        tr_later("Correct the address, or place the home on the map."),
    ),
    Cause.OTHER_DIRECTION: (
        tr_later("rides the other way"),
        tr_later("Rides only in a direction that this scenario does not plan."),
        tr_later("Plan both directions."),
    ),
    Cause.NO_WORKPLACE: (
        tr_later("no workplace"),
        tr_later("Their workplace is not in the project."),
        tr_later("Add the workplace, or give them another."),
    ),
    Cause.OFF_MAP: (
        tr_later("off the map"),
        tr_later("The home is far from every street where a bus can stop."),
        tr_later("Check the home's place, add a missing link or use a larger map."),
    ),
    Cause.DEAD_END: (
        tr_later("dead end"),
        tr_later("The home is up a dead end, where the map shows no place for a bus to turn."),
        tr_later("If a bus can turn round there, allow it on the employee's card and plan again."),
    ),
    Cause.WALK: (
        tr_later("walk too long"),
        tr_later("No bus can stop within the walk limit."),
        tr_later("Allow a longer walk, correct the streets or offer vouchers."),
    ),
    Cause.RIDE: (
        tr_later("ride too long"),
        tr_later("No trip keeps within the ride limit."),
        tr_later("Allow a longer ride."),
    ),
    Cause.SEATS: (
        tr_later("no seat"),
        tr_later("No bus has a seat left, and the fleet has no more."),
        tr_later("Add a vehicle to the fleet, or keep fewer spare seats."),
    ),
    Cause.MIN_LOAD: (
        tr_later("too few riders"),
        tr_later("Too few riders could share a bus with them."),
        tr_later("Lower the fewest riders on a bus."),
    ),
    Cause.CONTRACT: (
        tr_later("contract limit"),
        tr_later("Serving them would take a line past its contracted km."),
        tr_later("Release a line from its contract, or add a vehicle."),
    ),
    Cause.LOCKS: (
        tr_later("locks"),
        tr_later("The lines that could serve them are locked."),
        tr_later("Unlock a line, or add a vehicle."),
    ),
    Cause.MARGIN: (
        tr_later("outside the margin"),
        tr_later("No bus reaches their workplace within the shift's margin."),
        tr_later("Widen the margin, or add a vehicle."),
    ),
}
NO_HOME = {
    Placement.REVIEW: Cause.ADDRESS_IN_DOUBT,
    Placement.TOWN_IN_DOUBT: Cause.ADDRESS_IN_DOUBT,
    Placement.OTHER_TOWN: Cause.OFF_MAP,
}


class Unserved(NamedTuple):
    """Explains why one employee lacks a trip, in the user's language."""

    employee: Employee
    directions: tuple[Direction, ...]  # the trips that they lack
    cause: Cause
    reason: str
    remedy: str


def cause_label(cause: Cause) -> str:
    """Give a cause's short name, for tables and counts."""
    return tr(WORDING[cause][0])


def obstacle(project: Project, employee: Employee) -> Cause | None:
    """Give what in someone's own record keeps any search from serving them, if anything does."""
    if not employee.active:
        return Cause.INACTIVE
    if employee.problem:
        return Cause.BAD_ROW
    if employee.home is None:
        return NO_HOME.get(employee.placement, Cause.ADDRESS_NOT_FOUND)
    if project.workplace_of(employee) is None:
        return Cause.NO_WORKPLACE
    return None if project.directions_of(employee) else Cause.OTHER_DIRECTION


def missing_trips(project: Project, employee: Employee) -> tuple[Direction, ...]:
    """Give the trips that someone is owed and has no seat for. None are owed to those who can walk to work."""
    missing = tuple(way for way in project.directions_of(employee) if (employee.id, way) not in project.scenario.seats)
    return () if missing and may_walk(project, employee) else missing


def why_unserved(project: Project, employee: Employee) -> Unserved | None:
    """Explain why someone lacks a trip; None if they have every trip that they need, or walk to work."""
    missing = missing_trips(project, employee)
    if not missing and (project.scenario.seats_of(employee.id) or may_walk(project, employee)):
        return None
    cause = obstacle(project, employee)
    found = Reason(cause) if cause else project.scenario.reasons.get(employee.id, Reason(Cause.NOT_PLANNED))
    reason, remedy = tr(WORDING[found.cause][1]), tr(WORDING[found.cause][2])
    if found.cause is Cause.BAD_ROW:
        reason = employee.problem or reason
    elif cause is Cause.OFF_MAP:
        reason = tr("They live in {town}, which is not on the map.", town=_town_of(employee))
        remedy = tr("Use a larger map, or place the home where they will meet the bus.")
    elif cause is Cause.ADDRESS_IN_DOUBT and employee.placement is Placement.TOWN_IN_DOUBT:
        reason = tr("It is in doubt whether the map covers {town}.", town=_town_of(employee))
        remedy = tr("Answer that in the address review.")
    elif found.cause is Cause.OFF_MAP and _has_ferries(project.streets):
        reason += " " + tr("This map has ferries, which buses are not planned over.")
    elif found.needed is not None and math.isfinite(found.needed):
        if found.cause is Cause.WALK:
            remedy = tr("Allow them a walk of {walk}, or correct the streets.", walk=distance(_up(found.needed)))
        elif found.cause is Cause.RIDE:
            remedy = tr("Allow a ride of {ride}.", ride=duration(60 * math.ceil(found.needed)))
    return Unserved(employee, missing, found.cause, reason, remedy)


def unserved_of(project: Project) -> list[Unserved]:
    """List the active employees who lack a trip, with the reasons."""
    return list(_unserved(project))


@by_identity(2, all_but_traffic_rules)
def _unserved(project: Project) -> list[Unserved]:
    found = (why_unserved(project, employee) for employee in project.employees.values() if employee.active)
    return [person for person in found if person]


def _town_of(employee: Employee) -> str:
    return last_area(Address(employee.address, town=employee.town))[0]


@by_identity(2)
def _has_ferries(streets: Streets) -> bool:
    return any(form.kind is LandKind.FERRY for form in streets.landforms)


def _up(metres: float) -> float:
    """Round up as far as `distance` would round it, so that the figure shown is enough."""
    step = 10 if metres < 990 else 100
    return step * math.ceil(metres / step)
