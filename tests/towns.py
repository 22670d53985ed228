"""Small made-up towns and projects for tests. Positions are metres east and north of the south-west corner."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from gisroute.geo.frame import Frame
from gisroute.geo.places import LonLat
from gisroute.geo.streets import RoadClass, Streets, Use
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id, new_project
from gisroute.model.rules import Rules
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Employee, Placement, Workplace
from gisroute.planning.draft import Draft
from gisroute.planning.seating import transfer

CORNER = Frame(LonLat(-47.06, -22.82))
BLOCK_M = 200
EARLY = Shift(6 * 60, 14 * 60)
TWO_WAY = Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD | Use.TRANSIT_FORWARD | Use.TRANSIT_BACKWARD | Use.WALK | Use.STOP
ROWS = ["Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Ginkgo", "Hazel", "Ipê", "Juniper", "Kapok", "Larch"]
COLUMNS = [
    "Amber",
    "Beryl",
    "Coral",
    "Diamond",
    "Emerald",
    "Flint",
    "Garnet",
    "Hematite",
    "Iron",
    "Jade",
    "Kyanite",
    "Lapis",
]


def at(x, y):
    return CORNER.point(x, y)


def grid_town(size=6):
    """Two-way streets every 200 m: "Alder Street" and on run east, "Amber Avenue" and on run north."""
    nodes = np.arange(size * size).reshape(size, size)
    roads = [(f"{ROWS[row]} Street", nodes[row]) for row in range(size)]
    roads += [(f"{COLUMNS[column]} Avenue", nodes[:, column]) for column in range(size)]
    segments = [(name, pair) for name, road in roads for pair in pairwise(road)]
    ends = np.array([pair for _, pair in segments], np.int32)
    places = CORNER.to_lonlat(BLOCK_M * np.column_stack([nodes.ravel() % size, nodes.ravel() // size]))
    return Streets(
        points=places[ends.ravel()],
        offsets=np.arange(0, 2 * len(ends) + 1, 2),
        ends=ends,
        names=[name for name, _ in segments],
        road_class=np.full(len(ends), RoadClass.RESIDENTIAL, np.uint8),
        use=np.full(len(ends), TWO_WAY, np.uint16),
        speed_kmh=np.full(len(ends), 36.0),
        node_use=np.zeros(size * size, np.uint8),
        credit="A made-up town",
    )


TOWN = grid_town()


def employee(key, x, y, **fields):
    return Employee(str(key), f"Employee {key}", home=at(x, y), placement=Placement.GIVEN, **fields)


def scattered(count, seed=1, size=6, **fields):
    spots = np.random.default_rng(seed).uniform(0, BLOCK_M * (size - 1), (count, 2))
    return [employee(key, x, y, **fields) for key, (x, y) in enumerate(spots, 1)]


def town_project(employees=(), *, streets=TOWN, seats=44, **rules):
    """Unplanned, with the workplace on Alder Street by the south-west corner."""
    project = replace(
        new_project("Test town", streets),
        employees=by_id(employees),
        workplaces=by_id([Workplace("1", "Works", at(100, -10))]),
        fleet=by_id([VehicleType("1", "Coach", seats)]),
    )
    return project.with_scenario(replace(project.scenario, rules=Rules(**rules)))


def seated(project, *groups):
    """Each group of ids on a new line, by hand: a plan for tests that need no search."""
    draft = Draft(project)
    for group in groups:
        shift = project.employees[group[0]].shift if group else OFFICE_HOURS
        transfer(draft, list(group), draft.new_line(shift), {})
    return draft.finished()


def two_line_project(**rules):
    """Line 1 carries 1 to 4 from the north, line 2 carries 5 to 8 from the east; 9 has no route."""
    homes = [(100, 990), (120, 1010), (10, 700), (210, 300), (990, 100), (1010, 130), (700, 10), (500, 210), (900, 810)]
    staff = [employee(key, x, y) for key, (x, y) in enumerate(homes, 1)]
    return seated(town_project(staff, **{"max_walk_m": 150, **rules}), "1234", "5678")


def two_shift_project(gap_min=45, seed=1, **rules):
    """Two full lines of four work the early shift, and two more a shift that starts some time after it."""
    late = Shift(EARLY.end_min + gap_min, (EARLY.end_min + gap_min + 480) % 1440)
    staff = [replace(one, shift=EARLY if int(one.id) <= 8 else late) for one in scattered(16, seed)]
    groups = [[one.id for one in staff[first : first + 4]] for first in range(0, 16, 4)]
    return seated(town_project(staff, seats=4, **{"max_walk_m": 150, **rules}), *groups)
