"""The places that the map must hold to show something."""

import shapely

from gisroute.geo.places import LonLat
from gisroute.model.project import Project
from gisroute.planning.streets.legs import route_points
from gisroute.planning.streets.picking import areas_by_key
from gisroute.ui.selection import Selection


def plan_places(project: Project) -> list[LonLat]:
    """List the stops and workplaces or, before there are stops, the homes that lie on the map."""
    places = [stop.kerb.point for stop in project.scenario.stops.values()]
    if len(places) < len(project.employees) / 20:
        (west, south), (east, north) = project.streets.points.min(axis=0), project.streets.points.max(axis=0)
        homes = (employee.home for employee in project.employees.values() if employee.home)
        places += [home for home in homes if west <= home.lon <= east and south <= home.lat <= north]
    return places + [workplace.place for workplace in project.workplaces.values()]


def selection_places(project: Project, selection: Selection) -> list[LonLat]:
    """List the places that bound what is selected."""
    scenario = project.scenario
    places = [home for key in selection.employees if (home := project.employees[key].home)]
    places += [scenario.stops[key].kerb.point for key in selection.stops]
    places += [project.workplaces[key].place for key in selection.workplaces]
    areas = areas_by_key(project)
    for key in selection.corrections:
        if key in areas:
            places += map(LonLat._make, shapely.get_coordinates(shapely.from_wkt(areas[key].outline)).tolist())
        else:
            places.append(project.corrections[key].kerb.point)
    places += [project.city_stops[key].place for key in selection.city_stops]
    for key in selection.lines:
        for _, route in scenario.lines[key].routes():
            places += [scenario.stops[call.stop].kerb.point for call in route.calls]
            if len(driven := route_points(route)):
                places += [LonLat(*driven.min(axis=0)), LonLat(*driven.max(axis=0))]
    return places
