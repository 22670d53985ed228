"""The tables of scenarios, stops and street corrections."""

from gisroute.base.formatting import clock, day, number
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.planning.edits.scenarios import copy_scenario, delete_scenario, open_scenario
from gisroute.planning.edits.stops import delete_stops
from gisroute.planning.edits.streets import remove_corrections
from gisroute.planning.labels import side_label
from gisroute.planning.networks import network_of
from gisroute.planning.timetable import halts_by_stop
from gisroute.ui.dialogs.plan import scenario_form, stop_form
from gisroute.ui.map.corrections import SIGNS
from gisroute.ui.panels.compare import show_comparison
from gisroute.ui.panels.records.page import DEGREES, KM, SHOW, Records, Takes, Verb, editing
from gisroute.ui.selection import Kind
from gisroute.ui.widgets.rows import Badge, Column, Row


def _scenario_rows(project: Project) -> list[Row]:
    rows = []
    for key, one in project.scenarios.items():
        riders, km = len({rider for rider, _ in one.seats}), sum(line.km for line in one.lines.values())
        badge = (
            Badge(0, "check-circle", "accent", tr("In use")) if key == project.current else Badge(0, "circle-outline")
        )
        rows.append(Row(key, (one.name, one.description, one.created, len(one.lines), riders, km), (badge,)))
    return rows


def _stop_rows(project: Project) -> list[Row]:
    scenario = project.scenario
    visited = halts_by_stop(scenario, scenario.lines.values())
    rows = []
    for stop in scenario.stops.values():
        visits = visited.get(stop, [])
        cells = (
            stop.name,
            side_label(stop.kerb),
            ", ".join(dict.fromkeys(visit.line.name for visit in visits)),
            ", ".join(sorted({clock(visit.halt.arrival_s) for visit in visits})),
            len({rider for visit in visits for rider in visit.halt.call.riders}),
            stop.kerb.lat,
            stop.kerb.lon,
        )
        tags = ("work",) if stop.workplace else ("home",) if visits else ("unused",)
        rows.append(Row(stop.id, cells, (Badge(0, "office-building-outline"),) if stop.workplace else (), tags))
    return rows


def _correction_rows(project: Project) -> list[Row]:
    describe = network_of(project).describe
    return [
        Row(
            key,
            (
                tr(SIGNS[one.change].title),
                describe(one.kerb),
                describe(one.onto) if one.onto else None,
                one.speed_kmh,
                one.note,
            ),
        )
        for key, one in project.corrections.items()
    ]


SCENARIOS = Records(
    "scenarios",
    tr_later("Scenarios"),
    "layers-outline",
    (
        Column(tr_later("Scenario")),
        Column(tr_later("Description")),
        Column(tr_later("Created"), 100, day),
        Column(tr_later("Lines"), 70, number, numeric=True),
        Column(tr_later("Riders"), 70, number, numeric=True),
        Column(tr_later("Km a day"), 90, KM, numeric=True),
    ),
    _scenario_rows,
    "",
    (
        Verb(tr_later("New"), "plus", scenario_form, Takes.NOTHING),
        Verb(tr_later("Open"), "folder-open-outline", editing(open_scenario)),
        Verb(tr_later("Edit"), "pencil-outline", scenario_form),
        Verb(tr_later("Copy"), "content-copy", editing(copy_scenario)),
        Verb(tr_later("Compare"), "compare-horizontal", show_comparison, Takes.SOME),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_scenario)),
    ),
)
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
)
CORRECTIONS = Records(
    "corrections",
    tr_later("Corrections"),
    "road-variant",
    (
        Column(tr_later("Correction"), 200),
        Column(tr_later("Street")),
        Column(tr_later("Onto")),
        Column(tr_later("Speed (km/h)"), 100, number, numeric=True),
        Column(tr_later("Note")),
    ),
    _correction_rows,
    tr_later("No corrections yet. Where the map is wrong, correct the street from the Streets menu."),
    (SHOW, Verb(tr_later("Delete"), "delete-outline", editing(remove_corrections), Takes.SOME)),
    Kind.CORRECTIONS,
)
