"""Reads a street map from .osm.pbf, .osm, .osm.gz or .osm.bz2."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import osmium

from gisroute.base.arrays import IntArray
from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.osm import tags as osm
from gisroute.geo.osm.addresses import read_addresses, read_landmarks
from gisroute.geo.osm.extract import Extract, read_extract
from gisroute.geo.osm.file import damaged, open_osm
from gisroute.geo.osm.restrictions import read_restrictions
from gisroute.geo.osm.segments import Segment, cut_segments
from gisroute.geo.streets import RoadClass, Streets, Use

CREDIT = "© OpenStreetMap contributors (ODbL)"


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A map is millions of small objects with no cycles, which Python would scan again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def read_osm(path: Path | str, progress: Progress | None = None) -> Streets:
    path, progress = Path(path), progress or Progress()
    progress.report(tr("Reading the map"))
    try:
        extract = read_extract(open_osm(path, progress), path.name, progress)
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise damaged(path, error) from None
    segments = cut_segments(extract)
    progress.check()
    streets = _streets(extract, segments) if segments else None
    if streets is None or not (streets.use & (Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD)).any():
        raise InputError(
            tr(
                "{file} has no street that a bus may drive. Export the map again, with its roads and their nodes.",
                file=path.name,
            )
        )
    return streets


def _streets(extract: Extract, segments: list[Segment]) -> Streets:
    position = {way: at for at, way in enumerate(extract.highways)}
    tags = [way.tags for way in extract.highways.values()]
    way_of = [position[segment.way] for segment in segments]
    names = [osm.names(way) for way in tags]
    road_class, use, speed_kmh = (np.array(column)[way_of] for column in zip(*map(osm.way_rules, tags), strict=True))
    nodes, ends = np.unique([(segment.nodes[0], segment.nodes[-1]) for segment in segments], return_inverse=True)
    ends = ends.reshape(-1, 2).astype(np.int32)
    return Streets(
        points=np.array([extract.places[node] for segment in segments for node in segment.nodes]),
        offsets=np.cumsum([0, *(len(segment.nodes) for segment in segments)]),
        ends=ends,
        names=[names[way][0] for way in way_of],
        road_class=road_class.astype(np.uint8),
        use=use.astype(np.uint16),
        speed_kmh=speed_kmh,
        node_use=_node_use(extract, nodes, ends[road_class == RoadClass.SERVICE]),
        restrictions=read_restrictions(extract, segments),
        other_names={at: names[way][1] for at, way in enumerate(way_of) if names[way][1]},
        postcodes={at: tags[way]["postal_code"] for at, way in enumerate(way_of) if "postal_code" in tags[way]},
        addresses=read_addresses(extract),
        landmarks=read_landmarks(extract),
        credit=CREDIT,
    )


def _node_use(extract: Extract, nodes: IntArray, service_ends: IntArray) -> IntArray:
    on_service = set(service_ends.ravel().tolist())
    use = np.zeros(len(nodes), np.uint8)
    for at, node in enumerate(nodes.tolist()):
        if node in extract.node_tags:
            use[at] = osm.node_use(extract.node_tags[node], on_service_road=at in on_service)
    return use
