"""Finds the charter stops that an employee could reach by one ride on a city bus."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.model.project import Project
from gisroute.model.scenario import Voucher
from gisroute.model.staff import Direction, Employee
from gisroute.planning.figures.journeys import CHANGE_S, CITY_BUS_M_S, STOP_TO_STOP_DETOUR
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.trips import DETOUR

LONGEST_TRANSFER_M = 150.0
MOST_CHANGE_STOPS = 200  # the nearest ones, where the city's routes are not known
UNKNOWN_ROUTE = -1


class Rides(NamedTuple):
    """Lists rides on city buses, with one row for each candidate that a ride leads to."""

    candidates: IntArray
    walk_m: FloatArray  # at both ends
    seconds: FloatArray  # on the city bus and changing buses, as `figures.journeys` estimates them
    home_stop: IntArray
    change_stop: IntArray
    route: IntArray


class CityBuses:
    """Finds rides along the city's routes or, where those are unknown, from any city stop to those around it."""

    def __init__(self, project: Project, candidates: CandidateStops, employees: list[Employee]) -> None:
        self._project, network = project, network_of(project)
        self._stops = [stop for stop in project.city_stops.values() if stop.kerb]
        self._routes = list(project.city_routes.values())
        number = {stop.id: at for at, stop in enumerate(self._stops)}
        self._calls = [np.array([number[key] for key in route.stops if key in number], int) for route in self._routes]
        self._routes_at: dict[int, list[tuple[int, int]]] = {}
        for route, calls in enumerate(self._calls):
            for position, stop in enumerate(calls.tolist()):
                self._routes_at.setdefault(stop, []).append((route, position))
        self._xy = network.frame.to_xy([stop.place for stop in self._stops])
        hops_m = (np.linalg.norm(np.diff(self._xy[calls], axis=0), axis=1) for calls in self._calls)
        self._along_m = [STOP_TO_STOP_DETOUR * np.cumsum([0.0, *hops]) for hops in hops_m]
        self._home_of = {one.id: at for at, one in enumerate(employees)}
        limits_m = np.array([project.walk_limit_m(one) for one in employees])
        kerbs = np.array([stop.kerb for stop in self._stops])
        self._from_home = network.walks_within(np.array([one.home for one in employees]), kerbs, limits_m)
        known = candidates.at_city_stop.copy()
        known[list(candidates.stops)] = True
        self.meeting = np.flatnonzero(known & candidates.public).astype(np.int32)
        places = [stop.place for stop in self._stops]
        self._transfers = network.walks_within(places, candidates.kerbs[self.meeting], LONGEST_TRANSFER_M)
        self._onward: dict[tuple[int, Direction], Rides] = {}

    def rides(self, employee: Employee, direction: Direction) -> Rides | None:
        """Give an employee's ride with the least walking to each candidate, or None if they have no ride."""
        if employee.id not in self._home_of:
            return None
        span = slice(*self._from_home.starts[self._home_of[employee.id] :][:2])
        near = [self._from(stop, direction) for stop in self._from_home.kerbs[span].tolist()]
        if not near:
            return None
        rides = Rides(*map(np.concatenate, zip(*near, strict=True)))
        walk_m = rides.walk_m + np.repeat(self._from_home.metres[span], [len(some.candidates) for some in near])
        order = np.argsort(walk_m, kind="stable")
        order = order[rides.walk_m[order] <= self._project.walk_limit_m(employee)]
        best = order[np.unique(rides.candidates[order], return_index=True)[1]]
        return Rides._make(column[best] for column in rides._replace(walk_m=walk_m))

    def voucher(self, employee: Employee, direction: Direction, candidate: int) -> Voucher | None:
        """Give the voucher with which an employee reaches a candidate, or None if no ride leads there."""
        rides = self.rides(employee, direction)
        if rides is None or candidate not in rides.candidates:
            return None
        home, change, route = (int(column[np.searchsorted(rides.candidates, candidate)]) for column in rides[3:])
        name = "" if route == UNKNOWN_ROUTE else self._routes[route].name
        return Voucher(self._stops[home].id, self._stops[change].id, name)

    def _from(self, stop: int, direction: Direction) -> Rides:
        if (stop, direction) not in self._onward:
            changes, routes, metres = self._change_stops(stop, direction)
            starts, counts = self._transfers.starts[changes], np.diff(self._transfers.starts)[changes]
            rows = np.repeat(starts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
            self._onward[stop, direction] = Rides(
                self.meeting[self._transfers.kerbs[rows]],
                self._transfers.metres[rows],
                np.repeat(CHANGE_S + metres / CITY_BUS_M_S, counts),
                np.full(len(rows), stop),
                np.repeat(changes, counts),
                np.repeat(routes, counts),
            )
        return self._onward[stop, direction]

    def _change_stops(self, stop: int, direction: Direction) -> tuple[IntArray, IntArray, FloatArray]:
        """Give the stops that a city bus links with a stop in a direction, each with its shortest route and metres."""
        if not self._routes:
            apart_m = np.linalg.norm(self._xy - self._xy[stop], axis=1)
            nearest = np.argsort(apart_m, kind="stable")
            others = nearest[nearest != stop][:MOST_CHANGE_STOPS]
            return others, np.full(len(others), UNKNOWN_ROUTE), DETOUR * apart_m[others]
        rides = [(np.zeros(0, int), np.zeros(0, int), np.zeros(0))]
        for route, position in self._routes_at.get(stop, []):
            span = slice(position + 1, None) if direction is Direction.INBOUND else slice(position)
            stops, along_m = self._calls[route][span], self._along_m[route]
            rides.append((stops, np.full(len(stops), route), abs(along_m[span] - along_m[position])))
        stops, routes, metres = map(np.concatenate, zip(*rides, strict=True))
        order = np.argsort(metres, kind="stable")
        shortest = order[np.unique(stops[order], return_index=True)[1]]
        return stops[shortest], routes[shortest], metres[shortest]


def city_buses(project: Project, candidates: CandidateStops, employees: list[Employee]) -> CityBuses | None:
    """Prepare the search for rides on city buses, or give None where nobody can use a voucher."""
    takers = [one for one in employees if one.home and one.takes_voucher and not (one.door_stop or one.fixed_stop)]
    if project.scenario.rules.voucher_price is None or not takers or not candidates.city_kerbs:
        return None
    return CityBuses(project, candidates, takers)
