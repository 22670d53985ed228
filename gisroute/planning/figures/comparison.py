"""Two plans side by side, and who is better or worse off."""

from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean
from typing import NamedTuple

from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.figures.totals import Totals, totals_of
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.times.trips import Trip, shown_walk_m, trips_of

WALK_M_S = 1.25
WALK_WEIGHT = 2.0  # riders feel a minute on foot about as two aboard
NOTICED_S = 180.0
SAME_STOP_M = 30.0


class Outcome(StrEnum):
    GAINS_ROUTE = "gains_route"
    BETTER = "better"
    SAME = "same"
    WORSE = "worse"
    LOSES_ROUTE = "loses_route"


class Effect(NamedTuple):
    """What the second plan means for one person. It is judged by the trips that both plans give them."""

    employee: Employee
    outcome: Outcome
    line_changed: bool = False
    stop_changed: bool = False


@dataclass(frozen=True)
class Side:
    name: str
    totals: Totals
    walks_m: list[float]  # one for each trip
    rides_s: list[float]


@dataclass(frozen=True)
class Comparison:
    first: Side
    second: Side
    effects: list[Effect]  # for everyone who rides in either

    def count(self, outcome: Outcome) -> int:
        return sum(effect.outcome is outcome for effect in self.effects)


def compare(first: Project, second: Project) -> Comparison:
    """Of the current scenarios: pass an edit's two ends, or `project.viewing` two of its scenarios."""
    before, after = trips_of(first), trips_of(second)
    effects = []
    for key, employee in {**first.employees, **second.employees}.items():
        old, new = ({way: trips[key, way] for way in Direction if (key, way) in trips} for trips in (before, after))
        if shared := [(old[way], new[way]) for way in old if way in new]:
            effects.append(_effect(first, second, employee, shared))
        elif old or new:
            effects.append(Effect(employee, Outcome.GAINS_ROUTE if new else Outcome.LOSES_ROUTE))
    return Comparison(_side(first, list(before.values())), _side(second, list(after.values())), effects)


def _side(project: Project, trips: list[Trip]) -> Side:
    walks_m = [shown_walk_m(project, trip) for trip in trips]
    return Side(project.scenario.name, totals_of(project), walks_m, [trip.ride_s for trip in trips])


def _effect(first: Project, second: Project, employee: Employee, trips: list[tuple[Trip, Trip]]) -> Effect:
    walk_m = fmean(shown_walk_m(second, new) - shown_walk_m(first, old) for old, new in trips)
    ride_s = fmean(new.ride_s - old.ride_s for old, new in trips)
    felt_s = WALK_WEIGHT * walk_m / WALK_M_S + ride_s
    outcome = Outcome.SAME if abs(felt_s) < NOTICED_S else Outcome.WORSE if felt_s > 0 else Outcome.BETTER
    timed_calls = [(old.home_call, new.home_call) for old, new in trips]
    frame = second.streets.frame
    return Effect(
        employee,
        outcome,
        line_changed=any(old.line.name != new.line.name for old, new in trips),
        stop_changed=any(
            old.stop.kerb != new.stop.kerb
            and metres_between(frame, old.stop.kerb.point, new.stop.kerb.point) > SAME_STOP_M
            for old, new in timed_calls
        ),
    )
