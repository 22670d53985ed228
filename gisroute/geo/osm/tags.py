"""What OpenStreetMap's tags mean for a bus and for someone on foot."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from gisroute.geo.streets import NodeUse, RoadClass, Use

Tags = Mapping[str, str]

BUS_HEIGHT_M = 3.2
BUS_WIDTH_M = 2.5
BUS_LENGTH_M = 10.0
BUS_WEIGHT_T = 12.0
TOP_SPEED_KMH = 80.0

# For each kind of road: its class, a bus's mean speed where no limit is tagged, and else the share of the
# limit that it keeps up, junctions and signals included.
ROADS = {
    "motorway": (RoadClass.MOTORWAY, 75, 0.85),
    "motorway_link": (RoadClass.MOTORWAY, 40, 0.75),
    "trunk": (RoadClass.TRUNK, 55, 0.75),
    "trunk_link": (RoadClass.TRUNK, 35, 0.7),
    "primary": (RoadClass.PRIMARY, 38, 0.7),
    "primary_link": (RoadClass.PRIMARY, 28, 0.6),
    "secondary": (RoadClass.SECONDARY, 33, 0.65),
    "secondary_link": (RoadClass.SECONDARY, 25, 0.6),
    "tertiary": (RoadClass.TERTIARY, 29, 0.62),
    "tertiary_link": (RoadClass.TERTIARY, 22, 0.55),
    "unclassified": (RoadClass.RESIDENTIAL, 26, 0.6),
    "residential": (RoadClass.RESIDENTIAL, 22, 0.55),
    "road": (RoadClass.RESIDENTIAL, 22, 0.55),
    "living_street": (RoadClass.RESIDENTIAL, 10, 0.5),
    "busway": (RoadClass.SERVICE, 30, 0.65),
    "service": (RoadClass.SERVICE, 14, 0.5),
}
PATH = (RoadClass.FOOTPATH, 10, 0.5)
NOT_BUILT = {"proposed", "construction", "abandoned", "razed", "raceway"}
MINOR_SERVICE = {"driveway", "parking_aisle", "parking", "drive-through", "alley", "emergency_access", "slipway"}
TURNING_PLACES = {"turning_circle", "turning_loop", "mini_roundabout"}
OPEN = {"yes", "designated", "permissive", "destination"}
GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate"}
PASSABLE = {"no", "entrance", "cattle_grid", "toll_booth", "border_control", "height_restrictor", "kerb", "arch"}
CHARTER_KEYS = ("tourist_bus", "coach", "motor_vehicle", "vehicle", "access")
TRANSIT_KEYS = ("bus", "psv", "motor_vehicle", "vehicle", "access")
RULE_KEYS = {
    *CHARTER_KEYS, *TRANSIT_KEYS, "highway", "service", "area", "junction", "bridge", "tunnel", "foot", "oneway",
    "oneway:bus", "oneway:psv", "maxspeed", "maxspeed:bus", "maxheight", "maxheight:physical", "maxwidth",
    "maxwidth:physical", "maxlength", "maxlength:bus", "maxweight", "maxweight:bus",
}  # fmt: skip
OTHER_NAME_KEYS = ("alt_name", "old_name", "official_name", "short_name", "loc_name", "name:left", "name:right", "ref")

NUMBER = r"(\d{1,6}(?:[.,]\d{1,6})?)"
MEASURE = re.compile(rf"\s*{NUMBER}\s*([a-z/]*)\s*(?:;.*)?", re.ASCII)
FEET_AND_INCHES = re.compile(rf"\s*{NUMBER}\s*'\s*(?:{NUMBER}\s*(?:\"|'')?)?\s*", re.ASCII)
METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "ft": 0.3048}
TONNES = {"": 1.0, "t": 1.0, "kg": 0.001, "st": 0.907, "lbs": 0.000454}
KMH = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "mph": 1.609}


class WayRules(NamedTuple):
    road_class: RoadClass
    use: Use
    speed_kmh: float


def measure(text: str, units: Mapping[str, float]) -> float | None:
    """Read a positive quantity such as "3,5 m" or "30 mph"; words such as "default" give None."""
    if "ft" in units and (found := FEET_AND_INCHES.fullmatch(text)):
        return (_number(found[1]) + _number(found[2] or "0") / 12) * units["ft"] or None
    found = MEASURE.fullmatch(text.lower())
    return _number(found[1]) * units[found[2]] or None if found and found[2] in units else None


def way_rules(tags: Tags) -> WayRules:
    return _way_rules(tuple(tag for tag in tags.items() if tag[0] in RULE_KEYS))


@lru_cache(maxsize=4096)  # a city's ways share a few thousand combinations
def _way_rules(pairs: tuple[tuple[str, str], ...]) -> WayRules:
    tags = dict(pairs)
    return WayRules(ROADS.get(tags["highway"], PATH)[0], _way_use(tags), _speed_kmh(tags))


def _speed_kmh(tags: Tags) -> float:
    _, usual, share = ROADS.get(tags["highway"], PATH)
    limit = measure(_first(tags, ("maxspeed:bus", "maxspeed"), ""), KMH)
    return float(usual) if limit is None else min(max(limit * share, 5.0), 1.6 * usual, TOP_SPEED_KMH)


def _way_use(tags: Tags) -> Use:
    highway = tags["highway"]
    use = Use(0)
    if tags.get("area") != "yes" and _fits(tags):
        (forward, backward), (bus_forward, bus_backward) = directions(tags), directions(tags, for_buses=True)
        if _open_to_charter(tags):
            use |= Use.DRIVE_FORWARD * (forward and bus_forward) | Use.DRIVE_BACKWARD * (backward and bus_backward)
        if _open_to_transit(tags):
            use |= Use.TRANSIT_FORWARD * bus_forward | Use.TRANSIT_BACKWARD * bus_backward
    if highway.endswith("_link"):
        use |= Use.RAMP
    if _is_roundabout(tags):
        use |= Use.ROUNDABOUT
    if _walkable(tags):
        use |= Use.WALK
        on_the_ground = tags.get("bridge", "no") == "no" and tags.get("tunnel", "no") == "no"
        if on_the_ground and highway != "motorway" and not use & (Use.RAMP | Use.ROUNDABOUT):
            use |= Use.STOP
    return use


def is_mapped(tags: Tags) -> bool:
    """Whether a way is there on the ground."""
    return tags["highway"] not in NOT_BUILT or tags.get("foot") in OPEN


def directions(tags: Tags, *, for_buses: bool = False) -> tuple[bool, bool]:
    """Whether traffic may run with the way, and against it."""
    implied = "yes" if _is_roundabout(tags) or tags["highway"] == "motorway" else "no"
    oneway = _first(tags, ("oneway:bus", "oneway:psv", "oneway") if for_buses else ("oneway",), implied)
    return oneway not in ("-1", "reverse", "reversible"), oneway not in ("yes", "true", "1", "reversible")


def node_use(tags: Tags, *, on_service_road: bool) -> NodeUse:
    """A gate with no access tag is taken to be open across a street, and shut across a service road."""
    use = NodeUse.TURNING_PLACE if tags.get("highway") in TURNING_PLACES else NodeUse(0)
    barrier = tags.get("barrier")
    if barrier is None:
        return use
    usually_open = barrier in PASSABLE or (barrier in GATES and not on_service_road and tags.get("locked") != "yes")
    usual = "yes" if usually_open else "no"
    if _first(tags, CHARTER_KEYS, usual) not in OPEN or not _fits(tags):
        use |= NodeUse.BLOCKS_BUS
    if _first(tags, TRANSIT_KEYS, "yes" if barrier == "bus_trap" else usual) not in OPEN or not _fits(tags):
        use |= NodeUse.BLOCKS_TRANSIT
    if tags.get("foot") == "no":
        use |= NodeUse.BLOCKS_WALK
    return use


def names(tags: Tags) -> tuple[str, tuple[str, ...]]:
    """A way's name, and the others that people know it by."""
    found = [tags.get("name", "").strip()]
    found += [part.strip() for key in OTHER_NAME_KEYS if key in tags for part in tags[key].split(";")]
    name, *others = dict.fromkeys(filter(None, found)) or [""]
    return name, tuple(others)


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _first(tags: Tags, keys: tuple[str, ...], default: str) -> str:
    return next((tags[key] for key in keys if key in tags), default)


