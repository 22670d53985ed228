"""The bundled demo: a real city's streets, with invented staff."""

from dataclasses import replace

from gisroute.base.folders import bundled
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.fleet import read_fleet
from gisroute.files.staff import read_staff
from gisroute.files.workplaces import read_workplaces
from gisroute.geo.sources.options import MapOptions
from gisroute.geo.sources.reader import read_streets
from gisroute.model.contracts import Company
from gisroute.model.project import Project, by_id, new_project
from gisroute.planning.staff.importing import import_staff

# These lines already meet wherever the streets do; other crossings are bridges.
_MAP = MapOptions(join_m=0, join_crossings=False, credit="© OpenStreetMap contributors (ODbL); AequilibraE")
# The invented names of the bundled lists, which are shown in the user's language.
_NAMES = (tr_later("Demo plant"), tr_later("Coach"), tr_later("Minibus"))


def demo_project(progress: Progress | None = None) -> Project:
    """Coquimbo and La Serena with 600 employees, their addresses placed but for a few in doubt, and no plan yet."""
    streets = read_streets(bundled("data", "streets.zip"), _MAP, progress)
    invented = tr("Invented for the demo")
    project = replace(
        new_project(tr("Demo: Coquimbo and La Serena"), streets),
        workplaces=by_id(replace(one, name=tr(one.name)) for one in read_workplaces(bundled("data", "workplaces.csv"))),
        fleet=by_id(replace(one, name=tr(one.name)) for one in read_fleet(bundled("data", "fleet.csv"))),
        companies=by_id(
            [Company("1", tr("Coast Coaches"), note=invented), Company("2", tr("Valley Buses"), note=invented)]
        ),
    )
    edit, _ = import_staff(project, read_staff(bundled("data", "staff.csv")).records, progress)
    staff = edit.after.employees.values()
    named = (replace(one, name=tr("Employee {number}", number=int(one.id))) for one in staff)
    return replace(edit.after, employees=by_id(named))
