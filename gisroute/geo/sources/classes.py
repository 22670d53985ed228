"""Guesses the road classes of a map that has none, from street types and through traffic.

Through traffic is sampled betweenness: how many quickest paths from scattered junctions run along a segment.
The busiest streets get the classes, in the shares of length that mapped cities have.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.osm.speeds import ROADS
from gisroute.geo.sources.values import class_by_name
from gisroute.geo.streets import RoadClass, Streets, Use

SMALLEST_MAP_KM = 40.0  # a smaller one may truly have one class of street
CLASSLESS_SHARE = 0.99  # of the length in one class
SOURCES = 96
SEED = 1
LONG_STREET_M = 2000.0  # a street that keeps its name for this long is likely to be a through road
BUSIEST_SHARES = {RoadClass.PRIMARY: 0.06, RoadClass.SECONDARY: 0.16, RoadClass.TERTIARY: 0.28}  # of length, summed
TYPE_PULL = {"trunk": 2.2, "secondary": 1.5, "tertiary": 1.3}  # how much quicker a type of street is taken to be
USUAL_KMH = np.array([ROADS.get(each.name.lower(), ROADS["service"])[1] for each in RoadClass], np.float64)


def lacks_classes(streets: Streets) -> bool:
    """Say whether a map of some size has all its streets in the residential class."""
    roads = _roads(streets)
    total_m = streets.metres[roads].sum()
    residential_m = streets.metres[roads & (streets.road_class == RoadClass.RESIDENTIAL)].sum()
    return bool(total_m > 1000 * SMALLEST_MAP_KM and residential_m >= CLASSLESS_SHARE * total_m)


def with_guessed_classes(streets: Streets, progress: Progress) -> Streets:
    """Return the map with guessed classes, and with their usual speeds wherever it states no limit."""
    roads = np.flatnonzero(_roads(streets))
    metres = streets.metres[roads]
    if metres.sum() < 1000 * SMALLEST_MAP_KM:
        return streets.changed(classes_guessed=True)
    names, name_of = np.unique([streets.names[at] for at in roads.tolist()], return_inverse=True)
    types = np.array([class_by_name(name) for name in names.tolist()])
    pull = np.array([TYPE_PULL.get(kind, 1.0) for kind in types])[name_of]
    street = _whole_streets(streets.ends[roads], name_of, names[name_of] != "")
    street_m = np.bincount(street, metres)
    pull *= 1 + 0.5 * np.minimum(street_m[street] / LONG_STREET_M, 1)

    traffic = _through_traffic(streets.ends[roads], metres / pull, progress)
    along_street = np.bincount(street, traffic * metres)[street] / np.maximum(street_m[street], 1)
    order = np.argsort(-pull * traffic**0.3 * along_street**0.7, kind="stable")
    share = np.empty(len(roads))
    share[order] = np.cumsum(metres[order]) / metres.sum()
    guessed = np.select(
        [share <= most for most in BUSIEST_SHARES.values()], list(BUSIEST_SHARES), RoadClass.RESIDENTIAL
    )

    road_class, speed_kmh = streets.road_class.copy(), streets.speed_kmh.copy()
    road_class[roads] = np.where(types[name_of] == "trunk", RoadClass.TRUNK, guessed)
    unstated = roads[speed_kmh[roads] == USUAL_KMH[streets.road_class[roads]]]
    speed_kmh[unstated] = USUAL_KMH[road_class[unstated]]
    return streets.changed(road_class=road_class, speed_kmh=speed_kmh, classes_guessed=True)


def _roads(streets: Streets) -> BoolArray:
    drivable = streets.use & int(Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD) > 0
    return drivable & (streets.road_class > RoadClass.MOTORWAY) & (streets.road_class < RoadClass.SERVICE)


def _whole_streets(ends: IntArray, name_of: IntArray, named: BoolArray) -> IntArray:
    """A number for each run of joined segments of one name. A segment with no name is a street by itself."""
    count = len(ends)
    label = np.where(named, name_of, -1 - np.arange(count)).astype(np.int64)
    _, joints = np.unique(label[:, None] * (int(ends.max()) + 1) + ends, return_inverse=True)
    first, last = joints.reshape(-1, 2).T
    links = csr_array((np.ones(count), (first, last)), shape=(2 * count,) * 2)
    return connected_components(links, directed=False)[1][first]


def _through_traffic(ends: IntArray, cost: FloatArray, progress: Progress) -> FloatArray:
    """Sum, over the sources, the root of the number of junctions reached through each segment.

    The root keeps the first streets out of a source from counting as main roads.
    """
    nodes = int(ends.max()) + 1
    pairs = np.sort(ends, axis=1).astype(np.int64) @ [nodes, 1]
    by_cost = np.argsort(cost, kind="stable")
    keys, cheapest, link_of = np.unique(pairs[by_cost], return_index=True, return_inverse=True)
    low, high = np.divmod(keys, nodes)
    graph = csr_array((cost[by_cost][cheapest] + 1e-6, (low, high)), shape=(nodes, nodes))
    graph = graph + graph.T
    traffic = np.zeros(len(keys))
    for done, source in enumerate(np.random.default_rng(SEED).choice(ends.ravel(), SOURCES).tolist()):
        progress.report(tr("Guessing the road classes"), done / SOURCES)
        progress.check()
        parent = dijkstra(graph, indices=source, return_predecessors=True)[1]
        beyond = np.sqrt(_subtree_sizes(parent))
        traffic += beyond[high] * (parent[high] == low) + beyond[low] * (parent[low] == high)
    by_segment = np.empty(len(ends))
    by_segment[by_cost] = traffic[link_of]
    return by_segment


def _subtree_sizes(parent: IntArray) -> FloatArray:
    """The number of nodes at and below each node of a tree, by pointer doubling. A root's parent is negative."""
    count = len(parent)
    above, sizes = np.append(np.where(parent < 0, count, parent), count), np.ones(count + 1)
    while (above < count).any():
        sizes += np.bincount(above, sizes, count + 1)
        above = above[above]
    return sizes[:count]
