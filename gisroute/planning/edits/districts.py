"""Drawing, importing, naming and deleting districts."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import count

import shapely

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.geo.places import LonLat
from gisroute.model.districts import District
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id, put, without
from gisroute.planning.districts import shapes_of
from gisroute.planning.edits.records import saved

DECIMALS = 7


def draw_district(project: Project, corners: Sequence[LonLat]) -> Edit:
    """Add a district, less what lies in others, so that a neighbour can be drawn roughly and still fit."""
    drawn = _area(shapely.Polygon(corners if len(corners) > 2 else None))
    if drawn.is_empty:
        raise InputError(tr("A district needs three corners that are not in one line."))
    others = shapes_of(project)
    free = _area(drawn.difference(shapely.union_all(others.geometries[others.query(drawn)])))
    if free.is_empty:
        raise InputError(tr("All of this lies in other districts, and a stop cannot be in two. Delete them first."))
    return Edit(tr("Draw district"), project, _with_districts(project, [("", free)]))


def import_districts(project: Project, shapes: Iterable[tuple[str, shapely.Geometry]]) -> Edit:
    """Add named polygons as districts, but for those off the map and those that the project has already."""
    extent = shapely.box(*project.streets.points.min(axis=0), *project.streets.points.max(axis=0))
    areas = [(name, area) for name, shape in shapes if (area := _area(shape)).intersects(extent)]
    if not areas:
        raise InputError(tr("None of the polygons is on the project's map. Check the file and its coordinate system."))
    after = _with_districts(project, areas)
    added = len(after.districts) - len(project.districts)
    return Edit(tr_count(added, "Import {count} district", "Import {count} districts"), project, after)


def rename_district(project: Project, district: str, name: str) -> Edit:
    districts = saved(project.districts, replace(project.districts[district], name=name))
    return Edit(tr("Rename district"), project, replace(project, districts=districts))


def delete_districts(project: Project, districts: Collection[str]) -> Edit:
    label = tr_count(len(districts), "Delete district", "Delete {count} districts")
    return Edit(label, project, replace(project, districts=without(project.districts, *districts)))


def _area(shape: shapely.Geometry) -> shapely.Geometry:
    """Flat and valid, also if its outline crosses itself."""
    valid = shapely.make_valid(shapely.force_2d(shape), method="structure", keep_collapsed=False)
    return shapely.set_precision(valid, 10**-DECIMALS)


def _with_districts(project: Project, areas: Iterable[tuple[str, shapely.Geometry]]) -> Project:
    known = {district.outline for district in project.districts.values()}
    names = {shapely.to_wkt(area, DECIMALS): name for name, area in areas}
    fresh = [(outline, name) for outline, name in names.items() if outline not in known]
    added = [
        District(str(key), name or tr("District {number}", number=key), outline)
        for key, (outline, name) in zip(count(int(fresh_id(project.districts))), fresh)
    ]
    return replace(project, districts=put(project.districts, *added))
