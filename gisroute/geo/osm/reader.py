"""Reads a street map from .osm.pbf, .osm, .osm.gz or .osm.bz2."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

import numpy as np
import osmium

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.osm import tags as osm
from gisroute.geo.osm.addresses import read_addresses, read_landmarks
from gisroute.geo.osm.extract import Extract, checked, read_extract
from gisroute.geo.osm.fields import node_fields, segment_fields
from gisroute.geo.osm.file import damaged, open_osm
from gisroute.geo.osm.landforms import read_landforms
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
    """Read an OpenStreetMap file as it is tagged; raise InputError if it is damaged or has no street for a bus."""
    path, progress = Path(path), progress or Progress()
    progress.report(tr("Reading the map"))
    try:
        extract = read_extract(open_osm(path, progress), path.name, progress)
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise damaged(path, error) from None
    progress.report(tr("Joining the streets"))
    segments = cut_segments(extract, progress)
    streets = _streets(extract, segments, progress) if segments else None
    if streets is None or not (streets.use & (Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD)).any():
        raise InputError(
            tr(
                "{file} has no street that a bus may drive. Export the map again, with its roads and their nodes.",
                file=path.name,
            )
        )
    return streets


def _streets(extract: Extract, segments: list[Segment], progress: Progress) -> Streets:
    position = {way: at for at, way in enumerate(extract.highways)}
    tags = [way.tags for way in extract.highways.values()]
    way_of = [position[segment.way] for segment in segments]
    names = [osm.names(way) for way in checked(tags, progress)]
    rules = [osm.way_rules(way) for way in checked(tags, progress)]
    columns = segment_fields([rules[way] for way in way_of])
    tips = [(segment.nodes[0], segment.nodes[-1]) for segment in checked(segments, progress)]
    nodes, ends = np.unique(tips, return_inverse=True)
    ends = ends.reshape(-1, 2).astype(np.int32)
    on_service = set(ends[columns["road_class"] == RoadClass.SERVICE].ravel().tolist())
    special = {
        at: osm.node_rules(extract.node_tags[node], on_service_road=at in on_service)
        for at, node in enumerate(checked(nodes.tolist(), progress))
        if node in extract.node_tags
    }
    vertices = chain.from_iterable(segment.nodes for segment in checked(segments, progress))
    restrictions, timed_restrictions = read_restrictions(extract, segments)
    return Streets(
        points=np.fromiter(chain.from_iterable(map(extract.places.__getitem__, vertices)), np.float64).reshape(-1, 2),
        offsets=np.cumsum([0, *(len(segment.nodes) for segment in segments)]),
        ends=ends,
        names=[names[way][0] for way in way_of],
        **columns,
        **node_fields(special, len(nodes)),
        restrictions=restrictions,
        timed_restrictions=timed_restrictions,
        other_names={at: names[way][1] for at, way in enumerate(way_of) if names[way][1]},
        postcodes={at: tags[way]["postal_code"] for at, way in enumerate(way_of) if "postal_code" in tags[way]},
        addresses=read_addresses(extract, progress),
        landmarks=read_landmarks(extract, progress),
        landforms=read_landforms(extract, progress),
        credit=CREDIT,
    )
