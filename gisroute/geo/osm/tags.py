"""What OpenStreetMap's tags mean for a bus and for someone on foot."""

from functools import lru_cache
from typing import NamedTuple

from gisroute.geo.osm.access import (
    COACH_MODES,
    GENERAL_MODES,
    LIMIT_KEYS,
    OPEN,
    SIDES,
    TRANSIT_MODES,
    Right,
    Ruling,
    access,
    both,
    is_roundabout,
    merged,
    names_transit,
    one_way,
    size_limits,
)
from gisroute.geo.osm.measures import METRES, Tags, first_of, listed, measure
from gisroute.geo.osm.speeds import PATH, ROADS, ZONE_KEYS, bus_speed_kmh, speed_limit_kmh
from gisroute.geo.streets import AccessRule, LandKind, NodeUse, RoadClass, Size, Use

NOT_BUILT = {"proposed", "planned", "construction", "abandoned", "razed", "demolished", "removed", "no", "raceway"}
CAR_PARKS = {"driveway", "parking_aisle", "parking", "alley"}
NO_ROOM = {"drive-through", "emergency_access", "slipway"}
TURNING_PLACES = {"turning_circle", "turning_loop", "mini_roundabout"}
GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate"}
WALLS = {"wall", "fence", "hedge", "retaining_wall", "city_wall"}
PASSABLE = {"no", "entrance", "cattle_grid", "toll_booth", "border_control", "height_restrictor", "kerb", "arch"}
UNPAVED = {
    "unpaved", "dirt", "earth", "ground", "soil", "clay", "laterite", "gravel", "fine_gravel", "pebblestone",
    "compacted", "sand", "mud", "grass", "rock", "dirt/sand",
}  # fmt: skip
ROUGH_SURFACES = {"cobblestone", "unhewn_cobblestone", "grass_paver"}
ROUGH_STATES = {"bad", "very_bad", "horrible"}
IMPASSABLE = {"very_horrible", "impassable"}
UNPAVED_KMH = 25.0
EXPRESS_KMH = 90.0  # a divided road with this limit and no pavement is an expressway, whatever it is called
KINDS = {"living_street": Use.LIVING_STREET, "unclassified": Use.UNCLASSIFIED}
RULE_KEYS = {  # with anything after a colon
    *GENERAL_MODES, *TRANSIT_MODES, *COACH_MODES, *LIMIT_KEYS, *ZONE_KEYS, "highway", "service", "area", "junction",
    "bridge", "tunnel", "foot", "oneway", "busway", "lanes:bus", "lanes:psv", "maxspeed", "surface", "smoothness",
    "tracktype", "width", "est_width", "motorroad", "expressway", "sidewalk", "living_street",
}  # fmt: skip
LAND_AREAS = {
    "natural": {"water": LandKind.WATER, "wood": LandKind.PARK},
    "waterway": {"riverbank": LandKind.WATER},
    "leisure": dict.fromkeys(("park", "golf_course"), LandKind.PARK),
    "landuse": {"reservoir": LandKind.WATER} | dict.fromkeys(("forest", "recreation_ground"), LandKind.PARK),
}
LAND_LINES = {
    "natural": {"coastline": LandKind.WATER},
    "waterway": {"river": LandKind.WATER, "canal": LandKind.WATER, "stream": LandKind.STREAM},
    "railway": dict.fromkeys(("rail", "light_rail", "subway", "narrow_gauge", "funicular"), LandKind.RAILWAY),
    "route": {"ferry": LandKind.FERRY},
    "barrier": dict.fromkeys(WALLS, LandKind.FENCE),
}
OTHER_NAME_KEYS = ("alt_name", "old_name", "official_name", "short_name", "loc_name", "name:left", "name:right", "ref")


class WayRules(NamedTuple):
    """All that a map keeps of a way's tags, but for its names."""

    road_class: RoadClass
    use: Use
    speed_kmh: float
    width_m: float  # 0: not known
    limits: Size
    closures: tuple[AccessRule, ...]


class NodeRules(NamedTuple):
    """All that a map keeps of a node's tags."""

    use: NodeUse
    limits: Size = Size()
    closures: tuple[AccessRule, ...] = ()


def way_rules(tags: Tags) -> WayRules:
    """Work out who may use a way and what it is like. The tags must include `highway`."""
    return _way_rules(tuple(tag for tag in tags.items() if _is_rule_key(tag[0])))


