"""Which of a map's size limits and conditional rules bind one vehicle at the hours of its trip."""

from collections.abc import Iterable
from typing import NamedTuple

from gisroute.geo.hours import ALWAYS, Minutes, read_hours
from gisroute.geo.streets import AccessRule, Condition, Restriction, Size, Streets, TimedRestriction, Use

CHARTER_WAYS = (int(Use.DRIVE_FORWARD), int(Use.DRIVE_BACKWARD))
TRANSIT_WAYS = (int(Use.TRANSIT_FORWARD), int(Use.TRANSIT_BACKWARD))


class InForce(NamedTuple):
    """What a vehicle must keep to, beyond the map's `use`, `node_use` and `restrictions`. Equal ones hash alike."""

    closed_arcs: frozenset[int] = frozenset()
    closed_nodes: frozenset[int] = frozenset()
    restrictions: tuple[Restriction, ...] = ()
    destination_arcs: frozenset[int] = frozenset()  # left to residents and their visitors at those hours


def in_force(streets: Streets, size: Size, minutes: Minutes | None, *, bus_lanes: bool = False) -> InForce:
    """Collect the rules that bind a vehicle at any of the minutes; with None, those that name no hours of their own."""
    ways = TRANSIT_WAYS if bus_lanes else CHARTER_WAYS
    too_small = {limit for limit in {*streets.limits.values(), *streets.node_limits.values()} if exceeds(size, limit)}
    rules = {rule for table in (streets.closures, streets.node_closures) for each in table.values() for rule in each}
    binding = {rule for rule in rules if applies(rule, size, minutes)}
    arcs = [
        (2 * segment + backward, rule.destination)
        for segment, closures in streets.closures.items()
        for rule in closures
        for backward, way in enumerate(ways)
        if rule.use & way and rule in binding
    ]
    closed_arcs = {
        2 * at + backward for at, limit in streets.limits.items() if limit in too_small for backward in (0, 1)
    }
    closed_nodes = {node for node, limit in streets.node_limits.items() if limit in too_small}
    closed_nodes.update(
        node
        for node, closures in streets.node_closures.items()
        if any(rule in binding and rule.use & sum(ways) and not rule.destination for rule in closures)
    )
    return InForce(
        frozenset(closed_arcs.union(arc for arc, destination in arcs if not destination)),
        frozenset(closed_nodes),
        tuple(timed.rule for timed in streets.timed_restrictions if applies(timed, size, minutes)),
        frozenset(arc for arc, destination in arcs if destination),
    )


def exceeds(size: Size, limit: Size) -> bool:
    """Say whether a vehicle is larger or heavier than a limit allows."""
    return any(0 < most < measure for measure, most in zip(size, limit, strict=True))


def applies(rule: AccessRule | TimedRestriction, size: Size, minutes: Minutes | None) -> bool:
    """Say whether a rule binds a vehicle at any of the minutes; with None, whether it does with all hours left out.

    A rule for a season binds all year, and an exemption for a season frees nobody, as a line runs all year.
    """
    if not _covers(rule.when, size):
        return False
    exemptions = [each for each in rule.unless if _covers(each, size)]
    if minutes is None:
        return not rule.when.hours and all(each.hours for each in exemptions)
    for each in exemptions:
        minutes &= ~(hours.every_week if (hours := read_hours(each.hours)) else 0)
    return hours_apply(rule.when.hours, minutes)


def hours_apply(hours: str, minutes: Minutes = ALWAYS) -> bool:
    """Say whether hours such as a closed area's hold any of the minutes. Unreadable ones hold none."""
    read = read_hours(hours)
    return bool(read and read.some_weeks & minutes)


def unread(rules: Iterable[AccessRule | TimedRestriction]) -> list[str]:
    """Return the map's text of those rules whose condition could not be understood."""
    return list(dict.fromkeys(rule.text for rule in rules if rule.when.unread))


def _covers(condition: Condition, size: Size) -> bool:
    return not condition.unread and all(
        (not over or measure > over) and (not under or measure < under)
        for measure, over, under in zip(size, condition.over, condition.under, strict=True)
    )
