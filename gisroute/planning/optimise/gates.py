"""The kerbs at which lines may serve the workplaces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Workplace
from gisroute.planning.networks import network_of, workplace_kerbs

SPREAD_GATES = 10  # around each workplace, where riders may walk at work
SHARED_GATES = 4  # for each set of workplaces that one call can serve


class Gate(NamedTuple):
    kerb: Kerb
    workplace: str  # the one that its stop is named after


class Gates(NamedTuple):
    gates: list[Gate]
    walks_m: dict[str, dict[int, float]]  # by workplace: the gates that serve it, counted from 1


def gates_of(project: Project, workplaces: Sequence[Workplace], standing: Sequence[Line]) -> Gates:
    """Where the engineer has placed a workplace's stop by hand, no other place is proposed for it.

    Any other present stop that is neither at the nearest kerb nor within the walk at work is offered only if one of the
    `standing` lines calls there.
    """
    network, limit_m = network_of(project), project.scenario.rules.workplace_walk_m
    stops = {stop.id: stop for stop in project.scenario.stops.values() if stop.workplace}
    present = {key: Gate(stop.kerb, stop.workplace or "") for key, stop in stops.items()}
    by_hand = [present[key] for key, stop in stops.items() if stop.kept and network.can_stop(stop.kerb)]
    free = [workplace for workplace in workplaces if all(gate.workplace != workplace.id for gate in by_hand)]
    across = [gate._replace(kerb=kerb) for gate in by_hand if (kerb := network.opposite(gate.kerb))]
    called = (call.stop for line in standing for _, route in line.routes() for call in route.calls)
    proposed = [*by_hand, *across, *(present[key] for key in called if key in present)]
    proposed += [Gate(kerb, workplace.id) for workplace in free for kerb in workplace_kerbs(project, workplace)]
    if limit_m > 0 and free:
        proposed += _within_a_walk(project, free)
    gates, own = list(dict.fromkeys([*proposed, *present.values()])), set(proposed)
    usable = network.can_stop_at([gate.kerb for gate in gates])
    walks_m = {}
    for workplace in workplaces:
        metres = np.full(len(gates), np.inf)
        if limit_m > 0:
            metres = network.walk_metres([workplace.place] * len(gates), [gate.kerb for gate in gates])
        walks_m[workplace.id] = {
            at + 1: min(float(metres[at]), limit_m)
            for at, gate in enumerate(gates)
            if usable[at] and ((gate in own and gate.workplace == workplace.id) or metres[at] <= limit_m)
        }
    return Gates(gates, walks_m)


def _within_a_walk(project: Project, workplaces: Sequence[Workplace]) -> list[Gate]:
    network = network_of(project)
    sites = network.stop_sites()
    reach = network.walks_within([one.place for one in workplaces], sites, project.scenario.rules.workplace_walk_m)
    served: dict[int, list[tuple[float, int]]] = {}
    for number in range(len(workplaces)):
        for at in range(reach.starts[number], reach.starts[number + 1]):
            served.setdefault(int(reach.kerbs[at]), []).append((float(reach.metres[at]), number))
    groups: dict[tuple[int, ...], list[int]] = {}
    for site, walks in sorted(served.items()):
        for group in {tuple(number for _, number in walks), *((number,) for _, number in walks)}:
            groups.setdefault(group, []).append(site)
    chosen = [
        members[at]
        for group, members in sorted(groups.items())
        for at in _spread(network.frame.to_xy(sites[members]), sites[members, 2], len(group))
    ]
    return [Gate(Kerb(*sites[site].tolist()), workplaces[min(served[site])[1]].id) for site in chosen]


def _spread(xy: FloatArray, headings: FloatArray, workplaces: int) -> IntArray:
    """A few kerbs far from each other, counting those that face other ways as far apart."""
    turn = (
        0.3 * np.ptp(xy, axis=0).max() * np.column_stack([np.sin(np.radians(headings)), np.cos(np.radians(headings))])
    )
    points = np.hstack([xy, turn])
    apart, chosen = np.linalg.norm(points - points.mean(axis=0), axis=1), []
    for _ in range(min(len(points), SPREAD_GATES if workplaces == 1 else SHARED_GATES)):
        chosen.append(apart.argmax())
        to_last = np.linalg.norm(points - points[chosen[-1]], axis=1)
        apart = to_last if len(chosen) == 1 else np.minimum(apart, to_last)
    return np.array(chosen)
