"""Chooses where buses stop for a workplace, by the real walk to its door."""

import math

import numpy as np

from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.streets.lookups import remembered

WORKPLACE_REACH_M = 1_500
WORTH_MOVING_M = 30.0  # of walk saved, to stop anywhere but at the nearest kerb
WORTH_ENTERING_M = 60.0  # of walk saved, to drive onto private grounds


def door_walk_m(network: Network, door: LonLat, kerb: Kerb) -> float:
    """Measure the walk between a kerb and a door, round any fence; it is a straight line where the map has no way."""

    def measure(_: object) -> list[float]:
        walk_m = float(network.walk_metres([door], [kerb], fenced=True)[0])
        return [walk_m if math.isfinite(walk_m) else metres_between(network.frame, door, kerb.point)]

    return remembered(network.base, "door walks", [(door, kerb)], measure)[0]


def door_kerbs(network: Network, door: LonLat) -> tuple[Kerb, ...]:
    """Give the one or two kerbs at the best place to stop for a door, which must have a street within reach."""
    return remembered(network, "doors", [door], lambda _: [tuple(_best_kerbs(network, door))])[0]


def _best_kerbs(network: Network, door: LonLat) -> list[Kerb]:
    nearest = network.kerbs_near(door, for_stop=True, within_m=WORKPLACE_REACH_M)
    nearest_m = float(network.walk_metres([door] * len(nearest), nearest, fenced=True).min())
    nearest_m += WORTH_ENTERING_M * bool(network.on_grounds(nearest)[0])
    if nearest_m <= metres_between(network.frame, door, nearest[0].point) + WORTH_MOVING_M:
        return nearest
    kerbs = np.vstack([network.candidate_kerbs(), network.grounds_kerbs()])
    reach = network.walks_within([door], kerbs, min(nearest_m, 2 * WORKPLACE_REACH_M), fenced=True)
    walks_m = reach.metres + WORTH_ENTERING_M * network.on_grounds(kerbs[reach.kerbs])
    if walks_m.min(initial=math.inf) >= nearest_m - WORTH_MOVING_M:
        return nearest
    best = Kerb(*kerbs[reach.kerbs[walks_m.argmin()]].tolist())
    return [best, *filter(None, [network.opposite(best)])]
