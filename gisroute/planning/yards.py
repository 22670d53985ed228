"""Measures how far the sites for bus yards are from the homes, and by road from the ends of the routes."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from gisroute.base.arrays import FloatArray
from gisroute.geo.network import Matrix, Network
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.yards import YardSite
from gisroute.planning.streets.networks import network_of

YARD_REACH_M = 1_500  # from a site to a street that a bus can drive


class NearestYard(NamedTuple):
    """A line's nearest yard has the fewest km to the start of each of its routes and back from the end of each."""

    line: Line
    yard: YardSite
    km: float  # infinite if the streets no longer lead there


def site_kerbs(network: Network, place: LonLat) -> list[Kerb]:
    """Give the kerbs by which a bus leaves a site and comes back, or none if no street is in reach."""
    return network.kerbs_near(place, for_stop=False, within_m=YARD_REACH_M)


def running_lines(project: Project) -> list[Line]:
    """List the lines of the current scenario that have a route."""
    return [line for line in project.scenario.lines.values() if any(line.routes())]


def home_distances_m(project: Project, sites: Sequence[YardSite]) -> FloatArray:
    """Give the metres as [site, active employee's home], as the crow flies, which is how noise and fumes travel."""
    frame = project.streets.frame
    homes = [employee.home for employee in project.employees.values() if employee.active and employee.home]
    return cdist(frame.to_xy([site.place for site in sites]), frame.to_xy(homes))


def there_and_back_km(project: Project, sites: Sequence[YardSite], lines: Sequence[Line]) -> FloatArray:
    """Give a day's empty km as [site, line], if the line's bus came from the site and went back for every trip."""
    stops = project.scenario.stops
    ends = [
        (at, stops[route.calls[0].stop].kerb, stops[route.calls[-1].stop].kerb)
        for at, line in enumerate(lines)
        for _, route in line.routes()
    ]
    total = np.zeros((len(sites), len(lines)))
    if ends and sites:
        line_of, firsts, lasts = zip(*ends, strict=True)
        out, back = yard_drives(network_of(project), tuple(site.place for site in sites), firsts, lasts)
        np.add.at(total.T, list(line_of), (out.metres.astype(float) + back.metres).T)
    return total / 1000


def nearest_yards(project: Project) -> list[NearestYard]:
    """Give each line the nearest of the chosen yards. The list is empty while no yard is chosen."""
    yards, lines = [project.yard_sites[key] for key in project.scenario.yards], running_lines(project)
    if not yards:
        return []
    by_line = zip(lines, there_and_back_km(project, yards, lines).T, strict=True)
    return [NearestYard(line, yards[km.argmin()], float(km.min())) for line, km in by_line]


@lru_cache(maxsize=6)  # most edits move no route's ends
def yard_drives(
    network: Network, places: tuple[LonLat, ...], firsts: tuple[Kerb, ...], lasts: tuple[Kerb, ...]
) -> tuple[Matrix, Matrix]:
    """Give the drives from each place to the first kerbs, and back to it from the last ones, both as [place, kerb].

    A bus may leave a yard, and come back, along either side of its street.
    """
    out, back = (Matrix(*np.full((2, len(places), len(ends)), np.inf, np.float32)) for ends in (firsts, lasts))
    if exits := [(at, kerb) for at, place in enumerate(places) for kerb in site_kerbs(network, place)]:
        place_of, kerbs = zip(*exits, strict=True)
        returning = network.matrix(lasts, kerbs)
        for best, (metres, seconds) in (
            (out, network.matrix(kerbs, firsts)),
            (back, (returning.metres.T, returning.seconds.T)),
        ):
            for row, place in enumerate(place_of):
                shorter = metres[row] < best.metres[place]
                best.metres[place, shorter], best.seconds[place, shorter] = metres[row, shorter], seconds[row, shorter]
    return out, back


@lru_cache(maxsize=4_096)
def empty_path(network: Network, origin: Kerb | YardSite, destination: Kerb | YardSite) -> Path | None:
    """Give the drive between two kerbs, or between a kerb and a yard, if there is one."""
    starts, ends = (
        site_kerbs(network, one.place) if isinstance(one, YardSite) else [one] for one in (origin, destination)
    )
    pairs = [(start, end) for start in starts for end in ends]
    return min(filter(None, network.paths(pairs) if pairs else ()), key=lambda path: path.metres, default=None)
