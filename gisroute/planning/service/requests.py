"""Notes riders' requests, finds the best answers to each with what they cost, and records the decision."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import duration
from gisroute.base.language import tr, tr_later
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id, put, without
from gisroute.model.rules import require_between
from gisroute.model.service import Decision, Request, Wish
from gisroute.model.staff import Direction, Employee, Placement
from gisroute.planning.edits.riders import pin_riders
from gisroute.planning.optimise.lines.insertion import breaks_more, rank_placements
from gisroute.planning.service.changes import Told, changes_between, told_of
from gisroute.planning.service.held_times import brought_forward
from gisroute.planning.staff.homes import place_homes
from gisroute.planning.times.trips import Trip, trips_of

MOST_ANSWERS = 4
WISHES = {
    Wish.OTHER_STOP: tr_later("Another stop"),
    Wish.EARLIER_BUS: tr_later("An earlier bus"),
    Wish.NEW_ADDRESS: tr_later("A new address"),
    Wish.OTHER_LINE: tr_later("Another line"),
}
DECISIONS = {
    Decision.OPEN: tr_later("Waiting"),
    Decision.GRANTED: tr_later("Granted"),
    Decision.REFUSED: tr_later("Refused"),
}


class Answer(NamedTuple):
    """One way to grant a request, which breaks no rule."""

    told: Told  # the rider's first changed trip, as it would be
    walk_m: float
    added_km: float  # a day
    others_s: float  # a day, over all other riders: longer rides, and earlier starts from home
    others_changed: int  # who would have to be told of another time
    after: Project


def wish_label(request: Request) -> str:
    """Say in a few words what is asked for."""
    minutes = f" ({duration(60 * request.minutes)})" if request.wish is Wish.EARLIER_BUS else ""
    return tr(WISHES[request.wish]) + minutes


def save_request(project: Project, request: Request) -> Edit:
    """Note a request, if its id is empty, or change one. A new address is placed on the map if it can be."""
    employee = project.employees.get(request.employee)
    if employee is None:
        raise InputError(tr("Choose the employee who asks."))
    require_between(tr("Minutes earlier"), request.minutes, 1, 120)
    if request.wish is Wish.NEW_ADDRESS and request.place is None:
        moved = replace(employee, address=request.address, district="", postcode="", home=None)
        request = replace(request, place=place_homes(project, [moved])[0].home if request.address else None)
        if request.place is None:
            raise InputError(tr("That address was not found for certain. Pick the new home on the map."))
    request = replace(request, id=request.id or fresh_id(project.requests))
    return Edit(tr("Note request"), project, replace(project, requests=put(project.requests, request)))


def delete_requests(project: Project, requests: Collection[str]) -> Edit:
    """Forget some requests. What was granted stays in the plan."""
    return Edit(tr("Delete requests"), project, replace(project, requests=without(project.requests, *requests)))


def answers_to(project: Project, request: Request) -> list[Answer]:
    """Give the best ways to grant a request, from the fewest added km."""
    if request.employee not in project.employees:
        return []
    answers = (_answer(project, request.employee, after) for after in _granting(project, request))
    return sorted(filter(None, answers), key=lambda one: (round(one.added_km, 2), one.others_s))[:MOST_ANSWERS]


def grant(project: Project, request: Request, answer: Answer, reason: str = "") -> Edit:
    """Take up an answer. Unless they have only moved house, the rider is pinned, so that no search undoes it."""
    after = (
        answer.after if request.wish is Wish.NEW_ADDRESS else pin_riders(answer.after, [request.employee], True).after
    )
    decided = replace(
        request, decision=Decision.GRANTED, reason=" ".join(filter(None, (f"{answer.told.words}.", reason)))
    )
    return Edit(tr("Grant request"), project, replace(after, requests=put(after.requests, decided)))


def refuse(project: Project, request: Request, reason: str) -> Edit:
    """Refuse a request, which needs a reason."""
    if not reason.strip():
        raise InputError(tr("Give the reason that the rider will be told."))
    decided = replace(request, decision=Decision.REFUSED, reason=reason)
    return Edit(tr("Refuse request"), project, replace(project, requests=put(project.requests, decided)))


def _granting(project: Project, request: Request) -> Iterator[Project]:
    key, employee = request.employee, _as_asked(project.employees[request.employee], request)
    asked = replace(project, employees=put(project.employees, employee))
    seats = project.scenario.seats_of(key)
    avoided = (
        []
        if request.place or request.wish is not Wish.OTHER_STOP
        else [one.home_call.stop.kerb for one in _own(project, key)]
    )
    placed = (option.edit.after for option in rank_placements(asked, key, 2 * MOST_ANSWERS, away_from=avoided))
    if request.wish is Wish.OTHER_LINE:
        lines = {seat.line for seat in seats}
        yield from (after for after in placed if lines.isdisjoint(seat.line for seat in after.scenario.seats_of(key)))
    elif request.wish is not Wish.EARLIER_BUS:
        yield from placed
    elif seat := project.scenario.seats.get((key, Direction.INBOUND)):
        wanted_s = _own(project, key)[0].work_call.arrival_s - 60 * request.minutes
        yield from (after for after in placed if _own(after, key)[0].work_call.arrival_s <= wanted_s)
        scenario, line = project.scenario, project.scenario.lines[seat.line]
        if not line.handover:
            lines_after = put(scenario.lines, brought_forward(scenario, line, 60 * request.minutes))
            if not breaks_more(project, after := project.with_scenario(replace(scenario, lines=lines_after)), line.id):
                yield after


def _as_asked(employee: Employee, request: Request) -> Employee:
    if request.wish is Wish.NEW_ADDRESS:
        if request.address:
            employee = replace(employee, address=request.address, district="", postcode="")
        return replace(employee, home=request.place, placement=Placement.CONFIRMED, suggestions=(), fixed_stop=None)
    if request.wish is Wish.OTHER_STOP:
        return replace(employee, fixed_stop=request.place, door_stop=False)
    return employee


def _own(project: Project, key: str) -> list[Trip]:
    """The trip to work first."""
    lines = {seat.line: project.scenario.lines[seat.line] for seat in project.scenario.seats_of(key)}
    trips = trips_of(project, list(lines.values()))
    return [trips[key, way] for way in Direction if (key, way) in trips]


def _answer(project: Project, key: str, after: Project) -> Answer | None:
    def touched(one: Project, other: Project) -> Project:
        lines = {name: line for name, line in one.scenario.lines.items() if line != other.scenario.lines.get(name)}
        return one.with_scenario(replace(one.scenario, lines=lines))

    old, new = touched(project, after), touched(after, project)
    changes = changes_between(old, new).riders
    own = next((change for change in changes if change.employee.id == key and change.after), None)
    if own is None and after.employees[key].home == project.employees[key].home:
        return None
    then, now = (trips_of(one, list(one.scenario.lines.values())) for one in (old, new))
    others_s = sum(
        (then[need].home_call.arrival_s - trip.home_call.arrival_s) * trip.direction.step
        for need, trip in now.items()
        if need in then and need[0] != key
    )
    told = told_of(after)[key]
    return Answer(
        told[next((way for way in (own.directions if own else ()) if way in told), next(iter(told)))],
        max(trip.walk_m for trip in _own(after, key)),
        sum(line.km for line in new.scenario.lines.values()) - sum(line.km for line in old.scenario.lines.values()),
        others_s,
        sum(change.employee.id != key for change in changes),
        after,
    )
