"""Holds the guide's steps for streets, staff and rules."""

from dataclasses import replace

from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.staff import STAFF
from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project, new_project
from gisroute.model.rules import Rules
from gisroute.planning.edits.fleet import save_vehicle_type
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.streets.networks import network_of
from gisroute.ui.features.fleet.form import vehicle_fields
from gisroute.ui.features.scenarios.rules_form import first_rules
from gisroute.ui.features.staff.list_preview import ImportPreview
from gisroute.ui.features.start.step import GuideStep, Work
from gisroute.ui.features.streets.map_chooser import MapChooser
from gisroute.ui.widgets.form import Form
from gisroute.ui.widgets.parts import column


class StreetsStep(GuideStep):
    """Reads or downloads the map, and starts a project on it."""

    name = tr_later("Streets")
    question = tr_later("Where do the buses run?")
    advice = tr_later("The map should cover the workplace and all the homes.")

    def __init__(self) -> None:
        super().__init__()
        self.chooser = MapChooser()
        self.chooser.changed.connect(self._forget)
        self._read: list[Project] = []  # so that going back and on again does not download again
        self.setLayout(column(self.chooser))

    def is_ready(self) -> bool:
        """Wait for a file or an area."""
        return self.chooser.is_ready()

    def work(self) -> Work:
        """Give the job that reads the map once, and prepares it for routing."""
        source, read = self.chooser.source(), self._read

        def start(progress: Progress) -> Project:
            if not read:
                read.append(new_project(tr("Charter buses"), source(progress)))
            progress.report(tr("Working out the turns…"))
            network_of(read[0]).prepare()
            return read[0]

        return start

    def _forget(self) -> None:
        self._read = []
        self.changed.emit()


class StaffStep(GuideStep):
    """Shows how the staff list will be read, and imports it."""

    name = tr_later("Staff")
    question = tr_later("Who rides?")
    advice = tr_later("Choose HR's list as it is, or go on and import it later. Addresses never leave this computer.")

    def __init__(self) -> None:
        super().__init__()
        self.preview = ImportPreview(STAFF)
        self.preview.changed.connect(self.changed)
        self.setLayout(column(self.preview))

    def enter(self, project: Project) -> None:
        """Let the preview check coordinates against the map."""
        super().enter(project)
        self.preview.streets = project.streets

    def verb(self) -> str:
        """Offer to skip while no list is chosen."""
        return tr("Next") if self.preview.reading else tr("Skip for now")

    def work(self) -> Work:
        """Give the job that imports the list and places its homes."""
        project, reading = self.project, self.preview.reading
        return lambda progress: import_staff(project, reading.records, progress)[0].after if reading else project


class RulesStep(GuideStep):
    """Asks for the main rules and the first type of bus."""

    name = tr_later("Rules")
    question = tr_later("What is a fair trip?")
    advice = tr_later("You can change all of this later, and add more rules and kinds of bus.")

    def __init__(self) -> None:
        super().__init__()
        self._rules, self._bus = first_rules(Rules()), vehicle_fields(VehicleType("", ""))
        self.form = Form([*self._rules, *self._bus])
        self.setLayout(column(self.form, None))

    def work(self) -> Work:
        """Check the rules and the bus now, so that a refusal shows on this page."""
        rules, bus = ({field.name: field.input.value() for field in fields} for fields in (self._rules, self._bus))
        equipped = save_vehicle_type(self.project, replace(next(iter(self.project.fleet.values())), **bus)).after
        ruled = set_rules(equipped, Rules(**rules)).after
        return lambda _: ruled
