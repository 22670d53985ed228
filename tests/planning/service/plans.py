"""Published plans for the tests of a running service."""

from dataclasses import replace
from datetime import date

from gisroute.model.project import put
from gisroute.planning.service.publishing import publish
from tests.towns import employee, seated, town_project

MONDAY = date(2031, 3, 3)


def running(slack_min=0, **rules):
    """Line 01 comes down Amber Avenue with 1, 2 and 3, and line 02 along Alder Street with 4 and 5."""
    homes = [(-20, 900), (-20, 700), (-20, 300), (900, -20), (500, -20)]
    staff = [employee(key, x, y) for key, (x, y) in enumerate(homes, 1)]
    project = seated(town_project(staff, **{"max_walk_m": 60, **rules}), "123", "45")
    return publish(project, MONDAY, slack_min).after


def with_people(project, *people):
    return replace(project, employees=put(project.employees, *people))


def leaving(project, *keys):
    return with_people(project, *(replace(project.employees[key], active=False) for key in keys))
