"""Sets two plans side by side, and tells who is better or worse off."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean
from typing import NamedTuple

from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.figures.journeys import wait_at_work_s, whole_ride_s
from gisroute.planning.figures.totals import Totals, totals_of
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.times.trips import Trip, shown_walk_m, trips_of
from gisroute.planning.todays_lines.distances import recorded_note
from gisroute.planning.walkers import walk_to_work_m, walks_to_work

WALK_M_S = 1.25
WALK_WEIGHT = 2.0  # riders feel a minute on foot about as two aboard
NOTICED_S = 180.0
SAME_STOP_M = 30.0
TripPair = tuple[Trip, Trip]  # one rider's trip in one direction, in the first plan and in the second


class Outcome(StrEnum):
    """An outcome says how someone fares in the second plan. A loss in either direction outweighs any gain."""

    GAINS_ROUTE = "gains_route"  # one trip or both
    BETTER = "better"
    SAME = "same"
    WORSE = "worse"
    LOSES_ROUTE = "loses_route"  # one trip or both


class Effect(NamedTuple):
    """An effect is what the second plan means for one person. The changes are of trips that both plans give them."""

    employee: Employee
    outcome: Outcome
    line_changed: bool = False
    stop_changed: bool = False
    vehicle_changed: bool = False
    gets_voucher: bool = False  # now has to change buses, and did not before


@dataclass(frozen=True)
class Side:
    """A side holds the figures of one of the two plans."""

    name: str
    totals: Totals
    walks_m: list[float]  # one for each trip from a home that is sure enough
    rides_s: list[float]
    vehicles: Mapping[str, int]  # the buses needed, by the name of their type
    recorded: str = ""  # says how far imported lines' km differ from those in their files


@dataclass(frozen=True)
class Comparison:
    """A comparison holds both plans' figures, and the effect on everyone who rides in either and still works here."""

    first: Side
    second: Side
    effects: list[Effect]

    def count(self, outcome: Outcome) -> int:
        """Count the people who have an outcome."""
        return sum(effect.outcome is outcome for effect in self.effects)


def compare(first: Project, second: Project) -> Comparison:
    """Compare two projects' current scenarios: pass an edit's two ends, or `project.viewing` two of its scenarios."""
    first, second = without_inactive(first), without_inactive(second)
    before, after = trips_of(first), trips_of(second)
    successors = _successors((trip, after[key]) for key, trip in before.items() if key in after)
    effects = []
    for key, employee in {**first.employees, **second.employees}.items():
        old, new = ({way: trips[key, way] for way in Direction if (key, way) in trips} for trips in (before, after))
        if employee.active and (old or new):
            pairs = [(old[way], new[way]) for way in old if way in new]
            old_s, new_s = _journeys_s(first, key, old, new), _journeys_s(second, key, new, old)
            effects.append(
                Effect(
                    employee,
                    _outcome(old_s, new_s),
                    line_changed=any(
                        was.line.name != now.line.name and (was.line.id, now.line.id, was.direction) not in successors
                        for was, now in pairs
                    ),
                    stop_changed=any(_is_another_stop(second, was, now) for was, now in pairs),
                    vehicle_changed=any(was.line.vehicle != now.line.vehicle for was, now in pairs),
                    gets_voucher=any(now.voucher and not was.voucher for was, now in pairs),
                )
            )
    return Comparison(_side(first, list(before.values())), _side(second, list(after.values())), effects)


def _side(project: Project, trips: list[Trip]) -> Side:
    walks_m = [shown_walk_m(project, trip) for trip in trips if not is_unsure(project, trip.employee)]
    rides_s = [whole_ride_s(project, trip) for trip in trips]
    vehicles = Counter(project.fleet[key].name for key in bus_week(project).by_vehicle.elements())
    return Side(project.scenario.name, totals_of(project), walks_m, rides_s, vehicles, recorded_note(project.scenario))


def _journeys_s(
    project: Project, key: str, trips: Mapping[Direction, Trip], wanted: Iterable[Direction]
) -> dict[Direction, float]:
    """Give how long each of someone's journeys feels. One who walks to work makes all the wanted ones on foot."""
    if not trips and key in project.employees and walks_to_work(project, project.employees[key]):
        return dict.fromkeys(wanted, WALK_WEIGHT * (walk_to_work_m(project, project.employees[key]) or 0) / WALK_M_S)
    return {way: _felt_s(project, trip) for way, trip in trips.items()}


def _felt_s(project: Project, trip: Trip) -> float:
    """Give how long a trip feels from door to desk, in seconds aboard."""
    return WALK_WEIGHT * shown_walk_m(project, trip) / WALK_M_S + whole_ride_s(project, trip) + wait_at_work_s(trip)


def _outcome(old_s: Mapping[Direction, float], new_s: Mapping[Direction, float]) -> Outcome:
    changes_s = [new_s[way] - old_s[way] for way in old_s if way in new_s]
    if len(changes_s) < len(old_s):
        return Outcome.LOSES_ROUTE
    if max(changes_s, default=0) >= NOTICED_S:
        return Outcome.WORSE
    if len(changes_s) < len(new_s):
        return Outcome.GAINS_ROUTE
    return Outcome.BETTER if fmean(changes_s) <= -NOTICED_S else Outcome.SAME


def _successors(pairs: Iterable[TripPair]) -> set[tuple[str, str, Direction]]:
    """Find the lines that go on under another name: most of the old one's riders are most of the new one's."""
    shared = Counter((was.line.id, now.line.id, was.direction) for was, now in pairs)
    left, joined = Counter[tuple[str, Direction]](), Counter[tuple[str, Direction]]()
    for (old, new, way), riders in shared.items():
        left[old, way] += riders
        joined[new, way] += riders
    return {
        (old, new, way)
        for (old, new, way), riders in shared.items()
        if 2 * riders > max(left[old, way], joined[new, way])
    }


def _is_another_stop(project: Project, was: Trip, now: Trip) -> bool:
    old, new = was.home_call.stop.kerb, now.home_call.stop.kerb
    return old != new and metres_between(project.streets.frame, old.point, new.point) > SAME_STOP_M
