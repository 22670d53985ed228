"""Describes riders at stops that are already fixed, as the vehicle routing search sees them."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.errors import InfeasibleError
from gisroute.base.language import tr
from gisroute.geo.network import Network
from gisroute.model.lines import Call, Line, Via
from gisroute.model.project import Project
from gisroute.model.rules import SHORTEST_ROADS
from gisroute.model.scenario import Scenario
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.optim.vrp.problem import Vehicle, VrpRoute
from gisroute.planning.labels import line_label
from gisroute.planning.optimise.roads import Speeds, TripRoads, metres_a_weight
from gisroute.planning.streets.lookups import can_stop_at


class RiderGroup(NamedTuple):
    """Holds riders who share their line and their stops, and so stay together."""

    line: str
    riders: tuple[str, ...]
    calls: dict[Direction, Call]  # by trip: the call near home, with these riders only

    @property
    def held(self) -> bool:
        """Whether a lock keeps the group on its line."""
        return any(map(is_held, self.calls.values()))


class StopMatrix(NamedTuple):
    """Holds the drives between the workplace, which is node 0, and some stops. Times include the stop before each."""

    weight: FloatArray
    metres: FloatArray
    seconds: FloatArray
    work_stops: Sequence[str]  # the workplace's stops
    leaving: IntArray  # by node: the workplace stop from which it is nearest
    arriving: IntArray  # and the one that is nearest from it


def homes_and_work_stops(project: Project, line: Line, direction: Direction) -> tuple[list[Call], list[Call]] | None:
    """Give a route's calls from home to work; None unless they may be reordered, and homes precede workplaces."""
    route, stops = line.route(direction), project.scenario.stops
    if not route or line.locked or line.handover or route.order_locked:
        return None
    calls = route.calls[:: direction.step]
    homes = [call for call in calls if stops[call.stop].workplace is None]
    work_stops = list(calls[len(homes) :])
    whole = all(alights is not None and boards < alights for boards, alights in route.spans.values())
    rerouted = any(isinstance(point, Via) for point in route.waypoints)
    plain = homes and work_stops and all(stops[call.stop].workplace for call in work_stops)
    return (homes, work_stops) if plain and whole and not rerouted else None


def sole_workplace(project: Project, line: Line, directions: Iterable[Direction]) -> str | None:
    """Give the workplace where some routes of a line all end, if their riders may be shared out among other lines."""
    workplaces = set()
    for direction in directions:
        homes, work_stops = homes_and_work_stops(project, line, direction) or ([], [])
        if len(work_stops) != 1 or work_stops[0].locked or line.contract or not all(call.riders for call in homes):
            return None
        if not _suits_any_bus(project, line, direction):
            return None
        workplaces.add(project.scenario.stops[work_stops[0].stop].workplace)
    return workplaces.pop() if len(workplaces) == 1 else None


def _suits_any_bus(project: Project, line: Line, direction: Direction) -> bool:
    """Tell whether a route needs neither the quickest roads nor a stop that only a smaller vehicle can reach."""
    route = line.route(direction)
    network = TripRoads(project, [(line.shift_of(direction), direction)], list(project.fleet.values())).network
    kerbs = [project.scenario.stops[stop].kerb for stop in route.stops] if route else []
    return not (route and route.hurried) and all(can_stop_at(network, kerbs))


def groups_of(project: Project, line: Line, directions: Iterable[Direction], largest: int) -> list[RiderGroup]:
    """Group a line's riders from home to work, for routes that have a `sole_workplace`."""
    calls_of: dict[str, dict[Direction, Call]] = {}
    for direction in directions:
        homes, _ = homes_and_work_stops(project, line, direction) or ([], [])
        for call in homes:
            for rider in call.riders:
                calls_of.setdefault(rider, {})[direction] = call
    together: dict[tuple[tuple[Direction, Call], ...], list[str]] = {}
    for rider, calls in calls_of.items():
        together.setdefault(tuple(calls.items()), []).append(rider)
    return [
        RiderGroup(line.id, some, {direction: call.keeping(some.__contains__) for direction, call in calls})
        for calls, riders in together.items()
        for some in (tuple(riders[first : first + largest]) for first in range(0, len(riders), largest))
    ]


