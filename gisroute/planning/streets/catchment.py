"""Finds the streets and homes from which a kerb can be reached on foot, by the measure that plans use."""

from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import BoolArray, FloatArray
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb
from gisroute.geo.streets import Use
from gisroute.model.project import Project
from gisroute.planning.streets.networks import network_of

PIECES_A_WALK = 40  # streets are tried in pieces of this share of the longest walk
SHORTEST_PIECE_M = 5.0


class Catchment(NamedTuple):
    """All that lies within the scenario's longest walk of one kerb."""

    kerb: Kerb
    limit_m: float
    streets: list[FloatArray]  # the stretches within reach, each as rows of longitude and latitude
    employees: list[str]  # the active ones who live within reach


def catchment_of(project: Project, kerb: Kerb) -> Catchment:
    """Work out a kerb's catchment along the walking network, with its barriers and corrections."""
    network, limit_m = network_of(project), project.scenario.rules.max_walk_m
    homes = {key: one.home for key, one in project.employees.items() if one.active and one.home}
    reached = _within_reach(network, np.reshape(list(homes.values()), (-1, 2)), kerb, limit_m)
    employees = [key for key, inside in zip(homes, reached, strict=True) if inside]
    return Catchment(kerb, limit_m, _stretches(network, kerb, limit_m), employees)


def _within_reach(network: Network, places: FloatArray, kerb: Kerb, limit_m: float) -> BoolArray:
    frame = network.streets.frame
    reached = np.hypot(*(frame.to_xy(places) - frame.to_xy(kerb.point)).T) <= limit_m
    if reached.any():
        reached[reached] = np.diff(network.walks_within(places[reached], [kerb], limit_m).starts) > 0
    return reached


def _stretches(network: Network, kerb: Kerb, limit_m: float) -> list[FloatArray]:
    """Cut the nearby footways into short pieces, and join up those whose middle is within reach."""
    streets = network.streets
    near = streets.tree.query(shapely.Point(streets.frame.to_xy(kerb.point)), "dwithin", limit_m)
    lines = streets.lines[near[streets.use[near] & Use.WALK > 0]]
    cut = shapely.segmentize(lines, max(limit_m / PIECES_A_WALK, SHORTEST_PIECE_M))
    xy, line = shapely.get_coordinates(cut, return_index=True)
    points = streets.frame.to_lonlat(xy)
    reached = line[:-1] == line[1:]  # piece i runs from point i to the next
    reached[reached] = _within_reach(network, ((points[:-1] + points[1:]) / 2)[reached], kerb, limit_m)
    edges = np.flatnonzero(np.diff(reached, prepend=False, append=False))
    return [points[first : last + 1] for first, last in edges.reshape(-1, 2)]
