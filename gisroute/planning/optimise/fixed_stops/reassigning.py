"""Shares the stops of some lines out among buses afresh: one vehicle routing problem for both trips.

A leg costs its inbound drive plus the outbound drive the other way, so the trip home is taken to mirror the trip to
work. `resequencing` then gives each its own order.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gisroute.base.progress import Progress
from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.optim.vrp.problem import VrpProblem, VrpRoute
from gisroute.optim.vrp.search import solve_vrp
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.fixed_stops.objective import Objective
from gisroute.planning.optimise.fixed_stops.rider_groups import (
    RiderGroup,
    StopMatrix,
    drives_between,
    fleet_for,
    groups_of,
    largest_group,
    merged,
    present_routes,
    work_stops_used,
)
from gisroute.planning.optimise.roads import TripRoads, draw_in_time, ride_limit_s


def reassigned(
    project: Project, lines: Sequence[Line], objective: Objective, budget: Budget, progress: Progress
) -> Project:
    """Share out the stops of lines with the same shift, directions and sole workplace. Raises InfeasibleError."""
    pool = _Reassignment(project, lines)
    found = solve_vrp(pool.problem(objective), budget, start=pool.start(), progress=progress)
    return pool.written(found.routes)


class _Reassignment:
    def __init__(self, project: Project, lines: Sequence[Line]) -> None:
        self._project, self._lines, self._shift = project, lines, lines[0].shift
        self._ways = [way for way, _ in lines[0].routes()]
        ours = {line.id for line in lines}
        others = [line for line in project.scenario.lines.values() if line.id not in ours and any(line.routes())]
        self._fleet = fleet_for(project, self._shift, [line for line in others if not line.handover], len(self._ways))
        largest, work_stops = largest_group(self._fleet), work_stops_used(project, lines)
        self._groups = [group for line in lines for group in groups_of(project, line, self._ways, largest)]
        self._drives: dict[Direction, StopMatrix] = {}
        for way in self._ways:
            roads = TripRoads(project, [(lines[0].shift_of(way), way)], list(project.fleet.values()))
            stops = [_stop(group, way) for group in self._groups]
            self._drives[way] = drives_between(project.scenario, roads.network, roads.speeds, stops, work_stops)

    def problem(self, objective: Objective) -> VrpProblem:
        """Pose the lines from home to work. A leg takes as long as the slower of its two drives."""
        project, trips = self._project, len(self._ways)
        turned = [
            [table if way is Direction.INBOUND else table.T for table in (objective.lengths(drives), drives.seconds)]
            for way, drives in self._drives.items()
        ]
        riders = np.array([0, *(len(group.riders) for group in self._groups)])
        # On the way home, a ride includes everyone's boarding at work as well as their getting off.
        rider_s = project.scenario.rules.dwell_rider_s * (2 if Direction.OUTBOUND in self._ways else 1)
        return VrpProblem(
            np.sum([lengths for lengths, _ in turned], axis=0),
            [objective.priced(project, project.fleet[key], vehicle) for key, vehicle in self._fleet.items()],
            pickups=riders,
            times=trips * np.max([seconds for _, seconds in turned], axis=0),
            service_times=trips * rider_s * riders,
            max_duration=trips * ride_limit_s(project),
            open_start=True,
            anchored=np.array([False, *(group.held for group in self._groups)]),
        )

    def start(self) -> list[VrpRoute]:
        return present_routes(self._lines, self._groups, self._fleet)

    def written(self, routes: Sequence[VrpRoute]) -> Project:
        draft, heirs = Draft(self._project), self._heirs(routes)
        for line in self._lines:
            if line.id not in heirs.values():
                del draft.lines[line.id]
        for at, route in enumerate(routes):
            key = heirs.get(at) or draft.new_line(self._shift)
            draft.lines[key] = replace(
                draft.lines[key], vehicle=list(self._fleet)[route.vehicle], outbound_shift=self._lines[0].outbound_shift
            )
            for way in self._ways:
                draw_in_time(draft, key, way, self._calls(route, way))
        return draft.finished()

    def _heirs(self, routes: Sequence[VrpRoute]) -> dict[int, str]:
        """Give, by route, the line whose locked stops it has, or else the one with which it shares most riders."""
        claims = Counter[tuple[int, str]]()
        everyone = sum(len(group.riders) for group in self._groups)
        for at, route in enumerate(routes):
            for group in (self._groups[node - 1] for node in route.stops):
                claims[at, group.line] += len(group.riders) + everyone * group.held
        heirs: dict[int, str] = {}
        for (at, line), _ in claims.most_common():
            if at not in heirs and line not in heirs.values():
                heirs[at] = line
        return heirs

    def _calls(self, route: VrpRoute, way: Direction) -> list[Call]:
        nodes, drives = [node for node in route.stops if way in self._groups[node - 1].calls], self._drives[way]
        homes = merged(self._groups[node - 1].calls[way] for node in nodes)
        riders = tuple(rider for call in homes for rider in call.riders)
        if not homes:
            return []
        if way is Direction.INBOUND:
            return [*homes, Call(drives.work_stops[drives.arriving[nodes[-1]]], alight=riders)]
        return [Call(drives.work_stops[drives.leaving[nodes[-1]]], board=riders), *reversed(homes)]


def _stop(group: RiderGroup, way: Direction) -> str:
    """Give a group's stop on one trip. Those who ride only the other way count as if they rode both."""
    return group.calls.get(way, next(iter(group.calls.values()))).stop
