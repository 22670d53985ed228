"""Seats the staff on lines that may not change: as many as the seats and walks allow, with the least walking."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_array

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.matching.course import CourseKerb
from gisroute.model.project import Project
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction, Employee
from gisroute.planning.shared_hours import suits
from gisroute.planning.streets.networks import network_of

SEAT_WORTH_M = 1e6  # more than any walk, so that nobody is left out to shorten another's
WalksByDirection = dict[Direction, dict[CourseKerb, float]]  # metres to each kerb in someone's reach


class RouteStops(NamedTuple):
    """The kerbs at which one route can call."""

    kerbs: list[CourseKerb]  # near homes
    work: Mapping[str, CourseKerb]  # by workplace
    kept: list[CourseKerb]  # called at even with no riders


class TodaysLine(NamedTuple):
    """A line that runs today, with its shift if that is known."""

    routes: Mapping[Direction, RouteStops]
    shift: Shift | None


class Seating(NamedTuple):
    """The shift, the vehicle type and the riders that a line is given."""

    shift: Shift
    vehicle: str
    riders_at: Mapping[Direction, dict[CourseKerb, list[str]]]  # the riders at each call near home


def seat_staff(project: Project, offers: Sequence[TodaysLine], progress: Progress) -> list[Seating]:
    """Seat the staff on lines. Each may fill the largest vehicle, and gets the smallest that holds its riders."""
    progress.report(tr("Seating the staff"))
    fleet = sorted(project.fleet.values(), key=lambda vehicle: vehicle.seats)
    if not fleet:
        raise InputError(tr("The fleet is empty. Add a vehicle type first."))
    rules = project.scenario.rules
    reach = _in_reach(project, offers)
    progress.check()
    shifts = _shifts(project, offers, reach, fleet[-1].seats)
    reach = [
        {rider: walks for rider, walks in riders.items() if _suits(project, project.employees[rider], shift)}
        for riders, shift in zip(reach, shifts, strict=True)
    ]
    seatings, seats = [], [rules.usable_seats(fleet[-1], shift) for shift in shifts]
    for offer, shift, riders in zip(offers, shifts, _assigned(reach, seats), strict=True):
        vehicle = next((one for one in fleet if rules.usable_seats(one, shift) >= len(riders)), fleet[-1])
        kerbs = {
            way: _calls(route, {rider: walks[way] for rider, walks in riders.items() if way in walks})
            for way, route in offer.routes.items()
        }
        seatings.append(Seating(shift, vehicle.id, kerbs))
    return seatings


def _in_reach(project: Project, offers: Sequence[TodaysLine]) -> list[dict[str, WalksByDirection]]:
    """List for each line those who can walk to it for all of its trips that they need."""
    staff = [person for person in project.employees.values() if person.active and person.home and not person.problem]
    places = [
        (line, way, kerb)
        for line, offer in enumerate(offers)
        for way, route in offer.routes.items()
        for kerb in route.kerbs
    ]
    found: list[dict[str, WalksByDirection]] = [{} for _ in offers]
    if not staff:
        return found
    limits_m = np.array([project.walk_limit_m(person) for person in staff])
    homes, kerbs = (
        np.array([person.home for person in staff]),
        np.array([kerb.kerb for _, _, kerb in places]),
    )
    reach = network_of(project).walks_within(homes, kerbs, limits_m)
    for at, person in enumerate(staff):
        span = slice(reach.starts[at], reach.starts[at + 1])
        walks = defaultdict[int, WalksByDirection](lambda: defaultdict(dict))
        for place, metres in zip(reach.kerbs[span].tolist(), reach.metres[span].tolist(), strict=True):
            line, way, kerb = places[place]
            walks[line][way][kerb] = metres
        for line, ways in walks.items():
            needed = [way for way in project.directions_of(person) if way in offers[line].routes]
            if needed and all(
                way in ways and _calls_at_work(project, offers[line].routes[way], person) for way in needed
            ):
                found[line][person.id] = {way: ways[way] for way in needed}
    return found


def _suits(project: Project, employee: Employee, shift: Shift) -> bool:
    return all(suits(project.scenario.rules, employee.shift, shift, way) for way in project.directions_of(employee))


def _calls_at_work(project: Project, route: RouteStops, employee: Employee) -> bool:
    workplace = project.workplace_of(employee)
    return workplace is not None and workplace.id in route.work


def _shifts(
    project: Project, offers: Sequence[TodaysLine], reach: list[dict[str, WalksByDirection]], seats: int
) -> list[Shift]:
    """A line with no shift takes the one with most staff along it for whom earlier lines have no room."""
    shifts, claimed = [], set[str]()
    for offer, riders in zip(offers, reach, strict=True):
        free = [project.employees[rider] for rider in riders if rider not in claimed]
        wanted = Counter(person.shift for person in free or project.employees.values())
        shifts.append(offer.shift or max(wanted, key=wanted.__getitem__, default=OFFICE_HOURS))
        claimed.update([person.id for person in free if _suits(project, person, shifts[-1])][:seats])
    return shifts


def _assigned(reach: list[dict[str, WalksByDirection]], seats: list[int]) -> list[dict[str, WalksByDirection]]:
    """This is a transport problem, so the simplex method gives whole riders."""
    pairs = [(line, rider) for line, riders in enumerate(reach) for rider in riders]
    chosen: list[dict[str, WalksByDirection]] = [{} for _ in reach]
    if not pairs:
        return chosen
    row_of = {rider: len(reach) + at for at, rider in enumerate(dict.fromkeys(rider for _, rider in pairs))}
    costs = [sum(min(walks.values()) - SEAT_WORTH_M for walks in reach[line][rider].values()) for line, rider in pairs]
    rows = np.ravel([(line, row_of[rider]) for line, rider in pairs])
    uses = coo_array((np.ones(len(rows)), (rows, np.arange(len(rows)) // 2)))
    taken = linprog(costs, uses, seats + [1] * len(row_of), method="highs-ds").x
    for (line, rider), share in zip(pairs, taken, strict=True):
        if share > 0.5:
            chosen[line][rider] = reach[line][rider]
    return chosen


def _calls(route: RouteStops, walks: Mapping[str, dict[CourseKerb, float]]) -> dict[CourseKerb, list[str]]:
    """Stops are added, the most useful first, until everyone has one; then each walks to their nearest."""
    calls: dict[CourseKerb, list[str]] = {kerb: [] for kerb in route.kept}
    waiting = [reach for reach in walks.values() if calls.keys().isdisjoint(reach)]
    while waiting:
        worth = defaultdict[CourseKerb, float](float)
        for reach in waiting:
            for kerb, metres in reach.items():
                worth[kerb] += SEAT_WORTH_M - metres
        best = max(worth, key=worth.__getitem__)
        calls[best] = []
        waiting = [reach for reach in waiting if best not in reach]
    for rider, reach in walks.items():
        calls[min(calls.keys() & reach.keys(), key=lambda kerb: (reach[kerb], kerb))].append(rider)
    return {kerb: riders for kerb, riders in calls.items() if riders or kerb in route.kept}
