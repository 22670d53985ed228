"""Exchanges maps with OSMnx and NetworkX.

What OSMnx has no words for travels in attributes named gisroute_*, so that it survives the round trip.
"""

import json
import re
from collections.abc import Hashable, Iterator, Mapping
from typing import Any, NamedTuple

import cattrs
import networkx as nx
import numpy as np
import pyproj
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.osm import tags as osm
from gisroute.geo.osm.access import LIMIT_KEYS, OPEN
from gisroute.geo.osm.fields import node_fields, segment_fields
from gisroute.geo.osm.measures import METRES, TONNES, measure
from gisroute.geo.osm.reader import CREDIT
from gisroute.geo.sources.values import class_of, is_yes
from gisroute.geo.streets import (
    AccessRule,
    Landform,
    NodeUse,
    Restriction,
    RoadClass,
    Size,
    Streets,
    TimedRestriction,
    Use,
)

_DRIVES = (Use.DRIVE_FORWARD, Use.DRIVE_BACKWARD)
_LIST_ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,\[\]]+)""")
_UNSOUND = (KeyError, ValueError, TypeError, OverflowError, shapely.errors.ShapelyError, pyproj.exceptions.ProjError)
_converter = cattrs.Converter(detailed_validation=False)
_SIDE = re.compile(r"(?<=:)(forward|backward)")
_NOT_TAGS = {"geometry", "osmid", "length", "travel_time", "bearing"}


class _Street(NamedTuple):
    """An edge, with its twin if the street is two-way."""

    ends: tuple[Hashable, Hashable]
    xy: FloatArray
    data: Mapping[str, Any]
    two_way: bool = False


def to_graph(streets: Streets, *, footpaths: bool = False, progress: Progress | None = None) -> nx.MultiDiGraph:
    """Lay out the streets that a bus may drive as OSMnx does; with `footpaths`, all others too, both ways."""
    progress = progress or Progress()
    graph = nx.MultiDiGraph(
        crs="epsg:4326",
        simplified=True,
        gisroute_credit=streets.credit,
        gisroute_restrictions=json.dumps(streets.restrictions),
        gisroute_timed_restrictions=json.dumps(streets.timed_restrictions),
        gisroute_landforms=json.dumps(streets.landforms),
    )
    for segment in range(len(streets)):
        if segment % 2000 == 0:
            progress.report(tr("Making the graph"), segment / len(streets))
            progress.check()
        graph.add_edges_from(_edges(streets, segment, footpaths))
    places = np.empty((len(streets.node_use), 2))
    places[streets.ends] = streets.points[np.column_stack([streets.offsets[:-1], streets.offsets[1:] - 1])]
    counts = np.bincount(streets.ends.ravel())
    for node, data in graph.nodes(data=True):
        x, y = places[node].tolist()
        data.update(x=x, y=y, street_count=int(counts[node]), gisroute_use=int(streets.node_use[node]))
        data.update(_rule_attributes(streets.node_limits.get(node), streets.node_closures.get(node)))
    return graph


def from_graph(graph: nx.Graph, progress: Progress | None = None) -> Streets:
    """Make a map of a graph whose nodes have `x` and `y`, in its `crs` or in degrees. Edges may have OSM tags."""
    try:
        return _streets(graph, _paired_edges(graph, progress or Progress()))
    except _UNSOUND as error:
        raise InputError(
            tr("The graph is not a street map. It needs edges, and nodes with x and y in degrees or in its crs.")
        ) from error


def _edges(streets: Streets, segment: int, footpaths: bool) -> Iterator[tuple[int, int, dict[str, Any]]]:
    use, road_class = Use(int(streets.use[segment])), RoadClass(int(streets.road_class[segment]))
    ways = [way for way, drive in enumerate(_DRIVES) if use & drive]
    highway = "footway" if road_class is RoadClass.FOOTPATH else road_class.name.lower()
    metres, speed_kmh = float(streets.metres[segment]), float(streets.speed_kmh[segment])
    data = {
        "osmid": segment,
        "highway": f"{highway}_link" if use & Use.RAMP else highway,
        "oneway": len(ways) == 1,
        "length": metres,
        "speed_kph": speed_kmh,
        "travel_time": 3.6 * metres / speed_kmh,
        "gisroute_use": int(use),
    }
    data |= {"name": streets.names[segment]} if streets.names[segment] else {}
    data |= {} if ways else {"motor_vehicle": "no"}
    data |= {"width": streets.width_m[segment]} if segment in streets.width_m else {}
    data |= _rule_attributes(streets.limits.get(segment), streets.closures.get(segment))
    points = streets.points[streets.offsets[segment] : streets.offsets[segment + 1]]
    for way in ways or ([0, 1] if footpaths else []):
        start, end = streets.ends[segment, :: 1 - 2 * way].tolist()
        line = shapely.LineString(points[:: 1 - 2 * way])
        yield start, end, {**data, "reversed": bool(way), "geometry": line, "gisroute_arc": 2 * segment + way}


def _rule_attributes(limits: Size | None, closures: tuple[AccessRule, ...] | None) -> dict[str, str]:
    rules = {"gisroute_limits": limits, "gisroute_closures": closures}
    return {name: json.dumps(value) for name, value in rules.items() if value}


def _stored(data: Mapping[str, Any], name: str, kind: Any, default: Any) -> Any:
    """The value of one of gisroute's own attributes, which holds JSON."""
    text = data.get(f"gisroute_{name}")
    return _converter.structure(json.loads(text), kind) if isinstance(text, str) else default


