"""Places homes by their addresses, and keeps what the engineer decides about them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.addresses import Address, house_at, readings_of
from gisroute.geo.geocoding.geocoder import TELLING_M, Geocoder, Result, Status
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.geocoding.numbering import Precision
from gisroute.geo.geocoding.towns import Coverage, last_area, town_key
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint
from gisroute.model.editing import Edit
from gisroute.model.homes import unsure_homes
from gisroute.model.project import Project, without
from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.planning.staff.changes import with_staff

UNPLACED = (Placement.TOWN_IN_DOUBT, Placement.REVIEW, Placement.NOT_FOUND)
SETTLED = (Placement.GIVEN, Placement.CONFIRMED)
BY_TOWN = {Coverage.IN_DOUBT: Placement.TOWN_IN_DOUBT, Coverage.OFF_MAP: Placement.OTHER_TOWN}
OTHERS_SAMPLED = 400


def address_of(employee: Employee) -> Address:
    """Give an employee's address as the geocoder takes it."""
    return Address(employee.address, employee.district, employee.postcode, employee.town)


def town_of(employee: Employee) -> str:
    """Give the town of someone whose home is held back for it: the list's, or the one that ends their address."""
    return last_area(address_of(employee))[0]


def geocoder_for(project: Project, progress: Progress | None = None) -> Geocoder:
    """Make a geocoder that knows the project's address points, its confirmed homes and the answers on its towns.

    A town that a workplace is named after, as in "Fábrica Betim", is on the map unless the engineer says otherwise.
    """
    confirmed = (
        house_at(address_of(employee), employee.home)
        for employee in project.employees.values()
        if employee.placement is Placement.CONFIRMED and employee.home
    )
    names = [town_key(workplace.name).split() for workplace in project.workplaces.values()]
    return Geocoder(
        project.streets,
        (*project.address_points, *filter(None, confirmed)),
        progress,
        towns=dict.fromkeys((" ".join(words[1:]) for words in names if words[1:]), True) | dict(project.towns),
        numbers_are_metres=project.numbers_are_metres,
    )


def place_homes(project: Project, employees: Sequence[Employee], progress: Progress | None = None) -> list[Employee]:
    """Give the same people, each placed by a remembered decision or else by the geocoder."""
    decided = [_as_decided(project, employee) for employee in employees]
    waiting = [employee for employee, done in zip(employees, decided, strict=True) if done is None]
    results = iter(_geocoded(project, waiting, progress))
    return [done or _as_geocoded(employee, next(results)) for employee, done in zip(employees, decided, strict=True)]


def in_other_towns(project: Project, employees: Sequence[Employee], progress: Progress | None = None) -> list[Employee]:
    """Give, without their homes, those who were put on a namesake before a list told their town."""
    told = [
        one
        for one in employees
        if one.town and one.home and one.placement not in SETTLED
        if (known := project.employees.get(one.id)) and not known.town
    ]
    others = without({one.id: one for one in employees}, *(one.id for one in told))
    checked = place_homes(replace(project, employees=others), told, progress)
    return [employee for employee in checked if employee.placement in BY_TOWN.values()]


def review_queue(project: Project, with_unsure: bool = False) -> list[Employee]:
    """List those with no home yet, the quickest to settle first, and perhaps then the unsure homes, the worst first."""
    waiting = (one for one in project.employees.values() if one.active and one.address and one.placement in UNPLACED)
    unplaced = sorted(waiting, key=lambda employee: UNPLACED.index(employee.placement))
    return unplaced + unsure_homes(project) if with_unsure else unplaced


def decide_home(project: Project, employee_id: str, place: LonLat, *, approximate: bool = False) -> Edit:
    """Settle an address for everyone who spells it so, now and in later lists.

    With `approximate`, only the street is settled, and the home is as uncertain as the suggestion at that place.
    """
    employee = project.employees[employee_id]
    spelling = address_of(employee).spelling
    exact, by_street = without(project.decisions, spelling), without(project.street_decisions, spelling)
    if employee.address:
        (by_street if approximate else exact)[spelling] = place
    alike = [
        other
        for other in project.employees.values()
        if other is employee
        or (other.address and other.placement not in SETTLED and address_of(other).spelling == spelling)
    ]
    uncertainty_m = next((one.uncertainty_m for one in employee.suggestions if (one.lon, one.lat) == place), None)
    after = replace(project, decisions=exact, street_decisions=by_street)
    placed = (_at(other, place, approximate, uncertainty_m) for other in alike)
    return Edit(tr("Place home"), project, with_staff(after, placed))


