"""Finds every kerb that a shift's lines could use, and who can walk to which."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.lines import Line, Stop, Via
from gisroute.model.project import Project
from gisroute.model.rules import RANGES, CityStopUse
from gisroute.model.scenario import Cause, Reason
from gisroute.model.staff import Employee
from gisroute.planning.findings.of_stops import AT_CITY_STOP_M
from gisroute.planning.optimise.candidates.workplace_stops import WorkplaceStop, workplace_stops_of
from gisroute.planning.seating import AT_OWN_STOP_M, FARTHEST_KERB_M, own_kerbs
from gisroute.planning.streets.dead_ends import turning_places_wanted
from gisroute.planning.streets.networks import network_of

DENSE_WALK_M = 600.0  # with longer walks only some of the map's candidates are used, or there would be too many
NEAREST_CITY_STOPS = 6


class WalkableStops(NamedTuple):
    """Holds the candidates within one employee's walk, and the metres to each."""

    candidates: IntArray
    metres: FloatArray


class CandidateStops:
    """Numbers the candidates as the search's stops: 0 is nowhere, then come the workplace stops, then the rest."""

    def __init__(
        self, project: Project, employees: Sequence[Employee], lines: Sequence[Line], network: Network | None = None
    ) -> None:
        """Find the kerbs where a bus can stop in one view of the streets, by default the general one.

        `lines` are those whose via points and workplace stops stand.
        """
        self._project, self.network = project, network or network_of(project)
        workplaces = {place.id: place for employee in employees if (place := project.workplace_of(employee))}
        self.work_stops, self.work_stop_walks_m = workplace_stops_of(
            project, self.network, list(workplaces.values()), lines
        )
        self._listed: list[Kerb] = [self.work_stops[0].kerb, *(work_stop.kerb for work_stop in self.work_stops)]
        self._at_work_stop = {work_stop: candidate for candidate, work_stop in enumerate(self.work_stops, 1)}
        self._at_kerb: dict[Kerb, int] = {}
        stops = [stop for stop in project.scenario.stops.values() if stop.workplace is None]
        self.stops = {self._add(stop.kerb, apart=True): stop for stop in stops}  # by candidate
        self._at_stop = {stop.id: candidate for candidate, stop in self.stops.items()}
        self._at_via = {point: self._add(point.kerb, apart=True, shared=False) for point in _vias(lines)}
        self.city_kerbs = [stop.kerb for stop in project.city_stops.values() if stop.kerb]
        if (
            project.scenario.rules.city_stops is not CityStopUse.IGNORE
            or project.scenario.rules.voucher_price is not None
        ):
            for kerb in self.city_kerbs:
                self._add(kerb)
        self._find_walks([employee for employee in employees if employee.home])

    def of(self, point: Stop | Via) -> int:
        """Give the candidate that stands for a stop or a via point."""
        if isinstance(point, Via):
            return self._at_via[point]
        return (
            self._at_work_stop[WorkplaceStop(point.kerb, point.workplace)]
            if point.workplace
            else self._at_stop[point.id]
        )

    def kerb(self, candidate: int) -> Kerb:
        """Give a candidate's place and heading."""
        return Kerb(*self.kerbs[candidate].tolist())

    def why_no_stop(self, employees: Sequence[Employee]) -> dict[str, Reason]:
        """Give the reason, by id, for each of some employees who have no kerb within their walk."""
        reasons = {employee.id: self._too_far(employee) for employee in employees}
        if employees and self._project.scenario.rules.city_stops is not CityStopUse.ONLY:
            homes, limits_m = [one.home for one in employees if one.home], [*map(self._project.walk_limit_m, employees)]
            wanted = zip(employees, turning_places_wanted(self._project, homes, limits_m), strict=True)
            reasons |= {employee.id: Reason(Cause.DEAD_END) for employee, place in wanted if place}
        return reasons

    def _too_far(self, employee: Employee) -> Reason:
        assert employee.home
        if self._project.scenario.rules.city_stops is CityStopUse.ONLY:
            if not self.city_kerbs:
                return Reason(Cause.WALK)
            apart = np.linalg.norm(self.xy[self.at_city_stop] - self.network.frame.to_xy(employee.home), axis=1)
            kerbs = self.kerbs[self.at_city_stop][np.argsort(apart)[:NEAREST_CITY_STOPS]]
        else:
            kerbs = np.array(self._nearest_kerbs(employee.home))
        if not len(kerbs):
            return Reason(Cause.OFF_MAP)
        needed_m = float(self.network.walk_metres([employee.home] * len(kerbs), kerbs).min())
        return Reason(Cause.WALK, needed_m) if needed_m <= RANGES["max_walk_m"][2] else Reason(Cause.OFF_MAP)

    def _add(self, kerb: Kerb, *, apart: bool = False, shared: bool = True) -> int:
        if not apart and kerb in self._at_kerb:
            return self._at_kerb[kerb]
        self._listed.append(kerb)
        if shared:
            self._at_kerb.setdefault(kerb, len(self._listed) - 1)
        return len(self._listed) - 1

    def _nearest_kerbs(self, home: LonLat) -> list[Kerb]:
        return self.network.kerbs_near(home, for_stop=True, within_m=FARTHEST_KERB_M)

    def _find_walks(self, employees: Sequence[Employee]) -> None:
        own = {one.id: kerbs for one in employees if (kerbs := own_kerbs(self.network, one))}
        own_candidates = {key: [self._add(kerb) for kerb in kerbs] for key, kerbs in own.items()}
        walkers = [one for one in employees if one.id not in own]
        only_city = self._project.scenario.rules.city_stops is CityStopUse.ONLY
        self.kerbs = np.array(self._listed)
        if walkers and not only_city:
            self.kerbs = np.vstack([self.kerbs, self._map_candidates(walkers)])
        self._classify()
        self.walks = self._within_reach(walkers)  # by employee
        stranded = [one for one in walkers if len(self.walks[one.id].candidates) < 2 and not only_city]
        if nearest := [kerb for one in stranded if one.home for kerb in self._nearest_kerbs(one.home)]:
            self.kerbs = np.vstack([self.kerbs, nearest])
            self._classify()
            self.walks |= self._within_reach(stranded)
        stops = np.array([candidate for candidate in self.stops if self.stoppable[candidate]], np.int32)
        for key, candidates in own_candidates.items():
            beside = stops[np.linalg.norm(self.xy[stops] - self.xy[candidates[0]], axis=1) <= AT_OWN_STOP_M]
            candidates_there = np.union1d(candidates, beside).astype(np.int32)
            self.walks[key] = WalkableStops(candidates_there, np.zeros(len(candidates_there), np.float32))

    def _map_candidates(self, walkers: Sequence[Employee]) -> FloatArray:
        """Give the map's kerbs that are within anyone's walk as the crow flies, and not listed already."""
        candidates, xy = self.network.candidate_kerbs(), _candidate_xy(self.network)
        limits_m = [self._project.walk_limit_m(one) for one in walkers]
        homes = KDTree(self.network.frame.to_xy([one.home for one in walkers if one.home]))
        wanted = np.isfinite(homes.query(xy, distance_upper_bound=max(limits_m) + 1)[0])
        wanted &= np.random.default_rng(0).random(len(candidates)) < (DENSE_WALK_M / max(1, np.median(limits_m))) ** 2
        return candidates[wanted][~np.isin(_keys(candidates[wanted]), _keys(self.kerbs[len(self.work_stops) + 1 :]))]

    def _classify(self) -> None:
        self.xy = self.network.frame.to_xy(self.kerbs)
        self.stoppable = np.ones(len(self.kerbs), bool)
        self.stoppable[: len(self._listed)] = self.network.can_stop_at(self._listed)
        self.stoppable[[*range(len(self.work_stops) + 1), *self._at_via.values()]] = False
        self.at_city_stop = np.zeros(len(self.kerbs), bool)
        self.at_city_stop[[self._at_kerb[kerb] for kerb in self.city_kerbs if kerb in self._at_kerb]] = True
        if self.at_city_stop.any() and self.stops:
            apart = KDTree(self.xy[self.at_city_stop]).query(self.xy[list(self.stops)])[0]
            self.at_city_stop[list(self.stops)] = apart < AT_CITY_STOP_M
        only_city = self._project.scenario.rules.city_stops is CityStopUse.ONLY
        self.public: BoolArray = self.stoppable & (self.at_city_stop | (not only_city))  # where anyone may board

    def _within_reach(self, walkers: Sequence[Employee]) -> dict[str, WalkableStops]:
        public = np.flatnonzero(self.public).astype(np.int32)
        if not walkers or not len(public):
            return {one.id: WalkableStops(public[:0], np.zeros(0, np.float32)) for one in walkers}
        limits_m = np.array([self._project.walk_limit_m(one) for one in walkers])
        reach = self.network.walks_within(np.array([one.home for one in walkers]), self.kerbs[public], limits_m)
        candidates, metres = public[reach.kerbs], reach.metres.astype(np.float32)
        spans = map(slice, reach.starts[:-1].tolist(), reach.starts[1:].tolist())
        return {one.id: WalkableStops(candidates[span], metres[span]) for one, span in zip(walkers, spans, strict=True)}


def _vias(lines: Sequence[Line]) -> Iterable[Via]:
    points = (point for line in lines for _, route in line.routes() for point in route.waypoints)
    return dict.fromkeys(point for point in points if isinstance(point, Via))


def _keys(kerbs: FloatArray) -> np.ndarray:
    return kerbs[:, 0] + 1j * (kerbs[:, 1] + kerbs[:, 2])


@lru_cache(maxsize=1)
def _candidate_xy(network: Network) -> FloatArray:
    return network.frame.to_xy(network.candidate_kerbs())
