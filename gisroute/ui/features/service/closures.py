"""The table of temporary closures, the form of one, the tool that picks its streets, and its signs on the map."""

from dataclasses import replace
from datetime import date

from PySide6.QtWidgets import QWidget

from gisroute.base.formatting import day, number
from gisroute.base.language import tr, tr_later
from gisroute.drawing.canvas import Canvas
from gisroute.files.exports.messages import write_notice
from gisroute.geo.corrections import Change
from gisroute.model.project import Project, fresh_id
from gisroute.model.service import Closure
from gisroute.planning.scope import Scope
from gisroute.planning.service.closures import delete_closures, save_closure, switch_streets
from gisroute.planning.service.notices import closure_notice
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.picking import middle_of
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.features.records.page import Records, Takes, Verb, editing, show_record
from gisroute.ui.features.streets.tools import StreetTool
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.tools.options import finish_button, switch
from gisroute.ui.map.tools.tool import Pointer
from gisroute.ui.shell.projects import ask_file_to_save
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Day, Text
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values
from gisroute.ui.widgets.rows import Column, Row


def closure_form(window: MainWindow, key: str | None = None) -> None:
    """Ask for a closure's name and days. For a new one, go on to its streets."""
    session, today = window.session, date.today()
    old = session.project.closures[key] if key else Closure(fresh_id(session.project.closures), "", today, today)
    starts, ends = Day(old.starts), Day(old.ends)
    ends.keep_from(starts)
    fields = [
        Field("name", tr("Name"), Text(old.name, tr("Such as: Roadworks on Main Street"))),
        Field("starts", tr("First day"), starts),
        Field("ends", tr("Last day"), ends),
    ]

    def submit(values: Values) -> None:
        session.editor.apply(save_closure(session.project, replace(old, **values)))
        if not key:
            _pick_streets(window, old.id)

    intro = tr("It gives diversions and notices for those days. No plan is changed.")
    FormDialog(
        window, tr("Temporary closure"), Form(fields), submit, tr("Save") if key else tr("Pick its streets"), intro
    ).show()


class ClosureTool(StreetTool):
    """Adds the clicked street to a closure, or takes it out again."""

    def __init__(self, window: MainWindow, closure: str) -> None:
        super().__init__(window, Change.CLOSE)
        self._closure, self._window = closure, window

    def hint(self) -> str:
        return tr("Click each street that will be closed. Another click opens it again.")

    def options(self) -> list[QWidget]:
        whole = switch(tr("Whole street"), self.whole, lambda whole: setattr(self, "whole", whole))
        return [whole, finish_button(tr("Finish"), self._finish)]

    def _finish(self) -> None:
        self.map.use_default_tool()
        show_record(self._window, CLOSURES.id, self._closure)

    def click(self, pointer: Pointer) -> None:
        network = network_of(self.session.project)
        if self._closure in self.session.project.closures and (arcs := self.pick(network, pointer)):
            self.session.do(switch_streets, self._closure, [middle_of(network, arc - arc % 2) for arc in arcs])
        self.leave()


def paint_closures(canvas: Canvas, scene: Scene) -> None:
    """Put a sign on each block of the closures that have not ended."""
    for closure in scene.project.closures.values():
        for kerb in closure.kerbs if closure.ends >= date.today() else ():
            draw_sign(canvas, *canvas.viewport.px_of(kerb), "traffic-cone", canvas.style.correction)


def _pick_streets(window: MainWindow, key: str) -> None:
    window.map.use_tool(ClosureTool(window, key))


def _write_messages(window: MainWindow, key: str) -> None:
    project, title = window.session.project, tr("Messages for riders")
    if path := ask_file_to_save(window, title, tr("Spreadsheets (*.xlsx)"), f"{title}.xlsx"):
        window.jobs.start(
            tr("Writing {file}…", file=path.name),
            lambda _: write_notice(closure_notice(project, project.closures[key], Scope()), path),
            lambda _: window.session.announced.emit(tr("Saved {file}", file=path)),
        )


def _rows(project: Project) -> list[Row]:
    return [
        Row(one.id, (one.name, one.starts, one.ends, len(one.kerbs)), muted=one.ends < date.today())
        for one in project.closures.values()
    ]


CLOSURES = Records(
    "closures",
    tr_later("Temporary closures"),
    "traffic-cone",
    (
        Column(tr_later("Name")),
        Column(tr_later("First day"), 110, day),
        Column(tr_later("Last day"), 110, day),
        Column(tr_later("Blocks"), 80, number, numeric=True),
    ),
    _rows,
    tr_later("No street is to be closed. Add a closure to get the diversions and notices for its days."),
    (
        Verb(tr_later("Add"), "plus", closure_form, Takes.NOTHING),
        Verb(
            tr_later("Diversions"),
            "printer-outline",
            lambda window, key: ReportDialog(window, "diversions", closure=key).open(),
            edits=False,
        ),
        Verb(tr_later("Messages"), "email-outline", _write_messages, edits=False),
        Verb(tr_later("Streets"), "road-variant", _pick_streets),
        Verb(tr_later("Edit"), "pencil-outline", closure_form),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_closures), Takes.SOME),
    ),
)
