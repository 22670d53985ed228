"""The districts of the city."""

from dataclasses import dataclass


@dataclass(frozen=True)
class District:
    id: str
    name: str
    outline: str  # a polygon or several, as well-known text in longitude and latitude