def _stored_rules(data: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "limits": _stored(data, "limits", Size, Size()),
        "closures": _stored(data, "closures", tuple[AccessRule, ...], ()),
    }


def _paired_edges(graph: nx.Graph, progress: Progress) -> list[_Street]:
    places = {node: (float(data["x"]), float(data["y"])) for node, data in graph.nodes(data=True)}
    found: dict[Hashable, _Street] = {}
    for count, (start, end, data) in enumerate(graph.edges(data=True)):
        if count % 2000 == 0:
            progress.check()
        if not graph.is_directed() and str(data.get("from")) == str(end):
            start, end = end, start
        xy = _course(data.get("geometry"), places[start], places[end])
        # A footpath drawn on top of a road is not its twin.
        kind = (frozenset(_values(data.get("highway"))), int(data.get("gisroute_arc", 0)) // 2)
        twin = (end, start, kind, xy[::-1].round(6).tobytes())
        if twin in found:
            found[twin] = found[twin]._replace(two_way=True)
        elif np.ptp(xy, axis=0).any() or start != end:
            two_way = not graph.is_directed() and not is_yes(str(data.get("oneway", "")))
            found[start, end, kind, xy.round(6).tobytes()] = _Street((start, end), xy, data, two_way)
    return [_as_exported(street) for street in found.values()]


def _course(geometry: Any, start: tuple[float, float], end: tuple[float, float]) -> FloatArray:
    xy = shapely.get_coordinates(shapely.from_wkt(geometry) if isinstance(geometry, str) else geometry)
    if len(xy) > 2 and np.hypot(*(xy[0] - start)) > np.hypot(*(xy[-1] - start)):
        xy = xy[::-1]
    return np.array([start, *xy[1:-1], end])


def _as_exported(street: _Street) -> _Street:
    """Turn a street that came from gisroute the way that it was drawn, as its attributes assume."""
    if int(street.data.get("gisroute_arc", 0)) % 2:
        return street._replace(ends=(street.ends[1], street.ends[0]), xy=street.xy[::-1])
    return street


def _streets(graph: nx.Graph, found: list[_Street]) -> Streets:
    to_wgs84 = pyproj.Transformer.from_crs(graph.graph.get("crs", 4326), 4326, always_xy=True)
    points = np.column_stack(to_wgs84.transform(*np.concatenate([street.xy for street in found]).T)).round(7)
    if not (np.abs(points) <= (180, 90)).all():
        raise ValueError("not degrees")
    nodes = {node: at for at, node in enumerate(dict.fromkeys(node for street in found for node in street.ends))}
    tags = [_tags(street) for street in found]
    names = [osm.names(street) for street in tags]
    from_osm = any("osmid" in street.data for street in found)
    always = _stored(graph.graph, "restrictions", list[Restriction], [])
    timed = _stored(graph.graph, "timed_restrictions", list[TimedRestriction], [])
    now = {int(street.data.get("gisroute_arc", -1)) // 2: at for at, street in enumerate(found)}
    return Streets(
        points=points,
        offsets=np.cumsum([0, *(len(street.xy) for street in found)]),
        ends=np.array([[nodes[node] for node in street.ends] for street in found], np.int32),
        names=[name for name, _ in names],
        **segment_fields([_way_rules(*pair) for pair in zip(found, tags, strict=True)]),
        **node_fields({at: _node_rules(graph.nodes[node]) for node, at in nodes.items()}, len(nodes)),
        restrictions=tuple(kept for rule in always if (kept := _renumbered(rule, now))),
        timed_restrictions=tuple(each._replace(rule=kept) for each in timed if (kept := _renumbered(each.rule, now))),
        landforms=_stored(graph.graph, "landforms", tuple[Landform, ...], ()),
        other_names={at: others for at, (_, others) in enumerate(names) if others},
        credit=str(graph.graph.get("gisroute_credit", CREDIT if from_osm else "")),
    )


def _values(value: object) -> list[str]:
    """OSMnx gives an edge that it merged a list of values, which GraphML then holds as text."""
    if isinstance(value, str) and value.startswith("[") and value.endswith("]"):
        return ["".join(groups) for groups in _LIST_ITEM.findall(value)]
    return [str(item) for item in (value if isinstance(value, list) else [value]) if str(item) not in ("nan", "None")]


def _tags(street: _Street) -> dict[str, str]:
    """Of a merged edge's values, the one that allows least holds for all of it."""
    values = {key: _values(value) for key, value in street.data.items() if key not in _NOT_TAGS}
    tags = {key: _strictest(key, items) for key, items in values.items() if items}
    if tags.get("reversed") == "True":  # the edge runs against the way that these tags were written for
        tags = {_SIDE.sub(_other_side, key): value for key, value in tags.items()}
    kinds = [class_of(kind) or "path" for kind in values.get("highway") or ["residential"]]
    tags["highway"] = max(kinds, key=lambda kind: osm.way_rules({"highway": kind}).road_class)
    tags["oneway"] = "no" if street.two_way else "yes"
    tags["alt_name"] = ";".join(values.get("name", []))
    return tags


def _strictest(key: str, values: list[str]) -> str:
    if key in LIMIT_KEYS or key == "width":
        return min(values, key=lambda value: measure(value, METRES | TONNES) or np.inf)
    return min(values, key=lambda value: (value in OPEN, value not in osm.UNPAVED))


def _other_side(side: re.Match[str]) -> str:
    return "backward" if side[0] == "forward" else "forward"


def _way_rules(street: _Street, tags: Mapping[str, str]) -> osm.WayRules:
    """OSMnx's own `speed_kph` is a speed limit, and gisroute's a bus's mean speed."""
    rules = osm.way_rules({"maxspeed": tags.get("speed_kph", "")[:6], **tags})
    if "gisroute_use" not in tags:
        return rules
    removed_way = 0 if street.two_way else _DRIVES[1 - int(tags.get("gisroute_arc", 0)) % 2]
    speed_kmh = float(tags.get("speed_kph", 0))
    return rules._replace(
        use=Use(int(tags["gisroute_use"]) & sum(Use) & ~int(removed_way)),
        speed_kmh=speed_kmh if 0 < speed_kmh < 1000 else rules.speed_kmh,
        **_stored_rules(street.data),
    )


def _node_rules(data: Mapping[str, Any]) -> osm.NodeRules:
    if "gisroute_use" in data:
        return osm.NodeRules(NodeUse(int(data["gisroute_use"]) & sum(NodeUse)), **_stored_rules(data))
    tags = {key: value for key, value in data.items() if isinstance(value, str)}
    return osm.node_rules(tags, on_service_road=False)


def _renumbered(rule: Restriction, now: Mapping[int, int]) -> Restriction | None:
    """A turn rule over the segments' new numbers, if all its streets are still in the graph."""
    if len(rule.arcs) < 2 or not all(arc >= 0 and arc // 2 in now for arc in rule.arcs):
        return None
    return rule._replace(arcs=tuple(2 * now[arc // 2] + arc % 2 for arc in rule.arcs))
