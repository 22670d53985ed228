"""Finds the kerbs at which lines may serve the workplaces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Workplace
from gisroute.planning.streets.networks import workplace_kerbs

SPREAD_WORK_STOPS = 10  # around each workplace, where riders may walk at work
SHARED_WORK_STOPS = 4  # for each set of workplaces that one call can serve


class WorkplaceStop(NamedTuple):
    """Names a kerb at which a line may serve a workplace."""

    kerb: Kerb
    workplace: str  # the one that its stop is named after


class WorkplaceStops(NamedTuple):
    """Lists the workplace stops on offer, and the walk from each to the workplaces that it serves."""

    work_stops: list[WorkplaceStop]
    walks_m: dict[str, dict[int, float]]  # by workplace: the workplace stops that serve it, counted from 1


def workplace_stops_of(
    project: Project, network: Network, workplaces: Sequence[Workplace], standing: Sequence[Line]
) -> WorkplaceStops:
    """Propose the stops for some workplaces. One whose stop the engineer has placed by hand gets no other.

    Any other present stop that is neither at the nearest kerb nor within the walk at work is offered only if one of the
    `standing` lines calls there.
    """
    limit_m = project.scenario.rules.workplace_walk_m
    stops = {stop.id: stop for stop in project.scenario.stops.values() if stop.workplace}
    present = {key: WorkplaceStop(stop.kerb, stop.workplace or "") for key, stop in stops.items()}
    by_hand = [present[key] for key, stop in stops.items() if stop.kept and network.can_stop(stop.kerb)]
    free = [workplace for workplace in workplaces if all(work_stop.workplace != workplace.id for work_stop in by_hand)]
    across = [work_stop._replace(kerb=kerb) for work_stop in by_hand if (kerb := network.opposite(work_stop.kerb))]
    called = (call.stop for line in standing for _, route in line.routes() for call in route.calls)
    proposed = [*by_hand, *across, *(present[key] for key in called if key in present)]
    proposed += [
        WorkplaceStop(kerb, workplace.id) for workplace in free for kerb in workplace_kerbs(project, workplace, network)
    ]
    if limit_m > 0 and free:
        proposed += _within_a_walk(project, network, free)
    work_stops, own = list(dict.fromkeys([*proposed, *present.values()])), set(proposed)
    usable = network.can_stop_at([work_stop.kerb for work_stop in work_stops])
    walks_m = {}
    for workplace in workplaces:
        metres = np.full(len(work_stops), np.inf)
        if limit_m > 0:
            metres = network.walk_metres(
                [workplace.place] * len(work_stops), [work_stop.kerb for work_stop in work_stops], fenced=True
            )
        walks_m[workplace.id] = {
            at + 1: min(float(metres[at]), limit_m)
            for at, work_stop in enumerate(work_stops)
            if usable[at] and ((work_stop in own and work_stop.workplace == workplace.id) or metres[at] <= limit_m)
        }
    return WorkplaceStops(work_stops, walks_m)


def _within_a_walk(project: Project, network: Network, workplaces: Sequence[Workplace]) -> list[WorkplaceStop]:
    candidates = np.vstack([network.candidate_kerbs(), network.grounds_kerbs()])
    reach = network.walks_within(
        [one.place for one in workplaces], candidates, project.scenario.rules.workplace_walk_m, fenced=True
    )
    served: dict[int, list[tuple[float, int]]] = {}
    for number in range(len(workplaces)):
        for at in range(reach.starts[number], reach.starts[number + 1]):
            served.setdefault(int(reach.kerbs[at]), []).append((float(reach.metres[at]), number))
    groups: dict[tuple[int, ...], list[int]] = {}
    for candidate, walks in sorted(served.items()):
        for group in {tuple(number for _, number in walks), *((number,) for _, number in walks)}:
            groups.setdefault(group, []).append(candidate)
    chosen = [
        members[at]
        for group, members in sorted(groups.items())
        for at in _spread(network.frame.to_xy(candidates[members]), candidates[members, 2], len(group))
    ]
    return [
        WorkplaceStop(Kerb(*candidates[candidate].tolist()), workplaces[min(served[candidate])[1]].id)
        for candidate in chosen
    ]


def _spread(xy: FloatArray, headings: FloatArray, workplaces: int) -> IntArray:
    """Choose a few kerbs far from each other, counting those that face other ways as far apart."""
    turn = (
        0.3 * np.ptp(xy, axis=0).max() * np.column_stack([np.sin(np.radians(headings)), np.cos(np.radians(headings))])
    )
    points = np.hstack([xy, turn])
    apart, chosen = np.linalg.norm(points - points.mean(axis=0), axis=1), []
    for _ in range(min(len(points), SPREAD_WORK_STOPS if workplaces == 1 else SHARED_WORK_STOPS)):
        chosen.append(apart.argmax())
        to_last = np.linalg.norm(points - points[chosen[-1]], axis=1)
        apart = to_last if len(chosen) == 1 else np.minimum(apart, to_last)
    return np.array(chosen)
