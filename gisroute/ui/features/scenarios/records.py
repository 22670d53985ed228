"""The table of scenarios."""

from gisroute.base.formatting import day, number
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.planning.edits.scenarios import copy_scenario, delete_scenario, open_scenario
from gisroute.ui.features.records.page import KM, Records, Takes, Verb, editing
from gisroute.ui.features.scenarios.compare_panel import show_comparison
from gisroute.ui.features.scenarios.form import scenario_form
from gisroute.ui.widgets.rows import Badge, Column, Row


def _scenario_rows(project: Project) -> list[Row]:
    rows = []
    for key, one in project.scenarios.items():
        riders, km = len({rider for rider, _ in one.seats}), sum(line.km for line in one.lines.values())
        badge = (
            Badge(0, "check-circle", "accent", tr("In use"))
            if key == project.current
            else Badge(0, "bullhorn-outline", tip=tr("Published"))
            if one.published_from
            else Badge(0, "circle-outline")
        )
        rows.append(Row(key, (one.name, one.description, one.created, len(one.lines), riders, km), (badge,)))
    return rows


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
