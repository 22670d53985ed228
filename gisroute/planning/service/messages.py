"""Words what each affected rider is to be told, and makes the links that show stops on a phone's map."""

from collections.abc import Sequence
from datetime import date

from gisroute.base.formatting import day
from gisroute.base.language import tr
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.labels import voucher_label
from gisroute.planning.service.changes import RiderChange

MOST_STOPS_IN_A_LINK = 10  # what the map takes


def message_for(project: Project, change: RiderChange, starts: date | None, ends: date | None = None) -> str:
    """Write the message for one rider, with each changed trip as it is now and a link to its stop."""
    who = change.employee.name or change.employee.id
    if starts and ends:
        lines = [tr("{who}, your bus changes from {first} to {last}.", who=who, first=day(starts), last=day(ends))]
    elif starts:
        lines = [tr("{who}, this is your bus from {day}.", who=who, day=day(starts))]
    else:
        lines = [tr("{who}, this is your bus from now on.", who=who)]
    for way in change.directions:
        heading = tr("To work") if way is Direction.INBOUND else tr("Back home")
        if told := change.after.get(way):
            voucher = f" {voucher_label(project, told.voucher, way)}" if told.voucher else ""
            lines.append(f"{heading}: {told.words}.{voucher} {stop_link(told.stop.kerb)}")
        else:
            lines.append(f"{heading}: " + tr("you have no charter bus."))
    return "\n".join(lines)


def stop_link(kerb: Kerb) -> str:
    """Give a link that shows a stop in a phone's map."""
    return f"https://www.google.com/maps/search/?api=1&query={_written(kerb)}"


def route_links(project: Project, line: Line, direction: Direction) -> list[tuple[int, int, str]]:
    """Give links that open a route's stops in order, each with the numbers of its first and last stop.

    They hold only coordinates, and leave out stops at a rider's own door.
    """
    route = line.route(direction)
    stops = [
        (number, project.scenario.stops[call.stop])
        for number, call in enumerate(route.calls if route else (), 1)
        if project.scenario.stops[call.stop].workplace
        or not any(project.employees[key].door_stop for key in call.riders)
    ]
    step = MOST_STOPS_IN_A_LINK - 1  # each link goes on from the last stop of the one before
    parts = [stops[first : first + step + 1] for first in range(0, len(stops) - 1, step)]
    return [(part[0][0], part[-1][0], _directions_link([stop.kerb for _, stop in part])) for part in parts]


def _directions_link(kerbs: Sequence[Kerb]) -> str:
    return "https://www.google.com/maps/dir/" + "/".join(map(_written, kerbs))


def _written(kerb: Kerb) -> str:
    return f"{kerb.lat:.5f},{kerb.lon:.5f}"
