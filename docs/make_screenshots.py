"""Makes the manual's pictures in every language, by working the real window on the demo's data.

    python docs/make_screenshots.py [--language pt_BR] [--out docs/manual] [--seconds 10]

It needs no display, and leaves the user's own preferences alone. On a busy machine, give the searches more seconds.
"""

import argparse
import csv
import os
import tempfile
from datetime import date
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, ImageQt
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

from gisroute.base.folders import bundled, settings_folder
from gisroute.base.language import ENGLISH, LANGUAGES, tr
from gisroute.base.locales import follow_user
from gisroute.files.workplaces import read_workplaces
from gisroute.model.service import Request, Wish
from gisroute.planning.service.requests import answers_to, grant, save_request
from gisroute.reports.catalogue import make_report
from gisroute.reports.request import ReportRequest
from gisroute.ui.app import make_window, settle
from gisroute.ui.features.optimise.sweep import SweepDialog
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.features.scenarios.compare_panel import show_comparison
from gisroute.ui.features.service.requests import AnswersDialog
from gisroute.ui.features.start.guide import NewProjectGuide
from gisroute.ui.preferences import preferences
from gisroute.ui.selection import Selection
from gisroute.ui.widgets.form import FormDialog

SIZE = (1366, 768)
COLOURS, FLAT_COLOURS = 80, 16
PAPER = QSize(794, 1123)  # A4 at 96 dots an inch
REPORT_PAGES = {"passengers": 0, "routes": 1, "stops": 0}


def with_few_colours(picture):
    """Give a picture a palette, for a third of the size. The commonest colours stay exact, or greys would merge."""
    reduced = picture.quantize(COLOURS - FLAT_COLOURS, Image.Quantize.FASTOCTREE)
    indices, pixels = np.array(reduced), np.array(picture)
    palette = reduced.getpalette()
    for _, colour in sorted(picture.getcolors(pixels.size), reverse=True)[:FLAT_COLOURS]:
        indices[(pixels == colour).all(axis=2)] = len(palette) // 3
        palette += colour
    result = Image.fromarray(indices)
    result.putpalette(palette)
    return result


def staff_list():
    """Write the demo's staff list with its headers and names in the language of the pictures."""
    _, *rows = csv.reader(bundled("data", "staff.csv").read_text("utf-8").splitlines())
    path = settings_folder() / f"{tr('Staff')}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(tr, ["Id", "Name", "Address", "District", "Shift starts", "Shift ends"]))
        writer.writerows([key, tr("Employee {number}", number=int(key)), *rest] for key, _, *rest in rows)
    return path


def shown(kind):
    """Give the open dialog of a kind."""
    return next(one for one in QApplication.topLevelWidgets() if isinstance(one, kind) and one.isVisible())


