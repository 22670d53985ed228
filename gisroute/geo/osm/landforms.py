"""Water, parks, railways, fences and ferries in an OpenStreetMap file."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from gisroute.base.progress import Progress
from gisroute.geo.osm.extract import Extract
from gisroute.geo.osm.tags import GATES
from gisroute.geo.streets import Landform, LandKind

TOLERANCE_DEGREES = 1e-5  # about a metre
WAYS_IN = {*GATES, "entrance", "turnstile", "full-height_turnstile", "wicket_gate", "kissing_gate"}


def read_landforms(extract: Extract, progress: Progress) -> tuple[Landform, ...]:
    """Return the map's landforms, simplified. A gate in a fence is a point of the fence's kind."""
    found = []
    for kind, shape in _shapes(extract):
        progress.check()
        found.append((kind, shape))
    shapes = shapely.simplify(np.array([shape for _, shape in found], object), TOLERANCE_DEGREES)
    texts = shapely.to_wkt(shapes, rounding_precision=6)
    return tuple(Landform(kind, text) for (kind, _), text in zip(found, texts, strict=True) if "EMPTY" not in text)


def _shapes(extract: Extract) -> Iterator[tuple[LandKind, Any]]:
    for kind, nodes in extract.land_lines:
        yield from ((kind, line) for line in _lines(nodes, extract))
        if kind is LandKind.FENCE:
            gates = (node for node in dict.fromkeys(nodes) if _is_way_in(extract.node_tags.get(node, {})))
            yield from ((kind, shapely.Point(extract.places[node])) for node in gates)
    for kind, ways in extract.land_areas:
        yield from _area(kind, [line for way in ways for line in _lines(extract.outlines.get(way, []), extract)])


def _area(kind: LandKind, outline: list[Any]) -> Iterator[tuple[LandKind, Any]]:
    """The polygons that lines enclose. Of water that the map's edge cuts open, the banks are kept as lines."""
    rings = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(outline))) if outline else []
    closed = [ring for ring in rings if ring.is_closed]
    if kind is LandKind.WATER and len(closed) < len(rings):
        yield from ((kind, ring) for ring in rings)
    elif closed:
        yield from ((kind, part) for part in shapely.get_parts(shapely.build_area(shapely.union_all(closed))))


def _lines(nodes: list[int], extract: Extract) -> list[Any]:
    return [shapely.linestrings([extract.places[node] for node in run]) for run in extract.placed_runs(nodes)]


def _is_way_in(tags: dict[str, str]) -> bool:
    return tags.get("barrier") in WAYS_IN and tags.get("foot", tags.get("access")) != "no"
