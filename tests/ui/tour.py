"""Goes through every panel and dialog of the window, on any planned project, and hands each screen to `look`."""

import json
from dataclasses import replace
from datetime import date
from unittest.mock import patch

import numpy as np
import shapely
from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QPushButton, QTabWidget

from gisroute.base.language import tr
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.places import LonLat
from gisroute.model.contracts import Company, Contract
from gisroute.model.project import put
from gisroute.model.scenario import Cause
from gisroute.model.service import Closure, Request, Wish
from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.planning.edits import contracts, districts, scenarios, stops, streets, yards
from gisroute.planning.edits.riders import remove_riders
from gisroute.planning.service.closures import save_closure
from gisroute.planning.service.publishing import publish
from gisroute.planning.service.requests import save_request
from gisroute.planning.unserved import unserved_of
from gisroute.ui.app import settle
from gisroute.ui.features.help.viewer import ManualViewer
from gisroute.ui.features.records.page import Takes
from gisroute.ui.features.records.panel import RECORDS, show_records
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.map_search import SearchBox
from gisroute.ui.shell.sides import TabbedSide
from tests.recordings import Recording, write_recordings
from tests.ui.hands import press, type_in

LONG_STOP = "Avenida Engenheiro Ludolfo Boehl × Rua Professor Cristiano Fischer"
LONG_NAME = "Maria Aparecida dos Santos Oliveira"
FORM_ICONS = ("plus", "pencil-outline", "reply-outline")  # of the verbs that open a form
SHOWN_ELSEWHERE = ("new", "optimise", "move_riders", "move_call")


def furnished(project):
    """The project with long names, and with something in every table and on every layer of the map."""
    line = next(iter(project.scenario.lines.values()))
    kerbs = [project.scenario.stops[call.stop].kerb for call in line.inbound.calls]
    rider = replace(project.employees[line.riders[0]], name=LONG_NAME)
    doubtful = Employee(
        "doubt", "José Carlos de Albuquerque", address="R. Prof. Cristiano Fisher, 2002", shift=rider.shift
    )
    suggestion = Suggestion("Rua Professor Cristiano Fischer, 2002", *kerbs[0].point)
    doubtful = replace(doubtful, placement=Placement.REVIEW, suggestions=(suggestion,))
    door = project.workplace_of(rider).place
    walker = Employee("near", "Ana Paula Nogueira", home=LonLat(door.lon + 3e-4, door.lat), shift=rider.shift)
    project = replace(project, employees=put(project.employees, rider, doubtful, walker))
    project = stops.rename_stop(project, line.inbound.calls[0].stop, LONG_STOP).after
    project = contracts.save_company(project, Company("", "Viação Santa Terezinha Ltda.")).after
    contract = Contract("", "Contrato 2031/014", list(project.companies)[-1], price_per_km=9.8)
    project = contracts.save_contract(project, contract, [line.id]).after
    homes = np.array([one.home for one in project.employees.values() if one.home])
    (west, south), (east, north) = homes.min(axis=0), homes.max(axis=0)
    xs, ys = np.linspace(west, east, 4), np.linspace(south, north, 4)
    areas = [
        (f"Jardim Botânico {x}{y}", shapely.box(xs[x], ys[y], xs[x + 1], ys[y + 1])) for x in range(3) for y in range(3)
    ]
    project = districts.import_districts(project, areas).after
    project = yards.add_yard_sites(
        project, [("Garagem da Avenida Ipiranga", kerbs[0].point), ("Terreno 2", kerbs[1].point)]
    ).after
    project = yards.set_yards(project, ["1"], None).after
    everywhere = [stop.kerb for stop in project.scenario.stops.values()]
    project = streets.add_corrections(project, [Correction("", Change.PREFER, kerb) for kerb in everywhere[::2]]).after
    project = publish(project, date(2031, 3, 3)).after
    project = remove_riders(project, line.riders[-1:]).after
    project = save_request(project, Request("", rider.id, Wish.OTHER_STOP, date(2031, 3, 4), "Por telefone")).after
    project = save_closure(project, Closure("", "Obras", date(2031, 4, 1), date(2031, 4, 2), tuple(kerbs[1:2]))).after
    last = list(project.scenario.lines.values())[-1]
    closed = Correction("", Change.CLOSE, project.scenario.stops[last.inbound.calls[0].stop].kerb)
    return streets.add_corrections(project, [closed]).after


def open_dialogs():
    return [one for one in QApplication.topLevelWidgets() if isinstance(one, QDialog) and one.isVisible()]


