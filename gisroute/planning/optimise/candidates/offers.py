"""Lists where each rider could be served, and at what price. Walks, vouchers, city stops and changes are all prices."""

import math
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.model.project import Project
from gisroute.model.rules import CityStopUse
from gisroute.model.scenario import Cause, Reason
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import Market
from gisroute.planning.findings.finding import SLACK_M
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.optimise.candidates.travel import StreetTravel
from gisroute.planning.optimise.candidates.vouchers import city_buses
from gisroute.planning.optimise.locks import at_anchor, call_at, keeps_stop, route_of
from gisroute.planning.optimise.roads import ride_limit_s
from gisroute.planning.optimise.tasks import Freedom, Rider, Task
from gisroute.planning.streets.lookups import walks_m

# In metres of driving. The first three only break ties.
STOP_TIE_M = 0.5
KM_WALKED_TIE_M = 0.5
HOUR_RIDDEN_TIE_M = 0.1
OTHER_THAN_KEPT_M = 0.2  # for each rider at a stop that the engineer did not make
OTHER_THAN_CITY_M = 150.0  # the same away from the city's stops, where those are preferred
NEAR_THE_LIMIT_S = 600.0  # a rider whose direct ride is this close to the limit has each offer checked
HURRIED_SHARE = 0.85  # of the limit: a longer direct ride leaves little time to share a bus, so it takes quick roads


class PricedStops(NamedTuple):
    """Holds the candidates that could meet one need of one rider, and the price of each."""

    candidates: IntArray
    prices: FloatArray
    plain: int  # the first so many are sampled apart from the rest, which cost much more

    def where(self, wanted: np.ndarray) -> "PricedStops":
        """Give the offers that a mask selects."""
        return PricedStops(self.candidates[wanted], self.prices[wanted], int(wanted[: self.plain].sum()))


NO_STOPS = PricedStops(np.zeros(0, np.int32), np.zeros(0, np.float32), 0)


def metre_price(project: Project) -> float:
    """Give the price of a metre in the dearest vehicle, which is the unit of tie-breaks."""
    return max((vehicle.cost_per_km for vehicle in project.fleet.values()), default=0) / 1000 or 1e-3


