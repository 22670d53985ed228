"""Lays out the rules of ways and nodes as the fields of a `Streets`. Every kind of map is read through these."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gisroute.geo.osm.tags import NodeRules, WayRules


def segment_fields(rules: Sequence[WayRules]) -> dict[str, Any]:
    """Return the fields that hold the rules of the segments, which are given in order."""
    return {
        "road_class": np.fromiter((rule.road_class for rule in rules), np.uint8),
        "use": np.fromiter((rule.use for rule in rules), np.uint32),
        "speed_kmh": np.fromiter((rule.speed_kmh for rule in rules), np.float64),
        "width_m": {at: rule.width_m for at, rule in enumerate(rules) if rule.width_m},
        "limits": {at: rule.limits for at, rule in enumerate(rules) if any(rule.limits)},
        "closures": {at: rule.closures for at, rule in enumerate(rules) if rule.closures},
    }


def node_fields(rules: Mapping[int, NodeRules], count: int) -> dict[str, Any]:
    """Return the fields that hold the rules of `count` nodes, of which the special ones are given."""
    use = np.zeros(count, np.uint8)
    use[list(rules)] = [rule.use for rule in rules.values()]
    return {
        "node_use": use,
        "node_limits": {node: rule.limits for node, rule in rules.items() if any(rule.limits)},
        "node_closures": {node: rule.closures for node, rule in rules.items() if rule.closures},
    }
