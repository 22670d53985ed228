"""One shift's task as a problem for the search, with the present lines as its start."""

import math
from collections import Counter

import numpy as np

from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.model.supply import VehicleType
from gisroute.optim.cmtpp.problem import Duty, Past, Problem, Tour
from gisroute.optim.cmtpp.state import NONE, Fleet, Terms
from gisroute.planning.findings.of_supply import contracted_range_km
from gisroute.planning.optimise.locks import at_anchor, hold_of, is_bound, is_pinned
from gisroute.planning.optimise.offers import HOUR_RIDDEN_TIE_M, STOP_TIE_M, Offers, metre_price
from gisroute.planning.optimise.roads import StreetRoads
from gisroute.planning.optimise.sites import Sites
from gisroute.planning.optimise.tasks import Freedom, Rider, Task
from gisroute.planning.timetable import timetable

SEATED_PRIORITY = 2.0  # where seats run short, nobody loses theirs to a newcomer
PINNED_PRIORITY = 10.0
ROUTE_OVER_CROW = 1.8  # a guess at a route's length, to rank vehicle types for the first plan
RIDERS_FOR_TRAFFIC = 100  # with fewer, finding the thoroughfares does not pay


class Posed:
    """For a task with riders. `problem` is None if no bus could serve any of them."""

    def __init__(self, project: Project, task: Task) -> None:
        self.project, self.task, rules = project, task, project.scenario.rules
        self.sites = Sites(
            project, list({rider.employee.id: rider.employee for rider in task.riders}.values()), task.lines
        )
        self._roads = StreetRoads(self.sites.network, self.sites, rules.directions, rules.speed_factor(task.shift))
        self.offers = Offers(project, task, self.sites, self._roads)
        self.riders = self.offers.riders
        self.vehicles = self._by_merit()
        self.fleet = self._fleet()
        self._fixed = np.zeros(len(self.riders), bool)
        self.start = self._start()
        self.problem = self._problem() if self.riders else None

    def _by_merit(self) -> list[VehicleType]:
        """The cheapest for each seat first."""
        rules, xy = self.project.scenario.rules, self.sites.xy
        km = ROUTE_OVER_CROW * float(np.linalg.norm(xy - xy[1], axis=1).mean()) / 1000

        def cost_of_a_seat(vehicle: VehicleType) -> float:
            seats = min(vehicle.seats - rules.spare_seats, len(self.riders))
            usable = seats >= max(1, rules.min_load) and vehicle.count != 0
            return (vehicle.fixed_cost + km * vehicle.cost_per_km) / seats if usable else math.inf

        return sorted(self.project.fleet.values(), key=cost_of_a_seat)

    def _fleet(self) -> Fleet:
        rules, ours = self.project.scenario.rules, {line.id for line in self.task.lines}
        others = [line for line in self.project.scenario.lines.values() if line.id not in ours and any(line.routes())]
        taken = Counter(line.vehicle for line in others if line.shift == self.task.shift)
        plenty = len(self.riders) + len(ours)
        seats = np.array([one.seats - rules.spare_seats for one in self.vehicles])
        counts = np.array(
            [plenty if one.count is None else min(plenty, one.count - taken[one.id]) for one in self.vehicles]
        )
        return Fleet(
            np.maximum(seats, 1),
            np.where(seats >= max(1, rules.min_load), np.maximum(counts, 0), 0),
            np.array([one.fixed_cost for one in self.vehicles], float),
            np.array([one.cost_per_km / 1000 for one in self.vehicles]),
        )

    def _problem(self) -> Problem:
        project, rules, unit = self.project, self.project.scenario.rules, metre_price(self.project)
        priced = self.task.freedom is Freedom.PRICED
        margins = {Direction.INBOUND: rules.arrival_margin_min, Direction.OUTBOUND: rules.departure_margin_min}
        workplaces = [place.id for rider in self.riders if (place := project.workplace_of(rider.employee))]
        problem = Problem(
            self._roads,
            self.offers.market(),
            self.fleet,
            Terms(
                dwell_stop_s=rules.dwell_stop_s,
                dwell_rider_s=rules.dwell_rider_s,
                min_load=rules.min_load,
                stop_cost=STOP_TIE_M * unit,
                ride_cost_per_s=(rules.ride_cost_per_hour + HOUR_RIDDEN_TIE_M * unit) / 3600,
                change_cost=rules.change_cost if priced else 0.0,
                window_s=60 * rules.stop_window_min,
            ),
            gates=len(self.sites.gates),
            homeward=tuple(way is Direction.OUTBOUND for way in rules.directions),
            ride_limit_s=60 * rules.max_ride_min or math.inf,
            campus_limit_s=tuple(60 * max(0.0, margins[way] - rules.lead_min) for way in rules.directions),
            workplace=np.unique(workplaces, return_inverse=True)[1],
            fixed=self._fixed,
            priority=np.array([self._priority(rider) for rider in self.riders]),
            past=self._past() if priced else None,
        )
        if len(self.riders) >= RIDERS_FOR_TRAFFIC:
            self._roads.favour_thoroughfares(problem.home_stop, int(self.offers.at_work(self.riders[0]).sites[0]))
        return problem

    def _priority(self, rider: Rider) -> float:
        if any(is_pinned(self.project, rider, way) for way in rider.seats):
            return PINNED_PRIORITY
        return SEATED_PRIORITY if rider.seats and self.task.freedom is not Freedom.FULL else 1.0

    def _past(self) -> Past:
        """Of those who can stay as they are. The others must change anyway."""
        scenario, directions = self.project.scenario, self.project.scenario.rules.directions
        past = Past(np.full(len(self.riders), NONE), np.full((len(self.riders), len(directions)), -1.0))
        for tour in self.start:
            past.line[tour.riders] = tour.duty.key
            for trip, way in enumerate(directions):
                halts = timetable(scenario, self.task.lines[tour.duty.key], way)
                times = {halt.position: halt.arrival_s for halt in halts}
                for at in tour.riders.tolist():
                    if (seat := self.riders[at].seats.get(way)) and seat.home_end is not None:
                        at_work = halts[-1 if way is Direction.INBOUND else 0]
                        past.seconds[at, trip] = abs(at_work.arrival_s - times[seat.home_end])
        return past

    def _start(self) -> list[Tour]:
        """The present lines, less the riders who may not stay and the lines that the fleet has no vehicle for."""
        on_line: dict[str | None, list[int]] = {}
        for at, rider in enumerate(self.riders):
            on_line.setdefault(rider.line, []).append(at)
        free, types, tours = self.fleet.available.copy(), [one.id for one in self.vehicles], []
        bound = [is_bound(line, self.task.freedom) for line in self.task.lines]
        for key in sorted(range(len(bound)), key=lambda key: not bound[key]):
            line = self.task.lines[key]
            vehicle = types.index(line.vehicle)
            if free[vehicle] <= 0 and line.contract is None and free.any():
                vehicle = int(free.nonzero()[0][0])
            if free[vehicle] > 0 or bound[key]:
                free[vehicle] = max(0, free[vehicle] - 1)
                tours.append(self._tour(key, vehicle, on_line.get(line.id, [])))
        return tours

    def _tour(self, key: int, vehicle: int, riders: list[int]) -> Tour:
        line, directions = self.task.lines[key], self.project.scenario.rules.directions
        staying = {at: stops for at in riders if (stops := self._present_stops(at))}
        self._fixed[list(staying)] = [self._is_fixed(self.riders[at]) for at in staying]
        seated, loads = [], Counter[Direction]()
        for at in sorted(staying, key=lambda at: (not self._fixed[at], -self._priority(self.riders[at]))):
            if self._fixed[at] or all(loads[way] < self.fleet.seats[vehicle] for way in self.riders[at].directions):
                seated.append(at)
                loads.update(self.riders[at].directions)
        trips = [self._calls(line, way) for way in directions]
        return Tour(
            vehicle,
            tuple(np.array(list(holds), np.int64) for holds in trips),
            tuple(np.array(list(holds.values()), np.int64) for holds in trips),
            np.array(seated, np.int64),
            np.array([staying[at] for at in seated], np.int64).reshape(-1, 2 * len(directions)),
            self._duty(key, vehicle, [self.riders[at] for at in seated]),
        )

    def _is_fixed(self, rider: Rider) -> bool:
        return self.task.freedom is Freedom.ADD_ONLY or any(at_anchor(self.project, rider, way) for way in rider.seats)

    def _present_stops(self, at: int) -> list[int] | None:
        """By need; None if any of them is no longer on offer."""
        rider, stops = self.riders[at], []
        for way in self.project.scenario.rules.directions:
            home, gate = self.offers.present_site(rider, way), self.offers.present_site(rider, way, at_work=True)
            if way in rider.directions and not (
                home in self.offers.at_home[at][way].sites and gate in self.offers.at_work(rider).sites
            ):
                return None
            stops += [home, gate]
        return stops

    def _calls(self, line: Line, direction: Direction) -> dict[int, int]:
        """The holds by site, from home to work, with each site once and the gates last."""
        route, stops = line.route(direction), self.project.scenario.stops
        homes: dict[int, int] = {}
        gates: dict[int, int] = {}
        points = list(enumerate(route.waypoints)) if route else []
        section = homes
        for position, point in points[:: 1 if direction is Direction.INBOUND else -1]:
            assert route
            site = self.sites.of(stops[point.stop] if isinstance(point, Call) else point)
            if isinstance(point, Call):
                section = gates if site <= len(self.sites.gates) else homes
            if site not in homes | gates or site in section:
                section[site] = max(section.get(site, 0), hold_of(route, position, self.task.freedom))
        return homes | gates

    def _duty(self, key: int, vehicle: int, riders: list[Rider]) -> Duty:
        line, duty = self.task.lines[key], Duty(key, self._unavoidable_ride_s(self.task.lines[key], riders))
        if contract := self.project.contracts.get(line.contract or ""):
            duty = duty._replace(cost_per_m=contract.price_per_km / 1000, vehicle=vehicle)
        if allowed_km := contracted_range_km(self.project, line):
            duty = duty._replace(least_m=1000 * allowed_km[0], most_m=1000 * allowed_km[1])
        return duty

    def _unavoidable_ride_s(self, line: Line, riders: list[Rider]) -> float:
        """The longest ride of those whom locks hold to a stop too far away, or to this line."""
        project, longest = self.project, 0.0
        for way, _ in line.routes():
            held = [one for one in riders if way in one.seats and self._is_held(one, way)]
            times = {halt.position: halt.arrival_s for halt in timetable(project.scenario, line, way)} if held else {}
            seats = [rider.seats[way] for rider in held]
            longest = max([longest, *(times[seat.alights] - times[seat.boards] for seat in seats if seat.alights)])
        return longest

    def _is_held(self, rider: Rider, direction: Direction) -> bool:
        return self._is_fixed(rider) or (rider.employee.id, direction) in self.offers.held_too_far