class Tour:
    """Works the window in the order of the walk-through, and saves a picture at each step."""

    def __init__(self, folder, seconds):
        self.folder = folder
        preferences().setValue("search_s", seconds)
        preferences().setValue("theme", "light")
        self.window = make_window()
        self.window.showNormal()
        self.window.resize(*SIZE)

    def shoot(self, name, widget=None):
        settle()
        self.save(name, ImageQt.fromqpixmap((widget or self.window).grab()))

    def save(self, name, picture):
        with_few_colours(picture.convert("RGB")).save(self.folder / f"{name}.png", optimize=True)

    def trigger(self, action_id):
        self.window.commands[action_id].trigger()
        settle()

    def start(self):
        self.trigger("new")
        guide = self.window.findChild(NewProjectGuide)
        streets, workplace, staff, *_ = guide.steps
        streets.chooser.set_path(bundled("data", "streets.zip"))
        self.go_on(guide)
        (plant,) = read_workplaces(bundled("data", "workplaces.csv"))
        workplace.title.box.setText(tr(plant.name))
        workplace.go_to(plant.place)
        self.shoot("guide-workplace", guide)
        self.go_on(guide)
        staff.preview.load(staff_list())
        self.shoot("guide-staff", guide)
        self.go_on(guide)
        self.shoot("guide-homes", guide)
        guide.reject()
        self.trigger("demo")

    def go_on(self, guide):
        settle()
        guide.next.click()
        settle()

    def look_around(self):
        window, session = self.window, self.window.session
        window.map.zoom_to_plan()
        self.shoot("first-plan")
        window.docks.show("data")
        self.shoot("data")
        window.docks.show("lines")
        longest = max(session.project.scenario.lines.values(), key=lambda line: line.km)
        session.select(Selection(lines=(longest.id,)))
        window.map.zoom_to_selection()
        self.shoot("window")
        self.trigger("employees_table")
        rider = session.project.employees[longest.riders[0]]
        session.select(Selection(employees=(rider.id,)))
        self.trigger("placements")
        window.map.zoom_to([rider.home], 1_200)
        self.shoot("records")
        self.trigger("records")
        session.select(Selection())
        window.map.zoom_to_plan()

    def tighten_the_walk(self):
        self.trigger("copy_scenario")
        self.trigger("rules")
        rules = shown(FormDialog)
        rules.form.inputs["max_walk_m"].box.setValue(350)
        self.shoot("rules", rules)
        rules.accept()
        self.trigger("findings")
        self.window.docks.panel("findings").table.selectRow(0)
        self.shoot("findings")
        self.window.docks.show("lines")
        self.window.session.select(Selection())
        self.window.map.zoom_to_plan()

    def optimise(self):
        self.trigger("optimise_everything")
        self.shoot("before-after")
        self.window.docks.panel("optimise").deciding.accept.click()
        show_comparison(self.window, [])
        self.shoot("compare")

    def publish(self):
        """Publish the plan, grant a rider's request, and show whom that affects."""
        session = self.window.session
        self.trigger("publish")
        form = shown(FormDialog)
        self.shoot("publish", form)
        form.form.inputs["tell"].box.setChecked(False)
        form.accept()
        rider = max(session.project.scenario.lines.values(), key=lambda line: line.km).riders[0]
        session.do(save_request, Request("", rider, Wish.OTHER_STOP, date.today()))
        request = session.project.requests["1"]
        answers = answers_to(session.project, request)
        dialog = AnswersDialog(self.window, session.project, request, answers)
        dialog.show()
        self.shoot("request", dialog)
        dialog.reject()
        session.do(grant, request, answers[0])
        settle()
        self.trigger("changes")
        self.shoot("changes", shown(ReportDialog))
        shown(ReportDialog).reject()

    def sweep(self):
        self.trigger("sweep")
        dialog = self.window.findChild(SweepDialog)
        dialog.start.click()
        settle()
        dialog.table.selectRow(2)
        self.shoot("sweep", dialog)
        dialog.reject()

    def print_reports(self):
        """Set a page of each main report side by side."""
        sheet = Image.new("RGB", (PAPER.width() * len(REPORT_PAGES), PAPER.height()))
        for at, (kind, page) in enumerate(REPORT_PAGES.items()):
            picture = make_report(kind, self.window.session.project, ReportRequest()).picture(page, PAPER)
            framed = ImageOps.expand(ImageOps.crop(ImageQt.fromqimage(picture).convert("RGB"), 2), 2, "lightgrey")
            sheet.paste(framed, (at * PAPER.width(), 0))
        self.save("reports", ImageOps.contain(sheet, SIZE))


def take_pictures(language, folder, seconds):
    """Work a new window, with new preferences, from the start screen to a published plan."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as settings:
        os.environ |= {"GISROUTE_SETTINGS": settings, "GISROUTE_LANGUAGE": language}
        follow_user()
        tour = Tour(folder, seconds)
        tour.start()
        tour.look_around()
        tour.print_reports()
        tour.tighten_the_walk()
        tour.optimise()
        tour.sweep()
        tour.publish()
        tour.window.close()
        settle()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--language", choices=LANGUAGES, help="default: all")
    parser.add_argument("--out", type=Path, default=Path(__file__).parent / "manual")
    parser.add_argument("--seconds", type=int, default=10, help="for each search")
    args = parser.parse_args()
    os.environ |= {"QT_QPA_PLATFORM": "offscreen", "LC_ALL": "C.UTF-8"}  # so that no picture has this machine's formats
    app = QApplication([])
    for language in [args.language] if args.language else LANGUAGES:
        take_pictures(language, args.out / ("" if language == ENGLISH else language) / "images", args.seconds)
    app.quit()


if __name__ == "__main__":
    main()
