"""Shows how well the homes were placed, asks about towns in doubt, and offers to load address points."""

from PySide6.QtWidgets import QFrame

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.towns import Coverage
from gisroute.model.homes import unsure_homes
from gisroute.model.project import Project
from gisroute.model.staff import Placement
from gisroute.planning.findings.of_staff import unsure_message
from gisroute.planning.staff.homes import add_address_points, review_queue
from gisroute.planning.towns import answer_towns, staff_towns
from gisroute.ui.features.homes.points import PointsChooser
from gisroute.ui.features.homes.towns import TownsForm
from gisroute.ui.features.start.step import GuideStep, Work
from gisroute.ui.shell.jobs import Jobs
from gisroute.ui.widgets.parts import card, column, empty_out, paragraph, scrolling


class HomesStep(GuideStep):
    """Comes after a staff list whose homes had to be found by their addresses."""

    name = tr_later("Homes")
    question = tr_later("Where do they live?")
    advice = tr_later(
        "With the town's register of addresses, homes are placed at their own door. You can add it later."
    )

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self.summary, self.points, self.towns = paragraph(), PointsChooser(jobs), TownsForm([])
        self.points.changed.connect(self.changed)
        self._questions = column()
        page = scrolling(column(card(column(self.summary, margin=14)), self._questions, self.points, None, spacing=14))
        page.setFrameShape(QFrame.Shape.NoFrame)
        self.setLayout(column(page))

    def is_needed(self, project: Project) -> bool:
        """Tell whether any home was looked up by its address."""
        return any(one.address and one.placement is not Placement.GIVEN for one in project.employees.values())

    def enter(self, project: Project) -> None:
        """Show the figures, and a choice for each town that was not taken to be on the map."""
        super().enter(project)
        self.summary.setText("\n".join(homes_facts(project)))
        self.points.use_map(project.streets)
        empty_out(self._questions)
        asked = [town for town in staff_towns(project) if town.coverage is not Coverage.ON_MAP]
        self.towns = TownsForm(asked)
        if asked:
            self._questions.addWidget(paragraph(tr("Does the map cover these towns?"), "heading"))
        self._questions.addWidget(self.towns)

    def is_ready(self) -> bool:
        """Wait for a register that is being read."""
        return not self.points.busy

    def work(self) -> Work:
        """Give the job that takes the answers and the address points."""
        project, answers, points = self.project, self.towns.answers(), self.points.points

        def place(progress: Progress) -> Project:
            answered = answer_towns(project, answers, progress).after if answers else project
            return add_address_points(answered, points, progress).after if points else answered

        return place


def homes_facts(project: Project) -> list[str]:
    """Say how many of the active staff are on the map, unsure, kept for review and in other towns."""
    staff = [employee for employee in project.employees.values() if employee.active]
    placed = sum(employee.home is not None for employee in staff)
    facts = [tr("Employees: {all}, of whom {placed} are on the map.", all=number(len(staff)), placed=number(placed))]
    if unsure := len(unsure_homes(project)):
        facts.append(unsure_message(unsure))
    if waiting := len(review_queue(project)):
        facts.append(tr("Addresses kept for your review: {count}.", count=number(waiting)))
    if away := sum(employee.placement is Placement.OTHER_TOWN for employee in staff):
        facts.append(tr("In towns that are not on the map: {count}.", count=number(away)))
    return facts