def is_held(call: Call) -> bool:
    """Tell whether a lock keeps the call, or some of its riders, on their line."""
    return call.locked or bool(call.pinned)


def work_stops_used(project: Project, lines: Iterable[Line]) -> list[str]:
    """Give the ids of the workplace stops that some lines call at."""
    called = (call.stop for line in lines for _, route in line.routes() for call in route.calls)
    return [stop for stop in dict.fromkeys(called) if project.scenario.stops[stop].workplace]


def drives_between(
    scenario: Scenario, network: Network, speeds: Speeds, stops: Sequence[str], work_stops: Sequence[str]
) -> StopMatrix:
    """Measure the drives between stops. One may be listed more than once, and the bus then stops there only once."""
    distinct, index = np.unique([*work_stops, *stops], return_inverse=True)
    kerbs = [scenario.stops[stop].kerb for stop in distinct.tolist()]
    weight, metres, seconds = network.weighted_matrix(kerbs, speeds=speeds)
    seconds = seconds + scenario.rules.dwell_stop_s
    np.fill_diagonal(seconds, 0)
    at_work_stops, nodes = index[: len(work_stops)], index[len(work_stops) - 1 :]
    leaving, arriving = (
        weight[np.ix_(at_work_stops, nodes)].argmin(axis=0),
        weight[np.ix_(nodes, at_work_stops)].argmin(axis=1),
    )

    def by_node(table: FloatArray) -> FloatArray:
        square = table[np.ix_(nodes, nodes)].astype(float)
        square[0], square[:, 0] = table[at_work_stops[leaving], nodes], table[nodes, at_work_stops[arriving]]
        return square

    weight, metres = by_node(weight), by_node(metres)
    if scenario.rules.road_preference > SHORTEST_ROADS:
        weight *= metres_a_weight(weight[0], metres[0])
    return StopMatrix(weight, metres, by_node(seconds), work_stops, leaving, arriving)


def merged(calls: Iterable[Call]) -> list[Call]:
    """Join the calls that set down, or that pick up, at one stop into one, in the place of the first."""
    found: dict[tuple[str, bool], Call] = {}
    for call in calls:
        old = found.get(key := (call.stop, bool(call.board)), Call(call.stop))
        found[key] = Call(
            call.stop,
            old.board + call.board,
            old.alight + call.alight,
            old.pinned + call.pinned,
            old.locked or call.locked,
        )
    return list(found.values())


def fleet_for(project: Project, shift: Shift, taken: Collection[Line], trips: int) -> dict[str, Vehicle]:
    """Give, by id, the vehicles that other lines have not taken, priced by the metre for lines of so many routes."""
    used = Counter(line.vehicle for line in taken if line.shift == shift)
    return {
        key: Vehicle(
            project.scenario.rules.usable_seats(kind, shift),
            None if kind.count is None else max(0, kind.count - used[key]),
            trips * kind.fixed_cost,
            kind.cost_per_km / 1000,
        )
        for key, kind in project.fleet.items()
    }


def present_routes(lines: Sequence[Line], groups: Sequence[RiderGroup], fleet: dict[str, Vehicle]) -> list[VrpRoute]:
    """Give the lines as a starting solution, as far as the fleet has vehicles for them; those with locks first."""
    nodes: dict[str, list[int]] = {line.id: [] for line in lines}
    for node, group in enumerate(groups, 1):
        nodes[group.line].append(node)
    held = {group.line for group in groups if group.held}
    kinds, used, routes = list(fleet), Counter[str](), []
    for line in sorted(lines, key=lambda line: line.id not in held):
        if kind := next((key for key in (line.vehicle, *kinds) if used[key] != fleet[key].count), None):
            used[kind] += 1
            routes.append(VrpRoute(tuple(nodes[line.id]), kinds.index(kind)))
        elif line.id in held:
            raise InfeasibleError(tr("The fleet has no vehicle for {line}.", line=line_label(line)))
    return routes


def largest_group(fleet: dict[str, Vehicle]) -> int:
    """Give the most riders in a group: half a bus, so that a crowded stop can be shared."""
    return max(1, int(max((vehicle.capacity for vehicle in fleet.values() if vehicle.count != 0), default=0)) // 2)
