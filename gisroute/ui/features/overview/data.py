"""The page of the first step, which says what the project holds and what it still lacks."""

from functools import partial
from typing import NamedTuple

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.model.homes import unsure_homes
from gisroute.model.project import Project
from gisroute.model.staff import Placement
from gisroute.planning.figures.totals import totals_of
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.entries import EntryButton, section
from gisroute.ui.widgets.parts import column

# Under each heading: the id of the command that opens a subject, with the subject's icon and title.
SUBJECTS = {
    tr_later("People"): (
        ("employees_table", "account-group-outline", tr_later("Employees")),
        ("review_addresses", "map-marker-question-outline", tr_later("Addresses")),
        ("workplaces_table", "office-building-outline", tr_later("Workplaces")),
        ("shifts_table", "clock-outline", tr_later("Shifts")),
    ),
    tr_later("Buses"): (
        ("fleet_table", "bus", tr_later("Fleet")),
        ("companies_table", "domain", tr_later("Companies")),
        ("contracts_table", "file-sign", tr_later("Contracts")),
    ),
    tr_later("Streets"): (
        ("map_health", "stethoscope", tr_later("Map health")),
        ("corrections_table", "sign-direction", tr_later("Corrections")),
        ("traffic", "traffic-light-outline", tr_later("Traffic")),
        ("districts", "vector-polygon", tr_later("Districts")),
    ),
}


class SubjectState(NamedTuple):
    """A few words on how one subject stands."""

    text: str
    wanting: bool = False  # whether the engineer should see to it


class DataPage(Panel):
    """Lists the subjects of a project's data, each with its count or what is wanting. A click opens one."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.entries = {
            key: EntryButton(window.commands[key], icon, tr(title))
            for subjects in SUBJECTS.values()
            for key, icon, title in subjects
        }
        self._totals = self.session.derived(totals_of)
        self._totals.changed.connect(self.outdate)
        sections = (section(tr(title), *(self.entries[one[0]] for one in some)) for title, some in SUBJECTS.items())
        layout = column(*sections, None, spacing=16)
        layout.setContentsMargins(6, 12, 6, 6)
        self.setLayout(layout)

    def refresh(self) -> None:
        """Count in the background, and show the counts."""
        unpriced = bool(self._totals.value and self._totals.value.unpriced_lines)
        self.work_out(partial(_states, self.session.shown, unpriced), self._show)

    def _show(self, states: dict[str, SubjectState]) -> None:
        for key, state in states.items():
            self.entries[key].say(state.text, wanting=state.wanting)


def _counted(count: int, *, needed: bool = False) -> SubjectState:
    return SubjectState(number(count)) if count else SubjectState(tr("None yet") if needed else "–", needed)


def _states(project: Project, unpriced: bool) -> dict[str, SubjectState]:
    periods = len(project.scenario.rules.traffic.periods)
    return {
        "employees_table": _counted(sum(one.active for one in project.employees.values()), needed=True),
        "review_addresses": _addresses(project),
        "workplaces_table": _counted(len(project.workplaces), needed=True),
        "shifts_table": _counted(len(project.shifts)),
        "fleet_table": SubjectState(tr("No prices"), True) if unpriced else _counted(len(project.fleet), needed=True),
        "companies_table": _counted(len(project.companies)),
        "contracts_table": _counted(len(project.contracts)),
        "corrections_table": _counted(len(project.corrections) + len(project.closed_areas)),
        "traffic": SubjectState(tr_count(periods, "{count} period", "{count} periods") if periods else "–"),
        "districts": _counted(len(project.districts)),
    }


def _addresses(project: Project) -> SubjectState:
    active = [one for one in project.employees.values() if one.active]
    if lost := sum(one.home is None and one.placement is not Placement.OTHER_TOWN for one in active):
        return SubjectState(tr_count(lost, "{count} is not placed", "{count} are not placed"), True)
    if unsure := len(unsure_homes(project)):
        return SubjectState(tr_count(unsure, "{count} is unsure", "{count} are unsure"), True)
    return SubjectState(tr("Nothing to review") if active else "–")
