"""Poses one shift's task as a problem for the search, with the present lines as its start."""

import math
from collections.abc import Sequence

import numpy as np

from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project
from gisroute.model.rules import SHORTEST_ROADS
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import CmtppProblem, Fleet, Terms
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.optimise.candidates.offers import HOUR_RIDDEN_TIE_M, STOP_TIE_M, StopOffers, metre_price
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.optimise.candidates.travel import StreetTravel
from gisroute.planning.optimise.lines.warm_start import WarmStart
from gisroute.planning.optimise.locks import is_bound
from gisroute.planning.optimise.roads import TripRoads, ride_limit_s
from gisroute.planning.optimise.tasks import Freedom, Task
from gisroute.planning.service.held_times import holds_times
from gisroute.planning.shared_hours import allowed_wait_s, on_the_road_with
from gisroute.planning.streets.networks import door_walk
from gisroute.planning.times.timetable import grace_at_work_s

ROUTE_OVER_CROW = 1.8  # a guess at a route's length, to rank vehicle types for the first plan
ROUNDING_S = 5.0  # of the grace on a published time, which the search leaves unused
RIDERS_FOR_TRAFFIC = 100  # with fewer, finding the thoroughfares does not pay


class ShiftProblem:
    """Holds the CmTPP instance and start solution for one shift. `problem` is None if no bus could serve anyone."""

    def __init__(self, project: Project, task: Task, types: Sequence[VehicleType] | None = None) -> None:
        """Pose a task that has riders, on the streets that are open to all the `types`: by default the whole fleet."""
        self.project, self.task, rules = project, task, project.scenario.rules
        self.types = list(project.fleet.values() if types is None else types)
        trips = [(task.shift_of(way), way) for way in rules.directions]
        self.roads = {way: TripRoads(project, [(shift, way)], self.types) for shift, way in trips}
        employees = {rider.employee.id: rider.employee for rider in task.riders}
        standing = [line for line in task.lines if task.freedom is not Freedom.FULL or is_bound(line, task.freedom)]
        network = TripRoads(project, trips, self.types).network
        self.candidates = CandidateStops(project, list(employees.values()), standing, network)
        self.travel = StreetTravel(self.candidates, self.roads)
        self.offers = StopOffers(project, task, self.candidates, self.travel)
        self.riders = self.offers.riders
        self.vehicles = self._by_merit()
        self.fleet = self._fleet()
        start = WarmStart(project, task, self.candidates, self.offers, self.fleet, [one.id for one in self.vehicles])
        self.start = start.tours
        self.problem = self._problem(start) if self.riders else None

    def _by_merit(self) -> list[VehicleType]:
        """Sort the vehicle types, with the cheapest for each seat first."""
        rules, xy = self.project.scenario.rules, self.candidates.xy
        km = ROUTE_OVER_CROW * float(np.linalg.norm(xy - xy[1], axis=1).mean()) / 1000

        def cost_of_a_seat(vehicle: VehicleType) -> float:
            seats = min(rules.usable_seats(vehicle, self.task.shift), len(self.riders))
            usable = seats >= max(1, rules.min_load) and vehicle.count != 0
            return (vehicle.fixed_cost + km * vehicle.cost_per_km) / seats if usable else math.inf

        return sorted(self.types, key=cost_of_a_seat)

    def _fleet(self) -> Fleet:
        rules, plenty = self.project.scenario.rules, len(self.riders) + len(self.task.lines)
        seats = np.array([rules.usable_seats(one, self.task.shift) for one in self.vehicles])
        counts = np.array([plenty if one.count is None else min(plenty, self._free(one)) for one in self.vehicles])
        return Fleet(
            np.maximum(seats, 1),
            np.where(seats >= max(1, rules.min_load), np.maximum(counts, 0), 0),
            np.array([one.fixed_cost for one in self.vehicles], float),
            np.array([one.cost_per_km / 1000 for one in self.vehicles]),
        )

    def _free(self, vehicle: VehicleType) -> int:
        """Count the vehicles of a limited type that the task's own lines have, and those that no line has."""
        lines, task, key = self.project.scenario.lines.values(), self.task, (self.task.shift, vehicle.id)
        ours, timed = {line.id for line in task.lines}, {way: task.shift_of(way) for way in Direction}
        others = [line for line in lines if line.id not in ours and line.shift != task.shift and not line.handover]
        taken = sum(line.vehicle == vehicle.id for line in on_the_road_with(self.project.scenario.rules, others, timed))
        return (vehicle.count or 0) - taken - buses_needed(lines)[key] + buses_needed(task.lines)[key]

    def _longest_door_walk_s(self) -> float:
        """Give the longest walk from a workplace stop on offer to its door, which uses up some of the margin."""
        offered = {candidate for walks in self.candidates.work_stop_walks_m.values() for candidate in walks}
        stops = (self.candidates.work_stops[candidate - 1] for candidate in offered)
        walks = (door_walk(self.project, self.project.workplaces[stop.workplace], stop.kerb) for stop in stops)
        return max((walk.seconds for walk in walks), default=0.0)

    def _problem(self, start: WarmStart) -> CmtppProblem:
        project, rules, unit = self.project, self.project.scenario.rules, metre_price(self.project)
        priced = self.task.freedom is Freedom.PRICED
        waits = priced and holds_times(project.scenario)
        grace_s = max(0.0, grace_at_work_s(rules) - ROUNDING_S)
        workplaces = [place.id for rider in self.riders if (place := project.workplace_of(rider.employee))]
        late_door_s = max(0.0, self._longest_door_walk_s() - 60 * rules.lead_min)
        problem = CmtppProblem(
            self.travel,
            self.offers.market(),
            self.fleet,
            Terms(
                dwell_stop_s=rules.dwell_stop_s,
                dwell_rider_s=rules.dwell_rider_s,
                min_load=rules.min_load,
                stop_cost=STOP_TIE_M * unit,
                ride_cost_per_s=(rules.ride_cost_per_hour + HOUR_RIDDEN_TIE_M * unit) / 3600,
                change_cost=self.project.change_price if priced else 0.0,
                window_s=grace_s if waits else 60 * rules.stop_window_min,
                waits=waits,
            ),
            work_stops=len(self.candidates.work_stops),
            homeward=tuple(way is Direction.OUTBOUND for way in rules.directions),
            ride_limit_s=ride_limit_s(project),
            campus_limit_s=tuple(
                max(0.0, allowed_wait_s(rules, way) - self.task.longest_wait_s(way) - late_door_s)
                for way in rules.directions
            ),
            workplace=np.unique(workplaces, return_inverse=True)[1],
            fixed=start.fixed,
            priority=start.priority,
            past=start.past() if priced else None,
        )
        work_stop = int(self.offers.at_work(self.riders[0]).candidates[0])
        if rules.road_preference > SHORTEST_ROADS:
            self.travel.scale_weights(problem.home_stop, work_stop)
        if len(self.riders) >= RIDERS_FOR_TRAFFIC:
            self.travel.favour_thoroughfares(problem.home_stop, work_stop)
        return problem
