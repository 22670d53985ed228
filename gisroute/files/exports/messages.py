"""Writes a spreadsheet for mail merge, with a ready message for each rider whom a change affects."""

from pathlib import Path

from gisroute.base.language import tr
from gisroute.files.exports.spreadsheet import ExportSheet, Value, write_sheets
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.scope import Scope
from gisroute.planning.service.changes import Told
from gisroute.planning.service.messages import message_for, stop_link
from gisroute.planning.service.notices import Notice, notice_of


def write_messages(project: Project, path: Path, scope: Scope) -> None:
    """Write the messages for the unpublished changes or, if there are none, for the last publishing."""
    notice = notice_of(project, scope)
    if not (notice.changes.riders or project.scenario.published_from):
        notice = notice_of(project, scope, last_published=True)
    write_notice(notice, path)


def write_notice(notice: Notice, path: Path) -> None:
    """Write a row for each affected rider who still works here. It holds no home address."""
    columns = [tr("Id"), tr("Name"), tr("Message"), tr("From")]
    for heading in (tr("To work"), tr("Back home")):
        columns += [f"{heading}: {part}" for part in (tr("Line"), tr("Stop"), tr("Time"), tr("Map"))]
    rows = [
        [
            change.employee.id,
            change.employee.name,
            message_for(notice.after, change, notice.starts, notice.ends),
            notice.starts or tr("Draft"),
            *(cell for way in Direction for cell in _cells(change.after.get(way))),
        ]
        for change in notice.changes.riders
        if change.employee.active
    ]
    write_sheets(path, [ExportSheet(tr("Messages"), columns, rows)])


def _cells(told: Told | None) -> list[Value]:
    return [told.line.name, told.stop.name, told.time, stop_link(told.stop.kerb)] if told else [None] * 4
