"""The network of a project: costly to build, so kept while its streets and corrections stay the same."""

from functools import lru_cache
from threading import Lock

from gisroute.base.errors import InputError
from gisroute.base.formatting import distance
from gisroute.base.language import tr
from gisroute.geo.corrections import Correction
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.streets import Streets
from gisroute.model.project import Project
from gisroute.model.staff import Workplace

WORKPLACE_REACH_M = 1_500
_building = Lock()


def network_of(project: Project) -> Network:
    with _building:
        return _network(project.streets, tuple(project.corrections.values()), project.bus_lanes)


@lru_cache(maxsize=3)  # enough for undoing and redoing a correction
def _network(streets: Streets, corrections: tuple[Correction, ...], bus_lanes: bool) -> Network:
    return Network(streets, corrections, bus_lanes=bus_lanes)


def workplace_kerbs(project: Project, workplace: Workplace) -> list[Kerb]:
    """The nearest place to a workplace where a bus can stop, from one side or both."""
    network, (lon, lat) = network_of(project), workplace.place
    if not (abs(lon) <= 180 and abs(lat) <= 180):
        raise InputError(
            tr(
                'Workplace "{name}": {lat},{lon} is not a latitude and a longitude.',
                name=workplace.name,
                lat=lat,
                lon=lon,
            )
        )
    if kerbs := _kerbs_in_reach(network, LonLat(lon, lat)):
        return kerbs
    if _kerbs_in_reach(network, LonLat(lat, lon)):
        raise InputError(
            tr(
                'Workplace "{name}" has its latitude and longitude swapped. Write the latitude first: {lon},{lat}.',
                name=workplace.name,
                lat=lat,
                lon=lon,
            )
        )
    raise InputError(
        tr(
            'Workplace "{name}" at {lat},{lon} is off the map: no bus can stop within {reach} of it. '
            "The map lies around {map_lat},{map_lon}.",
            name=workplace.name,
            lat=lat,
            lon=lon,
            reach=distance(WORKPLACE_REACH_M),
            map_lat=network.frame.centre.lat,
            map_lon=network.frame.centre.lon,
        )
    )


def _kerbs_in_reach(network: Network, point: LonLat) -> list[Kerb]:
    return network.kerbs_near(point, for_stop=True, within_m=WORKPLACE_REACH_M) if abs(point.lat) <= 90 else []
