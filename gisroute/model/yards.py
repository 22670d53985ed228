"""The plots where buses could be kept."""

from dataclasses import dataclass

from gisroute.geo.places import LonLat


@dataclass(frozen=True)
class YardSite:
    """A candidate. Each scenario chooses its own yards among them."""

    id: str
    name: str
    place: LonLat
