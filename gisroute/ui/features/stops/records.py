"""The table of stops."""

from gisroute.base.formatting import clock, number
from gisroute.base.language import tr_later
from gisroute.model.project import Project
from gisroute.planning.edits.stops import delete_stops
from gisroute.planning.labels import side_label
from gisroute.planning.times.timetable import calls_by_stop
from gisroute.ui.features.records.page import DEGREES, SHOW, Records, Takes, Verb, editing
from gisroute.ui.features.stops.form import stop_form
from gisroute.ui.selection import Kind
from gisroute.ui.widgets.rows import Badge, Column, Row


def _stop_rows(project: Project) -> list[Row]:
    scenario = project.scenario
    visited = calls_by_stop(scenario, scenario.lines.values())
    rows = []
    for stop in scenario.stops.values():
        line_calls = visited.get(stop, [])
        cells = (
            stop.name,
            side_label(stop.kerb),
            ", ".join(dict.fromkeys(line_call.line.name for line_call in line_calls)),
            ", ".join(sorted({clock(line_call.timed.arrival_s) for line_call in line_calls})),
            len({rider for line_call in line_calls for rider in line_call.timed.call.riders}),
            stop.kerb.lat,
            stop.kerb.lon,
        )
        tags = ("work",) if stop.workplace else ("home",) if line_calls else ("unused",)
        rows.append(Row(stop.id, cells, (Badge(0, "office-building-outline"),) if stop.workplace else (), tags))
    return rows


STOPS = Records(
    "stops",
    tr_later("Stops"),
    "bus-stop",
    (
        Column(tr_later("Stop")),
        Column(tr_later("Side"), 140),
        Column(tr_later("Lines"), 130),
        Column(tr_later("Times"), 170),
        Column(tr_later("Riders"), 70, number, numeric=True),
        Column(tr_later("Latitude"), 100, DEGREES, numeric=True),
        Column(tr_later("Longitude"), 100, DEGREES, numeric=True),
    ),
    _stop_rows,
    tr_later("No stops yet. The optimiser chooses them, or you can add your own."),
    (
        Verb(tr_later("Add"), "plus", stop_form, Takes.NOTHING),
        SHOW,
        Verb(tr_later("Rename"), "pencil-outline", stop_form),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_stops), Takes.SOME),
    ),
    Kind.STOPS,
    {"home": tr_later("Near homes"), "work": tr_later("At workplaces"), "unused": tr_later("On no route")},
    of_scenario=True,
)
