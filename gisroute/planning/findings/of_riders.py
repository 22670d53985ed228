"""Checks on what each employee gets."""

import math
from collections.abc import Iterator

from gisroute.base.formatting import distance, duration
from gisroute.base.language import tr
from gisroute.base.remembering import by_identity
from gisroute.model.project import Project
from gisroute.planning.figures.journeys import whole_ride_s
from gisroute.planning.findings.finding import SLACK_M, SLACK_S, Finding, FindingKind
from gisroute.planning.labels import route_label
from gisroute.planning.seating import AT_OWN_STOP_M, own_kerbs, serves_workplace
from gisroute.planning.shared_hours import line_suits
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.reuse import all_but_traffic_rules
from gisroute.planning.times.trips import Trip, trips_of

Breach = tuple[FindingKind, str, str]


def rider_findings(project: Project) -> Iterator[Finding]:
    """Check each trip against its rider's record and the limits of walk and ride."""
    yield from _usual_findings(project)
    yield from _trip_findings(project, [trip for trip in trips_of(project).values() if _has_own_stop(trip)])


@by_identity(2, all_but_traffic_rules)
def _usual_findings(project: Project) -> tuple[Finding, ...]:
    """Check all but those with a stop of their own, whose place depends on where buses may stop."""
    usual = [trip for trip in trips_of(project).values() if not _has_own_stop(trip)]
    return *_homeless(project), *_trip_findings(project, usual)


def _has_own_stop(trip: Trip) -> bool:
    return bool(trip.employee.door_stop or trip.employee.fixed_stop)


def _homeless(project: Project) -> Iterator[Finding]:
    for rider in dict.fromkeys(rider for rider, _ in trips_of(project)):
        if (employee := project.employees[rider]).home is None:
            message = tr("{who} keeps their seat, but their home is not on the map.", who=employee.label)
            remedy = tr("Place it in the address review, then repair the plan.")
            yield Finding(FindingKind.PERSONAL, message, remedy, broken=False, employee=rider)


def _trip_findings(project: Project, trips: list[Trip]) -> Iterator[Finding]:
    for trip in trips:
        for check in (_record, _walk, _ride, _voucher):
            if breach := check(project, trip):
                kind, message, remedy = breach
                yield Finding(
                    kind,
                    f"{route_label(trip.line, trip.direction)}: {message}",
                    remedy,
                    # A city bus's time is only an estimate, so it can warn of a long journey but break no rule.
                    broken=kind is not FindingKind.RIDE
                    or trip.ride_s > 60 * project.scenario.rules.max_ride_min + SLACK_S,
                    place=trip.employee.home or trip.home_call.stop.kerb.point,
                    line=trip.line.id,
                    direction=trip.direction,
                    employee=trip.employee.id,
                    stop=trip.home_call.stop.id,
                )


def _record(project: Project, trip: Trip) -> Breach | None:
    employee, who = trip.employee, trip.employee.label
    if not line_suits(project, trip.line, employee.shift, trip.direction):
        message = tr("{who} works {shift}, which this route's time does not suit.", who=who, shift=employee.shift.label)
        return FindingKind.SHIFT, message, tr("Repair the plan, or move them to a line of their hours.")
    if employee.only_direction not in (None, trip.direction):
        return (
            FindingKind.PERSONAL,
            tr("{who} does not ride in this direction.", who=who),
            tr("Take them off this route."),
        )
    if trip.alights is None or not serves_workplace(project, trip.work_call.stop, employee):
        return FindingKind.WORKPLACE, tr("{who} has no stop at their workplace.", who=who), tr("Re-optimise the line.")
    if trip.alights.position < trip.boards.position:
        return FindingKind.WORKPLACE, tr("{who} gets off before getting on.", who=who), tr("Reorder the stops.")
    return None


def _walk(project: Project, trip: Trip) -> Breach | None:
    employee, who = trip.employee, trip.employee.label
    if _has_own_stop(trip) and (own := own_kerbs(network_of(project), employee)):
        if metres_between(project.streets.frame, own[0].point, trip.home_call.stop.kerb.point) <= AT_OWN_STOP_M:
            return None
        return FindingKind.PERSONAL, tr("{who} is not served at their own stop.", who=who), tr("Re-optimise the line.")
    metres, limit_m = max(trip.walk_m, trip.transfer_m), project.walk_limit_m(employee)
    if metres <= limit_m + SLACK_M:
        return None
    remedy = tr("Move them to a nearer stop, or re-optimise the line.")
    if not math.isfinite(metres):
        return FindingKind.WALK, tr("{who} has no way to walk to the stop.", who=who), remedy
    message = tr("{who} walks {walk}; the limit is {limit}.", who=who, walk=distance(metres), limit=distance(limit_m))
    return FindingKind.WALK, message, remedy


def _ride(project: Project, trip: Trip) -> Breach | None:
    limit_s = 60 * project.scenario.rules.max_ride_min
    if not limit_s or (ride_s := whole_ride_s(project, trip)) <= limit_s + SLACK_S:
        return None
    message = tr(
        "{who} rides {ride}; the limit is {limit}.",
        who=trip.employee.label,
        ride=duration(60 * math.ceil(ride_s / 60)),
        limit=duration(limit_s),
    )
    return FindingKind.RIDE, message, tr("Split the line, or re-optimise it.")


def _voucher(project: Project, trip: Trip) -> Breach | None:
    if trip.voucher is None:
        return None
    who, remedy = trip.employee.label, tr("Re-optimise the line.")
    if project.scenario.rules.voucher_price is None or not trip.employee.takes_voucher:
        return FindingKind.VOUCHER, tr("{who} needs a voucher, which the rules do not give them.", who=who), remedy
    if not {trip.voucher.home_stop, trip.voucher.change_stop} <= project.city_stops.keys():
        return FindingKind.VOUCHER, tr("{who} needs a city bus stop that no longer exists.", who=who), remedy
    return None
