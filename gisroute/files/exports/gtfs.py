"""Writes a GTFS feed of the lines, each running on its shift's days for a year."""

import csv
import io
import zipfile
from collections import defaultdict
from datetime import date, timedelta
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.formatting import DAY_S, for_programs
from gisroute.base.language import current_language, tr
from gisroute.base.time_zones import likely_zone, zone_named
from gisroute.base.writing import whole_file
from gisroute.files.exports.shapes import exported_points
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.labels import line_label, shifts_label
from gisroute.planning.scope import Scope
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.timetable import timetable

PLACEHOLDER_URL = "https://example.org/"  # GTFS requires a web site, and a project holds none
BUS = 3
DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
NAMED_SERVICES = {"1111100": "weekdays", "1111001": "eves", "1111111": "daily"}  # the others go by their days
FEED_DAYS = 365
Feed = dict[str, list[dict[str, object]]]


def write_gtfs(
    project: Project, path: Path, scope: Scope, *, timezone: str | None = None, url: str = PLACEHOLDER_URL
) -> None:
    """Write a zipped feed whose times are in `timezone`, by default the likeliest for the map."""
    feed: Feed = defaultdict(list)
    project = without_inactive(project)
    lines, agencies = scope.required_lines(project), {}
    for line in lines:
        company = project.company_of(line)
        agency = company.id if company else "0"
        agencies[agency] = company.name if company else project.name
        feed["routes"].append(
            dict(
                route_id=line.id,
                agency_id=agency,
                route_short_name=line.name,
                route_type=BUS,
                route_long_name=_long_name(line),
            )
        )
        for direction, route in line.routes():
            if len(route.calls) > 1:
                _add_trip(feed, project, line, direction, route)
    if not feed["trips"]:
        raise InputError(tr("No route has two stops yet, so there is no timetable to export."))
    zone = (zone_named(timezone) if timezone else likely_zone(*project.streets.frame.centre)).key
    feed["agency"] = [
        dict(agency_id=key, agency_name=name, agency_url=url, agency_timezone=zone) for key, name in agencies.items()
    ]
    _add_stops(feed, project)
    _add_dates_and_credits(feed, project, url)
    with whole_file(path) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, rows in feed.items():
            archive.writestr(f"{name}.txt", _table(rows))


def _add_trip(feed: Feed, project: Project, line: Line, direction: Direction, route: Route) -> None:
    trip, timed_calls = f"{line.id}-{direction.value}", timetable(project.scenario, line, direction)
    on_eve = timed_calls[0].arrival_s < 0
    # A bus that sets out before midnight for a shift that starts after it runs on the evening before.
    runs = "".join(str(int((day + on_eve) % 7 in line.shift_of(direction).days)) for day in range(7))
    service = dict[str, object](
        service_id=NAMED_SERVICES.get(runs, f"days-{runs}"), **dict(zip(DAYS, runs, strict=True))
    )
    if service not in feed["calendar"]:
        feed["calendar"].append(service)
    # Only the time at work, which the rest follow from, and times that the bus waits for are more than estimates.
    anchor = timed_calls[-1 if direction is Direction.INBOUND else 0]
    feed["trips"].append(
        dict(
            route_id=line.id,
            service_id=service["service_id"],
            trip_id=trip,
            shape_id=trip,
            trip_headsign=timed_calls[-1].stop.name,
            direction_id=int(direction is Direction.OUTBOUND),
        )
    )
    feed["stop_times"] += [
        dict(
            trip_id=trip,
            arrival_time=_time(timed.arrival_s + on_eve * DAY_S),
            departure_time=_time(timed.departure_s + on_eve * DAY_S),
            stop_id=timed.stop.id,
            stop_sequence=sequence,
            timepoint=int(timed is anchor or timed.call.held_s is not None),
        )
        for sequence, timed in enumerate(timed_calls, 1)
    ]
    feed["shapes"] += [
        dict(shape_id=trip, shape_pt_lat=f"{lat:.7f}", shape_pt_lon=f"{lon:.7f}", shape_pt_sequence=sequence)
        for sequence, (lon, lat) in enumerate(exported_points(project.scenario, route), 1)
    ]


def _add_stops(feed: Feed, project: Project) -> None:
    called = {row["stop_id"] for row in feed["stop_times"]}
    feed["stops"] = [
        dict(
            stop_id=stop.id,
            stop_name=stop.name.strip() or stop.id,
            stop_lat=f"{stop.kerb.lat:.7f}",
            stop_lon=f"{stop.kerb.lon:.7f}",
        )
        for stop in project.scenario.stops.values()
        if stop.id in called
    ]


def _add_dates_and_credits(feed: Feed, project: Project, url: str) -> None:
    """The feed runs from the day that its plan is published for, or from today, until a year after both."""
    today = date.today()
    first = project.scenario.published_from or today
    start, end = f"{first:%Y%m%d}", f"{max(first, today) + timedelta(FEED_DAYS):%Y%m%d}"
    feed["calendar"] = [service | dict(start_date=start, end_date=end) for service in feed["calendar"]]
    feed["feed_info"] = [
        dict(
            feed_publisher_name=project.name.strip() or "gisroute",
            feed_publisher_url=url,
            feed_lang=current_language().replace("_", "-"),
            feed_start_date=start,
            feed_end_date=end,
            feed_version=f"{project.scenario.name} {today}",
            feed_contact_url=url,
        )
    ]
    if project.streets.credit:
        feed["attributions"] = [dict(organization_name=project.streets.credit, is_producer=1)]


def _time(seconds: float) -> str:
    """Write HH:MM:SS, with hours that run on past 24 after midnight."""
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"


@for_programs()
def _long_name(line: Line) -> str:
    return f"{line_label(line)}, {shifts_label(line)}"


def _table(rows: list[dict[str, object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(rows[0])
    writer.writerows(
        [" ".join(str(value).split()) for value in row.values()] for row in rows
    )  # GTFS forbids line breaks
    return text.getvalue()