class StopOffers:
    """Prices a task's candidates. `riders` are those whom some bus could serve; `reasons` explains the others."""

    def __init__(self, project: Project, task: Task, candidates: CandidateStops, travel: StreetTravel) -> None:
        self._project, self._freedom, self._candidates, self._travel = project, task.freedom, candidates, travel
        rules, unit = project.scenario.rules, metre_price(project)
        self.city_buses = city_buses(project, candidates, [rider.employee for rider in task.riders])
        self._walk_price = np.float32((rules.walk_cost_per_km + KM_WALKED_TIE_M * unit) / 1000)
        self._candidate_price = np.zeros(len(candidates.kerbs), np.float32)
        if kept := [candidate for candidate, stop in candidates.stops.items() if stop.kept]:
            self._candidate_price[:] = OTHER_THAN_KEPT_M * unit
            self._candidate_price[kept] = 0
        self._prefers_city = rules.city_stops is CityStopUse.PREFER and bool(candidates.city_kerbs)
        if self._prefers_city:
            self._candidate_price[~candidates.at_city_stop] += OTHER_THAN_CITY_M * unit
        self._work_stops = {
            key: PricedStops(
                np.array(list(walks), np.int32), self._walk_price * np.array([*walks.values()], "f"), len(walks)
            )
            for key, walks in candidates.work_stop_walks_m.items()
        }
        self._spare_s = {way: self._spare_at_city_stops(way) for way in rules.directions if self.city_buses}
        self.reasons: dict[str, Reason] = {}
        self.held_too_far: set[tuple[str, Direction]] = set()  # a lock outranks the ride limit
        choices = [{way: self._at_home(rider, way) for way in rider.directions} for rider in task.riders]
        for direction in rules.directions if rules.max_ride_min else ():
            self._drop_too_far(task.riders, choices, direction)
        servable = [at for at, found in enumerate(choices) if all(len(choice.candidates) for choice in found.values())]
        self.riders, self.at_home = [task.riders[at] for at in servable], [choices[at] for at in servable]
        others = (task.riders[at].employee for at in sorted(set(range(len(choices))).difference(servable)))
        self.reasons |= candidates.why_no_stop([one for one in others if one.id not in self.reasons and one.home])

    def at_work(self, rider: Rider) -> PricedStops:
        """Give the workplace stops that serve a rider, priced by the walk to the door."""
        workplace = self._project.workplace_of(rider.employee)
        assert workplace
        return self._work_stops[workplace.id]

    def present_candidate(self, rider: Rider, direction: Direction, *, at_work: bool = False) -> int:
        """Give the candidate that a rider uses now at one end of a trip, or 0 for none."""
        seat = rider.seats.get(direction)
        call = call_at(self._project, seat, seat.work_end if at_work else seat.home_end) if seat else None
        stop = self._project.scenario.stops[call.stop] if call else None
        return self._candidates.of(stop) if stop and (stop.workplace is not None) == at_work else 0

    def market(self) -> Market:
        """Give all the offers in the form that the search reads."""
        rows = [
            choice
            for rider, at_home in zip(self.riders, self.at_home, strict=True)
            for way in self._project.scenario.rules.directions
            for choice in ((at_home[way], self.at_work(rider)) if way in at_home else (NO_STOPS, NO_STOPS))
        ]
        first = np.cumsum([0, *(len(row.candidates) for row in rows)])
        return Market(
            first,
            np.concatenate([row.candidates for row in rows], dtype=np.int32),
            np.concatenate([row.prices for row in rows], dtype=np.float32),
            first[:-1] + [row.plain for row in rows],
        )

    def _at_home(self, rider: Rider, direction: Direction) -> PricedStops:
        present = self.present_candidate(rider, direction)
        choice = self._on_foot(rider)
        if self.city_buses:
            choice = self._with_vouchers(choice, rider, direction)
        if not present:
            return choice
        here = choice.candidates == present
        if not here.any() and (price := self._present_price(rider, direction, present)) is not None:
            candidates, prices = (
                np.append(choice.candidates, np.int32(present)),
                np.append(choice.prices, np.float32(price)),
            )
            choice, here = PricedStops(candidates, prices, choice.plain), candidates == present
        if not here.any():
            return choice
        if keeps_stop(self._project, rider, direction, self._freedom) or at_anchor(self._project, rider, direction):
            return choice.where(here)
        if self._freedom is Freedom.PRICED:
            return choice._replace(prices=choice.prices + np.float32(self._project.change_price) * ~here)
        return choice

    def _on_foot(self, rider: Rider) -> PricedStops:
        if rider.employee.id not in self._candidates.walks:
            return NO_STOPS
        candidates, metres = self._candidates.walks[rider.employee.id]
        prices = metres * self._walk_price + self._candidate_price[candidates]
        if not self._prefers_city:
            return PricedStops(candidates, prices, len(candidates))
        at_city = self._candidates.at_city_stop[candidates]
        order = np.argsort(~at_city, kind="stable")
        return PricedStops(candidates[order], prices[order], int(at_city.sum()))

    def _with_vouchers(self, choice: PricedStops, rider: Rider, direction: Direction) -> PricedStops:
        rides = self.city_buses.rides(rider.employee, direction) if self.city_buses else None
        if rides is None:
            return choice
        rules, in_time = self._project.scenario.rules, rides.seconds <= self._spare_s[direction][rides.candidates]
        far = ~np.isin(rides.candidates, choice.candidates) & in_time
        candidates, fares = (
            rides.candidates[far],
            (rules.voucher_price or 0.0) + rides.seconds[far] * rules.ride_cost_per_hour / 3600,
        )
        prices = fares + rides.walk_m[far] * self._walk_price + self._candidate_price[candidates]
        return PricedStops(
            np.append(choice.candidates, candidates), np.append(choice.prices, prices).astype(np.float32), choice.plain
        )

    def _spare_at_city_stops(self, direction: Direction) -> FloatArray:
        """Give, by candidate, the seconds of the ride limit that a direct ride from there leaves for a city bus."""
        spare_s = np.full(len(self._candidates.kerbs), ride_limit_s(self._project))
        if self.city_buses and self._project.scenario.rules.max_ride_min:
            spare_s[self.city_buses.meeting] -= self._direct_s(self.city_buses.meeting, direction).min(axis=0)
        return spare_s

    def _present_price(self, rider: Rider, direction: Direction, candidate: int) -> float | None:
        """Price a rider's present stop that would not be offered afresh; None if they may not stay there."""
        project, employee = self._project, rider.employee
        voucher, fare = project.scenario.vouchers.get((employee.id, direction)), project.scenario.rules.voucher_price
        if keeps_stop(project, rider, direction, self._freedom):
            return (fare or 0.0) if voucher else 0.0
        if not (
            voucher
            and self.city_buses
            and employee.home
            and employee.takes_voucher
            and self._candidates.public[candidate]
        ):
            return None
        near, change = (project.city_stops.get(key) for key in (voucher.home_stop, voucher.change_stop))
        if not (near and near.kerb and change) or employee.door_stop or employee.fixed_stop:
            return None
        metres = walks_m(
            self._candidates.network, [(employee.home, near.kerb), (change.place, self._candidates.kerb(candidate))]
        )
        fits = max(metres) <= project.walk_limit_m(employee) + SLACK_M
        return (fare or 0.0) + sum(metres) * float(self._walk_price) if fits else None

    def _drop_too_far(
        self, riders: list[Rider], choices: list[dict[Direction, PricedStops]], direction: Direction
    ) -> None:
        """Drop the offers from which even a bus of one's own, on the quickest roads, would pass the ride limit."""
        rules = self._project.scenario.rules
        limit_s, hurried = 60 * rules.max_ride_min, self._travel.hurried[rules.directions.index(direction)]
        hurried[self._on_hurried_routes(riders, direction)] = True
        asked = [at for at, found in enumerate(choices) if len(found.get(direction, NO_STOPS).candidates)]
        rough = self._direct_s(np.array([choices[at][direction].candidates[0] for at in asked], int), direction)
        doubtful_s = min(limit_s - NEAR_THE_LIMIT_S, HURRIED_SHARE * limit_s)
        doubtful = [
            at
            for column, at in enumerate(asked)
            if rough[self.at_work(riders[at]).candidates - 1, column].min(initial=math.inf) > doubtful_s
        ]
        candidates = np.unique(
            np.concatenate([NO_STOPS.candidates, *(choices[at][direction].candidates for at in doubtful)])
        )

        def ride_s(table: FloatArray, at: int) -> FloatArray:
            homes = np.searchsorted(candidates, choices[at][direction].candidates)
            return table[np.ix_(self.at_work(riders[at]).candidates - 1, homes)].min(axis=0, initial=math.inf)

        exact = self._direct_s(candidates, direction)
        if far := [at for at in doubtful if ride_s(exact, at).min() > HURRIED_SHARE * limit_s]:
            hurried[np.concatenate([choices[at][direction].candidates for at in far])] = True
            exact = self._direct_s(candidates, direction)
        for at in doubtful:
            choice, key, seconds = choices[at][direction], riders[at].employee.id, ride_s(exact, at)
            if seconds.min() > limit_s and keeps_stop(self._project, riders[at], direction, self._freedom):
                self.held_too_far.add((key, direction))
                continue
            choices[at][direction] = choice.where(seconds <= limit_s)
            if seconds.min() > limit_s:
                other_way = self.reasons.get(key, Reason(Cause.RIDE)).needed or 0.0
                self.reasons[key] = Reason(Cause.RIDE, max(other_way, float(seconds.min()) / 60))

    def _on_hurried_routes(self, riders: list[Rider], direction: Direction) -> list[int]:
        """List the candidates that riders use now on routes that take the quickest roads."""
        return [
            self.present_candidate(rider, direction, at_work=at_work)
            for rider in riders
            if (seat := rider.seats.get(direction)) and route_of(self._project, seat).hurried
            for at_work in (False, True)
        ]

    def _direct_s(self, candidates: IntArray, direction: Direction) -> FloatArray:
        """Give the seconds that someone alone would ride, by workplace stop and candidate."""
        rules, work_stops = self._project.scenario.rules, np.arange(1, len(self._candidates.work_stops) + 1)
        inbound, trip = direction is Direction.INBOUND, rules.directions.index(direction)
        sources, targets = (candidates, work_stops) if inbound else (work_stops, candidates)
        seconds = self._travel.drives(sources, targets, trip).seconds
        return (seconds.T if inbound else seconds) + rules.dwell_s(1)
