"""What the city offers besides its streets."""

from dataclasses import dataclass

from gisroute.geo.places import Kerb, LonLat


@dataclass(frozen=True)
class CityStop:
    """A stop of the public buses."""

    id: str
    name: str
    place: LonLat
    kerb: Kerb | None = None  # None: not beside any street of the map


@dataclass(frozen=True)
class CityRoute:
    """One order in which a public bus calls at city stops."""

    id: str
    name: str
    stops: tuple[str, ...]
