"""Reads the published vehicle routing formats. Node 0 is the depot."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr
from gisroute.files.instances.sections import Rounding, Sections, nearest_integer, read_sections
from gisroute.files.instances.text import MAX_NODES, read_text, straight_distances
from gisroute.optim.vrp.fuel import FuelModel
from gisroute.optim.vrp.problem import Vehicle, VrpProblem

MAX_VEHICLES = 100_000
MAX_VEHICLE_TYPES = 1_000
FLEET_COST_SCALE = 100
EMPTY_WEIGHT_SHARE = 0.15  # emvrp: an empty vehicle weighs this share of its capacity
PRP_FUEL_PER_LITRE = 1.4
PRP_DRIVER_PER_SECOND = 8 / 3600


def read_cvrp(path: Path) -> VrpProblem:
    return _capacitated(read_sections(path), nearest_integer)


def read_fcvrp(path: Path) -> VrpProblem:
    problem, vehicle = _load_dependent(read_sections(path))
    return replace(problem, vehicles=[replace(vehicle, per_load_distance=1 / (vehicle.capacity or 1))])


def read_emvrp(path: Path) -> VrpProblem:
    problem, vehicle = _load_dependent(read_sections(path))
    empty = EMPTY_WEIGHT_SHARE * vehicle.capacity
    return replace(problem, vehicles=[replace(vehicle, per_distance=empty, per_load_distance=1)])


def _load_dependent(file: Sections) -> tuple[VrpProblem, Vehicle]:
    """More routes carry each load less far, so the fleet matters here: `VEHICLES`, if it is given, caps it."""
    problem = _capacitated(file)
    count = file.whole("VEHICLES", 1, MAX_VEHICLES) if "VEHICLES" in file else None
    return problem, replace(problem.vehicles[0], count=count)


def _capacitated(file: Sections, rounding: Rounding | None = None) -> VrpProblem:
    vehicle, demands = Vehicle(file.number("CAPACITY")), file.column("DEMAND_SECTION", file.dimension)
    return VrpProblem(file.distances(rounding), [vehicle], demands)


def read_hfvrp(path: Path) -> tuple[VrpProblem, list[list[int]]]:
    """Read a mixed-fleet instance. It lists single vehicles, so the numbers of those of each type come too."""
    file = read_sections(path)
    demands = file.column("DEMAND_SECTION", file.dimension)
    count = file.whole("VEHICLES", 1, MAX_VEHICLES)
    capacities = file.column("CAPACITY_SECTION", count)
    rates = file.column("VEHICLES_UNIT_DISTANCE_COST_SECTION", count) / FLEET_COST_SCALE
    fixed = np.zeros(count)
    if "VEHICLES_FIXED_COST_SECTION" in file:
        fixed = file.column("VEHICLES_FIXED_COST_SECTION", count) / FLEET_COST_SCALE
    types: dict[tuple[float, float, float], list[int]] = {}
    for number, traits in enumerate(zip(capacities.tolist(), fixed.tolist(), rates.tolist(), strict=True)):
        types.setdefault(traits, []).append(number)
    if len(types) > MAX_VEHICLE_TYPES:
        raise file.text.error(tr("There are more than the limit of {limit} vehicle types.", limit=MAX_VEHICLE_TYPES))
    fleet = [Vehicle(capacity, len(numbers), cost, rate) for (capacity, cost, rate), numbers in types.items()]
    return VrpProblem(file.distances(), fleet, demands), list(types.values())


def read_vrpspd(path: Path) -> VrpProblem:
    file = read_sections(path)
    pickups, deliveries = file.table("PICKUP_AND_DELIVERY_SECTION", file.dimension, 6)[:, 4:].T
    return VrpProblem(file.distances(), [Vehicle(file.number("CAPACITY"))], deliveries, pickups)


def read_vrptw(path: Path) -> VrpProblem:
    """Read Solomon's format. As in the literature on least distance, legs are cut to one decimal."""
    text = read_text(path)
    rows = text.rows()
    capacity = text.table(rows[:1], tr("The heading"), 1, 2)[0, 1]
    nodes = text.whole(len(rows) - 1, tr("The number of places"), 1, MAX_NODES)
    table = text.table(rows[1:], tr("The list of places"), nodes, 7, signed=True)
    for row in rows[1:]:
        text.require_not_negative(row._replace(values=row.values[3:]))
    distances = np.floor(10 * straight_distances(table[:, 1:3])) / 10
    return VrpProblem(distances, [Vehicle(capacity)], table[:, 3], windows=table[:, 4:6], service_times=table[:, 6])


def read_prp(path: Path) -> VrpProblem:
    """PRPLIB: the count of customers; kerb weight and capacity; speed limits; the matrix; a row for each place."""
    text = read_text(path)
    lines = [(at, line.split()) for at, line in text.filled_lines()]
    heading = [text.row(*line) for line in lines[:3]]
    count = text.table(heading[:1], tr("The heading"), 1, 1)[0, 0]
    nodes = 1 + text.whole(count, tr("The number of customers"), 0, MAX_NODES - 1, heading[0].line)
    (kerb_weight, capacity), (slowest, fastest) = text.table(heading[1:], tr("The heading"), 2, 2)
    if not 0 < slowest <= fastest:
        raise text.error(tr("The lowest speed must be above zero, and no more than the highest."), heading[2].line)
    metres = text.table([text.row(*line) for line in lines[3 : 3 + nodes]], tr("The matrix"), nodes, nodes)
    places: FloatArray = text.table(
        [text.row(at, words[-4:]) for at, words in lines[3 + nodes :]], tr("The list of places"), nodes, 4
    )
    vehicle = FuelModel(kerb_weight).priced(
        Vehicle(capacity), per_litre=PRP_FUEL_PER_LITRE, per_second=PRP_DRIVER_PER_SECOND
    )
    return VrpProblem(
        metres,
        [vehicle],
        places[:, 0],
        times=metres / (fastest / 3.6),
        windows=places[:, 1:3],
        service_times=places[:, 3],
        min_speed=slowest / 3.6,
    )
