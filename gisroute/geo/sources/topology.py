"""Turns loose lines into segments that run from junction to junction."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.sources.contacts import TOUCH_M, Contacts, Linework, crossings, end_contacts

LEAST_MARKED = 1_000
OVERPASS_SHARE = 0.02  # of the ends and points that meet; whole cities have under 0.005


class Topology(NamedTuple):
    """Segments laid out as in `Streets`, but in metres. Each runs the way that its line was drawn."""

    xy: FloatArray
    offsets: IntArray
    ends: IntArray
    line: IntArray  # the one that each segment was cut from
    span: FloatArray  # (segments, 2): the fractions of that line where it starts and ends


class _Cuts(NamedTuple):
    stations: FloatArray  # rising
    node: IntArray  # at each station
    node_xy: FloatArray


def build_topology(
    lines: NDArray[Any],
    levels: FloatArray,
    flows: IntArray,
    *,
    join_m: float,
    join_crossings: bool | None,
    progress: Progress,
) -> Topology:
    """Join ends to what they touch or nearly touch, split at junctions, and drop overshoots and doubles.

    `levels` has a row for each line: at its start, along it and at its end. `flows` is 1 or -1 on one-way
    lines, so that two on top of each other are not taken for doubles. `join_crossings` is for lines that
    cross without a shared point; None judges by the rest of the map.
    """
    work = Linework(lines, levels, progress)
    cuts = _cut(work, join_m, join_crossings, progress)
    progress.check()
    line = work.line_at(cuts.stations)
    sliver = (np.diff(cuts.node) == 0) & (np.diff(cuts.stations) <= 4 * max(join_m, TOUCH_M))
    first = np.flatnonzero((np.diff(line) == 0) & ~sliver)
    first = first[_distinct(work, cuts, first, flows[line[first]])]
    progress.check()
    both = np.column_stack([first, first + 1])
    stations, nodes = cuts.stations[both], cuts.node[both]
    xy, offsets = _vertices(work, stations, cuts.node_xy[nodes])
    line_start, line_end = work.end_stations[line[first]].T[..., None]
    ends = np.unique(nodes, return_inverse=True)[1].reshape(-1, 2)
    return Topology(xy, offsets, ends, line[first], (stations - line_start) / (line_end - line_start))


def _cut(work: Linework, join_m: float, join_crossings: bool | None, progress: Progress) -> _Cuts:
    meetings = end_contacts(work, join_m, progress)
    crossed = crossings(work, progress)
    if join_crossings is None:
        join_crossings = not _marks_its_junctions(meetings, crossed)
    pairs = np.concatenate([meetings.stations, crossed.stations[crossed.exact | join_crossings]])
    stations = np.unique(np.concatenate([work.end_stations.ravel(), pairs.ravel()]))
    links = np.searchsorted(stations, pairs)
    progress.check()

    loose_end = np.zeros(len(stations), bool)
    loose_end[np.searchsorted(stations, work.end_stations)] = True
    loose_end[links[: len(meetings.exact)][meetings.exact, 0]] = False
    inexact = loose_end.copy()
    inexact[links[: len(meetings.exact)][~meetings.exact]] = True

    # Cuts that a near miss left a step apart on one line are one junction.
    close = np.flatnonzero(np.diff(stations) <= np.where(inexact[:-1] | inexact[1:], max(join_m, TOUCH_M), TOUCH_M))
    links = np.concatenate([links, np.column_stack([close, close + 1])])
    graph = coo_array((np.ones(len(links), bool), tuple(links.T)), shape=(len(stations), len(stations)))
    node = connected_components(graph, directed=False)[1]

    # A loose end moves to the street that it missed, and not the street to the end.
    order = np.lexsort((inexact, loose_end, node))
    firmest = order[np.unique(node[order], return_index=True)[1]]
    return _Cuts(stations, node, work.xy_at(stations[firmest]))


def _marks_its_junctions(meetings: Contacts, crossed: Contacts) -> bool:
    """A city's map that has a point at nearly every junction leaves it out only where one road passes over another."""
    marked = len(np.unique(np.concatenate([meetings.stations[:, 0], crossed.stations[crossed.exact].ravel()]).round()))
    return marked >= LEAST_MARKED and int(np.count_nonzero(~crossed.exact)) <= OVERPASS_SHARE * marked


def _distinct(work: Linework, cuts: _Cuts, first: IntArray, flows: IntArray) -> BoolArray:
    """Marks the first of each set of segments with the same ends, middle and traffic."""
    start, end = cuts.node[first], cuts.node[first + 1]
    middle = work.xy_at((cuts.stations[first] + cuts.stations[first + 1]) / 2).round()
    sense = np.where(np.abs(flows) == 1, flows * np.sign(end - start), flows)
    keys = np.column_stack([np.minimum(start, end), np.maximum(start, end), middle, sense])
    order = np.lexsort(keys.T)
    kept = np.ones(len(first), bool)
    kept[order[1:]] = np.diff(keys[order], axis=0).any(axis=1)
    return kept


def _vertices(work: Linework, stations: FloatArray, end_xy: FloatArray) -> tuple[FloatArray, IntArray]:
    """A vertex nearer to an end than that end was moved would leave a hook, so it is dropped."""
    moved_m = np.hypot(*(work.xy_at(stations.ravel()) - end_xy.reshape(-1, 2)).T).reshape(-1, 2)
    first = np.searchsorted(work.stations, stations[:, 0] + moved_m[:, 0] + TOUCH_M)
    last = np.searchsorted(work.stations, stations[:, 1] - moved_m[:, 1] - TOUCH_M)
    counts = np.maximum(last - first, 0) + 2
    offsets = np.concatenate([[0], np.cumsum(counts)])
    source = np.arange(offsets[-1]) + np.repeat(first - 1 - offsets[:-1], counts)
    xy = work.xy[source.clip(0, len(work.xy) - 1)]
    xy[offsets[:-1]], xy[offsets[1:] - 1] = end_xy[:, 0], end_xy[:, 1]
    return xy, offsets
