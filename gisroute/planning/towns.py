"""Lists the towns that the staff live in, and takes the engineer's word on which of them the map covers."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.towns import Coverage, town_key, towns_of
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.staff import Placement
from gisroute.planning.staff.changes import with_staff
from gisroute.planning.staff.homes import BY_TOWN, SETTLED, address_of, place_homes, place_homes_again, town_of


class StaffTown(NamedTuple):
    """So many active employees have their address in a town, which the map covers or not."""

    name: str
    people: int
    coverage: Coverage
    answer: bool | None  # the engineer's own word, if any


def staff_towns(project: Project) -> list[StaffTown]:
    """List the towns of the addresses that had to be looked up: those in doubt first, and then by head count."""
    answers = {town_key(town): covered for town, covered in project.towns.items()}
    staff = [one for one in project.employees.values() if one.active and one.address and not one.listed_home]
    held = {town_key(town_of(one)) for one in staff if one.placement in BY_TOWN.values()}
    keys = towns_of(map(address_of, staff), {*answers, *held})
    people = defaultdict(list)
    for employee in staff:
        people[keys[address_of(employee)]].append(employee)
    people.pop("", None)
    towns = []
    for key, some in people.items():
        placements = {employee.placement for employee in some}
        coverage = next((one for one, placement in BY_TOWN.items() if placement in placements), Coverage.ON_MAP)
        name = Counter(map(town_of, some)).most_common(1)[0][0]
        towns.append(StaffTown(name, len(some), coverage, answers.get(key)))
    return sorted(towns, key=lambda town: (town.coverage is not Coverage.IN_DOUBT, -town.people, town.name))


def towns_in_doubt(project: Project) -> list[StaffTown]:
    """List the towns to ask the engineer about, the one with the most people first."""
    if all(employee.placement is not Placement.TOWN_IN_DOUBT for employee in project.employees.values()):
        return []
    return [town for town in staff_towns(project) if town.coverage is Coverage.IN_DOUBT]


def answer_towns(project: Project, answers: Mapping[str, bool | None], progress: Progress | None = None) -> Edit:
    """Note whether the map covers some towns, or with None leave that to the evidence, and place their people anew."""
    keys = set(map(town_key, answers))
    kept = {town: covered for town, covered in project.towns.items() if town_key(town) not in keys}
    after = replace(project, towns=kept | {town: covered for town, covered in answers.items() if covered is not None})
    staff = [one for one in project.employees.values() if one.address and one.placement not in SETTLED]
    towns = towns_of(map(address_of, staff), keys)
    concerned = [one for one in staff if towns[address_of(one)] in keys or one.placement is Placement.TOWN_IN_DOUBT]
    changed = (
        new
        for old, new in zip(concerned, place_homes(after, concerned, progress), strict=True)
        if not old.home or new.placement in BY_TOWN.values()
    )
    return Edit(tr("Say which towns are on the map"), project, with_staff(after, changed))


def set_numbering(project: Project, numbers_are_metres: bool | None, progress: Progress | None = None) -> Edit:
    """Say whether house numbers are metres, or with None leave that to the evidence, and place the homes again."""
    after = project
    if numbers_are_metres != project.numbers_are_metres:
        after = place_homes_again(replace(project, numbers_are_metres=numbers_are_metres), progress).after
    return Edit(tr("Say how houses are numbered"), project, after)


def coverage_label(coverage: Coverage) -> str:
    """Say in words whether the map covers a town."""
    labels = {Coverage.ON_MAP: tr("On the map"), Coverage.IN_DOUBT: tr("In doubt")}
    return labels.get(coverage, tr("Not on the map"))
