"""Cuts OpenStreetMap's ways into segments that run from junction to junction."""

from collections import Counter
from itertools import chain, pairwise
from typing import NamedTuple

from gisroute.base.progress import Progress
from gisroute.geo.osm.extract import Extract, checked
from gisroute.geo.osm.tags import TURNING_PLACES, stands_in_the_way


class Segment(NamedTuple):
    """A part of a way, with the ids of its nodes."""

    way: int
    nodes: list[int]


def cut_segments(extract: Extract, progress: Progress) -> list[Segment]:
    """Cut where ways meet, at barriers and size limits, at turning places and where a way doubles back on itself."""
    runs = [
        Segment(way, run)
        for way, (nodes, _) in checked(extract.highways.items(), progress)
        for run in extract.placed_runs(nodes)
    ]
    visits = Counter(chain.from_iterable(run.nodes for run in checked(runs, progress)))
    cuts = {node for node, count in visits.items() if count > 1}
    cuts.update(
        node
        for node, tags in extract.node_tags.items()
        if stands_in_the_way(tags) or tags.get("highway") in TURNING_PLACES
    )
    segments = []
    for way, nodes in checked(runs, progress):
        inner = [at for at in range(1, len(nodes) - 1) if nodes[at] in cuts or nodes[at - 1] == nodes[at + 1]]
        segments += [Segment(way, nodes[first : last + 1]) for first, last in pairwise([0, *inner, len(nodes) - 1])]
    return segments