def _is_roundabout(tags: Tags) -> bool:
    return tags.get("junction") in ("roundabout", "circular")


def _fits(tags: Tags) -> bool:
    needs = (
        (("maxheight:physical", "maxheight"), METRES, BUS_HEIGHT_M),
        (("maxwidth:physical", "maxwidth"), METRES, BUS_WIDTH_M),
        (("maxlength:bus", "maxlength"), METRES, BUS_LENGTH_M),
        (("maxweight:bus", "maxweight"), TONNES, BUS_WEIGHT_T),
    )
    return all(
        (measure(text, units) or need) >= need for keys, units, need in needs if (text := _first(tags, keys, ""))
    )


def _is_street(tags: Tags) -> bool:
    """Whether the way is built for a vehicle as large as a bus."""
    if tags["highway"] == "service":
        return tags.get("service") not in MINOR_SERVICE and tags.get("tunnel") != "building_passage"
    return tags["highway"] in ROADS and tags["highway"] != "busway"


def _open_to_charter(tags: Tags) -> bool:
    """A sign that bars buses bars a charter bus too, but one that admits only buses does not admit it."""
    barred = _first(tags, TRANSIT_KEYS, "yes") == "no"
    return _is_street(tags) and not barred and _first(tags, CHARTER_KEYS, "yes") in OPEN


def _open_to_transit(tags: Tags) -> bool:
    if tags["highway"] in NOT_BUILT:
        return False
    if _first(tags, ("bus", "psv"), "") in OPEN:
        return tags["highway"] != "platform"
    return (_is_street(tags) or tags["highway"] == "busway") and _first(tags, TRANSIT_KEYS, "yes") in OPEN


def _walkable(tags: Tags) -> bool:
    """Private ways count: those who live on one walk it."""
    if tags.get("foot") in OPEN:
        return True
    return tags["highway"] not in ("motorway", "motorway_link") and tags.get("foot") != "no"
