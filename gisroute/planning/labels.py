"""What users call the things of a plan."""

import re
import unicodedata

from gisroute.base.language import tr
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.scenario import Voucher
from gisroute.model.staff import Direction

_SAYS_LINE = re.compile(r"(line|linha|l[ií]nea|rota|route)\b", re.IGNORECASE)


def direction_label(direction: Direction) -> str:
    return tr("Inbound") if direction is Direction.INBOUND else tr("Outbound")


def line_label(line: Line) -> str:
    """Name a line, without saying "Line" twice for one that came so named from a file."""
    return line.name if _SAYS_LINE.match(line.name) else tr("Line {name}", name=line.name)


def trip_label(line: Line, direction: Direction) -> str:
    """Say what kind of route this is: inbound, outbound or a shift change."""
    return tr("Shift change") if line.handover else direction_label(direction)


def shifts_label(line: Line) -> str:
    """Say which hours a line is timed for: one shift's, or else the start of one and the end of another."""
    if line.handover:
        return f"{line.shift.label} → {line.handover.shift.label}"
    if line.outbound_shift:
        return line.shift._replace(name="", end_min=line.outbound_shift.end_min).label
    return line.shift.label


def route_label(line: Line, direction: Direction) -> str:
    """Name one route: its line and its direction."""
    return f"{line_label(line)}, {trip_label(line, direction).lower()}"


def natural_order(name: str) -> list[tuple[int, str]]:
    """Give a key that sorts as people expect: 9 before 10, and Álvaro among the As."""
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", name) if not unicodedata.combining(letter))
    parts = re.split(r"([0-9]+)", plain.casefold())
    return [(len(part.lstrip("0")), part.lstrip("0")) if at % 2 else (0, part) for at, part in enumerate(parts)]


def side_label(kerb: Kerb) -> str:
    """Name a stop's side of the street by the way that buses head there."""
    return (
        tr("heading north"),
        tr("heading north-east"),
        tr("heading east"),
        tr("heading south-east"),
        tr("heading south"),
        tr("heading south-west"),
        tr("heading west"),
        tr("heading north-west"),
    )[round(kerb.heading / 45) % 8]


def voucher_label(project: Project, voucher: Voucher, direction: Direction) -> str:
    """Say how to ride the city bus, and where to change."""
    home, change = (
        getattr(project.city_stops.get(key), "name", key) for key in (voucher.home_stop, voucher.change_stop)
    )
    bus = tr("city bus {name}", name=voucher.route) if voucher.route else tr("a city bus")
    if direction is Direction.INBOUND:
        return tr("Voucher: take {bus} at {home}, and change at {change}.", bus=bus, home=home, change=change)
    return tr("Voucher: change at {change} to {bus}, and get off at {home}.", bus=bus, home=home, change=change)
