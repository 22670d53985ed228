"""Asks, as the guide's last step, for the project's name and its file."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from gisroute.base.cloud_folders import cloud_warning, projects_folder
from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.ui.features.project.files import PROJECT_FILES
from gisroute.ui.features.start.homes import homes_facts
from gisroute.ui.features.start.step import GuideStep, Work
from gisroute.ui.shell.projects import ask_file_to_save
from gisroute.ui.widgets.fields import Flag, Text
from gisroute.ui.widgets.form import Field, Form
from gisroute.ui.widgets.parts import button, card, column, paragraph

LONGEST_FILE_NAME = 80


class SavingStep(GuideStep):
    """Sums up what was read, and creates the project's file."""

    name = tr_later("First plan")
    question = tr_later("Ready to plan")
    advice = tr_later("The project is one file. Every change is saved in it as you work.")

    def __init__(self) -> None:
        super().__init__()
        self.title, self.file, self.plan = Text(), Text(), Flag(True, tr("Plan the lines now"))
        self.warning = paragraph(role="warning")
        self.file.add(button(tr("Choose…"), self._choose))
        self.title.box.textChanged.connect(self._suggest_file)
        self.file.box.textChanged.connect(self.changed)
        self.file.box.textChanged.connect(lambda: self.warning.setText(cloud_warning(self.path)))
        self._chosen: Path | None = None  # in the file dialog, which has asked before replacing anything
        self._summary = paragraph()
        form = Form(
            [
                Field("name", tr("Project name"), self.title),
                Field("file", tr("File"), self.file),
                Field("plan", "", self.plan),
            ]
        )
        self.setLayout(column(card(column(self._summary, margin=14)), form, self.warning, None, spacing=18))

    @property
    def path(self) -> Path:
        """Give the file that was typed or chosen, with its suffix."""
        path = projects_folder() / self.file.value()
        return path if path.suffix == ".gpkg" else Path(f"{path}.gpkg")

    def enter(self, project: Project) -> None:
        """Show the summary, and suggest a name."""
        super().enter(project)
        placed = sum(employee.home is not None for employee in project.employees.values())
        facts = homes_facts(project)
        if project.shifts:
            facts.append(tr("Shifts: {shifts}.", shifts=", ".join(shift.label for shift in project.shifts)))
        self._summary.setText(
            "\n".join(facts) if project.employees else tr("No employees yet. You can import them from the Data menu.")
        )
        self.plan.setEnabled(placed > 0)
        self.plan.box.setChecked(placed > 0)
        if not self.title.value():
            self.title.box.setText(project.name)

    def is_ready(self) -> bool:
        """Wait for a file's name."""
        return bool(self.file.value())

    def verb(self) -> str:
        """Say that going on creates the project."""
        return tr("Create the project")

    def work(self) -> Work:
        """Give the job that names the project, refusing a file that would be replaced unasked."""
        if self.path.exists() and self.path != self._chosen:
            raise InputError(tr("{file} already exists. Choose another place, or remove it.", file=self.path))
        if self.path.parent == projects_folder():
            with suppress(OSError):  # writing the project then says what is wrong
                self.path.parent.mkdir()
        named = replace(self.project, name=self.title.value() or self.path.stem)
        return lambda _: named

    def _suggest_file(self) -> None:
        if not (self._chosen or self.file.box.isModified()):
            self.file.box.setText(str(free_path(projects_folder(), self.title.value())))

    def _choose(self) -> None:
        if path := ask_file_to_save(self, tr("Save the project as"), tr(PROJECT_FILES), self.path.name):
            self._chosen = path
            self.file.box.setText(str(path))


def free_path(folder: Path, name: str) -> Path:
    """Give a project file that does not exist yet, under a name that every system allows."""
    stem = re.sub(r"[^\w-]+", " ", name)[:LONGEST_FILE_NAME].strip() or "project"
    paths = (folder / (f"{stem} {copy}.gpkg" if copy > 1 else f"{stem}.gpkg") for copy in count(1))
    return next(path for path in paths if not path.exists())
