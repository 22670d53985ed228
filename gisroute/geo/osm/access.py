"""Which buses OpenStreetMap's tags let along a way or past a node: in which direction, when, and up to what size."""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

from gisroute.geo.osm.conditions import Clause, clauses_of
from gisroute.geo.osm.measures import METRES, TONNES, Tags, first_of, listed, measure
from gisroute.geo.streets import DRIVE, AccessRule, Condition, Size, Use

SIDES = ("forward", "backward")
GENERAL_MODES = ("access", "vehicle", "motor_vehicle")
TRANSIT_MODES = ("psv", "bus")
COACH_MODES = ("coach", "tourist_bus")
OPEN = {"yes", "designated", "permissive", "destination", "official", "public", "unknown", "discouraged"}
BY_LEAVE = {"private", "customers", "delivery", "permit", "employees", "residents", "military"}
LIMIT_KEYS = {
    "maxheight": "height_m", "maxheight:physical": "height_m", "maxwidth": "width_m", "maxwidth:physical": "width_m",
    "maxlength": "length_m", "maxweight": "weight_t", "maxweightrating": "weight_t", "maxgcweight": "weight_t",
}  # fmt: skip
CONTRAFLOW_KEYS = ("busway", "busway:left", "busway:right")
ONE_WAY_AGAINST = ({"-1", "reverse", "reversible"}, {"yes", "true", "1", "reversible"})  # forward, then backward
BOTH_MODES = (Use.DRIVE_FORWARD | Use.TRANSIT_FORWARD, Use.DRIVE_BACKWARD | Use.TRANSIT_BACKWARD)


class Right(IntEnum):
    """How far a bus is let in."""

    NONE = 0
    PRIVATE = 1  # if the owner agrees
    DESTINATION = 2
    FULL = 3


class Ruling(NamedTuple):
    """The right that a bus has at the best of times, and the closures that cut it down."""

    right: Right
    closures: tuple[AccessRule, ...] = ()


def access(tags: Tags, side: str, usual: str, bit: int, *, transit: bool) -> Ruling:
    """Rule on the access tags for one direction; `usual` holds where there are none, and closures take `bit` away.

    A sign that bars buses bars a charter bus too, but one that admits only public transport does not admit it.
    """
    modes = (*GENERAL_MODES, *TRANSIT_MODES, *(() if transit else COACH_MODES))
    if not transit:
        tags = {key: value for key, value in tags.items() if not _admits_only_transit(tags, key, value)}
    keys = tuple(key for mode in modes for key in (mode, f"{mode}:{side}"))
    clauses = clauses_of(tags, keys, usual)
    return _ruling([(_right(clause, transit), clause) for clause in clauses], bit)


def one_way(tags: Tags, backward: int, bit: int, *, transit: bool) -> Ruling:
    """Rule on the one-way tags for one direction. A charter bus keeps to those for public transport as well."""
    implied = "yes" if is_roundabout(tags) or tags["highway"] == "motorway" else "no"

    def ruling(*modes: str) -> Ruling:
        keys = ("oneway", *(f"oneway:{mode}" for mode in (*GENERAL_MODES[1:], *modes)))
        clauses = [clause for clause in clauses_of(tags, keys, implied) if not clause.for_visitors]
        against = ONE_WAY_AGAINST[backward]
        return _ruling([(Right.NONE if each.value in against else Right.FULL, each) for each in clauses], bit)

    if transit:
        return Ruling(Right.FULL) if _has_contraflow_lane(tags, SIDES[backward]) else ruling(*TRANSIT_MODES)
    if any(f"oneway:{mode}" in tags for mode in COACH_MODES):
        return ruling(*COACH_MODES)
    return both(ruling(), ruling(*TRANSIT_MODES))


def both(first: Ruling, second: Ruling) -> Ruling:
    """Return the ruling for a bus that must keep to two."""
    right = min(first.right, second.right)
    return Ruling(right, first.closures + second.closures if right else ())