def node_rules(tags: Tags, *, on_service_road: bool) -> NodeRules:
    """Work out who may pass a node. An untagged gate is open across a street, and private on a service road."""
    use = NodeUse.TURNING_PLACE if tags.get("highway") in TURNING_PLACES else NodeUse(0)
    if not stands_in_the_way(tags):
        return NodeRules(use)
    limits, closures = size_limits(tags)
    if (barrier := tags.get("barrier")) is None:
        return NodeRules(use, limits, merged(closures))
    usual = "yes" if barrier in PASSABLE else "no"
    if barrier in GATES:
        usual = "private" if on_service_road or tags.get("locked") == "yes" else "yes"
    charter = access(tags, "", usual, Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD, transit=False)
    usual = "yes" if barrier == "bus_trap" else usual
    transit = access(tags, "", usual, Use.TRANSIT_FORWARD | Use.TRANSIT_BACKWARD, transit=True)
    use |= NodeUse.BLOCKS_BUS * (charter.right <= Right.PRIVATE) | NodeUse.BLOCKS_TRANSIT * (
        transit.right <= Right.PRIVATE
    )
    if charter.right is Right.PRIVATE and (barrier in GATES or barrier in PASSABLE):
        use |= NodeUse.PRIVATE_GATE
    if tags.get("foot", "no" if barrier in WALLS or (barrier in GATES and tags.get("access") == "no") else "") == "no":
        use |= NodeUse.BLOCKS_WALK
    return NodeRules(use, limits, merged([*closures, *charter.closures, *transit.closures]))


def stands_in_the_way(tags: Tags) -> bool:
    """Say whether a node is a barrier or has a size limit. That of a car park's entrance is not the street's."""
    return "barrier" in tags or ("amenity" not in tags and any(key.partition(":")[0] in LIMIT_KEYS for key in tags))


def is_mapped(tags: Tags) -> bool:
    """Say whether a way is there on the ground."""
    return tags["highway"] not in NOT_BUILT or tags.get("foot") in OPEN


def land_kinds(tags: Tags, table: dict[str, dict[str, LandKind]]) -> set[LandKind]:
    """Return the landforms of a table that a way is. What runs under the ground or above it is none."""
    kinds = {values[tags[key]] for key, values in table.items() if tags.get(key) in values}
    if kinds and any(tags.get(key, "no") != "no" for key in ("tunnel", "bridge", "covered", "embedded")):
        return set()
    return kinds - {LandKind.RAILWAY} if tags.get("layer", "").startswith("-") and "cutting" not in tags else kinds


def may_be_entered(tags: Tags, backward: int) -> bool:
    """Say whether a way is a road that some traffic may drive in that direction."""
    is_road = tags["highway"] in ROADS or names_transit(tags)
    return is_road and any(one_way(tags, backward, 0, transit=transit).right for transit in (False, True))


def names(tags: Tags) -> tuple[str, tuple[str, ...]]:
    """Return a way's name, and the others that people know it by."""
    found = [tags.get("name", "").strip()]
    found += [part.strip() for key in OTHER_NAME_KEYS if key in tags for part in tags[key].split(";")]
    name, *others = dict.fromkeys(filter(None, found)) or [""]
    return name, tuple(others)


@lru_cache(maxsize=4096)
def _is_rule_key(key: str) -> bool:
    parts = key.split(":")
    return parts[0] in RULE_KEYS or ":".join(parts[:2]) in RULE_KEYS


@lru_cache(maxsize=8192)  # a city's ways share a few thousand combinations
def _way_rules(pairs: tuple[tuple[str, str], ...]) -> WayRules:
    tags = dict(pairs)
    use, closures = _driving(tags)
    limits, conditional = size_limits(tags) if use else (Size(), [])
    width_m = (measure(first_of(tags, ("width:carriageway", "width", "est_width")), METRES) or 0.0) if use else 0.0
    sides = tuple(side for at, side in enumerate(SIDES) if use & Use.DRIVE_FORWARD << at) or SIDES
    use |= _character(tags, sides)
    if _walkable(tags):
        use |= Use.WALK
        if tags.get("tunnel", "no") == "no" and not use & (Use.RAMP | Use.ROUNDABOUT | Use.EXPRESSWAY | Use.BRIDGE):
            use |= Use.STOP
    speed_kmh = bus_speed_kmh(tags, sides)
    speed_kmh = min(speed_kmh, UNPAVED_KMH) if use & Use.UNPAVED else speed_kmh
    road_class = ROADS.get(tags["highway"], PATH)[0]
    return WayRules(road_class, use, speed_kmh, width_m, limits, merged(closures + conditional))