def add_address_points(project: Project, points: Iterable[AddressPoint], progress: Progress | None = None) -> Edit:
    """Add known houses, or move those of the same address, and place again the homes that they may improve."""
    added = tuple(dict.fromkeys(points))
    replaced = set(map(_address_of_point, added)) if project.address_points else set()
    kept = (point for point in project.address_points if _address_of_point(point) not in replaced)
    after = replace(project, address_points=(*kept, *added))
    return Edit(tr("Load address points"), project, place_homes_again(after, progress).after)


def place_homes_again(project: Project, progress: Progress | None = None) -> Edit:
    """Geocode all that is not settled, with what is known by now. Only its town takes a placed home off the map."""
    before = [one for one in project.employees.values() if one.address and one.placement not in SETTLED]
    improved = (
        new
        for old, new in zip(before, place_homes(project, before, progress), strict=True)
        if new.home or not old.home or new.placement is Placement.OTHER_TOWN
    )
    return Edit(tr("Place addresses again"), project, with_staff(project, improved))


def _address_of_point(point: AddressPoint) -> tuple[str, ...]:
    return point.street, point.number, point.district, point.town


def _geocoded(project: Project, employees: Sequence[Employee], progress: Progress | None) -> list[Result]:
    """Geocode a few people as part of the whole staff, whose addresses show districts, towns and the numbering."""
    if not employees:
        return []
    rest = [one for one in without(project.employees, *(one.id for one in employees)).values() if one.address]
    placed = [(address_of(one), one.home) for one in rest if one.home and one.radius_m < TELLING_M]
    streets = set(map(_street_of, employees)) if rest else set()
    others = [*rest[:: 1 + len(rest) // OTHERS_SAMPLED], *(one for one in rest if _street_of(one) in streets)]
    others += [one for one in rest if one.placement in BY_TOWN.values()][: 5 * OTHERS_SAMPLED]
    geocoder = geocoder_for(project, progress)
    return geocoder.geocode_all(list(map(address_of, employees)), placed, progress, others=map(address_of, others))


def _street_of(employee: Employee) -> tuple[str, ...]:
    return next((parse_name(reading.street).words for reading in readings_of(employee.address)), ())


def _as_decided(project: Project, employee: Employee) -> Employee | None:
    address = address_of(employee)
    # A decision made before the list had towns was kept under the address without one.
    for spelling in dict.fromkeys((address.spelling, address._replace(town="").spelling)):
        if place := project.decisions.get(spelling):
            return _at(employee, place, False, None)
        if place := project.street_decisions.get(spelling):
            alike = (one.uncertainty_m for one in project.employees.values() if one.home == place)
            return _at(employee, place, True, next(alike, None))
    return None


def _at(employee: Employee, place: LonLat, approximate: bool, uncertainty_m: float | None) -> Employee:
    placement, radius_m = (Placement.STREET, uncertainty_m) if approximate else (Placement.CONFIRMED, None)
    return replace(employee, home=place, placement=placement, suggestions=(), uncertainty_m=radius_m)


def _as_geocoded(employee: Employee, result: Result) -> Employee:
    if place := result.place:
        placement = Placement(place.precision.value)
        return replace(
            employee, home=place.point, placement=placement, suggestions=(), uncertainty_m=place.uncertainty_m
        )
    suggestions = tuple(
        Suggestion(one.label, *one.point, one.precision is Precision.STREET, one.uncertainty_m) for one in result.places
    )
    placement = BY_TOWN.get(result.town, Placement.REVIEW if result.status is Status.REVIEW else Placement.NOT_FOUND)
    return replace(employee, home=None, placement=placement, suggestions=suggestions, uncertainty_m=None)
