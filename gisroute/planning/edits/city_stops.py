"""Loading the public buses' stops, and tying each to its street and side."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.streets import Streets
from gisroute.model.city import CityRoute, CityStop
from gisroute.model.editing import Edit
from gisroute.model.project import Project, by_id
from gisroute.planning.streets.legs import metres_between, most_alike
from gisroute.planning.streets.networks import network_of

STREET_REACH_M = 40.0
NO_SIDE_M = 2.0  # a stop this near the centre-line does not show its side


def stops_of_map(streets: Streets) -> list[CityStop]:
    """Give the bus stops that came with an OpenStreetMap file."""
    marks = [mark for mark in streets.landmarks if mark.kind == "bus_stop"]
    if not marks:
        raise InputError(tr("The map has no bus stops. Load them from a GTFS feed or a layer of points."))
    return [CityStop(str(key), mark.name, LonLat(mark.lon, mark.lat)) for key, mark in enumerate(marks, 1)]


def set_city_stops(
    project: Project, stops: Sequence[CityStop], routes: Sequence[CityRoute] = (), progress: Progress | None = None
) -> Edit:
    """Replace the project's city stops and routes. None at all removes them."""
    tied = tied_stops(network_of(project), stops, routes, progress or Progress())
    if tied and not any(stop.kerb for stop in tied.values()):
        raise InputError(tr("None of those stops is beside a street of the map. Check that they are of the same city."))
    label = tr("Load city stops") if stops else tr("Remove city stops")
    return Edit(label, project, replace(project, city_stops=tied, city_routes=by_id(routes)))


def city_stops_summary(project: Project) -> str:
    return tr(
        "{tied} of {count} city stops are beside a street where a bus can stop. Public routes: {routes}.",
        tied=sum(stop.kerb is not None for stop in project.city_stops.values()),
        count=len(project.city_stops),
        routes=len({route.name for route in project.city_routes.values()}),
    )


def tied_stops(
    network: Network, stops: Sequence[CityStop], routes: Iterable[CityRoute], progress: Progress
) -> dict[str, CityStop]:
    """Give each city stop the kerb on its own side or, if it is drawn mid-street, the one that its buses face."""
    places = {stop.id: stop.place for stop in stops}
    neighbours = {
        key: (places[route.stops[max(at - 1, 0)]], places[route.stops[min(at + 1, len(route.stops) - 1)]])
        for route in routes
        for at, key in enumerate(route.stops)
    }
    tied = []
    for at, stop in enumerate(stops):
        progress.report(tr("Tying city stops to their streets"), at / len(stops))
        progress.check()
        kerb = _kerb(network, stop.place, neighbours.get(stop.id))
        tied.append(replace(stop, kerb=kerb, name=stop.name or (network.describe(kerb) if kerb else stop.id)))
    return by_id(tied)


def _kerb(network: Network, place: LonLat, neighbours: tuple[LonLat, LonLat] | None) -> Kerb | None:
    kerbs = network.kerbs_near(place, for_stop=True, within_m=STREET_REACH_M)
    if len(kerbs) > 1 and neighbours and metres_between(network.frame, place, kerbs[0].point) < NO_SIDE_M:
        before, after = network.frame.to_xy(neighbours)
        return most_alike(kerbs, Kerb(*place, math.degrees(math.atan2(*(after - before)))))
    return kerbs[0] if kerbs else None