def _driving(tags: Tags) -> tuple[Use, list[AccessRule]]:
    """The directions that each kind of bus may drive at some hour, and the closures that say when it may not."""
    use, closures = Use(0), list[AccessRule]()
    if tags["highway"] in NOT_BUILT or tags.get("area") == "yes" or tags.get("smoothness") in IMPASSABLE:
        return use, closures
    for transit, forward in ((False, Use.DRIVE_FORWARD), (True, Use.TRANSIT_FORWARD)):
        if not (built_for := _built_for(tags, transit=transit)):
            continue
        for backward, side in enumerate(SIDES):
            bit = forward << backward
            ruling = both(
                access(tags, side, "yes", bit, transit=transit), one_way(tags, backward, bit, transit=transit)
            )
            ruling = both(ruling, Ruling(built_for))
            closures += ruling.closures
            if ruling.right >= Right.DESTINATION:
                use |= bit | Use.DESTINATION * (ruling.right is Right.DESTINATION and not transit)
            elif ruling.right and not transit:
                use |= Use.PRIVATE_FORWARD << backward
    return Use(use), closures


def _built_for(tags: Tags, *, transit: bool) -> Right:
    """The most that a bus may do on this kind of way, whatever its signs allow."""
    highway = tags["highway"]
    if transit and (highway == "busway" or (highway != "platform" and names_transit(tags))):
        return Right.FULL
    if first_of(tags, COACH_MODES[::-1]) in OPEN and (highway in ROADS or names_transit(tags)):
        return Right.FULL
    if highway not in ROADS or highway == "busway":
        return Right.NONE
    if highway == "service" and (tags.get("service") in NO_ROOM or tags.get("tunnel") == "building_passage"):
        return Right.NONE
    return Right.PRIVATE if _is_car_park(tags) else Right.FULL


def _character(tags: Tags, sides: tuple[str, ...]) -> Use:
    highway, surface = tags["highway"], listed(tags.get("surface", ""))
    traits = {
        Use.RAMP: highway.endswith("_link"),
        Use.ROUNDABOUT: is_roundabout(tags),
        Use.CAR_PARK: _is_car_park(tags),
        Use.LIVING_STREET: tags.get("living_street") == "yes",
        Use.UNPAVED: surface & UNPAVED or ("surface" not in tags and tags.get("tracktype", "grade1") != "grade1"),
        Use.ROUGH: surface & ROUGH_SURFACES or tags.get("smoothness") in ROUGH_STATES,
        Use.EXPRESSWAY: _is_expressway(tags, sides),
        Use.BRIDGE: tags.get("bridge", "no") != "no",
        Use.TUNNEL: tags.get("tunnel", "no") not in ("no", "building_passage"),
    }
    return Use(sum(trait for trait, holds in traits.items() if holds) | KINDS.get(highway, 0))


def _is_car_park(tags: Tags) -> bool:
    return tags["highway"] == "service" and tags.get("service") in CAR_PARKS


def _is_expressway(tags: Tags, sides: tuple[str, ...]) -> bool:
    if _for_motors_only(tags):
        return True
    if _has_pavement(tags) or tags["highway"] not in ROADS:
        return False
    is_fast = (speed_limit_kmh(tags, sides) or 0) >= EXPRESS_KMH
    no_walking = tags["highway"] == "trunk" and tags.get("foot") == "no"
    return tags.get("expressway") == "yes" or no_walking or (is_fast and len(sides) == 1)


def _for_motors_only(tags: Tags) -> bool:
    return tags["highway"] in ("motorway", "motorway_link") or tags.get("motorroad") == "yes"


def _has_pavement(tags: Tags) -> bool:
    keys = ("sidewalk", "sidewalk:both", "sidewalk:left", "sidewalk:right")
    return any(tags.get(key) in ("yes", "both", "left", "right", "separate") for key in keys)


def _walkable(tags: Tags) -> bool:
    """Private ways count, as those who live on one walk it. So do streets that are closed to all but buses."""
    if "foot" in tags and (tags["foot"] == "no" or tags["foot"] in OPEN):
        return tags["foot"] != "no"
    if _for_motors_only(tags):
        return tags["highway"] not in ("motorway", "motorway_link") and _has_pavement(tags)
    for_buses = names_transit(tags) or first_of(tags, COACH_MODES) in OPEN
    return tags.get("access") != "no" or "foot" in tags or for_buses or _has_pavement(tags)
