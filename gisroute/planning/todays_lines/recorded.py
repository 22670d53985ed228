"""Keeps a recorded route on its track when stops are added, moved or taken away along it."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from gisroute.geo.matching.course import Course, CourseKerb
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, Path
from gisroute.model.lines import Route, Via
from gisroute.planning.streets.legs import Legs

AT_VIA_M = 1.0


def recorded_legs(network: Network, route: Route, kerbs: Sequence[Kerb], known: Legs) -> dict[tuple[Kerb, Kerb], Path]:
    """Add to the `known` legs those between some kerbs that can be cut from a recorded route's own drive.

    No leg is cut across a via point, so that removing or moving one lets the route go another way.
    """
    legs = dict(known)
    missing = [pair for pair in pairwise(kerbs) if pair not in legs]
    if route.recorded_km is None or not route.km or not missing:
        return legs
    course = Course.of_legs(network, route.legs)
    along_m = accumulate((leg.metres for leg in route.legs), initial=0.0)
    vias_m = [metres for metres, point in zip(along_m, route.waypoints, strict=True) if isinstance(point, Via)]
    for start, end in missing:
        spans = [
            (last.along_m - first.along_m, first.along_m, last.along_m)
            for first in course.passing([start])
            for last in course.passing([end])
            if first.along_m < last.along_m
            and not any(first.along_m + AT_VIA_M < via_m < last.along_m - AT_VIA_M for via_m in vias_m)
        ]
        if spans:
            _, first_m, last_m = min(spans)
            (legs[start, end],) = course.legs([CourseKerb(first_m, start), CourseKerb(last_m, end)])
    return legs