def size_limits(tags: Tags) -> tuple[Size, list[AccessRule]]:
    """Return the limits that always hold, and as closures those that hold in one direction or on a condition."""
    limits: dict[str, float] = {}
    closures: list[AccessRule] = []
    for key, field in LIMIT_KEYS.items():
        if not any(tagged.startswith(key) for tagged in tags):
            continue
        units = TONNES if field == "weight_t" else METRES
        stems = (key, *(f"{key}:{mode}" for mode in ("bus", *COACH_MODES)))
        ways = [clauses_of(tags, tuple(k for stem in stems for k in (stem, f"{stem}:{side}")), "") for side in SIDES]
        if ways[0] != ways[1] or len(ways[0]) > 1:
            for clauses, bits in zip(ways, BOTH_MODES, strict=True):
                closures += _limit_closures([(measure(each.value, units), each) for each in clauses], field, bits)
        elif limit := measure(ways[0][0].value, units):
            limits[field] = min(round(limit, 3), limits.get(field, limit))
    if tags.get("barrier") == "height_restrictor" and "height_m" not in limits and not closures:
        closures.append(AccessRule(int(DRIVE), Condition(unread="height"), text="barrier=height_restrictor"))
    return Size(**limits), closures


def merged(closures: Iterable[AccessRule]) -> tuple[AccessRule, ...]:
    """Join the closures that differ only in the directions and kinds of bus that they bind."""
    bits: dict[AccessRule, int] = {}
    for closure in closures:
        rule = closure._replace(use=0)
        bits[rule] = bits.get(rule, 0) | int(closure.use)
    return tuple(rule._replace(use=use) for rule, use in bits.items())


def is_roundabout(tags: Tags) -> bool:
    """Say whether a way is part of a roundabout."""
    return tags.get("junction") in ("roundabout", "circular")


def names_transit(tags: Tags) -> bool:
    """Say whether a way admits public transport by name, in either direction or at some hours."""
    return any(
        _right(clause, transit=True) >= Right.DESTINATION
        for side in SIDES
        for clause in clauses_of(tags, tuple(key for mode in TRANSIT_MODES for key in (mode, f"{mode}:{side}")), "no")
    ) or bool(listed(first_of(tags, GENERAL_MODES[::-1])) & set(TRANSIT_MODES))


def _admits_only_transit(tags: Tags, key: str, value: str) -> bool:
    mode = key.partition(":")[0]
    return mode in TRANSIT_MODES and (value.partition("@")[0].strip() != "no" or (key == "psv" and "bus" in tags))


def _has_contraflow_lane(tags: Tags, side: str) -> bool:
    return (
        first_of(tags, (f"bus:{side}", f"psv:{side}")) in OPEN
        or any(tags.get(key, "").startswith("opposite") for key in CONTRAFLOW_KEYS)
        or first_of(tags, (f"lanes:bus:{side}", f"lanes:psv:{side}"), "0") != "0"
    )


def _right(clause: Clause, transit: bool) -> Right:
    words = listed(clause.value)
    if words & (OPEN - {"destination"}) or words & set(TRANSIT_MODES if transit else COACH_MODES):
        return Right.DESTINATION if clause.for_visitors else Right.FULL
    return Right.DESTINATION if "destination" in words else Right.PRIVATE if words & BY_LEAVE else Right.NONE


def _ruling(clauses: list[tuple[Right, Clause]], bit: int) -> Ruling:
    """An opening on a condition that cannot be read opens nothing, and such a closure is kept for its warning."""
    clauses = [(right, each) for right, each in clauses if not (each.when.unread and right >= Right.DESTINATION)]
    best = max(right for right, clause in clauses if not clause.when.unread)
    if best <= Right.PRIVATE:
        return Ruling(clauses[0][0])
    closures = []
    for at, (right, clause) in enumerate(clauses):
        if right < best:
            later = [each for other, each in clauses[at + 1 :] if other > max(right, Right.PRIVATE)]
            text = "; ".join(dict.fromkeys(each.text for each in (clause, *later) if each.text))
            unless = tuple(each.when for each in later)
            closures.append(AccessRule(bit, clause.when, unless, right is Right.DESTINATION, text))
    return Ruling(best, tuple(closures))


def _limit_closures(clauses: list[tuple[float | None, Clause]], field: str, bits: int) -> Iterator[AccessRule]:
    for at, (limit, clause) in enumerate(clauses):
        if limit and not clause.for_visitors:
            later = [each for _, each in clauses[at + 1 :] if not each.when.unread]
            over = clause.when.over._replace(**{field: max(limit, getattr(clause.when.over, field))})
            rule = AccessRule(bits, clause.when._replace(over=over), text=clause.text)
            yield rule._replace(unless=tuple(each.when for each in later))
            if any(each.for_visitors for each in later):
                yield rule._replace(
                    unless=tuple(each.when for each in later if not each.for_visitors), destination=True
                )
