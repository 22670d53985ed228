"""Where buses are kept, and how far each line drives with nobody aboard to get there and back."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from gisroute.base.arrays import FloatArray
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.yards import YardSite
from gisroute.planning.streets.networks import network_of

YARD_REACH_M = 1_500  # from a site to a street that a bus can drive


class EmptyRun(NamedTuple):
    """A line's day: from its yard to the start of each route, and back from the end of each."""

    line: Line
    yard: YardSite
    km: float  # infinite if the streets no longer lead there


def site_kerbs(network: Network, place: LonLat) -> list[Kerb]:
    return network.kerbs_near(place, for_stop=False, within_m=YARD_REACH_M)


def running_lines(project: Project) -> list[Line]:
    return [line for line in project.scenario.lines.values() if any(line.routes())]


def home_distances_m(project: Project, sites: Sequence[YardSite]) -> FloatArray:
    """[site, home of an active employee], as the crow flies, which is how noise and fumes travel."""
    frame = project.streets.frame
    homes = [employee.home for employee in project.employees.values() if employee.active and employee.home]
    return cdist(frame.to_xy([site.place for site in sites]), frame.to_xy(homes))


def empty_km(project: Project, sites: Sequence[YardSite], lines: Sequence[Line]) -> FloatArray:
    """[site, line]: a day's empty running along the streets, if the line's bus were kept there."""
    ends = [(at, *pair) for at, line in enumerate(lines) for pair in _route_ends(project, line)]
    total = np.zeros((len(sites), len(lines)))
    if ends and sites:
        line_of, firsts, lasts = zip(*ends, strict=True)
        metres = _there_and_back_m(network_of(project), tuple(site.place for site in sites), firsts, lasts)
        np.add.at(total.T, list(line_of), metres.T)
    return total / 1000


def empty_runs(project: Project) -> list[EmptyRun]:
    """Each line from the chosen yard that suits it best; none while no yard is chosen."""
    yards, lines = [project.yard_sites[key] for key in project.scenario.yards], running_lines(project)
    if not yards:
        return []
    by_line = zip(lines, empty_km(project, yards, lines).T, strict=True)
    return [EmptyRun(line, yards[km.argmin()], float(km.min())) for line, km in by_line]


def empty_drives(project: Project, run: EmptyRun) -> list[Path]:
    """The drives whose lengths make up `run.km`."""
    return _drives(network_of(project), run.yard.place, tuple(_route_ends(project, run.line)))


def _route_ends(project: Project, line: Line) -> list[tuple[Kerb, Kerb]]:
    stops = project.scenario.stops
    return [(stops[route.calls[0].stop].kerb, stops[route.calls[-1].stop].kerb) for _, route in line.routes()]


@lru_cache(maxsize=4)  # most edits move no route's ends
def _there_and_back_m(
    network: Network, places: tuple[LonLat, ...], firsts: tuple[Kerb, ...], lasts: tuple[Kerb, ...]
) -> FloatArray:
    """[place, route]. A bus may leave a yard, and come back, along either side of its street."""
    gates = [(at, kerb) for at, place in enumerate(places) for kerb in site_kerbs(network, place)]
    there, back = np.full((2, len(places), len(firsts)), np.inf)
    if gates:
        place_of, kerbs = zip(*gates, strict=True)
        np.minimum.at(there, list(place_of), network.matrix(kerbs, firsts).metres)
        np.minimum.at(back, list(place_of), network.matrix(lasts, kerbs).metres.T)
    return there + back


@lru_cache(maxsize=1_024)
def _drives(network: Network, place: LonLat, ends: tuple[tuple[Kerb, Kerb], ...]) -> list[Path]:
    kerbs = site_kerbs(network, place)
    choices = [[(kerb, first) for kerb in kerbs] for first, _ in ends]
    choices += [[(last, kerb) for kerb in kerbs] for _, last in ends]
    found = ([path for path in network.paths(pairs) if path] for pairs in choices if pairs)
    return [min(paths, key=lambda path: path.metres) for paths in found if paths]
