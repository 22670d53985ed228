"""The kinds of road in OpenStreetMap, their speed limits, and the mean speed that a bus keeps up on them."""

import re

from gisroute.geo.osm.measures import KMH, Tags, measure
from gisroute.geo.streets import RoadClass

TOP_SPEED_KMH = 80.0
SLOWEST_KMH = 5.0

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
ZONE_KEYS = ("zone:maxspeed", "maxspeed:type", "source:maxspeed", "zone:traffic")
ZONE = re.compile(r"(?:([a-z]{2})(?:-\w+)?:)?(?:zone:?)?(\w+)")
# Limits that a map gives by the kind of zone. Countries differ by less than a bus's mean speed does.
ZONE_LIMITS_KMH = {
    "walk": 7, "living_street": 15, "bicycle_road": 30, "urban": 50, "rural": 85, "nsl_single": 80, "nsl_dual": 95,
    "trunk": 100, "motorroad": 100, "expressway": 100, "motorway": 110,
}  # fmt: skip
BRAZIL_URBAN_KMH = dict(zip(RoadClass, (80, 80, 60, 60, 40, 30, 30, 30), strict=True))  # its traffic code, article 61


def speed_limit_kmh(tags: Tags, sides: tuple[str, ...], modes: tuple[str, ...] = ()) -> float | None:
    """Return the mean of the limits in the given directions; those for the modes, such as "bus", come first."""
    limits = []
    for side in sides:
        stems = (*(f"maxspeed:{mode}" for mode in modes), "maxspeed")
        keys = (*(key for stem in stems for key in (f"{stem}:{side}", stem)), *ZONE_KEYS)
        read = (measure(tags[key], KMH) or _zone_limit_kmh(tags[key], tags) for key in keys if key in tags)
        limits.append(next(filter(None, read), 0.0))
    known = list(filter(None, limits))
    return sum(known) / len(known) if known else None


def bus_speed_kmh(tags: Tags, sides: tuple[str, ...]) -> float:
    """Return a bus's mean speed along a way that is open in the given directions."""
    _, usual, share = ROADS.get(tags["highway"], PATH)
    limit = speed_limit_kmh(tags, sides, ("tourist_bus", "coach", "bus"))
    return float(usual) if limit is None else min(max(limit * share, SLOWEST_KMH), 1.6 * usual, TOP_SPEED_KMH)


def _zone_limit_kmh(text: str, tags: Tags) -> float | None:
    """Read values such as "BR:urban", "DE:zone30" and "IT:30"."""
    found = ZONE.fullmatch(text.strip().lower())
    if not found:
        return None
    if found.groups() == ("br", "urban"):
        return BRAZIL_URBAN_KMH[ROADS.get(tags["highway"], PATH)[0]]
    return ZONE_LIMITS_KMH.get(found[2]) or measure(found[2] + " mph" * (found[1] in ("gb", "uk", "us")), KMH)
