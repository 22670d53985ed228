"""Tells which homes no bus serves only because it could not turn round there."""

from collections.abc import Sequence

import numpy as np

from gisroute.geo.network import FaultKind, Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.project import Project
from gisroute.planning.streets.networks import network_of

FARTHEST_STREET_M = 100_000.0  # from a dead end to the streets that buses can use


def turning_places_wanted(project: Project, homes: Sequence[LonLat], limits_m: Sequence[float]) -> list[Kerb | None]:
    """Give, for each home, a kerb that faces the dead end where turning round would bring a stop within its walk.

    It is None for a home that has a stop within its walk already, and for one that would have none even so.
    """
    network, wanted = network_of(project), list[Kerb | None]([None] * len(homes))
    served = np.diff(network.walks_within(homes, network.candidate_kerbs(), limits_m).starts) > 0
    cut_off = np.flatnonzero(~served).tolist()
    if not cut_off:
        return wanted
    turning = network.turning_at_dead_ends()
    kerbs = turning.candidate_kerbs()
    reach = turning.walks_within([homes[at] for at in cut_off], kerbs, [limits_m[at] for at in cut_off])
    found: dict[int, Kerb | None] = {}
    for at, first, past in zip(cut_off, reach.starts, reach.starts[1:], strict=False):
        if first < past:
            nearest = int(reach.kerbs[first + reach.metres[first:past].argmin()])
            if nearest not in found:
                found[nearest] = _turning_place(network, turning, Kerb(*kerbs[nearest].tolist()))
            wanted[at] = found[nearest]
    return wanted


def _turning_place(network: Network, turning: Network, stop: Kerb) -> Kerb | None:
    """Drive to the stop and back as if every dead end had room, and see where the bus turns round."""
    trips = []
    for start in network.kerbs_near(stop.point, for_stop=False, within_m=FARTHEST_STREET_M):
        for side in filter(None, (stop, turning.opposite(stop))):
            ends = [start, *filter(None, [network.opposite(start)])]
            there, *back = turning.paths([(start, side), *((side, end) for end in ends)])
            for legs in ([there, leg] for leg in back if there and leg):
                u_turns = [
                    (leg, fault.place)
                    for leg, faults in zip(legs, network.faults_of(legs), strict=True)
                    for fault in faults
                    if fault.kind is FaultKind.U_TURN
                ]
                if u_turns:
                    trips.append((len(u_turns), sum(leg.metres for leg in legs), *u_turns[0]))
    if not trips:
        return None
    *_, leg, place = min(trips, key=lambda trip: trip[:2])
    xy = network.frame.to_xy(leg.points)
    end = max(int(np.hypot(*(xy - network.frame.to_xy(place)).T).argmin()), 1)
    heading = np.degrees(np.arctan2(*(xy[end] - xy[end - 1]))) % 360
    return Kerb(*network.frame.point(*(xy[end - 1] + xy[end]) / 2), float(heading))