class WindowTour:
    """`look(name, widget)` is called with the window for a panel, and with the dialog for a dialog."""

    def __init__(self, user, folder, look):
        self.user, self.window, self.folder, self._look = user, user.window, folder, look
        self.line = next(iter(user.project.scenario.lines.values()))

    def everything(self):
        for part in (self.panels, self.details, self.tools, self.tables, self.commands, self.imports):
            part()
        self.searching()
        self.published_plan()
        self.new_project()

    def look(self, name, widget=None):
        settle()
        self._look(name, widget or self.window)

    def look_at_dialog(self, name, *, close=True):
        """Look at each page of the dialog in front, if there is one, and give it."""
        settle()
        dialog = QApplication.activeModalWidget() or next(iter(open_dialogs()), None)
        if dialog:
            tabs = next((one for one in dialog.findChildren(QTabWidget) if one.isVisible()), None)
            for at in reversed(range(tabs.count() if tabs else 1)):
                if tabs:
                    tabs.setCurrentIndex(at)
                self.look(f"{name}-{at + 1}" if tabs else name, dialog)
            if close:
                self.close(dialog)
        return dialog

    def close(self, dialog):
        dialog.reject()
        self.window.activateWindow()
        settle()

    def panels(self):
        docks = self.window.docks
        for dock in docks.declared.values():
            docks.show(dock.id)
            if dock.id == "findings":
                docks.panel(dock.id).table.selectRow(0)
            elif dock.id == "review":
                self.user.trigger("review_addresses")
            self.look(f"panel-{dock.id}")
            self.put_away(dock.id)

    def put_away(self, dock="records"):
        if dock in ("records", "buses"):
            self.window.docks.switch(dock)
        self.window.docks.show("lines")
        if (close := self.window.findChild(TabbedSide).close_button).isVisible():
            close.click()
        self.user.map.use_default_tool()
        self.user.session.select(Selection())
        self.user.map.zoom_to_plan()

    def details(self):
        session, project = self.user.session, self.user.project
        session.select_one(Kind.LINES, self.line.id)
        self.user.map.zoom_to_selection()
        for at in (3, 2, 1, 0):
            self.window.docks.panel("details").line.ways.setCurrentIndex(at)
            self.look(f"line-{at + 1}")
        stop = self.line.inbound.calls[0].stop
        session.select_one(Kind.STOPS, stop)
        self.look("line-stop")
        session.choose(None)
        self.look("stop")
        people = {"rider": self.line.riders[0], "walker": "near"}
        people |= {Cause(one.cause).name.lower(): one.employee.id for one in unserved_of(project)}
        for name, key in people.items():
            session.select(Selection())
            session.select_one(Kind.EMPLOYEES, key)
            assert self.window.docks.panel("details").employee.isVisible()
            if name == "not_planned":
                self.user.trigger("placements")
            self.look(f"employee-{name}")
        session.select(Selection(lines=tuple(project.scenario.lines)[:2]))
        self.look("several")
        self.put_away("")

    def choose_a_line_and_its_rider(self):
        self.user.session.select(Selection(lines=(self.line.id,), employees=self.line.riders[:1]))
        self.user.session.select(replace(self.user.session.selection, stops=(self.line.inbound.calls[0].stop,)))

    def tools(self):
        for action in self.window.commands.declared:
            if action.tool or action.id.startswith("correct_"):
                if not self.window.commands[action.id].isEnabled():
                    self.choose_a_line_and_its_rider()
                self.user.trigger(action.id)
                self.look(f"tool-{action.id}")
        self.put_away("")

    def tables(self):
        for records in RECORDS:
            page = show_records(self.window, records.id)
            settle()
            page.table.selectRow(0)
            self.look(f"table-{records.id}")
            for verb in (verb for verb in records.verbs if verb.icon in FORM_ICONS):
                page.buttons[verb].click()
                self.look_at_dialog(f"form-{records.id}-{'add' if verb.takes is Takes.NOTHING else verb.icon[:5]}")
        self.user.session.select(Selection(employees=tuple(self.user.project.employees)[:2]))
        self.user.trigger("properties")
        self.look_at_dialog("form-several-employees")
        self.user.session.select_one(Kind.LINES, self.line.id)
        self.user.trigger("properties")
        self.look_at_dialog("form-line")
        self.put_away()

    def commands(self):
        """Open the dialog of each command that has one, and pass over those that begin by asking for a file."""
        asking = QTimer(interval=20)
        asking.timeout.connect(lambda: [one.reject() for one in open_dialogs() if isinstance(one, QFileDialog)])
        asking.start()
        for action in self.window.commands.declared:
            opens = action.text.endswith("…") or action.id in ("about", "changes")
            if opens and action.id not in SHOWN_ELSEWHERE:
                if not self.window.commands[action.id].isEnabled():
                    self.choose_a_line_and_its_rider()
                self.user.trigger(action.id)
                self.look_at_dialog(f"dialog-{action.id}")
        asking.stop()
        self.put_away("")
        self.user.trigger("fuel")
        self.press_the_others(
            "dialog-fuel", lambda dialog: [one for one in dialog.findChildren(QPushButton) if one.text()[-1] == "…"]
        )
        self.user.trigger("traffic")
        self.press_the_others("dialog-traffic", lambda dialog: [dialog.add, dialog.share])

    def press_the_others(self, name, buttons_of):
        dialog = QApplication.activeModalWidget()
        for number, button in enumerate(buttons_of(dialog)):
            button.click()
            self.look_at_dialog(f"{name}-form{number}")
        self.close(dialog)

    def imports(self):
        self.user.trigger("import_staff")
        dialog = QApplication.activeModalWidget()
        dialog.preview.load(self.staff_list())
        self.look("import-staff", dialog)
        dialog.go.click()
        self.look_at_dialog("import-changes")
        self.user.trigger("replace_map")
        dialog = QApplication.activeModalWidget()
        dialog.chooser.set_path(self.map_file())
        self.look("import-map", dialog)
        dialog.go.click()
        self.look_at_dialog("import-map-preview")
        asked = "gisroute.ui.features.{}.ask_files_to_open"
        with patch(asked.format("traffic.dialog"), return_value=[self.track()]):
            self.user.trigger("traffic")
            QApplication.activeModalWidget().learn.click()
        self.look_at_dialog("import-speeds", close=False).accept()
        self.look_at_dialog("import-speeds-learnt")
        with patch(asked.format("todays_lines.actions"), return_value=[self.track()]):
            self.user.trigger("import_lines")
        self.look_at_dialog("import-lines", close=False).accept()
        self.look_at_dialog("import-lines-done")
        self.user.trigger("undo")

    def searching(self):
        self.user.trigger("find_command")
        box = self.window.findChild(SearchBox)
        type_in(box, "import")
        self.look("search", QApplication.activePopupWidget())
        QApplication.activePopupWidget().hide()
        self.window.activateWindow()
        box.clear()
        self.window.commands["optimise_repair"].trigger()
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self._look("optimise-running", self.window)
        settle()
        panel = self.window.docks.panel("optimise")
        for at in (1, 2):
            panel.deciding.side.setCurrentIndex(at)
            self.look(f"optimise-result-{at}")
        panel.deciding.discard.click()
        self.put_away("")

    def published_plan(self):
        self.user.session.do(scenarios.open_scenario, self.user.project.published[-1].id)
        self.user.session.select_one(Kind.LINES, self.line.id)
        self.look("published")
        self.user.trigger("properties")
        self.look_at_dialog("published-form")

    def new_project(self):
        staff, map_file, place = (
            self.staff_list(),
            self.map_file(),
            next(iter(self.user.project.workplaces.values())).place,
        )
        self.window.close_project()
        self.look("start")
        press(self.window.page, tr("New here? Read the walk-through"))
        viewer = next(
            one for one in QApplication.topLevelWidgets() if isinstance(one, ManualViewer) and one.isVisible()
        )
        viewer.resize(viewer.size().boundedTo(self.window.size()))  # it follows the screen, which here is no laptop's
        self.look("manual", viewer)
        viewer.close()
        self.user.trigger("new")
        guide = QApplication.activeModalWidget()
        fill = {0: lambda step: step.chooser.set_path(map_file), 1: lambda step: step.go_to(place)}
        fill[2] = lambda step: step.preview.load(staff)
        for at, step in enumerate(guide.steps):
            assert step.isVisible(), guide.problem.text()
            fill.get(at, lambda _: None)(step)
            self.look(f"guide-{at + 1}", guide)
            if step is not guide.steps[-1]:
                guide.next.click()
                settle()
        self.close(guide)

    def staff_list(self):
        """One person has left, one has joined with an address alone, and one row has a mistake."""
        staying = [one for one in self.user.project.employees.values() if one.home][1:]
        rows = [f"{one.id};{one.name};;{one.home.lat};{one.home.lon};{one.shift.hours}" for one in staying]
        street = next(filter(None, self.user.project.streets.names))
        rows += [f"new;{LONG_NAME};{street}, 10;;;08:00-17:00", "odd;Ana Paula;Rua Nenhuma, 1;;;25:00-17:00"]
        (self.folder / "staff.csv").write_text("\n".join(["matrícula;nome;endereço;lat;lon;turno", *rows]), "utf-8")
        return self.folder / "staff.csv"

    def map_file(self):
        path, streets = self.folder / "streets.geojson", self.user.project.streets
        parts = np.split(streets.points, streets.offsets[1:-1])
        features = [
            {
                "type": "Feature",
                "properties": {"name": name},
                "geometry": {"type": "LineString", "coordinates": part.tolist()},
            }
            for name, part in zip(streets.names, parts, strict=True)
        ]
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return path

    def track(self):
        """The first line's way to work, driven at 6 m/s from 07:00."""
        frame = self.user.project.streets.frame
        drive = shapely.LineString(frame.to_xy(np.vstack([leg.points for leg in self.line.inbound.legs])))
        along_m = np.arange(0, drive.length, 30)
        points = frame.to_lonlat(shapely.get_coordinates(shapely.line_interpolate_point(drive, along_m)))
        return write_recordings(self.folder / "track.gpx", [Recording("Bus", points, 7 * 3600 + along_m / 6)])
