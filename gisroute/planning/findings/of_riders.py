"""Checks on what each employee gets."""

import math
from collections.abc import Iterator

from gisroute.base.formatting import distance, duration
from gisroute.base.language import tr, tr_count
from gisroute.model.project import Project
from gisroute.model.scenario import Cause
from gisroute.planning.findings.finding import SLACK_M, SLACK_S, Finding, Kind
from gisroute.planning.labels import route_label
from gisroute.planning.networks import network_of
from gisroute.planning.riders import Trip, trips_of
from gisroute.planning.routing import metres_between
from gisroute.planning.seating import own_kerbs, serves_workplace
from gisroute.planning.unserved import unserved_of

AT_OWN_STOP_M = 30.0
MOST_LISTED_AS_UNPLANNED = 50
Breach = tuple[Kind, str, str]


def rider_findings(project: Project) -> Iterator[Finding]:
    for (rider, direction), trip in trips_of(project).items():
        for check in (_record, _walk, _ride, _voucher):
            if breach := check(project, trip):
                kind, message, remedy = breach
                yield Finding(
                    kind,
                    f"{route_label(trip.line, direction)}: {message}",
                    remedy,
                    place=trip.employee.home or trip.home_halt.stop.kerb.point,
                    line=trip.line.id,
                    direction=direction,
                    employee=rider,
                    stop=trip.home_halt.stop.id,
                )


def _record(project: Project, trip: Trip) -> Breach | None:
    employee, who = trip.employee, trip.employee.label
    if not employee.active:
        return Kind.PERSONAL, tr("{who} is not active.", who=who), tr("Take them off the line.")
    if employee.shift != trip.line.shift_of(trip.direction):
        message = tr("{who} works {shift}, which is not this line's shift.", who=who, shift=employee.shift.label)
        return Kind.SHIFT, message, tr("Move them to a line of their shift.")
    if employee.only_direction not in (None, trip.direction):
        return Kind.PERSONAL, tr("{who} does not ride in this direction.", who=who), tr("Take them off this route.")
    if trip.alights is None or not serves_workplace(project, trip.work_halt.stop, employee):
        return Kind.WORKPLACE, tr("{who} has no stop at their workplace.", who=who), tr("Re-optimise the line.")
    if trip.alights.position < trip.boards.position:
        return Kind.WORKPLACE, tr("{who} gets off before getting on.", who=who), tr("Reorder the stops.")
    return None


def _walk(project: Project, trip: Trip) -> Breach | None:
    employee, who = trip.employee, trip.employee.label
    if own := own_kerbs(network_of(project), employee):
        if metres_between(project.streets.frame, own[0].point, trip.home_halt.stop.kerb.point) <= AT_OWN_STOP_M:
            return None
        return Kind.PERSONAL, tr("{who} is not served at their own stop.", who=who), tr("Re-optimise the line.")
    metres, limit_m = max(trip.walk_m, trip.transfer_m), project.walk_limit_m(employee)
    remedy = tr("Move them to a nearer stop, or re-optimise the line.")
    if not math.isfinite(metres):
        return Kind.WALK, tr("{who} has no way to walk to the stop.", who=who), remedy
    if metres > limit_m + SLACK_M:
        message = tr(
            "{who} walks {walk}; the limit is {limit}.", who=who, walk=distance(metres), limit=distance(limit_m)
        )
        return Kind.WALK, message, remedy
    return None


def _ride(project: Project, trip: Trip) -> Breach | None:
    limit_s = 60 * project.scenario.rules.max_ride_min
    if not limit_s or trip.ride_s <= limit_s + SLACK_S:
        return None
    message = tr(
        "{who} rides {ride}; the limit is {limit}.",
        who=trip.employee.label,
        ride=duration(60 * math.ceil(trip.ride_s / 60)),
        limit=duration(limit_s),
    )
    return Kind.RIDE, message, tr("Split the line, or re-optimise it.")


def _voucher(project: Project, trip: Trip) -> Breach | None:
    if trip.voucher is None:
        return None
    who, remedy = trip.employee.label, tr("Re-optimise the line.")
    if project.scenario.rules.voucher_price is None or not trip.employee.takes_voucher:
        return Kind.VOUCHER, tr("{who} needs a voucher, which the rules do not give them.", who=who), remedy
    if not {trip.voucher.home_stop, trip.voucher.change_stop} <= project.city_stops.keys():
        return Kind.VOUCHER, tr("{who} needs a city bus stop that no longer exists.", who=who), remedy
    return None


def staff_findings(project: Project) -> Iterator[Finding]:
    """Warnings only: a plan that leaves someone out, and says why, breaks no rule."""
    unserved = unserved_of(project)
    unplanned = [person for person in unserved if person.cause is Cause.NOT_PLANNED]
    if len(unplanned) > MOST_LISTED_AS_UNPLANNED:
        unserved = [person for person in unserved if person.cause is not Cause.NOT_PLANNED]
        message = tr("{count} employees are not planned yet.", count=len(unplanned))
        yield Finding(Kind.NO_ROUTE, message, tr("Plan everyone without a route."), broken=False)
    for employee, _, _, reason, remedy in unserved:
        message = tr("{who} has no route. {reason}", who=employee.label, reason=reason)
        yield Finding(Kind.NO_ROUTE, message, remedy, broken=False, place=employee.home, employee=employee.id)
    if count := sum(employee.active and employee.approximate for employee in project.employees.values()):
        message = tr_count(
            count,
            "{count} home is placed by its street alone, so its walk is approximate.",
            "{count} homes are placed by their street alone, so their walks are approximate.",
        )
        yield Finding(
            Kind.APPROXIMATE, message, tr("Load address points, or drag each home to its place."), broken=False
        )
