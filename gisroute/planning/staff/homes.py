"""Places homes by their addresses, and keeps what the engineer decides about them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.addresses import Address, house_at
from gisroute.geo.geocoding.geocoder import Geocoder, Result, Status
from gisroute.geo.geocoding.numbering import Precision
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint
from gisroute.model.editing import Edit
from gisroute.model.project import Project, without
from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.planning.staff.changes import with_staff

UNPLACED = (Placement.REVIEW, Placement.NOT_FOUND)
SETTLED = (Placement.GIVEN, Placement.CONFIRMED)


def address_of(employee: Employee) -> Address:
    return Address(employee.address, employee.district, employee.postcode, employee.town)


def geocoder_for(project: Project, progress: Progress | None = None) -> Geocoder:
    """It knows the project's address points, and the house numbers of the homes that the engineer confirmed."""
    confirmed = (
        house_at(address_of(employee), employee.home)
        for employee in project.employees.values()
        if employee.placement is Placement.CONFIRMED and employee.home
    )
    return Geocoder(project.streets, (*project.address_points, *filter(None, confirmed)), progress)


def place_homes(project: Project, employees: Sequence[Employee], progress: Progress | None = None) -> list[Employee]:
    """The same people, each placed by a remembered decision or else by the geocoder."""
    decided = [_as_decided(project, employee) for employee in employees]
    waiting = [employee for employee, done in zip(employees, decided, strict=True) if done is None]
    results = iter(_geocoded(project, waiting, progress))
    return [done or _as_geocoded(employee, next(results)) for employee, done in zip(employees, decided, strict=True)]


def review_queue(project: Project, with_approximate: bool = False) -> list[Employee]:
    """Those whose address needs the engineer, with the doubtful ones, which are the quickest, first."""
    order = (*UNPLACED, Placement.STREET) if with_approximate else UNPLACED
    waiting = (one for one in project.employees.values() if one.active and one.address and one.placement in order)
    return sorted(waiting, key=lambda employee: order.index(employee.placement))


def decide_home(project: Project, employee_id: str, place: LonLat, *, approximate: bool = False) -> Edit:
    """Settle an address for everyone who spells it so, now and in later lists."""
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
    after = replace(project, decisions=exact, street_decisions=by_street)
    return Edit(tr("Place home"), project, with_staff(after, (_at(other, place, approximate) for other in alike)))


def add_address_points(project: Project, points: Iterable[AddressPoint], progress: Progress | None = None) -> Edit:
    """Add known houses, or move those of the same address, and place again the homes that they may improve."""
    added = {(point.street, point.number, point.district, point.lon, point.lat): point for point in points}
    replaced = {key[:3] for key in added}
    kept = (point for point in project.address_points if (point.street, point.number, point.district) not in replaced)
    after = replace(project, address_points=(*kept, *added.values()))
    return Edit(tr("Load address points"), project, place_homes_again(after, progress).after)


def place_homes_again(project: Project, progress: Progress | None = None) -> Edit:
    """Geocode all that is not settled, with what is known by now. A placed home is never taken off the map."""
    before = [one for one in project.employees.values() if one.address and one.placement not in SETTLED]
    after = place_homes(project, before, progress)
    improved = (new for old, new in zip(before, after, strict=True) if new.home or not old.home)
    return Edit(tr("Place addresses again"), project, with_staff(project, improved))


def _geocoded(project: Project, employees: Sequence[Employee], progress: Progress | None) -> list[Result]:
    if not employees:
        return []
    others = without(project.employees, *(employee.id for employee in employees)).values()
    placed = [(address_of(one), one.home) for one in others if one.home and one.address and not one.approximate]
    return geocoder_for(project, progress).geocode_all(list(map(address_of, employees)), placed, progress)


def _as_decided(project: Project, employee: Employee) -> Employee | None:
    spelling = address_of(employee).spelling
    if place := project.decisions.get(spelling) or project.street_decisions.get(spelling):
        return _at(employee, place, approximate=spelling not in project.decisions)
    return None


def _at(employee: Employee, place: LonLat, approximate: bool) -> Employee:
    placement = Placement.STREET if approximate else Placement.CONFIRMED
    return replace(employee, home=place, placement=placement, suggestions=())


def _as_geocoded(employee: Employee, result: Result) -> Employee:
    if place := result.place:
        return replace(employee, home=place.point, placement=Placement(place.precision.value), suggestions=())
    suggestions = tuple(Suggestion(one.label, *one.point, one.precision is Precision.STREET) for one in result.places)
    placement = Placement.REVIEW if result.status is Status.REVIEW else Placement.NOT_FOUND
    return replace(employee, home=None, placement=placement, suggestions=suggestions)
