"""Sums up how a route uses the streets: its turns, and its km on minor and on unpaved ones."""

from typing import NamedTuple

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count
from gisroute.geo.streets import Use
from gisroute.model.lines import Route
from gisroute.model.project import Project
from gisroute.planning.streets.lookups import surveys_of
from gisroute.planning.streets.networks import network_of


class StreetUse(NamedTuple):
    """The figures by which a driver would judge a route."""

    turns: int  # at junctions
    minor_km: float
    unpaved_km: float | None  # None where the map marks no street as unpaved

    @property
    def label(self) -> str:
        """The figures in words, on one line."""
        parts = [
            tr_count(self.turns, "{count} turn", "{count} turns"),
            tr("{km} km on minor streets", km=number(self.minor_km, 1)),
        ]
        if self.unpaved_km is not None:
            parts.append(tr("{km} km unpaved", km=number(self.unpaved_km, 1)))
        return " · ".join(parts)


def street_use(project: Project, route: Route) -> StreetUse:
    """Measure a route on today's streets."""
    surveys = surveys_of(network_of(project), route.legs)
    return StreetUse(
        sum(leg.turns for leg in surveys),
        sum(leg.minor_m for leg in surveys) / 1000,
        sum(leg.unpaved_m for leg in surveys) / 1000 if (project.streets.use & Use.UNPAVED).any() else None,
    )
