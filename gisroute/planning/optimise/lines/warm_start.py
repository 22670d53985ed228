"""Turns the present lines into the start of a search."""

from collections import Counter

import numpy as np

from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import FREE, HOME, NONE, WORK, Fleet, LineConstraints, LinePlan, Past
from gisroute.planning.findings.of_contracts import contracted_range_km
from gisroute.planning.optimise.candidates.offers import StopOffers
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.optimise.locks import at_anchor, hold_of, is_bound, is_pinned
from gisroute.planning.optimise.tasks import Freedom, Rider, Task
from gisroute.planning.times.timetable import timetable

SEATED_PRIORITY = 2.0  # where seats run short, nobody loses theirs to a newcomer


class WarmStart:
    """Holds the present lines as `tours`, less the riders who may not stay and the lines that lack a vehicle."""

    def __init__(
        self,
        project: Project,
        task: Task,
        candidates: CandidateStops,
        offers: StopOffers,
        fleet: Fleet,
        types: list[str],
    ) -> None:
        """Read the task's lines. `types` are the ids of the fleet's vehicle types."""
        self._project, self._task, self._candidates, self._offers, self._fleet = (
            project,
            task,
            candidates,
            offers,
            fleet,
        )
        self._riders, self._directions = offers.riders, project.scenario.rules.directions
        self.priority = np.array([self._priority(rider) for rider in self._riders])
        self.fixed = np.zeros(len(self._riders), bool)
        self._staying: dict[str | None, dict[int, list[int]]] = {}  # by line and rider: the stop for each need
        for at, rider in enumerate(self._riders):
            if stops := self._present_stops(at):
                self._staying.setdefault(rider.line, {})[at] = stops
                self.fixed[at] = self._is_fixed(rider)
        self.tours = [self._tour(key, vehicle) for key, vehicle in self._vehicles(types).items()]

    def past(self) -> Past:
        """Give the present line and times of those who could stay as they are. The others must change anyway."""
        past = Past(np.full(len(self._riders), NONE), np.full((len(self._riders), len(self._directions)), -1.0))
        for key, line in enumerate(self._task.lines):
            riders = list(self._staying.get(line.id, ()))
            past.line[riders] = key
            for trip, way in enumerate(self._directions):
                times = self._times(line, way)
                at_work_s = (max if way is Direction.INBOUND else min)(times.values(), default=0.0)
                for at in riders:
                    if (seat := self._riders[at].seats.get(way)) and seat.home_end is not None:
                        past.seconds[at, trip] = abs(at_work_s - times[seat.home_end])
        return past

    def _times(self, line: Line, direction: Direction) -> dict[int, float]:
        return {timed.position: timed.arrival_s for timed in timetable(self._project.scenario, line, direction)}

    def _priority(self, rider: Rider) -> float:
        return SEATED_PRIORITY if rider.seats and self._task.freedom is not Freedom.FULL else 1.0

    def _is_fixed(self, rider: Rider) -> bool:
        return self._is_tied(rider) or self._is_pinned(rider)

    def _is_pinned(self, rider: Rider) -> bool:
        return any(is_pinned(self._project, rider, way) for way in rider.seats)

    def _is_tied(self, rider: Rider) -> bool:
        """Tell whether a rider is tied to a line that the search cannot make any quicker."""
        at_via = any(at_anchor(self._project, rider, way) for way in rider.seats)
        return at_via or self._task.freedom is Freedom.ADD_ONLY

    def _present_stops(self, at: int) -> list[int] | None:
        """Give a rider's stop for each need, or None if a stop near home is no longer on offer.

        A workplace stop that is not gives way to another, and so does the stop of someone pinned on their other trip.
        """
        rider, offers, stops = self._riders[at], self._offers, []
        for way in self._directions:
            home, work_stop = offers.present_candidate(rider, way), offers.present_candidate(rider, way, at_work=True)
            if way in rider.directions:
                homes, work_stops = offers.at_home[at][way].candidates, offers.at_work(rider).candidates
                if home not in homes and not self._is_pinned(rider):
                    return None
                home = home if home in homes else int(homes[0])
                work_stop = work_stop if work_stop in work_stops else int(work_stops[0])
            stops += [home, work_stop]
        return stops

    def _vehicles(self, types: list[str]) -> dict[int, int]:
        """Give each line its own type, or another where there are too few. Bound lines are served first."""
        free, lines, found = self._fleet.available.copy(), self._task.lines, {}
        bound = [is_bound(line, self._task.freedom) for line in lines]
        for key in sorted(range(len(lines)), key=lambda key: not bound[key]):
            vehicle = types.index(lines[key].vehicle)
            if not free[vehicle] and free.any() and not self._keeps_vehicle(lines[key]):
                vehicle = int(free.nonzero()[0][0])
            if free[vehicle] or bound[key]:
                free[vehicle], found[key] = max(0, free[vehicle] - 1), vehicle
        return found

    def _keeps_vehicle(self, line: Line) -> bool:
        return line.contract is not None or self._task.freedom is Freedom.ADD_ONLY

    def _tour(self, key: int, vehicle: int) -> LinePlan:
        line = self._task.lines[key]
        staying, seated, loads = self._staying.get(line.id, {}), [], Counter[Direction]()
        for at in sorted(staying, key=lambda at: not self.fixed[at]):
            if self.fixed[at] or all(loads[way] < self._fleet.seats[vehicle] for way in self._riders[at].directions):
                seated.append(at)
                loads.update(self._riders[at].directions)
        if self._task.freedom is Freedom.PRICED:
            self._keep_running(seated)
        stops = np.array([staying[at] for at in seated], np.int64).reshape(-1, 2 * len(self._directions))
        trips = [self._calls(line, way) for way in self._directions]
        for trip, holds in enumerate(trips):
            homes, work_stops = (
                {
                    candidate: FREE
                    for candidate in stops[:, 2 * trip + end].tolist()
                    if candidate and candidate not in holds
                }
                for end in (HOME, WORK)
            )
            trips[trip] = homes | holds | work_stops
        return LinePlan(
            vehicle,
            tuple(np.array(list(holds), np.int64) for holds in trips),
            tuple(np.array(list(holds.values()), np.int64) for holds in trips),
            np.array(seated, np.int64),
            stops,
            self._constraints(key, vehicle, seated),
        )

    def _keep_running(self, seated: list[int]) -> None:
        """Only the engineer withdraws a line that has riders, so a repair leaves the one nearest to work on it."""

        def calls_from_work(at: int) -> int:
            return min((seat.alights or 0) - seat.boards for seat in self._riders[at].seats.values())

        if len(seated) >= max(1, self._project.scenario.rules.min_load) and not self.fixed[seated].any():
            self.fixed[min(seated, key=calls_from_work)] = True

    def _calls(self, line: Line, direction: Direction) -> dict[int, int]:
        """The holds by candidate, from home to work, with each candidate once and the workplace stops last."""
        if (route := line.route(direction)) is None:
            return {}
        homes: dict[int, int] = {}
        work_stops: dict[int, int] = {}
        section = homes
        for position, point in list(enumerate(route.waypoints))[:: direction.step]:
            candidate = self._candidates.of(
                self._project.scenario.stops[point.stop] if isinstance(point, Call) else point
            )
            if isinstance(point, Call):
                section = work_stops if candidate <= len(self._candidates.work_stops) else homes
            if candidate in section or candidate not in homes | work_stops:
                section[candidate] = max(section.get(candidate, FREE), hold_of(route, position, self._task.freedom))
        return homes | work_stops

    def _constraints(self, key: int, vehicle: int, riders: list[int]) -> LineConstraints:
        line = self._task.lines[key]
        constraints = LineConstraints(
            key, self._unavoidable_ride_s(line, riders), vehicle=vehicle if self._keeps_vehicle(line) else NONE
        )
        if contract := self._project.contracts.get(line.contract or ""):
            constraints = constraints._replace(cost_per_m=contract.price_per_km / 1000)
        if allowed_km := contracted_range_km(self._project, line):
            constraints = constraints._replace(least_m=1000 * allowed_km[0], most_m=1000 * allowed_km[1])
        return constraints

    def _unavoidable_ride_s(self, line: Line, riders: list[int]) -> float:
        """The longest ride of those whom locks hold to this line, or to a stop that is too far away."""
        longest = 0.0
        for way in self._directions:
            seats = [
                seat
                for at in riders
                if (seat := self._riders[at].seats.get(way))
                if self._is_tied(self._riders[at]) or (self._riders[at].employee.id, way) in self._offers.held_too_far
            ]
            times = self._times(line, way) if seats else {}
            longest = max([longest, *(times[seat.alights] - times[seat.boards] for seat in seats if seat.alights)])
        return longest
