"""Cuts OpenStreetMap's ways into segments that run from junction to junction."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from gisroute.geo.osm.extract import Extract
from gisroute.geo.osm.tags import TURNING_PLACES


class Segment(NamedTuple):
    way: int
    nodes: list[int]


def cut_segments(extract: Extract) -> list[Segment]:
    """Cut where ways meet, at barriers, at turning places and where a way doubles back on itself."""
    runs = [Segment(way, run) for way, (nodes, _) in extract.highways.items() for run in _placed_runs(nodes, extract)]
    line_calls = Counter(chain.from_iterable(run.nodes for run in runs))
    cuts = {node for node, count in line_calls.items() if count > 1}
    cuts.update(
        node for node, tags in extract.node_tags.items() if "barrier" in tags or tags.get("highway") in TURNING_PLACES
    )
    segments = []
    for way, nodes in runs:
        inner = [at for at in range(1, len(nodes) - 1) if nodes[at] in cuts or nodes[at - 1] == nodes[at + 1]]
        segments += [Segment(way, nodes[first : last + 1]) for first, last in pairwise([0, *inner, len(nodes) - 1])]
    return segments


def _placed_runs(nodes: list[int], extract: Extract) -> Iterator[list[int]]:
    """The parts of a way that lie on the map: one that leaves the extract and comes back has two."""
    for placed, group in groupby(nodes, extract.places.__contains__):
        run = [node for node, _ in groupby(group)]
        if placed and len(run) > 1:
            yield run
