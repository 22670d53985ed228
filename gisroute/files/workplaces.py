"""Reads the buildings where people work."""

from pathlib import Path

from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.tables import places
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import ListForm, Source
from gisroute.geo.streets import Streets
from gisroute.model.staff import Workplace

MAX_WORKPLACES = 2_000
FIELDS = (
    ListField(
        "name",
        tr_later("Name"),
        "nome, nombre, workplace, local trabalho, lugar trabajo, building, site, unidade, predio, edificio, local, id",
    ),
    *places.COORDINATE_FIELDS,
)


def read_workplaces(path: Path, streets: Streets | None = None) -> list[Workplace]:
    """Read a list of workplaces, refusing it if any row is bad or, with `streets`, off the map."""
    return WORKPLACES.read(path, streets).faultless()


def _workplaces(source: Source) -> list[Workplace]:
    if not (source.has("name") and places.has_coordinates(source)):
        raise source.lacking(tr('It needs columns "name", "lat" and "lon".'))
    locator = places.Locator(source)
    found: dict[str, Workplace] = {}
    for row in source:
        row.require_usual_width()
        name, place = str(row.text("name")), locator.place_in(row)
        if not row.faults and not (name and place):
            row.fault(tr("A workplace needs a name, a latitude and a longitude."))
        elif place and not locator.on_map(place):
            row.fault(tr('"{name}" is off the map. Check its coordinates, or use a map that covers it.', name=name))
        elif plain(name) in found:
            row.fault(tr('The name "{name}" is used twice. Change one of them.', name=name))
        if place and not row.faults:
            found[plain(name)] = Workplace(name, name, place)
    return list(found.values())


WORKPLACES = ListForm(FIELDS, _workplaces, MAX_WORKPLACES)
