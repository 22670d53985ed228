"""What the user may say about a map, where the guesses are wrong. Most of it is for centre-lines."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later

MAX_JOIN_M = 25.0


class Role(StrEnum):
    """What a field of a centre-line says."""

    NAME = "name"
    STREET_TYPE = "type"
    TITLE = "title"
    OTHER_NAME = "other-name"
    DIRECTION = "direction"
    CLASS = "class"
    SPEED = "speed"
    SURFACE = "surface"
    WIDTH = "width"
    MAX_HEIGHT = "max-height"
    MAX_WEIGHT = "max-weight"
    ACCESS = "access"
    LEVEL = "level"
    START_LEVEL = "start-level"
    END_LEVEL = "end-level"
    BRIDGE = "bridge"
    TUNNEL = "tunnel"
    LEFT_FROM = "left-from"
    LEFT_TO = "left-to"
    RIGHT_FROM = "right-from"
    RIGHT_TO = "right-to"
    DISTRICT = "district"
    POSTCODE = "postcode"


ROLE_LABELS = {
    Role.NAME: tr_later("Street name"),
    Role.STREET_TYPE: tr_later("Street type (Rua, Avenida)"),
    Role.TITLE: tr_later("Title (Doutor, Coronel)"),
    Role.OTHER_NAME: tr_later("Other name"),
    Role.DIRECTION: tr_later("Direction of traffic"),
    Role.CLASS: tr_later("Road class"),
    Role.SPEED: tr_later("Speed limit"),
    Role.SURFACE: tr_later("Surface"),
    Role.WIDTH: tr_later("Street width (m)"),
    Role.MAX_HEIGHT: tr_later("Height limit (m)"),
    Role.MAX_WEIGHT: tr_later("Weight limit (t)"),
    Role.ACCESS: tr_later("Access (public, private)"),
    Role.LEVEL: tr_later("Level"),
    Role.START_LEVEL: tr_later("Level at the start"),
    Role.END_LEVEL: tr_later("Level at the end"),
    Role.BRIDGE: tr_later("Bridge"),
    Role.TUNNEL: tr_later("Tunnel"),
    Role.LEFT_FROM: tr_later("First number on the left"),
    Role.LEFT_TO: tr_later("Last number on the left"),
    Role.RIGHT_FROM: tr_later("First number on the right"),
    Role.RIGHT_TO: tr_later("Last number on the right"),
    Role.DISTRICT: tr_later("District"),
    Role.POSTCODE: tr_later("Postcode"),
}


@dataclass(frozen=True)
class MapOptions:
    """How to read a map. Whatever is left out is guessed."""

    layer: str | None = None
    crs: str | None = None  # such as "EPSG:31983"
    fields: Mapping[Role, str] = field(default_factory=dict)  # "": no field says it
    forward_values: tuple[str, ...] = ()  # of the direction field: one-way as the line is drawn
    backward_values: tuple[str, ...] = ()
    arrows: Path | None = None  # points whose bearings give the one-way streets
    arrows_layer: str | None = None
    bearing_field: str | None = None
    join_m: float = 3.0  # a loose end this near another street is joined to it
    join_crossings: bool | None = None  # whether lines that cross without a shared point meet
    turn_at_dead_ends: bool = False
    credit: str = ""

    def __post_init__(self) -> None:
        if not 0 <= self.join_m <= MAX_JOIN_M:
            raise InputError(tr("The gap to join must be from 0 to {most:g} m.", most=MAX_JOIN_M))


def listed_values(text: str) -> tuple[str, ...]:
    """Split the values that the user typed with commas between them."""
    return tuple(filter(None, map(str.strip, text.split(","))))
