"""Sets the km of today's lines in their files beside their km on the map."""

from typing import NamedTuple

from gisroute.base.formatting import number, signed
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction

HEADINGS = (
    tr_later("Route"),
    tr_later("Km in the file"),
    tr_later("Km as matched"),
    tr_later("Difference (%)"),
    tr_later("Km off the map"),
    tr_later("Km between stops"),
)


class ImportedKm(NamedTuple):
    """The lengths of one imported route. A route that was made from the opposite one has only the last."""

    label: str
    line: str  # its id
    direction: Direction
    file_km: float | None  # of the whole track; None too for a sketch, which gives only places to call at
    matched_km: float | None  # of the whole track, on the streets
    off_map_km: float | None
    route_km: float  # from the first stop to the last, which is what is paid

    @property
    def difference(self) -> float | None:
        """How much longer the track is on the streets than in the file, in per cent."""
        return round(1000 * (self.matched_km / self.file_km - 1)) / 10 if self.file_km and self.matched_km else None

    @property
    def figures(self) -> tuple[float | None, ...]:
        """The lengths and their difference, in the order of `HEADINGS`."""
        return self.file_km, self.matched_km, self.difference, self.off_map_km, self.route_km


def recorded_note(scenario: Scenario) -> str:
    """Say how far a scenario's imported routes differ from their files in km. It is empty if none was imported."""
    routes = [route for line in scenario.lines.values() for _, route in line.routes()]
    recorded = [route for route in routes if route.recorded_km]
    if not recorded:
        return ""
    file_km, km = sum(route.recorded_km or 0.0 for route in recorded), sum(route.km for route in recorded)
    note = tr(
        'The recorded routes of "{name}" are {file} km long in their files and {km} km here ({difference}%).',
        name=scenario.name,
        file=number(file_km, 1),
        km=number(km, 1),
        difference=signed(100 * (km / file_km - 1), 1),
    )
    if others := len(routes) - len(recorded):
        note += " " + tr_count(
            others,
            "{count} more route, of {km} km, was not recorded but worked out.",
            "{count} more routes, of {km} km, were not recorded but worked out.",
            km=number(sum(route.km for route in routes) - km, 1),
        )
    return note
