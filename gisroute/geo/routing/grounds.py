"""Finds the employer's own private roads and gates, which its buses may use to reach a workplace."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, IntArray
from gisroute.geo.places import LonLat
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.shapes import handicaps
from gisroute.geo.streets import PRIVATE, NodeUse, RoadClass, Streets

REACH_M = 1_500.0  # from a workplace to the nearest road
FRONTAGE_M = 50.0  # a workplace may face any road that is at most this much farther than the nearest
LARGEST_ESTATE_M = 20_000.0  # of ordinary streets; more than this behind a gate is a town


class Grounds(NamedTuple):
    """The roads around the workplaces that a bus reaches only by a private road or through a gate."""

    segments: BoolArray
    gates: BoolArray  # by node


def find_grounds(corrected: Corrected, public: BoolArray, blocked: BoolArray, workplaces: Sequence[LonLat]) -> Grounds:
    """Spread from each workplace as far as the public streets, given the open segments and the blocked nodes."""
    streets = corrected.streets
    found = np.zeros(len(streets), np.bool_)
    is_gate = streets.node_use & NodeUse.PRIVATE_GATE > 0
    roads = public | (streets.use & PRIVATE > 0)
    if workplaces and (is_gate.any() or (roads != public).any()):
        shut = blocked & ~is_gate
        outside = _outside(streets, public, _parts(streets, public, blocked), _parts(streets, roads, shut))
        shut[streets.ends[outside].ravel()] = True
        estate = _parts(streets, roads & ~outside, shut)
        faced = _faced(corrected, roads, workplaces)
        found = np.isin(estate, estate[faced[~outside[faced]]])
    gates = np.zeros_like(is_gate)
    gates[streets.ends[found].ravel()] = True
    return Grounds(found, gates & is_gate)


def _parts(streets: Streets, chosen: BoolArray, shut: BoolArray) -> IntArray:
    """Number the groups of chosen segments that meet at nodes which are not shut; any other segment is alone."""
    segment, end = np.nonzero(chosen[:, None] & ~shut[streets.ends])
    size = len(streets) + len(shut)
    meets = coo_array((np.ones(len(end), np.bool_), (segment, len(streets) + streets.ends[segment, end])), (size, size))
    return connected_components(meets, directed=False)[1][: len(streets)]


def _outside(streets: Streets, public: BoolArray, part: IntArray, shore: IntArray) -> BoolArray:
    """Mark the public streets: the largest open part on each shore, and any other that is as large as a town."""
    street_m = streets.metres * public * np.where(streets.road_class < RoadClass.SERVICE, 1.0, 0.01)
    part_m = np.bincount(part, street_m)[part]
    largest_m = np.zeros(shore.max() + 1)
    np.maximum.at(largest_m, shore, part_m)
    return public & (part_m >= np.minimum(largest_m[shore], LARGEST_ESTATE_M))


def _faced(corrected: Corrected, roads: BoolArray, workplaces: Sequence[LonLat]) -> IntArray:
    streets = corrected.streets
    xy = streets.frame.to_xy(workplaces)
    nearest_m = corrected.shapes.nearest(xy, handicaps(np.repeat(roads, 2)), REACH_M).off_m
    on_map = np.isfinite(nearest_m)
    _, segments = streets.tree.query(shapely.points(xy[on_map]), "dwithin", nearest_m[on_map] + FRONTAGE_M)
    return segments[roads[segments]]
